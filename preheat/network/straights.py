"""Straight runs of pipe, and how far they grow when hot (UFC 4-2.2.8)."""

import math
from dataclasses import dataclass

import networkx as nx

from preheat.network.loop import Loop
from preheat.network.parts import Link, Node, Span, legs_of, nodes_of, tags_of

COPPER_EXPANSION = 16.9e-6  # per K; 9.4e-6 per F
STAGNATION_TEMPERATURE = (350 - 32) / 1.8  # C; UFC E-2.f(5)
_IN_LINE = math.cos(math.radians(2))  # a pitched pipe is still straight


@dataclass(frozen=True)
class Straight:
    """Pipe in one line, through any tees. Where there are no coordinates, a whole leg is taken as one."""

    pipes: list[Link]
    length: float

    @property
    def expansion_loops(self) -> list[str]:
        return tags_of(nodes_of(self.pipes), "expansion-loop")


def growth(length: float, coldest: float) -> float:
    """Of copper, from `coldest` (C) to stagnation, m."""
    return COPPER_EXPANSION * length * (STAGNATION_TEMPERATURE - coldest)


def straights(loop: Loop) -> list[Straight]:
    """Longest first."""
    pipes: dict[Span, list[Link]] = {}
    for pipe in loop.links:
        if pipe.span:
            pipes.setdefault(pipe.span, []).append(pipe)
    graph = nx.Graph()
    graph.add_nodes_from(pipes)
    meeting: dict[Node, list[Span]] = {}
    for span in pipes:
        for node in (span.start, span.end):
            others = meeting.setdefault(node, [])
            graph.add_edges_from((span, other) for other in others if _continues(span, other, node, pipes))
            others.append(span)
    order = {span: index for index, span in enumerate(pipes)}
    found = []
    for spans in nx.connected_components(graph):
        joined = [pipe for span in sorted(spans, key=order.__getitem__) for pipe in pipes[span]]
        found.append(Straight(joined, sum(pipe.known_length() for pipe in joined)))
    return sorted(found, key=lambda straight: -round(straight.length, 6))


def _continues(span: Span, other: Span, node: Node, pipes: dict[Span, list[Link]]) -> bool:
    if not (span.straight and other.straight):
        return legs_of(pipes[span]) == legs_of(pipes[other])
    if node.is_major or not span.length or not other.length:
        return False
    first, second = (_heading(each, node) for each in (span, other))
    return -sum(a * b for a, b in zip(first, second, strict=True)) >= _IN_LINE


def _heading(span: Span, start: Node) -> list[float]:
    end = span.end if start is span.start else span.start
    assert start.xy and end.xy and span.length
    here, there = (*start.xy, start.level()), (*end.xy, end.level())
    return [(far - near) / span.length for near, far in zip(here, there, strict=True)]
