"""Remedies that change what is joined to what: bypasses, ports, directions and misplaced equipment."""

import math
from collections.abc import Iterable, Iterator
from itertools import combinations

from preheat.network.loop import Loop
from preheat.network.parts import Leg, Link, Node
from preheat.network.sections import suction_line
from preheat.network.walks import reached, walk
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.fittings import is_movable, moved, new_fitting
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.wording import describe, level_with, word
from preheat.schema.runs import Marker
from preheat.schema.tags import split_reference

_BYPASSES = (
    *("pump_has_no_short_circuit", "storage_is_not_bypassed", "heater_is_not_bypassed"),
    *("mixing_valve_is_not_bypassed", "backup_heater_in_series", "solar_water_is_tempered"),
    *("every_branch_is_pumped", "mixing_valve_gets_cold"),
)
_MISPIPED = (
    *("loops_are_sealed", "tank_ports_suit", "tank_is_served", "mixing_valve_gets_hot", "banks_in_parallel"),
    *("no_heater_feeds_storage", "duty_pumps", "no pumped storage loop", "no pump", "no heat exchanger"),
    *("no collector loop", "no expansion tank", "expansion_tank_on_suction"),
)
# What a stray pipe can also upset.
_UPSET = (
    *("ways_round_are_open", "valved_off", "bank_has_balancing_valve", "path_length_spread", "pipe_velocity"),
    *("manifold_ratio", "pipes_are_clear", "loop_has_flow_indicator", "has_fill_drains", "pump_flow_share"),
    *("supply_has_check_valve", "storage_flow_ratio", "bank_has_drain", "pump_head", "point_is_served"),
)
_MOST_PLACES = 6


def _cross_connections(draft: Draft) -> Iterator[Leg]:
    """Find the runs of one leg that the piping closes without, and the make-up lines."""
    for leg in draft.network.legs:
        if len(draft.legs_in(leg.run_index)) > 1 or not leg.end.takes_many_pipes | (
            leg.start.kind == "water-makeup"
        ):
            continue
        leaving = [link for link in leg.start.pipes if link.start is leg.start and not link.dead_end]
        arriving = [link for link in leg.end.pipes if link.end is leg.end and not link.dead_end]
        if leg.start.kind == "water-makeup" or (len(leaving) > 1 and len(arriving) > 1):
            yield leg


def _taken_out(draft: Draft, leg: Leg) -> Proposal:
    """Remove a run, with each tee that then only stands in the middle of another."""
    edits = [Edit("remove", ("runs", leg.run_index))]
    for node in (leg.start, leg.end):
        rest = [pipe for pipe in node.pipes if pipe.leg is not leg]
        arriving = [pipe for pipe in rest if pipe.end is node]
        leaving = [pipe for pipe in rest if pipe.start is node]
        if node.is_end and not rest:
            edits.append(Edit("remove", ("components", node.tag)))
        elif node.kind == "tee" and len(arriving) == len(leaving) == 1:
            place, last = draft.after(arriving[0]), arriving[0].start
            if place == draft.before(leaving[0]) and not draft.lock_on([Edit("remove", place)]):
                turns = node.z is not None and last.z is not None and _apart(node, last) > 0.01
                edits.append(Edit("set", place, level_with(draft, node)) if turns else Edit("remove", place))
                edits.append(Edit("remove", ("components", node.tag)))
    return Proposal(f"Took out the pipe from {leg}.", edits)


@remedy(Stage.ROUTING, *_BYPASSES, for_warnings=False)
def _shut_bypass(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Potable water may need its bypass for maintenance, so it gets a closed valve before it is taken out."""
    named = breach.comparison.reading.parts
    for leg in sorted(_cross_connections(draft), key=lambda leg: leg.name not in named):
        if leg.start.kind == "water-makeup" or any(node.normally_closed for node in leg.nodes):
            continue
        valves = [node for node in leg.fittings if node.closable and node.fitting and node.fitting.normally]
        for valve in valves[:1]:
            edit = Edit("set", (*draft.place(valve), "normally"), "closed")
            yield Proposal(f"Closed {describe(valve)}, in the pipe from {leg}.", [edit])
        if not valves and (leg.name in named or not leg.fittings):
            item = new_fitting(draft, "ball-valve", leg.start, normally="closed")
            edit = Edit("insert", draft.gap(leg.pipes[0], leg.start), item)
            yield Proposal(f"Added a normally closed ball valve to the pipe from {leg}.", [edit])


@remedy(Stage.ROUTING, *_MISPIPED, *_BYPASSES, *_UPSET, for_warnings=False)
def _stray_pipe(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """A pipe with fittings was meant, so it goes only if the finding names it."""
    for leg in _cross_connections(draft):
        is_named = breach.measure not in _UPSET and leg.name in breach.finding.parts
        if is_named or (not leg.fittings and leg.start.kind != "water-makeup"):
            yield _taken_out(draft, leg)


def _apart(first: Node, second: Node) -> float:
    rise = (first.z or 0.0) - (second.z or 0.0)
    return math.hypot(math.dist(first.xy, second.xy) if first.xy and second.xy else 0.0, rise)


def _relocations(draft: Draft, node: Node, pipes: Iterable[Link]) -> Iterator[Proposal]:
    """Pipe a component in elsewhere, where it stands: first where the pipe need go least out of its way."""

    def rank(pipe: Link) -> tuple[float, int, int]:
        ends = (pipe.span.start, pipe.span.end) if pipe.span else (pipe.start, pipe.end)
        detour = _apart(ends[0], node) + _apart(node, ends[1]) - _apart(*ends)
        gauges = [each.kind for each in (pipe.start, pipe.end)].count("pressure-gauge")
        suits = gauges if node.kind == "pump" else pipe.start.part.relieves + pipe.end.part.relieves
        return round(detour, 1), -suits, int(draft.after(pipe)[-1]) if node.kind == "expansion-tank" else 0

    others = [pipe for pipe in pipes if pipe.leg and not pipe.dead_end and node not in (pipe.start, pipe.end)]
    if node.pipes and is_movable(node):
        for pipe in sorted(others, key=rank)[:_MOST_PLACES]:
            yield moved(draft, node, draft.gap(pipe, pipe.start), f"to the run from {pipe.leg}")
    elif len(node.pipes) == 1 and (branch := node.pipes[0].leg):  # its tee moves with it
        tee = branch.start if branch.end is node else branch.end
        live = tee.live_links
        if tee.kind == "tee" and len(live) == 2 and all(pipe.leg for pipe in live):
            arriving, leaving = sorted(live, key=lambda pipe: pipe.start is tee)
            for pipe in (
                sorted(others, key=rank)[:_MOST_PLACES]
                if draft.after(arriving) == draft.before(leaving)
                else ()
            ):
                edits = [
                    Edit("remove", draft.after(arriving)),
                    Edit("insert", draft.gap(pipe, pipe.start), tee.tag),
                ]
                yield Proposal(f"Moved the branch to {node.tag} to the run from {pipe.leg}.", edits)


def _of_kind(draft: Draft, kind: str) -> list[Node]:
    return [node for node in draft.network.nodes if node.kind == kind]


def _suction(loop: Loop) -> list[Link]:
    nodes = set(suction_line(loop))
    return [pipe for pipe in loop.links if pipe.start in nodes or pipe.end in nodes]


@remedy(Stage.ROUTING, "expansion_tank_on_suction", "no expansion tank", for_warnings=False)
def _expansion_tank(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """A tank with a fill pressure was meant for the sealed loop, wherever it is piped."""
    tanks = _of_kind(draft, "expansion-tank")
    for loop in (each for each in draft.network.collector_loops if each.separate_fluid):
        line = _suction(loop)
        strays = [each for each in tanks if getattr(each.component, "fill_pressure", None)]
        for tank in loop.expansion_tanks or strays:
            yield from _relocations(draft, tank, line)
        for tank in loop.expansion_tanks:  # or it is the other tank that has strayed into the loop
            if tank not in strays:
                yield from _relocations(draft, tank, _cold_feed(draft))


def _cold_feed(draft: Draft) -> list[Link]:
    """List the pipes that bring cold water to the tanks, back to the last one-way valve."""
    ports = [node for node in draft.network.nodes if node.part.stores and node.port == "bottom"]
    steps = walk(
        ports,
        stop=lambda node: node.part.one_way or node.is_major,
        along=lambda link: link.kind == "pipe" and not draft.network.loop_of(link),
        direction="upstream",
    )
    return [link for link, _ in steps]


@remedy(Stage.ROUTING, "tank_water_can_expand", for_warnings=False)
def _potable_expansion(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    feed = _cold_feed(draft)
    for tank in _of_kind(draft, "expansion-tank"):
        if not getattr(tank.component, "fill_pressure", None):
            yield from _relocations(draft, tank, feed)
    tag = next(tag for number in range(1, 999) if not draft.named(tag := f"ET-{number}"))
    for pipe in feed[::-1][:3]:
        near = pipe.start
        place = level_with(draft, near) if near.z is not None else {}
        tank_item = {
            "type": word(draft, "expansion-tank"),
            **({"at": place} if isinstance(place, list) else place),
        }
        edits = [Edit("set", ("components", tag), tank_item), Edit("insert", draft.gap(pipe, near), tag)]
        yield Proposal(
            f"Added potable expansion tank {tag} to the run from {pipe.leg}. Schedule its size.", edits
        )


@remedy(
    Stage.ROUTING,
    "duty_pumps",
    "no pump",
    "no pumped storage loop",
    "every_branch_is_pumped",
    for_warnings=False,
)
def _pump(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Bring a pump from where it is spare. The building's own recirculation pump is not."""
    network = draft.network
    returns = set(reached(walk(_of_kind(draft, "hot-water-return"), stop=lambda node: node.kind == "tee")))
    for loop in [each for each in network.loops if not each.duty_pumps] or [breach.item]:
        if isinstance(loop, Loop):
            pumps = [each for each in _of_kind(draft, "pump") if each not in returns or _meters_time(each)]
            for pump in sorted(pumps, key=lambda each: (not is_movable(each), each not in loop.pumps)):
                if not any(other.pumps == [pump] for other in network.loops if other is not loop):
                    yield from _relocations(draft, pump, loop.links)


def _meters_time(pump: Node) -> bool:
    return bool(getattr(pump.component, "elapsed_time_meter", None))


@remedy(Stage.ROUTING, "backup_heater_in_series", "no_heater_feeds_storage", "mixing_valve_gets_cold",
        "solar_water_is_tempered", "mixing_valve_is_not_bypassed", for_warnings=False)  # fmt: skip
def _heater(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    tops = [node for node in draft.network.nodes if node.part.stores and node.port == "top"]
    steps = walk(
        tops,
        stop=lambda node: node.kind == "mixing-valve" or node.is_end,
        along=lambda link: link.kind == "pipe" and not draft.network.loop_of(link),
        direction="downstream",
    )
    pipes = [link for link, _ in steps]
    for heater in _of_kind(draft, "backup-heater"):
        if not any(pipe.end is heater for pipe in pipes) or breach.measure == "backup_heater_in_series":
            yield from _relocations(draft, heater, pipes[::-1])


def _reported(draft: Draft, tag: str, ports: dict[str, str]) -> list[Edit]:
    """Rename some of a component's ports wherever a path names them."""
    return [
        Edit("set", ("runs", index, "path", at), f"{tag}.{ports[port]}")
        for index, run in enumerate(draft.design.runs or ())
        for at, item in enumerate(run.path)
        if isinstance(item, str)
        and split_reference(item)[0] == tag
        and (port := split_reference(item)[1] or "") in ports
    ]


@remedy(Stage.ROUTING, "bank_piped_diagonally")
def _bank_ports(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    tag, passage = breach.item.tag, draft.network.passages[breach.item.tag][0]
    used = str(passage.start.port), str(passage.end.port)
    ways = [("bottom_left", "top_right"), ("bottom_right", "top_left")]
    for inlet, outlet in sorted(ways, key=lambda way: (way[0] != used[0]) + (way[1] != used[1])):
        ports = dict(zip(used, (inlet, outlet), strict=True))
        spare = [
            each for each in used if each not in (inlet, outlet)
        ]  # a vent or drain there changes places too
        ports |= dict(zip([each for each in (inlet, outlet) if each not in used], spare, strict=True))
        yield Proposal(f"Piped {tag} in at {inlet} and out at {outlet}.", _reported(draft, tag, ports))


@remedy(Stage.ROUTING, *_MISPIPED, *_BYPASSES, "ways_round_are_open", for_warnings=False)
def _ports_and_directions(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    for tag, ports in draft.network.ports.items():
        first = next(iter(ports.values()))
        for one, other in combinations(map(str, ports), 2) if first.kind != "bank" else ():
            edits = _reported(draft, tag, {one: other, other: one})
            if one.endswith("out") == other.endswith("out"):
                yield Proposal(f"Swapped the pipes at {tag}.{one} and {tag}.{other}.", edits)
            for edit in edits if first.part.stores and breach.measure == "tank_ports_suit" else ():
                leg = draft.legs_in(int(edit.path[1]))[-1 if edit.path[-1] else 0]
                yield Proposal(f"Took the run from {leg} to {edit.value}.", [edit])
    for index, run in enumerate(draft.design.runs or ()):
        legs = draft.legs_in(index)
        ends = [legs[0].start, legs[-1].end] if legs else []
        plain = not any(isinstance(item, Marker) and item.size for item in run.path)
        if (
            plain
            and ends
            and all(node.part.stores or (node.kind == "tee" and len(node.pipes) > 2) for node in ends)
        ):
            if any(node.part.stores for node in ends) or legs[0] in _cross_connections(draft):
                edit = Edit("set", ("runs", index, "path"), draft.written("runs", index, "path")[::-1])
                yield Proposal(f"Turned round the run from {ends[0].name} to {ends[1].name}.", [edit])
