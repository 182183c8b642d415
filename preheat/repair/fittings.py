"""Remedies that add, move, retype or take out a valve or an instrument."""

from collections.abc import Iterator

from preheat.network.loop import Loop, discharge, suction
from preheat.network.parts import Link, Node, reading_order
from preheat.network.sections import junction_of, section_of
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.paths import (
    beside,
    is_movable,
    line_from,
    moved,
    new_fitting,
    on_tank,
    parts_named,
    past_tappings,
    provide,
    removed,
    retyped,
    with_article,
)
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.settings import path_of
from preheat.repair.wording import describe, level_with, setting

_AT_THE_TANK = {  # the fitting, and its port
    "tank_has_relief": ("tp-relief-valve", "top"),
    "tank_relief_senses_top": ("tp-relief-valve", "top"),
    "tank_has_drain": ("drain", "bottom"),
}


def _bank_ends(draft: Draft, bank: Node) -> tuple[Node, Node]:
    passage = draft.network.passages[bank.tag][0]
    return passage.start, passage.end


def _piece(node: Node) -> Link:
    return next(pipe for pipe in node.pipes if not pipe.dead_end)


@remedy(Stage.FITTINGS, "loop_reliefs_ignore_heat")
def _heat_relief_in_loop(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    bare = [each.item.tag for each in draft.breaches if each.measure in ("tank_has_relief",)]
    for node in parts_named(draft, breach):
        for tag in bare if is_movable(node) else ():
            yield from (moved(draft, node, gap, f"to the top of {tag}") for gap in on_tank(draft, tag, "top"))
        yield retyped(draft, node, "relief-valve")


@remedy(Stage.FITTINGS, "ways_round_are_open", "expansion_tank_is_reached")
def _obstacle(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    blamed = (
        parts_named(draft, breach) if breach.measure == "ways_round_are_open" else breach.item.wetted_nodes
    )
    for node in blamed:
        if node.fitting and node.normally_closed:
            yield Proposal(
                f"Opened {describe(node)}.", [Edit("set", (*draft.place(node), "normally"), "open")]
            )
        elif node.fitting and node.part.one_way:
            if not node.part.checks:
                yield from (retyped(draft, node, kind) for kind in ("check-valve", "ball-valve"))
            yield removed(draft, node)
        elif node.normally_closed:
            yield setting(draft, *path_of(draft, node, "normally"), str(node.port))


@remedy(Stage.FITTINGS, "in_storage_loop")
def _btu_meter(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    for loop in (each for each in draft.network.loops if not each.separate_fluid):
        for passage in loop.exchangers or loop.tanks[:1]:
            port = passage.start if isinstance(passage, Link) else draft.network.node(passage, "top")
            for pipe in (each for each in port.pipes if each in loop):
                for gap in past_tappings(draft, port, pipe)[:2]:
                    yield moved(draft, breach.item, gap, f"to the {loop.name}, at {port.name}")


@remedy(Stage.FITTINGS, "valved_off")
def _isolation(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    tag = breach.item.tag
    fellows = next((each.tanks for each in draft.network.systems if tag in each.tanks), [])
    for leak in section_of(draft.network.ports[tag].values(), fellows=fellows).leaks:
        gaps, where = past_tappings(draft, leak.port, leak.pipe), f"on the run from {leak.pipe.leg}"
        where += f", to shut off {tag}"
        item = new_fitting(draft, "ball-valve", leak.port)
        yield from (Proposal(f"Added a ball valve {where}.", [Edit("insert", gap, item)]) for gap in gaps)


@remedy(Stage.FITTINGS, "bank_has_relief", "bank_has_balancing_valve", "bank_has_drain")
def _at_bank(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    inlet, outlet = _bank_ends(draft, breach.item)
    where = f"at the outlet of {outlet.tag}"
    if breach.measure == "bank_has_relief":
        yield from provide(draft, "relief-valve", outlet, beside(draft, outlet), where)
    elif breach.measure == "bank_has_balancing_valve":
        yield from provide(
            draft, "balancing-valve", outlet, past_tappings(draft, outlet, _piece(outlet)), where
        )
    else:
        gaps, where = beside(draft, inlet), f"at the inlet of {inlet.tag}"
        yield from provide(draft, "drain", inlet, gaps, where)
        items = level_with(draft, inlet), new_fitting(draft, "drain", inlet)
        yield Proposal(f"Added a drain valve {where}.", [Edit("insert", gaps[0], each) for each in items])


@remedy(Stage.FITTINGS, *_AT_THE_TANK, "storage_has_sensor")
def _at_tank(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    kind, port = _AT_THE_TANK.get(breach.measure, ("temperature-sensor", "bottom"))
    for tag in getattr(breach.item, "tanks", None) or [breach.item.tag]:
        gaps, where = on_tank(draft, tag, port), f"the {port} of {tag}"
        for node in parts_named(draft, breach)[1:] if breach.measure == "tank_relief_senses_top" else ():
            yield from (moved(draft, node, gap, f"to {where}") for gap in gaps if is_movable(node))
        node = draft.network.node(tag, port)
        for link in node.links if kind == "tp-relief-valve" else ():
            if link.kind == "mount" and link.end.part.relieves:
                yield retyped(draft, link.end, kind)
        yield from provide(draft, kind, node, gaps + beside(draft, node), f"at {where}")


@remedy(Stage.FITTINGS, "supply_has_check_valve", "no check valve between the pump and the array")
def _check_valve(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    for pump in parts_named(draft, breach) if breach.compared else breach.item.pumps:
        line = list(line_from(pump, discharge(pump)))
        throttled = [draft.gap(pipe, node) for pipe, node in line if node.closable][:1]
        gaps = throttled + past_tappings(draft, pump, discharge(pump))[:1]
        yield from provide(draft, "check-valve", pump, gaps, f"after {pump.tag}")


@remedy(Stage.FITTINGS, "has_fill_drains")
def _fill_drains(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Complete the drain, gate valve and drain with as few new parts as will do."""
    loop: Loop = breach.item
    tank = loop.expansion_tanks[0]
    start, where = junction_of(tank), f"between {tank.tag} and the pump, for filling"
    steps = [(pipe, pipe.start) for pipe, _ in loop.follow([start], lambda node: node.is_major) if pipe.leg]
    if not steps:
        return
    drain, gate = (new_fitting(draft, kind, tank) for kind in ("drain", "gate-valve"))
    gates = [node for _, node in steps if node.kind == "gate-valve"]
    drains = [at for at, (_, node) in enumerate(steps) if node.kind == "drain"]
    for node in gates[:1]:
        before, after = (
            draft.gap(pipe, node) for pipe in sorted(node.pipes, key=lambda each: each.start is node)
        )
        for gaps, count in (
            ([before], "a drain valve"),
            ([after], "a drain valve"),
            ([before, after], "two drains"),
        ):
            yield Proposal(f"Added {count} {where}.", [Edit("insert", gap, drain) for gap in gaps])
    for at in drains[:1]:
        between = [node for _, node in steps[at : drains[-1]] if node.closable and not gates]
        yield from (retyped(draft, node, "gate-valve") for node in between)
        gap = draft.gap(*steps[at])
        yield Proposal(f"Added a gate valve {where}.", [Edit("insert", gap, gate)])
        yield Proposal(
            f"Added a gate valve and a drain {where}.", [Edit("insert", gap, each) for each in (gate, drain)]
        )
    edits = [Edit("insert", draft.gap(*steps[0]), each) for each in (drain, gate, drain)]
    yield Proposal(f"Added a drain, a gate valve and a drain {where}.", edits)


@remedy(Stage.FITTINGS, "has_pressure_gauges", "has_thermometers")
def _instruments(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    kind = "pressure-gauge" if breach.measure == "has_pressure_gauges" else "thermometer"
    for place in breach.places:
        node = breach.item
        if node.kind == "pump":
            gaps = beside(draft, node, [suction(node) if place.startswith("the inlet") else discharge(node)])
        else:
            ports = draft.network.ports[node.tag]
            node = next((each for each in ports.values() if each.name == place), ports.get("top", node))
            gaps = (on_tank(draft, node.tag, str(node.port)) if node.part.stores else []) + beside(
                draft, node
            )
        yield from provide(draft, kind, node, gaps, f"at {place}")


@remedy(Stage.FITTINGS, "loop_has_flow_indicator", "pump_has_throttle", "pump_has_strainer")
def _at_pump(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    kind = {"pump_has_throttle": "ball-valve", "pump_has_strainer": "strainer"}.get(
        breach.measure, "flow-indicator"
    )
    for pump in parts_named(draft, breach) if kind == "flow-indicator" else [breach.item]:
        pipe, side = (suction(pump), "before") if kind == "strainer" else (discharge(pump), "after")
        gaps = past_tappings(draft, pump, pipe)[:2]
        line = list(line_from(pump, pipe))
        if kind == "flow-indicator":
            gaps = [draft.gap(*each) for each in line if each[1].closable or each[1].part.checks][:2][
                ::-1
            ] + gaps
        for node in (
            [node for _, node in line if node.kind == "gate-valve"][:1] if kind == "ball-valve" else ()
        ):
            yield retyped(draft, node, kind)
        yield from provide(draft, kind, pump, gaps, f"{side} {pump.tag}")


@remedy(Stage.FITTINGS, "point_is_served")
def _vent_or_drain(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """A fitting lies at the level of what comes before it, so it goes just after the high or low point."""
    point = breach.item
    kind = "air-vent" if point.way == "high" else "drain"
    nodes = sorted(point.nodes, key=lambda node: (not node.is_major, reading_order(node.tag)))
    leaving = [
        (pipe, node) for node in nodes for pipe in node.pipes if pipe.start is node and not node.fitting
    ]
    for pipe, node in leaving[:4]:
        yield from provide(draft, kind, node, [draft.gap(pipe, node)], f"at the {point.name}")
    for node in (each for each in nodes if each.kind == "bank" and not each.pipes and not leaving):
        run = {
            "path": [node.name, new_fitting(draft, kind, node)],
            "size": draft.written("collector", "manifold_size"),
        }
        edit = Edit("insert", ("runs", len(draft.design.runs or ())), {k: v for k, v in run.items() if v})
        yield Proposal(f"Added {with_article(kind)} at {node.name}.", [edit])


@remedy(Stage.FITTINGS, "supply_riser_drains")
def _riser_drain(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    for valve in parts_named(draft, breach):
        yield from provide(
            draft, "drain", valve, beside(draft, valve, [discharge(valve)]), f"after {valve.tag}"
        )


@remedy(Stage.FITTINGS, "suction_has_relief", "no relief valve in the loop, whose setting equation 4-2 takes")
def _loop_relief(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    for tank in breach.item.expansion_tanks[:1]:
        node = junction_of(tank)
        gaps = beside(draft, node, [pipe for pipe in node.pipes if pipe.end is node])
        yield from provide(draft, "relief-valve", node, gaps, f"beside {tank.tag}")


@remedy(Stage.FITTINGS, "water_side_has_relief")
def _exchanger_relief(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    port = draft.network.node(breach.item.tag, "cold_out")
    yield from provide(draft, "relief-valve", port, beside(draft, port), f"at {port.name}")


@remedy(Stage.FITTINGS, "globe_valves", "gate_valves_at_banks")
def _valve_type(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    nodes = [node for node in parts_named(draft, breach) if not node.normally_closed]
    edits = [edit for node in nodes for edit in retyped(draft, node, "ball-valve").edits]
    tags = ", ".join(node.tag for node in nodes)
    yield Proposal(f"Replaced {tags} with {'ball valves' if len(nodes) > 1 else 'a ball valve'}.", edits)


@remedy(Stage.FITTINGS, "drainback_path_is_open", "buoyancy_can_circulate")
def _free_flow(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    yield from (removed(draft, node) for node in parts_named(draft, breach) if node.fitting)


@remedy(Stage.FITTINGS, "drainback_tank_is_relieved", "drainback_tank_has_sight_glass")
def _at_drainback_tank(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    kind, port = ("tp-relief-valve", "top") if "relieved" in breach.measure else ("sight-glass", "bottom")
    for tank in parts_named(draft, breach):
        yield from provide(draft, kind, tank, on_tank(draft, tank.tag, port), f"at the {port} of {tank.tag}")
