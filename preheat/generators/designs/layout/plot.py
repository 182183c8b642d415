"""The roof or ground that the array may stand on, with what is in the way. All is in the banks' own axes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.generators.designs.geometry.axes import Axes, boxes_over
from preheat.generators.designs.geometry.plan import Grid
from preheat.generators.designs.geometry.routing import Router
from preheat.geometry.plane import Box, Point, Point3, between
from preheat.geometry.roof import Roof, points_of

# Heights above the surface, in modules, of a bank, of the mains that pass under it, and of each further tier.
RACK_HEIGHTS = (2.0, 1.0, 0.5)
FLUSH_HEIGHTS = (0.85, 0.25, 0.0)
BURIED_LEVEL = -3  # modules, of a ground array's mains
SQUARE_WAYS = ((1, 0), (-1, 0), (0, 1), (0, -1))
_INSIDE_OBSTRUCTION = 10.0  # the rate of a route that has to start in one, such as a stair bulkhead
_NUDGE = 1e-3  # m to either side of a face's edge, where its heights are read


@dataclass(frozen=True)
class Plot:
    axes: Axes
    azimuth: float  # that the banks face
    outline: BaseGeometry  # that pipes keep to
    stands: tuple[BaseGeometry, ...]  # that banks keep to, one for each level
    level: float  # of its surface, or of the lowest part of the roof round the chase
    obstructions: tuple[BaseGeometry, ...]
    shade: BaseGeometry  # where a bank would be shaded at the winter solstice
    chase: Point  # where the pipes leave for the equipment room
    walkways: tuple[Box, ...] = ()  # those that the brief states
    access: Point | None = None
    roof: Roof | None = None  # where it has faces
    grade: float = 0.0  # the rise of the stands toward the back, over the run
    flush: bool = False
    buried: bool = False
    drains: bool = False  # whether all its pipe must fall to the chase
    building: BaseGeometry | None = None  # that the equipment room is in
    headroom: float = math.inf  # under its roof
    slack: float = 0.0  # by which the brief's corners were moved on to the grid
    riser_ways: tuple[tuple[int, int], ...] = SQUARE_WAYS  # in which they may line up from the chase
    top_tier: int = 0  # mains that cross lie in tiers, and the banks stand higher to clear them

    @property
    def grid(self) -> Grid:
        return self.axes.grid

    @property
    def bank_height(self) -> float:
        """Give the height of the banks and their manifolds above the surface."""
        bank, _, tier = FLUSH_HEIGHTS if self.flush else RACK_HEIGHTS
        return (bank + self.top_tier * tier * (not self.buried)) * self.grid.module

    def main_height(self, tier: int = 0) -> float:
        _, main, step = FLUSH_HEIGHTS if self.flush else RACK_HEIGHTS
        if self.buried:
            return (BURIED_LEVEL - tier * step) * self.grid.module - self.level
        return (main + tier * step) * self.grid.module

    def surface(self, point: Point) -> float:
        return self.roof.height_at(*point) if self.roof else self.level

    def draped(self, path: Sequence[Point], height: float) -> list[Point3]:
        """Lay a path at a height above the surface, with a bend at each ridge and a riser at each step."""
        laid = [(*path[0], self.surface(path[0]) + height)]
        for start, end in pairwise(path):
            line = shapely.LineString([start, end])
            if self.roof and line.length and self._seams.intersects(line):
                met = shapely.points(points_of(self._seams.intersection(line)))
                nudge = _NUDGE / line.length
                for share in sorted(set(line.project(met, normalized=True).round(6).tolist())):
                    sides = (between(start, end, min(1, max(0, share + way * nudge))) for way in (-1, 1))
                    before, after = (self.surface(side) + height for side in sides)
                    heights = (before, after) if abs(before - after) > 10 * _NUDGE else (max(before, after),)
                    laid += [(*between(start, end, share), z) for z in heights]
            laid.append((*end, self.surface(end) + height))
        return laid

    def bank_levels(self, footprints: Sequence[Box], rise: float) -> list[float]:
        """Give the level of each bank's bottom edge. Those on one stand lie on one plane."""
        if self.roof is None:
            return [self.level + self.bank_height] * len(footprints)
        if self.flush:
            return [self.surface((box.centre[0], box.bottom)) + self.bank_height for box in footprints]
        homes = [int(shapely.distance(shapely.Point(box.centre), self.stands).argmin()) for box in footprints]
        planes: dict[int, float] = {}
        for home, box in zip(homes, footprints, strict=True):
            for face in self.roof.faces:
                for x, y in points_of(face.shape.intersection(shapely.box(*box))):
                    own = face.height_at(x, y) - self.grade * y
                    planes[home] = max(own, planes.get(home, own))
        lift = self.bank_height + max(0.0, self.grade * footprints[0].height - rise)
        return [
            planes[home] + self.grade * box.bottom + lift for home, box in zip(homes, footprints, strict=True)
        ]

    @cached_property
    def _seams(self) -> BaseGeometry:
        return shapely.union_all([face.shape.boundary for face in self.roof.faces] if self.roof else [])

    @cached_property
    def walkable(self) -> BaseGeometry:
        """The roof, parted at each step between its levels."""
        if self.roof is None:
            return self.outline
        inside = (points_of(face.shape.representative_point())[0] for face in self.roof.faces)
        levels = dict.fromkeys(self.roof.level_at(*point) for point in inside)
        if len(levels) == 1:
            return self.outline
        return shapely.union_all([level.buffer(-10 * _NUDGE, join_style="mitre") for level in levels])

    @cached_property
    def solids(self) -> list[Box]:
        return boxes_over(self.obstructions, self.grid)

    @cached_property
    def marks(self) -> list[Point]:
        """The corners that a well-placed array is likely to come up against."""
        corners = [corner for stand in self.stands for corner in points_of(stand)]
        return [
            *corners,
            *(corner for each in self.obstructions for corner in Box(*each.bounds).corners[::2]),
        ]

    def risers(self, count: int) -> list[Point]:
        """Place so many pipes to pass down, in a line from the chase that stays in the open."""
        x, y = map(self.grid.nearest, self.chase)
        steps = [index * self.grid.module for index in range(count)]
        # Mains that drain cannot step round one another's risers, so those line up the slope.
        ways = ((0, 1),) if self.drains and self.grade > 0 else self.riser_ways
        lines = [[(x + dx * step, y + dy * step) for step in steps] for dx, dy in ways]
        return max(lines, key=lambda line: round(self._elbow_room(line[-1]), 3))

    def _elbow_room(self, point: Point) -> float:
        """Measure how far the point is from anything that it should keep off, up to what is plenty."""
        spot = shapely.Point(point)
        to_edge = spot.distance(self.walkable.boundary) * (1 if self.outline.covers(spot) else -1)
        others = [*self.obstructions, *(shapely.box(*box) for box in self.walkways)]
        others += [shapely.Point(self.access)] if self.access else []
        return float(min(to_edge, *(spot.distance(other) for other in others), 3 * self.grid.module))

    def router(self, margin: float, doors: list[Point], walking_from_edge: float | None = None) -> Router:
        """Make a router that keeps `margin` from obstructions and edges, or for a walkway more."""
        keep_off = {box: self.grid.outwards(box.grown(margin)) for box in self.solids}
        entered = [box for box in self.solids if any(map(keep_off[box].surrounds, doors))]
        area = self.outline if walking_from_edge is None else self.walkable
        router = Router.inside(area, margin + (walking_from_edge or 0.0), self.grid, doors)
        router = router.avoiding(entered, 0, _INSIDE_OBSTRUCTION)
        return router.avoiding([box for box in self.solids if box not in entered], margin)

    def free_for_banks(self, margin: float, reserved: list[Box]) -> BaseGeometry:
        """Find what is unshaded, `margin` from edges and obstructions, and off walkways and `reserved`."""
        near = shapely.buffer(
            self.obstructions, margin, cap_style="square", join_style="mitre", mitre_limit=1.5
        )
        boxes = [shapely.box(*box) for box in (*self.walkways, *reserved)]
        inner = shapely.union_all(shapely.buffer(self.stands, -margin, join_style="mitre"))
        return inner.difference(shapely.union_all([self.shade, *near, *boxes]))
