"""The hot water that is wanted, and what it is worth."""

from typing import Annotated

from pydantic import AfterValidator, Field

from preheat.schema import units
from preheat.schema.fields import (
    Fraction,
    Money,
    Section,
    Temperature,
    choice,
    count,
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

Occupants = Annotated[int, count(asks=True)]
EnergyPrice = Annotated[float, quantity(units.ENERGY_PRICE, least=0)]
Rate = Annotated[float, quantity(units.PERCENT, least=-0.5, most=1)]
Occupancy = Annotated[float, quantity(units.PERCENT, least=0, most=3)]
Share = Annotated[float, quantity(units.PERCENT, least=0)]


def _some_use(shares: tuple[float, ...]) -> tuple[float, ...]:
    if not any(shares):
        raise ValueError("cannot all be zero.")
    return shares


class SpaceHeating(Section):
    heat_loss: Annotated[float, quantity(units.HEAT_LOSS, above=0)] | None = None


class Load(Section):
    """The hot water that the building uses: a `building` and its `count`, or a `daily_volume`."""

    building: Annotated[str, choice(*BUILDINGS, vocabulary="building", asked_for=True)] | None = None
    """A row of UFC Table B-1."""
    count: Occupants | None = None
    """People, beds, hotel units, workers or apartments."""
    daily_volume: Annotated[float, quantity(units.DAILY_VOLUME, above=0)] | None = None
    """At the delivery temperature and full occupancy. It comes before `building`."""
    delivery_temperature: Temperature | None = None
    monthly_occupancy: Annotated[tuple[Occupancy, ...], TWELVE, AfterValidator(_some_use)] | None = None
    """Each month's share of the daily volume, January first."""
    hourly_profile: (
        Annotated[tuple[Share, ...], Field(min_length=24, max_length=24), AfterValidator(_some_use)] | None
    ) = None
    """The draw in each of the 24 hours from midnight. Only the proportions count."""
    mains_temperature: Annotated[float, quantity(units.TEMPERATURE, least=0, most=50)] | None = None
    """For the whole year. Without it, the mains follow the climate."""
    space_heating: SpaceHeating = SpaceHeating.model_construct()


class Feasibility(Section):
    """What the feasibility study found, or for a brief, what it should aim at."""

    backup_fuel: (
        Annotated[str, word("electricity", "natural-gas", "propane", "fuel-oil", vocabulary="fuel")] | None
    ) = None
    calculated_area: Annotated[float, quantity(units.AREA, above=0, remarks="aperture")] | None = None
    """The aperture area that the thermal analysis calls for."""
    target_solar_fraction: Fraction | None = None
    """What a brief with no `calculated_area` is sized for."""
    solar_fraction: Fraction | None = None
    """What the study predicts."""
    lcc_savings: Money | None = None
    """Life-cycle savings, as a present worth."""


class Economics(Section):
    """The user's own prices and real rates."""

    fuel_price: EnergyPrice | None = None
    """Of the backup heater's fuel."""
    backup_efficiency: Annotated[float, quantity(units.PERCENT, above=0, most=6)] | None = None
    """Heat delivered over fuel bought. A heat pump's is over 100 %."""
    electricity_price: EnergyPrice | None = None
    """For the pumps."""
    fixed_cost: Annotated[float, quantity(units.MONEY, least=0)] | None = None
    """The part of the first cost that does not depend on the area."""
    area_cost: Annotated[float, quantity(units.AREA_PRICE, least=0)] | None = None
    """The rest of the first cost, for each unit of aperture."""
    maintenance: Fraction | None = None
    """Each year, as a share of the first cost."""
    discount_rate: Rate | None = None
    """Real: over and above inflation."""
    fuel_escalation: Rate | None = None
    """The real yearly rise in the prices of fuel and electricity."""
    study_years: Annotated[int, count(most=100)] | None = None
