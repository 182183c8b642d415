"""Tanks and pumps, by duty and standard size. Nothing here is a maker's data."""

import math
from dataclasses import dataclass

from preheat.generators.designs.text.figures import Figures, up, value_of
from preheat.network import volumes
from preheat.network.loop import Loop
from preheat.network.parts import Node
from preheat.network.pumping import pump_duty
from preheat.rules.limits import LimitsInForce
from preheat.schema.design import Design
from preheat.schema.units import (
    HEAD,
    PRESSURE,
    VOLUME,
    VOLUME_PER_AREA,
)

# Gallons and litres.
STANDARD_TANKS: dict[str, tuple[int, ...]] = {
    "ip": (50, 65, 80, 100, 120, 150, 175, 200, 250, 300, 350, 400, 500, 600, 750, 900, 1000, 1250, 1500,
           1750, 2000, 2500, 3000, 3500, 4000, 4500, 5000, 6000),
    "si": (200, 250, 300, 400, 500, 600, 750, 900, 1000, 1250, 1500, 1750, 2000, 2500, 3000, 3500, 4000,
           5000, 6000, 7500, 9000, 10000, 12000, 15000, 17500, 20000, 22500),
}  # fmt: skip
STANDARD_EXPANSION_TANKS: dict[str, tuple[int, ...]] = {
    "ip": (10, 13, 23, 37, 53, 79, 106, 132, 158, 211, 264, 317, 370, 422, 528, 660, 792, 1056, 1320, 1980),
    "si": (35, 50, 85, 140, 200, 300, 400, 500, 600, 800, 1000, 1200, 1400, 1600, 2000, 2500, 3000, 4000,
           5000, 7500),
}  # fmt: skip
_SLENDERNESS = 2.5  # height over diameter: tall enough to stratify, and no taller
_PRESSURE_STEPS = {"ip": 1, "si": 5}
_PUMP_MARGIN = 1.1
_IN_HAND = 1.02  # for pipe that moves when the room is laid out again round the real expansion tank


@dataclass(frozen=True)
class Cylinder:
    volume: float
    diameter: float
    height: float


@dataclass(frozen=True)
class SizedExpansionTank:
    """An expansion tank, with its figures as the file writes them."""

    shell: Cylinder
    acceptance_volume: str
    fill_pressure: str
    precharge: str


def storage_tank(area: float, tallest: float, figures: Figures, limits: LimitsInForce) -> Cylinder:
    """The standard size nearest the middle of the UFC's range for `area`, m2 (4-3.2)."""
    least, most = (
        area * limits.least("storage_per_area", VOLUME_PER_AREA),
        area * limits.most("storage_per_area", VOLUME_PER_AREA),
    )
    middle = (least + most) / 2
    fitting = [volume for volume in _standard(STANDARD_TANKS, figures) if least <= volume <= most]
    volume = min(fitting, key=lambda each: abs(each - middle), default=min(most, _rounded(middle, figures)))
    return _upright(volume, tallest, figures)


def expansion_tank(
    design: Design, loop: Loop, tallest: float, figures: Figures, limits: LimitsInForce
) -> SizedExpansionTank:
    """By UFC 4.4.1.4, with each pressure in the middle of its range.

    The acceptance volume also holds what enters the tank at filling, which the UFC leaves out.
    """
    (node,) = loop.expansion_tanks
    step = _PRESSURE_STEPS[figures.units]
    fill_text = figures.stepped(
        volumes.static_head(design, loop, node) + limits.middle("top_pressure", PRESSURE), PRESSURE, step
    )
    fill = value_of(fill_text, PRESSURE)
    precharge_text = figures.stepped(fill - limits.middle("precharge_margin", PRESSURE), PRESSURE, step)
    precharge = value_of(precharge_text, PRESSURE)
    boiled = volumes.acceptance_volume(design, loop)
    usable = volumes.usable_share(precharge, fill, volumes.lowest_relief_setting(loop) or 0.0)
    # Where the pressures leave no room, any size will do to show the checker so.
    needed = _IN_HAND * (volumes.total_volume(boiled, usable) if usable else boiled)
    volume = next(
        (each for each in _standard(STANDARD_EXPANSION_TANKS, figures) if each >= needed),
        _rounded(needed, figures),
    )
    accepted = _IN_HAND * boiled + volume * volumes.filled_share(precharge, fill)
    acceptance = figures.stepped(min(accepted, volume), VOLUME, 1, up)
    return SizedExpansionTank(_upright(volume, tallest, figures), acceptance, fill_text, precharge_text)


def pump_head(design: Design, loop: Loop, pump: Node, figures: Figures) -> str:
    """The UFC's head (4.4.1.6.2) or that of the real fluid when cold, whichever is more, with a margin."""
    duty = pump_duty(design, loop, pump)
    valves = max(0.0, duty.typical_valve_drop - duty.fitting_allowance) * duty.correction
    head = _PUMP_MARGIN * max(duty.needed_head, duty.system_head(duty.flow))
    return figures.text(max(head, _IN_HAND * (duty.needed_head + valves)), HEAD, 2, up)


def _standard(sizes: dict[str, tuple[int, ...]], figures: Figures) -> list[float]:
    return [VOLUME.to_si(size, VOLUME.unit(figures.units)) for size in sizes[figures.units]]


def _rounded(volume: float, figures: Figures) -> float:
    return value_of(figures.text(volume, VOLUME, 2, up), VOLUME)


def _upright(volume: float, tallest: float, figures: Figures) -> Cylinder:
    """The slimmest, in steps of half a module, that is neither too slender nor too tall."""
    grid = figures.grid
    slim, low = (
        (volume / (math.pi / 4) / _SLENDERNESS) ** (1 / 3),
        math.sqrt(volume / (math.pi / 4) / grid.down(tallest)),
    )
    diameter = up(2 * max(slim, low) / grid.module) * grid.module / 2
    return Cylinder(volume, diameter, grid.up(volume / (math.pi / 4 * diameter**2)))
