"""Find where banks can stand, for each size, tilt and spacing."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

from preheat.generators.designs.geometry.strips import Strips
from preheat.generators.designs.layout.groupings import Grouping
from preheat.generators.designs.layout.placement import Spacing, UsableArea
from preheat.generators.designs.layout.plot import Plot
from preheat.generators.designs.layout.staggering import capacity
from preheat.geometry.banks import bank_depth_and_rise, bank_width
from preheat.geometry.plane import EPSILON, Box
from preheat.rules.limits import LimitsInForce
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.units import (
    ANGLE,
)
from preheat.thermal.solstice import row_spacing

_LEVEL_ROUNDING = 0.02  # m of spacing, for levels that are rounded as they are written
_LEAST_TILT = 10  # degrees; rain does not wash flatter glass


@dataclass
class UsableAreas:
    design: Design
    plot: Plot
    limits: LimitsInForce
    _areas: dict[tuple[int, int, float, Spacing], UsableArea] = field(default_factory=dict)
    _strips: dict[tuple[int, float, Spacing], Strips] = field(default_factory=dict)

    @cached_property
    def tilts(self) -> list[float]:
        """The latitude (UFC 3-4.1.3), then the flatter tilts that are allowed, which need less roof."""
        if self.plot.flush:
            return [round(math.degrees(math.atan(self.plot.grade)), 2)]
        if self.design.array.tilt is not None:
            return [self.design.array.tilt]
        latitude, slack = abs(self._latitude), -self.limits.least("tilt_from_latitude", ANGLE)
        wanted = (round(latitude), round(latitude - slack / 2), math.ceil(latitude - slack))
        return list(dict.fromkeys(float(max(tilt, _LEAST_TILT)) for tilt in wanted))

    @cached_property
    def spacings(self) -> tuple[Spacing, Spacing]:
        least = Spacing.least(self.plot.grid, self.limits)
        return Spacing.generous(self.plot.grid, self.limits), replace(
            least, margin=least.margin + self.plot.slack
        )

    def of(self, grouping: Grouping, tilt: float, spacing: Spacing) -> UsableArea:
        key = (grouping.per_bank, len(grouping.systems), tilt, spacing)
        if key not in self._areas:
            depth, rise = self._depth_and_rise(tilt)
            if key[1:] not in self._strips:
                free = self.plot.free_for_banks(spacing.margin, self._reserved(key[1], spacing))
                self._strips[key[1:]] = Strips(free, depth)
            width, pitch = bank_width(self.design, grouping.per_bank), self._pitch(tilt, spacing)
            self._areas[key] = UsableArea(
                self.plot, self.limits, spacing, self._strips[key[1:]], width, rise, pitch
            )
        return self._areas[key]

    def capacity(self, grouping: Grouping) -> int:
        """Count the most banks of this size that the plot holds at any tilt, however they are piped."""
        return max(capacity(self.of(grouping, tilt, self.spacings[1])) for tilt in self.tilts)

    def least_pitch(self, tilt: float, spacing: Spacing) -> float:
        """Space rows for both sun and an aisle. Infinite where no second row would be in the sun."""
        length = need(self.design.collector.length, "collector.length")
        (depth, rise), grade = self._depth_and_rise(tilt), self.plot.grade
        unshaded = row_spacing(length, tilt, self._latitude, self.plot.azimuth)
        if grade and rise and math.isfinite(unshaded):
            # The row behind stands higher by the grade times the spacing (UFC 3.4.1.6.2).
            reach = 1 + grade * (unshaded - depth) / rise
            unshaded = unshaded / reach + _LEVEL_ROUNDING if reach > 0 else math.inf
        return max(unshaded, depth + spacing.aisle)

    def _depth_and_rise(self, tilt: float) -> tuple[float, float]:
        tilted = self.design.array.model_copy(update={"tilt": tilt})
        return bank_depth_and_rise(self.design.model_copy(update={"array": tilted}))

    @property
    def _latitude(self) -> float:
        return need(self.design.site.latitude, "site.latitude")

    def _pitch(self, tilt: float, spacing: Spacing) -> float:
        """Choose the row spacing. A stated one that is too close allows one row only."""
        least, stated = self.least_pitch(tilt, spacing), self.design.array.row_spacing
        if stated is not None:
            return stated if stated >= least - EPSILON else math.inf
        return least if math.isinf(least) else self.plot.grid.up(least)

    def _reserved(self, systems: int, spacing: Spacing) -> list[Box]:
        """Keep banks off the risers and the roof access, with room for a manifold to pass."""
        plot = self.plot
        risers = Box.around(plot.risers(2 * systems)).grown(spacing.side + 2 * spacing.lane)
        return [risers, *([Box.at(plot.access).grown(spacing.side + spacing.walkway)] if plot.access else [])]
