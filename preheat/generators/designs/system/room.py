"""Stand the equipment along the walls of a room, with an aisle from each piece to the door (UFC 3-5.1.2)."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.generators.designs.geometry.axes import SNAP, Axes
from preheat.generators.designs.geometry.plan import Grid
from preheat.generators.designs.system.assemblies import Assembly
from preheat.generators.designs.system.runs import Stop
from preheat.geometry.plane import Box, Point, add, edges
from preheat.geometry.roof import points_of

CLEARANCES = ((3, 1), (2, 0))  # modules of aisle and between assemblies; the second where the first won't fit
_WAYS = ((1, 0), (0, 1), (-1, 0), (0, -1))
_INSIDE_DOOR = 3  # modules kept clear
_MOST_STARTS = 4


@dataclass(frozen=True)
class Placed:
    """An assembly in the room's axes. `along` and `out` are one module along its wall and out from it."""

    assembly: Assembly
    origin: Point
    along: Point
    out: Point

    def at(self, u: float, v: float) -> Point:
        return add(self.origin, (u * self.along[0] + v * self.out[0], u * self.along[1] + v * self.out[1]))

    def __getitem__(self, name: str) -> Point:
        return self.at(*(self.assembly.drops.get(name) or self.assembly.spots[name]))

    @cached_property
    def box(self) -> Box:
        return Box.around([self.origin, self.at(self.assembly.width, self.assembly.depth)])

    def aisle(self, clear: float) -> Box:
        """Give the floor that must be free in front of its middle."""
        width, depth = self.assembly.width, self.assembly.depth
        half = min(width, max(clear, width / 2)) / 2
        return Box.around([self.at(width / 2 - half, depth), self.at(width / 2 + half, depth + clear)])

    def moved(self, move: Callable[[Point], Point]) -> "Placed":
        origin, along, out = map(move, (self.origin, self.at(1, 0), self.at(0, 1)))
        back = (-origin[0], -origin[1])
        return Placed(self.assembly, origin, add(along, back), add(out, back))


@dataclass(frozen=True)
class Room:
    axes: Axes
    floor: BaseGeometry
    door: tuple[Point, Point] | None
    fixed: tuple[Box, ...] = ()  # what stands in it already
    placed: tuple[Placed, ...] = ()

    def __getitem__(self, assembly: Assembly) -> Placed:
        return next(each for each in self.placed if each.assembly is assembly)

    def stop(self, assembly: Assembly, name: str, z: float) -> Stop:
        return Stop(self.axes.lifted(self[assembly][name], z))

    def moved(self, move: Callable[[Point], Point]) -> "Room":
        door = self.door and (move(self.door[0]), move(self.door[1]))
        floor = shapely.Polygon([*map(move, points_of(self.floor))])
        return Room(self.axes, floor, door, (), tuple(each.moved(move) for each in self.placed))


def furnished(
    room: Room, assemblies: Sequence[Assembly], clearance: tuple[int, int], islands: bool = False
) -> Iterator[Room]:
    """Yield each way to stand the assemblies in order round the walls, from the door or from a corner.

    With `islands`, those that find no wall stand free, and the largest are placed first.
    """
    grid, ring = room.axes.grid, points_of(shapely.orient_polygons(room.floor).exterior)[:-1]
    order = sorted(assemblies, key=lambda each: -each.width * each.depth) if islands else assemblies
    for way in (1, -1):
        walls = [wall for wall in edges(ring[::way], closed=True) if _is_square(wall)]
        stations = [station for wall in walls for station in _stations(wall, way, grid)]
        spare = list(_island_stations(room.floor, grid)) if islands else []
        marks = [*(room.door or ())[:1], *(wall[0] for wall in walls[:_MOST_STARTS])]
        for mark in marks or [ring[0]]:
            start = min(
                range(len(stations)),
                key=lambda index: round(math.dist(stations[index][0], mark), 3),
                default=0,
            )
            if found := _packed(room, order, stations[start:] + stations[:start], spare, clearance):
                yield found


Station = tuple[Point, Point, Point]  # a place for an assembly's corner, and its `along` and `out`


def _is_square(wall: tuple[Point, Point]) -> bool:
    box = Box.around(wall)
    return min(box.width, box.height) < SNAP < max(box.width, box.height)


def _stations(wall: tuple[Point, Point], way: int, grid: Grid) -> Iterator[Station]:
    """Step along a wall, on the grid inside it, from half a module clear of its corner."""
    length, foot = math.dist(*wall), grid.module
    dx, dy = (round((wall[1][axis] - wall[0][axis]) / length) for axis in (0, 1))
    out = (-dy * way, dx * way)
    x, y = (
        (grid.up if step > 0 else grid.down)(place)
        for place, step in zip(wall[0], add((dx, dy), out), strict=True)
    )
    for index in range(math.floor(length / foot)):
        step = (index + 0.5) * foot
        yield (x + dx * step, y + dy * step), (dx * foot, dy * foot), (out[0] * foot, out[1] * foot)


def _island_stations(floor: BaseGeometry, grid: Grid) -> Iterator[Station]:
    box, foot = grid.outwards(Box(*floor.bounds)), grid.module
    step = foot * max(1, math.ceil(math.sqrt(floor.area) / foot / 30))
    for (dx, dy), i, j in product(_WAYS, range(1, int(box.width / step)), range(1, int(box.height / step))):
        yield (box.left + i * step, box.bottom + j * step), (dx * foot, dy * foot), (-dy * foot, dx * foot)


def _packed(
    room: Room,
    order: Sequence[Assembly],
    stations: list[Station],
    spare: list[Station],
    clearance: tuple[int, int],
) -> Room | None:
    (clear, gap), foot = clearance, room.axes.grid.module
    floor = room.floor.buffer(SNAP, join_style="mitre")
    bounds, is_rectangle = Box(*floor.bounds), floor.envelope.area - floor.area < 1e-3
    shapely.prepare(floor)
    placed = list(room.placed)
    solid = [*room.fixed, *(each.box for each in placed)]
    free: list[Box] = []
    if room.door:
        way_in = shapely.LineString(room.door).buffer(_INSIDE_DOOR * foot, cap_style="flat")
        free = [Box(*way_in.bounds).grown(foot)]

    def fits(each: Placed) -> bool:
        box = each.box
        if not bounds.holds(box) or any(map(box.grown(gap * foot / 2).is_entered_by, solid)):
            return False
        aisle = each.aisle(clear)
        if (
            not bounds.holds(aisle)
            or any(map(box.is_entered_by, free))
            or any(map(aisle.is_entered_by, solid))
        ):
            return False
        return is_rectangle or bool(floor.covers(shapely.box(*box)) and floor.covers(shapely.box(*aisle)))

    for assembly in order:
        tries = (Placed(assembly, *station) for station in (*stations, *spare))
        index, found = next(((index, each) for index, each in enumerate(tries) if fits(each)), (0, None))
        if found is None:
            return None
        if index < len(stations):
            stations = stations[index:] + stations[:index]
        placed.append(found)
        solid.append(found.box)
        free.append(found.aisle(clear))
    walked = floor.difference(shapely.union_all([shapely.box(*box) for box in solid]))
    ways = shapely.get_parts(walked.buffer(SNAP - clear * foot / 2, join_style="mitre"))
    goals = [shapely.box(*box) for box in free]
    return replace(room, placed=tuple(placed)) if any(way.intersects(goals).all() for way in ways) else None
