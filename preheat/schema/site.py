"""Where the system is built: the site, the roof and the equipment room."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from preheat.schema import limits, units
from preheat.schema.fields import (
    AS_LIST,
    Concentration,
    Elevation,
    Flag,
    Gap,
    Length,
    Section,
    Temperature,
    Text,
    bearing,
    quantity,
    reads,
)
from preheat.schema.points import Place, Point2, simple_outline, two_points
from preheat.schema.section import MayBeNone

Outline = Annotated[
    tuple[Point2, ...], Field(min_length=3, max_length=limits.POINTS), AfterValidator(simple_outline)
]
TwoPoints = Annotated[tuple[Point2, Point2], BeforeValidator(two_points)]
TWELVE = Field(min_length=12, max_length=12)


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
    air_temperature: Annotated[tuple[Temperature, ...], TWELVE] | None = None


class Obstruction(Section):
    """A box that can shade or crowd the array."""

    name: Text | None = None
    corners: TwoPoints | None = None
    height: Gap | None = None


Obstructions = Annotated[tuple[Obstruction, ...], Field(max_length=limits.OBSTRUCTIONS), AS_LIST]


def _weather(text: str) -> str:
    """A path that was typed on Windows must open anywhere."""
    if not text.isprintable():
        raise ValueError("A backslash inside double quotes starts a code. Use / in a path.")
    return text.strip().replace("\\", "/")


class Site(Section):
    latitude: Annotated[float, bearing("north", "south", 90)] | None = None
    longitude: Annotated[float, bearing("east", "west", 180)] | None = None
    freezes: Flag | None = None
    heating_degree_days: Annotated[float, quantity(units.DEGREE_DAYS, least=0)] | None = None
    design_low: Temperature | None = None
    weather: Annotated[str, reads(_weather, title="file"), MayBeNone] | None = None
    climate: Annotated[Climate, MayBeNone] | None = None
    water: Annotated[Water, MayBeNone] | None = None
    treated_water: Annotated[Water, MayBeNone] | None = None
    obstructions: Obstructions | None = None


class Walkway(Section):
    path: Annotated[tuple[Point2, ...], Field(min_length=2, max_length=limits.POINTS)] | None = None
    width: Length | None = None


class Roof(Section):
    elevation: Elevation | None = None
    outline: Outline | None = None
    obstructions: Obstructions | None = None
    walkways: Annotated[tuple[Walkway, ...], Field(max_length=limits.OBSTRUCTIONS), AS_LIST] | None = None
    access: Place | None = None
    chase: Place | None = None


class EquipmentRoom(Section):
    outline: Outline | None = None
    floor_drain: Place | None = None
    control_panel: Place | None = None
    door: Annotated[TwoPoints, MayBeNone] | None = None
