"""The sun from 10:00 to 14:00 solar time at the winter solstice, when no collector may be shaded.

Directions are in sheet coordinates: x to the right, y up the sheet, z up, and banks facing -y. `azimuth`
is how far that facing lies from true south (true north in the southern hemisphere), west positive.
Angles are degrees. The hours are those of UFC 3-440-01, 3-4.1.6.
"""

import math
from functools import lru_cache
from typing import NamedTuple

DECLINATION = 23.45
FIRST_HOUR = 10.0
LAST_HOUR = 14.0
_STEPS = 48  # five minutes each


class Sun(NamedTuple):
    """A unit vector that points at the sun, and the solar time, h."""

    x: float
    y: float
    z: float
    hour: float

    @property
    def altitude(self) -> float:
        return math.degrees(math.asin(self.z))

    @property
    def profile_angle(self) -> float:
        """The altitude as a side view of the rows shows it. Over 90, the sun is behind them."""
        return math.degrees(math.atan2(self.z, -self.y))

    @property
    def clock(self) -> str:
        """The solar time, such as "10:00"."""
        return "{}:{:02}".format(*divmod(round(self.hour * 60), 60))


def sun_at(latitude: float, azimuth: float, hour: float) -> Sun:
    """The sun at a solar time on the winter solstice of the latitude's hemisphere.

    With latitude L, declination d and hour angle h, its parts are sin L cos d cos h - cos L sin d towards
    the equator, cos d sin h to the west and cos L cos d cos h + sin L sin d upwards. The equator counts as
    north. Below the horizon `z` is negative.

    >>> round(sun_at(40, 0, 12).altitude, 2)
    26.55
    """
    site, facing = math.radians(abs(latitude)), math.radians(azimuth)
    declination, hour_angle = math.radians(-DECLINATION), math.radians(15 * (hour - 12))
    meridian = math.cos(declination) * math.cos(hour_angle)
    equatorward = math.sin(site) * meridian - math.cos(site) * math.sin(declination)
    west = math.cos(declination) * math.sin(hour_angle)
    up = math.cos(site) * meridian + math.sin(site) * math.sin(declination)
    right = equatorward * math.sin(facing) - west * math.cos(facing)
    ahead = equatorward * math.cos(facing) + west * math.sin(facing)
    # Banks that face north have the west on the sheet's right.
    return Sun(right if latitude >= 0 else -right, -ahead, up, hour)


@lru_cache(maxsize=32)
def sun_path(latitude: float, azimuth: float) -> tuple[Sun, ...]:
    """The sun every five minutes from 10:00 to 14:00, both included."""
    hours = (FIRST_HOUR + (LAST_HOUR - FIRST_HOUR) * step / _STEPS for step in range(_STEPS + 1))
    return tuple(sun_at(latitude, azimuth, hour) for hour in hours)


def sun_stays_up(latitude: float) -> bool:
    """Whether the sun is above the horizon for all of those hours, as it is up to 63.4 degrees."""
    return sun_at(latitude, 0, FIRST_HOUR).z > 0


@lru_cache(maxsize=32)
def design_sun(latitude: float, azimuth: float) -> Sun | None:
    """The sun that throws a row's shadow farthest up the sheet. None where it does not stay up.

    Its `profile_angle` is the slope of the ray from the top of one row to the foot of the next.
    """
    if not sun_stays_up(latitude):
        return None
    # Rounded, so that the morning wins the tie of an array that faces the equator.
    return min(sun_path(latitude, azimuth), key=lambda sun: round(sun.profile_angle, 9))


def row_spacing(length: float, tilt: float, latitude: float, azimuth: float, step: float = 0.0) -> float:
    """The least distance from front edge to front edge that leaves the row behind unshaded.

    S = L cos(tilt) + (L sin(tilt) - C) / tan(profile angle), the curves of UFC Figure 3-5, for collectors
    of `length` L and a rear row that stands `step` C higher. Rows are taken as endless. S is never less
    than a row's own depth, and is infinite where a row casts a shadow and the sun does not stay up.

    >>> round(row_spacing(1, 40, latitude=40, azimuth=20), 3)
    2.448
    """
    depth = length * math.cos(math.radians(tilt))
    overtop = length * math.sin(math.radians(tilt)) - step
    if overtop <= 0:
        return depth
    sun = design_sun(latitude, azimuth)
    return math.inf if sun is None else depth + overtop * max(0.0, -sun.y / sun.z)
