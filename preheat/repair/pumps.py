"""Remedies that give a pump another duty."""

from collections.abc import Iterator

from preheat.checker.measure import MEASURES, Subject
from preheat.network.loop import discharge, pump_of
from preheat.network.parts import Node
from preheat.network.pumping import curve_of, head_at, pump_duty
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.schedule import Schedule
from preheat.repair.settings import set_figure
from preheat.repair.wording import figure
from preheat.schema.units import (
    FLOW,
    HEAD,
    RATIO,
)

_PUMP_MARGIN = 1.1


def _reschedule(draft: Draft, pump: Node, flow: float, head: float, states_flow: bool) -> Schedule:
    """Move a pump's duty point, and its curve and motor with it."""
    schedule, stated = Schedule(draft, pump), pump_of(pump)
    old_flow = stated.flow or flow
    if states_flow:
        flow = schedule.set("flow", flow, FLOW, "up", 3)
    points = [(flow, head)]
    if stated.curve:
        reach = stated.curve[-1][0]
        wider = flow / old_flow if states_flow else 1.0
        wider = wider if reach * wider >= flow or not reach else 1.5 * flow / reach
        gives = head_at(list(stated.curve), flow / wider)
        higher = max(1.0, head / gives) if gives > 0 else 1.0
        points = [(each * wider, lift * higher) for each, lift in stated.curve]
        if reach * (flow / old_flow) >= flow <= reach and head_at(list(stated.curve), flow) >= head:
            points = list(stated.curve)  # the pump that is there can do it
        else:
            like = schedule.written("curve")[-1]
            curve = [
                [figure(draft, q, FLOW, like[0], "up", 3), figure(draft, h, HEAD, like[1], "up")]
                for q, h in points
            ]
            schedule.edits.append(Edit("set", ("components", pump.tag, "curve"), curve))
            duty = draft.facts.show(head_at(points, flow), HEAD), draft.facts.show(flow, FLOW)
            schedule.phrases.append("curve to one that gives {} at {}".format(*duty))
        head = head_at(points, flow) if stated.head else head
    if stated.head and (stated.curve or stated.head < head):
        schedule.set("head", head, HEAD, "down" if stated.curve else "up")
    if any(edit.path[-1] in ("curve", "head", "flow") for edit in schedule.edits):
        schedule.fit_motor(points)
    return schedule


_SELECT = " Select a pump for this duty."


def _with_flows(draft: Draft, flows: dict[Node, float]) -> Iterator[Proposal]:
    """Change the flow alone, or else the curve with it. The head follows once the pipes are sized."""
    alone = [set_figure(draft, pump, "flow", flow, FLOW, "up", 3) for pump, flow in flows.items()]
    whole = [_reschedule(draft, pump, flow, 0.0, True).proposal(_SELECT) for pump, flow in flows.items()]
    fits = all(flow <= (pump_of(pump).curve or [(0.0, 0.0)])[-1][0] for pump, flow in flows.items())
    for changes in [alone, whole] if fits else [whole]:
        edits = [edit for each in changes for edit in each.edits]
        yield Proposal(" ".join(each.sentence for each in changes), edits)


@remedy(Stage.FLOWS, "storage_flow_ratio")
def _storage_flow(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """A standby pump follows its duty pump."""
    ratio = float(breach.comparison.reading.value or 0)
    wanted = draft.facts.limits.held_within(ratio, breach.measure, RATIO)
    loop = draft.network.loop_of(draft.network.passages[breach.item.tag][1])
    if loop and ratio:
        yield from _with_flows(draft, {each: each.stated("flow") * wanted / ratio for each in loop.pumps})


@remedy(Stage.FLOWS, "pump_flow_share", for_warnings=False)
def _pump_flow(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    share = float(breach.comparison.reading.value or 1)
    if not any(each.measure == "collector_flow_per_area" and each.required for each in draft.breaches):
        yield from _with_flows(draft, {breach.item: breach.item.stated("flow") / share})


def head_needed(draft: Draft, pump: Node) -> float:
    """Give the head to schedule a pump for, with a margin."""
    loop = draft.network.loop_of(discharge(pump))
    assert loop is not None
    return _PUMP_MARGIN * pump_duty(draft.design, loop, pump).needed_head


@remedy(Stage.EQUIPMENT, "pump_head", "drainback_pump_head", "drainback_shutoff_head")
def _pump_head(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    pump, loop = breach.item, draft.network.loop_of(discharge(breach.item))
    if loop:
        flow, least = pump_duty(draft.design, loop, pump).flow, breach.comparison.limits.min or 0.0
        with_valves = MEASURES["head_with_valves"].read(draft.facts, Subject(pump.tag, None, pump)).value
        head = _PUMP_MARGIN * max(least, float(with_valves or 0))
        short = not pump_of(pump).curve and curve_of(pump)[-1][0] < flow
        yield _reschedule(draft, pump, flow, head, short).proposal(_SELECT)
