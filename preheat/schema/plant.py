"""What a brief says of the plant: what the building has already, and what the designer has settled."""

from typing import Annotated

from preheat.schema.fields import (
    Existing,
    Flow,
    Length,
    Many,
    Pressure,
    Section,
    Size,
    Temperature,
    Text,
    Volume,
    count,
)
from preheat.schema.fittings import HeatRate
from preheat.schema.points import Point2
from preheat.schema.section import MayBeNone

MOST_TANKS = 12


class Heater(Section):
    existing: Existing | None = None
    at: Point2 | None = None
    model: Text | None = None
    capacity: HeatRate | None = None
    volume: Volume | None = None
    diameter: Length | None = None
    height: Length | None = None
    set_temperature: Temperature | None = None


class Recirculation(Section):
    flow: Flow | None = None
    temperature: Temperature | None = None


class Mains(Section):
    size: Size | None = None
    pressure: Pressure | None = None
    peak_flow: Flow | None = None


class Waiver(Section):
    """A waiver that has been granted. `design` moves it to a decisions file, and `check` never reads it."""

    rule: Text
    reason: Text
    name: Text
    date: Text


class Plant(Section):
    heater: Heater = Heater.model_construct()
    recirculation: Annotated[Recirculation, MayBeNone] | None = None
    mains: Mains = Mains.model_construct()
    tanks: Annotated[int, count(most=MOST_TANKS)] | None = None
    voltage: Text | None = None
    waivers: Many[Waiver] | None = None
