"""Route every pipe and wire, and gather them with the symbols. All is in cells."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from preheat.generators.drawings.schematic.grid import (
    EAST,
    NORTH,
    WEST,
    cells_along,
    cells_in,
    corners,
    distance,
    opposite,
    outwards,
    step,
    way_from,
)
from preheat.generators.drawings.schematic.paging.arrangement import Arrangement
from preheat.generators.drawings.schematic.parts import inline_symbols
from preheat.generators.drawings.schematic.parts.controls import Wire
from preheat.generators.drawings.schematic.parts.groups import (
    Connection,
    Pipe,
    PlacedSymbol,
    SymbolGroup,
    Terminal,
)
from preheat.generators.drawings.schematic.piping.lines import InlinePart, Line
from preheat.generators.drawings.schematic.routing.router import Router
from preheat.geometry.plane import Box, Point

_ATTEMPTS = 5
_WIRE_OFFSET = 3  # cells


@dataclass
class Diagram:
    marks: list[PlacedSymbol] = field(default_factory=list)
    pipes: list[Pipe] = field(default_factory=list)
    wires: list[Wire] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)  # what the symbols and their labels take
    seams: list[int] = field(default_factory=list)  # the heights between bands
    overlaid: set[str] = field(default_factory=set)  # the legs that found no clear way

    @property
    def paths(self) -> list[tuple[Point, ...]]:
        return [*(pipe.points for pipe in self.pipes), *(wire.points for wire in self.wires)]

    @property
    def outlines(self) -> list[Box]:
        """Around each group's parts, and each straight of pipe or wire."""
        return [*self.boxes, *(Box.around(ends) for path in self.paths for ends in pairwise(path))]

    @property
    def extent(self) -> Box:
        return Box.union(self.outlines)


def route(arrangement: Arrangement) -> Diagram:
    """Lay every pipe and wire. Short straight ones go first, since they have no other good way.

    Where earlier pipes leave one no clear way, it all starts again with that one first.
    """
    order = sorted(
        (connection for each in arrangement.connections.values() for connection in each), key=_routing_order
    )
    for _ in range(_ATTEMPTS):
        groups = list(arrangement.groups)
        router = _router(arrangement)
        parts = {connection: _lay(router, connection, groups) for connection in order}
        stuck = [connection for connection in order if any(part.clashes for part in parts[connection])]
        if not stuck:
            break
        order = list(dict.fromkeys([*stuck, *order]))
    for mark, connection in sorted(arrangement.leads.items(), key=lambda lead: _routing_order(lead[1])):
        _lay_wire(router, connection, round_the_left=mark.kind == "collector-sensor")
    diagram = Diagram(seams=arrangement.seams)
    diagram.wires = [each.wire(arrangement.leads.get(each.mark)) for each in arrangement.devices(groups)]
    for group in groups:
        diagram.marks += group.placed_marks
        diagram.pipes += group.placed_pipes
        diagram.boxes += group.placed_boxes
    marks = {mark.inline: mark for mark in diagram.marks if mark.inline}
    for line, each in arrangement.connections.items():
        diagram.pipes += _pipes(line, [part for connection in each for part in parts[connection]], marks)
        if not set(stuck).isdisjoint(each):
            diagram.overlaid.update(piece.part for piece in line.pieces)
    return diagram


def _router(arrangement: Arrangement) -> Router:
    connections = [
        *(connection for each in arrangement.connections.values() for connection in each),
        *arrangement.leads.values(),
    ]
    terminals = [end for connection in connections for end in (connection.start, connection.end)]
    terminals += [device.terminal for device in arrangement.devices(arrangement.groups)]
    return Router((box for group in arrangement.groups for box in group.placed_boxes), terminals)


def _routing_order(connection: Connection) -> tuple[bool, int]:
    start, end = connection.start.placed_tip, connection.end.placed_tip
    return start[0] != end[0] and start[1] != end[1], distance(start, end)


def _lay(router: Router, connection: Connection, groups: list[SymbolGroup]) -> list[Connection]:
    """Route a connection and place its loose parts. Return it, or the two either side of those parts."""
    router.route(connection)
    group = _on_route(router, connection) if connection.loose else None
    if group or not connection.loose:
        router.lay(connection.route)
        if group:
            groups.append(group)
            router.block(group.placed_boxes)
        return [connection]
    inlet, outlet = _off_route(router, connection)
    groups.append(inlet.group)
    router.block(inlet.group.placed_boxes, (inlet, outlet))
    return [
        *_lay(router, Connection(connection.start, inlet), groups),
        *_lay(router, Connection(outlet, connection.end), groups),
    ]


def _lay_wire(router: Router, connection: Connection, round_the_left: bool) -> None:
    """Route a wire. One from the roof keeps outside the piping."""
    stops = [connection.start, connection.end]
    if round_the_left:
        low, high = sorted((connection.end.placed_tip[1], connection.start.placed_tip[1]))
        taken = router.taken_between(low, high + 2 * _WIRE_OFFSET)
        # From the back row it clears the return header too.
        over = high < taken.top <= high + _WIRE_OFFSET
        corner = (int(taken.left) - _WIRE_OFFSET, int(taken.top) + 2 if over else high)
        stops.insert(1, Terminal(SymbolGroup(origin=corner)))
        router.block([], stops[1:2])
    legs = [Connection(*ends) for ends in pairwise(stops)]
    for leg in legs:
        router.route(leg)
        router.lay(leg.route, room=1)
    connection.route = corners(cell for leg in legs for cell in leg.route)


def _on_route(router: Router, connection: Connection) -> SymbolGroup | None:
    """Set the parts in a row, as near the middle of one of the route's straights as they will go."""
    cells = cells_along(connection.route)
    for start, end in sorted(pairwise(connection.route), key=lambda ends: -distance(*ends)):
        way = way_from(start, end)
        others = set(cells) - set(cells_along((start, end)))
        side = EAST if way[1] else NORTH
        for stems in (side, opposite(side)):
            _, outlet = inline_symbols.spool(connection.loose, way, stems)
            group, spare = outlet.group, distance(start, end) - distance((0, 0), outlet.tip)
            for shift in sorted(range(spare + 1), key=lambda shift: abs(2 * shift - spare)):
                group.origin = step(start, way, shift)
                if all(
                    router.is_free(box) and others.isdisjoint(cells_in(box)) for box in group.placed_boxes
                ):
                    return group
    return None


def _off_route(router: Router, connection: Connection) -> tuple[Terminal, Terminal]:
    """Set the parts in a level row, in the nearest clear space."""
    start, end = connection.start.placed_tip, connection.end.placed_tip
    inlet, outlet = inline_symbols.spool(connection.loose, EAST if end[0] >= start[0] else WEST)
    room = inlet.group.extent.grown(3)
    middle = ((start[0] + end[0] - outlet.tip[0]) // 2, (start[1] + end[1]) // 2)
    inlet.group.origin = next(cell for cell in outwards(middle) if router.is_free(room.moved(cell)))
    return inlet, outlet


def _pipes(
    line: Line, connections: list[Connection], marks: dict[InlinePart, PlacedSymbol]
) -> Iterator[Pipe]:
    """Cut the line's whole path into its pieces, at each in-line part."""
    path = cells_along(
        corners(
            cell
            for connection in connections
            for cell in (connection.start.placed_root, *connection.route, connection.end.placed_root)
        )
    )
    stops: list[PlacedSymbol | None] = [None, *(marks[inline] for inline in line.inlines), None]
    start = 0
    for piece, (first, last) in zip(line.pieces, pairwise(stops), strict=True):
        end = path.index(last.at, start) if last else len(path) - 1
        yield Pipe(piece, tuple(corners(path[start : end + 1])), line, first, last)
        start = end
