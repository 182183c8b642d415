"""Find what each pipe carries, which sets its line type, its name and its direction on the sheet."""

from collections.abc import Callable
from typing import NamedTuple

from preheat.drafting.layers import Layer
from preheat.generators.drawings import layers
from preheat.network.parts import Link, Node
from preheat.network.piping import Network
from preheat.network.walks import Direction, is_equipment, is_live, is_tank, walk
from preheat.schema.tube import TubeSize
from preheat.schema.units import Units


class Service(NamedTuple):
    name: str
    layer: Layer
    hot: bool  # hot pipes run to the right along the top of the plant, and cold ones back along the bottom
    domestic: bool = False


SUPPLY = Service("SOLAR SUPPLY", layers.SUPPLY, False)
RETURN = Service("SOLAR RETURN", layers.RETURN, True)
FROM_STORAGE = Service("FROM STORAGE", layers.STORAGE, False)
TO_STORAGE = Service("TO STORAGE", layers.STORAGE_RETURN, True)
COLD = Service("COLD WATER", layers.COLD_WATER, False, True)
MAKE_UP = Service("MAKE-UP WATER", layers.COLD_WATER, False, True)
PREHEATED = Service("PREHEATED WATER", layers.HOT_WATER, True, True)
HOT = Service("HOT WATER", layers.HOT_WATER, True, True)
TEMPERED = Service("TEMPERED WATER", layers.HOT_WATER, True, True)
RECIRCULATED = Service("HOT WATER RETURN", layers.RECIRCULATION, False, True)
DISCHARGE = Service("", layers.DISCHARGE, False)
BRANCH = Service("", layers.BRANCH, False)

# What a pipe's label calls its service.
ABBREVIATIONS = {
    layers.SUPPLY: "SS",
    layers.RETURN: "SR",
    layers.STORAGE: "SL",
    layers.STORAGE_RETURN: "SL",
    layers.COLD_WATER: "CW",
    layers.HOT_WATER: "HW",
    layers.RECIRCULATION: "HWR",
}

# Where domestic water from two sources has merged, the later one here names it.
_SOURCES = {
    "hot-water-load": RECIRCULATED,
    "hot-water-return": RECIRCULATED,
    "water-makeup": MAKE_UP,
    "cold-water-supply": COLD,
    "storage-tank": PREHEATED,
    "backup-heater": HOT,
    "mixing-valve": TEMPERED,
}


def pipe_label(size: TubeSize | None, units: Units, layer: Layer | None = None) -> str:
    """Word a pipe's label: 1-1/2" SS, or DN40 SS."""
    name = "[size not stated]" if size is None else size.show(units).replace(" in", '"')
    return f"{name} {ABBREVIATIONS[layer]}" if layer in ABBREVIATIONS else name


def piping_layers(network: Network) -> dict[Link, Layer]:
    """Give the layer of every link. Dead ends are branches."""
    services = services_of(network)
    return {link: services.get(link, branch_service(link)).layer for link in network.links}


def branch_service(link: Link) -> Service:
    return DISCHARGE if link.discharge else BRANCH


def services_of(network: Network) -> dict[Link, Service]:
    """Give the service of every live pipe."""
    pipes = [link for link in network.links if link.kind == "pipe" and is_live(link)]
    services = dict.fromkeys(pipes, COLD)
    for kind, service in _SOURCES.items():
        sources = [node for node in network.nodes if _source_kind(network, node) == kind]
        sources += [link.end for link in network.links if link.load_coil and service is PREHEATED]
        services |= dict.fromkeys(_pipes_from(sources, "downstream"), service)
    heated, drinking = _heated(network), _between_main_and_taps(network)
    for pipe in pipes:
        loop = network.loop_of(pipe)
        if loop and (loop.separate_fluid or pipe not in drinking):
            cold, hot = (SUPPLY, RETURN) if loop.kind == "collector" else (FROM_STORAGE, TO_STORAGE)
            services[pipe] = hot if pipe in heated else cold
    return services


def _source_kind(network: Network, node: Node) -> str:
    """Count a backup heater's own tank as the heater, since its water is hot and not just preheated."""
    return "backup-heater" if node.tag in network.backup_tanks else node.kind


def _ends_service(node: Node) -> bool:
    return is_equipment(node) and node.kind not in ("pump", "fixture")


def _pipes_from(
    starts: list[Node], direction: Direction, stop: Callable[[Node], bool] = _ends_service
) -> set[Link]:
    def carries_on(link: Link) -> bool:
        return is_live(link) and (link.kind == "pipe" or not _ends_service(link.start))

    steps = walk(starts, stop=stop, along=carries_on, direction=direction)
    return {link for link, _ in steps if link.kind == "pipe"}


def _heated(network: Network) -> set[Link]:
    """Find the pipes that leave a bank or an exchanger's water side, up to where a bypass rejoins."""
    heaters = [node for node in network.nodes if node.kind == "bank" or node.port in ("cold_in", "cold_out")]
    coolers = [node for node in network.nodes if is_tank(node) or node.port == "hot_out"]
    cooled = _pipes_from(coolers, "downstream") & _pipes_from(heaters, "upstream")
    return _pipes_from(heaters, "downstream") - cooled


def _between_main_and_taps(network: Network) -> set[Link]:
    """Find the pipes that domestic water passes on its way through, although a loop may share them."""

    def reach(kind: str, direction: Direction) -> set[Link]:
        starts = [node for node in network.nodes if _source_kind(network, node) == kind]
        steps = walk(
            starts,
            stop=lambda node: node.kind in ("bank", "heat-exchanger"),
            along=is_live,
            direction=direction,
        )
        return {link for link, _ in steps}

    return reach("cold-water-supply", "downstream") & reach("hot-water-load", "upstream")
