"""What a repair changed, and what it left."""

from dataclasses import dataclass, field
from typing import Any

from preheat.checker.findings import Finding, Report


@dataclass(frozen=True)
class Change:
    """One change, with the finding that called for it. `text` is the whole design after it."""

    rule: str
    paragraph: str
    subject: str
    sentence: str
    text: str = field(repr=False)


@dataclass(frozen=True)
class Left:
    """A finding that is still open, and why."""

    finding: Finding
    reason: str


@dataclass(frozen=True)
class Repair:
    """A design's new text, the changes that led to it, and the checker's report on it."""

    text: str = field(repr=False)
    changes: tuple[Change, ...]
    left: tuple[Left, ...]
    report: Report = field(repr=False)

    def as_json(self) -> dict[str, Any]:
        """Give all but the texts."""
        return {
            "verdict": self.report.verdict,
            "changes": [{k: v for k, v in vars(each).items() if k != "text"} for each in self.changes],
            "left": [{**each.finding.as_json(), "reason": each.reason} for each in self.left],
        }
