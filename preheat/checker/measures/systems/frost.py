"""Measures of how systems with mains water in the collectors meet frost and pressure."""

import re
from itertools import groupby

from preheat.checker.measure import DESIGN, NotApplicableError, Reading, UndecidableError, measure
from preheat.checker.measures.selection import site_freezes
from preheat.checker.measures.subjects import components_of, pointing_at, solar_components
from preheat.model.facts import Facts
from preheat.network.draining import dump_valves
from preheat.network.loop import Loop
from preheat.network.parts import Node, tags_of
from preheat.network.reach import spread
from preheat.network.sections import junction_of, open_reliefs
from preheat.network.walks import is_equipment, is_tank, reached
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.system_types import DIRECT
from preheat.schema.units import COUNT, PRESSURE, TEMPERATURE

_HIGH_LIMIT = 25.0  # C; a switch or valve set above this guards against heat, not frost
_FREEZE_VALVE = re.compile("freez|frost|dribble|flush", re.IGNORECASE)
_RADIATIVE_FROST = 6.0  # C; a collector can freeze under a clear sky in air this warm


def is_unidentified(node: Node) -> bool:
    return node.part.is_unknown and getattr(node.fitting or node.component, "closable", None) is not False


def _is_set_above(node: Node, temperature: float) -> bool:
    setting = node.fitting.set_temperature if node.fitting else None
    return setting is not None and setting > temperature


def _freeze_sensors(facts: Facts, loop: Loop) -> list[Node]:
    """List the aquastats and sensors that lie at a bank or on outdoor piping."""
    at_banks = spread(loop.bank_corners, lambda node: node.closable or node.is_junction or is_equipment(node))
    return [
        node
        for node in loop.wetted_nodes
        if node.kind in ("aquastat", "temperature-sensor")
        and not _is_set_above(node, _HIGH_LIMIT)
        and (node in at_banks or facts.outdoors.holds(node.xy, node.z))
    ]


@measure("collector-loop", COUNT, "number of freeze sensors")
def freeze_sensors(facts: Facts, loop: Loop) -> int:
    return len(_freeze_sensors(facts, loop))


@measure(DESIGN, COUNT, "number of freeze sensors that the system needs")
def freeze_sensors_needed(facts: Facts) -> int:
    """A system that must start its pump against frost cannot fail safe, so it has a spare."""
    return 2 if facts.network.likely_type.recirculates else 1


@measure("collector-loop", TEMPERATURE, "freeze sensor's setting", "sensor")
def freeze_sensor_setting(facts: Facts, loop: Loop) -> Reading:
    if not (sensors := _freeze_sensors(facts, loop)):
        raise NotApplicableError("There is no freeze sensor.")
    # Others may be there only to read the temperature.
    needed = freeze_sensors_needed(facts)
    switches = [node for node in sensors if node.fitting and node.fitting.set_temperature is not None]
    lowest = min(
        switches if len(switches) >= needed else sensors,
        key=lambda node: float(node.stated("set_temperature")),
    )
    return Reading(lowest.stated("set_temperature"), {"sensor": lowest.tag}, [lowest.tag], lowest.line)


@measure(DESIGN, "flag", "guarding of the collectors from the mains pressure", "mains", "rating")
def collectors_withstand_mains(facts: Facts) -> Reading:
    banks, supplies = components_of(facts, "bank"), components_of(facts, "cold-water-supply")
    stated = [node for node in supplies if getattr(node.component, "pressure", None) is not None]
    if not stated and facts.network.likely_type is DIRECT:
        raise NotApplicableError("The mains pressure is not given.")
    need(facts.design.runs, "runs")
    mains = max((node.stated("pressure") for node in stated or supplies), default=0.0)
    rating = need(facts.design.collector.max_pressure, "collector.max_pressure")

    def reduces(node: Node) -> bool:
        return node.kind == "pressure-reducing-valve" and node.stated("set_pressure") <= rating

    powered = [
        node for node in facts.network.fittings if node.kind == "solenoid-valve" and node.normally_closed
    ]
    holds = mains <= rating
    if not holds:
        unreduced = spread(supplies, reduces)
        exposed = any(node.kind == "bank" for node in unreduced) or any(
            link.other(valve) in unreduced for valve in powered for link in valve.links
        )
        holds = not exposed and all(open_reliefs(facts.network.ports[bank.tag].values()) for bank in banks)
    return Reading(holds, {"mains": facts.show(mains, PRESSURE), "rating": facts.show(rating, PRESSURE)})


@measure(DESIGN, "flag", "rarity of frost")
def frost_is_rare(facts: Facts) -> bool:
    if not site_freezes(facts).value:
        return True
    hours = facts.weather.hours if facts.weather else None
    if hours is None:
        raise UndecidableError(
            "The site freezes. Confirm that frost is rare and short; a weather file would show how often."
        )
    air = hours.air_temperature
    longest = max(
        (len(list(spell)) for frozen, spell in groupby(air, lambda each: each < 0) if frozen), default=0
    )
    raise UndecidableError(
        "The site freezes. In a typical year the air is under "
        f"{facts.show(_RADIATIVE_FROST, TEMPERATURE)} for {sum(each < _RADIATIVE_FROST for each in air):,} "
        f"hours, and the longest frost lasts {longest:,} hours. Confirm that this is rare and short enough."
    )


def _freeze_valves(loop: Loop) -> list[Node]:
    """List the valves that open by themselves on cold: of that type, or `other` fittings named as such."""
    return [
        node
        for node in loop.wetted_nodes
        if node.kind == "freeze-valve" or (node.kind == "other" and _FREEZE_VALVE.search(node.stated_name))
    ]


@measure("collector-loop", "flag", "flushing of every bank by a freeze valve", "tags")
def banks_are_flushed(facts: Facts, loop: Loop) -> Reading:
    """Water must come to the valve through the banks, and not straight from the tank."""
    through_banks = [link for corner in loop.bank_corners for link in corner.links if link.kind == "passage"]
    direct = spread(filter(is_tank, loop.nodes), barred=through_banks)
    taps = [
        junction_of(valve) for valve in [*_freeze_valves(loop), *dump_valves(loop)] if valve not in direct
    ]
    flushed = set(reached(loop.follow(taps, is_tank, "upstream")))
    unflushed = [bank.start for bank in loop.banks if bank.start not in flushed]
    unknown = [
        node for node in loop.wetted_nodes if is_unidentified(node) and node not in _freeze_valves(loop)
    ]
    if unflushed and unknown:
        raise MissingFactError(*(f"what {node.tag} ({node.stated_name}) is" for node in unknown))
    return pointing_at(unflushed)


@measure("collector-loop", TEMPERATURE, "freeze valve's setting")
def freeze_valve_setting(facts: Facts, loop: Loop) -> float:
    """A solenoid valve opens at the freeze sensors' setting."""
    valves = _freeze_valves(loop) or (_freeze_sensors(facts, loop) if dump_valves(loop) else [])
    if not valves:
        raise NotApplicableError("There is no freeze valve.")
    return float(min(valve.stated("set_temperature") for valve in valves))


@measure(DESIGN, "flag", "safety of plain water outdoors from frost", "evidence", "holder")
def outdoor_water_never_freezes(facts: Facts) -> Reading:
    holders = ["the collectors"]
    if facts.system_type.separate_fluid and facts.design.fluid.type != "water":
        tanks = solar_components(facts, "storage-tank")
        if not tanks:
            raise MissingFactError("components (the storage tank)")
        holders = tags_of(tank for tank in tanks if tank.stated("location") == "outdoor")
    if not holders:
        return Reading(True, {"evidence": "", "holder": ""})
    freezing = site_freezes(facts)
    return Reading(not freezing.value, {**freezing.details, "holder": holders[0]}, line=freezing.line)
