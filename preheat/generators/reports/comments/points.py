"""Sort what is open into points for the designer, points for the reviewer, and points not due yet."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from preheat.checker.binding import BoundRule
from preheat.checker.findings import Finding, Report
from preheat.checker.judging import judge
from preheat.checker.rulebook import Rulebook
from preheat.checker.stages import is_due, stage_of
from preheat.model.facts import Facts

_REVIEWERS_OWN = ("site.weather",)  # inputs of the review, which are no part of a submittal


@dataclass(frozen=True, eq=False)
class Point:
    """One thing to raise: a fault, a missing fact, or something for the reviewer to do."""

    kind: Literal["fault", "missing", "to-do"]
    finding: Finding  # as the report has it
    told: Finding  # what it says of this point alone
    field: str = ""  # the missing fact
    due: str | None = None  # the later stage at which it is due

    @property
    def is_for_designer(self) -> bool:
        return self.kind != "to-do" and not self.due


def open_points(report: Report, facts: Facts, rulebook: Rulebook) -> list[Point]:
    """List the points of every open finding, in the report's order."""
    points: list[Point] = []
    for bound in rulebook.rules:
        findings = [each for each in report.results if each.rule == bound.rule.id and each.is_open]
        apart = _check_by_check(bound, facts) if any(each.needs for each in findings) else []
        for finding in findings:
            points += _points(
                finding, bound, [each.get(finding.subject) for each in apart], facts, report.stage
            )
    return points


def _check_by_check(bound: BoundRule, facts: Facts) -> list[dict[str, Finding]]:
    judged = (judge(replace(bound, checks=(check,)), facts) for check in bound.checks)
    return [{each.subject: each for each in findings} for findings in judged]


def _points(
    finding: Finding, bound: BoundRule, apart: list[Finding | None], facts: Facts, stage: str
) -> Iterator[Point]:
    rest, told = [], finding
    if finding.needs:
        asked = set()
        for check, part in zip(bound.checks, apart, strict=True):
            if not part or part.status != "needs-info" or part.queries:
                rest.append(check)
                continue
            due = None if is_due(check, bound, stage) else stage_of(check, bound)
            for field in (field for field in part.needs if (field, due) not in asked):
                asked.add((field, due))
                yield Point(
                    "to-do" if field.startswith(_REVIEWERS_OWN) else "missing", finding, part, field, due
                )
        if not rest:
            return
        judged = judge(replace(bound, checks=tuple(rest)), facts)
        own = [each for each in judged if each.subject == finding.subject]
        if not own:  # the other checks apply to nothing
            return
        told = own[0]
    if told.status == "manual":
        yield Point("to-do", finding, told, due=finding.due)
    elif told.is_open:
        yield Point("fault", finding, told)
