"""Route pipes between the room's assemblies and to the array: overhead, and in tiers where they cross."""

import math
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

import shapely

from preheat.generators.designs.geometry.plan import Path, legs_of, square_distance, straightened
from preheat.generators.designs.geometry.routing import NoRouteError, Router
from preheat.generators.designs.layout.arrays import Arrays
from preheat.generators.designs.layout.reverse_return import CROSSING, Pipe
from preheat.generators.designs.system.array_runs import LONGEST_STRAIGHT
from preheat.generators.designs.system.assemblies import Assembly
from preheat.generators.designs.system.room import Room
from preheat.generators.designs.system.runs import Item, Stop
from preheat.geometry.plane import Box, Point

FLOOR_LEVEL = 1  # modules above the floor, of the pumps and the tanks' bottom ports on their pads
HEADROOM = 2.5  # modules over the tanks, for the tiers of pipe
_TIERS = (0, 0.5, 1, 1.5, 0.25, 0.75, 1.25, 1.75)  # modules above the lowest, in the order of use
_OVER_HEADS = 7.5  # modules
_LOW_RUN = 8.1  # modules; the longest pipe that stays by the floor
_NEAR = 5  # modules round a route's ends, within which it looks for a way
End = tuple[Assembly, str]


@dataclass
class Overhead:
    """Lays one pipe after another. A `rough` one is a plain elbow, which is enough to size equipment by."""

    room: Room
    arrays: Arrays
    tallest: float  # the top of the equipment
    ceiling: float
    rough: bool
    _laid: list[tuple[float, Box]] = field(default_factory=list)  # each leg so far, with its level

    @property
    def level(self) -> float:
        """The lowest tier: over the equipment, and over people's heads where the ceiling allows."""
        foot = self.room.axes.grid.module
        return max(self.tallest + foot / 2, min(_OVER_HEADS * foot, self.ceiling - (HEADROOM - 0.5) * foot))

    @property
    def mains_are_overhead(self) -> bool:
        plot = self.arrays.usable.plot
        return plot.building is not None and not plot.buried

    def between(self, start: End, end: End) -> list[Item]:
        """List the bends from the top of one drop to the top of another."""
        path, level = self._lay(
            self.room[start[0]][start[1]], self.room[end[0]][end[1]], self.level, self._indoors
        )
        return [Stop(self.room.axes.lifted(point, level)) for point in path]

    def along_wall(self, start: End, end: End, level: float) -> list[Item]:
        """Stay at `level` where the way is short and crosses no aisle, and else go overhead."""
        first, last, foot = (
            self.room[start[0]][start[1]],
            self.room[end[0]][end[1]],
            self.room.axes.grid.module,
        )
        barred = [*self.room.fixed, *(each.aisle(2) for each in self.room.placed)]
        barred += [each.box.grown(-0.6 * foot) for each in self.room.placed]
        for corner in (
            ((first[0], last[1]), (last[0], first[1]))
            if square_distance(first, last) < _LOW_RUN * foot
            else ()
        ):
            if not any(box.is_entered_by(leg) for box in barred for leg in legs_of([first, corner, last])):
                return [Stop(self.room.axes.lifted(point, level)) for point in (first, corner)]
        return self.between(start, end)

    def to_array(self, foot: End, main: Pipe) -> list[Item]:
        """List the way from a drop to the top of a main's riser. A return is the same, reversed."""
        plot, axes, foot_long = self.arrays.usable.plot, self.room.axes, self.room.axes.grid.module
        top = plot.surface(main.path[0]) + plot.main_height(main.tier)
        riser = axes.exactly(plot.axes.on_sheet(main.path[0]))
        level = top if plot.buried else self.level
        if plot.building is None and not plot.buried:  # the room stands beside the roof, or on it
            level = min(self.level, max(top, 2 * FLOOR_LEVEL * foot_long))
        path, level = self._lay(self.room[foot[0]][foot[1]], riser, level, self._anywhere)
        items: list[Item] = [Stop(axes.lifted(point, level)) for point in path]
        loops = math.floor(max(0.0, top - level) / (LONGEST_STRAIGHT * foot_long))
        for index in range(loops):
            z = axes.grid.nearest(level + (top - level) * (index + 0.5) / loops)
            items += [Stop(axes.lifted(riser, z)), "expansion-loop"]
        return items

    def _lay(self, start: Point, end: Point, lowest: float, router: Router) -> tuple[Path, float]:
        foot = self.room.axes.grid.module
        path = straightened([start, (end[0], start[1]), end])
        if self.rough:
            return path, lowest
        near = Box.around([start, end]).grown(_NEAR * foot)
        others = [
            box
            for box in self._drops
            if near.holds(box) and min(math.dist(box[:2], at) for at in (start, end)) > foot / 3
        ]
        router = router.avoiding(others, foot / 2, 10 * CROSSING)
        # Even overhead or under the floor, pipe is better in front of the equipment than in line with it.
        boxes = filter(near.is_entered_by, (each.box for each in self.room.placed))
        router = router.avoiding(boxes, 0, CROSSING if lowest < self.level else 1.0)
        beside = [
            leg for level, leg in self._laid if abs(level - lowest) < 2 * foot and near.is_entered_by(leg)
        ]
        with suppress(NoRouteError):  # then the elbow stands, and the check says if it meets anything
            path = router.avoiding(beside, foot / 2, CROSSING / 4).between(start, end)
        legs = legs_of(path)
        met = {
            round(level, 3)
            for level, leg in self._laid
            if any(own.grown(foot / 4).is_entered_by(leg) for own in legs)
        }
        levels = [lowest + math.copysign(tier * foot, lowest) for tier in _TIERS]
        level = next((each for each in levels if round(each, 3) not in met), levels[-1])
        self._laid += [(level, leg) for leg in legs]
        return path, level

    @cached_property
    def _risers(self) -> list[Point]:
        on_sheet = self.arrays.usable.plot.axes.on_sheet
        return [self.room.axes.exactly(on_sheet(riser)) for pair in self.arrays.risers for riser in pair]

    @cached_property
    def _drops(self) -> list[Box]:
        drops = [each[name] for each in self.room.placed for name in each.assembly.drops]
        return [Box.at(point) for point in (*drops, *self._risers)]

    @cached_property
    def _indoors(self) -> Router:
        grid = self.room.axes.grid
        return Router.inside(self.room.floor, grid.module / 4, grid, ()).avoiding(self.room.fixed, 0, 1.0)

    @cached_property
    def _anywhere(self) -> Router:
        """Keep overhead mains within the building, and prefer the room to what lies round it."""
        axes, walls, plot = self.room.axes, Box(*self.room.floor.bounds), self.arrays.usable.plot
        foot = axes.grid.module
        reach = Box.around([*walls.corners, *self._risers]).grown((_NEAR + len(self._risers)) * foot)
        area = shapely.box(*reach)
        if self.mains_are_overhead:
            building = axes.shape_from(plot.axes, plot.outline) | self.room.floor
            area = building if building.geom_type == "Polygon" else area
        inner, outer = walls.grown(-foot / 2), Box(*area.bounds).grown(foot)
        sides = [outer._replace(right=inner.left), outer._replace(left=inner.right)]
        sides += [outer._replace(top=inner.bottom), outer._replace(bottom=inner.top)]
        return Router.inside(area, foot / 4, axes.grid, self._risers).avoiding(sides, 0, 2.0)


def backwards(items: list[Item]) -> list[Item]:
    """Reverse a way, keeping each fitting after the point that it stands at."""
    groups: list[list[Item]] = []
    for item in items:
        groups += [[]] if isinstance(item, Stop) else []
        groups[-1].append(item)
    return [item for group in groups[::-1] for item in group]
