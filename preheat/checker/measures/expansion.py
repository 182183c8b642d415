"""Measures of a closed loop's expansion tanks, pressures and filling."""

from collections.abc import Iterator
from functools import partial

from preheat.checker.measure import (
    AbsentError,
    Details,
    Limits,
    NotApplicableError,
    Reading,
    Subject,
    measure,
    stated,
    subjects,
)
from preheat.checker.measures.drawn import loop_through
from preheat.checker.measures.subjects import closed_loop_components, collector_loops, pointing_at
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network import volumes
from preheat.network.assumed import assumed
from preheat.network.loop import Loop
from preheat.network.parts import Node, legs_of, tags_of
from preheat.network.sections import junction_of, suction_line, with_branch
from preheat.network.volumes import tank_figure
from preheat.network.walks import reached
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import LENGTH, PRESSURE, VOLUME

subjects("loop-expansion-tank", family="component")(partial(closed_loop_components, "expansion-tank"))
stated("expansion_tank_style", "loop-expansion-tank", "style", "word", "expansion tank's style")


@measure("loop-expansion-tank", "word", "bladder's material")
def bladder_material(facts: Facts, tank: Node) -> Reading:
    if getattr(tank.component, "style", None) is not None and tank.stated("style") != "bladder":
        raise NotApplicableError(f"{tank.tag} has no bladder.")
    material = tank.stated("bladder")
    return Reading(material, line=facts.line("components", tank.tag, "bladder"))


@subjects("expansion")
def _expansion(facts: Facts) -> Iterator[Subject]:
    """Each closed loop's expansion tanks, taken together."""
    for loop in collector_loops(facts):
        tanks = loop.expansion_tanks
        if tanks:
            tags = tags_of(tanks)
            yield Subject(listed(tags), tanks[0].line, loop, tags, obstacle=assumed(loop.links))
        else:
            yield Subject(
                loop.name, loop.line, loop, obstacle=assumed(loop.links) or AbsentError("expansion tank")
            )


def _summed(facts: Facts, loop: Loop, field: str) -> Reading:
    tanks = loop.expansion_tanks
    return Reading(
        sum(tank_figure(tank, field) for tank in tanks), line=facts.line("components", tanks[0].tag, field)
    )


def _at_least(facts: Facts, volume: float, **quoted: float) -> Reading:
    details = {name: facts.show(each, VOLUME) for name, each in quoted.items()}
    return Reading(volume, details | {"enough": facts.show_up(volume, VOLUME)})


@measure("expansion", VOLUME, "acceptance volume")
def acceptance_volume(facts: Facts, loop: Loop) -> Reading:
    return _summed(facts, loop, "acceptance_volume")


@measure("expansion", VOLUME, "expansion tank's total volume")
def expansion_volume(facts: Facts, loop: Loop) -> Reading:
    return _summed(facts, loop, "volume")


@measure("expansion", VOLUME, "fluid that stagnation can boil out", "in_collectors", "in_pipes", "enough")
def boil_out_volume(facts: Facts, loop: Loop) -> Reading:
    collectors, pipes = (
        volumes.collector_volume(facts.design, loop),
        facts.once(volumes.high_pipe_volume, loop),
    )
    return _at_least(facts, collectors + pipes, in_collectors=collectors, in_pipes=pipes)


@measure(
    "expansion", VOLUME, "fluid from filling and stagnation together", "at_filling", "boiled_out", "enough"
)
def fill_and_boil_out_volume(facts: Facts, loop: Loop) -> Reading:
    boiled_out = facts.once(volumes.acceptance_volume, facts.design, loop)
    at_filling = sum(
        tank_figure(tank, "volume")
        * volumes.filled_share(tank_figure(tank, "precharge"), tank_figure(tank, "fill_pressure"))
        for tank in loop.expansion_tanks
    )
    return _at_least(facts, boiled_out + at_filling, at_filling=at_filling, boiled_out=boiled_out)


def _usable_share(facts: Facts, loop: Loop) -> tuple[float, Details]:
    relief = volumes.lowest_relief_setting(loop)
    if relief is None:
        raise AbsentError("relief valve in the loop, whose setting equation 4-2 takes")
    tank = loop.expansion_tanks[0]
    pressures = {
        "precharge": tank_figure(tank, "precharge"),
        "fill": tank_figure(tank, "fill_pressure"),
        "relief": relief,
    }
    details = {name: facts.show(each, PRESSURE) for name, each in pressures.items()}
    return volumes.usable_share_of(loop.expansion_tanks, relief), details


@measure("expansion", "flag", "room between the fill and relief pressures", "precharge", "fill", "relief")
def pressures_leave_room(facts: Facts, loop: Loop) -> Reading:
    share, details = _usable_share(facts, loop)
    return Reading(share > 0, details)


@measure(
    "expansion", VOLUME, "total volume by equation 4-2", "precharge", "fill", "relief", "boiled_out", "enough"
)
def equation_4_2_volume(facts: Facts, loop: Loop) -> Reading:
    share, pressures = _usable_share(facts, loop)
    if not share:
        raise NotApplicableError("The pressures leave no room.")
    boiled_out = facts.once(volumes.acceptance_volume, facts.design, loop)
    reading = _at_least(facts, volumes.total_volume(boiled_out, share), boiled_out=boiled_out)
    return Reading(reading.value, {**reading.details, **pressures})


@measure(
    "expansion", "flag", "place of the expansion tank on the pump's suction", "tags", "exchanger", "pump"
)
def expansion_tank_on_suction(facts: Facts, loop: Loop) -> Reading:
    if not loop.pumps or not loop.exchangers:
        raise AbsentError("heat exchanger" if loop.pumps else "pump")
    suction = suction_line(loop)
    misplaced = [tank for tank in loop.expansion_tanks if junction_of(tank) not in suction]
    return pointing_at(misplaced, exchanger=loop.exchangers[0].end.name, pump=listed(tags_of(loop.pumps)))


def _pressure_range(facts: Facts, low: float | None, high: float | None) -> str:
    if low is None or high is None:
        return (
            f"at most {facts.show_down(high or 0.0, PRESSURE)}"
            if low is None
            else f"at least {facts.show_up(low, PRESSURE)}"
        )
    return f"{facts.show_up(max(low, 0.0), PRESSURE)} to {facts.show_down(high, PRESSURE)}"


@measure(
    "loop-expansion-tank",
    PRESSURE,
    "pressure at the top of the filled loop",
    "fill",
    "head",
    "height",
    "right_fill",
)
def top_pressure(facts: Facts, tank: Node) -> Reading:
    need(facts.design.runs, "runs")
    loop, fill = loop_through(facts, tank.links[0]), tank_figure(tank, "fill_pressure")
    head = volumes.static_head(facts.design, loop, tank)

    def right_fill(limits: Limits) -> Details:
        low, high = (None if limit is None else limit + head for limit in (limits.min, limits.max))
        return {"right_fill": _pressure_range(facts, low, high)}

    details = {
        "fill": facts.show(fill, PRESSURE),
        "head": facts.show(head, PRESSURE),
        "height": facts.show(volumes.height_to_top(loop, tank), LENGTH),
    }
    return Reading(
        fill - head, details, line=facts.line("components", tank.tag, "fill_pressure"), remedy=right_fill
    )


@measure(
    "loop-expansion-tank",
    PRESSURE,
    "fill pressure less the precharge",
    "fill",
    "precharge",
    "right_precharge",
)
def precharge_margin(facts: Facts, tank: Node) -> Reading:
    fill, precharge = tank_figure(tank, "fill_pressure"), tank_figure(tank, "precharge")

    def right_precharge(limits: Limits) -> Details:
        low, high = (None if limit is None else fill - limit for limit in (limits.max, limits.min))
        return {"right_precharge": _pressure_range(facts, low, high)}

    details = {"fill": facts.show(fill, PRESSURE), "precharge": facts.show(precharge, PRESSURE)}
    line = facts.line("components", tank.tag, "precharge")
    return Reading(fill - precharge, details, line=line, remedy=right_precharge)


@measure("collector-loop", "flag", "presence of a drain, a gate valve and a drain before the pump", "tank")
def has_fill_drains(facts: Facts, loop: Loop) -> Reading:
    if not loop.expansion_tanks:
        raise AbsentError("expansion tank")
    holds = any(_fill_station_follows(loop, tank) for tank in loop.expansion_tanks)
    tank = loop.expansion_tanks[0]
    steps = list(loop.follow([junction_of(tank)], lambda node: node.is_major))
    if not holds and _fill_station_follows(loop, tank, "isolation-valve"):
        valve = listed(tags_of(reached(steps), "isolation-valve"))
        raise MissingFactError(
            f"type of {valve}",
            reason=f"The design does not say what kind of valve {valve} is.",
            remedy="Show whether the valve between the two drains is a gate valve.",
        )
    legs = legs_of(link for link, _ in steps)
    return Reading(holds, {"tank": tank.tag}, [leg.name for leg in legs], legs[0].line if legs else None)


def _fill_station_follows(loop: Loop, tank: Node, valve: str = "gate-valve") -> bool:
    """Whether every way from the tank to a pump passes the three fittings in their order."""
    wanted = ("drain", valve, "drain")
    start = junction_of(tank)
    passed = {start: int(bool(tags_of(with_branch(start), "drain")))}
    for link, node in loop.follow([start], lambda node: node.kind in ("pump", "bank")):
        count = passed[link.other(node)]
        kinds = {node.kind, *(each.kind for each in with_branch(node) if each.kind == "drain")}
        count += count < len(wanted) and wanted[count] in kinds
        passed[node] = min(count, passed.get(node, count))
    at_pumps = [count for node, count in passed.items() if node.kind == "pump"]
    return bool(at_pumps) and min(at_pumps) == len(wanted)
