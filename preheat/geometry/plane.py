"""Points and boxes in the plane. Angles are degrees, anticlockwise from the x axis."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]
Point3 = tuple[float, float, float]
Segment = tuple[Point, Point]
EPSILON = 1e-6
_TOUCH = 1e-9  # of a segment's length


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def at(cls, point: Point) -> "Box":
        return cls(*point, *point)

    @classmethod
    def union(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Point, Point, Point, Point]:
        """Anticlockwise from the bottom left."""
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def moved(self, by: Point) -> "Box":
        return Box(self.left + by[0], self.bottom + by[1], self.right + by[0], self.top + by[1])

    def overlaps(self, other: "Box") -> bool:
        """Boxes that only touch do not overlap."""
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    def is_entered_by(self, other: "Box") -> bool:
        """Tell whether `other`, which may be a line or a point, reaches inside by more than rounding."""
        return (
            other[2] > self[0] + EPSILON
            and other[0] < self[2] - EPSILON
            and other[3] > self[1] + EPSILON
            and other[1] < self[3] - EPSILON
        )

    def surrounds(self, point: Point) -> bool:
        return self.is_entered_by(Box.at(point))

    def holds(self, other: "Box") -> bool:
        return self[0] <= other[0] and self[1] <= other[1] and other[2] <= self[2] and other[3] <= self[3]

    def is_cut_by(self, start: Point, end: Point) -> bool:
        """Tell whether the segment passes through the inside of the box (Liang and Barsky's clipping)."""
        enters, leaves = 0.0, 1.0
        for axis in (0, 1):
            low, high, step = self[axis] - start[axis], self[axis + 2] - start[axis], end[axis] - start[axis]
            if step:
                first, last = (low / step, high / step) if step > 0 else (high / step, low / step)
                enters, leaves = max(enters, first), min(leaves, last)
            elif low >= 0 or high <= 0:
                return False
        return enters < leaves


def add(point: Point, by: Point) -> Point:
    return point[0] + by[0], point[1] + by[1]


def polar(origin: Point, angle: float, distance: float) -> Point:
    return add(origin, rotate((distance, 0.0), angle))


def rotate(point: Point, angle: float) -> Point:
    """Turn a point about the origin. Right angles are exact.

    >>> rotate((2.0, 1.0), 90)
    (-1.0, 2.0)
    """
    if not angle:
        return point
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    if angle % 90 == 0:
        cos, sin = round(cos), round(sin)
    return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos


def heading(start: Point, end: Point) -> float:
    """Give the direction from one point to another, from 0 up to 360."""
    return round(math.degrees(math.atan2(end[1] - start[1], end[0] - start[0])), 6) % 360


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def readable(angle: float) -> float:
    """Return the direction along a line in which text reads from the bottom or the right of the sheet.

    >>> [readable(angle) for angle in (0, 90, 180, 270, 300)]
    [0, 90, 0, 90, -60]
    """
    return 90 - (90 - angle) % 180


def crossing(first: Segment, second: Segment) -> tuple[float, float] | None:
    """Find how far along each of two segments they cross, if they do.

    >>> crossing(((0, 0), (4, 0)), ((1, -1), (1, 1)))
    (0.25, 0.5)
    """
    ((x, y), (far_x, far_y)), ((u, v), (far_u, far_v)) = first, second
    turn = (far_x - x) * (far_v - v) - (far_y - y) * (far_u - u)
    if abs(turn) < 1e-6:
        return None
    one = ((u - x) * (far_v - v) - (v - y) * (far_u - u)) / turn
    other = ((u - x) * (far_y - y) - (v - y) * (far_x - x)) / turn
    return (one, other) if all(-_TOUCH <= share <= 1 + _TOUCH for share in (one, other)) else None


def cross(first: Segment, second: Segment) -> bool:
    """Tell whether two segments cross. Touching is not crossing.

    >>> cross(((0, 0), (2, 2)), ((0, 2), (2, 0))), cross(((0, 0), (1, 1)), ((0, 2), (2, 0)))
    (True, False)
    """
    shares = crossing(first, second)
    return shares is not None and all(_TOUCH < share < 1 - _TOUCH for share in shares)


def edges(points: Sequence[Point], closed: bool = False) -> list[Segment]:
    return list(pairwise([*points, points[0]] if closed else points))


def hatch_lines(outline: Sequence[Point], angle: float, spacing: float) -> Iterator[Segment]:
    """Yield the parts of a family of parallel lines that lie inside a polygon."""
    crossings: dict[int, list[float]] = {}
    for (x0, y0), (x1, y1) in edges([rotate(point, -angle) for point in outline], closed=True):
        for line in range(math.ceil(min(y0, y1) / spacing), math.ceil(max(y0, y1) / spacing)):
            crossings.setdefault(line, []).append(x0 + (x1 - x0) * (line * spacing - y0) / (y1 - y0))
    for line, xs in sorted(crossings.items()):
        xs.sort()
        for start, end in zip(xs[::2], xs[1::2], strict=True):
            yield rotate((start, line * spacing), angle), rotate((end, line * spacing), angle)
