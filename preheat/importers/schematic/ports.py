"""Name the port that each run meets, and close whatever the reading has left open."""

import math
import re

import shapely

from preheat.importers.schematic.flow import End, Run, ends_at, sides_of
from preheat.importers.schematic.linework import direction, dot
from preheat.importers.schematic.parts import Part, Pipe, Piping
from preheat.importers.schematic.wording import tag_in
from preheat.schema.part_types import PART_TYPES

UNREAD = "piping that was not read"
_CORNERS = ("bottom_left", "bottom_right", "top_right", "top_left")
_Wanted = list[tuple[str, bool]]  # ports that lack a pipe, and whether it should arrive


def name_ports(piping: Piping, runs: list[Run]) -> None:
    """Give every run its ports. A part that lacks a pipe is joined, by an assumed run, to a stand-in."""
    _add_coils(piping, runs)
    stand_in = Part("equipment", shapely.Point(), facts={"name": UNREAD})
    at = ends_at(runs)
    in_runs = {part for run in runs for part in run.parts[1:-1]}
    missing = []
    for part in [
        each for each in dict.fromkeys([*piping.at, *at]) if each.is_component and each not in in_runs
    ]:
        wanted = _name(part, at[part], runs)
        if wanted is None:
            piping.doubt(f"The pipes at {part.name} do not suit a {PART_TYPES[part.kind].name}.", part)
            part.kind, part.facts = "equipment", {"name": PART_TYPES[part.kind].name}
            wanted = _equipment(part, at[part])
            for end in at[part]:
                end.run.unsure = True
        if wanted:
            piping.doubt(f"A pipe to or from {part.name} was not found.", part)
        missing += [(part, port, arrives) for port, arrives in wanted]
    for part, port, arrives in missing:
        runs.append(_assumed(stand_in, part, "", port))
        if not arrives:
            runs[-1].reverse()
    if len({arrives for *_, arrives in missing}) == 1:
        other = Part("equipment", shapely.Point(), facts={"name": UNREAD})
        runs += [_assumed(stand_in, other, "", ""), _assumed(other, stand_in, "", "")]
    if missing:
        _equipment(stand_in, ends_at(runs)[stand_in])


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
    if kind.stores:
        _tank(part, ends)
        return [] if ends else [("bottom", True), ("top", False)]
    if part.kind == "heat-exchanger":
        return _exchanger(part, runs) if len(live) == len(ends) < 5 else None
    if part.kind == "mixing-valve":
        return _mixing_valve(ins, outs, runs) if len(ins) < 3 and len(outs) < 2 and live == ends else None
    if part.kind == "three-way-valve":
        return _three_way(part, ins, outs) if len(live) == len(ends) == 3 and ins and outs else None
    if part.kind == "equipment":
        return _equipment(part, ends)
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


def _exchanger(part: Part, runs: list[Run]) -> _Wanted | None:
    hot, cold, sure = sides_of(part, runs)
    wanted = []
    for name, ends in (("hot", hot), ("cold", cold)):
        if len({end.arrives for end in ends}) < len(ends):
            return None
        for end in ends:
            _set(end, f"{name}_{'in' if end.arrives else 'out'}")
            end.run.unsure |= not sure
        if ends or part.facts.get("style") != "immersed" or not hot:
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
        coil = _coil_ends(tank, ends)
        if len(coil) == 2:
            tags = [tag for tag in map(tag_in, re.split(r"\s+", tank.caption)) if tag and tag != tank.tag]
            exchanger = Part("heat-exchanger", tank.shape, tag=tags[0] if tags else "")
            exchanger.facts |= {"style": "immersed", "tank": tank}
            for end in coil:
                end.run.parts[end.side] = exchanger


def _coil_ends(tank: Part, ends: list[End]) -> list[End]:
    core = tank.shape.buffer(-1.0)
    inside = [piece.shape.intersection(core) for piece in tank.inside]
    for line in shapely.get_parts(
        shapely.union_all([each.buffer(0.4, 1) for each in inside if not each.is_empty])
    ):
        met = [end for end in ends if line.distance(shapely.Point(end.point)) < 2 and not end.run.dead_end]
        if len(met) == 2 and not math.isclose(line.area, line.convex_hull.area, rel_tol=0.3):
            return met
    return []
