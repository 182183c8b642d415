"""The hour-by-hour model: each plant's year, from the records that `stepping` makes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from preheat.schema.units import HOUR
from preheat.thermal import tank
from preheat.thermal.exposure import Exposure
from preheat.thermal.load import WATER_HEAT_CAPACITY, Demand
from preheat.thermal.plant import Plant
from preheat.thermal.results import ELECTRICITY_AS_HEAT, Operation, Performance, balances, by_month
from preheat.thermal.steady import SteadyLoop
from preheat.thermal.stepping import Year
from preheat.thermal.sun import Floats


def simulate(plants: Sequence[Plant], exposure: Exposure, demand: Demand) -> list[Performance]:
    """Predict each plant's year on its own. Many plants in one call cost far less than a call for each."""
    loops = [SteadyLoop.of(plant) for plant in plants]
    exposures = [plant.exposure or exposure for plant in plants]
    year = Year(loops, exposures, demand)
    if any(plant.rating.curvature for plant in plants):
        exposures = [_on_its_curve(loop, exposures[index], year, index) for index, loop in enumerate(loops)]
        year = Year(loops, exposures, demand)
    sums, load = year.monthly(), by_month(hourly_load(demand))
    hottest, coldest = (
        year.records["top"].max(axis=0).max(axis=1),
        year.records["bottom"].min(axis=0).min(axis=1),
    )
    results = []
    for index, (loop, own) in enumerate(zip(loops, exposures, strict=True)):
        months = {name: values[index] for name, values in sums.items()}
        dumping, dumped = _heat_dump(loop, own, year, index)
        energies, threshold = _energies(loop, months)
        energies["incident"] = by_month(own.incident) * loop.plant.area * HOUR
        energies["load"] = load * loop.plant.load_share
        running = months["duty"] + dumping
        energies["pump_energy"] = running * loop.plant.circuit.pump_power * HOUR
        stagnation = max(0.0, float((months["called"] - running).sum()))
        operation = Operation(stagnation, threshold, float(hottest[index]), float(coldest[index]), dumped)
        results.append(Performance(loop.plant.area, balances(energies), float(running.sum()), operation))
    return results


def hourly_draw(demand: Demand) -> tuple[Floats, Floats]:
    """Give each hour's volume at the delivery temperature (m3), and its mains temperature (C)."""
    return np.outer(demand.volumes, demand.hourly_shares).ravel(), np.repeat(demand.mains, 24)


def hourly_load(demand: Demand) -> Floats:
    """Give the heat that each hour needs without solar, J."""
    volumes, mains = hourly_draw(demand)
    return volumes * WATER_HEAT_CAPACITY * (demand.delivery_temperature - mains) + demand.return_loss * HOUR


def _available(loop: SteadyLoop, exposure: Exposure, year: Year, index: int) -> Floats:
    """Give the heat that the loop would bring to the tank in each hour if it ran, W."""
    return loop.conductance * np.maximum(loop.source(exposure) - year.hours("bottom", index), 0)


def _on_its_curve(loop: SteadyLoop, exposure: Exposure, year: Year, index: int) -> Exposure:
    """Correct the light for a2, at the fluid temperatures that the straight line gave."""
    _, inlet, outlet = loop.temperatures(exposure, _available(loop, exposure, year, index))
    over_air = np.maximum((inlet + outlet) / 2, year.hours("bottom", index)) - exposure.air
    return replace(exposure, effective=exposure.effective - loop.plant.rating.light_lost(over_air))


def _heat_dump(loop: SteadyLoop, exposure: Exposure, year: Year, index: int) -> tuple[Floats, float]:
    """Give each month's hours in which a dump takes all that the full tank cannot, and the year's heat, J."""
    capacity = loop.plant.circuit.dump_capacity
    if not capacity:
        return np.zeros(12), 0.0
    heat = _available(loop, exposure, year, index)
    hours = (year.hours("called", index) - year.hours("duty", index)) * (heat <= capacity)
    return by_month(hours), float((hours * heat).sum()) * HOUR


def _energies(loop: SteadyLoop, months: dict[str, Floats]) -> tuple[dict[str, Floats], float | None]:
    """Balance each month, and find the operating threshold. The loop is linear, so its means suffice."""
    plant, duty = loop.plant, months["duty"]
    layer, hours = plant.store.volume * WATER_HEAT_CAPACITY / tank.LAYERS, np.maximum(duty, 1e-12)
    light = months["light"] / hours
    running = Exposure(light, 0 * light, light, months["air"] / hours)
    bottom, inlet, outlet = loop.temperatures(running, months["charge"] * layer / hours / HOUR)
    pipe_loss = loop.pipe_loss(running, inlet, outlet)
    energies = {
        "solar": months["useful"] * layer,
        "collected": plant.circuit.collector_rate * (outlet - inlet) * duty * HOUR,
        "pipe_loss": pipe_loss * duty * HOUR + months["warming"] * layer,
        "tank_loss": months["lost"] * layer,
        "excess": (months["taken"] - months["useful"]) * layer,
        "stored": months["stored"] * layer,
    }
    if not duty.any():
        return energies, None
    means = np.array([inlet - running.air, inlet - bottom, pipe_loss]) @ duty / duty.sum()
    return energies, operating_threshold(loop, *means.tolist())


def operating_threshold(loop: SteadyLoop, over_air: float, over_tank: float, pipe_loss: float) -> float:
    """Find the least sunshine that is worth collecting, W/m2: equation 4 of the CSU Solar House III report.

    (FR UL / FR ta) x (inlet - air + control + (pipe loss + the pumps' fuel) / (A FR UL)), for an inlet
    `over_air` and `over_tank` (K). The control term is what the mean of the two differentials asks beyond
    `over_tank`.
    """
    plant, rating = loop.plant, loop.rating
    control = max(0.0, (plant.on_differential + plant.off_differential) / 2 - over_tank)
    spent = pipe_loss + ELECTRICITY_AS_HEAT * plant.circuit.pump_power
    return max(0.0, over_air + control + spent / (plant.area * rating.slope)) / rating.stagnation_rise
