"""Fit staggered rows to an irregular plot, each with as many banks as it holds."""

import math
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from itertools import combinations, pairwise

from preheat.generators.designs.geometry.plan import square_distance
from preheat.generators.designs.geometry.strips import Span, shared
from preheat.generators.designs.layout.placement import BankRow, BankRows, UsableArea
from preheat.geometry.plane import EPSILON, Point

_SAMPLES = 100  # places at which the plot's width is sampled, from front to back
_MOST_WINDOW_SIDES = 7


def capacity(usable: UsableArea) -> int:
    """Return the most banks that the usable area holds, however they would be piped."""
    return _banks(_fullest(usable, (usable.strips.bounds.left, usable.strips.bounds.right), broken=True))


def staggered(usable: UsableArea, banks: int, near: Point) -> list[BankRows]:
    """List the ways to stand so many banks, those that need least pipe to reach `near` first."""
    if capacity(usable) < banks:
        return []
    found = dict.fromkeys(
        rows
        for window in combinations(_window_sides(usable), 2)
        for broken in (False, True)
        for rows in _selections(_fullest(usable, window, broken), banks)
    )
    return sorted(found, key=lambda rows: _sprawl(usable, rows, near))


def _banks(rows: BankRows) -> int:
    return sum(len(row.xs) for row in rows)


def _window_sides(usable: UsableArea) -> list[float]:
    """List places at which to cut the plot into a simpler piece."""
    bounds, margin = usable.strips.bounds, usable.spacing.margin
    even = [bounds.left + (bounds.right - bounds.left) * share for share in (1 / 2, 1 / 4, 3 / 4)]
    sides = [bounds.left, bounds.right]
    for x in (*(x + way * margin for x, _ in usable.plot.marks for way in (-1, 1)), *even):
        if bounds.left < x < bounds.right and all(abs(x - side) > usable.width / 4 for side in sides):
            sides.append(x)
    return sorted(sides[:_MOST_WINDOW_SIDES])


@lru_cache(maxsize=512)
def _fullest(usable: UsableArea, window: Span, broken: bool) -> BankRows:
    """Return the rows that hold the most banks inside `window`. A `broken` row may go on past an obstruction.

    Each row is either a pitch behind the last, or at a place where the plot opens out.
    """

    def fill(y: float) -> tuple[float, ...]:
        groups = [_packed(usable, span) for span in shared(usable.spans(y), [window], usable.width)]
        return _in_line(usable, groups) if broken else max(groups, key=len, default=())

    @cache
    def starting_at(y: float) -> BankRows:
        xs = fill(y)
        return (BankRow(y, xs), *best_from(y + usable.pitch)) if xs else ()

    def best_from(front: float) -> BankRows:
        if front > usable.strips.bounds.top:
            return ()
        ys = [front, *(y for y in openings if y > front)]
        return max((starting_at(round(y, 9)) for y in ys), key=_banks)

    openings = sorted([*_openings(usable, fill), *(row.y for row in usable.taken)])
    return best_from(usable.plot.grid.up(usable.strips.bounds.bottom))


def _openings(usable: UsableArea, fill: Callable[[float], tuple[float, ...]]) -> Iterator[float]:
    """Yield each place on the grid at which a row holds more than it does just in front."""
    grid = usable.plot.grid
    counts = [(y, len(fill(y))) for y in usable.front_edges(_SAMPLES)]
    for (low, fewer), (high, more) in pairwise(counts):
        if more > fewer:
            while high - low > 1.5 * grid.step:
                middle = grid.nearest((low + high) / 2)
                low, high = (low, middle) if len(fill(middle)) >= more else (middle, high)
            yield high


def _packed(usable: UsableArea, span: Span) -> tuple[float, ...]:
    first = usable.plot.grid.up(span[0])
    count = math.floor((span[1] - first - usable.width) / usable.stride + EPSILON) + 1
    return tuple(first + index * usable.stride for index in range(count))


def _in_line(usable: UsableArea, groups: list[tuple[float, ...]]) -> tuple[float, ...]:
    """Return the groups as one row, less any bank that would crowd the one before it."""
    xs: list[float] = []
    for x in (x for group in groups for x in group):
        if not xs or x - xs[-1] >= usable.stride - EPSILON:
            xs.append(x)
    return tuple(xs)


def _selections(rows: BankRows, banks: int) -> Iterator[BankRows]:
    """Yield each run of neighbouring rows that holds the banks, cut back from either end."""
    for first in range(len(rows)):
        ends = range(first + 1, len(rows) + 1)
        chosen = next((rows[first:end] for end in ends if _banks(rows[first:end]) >= banks), None)
        if chosen is None:
            return
        counts = [len(row.xs) for row in chosen]
        while sum(counts) > banks:
            counts[counts.index(max(counts))] -= 1
        yield tuple(
            BankRow(row.y, row.xs[:count]) for row, count in zip(chosen, counts, strict=True) if count
        )
        yield tuple(
            BankRow(row.y, row.xs[-count:]) for row, count in zip(chosen, counts, strict=True) if count
        )


def _sprawl(usable: UsableArea, rows: BankRows, near: Point) -> float:
    """Return a rough length of the pipe that the rows need."""
    box = usable.box(rows)
    to_chase = min(square_distance(corner, near) for corner in box.corners)
    return 2 * to_chase + (len(rows) + 1) * (box.right - box.left) + 3 * (box.top - box.bottom)
