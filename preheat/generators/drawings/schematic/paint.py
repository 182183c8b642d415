"""Draw a diagram's symbols, pipes and wires on a view."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from preheat.drafting.labels import arrowhead
from preheat.drafting.layers import Layer
from preheat.drafting.shapes import Arc, Insert, Pose, Symbol
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.part_status import hidden_attributes, is_existing
from preheat.generators.drawings.schematic.grid import CELL, degrees
from preheat.generators.drawings.schematic.parts.groups import Pipe, PlacedSymbol
from preheat.generators.drawings.schematic.piping.lines import CONTINUATION, REDUCER
from preheat.generators.drawings.schematic.routing.diagram import Diagram
from preheat.geometry.plane import Point, Segment, between, heading, polar
from preheat.network.parts import Node
from preheat.network.piping import Network
from preheat.schema.part_types import FITTING_TYPES

# In cells.
_HOP = 0.4  # the radius of a pipe's hop over another, and half of a wire's gap
_ARROW = 0.8
_LEAST_FOR_ARROW = 2.1
_ARROW_EVERY = 16  # a straight this long has an arrow of its own


def layer_of(mark: PlacedSymbol, node: Node | None) -> Layer:
    if node and is_existing(node):
        return layers.EXISTING
    if mark.kind in ("bank", "collector"):
        return layers.COLLECTORS
    small = mark.kind in (*FITTING_TYPES, REDUCER, CONTINUATION, "tee", "collector-sensor")
    return layers.VALVES if small else layers.EQUIPMENT


def _shrunk(symbol: Symbol, zoom: float) -> Symbol:
    """Shrink a symbol but not its letters, which are already of the least size."""
    pose = Pose(size=zoom)
    ports = {name: pose.point(at) for name, at in symbol.ports.items()}
    return replace(symbol, shapes=tuple(map(pose.shape, symbol.shapes)), ports=ports)


class Painter:
    """`zoom` is how much larger than its least size the diagram is drawn."""

    def __init__(self, view: View, diagram: Diagram, zoom: float, network: Network) -> None:
        self.nodes = {node.tag: node for node in network.nodes if node.tag}
        self.view, self.diagram, self.zoom = view, diagram, zoom
        self.inserts: dict[PlacedSymbol, Insert] = {}

    def on_paper(self, point: Point) -> Point:
        return point[0] * CELL * self.zoom, point[1] * CELL * self.zoom

    def paint(self) -> None:
        pipes, wires = self.diagram.pipes, self.diagram.wires
        drawn = _Straights(pipe.points for pipe in pipes)
        bare: dict[str, list[Segment]] = defaultdict(list)
        for pipe in pipes:
            for stretch in self._paint_pipe(pipe, drawn):
                if pipe.line and not pipe.piece.added:
                    bare[pipe.piece.part] += pairwise(stretch)
        for straights in bare.values():
            self._paint_arrows(straights, drawn)
        for wire in wires:
            for stretch in _broken(wire.points, drawn.crossings(wire.points, (0, 1))):
                self.view.line(map(self.on_paper, stretch), layers.CONTROLS)
            drawn.add(wire.points)
        for mark in self.diagram.marks:
            node, keeps_letters = self.nodes.get(mark.tag), self.zoom < 1 and mark.symbol.lettered
            self.inserts[mark] = self.view.insert(
                _shrunk(mark.symbol, self.zoom) if keeps_letters else mark.symbol,
                self.on_paper(mark.at),
                tag=mark.tag,
                type=mark.kind,
                rotation=degrees(mark.way),
                flip=mark.flip,
                size=1.0 if keeps_letters else self.zoom,
                layer=layer_of(mark, node or self.nodes.get(mark.owner if mark.kind == "collector" else "")),
                attributes=hidden_attributes(node) if node else (),
                parts=(mark.owner,) if mark.owner else (),
            )

    def _paint_pipe(self, pipe: Pipe, straights: "_Straights") -> list[list[Point]]:
        """Draw a pipe, hopping over upright ones, and return the stretches between its hops."""
        points, layer, parts = list(pipe.points), pipe.piece.service.layer, (pipe.piece.part,)
        for mark, end, next_in in ((pipe.first, 0, 1), (pipe.last, -1, -2)):
            if mark:
                reach = mark.symbol.ports["out"][0] / CELL
                points[end] = polar(points[end], heading(points[end], points[next_in]), reach)
        hops = straights.crossings(points, (0,))
        for hop in hops:
            self.view.add(Arc(self.on_paper(hop), _HOP * CELL * self.zoom, layer, 0, 180, parts=parts))
        stretches = _broken(points, hops)
        for stretch in stretches:
            self.view.line(map(self.on_paper, stretch), layer, parts=parts)
        return stretches

    def _paint_arrows(self, straights: list[Segment], crossed: "_Straights") -> None:
        """Put an arrow on a leg's longest bare straight and on every long one, never at a crossing."""
        stretches = (each for ends in straights for each in _broken(ends, crossed.crossings(ends, (1,))))
        clear = [ends for stretch in stretches for ends in pairwise(stretch)]
        for index, ends in enumerate(sorted(clear, key=lambda ends: -math.dist(*ends))):
            if math.dist(*ends) >= (_ARROW_EVERY if index else _LEAST_FOR_ARROW):
                way = heading(*ends)
                tip = self.on_paper(polar(between(*ends), way, _ARROW / 2))
                self.view.add(arrowhead(tip, way, layers.FLOW, _ARROW * CELL * self.zoom, 2.8))


class _Straights:
    """Straights by the row or the column that they lie in, to find where a path crosses them."""

    def __init__(self, paths: Iterable[Sequence[Point]]) -> None:
        self._spans: dict[tuple[int, float], list[list[float]]] = defaultdict(list)
        for path in paths:
            self.add(path)

    def add(self, path: Sequence[Point]) -> None:
        for start, end in pairwise(path):
            along = int(start[0] == end[0])
            self._spans[along, start[1 - along]].append(sorted((start[along], end[along])))

    def crossings(self, path: Sequence[Point], axes: Sequence[int]) -> list[Point]:
        """List the crossings in the path's order, on its straights that run along one of `axes`."""
        found: list[Point] = []
        for start, end in pairwise(path):
            along = int(start[0] == end[0])
            low, high = sorted((start[along], end[along]))
            across = start[1 - along]
            steps = range(math.floor(low) + 1, math.ceil(high)) if along in axes else range(0)
            for at in steps if start[along] < end[along] else reversed(steps):
                if any(first < across < last for first, last in self._spans.get((1 - along, at), ())):
                    found.append((across, at) if along else (at, across))
        return found


def _broken(path: Sequence[Point], gaps: list[Point]) -> list[list[Point]]:
    """List the stretches of a path between gaps, which are listed in its order."""
    stretches, waiting = [[path[0]]], gaps[::-1]
    for start, end in pairwise(path):
        while waiting and math.isclose(
            math.dist(start, waiting[-1]) + math.dist(waiting[-1], end), math.dist(start, end)
        ):
            gap, way = waiting.pop(), heading(start, end)
            stretches[-1].append(polar(gap, way, -_HOP))
            stretches.append([polar(gap, way, _HOP)])
        stretches[-1].append(end)
    return stretches
