"""The hot water that is wanted, and what it is worth."""

from typing import Annotated

from pydantic import AfterValidator, Field

from preheat.schema import units
from preheat.schema.fields import (
    Area,
    Count,
    Fraction,
    Money,
    Section,
    Temperature,
    one_of,
    quantity,
    word,
)
from preheat.schema.site import TWELVE

BUILDINGS = (
    "office",
    "barracks-with-dining",
    "barracks-without-dining",
    "hospital",
    "hotel",
    "industrial",
    "quarters",
)

EnergyPrice = Annotated[float, quantity(units.ENERGY_PRICE, least=0)]
Rate = Annotated[float, quantity(units.PERCENT, above=-1, most=1)]
Share = Annotated[float, quantity(units.PERCENT, least=0)]


def _some_use(shares: tuple[float, ...]) -> tuple[float, ...]:
    if not any(shares):
        raise ValueError("cannot all be zero.")
    return shares


class Load(Section):
    building: Annotated[str, one_of(*BUILDINGS)] | None = None
    count: Count | None = None
    daily_volume: Annotated[float, quantity(units.DAILY_VOLUME, above=0)] | None = None
    delivery_temperature: Temperature | None = None
    monthly_occupancy: Annotated[tuple[Share, ...], TWELVE, AfterValidator(_some_use)] | None = None
    hourly_profile: (
        Annotated[tuple[Share, ...], Field(min_length=24, max_length=24), AfterValidator(_some_use)] | None
    ) = None
    mains_temperature: Annotated[float, quantity(units.TEMPERATURE, least=0, most=50)] | None = None


class Feasibility(Section):
    """What the feasibility study found, or for a brief, what it should aim at."""

    backup_fuel: Annotated[str, word("electricity", "natural-gas", "propane", "fuel-oil")] | None = None
    calculated_area: Area | None = None
    target_solar_fraction: Fraction | None = None
    solar_fraction: Fraction | None = None
    lcc_savings: Money | None = None


class Economics(Section):
    """The user's own prices and real rates."""

    fuel_price: EnergyPrice | None = None
    backup_efficiency: Annotated[float, quantity(units.PERCENT, above=0, most=6)] | None = None
    electricity_price: EnergyPrice | None = None
    fixed_cost: Annotated[float, quantity(units.MONEY, least=0)] | None = None
    area_cost: Annotated[float, quantity(units.AREA_PRICE, least=0)] | None = None
    maintenance: Fraction | None = None
    discount_rate: Rate | None = None
    fuel_escalation: Rate | None = None
    study_years: Annotated[int, Field(ge=1, le=100)] | None = None
