"""Turn points between the sheet and the axes in which an array or a room is laid out."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from preheat.generators.designs.geometry.plan import Grid
from preheat.geometry.plane import Box, Point, Point3, add, edges, heading, rotate

SNAP = 0.004  # m; a turned corner this near the grid was on it before its coordinates were rounded
_SQUARE = 0.5  # degrees
_SLICE = 3  # modules
_MOST_SLICES = 12


@dataclass(frozen=True)
class Axes:
    """Axes that start at `origin` on the sheet, and are turned `rotation` degrees clockwise."""

    grid: Grid
    origin: Point = (0.0, 0.0)
    rotation: float = 0.0

    def on_sheet(self, point: Point) -> Point:
        return add(self.origin, rotate(point, -self.rotation))

    def lifted(self, point: Point, z: float) -> Point3:
        return (*self.on_sheet(point), z)

    def exactly(self, point: Sequence[float]) -> Point:
        """Turn a point of the sheet into these axes."""
        return rotate((point[0] - self.origin[0], point[1] - self.origin[1]), self.rotation)

    def point(self, point: Sequence[float]) -> Point:
        """Turn a point of the sheet into these axes, and put it on the grid if it nearly is."""
        x, y = (
            self.grid.nearest(each) if abs(each - self.grid.nearest(each)) < SNAP else round(each, 4)
            for each in self.exactly(point)
        )
        return x, y

    def shape_from(self, other: "Axes", shape: BaseGeometry) -> BaseGeometry:
        """Turn a shape from other axes into these."""
        return self.shape(
            shapely.transform(shape, lambda points: np.reshape([*map(other.on_sheet, points)], (-1, 2)))
        )

    def shape(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, lambda points: np.reshape([*map(self.point, points)], (-1, 2)))


def square_rotation(corners: Sequence[Point]) -> float:
    """Find the clockwise turn that sets axes square to most of an outline, with x along its first such side.

    >>> square_rotation([(0, 0), (9, 0), (9, 4), (0, 4)]), square_rotation([(0, 0), (5, -5), (7, -3), (2, 2)])
    (0.0, 45.0)
    """
    sides = [(math.dist(*side), heading(*side)) for side in edges(corners, closed=True)]

    def square_to(way: float) -> list[tuple[float, float]]:
        turns = ((length, (other - way + 45) % 90 - 45) for length, other in sides)
        return [(length, turn) for length, turn in turns if abs(turn) < _SQUARE]

    way = max((way for _, way in sides), key=lambda way: round(sum(each for each, _ in square_to(way)), 1))
    lengths, turns = zip(*square_to(way), strict=True)
    return tidy_angle(-way - float(np.average(turns, weights=np.square(lengths))))


def tidy_angle(angle: float) -> float:
    """Round an angle that was measured from rounded corners, and bring it within half a turn."""
    angle = 180 - (180 - angle) % 360
    return float(round(angle) if abs(angle - round(angle)) < 0.012 else round(angle, 2)) + 0.0


def boxes_over(shapes: Iterable[BaseGeometry], grid: Grid) -> list[Box]:
    """Cover shapes with boxes: one for a shape that nearly fills it, and else one for each slice."""
    found = []
    for shape in shapes:
        box = Box(*shape.bounds)
        if box.width * box.height - shape.area < (2 * _SLICE * grid.module) ** 2:
            found.append(box)
            continue
        ys = sorted({y for _, y in shapely.get_coordinates(shape).tolist()})
        is_square = (abs(np.diff(shapely.get_coordinates(shape), axis=0)).min(axis=1) < SNAP).all()
        if not is_square:
            count = min(_MOST_SLICES, math.ceil(box.height / (_SLICE * grid.module)))
            ys = np.linspace(box.bottom, box.top, count + 1).tolist()
        for bottom, top in pairwise(ys):
            parts = shapely.get_parts(shape.intersection(shapely.box(box.left, bottom, box.right, top)))
            found += [Box(*part.bounds) for part in parts if part.area or not shape.area]
    return found
