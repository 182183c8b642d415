"""Find where fluid can really go. Pipe carries it either way, whichever way its run is written."""

from collections import deque
from collections.abc import Callable, Collection, Iterable

from preheat.network.parts import Link, Node
from preheat.network.walks import is_equipment
from preheat.schema.units import FOOT

AT_THE_PORT = FOOT * (1 + 1e-6)  # a probe this near a tank reads the tank's water


def spread(
    starts: Iterable[Node],
    stop: Callable[[Node], bool] = lambda node: False,
    *,
    barred: Collection[Link] = (),
    running: Collection[Node] = (),
    towards: bool = False,
) -> dict[Node, Link]:
    """Map each node that fluid from `starts` can reach to the link that it arrives by.

    Valves stand as they normally do. One-way valves and the `running` pumps pass fluid only forwards. A node
    where `stop` holds is reached but not passed. With `towards`, find where fluid can come from instead.
    """
    waiting = deque(starts)
    left, found = set(waiting), dict[Node, Link]()
    while waiting:
        here = waiting.popleft()
        for link in here.links:
            there = link.other(here)
            against = (there.part.one_way or there in running) and (link.start is there) != towards
            if link.closed or link.discharge or against or link in barred or link is found.get(here):
                continue
            found.setdefault(there, link)
            if there not in left and not stop(there):
                left.add(there)
                waiting.append(there)
    return found


def way_to(node: Node, found: dict[Node, Link], starts: Collection[Node]) -> list[Link]:
    """List the links by which `spread` came to a node, from its start."""
    way = [found[node]]
    node = way[-1].other(node)
    while node not in starts:
        way.append(found[node])
        node = way[-1].other(node)
    return way[::-1]


def unset_valves(links: Iterable[Link]) -> list[Node]:
    """List the valves on some links whose normal position the design does not give."""
    nodes = dict.fromkeys(node for link in links for node in (link.start, link.end))
    return [
        node
        for node in nodes
        if (node.closable or node.kind == "three-way-valve")
        and getattr(node.fitting or node.component, "normally", "") is None
    ]


def beside_port(port: Node, along: Callable[[Link], bool] = lambda link: True) -> list[Node]:
    """List the fittings that are mounted at a tank's port, or lie in its open piping within a foot."""
    distances, waiting = {port: 0.0}, [port]
    while waiting:
        here = waiting.pop()
        for link in here.links:
            there = link.other(here)
            if link.kind == "passage" or there in distances or not (link.dead_end or along(link)):
                continue
            # A run's one length does not say where along it the fittings are.
            unplaced = there.fitting and link.piece is None and not (link.span and link.span.straight)
            distance = distances[here] + (0.0 if unplaced else link.length or 0.0)
            if distance <= AT_THE_PORT:
                distances[there] = distance
                waiting += [] if is_equipment(there) or (there.closable and there.live_links) else [there]
    return [node for node in distances if node.fitting]
