"""Draw the parts of a design that has no runs side by side, so that each is still shown once."""

from collections.abc import Iterator

from preheat.drafting.lettering import wrap
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.part_status import hidden_attributes, layer_of_part, marked_tag
from preheat.generators.drawings.schematic.grid import CELL
from preheat.generators.drawings.schematic.parts import blocks
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.values import clipped
from preheat.geometry.plane import Box
from preheat.network.parts import Node, reading_order
from preheat.network.piping import Network
from preheat.schema.components import Bank

_COLLECTOR = (3, 6)  # cells, across and up
# All in mm on paper.
_PLACE = 44.0  # the least width of a part with its caption
_SHELF = SYMBOLS["storage-tank"].box.height + 18  # the tallest symbol, under a caption of three lines
_CAPTION = Style(align="centre", anchor="top", layer=layers.TAGS)


def unpiped_parts(network: Network, room: tuple[float, float]) -> Iterator[View]:
    """Draw banks first, then the rest by type, in as many views of `room` (mm) as they take."""
    parts = {node.tag: node for node in network.nodes if node.tag}
    order = sorted(parts, key=lambda tag: (parts[tag].kind != "bank", parts[tag].kind, reading_order(tag)))
    view, x, y = View("Parts, with no piping stated"), 0.0, 0.0
    for node in map(parts.__getitem__, order):
        width = max(_PLACE, _collectors(node) * _COLLECTOR[0] * CELL + 10)
        if x and x + width > room[0]:
            x, y = 0.0, y - _SHELF
        if _SHELF - y > room[1]:
            yield view
            view, y = View(view.title), 0.0
        _draw(view, node, Box(x, y, x + width, y))
        x += width
    if view.shapes:
        yield view


def _collectors(node: Node) -> int:
    return node.component.collectors or 0 if isinstance(node.component, Bank) else 0


def _draw(view: View, node: Node, place: Box) -> None:
    """Draw a part on the middle of `place`, over its caption."""
    x, y = place.centre
    if node.kind == "bank":
        count, step = _collectors(node), _COLLECTOR[0] * CELL
        left = x - max(count, 1) * step / 2
        bank, collector = blocks.bank(count, *_COLLECTOR, ()), blocks.collector(*_COLLECTOR)
        view.insert(bank, (left, y), tag=node.tag, type="bank", layer=layers.COLLECTORS)
        for index in range(count):
            at, tag = (left + index * step, y), f"{node.tag}/{index + 1}"
            view.insert(collector, at, tag=tag, type="collector", layer=layers.COLLECTORS, parts=(node.tag,))
    else:
        symbol, layer = SYMBOLS[node.kind], layer_of_part(node)
        at = (x - symbol.box.centre[0], y - symbol.box.bottom)
        view.insert(symbol, at, tag=node.tag, type=node.kind, layer=layer, attributes=hidden_attributes(node))
    caption = wrap(f"{clipped(marked_tag(node), 20)}\n{clipped(node.stated_name, 40).upper()}", _PLACE - 3)
    view.text((x, y - 3), "\n".join(caption), _CAPTION, parts=(node.tag,))
