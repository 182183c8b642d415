"""Tell what a submittal need not show yet. What it does state is judged at every stage."""

from dataclasses import replace

from preheat.checker.binding import BoundCheck, BoundRule
from preheat.checker.findings import Finding, Report
from preheat.checker.judging import judge
from preheat.checker.rulebook import Rulebook
from preheat.model.facts import Facts
from preheat.schema.design import STAGES


def staged(report: Report, facts: Facts, rulebook: Rulebook) -> Report:
    """Mark each open finding whose facts, or whose judgement, belong to a later submittal."""
    stage = facts.design.project.stage or STAGES[-1]
    if stage == STAGES[-1]:
        return report
    rules = {bound.rule.id: bound for bound in rulebook.rules}
    results = [replace(each, due=_due(each, rules[each.rule], facts, stage)) for each in report.results]
    return replace(report, results=tuple(results), stage=stage)


def _due(finding: Finding, bound: BoundRule, facts: Facts, stage: str) -> str | None:
    if finding.status not in ("needs-info", "manual") or finding.breaches or finding.queries:
        return None
    stages = sorted({stage_of(check, bound) for check in bound.checks}, key=STAGES.index)
    first = next((each for each in stages[:-1] if _is_open_at(each, finding, bound, facts)), stages[-1])
    return first if STAGES.index(first) > STAGES.index(stage) else None


def _is_open_at(stage: str, finding: Finding, bound: BoundRule, facts: Facts) -> bool:
    checks = tuple(each for each in bound.checks if is_due(each, bound, stage))
    found = judge(replace(bound, checks=checks), facts)
    return any(each.subject == finding.subject and each.is_open for each in found)


def stage_of(check: BoundCheck, bound: BoundRule) -> str:
    """Give the stage at which a check's facts are due."""
    return check.check.stage or bound.rule.stage or STAGES[0]


def is_due(check: BoundCheck, bound: BoundRule, stage: str) -> bool:
    return STAGES.index(stage_of(check, bound)) <= STAGES.index(stage)
