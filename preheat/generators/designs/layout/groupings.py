"""List the ways to make the calculated area out of equal banks (UFC 3.4.1.6.3 and 4-2.2.4)."""

import math
from dataclasses import dataclass, replace

from preheat.network.friction import velocity
from preheat.rules.limits import LimitsInForce
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.units import (
    AREA,
    COUNT,
    PERCENT,
    VELOCITY,
)

_ROUNDING = 1e-9
_MOST_SYSTEMS = 12  # more would not share one chase and one equipment room


@dataclass(frozen=True)
class Grouping:
    per_bank: int
    systems: tuple[int, ...]  # the number of banks in each
    area: float  # m2

    @property
    def banks(self) -> int:
        return sum(self.systems)

    @property
    def collectors(self) -> int:
        return self.banks * self.per_bank

    def divided(self) -> "Grouping":
        """Return the same banks in one more system."""
        return replace(self, systems=_shares(self.banks, len(self.systems) + 1))


def largest_area(limits: LimitsInForce) -> float:
    """Return the largest area that one design may have, m2."""
    return _MOST_SYSTEMS * limits.most("system_area", AREA)


def allowed_bank_sizes(limits: LimitsInForce) -> range:
    least, most = limits.least("bank_collectors", COUNT), limits.most("bank_collectors", COUNT)
    return range(math.ceil(least), math.floor(most) + 1)


def bank_sizes(design: Design, limits: LimitsInForce) -> list[int]:
    """List the numbers of collectors that a bank may have, largest first.

    The whole bank's flow passes through the first collector's manifold, so the velocity limit counts.
    """
    collector, allowed = design.collector, allowed_bank_sizes(limits)
    bore = need(collector.manifold_size, "collector.manifold_size").bore(design.pipe.tube_type)
    return [
        size
        for size in reversed(allowed)
        if design.array.bank_size in (None, size)
        and size <= (collector.max_per_bank or size)
        and velocity(size * collector.design_flow(), bore) <= limits.most("pipe_velocity", VELOCITY)
    ]


def groupings(design: Design, limits: LimitsInForce, area: float) -> list[Grouping]:
    """List the groupings whose area is within the tolerance of `area`, m2."""
    unit, slack = _unit_area(design), limits.either_way("area_deviation", PERCENT) + _ROUNDING
    return [
        grouping(design, limits, size, banks)
        for size in bank_sizes(design, limits)
        for banks in range(
            max(1, math.ceil(area * (1 - slack) / unit / size)),
            math.floor(area * (1 + slack) / unit / size) + 1,
        )
    ]


def grouping(design: Design, limits: LimitsInForce, per_bank: int, banks: int) -> Grouping:
    """Share banks evenly among as few systems as keeps each within the size limit (3-3 note 4)."""
    bank_area = per_bank * _unit_area(design)
    count = math.ceil(banks / max(1, math.floor(limits.most("system_area", AREA) / bank_area + _ROUNDING)))
    return Grouping(per_bank, _shares(banks, count), banks * bank_area)


def _shares(banks: int, systems: int) -> tuple[int, ...]:
    return tuple(banks // systems + (index < banks % systems) for index in range(systems))


def neighbouring_areas(design: Design, limits: LimitsInForce, area: float) -> list[float]:
    """List the areas next below and next above `area` that equal banks can make, m2."""
    steps = [size * _unit_area(design) for size in bank_sizes(design, limits)]
    below = max(math.floor(area / step) * step for step in steps)
    above = min(math.ceil(area / step) * step for step in steps)
    return [below, above] if below else [above]


def _unit_area(design: Design) -> float:
    return need(design.collector.aperture_area, "collector.aperture_area")
