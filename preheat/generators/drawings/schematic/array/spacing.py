"""Space an array's columns, rows and pipeways, given what stands out from each bank."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from preheat.generators.drawings.schematic.array.headers import LEVEL, UPRIGHT, Headers, Pipeway
from preheat.geometry.plane import Box

Side = tuple[int, int]  # a column or a row, and -1 for its left or bottom or 1 for its right or top
_PIPEWAY_PITCH = (4, 3)  # cells between upright pipeways, and between level ones


class Proportions(NamedTuple):
    """A collector's size, and the air left between rows (and half as much between columns), in cells."""

    width: int
    height: int
    air: int
    severable: bool = False  # whether it must be possible to cut the array between any two banks


class Corner(NamedTuple):
    column: Side
    row: Side
    reach: Box  # of the valves and dead ends there, from the corner


@dataclass
class Axis:
    """The columns or the rows."""

    pitch: int
    depths: dict[Side, int]  # the outermost pipeway that is used
    feed_room: int = 0  # for the valves between a riser and the rows that it feeds
    squeeze: int = 0  # how much nearer than the pitch the first pipeway is
    on_edge: bool = False  # whether offset 1 is the bank's edge, or the end of the stubs that leave it
    edges: dict[Side, int] = field(default_factory=dict)
    reaches: dict[Side, int] = field(default_factory=lambda: defaultdict(int))

    def append(self, index: int, gap: int, size: int) -> None:
        start = self.edges[index - 1, 1] + gap if index else 0
        self.edges[index, -1], self.edges[index, 1] = start, start + size

    def at(self, pipeway: Pipeway) -> int:
        index, offset = pipeway
        side = 1 if offset > 0 else -1
        return self.edges[index, side] + side * self._beyond((index, side), abs(offset))

    def room(self, side: Side) -> int:
        """Measure from a bank's edge to the last thing beside it."""
        return max(self.reaches[side], self._beyond(side, self.depths[side]))

    @property
    def span(self) -> tuple[int, int]:
        first, last = min(self.edges), max(self.edges)
        return self.edges[first] - self.room(first), self.edges[last] + self.room(last)

    def _beyond(self, side: Side, depth: int) -> int:
        if depth < 2:
            return 0 if self.on_edge else self.reaches[side]
        return self.reaches[side] + self.feed_room + self.pitch * (depth - 1) - self.squeeze


def space_columns(
    corners: list[Corner],
    headers: Headers,
    widths: Mapping[int, int],
    feed_room: int,
    proportions: Proportions,
) -> Axis:
    axis = Axis(_PIPEWAY_PITCH[LEVEL], _depths(headers, LEVEL), feed_room)
    by_edge: dict[tuple[Side, int], int] = defaultdict(int)
    for side, (_, edge), box in corners:
        reach = int(box.right if side[1] > 0 else -box.left) + 2
        by_edge[side, edge] = max(by_edge[side, edge], reach)
        axis.reaches[side] = max(axis.reaches[side], reach)
    for column in sorted(widths):
        sides = ((column - 1, 1), (column, -1))
        if proportions.severable or any(axis.depths[side] for side in sides):
            gap = sum(map(axis.room, sides)) + 3
        else:
            # Pipes turn away above and below, so an outlet's valves may overhang the next inlet's.
            gap = max(sum(by_edge[side, edge] for side in sides) for edge in (-1, 1))
        axis.append(column, gap + proportions.air // 2, widths[column])
    return axis


def space_rows(corners: list[Corner], headers: Headers, proportions: Proportions) -> Axis:
    axis = Axis(
        _PIPEWAY_PITCH[UPRIGHT], _depths(headers, UPRIGHT), squeeze=1 if proportions.air else 2, on_edge=True
    )
    inward = {-1: 0, 1: 0}
    for _, side, box in corners:
        up, down = int(box.top), int(-box.bottom)
        axis.reaches[side] = max(axis.reaches[side], up if side[1] > 0 else down)
        inward[side[1]] = max(inward[side[1]], down if side[1] > 0 else up)
    used = {(column, edge) for column, (_, edge), box in corners if box.width}
    # One row's drains may hang beside the vents of the next, if they are at opposite ends.
    staggered = len(used) == len({column for column, _ in used}) and all(index == 0 for (index, _), _ in used)
    height = max(proportions.height, sum(inward.values()) + 1)
    for row in sorted({row for _, (row, _), _ in corners}):
        sides = ((row - 1, 1), (row, -1))
        pipeways = sum(axis.depths[side] > 1 for side in sides)
        rooms = list(map(axis.room, sides))
        gap = max(rooms) if staggered and not pipeways else sum(rooms) + 1 + bool(pipeways)
        least = sum(rooms) + 3 if proportions.severable else 0
        axis.append(row, max(gap + proportions.air, least), height)
    return axis


def _depths(headers: Headers, axis: int) -> dict[Side, int]:
    depths: dict[Side, int] = defaultdict(int)
    pipeways = [spot[axis] for spot in headers.spots.values() if abs(spot[axis][1]) > 1]
    pipeways += [pipeway for along, pipeway in headers.pipeways if along != axis]
    for index, offset in pipeways:
        side = (index, 1 if offset > 0 else -1)
        depths[side] = max(depths[side], abs(offset))
    return depths
