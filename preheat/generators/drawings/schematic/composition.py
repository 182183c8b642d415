"""Sharing a sheet between the diagram, its legend and its notes, with the diagram as large as will go.

The diagram sits at the bottom left. The panels hang in columns from the top right, each as far down as the
diagram leaves room, so they take the corner that the array leaves empty over the domestic piping.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from preheat.generators.drawings.geometry import Box, Point
from preheat.generators.drawings.panels import Panel
from preheat.generators.drawings.schematic.grid import CELL

MARGIN = 3  # cells around a diagram, for its labels
MOST_ZOOM = 1.6
_ZOOM_STEP = 0.05
_GUTTER = 10.0  # mm
_LEAST_PIECE = 45.0  # mm of a panel


@dataclass(frozen=True)
class Composition:
    zoom: float
    frame: Box  # the room on the sheet, in the coordinates of the enlarged diagram
    panels: list[tuple[Panel, Point]]  # with their top left corners


def largest_zoom(extent: Box, room: tuple[float, float]) -> float:
    """At which a diagram alone fits the room."""
    whole = extent.grown(MARGIN)
    return min(MOST_ZOOM, room[0] / (whole.width * CELL), room[1] / (whole.height * CELL))


def compose(
    outlines: Sequence[Box], panels: Sequence[Panel], room: tuple[float, float]
) -> Composition | None:
    """None if the panels cannot share the sheet with the diagram at its least size."""
    extent = Box.union(outlines)
    most = largest_zoom(extent, room)
    for zoom in (1 + _ZOOM_STEP * steps for steps in range(int((most - 1) // _ZOOM_STEP), -1, -1)):
        cell = CELL * zoom
        left, bottom = (extent.left - MARGIN) * cell, (extent.bottom - MARGIN) * cell
        frame = Box(left, bottom, left + room[0], bottom + room[1])
        skyline = [
            ((box.left - MARGIN) * cell, (box.right + MARGIN) * cell, (box.top + MARGIN) * cell)
            for box in outlines
        ]
        for columns in range(1, int(room[0] // (panels[0].width + _GUTTER)) + 1):
            if hung := _hang(panels, columns, frame, skyline):
                return Composition(zoom, frame, hung)
    return None


def _hang(
    panels: Sequence[Panel], columns: int, frame: Box, skyline: list[tuple[float, float, float]]
) -> list[tuple[Panel, Point]] | None:
    waiting, hung, width = list(panels), [], panels[0].width
    for column in range(columns, 0, -1):
        left = frame.right - column * (width + _GUTTER) + _GUTTER
        floor = max(
            (top for start, end, top in skyline if start < left + width and end > left), default=frame.bottom
        )
        top = frame.top
        while waiting and top - floor >= min(_LEAST_PIECE, waiting[0].height):
            piece, rest = waiting[0].split(top - floor + 1e-6)
            if piece.rows:
                hung.append((piece, (left, top)))
                top -= piece.height + _GUTTER / 2
            if rest.rows:
                waiting[0] = rest if piece.rows else waiting[0]
                break
            waiting.pop(0)
    return None if waiting else hung
