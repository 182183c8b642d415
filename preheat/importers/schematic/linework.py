"""Bring a page to one size and break its strokes into lines, arcs and circles.

The page is scaled and turned so that its usual lettering is level and 2.5 high, as it would be in
millimetres on paper, or else so that its valves are of the usual length. Every length in this package is
in those units.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from statistics import median
from typing import Any, Literal

import networkx as nx
import numpy as np
import shapely

from preheat.drafting.reading.page import Label, Page, Stroke
from preheat.geometry.plane import Box, Point, between, rotate

LETTERING = 2.5
VALVE = (5.0, 8.0)  # the usual lengths of a valve
TOUCH = 0.6  # lines that miss by less than this meet
SYMBOL = 14.0  # no valve or instrument is drawn larger
_SHEET = 800.0  # the width taken for a page with no lettering
_SHARPEST_CURVE = 24.0  # degrees from one step of a flattened curve to the next


@dataclass(frozen=True, eq=False)
class Piece:
    """A straight line, an arc, or a closed curve such as a circle."""

    kind: Literal["line", "arc", "circle"]
    points: tuple[Point, ...]
    stroke: Stroke
    filled: bool = False

    @cached_property
    def shape(self) -> Any:
        return shapely.linestrings(self.points)

    @cached_property
    def box(self) -> Box:
        return Box.around(self.points)

    @cached_property
    def length(self) -> float:
        return sum(math.dist(*step) for step in pairwise(self.points))

    @cached_property
    def middle(self) -> Point:
        if self.kind == "line":
            return between(*self.ends)
        point = self.shape.centroid
        return point.x, point.y

    @property
    def ends(self) -> tuple[Point, Point]:
        return (self.middle, self.middle) if self.kind == "circle" else (self.points[0], self.points[-1])

    @cached_property
    def is_square(self) -> bool:
        """Tell whether it is a line along or across the sheet."""
        short, long = sorted((self.box.width, self.box.height))
        return self.kind == "line" and short <= min(0.7, 0.15 * long) + 0.01 * long


@dataclass(frozen=True)
class Frame:
    """The scale and turn from a page's own coordinates to ours."""

    scale: float
    turn: float

    def point(self, point: Point) -> Point:
        return rotate((point[0] * self.scale, point[1] * self.scale), self.turn)

    def back(self, point: Point) -> Point:
        return rotate((point[0] / self.scale, point[1] / self.scale), -self.turn)

    def box_back(self, box: Box) -> Box:
        return Box.around(map(self.back, box.corners))


def frame_of(page: Page) -> Frame:
    labels = [label for label in page.labels if len(label.text) > 1]
    if len(labels) < 3:
        return Frame(_SHEET / (extent(page.box) or 1), 0)
    turns: Counter[int] = Counter()
    for label in labels:
        turns[round(label.angle) % 360] += len(label.text)
    return Frame(LETTERING / median(label.height for label in labels), -turns.most_common(1)[0][0])


def labels_of(page: Page, frame: Frame) -> list[Label]:
    labels = {}
    for each in page.labels:
        x, y = frame.point(each.centre)
        size = {"width": each.width * frame.scale, "height": each.height * frame.scale}
        angle = (each.angle + frame.turn) % 360
        labels[each.text, round(x), round(y)] = replace(each, centre=(x, y), angle=angle, **size)  # type: ignore[arg-type]
    return list(labels.values())


def strokes_of(page: Page, frame: Frame) -> list[Stroke]:
    strokes = [replace(each, points=tuple(map(frame.point, each.points))) for each in page.strokes]
    if lettering := [label.box.grown(0.3) for label in labels_of(page, frame) if label.layer == "SHX"]:
        tree = shapely.STRtree([shapely.box(*box) for box in lettering])
        strokes = [each for each in strokes if not len(tree.query(shapely.box(*each.box), "within"))]
    return _with_dashes_joined(_with_curves_joined(strokes))


def pieces_of(strokes: Iterable[Stroke]) -> list[Piece]:
    """Break strokes up. What is drawn twice, as a fill and as its outline, comes once."""
    found: dict[tuple[object, ...], Piece] = {}
    for piece in (piece for stroke in strokes for piece in _split(stroke)):
        corners = sorted([*piece.ends, piece.middle]) if piece.kind != "line" else piece.ends
        key = (round(piece.length, 1), frozenset((round(x, 2), round(y, 2)) for x, y in corners))
        if key not in found or piece.filled:
            found[key] = piece
    return list(found.values())


def extent(box: Box) -> float:
    return max(box.width, box.height)


def hull(pieces: Iterable[Piece]) -> Any:
    return shapely.multipoints([point for piece in pieces for point in piece.points]).convex_hull


def direction(start: Point, end: Point) -> Point:
    length = math.dist(start, end) or 1.0
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def dot(first: Point, second: Point) -> float:
    return first[0] * second[0] + first[1] * second[1]


def near_pairs(shapes: Sequence[Any], others: Sequence[Any], gap: float) -> list[tuple[int, int]]:
    """List the places of each shape and each other shape that lie within `gap` of one another."""
    if not len(shapes) or not len(others):
        return []
    pairs = shapely.STRtree(others).query(np.array(shapes, dtype=object), "dwithin", gap)
    return sorted(zip(*pairs.tolist(), strict=True))


def groups(count: int, pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    graph = nx.Graph()
    graph.add_nodes_from(range(count))
    graph.add_edges_from(pairs)
    return [sorted(group) for group in nx.connected_components(graph)]


def clusters(pieces: Sequence[Piece], gap: float) -> list[list[Piece]]:
    shapes = [piece.shape for piece in pieces]
    return [[pieces[at] for at in group] for group in groups(len(pieces), near_pairs(shapes, shapes, gap))]


def _turn(before: Point, at: Point, after: Point) -> float:
    (a, b), (c, d) = direction(before, at), direction(at, after)
    return math.degrees(math.atan2(a * d - b * c, a * c + b * d))


def _split(stroke: Stroke) -> Iterator[Piece]:
    points = [stroke.points[0]]
    for point in stroke.points[1:]:
        if math.dist(point, points[-1]) > 1e-3:
            points.append(point)
    if len(points) < 2:
        return
    closed = len(points) > 3 and math.dist(points[0], points[-1]) < 0.02

    def joint(before: Point, at: Point, after: Point, sharpest: float = _SHARPEST_CURVE) -> str:
        turn, steps = abs(_turn(before, at, after)), sorted((math.dist(before, at), math.dist(at, after)))
        if turn < 0.3:
            return "line"
        return "arc" if turn < sharpest and steps[1] < 1.9 * steps[0] else "corner"

    if closed:  # start it at a corner, if it has one
        ring = points[:-1]
        joints = [joint(ring[at - 1], ring[at], ring[(at + 1) % len(ring)]) for at in range(len(ring))]
        is_oval = len(ring) > 15 and all(
            joint(ring[at - 2], ring[at - 1], ring[at], 2 * _SHARPEST_CURVE) == "arc"
            for at in range(len(ring))
        )
        if is_oval or "corner" not in joints:
            yield Piece("circle", tuple(points), stroke, stroke.filled)
            return
        first = joints.index("corner")
        points = ring[first:] + ring[: first + 1]
    run, curved = points[:2], False
    for before, at, after in zip(points, points[1:], [*points[2:], None], strict=False):
        how = joint(before, at, after) if after else "corner"
        if after and how != "corner":
            run, curved = [*run, after], curved or how == "arc"
            continue
        if curved and len(run) > 4:
            yield Piece("arc", tuple(run), stroke, stroke.filled)
        else:
            steps = pairwise(run) if curved else [(run[0], run[-1])]
            yield from (Piece("line", step, stroke, stroke.filled) for step in steps)
        run, curved = [at, after or at], False


def _with_curves_joined(strokes: list[Stroke]) -> list[Stroke]:
    """Join the curves that a plotter wrote as many tiny lines."""
    tiny = [each for each in strokes if len(each.points) == 2 and 0 < math.dist(*each.points) < 1.8]
    if not tiny:
        return strokes
    lines = [shapely.linestrings(np.round(each.points, 3)) for each in tiny]
    merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines)))
    curves = [each for each in merged if len(each.coords) > 6]
    sources = {
        curve: tiny[line] for line, curve in near_pairs([each.centroid for each in lines], curves, 1e-4)
    }
    used = {tiny[line] for line, _ in near_pairs([each.centroid for each in lines], curves, 1e-4)}
    joined = [replace(stroke, points=tuple(curves[at].coords)) for at, stroke in sources.items()]
    return [each for each in strokes if each not in used] + joined


def _with_dashes_joined(strokes: list[Stroke]) -> list[Stroke]:
    """Join the dashed lines that were written dash by dash: short lines in a row, with equal gaps."""
    rows: dict[tuple[object, ...], list[Stroke]] = defaultdict(list)
    for each in strokes:
        box = each.box
        if len(each.points) == 2 and extent(box) < SYMBOL and min(box.width, box.height) < 0.02:
            axis = int(box.height > box.width)
            rows[axis, round(box[1 - axis], 1), each.layer, each.weight, each.colour].append(each)
    ends = Counter((round(x, 1), round(y, 1)) for each in strokes for x, y in each.points)
    corners = {point for point, count in ends.items() if count > 1}
    used: set[Stroke] = set()
    joined = []
    for (across, *_), row in rows.items():
        for run in _dashes(row, 1 if across else 0, corners):
            box = Box.union(each.box for each in run)
            used.update(run)
            joined.append(replace(run[0], points=(box[:2], box[2:]), dashes="dashed"))
    return [each for each in strokes if each not in used] + joined


def _dashes(row: list[Stroke], axis: int, corners: set[Point]) -> Iterator[list[Stroke]]:
    row.sort(key=lambda each: each.box[axis])
    run, usual = row[:1], 0.0
    for before, each in pairwise(row):
        gap = each.box[axis] - before.box[axis + 2]
        free = corners.isdisjoint((round(x, 1), round(y, 1)) for x, y in (each.box[:2], before.box[2:]))
        if not (0.2 < gap < 3.5 and free and (len(run) == 1 or abs(gap - usual) < 0.1)):
            if len(run) > 2:
                yield run
            run = []
        run, usual = [*run, each], gap
    if len(run) > 2:
        yield run
