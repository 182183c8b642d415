"""Place the equipment in the brief's own room, else in a new one under the chase."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise, product
from operator import itemgetter

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.generators.designs.basis import Basis
from preheat.generators.designs.geometry.axes import Axes, boxes_over, square_rotation, tidy_angle
from preheat.generators.designs.geometry.plan import Grid, square_distance
from preheat.generators.designs.geometry.strips import Strips
from preheat.generators.designs.layout.arrays import Arrays
from preheat.generators.designs.layout.plot import Plot
from preheat.generators.designs.refusal import NoDesignError
from preheat.generators.designs.system.plant import SizedPlant
from preheat.generators.designs.system.room import CLEARANCES, Placed, Room, furnished
from preheat.generators.designs.text.figures import up
from preheat.generators.designs.text.sections import Sections
from preheat.geometry.plane import EPSILON, Box, Point, add, between, heading
from preheat.geometry.roof import points_of
from preheat.schema.design import Design
from preheat.schema.files.writer import Noted
from preheat.schema.units import LENGTH, VOLUME

_AROUND = 300  # modules beyond the plot in which a room may stand that is not under it
_BLOCKED = 1e4
_ROOMS_COMPARED = 8
_LEAST_DOOR = 3  # modules


def ceiling_height(design: Design, plot: Plot) -> float:
    """Give the height that the plant must stay under: the room's own, else the roof's. It may be infinite."""
    room, height = design.equipment_room, plot.headroom
    if plot.roof and room.outline and math.isfinite(height):
        height = min(plot.surface(point) for point in (plot.chase, *map(plot.axes.point, room.outline)))
    return min(height, room.ceiling_height or math.inf)


def door_width(design: Design) -> float:
    door = design.equipment_room.door
    return math.dist(*door) if door else math.inf


def place_equipment_room(
    basis: Basis, arrays: Arrays, plants: list[SizedPlant], final: bool
) -> tuple[SizedPlant, Room]:
    """Place the first of the plants that fits, which are one plant ever more closely piped.

    Raises NoDesignError where the brief's room is too small for plant whose sizes are `final`.
    """
    stated = basis.design.equipment_room
    if stated.outline:
        for islands, plant in product((False, True), plants):
            if room := _furnish(basis, arrays, plant, islands):
                return plant, room
        if final:
            raise _too_small(basis, plants[-1], Axes(basis.figures.grid))
    elif stated.door:
        return plants[0], _behind_door(stated.door, arrays.usable.plot, plants[0])
    return plants[0], _proposed(arrays, plants[0])


def _behind_door(door: tuple[Point, Point], plot: Plot, plant: SizedPlant) -> Room:
    """Propose a room on the side of its door where the chase is."""
    middle, chase = between(*door), plot.axes.on_sheet(plot.chase)
    ways = [Axes(plot.grid, middle, tidy_angle(turn - heading(*door))) for turn in (90, -90)]
    room = _smallest(max(ways, key=lambda axes: axes.exactly(chase)[0]), plant, CLEARANCES[0])
    return room.moved(partial(add, by=(0.0, -room.floor.centroid.y)))


def _furnish(basis: Basis, arrays: Arrays, plant: SizedPlant, islands: bool) -> Room | None:
    """Furnish the brief's room in the way that takes least pipe."""
    room = _stated(basis, plant)
    movable = [each for each in plant.assemblies if all(each is not own.assembly for own in room.placed)]
    risers = _risers(arrays, room.axes)[::2]

    def pipe(room: Room) -> float:
        chain = pairwise(room[each].box.centre for each in plant.assemblies if each is not plant.panel)
        mains = zip((room[each.pumps]["supply"] for each in plant.systems), risers, strict=True)
        length = sum(square_distance(*pair) for pair in (*chain, *mains))
        return round(length + _blocked(room, _risers(arrays, room.axes)), 3)

    for clearance in CLEARANCES:
        if found := list(furnished(room, movable, clearance, islands)):
            return min(found, key=pipe)
    return None


def _risers(arrays: Arrays, axes: Axes) -> list[Point]:
    """List each system's supply riser and then its return riser, in the room's axes."""
    return [axes.exactly(arrays.usable.plot.axes.on_sheet(riser)) for pair in arrays.risers for riser in pair]


def _blocked(room: Room, risers: list[Point]) -> float:
    """Cost the pipes that would drop from just where a riser comes down."""
    drops = (each[name] for each in room.placed for name in each.assembly.drops)
    return _BLOCKED * sum(math.dist(*pair) < 0.4 * room.axes.grid.module for pair in product(drops, risers))


def _stated(basis: Basis, plant: SizedPlant) -> Room:
    stated, grid = basis.design.equipment_room, basis.figures.grid
    outline = stated.outline or ()
    axes = Axes(grid, outline[0], square_rotation(outline))
    shapes = (shapely.MultiPoint(each.plan).convex_hull for each in stated.obstructions or () if each.plan)
    fixed = boxes_over(map(axes.shape, shapes), grid)
    if isinstance(stated.control_panel, tuple):
        fixed.append(Box.at(axes.point(stated.control_panel)).grown(grid.module))
    door = stated.door and (axes.point(stated.door[0]), axes.point(stated.door[1]))
    room = Room(axes, axes.shape(shapely.Polygon(outline)), door, tuple(fixed))
    if (at := basis.design.plant.heater.at) is None:
        return room
    (x, y), foot, middle = axes.exactly(at), grid.module, plant.heater.spots["heater"][0] * grid.module
    ways = [
        Placed(plant.heater, (x - middle, y - middle), *pair)
        for pair in (((foot, 0), (0, foot)), ((0, foot), (foot, 0)))
    ]
    floor = room.floor.difference(shapely.union_all([shapely.box(*box) for box in fixed]))
    best = max(ways, key=lambda way: sum(floor.contains(shapely.Point(way[end])) for end in ("in", "out")))
    return replace(room, placed=(best,))


def _too_small(basis: Basis, plant: SizedPlant, axes: Axes) -> NoDesignError:
    figures, box = basis.figures, Box(*_smallest(axes, plant, CLEARANCES[-1]).floor.bounds)
    size = " by ".join(figures.text(side, LENGTH, 2, up) for side in (box.width, box.height))
    tanks = [each for system in plant.systems for each in [system.tank] * len(system.tanks)]
    storage = VOLUME.show(sum(tank.volume for tank in tanks), figures.units)
    several = len(tanks) > len(plant.systems)
    return NoDesignError(
        [
            f"The equipment room is too small to hold and service the plant, with {storage} of storage"
            f"{f' in {len(tanks)} tanks' * several}."
        ],
        [
            f"Give equipment_room.outline a clear rectangle of {size}, with its door in a short side.",
            *["Widen the door or raise the ceiling, so that fewer tanks will do."] * several,
            "Leave equipment_room out, and a room will be proposed.",
        ],
    )


def _smallest(axes: Axes, plant: SizedPlant, clearance: tuple[int, int]) -> Room:
    """Find the shortest room that holds the plant on both sides of one aisle, which ends at the door."""
    foot, assemblies = axes.grid.module, plant.assemblies
    door = max(_LEAST_DOOR, math.ceil(max(each.tank.diameter for each in plant.systems) / foot + 1))
    deepest = max(each.depth for each in assemblies)
    depth = math.ceil(deepest + max(each.pumps.depth for each in plant.systems) + clearance[0] + 1)
    depth = depth if len(plant.systems) == 1 else max(depth, math.ceil(2 * deepest + clearance[0]))
    length = math.ceil(sum(each.width + clearance[1] for each in assemblies) / 2)
    jambs = ((0.0, (depth - door) / 2 * foot), (0.0, (depth + door) / 2 * foot))
    while True:
        empty = Room(axes, shapely.box(0, 0, length * foot, depth * foot), jambs)
        if room := next(furnished(empty, assemblies, clearance), None):
            return room
        length += math.ceil(length / 20)


def _proposed(arrays: Arrays, plant: SizedPlant) -> Room:
    plot, grid = arrays.usable.plot, arrays.usable.plot.grid
    axes = plot.axes
    if plot.building is not None:
        corners = [
            *map(
                plot.axes.on_sheet,
                points_of(max(shapely.get_parts(plot.building), key=lambda each: each.area).exterior),
            )
        ]
        axes = Axes(grid, corners[0], square_rotation(corners[:-1]))

    anywhere = shapely.box(*Box(*plot.outline.bounds).grown(_AROUND * grid.module))
    if plot.building is None:
        regions = [anywhere.difference(plot.outline)]
    else:
        banks = shapely.box(*Box.union(arrays.legs).grown(grid.module))
        regions = [plot.building, anywhere.difference(banks) if plot.buried else anywhere]
    risers = _risers(arrays, axes)
    rooms: dict[tuple[int, int], Room] = {}
    for within, clearance in product((axes.shape_from(plot.axes, each) for each in regions), CLEARANCES):
        room = rooms[clearance] = rooms.get(clearance) or _smallest(axes, plant, clearance)
        feet = [room[each.pumps]["supply"] for each in plant.systems]
        if moved := _under_risers(room, within, list(zip(feet, risers[::2], strict=True)), risers):
            return moved
    raise NoDesignError(["No place was found for an equipment room."], ["Give equipment_room.outline."])


def _flipped(swapped: bool, signs: tuple[int, ...], shift: Point, point: Point) -> Point:
    x, y = point[::-1] if swapped else point
    return signs[0] * x + shift[0], signs[1] * y + shift[1]


def _under_risers(
    room: Room, within: BaseGeometry, pairs: list[tuple[Point, Point]], risers: list[Point]
) -> Room | None:
    """Move a room inside `within`, with its mains as nearly under their risers as can be."""
    grid, edges = room.axes.grid, shapely.get_coordinates(within)[:, 1].tolist()
    found = []
    for swapped, signs in product((False, True), product((1, -1), repeat=2)):
        turn = partial(_flipped, swapped, signs, (0.0, 0.0))
        box = Box.around(map(turn, points_of(room.floor)))
        foot, riser = turn(pairs[0][0]), pairs[0][1]
        wanted = (riser[0] - foot[0] + box.left, riser[1] - foot[1] + box.bottom)
        for x, y in _places(within, box, wanted, edges, grid):
            move = partial(_flipped, swapped, signs, (x - box.left, y - box.bottom))
            # Squared, so that of two ways round that need the same pipe, the one that does not cross wins.
            offset = sum(math.dist(move(own), theirs) ** 2 for own, theirs in pairs)
            found.append((round(offset, 3), move))
    rooms = (
        (offset, room.moved(move)) for offset, move in sorted(found, key=itemgetter(0))[:_ROOMS_COMPARED]
    )
    return min(rooms, key=lambda each: each[0] + _blocked(each[1], risers), default=(0, None))[1]


def _places(within: BaseGeometry, box: Box, wanted: Point, edges: list[float], grid: Grid) -> Iterator[Point]:
    """Yield bottom left corners at which the box fits, each as near as it can be to `wanted`."""
    strips = Strips(within, box.height)
    nearby = (wanted[1] + 2 * grid.module * step for step in range(-20, 21))
    fronts = {*map(grid.nearest, nearby), *map(grid.up, edges), *(grid.down(y - box.height) for y in edges)}
    for y in sorted(fronts):
        for low, high in strips.spans(y):
            first, last = grid.up(low), grid.down(high - box.width)
            if first <= last + EPSILON:
                yield min(max(grid.nearest(wanted[0]), first), last), y


def room_section(basis: Basis, room: Room, plant: SizedPlant) -> Sections:
    """Write what the brief does not say of the room."""

    def point(place: Point) -> list[str]:
        return basis.figures.point(room.axes.on_sheet(place))

    section: Sections = {"floor_drain": point(room[plant.systems[0].tanks[0]]["drain"])}
    section |= {"control_panel": point(room[plant.panel]["panel"])} if plant.panel else {}
    if basis.design.equipment_room.outline:
        return section
    outline = Noted([*map(point, points_of(room.floor)[:-1])], "proposed: agree it with the architect")
    return {"outline": outline, "door": [*map(point, room.door or ())], **section}
