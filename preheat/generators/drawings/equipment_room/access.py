"""Work out the service clearances, and the space that the design leaves. Lengths are metres."""

import math
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.generators.drawings.equipment_room.contents import Item, RoomContents
from preheat.geometry.plane import Box, Point, edges, heading, polar
from preheat.geometry.roof import points_of
from preheat.schema.components import HeatExchanger
from preheat.schema.units import FOOT, Units

# The UFC asks for room to move about and replace equipment (3.5.1.2.2), but gives no figure.
SERVICE_CLEARANCE: dict[Units, float] = {"ip": 3 * FOOT, "si": 0.9}
_PULL_WIDTH = 0.45
_PAD_LEVELS = (0.1, 0.65)  # of the pipe connection of what stands on a pad
_PAD_EDGE, _SMALL_ITEM = 0.1, 0.22


def floor_of(contents: RoomContents) -> BaseGeometry | None:
    return shapely.make_valid(shapely.Polygon(contents.outline)) if contents.outline else None


def clearance_outlines(contents: RoomContents, panel: Point | None, units: Units) -> list[list[Point]]:
    """Outline the clearance around the equipment and the control panel, within the walls."""
    reach, floor = SERVICE_CLEARANCE[units], floor_of(contents)
    circles = [(item.at[:2], item.radius + reach) for item in contents.equipment]
    circles += [(panel, reach)] if panel else []
    zones = []
    for centre, radius in circles:
        zone = shapely.Point(centre).buffer(radius, quad_segs=12)
        indoors = floor is not None and floor.distance(shapely.Point(centre)) < 0.3
        zones.append(zone.intersection(floor) if indoors else zone)
    parts = shapely.get_parts(shapely.union_all(zones))
    return [
        list(part.exterior.coords)
        for part in parts
        if isinstance(part, shapely.Polygon) and not part.is_empty
    ]


def wall_distance(contents: RoomContents, item: Item) -> float | None:
    """Measure to the wall from an item's shell or centre. Give None if it is outside the room."""
    floor, centre = floor_of(contents), shapely.Point(item.at[:2])
    if floor is None or not floor.covers(centre):
        return None
    return float(shapely.LinearRing(contents.outline).distance(centre)) - item.radius


def along_wall(contents: RoomContents, point: Point) -> float:
    """Give the direction of the nearest wall that has the room on its left, degrees."""
    if contents.outline is None:
        return 0.0
    corners = contents.outline if shapely.LinearRing(contents.outline).is_ccw else contents.outline[::-1]
    spot = shapely.Point(point)
    return heading(
        *min(edges(corners, closed=True), key=lambda wall: shapely.LineString(wall).distance(spot))
    )


def pads(contents: RoomContents) -> list[list[Point]]:
    """Outline a pad under each new piece that stands just off the floor, square to its wall."""
    floor, found = floor_of(contents), []
    for item in contents.equipment:
        if floor and not item.component.existing and _PAD_LEVELS[0] < item.at[2] < _PAD_LEVELS[1]:
            reach = math.sqrt(2) * (max(item.radius, _SMALL_ITEM) + _PAD_EDGE)
            way = along_wall(contents, item.at[:2])
            pad = shapely.Polygon([polar(item.at[:2], way + turn, reach) for turn in (45, 135, 225, 315)])
            found += [pad.intersection(floor)] if floor.contains(pad.centroid) else []
    return [
        points_of(part.exterior)[:-1] for part in shapely.get_parts(shapely.union_all(found)) if part.area
    ]


def nearest_neighbour(contents: RoomContents, item: Item) -> tuple[float, str] | None:
    others = (other for other in contents.equipment if other is not item)
    gaps = (
        (math.dist(item.at[:2], other.at[:2]) - item.radius - other.radius, other.tag) for other in others
    )
    return min(gaps, key=lambda gap: round(gap[0], 4), default=None)


@dataclass(frozen=True)
class PullSpace:
    """Where a tube bundle comes out: one bundle's length beyond the end of its shell."""

    tag: str
    shell: Box
    box: Box
    fits: bool


def pull_spaces(contents: RoomContents) -> list[PullSpace]:
    """Find each tube bundle's pull space. A design gives no direction, so take the first that is clear."""
    found = []
    for item in contents.equipment:
        exchanger = item.component
        if isinstance(exchanger, HeatExchanger) and exchanger.style == "shell-and-tube" and exchanger.length:
            ways = [
                _pull(contents, item, exchanger.length, way) for way in ((1, 0), (-1, 0), (0, -1), (0, 1))
            ]
            found.append(max(ways, key=lambda space: space.fits))
    return found


def _pull(contents: RoomContents, item: Item, length: float, way: Point) -> PullSpace:
    def strip(near: float, far: float) -> Box:
        x, y, _ = item.at
        return Box.around(
            (x + way[0] * reach + way[1] * side, y + way[1] * reach + way[0] * side)
            for reach, side in ((near, -_PULL_WIDTH / 2), (far, _PULL_WIDTH / 2))
        )

    box, floor = strip(length / 2, 1.5 * length), floor_of(contents)
    blocked = any(
        box.overlaps(other.footprint.grown(0.15)) for other in contents.equipment if other is not item
    )
    blocked |= any(
        box.is_cut_by(each.start[:2], each.end[:2])
        for each in contents.straights
        if min(each.start[2], each.end[2]) - 0.3 < item.at[2] < max(each.start[2], each.end[2]) + 0.3
    )
    fits = not blocked and (floor is None or floor.covers(shapely.box(*box)))
    return PullSpace(item.tag, strip(-length / 2, length / 2), box, fits)
