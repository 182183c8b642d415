"""Route the mains indoors, from the equipment to the chase, with no needless high or low point."""

import math
from dataclasses import dataclass, field

import shapely

from preheat.generators.designs.geometry.plan import legs_of
from preheat.generators.designs.geometry.routing import Router
from preheat.generators.designs.layout.arrays import Arrays
from preheat.generators.designs.layout.plot import Plot
from preheat.generators.designs.layout.reverse_return import CROSSING, Pipe
from preheat.generators.designs.system.array_runs import LONGEST_STRAIGHT
from preheat.generators.designs.system.plant_runs import FLOOR_LEVEL
from preheat.generators.designs.system.room import Room
from preheat.generators.designs.system.runs import Item, Stop, bends
from preheat.geometry.plane import EPSILON, Box, Point

HEADROOM = 3  # modules over the tanks, for the two mains
_LOWEST_ROOF = 8  # modules; below this the room cannot be under the roof, and stands beside the array
_TALLEST_TANK = 13


def room_is_below(plot: Plot) -> bool:
    return plot.level >= _LOWEST_ROOF * plot.grid.module


def tallest_tank(plot: Plot) -> float:
    foot = plot.grid.module
    under_roof = plot.level - (FLOOR_LEVEL + HEADROOM) * foot if room_is_below(plot) else math.inf
    return min(under_roof, _TALLEST_TANK * foot)


@dataclass
class Risers:
    """Under a roof the mains cross the room above the tanks. Otherwise they stay low."""

    plot: Plot
    router: Router
    levels: tuple[float, float]  # of the supply and the return
    _laid: list[tuple[float, list[Box]]] = field(default_factory=list)  # mains so far, with their levels

    @classmethod
    def of(cls, arrays: Arrays, room: Room, tank_height: float) -> "Risers":
        plot, risers = arrays.usable.plot, [riser for pair in arrays.risers for riser in pair]
        grid, floor = plot.grid, FLOOR_LEVEL * plot.grid.module
        if room_is_below(plot):
            building = shapely.union(plot.outline, shapely.box(*room.walls))
            reach = building if building.geom_type == "Polygon" else building.envelope
            levels = (floor + tank_height + grid.module, floor + tank_height + 2 * grid.module)
            return cls(plot, Router.inside(reach, 0, grid, risers), levels)
        reach = shapely.box(*Box.around([*room.walls.corners, *risers]).grown(2 * len(risers) * grid.module))
        router = Router.inside(reach, 0, grid, risers).avoiding([room.equipment], 0)
        router = router.avoiding(arrays.legs, grid.module / 2, CROSSING)
        return cls(plot, router, (floor, min(max(floor, plot.main_level()), floor + grid.module)))

    def up(self, foot: Point, main: Pipe) -> list[Item]:
        """The supply, from above its foot in the room to the top of its riser."""
        return self._between(foot, main, self.levels[0])

    def down(self, foot: Point, main: Pipe, to_tank: bool) -> list[Item]:
        """The return. One that goes `to_tank` and has to climb to its top again needs a drain."""
        stops = self._between(foot, main, self.levels[1])
        groups: list[list[Item]] = []
        for item in stops:
            groups += [[]] if isinstance(item, Stop) else []
            groups[-1].append(item)
        climbs = (
            to_tank
            and not room_is_below(self.plot)
            and self.plot.main_level(main.tier) > self.levels[1] - EPSILON
        )
        return [item for group in groups[::-1] for item in group] + (["drain"] if climbs else [])

    def _between(self, foot: Point, main: Pipe, level: float) -> list[Item]:
        router, riser = self.router, main.path[0]
        for other, legs in self._laid:
            router = router.avoiding(legs, self.plot.grid.module / 2, CROSSING if other == level else 1.0)
        path = router.between(foot, riser)
        self._laid.append((level, legs_of(path)))
        top = self.plot.main_level(main.tier)
        if top < level - EPSILON:  # the array lies below the room
            return [*bends(path, level), "air-vent", Stop((*riser, top)), "drain"]
        loops = math.floor((top - level) / (LONGEST_STRAIGHT * self.plot.grid.module))
        heights = (
            self.plot.grid.nearest(level + (top - level) * (index + 0.5) / loops) for index in range(loops)
        )
        return [
            *bends(path, level),
            *(item for z in heights for item in (Stop((*riser, z)), "expansion-loop")),
        ]
