"""The schematic's sheets: the diagram with its notes and legend, on one sheet if they will go."""

from preheat.generators.drawings import layers, panels
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.geometry import Box, Point
from preheat.generators.drawings.notes import schematic_notes
from preheat.generators.drawings.panels import Panel
from preheat.generators.drawings.schematic.annotate import Annotator
from preheat.generators.drawings.schematic.arrangement import Arranger
from preheat.generators.drawings.schematic.composition import (
    MATCH_ROOM,
    Room,
    cells_in_part,
    compose,
    largest_zoom,
)
from preheat.generators.drawings.schematic.diagram import Diagram, route
from preheat.generators.drawings.schematic.forms import best_form
from preheat.generators.drawings.schematic.pages import Page, paginate
from preheat.generators.drawings.schematic.paint import Painter
from preheat.generators.drawings.schematic.remarks import remarks
from preheat.generators.drawings.schematic.survey import Survey
from preheat.generators.drawings.shapes import Pose, strokes
from preheat.generators.drawings.sheet import Sheet, arrange, room
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.view import View

TITLE = "System schematic"
_NOTES_WIDTH, _LEGEND_WIDTH = 140.0, 92.0  # mm


def sheets(context: Context) -> list[Sheet]:
    network, space = context.network, room(context)
    paragraphs = [*schematic_notes(context.facts), *remarks(network)]
    notes = panels.notes("Notes", paragraphs, width=_NOTES_WIDTH)
    if not network.legs:
        lacking = ["components"] * (not network.ports) + ["runs"]
        return arrange(context, TITLE, [panels.needs(TITLE, lacking), notes])
    arranger = Arranger(Survey(network))
    expected = _legend(Diagram(), {node.kind for node in network.nodes} | {"collector", "reducer"})
    diagram = route(arranger.arrange(best_form(arranger, [notes, expected], space)))
    legend = _legend(diagram, set())
    composition = compose(diagram.outlines, [notes, legend], space)
    if composition is None:
        return arrange(context, TITLE, [*_views(diagram, space, context), legend, notes])
    view = View(TITLE)
    for panel, corner in composition.panels:
        _hang(view, panel, corner)
    _draw(view, Page(diagram), composition.zoom, context)
    return arrange(context, TITLE, [view])


def _views(diagram: Diagram, space: Room, context: Context) -> list[View]:
    """The diagram by itself, in as many parts as it needs."""
    if (zoom := largest_zoom(diagram.extent, space)) >= 1:
        return [_draw(View(TITLE), Page(diagram), zoom, context)]
    pages = paginate(diagram, *cells_in_part(space))
    zoom = min(largest_zoom(page.diagram.extent.grown(MATCH_ROOM), space) for page in pages)
    return [
        _draw(View(f"{TITLE}, part {number} of {len(pages)}"), page, zoom, context)
        for number, page in enumerate(pages, start=1)
    ]


def _legend(diagram: Diagram, kinds: set[str]) -> Panel:
    samples = View()
    piping = {pipe.piece.service.layer for pipe in diagram.pipes} or set(layers.PIPING)
    for layer in piping | {layers.CONTROLS for _ in diagram.wires}:
        samples.line([(0, 0), (1, 0)], layer)
    for symbol in {mark.symbol for mark in diagram.marks} | {
        SYMBOLS[kind] for kind in kinds & SYMBOLS.keys()
    }:
        samples.insert(symbol, (0, 0))
    return panels.legend([samples], width=_LEGEND_WIDTH)


def _hang(view: View, panel: Panel, corner: Point) -> None:
    pose = Pose(corner)
    view.shapes += [pose.shape(piece) for shape in panel.view().shapes for piece in strokes(shape)]
    view.reserve(corner, (corner[0] + panel.width, corner[1] - panel.height))


def _draw(view: View, page: Page, zoom: float, context: Context) -> View:
    painter = Painter(view, page.diagram, zoom)
    painter.paint()
    # Labels may spread evenly into what the sheet has to spare.
    box, (width, height) = view.box, room(context)
    across, up = (width - box.width) / 2, (height - box.height) / 2
    frame = Box(box.left - across, box.bottom - up, box.right + across, box.top + up)
    Annotator(painter, frame, context).annotate(page.continuations)
    return view
