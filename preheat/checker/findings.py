"""What the checker finds, and the verdict that follows from it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from preheat.model.phrases import listed
from preheat.rules.model import Level
from preheat.schema.files.document import Cell
from preheat.schema.files.errors import Problem
from preheat.schema.readings import WordRead
from preheat.schema.units import Units

Status = Literal["fail", "needs-info", "manual", "warn", "waived", "pass", "not-applicable"]
Verdict = Literal["fail", "incomplete", "pass"]
STATUSES: tuple[Status, ...] = ("fail", "needs-info", "manual", "warn", "waived", "pass", "not-applicable")
OPEN: frozenset[Status] = frozenset({"fail", "needs-info", "manual", "warn"})
_OF_A_WORD = ("typed", "reading", "place", "line", "question")
UNSTATED = "The design does not give "  # how a finding's sentence on missing facts starts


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
    decision: Mapping[str, Any] | None = None  # the reviewer's decision that settles it
    due: str | None = None  # the later stage at which its facts are due, where they are not due yet

    @property
    def is_open(self) -> bool:
        return self.status in OPEN and self.decision is None

    @property
    def queries(self) -> bool:
        """Whether it lacks information, and has more to say than that: of something that is stated."""
        return self.status == "needs-info" and self.message != f"{UNSTATED}{listed(self.needs)}."

    def as_json(self) -> dict[str, Any]:
        return {name: list(each) if isinstance(each, tuple) else each for name, each in as_data(self).items()}


def as_data(located: Finding | Problem) -> dict[str, Any]:
    """Give its fields, with the `cell` that its `line` stands for in a data sheet."""
    return vars(located) | ({"cell": str(located.line)} if isinstance(located.line, Cell) else {})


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
    stage: str = "final"
    words_read: tuple[WordRead, ...] = ()  # what the design's own phrases were taken to mean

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
    def acceptable_for_stage(self) -> bool:
        """Whether all that blocks acceptance is due at a later stage. At the last, that is a `pass`."""
        return all(each.due for each in self.blocking)

    @property
    def readings(self) -> list[WordRead]:
        """Each phrase once, with those that were not understood first."""
        first = {(each.typed, each.reading): each for each in reversed(self.words_read)}
        return sorted(first.values(), key=lambda each: (each.reading is not None, each.line or 0))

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
            "stage": self.stage,
            "acceptable_for_stage": self.acceptable_for_stage,
            "sha256": self.sha256,
            "units": self.units,
            "strict": self.strict,
            "counts": self.counts,
            "open_manual_rules": self.open_manual_rules,
            "packs": [{**vars(pack), "changes": list(pack.changes)} for pack in self.packs],
            "assumptions": list(self.assumptions),
            "words_read": [{name: getattr(each, name) for name in _OF_A_WORD} for each in self.words_read],
            "notes": [as_data(note) for note in self.notes],
            "results": [finding.as_json() for finding in self.results],
        }
