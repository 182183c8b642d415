"""Grouping loops and tanks into systems."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

import networkx as nx

from preheat.network.assembly import Assembly
from preheat.network.loop import Loop
from preheat.network.parts import Node, is_immersed, reading_order, tags_of
from preheat.network.walks import is_equipment, is_live, is_tank, reached, walk
from preheat.schema.components import Bank, HeatExchanger, StorageTank
from preheat.schema.design import Design


@dataclass(frozen=True, eq=False)
class System:
    """Banks with the tanks that they heat. Sharing a water main or a backup heater does not join two."""

    name: str
    banks: list[str]
    tanks: list[str]
    loops: list[Loop]
    heated_tanks: list[str] = field(default_factory=list)  # by a loop, or level with one that is
    needs: tuple[str, ...] = ()  # the fields that would tell whether it is really several systems


def find_systems(assembly: Assembly, loops: list[Loop], backup_tanks: set[str]) -> list[System]:
    design = assembly.design
    banks = sorted(design.all_of(Bank), key=reading_order)
    tanks = sorted(design.all_of(StorageTank).keys() - backup_tanks, key=reading_order)
    if not loops:
        return [System("system", banks, tanks, [], tanks)]
    joined = nx.Graph()
    joined.add_nodes_from([*banks, *tanks])
    for loop in loops:
        joined.add_edges_from((loop, node.tag) for node in loop.nodes if node.is_major)
    unplaced = _immerse_exchangers(design, joined, tanks)
    heated = {tag for tag in tanks if any(not isinstance(each, Loop) for each in joined[tag])}  # by a coil
    heated |= set(
        tags_of(
            node for loop in loops for link in loop.links if not link.idle for node in (link.start, link.end)
        )
    )
    heated |= {
        tag for tag in tanks if tag not in heated and _level_with(assembly.ports[tag].values()) & heated
    }
    for tag in tanks:
        onward = walk(assembly.ports[tag].values(), stop=is_equipment, along=is_live, direction="downstream")
        joined.add_edges_from((tag, other) for other in tags_of(reached(onward)) if other in tanks)
    for tag in tanks:
        beside = walk(assembly.ports[tag].values(), stop=is_equipment, along=is_live)
        _join_if_unheated(joined, tag, [other for other in tags_of(reached(beside)) if other in tanks])
    groups = [group for group in nx.connected_components(joined) if group & set(banks)]
    systems = []
    for group in groups:
        own_banks = [tag for tag in banks if tag in group]
        name = "system" if len(groups) == 1 else f"system of {own_banks[0]}"
        own_tanks = [tag for tag in tanks if tag in group]
        own_loops = [loop for loop in loops if loop in group]
        needs = tuple(f"components.{tag}.tank" for tag in unplaced if tag in group and len(own_loops) > 1)
        systems.append(
            System(name, own_banks, own_tanks, own_loops, [tag for tag in own_tanks if tag in heated], needs)
        )
    return systems


def _level_with(ports: Iterable[Node]) -> set[str]:
    """Find the tanks that open pipes join to this one, top to top and bottom to bottom."""

    def beside(port: Node) -> set[str]:
        steps = walk(
            [port],
            stop=lambda node: is_equipment(node) or node.part.one_way,
            along=lambda link: link.kind == "pipe" and not link.closed,
        )
        return {node.tag for _, node in steps if is_tank(node) and node.port == port.port}

    return set.intersection(*map(beside, ports))


def _join_if_unheated(joined: nx.Graph, tank: str, beside: list[str]) -> None:
    """A tank on no loop belongs to the system whose tanks share its headers, if there is just one."""

    def loops_of(tag: str) -> frozenset[Loop]:
        return frozenset(each for each in nx.node_connected_component(joined, tag) if isinstance(each, Loop))

    heated = {loops: tag for tag in beside if (loops := loops_of(tag))} if not loops_of(tank) else {}
    if len(heated) == 1:
        joined.add_edge(tank, *heated.values())


def _immerse_exchangers(design: Design, joined: nx.Graph, tanks: list[str]) -> list[str]:
    """Join each immersed exchanger to its `tank`, else to the nearest. Gives those that could be in any."""
    immersed = {
        tag: each for tag, each in design.all_of(HeatExchanger).items() if is_immersed(each) and tag in joined
    }
    unheated = [tag for tag in tanks if not joined[tag]]
    free = [tag for tag in unheated if all(each.tank != tag for each in immersed.values())] or tanks
    places = {tag: at for tag in free if (at := design.all_of(StorageTank)[tag].at)}
    unstated = [tag for tag in sorted(immersed, key=reading_order) if immersed[tag].tank is None]
    unplaced = []
    for tag, exchanger in immersed.items():
        hosts = [exchanger.tank] if exchanger.tank else free
        if len(hosts) > 1 and len(unstated) > 1:
            if exchanger.at and len(places) == len(free):
                hosts = [min((math.dist(at[:2], exchanger.at[:2]), tank) for tank, at in places.items())[1]]
            else:
                unplaced.append(tag)
        joined.add_edges_from((tag, host) for host in hosts)
    return sorted(unplaced, key=reading_order)
