"""What exactly is wrong in a finding, check by check, and whether that is worse than something accepted."""

import math
from contextlib import suppress
from dataclasses import dataclass

from preheat.checker.binding import BoundCheck, BoundRule
from preheat.checker.compare import ROUNDING, compare
from preheat.checker.findings import Finding
from preheat.checker.measure import (
    AbsentError,
    NotApplicableError,
    Scale,
    Subject,
    UndecidableError,
    Value,
)
from preheat.checker.scope import in_scope
from preheat.model.facts import Facts
from preheat.schema.fields import keyword
from preheat.schema.files.errors import MissingFactError
from preheat.schema.quantities import parse_quantity
from preheat.schema.units import Dimension, Units

ABSENT, UNDECIDED = "absent", "undecided"
_DIGITS = 5  # of a value written down to be accepted
# A yes or no that can be wrong in several places at once, and the detail of its reading that says where.
PLACES_AT_FAULT = {
    "has_pressure_gauges": "places",
    "has_thermometers": "places",
    "tank_ports_suit": "services",
    "tank_is_served": "lacks",
    "bank_is_unshaded": "shade",
    "bank_is_clear": "overlaps",
}
_FLAGS = {"true": "yes", "false": "no"}


@dataclass(frozen=True)
class Breach:
    """One measure that is outside its limit, or is for a person to judge. Figures are in SI."""

    measure: str
    label: str
    scale: Scale
    value: Value
    limit: float | None = None  # the bound that it is beyond, if it has one
    limit_is_computed: bool = False
    parts: tuple[str, ...] = ()  # what is at fault, where the value is only a yes or a no

    def show(self, value: Value, units: Units, digits: int = _DIGITS) -> str:
        """Its value or its limit as a decision writes it."""
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(self.scale, Dimension) and isinstance(value, int | float):
            return self.scale.show(value, units, digits)
        return "none" if value is None else str(value)

    def is_within(self, accepted: str) -> bool:
        """Whether the value is the accepted one, or nearer its limit. Raises ValueError for a wrong unit."""
        if not self._is_measured(self.value):
            return self.is_exactly(accepted)
        return self.is_exactly(accepted) or self._worse_by(self.value, accepted) < 0

    def is_exactly(self, accepted: str) -> bool:
        if self._is_measured(self.value):
            return self._prints_as(self.value, accepted)
        return _FLAGS.get(keyword(accepted), keyword(accepted)) == keyword(self.show(self.value, "si"))

    def unit_of(self, number: str) -> str | None:
        """The unit, of the two that reports use, in which a bare number is this very value."""
        if not (isinstance(self.scale, Dimension) and self._is_measured(self.value)):
            return None
        units = (self.scale.ip, self.scale.si)
        return next((unit for unit in units if self._prints_as(self.value, f"{number} {unit}")), None)

    def margin_is_within(self, accepted: str, accepted_limit: str) -> bool:
        """Whether the value lies no further beyond its limit than the accepted one did beyond its own."""
        if not (self._is_measured(self.value) and self._is_measured(self.limit)):
            return keyword(accepted_limit) == keyword(self.show(self.limit, "si"))
        return self._worse_by(self.value, accepted) - self._worse_by(self.limit, accepted_limit) <= 0

    def _is_measured(self, value: Value) -> bool:
        return isinstance(self.scale, Dimension) and isinstance(value, int | float) and math.isfinite(value)

    def _worse_by(self, value: Value, accepted: str) -> float:
        """How far `value` has moved from `accepted`, positive towards the wrong side of the limit."""
        assert isinstance(self.scale, Dimension) and isinstance(value, int | float)
        if self._prints_as(value, accepted):
            return 0.0
        moved = value - parse_quantity(accepted, self.scale)
        if self.limit is None:
            return abs(moved)
        assert isinstance(self.value, int | float)
        return -moved if self.value < self.limit else moved

    def _prints_as(self, value: Value, accepted: str) -> bool:
        """A reviewer copies a rounded figure, so the value is the accepted one if it can be printed so."""
        assert isinstance(self.scale, Dimension) and isinstance(value, int | float)
        scale, wanted = self.scale, parse_quantity(accepted, self.scale)
        systems: tuple[Units, ...] = ("ip", "si")
        printed = (scale.show(value, units, digits) for units in systems for digits in range(3, 7))
        figures = [value, *(parse_quantity(text, scale) for text in printed)]
        return any(math.isclose(each, wanted, rel_tol=ROUNDING, abs_tol=1e-12) for each in figures)


def recordable_checks(bound: BoundRule) -> list[BoundCheck]:
    """Those whose value a decision can record: any with a limit, and the figures that a person judges."""
    return [each for each in bound.checks if each.has_limits or isinstance(each.measure.scale, Dimension)]


def breaches_of(bound: BoundRule, facts: Facts, finding: Finding) -> list[Breach]:
    """The breaches behind an open finding: of each measure, its first fixed and first computed limit."""
    subject = None
    with suppress(MissingFactError, NotApplicableError, UndecidableError, AbsentError):
        scoped = in_scope(bound, facts)
        bound = bound if isinstance(scoped, str) else scoped
        subject = next((each for each in bound.kind.find(facts) if each.name == finding.subject), None)
    found: dict[tuple[str, bool], Breach] = {}
    for check in recordable_checks(bound):
        whole = _unread(check, UNDECIDED if finding.status == "manual" else ABSENT)
        if breach := _breach(check, facts, subject) if subject else whole:
            found.setdefault((breach.measure, breach.limit_is_computed), breach)
    return list(found.values())


def _breach(check: BoundCheck, facts: Facts, subject: Subject) -> Breach | None:
    try:
        if subject.obstacle:
            raise subject.obstacle
        comparison = compare(check, facts, subject)
    except (MissingFactError, NotApplicableError):
        return None
    except (AbsentError, UndecidableError) as error:
        return _unread(check, ABSENT if isinstance(error, AbsentError) else UNDECIDED)
    if comparison.holds and check.has_limits:
        return None
    measure, value, limits = check.measure, comparison.reading.value, comparison.limits
    if not isinstance(measure.scale, Dimension) or not isinstance(value, int | float):
        parts = tuple(part for part in comparison.reading.parts if part != subject.name)
        if measure.name in PLACES_AT_FAULT:
            parts += (comparison.reading.details[PLACES_AT_FAULT[measure.name]],)
        return Breach(measure.name, measure.label, measure.scale, value, parts=parts)
    for bound in check.bounds:
        limit = getattr(limits, bound.side)
        if value <= limit if bound.side == "min" else value >= limit:
            return Breach(measure.name, measure.label, measure.scale, value, limit, bool(bound.measure))
    return Breach(measure.name, measure.label, measure.scale, value)


def _unread(check: BoundCheck, why: str) -> Breach:
    return Breach(check.measure.name, check.measure.label, check.measure.scale, why)
