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
from preheat.generators.designs.system.runs import Draft, Item, Stop, bends, port
from preheat.geometry.plane import EPSILON, Box, Point

LONGEST_STRAIGHT = 50  # modules; a run gets an expansion loop for each whole length of this (UFC 4-2.2.8)
_LOOP_ROOM = 4  # modules from a loop's centre to a tee or a bend


@dataclass
class ArrayRuns:
    """Writes one system's array into a draft. The mains are handed back, to be joined to the plant."""

    draft: Draft
    usable: UsableArea
    piping: Piping
    _banks: dict[Point, Stop] = field(default_factory=dict)

    def add_banks(self, collectors: int) -> None:
        """The sensor goes on the bank nearest the roof penetration (4-5.2.1)."""
        corners = [(x, row.y) for row in self.piping.rows for x in row.xs]
        middle = (
            self.usable.plot.chase[0] - self.usable.width / 2,
            self.usable.plot.chase[1] - self.usable.depth,
        )
        sensed = min(corners, key=lambda corner: square_distance(corner, middle))
        for corner in corners:
            sensor = {"sensor": "top-manifold"} if corner == sensed else {}
            at = (*corner, self.usable.plot.bank_level)
            self._banks[corner] = self.draft.add("B-", "bank", at, collectors=str(collectors), **sensor)

    def supply(self, sizes: Sizes) -> list[list[Item]]:
        """Each run in the order of flow. The first starts at the top of the riser."""
        tees = self._tees(self.piping.supply, "S", 1)
        loops = _expansion_loops(self.piping.supply, self.usable.plot.grid)
        return [
            [*tee, *(item for pipe in chain for item in self._outward(pipe, sizes, loops)), *end]
            for tee, chain, end in _chains(self.piping.supply, tees, [])
        ]

    def back(self, sizes: Sizes) -> list[list[Item]]:
        """Each run in the order of flow. The last ends at the top of the riser."""
        tees = self._tees(self.piping.back, "R", -1)
        loops = _expansion_loops(self.piping.back, self.usable.plot.grid)
        return [
            [*end, *(item for pipe in chain[::-1] for item in self._homeward(pipe, sizes, loops)), *tee]
            for tee, chain, end in _chains(self.piping.back, tees, [])
        ][::-1]

    def _tees(self, side: Pipe, prefix: str, order: int) -> dict[int, Stop]:
        """By the identity of the pipe that ends at each, numbered in the order of flow."""
        splitting = [pipe for pipe in side.walk() if len(pipe.onward) > 1][::order]
        level = self.usable.plot.bank_level
        return {id(pipe): self.draft.add(prefix, "tee", (*pipe.path[-1], level)) for pipe in splitting}

    def _outward(self, pipe: Pipe, sizes: Sizes, loops: list[Point]) -> list[Item]:
        level = self.usable.plot.bank_level
        if pipe.bank is None:
            return self._sized(
                pipe, sizes, [*self._along(pipe.path, pipe, loops), Stop((*pipe.path[-1], level))]
            )
        inlet = "bottom_left" if self.piping.across > 0 else "bottom_right"
        bank = port(self._banks[pipe.bank], inlet, (*pipe.path[-1], level))
        return [sizes.branch, *bends(pipe.path[:-1], level), "ball-valve", "drain", bank]

    def _homeward(self, pipe: Pipe, sizes: Sizes, loops: list[Point]) -> list[Item]:
        level, path = self.usable.plot.bank_level, pipe.path[::-1]
        if pipe.bank is None:
            return self._sized(pipe, sizes, [Stop((*path[0], level)), *self._along(path, pipe, loops)])
        outlet = "top_right" if self.piping.across > 0 else "top_left"
        bank = port(self._banks[pipe.bank], outlet, (*path[0], level + self.usable.rise))
        valves: list[Item] = [Stop((*path[1], level + self.usable.rise)), "balancing-valve", "ball-valve"]
        return [bank, sizes.branch, "air-vent", "relief-valve", *valves, *bends(path[1:], level)]

    @staticmethod
    def _sized(pipe: Pipe, sizes: Sizes, items: list[Item]) -> list[Item]:
        return [sizes.of(pipe), *items] if pipe.length > EPSILON or pipe.role == "main" else []

    def _along(self, path: tuple[Point, ...], pipe: Pipe, loops: list[Point]) -> Iterator[Item]:
        level = self.usable.plot.main_level(pipe.tier) if pipe.role == "main" else self.usable.plot.bank_level
        yield Stop((*path[0], level))
        for start, end in pairwise(path):
            leg = Box.around([start, end]).grown(10 * EPSILON)
            for loop in sorted(filter(leg.surrounds, loops), key=lambda loop: math.dist(start, loop)):
                yield from (Stop((*loop, level)), "expansion-loop")
            yield Stop((*end, level))


def _chains(
    pipe: Pipe, tees: dict[int, Stop], start: list[Stop]
) -> Iterator[tuple[list[Stop], list[Pipe], list[Stop]]]:
    """Each run's tee if it starts at one, its pipes, and its tee if it ends at one."""
    chain = [pipe]
    while len(chain[-1].onward) == 1:
        chain += chain[-1].onward
    end = [tees[id(chain[-1])]] if chain[-1].onward else []
    yield start, chain, end
    for onward in chain[-1].onward:
        yield from _chains(onward, tees, end)


def _expansion_loops(side: Pipe, grid: Grid) -> list[Point]:
    """Evenly spread along each long straight, which may run on through tees, and clear of those tees."""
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
