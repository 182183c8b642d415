"""Remedies that re-size a tank, an exchanger or a pump, and keep its figures in agreement."""

import math
from collections.abc import Iterator
from typing import Any

from preheat.generators.designs.system.equipment import _TANKS, _VESSELS
from preheat.model.exchangers import rated_hot_outlet
from preheat.model.phrases import listed
from preheat.network import volumes
from preheat.network.loop import Loop, discharge, pump_of
from preheat.network.parts import Node
from preheat.network.pumping import curve_of, head_at, pump_duty
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.settings import set_figure
from preheat.repair.wording import Rounding, figure
from preheat.schema import units
from preheat.schema.quantities import parse_quantity
from preheat.schema.units import (
    FLOW,
    HEAD,
    LENGTH,
    MASS,
    POWER,
    PRESSURE,
    RATIO,
    TEMPERATURE,
    VOLUME,
    Dimension,
)

_PUMP_MARGIN = 1.1
_PUMP_EFFICIENCY = 0.5  # a motor that would have to do better than this is too small
_HORSEPOWERS = (
    "1/25",
    "1/12",
    "1/8",
    "1/6",
    "1/4",
    "1/3",
    "1/2",
    "3/4",
    "1",
    "1.5",
    "2",
    "3",
    "5",
    "7.5",
    "10",
    "15",
)
_WATTS = (40, 60, 90, 120, 180, 250, 370, 550, 750, 1100, 1500, 2200, 3000, 4000, 5500, 7500, 11000)
_SHELL_TOLERANCE = 0.12  # heads and lining account for this much between a shell and its nominal volume


class _Schedule:
    """New figures for one component."""

    def __init__(self, draft: Draft, node: Node) -> None:
        self.draft, self.node = draft, node
        self.stated: Any = node.component
        self.edits: list[Edit] = []
        self.phrases: list[str] = []

    def written(self, *keys: str | int) -> Any:
        return self.draft.written("components", self.node.tag, *keys)

    def set_text(self, key: str, text: str) -> None:
        if text != (old := self.written(key)):
            self.edits.append(Edit("set", ("components", self.node.tag, key), text))
            self.phrases.append(f"{key.replace('_', ' ')} {f'from {old} ' if old else ''}to {text}")

    def set(self, key: str, value: float, dimension: Dimension, way: Rounding, digits: int = 2) -> float:
        """Write a figure, and return it as rounded."""
        text = figure(self.draft, value, dimension, self.written(key), way, digits)
        self.set_text(key, text)
        return parse_quantity(text, dimension)

    def proposal(self, advice: str = "") -> Proposal:
        return Proposal(f"Changed {self.node.tag}: {listed(self.phrases, most=9)}.{advice}", self.edits)

    def fit_shell(self, volume: float, keep: str) -> None:
        """Make a vessel's diameter and height hold its volume. `keep` names the one that stays, if either."""
        diameter, height = self.stated.diameter, self.stated.height
        if not (diameter and height):
            return
        growth = volume / (math.pi / 4 * diameter**2 * height)
        if abs(growth - 1) > _SHELL_TOLERANCE:
            wider = growth ** {"height": 1 / 2, "diameter": 0, "shape": 1 / 3}[keep]
            if keep != "diameter":
                diameter = self.set("diameter", diameter * wider, LENGTH, "up")
            if keep != "height":
                self.set("height", volume / (math.pi / 4 * diameter**2), LENGTH, "up")

    def standard(self, sizes: dict[str, tuple[int, ...]]) -> list[float]:
        """List the standard volumes, in gallons or litres as the component's own is given."""
        system: units.Units = (
            "ip" if "gal" in str(self.written("volume")).lower() else self.draft.design.units
        )
        return [VOLUME.to_si(size, VOLUME.unit(system)) for size in sizes[system]]

    def fit_motor(self, points: list[tuple[float, float]]) -> None:
        least = max(flow * head for flow, head in points) / _PUMP_EFFICIENCY
        old = str(self.written("power"))
        if self.stated.power and self.stated.power < least:
            texts = [figure(self.draft, each, POWER, old, "near", 3) for each in _WATTS]
            if "hp" in old.lower():
                texts = [f"{each} {'HP' if 'HP' in old else 'hp'}" for each in _HORSEPOWERS]
            enough = [each for each in texts if parse_quantity(each, POWER) >= least]
            self.set_text("power", enough[0] if enough else figure(self.draft, least, POWER, old, "up"))


def _ways_to_grow(node: Node, volume: float) -> tuple[str, ...]:
    """Keep the height first, since the pipes meet the top, unless that leaves the vessel squat or thin."""
    height = getattr(node.component, "height", None)
    slenderness = height / math.sqrt(volume / height / (math.pi / 4)) if height else 2
    return ("height", "diameter", "shape") if 1.2 <= slenderness <= 4 else ("shape", "diameter", "height")


@remedy(Stage.STORAGE, "storage_per_area")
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
    first = _Schedule(draft, free[0])
    shell = math.pi / 4 * (first.stated.diameter or 0) ** 2 * (first.stated.height or 0)
    near = shell if least <= shell <= most else first.stated.volume
    standard = sorted(
        (each for each in first.standard(_TANKS) if least <= each <= most), key=lambda v: abs(v - near)
    )
    for volume in [*standard[:1], *([1.01 * least] if least > 0 else [])]:
        for keep in _ways_to_grow(free[0], volume):
            schedules = [_Schedule(draft, each) for each in free]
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
    schedule, least = _Schedule(draft, breach.item), breach.comparison.limits.min or 0.0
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
        schedule, fill = _Schedule(draft, tank), tank.stated("fill_pressure")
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
            schedule, volume = _Schedule(draft, tank), stated.volume
            if volume and volume < least:
                larger = next((each for each in schedule.standard(_VESSELS) if each >= least), least * 1.01)
                volume = schedule.set("volume", larger, VOLUME, "near", 4)
                schedule.fit_shell(volume, keep)
            accepted = share + filled * (volume or 0.0)
            if stated.acceptance_volume and stated.acceptance_volume < accepted:
                schedule.set("acceptance_volume", accepted, VOLUME, "up")
            yield schedule.proposal()


def _reschedule(draft: Draft, pump: Node, flow: float, head: float, states_flow: bool) -> _Schedule:
    """Move a pump's duty point, and its curve and motor with it."""
    schedule, stated = _Schedule(draft, pump), pump_of(pump)
    old_flow = stated.flow or flow
    if states_flow:
        flow = schedule.set("flow", flow, FLOW, "up", 3)
    points = [(flow, head)]
    if stated.curve:
        reach = stated.curve[-1][0]
        wider = flow / old_flow if states_flow else 1.0
        wider = wider if reach * wider >= flow or not reach else 1.5 * flow / reach
        gives = head_at(list(stated.curve), flow / wider)
        higher = max(1.0, head / gives) if gives > 0 else 1.0
        points = [(each * wider, lift * higher) for each, lift in stated.curve]
        if reach * (flow / old_flow) >= flow <= reach and head_at(list(stated.curve), flow) >= head:
            points = list(stated.curve)  # the pump that is there can do it
        else:
            like = schedule.written("curve")[-1]
            curve = [
                [figure(draft, q, FLOW, like[0], "up", 3), figure(draft, h, HEAD, like[1], "up")]
                for q, h in points
            ]
            schedule.edits.append(Edit("set", ("components", pump.tag, "curve"), curve))
            duty = draft.facts.show(head_at(points, flow), HEAD), draft.facts.show(flow, FLOW)
            schedule.phrases.append("curve to one that gives {} at {}".format(*duty))
        head = head_at(points, flow) if stated.head else head
    if stated.head and (stated.curve or stated.head < head):
        schedule.set("head", head, HEAD, "down" if stated.curve else "up")
    if any(edit.path[-1] in ("curve", "head", "flow") for edit in schedule.edits):
        schedule.fit_motor(points)
    return schedule


_SELECT = " Select a pump for this duty."


@remedy(Stage.EQUIPMENT, "storage_flow_ratio")
def _storage_flow(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    ratio = float(breach.comparison.reading.value or 0)
    wanted = draft.facts.limits.held_within(ratio, breach.measure, RATIO)
    loop = draft.network.loop_of(draft.network.passages[breach.item.tag][1])
    if loop and ratio:
        # A standby pump follows its duty pump.
        changes = [
            set_figure(draft, each, "flow", each.stated("flow") * wanted / ratio, FLOW, "up")
            for each in loop.pumps
        ]
        edits = [edit for each in changes for edit in each.edits]
        yield Proposal(" ".join(each.sentence for each in changes), edits)
        raised = Draft(draft.edited(edits), draft.terms, draft)
        pumps = [raised.network.node(each.tag) for each in loop.pumps]
        changes = [
            _reschedule(draft, old, new.stated("flow"), _head(raised, new), True).proposal()
            for old, new in zip(loop.pumps, pumps, strict=True)
        ]
        yield Proposal(
            " ".join(each.sentence for each in changes) + _SELECT, [e for c in changes for e in c.edits]
        )


def _head(draft: Draft, pump: Node) -> float:
    loop = draft.network.loop_of(discharge(pump))
    assert loop is not None
    return _PUMP_MARGIN * pump_duty(draft.design, loop, pump).needed_head


@remedy(Stage.EQUIPMENT, "pump_flow_share", for_warnings=False)
def _pump_flow(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    pump = breach.item
    flow = pump.stated("flow") / float(breach.comparison.reading.value or 1)
    yield set_figure(draft, pump, "flow", flow, FLOW, "up", 3)
    yield _reschedule(draft, pump, flow, _head(draft, pump), True).proposal(_SELECT)


@remedy(Stage.EQUIPMENT, "pump_head")
def _pump_head(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    pump, loop = breach.item, draft.network.loop_of(discharge(breach.item))
    if loop:
        flow, head = (
            pump_duty(draft.design, loop, pump).flow,
            _PUMP_MARGIN * (breach.comparison.limits.min or 0.0),
        )
        short = not pump_of(pump).curve and curve_of(pump)[-1][0] < flow
        yield _reschedule(draft, pump, flow, head, short).proposal(_SELECT)


@remedy(Stage.EQUIPMENT, "values_agree")
def _agreement(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Trust the figure that the rules judge, and make the others agree with it."""
    section, keys = breach.item.section, breach.item.keys
    node = draft.named(str(section[1])) if section[0] == "components" and len(section) == 2 else None
    if node is None:
        yield Proposal("", [Edit("set", section)] if section[0] != "fluid" and len(section) == 1 else [])
    elif "diameter" in keys:
        for keep in ("height", "diameter", "shape"):
            schedule = _Schedule(draft, node)
            schedule.fit_shell(node.stated("volume"), keep)
            yield schedule.proposal(" It now holds its stated volume.")
    elif "acceptance_volume" in keys:
        schedule = _Schedule(draft, node)
        schedule.set("acceptance_volume", node.stated("volume"), VOLUME, "down", 4)
        yield schedule.proposal()
    elif "power" in keys:
        schedule = _Schedule(draft, node)
        schedule.fit_motor(curve_of(node))
        yield schedule.proposal(" Confirm the curve, which the old motor could not drive.")
