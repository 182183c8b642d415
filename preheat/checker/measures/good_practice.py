"""Measures for advice that goes beyond the numbered limits: freezing, scalding, drainage and hot pipe."""

from statistics import fmean

import networkx as nx

from preheat.checker.facts import Facts
from preheat.checker.measure import DESIGN, Details, Limits, NotApplicableError, Reading, listed, measure
from preheat.network import fluid
from preheat.network.loop import Loop
from preheat.network.parts import legs_of
from preheat.schema.errors import need
from preheat.schema.units import LENGTH, PERCENT, RATIO, SLOPE, TEMPERATURE

_STRONGEST = 60  # percent; the freezing point is not known for more glycol


@measure(DESIGN, TEMPERATURE, "fluid's freezing point", "concentration", "least_concentration")
def fluid_freezing_point(facts: Facts) -> Reading:
    own = facts.design.fluid

    def weakest(limits: Limits) -> Details:
        glycol = own.model_copy(update={"type": "propylene-glycol"}) if own.type == "water" else own
        for percent in range(1, _STRONGEST + 1):
            stronger = glycol.model_copy(update={"concentration": percent / 100})
            if limits.max is None or fluid.freezing_point(stronger) < limits.max:
                return {"least_concentration": facts.show(percent / 100, PERCENT)}
        return {"least_concentration": f"more than {facts.show(_STRONGEST / 100, PERCENT)}"}

    details = {"concentration": facts.show(fluid.concentration(own), PERCENT)}
    return Reading(fluid.freezing_point(own), details, line=facts.line("fluid"), remedy=weakest)


@measure("loop", SLOPE, "least pitch of the loop's pipes", "runs")
def pipe_pitch(facts: Facts, loop: Loop) -> Reading:
    legs = legs_of(loop.links)
    pitches = {leg: need(leg.run.pitch, "pipe.pitch") for leg in legs}
    least = min(pitches.values())
    flattest = [leg for leg in legs if pitches[leg] == least]
    if len(flattest) == len(legs):
        return Reading(least, {"runs": f"the {loop.name}"}, line=facts.line("pipe", "pitch"))
    names = [leg.name for leg in flattest]
    return Reading(least, {"runs": listed(names)}, names, flattest[0].line)


@measure("collector-loop", RATIO, "length of the return over that of the supply", "supply", "return")
def return_to_supply_length(facts: Facts, loop: Loop) -> Reading:
    """Mean pipe from the banks back to the heat exchanger or tank, over that from there to the banks."""
    if len(loop.banks) < 2:
        raise NotApplicableError("The loop has one bank.")
    pipes = nx.MultiDiGraph()
    for link in loop.links:
        if link not in loop.exchangers:
            pipes.add_edge(*loop.ends(link), weight=link.known_length() if link.kind == "pipe" else 0.0)
    sinks = {node for node in pipes if node.kind in ("heat-exchanger", "storage-tank")}
    if not sinks:
        raise NotApplicableError("The loop has no heat exchanger or tank to return to.")
    outward = nx.multi_source_dijkstra_path_length(pipes, sinks)
    homeward = nx.multi_source_dijkstra_path_length(pipes.reverse(copy=False), sinks)
    supply = fmean(outward.get(bank.start, 0.0) for bank in loop.banks)
    back = fmean(homeward.get(bank.end, 0.0) for bank in loop.banks)
    if not supply:
        raise NotApplicableError("The supply has no length.")
    return Reading(back / supply, {"supply": facts.show(supply, LENGTH), "return": facts.show(back, LENGTH)})
