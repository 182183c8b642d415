"""Draw the diagram with its notes and legend, on one sheet if they will go."""

from collections.abc import Sequence
from functools import cache

from preheat.drafting.layout import panels
from preheat.drafting.layout.panels import Panel
from preheat.drafting.layout.sheet import Sheet, arrange, flow, room
from preheat.drafting.layout.view_title import add_title
from preheat.drafting.view import View
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.missing import needs
from preheat.generators.drawings.schematic.paging.arrangement import Arranger, controlled_bands
from preheat.generators.drawings.schematic.paging.composition import (
    LEAST_ZOOM,
    Composition,
    Room,
    alone,
    cells_in_part,
    compose,
    largest_zoom,
)
from preheat.generators.drawings.schematic.paging.options import option_for_cutting, options_for_one_sheet
from preheat.generators.drawings.schematic.paging.pages import Page, paginate
from preheat.generators.drawings.schematic.paint import Painter
from preheat.generators.drawings.schematic.plant.layout import PlantLayout
from preheat.generators.drawings.schematic.routing.diagram import route
from preheat.generators.drawings.schematic.text.annotate import Annotator
from preheat.generators.drawings.schematic.text.legend import legend
from preheat.generators.drawings.schematic.text.remarks import remarks
from preheat.generators.drawings.schematic.unpiped import unpiped_parts
from preheat.generators.drawings.wording import paragraphs
from preheat.network.piping import Network
from preheat.schema.components import Bank

TITLE = "System schematic"
# The least zoom, and whether the domestic piping is folded under the plant, in the order that they are tried.
_WAYS_TO_FIT = ((1.0, False), (0.9, False), (1.0, True), (LEAST_ZOOM, False), (LEAST_ZOOM, True))
_FEW_BANKS = 8  # more are too crowded to shrink for the sake of the notes
_NOTES_WIDTH = 135.0  # mm


def sheets(context: Context) -> list[Sheet]:
    network, space = context.network, room(context.paper)
    written = paragraphs(context.facts, "notes")

    def notes(pages: Sequence[Page] = ()) -> Panel:
        return panels.notes("Notes", [*written, *remarks(network, pages)], width=_NOTES_WIDTH)

    if not network.legs:
        lacking = ["components"] * (not network.ports) + ["runs"]
        parts = unpiped_parts(network, room(context.paper, beside=panels.COLUMN))
        return arrange(context.paper, TITLE, [*parts, needs(TITLE, lacking), notes()])
    beside = [notes(), legend(network, wired=bool(controlled_bands(network)))]
    pages = _pages(network, beside, space)
    return _sheets(pages, [notes(pages), *beside[1:]], context)


def _sheets(pages: list[Page], beside: list[Panel], context: Context) -> list[Sheet]:
    """Draw all parts at one size. The panels go with the first that has room, or else at the end."""
    space = room(context.paper)
    zoom = min(largest_zoom(page.extent, space) for page in pages)
    shared = next(
        ((page, found) for page in pages if (found := compose(page.outlines, beside, space, zoom))), None
    )
    if not shared and len(pages) == 1 and len(context.design.all_of(Bank)) <= _FEW_BANKS:
        smaller = (
            compose(pages[0].outlines, beside, space, each) for each in (0.92, LEAST_ZOOM) if each < zoom
        )
        shared = next(((pages[0], found) for found in smaller if found), None)
    if shared:
        zoom = shared[1].zoom
    drawn = []
    for number, page in enumerate(pages, start=1):
        title = f"{TITLE}, part {number} of {len(pages)}" if len(pages) > 1 else TITLE
        composition = shared[1] if shared and shared[0] is page else alone(page.extent, zoom, space)
        drawn.append(_sheet(View(title), number, page, composition, context))
    for panel in [] if shared else beside:
        flow(drawn, panel)
    return drawn


def _pages(network: Network, beside: list[Panel], space: Room) -> list[Page]:
    """Route each option in turn until one fits a sheet, and else cut the diagram into parts."""

    def arranger(folded: bool) -> Arranger:
        layout = PlantLayout(network)
        if folded:
            layout.fold()
        return Arranger(layout)

    unarranged = cache(arranger)  # arranging moves the groups, so each attempt needs fresh ones
    for least, folded in _WAYS_TO_FIT:
        for option in options_for_one_sheet(unarranged(folded), beside, space, least, roomy=least < 1):
            diagram = route(arranger(folded).arrange(option))
            if largest_zoom(diagram.extent, space) >= least:
                return [Page(diagram)]
    whole = unarranged(False)
    return paginate(route(whole.arrange(option_for_cutting(whole, space))), *cells_in_part(space))


def _sheet(view: View, number: int, page: Page, composition: Composition, context: Context) -> Sheet:
    for panel, (left, top) in composition.panels:
        view.reserve((left, top), (left + panel.width, top - panel.height))
    painter = Painter(view, page.diagram, composition.zoom, context.network)
    painter.paint()
    Annotator(painter, composition.frame, context).annotate(page.continuations)
    add_title(view, number)
    sheet, area, box = Sheet(TITLE, context.paper), context.paper.area, view.box
    across, up = area.left - composition.frame.left, area.top - composition.frame.top
    sheet.place(view, box.left + across, box.top + up)
    for panel, (left, top) in composition.panels:
        drawn = panel.view()
        sheet.place(drawn, left + across, top + drawn.box.top + up)
    return sheet
