"""Cooling by radiation to a clear night sky, from ASHRAE's "Solar Energy Use". Temperatures are C."""

import math
from statistics import fmean

from preheat.schema.files.errors import MissingFactError
from preheat.thermal.months import MONTH_SPANS
from preheat.thermal.weather import Weather

_KELVIN, _STEFAN_BOLTZMANN = 273.15, 5.67e-8
_NIGHT = (22, 23, 0, 1, 2, 3, 4)  # hours of the clock


def sky_temperature(air: float, dew_point: float) -> float:
    """Give e^0.25 x the air's absolute temperature, where the sky's emittance e = 0.80 + 0.004 x dew point.

    >>> round(sky_temperature(30, 17.5) + 273.15, 1), round(sky_temperature(15, -5) + 273.15, 1)  # Example 3
    (292.8, 270.8)
    """
    return math.pow(0.8 + 0.004 * dew_point, 0.25) * (air + _KELVIN) - _KELVIN


def radiant_loss(surface: float, sky: float, emittance: float) -> float:
    """Give what a level surface radiates to the sky, W/m2. Convection and cloud are not counted.

    >>> round(radiant_loss(311 - 273.15, 292.8 - 273.15, 0.96))  # Example 4
    109
    """
    return emittance * _STEFAN_BOLTZMANN * ((surface + _KELVIN) ** 4 - (sky + _KELVIN) ** 4)


def summer_night_sky(weather: Weather) -> float:
    """Give the mean clear sky of July's nights, or of January's in the south.

    Raises MissingFactError for weather that has no dew points.
    """
    hours, nights = weather.hours, []
    if hours and hours.dew_point:
        days = MONTH_SPANS[0 if (weather.latitude or 0) < 0 else 6]
        night = (24 * day + hour for day in days for hour in _NIGHT)
        nights = [(hours.air_temperature[hour], hours.dew_point[hour]) for hour in night]
    skies = [sky_temperature(air, dew) for air, dew in nights if not math.isnan(dew)]
    if not skies:
        raise MissingFactError("site.weather (a file with dew points)")
    return fmean(skies)
