"""Draw a row of collectors on its rack, seen from its right-hand end. The sun is to the left."""

import math
from dataclasses import dataclass, replace

from preheat.drafting.dimensions import angle_dimension
from preheat.drafting.labels import leader
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.values import Values, words
from preheat.geometry.banks import bank_tilt, placed_bank
from preheat.geometry.plane import Point, between, polar
from preheat.geometry.roof import roof_of
from preheat.model.shade import on_ground
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import show_number

_MEMBER = 0.05  # m. The structural engineer sizes the members, so they are drawn at one nominal width
UNSTATED_CLEARANCE = 0.45  # m drawn under a row whose height is not known. It is never dimensioned
_LEAST_WEDGE = 12.0  # degrees; a flatter angle has no room for its figure
_LEAST_BRACED = 20.0  # degrees between the glass and the base
_LEG_SHARES = (0.15, 0.85)  # of the way up the collector


@dataclass(frozen=True)
class Rack:
    """Metres. `foot` is the bottom edge of the glass, and `base` the level that the legs stand on."""

    foot: Point
    base: float
    length: float
    tilt: float
    thickness: float
    slope: float = 0.0  # by which the base rises behind the foot

    @classmethod
    def of(
        cls, design: Design, foot: Point, base: float, tag: str | None = None, slope: float = 0.0
    ) -> "Rack":
        length, tilt = need(design.collector.length, "collector.length"), bank_tilt(design, tag)
        return cls(foot, base, length, tilt, design.collector.thickness or 2 * _MEMBER, slope)

    def standing_on(self, base: float) -> "Rack":
        return replace(self, base=base)

    def base_at(self, x: float) -> float:
        return self.base + self.slope * (x - self.foot[0])

    @property
    def is_braced(self) -> bool:
        return self.tilt - math.degrees(math.atan(self.slope)) >= _LEAST_BRACED

    def point(self, share: float, below: float = 0.0) -> Point:
        """Find the point a share of the way up the glass, and a distance behind it."""
        return polar(polar(self.foot, self.tilt, share * self.length), self.tilt - 90, below)

    @property
    def top(self) -> Point:
        return self.point(1)

    @property
    def outline(self) -> list[Point]:
        """The collector's corners, anticlockwise."""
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
            max(self.base_at(rear[0]), min(front[1], rear[1]) - 0.1),
        )


def surface_under(design: Design, tag: str | None) -> tuple[float, float] | None:
    """Return the level under a bank's bottom edge, and the slope at which that rises behind it, if known.

    The ground is taken as level with the equipment room floor.
    """
    roof = roof_of(design)
    if on_ground(design) or not roof.is_faceted:
        level = 0.0 if on_ground(design) else roof.elevation
        return None if level is None else (level, 0.0)
    try:
        bank = placed_bank(design, need(tag, "components (the banks)"))
    except MissingFactError:
        return None
    face = roof.face_at(*bank.on_sheet(bank.width / 2, bank.depth / 2))
    front, behind = (face.height_at(*bank.on_sheet(bank.width / 2, up)) for up in (0.0, 1.0))
    return round(front, 4), round(behind - front, 6)


def draw_collector(view: View, rack: Rack, tags: tuple[str, ...]) -> None:
    """Draw the row's first collector, which stands for all the banks in `tags`."""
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
    """Draw the rail, legs and brace: in outline where the scale is large enough, else as single lines."""
    half = _MEMBER / 2 if _MEMBER * view.magnification > 1.5 else 0.0
    behind = rack.thickness + _MEMBER
    rail = [rack.point(0.03, rack.thickness), rack.point(0.03, behind), rack.point(0.97, behind)]
    view.line([*rail, rack.point(0.97, rack.thickness)], layers.SUPPORTS)
    for x, z in rack.leg_heads:
        if z > rack.base_at(x):
            _member(view, (x, z), (x, rack.base_at(x)), half)
            view.line([(end, rack.base_at(end)) for end in (x - 3 * _MEMBER, x + 3 * _MEMBER)], layers.HEAVY)
    head, heel = rack.brace
    if rack.is_braced and rack.tilt <= 75 and head[1] > heel[1]:
        _member(view, head, (heel[0] - half, heel[1]), half * 0.7)


def _member(view: View, start: Point, end: Point, half: float) -> None:
    for shift in sorted({-half, half}):
        across = (shift, 0.0) if start[0] == end[0] else (0.0, shift * 1.4)
        view.line([(x + across[0], z + across[1]) for x, z in (start, end)], layers.SUPPORTS)


def mark_tilt(view: View, rack: Rack, tags: tuple[str, ...], *, at_foot: bool = False) -> None:
    """Dimension the tilt. Call it before drawing the collector, whose box would push it away."""
    radius = rack.length * view.magnification
    if rack.tilt < _LEAST_WEDGE:
        tip = rack.point(0.2)
        leader(
            view,
            tip,
            (tip[0] - view.mm(4), tip[1] + view.mm(18)),
            f"{show_number(round(rack.tilt, 1))}° TILT",
            parts=tags,
        )
    elif at_foot:
        angle_dimension(view, rack.foot, (0, rack.tilt), 0.36 * radius, text="{} TILT", parts=tags)
    else:
        angle_dimension(view, rack.top, (180, 180 + rack.tilt), 0.5 * radius, text="{} TILT", parts=tags)


def rear_leg(rack: Rack) -> Point:
    """Find a point on the rear leg, for a leader."""
    head = rack.leg_heads[1]
    return between(head, (head[0], rack.base_at(head[0])), 0.45)


def support_materials(values: Values) -> str:
    support = values.facts.design.array.support
    return f"frame: {words(support.material)}; hardware: {words(support.hardware)}"
