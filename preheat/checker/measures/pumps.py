"""Measures of the loops' pumps."""

from preheat.checker.measure import NotApplicableError, Reading, measure
from preheat.checker.measures.drawn import loop_through, piped_ports
from preheat.checker.measures.subjects import pointing_at
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.loop import Loop, discharge, suction
from preheat.network.parts import Node, legs_of, tags_of
from preheat.network.pumping import PumpDuty, covers, curve_of, head_at, pump_duty
from preheat.network.walks import is_equipment, reached, walk
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import COUNT, FLOW, HEAD, show_number


@measure("loop", COUNT, "number of duty pumps", "pumps")
def duty_pumps(facts: Facts, loop: Loop) -> Reading:
    return Reading(len(loop.duty_pumps), {"pumps": listed(tags_of(loop.duty_pumps))})


@measure("loop", "flag", "presence of a pump on every way round the loop", "tags")
def every_branch_is_pumped(facts: Facts, loop: Loop) -> Reading:
    def is_pumped(node: Node) -> bool:
        return node.kind == "pump" or all(link.bypass for link in node.live_links)

    if not loop.pumps:
        raise NotApplicableError("The loop has no pump.")
    unpumped = [
        link.start
        for link in [*loop.banks, *loop.exchangers]
        if any(node is link.start for _, node in loop.follow([link.end], is_pumped))
    ]
    return pointing_at(unpumped)


def duty_of(facts: Facts, pump: Node) -> PumpDuty:
    return facts.once(pump_duty, facts.design, loop_through(facts, discharge(pump)), pump)


@measure("loop-pump", HEAD, "pump's head at design flow", "flow")
def pump_head(facts: Facts, pump: Node) -> Reading:
    system = facts.network.likely_type
    if system.drains and system.either_fluid and loop_through(facts, discharge(pump)).kind == "collector":
        raise NotApplicableError(f"{pump.tag} must also lift the fluid, and is judged on that.")
    return head_of(facts, pump)


def head_of(facts: Facts, pump: Node) -> Reading:
    """Past the end of its curve a pump can be shown to fall short, but never to suffice."""
    duty, curve = duty_of(facts, pump), curve_of(pump)
    head, flow = head_at(curve, duty.flow), facts.show(duty.flow, FLOW)
    if not covers(curve, duty.flow) and head >= duty.needed_head:
        raise MissingFactError(f"components.{pump.tag}.curve (out to the design flow of {flow})")
    return Reading(head, {"flow": flow})


@measure(
    "loop-pump", HEAD, "head that the loop needs", "piping", "equipment", "correction", "others", "enough"
)
def needed_head(facts: Facts, pump: Node) -> Reading:
    duty = duty_of(facts, pump)
    details = {
        "piping": facts.show(duty.friction_with_fittings, HEAD),
        "equipment": facts.show(duty.equipment_drop, HEAD),
        "correction": show_number(duty.correction),
        "others": f", less the head of {listed(tags_of(duty.boosters))}" if duty.boosters else "",
        "enough": facts.show_up(duty.needed_head, HEAD),
    }
    return Reading(duty.needed_head, details)


@measure("pump", "flag", "presence of a strainer before the pump")
def pump_has_strainer(facts: Facts, pump: Node) -> Reading:
    def ends(node: Node) -> bool:
        return is_equipment(node) or node.kind == "strainer"

    piped_ports(facts, pump)
    loop = facts.network.loop_of(suction(pump))
    steps = loop.follow([pump], ends, "upstream") if loop else walk([pump], stop=ends, direction="upstream")
    return Reading(not any(map(is_equipment, reached(steps))), line=legs_of([suction(pump)])[0].line)


@measure("loop-pump", "flag", "presence of a throttling valve at the discharge", "valves")
def pump_has_throttle(facts: Facts, pump: Node) -> Reading:
    loop = loop_through(facts, discharge(pump))
    after = reached(loop.follow([pump], lambda node: node.is_major or loop.splits_at(node)))
    valves = [node.tag for node in after if node.part.throttles]
    if not valves and (unnamed := tags_of(after, "isolation-valve")):
        raise MissingFactError(
            f"type of {unnamed[0]}",
            reason=f"The design does not say what kind of valve {unnamed[0]} is.",
            remedy=f"Show whether {unnamed[0]} is a ball valve.",
        )
    return Reading(bool(valves), {"valves": listed(valves[:1])}, line=legs_of([discharge(pump)])[0].line)
