"""Make the legend before the diagram is laid out, so that room can be kept for it."""

from dataclasses import replace

from preheat.drafting.layout import panels
from preheat.drafting.shapes import Symbol
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.duties import has_immersion_heater, heaters_in_tanks
from preheat.generators.drawings.part_status import EXISTING, NORMALLY_CLOSED, is_existing, normal_position
from preheat.generators.drawings.schematic.array.banks import has_sensor
from preheat.generators.drawings.schematic.parts import blocks
from preheat.generators.drawings.schematic.piping.lines import REDUCER, InlinePart, turning_points
from preheat.generators.drawings.services import piping_layers, services_of
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.symbols.components import THREE_WAY_SIDE_CLOSED
from preheat.generators.drawings.symbols.strokes import letters
from preheat.network.parts import Node
from preheat.network.piping import Network
from preheat.schema.components import Bank, StorageTank

_WIDTH = 90.0  # mm
_NAMED_IN_PLACE = {
    "storage-tank",
    "heat-exchanger",
    "equipment",
    "drainback-tank",
    "absorption-chiller",
}  # and drawn to measure


def legend(network: Network, wired: bool) -> panels.Panel:
    """List the lines, fittings and marks in use."""
    nodes = [node for node in network.nodes if node.kind in SYMBOLS and node.kind not in _NAMED_IN_PLACE]
    elsewhere = {*heaters_in_tanks(network), *(node.tag for node in turning_points(services_of(network)))}
    nodes = [node for node in nodes if node.tag not in elsewhere]
    symbols = {symbol.name: symbol for symbol in map(_symbol_of, nodes)}
    if any(map(has_sensor, network.design.all_of(Bank).values())):
        symbols["temperature-sensor"] = SYMBOLS["temperature-sensor"]
    if any(len({pipe.size for pipe in leg.pipes}) > 1 for leg in network.legs):
        symbols[REDUCER] = SYMBOLS[REDUCER]
    if any(has_immersion_heater(network, tag) for tag in network.design.all_of(StorageTank)):
        symbols["immersion-heater"] = SYMBOLS["immersion-heater"]
    samples = View()
    for symbol in [
        *symbols.values(),
        *[blocks.collector(3, 5, blocks.tubes_in(network))] * bool(network.design.all_of(Bank)),
    ]:
        samples.insert(symbol, (0, 0))
    used = [layer for link, layer in piping_layers(network).items() if link.kind == "pipe"]
    for layer in {*used, *[layers.CONTROLS] * wired}:
        samples.line([(0, 0), (1, 0)], layer)
    marks = {
        (NORMALLY_CLOSED, "Normally closed"): any(normal_position(node) == "closed" for node in nodes),
        ("N.O.", "Open without power"): any(
            node.kind == "solenoid-valve" and normal_position(node) == "open" for node in nodes
        ),
        (EXISTING, "Existing, to remain"): any(map(is_existing, network.nodes))
        or any(leg.run.existing for leg in network.legs),
    }
    for mark, meaning in (each for each, is_used in marks.items() if is_used):
        samples.insert(Symbol(f"~{mark}", meaning, (letters(0, 0, mark),)), (0, 0))
    return panels.legend([samples], SYMBOLS, width=_WIDTH)


def _symbol_of(node: Node) -> Symbol:
    if node.kind == "three-way-valve" and normal_position(node):
        return THREE_WAY_SIDE_CLOSED
    symbol = InlinePart(node.kind, node).symbol
    return (
        symbol
        if symbol is SYMBOLS[node.kind]
        else replace(symbol, legend=f"{SYMBOLS[node.kind].legend}, piped away")
    )
