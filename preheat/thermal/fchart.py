"""The f-chart method for water heating (Beckman, Klein and Duffie), month by month.

Equation numbers are those of ASHRAE's handbook chapter "Solar Energy Use".
"""

from collections.abc import Sequence

import numpy as np

from preheat.schema.units import HOUR
from preheat.thermal.exposure import Exposure
from preheat.thermal.hourly import hourly_load
from preheat.thermal.load import Demand
from preheat.thermal.months import MONTH_DAYS
from preheat.thermal.plant import Plant
from preheat.thermal.results import ChartPoint, Performance, by_month, monthly_balances
from preheat.thermal.steady import SteadyLoop

MOST_X, MOST_Y = 18.0, 3.0
STANDARD_STORAGE = 0.075  # m3 for each m2
STORAGE_RANGE = (0.5 * STANDARD_STORAGE, 4 * STANDARD_STORAGE)
DELIVERY_RANGE = (50.0, 70.0)  # C
_REFERENCE = 100.0  # C
_MONTH_HOURS = 24 * np.array(MONTH_DAYS)


def loss_group(conductance: float, air: float, seconds: float, load: float) -> float:
    """X = A FR' UL (100 C - air) x time / load (equation 27)."""
    return conductance * (_REFERENCE - air) * seconds / load


def gain_group(optical_area: float, effective_radiation: float, load: float) -> float:
    """Y = A FR' (ta)n x the month's radiation less its incidence losses / load (equation 28)."""
    return optical_area * effective_radiation / load


def water_heating_correction(delivery: float, mains: float, air: float) -> float:
    """What X is multiplied by: (11.6 + 1.18 delivery + 3.86 mains - 2.32 air) / (100 - air), in C."""
    return max(0.0, 11.6 + 1.18 * delivery + 3.86 * mains - 2.32 * air) / (_REFERENCE - air)


def storage_correction(volume_per_area: float) -> float:
    """What X is multiplied by: (storage / 75 L/m2) ^ -0.25. More than 300 L/m2 earns no further credit."""
    return float((min(volume_per_area, STORAGE_RANGE[1]) / STANDARD_STORAGE) ** -0.25)


def solar_fraction(x: float, y: float) -> float:
    """f = 1.029 Y - 0.065 X - 0.245 Y^2 + 0.0018 X^2 + 0.0215 Y^3, from 0 to 1.

    ASHRAE's equation 30 misprints the last term as - 0.025 Y^3. Past X = 18 or Y = 3 the polynomial turns
    back on itself, so such a month gets the fraction of the largest array that stays on the chart.
    """
    beyond = max(1.0, x / MOST_X, y / MOST_Y)
    x, y = x / beyond, y / beyond
    return min(1.0, max(0.0, 1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3))


def estimate(plants: Sequence[Plant], exposure: Exposure, demand: Demand) -> list[Performance]:
    """Each plant's year on its own."""
    return [_estimate(SteadyLoop.of(plant), exposure, demand) for plant in plants]


def _estimate(loop: SteadyLoop, exposure: Exposure, demand: Demand) -> Performance:
    plant, delivery = loop.plant, demand.delivery_temperature
    load, mains = plant.load_share * hourly_load(demand), np.repeat(demand.mains, 24)
    optical_area = loop.conductance * loop.sun_weight * loop.rating.stagnation_rise
    storage = storage_correction(plant.store.volume / plant.area)
    months = np.column_stack(
        [
            by_month(load),
            by_month(exposure.effective) * HOUR,
            by_month(exposure.air) / _MONTH_HOURS,
            by_month(mains) / _MONTH_HOURS,
            _MONTH_HOURS * HOUR,
        ]
    )
    chart: list[ChartPoint | None] = []
    for needed, radiation, air, cold, seconds in months.tolist():
        if needed:
            x = loss_group(loop.conductance, air, seconds, needed)
            x *= storage * water_heating_correction(delivery, cold, air)
            y = gain_group(optical_area, radiation, needed)
        chart.append(ChartPoint(x, y, x <= MOST_X and y <= MOST_Y) if needed else None)
    fractions = np.repeat(
        [solar_fraction(point.x, point.y) if point else 0.0 for point in chart], _MONTH_HOURS
    )
    # The method says nothing of pumps. They run while the collectors lead a tank as warm as its supply.
    running = loop.stagnation(exposure) - (mains + fractions * (delivery - mains)) > plant.on_differential
    energies = {
        "incident": exposure.incident * plant.area * HOUR,
        "load": load,
        "solar": fractions * load,
        "pump_energy": running * plant.circuit.pump_power * HOUR,
    }
    return Performance(plant.area, monthly_balances(energies), float(running.sum()), chart=tuple(chart))
