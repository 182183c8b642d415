"""Tell what a submittal need not show yet. What it does state is judged at every stage."""

from dataclasses import replace

from preheat.checker.binding import BoundCheck, BoundRule
from preheat.checker.findings import Finding, Report
from preheat.checker.judging import judge
from preheat.checker.rulebook import Rulebook
from preheat.model.facts import Facts
from preheat.schema.project import STAGES

_FINAL = 100.0
_LEEWAY = 5.0  # some agencies call the same submittals 30, 60 and 90 %


def staged(report: Report, facts: Facts, rulebook: Rulebook) -> Report:
    """Mark each open finding whose facts, or whose judgement, belong to a later submittal."""
    stage = facts.design.project.stage or STAGES[-1]
    if _percent(stage) == _FINAL:
        return report
    rules = {bound.rule.id: bound for bound in rulebook.rules}
    results = [replace(each, due=_due(each, rules[each.rule], facts, stage)) for each in report.results]
    return replace(report, results=tuple(results), stage=stage)


def _due(finding: Finding, bound: BoundRule, facts: Facts, stage: str) -> str | None:
    if finding.status not in ("needs-info", "manual") or finding.breaches or finding.queries:
        return None
    stages = sorted({stage_of(check, bound) for check in bound.checks}, key=_percent)
    first = next((each for each in stages[:-1] if _is_open_at(each, finding, bound, facts)), stages[-1])
    return None if _has_come(first, stage) else first


def _is_open_at(stage: str, finding: Finding, bound: BoundRule, facts: Facts) -> bool:
    checks = tuple(each for each in bound.checks if is_due(each, bound, stage))
    found = judge(replace(bound, checks=checks), facts)
    return any(each.subject == finding.subject and each.is_open for each in found)


def stage_of(check: BoundCheck, bound: BoundRule) -> str:
    """Give the stage at which a check's facts are due."""
    return check.check.stage or bound.rule.stage or STAGES[0]


def is_due(check: BoundCheck, bound: BoundRule, stage: str) -> bool:
    return _has_come(stage_of(check, bound), stage)


def _has_come(due: str, stage: str) -> bool:
    """Tell whether a submittal is as far on as a rule's stage. The first is due however early it is.

    >>> _has_come("35 %", "15 %"), _has_come("65 %", "60 %"), _has_come("final", "95 %")
    (True, True, False)
    """
    leeway = 0 if _percent(due) == _FINAL else _LEEWAY
    return due == STAGES[0] or _percent(due) <= _percent(stage) + leeway


def _percent(stage: str) -> float:
    return _FINAL if stage == STAGES[-1] else float(stage.rstrip(" %"))
