"""Write a view as inline SVG, in which each thing drawn names the parts that it shows."""

import json
import math
from collections.abc import Iterator
from html import escape
from itertools import groupby

from preheat.drafting.layers import Layer
from preheat.drafting.lettering import CAP_HEIGHT, TEXT, plain
from preheat.drafting.shapes import PATTERNS, Arc, Hatch, Line, Shape, Text, strokes
from preheat.drafting.view import View
from preheat.geometry.plane import Point, edges, hatch_lines, polar

_MARGIN = 8.0
_ANCHORS = {"left": "", "centre": ' text-anchor="middle"', "right": ' text-anchor="end"'}


def svg(view: View) -> str:
    """Write one `<svg>` element in mm, with no ids, styles or scripts. Its ink is the CSS `color`.

    Each layer is a group with `data-layer`. Within it, a group that shows parts has `data-parts`, a JSON
    list of tags and leg names.
    """
    box = view.box.grown(_MARGIN)
    by_layer: dict[Layer, list[Shape]] = {}
    for shape in view.shapes:
        by_layer.setdefault(shape.layer, []).append(shape)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(plain(view.title))}"'
        f' viewBox="{_xy((box.left, box.top))} {_number(box.width)} {_number(box.height)}"'
        ' fill="currentColor" stroke-linejoin="round" font-family="Arial,Helvetica,sans-serif"'
        f' font-size="{_number(TEXT / CAP_HEIGHT)}">'
        f"{''.join(_layer(layer, shapes) for layer, shapes in by_layer.items())}</svg>"
    )


def _layer(layer: Layer, shapes: list[Shape]) -> str:
    dashes = " ".join(map(_number, layer.line_type.dashes))
    look = f' stroke-dasharray="{dashes}"' if dashes else ""
    look += ' opacity=".6"' if len(set(layer.ink)) == 1 and layer.ink[0] else ""
    groups = []
    for parts, run in groupby(shapes, key=lambda shape: shape.parts):
        elements = "".join(_elements(list(run)))
        groups.append(f'<g data-parts="{escape(json.dumps(parts))}">{elements}</g>' if parts else elements)
    return f'<g data-layer="{layer.name}" stroke-width="{layer.weight}"{look}>{"".join(groups)}</g>'


def _elements(shapes: list[Shape]) -> Iterator[str]:
    outlines = []
    for piece in (piece for shape in shapes for piece in strokes(shape)):
        if isinstance(piece, Text):
            yield _text(piece)
        elif isinstance(piece, Hatch) or not piece.filled:
            outlines.append(_path(piece))
        else:
            yield f'<path d="{_path(piece)}"/>'
    if outlines:
        yield f'<path fill="none" stroke="currentColor" d="{"".join(outlines)}"/>'


def _path(shape: Line | Arc | Hatch) -> str:
    if isinstance(shape, Hatch):
        lines = (line for family in PATTERNS[shape.pattern] for line in hatch_lines(shape.points, *family))
        return "".join(f"M{_xy(start)} {_xy(end)}" for start, end in lines)
    if isinstance(shape, Arc):
        start, *rest = (
            polar(shape.centre, shape.start + shape.sweep * share, shape.radius) for share in (0, 0.5, 1)
        )
        return f"M{_xy(start)}" + "".join(_arc_to(point, shape.radius) for point in rest)
    if shape.bulge:
        per_chord = (1 + shape.bulge**2) / (4 * shape.bulge)
        arcs = (
            _arc_to(end, per_chord * math.dist(start, end))
            for start, end in edges(shape.points, shape.closed)
        )
        return f"M{_xy(shape.points[0])}{''.join(arcs)}"
    return f"M{' '.join(map(_xy, shape.points))}{'Z' if shape.closed else ''}"


def _arc_to(end: Point, radius: float) -> str:
    return f"A{_number(radius)} {_number(radius)} 0 0 0 {_xy(end)}"


def _text(text: Text) -> str:
    look = _ANCHORS[text.align]
    look += f' font-size="{_number(text.height / CAP_HEIGHT)}"' if text.height != TEXT else ""
    look += ' font-weight="bold"' if text.bold else ""
    look += f' transform="rotate({_number(-text.rotation)} {_xy(text.at)})"' if text.rotation else ""
    return f'<text x="{_number(text.at[0])}" y="{_number(-text.at[1])}"{look}>{escape(text.text)}</text>'


def _xy(point: Point) -> str:
    """Write a point, with y running down the page."""
    return f"{_number(point[0])} {_number(-point[1])}"


def _number(value: float) -> str:
    return f"{round(value, 2) + 0.0:.10g}"
