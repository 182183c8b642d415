"""The schematic's sheets: the diagram with its notes and legend, on one sheet if they will go."""

from preheat.generators.drawings import panels
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.geometry import Box
from preheat.generators.drawings.notes import schematic_notes
from preheat.generators.drawings.schematic.annotate import Annotator
from preheat.generators.drawings.schematic.arrangement import Arranger
from preheat.generators.drawings.schematic.composition import (
    MATCH_ROOM,
    Composition,
    Room,
    cells_in_part,
    compose,
    largest_zoom,
)
from preheat.generators.drawings.schematic.diagram import Diagram, route
from preheat.generators.drawings.schematic.forms import best_form
from preheat.generators.drawings.schematic.grid import CELL
from preheat.generators.drawings.schematic.legend import legend
from preheat.generators.drawings.schematic.pages import Page, paginate
from preheat.generators.drawings.schematic.paint import Painter
from preheat.generators.drawings.schematic.remarks import remarks
from preheat.generators.drawings.schematic.survey import Survey
from preheat.generators.drawings.sheet import Sheet, arrange, room
from preheat.generators.drawings.view import View
from preheat.generators.drawings.view_title import add_title

TITLE = "System schematic"
_NOTES_WIDTH = 135.0  # mm


def sheets(context: Context) -> list[Sheet]:
    network, space = context.network, room(context)
    paragraphs = [*schematic_notes(context.facts), *remarks(network)]
    notes = panels.notes("Notes", paragraphs, width=_NOTES_WIDTH)
    if not network.legs:
        lacking = ["components"] * (not network.ports) + ["runs"]
        return arrange(context, TITLE, [panels.needs(TITLE, lacking), notes])
    arranger = Arranger(Survey(network))
    key = legend(network, arranger.wired)
    diagram = route(arranger.arrange(best_form(arranger, [notes, key], space)))
    composition = compose(diagram.outlines, [notes, key], space)
    if composition is None:
        return arrange(context, TITLE, [*_views(diagram, space, context), notes, key])
    return [_one_sheet(diagram, composition, context)]


def _one_sheet(diagram: Diagram, composition: Composition, context: Context) -> Sheet:
    view, sheet, frame = View(TITLE), Sheet(TITLE, context.paper), composition.frame
    for panel, (left, top) in composition.panels:
        view.reserve((left, top), (left + panel.width, top - panel.height))
    _draw(view, Page(diagram), composition.zoom, frame, context)
    add_title(view, 1)
    across, up = context.paper.area.left - frame.left, context.paper.area.top - frame.top
    sheet.place(view, view.box.left + across, view.box.top + up)
    for panel, corner in composition.panels:
        drawn = panel.view()
        sheet.place(drawn, corner[0] + across, corner[1] + drawn.box.top + up)
    return sheet


def _views(diagram: Diagram, space: Room, context: Context) -> list[View]:
    """The diagram by itself, in as many parts as it needs."""
    pages, zoom = [Page(diagram)], largest_zoom(diagram.extent, space)
    if zoom < 1:
        pages = paginate(diagram, *cells_in_part(space))
        zoom = min(largest_zoom(page.diagram.extent.grown(MATCH_ROOM), space) for page in pages)
    views = [
        View(f"{TITLE}, part {index + 1} of {len(pages)}" if pages[1:] else TITLE)
        for index in range(len(pages))
    ]
    for view, page in zip(views, pages, strict=True):
        x, y = (each * CELL * zoom for each in page.diagram.extent.centre)
        _draw(
            view,
            page,
            zoom,
            Box(x - space[0] / 2, y - space[1] / 2, x + space[0] / 2, y + space[1] / 2),
            context,
        )
    return views


def _draw(view: View, page: Page, zoom: float, frame: Box, context: Context) -> None:
    painter = Painter(view, page.diagram, zoom)
    painter.paint()
    Annotator(painter, frame, context).annotate(page.continuations)
