"""A loop's arrays, and the piping from the first split to each bank and on to the last merge."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import networkx as nx

from preheat.network.errors import UndecidableError
from preheat.network.flows import banks_in_series
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node, tags_of
from preheat.network.walks import is_tank, reached

SideName = Literal["supply", "return"]
Step = tuple[Link, int]  # +1 where the link points from the pump towards the heat exchanger
_PLANT = "plant"


@dataclass(frozen=True, eq=False)
class Side:
    """The piping from the first split to every bank's inlet, or from every outlet to the last merge."""

    name: SideName
    root: Node | None  # that split or merge; None where the banks part at the plant itself
    links: list[Link]
    paths: dict[str, list[Step]]  # by bank, from the root outwards
    is_ring: bool  # whether some bank has more than one path


@dataclass(frozen=True, eq=False)
class Array:
    """The banks that the same pumps drive, so that they share their flow by their resistance."""

    supply: Side
    back: Side

    @property
    def sides(self) -> tuple[Side, Side]:
        return self.supply, self.back

    @property
    def banks(self) -> list[str]:
        return list(self.supply.paths)

    def path_lengths(self) -> dict[str, float]:
        """The plan length of pipe by way of each bank, from the first split to the last merge, m."""
        for side in self.sides:
            if side.is_ring:
                raise UndecidableError(f"The {side.name} is a ring, so a bank has no one path to measure.")
        return {
            tag: sum(link.known_plan_length() for side in self.sides for link, _ in side.paths[tag])
            for tag in self.banks
        }


@lru_cache(maxsize=8)  # several rules ask in turn
def arrays(loop: Loop) -> tuple[Array, ...]:
    """One, unless groups of banks have pumps of their own. Raises UndecidableError for banks in series."""
    in_series = banks_in_series(loop)
    if in_series:
        tags = ", ".join(bank.start.tag for bank in in_series)
        raise UndecidableError(f"Another bank feeds {tags}, and the method is for banks in parallel.")
    groups: dict[object, list[Link]] = {}
    for bank in loop.banks:
        groups.setdefault(_pumps_around(loop, bank) if len(loop.pumps) > 1 else None, []).append(bank)
    return tuple(
        Array(_side(loop, "supply", banks), _side(loop, "return", banks)) for banks in groups.values()
    )


def _pumps_around(loop: Loop, bank: Link) -> tuple[tuple[str, ...], ...]:
    """The nearest pumps before the bank, and the nearest after it."""

    def ends(node: Node) -> bool:
        return node.kind in ("pump", "bank")

    walks = loop.follow([bank.start], ends, "upstream"), loop.follow([bank.end], ends)
    return tuple(tuple(tags_of(reached(steps), "pump")) for steps in walks)


def _side(loop: Loop, name: SideName, banks: list[Link]) -> Side:
    ports = {bank.start.tag: bank.start if name == "supply" else bank.end for bank in banks}
    graph = _from_plant(loop, name, ports.values())
    root = _last_common_node(graph, list(ports.values()))
    beyond = graph.subgraph(nx.descendants(graph, root) | {root})
    paths: dict[object, list[Step]] = {root: []}
    for here, there in nx.bfs_edges(beyond, root):
        link = next(iter(beyond[here][there]))
        paths[there] = [*paths[here], (link, -1 if link in loop.backwards else 1)]
    inside = {link for _, _, link in beyond.edges(keys=True)}
    return Side(
        name,
        root if isinstance(root, Node) else None,
        [link for link in loop.links if link in inside],
        {tag: paths[port] for tag, port in ports.items()},
        is_ring=len(inside) >= len(beyond),
    )


def _from_plant(loop: Loop, name: SideName, ports: Iterable[Node]) -> nx.MultiDiGraph:
    """One side's links, pointing from the plant to the banks."""
    if not (loop.exchangers or loop.tanks or loop.pumps):
        raise UndecidableError("The loop has no pump, heat exchanger or tank, so its supply cannot be told.")

    def is_plant(node: Node) -> bool:
        return (
            node.kind == "heat-exchanger" or is_tank(node)
            if loop.exchangers or loop.tanks
            else node.kind == "pump"
        )

    graph = nx.MultiDiGraph()
    steps = loop.follow(
        ports,
        lambda node: is_plant(node) or node.kind == "bank",
        "upstream" if name == "supply" else "downstream",
    )
    for link, inner in steps:
        if not link.bypass:
            graph.add_edge(_PLANT if is_plant(inner) else inner, link.other(inner), key=link)
    return graph


def _last_common_node(graph: nx.MultiDiGraph, ports: list[Node]) -> object:
    dominator = nx.immediate_dominators(graph, _PLANT) if _PLANT in graph else {}
    if not all(port in dominator for port in ports):
        raise UndecidableError("Some bank is piped so that its supply cannot be told from its return.")
    passed: Counter[object] = Counter()
    for port in ports:
        node: object = port
        while node != _PLANT:
            passed[node] += 1
            node = dominator[node]
    return next((node for node, count in passed.items() if count == len(ports)), _PLANT)


def path_drops(side: Side, loss: Callable[[Link], float]) -> dict[str, float]:
    """The pressure lost between the side's root and each bank, given each link's signed loss."""
    losses = {link: loss(link) for link in side.links if link.known_length()}
    return {tag: sum(sign * losses.get(link, 0.0) for link, sign in path) for tag, path in side.paths.items()}


def feed_of(side: Side, loop: Loop) -> list[Link]:
    """The pipes that bring the whole flow to the first split."""
    return [link for link, _ in loop.follow([side.root] if side.root else [], lambda node: True, "upstream")]
