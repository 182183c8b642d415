"""What an import gives back, and the corrections that it takes. Places are in the page's own units, y up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from preheat.geometry.plane import Box, Point
from preheat.schema.design import Design


@dataclass(frozen=True)
class Corrections:
    """What a user tells the reader. Give all of them at each reading.

    A part is known by its place and not by its id, since ids change as the reading improves. `names` also
    takes an id, as the reading with no corrections gives it.
    """

    names: Mapping[str | Box, str] = field(default_factory=dict)  # learnt, and found wherever it is drawn
    parts: Sequence[tuple[Box, str]] = ()  # a part at one place, by its caption, such as "P-1 pump"
    pipes: Sequence[Sequence[Point]] = ()  # lines to add; a long one is drawn in the direction of flow
    erased: Sequence[Point] = ()  # a point on each line that is not pipe


@dataclass(frozen=True)
class ReadPart:
    id: str  # its tag, if it has one
    type: str
    tag: str
    box: Box


@dataclass(frozen=True)
class ReadPipe:
    id: str
    start: str  # the id of a part
    end: str
    points: tuple[Point, ...]  # in the direction of flow
    size: str
    assumed: bool


@dataclass(frozen=True)
class Doubt:
    id: str
    message: str
    box: Box | None = None
    part: str = ""  # the id of the part that it is about


@dataclass(frozen=True)
class Schematic:
    """A schematic as it was read."""

    text: str  # the design, as YAML
    data: dict[str, Any]  # the same, as plain data whose values are text
    design: Design
    page: int
    sheet: str
    parts: tuple[ReadPart, ...]
    pipes: tuple[ReadPipe, ...]
    doubts: tuple[Doubt, ...]
    overlay: str  # SVG, in which a point (x, y) of the page is (x, -y)
    symbols: str  # the legend's symbols and those that were named, as a file for the office's next job

    @property
    def summary(self) -> str:
        count = len(self.doubts)
        unsure = "Nothing is" if not count else "1 thing is" if count == 1 else f"{count} things are"
        parts = sum(part.type != "tee" for part in self.parts)
        return f"Read {parts} parts and {len(self.data['runs'])} runs from {self.sheet}. {unsure} unsure."
