"""Draw the room's pipes and fittings, in plan or in the pictorial view. All is in mm on paper."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product
from operator import itemgetter

from preheat.drafting.breaks import break_line
from preheat.drafting.labels import callout, flow_arrow, label, label_along
from preheat.drafting.lettering import text_width
from preheat.drafting.shapes import Insert, Line, Pose
from preheat.drafting.silhouettes import Shares, uncovered
from preheat.drafting.view import View
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.equipment_room.contents import Straight, along
from preheat.generators.drawings.part_status import NORMALLY_CLOSED, layer_of_part, normal_position
from preheat.generators.drawings.services import pipe_label, piping_layers
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.geometry.plane import (
    Box,
    Point,
    Segment,
    between,
    crossing,
    heading,
    polar,
)
from preheat.network.parts import Node

_SIZES = (1.0, 0.8, 0.68)  # of fitting symbols, tried in turn
_PITCH = 7.2  # between full-size symbols, at least
_STEP = 1.5
_GAP = 1.6  # on each side of a pipe that passes in front
_CLEAR_OVER = 0.3  # m; pipes this far apart in height do not meet
_ARROW_ROOM = 9.0
_LABEL_ROOM = 14.0


@dataclass(eq=False)
class DrawnPipe:
    """A straight pipe on paper, and the parts of it that are hidden or that a symbol stands in for."""

    straight: Straight
    segment: Segment
    covers: list[Shares | None] = field(default_factory=list)
    fittings: Sequence[Node] = ()

    @property
    def length(self) -> float:
        return math.dist(*self.segment)

    def point(self, share: float) -> Point:
        return between(*self.segment, share)

    def passes(self, share: float) -> bool:
        """Tell whether it runs on beyond this point both ways."""
        return _GAP < share * self.length < self.length - _GAP

    @property
    def pieces(self) -> list[Segment]:
        return [(self.point(start), self.point(end)) for start, end in uncovered(self.covers)]

    @property
    def longest_piece(self) -> Segment:
        return max(self.pieces, key=lambda piece: math.dist(*piece), default=(self.segment[0],) * 2)


def draw_pipework(context: Context, view: View, strokes: list[DrawnPipe], taken: list[Box]) -> None:
    """Draw the pipes, and each fitting that has a place clear of `taken` and of other pipes."""
    strokes = [stroke for stroke in strokes if stroke.length > 0.1]
    visible = {stroke: stroke.pieces for stroke in strokes}
    for stroke in strokes:
        if stroke.fittings:
            near = Box.around(stroke.segment).grown(9)
            others = [piece for other in strokes if other is not stroke for piece in visible[other]]
            nearby = [piece for piece in others if near.is_cut_by(*piece)]
            for insert, cover in _best_row(stroke, [box for box in taken if box.overlaps(near)], nearby):
                view.add(insert)
                taken.append(insert.box)
                stroke.covers.append(cover)
    _break_lower_pipes(strokes)
    layer_of = context.facts.once(piping_layers, context.network)
    for stroke in strokes:
        for piece in stroke.pieces:
            view.add(Line(piece, layer_of[stroke.straight.link], parts=(stroke.straight.leg.name,)))
        piece = stroke.longest_piece
        if math.dist(*piece) > _ARROW_ROOM and not stroke.straight.link.dead_end:
            flow_arrow(view, view.from_paper(between(*piece, 0.72)), heading(*stroke.segment))


def _break_lower_pipes(strokes: list[DrawnPipe]) -> None:
    """Break the lower of two pipes that cross on paper.

    A pipe that only turns over a lower one breaks it too, or the two would seem to meet in a tee.
    """
    for pair in combinations(strokes, 2):
        if shares := crossing(pair[0].segment, pair[1].segment):
            (low, share, lower), (high, over, upper) = sorted(
                (
                    (along(each.straight.start, each.straight.end, share)[2], share, each)
                    for share, each in zip(shares, pair, strict=True)
                ),
                key=itemgetter(0),
            )
            apart = high - low > _CLEAR_OVER and lower.straight.leg is not upper.straight.leg
            if lower.passes(share) and (upper.passes(over) or apart):
                lower.covers.append((share - _GAP / lower.length, share + _GAP / lower.length))


def _best_row(stroke: DrawnPipe, taken: list[Box], pipes: list[Segment]) -> list[tuple[Insert, Shares]]:
    """Choose the largest symbols of which all fit, or failing that, as many as fit."""
    best: list[tuple[Insert, Shares]] = []
    for size in _SIZES:
        row = list(_row(stroke, size, taken, pipes))
        best = max(best, row, key=len)
        if len(best) == len(stroke.fittings):
            break
    return best


def _row(
    stroke: DrawnPipe, size: float, taken: list[Box], pipes: list[Segment]
) -> Iterator[tuple[Insert, Shares]]:
    length, direction = stroke.length, heading(*stroke.segment)
    free = [(start * length, end * length) for start, end in uncovered(stroke.covers)]
    spare = sum(end - start for start, end in free) - _PITCH * size * len(stroke.fittings)
    slack = max(0.0, min(3.0, spare / (len(stroke.fittings) + 2)))
    reached = free[0][0] + slack if free else 0.0
    upright = 90 < direction <= 270
    for node in stroke.fittings:
        symbol = SYMBOLS[node.kind]
        own_size = 1.0 if symbol.lettered else size  # letters may not shrink
        half, reach = _PITCH * own_size / 2, symbol.ports["out"][0] * own_size
        for distance, flip in product(_stations(free, reached, half), (upright, not upright)):
            pose = Pose(stroke.point(distance / length), direction, flip, own_size)
            insert = Insert(symbol, pose, layer_of_part(node), node.tag, node.kind, (node.tag,))
            if not any(map(insert.box.overlaps, taken)) and not any(
                insert.box.is_cut_by(*pipe) for pipe in pipes
            ):
                yield insert, ((distance - reach) / length, (distance + reach) / length)
                reached = distance + half + slack
                break


def _stations(free: list[tuple[float, float]], reached: float, half: float) -> Iterator[float]:
    """Yield where a symbol's centre may go, past what the row has `reached`."""
    for start, end in free:
        distance = max(start, reached) + half
        while distance + half <= end:
            yield distance
            distance += _STEP


def label_pipes(context: Context, view: View, strokes: list[DrawnPipe]) -> None:
    """Label each leg's size and service, and where each cut pipe goes on to."""
    layer_of = context.facts.once(piping_layers, context.network)

    def name(straight: Straight) -> str:
        text = pipe_label(straight.link.size, context.units, layer_of[straight.link])
        return text + "*" * straight.leg.run.provisional

    cuts = {
        (stroke.straight, way): stroke.segment[end]
        for end, way, order in ((0, "FROM", strokes[::-1]), (1, "TO", strokes))
        for stroke in order
        if stroke.straight.cut[end]
    }
    middle = sum(x for x, _ in cuts.values()) / (len(cuts) or 1)
    for (straight, way), (x, y) in cuts.items():
        loop = context.network.loop_of(straight.link)
        text = f"{name(straight)} {way} {'ARRAY' if loop and loop.kind == 'collector' else 'BUILDING'}"
        callout(
            view,
            Box(x, y, x, y).grown(1.5),
            text,
            toward=200 if x < middle else 340,
            parts=(straight.leg.name,),
        )
    closed = {node.tag for node in context.network.fittings if normal_position(node) == "closed"}
    for valve in [shape for shape in view.shapes if isinstance(shape, Insert) and shape.tag in closed]:
        label(view, valve, NORMALLY_CLOSED)
    named = {straight.leg for straight, _ in cuts}
    for stroke in sorted(strokes, key=lambda stroke: -round(math.dist(*stroke.longest_piece), 3)):
        leg, text, piece = stroke.straight.leg, name(stroke.straight), stroke.longest_piece
        if leg not in named and math.dist(*piece) > max(_LABEL_ROOM, text_width(text) + 4):
            label_along(view, [view.from_paper(point) for point in piece], text, parts=(leg.name,))
        named.add(leg)


def break_mark(view: View, at: Point, direction: float) -> None:
    """Mark the end of a pipe that goes on."""
    break_line(view, *(view.from_paper(polar(at, direction + turn, 1.5)) for turn in (90, -90)))
