"""Remedies that pipe in a misplaced pump, heater or expansion tank, or add equipment that is missing."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress

from preheat.network import volumes
from preheat.network.flows import bank_flow
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node
from preheat.network.sections import suction_line
from preheat.network.walks import reached, walk
from preheat.repair.drafts import Breach, Draft, Edit
from preheat.repair.equipment import new_expansion_tank
from preheat.repair.paths import is_movable, moved
from preheat.repair.pumps import head_needed
from preheat.repair.remedies import Proposal, Stage, remedy
from preheat.repair.wording import figure, new_tag, placed_like, point, word
from preheat.schema.files.errors import InputError
from preheat.schema.part_types import PART_TYPES
from preheat.schema.units import FLOW, FOOT, HEAD, RATIO, TEMPERATURE

_MOST_PLACES = 6


def apart(first: Node, second: Node) -> float:
    """Measure the distance between two nodes, as far as their places are known."""
    rise = (first.z or 0.0) - (second.z or 0.0)
    return math.hypot(math.dist(first.xy, second.xy) if first.xy and second.xy else 0.0, rise)


def _relocations(draft: Draft, node: Node, pipes: Iterable[Link]) -> Iterator[Proposal]:
    """Pipe a component in elsewhere, where it stands: first where the pipe need go least out of its way."""

    def rank(pipe: Link) -> tuple[float, int, int]:
        ends = (pipe.span.start, pipe.span.end) if pipe.span else (pipe.start, pipe.end)
        detour = apart(ends[0], node) + apart(node, ends[1]) - apart(*ends)
        suits = _gauges_at(pipe) if node.kind == "pump" else pipe.start.part.relieves + pipe.end.part.relieves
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
                yield from _relocations(draft, tank, cold_feed(draft))


def cold_feed(draft: Draft) -> list[Link]:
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
    feed = cold_feed(draft)
    for tank in _of_kind(draft, "expansion-tank"):
        if not getattr(tank.component, "fill_pressure", None):
            yield from _relocations(draft, tank, feed)
    for pipe in feed[::-1][:3]:
        yield _added(draft, "expansion-tank", pipe, {}, " It is for potable water; schedule its size.")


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


def _added(draft: Draft, kind: str, pipe: Link, keys: dict[str, str], advice: str = "") -> Proposal:
    """Put a new component in a pipe. With coordinates it stands halfway along, clear of its neighbours."""
    part, place = PART_TYPES[kind], placed_like(draft, pipe.start)
    tag, span = new_tag(draft, f"{part.tag}-"), pipe.span
    if span and span.start.xy and span.end.xy and abs(span.start.level() - span.end.level()) < FOOT:
        middle = ((start + end) / 2 for start, end in zip(span.start.xy, span.end.xy, strict=True))
        place = {"at": point(draft, *middle, span.start.level())}
    stated = {"type": word(draft, kind), **keys, **place}
    edits = [Edit("set", ("components", tag), stated), Edit("insert", draft.gap(pipe, pipe.start), tag)]
    figures = "".join(f", {key.replace('_', ' ')} {text}" for key, text in keys.items() if text[:1].isdigit())
    return Proposal(f"Added {part.name} {tag} to the run from {pipe.leg}{figures}.{advice}", edits)


@remedy(Stage.ROUTING, "no expansion tank", for_warnings=False)
def _new_expansion_tank(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    for loop in draft.network.collector_loops:
        line = [pipe for pipe in _suction(loop) if pipe.leg] if not loop.expansion_tanks else []
        ahead_of_drains = [pipe for pipe in line if pipe.end.kind == "drain"][:1]
        for pipe in [*ahead_of_drains, *line[:1]]:
            keys = new_expansion_tank(draft, loop, volumes.static_head(draft.design, loop, pipe.start))
            yield _added(draft, "expansion-tank", pipe, keys)


@remedy(Stage.ROUTING, "solar_water_is_tempered", for_warnings=False)
def _new_mixing_valve(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Temper the last pipe to the load, with cold water from a tee in the tank's feed."""
    loads, feed = _of_kind(draft, "hot-water-load"), cold_feed(draft)
    if _of_kind(draft, "mixing-valve") or len(loads) != 1 or not feed:
        return
    last, main = loads[0].pipes[0], feed[-1]
    valve, tee = new_tag(draft, "MV-"), new_tag(draft, "C")
    tap = draft.facts.limits.held_within(TEMPERATURE.to_si(120, "F"), "mixing_valve_setting", TEMPERATURE)
    setting = figure(draft, tap, TEMPERATURE, None, "near")
    stated = {"type": word(draft, "mixing-valve"), "set_temperature": setting, **placed_like(draft, loads[0])}
    size = draft.written(*draft.after(last)[:2], "size")
    cold_leg = {**({"size": size} if size else {}), "path": [tee, f"{valve}.cold"]}
    edits = [
        Edit("set", ("components", valve), stated),
        Edit("set", ("components", tee), {"type": "tee", **placed_like(draft, main.start)}),
        Edit("insert", draft.gap(main, main.start), tee),
        *(Edit("insert", draft.after(last), f"{valve}.{port}") for port in ("hot", "out")),
        Edit("insert", ("runs", len(draft.design.runs or ())), cold_leg),
    ]
    yield Proposal(
        f"Added mixing valve {valve}, set to {setting}, with cold water from a new tee {tee}.", edits
    )


@remedy(Stage.ROUTING, "duty_pumps", "no pumped storage loop", "no pump", for_warnings=False)
def _new_pump(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    """Add a pump for the loop's flow, and then work out the head that it needs there."""
    network = draft.network
    for loop in (each for each in network.loops if not each.duty_pumps and (each.banks or each.exchangers)):
        if loop.kind == "collector":
            flow = sum(bank_flow(draft.design, bank.start.tag) for bank in loop.banks)
        else:
            hot = sum(network.passages[each.start.tag][0].known_flow() for each in loop.exchangers)
            flow = hot * draft.facts.limits.least("storage_flow_ratio", RATIO)
        starts = [link.start for link in loop.banks or loop.exchangers]
        supply = [link for link, _ in loop.follow(starts, lambda node: node.is_major, "upstream") if link.leg]
        for pipe in sorted(supply, key=_gauges_at)[:-3:-1]:
            keys = {"flow": figure(draft, flow, FLOW, None, "up", 3), "elapsed_time_meter": "true"}
            bare = _added(draft, "pump", pipe, keys)
            with suppress(InputError):
                piped = Draft(draft.edited(bare.edits), draft.terms, draft)
                head = head_needed(piped, piped.network.node(str(bare.edits[0].path[1])))
                keys["head"] = figure(draft, head, HEAD, None, "up")
                yield _added(draft, "pump", pipe, keys, " Select a pump for this duty.")


@remedy(Stage.ROUTING, "backup_heater_in_series", for_warnings=False)
def _new_heater(draft: Draft, breach: Breach) -> Iterator[Proposal]:
    ends = [node for node in draft.network.nodes if node.port == "hot"] or _of_kind(draft, "hot-water-load")
    for node in ends[:1] if not _of_kind(draft, "backup-heater") else ():
        yield _added(draft, "backup-heater", node.pipes[0], {}, " Schedule it for the whole load.")


def _gauges_at(pipe: Link) -> int:
    return [pipe.start.kind, pipe.end.kind].count("pressure-gauge")
