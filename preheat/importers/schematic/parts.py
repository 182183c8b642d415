"""What is read from a sheet: parts, the pipes between them, and what is unsure."""

from dataclasses import dataclass, field
from typing import Any

from preheat.geometry.plane import Box, Point
from preheat.importers.schematic.linework import Piece
from preheat.schema.part_types import PART_TYPES

# What a sheet shows that is no part of a design.
CONVENTION = "convention"  # an arrow, a crossing or a tag: these are known by their shapes
REDUCER, CONTROLLER, CONTINUATION, PIPE_MARK = "reducer", "controller", "continuation", "mark"
WIRING, PIPING = "wiring", "piping"
OPEN_END = "open end of a pipe"
TANKS = ("storage-tank", "drainback-tank")  # fittings may be mounted on these
UNKNOWN = ("other", "equipment")


@dataclass(eq=False)
class Part:
    """A symbol, a piece of equipment, a tee or the end of a pipe."""

    kind: str
    shape: Any  # its outline, as a shapely geometry
    pieces: list[Piece] = field(default_factory=list)
    tag: str = ""
    facts: dict[str, Any] = field(default_factory=dict)  # its keys in the design
    caption: str = ""
    lines: list[str] = field(default_factory=list)  # of the caption, where it was read from the sheet
    letters: list[tuple[str, Point]] = field(default_factory=list)  # inside the symbol
    flow: Point | None = None  # the way that the symbol points
    is_body: bool = False  # it is an outline that pipes meet, and not a symbol on a pipe
    is_by_custom: bool = False  # no legend shows it, but most offices draw its type so
    is_stated: bool = False  # a user or a block's attribute gave its type
    inside: list[Piece] = field(default_factory=list)  # all that is drawn in its outline
    coils: list[str] = field(default_factory=list)  # the captions of the exchangers in a tank
    mounted: list[tuple[str, "Part"]] = field(default_factory=list)  # a tank's fittings, each with its port
    id: str = ""

    @property
    def box(self) -> Box:
        return Box(*self.shape.bounds)

    @property
    def is_on_sheet(self) -> bool:
        return not self.shape.is_empty

    @property
    def place(self) -> str:
        return PART_TYPES[self.kind].place if self.kind in PART_TYPES else "in-line"

    @property
    def is_component(self) -> bool:
        return self.kind in PART_TYPES and not PART_TYPES[self.kind].is_fitting

    @property
    def name(self) -> str:
        if self.kind in UNKNOWN:
            return self.tag or "an unknown part"
        return self.tag or f"the {PART_TYPES[self.kind].name if self.kind in PART_TYPES else self.kind}"


@dataclass(eq=False)
class Pipe:
    """The line from one part to the next."""

    start: Part
    end: Part
    points: list[Point]
    unsure: bool = False
    size: str = ""
    arrows: int = 0  # how many more point from start to end than back
    id: str = ""

    def other(self, part: Part) -> Part:
        return self.end if part is self.start else self.start

    def at(self, part: Part) -> Point:
        """Find where it meets one of its two parts."""
        return self.points[0 if part is self.start else -1]

    def reverse(self) -> None:
        self.start, self.end, self.points, self.arrows = self.end, self.start, self.points[::-1], -self.arrows


@dataclass
class Piping:
    """The parts of a sheet, with the pipes at each."""

    at: dict[Part, list[Pipe]] = field(default_factory=dict)
    doubts: list[tuple[str, Box, Part | None]] = field(default_factory=list)

    @property
    def pipes(self) -> list[Pipe]:
        return list(dict.fromkeys(pipe for pipes in self.at.values() for pipe in pipes))

    def add(self, pipe: Pipe) -> None:
        for part in (pipe.start, pipe.end):
            self.at.setdefault(part, []).append(pipe)

    def remove(self, pipe: Pipe) -> None:
        for part in (pipe.start, pipe.end):
            self.at[part].remove(pipe)

    def drop(self, part: Part) -> None:
        for pipe in set(self.at[part]):
            self.remove(pipe)
        del self.at[part]

    def move(self, pipe: Pipe, old: Part, new: Part) -> None:
        self.remove(pipe)
        pipe.start, pipe.end = (new if each is old else each for each in (pipe.start, pipe.end))
        self.add(pipe)

    def bypass(self, part: Part) -> None:
        """Replace a part and its two pipes with one pipe."""
        first, second = self.at[part]
        if first.end is not part:
            first.reverse()
        if second.start is not part:
            second.reverse()
        self.drop(part)
        if first.start is not second.end:
            points, unsure = first.points + second.points, first.unsure or second.unsure
            size, arrows = first.size or second.size, first.arrows + second.arrows
            self.add(Pipe(first.start, second.end, points, unsure, size, arrows))

    def straighten(self) -> None:
        """Remove the corners, at which only two lines meet."""
        for part in list(self.at):
            pipes = self.at[part]
            if part.kind == "tee" and len(pipes) == 2 and not part.tag and pipes[0] is not pipes[1]:
                self.bypass(part)

    def doubt(self, message: str, where: Part | Point) -> None:
        if isinstance(where, Part):
            self.doubts.append((message, where.box.grown(1), where))
        else:
            self.doubts.append((message, Box(*where, *where).grown(3), None))
