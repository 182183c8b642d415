"""A typical year of weather, and the figures that rules and sizing take from it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import fmean, pstdev

from preheat.schema.units import TEMPERATURE
from preheat.thermal.months import DAYS, HOURS, MONTH_DAYS, MONTH_SPANS

DEGREE_DAY_BASE = TEMPERATURE.to_si(65, "F")  # UFC 3-3, note 5
_COLDER_THAN_DESIGN = 0.004  # of the year's hours: the 99.6 % heating design condition


@dataclass(frozen=True)
class Hours:
    """8760 hours in local standard time, from midnight on 1 January.

    Irradiances are W/m2. A column that the file lacks is None, and an hour that it lacks is NaN, but
    every hour has the global irradiance or both the others.
    """

    utc_offset: float  # h, east positive
    moment: float  # when in each hour its irradiance applies, h: 0.5 for a mean over the hour
    air_temperature: Sequence[float] = field(repr=False)
    global_horizontal: Sequence[float] | None = field(repr=False)
    direct_normal: Sequence[float] | None = field(repr=False)
    diffuse_horizontal: Sequence[float] | None = field(repr=False)
    dew_point: Sequence[float] | None = field(default=None, repr=False)


@dataclass(frozen=True, eq=False)
class Weather:
    """A file gives `hours`; twelve monthly values give `monthly_radiation` instead."""

    name: str  # the place, as the file calls it
    source: str  # the format and the file's name
    latitude: float | None
    longitude: float | None  # east positive
    monthly_temperature: tuple[float, ...]  # C
    monthly_degree_days: tuple[float, ...]  # C-day, below 65 F
    design_low: float | None = None  # C
    lowest_temperature: float | None = None
    hours: Hours | None = None
    monthly_radiation: tuple[float, ...] | None = None  # J/m2 a day on the horizontal
    notes: tuple[str, ...] = ()  # what reading it mended or doubted

    @property
    def heating_degree_days(self) -> float:
        return sum(self.monthly_degree_days)

    @property
    def coldest_known(self) -> float:
        """A temperature that the site certainly falls to, C: its coldest hour, else its coldest month."""
        return min(self.monthly_temperature) if self.lowest_temperature is None else self.lowest_temperature


def hourly_weather(
    name: str, source: str, place: tuple[float, float], hours: Hours, notes: Sequence[str] = ()
) -> Weather:
    """Sum up a year. Degree days count each day's mean, and 99.6 % of the hours exceed the design low."""
    air = hours.air_temperature
    days = [sum(air[24 * day : 24 * day + 24]) / 24 for day in range(DAYS)]
    coldest_first = sorted(air)
    return Weather(
        name,
        source,
        *place,
        monthly_temperature=tuple(fmean(days[span.start : span.stop]) for span in MONTH_SPANS),
        monthly_degree_days=tuple(
            sum(max(0.0, DEGREE_DAY_BASE - days[day]) for day in span) for span in MONTH_SPANS
        ),
        design_low=coldest_first[round(_COLDER_THAN_DESIGN * HOURS)],
        lowest_temperature=coldest_first[0],
        hours=hours,
        notes=tuple(notes),
    )


def monthly_weather(
    radiation: Sequence[float],
    temperature: Sequence[float],
    latitude: float | None,
    longitude: float | None,
    degree_days: Sequence[float] | None = None,
) -> Weather:
    """Make weather from each month's mean daily horizontal radiation (J/m2) and mean air temperature."""
    return Weather(
        "the site",
        "twelve monthly values",
        latitude,
        longitude,
        monthly_temperature=tuple(temperature),
        monthly_degree_days=tuple(degree_days or _estimated_degree_days(temperature)),
        monthly_radiation=tuple(radiation),
    )


def _estimated_degree_days(means: Sequence[float]) -> list[float]:
    """Apply Erbs, Klein and Beckman's estimate, which allows for the cold days of a mild month.

    For a month of N days and mean T: s N^1.5 (h/2 + ln cosh(1.698 h) / 3.396 + 0.2041), where
    h = (base - T) / (s sqrt N) and s = 1.45 - 0.029 T + 0.0664 x the standard deviation of the twelve means.
    """
    spread, months = pstdev(means), []
    for mean, days in zip(means, MONTH_DAYS, strict=True):
        deviation = max(0.1, 1.45 - 0.029 * mean + 0.0664 * spread) * math.sqrt(days)
        h = (DEGREE_DAY_BASE - mean) / deviation
        # The same expression, rearranged so that it cannot overflow.
        months.append(deviation * days * (max(h, 0.0) + math.log1p(math.exp(-3.396 * abs(h))) / 3.396))
    return months
