"""Measures that take the place of the UFC's own choices in work outside it."""

from typing import Any

from preheat.checker.measure import NotApplicableError, Reading, measure
from preheat.checker.measures.pipes import pipe_material
from preheat.model.facts import Facts

_PLASTICS = ("pvc", "cpvc", "pex", "polypropylene", "polyethylene", "polybutylene", "plastic", "rubber")


@measure("pipe-specification", "flag", "fitness of the collectors' piping for stagnation", "material")
def collector_pipe_withstands_heat(facts: Facts, specification: Any) -> Reading:
    network = facts.network
    loops = [network.loop_of(pipe) for leg in specification.legs for pipe in leg.pipes]
    if network.piped and network.likely_type.looped and not set(loops) & set(network.collector_loops):
        raise NotApplicableError("It is not in the collector loop.")
    if facts.design.collector.type == "unglazed":
        raise NotApplicableError("Unglazed collectors do not get hot.")
    material = pipe_material(facts, specification)
    return Reading(material.value not in _PLASTICS, {"material": str(material.value)}, line=material.line)
