"""Where the system is built: the site, the roof and the equipment room."""

from typing import Annotated

from pydantic import Field

from preheat.schema import units
from preheat.schema.fields import (
    Angle,
    Concentration,
    Elevation,
    Gap,
    Length,
    Many,
    Place,
    Point2,
    Section,
    Temperature,
    Text,
    quantity,
)

Outline = Annotated[tuple[Point2, ...], Field(min_length=3)]
TWELVE = Field(min_length=12, max_length=12)


class Water(Section):
    """A water analysis."""

    total_dissolved_solids: Concentration | None = None
    calcium_hardness: Concentration | None = None
    alkalinity: Concentration | None = None
    ph: Annotated[float, quantity(units.COUNT, least=0, most=14)] | None = None


class Climate(Section):
    """Monthly means, January first, in place of a weather file."""

    horizontal_radiation: (
        Annotated[tuple[Annotated[float, quantity(units.DAILY_RADIATION, least=0)], ...], TWELVE] | None
    ) = None
    air_temperature: Annotated[tuple[Temperature, ...], TWELVE] | None = None


class Obstruction(Section):
    """A box that can shade or crowd the array."""

    name: Text | None = None
    corners: tuple[Point2, Point2] | None = None
    height: Gap | None = None


class Site(Section):
    latitude: Annotated[float, quantity(units.ANGLE, least=-90, most=90)] | None = None
    longitude: Angle | None = None
    freezes: bool | None = None
    heating_degree_days: Annotated[float, quantity(units.DEGREE_DAYS, least=0)] | None = None
    design_low: Temperature | None = None
    weather: Text | None = None
    climate: Climate | None = None
    water: Water | None = None
    treated_water: Water | None = None
    obstructions: Many[Obstruction] | None = None


class Walkway(Section):
    path: Annotated[tuple[Point2, ...], Field(min_length=2)] | None = None
    width: Length | None = None


class Roof(Section):
    elevation: Elevation | None = None
    outline: Outline | None = None
    obstructions: Many[Obstruction] | None = None
    walkways: Many[Walkway] | None = None
    access: Place | None = None
    chase: Place | None = None


class EquipmentRoom(Section):
    outline: Outline | None = None
    floor_drain: Place | None = None
    control_panel: Place | None = None
    door: tuple[Point2, Point2] | None = None
