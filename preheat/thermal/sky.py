"""Sun, sky and air for each hour of the year, from a weather file's hours or from monthly means."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from preheat.schema.files.errors import need
from preheat.schema.units import HOUR
from preheat.thermal import sun
from preheat.thermal.months import DAYS, HOURS, MONTH_NAMES, MONTH_OF_DAY, MONTH_SPANS
from preheat.thermal.sun import Direction, Floats
from preheat.thermal.weather.year import Hours, Weather

DAILY_SWING = 10.0  # K between night and afternoon, where only monthly means are known
LOWEST_SUN = 0.065  # sine of the least altitude, 3.7 degrees, that beam on the horizontal is divided by
_CLEAREST_MONTH = 0.9  # share of the sun above the atmosphere; the clearest deserts reach 0.8
_TWILIGHT = 1e6  # J/m2 a day that may arrive in a month when the sun hardly rises

_DAY = np.repeat(np.arange(1.0, DAYS + 1), 24)
_DAYS = _DAY[::24, None]  # to go with an array of days by hours
_ABOVE_AIR = sun.extraterrestrial(_DAY)
_CLOCK = np.tile(np.arange(24.0), DAYS)


@dataclass(frozen=True, eq=False)
class Sky:
    """Each array has 8760 hours. Irradiances are W/m2."""

    southern: bool
    sun: Direction
    direct_normal: Floats
    diffuse: Floats  # on the horizontal
    air: Floats  # C

    @property
    def horizontal(self) -> Floats:
        return self.direct_normal * np.maximum(self.sun.up, 0) + self.diffuse

    @property
    def circumsolar_share(self) -> Floats:
        """How much of the diffuse light comes from near the sun: the beam's share of that above the air."""
        return np.minimum(self.direct_normal / _ABOVE_AIR, 1.0)


def sky_of(weather: Weather) -> Sky:
    """Raises MissingFactError for monthly values without a latitude, and ValueError for impossible ones."""
    latitude = need(weather.latitude, "site.latitude")
    if weather.hours is None:
        return _typical_sky(weather, latitude)
    return _measured_sky(weather.hours, latitude, need(weather.longitude, "site.longitude"))


def _measured_sky(hours: Hours, latitude: float, longitude: float) -> Sky:
    clock = np.arange(24.0) + hours.moment
    toward = _sun_in_hour(latitude, sun.solar_time(_DAYS, clock, longitude, hours.utc_offset))
    whole, direct, diffuse = (
        np.full(HOURS, np.nan) if column is None else _array(column)
        for column in (hours.global_horizontal, hours.direct_normal, hours.diffuse_horizontal)
    )
    if np.isnan(direct).any():
        direct = np.where(np.isnan(direct), _direct_normal(whole, toward, diffuse), direct)
    diffuse = np.where(np.isnan(diffuse), np.maximum(whole - direct * np.maximum(toward.up, 0), 0), diffuse)
    return Sky(
        latitude < 0, toward, np.where(toward.up > 0, direct, 0), diffuse, _array(hours.air_temperature)
    )


def _array(values: Sequence[float]) -> Floats:
    return np.fromiter(values, np.float64, HOURS)


def _sun_in_hour(latitude: float, solar_time: Floats) -> Direction:
    """Find the sun at the middle of the sunlit part of the hour around each time."""
    angle, sunset = sun.hour_angle(solar_time.reshape(DAYS, 24)), sun.sunset_angle(latitude, _DAYS)
    first, last = np.maximum(angle - 7.5, -sunset), np.minimum(angle + 7.5, sunset)
    by_day = sun.sun_direction(latitude, _DAYS, np.where(first < last, (first + last) / 2, angle))
    return Direction(*(part.ravel() for part in by_day))


def _direct_normal(whole: Floats, toward: Direction, diffuse: Floats | None = None) -> Floats:
    """Find the beam in global irradiance. Where `diffuse` is unknown, Erbs's correlation divides it."""
    height, top = np.maximum(toward.up, LOWEST_SUN), _ABOVE_AIR
    k = whole / (top * height)
    middling = np.polyval([12.336, -16.638, 4.388, -0.1604, 0.9511], k)
    estimate = whole * np.select([k <= 0.22, k <= 0.8], [1 - 0.09 * k, middling], 0.165)
    diffuse = estimate if diffuse is None else np.where(np.isnan(diffuse), estimate, diffuse)
    return np.where(toward.up > 0, np.clip((whole - diffuse) / height, 0, top), 0)


def _typical_sky(weather: Weather, latitude: float) -> Sky:
    """A year with the given monthly means, whose days vary as real ones do. Its clock is solar time.

    A year of average days would flatter the tank, which never sees a dull spell, and understate the beam.
    """
    assert weather.monthly_radiation is not None
    toward = _sun_in_hour(latitude, _CLOCK + 0.5)
    angle, sunset = sun.hour_angle(_CLOCK + 0.5), sun.sunset_angle(latitude, _DAY)
    sunlit = np.clip(np.minimum(angle + 7.5, sunset) - np.maximum(angle - 7.5, -sunset), 0, 15) / 15
    above_air = (_ABOVE_AIR * np.maximum(toward.up, 0) * sunlit).reshape(DAYS, 24)
    days = _daily_radiation(weather.monthly_radiation, above_air.sum(axis=1) * HOUR, latitude)
    # Collares-Pereira and Rabl: noon gets more of the day's total than geometry alone gives it.
    season = np.sin(np.radians(sunset - 60))
    peaking = 0.409 + 0.5016 * season + (0.6609 - 0.4767 * season) * np.cos(np.radians(angle))
    shape = above_air * np.maximum(peaking, 0).reshape(DAYS, 24)
    whole = (shape * (days / HOUR / np.maximum(shape.sum(axis=1), 1e-9))[:, None]).reshape(HOURS)
    direct = _direct_normal(whole, toward)
    means = np.repeat(np.array(weather.monthly_temperature)[list(MONTH_OF_DAY)], 24)
    air = means + DAILY_SWING / 2 * np.cos(2 * np.pi * (_CLOCK + 0.5 - 15) / 24)
    return Sky(latitude < 0, toward, direct, whole - direct * np.maximum(toward.up, 0), air)


def _daily_radiation(monthly: tuple[float, ...], above_air: Floats, latitude: float) -> Floats:
    """Each day's horizontal radiation, J/m2, with each month's mean as given."""
    days = np.zeros(DAYS)
    for name, span, mean in zip(MONTH_NAMES, MONTH_SPANS, monthly, strict=True):
        top = above_air[span.start : span.stop]
        if mean > _CLEAREST_MONTH * top.mean() + _TWILIGHT:
            raise ValueError(
                f"{name}'s value is more than a cloudless sky gives at latitude {latitude:g}. "
                "Check the unit, that it is for one day on the horizontal, and that January comes first."
            )
        if top.any():
            varied = top * _daily_clearness(mean / top.mean(), len(span))
            days[span.start : span.stop] = varied * min(mean / varied.mean(), (top / varied.clip(1e-9)).max())
    return days


def _daily_clearness(mean: float, days: int) -> Floats:
    """A month of daily clearness indexes from Bendt's distribution, in a fixed order with dull spells."""
    least, mean = 0.05, min(max(mean, 0.1), 0.85)
    most = max(0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8, mean + 0.03)
    ratio = (most - least) / (most - mean)
    gamma = -1.498 + (1.184 * ratio - 27.182 * np.exp(-1.5 * ratio)) / (most - least)
    shares = (np.arange(days) + 0.5) / days
    values = least + np.log1p(shares * np.expm1(gamma * (most - least))) / gamma
    # Two waves of unrelated length make one day a little like the last, as in real weather.
    waves = np.sin(0.9 * np.arange(days)) + 0.62 * np.sin(2.3 * np.arange(days))
    return np.asarray(values[waves.argsort().argsort()])
