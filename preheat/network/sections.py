"""What lies between a component and the valves around it."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from preheat.network.loop import Loop
from preheat.network.parts import Link, Node, nodes_of, tags_of
from preheat.network.walks import is_equipment, is_live, is_tank, reached, walk


@dataclass(frozen=True)
class Leak:
    """A pipe that leaves a section and comes to `reaches` with no isolation valve on the way."""

    pipe: Link
    port: Node
    reaches: Node


@dataclass(frozen=True)
class Section:
    """Components that are valved off together, if there are no `leaks`."""

    tags: list[str]
    valves: list[Node]
    leaks: list[Leak]


def isolates(node: Node) -> bool:
    return node.fitting is not None and node.fitting.isolates


def section_of(
    ports: Iterable[Node], closes: Callable[[Node], bool] = isolates, fellows: Collection[str] = ()
) -> Section:
    """The section of the component with these ports.

    A tank that has none alone may share one with those of its `fellows` that no valve parts it from, or with
    all that it is piped to.
    """
    ports = list(ports)
    section = _section(ports, set(), closes)
    for parts in (closes, lambda node: False) if len(fellows) > 1 else ():
        between = _between_tanks(ports, parts, fellows) if section.leaks else []
        if len(tags_of(nodes_of(between), "storage-tank")) > 1:
            shared = _section(nodes_of(between), set(between), closes)
            section = shared if not shared.leaks or parts is closes else section
    return section


def _section(inside: list[Node], within: set[Link], closes: Callable[[Node], bool]) -> Section:
    valves, leaks = [], []
    for port in inside:
        for pipe in port.pipes:
            if is_live(pipe) and pipe not in within:
                end = _first_along(
                    pipe, port, lambda node: closes(node) or len(node.live_links) != 2 or is_equipment(node)
                )
                if closes(end):
                    valves.append(end)
                else:
                    leaks.append(Leak(pipe, port, end))
    return Section(tags_of(node for node in inside if node.is_major), valves, leaks)


def _first_along(pipe: Link, start: Node, wanted: Callable[[Node], bool]) -> Node:
    node = pipe.other(start)
    while not wanted(node):
        pipe = next(link for link in node.live_links if link is not pipe)
        node = pipe.other(node)
    return node


def _between_tanks(ports: list[Node], parts: Callable[[Node], bool], tanks: Collection[str]) -> list[Link]:
    """The piping that joins these ports to other `tanks` with nothing that `parts` them, and those tanks."""

    def bounds(node: Node) -> bool:
        return parts(node) or (is_equipment(node) and node.tag not in tanks)

    links = dict.fromkeys(link for link, _ in walk(ports, stop=bounds, along=is_live))
    degree = Counter(node for link in links for node in (link.start, link.end))
    tips = [node for node in degree if bounds(node) or (degree[node] == 1 and not is_tank(node))]
    while tips:
        tip = tips.pop()
        for link in [link for link in tip.links if link in links]:
            del links[link]
            other = link.other(tip)
            degree[other] -= 1
            if degree[other] == 1 and not is_tank(other):
                tips.append(other)
    return list(links)


def _shuts_line(node: Node) -> bool:
    """Whether it is a closable valve in the flow or on the way to an expansion tank."""
    if not node.closable or node.live_links:
        return node.closable
    before = reached(
        walk([junction_of(node)], stop=lambda each: each is node, along=lambda link: link.dead_end)
    )
    return any(
        each.kind == "expansion-tank" and not each.live_links and each not in before
        for each in with_branch(node)
    )


def at_port(port: Node, kind: str, side: Link | None = None) -> list[Node]:
    """Fittings of one type that are reached from a port before any closable valve or other equipment.

    An in-line component is one node, so `side` picks one of its two pipes.
    """
    barred = {link for link in port.links if link.kind == "passage" or side not in (None, link)}
    steps = walk(
        [port],
        stop=lambda node: _shuts_line(node) or is_equipment(node),
        along=lambda link: link not in barred,
    )
    return [node for node in reached(steps) if node.kind == kind]


def flows_to(starts: Iterable[Node], passes: Callable[[Node], bool]) -> list[Node]:
    """Every node that fluid can get to through those that it `passes`, and one-way valves forwards."""
    found = dict.fromkeys(starts)
    waiting = list(found)
    while waiting:
        here = waiting.pop()
        for link in here.links:
            there = link.other(here)
            backwards = there.part.one_way and link.start is there
            if there not in found and not backwards and not link.discharge:
                found[there] = None
                waiting += [there] if passes(there) else []
    return list(found)


def open_reliefs(starts: Iterable[Node], stop: Callable[[Node], bool] = lambda node: False) -> list[Node]:
    """The relief valves that no valve can shut off from `starts`."""

    def passes(node: Node) -> bool:
        return not (node.shuts or stop(node))

    return [node for node in flows_to(starts, passes) if node.part.relieves]


def with_branch(node: Node) -> list[Node]:
    """The node, and everything on the dead ends that hang on it."""
    return [node, *reached(walk([node], along=lambda link: link.dead_end))]


def junction_of(node: Node) -> Node:
    """Where a part on a dead end joins the flow. For a part in the flow, that is the part itself."""
    return next((each for each in with_branch(node) if each.live_links), node)


def suction_line(loop: Loop) -> list[Node]:
    """The nodes between a closed loop's heat exchangers' outlets and its pumps' inlets."""
    after = reached(loop.follow([link.end for link in loop.exchangers], lambda node: node.is_major))
    before = set(reached(loop.follow(loop.pumps, lambda node: node.is_major, "upstream")))
    return [node for node in after if node in before and not node.is_major]
