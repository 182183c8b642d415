"""Share a sheet between the diagram, its notes and its legend, with the diagram as large as will go.

The panels hang in columns from the top right, each as far down as the diagram leaves room, so they take the
corner that the array leaves empty over the domestic piping.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from preheat.drafting.layout.panels import Panel
from preheat.generators.drawings.schematic.grid import CELL
from preheat.generators.drawings.schematic.paging.pages import MATCH_ROOM
from preheat.geometry.plane import Box, Point, add

MARGIN = 2  # cells around a diagram, for its labels
LEAST_ZOOM = 0.84  # only to keep a long plant on one sheet; the lettering does not shrink
_MOST_ZOOM = 1.7
_ZOOM_STEP = 0.05
_GUTTER = 10.0  # mm between panels
_APART = 5.0  # mm from the diagram's margin to a panel

Room = tuple[float, float]  # mm across and up


@dataclass(frozen=True)
class Composition:
    zoom: float
    frame: Box  # the whole room, in the coordinates of the enlarged diagram
    panels: list[tuple[Panel, Point]]  # with their top left corners


def largest_zoom(extent: Box, room: Room) -> float:
    """Give the zoom at which a diagram alone fits the room."""
    whole = extent.grown(MARGIN)
    return min(_MOST_ZOOM, room[0] / (whole.width * CELL), room[1] / (whole.height * CELL))


def cells_in_part(room: Room) -> tuple[float, float]:
    """Give the most cells that one part of a diagram may measure, at its least size."""
    margins = 2 * (MARGIN + MATCH_ROOM)
    return room[0] / CELL - margins, room[1] / CELL - margins


def alone(extent: Box, zoom: float, room: Room) -> Composition:
    """Put a diagram in the middle of its sheet."""
    (x, y), (width, height) = (each * CELL * zoom for each in extent.centre), room
    return Composition(zoom, Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2), [])


def compose(outlines: Sequence[Box], panels: Sequence[Panel], room: Room, most: float) -> Composition | None:
    """Fit the diagram and panels at the largest zoom up to `most`. Give None if they do not fit."""
    extent = Box.union(outlines).grown(MARGIN)
    roofs = _skyline(outlines)
    zooms = [1 + _ZOOM_STEP * steps for steps in range(int((most - 1) // _ZOOM_STEP), -1, -1)]
    for zoom in zooms or [most]:
        cell = CELL * zoom
        skyline = [
            ((box.right + MARGIN) * cell + _APART, (box.top + MARGIN) * cell + _APART) for box in roofs
        ]
        left, bottom = extent.left * cell, extent.bottom * cell
        spare = room[1] - extent.height * cell
        # The diagram is centred on the sheet's height, or lies lower to spare the panels a break.
        for most_columns, below in product((1, 2), (spare / 2, spare / 3, spare / 6, 0.0)):
            frame = Box(left, bottom - below, left + room[0], bottom - below + room[1])
            if hung := _hang(panels, frame, skyline, most_columns):
                return _centred(Composition(zoom, frame, hung), skyline)
    return None


def _centred(composition: Composition, skyline: list[Point]) -> Composition:
    """Move the diagram midway between the sheet's left edge and whatever lies on its right."""
    slack = [composition.frame.right - skyline[0][0]]
    for panel, (left, top) in composition.panels:
        slack += [left - right for right, roof in skyline if roof > top - panel.height + 1e-6]
    shift = (-max(0.0, min(slack)) / 2, 0.0)
    moved = [(panel, add(corner, shift)) for panel, corner in composition.panels]
    return Composition(composition.zoom, composition.frame.moved(shift), moved)


def _skyline(outlines: Sequence[Box]) -> list[Box]:
    """List the boxes that stand higher than all to their right."""
    found: list[Box] = []
    for box in sorted(outlines, key=lambda box: -box.right):
        if not found or box.top > found[-1].top:
            found.append(box)
    return found


def _hang(
    panels: Sequence[Panel], frame: Box, skyline: list[Point], most_columns: int
) -> list[tuple[Panel, Point]] | None:
    """Place the panels from the right, each in as few columns as it needs, or under the one before."""

    def depth(left: float) -> float:
        return frame.top - max((top for right, top in skyline if right > left), default=frame.bottom)

    hung: list[tuple[Panel, Point]] = []
    right, under = frame.right, (frame.right, frame.top)
    for panel in panels:
        for columns in range(1, most_columns + 1):
            lefts = [right - each * (panel.width + _GUTTER) + _GUTTER for each in range(columns, 0, -1)]
            if lefts[0] >= frame.left and (pieces := _in_columns(panel, list(map(depth, lefts)))):
                hung += [(piece, (left, frame.top)) for piece, left in zip(pieces, lefts, strict=True)]
                right, under = lefts[0] - _GUTTER, (lefts[-1], frame.top - pieces[-1].height - _GUTTER)
                break
        else:
            if not hung or frame.top - under[1] + panel.height > depth(under[0]):
                return None
            hung.append((panel, under))
            under = (under[0], under[1] - panel.height - _GUTTER)
    return hung


def _in_columns(panel: Panel, depths: list[float]) -> list[Panel] | None:
    """Split a panel into columns, as nearly of one height as their depths allow."""
    pieces: list[Panel] = []
    for index, depth in enumerate(depths):
        even = panel.height / (len(depths) - index) + 1.5 * _GUTTER
        piece, panel = panel.split(min(depth, even))
        pieces.append(piece)
    return None if panel.rows or not all(piece.rows for piece in pieces) else pieces
