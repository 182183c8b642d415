"""Make the strokes of a symbol, in mm on paper."""

from preheat.drafting.lettering import TEXT, text_width
from preheat.drafting.shapes import Arc, Line, Stroke, Symbol, Text
from preheat.generators.drawings.layers import VALVES
from preheat.geometry.plane import Box, Point
from preheat.schema.part_types import PartType


def line(*points: Point) -> Line:
    return Line(points, VALVES)


def outline(*points: Point, filled: bool = False) -> Line:
    return Line(points, VALVES, closed=True, filled=filled)


def box(left: float, bottom: float, right: float, top: float) -> Line:
    return outline(*Box(left, bottom, right, top).corners)


def circle(x: float, y: float, radius: float, filled: bool = False) -> Arc:
    return Arc((x, y), radius, VALVES, filled=filled)


def letters(x: float, y: float, text: str) -> Text:
    return Text((x, y - TEXT / 2), text, VALVES, TEXT, "centre")


def bars(half_height: float, *xs: float) -> list[Line]:
    """Draw short lines across the pipe, as flanges are."""
    return [line((x, -half_height), (x, half_height)) for x in xs]


def in_line(name: str, *shapes: Stroke, reach: float = 3.0, legend: str = "") -> Symbol:
    return Symbol(name, legend, shapes, {"in": (-reach, 0.0), "out": (reach, 0.0)})


def beside(name: str, *shapes: Stroke, legend: str = "") -> Symbol:
    """Make a symbol that stands on the pipe or ends it. A source lies to the left, an outlet to the right."""
    return in_line(name, *shapes, reach=0.0, legend=legend)


def lettered_box(part: PartType) -> Symbol:
    """Draw a type that has no symbol of its own as a box around the letters of its tag."""
    wide = max(3.0 if part.is_fitting else 7.0, text_width(part.tag) / 2 + 1)
    high = 2.3 if part.is_fitting else 5.0
    stem = 3.0 if part.place == "beside" or (part.place == "end" and part.branch_end) else 0.0
    if stem:
        body = box(-wide, stem, wide, stem + 2 * high)
        return beside(part.id, line((0, 0), (0, stem)), body, letters(0, stem + high, part.tag))
    if part.place == "end":
        x = -wide if part.source else wide
        return beside(part.id, box(x - wide, -high, x + wide, high), letters(x, 0, part.tag))
    return in_line(part.id, box(-wide, -high, wide, high), letters(0, 0, part.tag), reach=wide)


BOW_TIE = outline((-3, -1.7), (-3, 1.7), (3, -1.7), (3, 1.7))
