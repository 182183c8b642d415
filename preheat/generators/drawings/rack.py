"""A row of collectors on its rack, seen from its right-hand end. The sun is to the left."""

from dataclasses import dataclass, replace

from preheat.drafting.dimensions import angle_dimension
from preheat.drafting.labels import leader
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.values import Values, words
from preheat.geometry.plane import Point, between, polar
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.units import show_number

_MEMBER = 0.05  # m. The structural engineer sizes the members, so they are drawn at one nominal width
UNSTATED_CLEARANCE = 0.45  # m drawn under a row whose height is not known. It is never dimensioned
_LEAST_WEDGE = 12.0  # degrees; a flatter angle has no room for its figure
_LEG_SHARES = (0.15, 0.85)  # of the way up the collector


@dataclass(frozen=True)
class Rack:
    """Metres. `foot` is the bottom edge of the glass, and `base` the level that the legs stand on."""

    foot: Point
    base: float
    length: float
    tilt: float
    thickness: float

    @classmethod
    def of(cls, design: Design, foot: Point, base: float) -> "Rack":
        length, tilt = (
            need(design.collector.length, "collector.length"),
            need(design.array.tilt, "array.tilt"),
        )
        return cls(foot, base, length, tilt, design.collector.thickness or 2 * _MEMBER)

    def standing_on(self, base: float) -> "Rack":
        return replace(self, base=base)

    def point(self, share: float, below: float = 0.0) -> Point:
        """A share of the way up the glass, and a distance behind it."""
        return polar(polar(self.foot, self.tilt, share * self.length), self.tilt - 90, below)

    @property
    def top(self) -> Point:
        return self.point(1)

    @property
    def outline(self) -> list[Point]:
        """Of the collector, anticlockwise."""
        return [self.point(0, self.thickness), self.point(1, self.thickness), self.top, self.foot]

    @property
    def leg_heads(self) -> list[Point]:
        """Where each leg meets the rail, front first."""
        return [self.point(share, self.thickness + _MEMBER) for share in _LEG_SHARES]

    @property
    def brace(self) -> tuple[Point, Point]:
        front, rear = self.leg_heads
        return self.point(0.5, self.thickness + _MEMBER), (
            rear[0],
            max(self.base, min(front[1], rear[1]) - 0.1),
        )


def mounting_level(design: Design) -> float | None:
    """The level of the roof, or of the ground, which is taken as that of the equipment room floor."""
    return 0.0 if design.array.mounting == "ground" else design.roof.elevation


def draw_collector(view: View, rack: Rack, tags: tuple[str, ...]) -> None:
    """It is tagged as the row's first collector, and shows all the banks in `tags`."""
    block = View(scale=view.scale)
    block.rectangle((0, 0), (rack.length, -rack.thickness), layers.COLLECTORS)
    block.line([(0, -rack.thickness / 4), (rack.length, -rack.thickness / 4)], layers.COLLECTORS)
    # Turned inside the block, whose box is then no larger than it need be.
    turned = View()
    turned.insert(block.as_symbol("collector-side"), (0, 0), rotation=rack.tilt)
    view.insert(
        turned.as_symbol("collector-side"),
        rack.foot,
        tag=f"{tags[0]}/1" if tags else "typical",
        type="collector",
        layer=layers.COLLECTORS,
        parts=tags,
    )


def draw_support(view: View, rack: Rack) -> None:
    """Rail, legs and brace: in outline where the scale is large enough, else as single lines."""
    half = _MEMBER / 2 if _MEMBER * view.magnification > 1.5 else 0.0
    behind = rack.thickness + _MEMBER
    rail = [rack.point(0.03, rack.thickness), rack.point(0.03, behind), rack.point(0.97, behind)]
    view.line([*rail, rack.point(0.97, rack.thickness)], layers.SUPPORTS)
    for x, z in rack.leg_heads:
        if z > rack.base:
            _member(view, (x, z), (x, rack.base), half)
            view.line([(x - 3 * _MEMBER, rack.base), (x + 3 * _MEMBER, rack.base)], layers.HEAVY)
    head, heel = rack.brace
    if rack.tilt >= 20 and rack.tilt <= 75 and head[1] > heel[1]:
        _member(view, head, (heel[0] - half, heel[1]), half * 0.7)


def _member(view: View, start: Point, end: Point, half: float) -> None:
    for shift in sorted({-half, half}):
        across = (shift, 0.0) if start[0] == end[0] else (0.0, shift * 1.4)
        view.line([(x + across[0], z + across[1]) for x, z in (start, end)], layers.SUPPORTS)


def mark_tilt(view: View, rack: Rack, tags: tuple[str, ...], *, at_foot: bool = False) -> None:
    """Between the glass and the level. Call it before drawing the collector, whose box would push it away."""
    radius = rack.length * view.magnification
    if rack.tilt < _LEAST_WEDGE:
        tip = rack.point(0.2)
        leader(
            view,
            tip,
            (tip[0] - view.mm(4), tip[1] + view.mm(18)),
            f"{show_number(rack.tilt)}° TILT",
            parts=tags,
        )
    elif at_foot:
        angle_dimension(view, rack.foot, (0, rack.tilt), 0.36 * radius, text="{} TILT", parts=tags)
    else:
        angle_dimension(view, rack.top, (180, 180 + rack.tilt), 0.5 * radius, text="{} TILT", parts=tags)


def rear_leg(rack: Rack) -> Point:
    """A point on it, for a leader."""
    head = rack.leg_heads[1]
    return between(head, (head[0], rack.base), 0.45)


def support_materials(values: Values) -> str:
    support = values.facts.design.array.support
    return f"frame: {words(support.material)}; hardware: {words(support.hardware)}"
