"""Find square routes between symbols: A* on the grid, with costs for bends, crossings and crowding.

Nothing is forbidden outright, only made very dear, so there is always a route.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from preheat.generators.drawings.schematic.grid import (
    HEADINGS,
    Cell,
    cells_along,
    cells_in,
    corners,
    opposite,
    step,
)
from preheat.generators.drawings.schematic.parts.groups import Connection, Terminal
from preheat.geometry.plane import Box

# Costs, where one cell of pipe costs _STEP.
_STEP = 4
_BEND = 28
_CROSSING = 40
_BESIDE = (8, 1)  # one and two cells from a pipe that runs the same way
_NEAR_SYMBOL_COST = 6  # next to a group
_BLOCKED_PORT_COST = 300  # for blocking a way out of another route's terminal
_CLASH = 20_000
_HEURISTIC_WEIGHT = (
    1.15  # overstating what is left ends a long search much sooner, for a route nearly as good
)
_MARGIN = 12  # cells around the groups that a route may use

_STRIDE = 1 << 20  # the search packs a cell into one integer, which more than doubles its speed
_MOVES = (_STRIDE, 1, -_STRIDE, -1)  # in the order of HEADINGS
_TURNS = [(heading, (heading + 1) % 4, (heading + 3) % 4) for heading in range(4)]


def _packed(x: int, y: int) -> int:
    return x * _STRIDE + y


class Router:
    def __init__(self, boxes: Iterable[Box], terminals: Iterable[Terminal]) -> None:
        self._taken: set[Cell] = set()
        # The cost of passing through each cell: along a row, and along a column.
        self._costs: tuple[dict[int, int], dict[int, int]] = (defaultdict(int), defaultdict(int))
        self._solid: set[Cell] = set()
        self._port_exits: tuple[set[int], set[int]] = (set(), set())  # likewise
        self._bounds = Box(0, 0, 0, 0)
        self.block(boxes, terminals)

    def block(self, boxes: Iterable[Box], terminals: Iterable[Terminal] = ()) -> None:
        """Keep routes out of boxes, and off the ways out of terminals."""
        boxes = list(boxes)
        for terminal in terminals:
            tip = terminal.placed_tip
            boxes.append(Box(*tip, *tip))
            for way in [terminal.placed_way] if terminal.placed_way else HEADINGS:
                self._port_exits[abs(way[1])].add(_packed(*step(tip, way)))
        fresh = {cell for box in boxes for cell in cells_in(box)} - self._solid
        self._solid |= fresh
        self._taken |= fresh
        along_row, along_column = self._costs
        for x, y in fresh:
            cell = _packed(x, y)
            along_row[cell] += _CLASH
            along_column[cell] += _CLASH
            along_row[cell + 1] += _NEAR_SYMBOL_COST
            along_row[cell - 1] += _NEAR_SYMBOL_COST
            along_column[cell + _STRIDE] += _NEAR_SYMBOL_COST
            along_column[cell - _STRIDE] += _NEAR_SYMBOL_COST
        around = [box.grown(_MARGIN) for box in boxes]
        self._bounds = Box.union([*around, self._bounds])

    def is_free(self, box: Box) -> bool:
        return self._taken.isdisjoint(cells_in(box))

    def taken_between(self, low: int, high: int) -> Box:
        """Give the box around the cells that are taken between two heights."""
        return Box.around(cell for cell in self._taken if low <= cell[1] <= high)

    def lay(self, route: list[Cell], room: int = len(_BESIDE)) -> None:
        """Take a route's cells.

        Later routes may cross it but not follow it, and prefer to stay `room` cells off.
        """
        for start, end in pairwise(route):
            axis = int(start[0] == end[0])
            along, across = self._costs[axis], self._costs[1 - axis]
            for x, y in cells_along((start, end)):
                cell = _packed(x, y)
                along[cell] += _CLASH
                across[cell] += _CROSSING
                self._taken.add((x, y))
                for apart, cost in enumerate(_BESIDE[:room], start=1):
                    along[cell + apart * _MOVES[1 - axis]] += cost
                    along[cell - apart * _MOVES[1 - axis]] += cost

    def route(self, connection: Connection) -> None:
        """Give a connection the cheapest route. It takes no room until it is laid."""
        cost, cells = 0, [connection.start.placed_tip, connection.end.placed_tip]
        if not self._is_straight(connection.start, connection.end):
            cost, cells = self._search(connection.start, connection.end)
        connection.route, connection.clashes = corners(cells), cost >= _CLASH

    def _is_straight(self, start: Terminal, end: Terminal) -> bool:
        first, last = start.placed_tip, end.placed_tip
        if first[0] != last[0] and first[1] != last[1]:
            return False
        costs, port_exits = self._costs[first[0] == last[0]], self._port_exits[first[0] == last[0]]
        between = [_packed(*cell) for cell in cells_along((first, last))[1:-1]]
        return all(costs.get(cell, 0) < _CLASH for cell in between) and port_exits.isdisjoint(between[1:-1])

    def _search(self, start: Terminal, end: Terminal) -> tuple[int, list[Cell]]:
        """Search by A*. A state is a packed cell times four, plus the heading that it was entered on."""
        (start_x, start_y), (goal_x, goal_y) = start.placed_tip, end.placed_tip
        first, goal = _packed(start_x, start_y), _packed(goal_x, goal_y)
        own = {tip + move for tip in (first, goal) for move in _MOVES}
        inward = HEADINGS.index(opposite(end.placed_way)) if end.placed_way else None
        left, bottom, right, top = self._bounds
        costs, port_exits = self._costs, self._port_exits
        headings = [HEADINGS.index(start.placed_way)] if start.placed_way else range(4)
        best = {4 * first + heading: 0 for heading in headings}
        waiting = [(0.0, 0, state, start_x, start_y) for state in best]
        came_from: dict[int, tuple[int, int, int]] = {}
        while True:
            _, credit, state, x, y = heapq.heappop(waiting)
            here, heading = divmod(state, 4)
            if here == goal:
                return -credit, _traced((state, x, y), came_from)
            if -credit > best[state] or not (left <= x <= right and bottom <= y <= top):
                continue
            for way in _TURNS[heading]:
                cell, cost = here + _MOVES[way], _STEP - credit
                along, barred = costs[way % 2], port_exits[way % 2]
                if way != heading:
                    cost += _BEND + (
                        along.get(here, 0) + _BLOCKED_PORT_COST * (here in barred and here not in own)
                        if credit
                        else 0
                    )
                if cell == goal:
                    cost += _BEND * (inward is not None and inward != way)
                else:
                    cost += along.get(cell, 0) + _BLOCKED_PORT_COST * (cell in barred and cell not in own)
                if cost < best.get(4 * cell + way, cost + 1):
                    best[4 * cell + way], came_from[4 * cell + way] = cost, (state, x, y)
                    way_x, way_y = HEADINGS[way]
                    across, up = goal_x - x - way_x, goal_y - y - way_y
                    bends = 2 if across * way_x + up * way_y < 0 else across * way_y != up * way_x
                    estimate = _HEURISTIC_WEIGHT * (_STEP * (abs(across) + abs(up)) + _BEND * bends)
                    heapq.heappush(waiting, (cost + estimate, -cost, 4 * cell + way, x + way_x, y + way_y))


def _traced(last: tuple[int, int, int], came_from: dict[int, tuple[int, int, int]]) -> list[Cell]:
    steps = [last]
    while steps[-1][0] in came_from:
        steps.append(came_from[steps[-1][0]])
    return [(x, y) for _, x, y in reversed(steps)]
