"""The details (UFC E-2.f), in a grid of six cells."""

from collections.abc import Callable
from typing import NamedTuple

from preheat.generators.drawings import layers
from preheat.generators.drawings.composition import Size
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.details import piping, plant, sensor, support, tank
from preheat.generators.drawings.geometry import Box
from preheat.generators.drawings.panels import Panel, needs, notes
from preheat.generators.drawings.sheet import Sheet, arrange
from preheat.generators.drawings.view import View
from preheat.generators.drawings.view_title import TITLE_ROOM, add_title
from preheat.schema.errors import MissingFactError

_COLUMNS, _ROWS = 3, 2
_PADDING = 6.0  # mm inside a cell


class _Kind(NamedTuple):
    name: str
    draw: Callable[[Context, Size], View]
    write: Callable[[Context], list[str]]


def _kinds(context: Context) -> list[_Kind]:
    if plant.tube_exchangers(context):
        last = _Kind("Tube pull space", plant.tube_pull_detail, plant.tube_pull_notes)
    else:
        last = _Kind("Collector pump", plant.pump_detail, plant.pump_notes)
    return [
        _Kind("Storage tank", tank.tank_detail, tank.tank_notes),
        _Kind("Array support", support.support_detail, support.support_notes),
        _Kind("Collector sensor", sensor.sensor_detail, sensor.sensor_notes),
        _Kind("Penetration", piping.penetration_detail, piping.penetration_notes),
        _Kind("Pipe support", piping.pipe_support_detail, piping.pipe_support_notes),
        last,
    ]


def sheets(context: Context) -> list[Sheet]:
    """A detail that outgrows its cell, as very long tags can make it, goes on a further sheet."""
    sheet, area = Sheet("Details", context.paper), context.paper.area
    width, height = area.width / _COLUMNS, area.height / _ROWS
    overflow: list[View | Panel] = []
    for index, kind in enumerate(_kinds(context)):
        left, top = area.left + index % _COLUMNS * width, area.top - index // _COLUMNS * height
        cell = Box(left, top - height, left + width, top).grown(-_PADDING)
        written = notes(f"{kind.name} notes", kind.write(context), width=cell.width)
        room = (cell.width, cell.height - written.height - _PADDING)
        try:
            view = kind.draw(context, room)
            add_title(view, index + 1)
            view.title = ""  # it has its number, which `arrange` must not give it again
        except MissingFactError as missing:
            view = needs(f"{kind.name} detail", missing.fields).view()
        box = view.box
        if box.width > room[0] or box.height > room[1]:
            overflow += [view, written]
            continue
        sheet.place(view, cell.centre[0] - box.width / 2, cell.top - (room[1] - box.height) / 2)
        sheet.place(written.view(), cell.left, cell.bottom + written.height)
    sheet.place(_grid(area), area.left, area.top)
    return [sheet, *(arrange(context, "Details", overflow) if overflow else [])]


def _grid(area: Box) -> View:
    view = View()
    for column in range(1, _COLUMNS):
        x = area.left + column * area.width / _COLUMNS
        view.line([(x, area.bottom), (x, area.top)], layers.MARKS)
    for row in range(1, _ROWS):
        y = area.bottom + row * area.height / _ROWS
        view.line([(area.left, y), (area.right, y)], layers.MARKS)
    return view
