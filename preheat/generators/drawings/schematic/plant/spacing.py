"""Space the plant's items along their band, as closely as their in-line parts allow."""

from collections import defaultdict
from itertools import pairwise

import networkx as nx

from preheat.generators.drawings.schematic.grid import distance
from preheat.generators.drawings.schematic.parts.groups import Connection, Terminal
from preheat.generators.drawings.schematic.piping.lines import Line
from preheat.generators.drawings.schematic.plant.bands import PlantGraph, PlantItem, is_hot

# In cells.
_LEAST_LINE = 7  # room for a size and an arrow
_LEAST_CONNECTION = 3  # room for another pipe to cross
_BETWEEN_TANKS = 9
_BETWEEN_RISERS = 4


class _Order:
    """Which items lie left of which, and by how much. Items that share an x are one node."""

    def __init__(self, items: list[PlantItem]) -> None:
        self.graph = nx.DiGraph()
        self.graph.add_nodes_from(items)
        self.leader = {item: item for item in items}

    def keep_apart(self, left: PlantItem, right: PlantItem, apart: int) -> None:
        """Keep one item left of another, unless that contradicts an earlier constraint."""
        left, right = self.leader[left], self.leader[right]
        if not nx.has_path(self.graph, right, left):
            known = self.graph.get_edge_data(left, right, {"apart": apart})
            self.graph.add_edge(left, right, apart=max(apart, known["apart"]))

    def align(self, first: PlantItem, second: PlantItem) -> None:
        first, second = self.leader[first], self.leader[second]
        if nx.has_path(self.graph, first, second) or nx.has_path(self.graph, second, first):
            return
        edges = [*self.graph.in_edges(second, data="apart"), *self.graph.out_edges(second, data="apart")]
        self.graph.remove_node(second)
        self.leader = {item: first if leader is second else leader for item, leader in self.leader.items()}
        for edge in edges:
            self.keep_apart(*edge)

    def risers(self) -> list[PlantItem]:
        """List the nodes that have items in more than one band."""
        bands = defaultdict(set)
        for item, leader in self.leader.items():
            bands[leader].add(item.band)
        return [leader for leader in bands if len(bands[leader]) > 1]

    def leftmost(self) -> dict[PlantItem, int]:
        """Give each item its least x, in order from left to right. Risers keep clear of one another."""
        upright = self.risers()
        xs: dict[PlantItem, int] = {}
        risers: list[int] = []
        for item in nx.topological_sort(self.graph):
            x = max(
                (xs[left] + apart for left, _, apart in self.graph.in_edges(item, data="apart")), default=0
            )
            if item in upright:
                while any(abs(x - riser) < _BETWEEN_RISERS for riser in risers):
                    x += 1
                risers.append(x)
            xs[item] = x
        return xs


def space_out(plant: PlantGraph) -> None:
    """Set the x of every item."""
    order = _Order(plant.items)
    upright = []
    for connection, line in sorted(plant.connections.items(), key=lambda pair: pair[1].service.domestic):
        start, end = plant.item_of[connection.start.group], plant.item_of[connection.end.group]
        way = _way(connection, line, start.band == end.band)
        if way > 0:
            order.keep_apart(start, end, _apart(connection.start, connection.end))
            if line.service.load and start.spans_levels and end.spans:  # the stubs of both levels must clear
                order.keep_apart(start, end, int(start.group.extent.right - end.group.extent.left) + 2)
        elif way < 0:
            order.keep_apart(end, start, _apart(connection.end, connection.start))
        elif "tee" in (start.kind, end.kind):
            upright.append((start, end, line))
    tanks = _put_tanks_in_rows(plant, order)
    upright.sort(
        key=lambda each: "mixing-valve" not in (each[0].kind, each[1].kind)
    )  # its cold leg comes first
    for start, end, line in upright:
        order.align(start, end)
        if start.band != end.band and line.service.domestic:
            for tank in tanks:
                order.keep_apart(tank, start, int(tank.group.extent.right) + 2)
    _clear_risers(order)
    xs = order.leftmost()
    _close_up(order, xs)
    for item in plant.items:
        item.group.origin = (xs[order.leader[item]], 0)


def _way(connection: Connection, line: Line, in_one_band: bool) -> int:
    """Give 1 if the connection runs to the right, -1 to the left, and 0 if it is better upright."""
    if connection.start.way or connection.end.way:
        leaves, enters = (each.way[0] if each.way else 0 for each in (connection.start, connection.end))
        return 0 if leaves == enters else leaves or -enters
    if not in_one_band or is_hot(line.start) != is_hot(line.end):
        return 0
    return 1 if is_hot(line.start) else -1


def _apart(left: Terminal, right: Terminal) -> int:
    stubs = sum(distance(each.root, each.tip) for each in (left, right))
    return left.tip[0] - right.tip[0] + max(_LEAST_CONNECTION, _LEAST_LINE - stubs)


def _put_tanks_in_rows(plant: PlantGraph, order: _Order) -> list[PlantItem]:
    xs = order.leftmost()
    tanks = sorted(
        (item for item in plant.items if item.kind == "storage-tank"), key=lambda item: (item.band, xs[item])
    )
    for left, right in pairwise(tanks):
        if left.band == right.band:
            order.keep_apart(
                left, right, int(left.group.extent.right - right.group.extent.left) + _BETWEEN_TANKS
            )
    return tanks


def _clear_risers(order: _Order) -> None:
    """Keep what lies beyond one riser beyond all, so that each crosses nothing but bare pipe."""
    risers = order.risers()
    for _, right, apart in list(order.graph.out_edges(risers, data="apart")):
        for riser in risers if right not in risers and not right.spans_levels else ():
            order.keep_apart(riser, right, apart)


def _close_up(order: _Order, xs: dict[PlantItem, int]) -> None:
    """Draw to the right what has no tank or exchanger on its left, and tees that branch to the right."""
    anchored: set[PlantItem] = set()
    for item in xs:
        if any(left.spans_levels or left in anchored for left in order.graph.predecessors(item)):
            anchored.add(item)
    for item in reversed(xs):
        rights = [xs[right] - apart for _, right, apart in order.graph.out_edges(item, data="apart")]
        fans_out = (
            item.kind == "tee"
            and sum(order.leader[other] in order.graph[item] for _, other, _ in item.connections) > 1
        )
        alone = sum(leader is item for leader in order.leader.values()) == 1
        if rights and (item not in anchored or (fans_out and alone)):
            xs[item] = min(rights)
