"""Cut a diagram that is too large for one sheet, along lines that pass through no symbol."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from preheat.generators.drawings.schematic.routing.diagram import Diagram
from preheat.geometry.plane import Box, Point

MATCH_ROOM = 3  # cells around a continuation mark
_PIPE_COST = 8  # cells of sheet that are worth giving up to cut one pipe fewer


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

    @cached_property
    def outlines(self) -> list[Box]:
        marks = (Box(*each.at, *each.at).grown(MATCH_ROOM) for each in self.continuations)
        return [*self.diagram.outlines, *marks]

    @property
    def extent(self) -> Box:
        return Box.union(self.outlines)


def paginate(diagram: Diagram, width: float, height: float) -> list[Page]:
    """Cut parts of at most this many cells, top first. One stays larger if every cut would hit a symbol."""
    windows = _windows(diagram, diagram.extent.grown(0.5), (width, height))
    pages = [(window, Page(part)) for window, part in windows]
    ends: dict[Point, list[tuple[int, Point]]] = {}
    for number, (window, page) in enumerate(pages):
        for path in page.diagram.paths:
            for x, y in (path[0], path[-1]):
                way: Point = (
                    (x == window.right) - (x == window.left),
                    (y == window.top) - (y == window.bottom),
                )
                if any(way):
                    ends.setdefault((x, y), []).append((number, way))
    for index, (at, pair) in enumerate(sorted(ends.items(), key=lambda item: (item[1][0][0], item[0]))):
        for (number, way), (other, _) in zip(pair, pair[::-1], strict=True):
            pages[number][1].continuations.append(Continuation(at, way, letters(index), other + 1))
    return [page for _, page in pages]


def letters(index: int) -> str:
    """Give an index the letters of a spreadsheet's column.

    >>> [letters(index) for index in (0, 25, 26, 27)]
    ['A', 'Z', 'AA', 'AB']
    """
    more, last = divmod(index, 26)
    return (letters(more - 1) if more else "") + chr(ord("A") + last)


def _windows(diagram: Diagram, window: Box, most: Point) -> list[tuple[Box, Diagram]]:
    """Cut the window in pieces that each hold no more than `most`, with what they hold."""
    part = _within(diagram, window)
    if not part.outlines:
        return []
    extent = part.extent
    too_long = [axis for axis in (1, 0) if extent[axis + 2] - extent[axis] > most[axis]]
    # Where every cut one way is blocked, a cut the other way may part the things that block it.
    for axis in (*too_long, *(1 - axis for axis in too_long)):
        if (cut := _best_cut(part, axis, most[axis])) is not None:
            pieces = (
                (window._replace(bottom=cut), window._replace(top=cut))
                if axis
                else (window._replace(right=cut), window._replace(left=cut))
            )
            return [each for piece in pieces for each in _windows(part, piece, most)]
    return [(window, part)]


def _best_cut(part: Diagram, axis: int, most: float) -> float | None:
    """Choose a cut between two cells that takes the fewest sheets, cuts few pipes and makes even parts.

    A cut between two bands beats any other.
    """
    if not part.boxes:
        return None
    whole, solid = part.extent, Box.union(part.boxes)
    low, high = whole[axis], whole[axis + 2]
    symbols = [
        box for box in part.boxes if box.width * box.height or box[axis] == box[axis + 2]
    ]  # not bare pipe
    blocked = {n for box in symbols for n in range(int(box[axis]) - 1, int(box[axis + 2]) + 1)}
    crossed = Counter(n for box in part.outlines for n in range(int(box[axis]), int(box[axis + 2])))

    def cost(n: int) -> tuple[int, float]:
        sizes = (n + 0.5 - low, high - n - 0.5)
        counts = [math.ceil(size / most) for size in sizes]
        return sum(counts), _PIPE_COST * crossed[n] + abs(sizes[0] / counts[0] - sizes[1] / counts[1]) / 2

    free = [n for n in range(int(solid[axis]), int(solid[axis + 2])) if n not in blocked]
    between_bands = [n for n in free if axis and any(abs(n - seam) <= 2 for seam in part.seams)]
    return min(between_bands or free, key=cost) + 0.5 if free else None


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
        diagram.seams,
        diagram.overlaid,
    )


def _clipped(points: Sequence[Point], window: Box) -> Iterator[tuple[Point, ...]]:
    """Yield the stretches of a square path that lie in the window."""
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
