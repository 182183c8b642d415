"""The array layouts that suit a brief, best first.

As in UFC 3.4.1.6.3, the best has large banks, an even number of them in a rectangle, and short pipe.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice, product

from preheat.generators.designs.layout.arrays import MOST_ON_ONE_TIER, Arrays, pipe_arrays
from preheat.generators.designs.layout.groupings import Grouping, allowed_bank_sizes
from preheat.generators.designs.layout.placement import BankRows, UsableArea, rectangle
from preheat.generators.designs.layout.staggering import capacity, staggered
from preheat.generators.designs.layout.usable_area import UsableAreas
from preheat.geometry.plane import Point
from preheat.schema.units import (
    PERCENT,
)

Placer = Callable[[UsableArea, int, Point], list[BankRows]]  # ways to stand so many banks near a point

_LISTED = 4
_OF_ONE_GROUPING = 2  # so that the runners-up differ in more than shape
_STAGGERED_LISTED = 2
_LARGE_LISTED = 2  # of an array of many systems, where each layout is slow to pipe
_PLACEMENTS_TRIED = 8  # for each grouping and spacing
_GROUPINGS_STAGGERED = 6

# What each shortcoming costs, where a bank that is one collector short of the largest costs 1.
_AREA_AT_TOLERANCE = 1.0
_SHORT_OF_TARGET = 6.0  # at the tolerance too; a target solar fraction is often a required minimum
_ODD_BANKS = 0.5
_UNEQUAL_ROWS = 1.5
_TIGHT = 1.8
_TWICE_TOO_SLENDER = 0.8
_SLENDER = 2.5  # an array's length over its width, beyond which its manifolds grow large
_EACH_SYSTEM = 3.0
_PIPE_AS_LONG_AS_THE_BANKS = 1.0


@dataclass(frozen=True)
class Layout:
    grouping: Grouping
    tilt: float
    arrays: Arrays

    @property
    def pipe_length(self) -> float:
        """In plan, from the chase on, m."""
        return sum(system.length for system in self.arrays.systems)

    @property
    def row_counts(self) -> list[list[int]]:
        """The banks in each row of each system."""
        return [[len(row.xs) for row in system.rows] for system in self.arrays.systems]

    @property
    def tight(self) -> bool:
        """Whether it has only the UFC's least clearances."""
        return not self.arrays.usable.spacing.roomy


@dataclass(frozen=True)
class Planner:
    """Lays out the `groupings`, which all come near the calculated `area` (m2)."""

    areas: UsableAreas
    groupings: list[Grouping]
    area: float
    accepts: Callable[[Layout], bool] | None = None

    def layouts(self, most: int = _LISTED) -> list[Layout]:
        """Try rectangles, then staggered rows, and a flatter tilt only where neither fits.

        The last resort is one more system, which lets banks stand on wings that no one manifold can join.
        """
        if min(len(each.systems) for each in self.groupings) > MOST_ON_ONE_TIER:
            most = min(most, _LARGE_LISTED)
        divided = replace(self, groupings=[each.divided() for each in self.groupings if each.systems[0] > 1])
        for planner, tilt in product((self, divided), self.areas.tilts):
            found = planner._rectangles(tilt, most) or planner._staggered(tilt, min(most, _STAGGERED_LISTED))
            if found:
                best = sorted(found, key=planner._cost)[:most]
                return sorted([*best, *planner._centre_return(best)], key=planner._cost)
        return []

    def _centre_return(self, layouts: list[Layout]) -> list[Layout]:
        """Pipe the best that has equal rows of an even number of banks with its return down the middle."""
        for layout in layouts:
            (counts, *others) = layout.row_counts
            if not others and counts[1:] and set(counts) == {counts[0]} and counts[0] % 2 == 0:
                place = partial(_rectangle, columns=counts[0], parted=True)
                return self._first_piped(layout.grouping, layout.tilt, place)
        return []

    def _rectangles(self, tilt: float, most: int) -> list[Layout]:
        """Try shapes in order of promise, for as long as one might beat the best so far."""
        shapes = [(each, columns) for each in self.groupings for columns in _column_counts(each.systems[0])]
        promises = {shape: self._promise(*shape, tilt) for shape in shapes}
        found: list[Layout] = []
        for grouping, columns in sorted(shapes, key=promises.__getitem__):
            if len(found) >= most and (
                most <= _LARGE_LISTED or promises[grouping, columns] > min(map(self._cost, found)) - 1
            ):
                break
            if sum(each.grouping == grouping and not each.tight for each in found) < _OF_ONE_GROUPING:
                found += self._first_piped(grouping, tilt, partial(_rectangle, columns=columns))
        return found

    def _staggered(self, tilt: float, most: int) -> list[Layout]:
        """Try the best groupings, and then the smallest, which are the likeliest to fit."""
        least = self.areas.spacings[1]
        fitting = [
            each for each in self.groupings if capacity(self.areas.of(each, tilt, least)) >= each.banks
        ]
        best = sorted(fitting, key=self._grouping_cost)[: _GROUPINGS_STAGGERED // 3]
        ordered = list(dict.fromkeys([*best, *sorted(fitting, key=lambda each: each.collectors)]))
        found = (
            layout
            for each in ordered[:_GROUPINGS_STAGGERED]
            for layout in self._first_piped(each, tilt, staggered)
        )
        return list(islice(found, most))

    def _first_piped(self, grouping: Grouping, tilt: float, place: Placer) -> list[Layout]:
        """Return the first placing of a grouping that can be piped, as a list of one or none."""
        for spacing in self.areas.spacings:
            usable = self.areas.of(grouping, tilt, spacing)
            # Starting from a corner wastes least, where one system placed by the chase crowds out the next.
            starts = [usable.plot.chase, *(usable.strips.bounds.corners[::2] if grouping.systems[1:] else ())]
            for near in starts:
                placed = _fields(usable, grouping.systems, near, place)
                for fields in islice(placed, math.ceil(_PLACEMENTS_TRIED / len(starts))):
                    if arrays := pipe_arrays(usable, fields):
                        layout = Layout(grouping, tilt, arrays)
                        return [layout] if self.accepts is None or self.accepts(layout) else []
        return []

    def _cost(self, layout: Layout) -> float:
        shape = self._shape_cost(
            layout.grouping, layout.arrays.usable, layout.row_counts[0], layout.pipe_length
        )
        return round(self._grouping_cost(layout.grouping) + shape + _TIGHT * layout.tight, 6)

    def _promise(self, grouping: Grouping, columns: int, tilt: float) -> float:
        """Estimate what a rectangle would cost, before it is placed."""
        usable, banks = self.areas.of(grouping, tilt, self.areas.spacings[0]), grouping.systems[0]
        counts = [min(columns, banks - first) for first in range(0, banks, columns)]
        deep = (len(counts) - 1) * usable.pitch if counts[1:] else 0.0
        pipe = len(grouping.systems) * (
            3 * deep + (columns + 2 * len(counts) * (columns - 1)) * usable.stride
        )
        return self._grouping_cost(grouping) + self._shape_cost(grouping, usable, counts, pipe)

    def _grouping_cost(self, grouping: Grouping) -> float:
        excess = (grouping.area / self.area - 1) / self.areas.limits.either_way("area_deviation", PERCENT)
        study = self.areas.design.feasibility
        is_short = excess < 0 and study.target_solar_fraction is not None and study.calculated_area is None
        return (
            (allowed_bank_sizes(self.areas.limits)[-1] - grouping.per_bank)
            + (_SHORT_OF_TARGET if is_short else _AREA_AT_TOLERANCE) * abs(excess)
            + _ODD_BANKS * any(banks % 2 and banks > 1 for banks in grouping.systems)
            + _EACH_SYSTEM * len(grouping.systems)
        )

    def _shape_cost(self, grouping: Grouping, usable: UsableArea, counts: list[int], pipe: float) -> float:
        """Cost a shape, where `counts` are the banks in each row of the first system."""
        side_by_side = grouping.banks * usable.width * self.area / grouping.area
        deep = len(counts) * usable.pitch if counts[1:] else 0.0
        slenderness = max(1.0, deep / (max(counts) * usable.stride) / _SLENDER)
        return (
            _UNEQUAL_ROWS * (len(set(counts)) > 1)
            + _TWICE_TOO_SLENDER * math.log2(slenderness)
            + _PIPE_AS_LONG_AS_THE_BANKS * pipe / side_by_side
        )


def _rectangle(
    usable: UsableArea, banks: int, near: Point, columns: int, parted: bool = False
) -> list[BankRows]:
    rows = rectangle(usable, banks, min(columns, banks), near, parted)
    return [rows] if rows else []


def _column_counts(banks: int) -> list[int]:
    """List the fewest columns that hold the banks, for each number of rows."""
    return sorted({math.ceil(banks / rows) for rows in range(1, banks + 1)})


def _fields(
    usable: UsableArea, systems: tuple[int, ...], near: Point, place: Placer
) -> Iterator[list[BankRows]]:
    """Place each system in turn, in what those before it leave."""
    if not systems:
        yield []
        return
    for rows in place(usable, systems[0], near)[:_PLACEMENTS_TRIED]:
        for others in islice(_fields(usable.after(rows), systems[1:], near, place), 2):
            yield [rows, *others]
