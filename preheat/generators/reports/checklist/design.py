"""Appendix D, the design checklist, filled in. An item passes only where a rule has judged it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from importlib.resources import files
from operator import attrgetter

import yaml

from preheat.checker.findings import OPEN, Finding
from preheat.checker.judging import judge
from preheat.generators.drawings.values import Values
from preheat.generators.reports.checklist.answers import answer
from preheat.generators.reports.checklist.lines import Heading, Line, is_listed
from preheat.generators.reports.checklist.scopes import ELSEWHERE
from preheat.generators.reports.remarks import gravest
from preheat.generators.reports.review_data import ReviewData

_UNJUDGED_FIRST = ("not-stated", "manual", "stated", "not-applicable")


@dataclass(frozen=True)
class Item:
    """`appendix_d.yaml` explains the fields."""

    number: str
    text: str = ""
    heading: str = ""
    shows: Mapping[str, str] = field(default_factory=dict)
    measures: list[str] | None = None
    about: str | None = None
    also: list[str] = field(default_factory=list)
    needs: str | None = None
    person: bool = False
    only: str | None = None
    when: str = ""


@cache
def items() -> tuple[Item, ...]:
    text = files(__package__).joinpath("appendix_d.yaml").read_text(encoding="utf-8")
    return tuple(Item(**entry) for entry in yaml.safe_load(text))


def design_lines(review: ReviewData) -> list[Heading | Line]:
    listed = [item for item in items() if not item.heading and is_listed(review.facts, item.when)]
    return [
        Heading(item.number, item.heading) if item.heading else _line(item, review)
        for item in items()
        if item in listed or (item.heading and any(each.number.startswith(item.number) for each in listed))
    ]


def _line(item: Item, review: ReviewData) -> Line:
    system = review.facts.network.known_type
    if item.only and system and system.separate_fluid != (item.only == "closed"):
        kind = "a closed loop" if system.separate_fluid else "direct"
        return Line(item.number, item.text, "not-applicable", [f"The system is {kind}."])
    findings = list(_findings(item, review))
    answers = [answer(label, name, Values(review.facts)) for label, name in item.shows.items()]
    findings = [each for each in findings if each.status != "not-applicable"] or findings
    state = gravest(findings)
    if state == "not-applicable" and (answers or not findings):
        state = min((each for each, _ in answers), key=_UNJUDGED_FIRST.index, default="manual")
        findings = []
    unseen = item.needs and attrgetter(item.needs)(review.facts.design) is None
    if state == "pass" and (unseen or any(each == "not-stated" for each, _ in answers)):
        state = "manual"
    if item.person and state in ("pass", "stated", "not-stated"):
        state = "manual"
    to_sign = state != "not-applicable" and (item.person or state == "manual")
    return Line(item.number, item.text, state, [text for _, text in answers], findings, to_sign)


def _findings(item: Item, review: ReviewData) -> Iterator[Finding]:
    headings = (each.number for each in items() if each.heading)
    numbers = {item.number, *(number for number in headings if item.number.startswith(number))}
    for finding in review.report.results:
        if numbers.isdisjoint(finding.checklist) and finding.rule not in item.also:
            continue
        if item.about is None or not ELSEWHERE[item.about](review.facts.network, finding):
            yield from [finding] if item.measures is None else _narrowed(finding, item.measures, review)


def _narrowed(finding: Finding, measures: list[str], review: ReviewData) -> Iterator[Finding]:
    """What the finding's rule says of some of its measures alone. A decision on the whole covers that."""
    bound = review.rules[finding.rule]
    checks = tuple(check for check in bound.checks if check.measure.name in measures)
    for part in judge(replace(bound, checks=checks), review.facts) if checks else ():
        if part.subject == finding.subject:
            decided = finding.decision and part.status in OPEN
            due = finding.due if part.status in OPEN else None
            yield (
                replace(part, status=finding.status, decision=finding.decision)
                if decided
                else replace(part, due=due)
            )
