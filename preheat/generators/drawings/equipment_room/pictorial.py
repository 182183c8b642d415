"""The room's piping seen from above and to one side, so that risers and what is on them show."""

import math
from dataclasses import dataclass, replace

from preheat.generators.drawings import layers
from preheat.generators.drawings.composition import Size
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.equipment_room.bodies import draw_symbol
from preheat.generators.drawings.equipment_room.pipework import Stroke, break_mark, draw_pipework, label_pipes
from preheat.generators.drawings.equipment_room.plan import name_item
from preheat.generators.drawings.equipment_room.plant import Item, Place, Plant, Straight, along
from preheat.generators.drawings.geometry import Box, Point, add, between, heading, rotate
from preheat.generators.drawings.shapes import Insert
from preheat.generators.drawings.silhouettes import Shares, inside
from preheat.generators.drawings.view import View
from preheat.generators.drawings.view_title import TITLE_ROOM

_DEPTH = 0.5  # how much a length away from the eye is foreshortened
_HEIGHTS = (0.5, 0.87)  # and an upright one, least and most: a tall room is squeezed so that it can be wide
_TURNS = (25.0, -25.0, 40.0, -40.0, 65.0, -65.0)
_MARGINS = (70.0, 34.0)  # mm for labels
_LARGEST = 70.0  # mm on paper to a metre
_TANK_STEM = 4.0  # mm; an expansion tank's symbol stands on this much pipe
_RIM = [math.radians(angle) for angle in range(0, 181, 15)]


@dataclass(frozen=True)
class _Camera:
    turn: float
    upright: float
    zoom: float = 1.0

    def __call__(self, place: Place) -> Point:
        across, away = rotate(place[:2], self.turn)
        return self.zoom * across, self.zoom * (away * _DEPTH + place[2] * self.upright)

    def distance(self, place: Place) -> float:
        return rotate(place[:2], self.turn)[1]


def pictorial(context: Context, plant: Plant, room: Size) -> View:
    camera = _best_camera(plant, room)
    view = View("Equipment room piping")
    vessels = {item: _vessel(camera, item) for item in plant.items if item.diameter and item.height}
    inserts = {
        item: _draw_vessel(view, camera, item) if item in vessels else draw_symbol(view, plant, item, camera)
        for item in plant.items
    }
    symbols = [insert for item, insert in inserts.items() if item not in vessels and item.kind != "tee"]
    strokes = []
    for straight in plant.straights:
        segment = camera(straight.start), camera(straight.end)
        covers = [inside(segment, _core(insert)) for insert in symbols]
        covers += [_hidden(camera, straight, item, outline) for item, outline in vessels.items()]
        strokes.append(Stroke(straight, segment, covers, straight.fittings))
        for is_cut, end in zip(straight.cut, segment, strict=True):
            if is_cut:
                break_mark(view, end, heading(*segment))
    draw_pipework(
        context, view, strokes, [insert.box for item, insert in inserts.items() if item not in vessels]
    )
    for item, insert in inserts.items():
        if item.kind != "tee":
            name_item(view, item, insert)
    label_pipes(context, view, strokes)
    return view


def _best_camera(plant: Plant, room: Size) -> _Camera:
    """The one that best fills `room` while it keeps valves and small equipment in sight."""
    places = {end for each in plant.straights for end in (each.start, each.end)}
    for item in plant.equipment:
        levels = item.at[2], item.at[2] + (item.height or 0.0)
        places |= {(*corner, level) for corner in item.footprint.corners for level in levels}

    def filling(camera: _Camera) -> _Camera:
        box = Box.around(map(camera, places))
        across = (room[0] - _MARGINS[0]) / max(box.width, 0.1)
        up = (room[1] - TITLE_ROOM - _MARGINS[1]) / max(box.height, 0.1)
        return replace(camera, zoom=min(_LARGEST, across, up))

    best = max(
        (filling(_Camera(turn, _HEIGHTS[0])) for turn in _TURNS),
        key=lambda camera: camera.zoom / (4 + _clashes(plant, camera)),
    )
    taller = filling(_Camera(best.turn, _HEIGHTS[1]))
    return taller if taller.zoom > 0.92 * best.zoom else best


def _clashes(plant: Plant, camera: _Camera) -> int:
    """How often a vessel hides a symbol, or a pipe runs across a row of fittings."""
    outlines = [_vessel(camera, item) for item in plant.equipment if item.diameter and item.height]
    points = [camera(item.at) for item in plant.equipment if not (item.diameter and item.height)]
    segments = [(each, (camera(each.start), camera(each.end))) for each in plant.straights]
    middles = [(each, between(*segment)) for each, segment in segments if len(each.fittings) > 2]
    points += [middle for _, middle in middles]
    hidden = sum(inside((point, point), outline) is not None for point in points for outline in outlines)
    crossed = sum(
        other.leg is not row.leg and Box(*middle, *middle).grown(11).is_cut_by(*segment)
        for row, middle in middles
        for other, segment in segments
    )
    return 2 * hidden + crossed


def _rim(camera: _Camera, item: Item, rise: float, far: bool) -> list[Point]:
    """Half of a vessel's circle, anticlockwise, about the place of its bottom."""
    radius, way = item.radius * camera.zoom, 1 if far else -1
    up = rise * camera.zoom * camera.upright
    return [(way * radius * math.cos(angle), up + way * radius * math.sin(angle) * _DEPTH) for angle in _RIM]


def _vessel(camera: _Camera, item: Item) -> list[Point]:
    """Its silhouette on paper."""
    rims = [*_rim(camera, item, item.height or 0.0, far=True), *_rim(camera, item, 0.0, far=False)]
    return [add(camera(item.at), point) for point in rims]


def _draw_vessel(view: View, camera: _Camera, item: Item) -> Insert:
    block, height = View(), item.height or 0.0
    block.polygon(
        [*_rim(camera, item, height, far=True), *_rim(camera, item, 0.0, far=False)], layers.EQUIPMENT
    )
    block.line(_rim(camera, item, height, far=False), layers.EQUIPMENT)
    symbol = block.as_symbol(f"{item.kind}-pictorial")
    return view.insert(symbol, camera(item.at), tag=item.tag, type=item.kind, layer=layers.EQUIPMENT)


def _core(insert: Insert) -> list[Point]:
    """What a symbol covers of the pipes that pass it."""
    box = insert.symbol.box
    if insert.type == "expansion-tank":
        box = box._replace(bottom=box.bottom + _TANK_STEM)
    corners = [insert.pose.point(corner) for corner in box.corners]
    return corners[::-1] if insert.pose.flip else corners


def _hidden(camera: _Camera, straight: Straight, item: Item, outline: list[Point]) -> Shares | None:
    """A vessel's own pipes show up to its shell or over its lid. Any other is drawn as passing behind it."""
    covered = inside((camera(straight.start), camera(straight.end)), outline)
    if covered is None or item.tag not in (straight.leg.start.tag, straight.leg.end.tag):
        return covered
    lid = item.at[2] + (item.height or 0.0) - 0.01
    if min(straight.start[2], straight.end[2]) >= lid:
        return None
    if straight.is_riser and math.dist(straight.start[:2], item.at[:2]) < item.radius:
        climb = straight.end[2] - straight.start[2]
        through = min(1.0, max(0.0, (lid - straight.start[2]) / climb))
        return (0.0, through) if climb > 0 else (through, 1.0)
    if camera.distance(along(straight.start, straight.end, sum(covered) / 2)) > camera.distance(item.at):
        return covered
    shell = [add(item.at[:2], rotate((item.radius, 0.0), angle)) for angle in range(0, 360, 15)]
    return inside((straight.start[:2], straight.end[:2]), shell)
