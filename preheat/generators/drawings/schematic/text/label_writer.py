"""Find free places for the schematic's words. Everything here is in mm on paper."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from preheat.drafting.labels import callout
from preheat.drafting.lettering import DESCENT, LINE_PITCH, text_width
from preheat.drafting.shapes import Align, Parts, Text
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.geometry.plane import (
    Box,
    Point,
    Segment,
    between,
    heading,
    polar,
    readable,
)

_GAP = 1.3  # from a symbol
_OFF_PIPE = 1.1
_MARGIN = 0.6  # kept free around every word
_BEARINGS = {"right": 0, "above right": 45, "above": 90, "above left": 135, "left": 180, "below": 270}
_FENCE = 80.0  # how deep a border keeps leaders' text inside the frame


class LabelWriter:
    """Writes only inside `frame` and where nothing is drawn. Each method but `lead` says whether it could."""

    def __init__(self, view: View, frame: Box, style: Style, cell: float) -> None:
        self.view, self.style = view, style
        self._frame, self._cell = frame, cell
        self._fenced = False

    def block(self, lines: Sequence[str], top: Point, align: Align, parts: Parts, bold: bool) -> list[Text]:
        """Set lines down from `top`. The first may be bold."""
        style = replace(self.style, align=align, anchor="top", layer=layers.TAGS)
        rest = style.set((top[0], top[1] - LINE_PITCH * style.height), "\n".join(lines[1:]), parts)
        return [*replace(style, bold=bold).set(top, lines[0], parts), *rest]

    def put(self, texts: list[Text]) -> bool:
        rooms = map(_room_for, texts)
        free = all(self._frame.holds(room) and self.view.clearance.is_free(room) for room in rooms)
        if free:
            self.view.shapes += texts
        return free

    def beside(
        self, box: Box, lines: Sequence[str], sides: Sequence[str], parts: Parts, *, bold: bool = False
    ) -> bool:
        """Write on the first side that is free.

        A bold label also tries its first side a little further off.
        """
        tries = [(side, 0.0) for side in sides]
        if bold:
            tries[1:1] = [(sides[0], self._cell * further) for further in (0.5, 1.0, 1.6)]
        for side, further in tries:
            top, align = self._place(box.grown(_GAP + further), side, len(lines))
            texts = self.block(lines, top, align, parts, bold)
            if (bold or self._is_unmistakable(texts, side)) and self.put(texts):
                return True
        return False

    def along(self, straight: Segment, text: str, parts: Parts) -> bool:
        """Write above or below a straight, near its middle, and clear of any arrow or valve on it."""
        spare = math.dist(*straight) - text_width(text, self.style.height)
        if spare < 0:
            return False
        rotation, middle = readable(heading(*straight)), between(*straight)
        above = replace(self.style, align="centre", rotation=rotation)
        descent = DESCENT * above.height
        for gap in (_OFF_PIPE, 0.45 * self._cell + _MARGIN + 0.1):
            for style, offset in ((above, gap + descent), (replace(above, anchor="top"), -gap - descent / 2)):
                (first,) = style.set(polar(middle, rotation + 90, offset), text, parts)
                for shift in _shifts(spare / 2, self._cell / 2):
                    if self.put([replace(first, at=polar(first.at, rotation, shift))]):
                        return True
        return False

    def lead(self, target: Box, lines: Sequence[str], parts: Parts) -> None:
        """Write on a leader, from wherever there is room."""
        if not self._fenced:
            outer = self._frame.grown(_FENCE)
            for corner, far in zip(
                outer.corners, (*self._frame.corners[1:], self._frame.corners[0]), strict=True
            ):
                self.view.reserve(corner, far)
            self._fenced = True
        callout(self.view, target, "\n".join(lines), self.style, parts=parts)

    def _is_unmistakable(self, texts: list[Text], side: str) -> bool:
        """Tell whether a label is clear of any other symbol that it might be taken to name."""
        away = polar((0.0, 0.0), _BEARINGS[side], 2 * _GAP)
        return not any(self.view.clearance.meets_box(text.box.moved(away)) for text in texts)

    def _place(self, around: Box, side: str, lines: int) -> tuple[Point, Align]:
        height, (x, y) = self.style.block_height(lines), around.centre
        above = around.top + DESCENT * self.style.height + height
        places: dict[str, tuple[Point, Align]] = {
            "above": ((x, above), "centre"),
            "below": ((x, around.bottom), "centre"),
            "right": ((around.right, y + height / 2), "left"),
            "left": ((around.left, y + height / 2), "right"),
            "above right": ((around.right, above - _GAP / 2), "left"),
            "above left": ((around.left, above - _GAP / 2), "right"),
        }
        return places[side]


def _room_for(text: Text) -> Box:
    """Give a text's box, wider at its ends so that no word is squeezed between two symbols."""
    across, up = (_MARGIN, 2 * _MARGIN) if text.rotation else (2 * _MARGIN, _MARGIN)
    left, bottom, right, top = text.box
    return Box(left - across, bottom - up, right + across, top + up)


def _shifts(most: float, stride: float) -> Iterator[float]:
    """Step from the middle outwards, in ever longer strides."""
    yield 0.0
    shift = stride
    while shift <= most:
        yield from (shift, -shift)
        shift += max(stride, shift / 3)
