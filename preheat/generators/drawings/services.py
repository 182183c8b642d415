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
    layers.STORAGE_RETURN: "SL",
    layers.COLD_WATER: "CW",
    layers.HOT_WATER: "HW",
}


def piping_layers(network: Network) -> dict[Link, Layer]:
    """A loop is a return from where it is heated as far as an exchanger or a tank, and else a supply."""
    found = {link: layers.BRANCH if link.dead_end else layers.HOT_WATER for link in network.links}
    sources = [node for node in network.nodes if node.kind in ("cold-water-supply", "water-makeup")]
    for link, _ in walk(sources, stop=is_equipment, along=lambda link: network.loop_of(link) is None):
        found[link] = layers.BRANCH if link.dead_end else layers.COLD_WATER
    for loop in network.loops:
        storage = loop.kind == "storage"
        found |= dict.fromkeys(loop.links, layers.STORAGE if storage else layers.SUPPLY)
        for link, _ in walk(
            [passage.end for passage in (loop.exchangers if storage else loop.banks)],
            stop=lambda node: node.kind in ("heat-exchanger", "storage-tank", "bank"),
            along=loop.__contains__,
            direction="downstream",
        ):
            found[link] = layers.STORAGE_RETURN if storage else layers.RETURN
    return found
