"""Hold one plan, section, diagram or panel, without regard to any file format.

Coordinates are metres in a view with a scale, and millimetres on paper in one without. The sizes of
annotation (text heights, offsets, gaps) are always millimetres on paper, and so are the shapes kept.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from preheat.drafting import layers
from preheat.drafting.clearance import Clearance
from preheat.drafting.layers import Layer
from preheat.drafting.lettering import LINE_PITCH, TEXT, plain
from preheat.drafting.scales import Scale
from preheat.drafting.shapes import (
    Align,
    Arc,
    Attributes,
    Hatch,
    Insert,
    Line,
    Parts,
    Pattern,
    Pose,
    Shape,
    Symbol,
    Text,
    strokes,
)
from preheat.geometry.plane import Box, Point, polar

S = TypeVar("S", bound=Shape)
Anchor = Literal["top", "middle", "bottom"]
_SHARE_ABOVE: dict[Anchor, float] = {"top": 0.0, "middle": 0.5, "bottom": 1.0}


@dataclass(frozen=True)
class Style:
    """How text is set. `align` and `anchor` say which point of the whole block is given."""

    height: float = TEXT
    align: Align = "left"
    anchor: Anchor = "bottom"
    rotation: float = 0.0
    bold: bool = False
    layer: Layer = layers.NOTES

    def block_height(self, lines: int) -> float:
        """Measure from the last baseline to the top of the first line's capitals, mm."""
        return self.height * (1 + LINE_PITCH * (lines - 1))

    def set(self, at: Point, text: str, parts: Parts = ()) -> list[Text]:
        """Make a shape for each line of `text`, at a point on paper."""
        lines = text.split("\n")
        first = self.block_height(len(lines)) * _SHARE_ABOVE[self.anchor] - self.height
        rises = (first - index * LINE_PITCH * self.height for index in range(len(lines)))
        look = (self.layer, self.height, self.align, self.rotation, self.bold)
        return [
            Text(polar(at, self.rotation + 90, rise), plain(line), *look, parts)
            for rise, line in zip(rises, lines, strict=True)
            if plain(line).strip()
        ]


PLAIN = Style()
CENTRED = Style(align="centre", anchor="middle")


@dataclass(eq=False)
class View:
    """A view with a `title` gets a numbered title and its scale bar when it is put on a sheet."""

    title: str = ""
    scale: Scale | None = None
    shapes: list[Shape] = field(default_factory=list)
    _clearance: Clearance = field(default_factory=Clearance)
    _indexed: int = 0

    @property
    def magnification(self) -> float:
        """Millimetres on paper for each unit of the view's coordinates."""
        return 1000 / self.scale.ratio if self.scale else 1.0

    def mm(self, size: float) -> float:
        """Convert a size on paper to the view's coordinates."""
        return size / self.magnification

    def on_paper(self, point: Point) -> Point:
        return point[0] * self.magnification, point[1] * self.magnification

    def from_paper(self, point: Point) -> Point:
        return self.mm(point[0]), self.mm(point[1])

    @property
    def box(self) -> Box:
        """Around all that is drawn, on paper."""
        return Box.union(shape.box for shape in self.shapes) if self.shapes else Box(0, 0, 0, 0)

    @property
    def clearance(self) -> Clearance:
        """What is taken so far, on paper."""
        for shape in self.shapes[self._indexed :]:
            self._clearance.take(shape)
        self._indexed = len(self.shapes)
        return self._clearance

    def reserve(self, corner: Point, opposite: Point) -> None:
        """Keep labels out of a rectangle."""
        self._clearance.take_box(Box.around(map(self.on_paper, (corner, opposite))))

    def add(self, shape: S) -> S:
        """Add a shape that is already in millimetres on paper."""
        self.shapes.append(shape)
        return shape

    def line(self, points: Iterable[Point], layer: Layer, *, parts: Parts = ()) -> Line:
        return self.add(Line(tuple(map(self.on_paper, points)), layer, parts=parts))

    def polygon(
        self, points: Iterable[Point], layer: Layer, *, filled: bool = False, parts: Parts = ()
    ) -> Line:
        return self.add(Line(tuple(map(self.on_paper, points)), layer, True, filled, parts=parts))

    def rectangle(self, corner: Point, opposite: Point, layer: Layer, *, parts: Parts = ()) -> Line:
        return self.polygon(Box.around((corner, opposite)).corners, layer, parts=parts)

    def circle(
        self, centre: Point, radius: float, layer: Layer, *, filled: bool = False, parts: Parts = ()
    ) -> Arc:
        return self.add(
            Arc(self.on_paper(centre), radius * self.magnification, layer, filled=filled, parts=parts)
        )

    def arc(self, centre: Point, radius: float, angles: tuple[float, float], layer: Layer) -> Arc:
        """Draw an arc anticlockwise from the first angle to the second."""
        return self.add(Arc(self.on_paper(centre), radius * self.magnification, layer, *angles))

    def hatch(
        self, outline: Iterable[Point], pattern: Pattern = "diagonal", layer: Layer = layers.PATTERN
    ) -> Hatch:
        """Hatch an area, with no outline."""
        return self.add(Hatch(tuple(map(self.on_paper, outline)), layer, pattern))

    def text(self, at: Point, text: str, style: Style = PLAIN, *, parts: Parts = ()) -> None:
        """Write text exactly here. `labels.label` finds a free place instead."""
        self.shapes += style.set(self.on_paper(at), text, parts)

    def insert(
        self,
        symbol: Symbol,
        at: Point,
        *,
        tag: str = "",
        type: str = "",
        rotation: float = 0.0,
        flip: bool = False,
        size: float = 1.0,
        layer: Layer | None = None,
        parts: Parts = (),
        attributes: Attributes = (),
    ) -> Insert:
        """Add a block reference. With a `tag` it has hidden TAG and TYPE attributes, and shows that part.

        `rotation` is the direction of flow, and `flip` moves a stem to the other side of the pipe.
        `type` is the symbol's name, and `layer` that of its shapes, unless they are given.
        """
        pose = Pose(self.on_paper(at), rotation % 360, flip, size)
        shown = tuple(dict.fromkeys((tag, *parts))) if tag else parts
        return self.add(
            Insert(symbol, pose, layer or symbol.shapes[0].layer, tag, type or symbol.name, shown, attributes)
        )

    def as_symbol(self, name: str, legend: str = "") -> Symbol:
        """Turn what is drawn here into a block about the origin, for a view of the same scale."""
        return Symbol(name, legend, tuple(piece for shape in self.shapes for piece in strokes(shape)))
