"""The legend, which is known before the diagram is laid out and so can have room kept for it."""

from preheat.drafting.layout import panels
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.schematic import blocks
from preheat.generators.drawings.schematic.array import has_sensor
from preheat.generators.drawings.schematic.lines import REDUCER
from preheat.generators.drawings.services import piping_layers
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.network.piping import Network
from preheat.schema.components import Bank

_WIDTH = 90.0  # mm
_NAMED_IN_PLACE = {"storage-tank", "heat-exchanger"}  # and drawn to measure, so no sample would match


def legend(network: Network, wired: bool) -> panels.Panel:
    kinds = {node.kind for node in network.nodes} - _NAMED_IN_PLACE
    if any(map(has_sensor, network.design.all_of(Bank).values())):
        kinds.add("temperature-sensor")
    if any(len({pipe.size for pipe in leg.pipes}) > 1 for leg in network.legs):
        kinds.add(REDUCER)
    samples = View()
    for symbol in [SYMBOLS[kind] for kind in kinds & SYMBOLS.keys()] + [blocks.collector(3, 5)] * (
        "bank" in kinds
    ):
        samples.insert(symbol, (0, 0))
    used = [layer for link, layer in piping_layers(network).items() if link.kind == "pipe"]
    for layer in {*used, *[layers.CONTROLS] * wired}:
        samples.line([(0, 0), (1, 0)], layer)
    return panels.legend([samples], SYMBOLS, width=_WIDTH)
