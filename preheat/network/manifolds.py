"""The array's supply and return manifolds, and the pressure drop along them (UFC 4.2.2.5.1, 4.2.2.6.3)."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain, groupby, product
from typing import Literal

import networkx as nx

from preheat.network.errors import UndecidableError
from preheat.network.flows import banks_in_series
from preheat.network.fluid import glycol_correction
from preheat.network.friction import chart_pressure_drop, velocity
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node, legs_of
from preheat.network.placement import rows
from preheat.network.walks import is_tank
from preheat.schema.design import Design
from preheat.schema.errors import need
from preheat.schema.tube import STOCKED_SIZES, TubeSize

SideName = Literal["supply", "return"]
SIDES: tuple[SideName, ...] = ("supply", "return")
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


@lru_cache(maxsize=16)  # several rules ask in turn
def array_side(loop: Loop, name: SideName) -> Side:
    """Raises UndecidableError for banks in series."""
    in_series = banks_in_series(loop)
    if in_series:
        tags = ", ".join(bank.start.tag for bank in in_series)
        raise UndecidableError(f"Another bank feeds {tags}, and the method is for banks in parallel.")
    ports = {bank.start.tag: bank.start if name == "supply" else bank.end for bank in loop.banks}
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


def path_lengths(loop: Loop) -> dict[str, float]:
    """The plan length of pipe by way of each bank, from the first split to the last merge, m."""
    sides = [array_side(loop, name) for name in SIDES]
    for side in sides:
        if side.is_ring:
            raise UndecidableError(f"The {side.name} is a ring, so a bank has no one path to measure.")
    return {
        tag: sum(link.known_plan_length() for side in sides for link, _ in side.paths[tag])
        for tag in sides[0].paths
    }


def path_drops(side: Side, loss: Callable[[Link], float]) -> dict[str, float]:
    """The pressure lost between the side's root and each bank, given each link's signed loss."""
    losses = {link: loss(link) for link in side.links if link.known_length()}
    return {tag: sum(sign * losses.get(link, 0.0) for link, sign in path) for tag, path in side.paths.items()}


@dataclass(frozen=True)
class WorksheetRow:
    """A section of manifold, as a line of UFC Figure D-1."""

    leg: str
    size: TubeSize
    flow: float
    length: float
    velocity: float
    drop: float  # of water; negative on the nearest bank's own path


@dataclass(frozen=True, eq=False)
class Manifold:
    """What feeds, or gathers from, the banks of one row, or the rows of an array."""

    design: Design
    loop: Loop
    side: Side
    name: str
    risers: list[list[str]]  # the banks of each; a riser's drop is its nearest bank's

    @property
    def correction(self) -> float:
        return glycol_correction(self.design.fluid, self.loop.closed)

    @property
    def riser_drop(self) -> float:
        return need(self.design.collector.pressure_drop, "collector.pressure_drop")

    @property
    def drop(self) -> float:
        """The farthest riser's less the nearest's, corrected for glycol, Pa."""
        return self._drop({})

    @property
    def ratio(self) -> float:
        return self.drop / self.riser_drop

    @cached_property
    def nearest_and_farthest(self) -> tuple[str, str]:
        drops = self._riser_drops({})
        return min(drops, key=drops.__getitem__), max(reversed(drops), key=drops.__getitem__)

    @cached_property
    def pipes(self) -> list[Link]:
        """Those that lead to some of its risers but not to all."""
        return [link for link, count in self._risers_served.items() if count < len(self.risers)]

    def worksheet(self) -> list[WorksheetRow]:
        """The sections whose drops add up to `drop` before its correction."""
        near, far = (self.side.paths[tag] for tag in self.nearest_and_farthest)
        steps = [(link, sign) for link, sign in far if (link, sign) not in near]
        steps += [(link, -sign) for link, sign in near if (link, sign) not in far]
        sheet = []
        piped = (step for step in steps if step[0].length)
        for _, group in groupby(piped, lambda step: (step[0].leg, step[0].size)):
            (pipe, sign), *others = group
            length = pipe.known_length() + sum(other.known_length() for other, _ in others)
            flow, bore = pipe.known_flow(), pipe.bore()
            drop = sign * chart_pressure_drop(flow, bore, length)
            sheet.append(
                WorksheetRow(str(pipe.leg), pipe.known_size(), abs(flow), length, velocity(flow, bore), drop)
            )
        return sheet

    def enlargement(self, most_ratio: float) -> tuple[TubeSize, list[Link]] | None:
        """The smallest stocked size that meets `most_ratio`, and the fewest pipes that must take it."""
        if self.side.is_ring:  # a change of size would shift the ring's flows
            return None
        *mains, whole = self._choices(most_ratio)
        for size, pipes in [*product(STOCKED_SIZES, mains), *product(STOCKED_SIZES, [whole])]:
            sizes = {pipe: size for pipe in pipes if pipe.size and pipe.size < size}
            if sizes and self._drop(sizes) <= most_ratio * self.riser_drop:
                return size, list(sizes)
        return None

    def _choices(self, most_ratio: float) -> list[list[Link]]:
        """The shared pipes; with the farthest riser's main; with every far one's; with whole branches."""
        shared = [pipe for pipe in self.pipes if self._risers_served[pipe] > 1]
        drops = self._riser_drops({})
        allowed = min(drops.values()) + most_ratio * self.riser_drop / self.correction
        branches = {
            tag: [link for link, _ in self.side.paths[tag] if self._risers_served[link] == 1]
            for tag, drop in drops.items()
            if drop > allowed
        }
        mains = {
            tag: list(next(groupby(each, lambda link: link.size), (None, ()))[1])
            for tag, each in branches.items()
        }
        worst = max(drops.values())
        farthest = [main for tag, main in mains.items() if math.isclose(drops[tag], worst, rel_tol=1e-3)]
        return [[*shared, *chain(*more)] for more in ([], farthest, mains.values(), branches.values())]

    @cached_property
    def _risers_served(self) -> Counter[Link]:
        return Counter(link for tag in self._riser_drops({}) for link, _ in self.side.paths[tag])

    def _drop(self, sizes: Mapping[Link, TubeSize]) -> float:
        drops = self._riser_drops(sizes).values()
        return (max(drops) - min(drops)) * self.correction

    def _riser_drops(self, sizes: Mapping[Link, TubeSize]) -> dict[str, float]:
        """Water's pressure drop to each riser, by its nearest bank, leaving out the pipes that all share."""
        losses = dict(self._losses)
        losses |= {link: _water_drop(link, size) for link, size in sizes.items() if link in losses}
        drops = {
            tag: sum(sign * losses.get(link, 0.0) for link, sign in self.side.paths[tag])
            for riser in self.risers
            for tag in riser
        }
        return {tag: drops[tag] for tag in (min(riser, key=drops.__getitem__) for riser in self.risers)}

    @cached_property
    def _losses(self) -> dict[Link, float]:
        banks = [tag for riser in self.risers for tag in riser]
        served = Counter(link for tag in banks for link, _ in self.side.paths[tag])
        own = (link for link, count in served.items() if count < len(banks) and link.known_length())
        return {link: _water_drop(link, link.known_size()) for link in own}


def _water_drop(pipe: Link, size: TubeSize) -> float:
    return chart_pressure_drop(pipe.known_flow(), size.bore(pipe.run.tube_type), pipe.known_length())


def manifolds(design: Design, loop: Loop) -> list[Manifold]:
    """The array's two manifolds if it has several rows, and the two of each row with several banks."""
    if len(loop.banks) < 2:
        return []
    sides = [array_side(loop, name) for name in SIDES]
    banks = rows(design, list(sides[0].paths))
    of_loop = loop.name.removeprefix("collector loop")
    found = [Manifold(design, loop, side, f"array {side.name} manifold{of_loop}", banks) for side in sides]
    return (found if len(banks) > 1 else []) + [
        Manifold(
            design, loop, side, f"{side.name} manifold of row {row[0]} to {row[-1]}", [[tag] for tag in row]
        )
        for row in banks
        if len(row) > 1
        for side in sides
    ]


def stretches(pipes: Iterable[Link]) -> list[str]:
    """The pipes' legs, with those that follow one another named as one: "S1 to S3"."""
    ends = [(leg.start.tag, leg.end.tag) for leg in legs_of(pipes)]
    leaving, arriving = Counter(start for start, _ in ends), Counter(end for _, end in ends)
    onward = {start: end for start, end in ends if leaving[start] == arriving[start] == 1}
    names = []
    for start, end in ends:
        if start not in onward:
            while end in onward:
                end = onward[end]
            names.append(f"{start} to {end}")
    return names


def feed_of(side: Side, loop: Loop) -> list[Link]:
    """The pipes that bring the whole flow to the first split."""
    return [link for link, _ in loop.follow([side.root] if side.root else [], lambda node: True, "upstream")]
