"""One array as components and runs: its banks, tees, valves and expansion loops."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from preheat.generators.designs.geometry.plan import Grid, legs_of, square_distance
from preheat.generators.designs.layout.placement import UsableArea
from preheat.generators.designs.layout.reverse_return import Pipe, Piping
from preheat.generators.designs.system.pipe_sizes import Sizes
from preheat.generators.designs.system.runs import Draft, Item, Stop, port
from preheat.geometry.plane import EPSILON, Box, Point

LONGEST_STRAIGHT = 50  # modules; a run gets an expansion loop for each whole length of this (UFC 4-2.2.8)
_LOOP_ROOM = 4  # modules from a loop's centre to a tee or a bend


@dataclass
class ArrayRuns:
    """Writes one system's array into a draft. The mains are handed back, to be joined to the plant."""

    draft: Draft
    usable: UsableArea
    piping: Piping
    stays_full: bool  # whether the banks stay full, and so need their own vents and drains
    _banks: dict[Point, Stop] = field(default_factory=dict)

    def add_banks(self, collectors: int, levels: dict[Point, float]) -> None:
        """Add the banks, with the sensor on the one nearest the roof penetration (4-5.2.1)."""
        plot, corners = self.usable.plot, [(x, row.y) for row in self.piping.rows for x in row.xs]
        middle = (plot.chase[0] - self.usable.width / 2, plot.chase[1] - self.usable.depth)
        sensed = min(corners, key=lambda corner: round(square_distance(corner, middle), 4))
        for corner in corners:
            facts = {"rotation": f"{plot.axes.rotation:g}"} if plot.axes.rotation else {}
            facts |= {"sensor": "top-manifold"} if corner == sensed else {}
            at = plot.axes.lifted(corner, levels[corner])
            self._banks[corner] = self.draft.add("B-", "bank", at, collectors=str(collectors), **facts)

    def supply(self, sizes: Sizes) -> list[list[Item]]:
        """List the runs in the order of flow. The first starts at the top of the riser."""
        tees = self._tees(self.piping.supply, "S", 1)
        loops = _expansion_loops(self.piping.supply, self.usable.plot.grid)
        return [
            [*tee, *(item for pipe in chain for item in self._outward(pipe, sizes, loops)), *end]
            for tee, chain, end in _chains(self.piping.supply, tees, [])
        ]

    def back(self, sizes: Sizes) -> list[list[Item]]:
        """List the runs in the order of flow. The last ends at the top of the riser."""
        tees = self._tees(self.piping.back, "R", -1)
        loops = _expansion_loops(self.piping.back, self.usable.plot.grid)
        return [
            [*end, *(item for pipe in chain[::-1] for item in self._homeward(pipe, sizes, loops)), *tee]
            for tee, chain, end in _chains(self.piping.back, tees, [])
        ][::-1]

    def _tees(self, side: Pipe, prefix: str, order: int) -> dict[int, Stop]:
        """Add the tees in the order of flow, and return each by the id of the pipe that ends at it."""
        splitting = [pipe for pipe in side.walk() if len(pipe.onward) > 1][::order]
        return {id(pipe): self.draft.add(prefix, "tee", self._stop(pipe.path[-1]).at) for pipe in splitting}

    def _stop(self, point: Point, level: float | None = None) -> Stop:
        """Place a bend at a level, or else at the manifolds' height above the surface."""
        plot = self.usable.plot
        return Stop(
            plot.axes.lifted(point, plot.surface(point) + plot.bank_height if level is None else level)
        )

    def _outward(self, pipe: Pipe, sizes: Sizes, loops: list[Point]) -> list[Item]:
        if pipe.bank is None:
            return self._sized(pipe, sizes, [*self._along(pipe.path, pipe, loops), self._stop(pipe.path[-1])])
        bank, (*lead, end) = self._banks[pipe.bank], pipe.path
        inlet = port(bank, f"bottom_{_side(pipe)}", self._stop(end, bank.at[2]).at)
        valves = ["ball-valve", *["drain"] * self.stays_full]
        return [sizes.of(pipe), *map(self._stop, lead), self._stop(lead[-1], bank.at[2]), *valves, inlet]

    def _homeward(self, pipe: Pipe, sizes: Sizes, loops: list[Point]) -> list[Item]:
        path = pipe.path[::-1]
        if pipe.bank is None:
            return self._sized(pipe, sizes, [self._stop(path[0]), *self._along(path, pipe, loops)])
        bank = self._banks[pipe.bank]
        top = bank.at[2] + self.usable.rise
        outlet = port(bank, f"top_{_side(pipe)}", self._stop(path[0], top).at)
        guards = [*["air-vent"] * self.stays_full, "relief-valve"]
        valves: list[Item] = [self._stop(path[1], top), "balancing-valve", "ball-valve"]
        if self.usable.plot.flush:
            down = [*map(self._stop, path[2:])]
        elif self.usable.plot.grade > 0:  # dropping beside the bank would leave a pocket on the way uphill
            down = [self._stop(path[-1], max(top, self._stop(path[-1]).at[2])), self._stop(path[-1])]
        else:
            down = [*map(self._stop, path[1:])]
        return [outlet, sizes.of(pipe), *guards, *valves, *down]

    @staticmethod
    def _sized(pipe: Pipe, sizes: Sizes, items: list[Item]) -> list[Item]:
        return [sizes.of(pipe), *items] if pipe.length > EPSILON or pipe.role == "main" else []

    def _along(self, path: tuple[Point, ...], pipe: Pipe, loops: list[Point]) -> Iterator[Item]:
        plot, marked = self.usable.plot, [path[0]]
        for start, end in pairwise(path):
            leg = Box.around([start, end]).grown(10 * EPSILON)
            marked += [*sorted(filter(leg.surrounds, loops), key=lambda loop: math.dist(start, loop)), end]
        height = plot.main_height(pipe.tier) if pipe.role == "main" else plot.bank_height
        for x, y, z in plot.draped(marked, height):
            yield self._stop((x, y), z)
            yield from ["expansion-loop"] * ((x, y) in loops)


def _side(branch: Pipe) -> str:
    return "left" if branch.bank and abs(branch.path[-1][0] - branch.bank[0]) < EPSILON else "right"


def _chains(
    pipe: Pipe, tees: dict[int, Stop], start: list[Stop]
) -> Iterator[tuple[list[Stop], list[Pipe], list[Stop]]]:
    """Yield each run's tee if it starts at one, its pipes, and its tee if it ends at one."""
    chain = [pipe]
    while len(chain[-1].onward) == 1:
        chain += chain[-1].onward
    end = [tees[id(chain[-1])]] if chain[-1].onward else []
    yield start, chain, end
    for onward in chain[-1].onward:
        yield from _chains(onward, tees, end)


def _expansion_loops(side: Pipe, grid: Grid) -> list[Point]:
    """Spread loops evenly along each long straight, clear of the tees that it runs through."""
    lines: dict[tuple[bool, int, float], list[tuple[float, float]]] = defaultdict(list)
    for pipe in side.walk():
        for leg in legs_of(pipe.path):
            axis = int(leg.top - leg.bottom > EPSILON)
            lines[pipe.role == "main", axis, round(leg[1 - axis], 6)].append((leg[axis], leg[axis + 2]))
    return [
        (across, along) if axis else (along, across)
        for (_, axis, across), legs in lines.items()
        for straight in _joined_up(legs)
        for along in _loop_places(straight, grid)
    ]


def _joined_up(legs: list[tuple[float, float]]) -> list[list[tuple[float, float]]]:
    straights: list[list[tuple[float, float]]] = []
    for leg in sorted(legs):
        if not straights or leg[0] > straights[-1][-1][1] + EPSILON:
            straights.append([])
        straights[-1].append(leg)
    return straights


def _loop_places(legs: list[tuple[float, float]], grid: Grid) -> list[float]:
    start, length, room = legs[0][0], legs[-1][1] - legs[0][0], _LOOP_ROOM * grid.module
    count = math.floor(length / (LONGEST_STRAIGHT * grid.module))
    places = []
    for index in range(count):
        wanted = start + length * (index + 0.5) / count
        clear = [min(max(wanted, low + room), high - room) for low, high in legs if high - low >= 2 * room]
        places += [grid.nearest(min(clear, key=lambda place: abs(place - wanted)))] if clear else []
    return places
