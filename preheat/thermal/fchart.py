"""The f-chart method (Beckman, Klein and Duffie) for water heating, and for space heating by liquid or air.

Equation numbers are those of ASHRAE's handbook chapter "Solar Energy Use".
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from preheat.schema.units import HOUR
from preheat.thermal.exposure import Exposure
from preheat.thermal.hourly import hourly_load
from preheat.thermal.load import Demand
from preheat.thermal.months import MONTH_DAYS
from preheat.thermal.plant import Plant
from preheat.thermal.results import ChartPoint, Performance, balances, by_month
from preheat.thermal.steady import SteadyLoop
from preheat.thermal.sun import Floats

MOST_X, MOST_Y = 18.0, 3.0
STANDARD_STORAGE = 0.075  # m3 for each m2
STORAGE_RANGE = (0.5 * STANDARD_STORAGE, 4 * STANDARD_STORAGE)
DELIVERY_RANGE = (50.0, 70.0)  # C
_AIR_PEAK = 2.64  # the Y past which the air equation falls
_REFERENCE = 100.0  # C
_MONTH_HOURS = 24 * np.array(MONTH_DAYS)


def loss_group(conductance: float, air: float, seconds: float, load: float) -> float:
    """Give X = A FR' UL (100 C - air) x time / load (equation 27)."""
    return conductance * (_REFERENCE - air) * seconds / load


def gain_group(optical_area: float, effective_radiation: float, load: float) -> float:
    """Give Y = A FR' (ta)n x the month's radiation less its incidence losses / load (equation 28)."""
    return optical_area * effective_radiation / load


def water_heating_correction(delivery: float, mains: float, air: float) -> float:
    """Give what X is multiplied by: (11.6 + 1.18 delivery + 3.86 mains - 2.32 air) / (100 - air), in C."""
    return max(0.0, 11.6 + 1.18 * delivery + 3.86 * mains - 2.32 * air) / (_REFERENCE - air)


def storage_correction(volume_per_area: float) -> float:
    """Give what X is multiplied by: (storage / 75 L/m2) ^ -0.25. More than 300 L/m2 earns no more."""
    return float((min(volume_per_area, STORAGE_RANGE[1]) / STANDARD_STORAGE) ** -0.25)


def solar_fraction(x: float, y: float) -> float:
    """Give f = 1.029 Y - 0.065 X - 0.245 Y^2 + 0.0018 X^2 + 0.0215 Y^3, from 0 to 1.

    ASHRAE's equation 30 misprints the last term as - 0.025 Y^3. Past X = 18 or Y = 3 the polynomial turns
    back on itself, so such a month gets the fraction of the largest array that stays on the chart.
    """
    beyond = max(1.0, x / MOST_X, y / MOST_Y)
    x, y = x / beyond, y / beyond
    return min(1.0, max(0.0, 1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3))


def air_fraction(x: float, y: float) -> float:
    """Give f = 1.04 Y - 0.065 X - 0.159 Y^2 + 0.00187 X^2 - 0.0095 Y^3 for an air system (equation 29).

    >>> round(air_fraction(1.130, 0.258), 2)  # Example 6
    0.19
    """
    beyond = max(1.0, x / MOST_X, y / _AIR_PEAK)
    x, y = x / beyond, y / beyond
    return min(1.0, max(0.0, 1.04 * y - 0.065 * x - 0.159 * y**2 + 0.00187 * x**2 - 0.0095 * y**3))


def estimate(plants: Sequence[Plant], exposure: Exposure, demand: Demand) -> list[Performance]:
    """Predict each plant's year on its own."""
    return [_estimate(SteadyLoop.of(plant), plant.exposure or exposure, demand) for plant in plants]


def monthly_load(demand: Demand) -> Floats:
    """Give the heat that each month needs without solar, for water and rooms together, J."""
    return np.asarray(by_month(hourly_load(demand)) + np.array(demand.space_heating or 0.0))


def _estimate(loop: SteadyLoop, exposure: Exposure, demand: Demand) -> Performance:
    plant, delivery = loop.plant, demand.delivery_temperature
    load, by_air = plant.load_share * monthly_load(demand), plant.circuit.uses_air
    # An air collector is rated at its own flow, and the chart allows for the ducts and the rock bed.
    rating = plant.rating
    conductance = plant.area * rating.slope if by_air else loop.conductance
    optical_area = conductance * rating.stagnation_rise * (1 if by_air else loop.sun_weight)
    storage = 1.0 if by_air else storage_correction(plant.store.volume / plant.area)
    months = np.column_stack(
        [
            load,
            by_month(exposure.effective) * HOUR,
            by_month(exposure.air) / _MONTH_HOURS,
            by_month(np.repeat(demand.mains, 24)) / _MONTH_HOURS,
            _MONTH_HOURS * HOUR,
        ]
    )
    chart: list[ChartPoint | None] = []
    for needed, radiation, air, cold, seconds in months.tolist():
        if needed:
            x = loss_group(conductance, air, seconds, needed) * storage
            x *= 1 if demand.space_heating else water_heating_correction(delivery, cold, air)
            y = gain_group(optical_area, radiation, needed)
        chart.append(ChartPoint(x, y, x <= MOST_X and y <= MOST_Y) if needed else None)
    fraction = air_fraction if by_air else solar_fraction
    fractions = np.array([fraction(point.x, point.y) if point else 0.0 for point in chart])
    return replace(year_of(loop, exposure, demand, fractions), chart=tuple(chart))


def year_of(loop: SteadyLoop, exposure: Exposure, demand: Demand, fractions: Floats) -> Performance:
    """Make a year from a monthly method's fractions.

    Such a method says nothing of pumps. They run while the collectors lead a tank as warm as its supply.
    """
    plant, mains = loop.plant, np.repeat(demand.mains, 24)
    load = plant.load_share * monthly_load(demand)
    tank = mains + np.repeat(fractions, _MONTH_HOURS) * (demand.delivery_temperature - mains)
    running = by_month(1.0 * (loop.stagnation(exposure) - tank > plant.on_differential)) * (load > 0)
    energies = {
        "incident": by_month(exposure.incident) * plant.area * HOUR,
        "load": load,
        "solar": fractions * load,
        "pump_energy": running * plant.circuit.pump_power * HOUR,
    }
    return Performance(plant.area, balances(energies), float(running.sum()))
