"""Laying beads along a straight pipe, each with the room that it needs."""

from collections.abc import Sequence
from dataclasses import replace

from preheat.generators.drawings.schematic.figures import Figure, Mark, Pipe, Terminal
from preheat.generators.drawings.schematic.grid import (
    CELL,
    EAST,
    NORTH,
    ORIGIN,
    SOUTH,
    Cell,
    left_of,
    opposite,
    step,
)
from preheat.generators.drawings.schematic.lines import CONTINUATION, Bead, Strand
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.symbols.components import CATCH_TANK_FED_FROM_BELOW
from preheat.geometry.plane import Box, Point

# The cells kept for the label of equipment on a level pipe, about its centre.
_LABELS = {"pump": Box(-3, 2, 3, 4), "expansion-tank": Box(-3, 5, 3, 8), "backup-heater": Box(-5, 4, 5, 6)}
_MOST_IN_A_ROW = 24  # beads; then a break, where the diagram may be cut between sheets
_BREAK = 4


def train(
    beads: Sequence[Bead], start: Cell, way: Cell, *, upstream: bool = False, side: Cell | None = None
) -> tuple[Figure, Cell]:
    """Beads in a row from `start`, and the first free cell beyond them.

    They are listed in the order of `way`, which is `upstream` if it runs against their line. Stems stand
    towards `side`: by default up, or to the right.
    """
    figure, axis = Figure(), abs(way[1])
    side = side or (EAST if axis else NORTH)
    reached = step(start, way)
    for index, bead in enumerate(beads, start=1):
        if index % _MOST_IN_A_ROW == 0:
            reached = step(reached, way, _BREAK)
        alone = _bead_figure(bead, opposite(way) if upstream else way, side)
        extent = alone.extent
        least = int(bead.symbol.ports["out"][0] // CELL) + 1  # so that some pipe shows beside it
        low, high = max(least, -int(extent[axis])), max(least, int(extent[axis + 2]))
        behind, ahead = (low, high) if way[axis] > 0 else (high, low)
        alone.origin = step(reached, way, behind)
        figure.absorb(alone)
        reached = step(alone.origin, way, ahead)
    figure.boxes.append(Box.around((start, reached)))
    return figure, step(reached, way)


def add_stub(figure: Figure, root: Cell, way: Cell, beads: Sequence[Bead], upstream: bool) -> Terminal:
    """A pipe out of a nozzle, with the beads that stay beside it."""
    stub, tip = train(beads, root, way, upstream=upstream)
    figure.absorb(stub)
    return Terminal(figure, root, tip, way)


def track(beads: Sequence[Bead], way: Cell, side: Cell | None = None) -> tuple[Terminal, Terminal]:
    """A figure of beads alone, which starts at its origin. Returns its way in and its way out."""
    figure, tip = train(beads, ORIGIN, way, side=side)
    middle = step(ORIGIN, way)
    figure.boxes[-1] = Box.around((middle, step(tip, way, -1)))
    return Terminal(figure, middle, ORIGIN, opposite(way)), Terminal(figure, middle, tip, way)


def twig_figure(twig: Strand, root: Cell, way: Cell, wall: Point | None = None) -> Figure:
    """A dead end, straight out from `root`. Its pipe starts at `wall` if that is given."""
    *before, last = twig.beads
    stands_on_end = _is_stem(last)
    mounted = wall is not None and not before and stands_on_end
    figure, beyond = train(before if stands_on_end else twig.beads, root, way)
    if stands_on_end:
        at = root if mounted else beyond
        end = figure.add(_end_mark(last, at, way))
        figure.boxes.append(Box.around((root, at)))
        if last.kind in _LABELS and way == NORTH:
            figure.boxes.append(_LABELS[last.kind].moved(at))
        elif last.words or (_is_equipment(last) and last.kind not in _LABELS):
            figure.boxes.append(_label_room(end, below=way == SOUTH))
    marks = {mark.bead: mark for mark in figure.marks}
    previous: Mark | None = None
    for piece, bead in zip(twig.pieces, twig.beads, strict=True):
        start = previous.at if previous else wall or root
        if start != marks[bead].at:
            figure.pipes.append(Pipe(piece, (start, marks[bead].at), None, previous, marks[bead]))
        previous = marks[bead]
    return figure


def hangs(twig: Strand) -> bool:
    last = twig.beads[-1]
    return _is_stem(last) and _hangs(last)


def _hangs(bead: Bead) -> bool:
    return bead.symbol.box.centre[1] < 0


def _is_equipment(bead: Bead) -> bool:
    return bead.node is not None and bead.node.component is not None and bead.kind != "tee"


def _label_room(mark: Mark, below: bool = False) -> Box:
    room = mark.room
    x, y = round(room.centre[0]), room.bottom - 3 if below else room.top
    return Box(x - 4, y, x + 4, y + 3)


def _end_mark(bead: Bead, at: Cell, way: Cell) -> Mark:
    """Stand a symbol on the end of a dead end. An open tank stays upright."""
    if bead.kind == "catch-tank":
        mark = _mark(bead, at, EAST, NORTH)
        return replace(mark, symbol=CATCH_TANK_FED_FROM_BELOW) if way == NORTH else mark
    if bead.kind == CONTINUATION and not bead.reverse:
        return replace(_mark(bead, at, opposite(left_of(way)), way), symbol=SYMBOLS["continuation-out"])
    stem = opposite(way) if _hangs(bead) else way
    return _mark(bead, at, opposite(left_of(stem)), stem)


def _is_stem(bead: Bead) -> bool:
    return bead.symbol.ports["in"] == (0.0, 0.0)


def _mark(bead: Bead, at: Cell, way: Cell, side: Cell) -> Mark:
    tag = bead.node.tag if bead.node else ""
    return Mark(bead.symbol, at, bead.kind, tag, way, left_of(way) != side, bead, bead.owner)


def _bead_figure(bead: Bead, way: Cell, side: Cell) -> Figure:
    figure = Figure()
    # A stem has no direction of flow, so it is never mirrored.
    way = opposite(left_of(side)) if _is_stem(bead) else opposite(way) if bead.reverse else way
    mark = figure.add(_mark(bead, ORIGIN, way, side))
    if bead.kind in _LABELS and side == NORTH:
        figure.boxes.append(_LABELS[bead.kind])
    elif _is_equipment(bead) and side == NORTH:
        figure.boxes.append(_label_room(mark))
    twigs = sorted(bead.twigs, key=hangs)
    ways = [SOUTH] if side == NORTH and len(twigs) == 1 and hangs(twigs[0]) else [side, opposite(side)]
    for twig, out in zip(twigs, ways, strict=False):
        figure.absorb(twig_figure(twig, ORIGIN, out))
    return figure
