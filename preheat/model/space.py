"""Give banks, equipment, pipes and walkways their places in space, and find where they meet. Metres."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from preheat.geometry.banks import PlacedBank
from preheat.geometry.plane import Point, Point3, between
from preheat.geometry.roof import Roof, points_of
from preheat.model.facts import Facts
from preheat.network.parts import Leg, reading_order
from preheat.schema.components import Bank, Component, ExpansionTank
from preheat.schema.files.errors import MissingFactError
from preheat.schema.site import Walkway

GRAZE = 0.03  # things that overlap by less only touch, since coordinates are rounded
_HEADROOM = 2.0  # a pipe that is higher passes over a walkway
_TREAD = 0.45  # of a step-over, to each side of its pipe
_LEAST_RADIUS = 0.1  # of equipment whose size is not stated; the smallest circulator is larger


@dataclass(frozen=True)
class Body:
    """A piece of equipment as an upright cylinder: of its stated size, or else the least that it can be."""

    tag: str
    component: Component
    centre: Point
    radius: float
    bottom: float
    top: float

    @property
    def footprint(self) -> BaseGeometry:
        return shapely.Point(self.centre).buffer(self.radius - GRAZE)

    def meets(self, other: "Body") -> bool:
        apart = math.dist(self.centre, other.centre) - self.radius - other.radius
        return max(apart, max(self.bottom, other.bottom) - min(self.top, other.top)) < -GRAZE


@dataclass(frozen=True)
class PipePiece:
    """A straight piece of pipe whose ends are both placed."""

    leg: Leg
    start: Point3
    end: Point3

    @property
    def plan(self) -> BaseGeometry:
        return shapely.MultiPoint([self.start[:2], self.end[:2]]).convex_hull

    def plan_between(self, bottom: float, top: float) -> BaseGeometry:
        """Return, in plan, the part that lies between two heights."""
        climb = self.end[2] - self.start[2]
        if abs(climb) < 1e-9:
            return self.plan if bottom < self.start[2] < top else shapely.Point()
        first, last = sorted((level - self.start[2]) / climb for level in (bottom, top))
        if first >= 1 or last <= 0 or top <= bottom:
            return shapely.Point()
        ends = [between(self.start[:2], self.end[:2], share) for share in (max(first, 0), min(last, 1))]
        return shapely.MultiPoint(ends).convex_hull

    def pierces(self, bank: PlacedBank) -> bool:
        """Tell whether it passes from one side of a bank's glass to the other."""
        ends = [(*bank.in_own_axes(x, y), z - bank.z) for x, y, z in (self.start, self.end)]
        first, last = ((z * bank.depth - y * bank.rise) / bank.length for _, y, z in ends)
        if first * last >= 0:
            return False
        x, y, z = (a + (b - a) * first / (first - last) for a, b in zip(*ends, strict=True))
        up = (y * bank.depth + z * bank.rise) / bank.length
        return bool(GRAZE < x < bank.width - GRAZE and GRAZE < up < bank.length - GRAZE)


def placed_banks(facts: Facts) -> list[PlacedBank]:
    """List the banks whose place and size are known."""
    found = []
    for tag in sorted(facts.design.all_of(Bank), key=reading_order):
        with suppress(MissingFactError):
            found.append(facts.bank(tag))
    return found


def bodies(facts: Facts) -> list[Body]:
    """List the placed equipment that takes up room. An immersed exchanger takes only its tank's."""
    found = []
    for tag, each in sorted((facts.design.components or {}).items(), key=lambda item: reading_order(item[0])):
        radius, height = (getattr(each, "diameter", None) or 0.0) / 2, getattr(each, "height", None)
        is_immersed = getattr(each, "style", None) == "immersed" or getattr(each, "tank", None)
        if (
            each.at
            and (each.part.major or radius or isinstance(each, ExpansionTank))
            and not isinstance(each, Bank)
            and not is_immersed
        ):
            x, y, z = each.at
            # Only a store is placed by its bottom. The others' point is where the pipe meets them.
            span = (z, z + height) if height and each.part.stores else (z - _LEAST_RADIUS, z + _LEAST_RADIUS)
            found.append(Body(tag, each, (x, y), max(radius, _LEAST_RADIUS), *span))
    return found


def pipe_pieces(facts: Facts) -> list[PipePiece]:
    """List the pipe whose course the design shows. An assumed run shows none."""
    found = []
    for leg in (leg for leg in facts.network.legs if not leg.run.assumed):
        for span in dict.fromkeys(pipe.span for pipe in leg.pipes if pipe.span and pipe.span.straight):
            if span.start.xy and span.end.xy and span.start.z is not None and span.end.z is not None:
                found.append(PipePiece(leg, (*span.start.xy, span.start.z), (*span.end.xy, span.end.z)))
    return found


def heights_above_roof(bank: PlacedBank, roof: Roof) -> list[float]:
    """List how far a bank is above the roof at each corner, and where a ridge or a step is under it."""
    if not roof.is_faceted:
        return [z - roof.height_at(x, y) for x, y, z in bank.corners]
    core = bank.footprint.buffer(-GRAZE, join_style="mitre")
    heights = [
        bank.height_at(x, y) - face.height_at(x, y)
        for face in roof.faces
        for x, y in points_of(face.shape.intersection(core))
    ]
    return heights or [z - roof.height_at(x, y) for x, y, z in bank.corners]


def angle_to_roof(bank: PlacedBank, roof: Roof) -> float:
    """Return the angle between a bank's glass and the face under its middle, degrees."""
    a, b, _ = roof.face_at(*points_of(bank.footprint.centroid)[0]).plane if roof.is_faceted else (0, 0, 0)
    x, y = bank.on_sheet(0.0, -bank.rise)
    along = (-a * (x - bank.x) - b * (y - bank.y) + bank.depth) / bank.length / math.hypot(a, b, 1)
    return round(math.degrees(math.acos(min(1.0, along))), 4)


def paving(walkway: Walkway) -> BaseGeometry:
    """Return what a walkway covers, or its centre line if its width is not stated."""
    path = shapely.LineString(walkway.path or ())
    return path.buffer(walkway.width / 2, cap_style="flat", join_style="mitre") if walkway.width else path


def step_overs(facts: Facts, walkways: Sequence[Walkway]) -> list[BaseGeometry]:
    """Outline each stretch of walkway that must bridge a pipe. Pipes that lie close share one."""
    paths = [(shapely.LineString(each.path), each.width) for each in walkways if each.path and each.width]
    if not paths or not facts.roof.has_heights:
        return []
    pipes = shapely.union_all(
        [
            each.plan
            for each in facts.once(pipe_pieces, facts)
            if all(0 <= z - facts.roof.height_at(x, y) < _HEADROOM for x, y, z in (each.start, each.end))
        ]
    )
    bridges = [
        substring(path, max(0.0, along - _TREAD), along + _TREAD).buffer(
            width / 2, cap_style="flat", join_style="mitre"
        )
        for path, width in paths
        for along in (path.project(shapely.Point(each)) for each in points_of(path.intersection(pipes)))
    ]
    return list(shapely.get_parts(shapely.union_all(bridges)))


def inside(shape: BaseGeometry) -> BaseGeometry:
    """Return a shape without its very edge, so that what only touches it does not meet it."""
    return shape.buffer(-GRAZE, join_style="mitre")


def lengths_within(pieces: list[PipePiece], area: BaseGeometry) -> Iterator[tuple[Leg, float]]:
    """Yield each leg that enters an area in plan, with the length that it has there."""
    lengths: dict[Leg, float] = {}
    for piece, part in zip(pieces, shapely.intersection([each.plan for each in pieces], area), strict=True):
        if part.length:
            lengths[piece.leg] = lengths.get(piece.leg, 0.0) + part.length
    yield from lengths.items()
