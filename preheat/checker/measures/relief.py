"""Measures of relief valves."""

from itertools import pairwise

from preheat.checker.measure import (
    AbsentError,
    NotApplicableError,
    Reading,
    Subject,
    UndecidableError,
    measure,
    stated,
    subjects,
)
from preheat.checker.measures.drawn import piped_ports
from preheat.checker.measures.subjects import fittings_of, mounted_or_piped
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.loop import Loop
from preheat.network.parts import Node, legs_of, tags_of
from preheat.network.reach import beside_port
from preheat.network.sections import open_reliefs, suction_line
from preheat.network.walks import is_equipment
from preheat.schema.files.errors import need
from preheat.schema.part_types import types_that
from preheat.schema.units import PRESSURE, TEMPERATURE

stated("relief_setting", "fitting", "set_pressure", PRESSURE, "relief valve's setting")
stated("relief_discharge", "fitting", "discharge", "word", "relief valve's discharge")


@subjects("pressure-relief-valve", family="fitting")
def _pressure_reliefs(facts: Facts) -> list[Subject]:
    """Every relief valve, but a temperature-pressure one only where it is in a loop."""
    return [
        each
        for each in fittings_of(types_that(lambda each: each.relieves), facts)
        if each.obstacle or not each.item.part.senses_temperature or facts.network.loop_of(each.item.links[0])
    ]


@measure("fitting", PRESSURE, "pressure rating of the collectors that the valve guards")
def guarded_collector_rating(facts: Facts, valve: Node) -> float:
    loop = facts.network.loop_of(valve.links[0])
    guards = not facts.system_type.separate_fluid if loop is None else loop.kind == "collector"
    if not guards:
        raise NotApplicableError(f"{valve.tag} guards no collector.")
    rating, setting = (
        need(facts.design.collector.max_pressure, "collector.max_pressure"),
        valve.stated("set_pressure"),
    )
    # 125 psi and 862 kPa are one figure.
    return max(rating, setting) if round(rating, -3) == round(setting, -3) else rating


@measure("collector-loop", "flag", "presence of a relief valve on the pump's suction", "valves")
def suction_has_relief(facts: Facts, loop: Loop) -> Reading:
    if not loop.pumps or not loop.exchangers:
        raise AbsentError("heat exchanger" if loop.pumps else "pump")
    line = suction_line(loop)
    near = open_reliefs(line, stop=lambda node: bool(node.live_links))
    valves = tags_of(node for node in near if node in line or not node.live_links)
    legs = legs_of(link for node in line for link in node.live_links)
    return Reading(
        bool(valves), {"valves": listed(valves)}, [leg.name for leg in legs], legs[0].line if legs else None
    )


@measure("component", "flag", "reach of a relief valve from the exchanger's water side", "valves")
def water_side_has_relief(facts: Facts, exchanger: Node) -> Reading:
    ports = [
        port for port in piped_ports(facts, exchanger) if port.port in ("cold_in", "cold_out") and port.pipes
    ]
    if not ports:
        raise NotApplicableError(f"{exchanger.tag} has no piped water side.")
    valves = open_reliefs(ports)
    return Reading(bool(valves), {"valves": listed(tags_of(valves))}, line=legs_of(ports[-1].pipes)[0].line)


def _tank_reliefs(facts: Facts, tank: Node) -> list[Node]:
    if getattr(tank.component, "vented", None):
        raise NotApplicableError(f"{tank.tag} is open to the air.")
    ports = facts.network.ports[tank.tag].values()
    reliefs = open_reliefs(ports, stop=is_equipment)
    return mounted_or_piped(facts, tank, "top", [node for node in reliefs if node.part.senses_temperature])


@measure("storage-tank", "flag", "presence of a temperature-pressure relief valve", "valves")
def tank_has_relief(facts: Facts, tank: Node) -> Reading:
    valves = _tank_reliefs(facts, tank)
    mounted = [link.end for link in facts.network.node(tank.tag, "top").links if link.kind == "mount"]
    behind = {after.tag: before.tag for before, after in pairwise(mounted) if before.closable}
    if valves and all(valve.tag in behind for valve in valves):
        raise UndecidableError(
            f"{behind[valves[0].tag]} is listed at the top of {tank.tag} just before {valves[0].tag}. "
            "Confirm that the relief valve has a tapping of its own, with no valve ahead of it."
        )
    return Reading(
        bool(valves), {"valves": listed(tags_of(valves))}, line=facts.line("components", tank.tag, "top")
    )


def _at_top(facts: Facts, tank: Node, valves: list[Node]) -> list[Node]:
    return [valve for valve in beside_port(facts.network.node(tank.tag, "top")) if valve in valves]


@measure("storage-tank", "flag", "place of the relief valve in the tank's hottest water", "valves")
def tank_relief_senses_top(facts: Facts, tank: Node) -> Reading:
    valves = _tank_reliefs(facts, tank)
    if not valves:
        raise NotApplicableError(f"{tank.tag} has no temperature-pressure relief valve.")
    at_top = _at_top(facts, tank, valves)
    mounted_or_piped(facts, tank, "top", at_top)
    tags = tags_of(at_top or valves)
    return Reading(bool(at_top), {"valves": listed(tags)}, [tank.tag, *tags], valves[0].line)


def _highest_setting(facts: Facts, tank: Node, field: str) -> Reading:
    valves = _tank_reliefs(facts, tank)
    if not valves:
        raise NotApplicableError(f"{tank.tag} has no temperature-pressure relief valve.")
    at_top = _at_top(facts, tank, valves)
    valve = max(at_top or valves, key=lambda node: float(node.stated(field)))
    return Reading(valve.stated(field), {"valve": valve.tag}, [tank.tag, valve.tag], valve.line)


@measure("storage-tank", PRESSURE, "pressure setting of the tank's relief valve", "valve")
def tank_relief_pressure(facts: Facts, tank: Node) -> Reading:
    return _highest_setting(facts, tank, "set_pressure")


@measure("storage-tank", TEMPERATURE, "temperature setting of the tank's relief valve", "valve")
def tank_relief_temperature(facts: Facts, tank: Node) -> Reading:
    return _highest_setting(facts, tank, "set_temperature")
