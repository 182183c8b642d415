"""What the checker finds, and the verdict that follows from it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from preheat.rules.model import Level
from preheat.schema.files.errors import Problem
from preheat.schema.units import Units

Status = Literal["fail", "needs-info", "manual", "warn", "waived", "pass", "not-applicable"]
Verdict = Literal["fail", "incomplete", "pass"]
STATUSES: tuple[Status, ...] = ("fail", "needs-info", "manual", "warn", "waived", "pass", "not-applicable")
OPEN: frozenset[Status] = frozenset({"fail", "needs-info", "manual", "warn"})


@dataclass(frozen=True)
class Finding:
    """One rule's result for one subject. `rule` and `subject` together are its identity.

    `value`, `min` and `max` are unrounded and in `unit`. Ratios and percentages are fractions with no unit.
    """

    rule: str
    paragraph: str
    level: Level
    status: Status
    subject: str
    line: int | None
    value: float | None
    min: float | None
    max: float | None
    unit: str | None
    message: str
    fix: str | None
    pack: str
    title: str
    subsystem: str
    checklist: tuple[str, ...] = ()
    parts: tuple[str, ...] = ()  # the tags and legs that it is about
    needs: tuple[str, ...] = ()  # the fields that it lacks
    measure: str | None = None  # the one that `value` is of
    breaches: tuple[str, ...] = ()  # the measures that are outside their limits
    decision: Mapping[str, Any] | None = None  # the waiver or sign-off that settles it

    @property
    def is_open(self) -> bool:
        return self.status in OPEN and self.decision is None

    def as_json(self) -> dict[str, Any]:
        return {
            name: list(value) if isinstance(value, tuple) else value for name, value in vars(self).items()
        }


@dataclass(frozen=True)
class PackUsed:
    name: str
    title: str
    edition: str | None = None
    changes: tuple[str, ...] = ()  # each limit or level of another pack that it tightens, as a sentence


@dataclass(frozen=True)
class Report:
    """Every finding for one design."""

    file: str
    sha256: str
    units: Units
    results: tuple[Finding, ...]
    packs: tuple[PackUsed, ...]
    assumptions: tuple[str, ...] = ()
    notes: tuple[Problem, ...] = ()  # implausible values, and decisions that lapsed or match nothing
    strict: bool = False
    source_text: str = field(default="", repr=False)

    @property
    def blocking(self) -> list[Finding]:
        """The findings that keep the verdict from `pass`."""
        return [each for each in self.results if each.is_open and self._blocks(each)]

    def _blocks(self, finding: Finding) -> bool:
        if finding.status == "fail" or (finding.level == "required" and finding.status != "warn"):
            return True
        return self.strict and (finding.status == "warn" or finding.level == "manual")

    @property
    def verdict(self) -> Verdict:
        statuses = {finding.status for finding in self.blocking}
        if statuses & {"fail", "warn"}:
            return "fail"
        return "incomplete" if statuses else "pass"

    @property
    def counts(self) -> dict[Status, int]:
        found = Counter(finding.status for finding in self.results)
        return {status: found[status] for status in STATUSES}

    @property
    def open_manual_rules(self) -> list[str]:
        """The rules that wait for a person's judgement."""
        waiting = (each for each in self.results if each.is_open and "manual" in (each.level, each.status))
        return list(dict.fromkeys(each.rule for each in waiting))

    def as_json(self) -> dict[str, Any]:
        """One entry of the `designs` list that `preheat check --format json` prints."""
        return {
            "file": self.file,
            "verdict": self.verdict,
            "sha256": self.sha256,
            "units": self.units,
            "strict": self.strict,
            "counts": self.counts,
            "open_manual_rules": self.open_manual_rules,
            "packs": [{**vars(pack), "changes": list(pack.changes)} for pack in self.packs],
            "assumptions": list(self.assumptions),
            "notes": [vars(note) for note in self.notes],
            "results": [finding.as_json() for finding in self.results],
        }
