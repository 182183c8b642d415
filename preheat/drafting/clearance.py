"""Track which parts of a view are taken, in a grid, so that a look-up costs the same on any sheet."""

import math
from collections import defaultdict
from collections.abc import Iterator

from preheat.drafting.shapes import Dimension, Hatch, Insert, Line, Shape, Text
from preheat.geometry.plane import (
    Box,
    Point,
    Segment,
    between,
    cross,
    edges,
    hatch_lines,
)

_CELL = 12.0  # mm
_FILL_SPACING = 2.5  # mm; no text fits between lines this close
_OVER_TEXT, _OVER_SYMBOL, _OVER_LINE = 120.0, 25.0, 3.0
Cell = tuple[int, int]


class Clearance:
    """Text and symbols take boxes. All else takes lines, so there is room inside an outline."""

    def __init__(self) -> None:
        self._boxes: dict[Cell, list[Box]] = defaultdict(list)
        self._texts: set[Box] = set()
        self._lines: dict[Cell, list[Segment]] = defaultdict(list)

    def take(self, shape: Shape) -> None:
        if isinstance(shape, Text) and shape.rotation % 90:
            self._take_slanted(shape.corners())
            return
        if isinstance(shape, Insert) and shape.pose.rotation % 90:
            self._take_slanted([shape.pose.point(corner) for corner in shape.symbol.box.corners])
            return
        if isinstance(shape, Text):
            self._texts.add(shape.box)
        if isinstance(shape, Text | Insert):
            self.take_box(shape.box)
        elif isinstance(shape, Dimension):
            for piece in (shape.label, *shape.lines):
                self.take(piece)
        elif isinstance(shape, Hatch):
            for line in hatch_lines(shape.points, 0, _FILL_SPACING):
                self.take_line(line)
        elif shape.filled:
            self.take_box(shape.box)
        else:
            for line in edges(shape.points, isinstance(shape, Line) and shape.closed):
                self.take_line(line)

    def _take_slanted(self, corners: list[Point]) -> None:
        """Fill a slanted outline with lines, since a box round it would take far more than it covers."""
        for line in (*edges(corners, closed=True), *hatch_lines(corners, 0, _FILL_SPACING)):
            self.take_line(line)

    def has_room_for(self, text: Text, margin: float) -> bool:
        """Tell whether nothing lies within `margin` of a line of text, at any angle."""
        if not text.rotation % 90:
            return self.is_free(text.box.grown(margin))
        corners = text.corners(margin)
        sides = [*edges(corners, closed=True), (corners[0], corners[2])]
        cells = list(_cells(Box.around(corners)))
        boxes = (box for cell in cells for box in self._boxes.get(cell, ()))
        lines = (line for cell in cells for line in self._lines.get(cell, ()))
        met = any(box.is_cut_by(*side) for box in boxes for side in sides)
        return not met and not any(cross(line, side) for line in lines for side in sides)

    def take_box(self, box: Box) -> None:
        for cell in _cells(box):
            self._boxes[cell].append(box)

    def take_line(self, line: Segment) -> None:
        for cell in _cells_along(*line):
            self._lines[cell].append(line)

    def is_free(self, box: Box, but: Segment | None = None) -> bool:
        """Tell whether nothing lies in the box, `but` for one line."""
        lines = (line for cell in _cells(box) for line in self._lines.get(cell, ()))
        return not self.meets_box(box) and not any(line != but and box.is_cut_by(*line) for line in lines)

    def meets_box(self, box: Box) -> bool:
        """Tell whether text or a symbol lies in the box."""
        return any(box.overlaps(other) for cell in _cells(box) for other in self._boxes.get(cell, ()))

    def detour(self, start: Point, end: Point) -> float:
        """Price what a leader would cross, as an extra length in mm.

        What it starts on does not count.
        """
        cells, tip = _cells_along(start, end), Box(*start, *start).grown(0.01)
        boxes = {box for cell in cells for box in self._boxes.get(cell, ()) if not box.overlaps(tip)}
        cut = [box for box in boxes if box.grown(0.2).is_cut_by(start, end)]
        lines = {line for cell in cells for line in self._lines.get(cell, ())}
        crossed = sum(cross(line, (start, end)) and not tip.is_cut_by(*line) for line in lines)
        return sum(_OVER_TEXT if box in self._texts else _OVER_SYMBOL for box in cut) + _OVER_LINE * crossed


def _cells(box: Box) -> Iterator[Cell]:
    rows = range(int(box[1] // _CELL), int(box[3] // _CELL) + 1)
    for column in range(int(box[0] // _CELL), int(box[2] // _CELL) + 1):
        for row in rows:
            yield column, row


def _cells_along(start: Point, end: Point) -> set[Cell]:
    if start[0] == end[0] or start[1] == end[1]:
        return set(_cells(Box.around((start, end))))
    steps = math.ceil(math.dist(start, end) / _CELL)
    stops = [between(start, end, step / steps) for step in range(steps + 1)]
    return {cell for piece in edges(stops) for cell in _cells(Box.around(piece))}
