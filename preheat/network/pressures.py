"""Work out the pressure at every point, standing and with the pumps running. Gauge Pa."""

import math
from contextlib import suppress
from dataclasses import dataclass

import networkx as nx

from preheat.network.fluid import glycol_correction, loop_liquid, water
from preheat.network.loop import Loop, discharge, pump_of
from preheat.network.parts import Link, Node
from preheat.network.piping import Network
from preheat.network.pumping import curve_of, head_at, link_drop
from preheat.network.reach import spread
from preheat.network.sections import junction_of, with_branch
from preheat.network.walks import is_equipment, is_tank, reached, walk
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import GRAVITY


@dataclass(frozen=True, eq=False)
class PressureZone:
    """Piping that shares one pressure: a sealed loop, or all that the water mains feed."""

    name: str
    weight: float  # of the fluid, Pa for each metre of depth
    datum: dict[Node, float]  # the standing pressure that each node would have at z = 0
    pumped: dict[Node, float]  # what the pumps add
    needs: tuple[str, ...] = ()  # the mains pressure, without which these are the least that fill the piping

    def standing(self, node: Node) -> float:
        return self.datum[node] - self.weight * node.level()

    def greatest(self, node: Node) -> float:
        return self.standing(node) + self.pumped.get(node, 0.0)

    def placed(self, nodes: list[Node]) -> list[Node]:
        """Keep those that are in the zone. Where its pressures are only bounds, a node needs a level too."""
        return [node for node in nodes if node in self.datum and not (self.needs and node.z is None)]


def sealed_zone(design: Design, loop: Loop) -> PressureZone:
    """Take a loop's pressures from the fill pressure at its expansion tanks, of which it must have one."""
    weight = loop_liquid(design.fluid, loop.separate_fluid).density * GRAVITY
    datum = max(tank.stated("fill_pressure") + weight * tank.level() for tank in loop.expansion_tanks)
    held = {junction_of(tank) for tank in loop.expansion_tanks}
    return PressureZone(
        loop.name, weight, dict.fromkeys(loop.wetted_nodes, datum), _pumped(design, loop, held)
    )


def water_zone(network: Network) -> PressureZone:
    """Take the water's pressures from the mains, through any pressure-reducing valve."""
    weight = water().density * GRAVITY
    mains = [node for node in network.nodes if node.kind == "cold-water-supply"]
    fed = [*mains, *spread(mains)]
    unstated = [node for node in mains if getattr(node.component, "pressure", None) is None]
    sources = [node for node in [*mains, *network.fittings] if _sets_pressure(node) and node in fed]
    if any(node in mains and _feeds_storage(node) for node in unstated) or not sources:
        top = max((node.z for node in fed if node.z is not None), default=0.0)
        datum = dict.fromkeys(fed, weight * top)
        needs = tuple(f"components.{node.tag}.pressure" for node in unstated) or ("a cold water supply",)
    else:
        datum, needs = _from_sources(sources, _boosters(network, mains), weight), ()
    pumped: dict[Node, float] = {}
    for loop in (each for each in network.loops if not each.separate_fluid):
        pumped |= _pumped(network.design, loop, set(filter(is_tank, loop.nodes)))
    return PressureZone("potable water", weight, datum, pumped, needs)


def _sets_pressure(node: Node) -> bool:
    if node.fitting:
        return node.kind == "pressure-reducing-valve" and node.fitting.set_pressure is not None
    return getattr(node.component, "pressure", None) is not None


def _feeds_storage(mains: Node) -> bool:
    return any(map(is_tank, spread([mains], _sets_pressure)))


def _boosters(network: Network, mains: list[Node]) -> dict[Node, float]:
    """Find the pumps that raise the mains pressure, each with the head that it states."""
    heads: dict[Node, float] = {}
    for node in reached(walk(mains, stop=is_equipment, direction="downstream")):
        if node.kind == "pump" and not network.is_solar(node):
            with suppress(MissingFactError):
                heads[node] = head_at(curve_of(node), pump_of(node).flow or 0.0)
    return heads


def _from_sources(sources: list[Node], boosters: dict[Node, float], weight: float) -> dict[Node, float]:
    """Spread each source's pressure downstream. A reducing valve can only lower it, and a booster adds."""

    def changes(node: Node) -> bool:
        return _sets_pressure(node) or node in boosters or (node.kind, node.port) == ("mixing-valve", "out")

    def own(node: Node) -> float:
        return float(node.stated("set_pressure" if node.fitting else "pressure") + weight * node.level())

    behind = {node for source in sources for node in spread([source]) if node is not source}
    datum: dict[Node, float] = {}
    waiting = [(node, own(node)) for node in sources if node.is_end or node not in behind]
    boosted: set[Node] = set()
    while waiting:
        source, level = waiting.pop()
        if level <= datum.get(source, -math.inf):
            continue
        datum[source] = level
        inlets = [link for link in source.links if link.end is source]
        for node in spread([source], changes, barred=inlets, running=boosters):
            if not changes(node):
                datum[node] = max(level, datum.get(node, level))
            elif node in boosters:
                waiting += [] if node in boosted else [(node, level + boosters[node])]
                boosted.add(node)
            elif not node.is_end:
                waiting.append((node, min(level, own(node)) if node.fitting else level))
    return datum


def _pumped(design: Design, loop: Loop, held: set[Node]) -> dict[Node, float]:
    """Find what is left of each pump's head along the loop, as far as the points where pressure is held.

    A loss that is not known counts as none, which can only overstate the pressure.
    """
    graph = nx.DiGraph()
    for link in loop.links:
        start, end = loop.ends(link)
        if start not in held and end not in held and not link.bypass:
            graph.add_edge(start, end, weight=_known_drop(design, loop, link))
    rises: dict[Node, float] = {}
    for pump in (each for each in loop.pumps if each in graph):
        head = head_at(curve_of(pump), discharge(pump).flow or 0.0) + rises.get(pump, 0.0) * (
            pump in loop.duty_pumps
        )
        for node, drop in nx.single_source_dijkstra_path_length(graph, pump, cutoff=head).items():
            for each in with_branch(node):
                rises[each] = max(rises.get(each, 0.0), head - drop)
    return rises


def _known_drop(design: Design, loop: Loop, link: Link) -> float:
    with suppress(MissingFactError):
        return link_drop(design, link, abs(link.known_flow())) * glycol_correction(
            design.fluid, loop.separate_fluid
        )
    return 0.0
