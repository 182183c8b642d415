"""The solar-load ratio method for space heating, from chapter V of LASL's Pacific handbook.

It stands for LASL's standard system: single-glazed black collectors, due south at the latitude plus 10.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from preheat.schema.units import BTU, FOOT
from preheat.thermal.exposure import Exposure
from preheat.thermal.fchart import monthly_load, year_of
from preheat.thermal.load import Demand
from preheat.thermal.plant import Plant
from preheat.thermal.results import Performance
from preheat.thermal.steady import SteadyLoop

EXTRA_TILT = 10.0  # degrees over the latitude
HIGHEST_LATITUDE = 55.0  # towards the polar circle, the formula for tilted radiation grows without bound
_FULL = 5.66  # the ratio at which the sun carries the whole month
_AIR = ((0.25, 0.5, 0.75), (0.89, 0.93, 0.98))  # solar fractions, and an air system's load-collector ratios


def tilted_radiation(horizontal: float, latitude: float, month: int) -> float:
    """Give a month's radiation on the standard collector from that on the horizontal, both J/m2.

    1.025 H / cos(latitude - declination) - 8200 Btu/ft2, with declination = 23.45 cos(30 month - 187).
    January is month 1. The seasons are reversed in the south.

    >>> round(tilted_radiation(12_812 * BTU / FOOT**2, 48, 1) * FOOT**2 / BTU, -1)  # Spokane
    29450.0
    """
    declination = 23.45 * math.cos(math.radians(30 * month - 187))
    return max(
        0.0, 1.025 * horizontal / math.cos(math.radians(latitude - declination)) - 8200 * BTU / FOOT**2
    )


def share_of_load(ratio: float) -> float:
    """Give X = 1.06 - 1.366 exp(-0.55 SLR) + 0.306 exp(-1.05 SLR). Its yearly mean is the fraction."""
    if ratio >= _FULL:
        return 1.0
    return min(1.0, max(0.0, 1.06 - 1.366 * math.exp(-0.55 * ratio) + 0.306 * math.exp(-1.05 * ratio)))


def shares(area: float, tilted: Sequence[float], loads: Sequence[float], by_air: bool = False) -> list[float]:
    """Give each month's X. An air system does what a smaller liquid one does."""

    def of_liquid(size: float) -> list[float]:
        return [
            share_of_load(size * sun / load) if load else 0.0 for sun, load in zip(tilted, loads, strict=True)
        ]

    months = of_liquid(area)
    for _ in range(6 * by_air):
        months = of_liquid(area * float(np.interp(np.average(months, weights=loads), *_AIR)))
    return months


def estimate(
    plants: Sequence[Plant], exposure: Exposure, demand: Demand, tilted: Sequence[float]
) -> list[Performance]:
    """Predict each plant's year on its own, from each month's `tilted` radiation, J/m2."""
    years = []
    for plant in plants:
        loads = (plant.load_share * monthly_load(demand)).tolist()
        months = np.array(shares(plant.area, tilted, loads, plant.circuit.uses_air))
        year = year_of(SteadyLoop.of(plant), exposure, demand, months)
        suns = [plant.area * each for each in tilted]
        years.append(
            replace(
                year,
                months=tuple(
                    replace(month, incident=sun) for month, sun in zip(year.months, suns, strict=True)
                ),
                load_ratios=tuple(
                    sun / load if load else None for sun, load in zip(suns, loads, strict=True)
                ),
            )
        )
    return years
