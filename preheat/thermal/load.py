"""How much hot water a building uses, when it uses it, and how cold the water arrives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from preheat.schema.demand import Load
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import DEGREE_F, GALLON, TEMPERATURE
from preheat.thermal.months import DAYS, MONTH_OF_DAY

WATER_HEAT_CAPACITY = 992.2 * 4179  # J/m3 K, at 40 C: midway between the mains and the tap


@dataclass(frozen=True)
class Profile:
    """How a day's draw is spread over its 24 hours, from midnight. Only the proportions count."""

    name: str
    weights: tuple[float, ...]


# The UFC gives daily totals only, so these shapes are Preheat's own.
DWELLING = Profile(
    "mostly in the morning and evening",
    (2, 1, 1, 1, 1, 3, 7, 8, 7, 5, 4, 4, 4, 4, 3, 3, 4, 5, 7, 7, 6, 5, 5, 3),
)
WORKPLACE = Profile(
    "from 07:00 to 18:00",
    (0, 0, 0, 0, 0, 0, 0, 5, 8, 9, 9, 11, 13, 11, 9, 9, 10, 6, 0, 0, 0, 0, 0, 0),
)
HOSPITAL = Profile(
    "round the clock, and mostly by day",
    (2, 2, 2, 2, 2, 2, 4, 6, 7, 7, 7, 6, 6, 6, 6, 5, 5, 5, 4, 4, 3, 3, 2, 2),
)


@dataclass(frozen=True)
class Building:
    """A row of UFC Table B-1."""

    gallons: float  # a day, for each `unit`
    unit: str
    profile: Profile


TABLE_B1 = {
    "office": Building(1.0, "person", WORKPLACE),
    "barracks-with-dining": Building(20.3, "person", DWELLING),
    "barracks-without-dining": Building(13.1, "person", DWELLING),
    "hospital": Building(18.4, "bed", HOSPITAL),
    "hotel": Building(14.0, "unit", DWELLING),
    "industrial": Building(2.5, "worker", WORKPLACE),
    "quarters": Building(40.0, "apartment", DWELLING),
}


def daily_volume(load: Load) -> float:
    """Hot water used in a day at full occupancy, m3: as stated, else from Table B-1.

    Raises MissingFactError where the load gives neither.
    """
    if load.daily_volume is not None:
        return load.daily_volume
    if load.building is None:
        raise MissingFactError(
            "load.building" if load.count else "load.daily_volume (or load.building and load.count)"
        )
    return TABLE_B1[load.building].gallons * GALLON * need(load.count, "load.count")


def draw_profile(load: Load) -> Profile:
    """The stated profile, else the one for the kind of building, else a dwelling's."""
    if load.hourly_profile is not None:
        return Profile("as stated", load.hourly_profile)
    return TABLE_B1[load.building].profile if load.building else DWELLING


def mains_temperature(day: int, mean_air: float, monthly_range: float, southern: bool = False) -> float:
    """Cold water temperature on a day of the year (1 January is 1), C, never below freezing.

    Burch and Christensen's correlation, in F, from the year's mean air temperature T and the range R of
    its monthly means: T + 6 + (0.4 + 0.01 (T - 44)) R/2 sin(0.986 (day - 15 - lag) - 90), where
    lag = 35 - (T - 44). The swing changes sign south of the equator.
    """
    mean = TEMPERATURE.from_si(mean_air, "ip")
    amplitude = (0.4 + 0.01 * (mean - 44)) * monthly_range / DEGREE_F / 2
    lag = 35 - (mean - 44)
    swing = amplitude * math.sin(math.radians(0.986 * (day - 15 - lag) - 90))
    return max(0.0, TEMPERATURE.to_si(mean + 6 + (-swing if southern else swing), "F"))


@dataclass(frozen=True)
class Demand:
    """A year's hot water, day by day."""

    volumes: tuple[float, ...]  # m3 at the delivery temperature
    mains: tuple[float, ...]  # C
    hourly_shares: tuple[float, ...]  # of each day's volume; they add up to 1
    delivery_temperature: float
    return_loss: float = 0.0  # W that the building's recirculation loses, all year
    return_temperature: float | None = None  # C, where that water comes back through the solar tank
    space_heating: tuple[float, ...] | None = None  # J in each month


def demand_of(load: Load, monthly_air: Sequence[float], latitude: float) -> Demand:
    """The load in a climate of twelve mean air temperatures. Raises MissingFactError."""
    volume, occupancy = daily_volume(load), load.monthly_occupancy or (1.0,) * 12
    mean, swing = (
        sum(monthly_air[month] for month in MONTH_OF_DAY) / DAYS,
        max(monthly_air) - min(monthly_air),
    )
    if load.mains_temperature is None:
        mains = tuple(mains_temperature(day + 1, mean, swing, latitude < 0) for day in range(DAYS))
    else:
        mains = (load.mains_temperature,) * DAYS
    weights = draw_profile(load).weights
    return Demand(
        volumes=tuple(volume * occupancy[month] for month in MONTH_OF_DAY),
        mains=mains,
        hourly_shares=tuple(weight / sum(weights) for weight in weights),
        delivery_temperature=need(load.delivery_temperature, "load.delivery_temperature"),
    )
