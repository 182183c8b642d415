"""Points, boxes and square paths in plan, and the grid that keeps their coordinates round. Metres."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeVar

from preheat.schema.units import FOOT, Units

Point = tuple[float, float]
Point3 = tuple[float, float, float]
Path = tuple[Point, ...]
P = TypeVar("P", Point, Point3)

EPSILON = 1e-6


class Box(NamedTuple):
    x0: float
    y0: float
    x1: float
    y1: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def at(cls, point: Point) -> "Box":
        return cls(*point, *point)

    @property
    def corners(self) -> Path:
        return (self.x0, self.y0), (self.x1, self.y0), (self.x1, self.y1), (self.x0, self.y1)

    def grown(self, margin: float) -> "Box":
        return Box(self.x0 - margin, self.y0 - margin, self.x1 + margin, self.y1 + margin)

    def overlaps(self, other: "Box") -> bool:
        """Whether `other`, which may be a line or a point, reaches inside. Touching is not overlapping."""
        return (
            other.x1 > self.x0 + EPSILON
            and other.x0 < self.x1 - EPSILON
            and other.y1 > self.y0 + EPSILON
            and other.y0 < self.y1 - EPSILON
        )

    def holds(self, point: Point) -> bool:
        return self.overlaps(Box.at(point))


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
        return Box(self.down(box.x0), self.down(box.y0), self.up(box.x1), self.up(box.y1))


def square_distance(a: Point, b: Point) -> float:
    """The length of a square run between two points."""
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


def length_of(path: Sequence[P]) -> float:
    return sum(math.dist(a, b) for a, b in pairwise(path))


def legs_of(path: Sequence[Point]) -> list[Box]:
    return [Box.around(leg) for leg in pairwise(path)]


def straightened(path: Iterable[P]) -> tuple[P, ...]:
    """The path with only its ends and its bends.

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
