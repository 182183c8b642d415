"""Measures of what happens when each pump runs."""

from collections.abc import Callable

from preheat.checker.measure import NotApplicableError, Reading, UndecidableError, measure
from preheat.checker.measures.drawn import ask_positions, loop_through
from preheat.checker.measures.heating import best_output
from preheat.checker.measures.pumps import duty_of
from preheat.checker.measures.subjects import components_of, pointing_at
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.flows import standby_flows
from preheat.network.loop import Loop, discharge, pump_of, suction
from preheat.network.parts import Link, Node, legs_of, tags_of
from preheat.network.reach import spread, unset_valves, way_to
from preheat.network.walks import reached
from preheat.schema.units import FLOW, HEAD, HEAT_RATE, PERCENT

_TOO_STIFF = "needs more pressure to open than a circulator gives"


def _obstacles(loop: Loop) -> dict[Node, str]:
    """Find the parts that stop the loop's flow, each with the reason."""
    found = {}
    for link in loop.links:
        at_standby = link.idle and not link.bypass  # opened by hand when the pump is wanted
        for node in (link.start, link.end):
            if node.normally_closed and not at_standby:
                found[node] = "is turned the other way" if node.port else "is normally closed"
            elif node.part.one_way and link in loop.backwards:
                found[node] = "faces against the flow"
            elif node.part.one_way and not node.part.checks:
                found[node] = _TOO_STIFF
    return found


def _stopped(loop: Loop, blocks: Callable[[Node], bool]) -> list[Node]:
    """List the pumps, banks and exchangers that have no way round."""
    fed, drained = (
        set(reached(loop.follow(loop.duty_pumps, blocks, way))) for way in ("downstream", "upstream")
    )

    def flows(passage: Link) -> bool:
        return passage.start in fed and passage.end in drained

    stopped = [pump for pump in loop.pumps if pump not in reached(loop.follow([pump], blocks))]
    stopped += [bank.start for bank in loop.banks if not flows(bank)]
    return stopped + ([] if any(map(flows, loop.exchangers)) else [each.start for each in loop.exchangers])


@measure("loop", "flag", "open way round the loop for each pump and bank", "tags", "obstacles")
def ways_round_are_open(facts: Facts, loop: Loop) -> Reading:
    if not loop.duty_pumps:
        raise NotApplicableError("The loop has no duty pump.")
    obstacles = _obstacles(loop)
    if facts.network.likely_type.drains:  # its solenoid valves close only to let it drain
        obstacles = {node: why for node, why in obstacles.items() if node.kind != "solenoid-valve"}
    stopped = _stopped(loop, obstacles.__contains__) if obstacles else []
    blamed = [node for node in obstacles if not all(link.bypass for link in node.live_links)] or list(
        obstacles
    )
    switched = ("solenoid-valve", "three-way-valve") if tags_of(loop.nodes, "pool") else ("solenoid-valve",)
    powered = [node for node in blamed if node.kind in switched]
    if stopped and powered and not _stopped(loop, lambda node: node in obstacles and node not in powered):
        raise UndecidableError(
            f"The loop's only way is through {listed(tags_of(powered))}, which is closed without power. "
            "Confirm that the controller opens it with the pump."
        )
    details = {
        "tags": listed(tags_of(stopped)),
        "obstacles": listed(f"{node.tag} {obstacles[node]}" for node in blamed),
    }
    return Reading(
        not stopped, details, tags_of(blamed) if stopped else (), blamed[0].line if stopped else None
    )


def _short_cut(facts: Facts, loop: Loop, pump: Node, missed: set[str], shut: set[Node]) -> list[Link]:
    """Find a way from a pump's discharge to its suction that passes none of the `missed` components."""
    resting = [each for each in loop.pumps if (each in loop.duty_pumps) != (pump in loop.duty_pumps)]
    running = [each for each in components_of(facts, "pump") if each not in resting]

    def ends(node: Node) -> bool:
        foreign = node.kind in ("heat-exchanger", "bank") and not any(link in loop for link in node.links)
        is_energised = node.kind == "solenoid-valve" and any(link.bypass for link in node.links)
        return (
            is_energised
            or node.part.load
            or node.tag in missed
            or node in shut
            or node.is_end
            or node.kind == "mixing-valve"
            or foreign
        )

    inlet = suction(pump).start
    found = spread([pump], ends, barred=[suction(pump)], running=running)
    return way_to(inlet, found, [pump]) if inlet in found and not ends(inlet) else []


def _is_side_stream(links: list[Link]) -> bool:
    parts = [link.end for link in links]
    return any(node.kind == "filter" for node in parts) and any(node.part.balances for node in parts)


@measure("loop-pump", "flag", "absence of a short circuit", "missed", "runs", "remedy")
def pump_has_no_short_circuit(facts: Facts, pump: Node) -> Reading:
    loop = loop_through(facts, discharge(pump))
    for valve in (node for node in loop.nodes if node.port == "common"):
        valve.stated("normally")
    spare = [link for link in facts.network.links if link.bypass or link not in loop]
    shut = set(unset_valves(spare)) - {
        node for link in loop.links if not link.bypass for node in (link.start, link.end)
    }
    groups = {
        "the collectors": tags_of(link.start for link in loop.banks),
        "the heat exchanger": tags_of(link.start for link in loop.exchangers),
        "the tank": loop.tanks,
    }
    for valves in (shut, set()) if shut else (shut,):
        for name, tags in groups.items():
            if tags and (way := _short_cut(facts, loop, pump, set(tags), valves)):
                extra = [link for link in way if link.bypass or link not in loop or link.flow == 0]
                if _is_side_stream(extra):
                    raise UndecidableError(
                        f"The pipe from {legs_of(extra)[0]} is a throttled side stream. "
                        f"Confirm that {pump.tag} is sized for its flow as well."
                    )
                if valves is not shut:
                    ask_positions(extra)
                legs = legs_of(extra) or legs_of(way)
                details = {"missed": name, "runs": listed((f"from {leg}" for leg in legs), most=3)}
                resting = [link.start for link in way if link.start.kind == "pump" and link.start is not pump]
                details["remedy"] = (
                    f"Provide a check valve at the discharge of {resting[0].tag}."
                    if resting and resting[0] in loop.pumps
                    else f"Remove the pipe {details['runs']}, or shut it with a normally closed valve."
                )
                return Reading(False, details, [pump.tag, *(leg.name for leg in legs)], legs[0].line)
    return Reading(True)


@measure("loop-pump", PERCENT, "pump's stated flow as a share of its loop's", "flow", "design_flow")
def pump_flow_share(facts: Facts, pump: Node) -> Reading:
    """A storage loop's flow is its duty pumps' own, so there only a booster or a standby pump can differ."""
    loop, stated = loop_through(facts, discharge(pump)), pump_of(pump).flow
    if stated is None:
        raise NotApplicableError(f"{pump.tag} states no flow.")
    wanted = discharge(pump).known_flow() or standby_flows(loop).get(discharge(pump), 0.0)
    if wanted <= 0:
        raise NotApplicableError(f"{pump.tag} carries none of the design flow.")
    details = {"flow": facts.show(stated, FLOW), "design_flow": facts.show(wanted, FLOW)}
    return Reading(stated / wanted, details, line=facts.line("components", pump.tag, "flow"))


@measure(
    "loop-pump", HEAD, "head that the loop needs with its valves counted", "valves", "allowance", "enough"
)
def head_with_valves(facts: Facts, pump: Node) -> Reading:
    """The UFC's head, and whatever the valves' typical losses take beyond its allowance for fittings."""
    duty = duty_of(facts, pump)
    head = duty.needed_head + max(0.0, duty.typical_valve_drop - duty.fitting_allowance) * duty.correction
    details = {
        "valves": facts.show(duty.typical_valve_drop, HEAD),
        "allowance": facts.show(duty.fitting_allowance, HEAD),
        "enough": facts.show_up(head, HEAD),
    }
    return Reading(head, details)


@measure("collector-loop", "flag", "absence of a heat dump from the normal flow", "tags")
def heat_dump_is_out_of_flow(facts: Facts, loop: Loop) -> Reading:
    dumps = [node for node in loop.nodes if node.kind == "heat-dump"]
    if not dumps:
        raise NotApplicableError("The loop has no heat dump.")
    return pointing_at([node for node in dumps if any(link.known_flow() for link in node.live_links)])


@measure(
    "collector-loop", PERCENT, "heat dump's share of the collectors' best output", "tags", "duty", "output"
)
def heat_dump_share(facts: Facts, loop: Loop) -> Reading:
    dumps = [node for node in loop.nodes if node.kind == "heat-dump"]
    duties = [getattr(node.component, "capacity", None) for node in dumps]
    if not dumps or not all(duties) or facts.design.collector.intercept is None:
        raise NotApplicableError("The loop has no heat dump of a stated duty.")
    duty, output = sum(filter(None, duties)), best_output(facts, loop)
    details = {
        "tags": listed(tags_of(dumps)),
        "duty": facts.show(duty, HEAT_RATE),
        "output": facts.show(output, HEAT_RATE),
    }
    return Reading(duty / max(output, 1.0), details, tags_of(dumps), dumps[0].line)


@measure("design", "flag", "fitness of each fitting for its pipe", "faults", "tags")
def fittings_suit_their_pipes(facts: Facts) -> Reading:
    network = facts.piping
    require_real(network.links)
    dampers = (
        node for node in network.fittings if node.kind == "damper" and not network.likely_type.uses_air
    )
    faults = dict.fromkeys(dampers, "is a damper, in a pipe of liquid")
    for loop in network.collector_loops if network.likely_type.pressurised else ():
        breakers = (node for node in loop.wetted_nodes if node.kind == "vacuum-breaker")
        faults |= dict.fromkeys(breakers, "would let air into the sealed loop")
    for link in (link for loop in network.loops for link in loop.links if link.bypass):
        if link.end.part.one_way and not link.end.part.checks:
            faults[link.end] = _TOO_STIFF
    return pointing_at(list(faults), faults=listed(f"{node.tag} {why}" for node, why in faults.items()))
