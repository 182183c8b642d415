"""Measures for advice beyond the UFC's own limits: freezing, drainage, and heat lost or held back."""

import math

import networkx as nx

from preheat.checker.measure import DESIGN, Details, Limits, NotApplicableError, Reading, measure
from preheat.checker.measures.drawn import loop_through
from preheat.checker.measures.exchangers import exchanger_effectiveness
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network import fluid
from preheat.network.loop import Loop
from preheat.network.parts import Node, legs_of, tags_of
from preheat.schema.files.errors import need
from preheat.schema.units import LENGTH, LOSS_COEFFICIENT, PERCENT, RATIO, SLOPE, TEMPERATURE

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
    supply = sum(outward.get(bank.start, 0.0) for bank in loop.banks) / len(loop.banks)
    back = sum(homeward.get(bank.end, 0.0) for bank in loop.banks) / len(loop.banks)
    if not supply:
        raise NotApplicableError("The supply has no length.")
    return Reading(back / supply, {"supply": facts.show(supply, LENGTH), "return": facts.show(back, LENGTH)})


@measure("collector-loop", LOSS_COEFFICIENT, "heat loss of the loop's pipes for each unit of collector area")
def pipe_loss_per_area(facts: Facts, loop: Loop) -> Reading:
    from preheat.thermal.plant import pipe_conductance

    conductance = 0.0
    for pipe in (link for link in loop.links if link.kind == "pipe"):
        insulation = need(pipe.run.insulation.value, "pipe.insulation.value")
        conductance += pipe.known_length() * pipe_conductance(pipe.known_size().outside_diameter, insulation)
    area = facts.collector_area(tags_of(loop.nodes, "bank"))
    return Reading(conductance / area, line=facts.line("pipe", "insulation"))


@measure("loop-exchanger", LOSS_COEFFICIENT, "heat exchanger's UA for each unit of collector area")
def exchanger_conductance_per_area(facts: Facts, node: Node) -> Reading:
    """The UA that gives the stated effectiveness in counterflow, which needs the least of any kind."""
    hot, cold = facts.piping.passages[node.tag]
    loop = loop_through(facts, hot)
    if hot.known_flow() <= 0:
        raise NotApplicableError(f"{node.tag} carries none of the collector loop's design flow.")
    liquids = ((hot, fluid.loop_liquid(facts.design.fluid, separate_fluid=True)), (cold, fluid.water()))
    rates = [
        math.inf if side.dead_end else side.known_flow() * liquid.density * liquid.specific_heat
        for side, liquid in liquids
    ]
    effectiveness = exchanger_effectiveness(facts, node)
    conductance = min(rates) * _transfer_units(float(effectiveness.value or 0), min(rates) / max(rates))
    area = facts.collector_area(tags_of(loop.nodes, "bank")) * hot.known_flow() / loop.known_flow()
    return Reading(conductance / area, line=effectiveness.line)


def _transfer_units(effectiveness: float, rate_ratio: float) -> float:
    """In counterflow: ln((1 - e C) / (1 - e)) / (1 - C), which tends to e / (1 - e) as the rates draw level.

    >>> _transfer_units(0.5, 1), round(_transfer_units(0.5, 0), 3)
    (1.0, 0.693)
    """
    if effectiveness >= 1:
        return math.inf
    if math.isclose(rate_ratio, 1):
        return effectiveness / (1 - effectiveness)
    return math.log((1 - effectiveness * rate_ratio) / (1 - effectiveness)) / (1 - rate_ratio)
