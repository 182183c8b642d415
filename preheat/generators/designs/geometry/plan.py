"""Measure square paths in plan, and keep their coordinates on a round grid. Metres."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

from preheat.geometry.plane import EPSILON, Box, Point, Point3
from preheat.schema.units import FOOT, Units

Path = tuple[Point, ...]
P = TypeVar("P", Point, Point3)


@dataclass(frozen=True)
class Grid:
    """Customary dimensions are counted in `module`s, a foot or 300 mm, and rounded to a `step`."""

    module: float
    step: float

    @classmethod
    def of(cls, units: Units) -> "Grid":
        return cls(FOOT, FOOT / 2) if units == "ip" else cls(0.3, 0.05)

    def up(self, length: float) -> float:
        return math.ceil(length / self.step - EPSILON) * self.step

    def down(self, length: float) -> float:
        return math.floor(length / self.step + EPSILON) * self.step

    def nearest(self, length: float) -> float:
        return round(length / self.step) * self.step

    def outwards(self, box: Box) -> Box:
        return Box(self.down(box.left), self.down(box.bottom), self.up(box.right), self.up(box.top))


def square_distance(a: Point, b: Point) -> float:
    """Return the length of a square run between two points."""
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


def length_of(path: Sequence[P]) -> float:
    return sum(math.dist(a, b) for a, b in pairwise(path))


def legs_of(path: Sequence[Point]) -> list[Box]:
    return [Box.around(leg) for leg in pairwise(path)]


def straightened(path: Iterable[P]) -> tuple[P, ...]:
    """Return the path with only its ends and its bends.

    >>> straightened([(0, 0), (1, 0), (1, 0), (3, 0), (3, 2)])
    ((0, 0), (3, 0), (3, 2))
    """
    kept: list[P] = []
    for point in path:
        if kept and math.dist(kept[-1], point) < EPSILON:
            continue
        if len(kept) > 1 and length_of([kept[-2], kept[-1], point]) < math.dist(kept[-2], point) + EPSILON**2:
            kept.pop()
        kept.append(point)
    return tuple(kept)
