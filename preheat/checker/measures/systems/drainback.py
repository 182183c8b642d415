"""Measures of a drainback system's tank and pump."""

import math

from preheat.checker.measure import NotApplicableError, Reading, measure
from preheat.checker.measures.drawn import loop_through
from preheat.checker.measures.pumps import duty_of, head_of
from preheat.checker.measures.subjects import mounted_or_piped, pointing_at
from preheat.checker.measures.systems.draining import exposed, pipes_of, reservoir
from preheat.model.facts import Facts
from preheat.network import volumes
from preheat.network.draining import (
    highest_resting_level,
    resting_level,
)
from preheat.network.fluid import loop_liquid
from preheat.network.levels import levels_of
from preheat.network.loop import Loop, discharge, pump_of
from preheat.network.parts import LEVEL_TOLERANCE, Node, tags_of
from preheat.network.pumping import curve_of
from preheat.network.reach import spread
from preheat.network.sections import open_reliefs
from preheat.network.walks import is_equipment
from preheat.schema.units import GRAVITY, HEAD, LENGTH, VOLUME


@measure(
    "collector-loop", LENGTH, "height of the lowest exposed piping above the fluid at rest", "tank", "level"
)
def clearance_above_resting_level(facts: Facts, loop: Loop) -> Reading:
    ports = reservoir(loop)
    level, tag = highest_resting_level(ports), ports[0].tag
    lowest = min(node.level() for node in exposed(facts, loop))
    if lowest <= level + LEVEL_TOLERANCE:
        level = resting_level(ports)
    clearance = 0.0 if abs(lowest - level) <= LEVEL_TOLERANCE else lowest - level
    return Reading(clearance, {"tank": tag, "level": facts.show(level, LENGTH)}, [tag], ports[0].line)


@measure("collector-loop", "word", "drainback tank's location")
def drainback_tank_location(facts: Facts, loop: Loop) -> Reading:
    tank = reservoir(loop)[0]
    return Reading(tank.stated("location"), parts=[tank.tag], line=tank.line)


@measure("collector-loop", VOLUME, "drainback tank's volume", "tank")
def drainback_tank_volume(facts: Facts, loop: Loop) -> Reading:
    tank = reservoir(loop)[0]
    return Reading(tank.stated("volume"), {"tank": tank.tag}, [tank.tag], tank.line)


def _drained_volume(facts: Facts, loop: Loop) -> float:
    level = resting_level(reservoir(loop))
    pipes = [link for link in pipes_of(loop) if link.span and link.length != 0]
    shares = [(pipe, pipe.span.share_at_or_above(level)) for pipe in pipes if pipe.span]
    in_pipes = math.fsum(share * volumes.pipe_volume([pipe]) for pipe, share in shares if share)
    return volumes.collector_volume(facts.design, loop) + in_pipes


@measure("collector-loop", VOLUME, "fluid that drains back", "enough")
def drained_volume(facts: Facts, loop: Loop) -> Reading:
    volume = _drained_volume(facts, loop)
    return Reading(volume, {"enough": facts.show_up(volume, VOLUME)})


@measure("collector-loop", VOLUME, "fluid in the drainback tank at rest", "tank")
def drainback_charge(facts: Facts, loop: Loop) -> Reading:
    ports = reservoir(loop)
    tank = ports[0]
    if tank.kind != "drainback-tank":
        raise NotApplicableError(f"The loop drains to {tank.tag}, which holds far more than the banks.")
    share = min(1.0, tank.stated("fill_level") / tank.stated("height"))
    return Reading(share * tank.stated("volume"), {"tank": tank.tag}, [tank.tag], tank.line)


@measure("collector-loop", VOLUME, "fluid that fills the banks")
def volume_of_banks(facts: Facts, loop: Loop) -> float:
    return volumes.collector_volume(facts.design, loop)


@measure(
    "collector-loop", "flag", "absence of an open feed from the mains to a sealed drainback tank", "tags"
)
def air_space_cannot_flood(facts: Facts, loop: Loop) -> Reading:
    """A feed with a valve in it is taken for the filling connection."""
    ports = reservoir(loop)
    if getattr(ports[0].component, "vented", None):
        raise NotApplicableError("The tank is open to the air.")
    found = spread(ports, lambda node: node.closable and node not in loop.nodes, towards=True)
    return pointing_at([node for node in found if node.part.mains])


@measure("collector-loop", "flag", "presence of a sight glass at the drainback tank", "tank")
def drainback_tank_has_sight_glass(facts: Facts, loop: Loop) -> Reading:
    ports = reservoir(loop)
    found = tags_of(spread(ports, is_equipment), "sight-glass")
    return Reading(bool(found), {"tank": ports[0].tag}, [ports[0].tag], ports[0].line)


@measure("collector-loop", "flag", "way for air from the drainback tank up the return", "tank")
def drainback_has_air_path(facts: Facts, loop: Loop) -> Reading:
    ports = reservoir(loop)
    through = [link for node in [*ports, *loop.bank_corners] for link in node.links if link.kind == "passage"]
    found = spread(
        [bank.end for bank in loop.banks], lambda node: node in ports or node.kind == "pump", barred=through
    )
    above = [port for port in ports if port in found and port.port == "top"]
    if above and getattr(above[0].component, "fill_level", None) is not None:
        above = [port for port in above if port.level() > resting_level(ports)]
    elif above and above[0].kind == "drainback-tank":
        above[0].stated("fill_level")
    return Reading(bool(above), {"tank": ports[0].tag}, [ports[0].tag], ports[0].line)


def _lifting_loop(facts: Facts, pump: Node) -> Loop:
    loop = loop_through(facts, discharge(pump))
    if loop.kind != "collector":
        raise NotApplicableError(f"{pump.tag} does not fill the collectors.")
    return loop


def _lift(facts: Facts, loop: Loop) -> float:
    rise = max(levels_of(loop).values()) - resting_level(reservoir(loop))
    return loop_liquid(facts.design.fluid, loop.separate_fluid).density * GRAVITY * max(rise, 0.0)


@measure("loop-pump", HEAD, "head that lifts the fluid to the top of the loop", "enough")
def drainback_lift(facts: Facts, pump: Node) -> Reading:
    duty = duty_of(facts, pump)
    lift = _lift(facts, _lifting_loop(facts, pump))
    boost = duty.loop_head - duty.needed_head
    return Reading(max(0.0, lift - boost), {"enough": facts.show_up(lift + duty.needed_head, HEAD)})


@measure("loop-pump", HEAD, "head that friction takes", "enough")
def drainback_friction(facts: Facts, pump: Node) -> Reading:
    return Reading(duty_of(facts, pump).needed_head, drainback_lift(facts, pump).details)


@measure("loop-pump", HEAD, "greatest head that the pump is known to give")
def drainback_shutoff_head(facts: Facts, pump: Node) -> float:
    _lifting_loop(facts, pump)
    return max(head for _, head in curve_of(pump))


@measure("loop-pump", HEAD, "pump's head at design flow", "flow")
def drainback_pump_head(facts: Facts, pump: Node) -> Reading:
    _lifting_loop(facts, pump)
    return head_of(facts, pump)


@measure("loop-pump", HEAD, "head of the lift and the friction together", "lift", "friction", "enough")
def drainback_filling_head(facts: Facts, pump: Node) -> Reading:
    lift, friction = _lift(facts, _lifting_loop(facts, pump)), duty_of(facts, pump).needed_head
    details = {"lift": facts.show(lift, HEAD), "friction": facts.show(friction, HEAD)}
    return Reading(lift + friction, details | {"enough": facts.show_up(lift + friction, HEAD)})


@measure("loop-pump", "flag", "flooding of the pump's suction", "tank")
def drainback_pump_is_flooded(facts: Facts, pump: Node) -> Reading:
    """The level falls, as the pump fills the loop, by what had drained back."""
    loop = _lifting_loop(facts, pump)
    ports = reservoir(loop)
    tank = next(port for port in ports if port.port != "top")
    flooded = bool(pump_of(pump).self_priming) or pump.level() <= tank.level() + LEVEL_TOLERANCE
    if not flooded:
        plan = tank.stated("volume") / tank.stated("height")
        flooded = pump.level() < resting_level(ports) - _drained_volume(facts, loop) / plan
    return Reading(flooded, {"tank": tank.tag})


@measure("collector-loop", "flag", "relief or venting of the drainback tank", "tank")
def drainback_tank_is_relieved(facts: Facts, loop: Loop) -> Reading:
    ports = reservoir(loop)
    tank = ports[0]
    valves = [node for node in open_reliefs(ports, stop=is_equipment) if node.part.senses_temperature]
    holds = bool(getattr(tank.component, "vented", None) or mounted_or_piped(facts, tank, "top", valves))
    return Reading(holds, {"tank": tank.tag}, [tank.tag], tank.line)
