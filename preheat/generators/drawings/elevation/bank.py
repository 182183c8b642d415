"""One bank seen square to its glass, with its collectors and where the pipes meet it."""

from functools import partial

from preheat.drafting.dimensions import dimension
from preheat.drafting.labels import flow_arrow, label
from preheat.drafting.layout.shelves import Size, fitted
from preheat.drafting.scales import Scale
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.services import pipe_label
from preheat.geometry.banks import bank_width, collector_count
from preheat.network.parts import Node, reading_order
from preheat.schema.components import Bank
from preheat.schema.files.errors import need

_STUB = 12.0  # mm


def bank_elevation(context: Context, room: Size) -> View:
    """Return the bank with the sensor, else the first. Raises MissingFactError without its size."""
    design = context.design
    banks = need(design.all_of(Bank) or None, "components (the banks)")
    tag = min(banks, key=lambda tag: (banks[tag].sensor in (None, "none"), reading_order(tag)))
    extent = (
        bank_width(design, collector_count(design, tag)),
        need(design.collector.length, "collector.length"),
    )
    return fitted(context.units, extent, room, (44, 40), partial(_draw, context, tag, extent))


def _draw(context: Context, tag: str, extent: Size, scale: Scale) -> View:
    design, (across, length) = context.design, extent
    view = View("Bank, square to the glass", scale)
    width, inset = need(design.collector.width, "collector.width"), 0.04 * length
    block = View(scale=scale)
    block.rectangle((0, 0), (width, length), layers.COLLECTORS)
    block.rectangle((inset / 2, inset / 2), (width - inset / 2, length - inset / 2), layers.COLLECTORS)
    face = block.as_symbol("collector-face")
    for index in range(collector_count(design, tag)):
        left = index * (width + design.array.gap)
        view.insert(
            face, (left, 0), tag=f"{tag}/{index + 1}", type="collector", layer=layers.COLLECTORS, parts=(tag,)
        )
        for y in (inset, length - inset) if index else ():
            view.line([(left - design.array.gap, y), (left, y)], layers.HEAVY, parts=(tag,))
    dimension(view, (0, 0), (across, 0), -14, parts=(tag,))
    dimension(view, (0, length), (width, length), 9)
    ports = [
        port for port in context.network.ports[tag].values() if any(not pipe.dead_end for pipe in port.pipes)
    ]
    dimension(view, (0, 0), (0, length), _STUB + 8)
    for port in ports:
        _connection(context, view, port, (across, length, inset))
    label(view, (across / 2, length + view.mm(2)), tag, sides=["above"], parts=(tag,))
    return view


def _connection(context: Context, view: View, port: Node, size: tuple[float, float, float]) -> None:
    across, length, inset = size
    edge, side = str(port.port).split("_")
    way, y = (-1 if side == "left" else 1), (inset if edge == "bottom" else length - inset)
    x = 0.0 if side == "left" else across
    pipe = next(pipe for pipe in port.pipes if not pipe.dead_end)
    enters, middle = pipe.end is port, x + way * view.mm(_STUB / 2)
    view.line(
        [(x, y), (x + way * view.mm(_STUB), y)], layers.SUPPLY if enters else layers.RETURN, parts=(port.tag,)
    )
    flow_arrow(view, (middle, y), 0 if enters == (side == "left") else 180)
    text = f"{'IN' if enters else 'OUT'}\n{pipe_label(pipe.size, context.units) if pipe.size else ''}"
    inward = view.mm(2 if edge == "bottom" else -2)
    label(
        view, (middle + way * view.mm(2), y + inward), text, sides=["above" if edge == "bottom" else "below"]
    )
