"""Group the symbols that move as one, such as a bank with the valves at its corners."""

import math
from dataclasses import dataclass, field, replace

from preheat.drafting.shapes import Pose, Symbol
from preheat.generators.drawings.schematic.grid import CELL, EAST, ORIGIN, Cell, degrees, step
from preheat.generators.drawings.schematic.piping.lines import InlinePart, Line, Piece
from preheat.geometry.plane import Box, Point

_CLEARANCE = 2.0  # mm between a symbol and any pipe that passes it


@dataclass(frozen=True, eq=False)
class PlacedSymbol:
    """A symbol in its place. One with a `tag` is a part of the design."""

    symbol: Symbol
    at: Cell
    kind: str
    tag: str = ""
    way: Cell = EAST
    flip: bool = False
    inline: InlinePart | None = None
    owner: str = ""  # the part that it belongs to, if it is not one itself

    @property
    def outline(self) -> Box:
        """Around the symbol, in cells."""
        pose = Pose(self.at, degrees(self.way), self.flip, 1 / CELL)
        left, bottom, right, top = self.symbol.box
        return Box.around((pose.point((left, bottom)), pose.point((right, top))))

    @property
    def room(self) -> Box:
        """The cells that other pipes must keep out of."""
        left, bottom, right, top = self.outline.grown(_CLEARANCE / CELL)
        return Box(math.ceil(left), math.ceil(bottom), math.floor(right), math.floor(top))


@dataclass(frozen=True, eq=False)
class Pipe:
    """A piece as drawn, from the centre of one symbol to the centre of the next."""

    piece: Piece
    points: tuple[Point, ...]
    line: Line | None = None  # None on a dead end
    first: PlacedSymbol | None = None  # the symbols that it stops short of
    last: PlacedSymbol | None = None


@dataclass(eq=False)
class SymbolGroup:
    """Symbols that move as one. What it holds is relative to its `origin`."""

    marks: list[PlacedSymbol] = field(default_factory=list)
    pipes: list[Pipe] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)  # cells that it keeps to itself
    origin: Cell = ORIGIN
    mirrored: bool = False  # left for right, about its origin

    def add(self, mark: PlacedSymbol) -> PlacedSymbol:
        self.marks.append(mark)
        self.boxes.append(mark.room)
        return mark

    def absorb(self, other: "SymbolGroup") -> None:
        self.marks += other.placed_marks
        self.pipes += other.placed_pipes
        self.boxes += other.placed_boxes

    def turned(self, cell: Cell) -> Cell:
        return (-cell[0], cell[1]) if self.mirrored else cell

    def placed_box(self, box: Box) -> Box:
        return (box._replace(left=-box.right, right=-box.left) if self.mirrored else box).moved(self.origin)

    @property
    def extent(self) -> Box:
        return self.placed_box(Box.union(self.boxes))

    @property
    def placed_boxes(self) -> list[Box]:
        return list(map(self.placed_box, self.boxes))

    @property
    def placed_marks(self) -> list[PlacedSymbol]:
        if self.origin == ORIGIN and not self.mirrored:
            return self.marks
        return [
            replace(
                mark,
                at=step(self.turned(mark.at), self.origin),
                way=self.turned(mark.way),
                flip=mark.flip != self.mirrored,
            )
            for mark in self.marks
        ]

    @property
    def placed_pipes(self) -> list[Pipe]:
        (right, up), sign = self.origin, -1 if self.mirrored else 1
        return [
            replace(pipe, points=tuple((sign * x + right, y + up) for x, y in pipe.points))
            for pipe in self.pipes
        ]


@dataclass(frozen=True, eq=False)
class Terminal:
    """A straight pipe that is part of a group, from `root` out to `tip`, where the router takes over.

    At a tee the two are one cell, and there is no `way`.
    """

    group: SymbolGroup
    root: Cell = ORIGIN
    tip: Cell = ORIGIN
    way: Cell | None = None

    @property
    def placed_root(self) -> Cell:
        return step(self.group.turned(self.root), self.group.origin)

    @property
    def placed_tip(self) -> Cell:
        return step(self.group.turned(self.tip), self.group.origin)

    @property
    def placed_way(self) -> Cell | None:
        return self.way and self.group.turned(self.way)


@dataclass(eq=False)
class Connection:
    """The part of a line that the router lays, with the in-line parts that must find room along it."""

    start: Terminal
    end: Terminal
    loose: list[InlinePart] = field(default_factory=list)
    route: list[Cell] = field(default_factory=list)  # its corners, from tip to tip
    clashes: bool = False  # whether the route had to run on another pipe or through a group
