"""Draw the roof's own surface on the plan: its edge, its faces with their slopes, and its parapet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.drafting.labels import flow_arrow
from preheat.drafting.layers import Layer
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.values import Values, clipped
from preheat.geometry.plane import Point, between, edges, heading, polar
from preheat.geometry.roof import RoofFace, points_of, rings_of, roof_of
from preheat.schema.design import Design

_LEVEL = 0.002  # a face with less slope is called level
_COPING = 0.3  # m; the width at which a parapet is drawn, since the design gives only its height
_ARROW = 7.0  # mm, half of a slope's arrow


@dataclass(frozen=True)
class Caption:
    """A label that waits until everything else is drawn."""

    at: Point
    text: str
    parts: tuple[str, ...] = ()
    inside: bool = False  # whether it may stand at its point, with no leader


def roof_edges(design: Design) -> list[list[Point]]:
    """List the corners round each edge of the roof, if it is known."""
    roof = roof_of(design)
    return rings_of(roof.outline) if roof.has_outline else []


def draw_outline(
    view: View, corners: Sequence[Point], frame: BaseGeometry, layer: Layer, parts: tuple[str, ...] = ()
) -> None:
    """Draw as much of a polygon as lies within `frame`."""
    ring = shapely.LineString([*corners, corners[0]])
    if frame.covers(ring):
        view.polygon(corners, layer, parts=parts)
        return
    for piece in shapely.get_parts(ring.intersection(frame)):
        if piece.length:
            view.line(points_of(piece), layer, parts=parts)


def side_to_name(corners: Sequence[Point], frame: BaseGeometry) -> list[Point]:
    """Return the middle of the leftmost side that is in view, or nothing."""
    middles = (between(*side) for side in edges(corners, closed=True))
    return sorted(middle for middle in middles if shapely.intersects_xy(frame, *middle))[:1]


def draw_surface(view: View, values: Values, frame: BaseGeometry, covered: BaseGeometry) -> Iterator[Caption]:
    """Draw the roof within `frame`, and yield its captions. They keep off what is `covered`."""
    roof = values.facts.roof
    for ring in roof_edges(values.facts.design):
        draw_outline(view, ring, frame, layers.ROOF)
    if roof.parapet and roof.has_outline:
        for ring in rings_of(roof.outline.buffer(-_COPING, join_style="mitre")):
            draw_outline(view, ring, frame, layers.FINE)
            for at in side_to_name(ring, frame):
                yield Caption(at, f"PARAPET, {values.length(roof.parapet)} HIGH")
    for face in roof.faces if roof.is_faceted else ():
        for ring in rings_of(face.shape):
            draw_outline(view, ring, frame, layers.MEDIUM)
        shown = face.shape.intersection(frame)
        free = shown.difference(covered)
        if shown.area:
            at = points_of(shapely.maximum_inscribed_circle(free if free.area else shown, 0.1))[0]
            yield _face_caption(view, values, face, at)


def slope_words(values: Values, slope: float) -> str:
    """Word a roof's slope as its builders do: 4:12, or in percent."""
    return f"{round(12 * slope, 2):g}:12" if values.facts.units == "ip" else f"{round(100 * slope, 1):g} %"


def _face_caption(view: View, values: Values, face: RoofFace, at: Point) -> Caption:
    heights, name = [z for *_, z in face.corners], clipped(face.name.upper())
    if face.slope < _LEVEL:
        return Caption(at, f"{name}\nEL. {values.level(heights[0])}", inside=True)
    down = heading(face.plane[:2], (0.0, 0.0))
    tip = polar(at, down, view.mm(_ARROW))
    view.line([polar(at, down, -view.mm(_ARROW)), tip], layers.NOTES)
    flow_arrow(view, tip, down)
    levels = " TO ".join(values.level(pick(heights)) for pick in (min, max))
    return Caption(at, f"{name}, SLOPE {slope_words(values, face.slope)} DOWN\nEL. {levels}", inside=True)
