"""Schedules and instructions (UFC E-2.e), in three columns, on as many sheets as they need."""

from preheat.generators.drawings.context import Context
from preheat.generators.drawings.panels import Panel, notes
from preheat.generators.drawings.schedules import instructions
from preheat.generators.drawings.schedules.equipment import equipment_schedules
from preheat.generators.drawings.schedules.parameters import design_parameters, loop_schedule
from preheat.generators.drawings.schedules.piping import bank_schedule, pipe_schedule, valve_schedule
from preheat.generators.drawings.sheet import GUTTER, Sheet
from preheat.generators.drawings.values import Values

_COLUMNS = 3
_GAPS = (8.0, 26.0)  # mm between panels, least and most
_LEAST_PIECE = 70.0  # mm; a panel is not broken to fill a shorter space


def sheets(context: Context) -> list[Sheet]:
    values, area = Values(context.facts), context.paper.area
    width = (area.width - (_COLUMNS - 1) * GUTTER) / _COLUMNS
    closed = context.network.closed is not False
    tables = [
        design_parameters(values, width),
        loop_schedule(values, width),
        *equipment_schedules(values, width),
    ]
    piping = [write(values, width) for write in (bank_schedule, pipe_schedule, valve_schedule)]
    writers = [instructions.sequence_of_operation, instructions.installation, *[instructions.mixing] * closed]
    writers += [instructions.filling, instructions.start_up, instructions.start_up_record]
    groups = [tables, piping, [write(values, width) for write in writers]]
    groups = [[panel for panel in group if panel.rows] for group in groups]
    columns = _balanced([panel for group in groups for panel in group], area.height)
    found = []
    for index, column in enumerate(columns):
        if index % _COLUMNS == 0:
            found.append(Sheet("Schedules and instructions", context.paper))
        spare = area.height - sum(panel.height for panel in column)
        gap, top = min(_GAPS[1], spare / max(1, len(column) - 1)), area.top
        for panel in column:
            found[-1].place(panel.view(), area.left + index % _COLUMNS * (width + GUTTER), top)
            top -= panel.height + gap
    return found


def _balanced(panels: list[Panel], height: float) -> list[list[Panel]]:
    """Columns about equally long, on no more sheets than full columns would take."""
    fullest = _columns(panels, height, height)
    most = len(fullest) + -len(fullest) % _COLUMNS
    even = sum(panel.height + _GAPS[0] for panel in panels) / most
    tries = (_columns(panels, even + extra, height) for extra in range(0, int(height - even), 10))
    return next((columns for columns in tries if len(columns) <= most), fullest)


def _columns(panels: list[Panel], limit: float, height: float) -> list[list[Panel]]:
    """Filled in order up to `limit`. A panel is broken only if it is longer than half a sheet's `height`."""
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
