"""What the array stands on and among: the roof, obstructions, walkways, the way up and the chase."""

from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.drafting.labels import callout, label
from preheat.drafting.shapes import Pattern
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.roof_plan.site import PlanContent
from preheat.generators.drawings.roof_plan.surface import (
    Caption,
    draw_outline,
    draw_surface,
    roof_edges,
    side_to_name,
)
from preheat.generators.drawings.values import Values, tag_list
from preheat.geometry.plane import Box, Point
from preheat.geometry.roof import points_of
from preheat.model.shade import on_ground
from preheat.model.space import step_overs
from preheat.schema.design import Design
from preheat.schema.site import Obstruction, Walkway

_MARK = 3.5  # mm; half the side of the mark for a hatch or a chase, whose size the design does not give
_LARGE, _BAND = 40.0, 5.0  # mm; a larger obstruction is hatched only in a band around its edge


def extent_points(design: Design) -> list[Point]:
    """List every point of the building and the site that the plan would show."""
    roof = design.roof
    room = design.equipment_room.outline if on_ground(design) else None
    corners = [corner for each in all_obstructions(design) for corner in each.plan or ()]
    edge = [corner for ring in roof_edges(design) for corner in ring]
    paths = [point for walkway in roof.walkways or () for point in walkway.path or ()]
    places = [place for place in (roof.access, roof.chase) if isinstance(place, tuple)]
    return [*edge, *(design.site.plot or ()), *(room or ()), *corners, *paths, *places]


def all_obstructions(design: Design) -> list[Obstruction]:
    return [
        *(design.roof.obstructions or ()),
        *(design.site.obstructions or ()),
        *(design.site.buildings or ()),
    ]


def draw_building(context: Context, view: View, window: Box, site: PlanContent) -> list[Caption]:
    """Draw all that lies within `window`."""
    design, values, frame = context.design, Values(context.facts), shapely.box(*window)
    covered = shapely.union_all(
        [bank.footprint.buffer(view.mm(6), join_style="mitre") for bank in site.banks]
    )
    captions = list(draw_surface(view, values, frame, _busy(design, site, covered)))
    captions += _equipment_room(design, view, frame if on_ground(design) else frame.difference(covered))
    for obstructions, datum in ((design.roof.obstructions, "ROOF"), (design.site.obstructions, "DATUM")):
        for each in obstructions or ():
            captions += _obstruction(view, each, frame, f"{values.length(each.height)} ABOVE {datum}")
    captions += _grounds(view, values, frame)
    captions += _walkways(view, design.roof.walkways or (), frame, values)
    captions += _step_overs(view, design.roof.walkways or (), context, frame)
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
    return captions if site.window else [*captions, *_beyond(design, window)]


def write_captions(view: View, captions: list[Caption]) -> None:
    for caption in captions:
        (label if caption.inside else callout)(view, caption.at, caption.text, parts=caption.parts)


def _busy(design: Design, site: PlanContent, covered: BaseGeometry) -> BaseGeometry:
    """Return where the plan has no room for the caption of a roof face."""
    outlines = [design.equipment_room.outline, *(each.plan for each in all_obstructions(design))]
    lines = [[stop.xy for stop in route.stops] for route in site.routes if len(route.stops) > 1]
    lines += [list(each.path) for each in design.roof.walkways or () if each.path]
    shapes = [shapely.MultiPoint(each).convex_hull for each in outlines if each]
    return shapely.union_all([covered, *shapes, *(shapely.LineString(each).buffer(0.5) for each in lines)])


def _grounds(view: View, values: Values, frame: BaseGeometry) -> Iterator[Caption]:
    """Draw the plot and the buildings."""
    site = values.facts.design.site
    if site.plot:
        draw_outline(view, site.plot, frame, layers.CENTRE)
        yield from (Caption(at, "LIMIT OF PLOT") for at in side_to_name(site.plot, frame))
    for building in site.buildings or ():
        if building.plan and (shown := shapely.make_valid(shapely.Polygon(building.plan)) & frame).area:
            parts = (building.name,) if building.name else ()
            draw_outline(view, building.plan, frame, layers.WALLS, parts)
            _fill(view, shown.difference(shapely.Polygon(building.plan).buffer(-view.mm(2))), "diagonal")
            top = "" if building.height is None else f"\nTOP {values.length(building.height)} ABOVE DATUM"
            name = (building.name or "Building").upper()
            yield Caption(points_of(shown.representative_point())[0], name + top, parts, inside=True)


def _beyond(design: Design, window: Box) -> Iterator[Caption]:
    """Name what a partial plan leaves out."""
    things = [(each.name or "Obstruction", each.plan) for each in all_obstructions(design) if each.plan]
    things += [("Roof access", (place, place)) for place in [design.roof.access] if isinstance(place, tuple)]
    names = [name.upper() for name, points in things if not window.overlaps(Box.around(points))]
    if names:
        yield Caption((window.centre[0], window.top), f"BEYOND THIS LINE:\n{tag_list(names, most=4)}")


def _fill(view: View, area: BaseGeometry, pattern: Pattern) -> None:
    """Hatch an area, first cutting through its holes, since a hatch can have none."""
    holes = [hole for piece in shapely.get_parts(area) if piece.area for hole in piece.interiors]
    for x in (hole.centroid.x for hole in holes):
        area = area.difference(shapely.box(x - 1e-5, area.bounds[1] - 1, x + 1e-5, area.bounds[3] + 1))
    for piece in shapely.get_parts(area):
        if piece.area:
            view.hatch(points_of(piece.exterior)[:-1], pattern)


def _equipment_room(design: Design, view: View, frame: BaseGeometry) -> Iterator[Caption]:
    outline = design.equipment_room.outline
    if outline is None:
        return
    draw_outline(view, outline, frame, layers.WALLS if on_ground(design) else layers.HIDDEN)
    for at in side_to_name(outline, frame):
        yield Caption(at, "EQUIPMENT ROOM" if on_ground(design) else "EQUIPMENT ROOM BELOW")


def _obstruction(view: View, obstruction: Obstruction, frame: BaseGeometry, height: str) -> Iterator[Caption]:
    if obstruction.plan is None:
        return
    corners, box = list(obstruction.plan), Box.around(obstruction.plan)
    if min(box.width, box.height) < view.mm(0.6):  # a mast or a wall given no thickness
        corners = list(box.grown(view.mm(0.3)).corners)
    shape = shapely.Polygon(corners)
    shown = shape.intersection(frame)
    if shown.area:
        parts = (obstruction.name,) if obstruction.name else ()
        draw_outline(view, corners, frame, layers.OBSTRUCTIONS, parts)
        large = not shape.buffer(-view.mm(_LARGE / 2)).is_empty
        core = shape.buffer(-view.mm(_BAND), join_style="mitre")
        _fill(view, shown.difference(core) if large else shown, "cross")
        name = (obstruction.name or "Obstruction").upper()
        spot = shown.centroid if shown.contains(shown.centroid) else shown.representative_point()
        yield Caption((spot.x, spot.y), f"{name}\nTOP {height}", parts, inside=large)


def _walkways(
    view: View, walkways: Sequence[Walkway], frame: BaseGeometry, values: Values
) -> Iterator[Caption]:
    """Draw walkways that meet as one, and one of unknown width as its centre line."""
    areas = []
    named = set()
    for walkway in walkways:
        path = shapely.LineString(walkway.path or ())
        shown = path.intersection(frame)
        if not shown.length:
            continue
        if walkway.width is None:
            for piece in shapely.get_parts(shown):
                view.line(points_of(piece), layers.CENTRE)
        else:
            areas.append(path.buffer(walkway.width / 2, cap_style="flat", join_style="mitre"))
        if walkway.width not in named:
            named.add(walkway.width)
            several = sum(each.width == walkway.width for each in walkways) > 1
            at = points_of(
                max(shapely.get_parts(shown), key=lambda piece: piece.length).interpolate(
                    0.6, normalized=True
                )
            )[0]
            yield Caption(at, f"WALKWAY, WIDTH {values.length(walkway.width)}{' (TYP.)' if several else ''}")
    paved = shapely.union_all(areas).intersection(frame)
    for area in (piece for piece in shapely.get_parts(paved) if piece.area):
        for ring in (area.exterior, *area.interiors):
            view.polygon(points_of(ring)[:-1], layers.WALKWAYS)
        _fill(view, area, "diagonal")


def _step_overs(
    view: View, walkways: Sequence[Walkway], context: Context, frame: BaseGeometry
) -> Iterator[Caption]:
    shown = [
        points_of(each.exterior)[:-1] for each in step_overs(context.facts, walkways) if frame.covers(each)
    ]
    for corners in shown:
        view.polygon(corners, layers.EQUIPMENT)
    if shown:
        yield Caption(shown[0][0], "STEP-OVER" + f" (TYP. OF {len(shown)})" * (len(shown) > 1))
