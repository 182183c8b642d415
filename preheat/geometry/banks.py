"""Size and place a bank of collectors, in its own axes and on the sheet. Metres and degrees."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import shapely

from preheat.geometry.plane import Point, Point3, add, rotate
from preheat.geometry.roof import roof_of
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import need

PARALLEL = 0.5  # degrees; banks whose rotations differ by no more face the same way


@dataclass(frozen=True)
class PlacedBank:
    """A bank as a tilted rectangle, with its bottom left corner at (x, y, z) on the sheet.

    Its own axes start at that corner, and run across it to the right and, in plan, up its slope.
    """

    name: str
    x: float
    y: float
    z: float
    width: float
    depth: float  # in plan
    rise: float
    rotation: float = 0.0  # clockwise, seen from above

    @property
    def tilt(self) -> float:
        return round(math.degrees(math.atan2(self.rise, self.depth)), 9)

    @property
    def length(self) -> float:
        return math.hypot(self.depth, self.rise)

    def on_sheet(self, across: float, up: float) -> Point:
        """Turn a point from its own axes to the sheet's."""
        return add((self.x, self.y), rotate((across, up), -self.rotation))

    def in_own_axes(self, x: float, y: float) -> Point:
        return rotate((x - self.x, y - self.y), self.rotation)

    def height_at(self, x: float, y: float) -> float:
        """Return the height of its glass over a point of its footprint."""
        share = self.in_own_axes(x, y)[1] / self.depth if self.depth > 1e-6 else 0.0
        return self.z + min(1.0, max(0.0, share)) * self.rise

    def is_parallel_to(self, other: "PlacedBank") -> bool:
        return abs(within_half_turn(self.rotation - other.rotation)) <= PARALLEL

    @cached_property
    def corners(self) -> list[Point3]:
        """Bottom left, bottom right, top right and top left, as one faces the glass."""
        shares = ((0, 0), (1, 0), (1, 1), (0, 1))
        return [(*self.on_sheet(u * self.width, v * self.depth), self.z + v * self.rise) for u, v in shares]

    @cached_property
    def footprint(self) -> shapely.Polygon:
        return shapely.Polygon([corner[:2] for corner in self.corners])


def placed_bank(design: Design, tag: str) -> PlacedBank:
    """Place one of the design's banks. Raises MissingFactError where its place or size is not known."""
    bank = _bank(design, tag)
    at, width = need(bank.at, f"components.{tag}.at"), bank_width(design, collector_count(design, tag))
    return PlacedBank(tag, *at, width, *bank_depth_and_rise(design, tag), bank.rotation or 0.0)


def collector_count(design: Design, tag: str) -> int:
    return need(_bank(design, tag).collectors, f"components.{tag}.collectors")


def total_collectors(design: Design, tags: Iterable[str]) -> int:
    return sum(collector_count(design, tag) for tag in tags)


def bank_width(design: Design, collectors: int) -> float:
    return collectors * need(design.collector.width, "collector.width") + (collectors - 1) * design.array.gap


def bank_depth_and_rise(design: Design, tag: str | None = None) -> tuple[float, float]:
    """Return how far a bank's top edge lies behind its bottom edge, and how far above it."""
    length = need(design.collector.length, "collector.length")
    tilt = math.radians(bank_tilt(design, tag))
    return length * math.cos(tilt), length * math.sin(tilt)


def bank_tilt(design: Design, tag: str | None = None) -> float:
    """Return a bank's own tilt, else the array's, else the slope of the face that a flush bank lies on."""
    bank = None if tag is None else _bank(design, tag)
    tilt = design.array.tilt if bank is None or bank.tilt is None else bank.tilt
    if tilt is None and bank and bank.at and design.array.mounting == "flush" and design.roof.faces:
        # The corner itself may lie on an eave or a hip, so the face is found a little way in.
        inside = add(bank.at[:2], rotate((0.5, 0.5), -(bank.rotation or 0.0)))
        return round(math.degrees(math.atan(roof_of(design).face_at(*inside).slope)), 6)
    return need(tilt, "array.tilt")


def bank_rotation(design: Design, tag: str | None = None) -> float:
    return 0.0 if tag is None else _bank(design, tag).rotation or 0.0


def bank_azimuth(design: Design, tag: str | None, latitude: float) -> float:
    """Return how far a bank faces from the equator, west positive. With no `tag`, that of the sheet.

    Clockwise is toward the west for a bank that faces south, and toward the east for one that faces north.
    """
    azimuth, rotation = need(design.array.azimuth, "array.azimuth"), bank_rotation(design, tag)
    return within_half_turn(azimuth + (rotation if latitude >= 0 else -rotation)) if rotation else azimuth


def within_half_turn(angle: float) -> float:
    """Bring an angle above -180 and up to 180 degrees.

    >>> within_half_turn(350), within_half_turn(-180)
    (-10, 180)
    """
    return round(180 - (180 - angle) % 360, 9)


def _bank(design: Design, tag: str) -> Bank:
    bank = (design.components or {})[tag]
    assert isinstance(bank, Bank)
    return bank
