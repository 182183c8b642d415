"""`report.html`: the verdict, the findings on the drawings, and the calculations."""

from collections import Counter
from dataclasses import dataclass

from preheat.checker.findings import Finding
from preheat.checker.measure import DESIGN
from preheat.generators.reports.calculations import calculations
from preheat.generators.reports.citations import ADVICE
from preheat.generators.reports.comments.compose import Comment
from preheat.generators.reports.entries import entries_for
from preheat.generators.reports.pages import render
from preheat.generators.reports.remarks import STATES, state_of
from preheat.generators.reports.review_data import ReviewData
from preheat.generators.reports.text.grouping import alike, grouped
from preheat.model.phrases import listed
from preheat.schema.decisions import DecisionType

_SETTLED = ("pass", "not-applicable")
_MOST_EXCERPTS = 4


@dataclass(frozen=True)
class Card:
    """Findings of one rule that differ only in their subject."""

    id: str
    findings: list[Finding]
    comments: list[Comment]
    blocks: bool
    entries: dict[DecisionType, str]

    @property
    def first(self) -> Finding:
        return self.findings[0]

    @property
    def state(self) -> str:
        return state_of(self.first)

    @property
    def subjects(self) -> str:
        names = [name for name in dict.fromkeys(each.subject for each in self.findings) if name != DESIGN]
        return listed(names, most=24) if names else ""

    @property
    def parts(self) -> list[str]:
        return list(dict.fromkeys(part for each in self.findings for part in each.parts))

    @property
    def lines(self) -> list[int]:
        return sorted({each.line for each in self.findings if each.line})[:_MOST_EXCERPTS]


def report_page(review: ReviewData) -> str:
    cards = _cards(review)
    card_of = {id(finding): card for card in cards for finding in card.findings}
    states = Counter(state_of(each) for each in review.report.results)
    return render(
        "report",
        review,
        script="report.js",
        cards=[card for card in cards if card.first.pack != ADVICE],
        advice=[card for card in cards if card.first.pack == ADVICE],
        card_of=lambda finding: card_of[id(finding)],
        states={state: states[state] for state in STATES if states[state]},
        settled=_SETTLED,
        subsystems=list(dict.fromkeys(each.subsystem for each in review.report.results)),
        source=review.report.source_text.split("\n"),
        figures=[figure for name in ("schematic", "roof-plan") for figure in review.drawings.figures(name)],
        calculations=calculations(review.facts),
    )


def _cards(review: ReviewData) -> list[Card]:
    """The gravest first. A rule's first card has the rule's id as its anchor, for the checklist's links."""
    report = review.report
    blocking = {id(each) for each in report.blocking if not each.due}
    groups = [
        group
        for of_decision in grouped(report.results, lambda each: (each.rule, each.due, str(each.decision)))
        for group in alike(of_decision)
    ]
    groups.sort(key=lambda group: (id(group[0]) not in blocking, STATES.index(state_of(group[0]))))
    commented = [(comment, set(map(id, comment.findings))) for comment in review.comments]
    seen: Counter[str] = Counter()
    cards = []
    for group in groups:
        first = group[0]
        seen[first.rule] += 1
        anchor = f"rule-{first.rule}" + (f"--{seen[first.rule]}" if seen[first.rule] > 1 else "")
        comments = [comment for comment, findings in commented if id(first) in findings]
        cards.append(Card(anchor, group, comments, id(first) in blocking, entries_for(group, review)))
    return cards
