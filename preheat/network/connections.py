"""Finding dead ends, and faults in how each component is piped."""

import re
from collections import defaultdict
from collections.abc import Collection

from preheat.network.assembly import Assembly
from preheat.network.parts import Leg, Link, Node, is_immersed, join
from preheat.network.walks import is_equipment, is_live, is_tank, reached, walk
from preheat.schema.components import (
    BackupHeater,
    Component,
    DrainbackTank,
    Equipment,
    HeatExchanger,
    ThreeWayValve,
    Vessel,
)

_INLET_PORTS = {"hot_in", "cold_in", "hot", "cold"}


def mark_dead_ends(assembly: Assembly) -> None:
    """Flag the pipes that lead only to fittings and small vessels, and the make-up lines on those."""
    tips = [node for leg in assembly.legs for node in (leg.start, leg.end)]
    feeds = [node for node in tips if node.kind == "water-makeup" and _feeds_only_an_expansion_tank(node)]
    for vessel in dict.fromkeys(node for node in tips if node.kind in ("catch-tank", "glycol-feeder")):
        for pipe in vessel.pipes:
            if vessel.kind == "catch-tank" or pipe.end is vessel:
                tips += _mark_discharge(vessel, pipe)
    for leg in filter(_is_gauge_bridge, assembly.legs):
        for pipe in leg.pipes:
            pipe.dead_end = pipe.closed = True
    while tips:
        node = tips.pop()
        if node.component is None or (node.part.branch_end and node.port is None) or node in feeds:
            live = node.live_links
            if len(live) == 1:
                live[0].dead_end = True
                tips.append(live[0].other(node))


def _mark_discharge(vessel: Node, pipe: Link) -> list[Node]:
    """Flag the pipes to a vessel from relief valves, vents and drains, and give their nodes."""

    def spills(node: Node) -> bool:
        return "discharge" in node.part.keys and node.part.place == "beside"

    def bounds(node: Node) -> bool:
        return spills(node) or is_equipment(node)

    def this_way(link: Link) -> bool:
        return link is pipe or vessel not in (link.start, link.end)

    for ends in (bounds, lambda node: bounds(node) or node.closable):
        steps = list(walk([vessel], stop=ends, along=this_way))
        # Fittings that lie both upstream and downstream are on a main, to which the vessel is teed.
        sides = {link.start is node for link, node in steps if ends(node)}
        if len(sides) == 1 and not any(is_equipment(node) for _, node in steps):
            for link, _ in steps:
                link.dead_end = link.discharge = True
            return reached(steps)
    if vessel.kind != "catch-tank":
        return []
    pipe.dead_end = True
    return [pipe.other(vessel)]


def _is_gauge_bridge(leg: Leg) -> bool:
    """Whether it is one gauge between two tappings, with a cock to choose the one that is read."""
    if leg.start.kind != "tee" or leg.end.kind != "tee" or len(leg.fittings) != 3:
        return False
    first, gauge, last = leg.fittings
    return gauge.kind == "pressure-gauge" and all(
        each.normally_closed or each.part.gauge_cock for each in (first, last)
    )


def _feeds_only_an_expansion_tank(makeup: Node) -> bool:
    """Make-up is often teed into the tank's branch, which stays a branch, written towards the tank."""
    steps = walk(
        [makeup],
        stop=lambda node: is_equipment(node) or node.kind == "expansion-tank",
        direction="downstream",
    )
    ends = [node for node in reached(steps) if node.component and node.kind != "tee"]
    first = makeup.pipes[0].leg
    return bool(ends) and all(
        node.kind == "expansion-tank"
        and (len(node.pipes) == 1 or (first is not None and first.end is node and len(node.pipes) > 2))
        for node in ends
    )


def check_pipe_counts(assembly: Assembly) -> None:
    for tag, ports in assembly.ports.items():
        nodes = list(ports.values())
        if not any(node.pipes for node in nodes):
            if not _may_stand_alone(nodes[0].component):
                assembly.complain(nodes[0].line, f"{tag} is not connected: no run names it.")
            continue
        for node in nodes:
            pipes = [pipe for pipe in node.pipes if not (pipe.dead_end and node.kind == "expansion-tank")]
            most = 1 if node.port else 2
            if len(pipes) > most and not node.is_end and not node.takes_many_pipes:
                lines = [pipe.leg.line for pipe in pipes if pipe.leg]
                used = "is used twice" if len(pipes) == 2 else f"has {len(pipes)} pipes"
                where = ", ".join(map(str, lines))
                assembly.complain(lines[-1], f"{node.name} {used} (lines {where}). Join pipes at a tee.")
            elif node.kind == "tee" and len(pipes) == 1:
                assembly.complain(node.line, f"{tag} has only one pipe, so the piping does not close there.")


def _may_stand_alone(component: Component | None) -> bool:
    if isinstance(component, BackupHeater):
        return bool(component.tank or component.serves)
    return isinstance(component, Vessel | Equipment)


def check_directions(assembly: Assembly) -> None:
    """Name each component that fluid cannot pass, and the run to blame if reversing one would mend it."""
    runs: dict[int, list[Leg]] = defaultdict(list)
    for leg in assembly.legs:
        runs[leg.run_index].append(leg)
    blamed: set[int] = set()
    for tag, ports in assembly.ports.items():
        fault = _fault(ports, ())
        if fault is None:
            continue
        near = {pipe.leg.run_index for node in ports.values() for pipe in node.pipes if pipe.leg}
        gain, index = max((_gain_from_reversing(assembly, runs[index]), -index) for index in near)
        legs = runs[-index]
        if gain <= 0:
            assembly.complain(assembly.design.source.line("components", tag), f"{fault}{_stub_hint(ports)}")
        elif -index not in blamed:
            blamed.add(-index)
            assembly.complain(
                legs[0].line,
                f"The run from {legs[0].start.name} to {legs[-1].end.name} is piped against the flow. "
                f"{fault} List the path in the order that the fluid passes.",
            )


def _gain_from_reversing(assembly: Assembly, legs: list[Leg]) -> int:
    tags = {node.tag for leg in legs for node in (leg.start, leg.end) if node.component}
    touched = [assembly.ports[tag] for tag in tags]
    return sum((_fault(ports, ()) is not None) - (_fault(ports, legs) is not None) for ports in touched)


def _stub_hint(ports: dict[str | None, Node]) -> str:
    stubs = [pipe.leg for node in ports.values() for pipe in node.pipes if pipe.dead_end and pipe.leg]
    return f" The run on line {stubs[0].line} is a dead end." if stubs else ""


def _ins_and_outs(node: Node, reversed_legs: Collection[Leg]) -> tuple[int, int]:
    arriving = [(pipe.end is node) != (pipe.leg in reversed_legs) for pipe in node.pipes if not pipe.dead_end]
    return sum(arriving), len(arriving) - sum(arriving)


def _fault(ports: dict[str | None, Node], reversed_legs: Collection[Leg]) -> str | None:
    first = next(iter(ports.values()))
    counts = {node: _ins_and_outs(node, reversed_legs) for node in ports.values()}
    ins, outs = (sum(column) for column in zip(*counts.values(), strict=True))
    if first.kind in ("heat-exchanger", "mixing-valve"):
        return _port_fault(counts)
    if first.part.stores or not any(node.pipes for node in counts):
        return None
    if first.part.branch_end and ins + outs == 0:
        return None if _hangs_on_piping(first) else f"{first.tag} is not connected to any loop."
    if isinstance(first.component, ThreeWayValve):
        return _three_way_fault(counts)
    if first.part.source:
        return f"Fluid flows into {first.tag}, which is a supply." if ins else None
    if not ins:
        return f"Nothing flows into {first.tag}, so the piping does not close."
    if not outs and not first.is_end:
        return f"Nothing flows out of {first.tag}, so the piping does not close."
    if first.kind == "bank" and ins + outs > 2:
        return (
            f"{first.tag} has more than one inlet or outlet. "
            "Collectors joined manifold to manifold are one bank: describe them as one."
        )
    return None


def _three_way_fault(counts: dict[Node, tuple[int, int]]) -> str | None:
    for node, count in counts.items():
        if not any(count):
            return f"{node.name} leads nowhere, so the piping does not close."
    common, *sides = counts.values()
    if any(side == common for side in sides):
        tag = next(iter(counts)).tag
        return (
            f"Fluid must enter {tag} by common and leave by a and b, or enter by a and b and leave by common."
        )
    return None


def _hangs_on_piping(node: Node) -> bool:
    seen, waiting = {node}, [node]
    while waiting:
        here = waiting.pop()
        if here.live_links or here.is_major:
            return True
        fresh = {link.other(here) for link in here.links} - seen
        seen |= fresh
        waiting += fresh
    return False


def _port_fault(counts: dict[Node, tuple[int, int]]) -> str | None:
    component = next(iter(counts)).component
    in_tank = isinstance(component, HeatExchanger) and is_immersed(component)
    for side, other in (("hot", "cold"), ("cold", "hot")) if in_tank else ():
        if not any(sum(count) for node, count in counts.items() if other in str(node.port)):
            counts = {node: count for node, count in counts.items() if side in str(node.port)}
            break
    for node, (ins, outs) in counts.items():
        if not ins + outs:
            return f"{node.name} leads nowhere, so the piping does not close."
        if node.port in _INLET_PORTS and outs:
            return f"Fluid leaves {node.name}, which is an inlet."
        if node.port not in _INLET_PORTS and ins:
            return f"Fluid enters {node.name}, which is an outlet."
    return None


def add_passages(assembly: Assembly) -> dict[str, list[Link]]:
    """The ways through each component that has ports, by tag. A bank's first is from inlet to outlet."""
    passages: dict[str, list[Link]] = {}
    for tag, ports in assembly.ports.items():
        first = next(iter(ports.values()))
        if first.kind == "bank":
            passages[tag] = _bank_passages(list(ports.values()))
        elif first.port is not None:
            passages[tag] = [
                join(Link("passage", start, end, dead_end=_unpiped(start))) for start, end in _ways(ports)
            ]
    for hot, cold in (each for each in passages.values() if each and each[0].start.kind == "heat-exchanger"):
        cold.load_coil = hot.dead_end or (_sources(hot) == {"storage-tank"} and "bank" not in _sources(cold))
    return passages


def _sources(passage: Link) -> set[str]:
    """Name the kinds of tank or bank that lie next before a passage and next after it."""

    def ends(node: Node) -> bool:
        return is_tank(node) or node.kind == "bank"

    before = walk([passage.start], stop=ends, along=is_live, direction="upstream")
    after = walk([passage.end], stop=ends, along=is_live, direction="downstream")
    return {node.kind for _, node in [*before, *after] if ends(node)}


def _ways(ports: dict[str | None, Node]) -> list[tuple[Node, Node]]:
    """Pair the ports that fluid passes between, inlet first."""
    first = next(iter(ports.values()))
    ways = [(ports[start], ports[end]) for start, end in first.part.passages]
    if isinstance(first.component, ThreeWayValve) and _ins_and_outs(first, ())[1]:
        return [(end, start) for start, end in ways]
    if isinstance(first.component, DrainbackTank) and _ins_and_outs(ports["top"], ()) == (0, 1):
        return [(end, start) for start, end in ways]
    if ways:
        return ways
    inlets, outlets = ([node for node in ports.values() if _ins_and_outs(node, ())[way]] for way in (0, 1))

    def side(port: Node) -> str:
        return re.sub(r"_?(in|out)(let)?_?", "", str(port.port))

    # `primary_in` leads to `primary_out` alone. Ports with no such partner all meet.
    paired = {side(node) for node in inlets} & {side(node) for node in outlets}
    return [
        (start, end)
        for start in inlets
        for end in outlets
        if side(start) == side(end) or not {side(start), side(end)} <= paired
    ]


def _unpiped(port: Node) -> bool:
    return port.kind in ("heat-exchanger", "drainback-tank") and not port.live_links


def _bank_passages(corners: list[Node]) -> list[Link]:
    (inlet,) = (node for node in corners if _ins_and_outs(node, ())[0])
    (outlet,) = (node for node in corners if _ins_and_outs(node, ())[1])
    passages = [join(Link("passage", inlet, outlet))]
    joined = [inlet, outlet]
    for spare in corners:
        if spare not in joined:
            edge = str(spare.port).split("_")[0]
            beside = next((node for node in joined if str(node.port).startswith(edge)), inlet)
            passages.append(join(Link("passage", beside, spare, dead_end=True)))
            joined.append(spare)
    return passages
