"""Place the equipment in the brief's own room, else in a new one under the chase."""

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.generators.designs.basis import Basis
from preheat.generators.designs.layout.arrays import Arrays
from preheat.generators.designs.refusal import NoDesignError
from preheat.generators.designs.system.plant_runs import SizedEquipment
from preheat.generators.designs.system.risers import room_is_below
from preheat.generators.designs.system.room import Arrangement, Room, arrangements, place_room
from preheat.generators.designs.text.figures import Figures, up
from preheat.generators.designs.text.sections import Sections
from preheat.geometry.plane import Box
from preheat.schema.files.writer import Noted
from preheat.schema.units import LENGTH, VOLUME

_AROUND = 300  # modules beyond the plot in which a room may stand that is not under it


def place_equipment_room(basis: Basis, arrays: Arrays, plants: list[SizedEquipment], final: bool) -> Room:
    """Raises NoDesignError where the brief's room is too small for plant whose sizes are `final`."""
    grid = basis.figures.grid
    tank = max(plant.tank.diameter for plant in plants) + grid.module  # with its insulation
    vessel = max((plant.vessel.shell.diameter for plant in plants if plant.vessel), default=None)
    choices = list(arrangements(grid, len(plants), tank, vessel))
    for within in _regions(basis, arrays, final):
        for arrangement in choices:
            if room := place_room(arrangement, within, arrays.risers, grid):
                return room
    raise _too_small(choices[len(choices) // 2 :], plants, basis.figures)


def _too_small(smallest: list[Arrangement], plants: list[SizedEquipment], figures: Figures) -> NoDesignError:
    sides = [(each.walls.right - each.walls.left, each.walls.top - each.walls.bottom) for each in smallest]
    sizes = (" by ".join(figures.text(side, LENGTH, 2, up) for side in pair) for pair in sides)
    storage = VOLUME.show(sum(plant.tank.volume for plant in plants), figures.units)
    return NoDesignError(
        [f"The equipment room is too small to hold and service the plant, with {storage} of storage."],
        [
            f"Give equipment_room.outline a clear rectangle of {', or '.join(sizes)}, square to the plan.",
            "Leave equipment_room out, and a room will be proposed.",
        ],
    )


def _regions(basis: Basis, arrays: Arrays, final: bool) -> list[BaseGeometry]:
    """Where the room may lie, the best first."""
    stated, plot = basis.design.equipment_room.outline, arrays.usable.plot
    anywhere = shapely.box(*Box(*plot.outline.bounds).grown(_AROUND * plot.grid.module))
    if stated:
        return [shapely.Polygon(stated), *([] if final else [anywhere])]
    return [plot.outline, anywhere] if room_is_below(plot) else [anywhere.difference(plot.outline)]


def room_section(basis: Basis, room: Room) -> Sections:
    """What the brief does not say of the room."""
    point, own, stated = basis.figures.point, room.arrangement, basis.design.equipment_room.outline
    drain, panel = room.frame(own.floor_drain), room.frame(own.control_panel)
    if stated:
        on_wall = shapely.shortest_line(shapely.LinearRing(stated), shapely.Point(panel)).coords[0]
        return {"floor_drain": point(drain), "control_panel": point(on_wall)}
    return {
        "outline": Noted(
            [point(corner) for corner in room.walls.corners], "proposed: agree it with the architect"
        ),
        "door": [point(room.frame(jamb)) for jamb in own.door],
        "floor_drain": point(drain),
        "control_panel": point(panel),
    }
