"""Tanks and pumps, by duty and standard size. Nothing here is a maker's data."""

import math
from dataclasses import dataclass, replace
from typing import Any

from preheat.generators.designs.geometry.axes import SNAP
from preheat.generators.designs.refusal import NoDesignError
from preheat.generators.designs.text.figures import Figures, down, up, value_of
from preheat.network import volumes
from preheat.network.fluid import water
from preheat.network.loop import Loop
from preheat.network.pumping import pump_duty
from preheat.rules.limits import LimitsInForce
from preheat.schema.design import Design
from preheat.schema.files.writer import Noted
from preheat.schema.plant import MOST_TANKS
from preheat.schema.units import (
    FLOW,
    GRAVITY,
    HEAD,
    HEAT_RATE,
    LENGTH,
    PRESSURE,
    PSI,
    VOLUME,
    VOLUME_PER_AREA,
)
from preheat.sizing.typical import HIGH_LIMIT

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
_MOTORS = {
    "ip": ("hp", 745.7, (0.04, 0.08, 0.125, 0.17, 0.25, 0.33, 0.5, 0.75, 1, 1.5, 2, 3, 5, 7.5, 10)),
    "si": (
        "kW",
        1000.0,
        (0.04, 0.06, 0.09, 0.12, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5),
    ),
}
_PUMP_EFFICIENCY = 0.45
_SLENDERNESS = 2.5  # height over diameter: tall enough to stratify, and no taller
_PRESSURE_STEPS = {"ip": 1, "si": 5}
_PUMP_MARGIN = 1.1
_IN_HAND = 1.02
# For pipe that moves when the room is laid out again round the real expansion tank.
_ROUTE_MARGIN = 1.08
_REROUTED = 0.03  # of the loop's pipe volume
_SHORTEST = 3  # modules
_HIGHEST_MAINS = 80 * PSI  # above which plumbing codes call for a reducing valve
_REGULATED = 70 * PSI
_LEAST_USABLE = 0.15
_FILLED_SHARE = 0.8  # of a drainback tank, at rest
_DRAINED_SHARE = 0.6
_NIGHTLY_HEAT = 4.19e6 * 45 / (8 * 3600)  # W/m3, to take water from 15 C to 60 C in 8 h


@dataclass(frozen=True)
class Cylinder:
    volume: float
    diameter: float
    height: float


@dataclass(frozen=True)
class SizedVessel:
    """An expansion tank or a drainback tank, with its other figures as the file writes them."""

    shell: Cylinder
    facts: dict[str, Any]
    catch_volume: str = ""  # of the tank under a closed loop's relief valve


@dataclass(frozen=True)
class Envelope:
    """The door that a vessel must pass and the height that it must keep under, m."""

    figures: Figures
    door: float
    tallest: float

    def upright(self, volume: float) -> Cylinder:
        """Shape a vessel in steps of half a module: stout, unless it must be slim to pass the door."""
        grid, section = self.figures.grid, volume / (math.pi / 4)
        if grid.down(self.tallest) < _SHORTEST * grid.module:
            raise NoDesignError(
                ["The equipment room is too low for a tank with pipes over it."],
                ["Check equipment_room.ceiling_height, or choose a higher room."],
            )
        stout, low = (section / _SLENDERNESS) ** (1 / 3), math.sqrt(section / grid.down(self.tallest))
        halves = max(up(2 * low / grid.module), min(up(2 * stout / grid.module), self._widest))
        diameter = halves * grid.module / 2
        return Cylinder(volume, diameter, grid.up(section / diameter**2))

    def passes(self, shell: Cylinder) -> bool:
        return round(2 * shell.diameter / self.figures.grid.module) <= self._widest

    @property
    def _widest(self) -> int:
        """In half modules, with one to spare. A tank is insulated once it is in."""
        return down(2 * min(self.door + SNAP, 100) / self.figures.grid.module) - 1


def storage_tanks(
    area: float, count: int | None, envelope: Envelope, limits: LimitsInForce
) -> tuple[Cylinder, int]:
    """Choose the fewest equal tanks that pass the door, near the middle of the UFC's range (4-3.2).

    Raises NoDesignError where the brief's `count`, or any number, would not pass.
    """
    figures = envelope.figures
    for number in [count] if count else range(1, MOST_TANKS + 1):
        least, most = (
            area / number * pick("storage_per_area", VOLUME_PER_AREA) for pick in (limits.least, limits.most)
        )
        middle = (least + most) / 2
        fitting = [volume for volume in _standard(STANDARD_TANKS, figures) if least <= volume <= most]
        for volume in sorted(
            fitting or [min(most, _rounded(middle, figures))], key=lambda each: abs(each - middle)
        ):
            if envelope.passes(tank := envelope.upright(volume)):
                return tank, number
    across, door = (LENGTH.show(each, figures.units) for each in (tank.diameter, envelope.door))
    reason = f"The tanks would not pass the {door} door: with {number} to a system, each is {across} across."
    raise NoDesignError([reason], [*["Raise plant.tanks, or leave it out."] * bool(count), "Widen the door."])


def disinfection_heater(tank: Cylinder, figures: Figures) -> str:
    return figures.text(tank.volume * _NIGHTLY_HEAT, HEAT_RATE, 2, up)


def regulated_pressure(brief: Design) -> float | None:
    """Give the setting of the pressure-reducing valve, where the mains need one."""
    return _REGULATED if (brief.plant.mains.pressure or 0.0) > _HIGHEST_MAINS else None


def potable_expansion_tank(
    brief: Design, storage: float, envelope: Envelope, limits: LimitsInForce
) -> SizedVessel:
    """Size it to take the stored water's growth to the high limit, a tenth under the relief setting.

    Mains of no stated pressure are taken at the highest that needs no reducing valve.
    """
    figures, stated = envelope.figures, regulated_pressure(brief) or brief.plant.mains.pressure
    heated = storage + (brief.plant.heater.volume or 0.0)
    growth = _IN_HAND * heated * (water().density / water(HIGH_LIMIT).density - 1)
    mains, relief = stated or _HIGHEST_MAINS, 0.9 * limits.most("tank_relief_pressure", PRESSURE)
    usable = max(volumes.usable_share(mains, mains, relief), _LEAST_USABLE)
    facts: dict[str, Any] = {"acceptance_volume": Noted(figures.stepped(growth, VOLUME, 1, up), "at least")}
    facts |= {"precharge": figures.stepped(mains, PRESSURE)} if stated else {}
    facts["note"] = "For potable water. Precharge it to the pressure of the cold supply."
    return SizedVessel(envelope.upright(_next_vessel(growth / usable, figures)), facts)


def expansion_tank(design: Design, loop: Loop, envelope: Envelope, limits: LimitsInForce) -> SizedVessel:
    """Size it by UFC 4.4.1.4, with each pressure in the middle of its range.

    The acceptance volume also holds what enters the tank at filling, which the UFC leaves out.
    """
    (node,), figures = loop.expansion_tanks, envelope.figures
    step = _PRESSURE_STEPS[figures.units]
    fill_text = figures.stepped(
        volumes.static_head(design, loop, node) + limits.middle("top_pressure", PRESSURE), PRESSURE, step
    )
    fill = value_of(fill_text, PRESSURE)
    precharge_text = figures.stepped(fill - limits.middle("precharge_margin", PRESSURE), PRESSURE, step)
    precharge = value_of(precharge_text, PRESSURE)
    boiled = volumes.acceptance_volume(design, loop)
    boiled += _REROUTED * volumes.pipe_volume(loop.links)
    usable = volumes.usable_share(precharge, fill, volumes.lowest_relief_setting(loop) or 0.0)
    # Where the pressures leave no room, any size will do to show the checker so.
    volume = _next_vessel(_IN_HAND * (volumes.total_volume(boiled, usable) if usable else boiled), figures)
    accepted = _IN_HAND * boiled + volume * volumes.filled_share(precharge, fill)
    acceptance = figures.stepped(min(accepted, volume), VOLUME, 1, up)
    facts = {
        "acceptance_volume": Noted(acceptance, "at least; it includes what enters at filling"),
        "fill_pressure": fill_text,
        "precharge": precharge_text,
    }
    held = volumes.collector_volume(design, loop)
    catch = figures.stepped(held, VOLUME, 5 if figures.units == "ip" else 25, up)
    return SizedVessel(envelope.upright(volume), facts, catch)


def drainback_tank(design: Design, loop: Loop, envelope: Envelope, _: LimitsInForce) -> SizedVessel:
    """Size it to hold the whole loop's water at rest, with air above that and a reserve below."""
    figures, low = (
        envelope.figures,
        replace(envelope, tallest=envelope.tallest - envelope.figures.grid.module),
    )
    shell = low.upright(_next_vessel(_charge(design, loop) / _DRAINED_SHARE, figures))
    return SizedVessel(shell, {"fill_level": figures.text(_FILLED_SHARE * shell.height, LENGTH, 2)})


def pump_head(design: Design, loop: Loop, figures: Figures, *, lifts: bool = False) -> str:
    """Take the UFC's head (4.4.1.6.2) or that of the real fluid when cold, whichever is more, with a margin.

    A pump that `lifts` must also fill an empty array.
    """
    duty = pump_duty(design, loop, loop.pumps[0])
    valves = max(0.0, duty.typical_valve_drop - duty.fitting_allowance) * duty.correction
    head = max(
        _PUMP_MARGIN * max(duty.needed_head, duty.system_head(duty.flow)),
        _ROUTE_MARGIN * (duty.needed_head + valves),
    )
    if lifts:
        head += (
            (max(node.z or 0.0 for node in loop.nodes) - (loop.pumps[0].z or 0.0)) * water().density * GRAVITY
        )
    return figures.text(head, HEAD, 2, up)


def motor(flow: str, head: str, figures: Figures) -> str:
    """Choose the standard motor that drives a pump of modest efficiency at its duty."""
    unit, watts, sizes = _MOTORS[figures.units]
    needed = value_of(flow, FLOW) * value_of(head, HEAD) / _PUMP_EFFICIENCY / watts
    return f"{next((size for size in sizes if size >= needed), up(needed)):g} {unit}"


def _charge(design: Design, loop: Loop) -> float:
    return volumes.collector_volume(design, loop) + volumes.pipe_volume(loop.links)


def _next_vessel(needed: float, figures: Figures) -> float:
    return next(
        (each for each in _standard(STANDARD_EXPANSION_TANKS, figures) if each >= needed),
        _rounded(needed, figures),
    )


def _standard(sizes: dict[str, tuple[int, ...]], figures: Figures) -> list[float]:
    return [VOLUME.to_si(size, VOLUME.unit(figures.units)) for size in sizes[figures.units]]


def _rounded(volume: float, figures: Figures) -> float:
    return value_of(figures.text(volume, VOLUME, 2, up), VOLUME)
