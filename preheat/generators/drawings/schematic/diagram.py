"""The finished geometry: every symbol, pipe and wire, in cells."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from preheat.generators.drawings.schematic import beads
from preheat.generators.drawings.schematic.arrangement import Arrangement
from preheat.generators.drawings.schematic.controls import Wire
from preheat.generators.drawings.schematic.figures import Figure, Mark, Pipe, Terminal, Tie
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
from preheat.generators.drawings.schematic.lines import Bead, Line
from preheat.generators.drawings.schematic.router import Router
from preheat.geometry.plane import Box, Point

_ATTEMPTS = 5
_WIRE_OFFSET = 3  # cells


@dataclass
class Diagram:
    marks: list[Mark] = field(default_factory=list)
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
        """Around each figure's parts, and each straight of pipe or wire."""
        return [*self.boxes, *(Box.around(ends) for path in self.paths for ends in pairwise(path))]

    @property
    def extent(self) -> Box:
        return Box.union(self.outlines)


def route(arrangement: Arrangement) -> Diagram:
    """Lay every pipe and wire. Short straight ones go first, since they have no other good way.

    Where earlier pipes leave one no clear way, it all starts again with that one first.
    """
    order = sorted((tie for each in arrangement.ties.values() for tie in each), key=_urgency)
    for _ in range(_ATTEMPTS):
        figures = list(arrangement.figures)
        router = _router(arrangement)
        parts = {tie: _lay(router, tie, figures) for tie in order}
        stuck = [tie for tie in order if any(part.clashes for part in parts[tie])]
        if not stuck:
            break
        order = list(dict.fromkeys([*stuck, *order]))
    for mark, tie in sorted(arrangement.leads.items(), key=lambda lead: _urgency(lead[1])):
        _lay_wire(router, tie, round_the_left=mark.kind == "collector-sensor")
    diagram = Diagram(seams=arrangement.seams)
    diagram.wires = [each.wire(arrangement.leads.get(each.mark)) for each in arrangement.devices(figures)]
    for figure in figures:
        diagram.marks += figure.placed_marks
        diagram.pipes += figure.placed_pipes
        diagram.boxes += figure.placed_boxes
    marks = {mark.bead: mark for mark in diagram.marks if mark.bead}
    for line, each in arrangement.ties.items():
        diagram.pipes += _pipes(line, [part for tie in each for part in parts[tie]], marks)
        if not set(stuck).isdisjoint(each):
            diagram.overlaid.update(piece.part for piece in line.pieces)
    return diagram


def _router(arrangement: Arrangement) -> Router:
    ties = [*(tie for each in arrangement.ties.values() for tie in each), *arrangement.leads.values()]
    terminals = [end for tie in ties for end in (tie.start, tie.end)]
    terminals += [device.terminal for device in arrangement.devices(arrangement.figures)]
    return Router((box for figure in arrangement.figures for box in figure.placed_boxes), terminals)


def _urgency(tie: Tie) -> tuple[bool, int]:
    start, end = tie.start.placed_tip, tie.end.placed_tip
    return start[0] != end[0] and start[1] != end[1], distance(start, end)


def _lay(router: Router, tie: Tie, figures: list[Figure]) -> list[Tie]:
    """Route a tie, and find room for its loose beads. Returns it, or the two ties either side of them."""
    router.route(tie)
    figure = _on_route(router, tie) if tie.loose else None
    if figure or not tie.loose:
        router.lay(tie.route)
        if figure:
            figures.append(figure)
            router.block(figure.placed_boxes)
        return [tie]
    inlet, outlet = _off_route(router, tie)
    figures.append(inlet.figure)
    router.block(inlet.figure.placed_boxes, (inlet, outlet))
    return [*_lay(router, Tie(tie.start, inlet), figures), *_lay(router, Tie(outlet, tie.end), figures)]


def _lay_wire(router: Router, tie: Tie, round_the_left: bool) -> None:
    """A wire from the roof keeps outside the piping, rather than thread its way down through the plant."""
    stops = [tie.start, tie.end]
    if round_the_left:
        low, high = sorted((tie.end.placed_tip[1], tie.start.placed_tip[1]))
        taken = router.taken_between(low, high + 2 * _WIRE_OFFSET)
        # From the back row it clears the return header too.
        over = high < taken.top <= high + _WIRE_OFFSET
        corner = (int(taken.left) - _WIRE_OFFSET, int(taken.top) + 2 if over else high)
        stops.insert(1, Terminal(Figure(origin=corner)))
        router.block([], stops[1:2])
    legs = [Tie(*ends) for ends in pairwise(stops)]
    for leg in legs:
        router.route(leg)
        router.lay(leg.route, room=1)
    tie.route = corners(cell for leg in legs for cell in leg.route)


def _on_route(router: Router, tie: Tie) -> Figure | None:
    """The beads in a row, as near the middle of one of the route's straights as they will go."""
    cells = cells_along(tie.route)
    for start, end in sorted(pairwise(tie.route), key=lambda ends: -distance(*ends)):
        way = way_from(start, end)
        others = set(cells) - set(cells_along((start, end)))
        side = EAST if way[1] else NORTH
        for stems in (side, opposite(side)):
            _, outlet = beads.track(tie.loose, way, stems)
            figure, spare = outlet.figure, distance(start, end) - distance((0, 0), outlet.tip)
            for shift in sorted(range(spare + 1), key=lambda shift: abs(2 * shift - spare)):
                figure.origin = step(start, way, shift)
                if all(
                    router.is_free(box) and others.isdisjoint(cells_in(box)) for box in figure.placed_boxes
                ):
                    return figure
    return None


def _off_route(router: Router, tie: Tie) -> tuple[Terminal, Terminal]:
    """The beads in a level row, in the nearest clearing."""
    start, end = tie.start.placed_tip, tie.end.placed_tip
    inlet, outlet = beads.track(tie.loose, EAST if end[0] >= start[0] else WEST)
    room = inlet.figure.extent.grown(3)
    middle = ((start[0] + end[0] - outlet.tip[0]) // 2, (start[1] + end[1]) // 2)
    inlet.figure.origin = next(cell for cell in outwards(middle) if router.is_free(room.moved(cell)))
    return inlet, outlet


def _pipes(line: Line, ties: list[Tie], marks: dict[Bead, Mark]) -> Iterator[Pipe]:
    """The line's pieces, cut from its whole path at each bead."""
    path = cells_along(
        corners(cell for tie in ties for cell in (tie.start.placed_root, *tie.route, tie.end.placed_root))
    )
    stops: list[Mark | None] = [None, *(marks[bead] for bead in line.beads), None]
    start = 0
    for piece, (first, last) in zip(line.pieces, pairwise(stops), strict=True):
        end = path.index(last.at, start) if last else len(path) - 1
        yield Pipe(piece, tuple(corners(path[start : end + 1])), line, first, last)
        start = end
