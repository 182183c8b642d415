"""The sunshine that reaches the absorbers: tilt, shade, and the glazing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from preheat.thermal.sky import LOWEST_SUN, Sky
from preheat.thermal.skyline import Skyline
from preheat.thermal.sun import Floats

GROUND_REFLECTANCE = 0.2


@dataclass(frozen=True)
class RearRow:
    """Collectors that stand behind another row. Lengths are in collector lengths."""

    share: float  # of the array's area
    spacing: float  # front edge to front edge
    step: float = 0.0  # how much higher they stand than the row in front
    span: tuple[float, float] = (0.0, 1e6)  # their left and right ends, facing the glass
    front_span: tuple[float, float] = (0.0, 1e6)


@dataclass(frozen=True)
class Mounting:
    tilt: float
    azimuth: float  # from the direction of the equator, west positive
    incidence_b0: float
    rear_rows: tuple[RearRow, ...] = ()
    skyline: Skyline | None = None  # of obstructions, parapets and banks that face another way
    share: float = 1.0  # of the array's area


@dataclass(frozen=True, eq=False)
class Exposure:
    """Each array has 8760 hours. Irradiances are W/m2 in the collectors' plane."""

    incident: Floats  # before any shade
    shaded: Floats  # the part of it that shade takes
    effective: Floats  # what would heat the absorbers as much at normal incidence
    air: Floats  # C


def expose_all(sky: Sky, mountings: Sequence[Mounting]) -> Exposure:
    """Average the light over banks that face different ways. That is exact for banks in parallel."""
    parts, shares = [expose(sky, each) for each in mountings], [each.share for each in mountings]
    incident, shaded, effective = np.average(
        [(each.incident, each.shaded, each.effective) for each in parts], axis=0, weights=shares
    )
    return Exposure(incident, shaded, effective, sky.air)


def expose(sky: Sky, mounting: Mounting) -> Exposure:
    """Apply the Hay, Davies, Klucher and Reindl sky. Light from around the sun counts as beam.

    Sky and ground light meet the glazing at Brandemuehl and Beckman's equivalent angles.
    """
    tilt, slope, b0 = mounting.tilt, math.radians(mounting.tilt), mounting.incidence_b0
    cosine = np.maximum(sky.sun.incidence_cosine(tilt, mounting.azimuth), 0)
    horizontal, circumsolar = sky.horizontal, sky.circumsolar_share
    beam = cosine * (sky.direct_normal + sky.diffuse * circumsolar / np.maximum(sky.sun.up, LOWEST_SUN))
    brightening = (
        np.sqrt(np.maximum(1 - sky.diffuse / np.maximum(horizontal, 1e-9), 0)) * math.sin(slope / 2) ** 3
    )
    dome = sky.diffuse * (1 - circumsolar) * (1 + math.cos(slope)) / 2 * (1 + brightening)
    ground = horizontal * GROUND_REFLECTANCE * (1 - math.cos(slope)) / 2

    lit, open_sky = np.ones_like(beam), 1.0
    for row in mounting.rear_rows:
        lit -= row.share * shadow_share(sky, mounting, row)
        open_sky -= row.share * _hidden_sky(slope, row)
    if mounting.skyline:
        back = -sky.sun.along(mounting.azimuth)
        lit *= 1 - mounting.skyline.shadow_share(_rightward(sky, mounting.azimuth), back, sky.sun.up)
        open_sky *= 1 - mounting.skyline.hidden_sky(tilt)
    sky_angle, ground_angle = (
        59.7 - 0.1388 * tilt + 0.001497 * tilt**2,
        90 - 0.5788 * tilt + 0.002693 * tilt**2,
    )
    through_sky, through_ground = incidence_modifier(np.cos(np.radians([sky_angle, ground_angle])), b0)
    return Exposure(
        incident=beam + dome + ground,
        shaded=beam * (1 - lit) + dome * (1 - open_sky),
        effective=beam * lit * incidence_modifier(cosine, b0)
        + dome * open_sky * through_sky
        + ground * through_ground,
        air=sky.air,
    )


def incidence_modifier(cosine: Floats, b0: float) -> Floats:
    """Give 1 - b0 (1/cos - 1) up to 60 degrees, where the fit ends, then straight down to 0 at 90."""
    angle = np.degrees(np.arccos(np.clip(cosine, 0, 1)))
    return np.where(angle <= 60, 1 - b0 * (1 / np.maximum(cosine, 0.5) - 1), (1 - b0) * (90 - angle) / 30)


def shadow_share(sky: Sky, mounting: Mounting, row: RearRow) -> Floats:
    """Find how much of a row lies in the shadow of the row in front, from 0 to 1.

    The rows are parallel rectangles, so the shadow is the front row slid along the sun's rays.
    """
    slope, azimuth = math.radians(mounting.tilt), mounting.azimuth
    cosine = sky.sun.incidence_cosine(mounting.tilt, azimuth)
    between_planes = row.spacing * math.sin(slope) - row.step * math.cos(slope)
    if between_planes <= 0:
        return np.zeros_like(cosine)
    ray = between_planes / np.maximum(cosine, 1e-9)
    up_slope = sky.sun.up * math.sin(slope) - sky.sun.along(azimuth) * math.cos(slope)
    foot = -row.spacing * math.cos(slope) - row.step * math.sin(slope) - ray * up_slope
    return np.asarray(np.maximum(1 - np.abs(foot), 0) * _overlap(row, -ray * _rightward(sky, azimuth)))


def _rightward(sky: Sky, azimuth: float) -> Floats:
    """Give the sun's part along a row. Facing the glass, west is left in the north and right in the south."""
    return sky.sun.along(azimuth + 90) * (1 if sky.southern else -1)


def _overlap(row: RearRow, shift: Floats) -> Floats:
    """Give the share of the row's width that the front row covers when it is moved `shift` to the right."""
    (left, right), (front_left, front_right) = row.span, row.front_span
    covered = np.minimum(right, front_right + shift) - np.maximum(left, front_left + shift)
    return np.asarray(np.maximum(covered, 0) / (right - left))


def _hidden_sky(slope: float, row: RearRow) -> float:
    """Give the share of its sky that a row loses to the one in front, by Hottel's crossed strings."""
    top_to_top = math.hypot(row.spacing, row.step)
    foot_to_top = math.hypot(row.spacing - math.cos(slope), math.sin(slope) - row.step)
    hidden = 1 - (1 + top_to_top - foot_to_top) / (1 + math.cos(slope))
    return max(hidden, 0.0) * float(_overlap(row, np.zeros(())))
