"""A sizing's figures as words and tables, for the terminal and for reports alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from preheat.schema.units import (
    ANGLE,
    AREA,
    AREA_PRICE,
    BTU,
    DAILY_VOLUME,
    ENERGY,
    FOOT,
    HOUR,
    KWH,
    PERCENT,
    TEMPERATURE,
    VOLUME,
    VOLUME_PER_AREA,
    Dimension,
    Units,
    show_number,
)
from preheat.sizing.area import Sizing
from preheat.sizing.needs import heats_water
from preheat.sizing.study import Outcome
from preheat.thermal.exposure import Mounting
from preheat.thermal.load import daily_volume
from preheat.thermal.months import HOURS, MONTH_NAMES
from preheat.thermal.results import Balance

IRRADIANCE = Dimension(
    "irradiance", {"Btu/h-ft2": BTU / HOUR / FOOT**2, "W/m2": 1.0}, "Btu/h-ft2", "W/m2", "800 W/m2"
)
METHOD_NAMES = {"hourly": "hourly model", "fchart": "f-chart method", "slr": "solar-load ratio method"}
_WHY = {
    "design": "as designed",
    "given": "as asked",
    "calculated-area": "the brief's calculated area",
    "target": "for the target solar fraction",
    "best-savings": "for the best life-cycle savings",
}
_BALANCE = {
    "collected": "Collected",
    "pipe_loss": "Pipes",
    "tank_loss": "Tank",
    "excess": "Excess",
    "stored": "Stored",
}

Lines = list[tuple[str, str]]  # label and value


@dataclass(frozen=True)
class Table:
    """The first column names the row, and the rest are numbers. `key` explains the headings."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    key: str = ""


def title(sizing: Sizing) -> str:
    project = sizing.design.project
    name = project.name or Path(sizing.design.source.file).name
    return f"{name} ({project.number})" if project.number else name


def percent(share: float | None, decimals: int = 0) -> str:
    return "-" if share is None else f"{_fixed(100 * share, decimals)} %"


def money(amount: float) -> str:
    return _fixed(amount, 0)


def _fixed(number: float, decimals: int) -> str:
    return f"{number:z,.{decimals}f}"


def result_lines(sizing: Sizing, units: Units) -> Lines:
    year, operation, area = sizing.performance.year, sizing.performance.operation, sizing.area
    count, each = area / sizing.study.least_area, AREA.show(sizing.study.least_area, units)
    why = "the nearest to the brief" if sizing.shortfall else _WHY[sizing.basis]
    pumping = (
        f"{_fixed(year.pump_energy / KWH, 0)} kWh a year, in {_fixed(sizing.performance.pump_hours, 0)} h"
    )
    lines = [
        ("Area", f"{AREA.show(area, units)} of aperture, {why}"),
        ("Collectors", f"{show_number(round(count, 1))} of {each}"),
        ("Solar fraction", percent(sizing.solar_fraction, 1)),
        ("Solar heat", f"{ENERGY.show(year.solar, units)} a year, of {ENERGY.show(year.load, units)} needed"),
        (
            "Pumps",
            pumping + (f": {percent(year.pump_share, 1)} of the heat collected" if year.collected else ""),
        ),
    ]
    if operation and operation.dumped:
        lines.append(("Heat dumped", f"{ENERGY.show(operation.dumped, units)} a year"))
    if operation:
        hottest = _degrees(operation.hottest, units)
        lines.append(
            ("Stagnation", f"{_fixed(operation.stagnation_hours, 0)} h a year; the tank reaches {hottest}")
        )
        lines.append(
            ("Efficiency", f"{percent(year.system_efficiency)} of the sunshine, net of losses and pumping")
        )
        if operation.threshold is not None:
            lines.append(
                (
                    "Threshold",
                    f"{IRRADIANCE.show(operation.threshold, units, 2)}, below which pumping does not pay",
                )
            )
    return lines


def _degrees(temperature: float, units: Units) -> str:
    return f"{_fixed(TEMPERATURE.from_si(temperature, units), 0)} {TEMPERATURE.unit(units)}"


def basis_lines(sizing: Sizing, units: Units) -> Lines:
    weather, study, latitude = sizing.weather, sizing.study, sizing.weather.latitude or 0.0
    place = f"{show_number(abs(latitude), 4)} {'S' if latitude < 0 else 'N'}"
    if weather.longitude is not None:
        place += (
            f", {show_number(abs(round(weather.longitude, 2)), 5)} {'W' if weather.longitude < 0 else 'E'}"
        )
    source = f"{'' if weather.hours is None else 'the '}{weather.source}"
    lines, demand = [("Weather", f"{weather.name} ({place}), from {source}")], study.demand
    if heats_water(sizing.design):
        volume = DAILY_VOLUME.show(daily_volume(sizing.design.load), units)
        lines.append(("Hot water", f"{volume} at {TEMPERATURE.show(demand.delivery_temperature, units)}"))
    if demand.return_loss:
        lines.append(("Recirculation", f"{ENERGY.show(demand.return_loss * HOURS * HOUR, units)} a year"))
    if demand.space_heating:
        lines.append(("Space heating", f"{ENERGY.show(sum(demand.space_heating), units)} a year"))
    array = [_facing(each, latitude, units) for each in study.mountings]
    shade = percent(float(study.exposure.shaded.sum() / max(study.exposure.incident.sum(), 1.0)), 1)
    if any(each.skyline for each in study.mountings):
        array.append(f"shade takes {shade} of the sunshine")
    elif any(each.rear_rows for each in study.mountings):
        array.append(f"rows shade {shade} of the sunshine")
    lines.append(("Array", "; ".join(array)))
    if study.models_a_tank:
        ratio = VOLUME_PER_AREA.show(sizing.storage / sizing.area, units)
        lines.append(("Storage", f"{VOLUME.show(sizing.storage, units)}, {ratio}"))
    return lines


def _facing(mounting: Mounting, latitude: float, units: Units) -> str:
    facing = "north" if latitude < 0 else "south"
    if mounting.azimuth:
        side = "west" if mounting.azimuth > 0 else "east"
        facing = f"{ANGLE.show(abs(mounting.azimuth), units)} {side} of {facing}"
    share = f"{percent(mounting.share)} " if mounting.share < 1 else ""
    return f"{share}tilted {ANGLE.show(mounting.tilt, units)}, facing {facing}"


def cost_lines(sizing: Sizing, units: Units) -> Lines:
    """List the life-cycle cost, which is empty where the design gives no prices."""
    cost, prices, best = sizing.life_cycle, sizing.study.prices, sizing.study.best
    if cost is None or prices is None or best is None:
        return []
    rate = AREA_PRICE.show(prices.area_cost, units).replace(" /", " per ")
    sums = [cost.first_cost, cost.fuel_saved, cost.pumping, cost.maintenance, cost.savings]
    first, fuel, pumping, upkeep, savings = (
        money(each).rjust(max(len(money(s)) for s in sums)) for each in sums
    )
    period = f"{prices.years} years at a real discount rate of {PERCENT.show(prices.discount_rate, units)}"
    lines = [
        ("Study", f"{period}; energy prices change {PERCENT.show(prices.escalation, units)} a year"),
        ("Fuel saved", fuel),
        ("First cost", f"{first}  ({money(prices.fixed_cost)} and {rate})"),
        ("Pumping", pumping),
        ("Maintenance", upkeep),
        ("Net savings", savings),
        ("SIR", "-" if cost.sir is None else f"{_fixed(cost.sir, 2)} (savings-to-investment ratio)"),
        (
            "Payback",
            "not within the study" if cost.payback is None else f"{cost.payback:.1f} years, discounted",
        ),
    ]
    if sizing.basis != "best-savings":
        found = f"{AREA.show(best.area, units)}, which saves {money(best.savings)}"
        found += f" at a solar fraction of {percent(best.solar_fraction)}"
        lines.append(("Best area", found if best.savings > 0 else "none; every area loses money"))
    return lines


def monthly_table(sizing: Sizing, units: Units) -> Table:
    """Tabulate the months and the year, with the energy balance or the monthly method's own figures."""
    performance, unit = sizing.performance, ENERGY.unit(units)
    decimals = 0 if units == "si" else 1 + (ENERGY.from_si(performance.year.load, units) < 100)

    def energies(balance: Balance, *names: str) -> list[str]:
        return [_fixed(ENERGY.from_si(getattr(balance, name), units), decimals) for name in names]

    rows, points = [], [*performance.chart, None]
    for index, balance in enumerate([*performance.months, performance.year]):
        if performance.chart:
            point = points[index]
            middle = [f"{point.x:.2f}", f"{point.y:.2f}"] if point else ["", ""]
        elif performance.load_ratios:
            ratio = [*performance.load_ratios, None][index]
            middle = ["" if ratio is None else f"{ratio:.2f}"]
        else:
            middle = energies(balance, *_BALANCE)
        ends = energies(balance, "solar", "backup", "load")
        name = [*MONTH_NAMES, "Year"][index][: 3 + (index == 12)]
        rows.append([name, *energies(balance, "incident"), *middle, *ends, percent(balance.solar_fraction)])
    if performance.chart:
        headings, key = ["X", "Y"], "X and Y are f-chart's loss and gain groups, after its corrections."
    elif performance.load_ratios:
        headings = ["SLR"]
        key = "SLR is the sun over the load. The method is fitted to years, so a month's share is rough."
    else:
        headings = list(_BALANCE.values())
        key = (
            "Solar is the heat collected, less what the pipes and tank lose, what leaves in water "
            "hotter than is wanted, and what stays stored."
        )
    return Table(
        f"Monthly energy, {unit}", ["", "Sun", *headings, "Solar", "Backup", "Load", "Fraction"], rows, key
    )


def nearby_areas(sizing: Sizing) -> list[Outcome]:
    """Give the curve around the chosen area and the best one, with both on it."""
    study = sizing.study
    marked = [sizing.outcome, *([study.best] if study.best else [])]
    reach = max(2.2 * max(each.area for each in marked), study.curve[min(9, len(study.curve) - 1)].area)
    by_area = {round(each.area, 6): each for each in [*study.curve, *marked] if each.area <= reach}
    return [by_area[area] for area in sorted(by_area)]
