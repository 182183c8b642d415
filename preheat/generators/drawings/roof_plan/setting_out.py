"""The dimensions that place the array, and the north arrow."""

import math
from itertools import pairwise

import shapely

from preheat.drafting.dimensions import dimension
from preheat.drafting.labels import arrowhead
from preheat.drafting.lettering import TITLE, text_width
from preheat.drafting.scales import show_length
from preheat.drafting.shapes import Arc, Line
from preheat.drafting.view import CENTRED, Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.roof_plan.site import Site, Spacing, footprint
from preheat.generators.drawings.roof_plan.wording import north_angle, orientation
from preheat.geometry.banks import PlacedBank
from preheat.geometry.plane import Box, Point, polar
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError

# All in mm on paper.
COMPASS = 58.0  # the width that the north arrow takes
_TIER = 11.0  # between lines of dimensions
_RADIUS = 13.0


def dimension_plan(context: Context, view: View, site: Site, window: Box) -> None:
    """Rows down the right, the front row along the bottom, and the whole roof along the top and left."""
    drawn = view.box
    right = drawn.right + _TIER
    reached: list[float] = []  # how far up the sheet each tier is taken
    for spacing in site.spacings:
        front, rear = _right_foot(site, spacing.front), _right_foot(site, spacing.rear)
        tier = next((index for index, y in enumerate(reached) if y <= front[1] + 1e-6), len(reached))
        reached[tier : tier + 1] = [rear[1]]
        offset = view.on_paper(front)[0] - right - tier * _TIER
        dimension(view, front, rear, offset, angle=90, text=_spacing_text(context, view, spacing))
    corner = _right_foot(site, site.rows[0])
    if edge := _roof_edge(context.design, corner, 270, window):
        dimension(view, edge, corner, view.on_paper(edge)[0] - right, angle=90)
    feet = [corner for bank in site.rows[0] for corner in footprint(bank).corners[:2]]
    edges = (
        _roof_edge(context.design, feet[0], 180, window),
        _roof_edge(context.design, feet[-1], 0, window),
    )
    for start, end in pairwise(point for point in (edges[0], *feet, edges[1]) if point):
        dimension(view, start, end, drawn.bottom - _TIER - view.on_paper(start)[1], angle=0)
    _overall(view, context.design, window, drawn)


def _right_foot(site: Site, row: list[PlacedBank]) -> Point:
    """The right end of a row's front edge, or of the pipe that carries on its line."""
    y, stops = row[0].y, (stop for route in site.routes if route.serves_bank for stop in route.stops)
    return max([row[-1].x + row[-1].width, *(stop.xy[0] for stop in stops if abs(stop.xy[1] - y) < 1e-6)]), y


def _spacing_text(context: Context, view: View, spacing: Spacing) -> str:
    """As much as fits between the arrows. The schedule always has it all."""
    choices = ["{} ROW SPACING", "{}"]
    if spacing.least is not None and math.isfinite(spacing.least):
        least = show_length(spacing.least, context.units)
        choices = [f"{{}} ROW SPACING ({least} MIN.)", f"{{}} ({least} MIN.)", "{}"]
    room, length = spacing.distance * view.magnification - 4, show_length(spacing.distance, context.units)
    return next((text for text in choices if text_width(text.format(length)) < room), "{}")


def _roof_edge(design: Design, start: Point, direction: float, window: Box) -> Point | None:
    """The first edge of the roof that a line from `start` meets within the window."""
    if not design.roof.outline:
        return None
    ray = shapely.LineString([start, polar(start, direction, window.width + window.height)])
    met = shapely.get_coordinates(shapely.LinearRing(design.roof.outline).intersection(ray))
    points = [(float(x), float(y)) for x, y in met if window.grown(1e-6).holds(Box(x, y, x, y))]
    return min(points, key=lambda point: math.dist(point, start), default=None)


def _overall(view: View, design: Design, window: Box, drawn: Box) -> None:
    outline = design.roof.outline
    if not outline or not window.grown(1e-6).holds(Box.around(outline)):
        return
    left, right = (max(outline, key=lambda point: (way * point[0], point[1])) for way in (-1, 1))
    bottom, top = (max(outline, key=lambda point: (way * point[1], -point[0])) for way in (-1, 1))
    dimension(view, left, right, drawn.top + _TIER - view.on_paper(left)[1], angle=0)
    dimension(view, bottom, top, view.on_paper(bottom)[0] - drawn.left + _TIER, angle=90)


def north_arrow(context: Context, view: View, corner: Point) -> None:
    """With the way that the collectors face, below and to the right of a point on paper."""
    x, y = centre = (corner[0] + COMPASS / 2, corner[1] - _RADIUS - 12)
    caption = Style(align="centre", anchor="top", layer=layers.MARKS)
    try:
        north, facing = north_angle(context.facts), orientation(context.facts)
    except MissingFactError as missing:
        view.shapes += caption.set(centre, f"NORTH IS NOT KNOWN\n[needs {missing.fields[0]}]")
        return
    tip, notch = polar(centre, north, _RADIUS), polar(centre, north, -0.35 * _RADIUS)
    view.add(Arc(centre, _RADIUS, layers.MARKS))
    for turn in (-157, 157):
        half = (tip, polar(centre, north + turn, _RADIUS), notch)
        view.add(Line(half, layers.MARKS, closed=True, filled=turn > 0))
    letter = Style(TITLE, CENTRED.align, CENTRED.anchor, bold=True, layer=layers.MARKS)
    view.shapes += letter.set(polar(centre, north, _RADIUS + 5), "N")
    end = (x, y - _RADIUS - 24)
    view.add(Line(((x, y - _RADIUS - 11), end), layers.MARKS))
    view.add(arrowhead(end, 270, layers.MARKS, 4.0, 4))
    view.shapes += caption.set((x, end[1] - 3), f"COLLECTORS FACE\n{facing.upper()}")
