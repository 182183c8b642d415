"""Find what empties by gravity when the pump stops."""

from collections.abc import Callable, Iterable

from preheat.network.loop import Loop
from preheat.network.parts import LEVEL_TOLERANCE, Link, Node, tags_of
from preheat.network.walks import is_tank, reached, walk


def reservoir_ports(loop: Loop) -> list[Node]:
    """List the ports of what a loop drains into: its drainback tank, else its storage tank, else its pool."""
    for wanted in (lambda node: node.kind == "drainback-tank", is_tank, lambda node: node.kind == "pool"):
        if found := [node for node in loop.wetted_nodes if wanted(node)]:
            tag = tags_of(found)[0]
            through = reached(walk(found, along=lambda link: link.kind == "passage"))
            return [node for node in dict.fromkeys([*found, *through]) if node.tag == tag]
    return []


def resting_level(ports: list[Node]) -> float:
    """Give the level of the fluid in a reservoir, with the pump off. A pool's is its own elevation."""
    lowest = next((port for port in ports if port.port == "bottom"), ports[0])
    return lowest.level() + (lowest.stated("fill_level") if lowest.port else 0.0)


def highest_resting_level(ports: list[Node]) -> float:
    """Give `resting_level`, or the top of a storage tank that does not state how full it is."""
    if ports[0].kind == "storage-tank" and getattr(ports[0].component, "fill_level", None) is None:
        return max(map(Node.level, ports))
    return resting_level(ports)


def draining_to(sinks: Iterable[Node], passes: Callable[[Link, Node], bool]) -> set[Node]:
    """Find the nodes with a way to `sinks` that never rises. `passes` tells if a link lets a node empty."""
    drained = set(sinks)
    waiting = list(drained)
    while waiting:
        below = waiting.pop()
        for link in below.links:
            above = link.other(below)
            if (
                above not in drained
                and passes(link, above)
                and above.level() >= below.level() - LEVEL_TOLERANCE
            ):
                drained.add(above)
                waiting.append(above)
    return drained


def dump_valves(loop: Loop) -> list[Node]:
    """List the solenoid valves, on branches of a loop, that open without power."""
    return [
        node
        for node in loop.wetted_nodes
        if node.kind == "solenoid-valve" and not node.live_links and node.stated("normally") == "open"
    ]
