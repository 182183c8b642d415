"""Square routes between figures: A* on the grid, with costs for bends, crossings and crowding.

Nothing is forbidden outright, only made very dear, so there is always a route. `Router.clashes` counts the
routes that had to pay such a price.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from preheat.generators.drawings.geometry import Box
from preheat.generators.drawings.schematic.figures import Terminal
from preheat.generators.drawings.schematic.grid import (
    HEADINGS,
    Cell,
    cells_along,
    cells_in,
    corners,
    distance,
    opposite,
    step,
)

# Costs, where one cell of pipe costs _STEP.
_STEP = 4
_BEND = 28
_CROSSING = 40
_BESIDE = (8, 2)  # one and two cells from a pipe that runs the same way
_BRUSHING = 5  # next to a figure
_DOORSTEP = 300  # next to a terminal that is not the route's own
_CLASH = 20_000
_HASTE = 1.15  # overstating what is left ends a long search much sooner, for a route nearly as good
_MARGIN = 12  # cells around the figures that a route may use

State = tuple[int, int, int]  # x, y and the index of the heading


class Router:
    def __init__(self, boxes: Iterable[Box], terminals: Iterable[Terminal]) -> None:
        self.clashes = 0
        self._taken: set[Cell] = set()
        # The cost of passing through each cell: along a row, and along a column.
        self._costs: tuple[dict[Cell, int], dict[Cell, int]] = (defaultdict(int), defaultdict(int))
        self._doorsteps: set[Cell] = set()
        self._solid: set[Cell] = set()
        self._bounds: Box | None = None
        self.block(boxes, terminals)

    def block(self, boxes: Iterable[Box], terminals: Iterable[Terminal] = ()) -> None:
        """Keep routes out of boxes, and off the ways out of terminals."""
        boxes = list(boxes)
        for terminal in terminals:
            tip = terminal.placed_tip
            boxes.append(Box(*tip, *tip))
            self._doorsteps.update(step(tip, way) for way in ([terminal.way] if terminal.way else HEADINGS))
        for box in boxes:
            self._solid.update(cells_in(box))
            self._taken.update(cells_in(box))
            for x in range(int(box.left), int(box.right) + 1):
                for y in (int(box.bottom) - 1, int(box.top) + 1):
                    self._costs[0][x, y] = max(self._costs[0][x, y], _BRUSHING)
        around = [box.grown(_MARGIN) for box in boxes]
        self._bounds = Box.union([*around, self._bounds] if self._bounds else around)

    def is_free(self, box: Box) -> bool:
        return self._taken.isdisjoint(cells_in(box)) and self._doorsteps.isdisjoint(cells_in(box))

    def is_vacant(self, box: Box) -> bool:
        """As `is_free`, but a terminal's doorstep will do."""
        return self._taken.isdisjoint(cells_in(box))

    def lay(self, route: list[Cell]) -> None:
        """Later routes may cross this one squarely, but not follow it."""
        for start, end in pairwise(route):
            axis = int(start[0] == end[0])
            along, across = self._costs[axis], self._costs[1 - axis]
            for x, y in cells_along((start, end)):
                along[x, y] += _CLASH
                across[x, y] += _CROSSING
                self._taken.add((x, y))
                for apart, cost in enumerate(_BESIDE, start=1):
                    along[x + axis * apart, y + (1 - axis) * apart] += cost
                    along[x - axis * apart, y - (1 - axis) * apart] += cost

    def find(self, start: Terminal, end: Terminal) -> list[Cell]:
        """The corners of the cheapest route from tip to tip."""
        first, last = start.placed_tip, end.placed_tip
        if first == last:
            return [first]
        if self._is_straight(start, end):
            return [first, last]
        cost, route = self._search(start, end)
        self.clashes += cost >= _CLASH
        return corners(route)

    def _is_straight(self, start: Terminal, end: Terminal) -> bool:
        first, last = start.placed_tip, end.placed_tip
        if first[0] != last[0] and first[1] != last[1]:
            return False
        costs = self._costs[first[0] == last[0]]
        between = cells_along((first, last))[1:-1]
        return not any(
            cell in self._solid or costs.get(cell, 0) >= _CLASH for cell in between
        ) and self._doorsteps.isdisjoint(between[1:-1])

    def _search(self, start: Terminal, end: Terminal) -> tuple[int, list[Cell]]:
        first, last = start.placed_tip, end.placed_tip
        own = {step(tip, way) for tip in (first, last) for way in HEADINGS}
        inward = HEADINGS.index(opposite(end.way)) if end.way else None
        assert self._bounds is not None
        left, bottom, right, top = self._bounds
        costs, solid, doorsteps = self._costs, self._solid, self._doorsteps
        ways = [HEADINGS.index(start.way)] if start.way else range(4)
        waiting: list[tuple[float, int, State, State | None]] = [(0, 0, (*first, way), None) for way in ways]
        came_from: dict[State, State | None] = {}
        while True:
            _, credit, state, parent = heapq.heappop(waiting)
            if state in came_from:
                continue
            came_from[state] = parent
            x, y, heading = state
            if (x, y) == last:
                return -credit, _traced(state, came_from)
            for way in (heading, (heading + 1) % 4, (heading + 3) % 4):
                cell = (x + HEADINGS[way][0], y + HEADINGS[way][1])
                if (*cell, way) in came_from or not (left <= cell[0] <= right and bottom <= cell[1] <= top):
                    continue
                cost = _STEP - credit
                if way != heading:
                    cost += _BEND + (costs[way % 2].get((x, y), 0) if parent else 0)
                if cell == last:
                    cost += _BEND * (inward not in (None, way))
                else:
                    cost += costs[way % 2].get(cell, 0) + _CLASH * (cell in solid)
                    cost += _DOORSTEP * (cell in doorsteps and cell not in own)
                left_to_go = _STEP * distance(cell, last) + _BEND * _least_bends(cell, way, last)
                heapq.heappush(waiting, (cost + _HASTE * left_to_go, -cost, (*cell, way), state))


def _least_bends(cell: Cell, heading: int, goal: Cell) -> int:
    way_x, way_y = HEADINGS[heading]
    right, up = goal[0] - cell[0], goal[1] - cell[1]
    if right * way_x + up * way_y < 0:
        return 2
    return right * way_y != up * way_x


def _traced(state: State | None, came_from: dict[State, State | None]) -> list[Cell]:
    cells = []
    while state:
        cells.append(state[:2])
        state = came_from[state]
    return cells[::-1]
