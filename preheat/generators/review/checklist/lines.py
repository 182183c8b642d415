"""A line of the checklist, and what the rules say on it."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from preheat.checker.diff import excess
from preheat.checker.findings import Finding
from preheat.generators.review.pages import state_of
from preheat.generators.text.grouping import grouped

# The first of these that any finding has is the line's.
_GRAVEST_FIRST = ("fail", "needs-info", "warn", "manual", "waived", "signed", "pass", "not-applicable")


@dataclass(frozen=True)
class Heading:
    number: str
    text: str

    @property
    def depth(self) -> int:
        """0 for D-1, 1 for D-1.a and 2 for D-1.a(1)."""
        return self.number.count(".") + self.number.count("(")


@dataclass(frozen=True)
class Remark:
    """What one rule says: its gravest finding, and how many others share that status."""

    finding: Finding
    others: int


@dataclass(frozen=True)
class Line:
    number: str
    text: str
    state: str  # a key of pages.LABELS
    answers: list[str] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    to_sign: bool = False
    sheet: str = ""


def gravest(findings: Iterable[Finding]) -> str:
    return min(map(state_of, findings), key=_GRAVEST_FIRST.index, default="not-applicable")


def remarks_on(findings: list[Finding]) -> list[Remark]:
    """One for each rule, and one more for each decision. Rules that do not apply speak only if none does."""
    applying = [each for each in findings if each.status != "not-applicable"] or findings
    remarks = []
    for group in grouped(applying, lambda each: (each.rule, str(each.decision))):
        state = gravest(group)
        alike = [each for each in group if state_of(each) == state]
        remarks.append(Remark(min(alike, key=_margin), len(alike) - 1))
    return sorted(remarks, key=lambda each: _GRAVEST_FIRST.index(state_of(each.finding)))


def _margin(finding: Finding) -> float:
    """The least margin is the one to quote."""
    return -(excess(finding) or 0.0)
