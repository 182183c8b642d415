"""The array layouts that suit a brief, best first.

As in UFC 3.4.1.6.3, the best has large banks, an even number of them in a rectangle, and short pipe.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from preheat.generators.designs import limits
from preheat.generators.designs.arrays import Arrays, pipe_arrays
from preheat.generators.designs.groupings import Grouping
from preheat.generators.designs.placement import Floor, Rows, Spacing, capacity, rectangle, staggered
from preheat.generators.designs.plan import Box, Point
from preheat.generators.designs.plot import Plot
from preheat.generators.designs.strips import Strips
from preheat.network.placement import bank_depth_and_rise, bank_width
from preheat.schema.design import Design
from preheat.schema.errors import need
from preheat.thermal.solstice import row_spacing

_LISTED = 4
_OF_ONE_GROUPING = 2
_STAGGERINGS_TRIED = 8
_LEAST_TILT = 10  # degrees; flatter glass is not washed by rain and flatter banks do not vent

# What each shortcoming costs, against one for each collector that a bank is short of the largest.
_AREA_AT_TOLERANCE = 1.0
_ODD_BANKS = 0.5
_SHORT_ROW = 1.5
_TIGHT = 1.2
_EXTRA_SYSTEM = 3.0
_PIPE_AS_LONG_AS_THE_COLLECTORS = 1.0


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


@dataclass
class Planner:
    """Lays out arrays of about `area` m2 of the design's collectors on a plot."""

    design: Design
    plot: Plot
    area: float
    _floors: dict[tuple[object, ...], Floor] = field(default_factory=dict)

    @property
    def tilts(self) -> list[float]:
        """The latitude (3-4.1.3), then flatter tilts, which need less roof."""
        if self.design.array.tilt is not None:
            return [self.design.array.tilt]
        latitude, slack = abs(need(self.design.site.latitude, "site.latitude")), limits.most("array-tilt")
        wanted = (round(latitude), round(latitude - slack / 2), math.ceil(latitude - slack))
        return list(dict.fromkeys(float(max(tilt, _LEAST_TILT)) for tilt in wanted))

    @property
    def spacings(self) -> tuple[Spacing, Spacing]:
        return Spacing.generous(self.plot.grid), Spacing.least(self.plot.grid)

    def layouts(self, groupings: list[Grouping], most: int = _LISTED) -> Iterator[list[Layout]]:
        """Ranked lists of layouts, each list more of a compromise than the one before."""
        for tilt in self.tilts:
            for arrange in (self._rectangles, self._staggered):
                found = list(islice(arrange(groupings, tilt), most))
                if found:
                    yield sorted(found, key=lambda layout: self._cost(layout, groupings))

    def capacity(self, grouping: Grouping) -> int:
        """The most banks of this grouping's size that the plot holds, however they are piped."""
        floors = (self.floor(grouping, tilt, self.spacings[1]) for tilt in self.tilts)
        return max(map(capacity, floors))

    def least_pitch(self, tilt: float) -> float:
        """Infinite where no second row would be in the sun."""
        design = self.design
        length, latitude = need(design.collector.length, "collector.length"), design.site.latitude
        return row_spacing(length, tilt, need(latitude, "site.latitude"), design.array.azimuth or 0.0)

    def floor(self, grouping: Grouping, tilt: float, spacing: Spacing) -> Floor:
        key = (grouping.per_bank, len(grouping.systems), tilt, spacing)
        if key not in self._floors:
            strips, pitch = self._strips(len(grouping.systems), tilt, spacing), self._pitch(tilt, spacing)
            self._floors[key] = Floor(
                self.plot,
                spacing,
                strips,
                bank_width(self.design, grouping.per_bank),
                self._depth_and_rise(tilt)[1],
                pitch,
            )
        return self._floors[key]

    def _strips(self, systems: int, tilt: float, spacing: Spacing) -> Strips:
        for (_, *others), floor in self._floors.items():
            if others == [systems, tilt, spacing]:
                return floor.strips
        plot, foot = self.plot, self.plot.grid.module
        reserved = [Box.around(plot.risers(2 * systems)).grown(spacing.side + 2 * spacing.lane)]
        reserved += [Box.at(plot.access).grown(spacing.side + 2 * foot)] if plot.access else []
        return Strips(plot.free_for_banks(spacing.margin, reserved), self._depth_and_rise(tilt)[0], plot.grid)

    def _depth_and_rise(self, tilt: float) -> tuple[float, float]:
        tilted = self.design.model_copy(update={"array": self.design.array.model_copy(update={"tilt": tilt})})
        return bank_depth_and_rise(tilted)

    def _pitch(self, tilt: float, spacing: Spacing) -> float:
        grid, stated = self.plot.grid, self.design.array.row_spacing
        least = max(self.least_pitch(tilt), grid.up(self._depth_and_rise(tilt)[0]) + spacing.aisle)
        if stated is None:
            return least if math.isinf(least) else grid.up(least)
        return stated if stated >= least - 1e-9 else math.inf

    def _rectangles(self, groupings: list[Grouping], tilt: float) -> Iterator[Layout]:
        shapes = [(each, columns) for each in groupings for columns in _column_counts(each.systems[0])]
        found: list[Grouping] = []
        for grouping, columns in sorted(shapes, key=lambda shape: self._promise(*shape, tilt, groupings)):
            if found.count(grouping) == _OF_ONE_GROUPING:
                continue

            def place(floor: Floor, banks: int, near: Point, columns: int = columns) -> list[Rows]:
                rows = rectangle(floor, banks, min(columns, banks), near)
                return [rows] if rows else []

            if layout := self._first_piped(grouping, tilt, place):
                found.append(grouping)
                yield layout

    def _staggered(self, groupings: list[Grouping], tilt: float) -> Iterator[Layout]:
        def place(floor: Floor, banks: int, near: Point) -> Iterable[Rows]:
            return (
                islice(staggered(floor, banks, near), _STAGGERINGS_TRIED) if capacity(floor) >= banks else ()
            )

        for grouping in sorted(groupings, key=lambda each: self._grouping_cost(each, groupings)):
            if layout := self._first_piped(grouping, tilt, place):
                yield layout

    def _first_piped(self, grouping: Grouping, tilt: float, place: "_Placer") -> Layout | None:
        for spacing in self.spacings:
            floor = self.floor(grouping, tilt, spacing)
            # Starting from a corner wastes least, where one system placed by the chase crowds out the next.
            starts = [self.plot.chase, *(floor.strips.bounds.corners[::2] if grouping.systems[1:] else ())]
            for near in starts:
                for fields in islice(_fields(floor, grouping.systems, near, place), _STAGGERINGS_TRIED):
                    if arrays := pipe_arrays(floor, fields):
                        return Layout(grouping, tilt, arrays)
        return None

    def _grouping_cost(self, grouping: Grouping, rivals: list[Grouping]) -> float:
        return (
            limits.bank_size()[-1]
            - grouping.per_bank
            + _AREA_AT_TOLERANCE * abs(grouping.area / self.area - 1) / limits.most("array-area-match")
            + _ODD_BANKS * any(banks % 2 and banks > 1 for banks in grouping.systems)
            + _EXTRA_SYSTEM * (len(grouping.systems) - min(len(each.systems) for each in rivals))
        )

    def _promise(self, grouping: Grouping, columns: int, tilt: float, rivals: list[Grouping]) -> float:
        """About what a rectangle would cost, before it is placed."""
        floor, rows = self.floor(grouping, tilt, self.spacings[1]), math.ceil(grouping.systems[0] / columns)
        deep = (rows - 1) * floor.pitch if rows > 1 else 0.0
        pipe = 3 * deep + columns * floor.stride + 2 * rows * (columns - 1) * floor.stride
        short = any(banks % columns for banks in grouping.systems)
        return self._grouping_cost(grouping, rivals) + self._shape_cost(pipe * len(grouping.systems), short)

    def _cost(self, layout: Layout, rivals: list[Grouping]) -> float:
        short = any(len(set(counts)) > 1 for counts in layout.row_counts)
        tight = _TIGHT * (not layout.arrays.floor.spacing.roomy)
        return (
            self._grouping_cost(layout.grouping, rivals) + self._shape_cost(layout.pipe_length, short) + tight
        )

    def _shape_cost(self, pipe: float, short_row: bool) -> float:
        collector = self.design.collector
        side_by_side = (
            self.area / need(collector.aperture_area, "collector.aperture_area") * bank_width(self.design, 1)
        )
        return _SHORT_ROW * short_row + _PIPE_AS_LONG_AS_THE_COLLECTORS * pipe / side_by_side


_Placer = Callable[[Floor, int, Point], Iterable[Rows]]


def _column_counts(banks: int) -> list[int]:
    """For each number of rows, the fewest columns that hold the banks."""
    return sorted({math.ceil(banks / rows) for rows in range(1, banks + 1)})


def _fields(floor: Floor, systems: tuple[int, ...], near: Point, place: _Placer) -> Iterator[list[Rows]]:
    """Rows for each system in turn, each in what those before it leave."""
    if not systems:
        yield []
        return
    for rows in place(floor, systems[0], near):
        for others in islice(_fields(floor.after(rows), systems[1:], near, place), 2):
            yield [rows, *others]
