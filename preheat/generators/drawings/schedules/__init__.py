"""Lay out the schedules and instructions (UFC E-2.e), in three columns, on as many sheets as they need."""

from dataclasses import replace

from preheat.drafting.layout.panels import Panel, notes
from preheat.drafting.layout.sheet import GUTTER, Sheet
from preheat.drafting.lettering import TEXT
from preheat.drafting.shapes import Line, Text
from preheat.drafting.view import View
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.schedules.equipment import equipment_schedules
from preheat.generators.drawings.schedules.instructions import instructions
from preheat.generators.drawings.schedules.parameters import design_parameters, loop_schedule
from preheat.generators.drawings.schedules.piping import (
    bank_schedule,
    pipe_schedule,
    relief_schedule,
    valve_schedule,
)
from preheat.generators.drawings.values import Values

_COLUMNS = 3
_LETTERING = (3.2, 2.8, TEXT)  # mm
_GAPS = (6.0, 36.0)  # mm between panels, least and most
_LEAST_PIECE = 70.0  # mm; a panel is not broken to fill a shorter space


def sheets(context: Context) -> list[Sheet]:
    """Use the largest lettering at which all fits on one sheet, or else the smallest."""
    values, area = Values(context.facts), context.paper.area
    width = (area.width - (_COLUMNS - 1) * GUTTER) / _COLUMNS
    for lettering in _LETTERING:
        zoom = lettering / TEXT
        columns = _balanced(_panels(values, width / zoom), area.height / zoom)
        if len(columns) <= _COLUMNS:
            break
    found: list[Sheet] = []
    for index, column in enumerate(columns):
        if index % _COLUMNS == 0:
            found.append(Sheet("Schedules and instructions", context.paper))
        spare = area.height - zoom * sum(panel.height for panel in column)
        gap, top = min(_GAPS[1], spare / max(1, len(column) - 1)), area.top
        for panel in column:
            found[-1].place(_enlarged(panel, zoom), area.left + index % _COLUMNS * (width + GUTTER), top)
            top -= zoom * panel.height + gap
    return found


def _panels(values: Values, width: float) -> list[Panel]:
    writers = (bank_schedule, pipe_schedule, valve_schedule, relief_schedule)
    general = notes("General notes", values.facts.design.project.notes or (), width=width)
    panels = [general, design_parameters(values, width), loop_schedule(values, width)]
    panels += [*equipment_schedules(values, width), *(write(values, width) for write in writers)]
    panels += instructions(values, width)
    return [panel for panel in panels if panel.rows]


def _enlarged(panel: Panel, zoom: float) -> View:
    view = panel.view()
    for index, shape in enumerate(view.shapes):
        if isinstance(shape, Text):
            at = (zoom * shape.at[0], zoom * shape.at[1])
            view.shapes[index] = replace(shape, at=at, height=zoom * shape.height)
        elif isinstance(shape, Line):
            view.shapes[index] = replace(shape, points=tuple((zoom * x, zoom * y) for x, y in shape.points))
    return view


def _balanced(panels: list[Panel], height: float) -> list[list[Panel]]:
    """Make columns about equally long, on no more sheets than full columns would take."""
    fullest = _columns(panels, height, height)
    most = len(fullest) + -len(fullest) % _COLUMNS
    even = sum(panel.height + _GAPS[0] for panel in panels) / most
    tries = (_columns(panels, even + extra, height) for extra in range(0, int(height - even), 10))
    return next((columns for columns in tries if len(columns) <= most), fullest)


def _columns(panels: list[Panel], limit: float, height: float) -> list[list[Panel]]:
    """Fill columns up to `limit`. A panel is broken only if it is longer than half a sheet's `height`."""
    columns: list[list[Panel]] = [[]]
    room = limit
    for panel in panels:
        while panel.height > room:
            piece, rest = panel.split(room)
            must_break = not columns[-1] or (panel.height > height / 2 and room > _LEAST_PIECE)
            if must_break and piece.rows:
                columns[-1].append(piece)
                panel = rest
            elif not columns[-1]:
                break
            columns.append([])
            room = limit
        columns[-1].append(panel)
        room -= panel.height + _GAPS[0]
    return columns
