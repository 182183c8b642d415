"""Finding the collector and storage loops, and the faults that keep one from closing."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Literal

import networkx as nx

from preheat.network.assembly import Assembly
from preheat.network.bypasses import mark_bypasses
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node, reading_order, tags_of
from preheat.network.walks import Direction, is_equipment, is_live, is_tank, reached, walk
from preheat.schema.components import StorageTank

_LAST_RESORT = 10**9  # the cost of a way between tanks that a valve stops


def find_loops(assembly: Assembly, links: list[Link]) -> list[Loop]:
    """Every loop, collector loops first. Faults that keep one from closing go to the assembly."""
    live = [link for link in links if is_live(link)]
    if assembly.design.system_type and not assembly.design.system_type.looped:
        return []
    on_load_side = {link.start.tag for link in live if link.load_coil}
    live = [link for link in live if link.kind != "passage" or link.start.tag not in on_load_side]
    heaters = [link for link in live if _is_bank(link) or _is_side(link, "cold_in")]
    loops = _closed_loops(assembly, live)
    in_closed = {link for loop in loops for link in loop.links}
    loops += _tank_loops([link for link in heaters if link not in in_closed])
    for loop in loops:
        _check_loop(assembly, loop)
    _check_all_are_in_loops(assembly, live, loops)
    loops.sort(key=lambda loop: (loop.kind, reading_order((loop.banks or loop.exchangers)[0].start.tag)))
    for loop in loops:
        alone = sum(other.kind == loop.kind for other in loops) == 1
        first = (loop.banks or loop.exchangers)[0].start.tag
        loop.name = f"{loop.kind} loop" if alone else f"{loop.kind} loop of {first}"
        mark_bypasses(loop)
    return loops


def _is_bank(link: Link) -> bool:
    return link.kind == "passage" and link.start.kind == "bank"


def _is_side(link: Link, inlet: str) -> bool:
    return link.kind == "passage" and (link.start.kind, link.start.port) == ("heat-exchanger", inlet)


def _circuits(links: list[Link]) -> list[list[Link]]:
    """The groups of links that fluid can go round, among those that hold a bank."""
    graph = nx.DiGraph((link.start, link.end) for link in links)
    group = {
        node: index for index, nodes in enumerate(nx.strongly_connected_components(graph)) for node in nodes
    }
    circuits: dict[int, list[Link]] = {}
    for link in links:
        if group[link.start] == group[link.end]:
            circuits.setdefault(group[link.start], []).append(link)
    return [circuit for circuit in circuits.values() if any(map(_is_bank, circuit))]


def _closed_loops(assembly: Assembly, live: list[Link]) -> list[Loop]:
    loops = []
    for circuit in _circuits([link for link in live if not is_tank(link.start) and not is_tank(link.end)]):
        loop = Loop("collector", not any(link.start.kind == "pool" for link in circuit), circuit)
        leaks = [
            link for node in loop.nodes for link in node.live_links if link.start is node and link not in loop
        ]
        if not leaks or not loop.separate_fluid:
            loops.append(loop)
        elif loop.pumps or loop.exchangers:
            leg = leaks[0].leg
            assembly.complain(
                leg.line if leg else None, f"The run from {leg} leaves the collector loop and never returns."
            )
            loops.append(loop)
    return loops


def _tank_loops(heaters: list[Link]) -> list[Loop]:
    """Loops that draw from a tank, pass a bank or an exchanger's water side, and return to a tank."""
    feeding, feeding_backwards = _side_of_heaters([link.start for link in heaters], "upstream")
    leaving, leaving_backwards = _side_of_heaters([link.end for link in heaters], "downstream")
    forwards = dict.fromkeys([*heaters, *feeding, *leaving])
    backwards = [link for link in [*feeding_backwards, *leaving_backwards] if link not in forwards]
    # Each tank port is split in two, so that no path goes through a tank.
    graph = nx.MultiDiGraph()
    for link in [*forwards, *backwards]:
        start, end = (link.start, link.end) if link in forwards else (link.end, link.start)
        graph.add_edge("draw" if is_tank(start) else start, "return" if is_tank(end) else end, key=link)
    graph.add_nodes_from(["draw", "return"])
    inside = (nx.descendants(graph, "draw") & nx.ancestors(graph, "return")) | {"draw", "return"}
    unclaimed = {link for start, end, link in graph.edges(keys=True) if {start, end} <= inside}
    loops = []
    for heater in heaters:
        if heater in unclaimed:
            links = [link for link, _ in walk([heater.start], stop=is_tank, along=unclaimed.__contains__)]
            unclaimed -= set(links)
            kind: Literal["collector", "storage"] = "collector" if any(map(_is_bank, links)) else "storage"
            loops.append(_through_tanks(Loop(kind, False, links, set(backwards) & set(links))))
    return loops


def _side_of_heaters(ports: list[Node], direction: Direction) -> tuple[list[Link], list[Link]]:
    """The links on one side of the heaters: those written the loop's way, and those written against it.

    Where domestic water shares a pipe with a loop, the run may be written for either flow.
    """

    def ends_loop(node: Node) -> bool:
        return is_tank(node) or node.is_end or node.kind == "mixing-valve"

    steps = list(walk(ports, stop=ends_loop, along=is_live, direction=direction))
    along = {link for link, _ in steps}
    tees = [node for node in reached(steps) if node.is_junction]
    other_way: Direction = "downstream" if direction == "upstream" else "upstream"
    shared = walk(
        tees, stop=is_equipment, along=lambda link: is_live(link) and link not in along, direction=other_way
    )
    return [link for link, _ in steps], [link for link, _ in shared]


def _drawn_and_filled(loop: Loop) -> tuple[list[str], list[str]]:
    starts, ends = zip(*map(loop.ends, loop.links), strict=True)
    return tags_of(starts, "storage-tank"), tags_of(ends, "storage-tank")


def _through_tanks(loop: Loop) -> Loop:
    """Add the pipes by which tanks in series pass the loop's water on to the tank that it draws from."""
    drawn, filled = _drawn_and_filled(loop)
    links, backwards = list(loop.links), set(loop.backwards)
    for tag in filled:
        if tag in drawn:
            continue
        here = next(node for node in loop.nodes if node.tag == tag)
        for link in _route_to_tanks(here, drawn, loop):
            if link.kind == "pipe" and link not in links:
                links.append(link)
                backwards |= {link} if link.end is here else set()
            here = link.other(here)
    return Loop(loop.kind, False, links, backwards)


def _route_to_tanks(start: Node, tags: list[str], loop: Loop) -> list[Link]:
    graph = nx.MultiDiGraph()
    steps = walk(
        [start],
        stop=lambda node: is_equipment(node) and not is_tank(node),
        along=lambda link: is_live(link) and link not in loop,
    )
    for link, _ in steps:
        forwards = 0 if link.kind == "passage" else _LAST_RESORT if link.closed else 1
        backwards = _LAST_RESORT if link.start.part.one_way else 1000 * forwards
        graph.add_edge(link.start, link.end, key=link, cost=forwards)
        graph.add_edge(link.end, link.start, key=link, cost=backwards)
    goals = [node for node in graph if node.tag in tags]
    if not goals:
        return []
    _, nodes = nx.multi_source_dijkstra(graph.reverse(), goals, start, weight="cost")
    return [next(iter(graph[here][there])) for here, there in pairwise(nodes[::-1])]


def _check_loop(assembly: Assembly, loop: Loop) -> None:
    first = (loop.banks or loop.exchangers)[0].start
    drawn, filled = _drawn_and_filled(loop)
    if drawn and not set(drawn) & set(filled):
        assembly.complain(
            first.line,
            f"The loop through {first.tag} does not close: it draws from {', '.join(drawn)} and returns to "
            f"{', '.join(filled)}, and no pipe joins them.",
        )
    for link in loop.exchangers:
        if (link.start.port == "hot_in") != (loop.kind == "collector"):
            assembly.complain(
                link.start.line,
                f"{link.start.name} is in a {loop.kind} loop. "
                "The collectors feed hot_in, and the tank cold_in.",
            )
    if loop.pumps:
        undriven = [
            link
            for link in loop.links
            if not any(each.is_major and each.kind != "bank" for each in loop.ends(link))
        ]
        for circuit in _circuits(undriven):
            inlets = [link.start for link in circuit if _is_bank(link)]
            suspects = [node for node in inlets if str(node.port).startswith("top")] or inlets
            assembly.complain(
                suspects[0].line,
                f"Fluid would circle through {', '.join(tags_of(inlets))} without passing a pump. "
                f"The runs to {' or '.join(tags_of(suspects))} are piped against the flow.",
            )


def _heats_a_load(passage: Link) -> bool:
    return any(
        node.part.load for _, node in walk([passage.end], stop=is_tank, along=is_live, direction="downstream")
    )


def _check_all_are_in_loops(assembly: Assembly, live: Iterable[Link], loops: list[Loop]) -> None:
    in_loops = {link for loop in loops for link in loop.links}
    has_tanks = bool(assembly.design.all_of(StorageTank))
    for link in live:
        port = link.start
        if link in in_loops or link.kind != "passage":
            continue
        if _is_bank(link):
            assembly.complain(
                port.line, f"The loop through {port.tag} does not close: its fluid never comes back."
            )
        elif _is_side(link, "hot_in"):
            assembly.complain(port.line, f"{port.name} is not in a loop with any bank.")
        elif _is_side(link, "cold_in") and has_tanks and not _heats_a_load(link):
            assembly.complain(
                port.line,
                f"The storage loop does not close: {port.name} is not piped from a tank and back to one.",
            )
