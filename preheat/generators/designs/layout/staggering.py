"""Rows that follow an awkward plot, each with as many banks as it holds."""

import math
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from itertools import combinations, pairwise

from preheat.generators.designs.geometry.plan import EPSILON, Point, square_distance
from preheat.generators.designs.geometry.strips import Span, shared
from preheat.generators.designs.layout.placement import Floor, Row, Rows

_SAMPLES = 100  # places at which the plot's width is sampled, from front to back
_MOST_WINDOW_SIDES = 7


def capacity(floor: Floor) -> int:
    """The most banks that the floor holds, however they would be piped."""
    return _banks(_fullest(floor, (floor.strips.bounds.x0, floor.strips.bounds.x1), broken=True))


def staggered(floor: Floor, banks: int, near: Point) -> list[Rows]:
    """Ways to stand so many banks, with those that need least pipe to reach `near` first."""
    if capacity(floor) < banks:
        return []
    found = dict.fromkeys(
        rows
        for window in combinations(_window_sides(floor), 2)
        for broken in (False, True)
        for rows in _selections(_fullest(floor, window, broken), banks)
    )
    return sorted(found, key=lambda rows: _sprawl(floor, rows, near))


def _banks(rows: Rows) -> int:
    return sum(len(row.xs) for row in rows)


def _window_sides(floor: Floor) -> list[float]:
    """Places at which to cut the plot into a simpler piece."""
    bounds, margin = floor.strips.bounds, floor.spacing.margin
    even = [bounds.x0 + (bounds.x1 - bounds.x0) * share for share in (1 / 2, 1 / 4, 3 / 4)]
    sides = [bounds.x0, bounds.x1]
    for x in (*(x + way * margin for x, _ in floor.plot.marks for way in (-1, 1)), *even):
        if bounds.x0 < x < bounds.x1 and all(abs(x - side) > floor.width / 4 for side in sides):
            sides.append(x)
    return sorted(sides[:_MOST_WINDOW_SIDES])


@lru_cache(maxsize=512)
def _fullest(floor: Floor, window: Span, broken: bool) -> Rows:
    """The rows that hold the most banks inside `window`. A `broken` row may go on past an obstruction.

    Each row is either a pitch behind the last, or at a place where the plot opens out.
    """

    def fill(y: float) -> tuple[float, ...]:
        groups = [_packed(floor, span) for span in shared(floor.spans(y), [window], floor.width)]
        return _in_line(floor, groups) if broken else max(groups, key=len, default=())

    @cache
    def starting_at(y: float) -> Rows:
        xs = fill(y)
        return (Row(y, xs), *best_from(y + floor.pitch)) if xs else ()

    def best_from(front: float) -> Rows:
        if front > floor.strips.bounds.y1:
            return ()
        ys = [front, *(y for y in openings if y > front)]
        return max((starting_at(round(y, 9)) for y in ys), key=_banks)

    openings = sorted([*_openings(floor, fill), *(row.y for row in floor.taken)])
    return best_from(floor.plot.grid.up(floor.strips.bounds.y0))


def _openings(floor: Floor, fill: Callable[[float], tuple[float, ...]]) -> Iterator[float]:
    """Each place on the grid at which a row holds more than it does just in front."""
    grid = floor.plot.grid
    counts = [(y, len(fill(y))) for y in floor.front_edges(_SAMPLES)]
    for (low, fewer), (high, more) in pairwise(counts):
        if more > fewer:
            while high - low > 1.5 * grid.step:
                middle = grid.nearest((low + high) / 2)
                low, high = (low, middle) if len(fill(middle)) >= more else (middle, high)
            yield high


def _packed(floor: Floor, span: Span) -> tuple[float, ...]:
    first = floor.plot.grid.up(span[0])
    count = math.floor((span[1] - first - floor.width) / floor.stride + EPSILON) + 1
    return tuple(first + index * floor.stride for index in range(count))


def _in_line(floor: Floor, groups: list[tuple[float, ...]]) -> tuple[float, ...]:
    """The groups as one row, less any bank that would crowd the one before it."""
    xs: list[float] = []
    for x in (x for group in groups for x in group):
        if not xs or x - xs[-1] >= floor.stride - EPSILON:
            xs.append(x)
    return tuple(xs)


def _selections(rows: Rows, banks: int) -> Iterator[Rows]:
    """Each run of neighbouring rows that holds the banks, with its longest rows cut back from either end."""
    for first in range(len(rows)):
        ends = range(first + 1, len(rows) + 1)
        chosen = next((rows[first:end] for end in ends if _banks(rows[first:end]) >= banks), None)
        if chosen is None:
            return
        counts = [len(row.xs) for row in chosen]
        while sum(counts) > banks:
            counts[counts.index(max(counts))] -= 1
        yield tuple(Row(row.y, row.xs[:count]) for row, count in zip(chosen, counts, strict=True) if count)
        yield tuple(Row(row.y, row.xs[-count:]) for row, count in zip(chosen, counts, strict=True) if count)


def _sprawl(floor: Floor, rows: Rows, near: Point) -> float:
    """A rough length of the pipe that the rows need."""
    box = floor.box(rows)
    to_chase = min(square_distance(corner, near) for corner in box.corners)
    return 2 * to_chase + (len(rows) + 1) * (box.x1 - box.x0) + 3 * (box.y1 - box.y0)
