"""What changed between two submittals. A finding's identity is its rule and its subject."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from preheat.checker.compare import ROUNDING
from preheat.checker.engine import report_on
from preheat.checker.findings import OPEN, Finding, Report, as_data
from preheat.checker.measure import DESIGN
from preheat.checker.renames import places_in, renamed, renames
from preheat.checker.rulebook import load_rulebook
from preheat.model.facts import Facts
from preheat.schema.decisions import load_decisions
from preheat.schema.design import Design
from preheat.schema.files.reader import as_design
from preheat.schema.units import Units

Outcome = Literal["fixed", "decided", "still_open", "new"]
Trend = Literal["better", "worse", "same", "changed"]
OUTCOMES: tuple[Outcome, ...] = ("fixed", "decided", "still_open", "new")
_GRAVITY = {"fail": 2, "warn": 1}


@dataclass(frozen=True)
class Change:
    """A finding before and after. It has no `before` or no `after` where a design lacks its subject."""

    outcome: Outcome
    before: Finding | None
    after: Finding | None

    @property
    def finding(self) -> Finding:
        """The one that was open; the later if both were, unless it no longer names the part."""
        vague = self.before and self.after and self.after.subject == DESIGN != self.before.subject
        found = self.before if self.outcome == "fixed" or vague else self.after
        assert found is not None
        return found

    @property
    def trend(self) -> Trend | None:
        """Of a fault that both designs have: by its status, then by how far the value is beyond its limit."""
        before, after = self.before, self.after
        if not (before and after and before.status in OPEN) or self.outcome == "fixed":
            return None
        if before.status != after.status and after.status != "waived":
            if not {before.status, after.status} <= _GRAVITY.keys():
                return "changed"
            return "worse" if _GRAVITY[after.status] > _GRAVITY[before.status] else "better"
        if before.breaches != after.breaches:
            had, has = set(before.breaches), set(after.breaches)
            return "better" if has < had else "worse" if has > had else "changed"
        was, now = excess(before), excess(after)
        if was is None or now is None or math.isclose(was, now, rel_tol=ROUNDING):
            return "same" if before.message == after.message else "changed"
        return "worse" if now > was else "better"

    def as_json(self) -> dict[str, Any]:
        return {
            "rule": self.finding.rule,
            "subject": self.finding.subject,
            "trend": self.trend,
            "before": self.before.as_json() if self.before else None,
            "after": self.after.as_json() if self.after else None,
        }


@dataclass(frozen=True)
class Diff:
    old: Report
    new: Report
    changes: tuple[Change, ...]

    def of(self, outcome: Outcome) -> list[Change]:
        return [change for change in self.changes if change.outcome == outcome]

    @property
    def exit_status(self) -> int:
        """0 only if the new design is accepted, as for `check`."""
        return int(self.new.verdict != "pass")

    def as_json(self) -> dict[str, Any]:
        def cover(report: Report) -> dict[str, str]:
            return {"file": report.file, "sha256": report.sha256, "verdict": report.verdict}

        return {
            "format": 1,
            "before": cover(self.old),
            "after": cover(self.new),
            "verdict": self.new.verdict,
            "units": self.new.units,
            "notes": [as_data(note) for note in self.new.notes],
            **{outcome: [change.as_json() for change in self.of(outcome)] for outcome in OUTCOMES},
        }


def diff(
    old: Design | str | Path,
    new: Design | str | Path,
    *,
    rules: Iterable[str | Path] = (),
    decisions: str | Path | None = None,
    weather: str | Path | None = None,
    units: Units | None = None,
    strict: bool = False,
) -> Diff:
    """List the findings that are fixed, decided, still open and new from one submittal to the next.

    Args:
        old: The earlier design, or the path of its file.
        new: The later one.
        rules: More rule packs, by built-in name or path.
        decisions: The path of the reviewer's decisions. They apply to `new` alone, so that what they settle
            is told apart from what was fixed.
        weather: A weather file or `sample:NAME`, in place of the designs'.
        units: `"ip"` or `"si"`, in place of the new design's.
        strict: Whether warnings and open manual rules also block acceptance.

    Returns:
        Both reports, as `old` and `new`, and the `changes` between them.

    Raises:
        InputError: An input cannot be read.

    Example::

        for change in preheat.diff("first.yaml", "second.yaml").of("still_open"):
            print(change.finding.rule, change.trend)
    """
    rulebook, earlier, later = load_rulebook(rules), as_design(old), as_design(new)
    was = Facts(earlier, units or later.units, weather, rulebook.limits)
    now = Facts(later, units, weather, rulebook.limits)
    before, after = (
        report_on(was, rulebook, strict),
        report_on(now, rulebook, strict, load_decisions(decisions)),
    )
    tags = renames(places_in(was.network), places_in(now.network))
    return Diff(before, after, tuple(_changes(before, after, tags)))


def _changes(old: Report, new: Report, tags: dict[str, str]) -> Iterator[Change]:
    pairs = _pairs(old, new, tags)
    for after in new.results:
        before = pairs.pop(_identity(after), None)
        was_open = before is not None and before.is_open
        if after.decision:
            yield Change("decided", before, after)
        elif after.is_open:
            yield Change("still_open" if was_open else "new", before, after)
        elif was_open:
            yield Change("fixed", before, after)
    yield from _departed(list(pairs.values()), new)


def _identity(finding: Finding) -> tuple[str, str]:
    return finding.rule, finding.subject


def _pairs(old: Report, new: Report, tags: dict[str, str]) -> dict[tuple[str, str], Finding]:
    """Key the old findings by the identity of their new ones. `tags` gives the new tag of each renamed part.

    A rule with one subject in each design is about the same thing, whatever that is now called.
    """
    old_count, new_count = (Counter(each.rule for each in report.results) for report in (old, new))
    only = {each.rule: each for each in new.results if old_count[each.rule] == new_count[each.rule] == 1}
    return {
        _identity(only[each.rule]) if each.rule in only else (each.rule, renamed(each.subject, tags)): each
        for each in old.results
    }


def _departed(findings: list[Finding], new: Report) -> Iterator[Change]:
    """Leaving a part out fixes its faults, unless the rule is then open for the design as a whole."""
    as_a_whole = {each.rule: each for each in new.results if each.subject == DESIGN}
    open_rules = {each.rule for each in new.results if each.is_open}
    for before in filter(lambda each: each.is_open, findings):
        if before.subject == DESIGN and before.rule in open_rules:
            continue  # it is not fixed, but has become the new findings about its parts
        after = as_a_whole.get(before.rule)
        yield Change("still_open" if after and after.is_open else "fixed", before, after)


def excess(finding: Finding) -> float | None:
    """How far the value lies beyond its limits, which is negative within them."""
    if finding.value is None:
        return None
    beyond = [finding.min - finding.value] if finding.min is not None else []
    beyond += [finding.value - finding.max] if finding.max is not None else []
    return max(beyond, default=None)
