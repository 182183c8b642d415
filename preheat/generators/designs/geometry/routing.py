"""Square routes for pipes and walkways: short, with few bends, and around whatever is in the way."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from preheat.generators.designs.geometry.plan import Grid, Path, straightened
from preheat.geometry.plane import EPSILON, Box, Point

Array = NDArray[np.float64]

WALL = 1e6  # the rate of a zone that no route enters
_BEND = 4  # modules of straight run that a bend is worth
_SAVING = 1e-3  # a route must be this much cheaper to replace one with fewer bends
_SLANT_LINES = 24  # extra grid lines each way, for stepping along an edge that is not square


class NoRouteError(Exception):
    """The two ends cannot be joined."""


@dataclass(frozen=True, eq=False)
class Router:
    """Finds routes inside `area`. Each metre within one of the `zones` costs that zone's rate as well."""

    area: BaseGeometry
    grid: Grid
    zones: Array = field(default_factory=lambda: np.empty((0, 5)))  # each a box, then its rate
    _lines: list[Point] = field(default_factory=list, compare=False)

    @classmethod
    def inside(cls, outline: BaseGeometry, margin: float, grid: Grid, doors: Iterable[Point]) -> "Router":
        """Make a router that keeps `margin` from the outline, except to reach `doors` beyond that."""
        inner = outline.buffer(EPSILON - margin, join_style="mitre")
        inner = outline if inner.is_empty else inner
        doors = list(doors)
        width = len(doors) * grid.module
        area = shapely.union_all([inner, *(_way_in(outline, inner, door, width) for door in doors)])
        shapely.prepare(area)
        return cls(area, grid, _lines=_outline_lines(inner, grid))

    def avoiding(self, boxes: Iterable[Box], margin: float, rate: float = WALL) -> "Router":
        zones = [(*self.grid.outwards(box.grown(margin)), rate) for box in boxes]
        return replace(self, zones=np.concatenate([self.zones, np.reshape(zones, (-1, 5))]))

    def is_open(self, start: Point, end: Point) -> bool:
        """Tell whether a straight, square run between the two stays in the area and meets no wall."""
        run = Box.around([start, end])
        if min(run.right - run.left, run.top - run.bottom) > EPSILON:
            return False
        walls = self.zones[self.zones[:, 4] == WALL]
        walled = ((walls[:, :2] + EPSILON < run[2:]) & (walls[:, 2:4] - EPSILON > run[:2])).all(axis=1).any()
        return not walled and bool(self.area.covers(shapely.linestrings([start, end])))

    def direct(self, start: Point, end: Point) -> Path:
        """Return the straight run if it is open, else the best way round."""
        return (start, end) if self.is_open(start, end) else self.between(start, end)

    def between(self, start: Point, end: Point) -> Path:
        return self.route([Box.at(start)], [Box.at(end)])

    def route(self, sources: Sequence[Box], targets: Sequence[Box]) -> Path:
        """Return the cheapest path from any of the lines or points `sources` to any of the `targets`.

        It runs on the lines through every corner of the zones and the area. Raises NoRouteError.
        """
        parts: list[Any] = [sources, targets, self.zones[:, :4], self._lines]
        corners = np.concatenate([np.reshape(part, (-1, 2)) for part in parts])
        xs, ys = _distinct(corners[:, 0]), _distinct(corners[:, 1])
        across, up = self._running_costs(xs, ys)
        bend = _BEND * self.grid.module
        goal = _marked(targets, xs, ys)
        layers = _spread(_marked(sources, xs, ys), goal, across, up, bend)
        if (layers[-1] + goal).min() >= WALL:
            raise NoRouteError
        cells = _trace(layers, goal, across, up)
        return straightened((float(xs[column]), float(ys[row])) for row, column in reversed(cells))

    def _running_costs(self, xs: Array, ys: Array) -> tuple[Array, Array]:
        """Return the cost from the grid's left edge, and from its bottom edge, to each crossing."""
        inside = shapely.intersects_xy(self.area, _halved(xs)[None, :], _halved(ys)[:, None])
        rates = np.where(inside, 0.0, WALL)
        if len(self.zones):
            bounds = self.zones[:, :4] + 2 * EPSILON * np.array([1, 1, -1, -1])
            columns = np.searchsorted(_halved(xs), bounds[:, ::2]).tolist()
            rows = np.searchsorted(_halved(ys), bounds[:, 1::2]).tolist()
            for (left, right), (bottom, top), rate in zip(columns, rows, self.zones[:, 4], strict=True):
                within = rates[bottom:top, left:right]
                np.maximum(within, rate, out=within)
        return _along(rates[::2], xs), _along(rates.T[::2], ys).T


def _way_in(outline: BaseGeometry, inner: BaseGeometry, door: Point, width: float) -> BaseGeometry:
    """Return a passage from the door to `inner`. It leaves the outline only if the door is outside."""
    spot = shapely.Point(door)
    if inner.covers(spot):
        return inner
    passage = shapely.box(*Box(*shapely.shortest_line(inner, spot).bounds).grown(width))
    outline = outline.buffer(EPSILON, join_style="mitre")
    return passage.intersection(outline) if outline.covers(spot) else passage


def _along(rates: Array, places: Array) -> Array:
    """Return the running cost along grid lines, whose `rates` are at each crossing and half way between."""
    walled = np.maximum(np.maximum(rates[:, :-1:2], rates[:, 2::2]), rates[:, 1::2]) == WALL
    steps = np.where(walled, WALL, np.diff(places) * (1 + rates[:, 1::2]))
    return np.concatenate([np.zeros((len(rates), 1)), steps.cumsum(axis=1)], axis=1)


def _spread(start: Array, goal: Array, across: Array, up: Array, bend: float) -> list[Array]:
    """List the least cost of reaching each crossing with no legs, with one, with two and so on."""
    layers = [start]
    while True:
        last = layers[-1]
        onward = np.minimum(_slide(last, across), _slide(last.T, up.T).T) + bend
        better = onward < np.minimum(last, min(WALL, (last + goal).min())) - _SAVING
        if not better.any():
            return layers
        layers.append(np.where(better, onward, last))


def _slide(cost: Array, running: Array) -> Array:
    """Return the least cost of each crossing after one more leg along its row."""
    rightwards = np.minimum.accumulate(cost - running, axis=1) + running
    leftwards = np.minimum.accumulate((cost + running)[:, ::-1], axis=1)[:, ::-1] - running
    slid: Array = np.minimum(rightwards, leftwards)
    return slid


def _trace(layers: list[Array], goal: Array, across: Array, up: Array) -> list[tuple[int, int]]:
    """List the row and column of each bend, from the goal back to the start."""
    row, column = divmod(int((layers[-1] + goal).argmin()), goal.shape[1])
    cells = [(row, column)]
    for before, after in zip(layers[-2::-1], layers[:0:-1], strict=True):
        if before[row, column] == after[row, column]:
            continue
        by_row = before[row] + abs(across[row] - across[row, column])
        by_column = before[:, column] + abs(up[:, column] - up[row, column])
        if by_row.min() <= by_column.min():
            column = int(by_row.argmin())
        else:
            row = int(by_column.argmin())
        cells.append((row, column))
    return cells


def _marked(boxes: Sequence[Box], xs: Array, ys: Array) -> Array:
    """Zero at the crossings on the boxes, and infinite elsewhere."""
    marks = np.full((len(ys), len(xs)), np.inf)
    for box in boxes:
        x0, y0, x1, y1 = box.grown(2 * EPSILON)
        marks[slice(*np.searchsorted(ys, [y0, y1])), slice(*np.searchsorted(xs, [x0, x1]))] = 0.0
    return marks


def _distinct(values: Array) -> Array:
    ordered = np.sort(values)
    distinct: Array = ordered[np.diff(ordered, prepend=-np.inf) > EPSILON]
    return distinct


def _halved(places: Array) -> Array:
    halved: Array = np.interp(np.arange(2 * len(places) - 1) / 2, np.arange(len(places)), places)
    return halved


def _outline_lines(inner: BaseGeometry, grid: Grid) -> list[Point]:
    """List the points whose grid lines let a route follow the area's edge."""
    corners = shapely.get_coordinates(inner)
    if (abs(np.diff(corners, axis=0)).min(axis=1) > EPSILON).any():
        x0, y0, x1, y1 = inner.bounds
        corners = np.concatenate([corners, np.linspace((x0, y0), (x1, y1), _SLANT_LINES)])
    inexact = 2 * EPSILON  # by which `inner` was let out
    return [
        point
        for x, y in corners.tolist()
        for point in (
            (grid.down(x + inexact), grid.down(y + inexact)),
            (grid.up(x - inexact), grid.up(y - inexact)),
        )
    ]
