"""Word what each part and pipe must be, for the schedules and the bill of materials."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from preheat.generators.drawings.part_status import is_existing
from preheat.generators.drawings.values import NOT_STATED, Values, capital, words
from preheat.model.totals import filled_weight
from preheat.network.fluid import water
from preheat.network.parts import Link, Node
from preheat.network.piping import Network
from preheat.schema.components import Component, StorageTank
from preheat.schema.fittings import Fitting
from preheat.schema.part_types import FITTING_TYPES
from preheat.schema.tube import ASTM_B88, STANDARDS, TubeSize
from preheat.schema.units import (
    AREA,
    FLOW,
    HEAD,
    HEAT_RATE,
    LENGTH,
    MASS,
    NUMBER,
    POWER,
    PRESSURE,
    PRESSURE_DROP,
    R_VALUE,
    RATIO,
    SHORT_LENGTH,
    TEMPERATURE,
    VOLUME,
    Dimension,
)

BY_MAKER = "by maker"  # for a figure that follows from the product chosen
_FRACTIONAL_MOTORS = ("1/40", "1/25", "1/20", "1/12", "1/8", "1/6", "1/4", "1/3", "2/5", "1/2", "3/4")
# The keys that equipment is ordered by, with their labels. One with no dimension is a word or a text.
_KEYS: dict[str, tuple[str, Dimension | None]] = {
    "style": ("style", None),
    "capacity": ("capacity", HEAT_RATE),
    "flow": ("flow", FLOW),
    "head": ("head", HEAD),
    "power": ("motor", POWER),
    "voltage": ("supply", None),
    "volume": ("volume", VOLUME),
    "area": ("area", AREA),
    "acceptance_volume": ("acceptance volume", VOLUME),
    "precharge": ("precharge", PRESSURE),
    "max_pressure": ("rated", PRESSURE),
    "set_temperature": ("set at", TEMPERATURE),
    "insulation": ("insulation", R_VALUE),
    "lining": ("lining", None),
    "location": ("location", None),
    "walls": ("walls", None),
    "fill_level": ("level at rest", LENGTH),
    "water_temperature": ("entering water", TEMPERATURE),
    "generator_temperature": ("generator water at least", TEMPERATURE),
    "effect": ("effect", None),
    "season": ("season", None),
    "rock_size": ("rock size", SHORT_LENGTH),
    "tank": ("in tank", None),
    "elements": ("live elements", None),
    "serves": ("serves", None),
    "normally": ("normally open to port", None),
    "cv": ("Cv", NUMBER),
    "material": ("material", None),
    "model": ("model", None),
}
_WORDS = ("style", "lining", "location", "material", "season", "elements")
_OWN_UNITS: dict[tuple[str, str], Callable[[Values, float | None], str]] = {
    ("fan", "flow"): Values.air_flow,
    ("rock-bed", "volume"): Values.bulk,
}
_ORDERED_BY = {
    "storage-tank": ("volume", "insulation", "lining", "location"),
    "heat-exchanger": ("style", "material"),
    "pump": ("flow", "power", "material"),
    "expansion-tank": ("style", "volume", "acceptance_volume", "precharge"),
    "mixing-valve": ("set_temperature",),
    "drainback-tank": ("volume",),
    "fan": ("flow", "power"),
    "rock-bed": ("volume", "rock_size"),
    "absorption-chiller": ("capacity",),
}


def line_size(node: Node) -> TubeSize | None:
    """Give the largest pipe at a fitting or a tee. None on a tank, or where no size is stated."""
    return max((pipe.size for pipe in node.pipes if pipe.size), default=None)


def pressure_drop(values: Values, drop: float | None) -> str:
    """Word a pressure drop no finer than a gauge reads it."""
    return values.of(drop, PRESSURE_DROP, digits=2)


def to_three_figures(values: Values, value: float, dimension: Dimension) -> float:
    """Round a value to three figures in the sheet's unit, and but for a flow or a ratio, to a tenth."""
    number = dimension.from_si(value, values.facts.units)
    number = number if dimension in (FLOW, RATIO) else round(number, 1)
    return dimension.to_si(float(f"{number:.3g}"), values.unit(dimension))


def estimated(values: Values, calculate: Callable[[], float], dimension: Dimension) -> str:
    """Word a calculated value for a schedule, with no false precision."""
    return values.cell(lambda: to_three_figures(values, calculate(), dimension), dimension)


def tank_weight(values: Values, tag: str, tank: StorageTank) -> str:
    """Word a tank's filled weight, or that of its water where the tank's own is not stated."""
    if tank.empty_weight is None and tank.volume is not None:
        contents = tank.volume * water().density
        return f"{estimated(values, lambda: contents, MASS)} plus the tank"
    return estimated(values, lambda: filled_weight(tank, tag), MASS)


def fitting_specification(fitting: Fitting, values: Values) -> str:
    """Word what a fitting states, and mark as missing whatever it cannot be bought without."""
    part, said = fitting.part, []
    needed = not fitting.existing
    settings = [
        values.of(value, dimension)
        for value, dimension, is_needed in (
            (fitting.set_pressure, PRESSURE, "set_pressure" in part.keys),
            (
                fitting.set_temperature,
                TEMPERATURE,
                part.senses_temperature or part.id in ("aquastat", "freeze-valve"),
            ),
        )
        if value is not None or (needed and is_needed and not part.is_unknown)
    ]
    if settings:
        said.append(f"set at {' and '.join(settings)}")
    if fitting.capacity is not None:
        said.append(f"capacity {values.of(fitting.capacity, HEAT_RATE)}")
    if fitting.discharge or (needed and part.relieves):
        said.append(f"discharge: {words(fitting.discharge)}")
    if fitting.rating is not None or (needed and fitting.type == "pressure-gauge"):
        said.append(f"rated {values.of(fitting.rating, PRESSURE)}")
    if fitting.operation or (needed and (part.vents or part.balances)):
        said.append(words(fitting.operation) if fitting.operation else f"operation {NOT_STATED}")
    if fitting.style or (needed and part.checks):
        said.append(f"{words(fitting.style)} type")
    if fitting.calibrated is not None:
        said.append("calibrated" if fitting.calibrated else "not calibrated")
    extras = (
        fitting.normally and f"normally {fitting.normally}",
        fitting.cv and f"Cv {fitting.cv:g}",
        fitting.shutoff and "tight shut-off",
        fitting.material and words(fitting.material),
        fitting.model and f"model {fitting.model}",
        fitting.note,
    )
    return ", ".join(str(each) for each in [fitting.existing and "existing", *said, *extras] if each)


def pipe_specification(pipe: Link, network: Network) -> str:
    run = pipe.run
    if network.is_duct(pipe):
        joints = {True: "sealed", False: "not sealed", None: f"sealing {NOT_STATED}"}[run.sealed]
        # Copper is the pipes', which the ducts inherit from `pipe`.
        return ", ".join(["duct", *[words(run.material)] * (run.material not in (None, "copper")), joints])
    standard = pipe.size.standard if pipe.size else run.standard or ASTM_B88
    said = [words(run.material) if run.material else f"material {NOT_STATED}"]
    copper = run.material in (None, "copper")
    if standard != ASTM_B88:
        said.append(STANDARDS.get(standard, standard))
    elif copper:
        said.append(f"type {run.tube_type}{'' if run.type else ' (assumed)'}")
    said += [f"solder {words(run.solder)}"] * copper
    return ", ".join(said + ["size provisional"] * run.provisional)


def insulation_specification(pipe: Link, values: Values) -> str:
    """Word a pipe's insulation. Only the collector loop gets hot enough to need its temperature ratings."""
    insulation, network = pipe.run.insulation, values.facts.network
    if insulation.value == 0 or pipe.discharge:
        return "none"
    said = [values.of(insulation.value, R_VALUE)]
    loop = network.loop_of(pipe)
    hot = loop is not None and loop.kind == "collector"
    outdoors = hot or any(tank.location == "outdoor" for tank in network.design.all_of(StorageTank).values())
    if hot and insulation.rating is not None:
        said.append(f"rated {values.of(insulation.rating, TEMPERATURE)}")
    if hot and insulation.rating_near_collectors is not None:
        said.append(f"{values.of(insulation.rating_near_collectors, TEMPERATURE)} near collectors")
    if outdoors and insulation.weatherproof is not None:
        said.append("weatherproof outdoors" if insulation.weatherproof else "not weatherproof")
    return ", ".join(said)


class FittingGroup(NamedTuple):
    """Fittings that one could order together."""

    name: str
    size: str  # of the line that they are in
    specification: str
    existing: bool
    tags: tuple[str, ...]


def fitting_groups(values: Values) -> list[FittingGroup]:
    """Group the fittings, in the order of their types and then of their sizes."""
    alike: dict[tuple[int, float, str, str, str, bool], list[str]] = {}
    for node in values.facts.network.fittings:
        assert node.fitting is not None
        size = line_size(node)
        order = (FITTING_TYPES.index(node.kind), size.nominal_inches if size else math.inf)
        named = capital(node.stated_name), values.size(size) if node.pipes else "on tank"
        stated = fitting_specification(node.fitting, values), is_existing(node)
        alike.setdefault((*order, *named, *stated), []).append(node.tag)
    return [FittingGroup(*key[2:], tuple(tags)) for key, tags in sorted(alike.items())]


def component_specification(component: Component, values: Values) -> str:
    """Word what a component is ordered by. A key that its type needs is marked where it is missing."""
    needed = () if component.existing else _ORDERED_BY.get(component.type, ())
    said = []
    for key, (label, dimension) in _KEYS.items():
        value = getattr(component, key, None)
        value = value.upper() if key == "normally" and value else value
        if value is not None or key in needed:
            shown = (
                values.of(value, dimension)
                if dimension
                else words(value and str(value))
                if key in _WORDS
                else value or NOT_STATED
            )
            write = _OWN_UNITS.get((component.type, key), motor if key == "power" else None)
            shown = write(values, value) if write else shown
            said.append(f"{shown} type" if key == "style" and value else f"{label} {shown}")
    return ", ".join(said)


def motor(values: Values, power: float | None) -> str:
    """Word a motor's power as it is sold: in fractions of a horsepower, or in watts."""
    if power is not None and values.facts.units == "ip":
        horsepower = POWER.from_si(power, "ip")
        for sold in _FRACTIONAL_MOTORS:
            is_rounded = math.isclose(horsepower, round(float(Fraction(sold)), 2), rel_tol=1e-3)  # 0.17 hp
            if is_rounded or math.isclose(horsepower, Fraction(sold), rel_tol=0.015):
                return f"{sold} hp"
        if abs(horsepower * 2 - round(horsepower * 2)) > 0.02:
            return f"{power:,.0f} W"
    return values.of(power, POWER)
