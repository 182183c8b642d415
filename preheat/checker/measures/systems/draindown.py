"""Measures of the valves that shut off and empty a draindown system."""

from preheat.checker.measure import NotApplicableError, Reading, measure
from preheat.checker.measures.subjects import components_of, pointing_at
from preheat.checker.measures.systems.draining import pipes_of, trapped
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.draining import (
    draining_to,
    dump_valves,
)
from preheat.network.levels import Extreme
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node, tags_of
from preheat.network.reach import spread
from preheat.network.sections import with_branch
from preheat.network.walks import is_tank
from preheat.schema.files.errors import MissingFactError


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
    live, within = _under_pressure(facts, loop), pipes_of(loop)

    def passes(link: Link, above: Node) -> bool:
        below = link.other(above)
        return link in within and not link.closed and not (below.part.one_way and link.start is below)

    drained = draining_to(dump_valves(loop), passes)
    shut_off = [node for node in loop.nodes if node not in live and not node.fitting]
    if not shut_off:
        raise NotApplicableError("No part of the loop is shut off.")
    return trapped([node for node in shut_off if node not in drained])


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
