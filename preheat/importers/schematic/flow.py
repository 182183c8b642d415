"""Work out which way the fluid goes: from arrows, pumps and check valves, and then from what must follow."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

import networkx as nx

from preheat.importers.schematic.legend import pump_direction
from preheat.importers.schematic.linework import direction, dot
from preheat.importers.schematic.parts import OPEN_END, Part, Pipe, Piping
from preheat.schema.part_types import PART_TYPES


@dataclass(eq=False)
class Run:
    """The piping from one tee, end or ported component to the next. It goes through pumps and fittings."""

    parts: list[Part]
    pipes: list[Pipe]  # one between each two parts
    known: bool = False  # its direction is settled
    unsure: bool = False
    dead_end: bool = False
    ports: list[str] = field(default_factory=lambda: ["", ""])

    def reverse(self) -> None:
        self.parts.reverse()
        self.pipes.reverse()
        self.ports.reverse()
        for pipe in self.pipes:
            pipe.reverse()


@dataclass(frozen=True)
class End:
    """Where a run starts (`side` 0) or finishes (`side` -1)."""

    run: Run
    side: int

    @property
    def part(self) -> Part:
        return self.run.parts[self.side]

    @property
    def point(self) -> tuple[float, float]:
        return self.run.pipes[self.side].points[self.side]

    @property
    def arrives(self) -> bool:
        return self.side == -1


def ends_at(runs: list[Run]) -> dict[Part, list[End]]:
    found: dict[Part, list[End]] = defaultdict(list)
    for run in runs:
        for side in (0, -1):
            found[run.parts[side]].append(End(run, side))
    return found


def runs_of(piping: Piping) -> list[Run]:
    def is_passed(part: Part) -> bool:
        return len(piping.at[part]) == 2 and part.place in ("in-line", "beside")

    runs, done = [], set()
    # A ring with no tee or ported part starts at any of its components.
    starts = sorted(piping.at, key=lambda part: (is_passed(part), not part.is_component))
    for start in starts:
        for pipe in piping.at[start]:
            run = Run([start], [])
            while pipe not in done:
                done.add(pipe)
                if pipe.start is not run.parts[-1]:
                    pipe.reverse()
                run.parts.append(pipe.end)
                run.pipes.append(pipe)
                if is_passed(pipe.end):
                    pipe = next((each for each in piping.at[pipe.end] if each is not pipe), pipe)
            if run.pipes:
                run.unsure = any(pipe.unsure for pipe in run.pipes)
                runs.append(run)
    return runs


def sides_of(exchanger: Part, runs: list[Run]) -> tuple[list[End], list[End], bool]:
    """Divide an exchanger's pipes into the collectors' side and the other, and tell whether that is sure."""
    graph = nx.Graph()

    def node(end: End) -> object:
        return end if end.part.kind in ("heat-exchanger", "storage-tank") else end.part

    graph.add_edges_from((node(End(run, 0)), node(End(run, -1))) for run in runs)
    ends = [end for end in ends_at(runs)[exchanger] if not end.run.dead_end]
    reached = {end: nx.node_connected_component(graph, end) for end in ends}
    hot = [
        end for end in ends if any(isinstance(each, Part) and each.kind == "bank" for each in reached[end])
    ]
    if exchanger.facts.get("style") == "immersed" and len(ends) == 2 and not hot:
        return [], ends, any(part.kind == "bank" for run in runs for part in run.parts)
    if len(hot) == 2 and (len(ends) in (2, 4) or exchanger.kind == "storage-tank"):
        return hot, [end for end in ends if end not in hot], True
    first = (hot or ends)[:1]
    middle = exchanger.box.centre

    def apart(end: End) -> tuple[bool, bool, float]:
        across = dot(direction(middle, end.point), (math.copysign(1, first[0].point[0] - middle[0]), 0)) < 0
        return end not in reached[first[0]], across, math.dist(end.point, first[0].point)

    hot = sorted(ends, key=apart)[:2]
    return hot, [end for end in ends if end not in hot], False


def settle_directions(piping: Piping, runs: list[Run]) -> None:
    """Turn each run to follow the flow. One whose direction is a guess becomes unsure."""
    _mark_dead_ends(piping, runs)
    _check_legend_direction(runs)
    for run in runs:
        if not run.dead_end:
            _read_direction(piping, run)
    _share_nozzles(piping, runs)
    while True:
        while _deduce(runs):
            pass
        unknown = [run for run in runs if not run.known]
        if not unknown:
            for run in (each for each in runs if each.parts[-1].kind == "glycol-feeder"):
                run.reverse()
            return
        # Fluid most often enters a bank low down, and leaves a tank for the exchanger low down too.
        ends = [End(run, side) for run in unknown for side in (0, -1)]
        end = min(ends, key=lambda each: (each.part.kind != "bank", each.point[1]))
        _point(end, arrives=end.part.kind == "bank")
        end.run.unsure = True
        piping.doubt("The sheet does not show which way this pipe flows.", end.point)


def _share_nozzles(piping: Piping, runs: list[Run]) -> None:
    """On a sheet that tags its tees, take an untagged one at a tank for two pipes that share a nozzle."""
    if not any(part.kind == "tee" and part.tag for part in piping.at):
        return
    for run in [each for each in runs if len(each.parts) == 2 and not each.known and not each.unsure]:
        tank, tee = sorted(run.parts, key=lambda part: part.kind)
        if (tank.kind, tee.kind, tee.tag) == ("storage-tank", "tee", ""):
            nozzle = run.pipes[0].at(tank)
            runs.remove(run)
            piping.remove(run.pipes[0])
            for end in ends_at(runs)[tee]:
                pipe = end.run.pipes[end.side]
                piping.move(pipe, tee, tank)
                pipe.points.insert(len(pipe.points) if end.arrives else 0, nozzle)
                end.run.parts[end.side] = tank
            piping.drop(tee)


def _point(end: End, arrives: bool) -> None:
    if end.arrives != arrives:
        end.run.reverse()
    end.run.known = True


def _mark_dead_ends(piping: Piping, runs: list[Run]) -> None:
    """Turn the branches that carry no flow to point outwards. One that must carry flow gets an open end."""
    live = {part: [end.run for end in ends] for part, ends in ends_at(runs).items()}
    tips = list(live)
    while tips:
        part = tips.pop()
        if len(live.get(part, ())) != 1 or (part.is_component and not PART_TYPES[part.kind].branch_end):
            continue
        if part.kind == "equipment" and len(piping.at[part]) > 2:
            continue  # it has ports, so it cannot hang on a branch
        run = live[part][0]
        if run.parts[-1] is not part:
            run.reverse()
        root = run.parts[0]
        flows = root not in live or _carries_flow(run, len(live[root]))
        if flows or (part.place == "in-line" and not part.is_component):
            run.unsure = True
            if part.kind != "equipment":
                piping.doubt(f"The pipe stops at {part.name}.", part)
        if not flows:
            run.dead_end = run.known = True
            live[part].clear()
            live[root].remove(run)
            tips.append(root)
        elif not part.is_component or part.kind == "expansion-tank":
            centre = part.shape.centroid
            run.parts.append(Part("equipment", centre, facts={"name": OPEN_END}))
            run.pipes.append(Pipe(part, run.parts[-1], [centre.coords[0]] * 2))
            live[part].clear()


def _carries_flow(run: Run, pipes_at_root: int) -> bool:
    """Tell whether a run that stops is a broken piece of a loop, and not a branch."""
    root, *rest = run.parts
    if any(each.is_component and not PART_TYPES[each.kind].branch_end for each in rest):
        return True
    if rest[-1].kind == "equipment" and any(pipe.arrows for pipe in run.pipes):
        return True
    usual = {"heat-exchanger": 4, "mixing-valve": 3, "three-way-valve": 3, "bank": 2, "storage-tank": 0}
    if root.kind == "bank" and rest[-1].place == "beside" and len(rest) < 3:
        return False
    return pipes_at_root <= usual.get(root.kind, 1 if root.kind in ("tee", "equipment") else 2)


def _pointing(run: Run) -> list[tuple[Part, int]]:
    """List a run's pumps and one-way valves, each with 1 if it points along the run and -1 if back."""
    found = []
    for before, part, after in zip(run.pipes, run.parts[1:], run.pipes[1:], strict=False):
        along = dot(part.flow, direction(before.points[-1], after.points[0])) if part.flow else 0
        found += [(part, round(math.copysign(1, along)))] if abs(along) > 0.5 else []
    return found


def _check_legend_direction(runs: list[Run]) -> None:
    """Turn the symbols round if the arrows show that the legend draws its pump flowing to the left."""
    agreement = [
        way * sum(pipe.arrows for pipe in run.pipes)
        for run in runs
        for part, way in _pointing(run)
        if part.kind == "pump" and not pump_direction(part.pieces)
    ]
    if max(agreement, default=0) <= 0 and sum(agreement) < 0:
        for part in {part for run in runs for part in run.parts}:
            if part.flow and not pump_direction(part.pieces):
                part.flow = -part.flow[0], -part.flow[1]


def _read_direction(piping: Piping, run: Run) -> None:
    strong = [pipe.arrows for pipe in run.pipes if pipe.arrows]
    for part, sign in ((run.parts[0], 1), (run.parts[-1], -1)):
        if part.place == "end":
            strong.append(sign if PART_TYPES[part.kind].source else -sign)
    valves: list[int] = []
    for part, way in _pointing(run):
        (strong if part.kind == "pump" and pump_direction(part.pieces) else valves).append(way)
    votes = strong or valves
    if votes:
        _point(End(run, -1), arrives=sum(votes) >= 0)
        if min(strong + valves) < 0 < max(strong + valves):
            middle = run.pipes[len(run.pipes) // 2].points[0]
            piping.doubt("The arrows, pumps and check valves on this pipe do not all point one way.", middle)
            run.unsure = True


def _deduce(runs: list[Run]) -> bool:
    """Settle the runs whose direction follows from the others', and tell whether there were any."""
    at = {part: [end for end in ends if not end.run.dead_end] for part, ends in ends_at(runs).items()}
    junctions: list[list[End]] = []  # at each, something must flow in and something out
    for part, ends in at.items():
        if part.kind == "heat-exchanger" and any(not end.run.known for end in ends):
            junctions += sides_of(part, runs)[:2]
        else:
            junctions.append(ends)
    junctions += _tank_loops(runs, at)
    settled: dict[Run, tuple[End, bool]] = {}
    for ends in junctions:
        unknown = [end for end in ends if not end.run.known]
        ways = {end.arrives for end in ends if end.run.known}
        in_parallel = all(End(end.run, -1 - end.side).part.kind == "bank" for end in unknown)
        if len(ways) == 1 and (len(unknown) == 1 or in_parallel):
            settled |= {end.run: (end, True not in ways) for end in unknown}
    if not settled:
        for ends in _headers(runs, at):
            unknown = [end for end in ends if not end.run.known]
            ways = {end.arrives for end in ends if end.run.known}
            if len(ways) == 1 and all(End(end.run, -1 - end.side).part.kind == "bank" for end in unknown):
                settled |= {end.run: (end, True not in ways) for end in unknown}
    if not settled:
        for part, ends in at.items():  # of a mixing valve's three pipes, one leads to the taps
            unknown = [end for end in ends if not end.run.known]
            if part.kind == "mixing-valve" and any(end.run.known and not end.arrives for end in ends):
                settled |= {end.run: (end, True) for end in unknown}
            elif part.kind == "storage-tank" and any(_is_fed_from_mains(end, at) for end in unknown):
                settled |= {end.run: (end, True) for end in unknown if _is_fed_from_mains(end, at)}
    for end, arrives in settled.values():
        _point(end, arrives)
    return bool(settled)


def _is_fed_from_mains(end: End, at: dict[Part, list[End]]) -> bool:
    tee = End(end.run, -1 - end.side).part
    return tee.kind == "tee" and any(each.run.parts[0].kind == "cold-water-supply" for each in at[tee])


def _headers(runs: list[Run], at: dict[Part, list[End]]) -> list[list[End]]:
    """List the pipes that leave each group of joined tees."""
    graph = nx.Graph()
    graph.add_nodes_from(part for part in at if part.kind == "tee")
    graph.add_edges_from(
        (run.parts[0], run.parts[-1]) for run in runs if run.parts[0] in graph and run.parts[-1] in graph
    )
    return [
        [end for tee in tees for end in at[tee] if End(end.run, -1 - end.side).part not in tees]
        for tees in nx.connected_components(graph)
    ]


def _tank_loops(runs: list[Run], at: dict[Part, list[End]]) -> list[list[End]]:
    """List the pairs of pipes by which a loop leaves a tank and comes back to it."""
    graph = nx.Graph()
    for run in runs:
        graph.add_edge(
            *(end if end.part.kind == "storage-tank" else end.part for end in (End(run, 0), End(run, -1)))
        )
    return [
        [end for end in at[tank] if end in group]
        for group in nx.connected_components(graph)
        for tank in {each.part for each in group if isinstance(each, End)}
    ]
