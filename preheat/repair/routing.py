"""Remedies that change what is joined to what: bypasses, stray pipes, ports and directions."""

from collections.abc import Iterator
from itertools import combinations

from preheat.network.parts import Leg, legs_of
from preheat.network.walks import walk
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.paths import new_fitting
from preheat.repair.placing import apart, cold_feed
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.wording import describe, level_with, new_tag, placed_like, point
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
        leaving = [link for link in leg.start.pipes if link.start is leg.start]
        arriving = [link for link in leg.end.pipes if link.end is leg.end]
        if leg.start.kind == "water-makeup" or (len(leaving) > 1 and len(arriving) > 1 and not leg.dead_end):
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
                turns = node.z is not None and last.z is not None and apart(node, last) > 0.01
                edits.append(Edit("set", place, level_with(draft, node)) if turns else Edit("remove", place))
                edits.append(Edit("remove", ("components", node.tag)))
    return Proposal(f"Took out the pipe from {leg}.", edits)


@remedy(Stage.ROUTING, *_BYPASSES, for_warnings=False)
def _backflow(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """A recirculation line or a cold leg is wanted, and lacks only the valve that keeps it to one way."""
    returns = [node for node in draft.network.nodes if node.kind == "hot-water-return"]
    pumps = [node for node in draft.network.nodes if node.kind == "pump" and not draft.network.is_solar(node)]
    returning = [
        link for link, _ in walk(returns + pumps, stop=lambda node: node.is_major, direction="downstream")
    ]
    for leg in _cross_connections(draft):
        if any(pipe in returning for pipe in leg.end.pipes) and not any(
            node.part.one_way for node in leg.nodes
        ):
            edit = Edit("insert", draft.after(leg.pipes[-1]), new_fitting(draft, "check-valve", leg.end))
            yield Proposal(f"Added a check valve to the pipe from {leg}.", [edit])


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
        free = ends and all(node.takes_many_pipes for node in ends)
        if (
            plain
            and free
            and (any(node.part.stores for node in ends) or legs[0] in _cross_connections(draft))
        ):
            edit = Edit("set", ("runs", index, "path"), draft.written("runs", index, "path")[::-1])
            yield Proposal(f"Turned round the run from {ends[0].name} to {ends[1].name}.", [edit])


@remedy(Stage.ROUTING, "mixing_valve_gets_cold", for_warnings=False)
def _cold_leg(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Take a mixing valve's cold water from the main that feeds the tank."""
    port = draft.network.node(breach.item.tag, "cold")
    (leg,) = legs_of(port.pipes)
    path = ("runs", leg.run_index, "path")
    fittings = [draft.written(*draft.place(node)) for node in leg.fittings]
    for pipe in cold_feed(draft)[::-1][:4]:
        tee, edits = pipe.start, []
        tag = tee.tag if tee.kind == "tee" else new_tag(draft, "C")
        if tee.kind != "tee":
            edits += [Edit("set", ("components", tag), {"type": "tee", **placed_like(draft, tee)})]
            edits += [Edit("insert", draft.gap(pipe, tee), tag)]
        if leg.start.kind == "tee":  # other water, such as a recirculation, may be meant to join it
            check = new_fitting(draft, "check-valve", port)
            size = draft.written(*path[:2], "size")
            run = {**({"size": size} if size else {}), "path": [tag, check, leg.start.tag]}
            joined = [*edits, Edit("insert", ("runs", len(draft.design.runs or ())), run)]
            yield Proposal(
                f"Joined the cold main at {tag} to {leg.start.tag}, through a check valve.", joined
            )
        if len(draft.legs_in(leg.run_index)) > 1:
            continue
        way: list[object] = [
            item for item in draft.written(*path) if isinstance(item, dict) and "length" in item
        ]
        if tee.xy and port.xy:
            bends = dict.fromkeys([tee.xy, (port.xy[0], tee.xy[1])])
            way = [point(draft, *each, port.level()) for each in bends if each != port.xy]
        edits.append(Edit("set", path, [tag, *fittings, *way, port.name]))
        yield Proposal(
            f"Fed {port.name} from the cold main at {tag}, and no longer from {leg.start.name}.", edits
        )
