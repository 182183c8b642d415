"""Draw the numbered title under a view, with its scale and scale bar."""

import math

from preheat.drafting import layers
from preheat.drafting.lettering import HEADING, TITLE, text_width
from preheat.drafting.scales import Scale, round_up
from preheat.drafting.shapes import Arc, Line
from preheat.drafting.view import Style, View
from preheat.geometry.plane import Box, Point
from preheat.schema.units import FOOT, INCH

TITLE_ROOM = 22.0  # mm that a title adds below its view
_BUBBLE = 6.0
_BAR_STEPS = 4
_LEAST_STEP = 9.0  # mm


def add_title(view: View, number: int) -> None:
    box = view.box
    x, y = box.left + 2 * _BUBBLE, box.bottom - TITLE_ROOM + 8.5
    title = view.title.upper()
    scale = f"SCALE: {view.scale.name}" if view.scale else "NO SCALE"
    height = TITLE if text_width(title, TITLE, True) + 20 < (box.width or math.inf) else HEADING
    end = x + 3 + max(text_width(title, height, True), text_width(scale))
    view.add(Arc((x - _BUBBLE, y), _BUBBLE, layers.MARKS))
    view.shapes += Style(HEADING, "centre", "middle", bold=True, layer=layers.MARKS).set(
        (x - _BUBBLE, y), str(number)
    )
    view.shapes += Style(height, bold=True, layer=layers.MARKS).set((x + 3, y + 2), title)
    view.shapes += Style(anchor="top", layer=layers.MARKS).set((x + 3, y - 2), scale)
    if view.scale and not view.scale.upright_only:
        end = max(end, _scale_bar(view, view.scale, (x + 11 + text_width(scale), y - 3.9)))
    view.add(Line(((x, y), (end, y)), layers.FRAMES))


def _scale_bar(view: View, scale: Scale, corner: Point) -> float:
    """Draw it from its bottom left corner, and return the x of its right end."""
    least = view.mm(_LEAST_STEP)
    if scale.units == "ip":
        unit, size = ("'", FOOT) if least > 5 * INCH else ('"', INCH)
    else:
        unit, size = (" m", 1.0) if least > 0.2 else (" mm", 0.001)
    step = round_up(least / size)
    length = step * size * view.magnification
    x, y = corner
    for index in range(_BAR_STEPS):
        cell = Box(x + index * length, y, x + (index + 1) * length, y + 1.3)
        view.add(Line(cell.corners, layers.MARKS, closed=True, filled=index % 2 == 0))
    figures = Style(align="centre", anchor="top", layer=layers.MARKS)
    for index in (0, _BAR_STEPS // 2, _BAR_STEPS):
        words = f"{index * step:g}{unit if index == _BAR_STEPS else ''}"
        view.shapes += figures.set((x + index * length, y - 1.0), words)
    return x + _BAR_STEPS * length
