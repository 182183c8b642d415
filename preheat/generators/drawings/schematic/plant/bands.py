"""Put the exchangers, tanks and domestic piping in a band for each collector loop."""

from collections import deque
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from statistics import median_low

import networkx as nx

from preheat.generators.drawings.schematic.parts.groups import Connection, SymbolGroup, Terminal
from preheat.generators.drawings.schematic.piping.lines import Joint, Line
from preheat.network.parts import reading_order
from preheat.network.piping import Network

Owner = Joint | str  # a tee, or the tag of equipment


@dataclass(eq=False, repr=False)
class PlantItem:
    """A group of the plant: equipment, a tee, or the in-line parts between two tees."""

    group: SymbolGroup
    band: int
    hot: bool  # where its place is taken it moves up, and otherwise down
    kind: str = ""
    spans: bool = False  # it is other equipment, with both hot and cold pipes
    connections: list[tuple[Terminal, "PlantItem", Terminal]] = field(
        default_factory=list
    )  # its own terminal comes first

    @property
    def spans_levels(self) -> bool:
        """Whether it spans the hot level and the cold one."""
        return self.kind in ("storage-tank", "heat-exchanger") or self.spans


@dataclass
class PlantGraph:
    items: list[PlantItem]
    connections: Mapping[Connection, Line]  # those between two items

    def __post_init__(self) -> None:
        self.item_of = {item.group: item for item in self.items}
        for connection in self.connections:
            for near, far in ((connection.start, connection.end), (connection.end, connection.start)):
                self.item_of[near.group].connections.append((near, self.item_of[far.group], far))


def owner(joint: Joint, coils: Mapping[str, str]) -> Owner:
    """Give what a joint is drawn with. `coils` gives the tank of each immersed exchanger."""
    return joint if joint.is_tee else coils.get(joint.node.tag, joint.node.tag)


def is_hot(tee: Joint) -> bool:
    return 2 * sum(line.service_at(tee).hot for line in tee.lines) > len(tee.lines)


def find_bands(
    network: Network, lines: list[Line], in_array: Mapping[Joint, int], coils: Mapping[str, str]
) -> dict[Owner, int]:
    """Give each piece of the plant the index of the collector loop nearest to it by pipe."""
    graph = nx.MultiGraph()
    graph.add_nodes_from(_equipment(network, coils))
    bands: dict[Owner, int] = {}
    for line in lines:
        for near, far in ((line.start, line.end), (line.end, line.start)):
            if near not in in_array and far in in_array:
                bands.setdefault(owner(near, coils), in_array[far])
        if line.start not in in_array and line.end not in in_array:
            graph.add_edge(owner(line.start, coils), owner(line.end, coils), service=line.service)
    graph.add_nodes_from(bands)
    # Solar piping claims first and then the way out to the load, so no tank strays to another loop's band.
    for follows in (lambda service: not service.domestic, lambda service: service.hot, lambda service: True):
        waiting = deque(bands)
        while waiting:
            here = waiting.popleft()
            for _, there, service in graph.edges(here, data="service"):
                if there not in bands and follows(service):
                    bands[there] = bands[here]
                    waiting.append(there)
    bands = {each: bands.get(each, 0) for each in graph}
    for _ in network.collector_loops[1:]:
        _settle_mains(
            graph, bands, network.ports.keys() - {tag for each in network.systems for tag in each.tanks}
        )
    if any(line.service.domestic for line in lines):
        # The domestic piping has the place beyond the tank, so the other loads go in a band of their own.
        for each in graph:
            services = [service for *_, service in graph.edges(each, data="service")]
            if services and all(service.load for service in services) and not getattr(each, "added", False):
                bands[each] = max(1, len(network.collector_loops))
    return bands


def _settle_mains(graph: nx.MultiGraph, bands: dict[Owner, int], not_tanks: Collection[str]) -> None:
    """Move each part of the domestic mains to the middle one of its neighbours' bands."""
    for here in graph:
        edges = list(graph.edges(here, data="service"))
        if (
            edges
            and all(service.domestic for *_, service in edges)
            and (isinstance(here, Joint) or here in not_tanks)
        ):
            bands[here] = -median_low(-bands[there] for _, there, _ in edges)


def _equipment(network: Network, coils: Mapping[str, str]) -> list[str]:
    """List what has a group of its own: equipment with ports, and any that stands unpiped."""
    nodes = (next(iter(network.ports[tag].values())) for tag in sorted(network.ports, key=reading_order))
    alone = (node for node in nodes if node.port or not node.pipes)
    return [node.tag for node in alone if node.kind != "bank" and node.tag not in coils]
