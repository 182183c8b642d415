"""Measures of loops that empty when the pump stops: drainback and draindown systems, and pools."""

import math

from preheat.checker.measure import AbsentError, NotApplicableError, Reading, measure
from preheat.checker.measures.selection import site_freezes
from preheat.checker.measures.subjects import pointing_at
from preheat.checker.measures.systems.frost import is_unidentified
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.draining import (
    draining_to,
    dump_valves,
    highest_resting_level,
    reservoir_ports,
    resting_level,
)
from preheat.network.levels import levels_of
from preheat.network.loop import Loop
from preheat.network.parts import LEVEL_TOLERANCE, Link, Node, legs_of, tags_of
from preheat.network.reach import spread
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import SLOPE


def reservoir(loop: Loop) -> list[Node]:
    if not (ports := reservoir_ports(loop)):
        raise AbsentError("tank to drain back to")
    if ports[0].kind == "storage-tank" and any(node.part.mains for node in spread(ports, towards=True)):
        raise AbsentError("tank with an air space to drain back to")  # the mains keep this one full
    return ports


def _drains_to_waste(facts: Facts) -> bool:
    system = facts.network.likely_type
    return system.drains and not system.either_fluid


def exposed(facts: Facts, loop: Loop) -> list[Node]:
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
    ports = reservoir(loop)
    level = highest_resting_level(ports) + LEVEL_TOLERANCE
    return [*ports, *(node for node in loop.nodes if node.level() <= level and node.kind != "bank")]


def pipes_of(loop: Loop) -> set[Link]:
    return {*loop.links, *loop.branches}


def _require_draining(facts: Facts, loop: Loop) -> None:
    if facts.network.likely_type.drains:
        return
    if not tags_of(loop.nodes, "pool"):
        raise NotApplicableError("The pool's water does not pass through the banks.")
    if not site_freezes(facts).value:
        raise NotApplicableError("The site does not freeze.")


def trapped(nodes: list[Node], **details: str) -> Reading:
    legs = legs_of(link for node in nodes for link in node.pipes[:1])
    places = [*tags_of(nodes, "bank"), *(f"the pipe from {leg}" for leg in legs)]
    parts = [*tags_of(nodes, "bank"), *(leg.name for leg in legs)]
    return Reading(
        not nodes, {"places": listed(places, most=4), **details}, parts, legs[0].line if legs else None
    )


def _is_level(loop: Loop, tag: str) -> bool:
    return len({corner.level() for corner in loop.bank_corners if corner.tag == tag}) == 1


@measure("collector-loop", "flag", "way down from every bank and outdoor pipe", "places")
def exposed_piping_empties(facts: Facts, loop: Loop) -> Reading:
    _require_draining(facts, loop)
    within = pipes_of(loop)
    drained = draining_to(_sinks(facts, loop), lambda link, above: link in within)
    wet = [node for node in exposed(facts, loop) if node not in drained]
    # A bank that is piped only at its top corners stays full, though its pipes empty.
    emptied = {node.tag for node in drained if str(node.port).startswith("bottom")}
    if facts.network.likely_type.drains:  # so does a level one, but a pool's level mats are made for that
        emptied -= {bank.start.tag for bank in loop.banks if _is_level(loop, bank.start.tag)}
    return trapped([*wet, *(bank.start for bank in loop.banks if bank.start.tag not in emptied)])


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
    return pointing_at(_blockers(loop, reservoir(loop), (True, False)))


@measure("collector-loop", "flag", "absence of automatic air vents from a sealed loop", "tags")
def sealed_loop_keeps_its_air(facts: Facts, loop: Loop) -> Reading:
    if getattr(reservoir(loop)[0].component, "vented", None):
        raise NotApplicableError("The loop is open to the air.")
    return pointing_at(
        [node for node in loop.wetted_nodes if node.part.vents and node.stated("operation") != "manual"]
    )


@measure("collector-loop", "flag", "emptying of the banks into the pool", "fault")
def banks_empty_into_pool(facts: Facts, loop: Loop) -> Reading:
    if not tags_of(loop.nodes, "pool"):
        raise NotApplicableError("The pool's water does not pass through the banks.")
    _require_draining(facts, loop)
    ports = reservoir(loop)
    top = max(levels_of(loop).values())
    breakers = [
        node
        for node in loop.wetted_nodes
        if node.kind == "vacuum-breaker" and node.level() >= top - LEVEL_TOLERANCE
    ]
    blockers = tags_of(_blockers(loop, ports, (True,)))
    faults = {
        "the banks are not above the water": min(map(Node.level, loop.bank_corners)) <= resting_level(ports),
        f"the piping holds water behind {listed(blockers)}": blockers,
        "there is no vacuum breaker at the top": not breakers,
    }
    found = [text for text, is_so in faults.items() if is_so]
    return Reading(not found, {"fault": listed(found)})
