"""A page of someone else's drawing, as plain strokes and text in the file's own units, y up."""

import math
from dataclasses import dataclass, field
from functools import cached_property

from preheat.geometry.plane import Box, Point, add, rotate

# Limits, each well above what a real set of drawings brings.
MOST_BYTES = 100_000_000
MOST_ENTITIES = 500_000  # on one page, with its blocks expanded
MOST_NESTING = 32
MOST_PAGES = 500
FARTHEST = 1e12  # a coordinate beyond this is a fault in the file


@dataclass(frozen=True, eq=False)
class Stroke:
    """A polyline, with its curves flattened. A closed one ends on its first point."""

    points: tuple[Point, ...]
    layer: str = ""
    filled: bool = False
    dashes: str = ""  # the same for all strokes of one line type, and empty for a solid line
    weight: float = 0.0  # mm on paper; 0 where the file does not say
    colour: str = ""
    inserts: tuple[int, ...] = ()  # the blocks that hold it, outermost first, as places in `Page.inserts`
    annotation: bool = False  # it belongs to a dimension or a leader

    @property
    def closed(self) -> bool:
        return len(self.points) > 3 and self.points[0] == self.points[-1]

    @cached_property
    def box(self) -> Box:
        return Box.around(self.points)


@dataclass(frozen=True, eq=False)
class Label:
    """One line of text. `height` is that of its capitals, and its `width` in a DXF is an estimate."""

    text: str
    centre: Point
    width: float
    height: float
    angle: float = 0.0
    layer: str = ""
    inserts: tuple[int, ...] = ()
    attribute: str = ""  # the block's field that it fills

    @cached_property
    def box(self) -> Box:
        level = Box(-self.width / 2, -self.height / 2, self.width / 2, self.height / 2)
        return Box.around(add(self.centre, rotate(corner, self.angle)) for corner in level.corners)


@dataclass(frozen=True, eq=False)
class Insert:
    """One use of a block. `attributes` holds the hidden ones too."""

    name: str
    at: Point
    attributes: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Measurement:
    """A dimension: its length in the file's units, and the text that it shows."""

    length: float
    text: str


@dataclass(eq=False)
class Page:
    """A page of a PDF, or the model space or one layout of a DXF."""

    number: int  # from 1
    name: str = ""
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    inserts: list[Insert] = field(default_factory=list)
    measurements: list[Measurement] = field(default_factory=list)
    unit: str | None = None  # as a DXF's header claims, which is often wrong; "pt" in a PDF
    paper: Box | None = None  # a PDF page's edge
    images: int = 0
    scan: str = ""  # a picture of a PDF page that holds little but images, as a data URL

    @property
    def box(self) -> Box:
        boxes = [each.box for each in self.strokes] + [each.box for each in self.labels]
        return self.paper or (Box.union(boxes) if boxes else Box(0, 0, 1, 1))


def is_sound(points: tuple[Point, ...]) -> bool:
    """Tell whether points can be drawn: there are at least two, and none is absurd or not a number."""
    return len(points) > 1 and all(math.hypot(*point) < FARTHEST for point in points)


def bezier(start: Point, first: Point, second: Point, end: Point, steps: int = 6) -> list[Point]:
    """List points along a cubic curve, leaving out its start."""
    points = []
    for step in range(1, steps):
        t = step / steps
        a, b, c, d = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
        points.append(
            (
                a * start[0] + b * first[0] + c * second[0] + d * end[0],
                a * start[1] + b * first[1] + c * second[1] + d * end[1],
            )
        )
    return [*points, end]
