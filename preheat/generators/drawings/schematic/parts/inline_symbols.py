"""Space the valve and instrument symbols along a straight pipe."""

from collections.abc import Sequence
from dataclasses import replace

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
from preheat.generators.drawings.schematic.parts.groups import Pipe, PlacedSymbol, SymbolGroup, Terminal
from preheat.generators.drawings.schematic.piping.lines import CONTINUATION, Branch, InlinePart
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.symbols.components import CATCH_TANK_FED_FROM_BELOW
from preheat.geometry.plane import Box, Point

# The cells kept for the label of equipment on a level pipe, about its centre.
_LABELS = {"pump": Box(-3, 2, 3, 4), "expansion-tank": Box(-3, 5, 3, 8), "backup-heater": Box(-5, 4, 5, 6)}
_MOST_IN_A_ROW = 24  # in-line parts; then a break, where the diagram may be cut between sheets
_BREAK = 4
_BETWEEN_LOOPS = 1  # cells, so that the pipe between two loops does not read as a third
_FEW_LOOPS = 3  # more stand close, or other pipes would have to go round the row


def symbol_row(
    inlines: Sequence[InlinePart], start: Cell, way: Cell, *, upstream: bool = False, side: Cell | None = None
) -> tuple[SymbolGroup, Cell]:
    """Set symbols in a row from `start`, and give the first free cell beyond them.

    They are listed in the order of `way`, which is `upstream` if it runs against their line. Stems stand
    towards `side`: by default up, or to the right.
    """
    group, axis = SymbolGroup(), abs(way[1])
    side = side or (EAST if axis else NORTH)
    reached = step(start, way)
    loops = [inline.kind == "expansion-loop" for inline in inlines]
    for index, inline in enumerate(inlines, start=1):
        if index % _MOST_IN_A_ROW == 0:
            reached = step(reached, way, _BREAK)
        elif index > 1 and loops[index - 1] and loops[index - 2] and sum(loops) <= _FEW_LOOPS:
            reached = step(reached, way, _BETWEEN_LOOPS)
        alone = _inline_group(inline, opposite(way) if upstream else way, side)
        extent = alone.extent
        least = int(inline.symbol.ports["out"][0] // CELL) + 1  # so that some pipe shows beside it
        low, high = max(least, -int(extent[axis])), max(least, int(extent[axis + 2]))
        behind, ahead = (low, high) if way[axis] > 0 else (high, low)
        alone.origin = step(reached, way, behind)
        group.absorb(alone)
        reached = step(alone.origin, way, ahead)
    group.boxes.append(Box.around((start, reached)))
    return group, step(reached, way)


def add_stub(
    group: SymbolGroup, root: Cell, way: Cell, inlines: Sequence[InlinePart], upstream: bool
) -> Terminal:
    """Add a pipe out of a nozzle, with the in-line parts that stay beside it."""
    stub, tip = symbol_row(inlines, root, way, upstream=upstream)
    group.absorb(stub)
    return Terminal(group, root, tip, way)


def spool(inlines: Sequence[InlinePart], way: Cell, side: Cell | None = None) -> tuple[Terminal, Terminal]:
    """Make a straight pipe of in-line parts from the origin, and give its inlet and outlet."""
    group, tip = symbol_row(inlines, ORIGIN, way, side=side)
    middle = step(ORIGIN, way)
    group.boxes[-1] = Box.around((middle, step(tip, way, -1)))
    return Terminal(group, middle, ORIGIN, opposite(way)), Terminal(group, middle, tip, way)


def branch_group(branch: Branch, root: Cell, way: Cell, wall: Point | None = None) -> SymbolGroup:
    """Draw a dead end, straight out from `root`. Its pipe starts at `wall` if that is given."""
    *before, last = branch.inlines
    stands_on_end = _is_stem(last)
    mounted = wall is not None and not before and stands_on_end
    group, beyond = symbol_row(before if stands_on_end else branch.inlines, root, way)
    if stands_on_end:
        at = root if mounted else beyond
        end = group.add(_end_mark(last, at, way))
        group.boxes.append(Box.around((root, at)))
        if last.kind in _LABELS and way == NORTH:
            group.boxes.append(_LABELS[last.kind].moved(at))
        elif last.words or (_is_equipment(last) and last.kind not in _LABELS):
            group.boxes.append(_label_room(end, below=way == SOUTH))
    marks = {mark.inline: mark for mark in group.marks}
    previous: PlacedSymbol | None = None
    for piece, inline in zip(branch.pieces, branch.inlines, strict=True):
        start = previous.at if previous else wall or root
        if start != marks[inline].at:
            group.pipes.append(Pipe(piece, (start, marks[inline].at), None, previous, marks[inline]))
        previous = marks[inline]
    return group


def hangs(branch: Branch) -> bool:
    last = branch.inlines[-1]
    return _is_stem(last) and _hangs(last)


def _hangs(inline: InlinePart) -> bool:
    return inline.symbol.box.centre[1] < 0


def _is_equipment(inline: InlinePart) -> bool:
    return inline.node is not None and inline.node.component is not None and inline.kind != "tee"


def _label_room(mark: PlacedSymbol, below: bool = False) -> Box:
    room = mark.room
    x, y = round(room.centre[0]), room.bottom - 3 if below else room.top
    return Box(x - 4, y, x + 4, y + 3)


def _end_mark(inline: InlinePart, at: Cell, way: Cell) -> PlacedSymbol:
    """Stand a symbol on the end of a dead end. An open tank stays upright."""
    if inline.kind == "catch-tank":
        mark = _mark(inline, at, EAST, NORTH)
        return replace(mark, symbol=CATCH_TANK_FED_FROM_BELOW) if way == NORTH else mark
    if inline.kind == CONTINUATION and not inline.reverse:
        return replace(_mark(inline, at, opposite(left_of(way)), way), symbol=SYMBOLS["continuation-out"])
    stem = opposite(way) if _hangs(inline) else way
    return _mark(inline, at, opposite(left_of(stem)), stem)


def _is_stem(inline: InlinePart) -> bool:
    return inline.symbol.ports["in"] == (0.0, 0.0)


def _mark(inline: InlinePart, at: Cell, way: Cell, side: Cell) -> PlacedSymbol:
    tag = inline.node.tag if inline.node else ""
    return PlacedSymbol(inline.symbol, at, inline.kind, tag, way, left_of(way) != side, inline, inline.owner)


def _inline_group(inline: InlinePart, way: Cell, side: Cell) -> SymbolGroup:
    group = SymbolGroup()
    # A stem has no direction of flow, so it is never mirrored.
    way = opposite(left_of(side)) if _is_stem(inline) else opposite(way) if inline.reverse else way
    mark = group.add(_mark(inline, ORIGIN, way, side))
    if inline.kind in _LABELS and side == NORTH:
        group.boxes.append(_LABELS[inline.kind])
    elif _is_equipment(inline) and side == NORTH:
        group.boxes.append(_label_room(mark))
    branches = sorted(inline.branches, key=hangs)
    ways = [SOUTH] if side == NORTH and len(branches) == 1 and hangs(branches[0]) else [side, opposite(side)]
    for branch, out in zip(branches, ways, strict=False):
        group.absorb(branch_group(branch, ORIGIN, out))
    return group
