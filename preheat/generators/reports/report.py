"""`report.html`: the verdict, the findings on the drawings, and the calculations."""

from collections import Counter
from dataclasses import dataclass

from preheat.checker.findings import Finding
from preheat.generators.reports.calculations import calculations
from preheat.generators.reports.comments import ADVICE, Comment, subjects_of
from preheat.generators.reports.dossier import Dossier
from preheat.generators.reports.entries import entries_for
from preheat.generators.reports.pages import render
from preheat.generators.reports.remarks import STATES, state_of
from preheat.generators.reports.text.grouping import alike, grouped

_SETTLED = ("pass", "not-applicable")
_MOST_EXCERPTS = 4


@dataclass(frozen=True)
class Card:
    """Findings of one rule that differ only in their subject."""

    id: str
    findings: list[Finding]
    comments: list[Comment]
    blocks: bool
    entry: str

    @property
    def first(self) -> Finding:
        return self.findings[0]

    @property
    def state(self) -> str:
        return state_of(self.first)

    @property
    def subjects(self) -> str:
        return subjects_of(self.findings)

    @property
    def parts(self) -> list[str]:
        return list(dict.fromkeys(part for each in self.findings for part in each.parts))

    @property
    def lines(self) -> list[int]:
        return sorted({each.line for each in self.findings if each.line})[:_MOST_EXCERPTS]


def report_page(dossier: Dossier) -> str:
    cards = _cards(dossier)
    card_of = {id(finding): card for card in cards for finding in card.findings}
    states = Counter(state_of(each) for each in dossier.report.results)
    return render(
        "report",
        dossier,
        script="report.js",
        cards=[card for card in cards if card.first.pack != ADVICE],
        advice=[card for card in cards if card.first.pack == ADVICE],
        card_of=lambda finding: card_of[id(finding)],
        states={state: states[state] for state in STATES if states[state]},
        settled=_SETTLED,
        subsystems=list(dict.fromkeys(each.subsystem for each in dossier.report.results)),
        source=dossier.report.source_text.split("\n"),
        figures=[figure for name in ("schematic", "roof-plan") for figure in dossier.drawings.figures(name)],
        calculations=calculations(dossier.facts),
    )


def _cards(dossier: Dossier) -> list[Card]:
    """The gravest first. A rule's first card has the rule's id as its anchor, for the checklist's links."""
    report = dossier.report
    blocking = set(map(id, report.blocking))
    groups = [
        group
        for of_decision in grouped(report.results, lambda each: (each.rule, str(each.decision)))
        for group in alike(of_decision)
    ]
    groups.sort(key=lambda group: (id(group[0]) not in blocking, STATES.index(state_of(group[0]))))
    commented = [(comment, set(map(id, comment.findings))) for comment in dossier.comments]
    seen: Counter[str] = Counter()
    cards = []
    for group in groups:
        first = group[0]
        seen[first.rule] += 1
        anchor = f"rule-{first.rule}" + (f"--{seen[first.rule]}" if seen[first.rule] > 1 else "")
        comments = [comment for comment, findings in commented if id(first) in findings]
        cards.append(Card(anchor, group, comments, id(first) in blocking, entries_for(group, dossier)))
    return cards
