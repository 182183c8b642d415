"""A sizing as JSON. Numbers are unrounded, shares run from 0 to 1, and what a method cannot tell is null."""

from dataclasses import asdict
from typing import Any

from preheat.generators.reports.sizing.tables import IRRADIANCE, nearby_areas
from preheat.schema.design import FORMAT
from preheat.schema.units import AREA, DAILY_VOLUME, ENERGY, TEMPERATURE, VOLUME, Dimension, Units
from preheat.sizing.area import Sizing
from preheat.sizing.needs import heats_water
from preheat.sizing.study import Outcome
from preheat.thermal.load import daily_volume
from preheat.thermal.results import Balance


def sizing_json(sizing: Sizing, units: Units | None = None) -> dict[str, Any]:
    units = units or sizing.design.units
    performance, study, weather = sizing.performance, sizing.study, sizing.weather
    operation, year = performance.operation, performance.year
    water = heats_water(sizing.design)
    return {
        "format": FORMAT,
        "file": sizing.design.source.file,
        "method": sizing.method,
        "basis": sizing.basis,
        **_quantity("area", sizing.area, AREA, units),
        "solar_fraction": sizing.solar_fraction,
        "pump_energy": _in(year.pump_energy, ENERGY, units),
        "energy_unit": ENERGY.unit(units),
        "pump_hours": performance.pump_hours,
        "pump_share": year.pump_share,
        "stagnation_hours": operation.stagnation_hours if operation else None,
        "heat_dumped": _in(operation.dumped if operation else None, ENERGY, units),
        "system_efficiency": year.system_efficiency,
        **_quantity("operating_threshold", operation.threshold if operation else None, IRRADIANCE, units),
        "tilt": sizing.tilt,
        "azimuth": study.mounting.azimuth,
        **_quantity("storage", sizing.storage if study.models_a_tank else None, VOLUME, units),
        **_quantity("daily_volume", daily_volume(sizing.design.load) if water else None, DAILY_VOLUME, units),
        **_quantity(
            "delivery_temperature", study.demand.delivery_temperature if water else None, TEMPERATURE, units
        ),
        "weather": {name: getattr(weather, name) for name in ("name", "source", "latitude", "longitude")},
        "annual": _balance(year, units),
        "monthly": _months(sizing, units),
        "life_cycle": _life_cycle(sizing),
        "best": _point(study.best, units) if study.best else None,
        "curve": [_point(each, units) for each in nearby_areas(sizing)] if study.best else None,
        "shortfall": sizing.shortfall.show(units) if sizing.shortfall else None,
        "cautions": [note.show(units) for note in sizing.cautions],
        "assumptions": [note.show(units) for note in sizing.assumptions],
    }


def _in(value: float | None, dimension: Dimension, units: Units) -> float | None:
    # Twelve figures drop the dust of converting to SI and back, so 868 ft2 comes out as 868.
    return None if value is None else float(f"{dimension.from_si(value, units):.12g}")


def _quantity(name: str, value: float | None, dimension: Dimension, units: Units) -> dict[str, Any]:
    return {name: _in(value, dimension, units), f"{name}_unit": dimension.unit(units)}


def _balance(balance: Balance, units: Units) -> dict[str, Any]:
    energies = {**asdict(balance), "backup": balance.backup}
    return {"solar_fraction": balance.solar_fraction} | {
        name: _in(energy, ENERGY, units) for name, energy in energies.items()
    }


def _months(sizing: Sizing, units: Units) -> list[dict[str, Any]]:
    performance = sizing.performance
    months = [{"month": number, **_balance(each, units)} for number, each in enumerate(performance.months, 1)]
    for month, point in zip(months, performance.chart, strict=False):
        month |= asdict(point) if point else {"x": None, "y": None, "in_range": None}
    for month, ratio in zip(months, performance.load_ratios, strict=False):
        month["solar_load_ratio"] = ratio
    return months


def _life_cycle(sizing: Sizing) -> dict[str, Any] | None:
    cost = sizing.life_cycle
    return {"savings": cost.savings, "sir": cost.sir, **asdict(cost)} if cost else None


def _point(outcome: Outcome, units: Units) -> dict[str, Any]:
    return {
        "area": _in(outcome.area, AREA, units),
        "solar_fraction": outcome.solar_fraction,
        "savings": outcome.savings,
    }
