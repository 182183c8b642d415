"""Make the schedules and notes of the equipment room."""

import math

from preheat.drafting.layout.panels import Panel, notes, table
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.equipment_room.access import (
    SERVICE_CLEARANCE,
    nearest_neighbour,
    wall_distance,
)
from preheat.generators.drawings.equipment_room.contents import RoomContents, equipment_of
from preheat.generators.drawings.part_status import NORMALLY_CLOSED, marked_tag, normal_position
from preheat.generators.drawings.services import ABBREVIATIONS, piping_layers
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import NONE, NOT_STATED, Values, capital
from preheat.generators.drawings.wording import paragraphs
from preheat.network.parts import Leg, Node
from preheat.schema.components import Component


def equipment_key(context: Context, contents: RoomContents | None) -> Panel:
    values = Values(context.facts)
    placed = {item.tag: item for item in contents.equipment} if contents else {}
    rows = []
    for tag, component in equipment_of(context).items():
        node = next(iter(context.network.ports[tag].values()))
        gaps = [NOT_STATED] * 2
        if contents and tag in placed:
            wall, neighbour = wall_distance(contents, placed[tag]), nearest_neighbour(contents, placed[tag])
            outside = "outside" if contents.outline else NOT_STATED
            gaps = [outside if wall is None else values.length(wall)]
            gaps += [f"{values.length(neighbour[0])} ({neighbour[1]})" if neighbour else "-"]
        rows.append(
            [
                marked_tag(node),
                capital(node.stated_name),
                _size(values, component),
                values.level(component.z),
                *gaps,
            ]
        )
    header = ["TAG", "EQUIPMENT", "DIA. × HEIGHT", "ELEV.", "TO WALL", "TO NEAREST"]
    return table("Equipment and clearances", header, rows)


def _size(values: Values, component: Component) -> str:
    sizes = [getattr(component, name, None) for name in ("diameter", "height")]
    return " × ".join(map(values.length, sizes)) if any(sizes) else "symbol only"


def piping_key(context: Context) -> Panel:
    """List the legs that reach equipment and have fittings, since a view cannot tag them all legibly."""
    values, layer_of, equipment = (
        Values(context.facts),
        context.facts.once(piping_layers, context.network),
        equipment_of(context),
    )

    def row(leg: Leg) -> list[str]:
        service = ABBREVIATIONS.get(layer_of[leg.pipes[0]], "")
        sizes = values.sizes(pipe.size for pipe in leg.pipes)
        return [
            leg.name,
            f"{sizes} {service}{'*' * leg.run.provisional}",
            ", ".join(map(_marked, leg.fittings)),
        ]

    legs = [
        leg for leg in context.network.legs if leg.fittings and {leg.start.tag, leg.end.tag} & set(equipment)
    ]
    header = ["RUN", "PIPE", "FITTINGS, IN THE ORDER OF FLOW"]
    return table("Valves and fittings", header, map(row, legs))


def _marked(fitting: Node) -> str:
    return marked_tag(fitting) + f" ({NORMALLY_CLOSED})" * (normal_position(fitting) == "closed")


def room_notes(context: Context) -> Panel:
    room = context.design.equipment_room
    clearance = Values(context.facts).length(SERVICE_CLEARANCE[context.units])
    drain, *panel = paragraphs(context.facts, "equipment room")
    said = [
        f"Keep a service clearance of {clearance} on at least the working side of each item and before the "
        "control panel, or more if its manufacturer or a code asks. Keep a way clear to take each item out. "
        "The schedule gives what this layout leaves.",
        "Equipment with no stated size is drawn as a symbol, and its clearances are from its center. Vessel "
        "sizes leave out insulation. Confirm both against the approved equipment.",
        "Pipes that lie over one another are drawn side by side in plan. Fittings are drawn in their order, "
        "not to scale, and only where there is room; provide all that the schematic shows.",
        f"{drain} Floor drain: {_place(room.floor_drain)}.",
        *(f"{each} Control panel: {_place(room.control_panel)}." for each in panel),
    ]
    has_backup = any(each.type == "backup-heater" for each in equipment_of(context).values())
    if not has_backup and holds(context.facts, "hot-water"):
        said.append(
            f"Pipe a backup water heater between the tank and the load: {Values(context.facts).absent}."
        )
    values = Values(context.facts)
    if room.outline:
        ceiling = f" The ceiling is at {values.length(room.ceiling_height)}." if room.ceiling_height else ""
        said.append(
            f"Set floor-mounted equipment on concrete pads. Hang overhead pipe from the structure.{ceiling}"
        )
    if any(run.provisional for run in context.design.runs or ()):
        said.append("A size marked * is provisional. Size that pipe for the building's peak flow.")
    if room.door:
        said.append(
            f"The door is {values.length(math.dist(*room.door))} wide. "
            "Bring tanks in bare, and insulate them in place."
        )
    if room.outline and room.door is None:
        said.append(f"Provide a door that passes the largest item. Door: {NOT_STATED}.")
    return notes("Equipment room notes", said)


def _place(place: object) -> str:
    if isinstance(place, tuple):
        return "where shown"
    return NOT_STATED if place is None else NONE if place == "none" else "[place not stated]"
