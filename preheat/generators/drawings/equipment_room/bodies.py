"""Draw equipment that has no stated size as its symbol."""

import math
from collections.abc import Callable

from preheat.drafting.shapes import Insert, Pose
from preheat.drafting.view import View
from preheat.generators.drawings.equipment_room.contents import Item, Place, RoomContents
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.geometry.plane import Point, heading

Projection = Callable[[Place], Point]  # to mm on paper

_SIZES = {"storage-tank": 0.45, "heat-exchanger": 0.65, "backup-heater": 0.7}
_FOLLOWS_PIPE = ("pump", "mixing-valve", "three-way-valve")  # and the ends of the mains
_SMALLEST = 0.4  # of its usual size


def draw_symbol(view: View, contents: RoomContents, item: Item, project: Projection) -> Insert:
    """Draw an item's symbol, shrunk to clear its neighbours and turned along its pipe."""
    symbol, at = SYMBOLS[item.kind], project(item.at)
    size = _SIZES.get(item.kind, 1.0)
    gaps = [
        math.dist(at, project(other.at)) - other.radius * view.magnification
        for other in contents.equipment
        if other is not item
    ]
    reach = max(map(abs, symbol.box)) * size
    size *= max(_SMALLEST, min([1.0, *(0.45 * gap / reach for gap in gaps if item.kind != "tee")]))
    if symbol.lettered:
        size = 1.0  # letters may not shrink
    follows = item.kind in _FOLLOWS_PIPE or (item.component.part.place == "end" and not item.is_equipment)
    rotation = _direction(contents, item, project) if follows else 0.0
    if item.is_equipment and item.component.part.branch_end:
        at = (at[0], at[1] - symbol.box.centre[1] * size * (project((0, 0, 1)) == project((0, 0, 0))))
    pose = Pose(at, rotation, 90 < rotation <= 270, size)
    return view.add(Insert(symbol, pose, item.layer, item.tag, item.kind, (item.tag,)))


def _direction(contents: RoomContents, item: Item, project: Projection) -> float:
    """Give the direction of the flow that leaves an item, or else of the flow that reaches it."""
    own = [each for each in contents.straights if each.start == item.at and each.leg.start.tag == item.tag]
    own += [each for each in contents.straights if each.end == item.at and each.leg.end.tag == item.tag]
    segments = [(project(each.start), project(each.end)) for each in own]
    return next((heading(*segment) for segment in segments if math.dist(*segment) > 0.1), 0.0)
