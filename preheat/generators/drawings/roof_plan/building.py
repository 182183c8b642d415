"""What the array stands on and among: the roof, obstructions, walkways, the way up and the chase."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.drafting.layers import Layer
from preheat.drafting.shapes import Pattern
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.roof_plan.site import Site, footprint
from preheat.generators.drawings.values import Values, tag_list
from preheat.geometry.plane import Box, Point, between, edges
from preheat.model.shade import on_ground
from preheat.schema.design import Design
from preheat.schema.site import Obstruction, Walkway

_MARK = 3.5  # mm; half the side of the mark for a hatch or a chase, whose size the design does not give
_LARGE, _BAND = 40.0, 5.0  # mm; a larger obstruction is hatched only in a band around its edge


@dataclass(frozen=True)
class Caption:
    """A label that waits until everything else is drawn."""

    at: Point
    text: str
    parts: tuple[str, ...] = ()
    inside: bool = False  # whether it may stand at its point, with no leader


def extent_points(design: Design) -> list[Point]:
    """Every point of the building and the site that the plan would show."""
    roof = design.roof
    room = design.equipment_room.outline if on_ground(design) else None
    corners = [corner for each in all_obstructions(design) for corner in each.corners or ()]
    paths = [point for walkway in roof.walkways or () for point in walkway.path or ()]
    places = [place for place in (roof.access, roof.chase) if isinstance(place, tuple)]
    return [*(roof.outline or ()), *(room or ()), *corners, *paths, *places]


def all_obstructions(design: Design) -> list[Obstruction]:
    return [*(design.roof.obstructions or ()), *(design.site.obstructions or ())]


def draw_building(context: Context, view: View, window: Box, site: Site) -> list[Caption]:
    """All that lies within `window`."""
    design, values, frame = context.design, Values(context.facts), shapely.box(*window)
    if design.roof.outline:
        _outline(view, design.roof.outline, frame, layers.ROOF)
    covered = shapely.union_all([shapely.box(*footprint(bank).grown(view.mm(6))) for bank in site.banks])
    captions = list(_equipment_room(design, view, frame if on_ground(design) else frame.difference(covered)))
    for index, obstruction in enumerate(all_obstructions(design)):
        on_roof = index < len(design.roof.obstructions or ())
        captions += _obstruction(
            view,
            obstruction,
            frame,
            f"{values.length(obstruction.height)} ABOVE {'ROOF' if on_roof else 'DATUM'}",
        )
    captions += _walkways(view, design.roof.walkways or (), frame, values)
    for place, name in ((design.roof.access, "ROOF ACCESS"), (design.roof.chase, "PIPE CHASE BELOW")):
        if isinstance(place, tuple) and shapely.intersects_xy(frame, *place):
            box = Box(*place, *place).grown(view.mm(_MARK))
            if name == "ROOF ACCESS":
                view.polygon(box.corners, layers.OBSTRUCTIONS)
                view.line(box.corners[::2], layers.OBSTRUCTIONS)
                view.line(box.corners[1::2], layers.OBSTRUCTIONS)
            else:
                view.polygon(box.corners, layers.HIDDEN)
            captions.append(Caption(box.corners[2], name))
    return [*captions, *_beyond(design, window)]


def _beyond(design: Design, window: Box) -> Iterator[Caption]:
    """Names what a partial plan leaves out."""
    things = [(each.name or "Obstruction", each.corners) for each in all_obstructions(design) if each.corners]
    things += [("Roof access", (place, place)) for place in [design.roof.access] if isinstance(place, tuple)]
    names = [name.upper() for name, points in things if not window.overlaps(Box.around(points))]
    if names:
        yield Caption((window.centre[0], window.top), f"BEYOND THIS LINE:\n{tag_list(names, most=4)}")


def _points(shape: BaseGeometry) -> list[Point]:
    return [(float(x), float(y)) for x, y in shapely.get_coordinates(shape)]


def _outline(
    view: View, corners: Sequence[Point], frame: BaseGeometry, layer: Layer, parts: tuple[str, ...] = ()
) -> None:
    ring = shapely.LineString([*corners, corners[0]])
    if frame.covers(ring):
        view.polygon(corners, layer, parts=parts)
        return
    for piece in shapely.get_parts(ring.intersection(frame)):
        if piece.length:
            view.line(_points(piece), layer, parts=parts)


def _fill(view: View, area: BaseGeometry, pattern: Pattern) -> None:
    """A hatch has no holes, so an area is first cut through each of its own."""
    holes = [hole for piece in shapely.get_parts(area) if piece.area for hole in piece.interiors]
    for x in (hole.centroid.x for hole in holes):
        area = area.difference(shapely.box(x - 1e-5, area.bounds[1] - 1, x + 1e-5, area.bounds[3] + 1))
    for piece in shapely.get_parts(area):
        if piece.area:
            view.hatch(_points(piece.exterior)[:-1], pattern)


def _equipment_room(design: Design, view: View, frame: BaseGeometry) -> Iterator[Caption]:
    outline = design.equipment_room.outline
    if outline is None:
        return
    _outline(view, outline, frame, layers.WALLS if on_ground(design) else layers.HIDDEN)
    sides = [between(*side) for side in edges(outline, closed=True)]
    shown = [middle for middle in sides if shapely.intersects_xy(frame, *middle)]
    if shown:
        yield Caption(min(shown), "EQUIPMENT ROOM" if on_ground(design) else "EQUIPMENT ROOM BELOW")


def _obstruction(view: View, obstruction: Obstruction, frame: BaseGeometry, height: str) -> Iterator[Caption]:
    if obstruction.corners is None:
        return
    box = Box.around(obstruction.corners)
    if min(box.width, box.height) < view.mm(0.6):  # a mast or a wall given no thickness
        box = box.grown(view.mm(0.3))
    shown = shapely.box(*box).intersection(frame)
    if shown.area:
        parts = (obstruction.name,) if obstruction.name else ()
        _outline(view, box.corners, frame, layers.OBSTRUCTIONS, parts)
        large = min(box.width, box.height) > view.mm(_LARGE)
        _fill(view, shown.difference(shapely.box(*box.grown(-view.mm(_BAND)))) if large else shown, "cross")
        name = (obstruction.name or "Obstruction").upper()
        yield Caption((shown.centroid.x, shown.centroid.y), f"{name}\nTOP {height}", parts, inside=large)


def _walkways(
    view: View, walkways: Sequence[Walkway], frame: BaseGeometry, values: Values
) -> Iterator[Caption]:
    """Walkways that meet are drawn as one. One of unknown width is drawn as its centre line."""
    areas = []
    named = set()
    for walkway in walkways:
        path = shapely.LineString(walkway.path or ())
        shown = path.intersection(frame)
        if not shown.length:
            continue
        if walkway.width is None:
            for piece in shapely.get_parts(shown):
                view.line(_points(piece), layers.CENTRE)
        else:
            areas.append(path.buffer(walkway.width / 2, cap_style="flat", join_style="mitre"))
        if walkway.width not in named:
            named.add(walkway.width)
            several = sum(each.width == walkway.width for each in walkways) > 1
            at = _points(
                max(shapely.get_parts(shown), key=lambda piece: piece.length).interpolate(
                    0.6, normalized=True
                )
            )[0]
            yield Caption(at, f"WALKWAY, WIDTH {values.length(walkway.width)}{' (TYP.)' if several else ''}")
    paved = shapely.union_all(areas).intersection(frame)
    for area in (piece for piece in shapely.get_parts(paved) if piece.area):
        for ring in (area.exterior, *area.interiors):
            view.polygon(_points(ring)[:-1], layers.WALKWAYS)
        _fill(view, area, "diagonal")
