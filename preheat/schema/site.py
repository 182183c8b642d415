"""Where the system is built: the site, the roof and the equipment room."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from preheat.schema import limits, units
from preheat.schema.fields import (
    AS_LIST,
    Concentration,
    Elevation,
    Gap,
    Length,
    Section,
    Temperature,
    Text,
    bearing,
    flag,
    quantity,
    reads,
)
from preheat.schema.files.errors import SectionError
from preheat.schema.points import XY, Place, Point2, Point3, simple_outline, two_points
from preheat.schema.section import MayBeNone

Outline = Annotated[
    tuple[Point2, ...], Field(min_length=3, max_length=limits.POINTS), AfterValidator(simple_outline)
]
TwoPoints = Annotated[tuple[Point2, Point2], BeforeValidator(two_points)]
DegreeDays = Annotated[float, quantity(units.DEGREE_DAYS, least=0)]
TWELVE = Field(min_length=12, max_length=12)
XYZ = tuple[float, float, float]
_FLATNESS = 3 * units.INCH  # how far a face's corner may lie from its plane, as heights are rounded


class Water(Section):
    """A water analysis."""

    total_dissolved_solids: Concentration | None = None
    calcium_hardness: Concentration | None = None
    alkalinity: Concentration | None = None
    ph: Annotated[float, quantity(units.NUMBER, least=0, most=14)] | None = None


class Climate(Section):
    """Monthly means, January first, in place of a weather file."""

    horizontal_radiation: (
        Annotated[tuple[Annotated[float, quantity(units.DAILY_RADIATION, least=0)], ...], TWELVE] | None
    ) = None
    heating_degree_days: Annotated[tuple[DegreeDays, ...], TWELVE] | None = None
    air_temperature: Annotated[tuple[Temperature, ...], TWELVE] | None = None


class Obstruction(Section):
    """Something that can shade or crowd the array."""

    name: Text | None = None
    corners: TwoPoints | None = None
    outline: Outline | None = None
    height: Gap | None = None

    @classmethod
    def _from_lone_value(cls, value: Any) -> dict[str, Any]:
        """Read a bare list of three or more corners as an outline."""
        is_outline = isinstance(value, list) and len(value) > 2 and isinstance(value[0], list)
        return {"outline": value} if is_outline else super()._from_lone_value(value)

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if self.corners and self.outline:
            raise SectionError("takes the place of 'corners'. Keep one.", "outline")
        return self

    @property
    def plan(self) -> tuple[XY, ...] | None:
        """Its corners in order around the edge, however they are stated."""
        if self.corners is None:
            return self.outline
        (left, right), (bottom, top) = (sorted(axis) for axis in zip(*self.corners, strict=True))
        return (left, bottom), (right, bottom), (right, top), (left, top)


Obstructions = Annotated[tuple[Obstruction, ...], Field(max_length=limits.OBSTRUCTIONS), AS_LIST]


def _weather(text: str) -> str:
    """A path that was typed on Windows must open anywhere."""
    if not text.isprintable():
        raise ValueError("A backslash inside double quotes starts a code. Use / in a path.")
    return text.strip().replace("\\", "/")


class Site(Section):
    latitude: Annotated[float, bearing("north", "south", 90)] | None = None
    longitude: Annotated[float, bearing("east", "west", 180)] | None = None
    freezes: Annotated[bool, flag("freezes")] | None = None
    heating_degree_days: DegreeDays | None = None
    design_low: Temperature | None = None
    weather: Annotated[str, reads(_weather, title="file"), MayBeNone] | None = None
    climate: Annotated[Climate, MayBeNone] | None = None
    water: Annotated[Water, MayBeNone] | None = None
    treated_water: Annotated[Water, MayBeNone] | None = None
    obstructions: Obstructions | None = None
    plot: Outline | None = None
    buildings: Obstructions | None = None


class Walkway(Section):
    path: Annotated[tuple[Point2, ...], Field(min_length=2, max_length=limits.POINTS)] | None = None
    width: Length | None = None


def plane_through(corners: Sequence[XYZ]) -> XYZ:
    """Fit the plane z = a x + b y + c to a polygon by Newell's method, and return (a, b, c).

    >>> plane_through([(0, 0, 1), (4, 0, 1), (4, 2, 2), (0, 2, 2)])
    (0.0, 0.5, 1.0)
    """
    x, y, z = (fmean(axis) for axis in zip(*corners, strict=True))
    sides = list(pairwise((px - x, py - y, pz - z) for px, py, pz in (*corners, corners[0])))
    nx, ny, nz = (sum((p[i] - q[i]) * (p[j] + q[j]) for p, q in sides) for i, j in ((1, 2), (2, 0), (0, 1)))
    a, b = -nx / nz + 0.0, -ny / nz + 0.0
    return a, b, z - a * x - b * y


def _flat_polygon(corners: tuple[XYZ, ...]) -> tuple[XYZ, ...]:
    simple_outline(tuple(corner[:2] for corner in corners))
    a, b, c = plane_through(corners)
    if any(abs(a * x + b * y + c - z) > _FLATNESS for x, y, z in corners):
        raise ValueError(
            "does not lie in one plane. Check each corner's height, or split the face at its ridge."
        )
    return corners


class Face(Section):
    """One plane of a roof."""

    name: Text | None = None
    outline: (
        Annotated[
            tuple[Point3, ...], Field(min_length=3, max_length=limits.POINTS), AfterValidator(_flat_polygon)
        ]
        | None
    ) = None


class Roof(Section):
    elevation: Elevation | None = None
    outline: Outline | None = None
    faces: Annotated[tuple[Face, ...], Field(max_length=limits.OBSTRUCTIONS), AS_LIST] | None = None
    parapet: Gap | None = None
    obstructions: Obstructions | None = None
    walkways: Annotated[tuple[Walkway, ...], Field(max_length=limits.OBSTRUCTIONS), AS_LIST] | None = None
    access: Place | None = None
    chase: Place | None = None

    @model_validator(mode="after")
    def _one_surface(self) -> Self:
        if self.faces and (self.outline or self.elevation is not None):
            raise SectionError("take the place of 'outline' and 'elevation'. Keep one or the other.", "faces")
        return self


class EquipmentRoom(Section):
    outline: Outline | None = None
    floor_drain: Place | None = None
    control_panel: Place | None = None
    door: Annotated[TwoPoints, MayBeNone] | None = None
    ceiling_height: Length | None = None
    obstructions: Obstructions | None = None
