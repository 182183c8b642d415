"""The stretches of pipe that are out of doors, and where they go through the roof or a wall."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import Literal

import shapely

from preheat.drafting.layers import Layer
from preheat.generators.drawings.services import piping_layers
from preheat.generators.drawings.traits import serves_array
from preheat.geometry.plane import Box, Point, between
from preheat.model.facts import Facts
from preheat.network.parts import Leg, Link, Node
from preheat.schema.tube import TubeSize

_UNDER_THE_BANKS = 1.0  # m; piping this far below the lowest bank is shown, where the roof's level is unknown
_HALVINGS = 30
Crossing = Literal["roof", "wall", "edge"]  # "edge": it goes down, but not through a known roof


@dataclass(frozen=True)
class Stop:
    """A point of a route, and the size of the pipe that leads to it."""

    xy: Point
    z: float
    size: TubeSize | None
    node: Node | None = None
    crossing: Crossing | None = None


@dataclass(frozen=True, eq=False)
class Route:
    """An unbroken part of one leg, in the order of flow."""

    leg: Leg
    layer: Layer
    stops: list[Stop]

    @property
    def serves_bank(self) -> bool:
        return any(stop.node and stop.node.kind == "bank" for stop in self.stops)


@dataclass(frozen=True)
class _Shown:
    """The part of space that the plan shows: out of doors, or near the banks where that is not known."""

    facts: Facts
    lowest_bank: float

    def level_at(self, xy: Point) -> float:
        level = self.facts.outdoors.level_at(xy)
        return self.lowest_bank - _UNDER_THE_BANKS if level is None else level

    def holds(self, xy: Point, z: float) -> bool:
        return z >= self.level_at(xy) - 1e-6 and self.facts.outdoors.holds(xy, z) is not False

    def is_over_roof(self, xy: Point) -> bool:
        roof = self.facts.roof
        if self.facts.outdoors.level_at(xy) is None:
            return False
        return not roof.has_outline or bool(roof.outline.dwithin(shapely.Point(xy), 1e-6))

    def leaving(self, outside: Stop, inside: Stop, size: TubeSize | None) -> Stop:
        """Find where the straight pipe between two stops goes indoors."""
        low, high = 0.0, 1.0
        for _ in range(_HALVINGS):
            share = (low + high) / 2
            xy, z = between(outside.xy, inside.xy, share), outside.z + (inside.z - outside.z) * share
            low, high = (share, high) if self.holds(xy, z) else (low, share)
        if abs(z - self.level_at(xy)) > 1e-4:
            return Stop(xy, z, size, crossing="wall")
        return Stop(xy, z, size, crossing="roof" if self.is_over_roof(xy) else "edge")


def outdoor_routes(facts: Facts, lowest_bank: float) -> list[Route]:
    """List the collector loops' piping on the roof or the ground. Pipe with no coordinates is left out."""
    network = facts.network
    outdoors, layer_of = _Shown(facts, lowest_bank), piping_layers(network)
    looped = (leg for leg in network.legs if serves_array(network, leg.pipes[0]))
    return [
        Route(leg, layer_of[leg.pipes[0]], stops)
        for leg in looped
        for stops in _stretches(leg, outdoors)
        if stops
    ]


def cut_at(routes: list[Route], window: Box) -> tuple[list[Route], list[Route]]:
    """Cut routes where they cross the edge of `window`, and return the parts within it and beyond it."""
    within: list[Route] = []
    beyond: list[Route] = []

    def is_within(piece: tuple[Stop, Stop]) -> bool:
        return window.holds(Box.at(between(piece[0].xy, piece[1].xy)))

    for route in routes:
        stops = route.stops[:1]
        for start, end in pairwise(route.stops):
            stops += [*_cuts(start, end, window), end]
        for inside, group in groupby(pairwise(stops), key=is_within):
            pieces = list(group)
            part = replace(route, stops=[pieces[0][0], *(end for _, end in pieces)])
            (within if inside else beyond).append(part)
    return within, beyond


def _cuts(start: Stop, end: Stop, window: Box) -> Iterator[Stop]:
    shares = {
        (edge - start.xy[axis]) / (end.xy[axis] - start.xy[axis])
        for axis in (0, 1)
        for edge in window[axis::2]
        if min(start.xy[axis], end.xy[axis]) < edge < max(start.xy[axis], end.xy[axis])
    }
    for share in sorted(shares):
        if window.grown(1e-6).holds(Box.at(xy := between(start.xy, end.xy, share))):
            yield Stop(xy, start.z + share * (end.z - start.z), end.size)


def is_located(pipe: Link) -> bool:
    ends = (pipe.start.xy, pipe.start.z, pipe.end.xy, pipe.end.z)
    return None not in ends and pipe.piece is None


def _stretches(leg: Leg, outdoors: _Shown) -> Iterator[list[Stop]]:
    stops: list[Stop] = []
    for pipe in leg.pipes:
        if not is_located(pipe):
            yield stops
            stops = []
            continue
        start, end = (
            Stop(node.xy or (0, 0), node.level(), pipe.size, node) for node in (pipe.start, pipe.end)
        )
        starts_out, ends_out = outdoors.holds(start.xy, start.z), outdoors.holds(end.xy, end.z)
        if starts_out:
            stops = stops or [start]
            stops.append(end if ends_out else outdoors.leaving(start, end, pipe.size))
        elif ends_out:
            yield stops
            stops = [outdoors.leaving(end, start, pipe.size), end]
    yield stops
