"""Measures of heat exchangers."""

from functools import partial

from preheat.checker.measure import (
    AbsentError,
    Details,
    Limits,
    NotApplicableError,
    Reading,
    measure,
    stated,
    subjects,
)
from preheat.checker.measures.drawn import loop_through
from preheat.checker.measures.subjects import closed_loop_components
from preheat.model.exchangers import effectiveness, rated_hot_outlet
from preheat.model.facts import Facts
from preheat.network.assumed import require_real
from preheat.network.bypasses import require_no_open_bypass
from preheat.network.parts import Node, tags_of
from preheat.schema.components import HeatExchanger
from preheat.schema.units import FLOW, RATIO, TEMPERATURE

subjects("loop-exchanger", family="component")(partial(closed_loop_components, "heat-exchanger"))
stated("exchanger_style", "loop-exchanger", "style", "word", "heat exchanger's style")


def _exchanger(node: Node) -> HeatExchanger:
    assert isinstance(node.component, HeatExchanger)
    return node.component


@measure("loop-exchanger", RATIO, "effectiveness", "hot_outlet", "right_outlet")
def exchanger_effectiveness(facts: Facts, node: Node) -> Reading:
    """As stated, or from `hot_outlet`; the lower where there are both."""
    value, field = effectiveness(_exchanger(node), node.tag)

    def right_outlet(limits: Limits) -> Details:
        return {"right_outlet": facts.show(rated_hot_outlet(limits.min or 0.0), TEMPERATURE)}

    details = {"hot_outlet": facts.show(rated_hot_outlet(value), TEMPERATURE)}
    return Reading(value, details, line=facts.line("components", node.tag, field), remedy=right_outlet)


@measure("loop-exchanger", "word", "side of the exchanger that is in the shell")
def exchanger_shell_side(facts: Facts, node: Node) -> Reading:
    if node.stated("style") != "shell-and-tube":
        raise NotApplicableError(f"{node.tag} has no shell.")
    return Reading(node.stated("shell_side"), line=facts.line("components", node.tag, "shell_side"))


@measure(
    "loop-exchanger", RATIO, "storage flow over collector flow", "storage_flow", "collector_flow", "enough"
)
def storage_flow_ratio(facts: Facts, node: Node) -> Reading:
    hot, cold = facts.piping.passages[node.tag]
    if cold.dead_end:
        raise NotApplicableError(f"{node.tag} is immersed in the tank, so there is no storage loop.")
    storage = facts.network.loop_of(cold)
    if storage is None or not storage.duty_pumps:
        require_real(storage.links if storage else ())
        raise AbsentError("pumped storage loop")
    collector_flow, storage_flow = hot.known_flow(), max(0.0, cold.known_flow())
    for side in (hot, cold):
        require_no_open_bypass(loop_through(facts, side))
    if collector_flow <= 0:
        raise NotApplicableError(f"{node.tag} carries none of the collector loop's design flow.")

    def enough(limits: Limits) -> Details:
        return {"enough": facts.show_up((limits.min or 0.0) * collector_flow, FLOW)}

    details = {
        "storage_flow": facts.show(storage_flow, FLOW),
        "collector_flow": facts.show(collector_flow, FLOW),
    }
    pumps = tags_of(storage.duty_pumps)
    line = facts.line("components", pumps[0], "flow")
    return Reading(storage_flow / collector_flow, details, [node.tag, *pumps], line, enough)
