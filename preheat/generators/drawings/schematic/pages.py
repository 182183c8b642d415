"""Cutting a diagram that is too large for one sheet into parts, along lines that pass through no symbol."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from preheat.generators.drawings.geometry import Box, Point
from preheat.generators.drawings.schematic.diagram import Diagram

_PIPE_COST = 4  # cells of sheet that are worth giving up to cut one pipe fewer


@dataclass(frozen=True)
class Continuation:
    """Where a pipe or a wire leaves a part. The same `mark` stands where it enters the `other`."""

    at: Point
    way: Point  # off the edge
    mark: str
    other: int  # counted from 1


@dataclass
class Page:
    diagram: Diagram
    continuations: list[Continuation] = field(default_factory=list)


def paginate(diagram: Diagram, width: float, height: float) -> list[Page]:
    """Parts of at most this many cells, top first. One stays larger where every cut would hit a symbol."""
    whole = diagram.extent.grown(0.5)
    strips = _cut(diagram, whole, 1, height)[::-1]
    windows = [window for strip in strips for window in _cut(diagram, strip, 0, width)]
    if len(windows) == 1:
        return [Page(diagram)]
    pages = [(window, Page(part)) for window in windows if (part := _within(diagram, window)).outlines]
    ends: dict[Point, list[tuple[int, Point]]] = {}
    for number, (window, page) in enumerate(pages):
        for path in (*page.diagram.pipes, *page.diagram.wires):
            for x, y in (path.points[0], path.points[-1]):
                way = ((x == window.right) - (x == window.left), (y == window.top) - (y == window.bottom))
                if any(way):
                    ends.setdefault((x, y), []).append((number, way))
    for index, (at, pair) in enumerate(sorted(ends.items(), key=lambda item: (item[1][0][0], item[0]))):
        for (number, way), (other, _) in zip(pair, pair[::-1], strict=True):
            pages[number][1].continuations.append(Continuation(at, way, letters(index), other + 1))
    return [page for _, page in pages]


def letters(index: int) -> str:
    """As a spreadsheet names its columns.

    >>> [letters(index) for index in (0, 25, 26, 27)]
    ['A', 'Z', 'AA', 'AB']
    """
    more, last = divmod(index, 26)
    return (letters(more - 1) if more else "") + chr(ord("A") + last)


def _cut(diagram: Diagram, window: Box, axis: int, most: float) -> list[Box]:
    """The window in pieces along one axis. A cut numbered n lies between cells n and n + 1."""
    low, high = window[axis], window[axis + 2]
    if high - low <= most + 1:
        return [window]
    part = _within(diagram, window)
    blocked = {n for box in part.boxes for n in range(int(box[axis]) - 1, int(box[axis + 2]) + 1)}
    crossed = Counter(n for box in part.outlines for n in range(int(box[axis]), int(box[axis + 2])))
    free = [n for n in range(math.ceil(low), math.floor(high)) if n not in blocked]
    edges = [low]
    while high - edges[-1] > most + 1 and (onward := [n for n in free if n > edges[-1] + 1]):
        # Aim for parts of one size, so that the last is not a scrap.
        left = high - edges[-1]
        aim = edges[-1] + left / math.ceil(left / most)
        fitting = [n for n in onward if n + 0.5 - edges[-1] <= most] or onward[:1]
        best = min(fitting, key=lambda n: _PIPE_COST * crossed[n] + max(2 * (aim - n), (n - aim) / 2))
        edges.append(best + 0.5)
    spans = pairwise([*edges, high])
    return [window._replace(bottom=a, top=b) if axis else window._replace(left=a, right=b) for a, b in spans]


def _within(diagram: Diagram, window: Box) -> Diagram:
    pipes = [
        replace(
            pipe,
            points=points,
            first=pipe.first if points[0] == pipe.points[0] else None,
            last=pipe.last if points[-1] == pipe.points[-1] else None,
        )
        for pipe in diagram.pipes
        for points in _clipped(pipe.points, window)
    ]
    return Diagram(
        [mark for mark in diagram.marks if window.holds(Box(*mark.at, *mark.at))],
        pipes,
        [replace(wire, points=points) for wire in diagram.wires for points in _clipped(wire.points, window)],
        [box for box in diagram.boxes if window.holds(box)],
    )


def _clipped(points: Sequence[Point], window: Box) -> Iterator[tuple[Point, ...]]:
    """The stretches of a square path that lie in the window."""
    kept: list[Point] = []
    for ends in pairwise(points):
        if not window.is_cut_by(*ends):
            continue
        start, end = (
            (min(max(x, window.left), window.right), min(max(y, window.bottom), window.top)) for x, y in ends
        )
        if kept and kept[-1] != start:
            yield tuple(kept)
            kept = []
        kept += [end] if kept else [start, end]
    if kept:
        yield tuple(kept)
