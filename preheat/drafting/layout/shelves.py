"""Compose a sheet as rows of views, evenly spread, with a column of panels at the right."""

from collections.abc import Callable, Iterable, Sequence

from preheat.drafting.layout.panels import COLUMN, Panel
from preheat.drafting.layout.sheet import GUTTER, Sheet, arrange
from preheat.drafting.layout.view_title import TITLE_ROOM, add_title
from preheat.drafting.scales import Paper, Scale, choose_scale, paper_of
from preheat.drafting.view import View
from preheat.geometry.plane import Box
from preheat.schema.units import Units

Size = tuple[float, float]
_TRIES = 6


def view_zone(paper: Paper | Units) -> Box:
    """Give the part of a sheet that the panels leave."""
    area = paper_of(paper).area
    return area._replace(right=area.right - COLUMN - GUTTER)


def first_scale(units: Units, extent: Size, room: Size, margins: Size) -> Scale:
    """Choose the largest scale at which `extent` (m) fits `room` (mm), less `margins` and a title."""
    inner = max(room[0] - margins[0], 20.0), max(room[1] - TITLE_ROOM - margins[1], 20.0)
    return choose_scale(units, (max(extent[0], 0.01), max(extent[1], 0.01)), inner)


def fitted(units: Units, extent: Size, room: Size, margins: Size, draw: Callable[[Scale], View]) -> View:
    """Draw a view at the largest standard scale at which it fits `room` (mm) with its title.

    `extent` is what it shows (m), and `margins` a guess at what its labels add (mm).
    """
    scale = first_scale(units, extent, room, margins)
    view = draw(scale)
    for _ in range(_TRIES):
        box = view.box
        if box.width <= room[0] and box.height <= room[1] - TITLE_ROOM:
            break
        scale = choose_scale(units, (1.01 * scale.ratio, 0.0), (1000.0, 1.0))
        view = draw(scale)
    return view


def compose(
    paper: Paper | Units, title: str, shelves: Iterable[Sequence[View]], panels: Iterable[Panel]
) -> list[Sheet]:
    """Place rows of views so that their titles line up. What does not fit goes to more sheets."""
    rows = [row for row in shelves if row]
    if not rows:
        return arrange(paper, title, panels)
    for number, view in enumerate((view for row in rows for view in row if view.title), 1):
        add_title(view, number)
    zone = view_zone(paper)
    boxes = {view: view.box for row in rows for view in row}
    sheets, waiting = [], list(panels)
    for page in _pages(rows, boxes, zone):
        sheets.append(Sheet(title, paper_of(paper)))
        _spread(sheets[-1], page, boxes, zone)
        waiting = _fill_column(sheets[-1], waiting)
    return [*sheets, *(arrange(paper, title, waiting) if waiting else [])]


def _pages(rows: list[Sequence[View]], boxes: dict[View, Box], zone: Box) -> list[list[Sequence[View]]]:
    pages: list[list[Sequence[View]]] = [[]]
    used = 0.0
    for row in rows:
        too_wide = sum(boxes[view].width for view in row) + GUTTER * (len(row) - 1) > zone.width
        for shelf in [[view] for view in row] if too_wide else [row]:
            height = max(boxes[view].height for view in shelf)
            if pages[-1] and used + height > zone.height:
                pages.append([])
                used = 0.0
            pages[-1].append(shelf)
            used += height + GUTTER / 2
    return pages


def _spread(sheet: Sheet, rows: list[Sequence[View]], boxes: dict[View, Box], zone: Box) -> None:
    heights = [max(boxes[view].height for view in row) for row in rows]
    between = (zone.height - sum(heights)) / len(rows)
    top = zone.top - between / 2
    for row, height in zip(rows, heights, strict=True):
        beside = (zone.width - sum(boxes[view].width for view in row)) / len(row)
        left = zone.left + beside / 2
        for view in row:
            sheet.place(view, left, top - height + boxes[view].height)
            left += boxes[view].width + beside
        top -= height + between


def _fill_column(sheet: Sheet, panels: list[Panel]) -> list[Panel]:
    """Stack panels down the right-hand column, and return what is left over. Only a long one breaks."""
    area = sheet.paper.area
    top = area.top
    for index, panel in enumerate(panels):
        piece, rest = panel.split(top - area.bottom)
        if rest.rows and panel.height <= area.height / 2:
            return panels[index:]
        if piece.rows:
            sheet.place(piece.view(), area.right - COLUMN, top)
            top -= piece.height + GUTTER * 2 / 3
        if rest.rows:
            return [rest if piece.rows else panel, *panels[index + 1 :]]
    return []
