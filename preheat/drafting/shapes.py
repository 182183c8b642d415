"""Define the shapes that make up a drawing. All are in millimetres on paper, y up.

`parts` names what a shape shows: tags, and legs such as "S1 to S2".
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from preheat.drafting.layers import Layer
from preheat.drafting.lettering import DESCENT, text_width
from preheat.geometry.plane import Box, Point, add, polar, rotate

Align = Literal["left", "centre", "right"]
Parts = tuple[str, ...]
Attributes = tuple[tuple[str, str], ...]  # hidden ones, beyond TAG and TYPE
Pattern = Literal["diagonal", "cross", "dense", "horizontal", "vertical"]

SHARE_BEFORE: dict[Align, float] = {"left": 0.0, "centre": 0.5, "right": 1.0}
# The angle and spacing of each family of lines.
PATTERNS: dict[Pattern, tuple[tuple[float, float], ...]] = {
    "diagonal": ((45, 2.0),),
    "cross": ((45, 2.0), (135, 2.0)),
    "dense": ((45, 0.8),),
    "horizontal": ((0, 1.5),),
    "vertical": ((90, 1.5),),
}


@dataclass(frozen=True)
class Line:
    """A polyline. With a `bulge`, each edge is an arc that turns anticlockwise by 4 atan(bulge)."""

    points: tuple[Point, ...]
    layer: Layer
    closed: bool = False
    filled: bool = False
    bulge: float = 0.0
    parts: Parts = ()

    @property
    def box(self) -> Box:
        return Box.around(self.points)


@dataclass(frozen=True)
class Arc:
    """Anticlockwise from `start` to `end`; by default a circle. Only a circle may be filled."""

    centre: Point
    radius: float
    layer: Layer
    start: float = 0.0
    end: float = 360.0
    filled: bool = False
    parts: Parts = ()

    @property
    def sweep(self) -> float:
        return (self.end - self.start) % 360 or 360.0

    @property
    def points(self) -> tuple[Point, ...]:
        """Enough of them to stand in for the arc."""
        steps = int(self.sweep // 15) or 1
        angles = (self.start + self.sweep * step / steps for step in range(steps + 1))
        return tuple(polar(self.centre, angle, self.radius) for angle in angles)

    @property
    def box(self) -> Box:
        return (
            Box(*self.centre, *self.centre).grown(self.radius)
            if self.sweep == 360
            else Box.around(self.points)
        )


@dataclass(frozen=True)
class Hatch:
    points: tuple[Point, ...]
    layer: Layer
    pattern: Pattern
    parts: Parts = ()

    @property
    def box(self) -> Box:
        return Box.around(self.points)


@dataclass(frozen=True)
class Text:
    """One line. `at` is on its baseline, and `height` is that of its capitals."""

    at: Point
    text: str
    layer: Layer
    height: float
    align: Align = "left"
    rotation: float = 0.0
    bold: bool = False
    parts: Parts = ()
    attribute: str = ""  # the field of a title block that it fills

    @property
    def width(self) -> float:
        return text_width(self.text, self.height, self.bold)

    @property
    def start(self) -> Point:
        """The left end of the baseline."""
        return polar(self.at, self.rotation, -self.width * SHARE_BEFORE[self.align])

    @cached_property
    def box(self) -> Box:
        level = Box(0.0, -DESCENT * self.height, self.width, self.height)
        if self.rotation:
            level = Box.around(rotate(corner, self.rotation) for corner in level.corners)
        return level.moved(self.start)

    def corners(self, margin: float = 0.0) -> list[Point]:
        """List the corners of its own box, which turns with it."""
        level = Box(0.0, -DESCENT * self.height, self.width, self.height).grown(margin)
        x, y = self.start
        return [
            (x + across, y + up) for across, up in (rotate(each, self.rotation) for each in level.corners)
        ]


Stroke = Line | Arc | Hatch | Text


@dataclass(frozen=True, eq=False)
class Symbol:
    """A block: shapes about an origin, and the points where pipes meet it.

    Its shapes take the layer of each insertion. Its text stays level however it is turned.
    """

    name: str
    legend: str  # empty for a symbol that needs no entry in a legend
    shapes: tuple[Stroke, ...]
    ports: Mapping[str, Point] = field(default_factory=dict)

    @cached_property
    def box(self) -> Box:
        return Box.union(shape.box for shape in self.shapes)

    @cached_property
    def lettered(self) -> bool:
        return any(isinstance(shape, Text) for shape in self.shapes)


@dataclass(frozen=True)
class Pose:
    """Mirrored about the x axis if `flip`, then scaled, turned and moved."""

    at: Point = (0.0, 0.0)
    rotation: float = 0.0
    flip: bool = False
    size: float = 1.0

    def point(self, point: Point) -> Point:
        x, y = point[0] * self.size, point[1] * self.size
        return add(self.at, rotate((x, -y if self.flip else y), self.rotation))

    def shape(self, shape: Stroke) -> Stroke:
        if isinstance(shape, Text):
            middle = self.point((shape.at[0], shape.at[1] + shape.height / 2))
            return replace(shape, at=(middle[0], middle[1] - shape.height / 2))
        if isinstance(shape, Arc):
            start, end = (-shape.end, -shape.start) if self.flip else (shape.start, shape.end)
            centre, radius = self.point(shape.centre), shape.radius * self.size
            return replace(
                shape, centre=centre, radius=radius, start=start + self.rotation, end=end + self.rotation
            )
        return replace(shape, points=tuple(map(self.point, shape.points)))


@dataclass(frozen=True)
class Insert:
    """A symbol in its place. One with a `tag` is a part of the design, and `type` is the design's word."""

    symbol: Symbol
    pose: Pose
    layer: Layer
    tag: str = ""
    type: str = ""
    parts: Parts = ()
    attributes: Attributes = ()

    @cached_property
    def box(self) -> Box:
        return Box.around(map(self.pose.point, self.symbol.box.corners))

    def port(self, name: str) -> Point:
        """Give a port's place on paper."""
        return self.pose.point(self.symbol.ports[name])


@dataclass(frozen=True)
class Dimension:
    """A measurement from `start` to `end`, whose line passes `through`, and the shapes that show it.

    It is a length along the direction `angle`, or where there is a `vertex`, the angle at it.
    """

    start: Point
    end: Point
    through: Point
    label: Text
    lines: tuple[Stroke, ...]
    angle: float = 0.0
    vertex: Point | None = None
    parts: Parts = ()

    @property
    def layer(self) -> Layer:
        return self.label.layer

    @property
    def box(self) -> Box:
        return Box.union(shape.box for shape in (self.label, *self.lines))


Shape = Stroke | Insert | Dimension


def strokes(shape: Shape) -> Iterator[Stroke]:
    """Yield the plain shapes that make up any shape. Draw them on the layer of the whole."""
    if isinstance(shape, Insert):
        yield from map(shape.pose.shape, shape.symbol.shapes)
    elif isinstance(shape, Dimension):
        yield from (*shape.lines, shape.label)
    else:
        yield shape
