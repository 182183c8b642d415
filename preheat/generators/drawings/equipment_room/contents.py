"""Find the equipment and piping that the design places in the room. Lengths are metres."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from preheat.drafting.silhouettes import inside
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.part_status import EXISTING, equipment_nodes, is_plant
from preheat.generators.drawings.traits import serves_array
from preheat.generators.drawings.values import clipped
from preheat.geometry.plane import Box, Point
from preheat.network.parts import Leg, Link, Node, reading_order
from preheat.schema.components import Component
from preheat.schema.files.errors import MissingFactError

Place = tuple[float, float, float]

STUB = 0.35  # of a pipe that leaves the room, drawn beyond its wall
_HEADROOM = 0.6  # of a riser, drawn over the rest of the room's piping
_FITTING_ROOM = 0.2  # of pipe
_SURROUND = 1.2  # around the equipment, where the room has no outline


@dataclass(frozen=True, eq=False)
class Item:
    """A component other than a bank. It is drawn to scale if it has a `diameter`, and else as a symbol."""

    tag: str
    component: Component
    at: Place
    diameter: float | None
    height: float | None

    @property
    def kind(self) -> str:
        return self.component.type

    @property
    def is_equipment(self) -> bool:
        return is_plant(self.component.part)

    @property
    def name(self) -> str:
        return clipped(getattr(self.component, "name", None) or self.component.part.name, 40)

    @property
    def caption_tag(self) -> str:
        return f"{clipped(self.tag, 20)} {EXISTING}" if self.component.existing else clipped(self.tag, 20)

    @property
    def layer(self) -> layers.Layer:
        return layers.EXISTING if self.component.existing else layers.EQUIPMENT

    @property
    def radius(self) -> float:
        return (self.diameter or 0.0) / 2

    @property
    def footprint(self) -> Box:
        return Box(*self.at[:2], *self.at[:2]).grown(self.radius)


@dataclass(eq=False)
class Straight:
    """A straight pipe, and the fittings that are drawn along it, in the order of flow."""

    link: Link
    start: Place
    end: Place
    fittings: list[Node] = field(default_factory=list)
    cut: tuple[bool, bool] = (False, False)  # whether it goes on, out of the room, past each end

    @property
    def leg(self) -> Leg:
        assert self.link.leg is not None
        return self.link.leg

    @property
    def is_riser(self) -> bool:
        return math.dist(self.start[:2], self.end[:2]) < 0.01


@dataclass(frozen=True)
class RoomContents:
    items: list[Item]
    straights: list[Straight]
    outline: tuple[Point, ...] | None
    bounds: Box  # of the room, and of equipment outside it

    @property
    def equipment(self) -> list[Item]:
        return [item for item in self.items if item.is_equipment]


def equipment_of(context: Context) -> dict[str, Component]:
    """List the equipment, placed or not, by type and then by tag."""
    return {node.tag: node.component for node in equipment_nodes(context.network) if node.component}


def unplaced_fields(context: Context) -> list[str]:
    equipment = equipment_of(context)
    tags = [tag for tag, each in equipment.items() if each.at is None]
    fields = [f"the position of each of {', '.join(tags)}"] if tags else []
    return fields if equipment else ["components"]


def contents_of(context: Context) -> RoomContents:
    """Gather the room's contents. Raises MissingFactError if there is no room and nothing is placed."""
    design, outline = context.design, context.design.equipment_room.outline
    everything = [
        Item(tag, each, each.at, getattr(each, "diameter", None), getattr(each, "height", None))
        for tag, each in sorted((design.components or {}).items(), key=lambda pair: reading_order(pair[0]))
        if each.at and each.type != "bank"
    ]
    equipment = [item for item in everything if item.is_equipment]
    boxes = [item.footprint.grown(0.0 if outline else _SURROUND) for item in equipment]
    boxes += [Box.around(outline)] if outline else []
    if not boxes:
        raise MissingFactError("equipment_room.outline", *unplaced_fields(context))
    bounds = Box.union(boxes)
    straights = [each for leg in context.network.legs for each in _straights(leg)]
    ceiling = _ceiling(context, equipment, straights)
    window = bounds.grown(STUB)
    kept = [each for each in (_clipped(each, window, ceiling) for each in straights) if each]
    ends = {end for each in kept for end in (each.start, each.end)}
    items = [item for item in everything if item.is_equipment or item.at in ends]
    return RoomContents(items, kept, outline, bounds)


def _place(node: Node) -> Place | None:
    return None if node.xy is None or node.z is None else (*node.xy, node.z)


def _straights(leg: Leg) -> list[Straight]:
    """Split a leg into straights. A fitting goes on the straight that leaves the point before it.

    Those that a short straight cannot hold go on round the bend, but never to another level.
    """
    found: list[Straight] = []
    waiting: list[Node] = [leg.start] if leg.start.fitting else []
    for pipe in leg.pipes:
        start, end = _place(pipe.start), _place(pipe.end)
        if start is None or end is None:
            waiting = []
        elif math.dist(start, end) > 1e-6:
            found.append(Straight(pipe, start, end, waiting))
            waiting = []
        waiting += [pipe.end] if pipe.end.fitting else []
    if found and found[-1].end == _place(leg.end):
        found[-1].fittings += waiting
    for straight, following in pairwise(found):
        if straight.start[2] == straight.end[2] == following.end[2]:
            room = int(math.dist(straight.start, straight.end) / _FITTING_ROOM)
            following.fittings[:0] = straight.fittings[room:]
            del straight.fittings[room:]
    return found


def _ceiling(context: Context, equipment: list[Item], straights: list[Straight]) -> float:
    """Find the level at which risers are cut off: over the room's own piping, and under the array's."""
    own = [each for each in straights if not _serves_array(context, each)]
    tops = [item.at[2] + (item.height or 0.0) for item in equipment]
    top = max([1.5, *tops, *(end[2] for each in own for end in (each.start, each.end))]) + _HEADROOM
    roof = context.facts.roof.height_near(equipment[0].at[:2] if equipment else None)
    highest = max((item.at[2] for item in equipment), default=0.0)
    return min(top, roof - 0.01) if roof is not None and roof > highest + 0.01 else top


def _serves_array(context: Context, straight: Straight) -> bool:
    return serves_array(context.network, straight.link)


def _clipped(straight: Straight, window: Box, ceiling: float) -> Straight | None:
    start, end = straight.start, straight.end
    shares = inside((start[:2], end[:2]), window.corners)
    if shares is None or min(start[2], end[2]) >= ceiling:
        return None
    first, last = shares
    if max(start[2], end[2]) > ceiling:
        through = (ceiling - start[2]) / (end[2] - start[2])
        first, last = (first, min(last, through)) if start[2] < ceiling else (max(first, through), last)
    if first >= last:
        return None
    near = start if first == 0 else along(start, end, first)
    far = end if last == 1 else along(start, end, last)
    return Straight(straight.link, near, far, straight.fittings if first == 0 else [], (first > 0, last < 1))


def along(start: Place, end: Place, share: float) -> Place:
    x, y, z = (near + (far - near) * share for near, far in zip(start, end, strict=True))
    return x, y, z
