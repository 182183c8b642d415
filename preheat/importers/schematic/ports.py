"""Name the port that each run meets, and close whatever the reading has left open."""

import math
import re
from collections.abc import Iterator

import networkx as nx
import shapely

from preheat.importers.schematic.flow import End, Run, ends_at, sides_of
from preheat.importers.schematic.linework import direction, dot
from preheat.importers.schematic.parts import Part, Pipe, Piping
from preheat.importers.schematic.wording import qualities, tag_in
from preheat.schema.part_types import PART_TYPES

UNREAD = "piping that was not read"
_CORNERS = ("bottom_left", "bottom_right", "top_right", "top_left")
_Missing = tuple[Part, str, bool]
_Wanted = list[tuple[str, bool]]  # ports that lack a pipe, and whether it should arrive


def name_ports(piping: Piping, runs: list[Run]) -> None:
    """Give every run its ports. A part that lacks a pipe is joined, by an assumed run, to a stand-in."""
    _add_coils(piping, runs)
    _tee_off_branches(runs)
    at = ends_at(runs)
    in_runs = {part for run in runs for part in run.parts[1:-1]}
    missing = []
    for part in [
        each for each in dict.fromkeys([*piping.at, *at]) if each.is_component and each not in in_runs
    ]:
        sure = [end.run for end in at[part] if not end.run.unsure]
        wanted = _name(part, at[part], runs)
        if any(run.unsure for run in sure):
            piping.doubt(f"The sheet does not show which pipe meets which port of {part.name}.", part)
        if wanted is None:
            piping.doubt(f"The pipes at {part.name} are not those that its type has.", part)
            wanted = forget_ports(part, runs)
            for end in at[part]:
                end.run.unsure = True
        if wanted and part.pieces:  # an open end has been pointed out already
            piping.doubt(f"A pipe to or from {part.name} was not found.", part)
        missing += [(part, port, arrives) for port, arrives in wanted]
    for circuit in _by_circuit(missing, runs):
        stand_in = Part("equipment", shapely.Point(), facts={"name": UNREAD})
        for part, port, arrives in circuit:
            runs.append(_assumed(stand_in, part, "", port))
            if not arrives:
                runs[-1].reverse()
        if len({arrives for *_, arrives in circuit}) == 1:
            other = Part("equipment", shapely.Point(), facts={"name": UNREAD})
            runs += [_assumed(stand_in, other, "", ""), _assumed(other, stand_in, "", "")]
        _equipment(stand_in, ends_at(runs)[stand_in])


def _by_circuit(missing: list[_Missing], runs: list[Run]) -> list[list[_Missing]]:
    """Keep the collectors' open ends apart from the storage loop's, and both from the rest."""

    def node(part: Part, port: str) -> tuple[Part, object]:
        side = port.split("_")[0] if part.kind == "heat-exchanger" else ""
        return part, object() if part.kind == "storage-tank" else side

    graph = nx.Graph()
    graph.add_edges_from(
        (node(run.parts[0], run.ports[0]), node(run.parts[-1], run.ports[1])) for run in runs
    )
    circuits: dict[tuple[bool, bool], list[_Missing]] = {}
    for each in missing:
        own = node(*each[:2])
        joined = nx.node_connected_component(graph, own) if own in graph else [own]
        solar = any(part.kind == "bank" or side == "hot" for part, side in joined)
        storage = not solar and any(side == "cold" for _, side in joined)
        circuits.setdefault((solar, storage), []).append(each)
    return list(circuits.values())


def forget_ports(part: Part, runs: list[Run]) -> _Wanted:
    """Make a part unknown equipment that keeps its pipes."""
    part.kind, part.facts = "equipment", {"name": part.caption or PART_TYPES[part.kind].name}
    _tee_off_branches(runs)
    return _equipment(part, ends_at(runs)[part])


def _tee_off_branches(runs: list[Run]) -> None:
    """Move each dead end that leaves a pump, an exchanger or the like to a tee in its nearest pipe."""
    for part, ends in ends_at(runs).items():
        live = [end for end in ends if not end.run.dead_end]
        if not live or part.kind in ("tee", "bank") or PART_TYPES[part.kind].stores:
            continue
        for branch in (end for end in ends if end.run.dead_end):
            at = min(range(len(live)), key=lambda each: math.dist(live[each].point, branch.point))
            end, point = live[at], live[at].point
            tee = Part("tee", shapely.Point(point))
            link = Run(
                [tee, part], [Pipe(tee, part, [point, point], size=end.run.pipes[end.side].size)], known=True
            )
            if not end.arrives:
                link.reverse()
            link.ports[end.side], link.unsure = end.run.ports[end.side], end.run.unsure
            for each in (end, branch):
                each.run.parts[each.side], each.run.ports[each.side] = tee, ""
            live[at] = End(link, end.side)
            runs.append(link)


def _assumed(start: Part, end: Part, *ports: str) -> Run:
    return Run([start, end], [Pipe(start, end, [(0, 0), (0, 0)])], known=True, unsure=True, ports=list(ports))


def _set(end: End, port: str) -> None:
    end.run.ports[end.side] = port


def _name(part: Part, ends: list[End], runs: list[Run]) -> _Wanted | None:
    """Name one part's ports. None if its pipes cannot be those of its type."""
    live = [end for end in ends if not end.run.dead_end]
    ins, outs = [end for end in live if end.arrives], [end for end in live if not end.arrives]
    lacking = [arrives for arrives, found in ((True, ins), (False, outs)) if not found]
    kind = PART_TYPES[part.kind]
    if part.kind == "bank":
        return _bank(part, live, ends, lacking) if len(ins) < 2 and len(outs) < 2 else None
    if part.kind == "drainback-tank":
        return _drainback_tank(live, lacking) if len(ins) < 2 and len(outs) < 2 else None
    if kind.stores:
        _tank(part, ends)
        return [] if ends else [("bottom", True), ("top", False)]
    if part.kind == "heat-exchanger":
        return _exchanger(part, runs) if len(live) == len(ends) < 5 else None
    if part.kind == "mixing-valve":
        return _mixing_valve(ins, outs, runs) if len(ins) < 3 and len(outs) < 2 and live == ends else None
    if part.kind == "three-way-valve":
        return _three_way(part, ins, outs) if len(live) == len(ends) == 3 and ins and outs else None
    if part.kind == "equipment" or (part.kind == "absorption-chiller" and len(ends) > 2):
        return _equipment(part, ends)
    if "tank" in part.facts and not ends:
        return []
    if kind.place == "end":
        if ins and kind.source:
            return None
        return [] if ends or kind.branch_end else [("", not kind.source)]
    if part.kind == "tee" and any(end.run.parts[0] is end.run.parts[-1] for end in ends):
        return None
    if kind.branch_end and ends and not live:
        return []
    return [("", each) for each in lacking] if part.kind == "tee" or len(ends) + len(lacking) < 3 else None


def _bank(bank: Part, live: list[End], ends: list[End], lacking: list[bool]) -> _Wanted | None:
    free = dict(zip(_CORNERS, bank.box.corners, strict=True))
    if len(ends) + len(lacking) > 4:
        return None
    for end in sorted(ends, key=lambda each: each not in live):
        port = min(free, key=lambda name: math.dist(free[name], end.point))
        x, y = free.pop(port)
        _set(end, port)
        # A pipe to the middle of an edge shows no corner, and the rules on direction rest on the corners.
        if abs(x - end.point[0]) > 0.45 * bank.box.width or abs(y - end.point[1]) > 0.45 * bank.box.height:
            end.run.unsure = True
    return list(zip(free, lacking, strict=False))


def _tank(tank: Part, ends: list[End]) -> None:
    for end in ends:
        height = (end.point[1] - tank.box.bottom) / (tank.box.height or 1)
        _set(end, end.run.ports[end.side] or ("top" if height > 0.5 else "bottom"))


def _drainback_tank(ends: list[End], lacking: list[bool]) -> _Wanted:
    """Take the higher pipe for the top port, and of two level ones, that which arrives."""
    ports = {True: "top", False: "bottom"}
    ranked = sorted(ends, key=lambda end: -end.point[1] - end.arrives)
    for end in ends:
        _set(end, ports[end is ranked[0] if len(ends) == 2 else end.arrives])
    return [(ports[arrives], arrives) for arrives in lacking]


def _exchanger(part: Part, runs: list[Run]) -> _Wanted | None:
    hot, cold, sure = sides_of(part, runs)
    wanted = []
    for name, ends in (("hot", hot), ("cold", cold)):
        if len({end.arrives for end in ends}) < len(ends):
            return None
        for end in ends:
            _set(end, f"{name}_{'in' if end.arrives else 'out'}")
            end.run.unsure |= not sure
        if ends or part.facts.get("style") != "immersed" or not hot + cold:
            lacking = {True, False} - {end.arrives for end in ends}
            wanted += [(f"{name}_{'in' if arrives else 'out'}", arrives) for arrives in sorted(lacking)]
    return wanted


def _mixing_valve(ins: list[End], outs: list[End], runs: list[Run]) -> _Wanted:
    at = ends_at(runs)

    def is_cold(run: Run, depth: int = 0) -> bool:
        start = run.parts[0]
        if any(part.kind == "backup-heater" for part in run.parts) or depth > 8:
            return False
        if start.kind == "tee":
            return any(is_cold(end.run, depth + 1) for end in at[start] if end.arrives)
        return start.kind == "cold-water-supply"

    ins = sorted(ins, key=lambda end: is_cold(end.run))
    ports = ["cold", "hot"] if len(ins) == 1 and is_cold(ins[0].run) else ["hot", "cold"]
    for end, port in [*zip(ins, ports, strict=False), *((end, "out") for end in outs)]:
        _set(end, port)
        end.run.unsure |= port != "out" and is_cold(end.run) != (port == "cold")
    return [(port, True) for port in ports[len(ins) :]] + [("out", False)] * (not outs)


def _three_way(valve: Part, ins: list[End], outs: list[End]) -> _Wanted:
    (common,), sides = sorted((ins, outs), key=len)
    centre = valve.box.centre
    sides.sort(key=lambda end: dot(direction(centre, common.point), direction(centre, end.point)))
    names = ("common", "b", "a") if valve.facts.get("normally") == "b" else ("common", "a", "b")
    for end, port in zip((common, *sides), names, strict=True):
        _set(end, port)
    return []


def _equipment(part: Part, ends: list[End]) -> _Wanted:
    ways = {end.arrives for end in ends if not end.run.dead_end}
    wanted = [("", not ways.pop())] if len(ways) == 1 else []
    if len(ends) + len(wanted) < 3:
        for end in ends:
            _set(end, "")
        return wanted
    for number, end in enumerate(ends, 1):
        _set(end, f"port_{number}")
    return [("port_0", arrives) for _, arrives in wanted]


def _add_coils(piping: Piping, runs: list[Run]) -> None:
    """Make an immersed exchanger of each line that goes into a tank by one pipe and out by another."""
    for tank, ends in ends_at(runs).items():
        if tank.kind != "storage-tank":
            continue
        coils = list(_coils(tank, [end for end in ends if not end.run.dead_end]))
        if not coils and (tank.coils or re.search(r"COIL|EXCHANGER", tank.caption.upper())):
            hot, _, _ = sides_of(tank, runs)
            piping.doubt(f"The exchanger in {tank.name} is taken to be on the collectors' loop.", tank)
            coils = [hot] * (len(hot) == 2)
            for end in hot:
                end.run.unsure = True
        for coil in coils:
            caption = tank.coils[0] if len(coils) == len(tank.coils) == 1 else ""
            facts = qualities("heat-exchanger", caption) | {"style": "immersed", "tank": tank}
            exchanger = Part("heat-exchanger", tank.shape, tag=tag_in(caption), facts=facts)
            for end in coil:
                end.run.parts[end.side] = exchanger


def _coils(tank: Part, ends: list[End]) -> Iterator[list[End]]:
    core = tank.shape.buffer(-1.0)
    inside = [piece.shape.intersection(core).buffer(0.4, 1) for piece in tank.inside]
    for line in shapely.get_parts(shapely.union_all(inside)):
        met = [end for end in ends if line.distance(shapely.Point(end.point)) < 2]
        if len(met) == 2 and line.area < 0.6 * line.convex_hull.area:
            yield met
