"""Draw the line that shows where something goes on, undrawn."""

from preheat.drafting import layers
from preheat.drafting.view import View
from preheat.geometry.plane import Point, between, heading, polar

_KINK = 2.0  # mm on paper


def break_line(view: View, start: Point, end: Point) -> None:
    way, middle, size = heading(start, end), between(start, end), view.mm(_KINK)
    kink = [polar(middle, way + turn, size) for turn in (180, 110, 290, 0)]
    view.line([polar(start, way, -size), *kink, polar(end, way, size)], layers.FINE)
