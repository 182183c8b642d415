"""Draw the room's piping seen from above and to one side, so that risers and what is on them show."""

import math
from dataclasses import dataclass, replace
from itertools import combinations, product

from preheat.drafting.layout.shelves import Size
from preheat.drafting.layout.view_title import TITLE_ROOM
from preheat.drafting.shapes import Insert
from preheat.drafting.silhouettes import Shares, inside, uncovered
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.equipment_room.bodies import draw_symbol
from preheat.generators.drawings.equipment_room.contents import Item, Place, RoomContents, Straight, along
from preheat.generators.drawings.equipment_room.pipework import (
    DrawnPipe,
    break_mark,
    draw_pipework,
    label_pipes,
)
from preheat.generators.drawings.equipment_room.plan import name_item
from preheat.geometry.plane import Box, Point, Segment, add, between, edges, heading, rotate

_DEPTHS = (0.5, 0.8)  # how much a length away from the eye is foreshortened
_HEIGHTS = (0.5, 0.87)  # and an upright one, least and most: a tall room is squeezed so that it can be wide
_GIRTH = 0.62  # vessels are drawn this slim, so that they hide less
_TURNS = (25.0, -25.0, 40.0, -40.0, 65.0, -65.0, 155.0, -155.0)
_FROM_BEHIND = 0.7  # the merit of a view that swaps the plan's left and right
_MARGINS = (70.0, 34.0)  # mm for labels
_LARGEST = 70.0  # mm on paper to a metre
_TANK_STEM = 4.0  # mm; an expansion tank's symbol stands on this much pipe
_RIM = [math.radians(angle) for angle in range(0, 181, 10)]


@dataclass(frozen=True)
class _Camera:
    turn: float
    depth: float
    upright: float
    zoom: float = 1.0

    def __call__(self, place: Place) -> Point:
        across, away = rotate(place[:2], self.turn)
        return self.zoom * across, self.zoom * (away * self.depth + place[2] * self.upright)

    @property
    def corner(self) -> str:
        return f"{'lower' if abs(self.turn) < 90 else 'upper'} {'left' if self.turn > 0 else 'right'}"

    def distance(self, place: Place) -> float:
        return rotate(place[:2], self.turn)[1]


def pictorial(context: Context, contents: RoomContents, room: Size) -> View:
    camera = _best_camera(contents, room)
    view = View(f"Piping, from the plan's {camera.corner}")
    vessels = {item: _vessel(camera, item) for item in contents.items if item.diameter and item.height}
    inserts = {
        item: _draw_vessel(view, camera, item, vessels)
        if item in vessels
        else draw_symbol(view, contents, item, camera)
        for item in contents.items
    }
    symbols = [insert for item, insert in inserts.items() if item not in vessels and item.kind != "tee"]
    strokes = []
    for straight in contents.straights:
        segment = camera(straight.start), camera(straight.end)
        covers = [inside(segment, _core(insert, straight)) for insert in symbols]
        covers += [_hidden(camera, straight, item, outline) for item, outline in vessels.items()]
        _pass_behind(view, straight, segment, vessels)
        strokes.append(DrawnPipe(straight, segment, covers, straight.fittings))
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


def _pass_behind(view: View, straight: Straight, segment: Segment, vessels: dict[Item, list[Point]]) -> None:
    """Carry a pipe past a vessel that is not its own as a hidden line, so that it does not seem to enter."""
    for item, outline in vessels.items():
        if item.tag not in (straight.leg.start.tag, straight.leg.end.tag) and (
            covered := inside(segment, outline)
        ):
            view.line([between(*segment, share) for share in covered], layers.HIDDEN)


def _best_camera(contents: RoomContents, room: Size) -> _Camera:
    """Choose the viewpoint that best fills `room` and keeps valves and small equipment in sight."""
    places = {end for each in contents.straights for end in (each.start, each.end)}
    for item in contents.equipment:
        levels = item.at[2], item.at[2] + (item.height or 0.0)
        corners = item.footprint.grown((_GIRTH - 1) * item.radius).corners
        places |= {(*corner, level) for corner in corners for level in levels}

    def filling(camera: _Camera) -> _Camera:
        box = Box.around(map(camera, places))
        across = (room[0] - _MARGINS[0]) / max(box.width, 0.1)
        up = (room[1] - TITLE_ROOM - _MARGINS[1]) / max(box.height, 0.1)
        return replace(camera, zoom=min(_LARGEST, across, up))

    def merit(camera: _Camera) -> float:
        side = 1.0 if abs(camera.turn) < 90 else _FROM_BEHIND
        return side * camera.zoom / (4 + _clashes(contents, camera))

    best = max((filling(_Camera(*way, _HEIGHTS[0])) for way in product(_TURNS, _DEPTHS)), key=merit)
    taller = filling(replace(best, upright=_HEIGHTS[1], zoom=1.0))
    return taller if merit(taller) > 0.92 * merit(best) else best


def _clashes(contents: RoomContents, camera: _Camera) -> int:
    """Count how often a vessel hides a symbol or another vessel, or a pipe runs across a row of fittings."""
    outlines = [_vessel(camera, item) for item in contents.equipment if item.diameter and item.height]
    points = [camera(item.at) for item in contents.items if not (item.diameter and item.height)]
    segments = [(each, (camera(each.start), camera(each.end))) for each in contents.straights]
    middles = [(each, between(*segment)) for each, segment in segments if len(each.fittings) > 2]
    points += [middle for _, middle in middles]
    boxes = [Box.around(outline) for outline in outlines]
    overlaps = sum(one.overlaps(other) for one, other in combinations(boxes, 2))
    hidden = sum(box.grown(3).holds(Box(*point, *point)) for point in points for box in boxes)
    crossed = sum(
        other.leg is not row.leg and Box(*middle, *middle).grown(11).is_cut_by(*segment)
        for row, middle in middles
        for other, segment in segments
    )
    return 2 * (hidden + overlaps) + crossed


def _rim(camera: _Camera, item: Item, rise: float, far: bool) -> list[Point]:
    """Trace half of a vessel's circle, anticlockwise, about the place of its bottom."""
    radius, way = _GIRTH * item.radius * camera.zoom, 1 if far else -1
    up = rise * camera.zoom * camera.upright
    return [
        (way * radius * math.cos(angle), up + way * radius * math.sin(angle) * camera.depth) for angle in _RIM
    ]


def _vessel(camera: _Camera, item: Item) -> list[Point]:
    """Trace a vessel's silhouette on paper."""
    rims = [*_rim(camera, item, item.height or 0.0, far=True), *_rim(camera, item, 0.0, far=False)]
    return [add(camera(item.at), point) for point in rims]


def _draw_vessel(view: View, camera: _Camera, item: Item, vessels: dict[Item, list[Point]]) -> Insert:
    """Draw a vessel, but for what nearer vessels hide of it."""
    block, at, box = View(), camera(item.at), Box.around(vessels[item])
    nearer = [
        [(x - at[0], y - at[1]) for x, y in outline]
        for other, outline in vessels.items()
        if camera.distance(other.at) < camera.distance(item.at) and box.overlaps(Box.around(outline))
    ]
    height = item.height or 0.0
    back, base = _rim(camera, item, height, far=True), _rim(camera, item, 0.0, far=False)
    lines = [[*back, *base, back[0]], _rim(camera, item, height, far=False)]
    pieces = [
        [between(*edge, share) for share in shares]
        for line in lines
        for edge in edges(line)
        for shares in uncovered(inside(edge, outline) for outline in nearer)
    ]
    for line in pieces if nearer and pieces else lines:
        block.line(line, layers.EQUIPMENT)
    if item.kind == "storage-tank":
        block.circle((0.0, height * camera.zoom * camera.upright), 1.0, layers.EQUIPMENT, filled=True)
    symbol = block.as_symbol(f"{item.kind}-pictorial")
    return view.insert(symbol, at, tag=item.tag, type=item.kind, layer=item.layer)


def _core(insert: Insert, straight: Straight) -> list[Point]:
    """Outline what a symbol covers of a pipe that passes it."""
    box = insert.symbol.box
    if insert.type == "expansion-tank" and insert.tag in (straight.leg.start.tag, straight.leg.end.tag):
        box = box._replace(bottom=box.bottom + _TANK_STEM)
    corners = [insert.pose.point(corner) for corner in box.corners]
    return corners[::-1] if insert.pose.flip else corners


def _hidden(camera: _Camera, straight: Straight, item: Item, outline: list[Point]) -> Shares | None:
    """Find what a vessel hides of a pipe. Its own pipes show up to its shell or over its lid."""
    covered = inside((camera(straight.start), camera(straight.end)), outline)
    if covered is None or item.tag not in (straight.leg.start.tag, straight.leg.end.tag):
        return covered
    lid = item.at[2] + (item.height or 0.0) - 0.01
    if min(straight.start[2], straight.end[2]) >= lid:
        return None
    if straight.is_riser and math.dist(straight.start[:2], item.at[:2]) < _GIRTH * item.radius:
        climb = straight.end[2] - straight.start[2]
        through = min(1.0, max(0.0, (lid - straight.start[2]) / climb))
        return (0.0, through) if climb > 0 else (through, 1.0)
    if camera.distance(along(straight.start, straight.end, sum(covered) / 2)) > camera.distance(item.at):
        return covered
    shell = [add(item.at[:2], rotate((_GIRTH * item.radius, 0.0), angle)) for angle in range(0, 360, 15)]
    return inside((straight.start[:2], straight.end[:2]), shell)
