"""Summing up many findings in a line for each rule."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from preheat.checker.diff import excess
from preheat.checker.findings import Finding
from preheat.generators.reports.text.grouping import grouped

STATES = (
    "fail",
    "needs-info",
    "warn",
    "manual",
    "due-later",
    "waived",
    "out-of-scope",
    "verified",
    "signed",
    "pass",
    "not-applicable",
)  # gravest first


@dataclass(frozen=True)
class Remark:
    """What one rule says: of its gravest findings, the one with the least margin, and how many there are."""

    finding: Finding
    count: int


def state_of(finding: Finding) -> str:
    """Give its status, telling apart what has been decided and what is not due yet."""
    if finding.decision:
        kind: str = finding.decision["type"]
        return {"waiver": "waived", "sign-off": "signed"}.get(kind, kind)
    return "due-later" if finding.due else finding.status


def gravest(findings: Iterable[Finding]) -> str:
    return min(map(state_of, findings), key=STATES.index, default="not-applicable")


def remarks_on(findings: Iterable[Finding]) -> list[Remark]:
    """One for each rule, and one more for each decision; the gravest first."""
    remarks = []
    for group in grouped(findings, lambda each: (each.rule, str(each.decision))):
        state = gravest(group)
        alike = [each for each in group if state_of(each) == state]
        remarks.append(Remark(max(alike, key=_tightness), len(alike)))
    return sorted(remarks, key=lambda each: STATES.index(state_of(each.finding)))


def _tightness(finding: Finding) -> float:
    beyond = excess(finding)
    return -math.inf if beyond is None else beyond
