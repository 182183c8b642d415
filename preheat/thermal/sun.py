"""Where the sun is. Equation numbers are those of ASHRAE's handbook chapter "Solar Energy Use".

Angles are degrees, days count from 1 on 1 January, and each argument may be a number or an array.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preheat.thermal.months import DAYS
from preheat.thermal.solstice import DECLINATION

Floats = NDArray[np.float64]
SOLAR_CONSTANT = 1367.0  # W/m2


class Direction(NamedTuple):
    """A unit vector. South of the equator, towards the equator is north."""

    equatorward: Floats
    west: Floats
    up: Floats

    def along(self, azimuth: float) -> Floats:
        """Its level part in a direction that lies `azimuth` west of the equator's."""
        facing = np.radians(azimuth)
        return np.asarray(self.equatorward * np.cos(facing) + self.west * np.sin(facing))

    def incidence_cosine(self, tilt: float, azimuth: float) -> Floats:
        """Of its angle from the normal of a tilted surface (equation 9). Negative is behind the surface."""
        slope = np.radians(tilt)
        return np.asarray(self.along(azimuth) * np.sin(slope) + self.up * np.cos(slope))


def declination(day: Floats) -> Floats:
    """23.45 sin(360 (284 + N) / 365), equation 1."""
    return DECLINATION * np.sin(2 * np.pi * (284 + day) / DAYS)


def solar_time(day: Floats, standard_time: Floats, longitude: float, utc_offset: float) -> Floats:
    """Apparent solar time, h, from 0 to 24 (equations 4 and 5). Longitude is east positive."""
    b = np.radians(0.989 * (day - 81))
    equation_of_time = 9.87 * np.sin(2 * b) - 7.53 * np.cos(b) - 1.5 * np.sin(b)
    return np.asarray((standard_time + equation_of_time / 60 + longitude / 15 - utc_offset) % 24)


def hour_angle(time: Floats) -> Floats:
    """Of a solar time in hours; negative in the morning (equation 3)."""
    return 15 * (time - 12)


def sunset_angle(latitude: float, day: Floats) -> Floats:
    """The hour angle of sunset: 0 in the polar night, and 180 under the midnight sun."""
    cosine = -np.tan(np.radians(latitude)) * np.tan(np.radians(declination(day)))
    return np.asarray(np.degrees(np.arccos(np.clip(cosine, -1, 1))))


def sun_direction(latitude: float, day: Floats, angle: Floats) -> Direction:
    """Towards the sun at an hour angle (equations 6 to 8). The equator counts as north."""
    site, tilt, turn = np.radians(latitude), np.radians(declination(day)), np.radians(angle)
    south = np.sin(site) * np.cos(tilt) * np.cos(turn) - np.cos(site) * np.sin(tilt)
    up = np.cos(site) * np.cos(tilt) * np.cos(turn) + np.sin(site) * np.sin(tilt)
    return Direction(south if latitude >= 0 else -south, np.cos(tilt) * np.sin(turn), up)


def extraterrestrial(day: Floats) -> Floats:
    """Irradiance above the atmosphere, facing the sun, W/m2."""
    return SOLAR_CONSTANT * (1 + 0.033 * np.cos(2 * np.pi * day / DAYS))
