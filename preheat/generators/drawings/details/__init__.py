"""Draw the details (UFC E-2.f), in a grid of six cells."""

from collections.abc import Callable
from typing import NamedTuple

from preheat.drafting.layout.panels import Panel, notes
from preheat.drafting.layout.sheet import Sheet, arrange
from preheat.drafting.layout.shelves import Size
from preheat.drafting.layout.view_title import TITLE_ROOM, add_title
from preheat.drafting.shapes import Line
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.details import equipment, piping, sensor, support, tank
from preheat.generators.drawings.details.tank_notes import tank_notes
from preheat.generators.drawings.missing import needs
from preheat.generators.drawings.traits import holds
from preheat.geometry.plane import Box
from preheat.schema.files.errors import MissingFactError

_COLUMNS, _ROWS = 3, 2
_PADDING = 5.0  # mm inside a cell


class _Kind(NamedTuple):
    name: str
    draw: Callable[[Context, Size], View]
    write: Callable[[Context], list[str]]
    condition: str = ""


_KINDS = (
    _Kind("Storage tank", tank.tank_detail, tank_notes, "tank"),
    _Kind("Array support", support.support_detail, support.support_notes, "collectors"),
    _Kind("Collector sensor", sensor.sensor_detail, sensor.sensor_notes, "collectors liquid pumped"),
    _Kind("Penetration", piping.penetration_detail, piping.penetration_notes),
    _Kind("Pipe support", piping.pipe_support_detail, piping.pipe_support_notes, "liquid"),
)
_TUBE_PULL = _Kind("Tube pull space", equipment.tube_pull_detail, equipment.tube_pull_notes)
_PUMP = _Kind("Collector pump", equipment.pump_detail, equipment.pump_notes, "collectors liquid pumped")


def _kinds(context: Context) -> list[_Kind]:
    last = _TUBE_PULL if equipment.tube_exchangers(context) else _PUMP
    return [kind for kind in (*_KINDS, last) if holds(context.facts, kind.condition)]


def sheets(context: Context) -> list[Sheet]:
    """Draw the details. One that outgrows its cell goes on a further sheet."""
    sheet, area = Sheet("Details", context.paper), context.paper.area
    width, height = area.width / _COLUMNS, area.height / _ROWS
    kinds = _kinds(context)
    written = [notes("Notes", kind.write(context), width=width - 2 * _PADDING) for kind in kinds]
    overflow: list[View | Panel] = []
    for index, (kind, panel) in enumerate(zip(kinds, written, strict=True)):
        row, column = divmod(index, _COLUMNS)
        left, top = area.left + column * width, area.top - row * height
        cell = Box(left, top - height, left + width, top).grown(-_PADDING)
        notes_height = max(each.height for each in written[row * _COLUMNS : (row + 1) * _COLUMNS])
        room = cell._replace(bottom=cell.bottom + min(notes_height, cell.height / 2) + _PADDING)
        view = _drawn(context, kind, index + 1, room)
        box = view.box
        if box.width > room.width + 1 or box.height > room.height + 1 or panel.height > cell.height / 2:
            overflow += [View("", view.scale, view.shapes), panel]  # untitled, so as to keep its number
            continue
        sheet.place(view, room.left, room.bottom + box.height)
        sheet.place(panel.view(), room.left, room.bottom - _PADDING)
    sheet.place(_grid(area), area.left, area.top)
    return [sheet, *(arrange(context.paper, "Details", overflow) if overflow else [])]


def _drawn(context: Context, kind: _Kind, number: int, room: Box) -> View:
    """Draw a detail centred in `room`, with its title at the bottom left so that titles line up."""
    try:
        view = kind.draw(context, (room.width, room.height))
    except MissingFactError as missing:
        view = needs(f"{kind.name} detail", missing.fields).view()
        view.title = kind.name
    box = view.box
    across, up = max(0.0, room.width - box.width) / 2, max(0.0, room.height - TITLE_ROOM - box.height) / 2
    frame = View(view.title, view.scale)
    frame.add(Line(((box.left - across, box.bottom - up), (box.right + across, box.top)), layers.MARKS))
    add_title(frame, number)
    view.shapes += frame.shapes[1:]
    return view


def _grid(area: Box) -> View:
    view = View()
    for column in range(1, _COLUMNS):
        x = area.left + column * area.width / _COLUMNS
        view.line([(x, area.bottom), (x, area.top)], layers.MARKS)
    for row in range(1, _ROWS):
        y = area.bottom + row * area.height / _ROWS
        view.line([(area.left, y), (area.right, y)], layers.MARKS)
    return view
