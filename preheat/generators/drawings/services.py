"""What each pipe carries, which sets its layer on every sheet."""

from preheat.generators.drawings import layers
from preheat.generators.drawings.layers import Layer
from preheat.network.parts import Link
from preheat.network.piping import Network
from preheat.network.walks import is_equipment, walk

# What a pipe's label calls its service.
ABBREVIATIONS = {
    layers.SUPPLY: "SS",
    layers.RETURN: "SR",
    layers.STORAGE: "SL",
    layers.COLD_WATER: "CW",
    layers.HOT_WATER: "HW",
}


def piping_layers(network: Network) -> dict[Link, Layer]:
    """A collector loop is the return from its banks as far as an exchanger or a tank, and else the supply."""
    found = {link: layers.BRANCH if link.dead_end else layers.HOT_WATER for link in network.links}
    sources = [node for node in network.nodes if node.kind in ("cold-water-supply", "water-makeup")]
    for link, _ in walk(sources, stop=is_equipment, along=lambda link: network.loop_of(link) is None):
        found[link] = layers.BRANCH if link.dead_end else layers.COLD_WATER
    for loop in network.loops:
        found |= dict.fromkeys(loop.links, layers.STORAGE if loop.kind == "storage" else layers.SUPPLY)
        for link, _ in walk(
            [bank.end for bank in loop.banks],
            stop=lambda node: node.kind in ("heat-exchanger", "storage-tank", "bank"),
            along=loop.__contains__,
            direction="downstream",
        ):
            found[link] = layers.RETURN
    return found
