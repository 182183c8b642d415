"""Measures of pool heating."""

import math

from preheat.checker.measure import (
    DESIGN,
    NotApplicableError,
    Reading,
    measure,
)
from preheat.checker.measures.array import array_azimuth, array_tilt
from preheat.checker.measures.fluid import fluid_is_water
from preheat.checker.measures.subjects import (
    components_of,
)
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.loop import Loop
from preheat.network.parts import Node, tags_of
from preheat.network.walks import reached
from preheat.schema.units import ANGLE, RATIO

_LEVEL = 5.0  # degrees of tilt that still count as level
_WEST = 45.0  # degrees of azimuth from which an array counts as facing west, or east
_SEASONS = {"summer": -12.5, "winter": 12.5, "all-year": 0.0}  # the best tilt, less the latitude


def _is_level(facts: Facts) -> bool:
    return float(array_tilt(facts).value or 0) <= _LEVEL


def _azimuth(facts: Facts) -> float:
    return float(array_azimuth(facts).value or 0)


@measure("collector-loop", "flag", "absence of glycol from the pool's water", "fluid")
def pool_water_is_plain(facts: Facts, loop: Loop) -> Reading:
    if not tags_of(loop.nodes, "pool"):
        raise NotApplicableError("The pool's water does not pass through the banks.")
    return fluid_is_water(facts)


@measure("pool", RATIO, "collector area over the pool's surface")
def pool_area_ratio(facts: Facts, pool: Node) -> float:
    return float(facts.collector_area() / sum(each.stated("area") for each in components_of(facts, "pool")))


@measure("pool", RATIO, "area of level or west-facing collector over the pool's surface")
def poorly_facing_pool_area_ratio(facts: Facts, pool: Node) -> float:
    if not _is_level(facts) and _azimuth(facts) < _WEST:
        raise NotApplicableError("The array is tilted towards the equator.")
    return pool_area_ratio(facts, pool)


@measure(DESIGN, ANGLE, "array's azimuth")
def pool_azimuth(facts: Facts) -> Reading:
    if _is_level(facts):
        raise NotApplicableError("The array is level.")
    return array_azimuth(facts)


@measure("pool", ANGLE, "tilt less the best for the pool's season", "best")
def pool_tilt_from_best(facts: Facts, pool: Node) -> Reading:
    if _is_level(facts):
        raise NotApplicableError("The array is level.")
    over = float(array_tilt(facts).value or 0) - abs(facts.latitude)
    suits_none = abs(over) > 2 * _SEASONS["winter"] and getattr(pool.component, "season", None) is None
    best = math.copysign(_SEASONS["winter"], over) if suits_none else _SEASONS[pool.stated("season")]
    return Reading(over - best, {"best": facts.show(abs(facts.latitude) + best, ANGLE)})


@measure(
    "collector-loop", "flag", "place of the filter before the banks, and of a bypass round them", "fault"
)
def pool_loop_is_in_order(facts: Facts, loop: Loop) -> Reading:
    if not (pools := [node for node in loop.nodes if node.kind == "pool"]):
        raise NotApplicableError("The pool's water does not pass through the banks.")
    unfiltered = reached(loop.follow(pools, lambda node: node.kind in ("filter", "bank", "pool")))
    round_banks = reached(loop.follow(pools, lambda node: node.kind in ("bank", "pool")))
    faults = {
        "water can reach the banks without passing a filter": tags_of(unfiltered, "bank"),
        "no valve can send the water round the banks": not set(pools) & set(round_banks),
    }
    found = [text for text, is_so in faults.items() if is_so]
    return Reading(not found, {"fault": listed(found)})
