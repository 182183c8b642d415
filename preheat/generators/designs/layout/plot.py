"""The roof or ground that the array may stand on, with what is in the way."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.generators.designs.geometry.plan import Grid
from preheat.generators.designs.geometry.routing import Router
from preheat.geometry.plane import EPSILON, Box, Point
from preheat.geometry.roof import roof_of
from preheat.model import shade as roof
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.thermal.solstice import sun_path

# Heights above the roof or ground, in modules. The mains pass under the manifolds.
MAIN_HEIGHT = 1
BANK_HEIGHT = 2
_TIER_HEIGHT = 0.5  # from a main to one that passes over it
_PIERS = 1  # that a ground array stands on, clear of grass and snow
_BUILDING_HEIGHT = 20  # allowed for the shadow of an equipment room that stands beside a ground array
_GROUND_REACH = 1000  # how far from the equipment room a ground array may go
_INSIDE_OBSTRUCTION = 10.0  # the rate of a route that has to start in one, such as a stair bulkhead
_SQUARE_WAYS = ((1, 0), (-1, 0), (0, 1), (0, -1))


@dataclass(frozen=True)
class Plot:
    grid: Grid
    outline: BaseGeometry
    level: float  # of its surface
    solids: tuple[Box, ...]
    shade: BaseGeometry  # where a bank would be shaded at the winter solstice, or off the site's plot
    walkways: tuple[Box, ...]  # those that the brief states
    chase: Point  # where the pipes leave for the equipment room
    access: Point | None
    riser_ways: tuple[tuple[int, int], ...] = _SQUARE_WAYS  # in which they may line up from the chase
    top_tier: int = 0  # mains that cross lie in tiers, and the banks stand higher to clear them

    def main_level(self, tier: int = 0) -> float:
        return self.level + (MAIN_HEIGHT + tier * _TIER_HEIGHT) * self.grid.module

    @property
    def bank_level(self) -> float:
        return self.level + (BANK_HEIGHT + self.top_tier * _TIER_HEIGHT) * self.grid.module

    @cached_property
    def marks(self) -> list[Point]:
        """The corners that a well-placed array is likely to come up against."""
        corners = [(x, y) for x, y in shapely.get_coordinates(self.outline).tolist()]
        return [*corners, *(corner for box in self.solids for corner in box.corners[::2])]

    def risers(self, count: int) -> list[Point]:
        """Places for so many pipes to pass down, in a line from the chase that stays in the open."""
        x, y = map(self.grid.nearest, self.chase)
        steps = [index * self.grid.module for index in range(count)]
        lines = [[(x + dx * step, y + dy * step) for step in steps] for dx, dy in self.riser_ways]
        return max(lines, key=lambda line: round(self._elbow_room(line[-1]), 3))

    def _elbow_room(self, point: Point) -> float:
        """How far the point is from anything that it should keep off, up to what is plenty."""
        spot = shapely.Point(point)
        to_edge = spot.distance(self.outline.boundary) * (1 if self.outline.covers(spot) else -1)
        others = [shapely.box(*box) for box in (*self.solids, *self.walkways)]
        others += [shapely.Point(self.access)] if self.access else []
        return float(min(to_edge, *(spot.distance(other) for other in others), 3 * self.grid.module))

    def router(self, margin: float, doors: list[Point], from_edge: float = 0.0) -> Router:
        """Make a router that keeps `margin` from obstructions and `from_edge` more from edges."""
        keep_off = {box: self.grid.outwards(box.grown(margin)) for box in self.solids}
        entered = [box for box in self.solids if any(map(keep_off[box].surrounds, doors))]
        router = Router.inside(self.outline, margin + from_edge, self.grid, doors)
        router = router.avoiding(entered, 0, _INSIDE_OBSTRUCTION)
        return router.avoiding([box for box in self.solids if box not in entered], margin)

    def free_for_banks(self, margin: float, reserved: list[Box]) -> BaseGeometry:
        """Unshaded, `margin` from edges and obstructions, and off the walkways and `reserved` boxes."""
        boxes = [*(box.grown(margin) for box in self.solids), *self.walkways, *reserved]
        taken = shapely.union_all([self.shade, *(shapely.box(*box) for box in boxes)])
        return self.outline.buffer(-margin, join_style="mitre").difference(taken)


def plot_of(design: Design, grid: Grid) -> Plot:
    """Raises MissingFactError where the design does not describe it."""
    blocks = roof.obstructions(design)
    if roof.on_ground(design):
        return _ground(design, blocks, grid)
    outline = roof_of(design).outline
    level = need(design.roof.elevation, "roof.elevation")
    access = design.roof.access if isinstance(design.roof.access, tuple) else None
    walkways = tuple(
        Box.around(leg).grown((walkway.width or 3 * grid.module) / 2)
        for walkway in design.roof.walkways or ()
        for leg in _short_legs(walkway.path or (), grid)
    )
    # A neighbour that does not rise above the roof is in nobody's way.
    solids = tuple(Box(*block.footprint.bounds) for block in blocks if block.on_roof or block.top > level)
    shade = _shade(design, roof.shading_blocks(design), level + BANK_HEIGHT * grid.module)
    chase = _chase(design, outline, grid)
    return Plot(grid, outline, level, solids, shade, walkways, chase, access)


def _ground(design: Design, blocks: list[roof.Block], grid: Grid) -> Plot:
    """Open ground in front of the equipment room, or all round it where the brief places it."""
    reach, room, level = _GROUND_REACH * grid.module, design.equipment_room.outline, _PIERS * grid.module
    if room is None:
        chase, outline = (0.0, -grid.module), shapely.box(-reach, -reach, reach, 0)
    else:
        walls = grid.outwards(Box.around(room))
        chase, outline = (
            ((walls.left + walls.right) / 2, walls.bottom - grid.module),
            shapely.box(*walls.grown(reach)),
        )
        height = _BUILDING_HEIGHT * grid.module
        blocks = [*blocks, roof.Block("room", shapely.box(*walls), height, 0.0, ("site", "obstructions", 0))]
    solids = tuple(Box(*block.footprint.bounds) for block in blocks)
    shade = _shade(design, blocks, level + BANK_HEIGHT * grid.module)
    if design.site.plot:
        shade = shade.union(outline.difference(shapely.Polygon(design.site.plot)))
    return Plot(grid, outline, level, solids, shade, (), chase, None, riser_ways=_SQUARE_WAYS[:1])


def _short_legs(path: tuple[Point, ...], grid: Grid) -> list[tuple[Point, Point]]:
    """The path's legs, with each slanting one cut up so that boxes can follow it."""
    legs: list[tuple[Point, Point]] = []
    for (x0, y0), (x1, y1) in pairwise(path):
        pieces = max(1, math.ceil(min(abs(x1 - x0), abs(y1 - y0)) / (3 * grid.module)))
        points = [(x0 + (x1 - x0) * i / pieces, y0 + (y1 - y0) * i / pieces) for i in range(pieces + 1)]
        legs += pairwise(points)
    return legs


def _shade(design: Design, blocks: list[roof.Block], level: float) -> BaseGeometry:
    # A winter shadow's tip curves away from its caster, so half-hourly chords can only overstate it.
    suns = sun_path(need(design.site.latitude, "site.latitude"), need(design.array.azimuth, "array.azimuth"))
    shadows = [roof.shadow(block, level, suns[::6]) for block in blocks]
    return (
        shapely.union_all(shadows).buffer(1e3 * EPSILON, join_style="mitre", mitre_limit=2).simplify(EPSILON)
    )


def _chase(design: Design, outline: BaseGeometry, grid: Grid) -> Point:
    """Where the brief says, else over the equipment room, else near the way up."""
    if isinstance(design.roof.chase, tuple):
        return design.roof.chase
    inner = outline.buffer(-3 * grid.module, join_style="mitre")
    choices = outline if inner.is_empty else inner
    if design.equipment_room.outline:
        room = shapely.Polygon(design.equipment_room.outline)
        near = room.representative_point()
    elif isinstance(design.roof.access, tuple):
        near = shapely.Point(design.roof.access)
    else:
        near = shapely.Point(outline.centroid.x, outline.bounds[3])
    busy = [block.footprint for block in roof.roof_obstructions(design)]
    busy += [shapely.Point(design.roof.access)] if isinstance(design.roof.access, tuple) else []
    clear = choices.difference(shapely.union_all(busy).buffer(5 * grid.module, cap_style="square"))
    x, y = shapely.shortest_line(choices if clear.is_empty else clear, near).coords[0]
    return grid.nearest(x), grid.nearest(y)
