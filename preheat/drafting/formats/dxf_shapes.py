"""Write plain shapes as DXF entities."""

import re
from dataclasses import dataclass
from typing import Any

from ezdxf.layouts import BaseLayout  # type: ignore[attr-defined]

from preheat.drafting.shapes import (
    PATTERNS,
    Arc,
    Hatch,
    Line,
    Stroke,
    Text,
)
from preheat.geometry.plane import Point, polar

# AutoCAD takes a style's font from its file, and LibreCAD from its name. These fonts of LibreCAD's are no
# wider than Arial; its default is, and would run over the rules of a schedule.
REGULAR, BOLD = "lc_opengost-ar", "lc_opengost-br"
_ANSI31_SPACING = 3.175
_HALIGN = {"left": 0, "centre": 1, "right": 2}
_CONTROL_CODE = re.compile(r"%(?=[%<])|\\(?=\S)|\^")
Attributes = dict[str, Any]


def literal(text: str) -> str:
    r"""Put a space in each control code, which is the one escape that all CAD programs honour.

    >>> print(literal(r"50%%d \P ^J"))
    50% %d \ P ^ J
    """
    return _CONTROL_CODE.sub(r"\g<0> ", text)


@dataclass(frozen=True)
class Frame:
    """From mm on paper to drawing units: moved by `shift`, then multiplied by `factor`."""

    shift: Point
    factor: float

    def length(self, length: float) -> float:
        return round(length * self.factor, 8) + 0.0

    def point(self, point: Point) -> Point:
        return self.length(point[0] + self.shift[0]), self.length(point[1] + self.shift[1])


def add_stroke(space: BaseLayout, shape: Stroke, frame: Frame, layer: str) -> None:
    if isinstance(shape, Text):
        space.new_entity("TEXT", text_attributes(shape, frame, layer))
    elif isinstance(shape, Arc):
        _arc(space, shape, frame, layer)
    elif isinstance(shape, Hatch):
        _hatch(space, shape, frame, layer)
    else:
        _line(space, shape, frame, layer)


def text_attributes(text: Text, frame: Frame, layer: str) -> Attributes:
    attributes: Attributes = {
        "layer": layer,
        "text": literal(text.text),
        "insert": frame.point(text.start),
        "height": frame.length(text.height),
        "style": BOLD if text.bold else REGULAR,
    }
    if text.rotation:
        attributes["rotation"] = text.rotation
    if text.align != "left":
        attributes |= {"halign": _HALIGN[text.align], "align_point": frame.point(text.at)}
    return attributes


def _line(space: BaseLayout, line: Line, frame: Frame, layer: str) -> None:
    points = [frame.point(point) for point in line.points]
    if line.filled and len(points) <= 4:
        # A SOLID lists its last two corners crosswise.
        space.add_solid([*points[:2], *points[:1:-1]], {"layer": layer})
    elif line.filled:
        space.add_hatch(256, {"layer": layer}).paths.add_polyline_path(points)
    elif len(points) == 2 and not line.bulge:
        space.new_entity("LINE", {"layer": layer, "start": points[0], "end": points[1]})
    else:
        vertices = [(x, y, 0.0, 0.0, line.bulge) for x, y in points]
        space.add_lwpolyline(vertices, close=line.closed, dxfattribs={"layer": layer})


def _arc(space: BaseLayout, arc: Arc, frame: Frame, layer: str) -> None:
    centre, radius = frame.point(arc.centre), frame.length(arc.radius)
    if arc.filled:
        halves = [(centre[0] + way * radius, centre[1], 1.0) for way in (-1, 1)]
        space.add_hatch(256, {"layer": layer}).paths.add_polyline_path(halves)
    elif arc.sweep == 360:
        space.add_circle(centre, radius, {"layer": layer})
    else:
        space.add_arc(centre, radius, arc.start % 360, arc.end % 360, dxfattribs={"layer": layer})


def _hatch(space: BaseLayout, hatch: Hatch, frame: Frame, layer: str) -> None:
    """Write each family of lines as ANSI31, the one pattern that all readers know."""
    for angle, spacing in PATTERNS[hatch.pattern]:
        entity = space.add_hatch(256, {"layer": layer})
        entity.paths.add_polyline_path([frame.point(point) for point in hatch.points])
        step = polar((0.0, 0.0), angle + 90, frame.length(spacing))
        entity.set_pattern_fill("ANSI31", 256, definition=[[angle, (0.0, 0.0), step, []]])
        entity.dxf.pattern_angle = (angle - 45) % 180
        entity.dxf.pattern_scale = frame.length(spacing) / _ANSI31_SPACING
