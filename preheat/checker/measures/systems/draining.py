"""Measures of loops that empty when the pump stops: drainback and draindown systems, and pools."""

import math

from preheat.checker.measure import AbsentError, NotApplicableError, Reading, measure
from preheat.checker.measures.drawn import loop_through
from preheat.checker.measures.pumps import duty_of, head_of
from preheat.checker.measures.subjects import components_of, mounted_or_piped, pointing_at
from preheat.checker.measures.systems.frost import is_unidentified
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network import volumes
from preheat.network.draining import (
    draining_to,
    dump_valves,
    highest_resting_level,
    reservoir_ports,
    resting_level,
)
from preheat.network.fluid import loop_liquid
from preheat.network.levels import Extreme, levels_of
from preheat.network.loop import Loop, discharge, pump_of
from preheat.network.parts import LEVEL_TOLERANCE, Link, Node, legs_of, tags_of
from preheat.network.pumping import curve_of
from preheat.network.reach import spread
from preheat.network.sections import open_reliefs, with_branch
from preheat.network.walks import is_equipment, is_tank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import GRAVITY, HEAD, LENGTH, SLOPE, VOLUME


def _reservoir(loop: Loop) -> list[Node]:
    if not (ports := reservoir_ports(loop)):
        raise AbsentError("tank to drain back to")
    if ports[0].kind == "storage-tank" and any(node.part.mains for node in spread(ports, towards=True)):
        raise AbsentError("tank with an air space to drain back to")  # the mains keep this one full
    return ports


def _drains_to_waste(facts: Facts) -> bool:
    system = facts.network.likely_type
    return system.drains and not system.either_fluid


def _exposed(facts: Facts, loop: Loop) -> list[Node]:
    """List the banks' ports, and the piping that is outdoors or is not shown to be indoors."""
    levels = levels_of(loop)
    lowest = min(levels[corner] for corner in loop.bank_corners) - LEVEL_TOLERANCE

    def is_exposed(node: Node) -> bool:
        outdoors = facts.outdoors.holds(node.xy, node.z)
        return node.kind == "bank" or (levels[node] >= lowest if outdoors is None else outdoors)

    tank = reservoir_ports(loop)
    return [node for node in loop.nodes if node not in tank and is_exposed(node)]


def _sinks(facts: Facts, loop: Loop) -> list[Node]:
    if _drains_to_waste(facts):
        return dump_valves(loop)
    ports = _reservoir(loop)
    level = highest_resting_level(ports) + LEVEL_TOLERANCE
    return [*ports, *(node for node in loop.nodes if node.level() <= level and node.kind != "bank")]


def _within(loop: Loop) -> set[Link]:
    return {*loop.links, *loop.branches}


def _require_draining(facts: Facts, loop: Loop) -> None:
    if facts.network.likely_type.drains:
        return
    if not tags_of(loop.nodes, "pool"):
        raise NotApplicableError("The pool's water does not pass through the banks.")
    if not need(facts.design.site.freezes, "site.freezes"):
        raise NotApplicableError("The site does not freeze.")


def _trapped(nodes: list[Node], **details: str) -> Reading:
    legs = legs_of(link for node in nodes for link in node.pipes[:1])
    places = [*tags_of(nodes, "bank"), *(f"the pipe from {leg}" for leg in legs)]
    parts = [*tags_of(nodes, "bank"), *(leg.name for leg in legs)]
    return Reading(
        not nodes, {"places": listed(places, most=4), **details}, parts, legs[0].line if legs else None
    )


@measure("collector-loop", "flag", "way down from every bank and outdoor pipe", "places")
def exposed_piping_empties(facts: Facts, loop: Loop) -> Reading:
    _require_draining(facts, loop)
    within = _within(loop)
    drained = draining_to(_sinks(facts, loop), lambda link, above: link in within)
    return _trapped([node for node in _exposed(facts, loop) if node not in drained])


@measure("collector-loop", SLOPE, "least fall of the pipes that must empty", "runs")
def draining_pitch(facts: Facts, loop: Loop) -> Reading:
    """A pipe falls by its stated pitch, or by its coordinates where they show more."""
    _require_draining(facts, loop)
    sinks = set(_sinks(facts, loop))
    lowest = (
        min((node.level() for node in sinks), default=-math.inf) if _drains_to_waste(facts) else -math.inf
    )
    falls = {}
    for pipe in (link for link in loop.links if link.span and link.plan_length != 0):
        assert pipe.span
        ends = pipe.span.start, pipe.span.end
        if set(ends) <= sinks or max(map(Node.level, ends)) < lowest - LEVEL_TOLERANCE:
            continue
        drawn = (
            abs(ends[0].level() - ends[1].level()) / pipe.plan_length
            if pipe.span.straight and pipe.plan_length
            else 0.0
        )
        falls[pipe] = max(drawn, pipe.run.pitch or 0.0) if drawn else need(pipe.run.pitch, "pipe.pitch")
    if not falls:
        raise NotApplicableError("All the pipe that must empty is upright.")
    least = min(falls.values())
    legs = legs_of(pipe for pipe, fall in falls.items() if fall == least)
    return Reading(
        least, {"runs": listed((f"from {leg}" for leg in legs), most=3)}, [leg.name for leg in legs]
    )


def _blockers(loop: Loop, ports: list[Node], ways: tuple[bool, ...]) -> list[Node]:
    """List the valves in the way, if a side of some bank cannot pass fluid to the reservoir, or air back."""
    through_banks = [link for corner in loop.bank_corners for link in corner.links if link.kind == "passage"]

    def is_open(shut: list[Node]) -> bool:
        def ends(node: Node) -> bool:
            return node in ports or node.kind == "bank" or node in shut

        found = [spread(ports, ends, barred=through_banks, towards=towards) for towards in ways]
        return all(port in each for each in found for bank in loop.banks for port in (bank.start, bank.end))

    if not is_open([]):
        valves = [node for node in loop.nodes if node.normally_closed]
        return [*(node for node in loop.nodes if node.part.one_way), *valves]
    unset = [
        node
        for node in loop.nodes
        if node.kind == "solenoid-valve" and node.fitting and not node.fitting.normally
    ]
    if not is_open(unset):
        unset[0].stated("normally")
    unknown = [node for node in loop.nodes if is_unidentified(node)]
    if not is_open(unknown):
        raise MissingFactError(*(f"what {node.tag} ({node.stated_name}) is" for node in unknown))
    return []


@measure("collector-loop", "flag", "open way between the tank and both sides of each bank", "tags")
def drainback_path_is_open(facts: Facts, loop: Loop) -> Reading:
    return pointing_at(_blockers(loop, _reservoir(loop), (True, False)))


@measure("collector-loop", "flag", "absence of automatic air vents from a sealed loop", "tags")
def sealed_loop_keeps_its_air(facts: Facts, loop: Loop) -> Reading:
    if getattr(_reservoir(loop)[0].component, "vented", None):
        raise NotApplicableError("The loop is open to the air.")
    return pointing_at(
        [node for node in loop.wetted_nodes if node.part.vents and node.stated("operation") != "manual"]
    )


@measure(
    "collector-loop", LENGTH, "height of the lowest exposed piping above the fluid at rest", "tank", "level"
)
def clearance_above_resting_level(facts: Facts, loop: Loop) -> Reading:
    ports = _reservoir(loop)
    level, tag = highest_resting_level(ports), ports[0].tag
    lowest = min(node.level() for node in _exposed(facts, loop))
    if lowest <= level + LEVEL_TOLERANCE:
        level = resting_level(ports)
    return Reading(lowest - level, {"tank": tag, "level": facts.show(level, LENGTH)}, [tag], ports[0].line)


@measure("collector-loop", "word", "drainback tank's location")
def drainback_tank_location(facts: Facts, loop: Loop) -> Reading:
    tank = _reservoir(loop)[0]
    return Reading(tank.stated("location"), parts=[tank.tag], line=tank.line)


@measure("collector-loop", VOLUME, "drainback tank's volume", "tank")
def drainback_tank_volume(facts: Facts, loop: Loop) -> Reading:
    tank = _reservoir(loop)[0]
    return Reading(tank.stated("volume"), {"tank": tank.tag}, [tank.tag], tank.line)


def _drained_volume(facts: Facts, loop: Loop) -> float:
    level = resting_level(_reservoir(loop))
    pipes = [link for link in _within(loop) if link.span and link.length != 0]
    shares = [(pipe, pipe.span.share_at_or_above(level)) for pipe in pipes if pipe.span]
    in_pipes = math.fsum(share * volumes.pipe_volume([pipe]) for pipe, share in shares if share)
    return volumes.collector_volume(facts.design, loop) + in_pipes


@measure("collector-loop", VOLUME, "fluid that drains back", "enough")
def drained_volume(facts: Facts, loop: Loop) -> Reading:
    volume = _drained_volume(facts, loop)
    return Reading(volume, {"enough": facts.show_up(volume, VOLUME)})


@measure("collector-loop", "flag", "presence of a sight glass at the drainback tank", "tank")
def drainback_tank_has_sight_glass(facts: Facts, loop: Loop) -> Reading:
    ports = _reservoir(loop)
    found = tags_of(spread(ports, is_equipment), "sight-glass")
    return Reading(bool(found), {"tank": ports[0].tag}, [ports[0].tag], ports[0].line)


@measure("collector-loop", "flag", "way for air from the drainback tank up the return", "tank")
def drainback_has_air_path(facts: Facts, loop: Loop) -> Reading:
    ports = _reservoir(loop)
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
    rise = max(levels_of(loop).values()) - resting_level(_reservoir(loop))
    return loop_liquid(facts.design.fluid, loop.separate_fluid).density * GRAVITY * max(rise, 0.0)


@measure("loop-pump", HEAD, "head that lifts the fluid to the top of the loop", "enough")
def drainback_lift(facts: Facts, pump: Node) -> Reading:
    duty = duty_of(facts, pump)
    lift = _lift(facts, _lifting_loop(facts, pump))
    boost = duty.loop_head - duty.needed_head
    return Reading(max(0.0, lift - boost), {"enough": facts.show_up(lift + duty.needed_head, HEAD)})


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
    ports = _reservoir(loop)
    tank = next(port for port in ports if port.port != "top")
    flooded = bool(pump_of(pump).self_priming) or pump.level() <= tank.level() + LEVEL_TOLERANCE
    if not flooded:
        plan = tank.stated("volume") / tank.stated("height")
        flooded = pump.level() < resting_level(ports) - _drained_volume(facts, loop) / plan
    return Reading(flooded, {"tank": tank.tag})


@measure("collector-loop", "flag", "relief or venting of the drainback tank", "tank")
def drainback_tank_is_relieved(facts: Facts, loop: Loop) -> Reading:
    ports = _reservoir(loop)
    tank = ports[0]
    valves = [node for node in open_reliefs(ports, stop=is_equipment) if node.part.senses_temperature]
    holds = bool(getattr(tank.component, "vented", None) or mounted_or_piped(facts, tank, "top", valves))
    return Reading(holds, {"tank": tank.tag}, [tank.tag], tank.line)


def _under_pressure(facts: Facts, loop: Loop) -> set[Node]:
    """Find what the mains and the tanks still reach with the power off."""
    for valve in (node for node in loop.wetted_nodes if node.kind == "solenoid-valve"):
        valve.stated("normally")
    sources = [*components_of(facts, "cold-water-supply"), *filter(is_tank, loop.nodes)]
    return {*sources, *spread(sources)}


@measure("collector-loop", "flag", "shutting off of the array without power", "tags")
def array_is_shut_off(facts: Facts, loop: Loop) -> Reading:
    live = _under_pressure(facts, loop)
    return pointing_at([bank.start for bank in loop.banks if bank.start in live or bank.end in live])


@measure("collector-loop", "flag", "dumping of the shut-off piping without power", "places")
def shut_off_piping_is_dumped(facts: Facts, loop: Loop) -> Reading:
    live, within = _under_pressure(facts, loop), _within(loop)

    def passes(link: Link, above: Node) -> bool:
        below = link.other(above)
        return link in within and not link.closed and not (below.part.one_way and link.start is below)

    drained = draining_to(dump_valves(loop), passes)
    shut_off = [node for node in loop.nodes if node not in live and not node.fitting]
    if not shut_off:
        raise NotApplicableError("No part of the loop is shut off.")
    return _trapped([node for node in shut_off if node not in drained])


@measure("collector-loop", "flag", "place of the draindown valves indoors", "tags")
def draindown_valves_are_indoors(facts: Facts, loop: Loop) -> Reading:
    valves = [node for node in loop.wetted_nodes if node.kind == "solenoid-valve" or node.part.checks]
    outdoors = {node: facts.outdoors.holds(node.xy, node.level()) for node in valves}
    if None in outdoors.values() and not any(outdoors.values()):
        raise MissingFactError("roof.elevation (or equipment_room.outline)")
    return pointing_at([node for node in valves if outdoors[node]])


@measure("high-point", "flag", "presence of a vacuum breaker and an automatic vent", "place", "lacks")
def high_point_lets_air_in(facts: Facts, point: Extreme) -> Reading:
    if any(map(is_tank, point.nodes)):
        raise NotApplicableError("This point is the tank's, and stays full.")
    near = [each for node in point.nodes for each in with_branch(node)]
    has = {
        "vacuum breaker": bool(tags_of(near, "vacuum-breaker")),
        "automatic air vent": any(
            node.part.vents and node.stated("operation") == "automatic" for node in near
        ),
    }
    lacks = listed((name for name, found in has.items() if not found), "and no")
    return Reading(all(has.values()), {"place": point.place, "lacks": lacks})


@measure("collector-loop", "flag", "emptying of the banks into the pool", "fault")
def banks_empty_into_pool(facts: Facts, loop: Loop) -> Reading:
    if not tags_of(loop.nodes, "pool"):
        raise NotApplicableError("The pool's water does not pass through the banks.")
    _require_draining(facts, loop)
    ports = _reservoir(loop)
    top = max(levels_of(loop).values())
    breakers = [
        node
        for node in loop.wetted_nodes
        if node.kind == "vacuum-breaker" and node.level() >= top - LEVEL_TOLERANCE
    ]
    blockers = tags_of(_blockers(loop, ports, (True,)))
    faults = {
        "the banks are not above the water": min(map(Node.level, loop.bank_corners)) <= resting_level(ports),
        f"{listed(blockers)} holds water in the piping": blockers,
        "there is no vacuum breaker at the top": not breakers,
    }
    found = [text for text, is_so in faults.items() if is_so]
    return Reading(not found, {"fault": listed(found)})
