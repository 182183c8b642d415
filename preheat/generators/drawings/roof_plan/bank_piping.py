"""The fittings at the banks, enlarged and named: at the scale of a roof they are hard to tell apart."""

from typing import NamedTuple

from preheat.drafting.labels import flow_arrow
from preheat.drafting.layers import Layer
from preheat.drafting.layout.panels import COLUMN, Panel
from preheat.drafting.layout.sheet import Sheet
from preheat.drafting.lettering import wrap
from preheat.drafting.view import CENTRED, Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.roof_plan.routes import Route
from preheat.generators.drawings.services import pipe_label
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.values import clipped, tag_list, words
from preheat.schema.units import Units

# All in mm on paper.
_BANK = 20.0  # the width of the box that stands for a bank
_MAIN = 26.0  # of bare pipe, for its size and its arrow
_PITCH = 29.0  # between fittings, which holds the longest word of a name
_STRIP = 44.0  # from one strip to the next
_ZOOM = 1.5
_NAME = Style(align="centre", anchor="top")


class _Strip(NamedTuple):
    """One end of a bank, in the order of flow."""

    is_outlet: bool
    pipe: str
    layer: Layer
    kinds: tuple[str, ...]


def add_bank_piping(sheet: Sheet, routes: list[Route], units: Units) -> None:
    """Draw each different inlet and outlet under the panels, if the sheet has room for them all.

    The symbols have no tags, since each stands for the fittings of several banks.
    """
    strips = _strips(routes, units)
    if not strips:
        return
    width = max(COLUMN, _BANK + _MAIN + _PITCH * max(len(strip.kinds) for strip in strips))
    view = Panel("Piping at the banks, no scale", width, ()).view()
    top = view.box.bottom - 3
    for index, strip in enumerate(sorted(strips, key=lambda strip: strip.is_outlet)):
        _draw(view, strip, strips[strip], top - index * _STRIP)
    box = view.box
    gaps = [gap for gap in sheet.gaps() if box.width <= gap.width + 1e-6 and box.height <= gap.height]
    if gaps:
        under = max(gaps, key=lambda gap: (gap.left, gap.top))
        sheet.place(view, under.left, under.top)


def _strips(routes: list[Route], units: Units) -> dict[_Strip, list[str]]:
    """Group the banks by their inlet and outlet piping."""
    found: dict[_Strip, list[str]] = {}
    for route in routes:
        nodes = [stop.node for stop in route.stops if stop.node]
        kinds = tuple(node.kind for node in nodes if node.fitting and node.kind != "expansion-loop")
        for stop, is_outlet in ((route.stops[0], True), (route.stops[-1], False)):
            if kinds and stop.node and stop.node.kind == "bank" and not route.leg.dead_end:
                strip = _Strip(is_outlet, pipe_label(stop.size, units, route.layer), route.layer, kinds)
                found.setdefault(strip, []).append(stop.node.tag)
    return found


def _draw(view: View, strip: _Strip, banks: list[str], top: float) -> None:
    typical = f" (TYP. OF {len(banks)})" if len(banks) > 1 else ""
    heading = f"{'OUTLET' if strip.is_outlet else 'INLET'} OF {clipped(tag_list(banks, 4), 36)}{typical}"
    view.text((0, top), heading, Style(anchor="top", bold=True))
    y, row = top - 17, _PITCH * len(strip.kinds)
    first = _BANK if strip.is_outlet else _MAIN
    bank, main = (0.0, first + row) if strip.is_outlet else (first + row, 0.0)
    view.rectangle((bank, y - 6), (bank + _BANK, y + 6), layers.COLLECTORS)
    view.text((bank + _BANK / 2, y), "BANK", CENTRED)
    ends = [(_BANK if strip.is_outlet else 0.0, y)]
    names = y - 3 + _ZOOM * min(SYMBOLS[kind].box.bottom for kind in strip.kinds)
    for index, kind in enumerate(strip.kinds):
        x = first + (index + 0.5) * _PITCH
        insert = view.insert(SYMBOLS[kind], (x, y), size=_ZOOM)
        ends += [insert.port("in"), insert.port("out")]
        view.text((x, names), "\n".join(wrap(words(kind).upper(), _PITCH - 1)), _NAME)
    ends.append((main + _MAIN if strip.is_outlet else bank, y))
    for piece in zip(ends[::2], ends[1::2], strict=True):
        view.line(piece, strip.layer)
    flow_arrow(view, (main + _MAIN / 2, y), 0)
    view.text((main + _MAIN / 2, y + 2.5), strip.pipe, Style(align="centre"))
