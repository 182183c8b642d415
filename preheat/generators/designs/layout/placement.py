"""Place banks on the plot, with the room that they need, in the rectangle nearest the chase."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from preheat.generators.designs.geometry.plan import Grid
from preheat.generators.designs.geometry.strips import Span, Strips, shared, without
from preheat.generators.designs.layout.plot import Plot
from preheat.geometry.plane import EPSILON, Box, Point
from preheat.rules.limits import LimitsInForce
from preheat.schema.units import (
    LENGTH,
)

_FRONT_EDGES = 60  # how many evenly spread places are tried for the front row


@dataclass(frozen=True)
class Spacing:
    """The room left around the banks, m."""

    roomy: bool
    margin: float  # to edges and obstructions
    between: float  # from bank to bank along a row
    aisle: float  # the least from one row's back to the next row's front
    lane: float  # from a bank to the pipe that runs along it, and from pipe to pipe
    stub: float  # from a bank's end to the pipe that serves it
    walkway: float  # its width

    @classmethod
    def generous(cls, grid: Grid, limits: LimitsInForce) -> "Spacing":
        """Leave room for a full walkway outside the pipes on every side."""
        foot, least = grid.module, cls.least(grid, limits)
        return cls(
            True, max(7 * foot, least.margin), least.between, max(6 * foot, least.aisle), foot, foot, 3 * foot
        )

    @classmethod
    def least(cls, grid: Grid, limits: LimitsInForce) -> "Spacing":
        """Leave only the clearances of UFC 3.4.1.6.3."""
        foot, between = grid.module, limits.least("bank_clearance", LENGTH)
        margin = max(limits.least(each, LENGTH) for each in ("edge_clearance", "obstruction_clearance"))
        return cls(False, margin, between, between, foot / 2, foot, 2 * foot)

    @property
    def side(self) -> float:
        """From a row's end to the array manifold."""
        return self.stub + self.lane


@dataclass(frozen=True)
class BankRow:
    y: float  # its front edge
    xs: tuple[float, ...]  # each bank's left side, from the left


BankRows = tuple[BankRow, ...]  # the banks of one system, from the front


@dataclass(frozen=True, eq=False)
class UsableArea:
    """Where banks of one size and tilt can still stand."""

    plot: Plot
    limits: LimitsInForce
    spacing: Spacing
    strips: Strips
    width: float  # of a bank
    rise: float  # of a bank's top edge above its bottom edge
    pitch: float  # from row to row; infinite where a second row would get no sun
    taken: BankRows = ()  # by other systems

    @property
    def depth(self) -> float:
        return self.strips.depth

    @property
    def stride(self) -> float:
        """From bank to bank along a row."""
        return self.plot.grid.up(self.width + self.spacing.between)

    @property
    def centre_gap(self) -> float:
        """How much wider the middle of a row is, where the return runs down it."""
        return 2 * self.plot.grid.module

    def footprints(self, rows: Iterable[BankRow]) -> list[Box]:
        return [Box(x, row.y, x + self.width, row.y + self.depth) for row in rows for x in row.xs]

    def aisles(self, row: BankRow) -> list[Box]:
        """List the centre line of a walkway behind the row, by its vents and valves, and of one in front."""
        grid, spacing, box = self.plot.grid, self.spacing, self.row_box(row)
        beyond_pipe = (spacing.lane + spacing.walkway) / 2
        ys = (
            grid.down(grid.up(box.top + spacing.lane) + beyond_pipe),
            grid.up(box.bottom - spacing.lane - beyond_pipe),
        )
        return [Box(box.left, y, grid.down(box.right), y) for y in ys]

    def row_box(self, row: BankRow) -> Box:
        return Box(row.xs[0], row.y, row.xs[-1] + self.width, row.y + self.depth)

    def box(self, rows: BankRows) -> Box:
        return Box.around(corner for row in rows for corner in self.row_box(row).corners)

    def after(self, rows: BankRows) -> "UsableArea":
        return replace(self, taken=(*self.taken, *rows))

    def spans(self, y: float) -> list[Span]:
        """List the free spans of a row, which is in line with another system's or a whole pitch from it."""
        spans = self.strips.spans(y)
        apart = self.plot.grid.up(2 * self.spacing.side + self.spacing.walkway + 2 * self.spacing.lane)
        for row in self.taken:
            if abs(row.y - y) < EPSILON:
                spans = without(spans, [(row.xs[0] - apart, row.xs[-1] + self.width + apart)])
            elif abs(row.y - y) < self.pitch - EPSILON:
                return []
        return spans

    def front_edges(self, count: int) -> list[float]:
        """List about `count` evenly spread places for a row's front edge."""
        grid, bounds = self.plot.grid, self.strips.bounds
        first, last = grid.up(bounds.bottom), grid.down(bounds.top - self.depth)
        step = grid.up(max(last - first, grid.step) / count)
        return [min(first + index * step, last) for index in range(math.ceil((last - first) / step) + 1)]


def rectangle(
    usable: UsableArea, banks: int, columns: int, near: Point, parted: bool = False
) -> BankRows | None:
    """Stand the banks in so many columns, with a corner near `near`. Return None if they do not fit.

    A short row goes at the far end. A `parted` array has a gap down its middle, in line with `near`.
    """
    grid, count = usable.plot.grid, math.ceil(banks / columns)
    if count > 1 and math.isinf(usable.pitch):
        return None
    offsets = [0.0, *(index * usable.pitch for index in range(1, count))]
    middle = usable.centre_gap * parted
    width, depth = (columns - 1) * usable.stride + usable.width + middle, offsets[-1] + usable.depth
    best, place = math.inf, None
    for y in sorted(_likely_fronts(usable, offsets, near), key=lambda y: _gap(near[1], y, y + depth)):
        gap = _gap(near[1], y, y + depth)
        if gap >= best:
            break
        for low, high in _common_spans(usable, [y + offset for offset in offsets], width):
            first, last = grid.up(low), grid.down(high - width)
            beside = (near[0] + usable.spacing.side, near[0] - usable.spacing.side - width)
            for wanted in (near[0] - width / 2,) if parted else beside:
                x = min(max(grid.nearest(wanted), first), last)
                ends = (
                    (x + width / 2,) if parted else (x - usable.spacing.side, x + width + usable.spacing.side)
                )
                distance = gap + _gap(near[0], *ends)
                if first <= last + EPSILON and distance < best - EPSILON:
                    best, place = distance, (x, y)
    if place is None:
        return None
    x, y = place
    xs = tuple(x + column * usable.stride + middle * (2 * column >= columns) for column in range(columns))
    spare = count * columns - banks
    short = xs[: columns - spare] if near[0] > x + width / 2 else xs[spare:]
    far = 0 if near[1] > y + depth / 2 else count - 1
    return tuple(BankRow(y + offset, short if index == far else xs) for index, offset in enumerate(offsets))


def _gap(place: float, *ends: float) -> float:
    return min(abs(place - end) for end in ends)


def _likely_fronts(usable: UsableArea, offsets: list[float], near: Point) -> list[float]:
    """List places for the front row: evenly spread, against something, or in line with other rows."""
    grid, bounds, margin = usable.plot.grid, usable.strips.bounds, usable.spacing.margin
    depth = offsets[-1] + usable.depth
    fronts = [*usable.front_edges(_FRONT_EDGES), grid.down(bounds.top - depth)]
    for _, y in (*usable.plot.marks, near):
        fronts += [grid.up(y + margin), grid.down(y - margin - depth)]
    for row in usable.taken if math.isfinite(usable.pitch) else ():
        fronts += [row.y + usable.pitch, row.y - usable.pitch - offsets[-1]]
    fronts += [row.y - offset for row in usable.taken for offset in offsets]
    steps = {
        round(y / grid.step) for y in fronts if bounds.bottom - EPSILON <= y <= bounds.top - depth + EPSILON
    }
    return [step * grid.step for step in sorted(steps)]


def _common_spans(usable: UsableArea, ys: list[float], width: float) -> list[Span]:
    spans = [(-math.inf, math.inf)]
    for y in ys:
        spans = shared(spans, usable.spans(y), width)
        if not spans:
            break
    return spans
