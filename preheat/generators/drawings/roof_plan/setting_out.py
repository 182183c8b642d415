"""The dimensions that place the array, and the north arrow."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import shapely

from preheat.drafting.dimensions import dimension
from preheat.drafting.labels import arrowhead, callout
from preheat.drafting.lettering import TITLE, text_width, wrap
from preheat.drafting.scales import show_length
from preheat.drafting.shapes import Arc, Line
from preheat.drafting.view import CENTRED, Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.roof_plan.site import PlanContent, Spacing, footprint
from preheat.generators.drawings.roof_plan.surface import roof_edges
from preheat.generators.drawings.roof_plan.wording import north_angle, orientation
from preheat.geometry.banks import PlacedBank
from preheat.geometry.plane import Box, Point, edges, heading, polar, rotate
from preheat.geometry.roof import points_of
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError
from preheat.schema.labels import field_words

# All in mm on paper.
COMPASS = 58.0  # the width that the north arrow takes
_TIER = 11.0  # between lines of dimensions
_RADIUS = 13.0
_BESIDE = 8.0  # m from the array, within which dimensions stand outside a walkway
_FAR = 1000.0  # m


@dataclass(frozen=True)
class _Axes:
    """Dimensions a view in axes that are turned clockwise from the sheet's, as a bank's are."""

    view: View
    rotation: float

    def own(self, point: Point) -> Point:
        return rotate(point, self.rotation)

    def on_sheet(self, point: Point) -> Point:
        return rotate(point, -self.rotation)

    def around(self, points: Iterable[Point]) -> Box:
        """Return the box round points of the sheet, in mm along these axes."""
        return Box.around(self.view.on_paper(self.own(point)) for point in points)

    def across(self, start: Point, end: Point, y: float) -> None:
        """Dimension two points in these axes, on the line at `y` mm."""
        offset = y - self.view.on_paper(start)[1]
        dimension(self.view, self.on_sheet(start), self.on_sheet(end), offset, angle=-self.rotation % 360)

    def up(self, start: Point, end: Point, x: float, text: str = "{}") -> None:
        offset, angle = self.view.on_paper(start)[0] - x, (90 - self.rotation) % 360
        dimension(self.view, self.on_sheet(start), self.on_sheet(end), offset, angle=angle, text=text)


def dimension_plan(context: Context, view: View, site: PlanContent, window: Box) -> None:
    """Dimension the rows at their right, the front row before it, and the whole roof at its top and left."""
    drawn = view.box
    facings: list[list[list[PlacedBank]]] = []
    for row in site.rows:
        if not facings or not row[0].is_parallel_to(facings[-1][0][0]):
            facings.append([])
        facings[-1].append(row)
    for rows in facings:
        axes = _Axes(view, rows[0][0].rotation)
        # Dimensions stand outside the roof, unless the banks are turned on the sheet or face several ways.
        corners = [corner for row in rows for bank in row for corner in footprint(bank)]
        if not facings[1:]:
            corners += [stop.xy for route in site.routes if route.serves_bank for stop in route.stops]
            field = Box.around(map(axes.own, corners)).grown(_BESIDE)
            paths = (point for each in context.design.roof.walkways or () for point in each.path or ())
            corners += [point for point in paths if field.surrounds(axes.own(point))]
        near = axes.around(corners).grown(_TIER if facings[1:] else 2 * _TIER)
        _dimension_rows(context, site, rows, axes, near if axes.rotation or facings[1:] else drawn, window)
    _overall(view, context.design, window, drawn)


def _dimension_rows(
    context: Context, site: PlanContent, rows: list[list[PlacedBank]], axes: _Axes, drawn: Box, window: Box
) -> None:
    right = drawn.right + _TIER
    reached: list[float] = []  # how far up the sheet each tier is taken
    for spacing in (each for each in site.spacings if each.rear in rows):
        front, rear = _right_foot(site, spacing.front, axes), _right_foot(site, spacing.rear, axes)
        tier = next((index for index, y in enumerate(reached) if y <= front[1] + 1e-3), len(reached))
        reached[tier : tier + 1] = [rear[1]]
        axes.up(front, rear, right + tier * _TIER, _spacing_text(context, axes.view, spacing))
    corner = _right_foot(site, rows[0], axes)
    if edge := _boundary(context.design, axes, corner, 270, window):
        axes.up(edge, corner, right)
    feet = [axes.own(corner) for bank in rows[0] for corner in footprint(bank)[:2]]
    left_edge = _boundary(context.design, axes, feet[0], 180, window)
    right_edge = _boundary(context.design, axes, feet[-1], 0, window)
    for start, end in pairwise(point for point in (left_edge, *feet, right_edge) if point):
        axes.across(start, end, drawn.bottom - _TIER)
    if not (edge and (left_edge or right_edge)) or axes.rotation % 90:
        _setting_out_point(context, axes.view, footprint(rows[0][0])[0])


def _setting_out_point(context: Context, view: View, corner: Point) -> None:
    """Tie a corner of the array to the edges at its left and below it, where no dimension can reach them."""
    design, sheet = context.design, _Axes(view, 0.0)
    left, below = (_boundary(design, sheet, corner, way, Box.at(corner).grown(_FAR)) for way in (180, 270))
    if left and below:
        across, up = (show_length(math.dist(corner, each), context.units) for each in (left, below))
        what = "ROOF" if roof_edges(design) else "PLOT"
        callout(
            view,
            corner,
            f"SETTING-OUT POINT:\n{across} FROM THE {what}'S LEFT EDGE,\n{up} FROM ITS LOWER EDGE",
        )


def _right_foot(site: PlanContent, row: list[PlacedBank], axes: _Axes) -> Point:
    """Find the right end of a row's front edge, or of the pipe that carries on its line."""
    x, y = axes.own(footprint(row[-1])[1])
    stops = (axes.own(stop.xy) for route in site.routes if route.serves_bank for stop in route.stops)
    return max([x, *(stop[0] for stop in stops if abs(stop[1] - y) < 1e-3)]), y


def _spacing_text(context: Context, view: View, spacing: Spacing) -> str:
    """Word a spacing with as much as fits between the arrows. The schedule has it all."""
    choices = ["{} ROW SPACING", "{}"]
    if spacing.least is not None and math.isfinite(spacing.least):
        least = show_length(spacing.least, context.units)
        choices = [f"{{}} ROW SPACING ({least} MIN.)", f"{{}} ({least} MIN.)", "{}"]
    room, length = spacing.distance * view.magnification - 4, show_length(spacing.distance, context.units)
    return next((text for text in choices if text_width(text.format(length)) < room), "{}")


def _boundary(design: Design, axes: _Axes, start: Point, direction: float, window: Box) -> Point | None:
    """Find the first edge of the roof, or of the plot, that a line from `start` meets within the window."""
    rings = roof_edges(design) or ([list(design.site.plot)] if design.site.plot else [])
    ray = shapely.LineString(
        map(axes.on_sheet, [start, polar(start, direction, window.width + window.height)])
    )
    met = (point for ring in rings for point in points_of(shapely.LinearRing(ring).intersection(ray)))
    points = [axes.own(point) for point in met if window.grown(1e-6).holds(Box.at(point))]
    return min(points, key=lambda point: math.dist(point, start), default=None)


def _overall(view: View, design: Design, window: Box, drawn: Box) -> None:
    """Dimension the roof along its own longest side, and square to that."""
    rings = roof_edges(design)
    corners = [corner for ring in rings for corner in ring]
    if not corners or not window.grown(1e-6).holds(Box.around(corners)):
        return
    sides = [side for ring in rings for side in edges(ring, closed=True)]
    is_square = any(round(heading(*side), 2) % 90 == 0 for side in sides)
    longest = heading(*max(sides, key=lambda side: math.dist(*side)))
    axes = _Axes(view, 0.0 if is_square else 45 - (longest + 45) % 90)
    outline, drawn = (
        [axes.own(each) for each in corners],
        drawn if is_square else axes.around(corners).grown(_TIER),
    )
    left, right = (max(outline, key=lambda point: (round(way * point[0], 3), point[1])) for way in (-1, 1))
    bottom, top = (max(outline, key=lambda point: (round(way * point[1], 3), -point[0])) for way in (-1, 1))
    axes.across(left, right, drawn.top + _TIER)
    axes.up(bottom, top, drawn.left - _TIER)


def north_arrow(context: Context, view: View, corner: Point) -> None:
    """Draw north and the way that the collectors face, below and to the right of a point on paper."""
    x, y = centre = (corner[0] + COMPASS / 2, corner[1] - _RADIUS - 12)
    caption = Style(align="centre", anchor="top", layer=layers.MARKS)
    try:
        north, facing = north_angle(context.facts), orientation(context.facts)
    except MissingFactError as missing:
        view.shapes += caption.set(centre, f"NORTH IS NOT KNOWN\n[needs {field_words(missing.fields[0])}]")
        return
    tip, notch = polar(centre, north, _RADIUS), polar(centre, north, -0.35 * _RADIUS)
    view.add(Arc(centre, _RADIUS, layers.MARKS))
    for turn in (-157, 157):
        half = (tip, polar(centre, north + turn, _RADIUS), notch)
        view.add(Line(half, layers.MARKS, closed=True, filled=turn > 0))
    letter = Style(TITLE, CENTRED.align, CENTRED.anchor, bold=True, layer=layers.MARKS)
    view.shapes += letter.set(polar(centre, north, _RADIUS + 5), "N")
    middle = (x, y - _RADIUS - 17.5)
    for way in sorted({270 - (each.rotation or 0.0) for each in context.design.all_of(Bank).values()}):
        view.add(Line((polar(middle, way, -6.5), polar(middle, way, 6.5)), layers.MARKS))
        view.add(arrowhead(polar(middle, way, 6.5), way, layers.MARKS, 4.0, 4))
    words = "\n".join(wrap(facing.upper(), COMPASS))
    view.shapes += caption.set((x, middle[1] - 9.5), f"COLLECTORS FACE\n{words}")
