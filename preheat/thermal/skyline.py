"""Find how much of an array the things around it hide from each part of the sky.

Coordinates are the banks' own: x to the right as one faces the glass, y away from the viewer, z up.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from preheat.thermal.sun import Floats

Point3 = tuple[float, float, float]

_SECTORS, _ALTITUDES = 180, 90
_BEARINGS = (np.arange(_SECTORS) + 0.5) * math.tau / _SECTORS  # from x towards y


@dataclass(frozen=True, eq=False)
class Skyline:
    hidden: (
        Floats  # the share of the array that cannot see each sector of the sky, at each degree of altitude
    )

    @classmethod
    def seen_from(
        cls, points: Sequence[Point3], shares: Sequence[float], wall_tops: Iterable[tuple[Point3, Point3]]
    ) -> "Skyline | None":
        """Trace walls from points that each stand for a share of the array. None if none is in sight."""
        x, y, z = np.array(points).T[:, :, None]
        east, north = np.cos(_BEARINGS), np.sin(_BEARINGS)
        steepest = np.zeros((len(points), _SECTORS))
        for (x0, y0, z0), (x1, y1, z1) in wall_tops:
            if max(z0, z1) <= z.min():
                continue
            with np.errstate(divide="ignore", invalid="ignore"):
                crossing = 1 / (east * (y1 - y0) - north * (x1 - x0))
                distance = ((x0 - x) * (y1 - y0) - (y0 - y) * (x1 - x0)) * crossing
                along = ((x0 - x) * north - (y0 - y) * east) * crossing
                slope = (z0 + along * (z1 - z0) - z) / distance
                np.maximum(steepest, slope, out=steepest, where=(distance > 0) & (along >= 0) & (along <= 1))
        if not steepest.any():
            return None
        altitudes, weights = np.degrees(np.arctan(steepest)), np.array(shares)[:, None]
        return cls(
            np.array([(np.clip(altitudes - low, 0, 1) * weights).sum(axis=0) for low in range(_ALTITUDES)])
        )

    def shadow_share(self, right: Floats, back: Floats, up: Floats) -> Floats:
        """Give the share of the array that is in shadow, for unit vectors towards the sun."""
        sector = np.floor(np.arctan2(back, right) / math.tau * _SECTORS).astype(int) % _SECTORS
        altitude = np.degrees(np.arcsin(np.clip(up, 0, 1))).astype(int).clip(0, _ALTITUDES - 1)
        return np.asarray(self.hidden[altitude, sector])

    def hidden_sky(self, tilt: float) -> float:
        """Give the share of an even sky's light that the walls keep from the array."""
        altitude, slope = np.radians(np.arange(_ALTITUDES) + 0.5)[:, None], math.radians(tilt)
        facing = np.sin(altitude) * math.cos(slope) - np.cos(altitude) * np.sin(_BEARINGS) * math.sin(slope)
        light = np.maximum(facing, 0) * np.cos(altitude)
        return float((light * self.hidden).sum() / light.sum())
