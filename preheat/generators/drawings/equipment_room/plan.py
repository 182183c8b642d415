"""Draw the equipment room in plan, to scale."""

import math
from dataclasses import replace
from functools import partial
from itertools import pairwise

import shapely

from preheat.drafting.dimensions import dimension
from preheat.drafting.labels import callout, label
from preheat.drafting.layout.shelves import Size, first_scale, fitted
from preheat.drafting.lettering import text_width, wrap
from preheat.drafting.scales import Scale
from preheat.drafting.shapes import Arc, Insert
from preheat.drafting.silhouettes import inside
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.equipment_room.access import (
    along_wall,
    clearance_outlines,
    floor_of,
    nearest_neighbour,
    pads,
    pull_spaces,
)
from preheat.generators.drawings.equipment_room.bodies import draw_symbol
from preheat.generators.drawings.equipment_room.contents import STUB, Item, RoomContents, Straight
from preheat.generators.drawings.equipment_room.pipework import (
    DrawnPipe,
    break_mark,
    draw_pipework,
    label_pipes,
)
from preheat.generators.drawings.part_status import EXISTING
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.values import clipped
from preheat.geometry.plane import Box, Point, Segment, edges, heading, polar

_WALL = 0.15  # m; diagrammatic
_SIDESTEPS = (0, -13, 13, -20, 20, -27, 27, -6, 6)  # mm
_MARGINS = (45.0, 38.0)  # mm for dimensions
_BOLD = Style(bold=True, layer=layers.TAGS)
Outline = list[Point]


def plan_scale(context: Context, contents: RoomContents, room: Size) -> Scale:
    """Give the scale that `room_plan` starts from."""
    return first_scale(context.units, _extent(contents), room, _MARGINS)


def room_plan(context: Context, contents: RoomContents, room: Size) -> View:
    return fitted(context.units, _extent(contents), room, _MARGINS, partial(_draw, context, contents))


def _extent(contents: RoomContents) -> Size:
    return contents.bounds.width + 2 * _WALL, contents.bounds.height + 2 * _WALL


def _draw(context: Context, contents: RoomContents, scale: Scale) -> View:
    view, room = View("Equipment room plan", scale), context.design.equipment_room
    _walls(view, contents, room.door)
    panel = room.control_panel if isinstance(room.control_panel, tuple) else None
    zones = clearance_outlines(contents, panel, context.units)
    for zone in zones:
        view.line(zone, layers.CLEARANCE)
    bases = pads(contents)
    for pad in bases:
        view.polygon(pad, layers.WALKWAYS)
    fixed = [(each.name or "Fixed equipment", each.plan) for each in room.obstructions or () if each.plan]
    for _, corners in fixed:
        view.polygon(corners, layers.EXISTING)
        view.hatch(corners, "cross")
    inserts = {item.tag: draw_body(view, contents, item) for item in contents.items}
    marks = _fixtures(view, contents, room.floor_drain, panel)
    outlines = {
        item.tag: _outline(view, item, inserts[item.tag]) for item in contents.items if item.kind != "tee"
    }
    taken = [insert.box for insert in (*inserts.values(), *marks.values())]
    strokes = _strokes(view, contents, outlines, taken)
    draw_pipework(context, view, strokes, taken)
    pulls = pull_spaces(contents)
    for space in pulls:
        view.polygon(space.box.corners, layers.CLEARANCE, parts=(space.tag,))
        view.polygon(space.shell.corners, layers.HIDDEN, parts=(space.tag,))
        view.hatch(space.box.corners)
    _dimensions(view, contents)
    for item in contents.items:
        if item.kind != "tee":
            name_item(view, item, inserts[item.tag], within=_bare_radius(contents, item) * view.magnification)
    for name, insert in marks.items():
        label(view, insert, name, sides=["below", "above", "right", "left"])
    for space in pulls:
        text = "TUBE PULL SPACE" if space.fits else "TUBE PULL SPACE\n[NOT CLEAR]"
        callout(view, space.box.centre, text, parts=(space.tag,))
    label_pipes(context, view, strokes)
    for name, corners in fixed:
        callout(view, Box.around(corners).centre, f"{clipped(name, 40).upper()} {EXISTING}")
    if bases:
        callout(view, max(bases, key=lambda pad: shapely.Polygon(pad).area)[0], "CONCRETE PAD\n(TYP.)")
    if zones:
        callout(view, min(zones[0], key=lambda point: point[0] + point[1]), "SERVICE\nCLEARANCE", toward=225)
    return view


def _bare_radius(contents: RoomContents, item: Item) -> float:
    """Give the radius of a vessel's top, or zero where other equipment is drawn on it."""
    neighbour = nearest_neighbour(contents, item)
    return item.radius if neighbour is None or neighbour[0] >= 0 else 0.0


def name_item(view: View, item: Item, insert: Insert, within: float = 0.0) -> None:
    """Label an item: inside it if the text fits a circle of radius `within` (mm), and else beside it."""
    kind = wrap(item.name.upper(), 34, bold=True) if item.is_equipment else []
    lines = [item.caption_tag, *kind]
    corner = (
        math.hypot(max(text_width(line, bold=True) for line in lines), _BOLD.block_height(len(lines))) / 2
    )
    if corner < 0.88 * within:
        centred = replace(_BOLD, align="centre", anchor="middle")
        view.shapes += centred.set(insert.pose.at, "\n".join(lines), insert.parts)
    else:
        label(view, insert.box.grown(0.8), "\n".join(lines), _BOLD, parts=insert.parts)


def _walls(view: View, contents: RoomContents, door: tuple[Point, Point] | None) -> None:
    floor = floor_of(contents)
    if floor is None:
        return
    walls = floor.buffer(_WALL, join_style="mitre").difference(floor)
    if door and door[0] != door[1]:
        walls = walls.difference(shapely.LineString(door).buffer(2 * _WALL, cap_style="flat"))
        _door(view, door, floor.contains(shapely.Point(polar(door[0], heading(*door) + 60, 0.3))))
    for part in shapely.get_parts(walls):
        rings = [list(ring.coords) for ring in shapely.get_rings(part)]
        view.hatch(_keyholed(rings))
        for ring in rings:
            view.line(ring, layers.WALLS)


def _keyholed(rings: list[Outline]) -> Outline:
    """Make one outline that takes in the holes, each by a slit from its corner nearest the start."""
    start, *outline = rings[0]
    for hole in rings[1:]:
        nearest = hole.index(min(hole, key=partial(math.dist, start)))
        outline += [*hole[nearest:-1], *hole[: nearest + 1], start]
    return outline


def _door(view: View, jambs: tuple[Point, Point], opens_left: bool) -> None:
    """Draw two leaves. A design gives only the opening, so their swing is diagrammatic."""
    leaf, turn = math.dist(*jambs) / 2, 90 if opens_left else -90
    for hinge, other, swing in ((*jambs, turn), (*jambs[::-1], -turn)):
        shut = heading(hinge, other)
        view.line([hinge, polar(hinge, shut + swing, leaf)], layers.WALKWAYS)
        view.arc(hinge, leaf, (min(shut, shut + swing), max(shut, shut + swing)), layers.WALKWAYS)


def draw_body(view: View, contents: RoomContents, item: Item) -> Insert:
    if not item.diameter:
        return draw_symbol(view, contents, item, lambda place: view.on_paper(place[:2]))
    block = View(scale=view.scale)
    block.circle((0, 0), item.radius, layers.EQUIPMENT)
    block.circle((0, 0), item.radius * 0.92, layers.EQUIPMENT)
    symbol = block.as_symbol(f"{item.kind}-plan")
    return view.insert(symbol, item.at[:2], tag=item.tag, type=item.kind, layer=item.layer)


def _outline(view: View, item: Item, insert: Insert) -> Outline:
    """Outline an item on paper. Pipes stop at the outline."""
    if item.diameter or item.kind == "pump":
        radius = insert.symbol.box.right * insert.pose.size
        return list(Arc(insert.pose.at, radius, layers.EQUIPMENT).points[:-1])
    return list(insert.box.corners)


def _fixtures(view: View, contents: RoomContents, drain: object, panel: Point | None) -> dict[str, Insert]:
    marks = {}
    if isinstance(drain, tuple):
        marks["FLOOR\nDRAIN"] = view.insert(SYMBOLS["floor-drain"], drain, size=1.3, layer=layers.EQUIPMENT)
    if panel:
        block = View()
        block.rectangle((-8, 0), (8, 4), layers.EQUIPMENT)
        block.polygon([(-8, 0), (8, 0), (8, 4)], layers.EQUIPMENT, filled=True)
        symbol, along = block.as_symbol("control-panel", "Control panel"), along_wall(contents, panel)
        marks["CONTROL\nPANEL"] = view.insert(symbol, panel, rotation=along, layer=layers.EQUIPMENT)
    return marks


def _strokes(
    view: View, contents: RoomContents, outlines: dict[str, Outline], taken: list[Box]
) -> list[DrawnPipe]:
    """Place the pipes, lowest first. One that would hide something is drawn beside its true place."""
    strokes: list[DrawnPipe] = []
    walls = Box.around(map(view.on_paper, contents.bounds.corners))
    for straight in sorted(contents.straights, key=lambda each: round(each.start[2] + each.end[2], 3)):
        start, end = view.on_paper(straight.start[:2]), view.on_paper(straight.end[:2])
        if straight.is_riser:
            strokes.append(DrawnPipe(straight, (start, start)))
            _riser(view, straight, start, taken)
            continue
        own = {straight.leg.start.tag, straight.leg.end.tag}
        foreign = [outline for tag, outline in outlines.items() if tag not in own]
        route = _route((start, end), foreign, strokes, walls)
        for segment in route:
            covers = [inside(segment, outline) for outline in outlines.values()]
            strokes.append(
                DrawnPipe(
                    straight, segment, covers, straight.fittings if segment is route[len(route) // 2] else ()
                )
            )
        for is_cut, point in zip(straight.cut, (start, end), strict=True):
            if is_cut:
                break_mark(view, point, heading(start, end))
    return strokes


def _route(true: Segment, foreign: list[Outline], drawn: list[DrawnPipe], walls: Box) -> list[Segment]:
    """Choose the true line if it is clear, else the least sidestep within the walls that is."""
    in_the_way = [outline for outline in foreign if not _ends_in(*true, outline)]
    for offset in _SIDESTEPS:
        route = _sidestep(*true, offset)
        has_room = math.dist(*true) > 2.5 * abs(offset) and (not offset or walls.holds(Box.around(route[1])))
        if has_room and _is_clear(route, in_the_way, drawn):
            return route
    return [true]


def _riser(view: View, straight: Straight, at: Point, taken: list[Box]) -> None:
    if not any(box.holds(Box(*at, *at)) for box in taken):
        taken.append(
            view.insert(SYMBOLS["pipe-up"], view.from_paper(at), size=1.3, parts=(straight.leg.name,)).box
        )


def _ends_in(start: Point, end: Point, outline: Outline) -> bool:
    shares = inside((start, end), outline)
    return shares is not None and (shares[0] == 0 or shares[1] == 1)


def _sidestep(start: Point, end: Point, offset: float) -> list[Segment]:
    if not offset:
        return [(start, end)]
    way = heading(start, end)
    out = polar(polar(start, way + 90, offset), way, abs(offset))
    return edges([start, out, polar(polar(end, way + 90, offset), way, -abs(offset)), end])


def _is_clear(route: list[Segment], foreign: list[Outline], drawn: list[DrawnPipe]) -> bool:
    main = route[len(route) // 2]
    if any(inside(segment, outline) for segment in route for outline in foreign):
        return False
    way, length = heading(*main), math.dist(*main)
    lane = [polar(polar(end, way + side, 2.0), way, trim) for end, side, trim in
            ((main[0], -90, 1), (main[1], -90, -1), (main[1], 90, -1), (main[0], 90, 1))]  # fmt: skip
    return length < 4 or not any(
        (shares := inside(piece, lane)) and (shares[1] - shares[0]) * math.dist(*piece) > 7
        for other in drawn
        for piece in other.pieces
    )


def _dimensions(view: View, contents: RoomContents) -> None:
    """Dimension each item's centre from the walls, and the room's overall size."""
    bounds = Box.around(contents.outline) if contents.outline else contents.bounds
    through_walls = any(any(each.cut) and not each.is_riser for each in contents.straights)
    out = (STUB if through_walls else _WALL) * view.magnification + (16 if through_walls else 11)
    for axis, corner, way in ((0, contents.bounds.bottom, -1), (1, contents.bounds.left, 1)):
        ends = [bounds[axis], bounds[axis + 2]] if contents.outline else []
        stops = _apart(
            view,
            sorted({round(each, 4) for each in (*ends, *(item.at[axis] for item in contents.equipment))}),
        )
        strings = [(stops, out)] + ([(ends, out + 9)] if ends and stops != ends else [])
        for string, offset in strings:
            for near, far in pairwise(string):
                points = [(each, corner) if axis == 0 else (corner, each) for each in (near, far)]
                dimension(view, points[0], points[1], way * offset, angle=90 * axis)


def _apart(view: View, stops: list[float]) -> list[float]:
    """Keep the stops that leave room for a figure between them, and the last."""
    kept = stops[:1]
    for stop in stops[1:]:
        if (stop - kept[-1]) * view.magnification > 17:
            kept.append(stop)
    return [*kept[:-1], stops[-1]] if len(kept) > 1 else kept
