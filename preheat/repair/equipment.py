"""Remedies that re-size a tank or an exchanger, and keep its figures in agreement."""

import math
from collections.abc import Iterator
from typing import Any

from preheat.generators.designs.system.equipment import STANDARD_EXPANSION_TANKS, STANDARD_TANKS
from preheat.model.exchangers import rated_hot_outlet
from preheat.network import volumes
from preheat.network.loop import Loop
from preheat.network.parts import Node
from preheat.network.pumping import curve_of
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.schedule import Schedule
from preheat.repair.wording import figure
from preheat.schema.units import (
    MASS,
    PRESSURE,
    RATIO,
    TEMPERATURE,
    VOLUME,
)

_IN_HAND = 1.05  # for the rounding of the pressures, and for small changes of the piping


def _ways_to_grow(node: Node, volume: float) -> tuple[str, ...]:
    """Keep the height first, since the pipes meet the top, unless that leaves the vessel squat or thin."""
    height = getattr(node.component, "height", None)
    slenderness = height / math.sqrt(volume / height / (math.pi / 4)) if height else 2
    return ("height", "diameter", "shape") if 1.2 <= slenderness <= 4 else ("shape", "diameter", "height")


@remedy(Stage.STORAGE, "storage_per_area", "heating_storage_per_area")
def _storage(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Re-size alike every tank that may change, to the standard size nearest to what it was."""
    system, limits = breach.item, breach.comparison.limits
    area = draft.facts.collector_area(system.banks)
    tanks = [draft.network.node(tag, "bottom") for tag in system.heated_tanks]
    free = [
        each for each in tanks if not draft.lock_on([Edit("set", ("components", each.tag, "volume"))])
    ] or tanks
    fixed = sum(each.stated("volume") for each in tanks if each not in free)
    least, most = ((each * area - fixed) / len(free) for each in (limits.min or 0.0, limits.max or math.inf))
    first = Schedule(draft, free[0])
    shell = math.pi / 4 * (first.stated.diameter or 0) ** 2 * (first.stated.height or 0)
    near = shell if least <= shell <= most else first.stated.volume
    standard = sorted(
        (each for each in first.standard(STANDARD_TANKS) if least <= each <= most),
        key=lambda v: abs(v - near),
    )
    (step,) = first.standard({"ip": (10,), "si": (50,)})  # where no standard size will do
    for volume in [*standard[:1], *([math.ceil(least / step) * step, 1.01 * least] if least > 0 else [])]:
        for keep in _ways_to_grow(free[0], volume):
            schedules = [Schedule(draft, each) for each in free]
            for each in schedules:
                each.set("volume", volume, VOLUME, "near", 3)
                before = len(each.edits)
                each.fit_shell(volume, keep)
                if each.stated.empty_weight and len(each.edits) > before:
                    each.set(
                        "empty_weight", each.stated.empty_weight * (volume / shell) ** (2 / 3), MASS, "up"
                    )
            weighed = any(edit.path[-1] == "empty_weight" for each in schedules for edit in each.edits)
            advice = " The weight is scaled from the old one; confirm it with the maker." if weighed else ""
            sentence = " ".join(each.proposal().sentence for each in schedules) + advice
            yield Proposal(sentence, [edit for each in schedules for edit in each.edits])


@remedy(Stage.STORAGE, "exchanger_effectiveness")
def _exchanger(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    schedule, least = Schedule(draft, breach.item), breach.comparison.limits.min or 0.0
    if schedule.stated.effectiveness is not None and schedule.stated.effectiveness < least:
        schedule.set("effectiveness", least, RATIO, "up")
    if schedule.stated.hot_outlet is not None and schedule.stated.hot_outlet > rated_hot_outlet(least):
        schedule.set("hot_outlet", rated_hot_outlet(least), TEMPERATURE, "down")
    yield schedule.proposal(" Select an exchanger for this, and confirm its pressure drops.")


@remedy(Stage.EQUIPMENT, "top_pressure", "precharge_margin")
def _fill_pressure(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Put each pressure in the middle of its range."""
    tank, limits = breach.item, draft.facts.limits
    for digits in (2, 3):
        schedule, fill = Schedule(draft, tank), tank.stated("fill_pressure")
        if breach.measure == "top_pressure":
            head = fill - float(breach.comparison.reading.value or 0)
            fill = schedule.set(
                "fill_pressure", head + limits.middle("top_pressure", PRESSURE), PRESSURE, "near", digits
            )
        precharge = schedule.stated.precharge
        if precharge is not None and not limits.allows(fill - precharge, "precharge_margin", PRESSURE):
            schedule.set(
                "precharge", fill - limits.middle("precharge_margin", PRESSURE), PRESSURE, "near", digits
            )
        yield schedule.proposal()


@remedy(Stage.EQUIPMENT, "acceptance_volume", "expansion_volume")
def _expansion_tank(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Take the next standard size, with an acceptance volume that also holds what enters at filling."""
    loop: Loop = breach.item
    boiled = volumes.acceptance_volume(draft.design, loop)
    for tank in loop.expansion_tanks:
        others = [each for each in loop.expansion_tanks if each is not tank]
        stated: Any = tank.component
        filled, total = 0.0, 0.0
        if None not in (stated.precharge, stated.fill_pressure):
            filled = volumes.filled_share(stated.precharge, stated.fill_pressure)
            usable = volumes.usable_share_of(loop.expansion_tanks, volumes.lowest_relief_setting(loop) or 0.0)
            total = volumes.total_volume(boiled, usable) if usable > 0 else 0.0
        total -= sum(each.stated("volume") for each in others)
        share = boiled - sum(
            each.stated("acceptance_volume") - filled * each.stated("volume") for each in others
        )
        least = max(total, share / max(1 - filled, 0.1))
        for keep in _ways_to_grow(tank, least) if least > 0 else ():
            schedule, volume = Schedule(draft, tank), stated.volume
            if volume and volume < least:
                larger = next(
                    (each for each in schedule.standard(STANDARD_EXPANSION_TANKS) if each >= least), None
                )
                volume = schedule.set("volume", larger or least, VOLUME, "up", 4 if larger else 2)
                schedule.fit_shell(volume, keep)
            accepted = share + filled * (volume or 0.0)
            if stated.acceptance_volume and stated.acceptance_volume < accepted:
                schedule.set("acceptance_volume", accepted, VOLUME, "up")
            yield schedule.proposal()


def new_expansion_tank(draft: Draft, loop: Loop, static_head: float) -> dict[str, str]:
    """Schedule the tank that a loop lacks, by UFC 4.4.1.4."""
    limits = draft.facts.limits
    fill = static_head + limits.middle("top_pressure", PRESSURE)
    precharge = fill - limits.middle("precharge_margin", PRESSURE)
    relief = volumes.lowest_relief_setting(loop) or limits.most("relief_setting", PRESSURE)
    boiled = _IN_HAND * volumes.acceptance_volume(draft.design, loop)
    least = volumes.total_volume(boiled, max(volumes.usable_share(precharge, fill, relief), 0.1))
    sizes = (
        VOLUME.to_si(each, VOLUME.unit(draft.design.units))
        for each in STANDARD_EXPANSION_TANKS[draft.design.units]
    )
    volume = next((each for each in sizes if each >= least), least)
    accepted = boiled + volume * volumes.filled_share(precharge, fill)
    return {
        "style": "bladder",
        "bladder": "EPDM",
        "acceptance_volume": figure(draft, accepted, VOLUME, None, "up"),
        "volume": figure(draft, volume, VOLUME, None, "near", 4),
        "fill_pressure": figure(draft, fill, PRESSURE, None, "near"),
        "precharge": figure(draft, precharge, PRESSURE, None, "near"),
    }


@remedy(Stage.EQUIPMENT, "drainback_tank_volume")
def _drainback_tank(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    tank = draft.named(breach.comparison.reading.parts[0])
    if tank:
        schedule, least = Schedule(draft, tank), _IN_HAND * (breach.comparison.limits.min or 0.0)
        schedule.fit_shell(schedule.set("volume", least, VOLUME, "up"), "height")
        yield schedule.proposal()


@remedy(Stage.EQUIPMENT, "values_agree")
def _agreement(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Trust the figure that the rules judge, and make the others agree with it."""
    section, keys = breach.item.section, breach.item.keys
    node = draft.named(str(section[1])) if section[0] == "components" and len(section) == 2 else None
    if node is None:
        return
    if "diameter" in keys:
        for keep in ("height", "diameter", "shape"):
            schedule = Schedule(draft, node)
            schedule.fit_shell(node.stated("volume"), keep)
            yield schedule.proposal(" It now holds its stated volume.")
    elif "acceptance_volume" in keys:
        schedule = Schedule(draft, node)
        schedule.set("acceptance_volume", node.stated("volume"), VOLUME, "down", 4)
        yield schedule.proposal()
    elif "power" in keys:
        schedule = Schedule(draft, node)
        schedule.fit_motor(curve_of(node))
        yield schedule.proposal(" Confirm the curve, which the old motor could not drive.")
