"""The schematic's sheets: the form that fills them best, drawn with its legend and notes."""

from preheat.generators.drawings import layers, panels
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.geometry import Point
from preheat.generators.drawings.notes import schematic_notes
from preheat.generators.drawings.panels import Panel
from preheat.generators.drawings.schematic.annotate import Annotator
from preheat.generators.drawings.schematic.arrangement import Arranger, Form
from preheat.generators.drawings.schematic.array import Proportions
from preheat.generators.drawings.schematic.composition import MARGIN, compose, largest_zoom
from preheat.generators.drawings.schematic.diagram import Diagram, route
from preheat.generators.drawings.schematic.grid import CELL
from preheat.generators.drawings.schematic.pages import Page, paginate
from preheat.generators.drawings.schematic.paint import Painter
from preheat.generators.drawings.shapes import Pose, strokes
from preheat.generators.drawings.sheet import Sheet, arrange, room
from preheat.generators.drawings.view import View
from preheat.network.piping import Network

TITLE = "System schematic"
_PANEL_WIDTH = 135.0  # mm
_MATCH_ROOM = 4  # cells beyond a cut edge, for its marks

# From the most handsome to the most compact.
_ROOMY, _PLAIN, _TIGHT, _TIGHTEST = (
    Proportions(4, 8, 3),
    Proportions(3, 6, 2),
    Proportions(2, 4, 1),
    Proportions(2, 3, 0),
)
_FORMS = (
    Form(_ROOMY),
    Form(_PLAIN),
    Form(_TIGHT),
    Form(_TIGHTEST),
    Form(_TIGHT, True),
    Form(Proportions(2, 2, 0), True),
)


def sheets(context: Context) -> list[Sheet]:
    notes = panels.notes("Notes (UFC 3-440-01, E-2.a)", schematic_notes(context.facts), width=_PANEL_WIDTH)
    network = context.network
    if not network.legs:
        lacking = ["components"] * (not network.ports) + ["runs"]
        return arrange(context, TITLE, [panels.needs(TITLE, lacking), notes])
    space = room(context)
    diagram = best_diagram(network, space, notes.height)
    beside = [_legend(diagram), notes]
    if composition := compose(diagram.outlines, beside, space):
        view = View(TITLE)
        for panel, corner in composition.panels:
            _hang(view, panel, corner)
        _draw(view, Page(diagram), composition.zoom, context)
        return arrange(context, TITLE, [view])
    pages = paginate(diagram, *(side / CELL - 2 * (MARGIN + _MATCH_ROOM) for side in space))
    if largest_zoom(diagram.extent, space) >= 1:
        pages = [Page(diagram)]
    zoom = min(
        largest_zoom(page.diagram.extent.grown(_MATCH_ROOM * (len(pages) > 1)), space) for page in pages
    )
    views = [
        View(TITLE if len(pages) == 1 else f"{TITLE}, part {index + 1} of {len(pages)}")
        for index in range(len(pages))
    ]
    for view, page in zip(views, pages, strict=True):
        _draw(view, page, zoom, context)
    return arrange(context, TITLE, [*views, *beside])


def best_diagram(network: Network, space: tuple[float, float], notes_height: float = 0.0) -> Diagram:
    """In the most handsome form that fits `space` (mm), by preference with a column left for the notes."""
    arranger = Arranger(network)
    fitting = []
    for form in _FORMS:
        extent = arranger.arrange(form).extent.grown(2)
        zoom = largest_zoom(extent, space)
        if zoom >= 1.15:
            return route(arranger.arrange(form))
        if zoom >= 1:
            fitting.append(form)
    return route(arranger.arrange(fitting[-1] if fitting else Form(_TIGHT)))


def _legend(diagram: Diagram) -> Panel:
    samples = View()
    for layer in {pipe.piece.service.layer for pipe in diagram.pipes} | {
        layers.CONTROLS for _ in diagram.wires
    }:
        samples.line([(0, 0), (1, 0)], layer)
    for symbol in {mark.symbol for mark in diagram.marks}:
        samples.insert(symbol, (0, 0))
    return panels.legend([samples], width=_PANEL_WIDTH)


def _hang(view: View, panel: Panel, corner: Point) -> None:
    pose = Pose(corner)
    view.shapes += [pose.shape(piece) for shape in panel.view().shapes for piece in strokes(shape)]
    view.reserve(corner, (corner[0] + panel.width, corner[1] - panel.height))


def _draw(view: View, page: Page, zoom: float, context: Context) -> None:
    painter = Painter(view, page.diagram, zoom)
    painter.paint()
    Annotator(painter, context).annotate(page.continuations)
