"""The length of every pipe, from coordinates or from what its run states."""

import math
from dataclasses import dataclass
from itertools import groupby

from preheat.network.assembly import Assembly
from preheat.network.parts import Leg, Link, Node, Span
from preheat.schema.units import INCH, LENGTH

_ROUNDING = 0.01  # how far two accounts of one run's length may differ


@dataclass
class _Stretch:
    """The pipes from one located point to the next."""

    pipes: list[Link]
    tip: bool  # it ends at a dead end's last fitting, which has no place of its own

    @property
    def start(self) -> Node:
        return self.pipes[0].start

    @property
    def end(self) -> Node:
        return self.pipes[-1].end

    @property
    def pieces(self) -> list[float]:
        return [pipe.piece for pipe in self.pipes if pipe.piece is not None]

    @property
    def rise(self) -> float | None:
        return None if self.start.z is None or self.end.z is None else abs(self.end.z - self.start.z)

    @property
    def distance(self) -> float | None:
        if self.tip:
            return 0.0
        if self.start.xy is None or self.end.xy is None or self.rise is None:
            return None
        return math.hypot(math.dist(self.start.xy, self.end.xy), self.rise)


def measure_pipes(assembly: Assembly) -> None:
    for _, of_run in groupby(assembly.legs, key=lambda leg: leg.run_index):
        legs = {leg: _stretches(leg, assembly.anchors) for leg in of_run}
        in_pieces = any(pipe.piece is not None for leg in legs for pipe in leg.pipes)
        for leg, stretches in legs.items():
            _measure_leg(assembly, leg, stretches, in_pieces)
        stated = next(iter(legs)).run.length
        if stated is not None:
            _apply_run_length(assembly, legs, stated)


def _stretches(leg: Leg, anchors: set[Node]) -> list[_Stretch]:
    groups: list[list[Link]] = []
    for pipe in leg.pipes:
        if not groups or pipe.start in anchors:
            groups.append([])
        groups[-1].append(pipe)
    return [_Stretch(pipes, not {pipes[0].start, pipes[-1].end} <= anchors) for pipes in groups]


def _measure_leg(assembly: Assembly, leg: Leg, stretches: list[_Stretch], in_pieces: bool) -> None:
    stated = []
    for stretch in stretches:
        distance = stretch.distance
        if stretch.pieces or (distance is None and in_pieces):
            for pipe in stretch.pipes:
                pipe.length = pipe.piece or 0.0
            stated.append(stretch)
        elif distance is not None:
            last = stretch.pipes[-1]
            last.length = distance
            last.plan_length = math.sqrt(max(0.0, distance**2 - (stretch.rise or 0.0) ** 2))
            _set_span(stretch, distance, straight=True)
        else:
            ends = (stretch.start, stretch.end)
            needs = tuple(name for node in ends for name in (*node.xy_needs, *node.z_needs))
            placed = assembly.design.coordinates and any(node.xy for node in leg.nodes)
            _leave_unknown(stretch, needs if placed and needs else (f"length of the run from {leg}",))
    _finish_stated(stated)


def _apply_run_length(assembly: Assembly, legs: dict[Leg, list[_Stretch]], stated: float) -> None:
    stretches = [stretch for of_leg in legs.values() for stretch in of_leg]
    pipes = [pipe for leg in legs for pipe in leg.pipes]
    known = sum(pipe.length or 0.0 for pipe in pipes)
    slack = _ROUNDING * stated + INCH
    complete = all(pipe.length is not None for pipe in pipes)
    first, *others = legs
    if complete and abs(known - stated) <= slack:
        return
    if known > stated + slack or any(stretch.pieces for stretch in stretches):
        shown = [LENGTH.show(length, assembly.design.units) for length in (stated, known)]
        assembly.complain(first.line, f"This run's length is {shown[0]}, but its path gives {shown[1]}.")
    elif len({pipe.size for pipe in pipes}) > 1 or any(len(leg.start.live_links) > 2 for leg in others):
        # Size or flow changes along the run, so it matters where the length lies.
        for stretch in stretches:
            _leave_unknown(
                stretch, (f"length of each piece of the run from {first} (its size or flow changes)",)
            )
    else:
        for stretch in stretches:
            stretch.pipes[-1].length = stretch.rise or 0.0
        highest = max(stretches, key=lambda each: max(each.start.z or 0.0, each.end.z or 0.0))
        level_part = stated - sum(stretch.rise or 0.0 for stretch in stretches)
        highest.pipes[-1].length = (highest.rise or 0.0) + max(0.0, level_part)
        _finish_stated(stretches)


def _finish_stated(stretches: list[_Stretch]) -> None:
    """Plan length is the stated length less the change of elevation, shared among the pipes."""
    pipes = [pipe for stretch in stretches for pipe in stretch.pipes]
    total = sum(pipe.length or 0.0 for pipe in pipes)
    rise = sum(stretch.rise or 0.0 for stretch in stretches)
    needs = tuple(name for each in stretches for name in (*each.start.z_needs, *each.end.z_needs))
    for pipe in pipes:
        pipe.length_needs = needs
        if not pipe.length:
            pipe.plan_length = 0.0
        else:
            pipe.plan_length = None if needs else pipe.length * max(0.0, 1 - rise / total)
    for stretch in stretches:
        _set_span(stretch, sum(pipe.length or 0.0 for pipe in stretch.pipes), straight=False)


def _leave_unknown(stretch: _Stretch, needs: tuple[str, ...]) -> None:
    last = stretch.pipes[-1]
    last.length, last.plan_length, last.length_needs = None, None, needs
    _set_span(stretch, None, straight=False)


def _set_span(stretch: _Stretch, length: float | None, straight: bool) -> None:
    span = Span(stretch.start, stretch.end, length, straight)
    for pipe in stretch.pipes:
        pipe.span = span
