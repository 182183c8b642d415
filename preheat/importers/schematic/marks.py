"""Sort out the small marks that are left once symbols and outlines are found.

They are arrows, dots, hops, tag bubbles, leaders, and the symbols that no legend explains.
"""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import shapely

from preheat.drafting.reading.page import Label
from preheat.geometry.plane import Box, Point, between
from preheat.importers.schematic.legend import pump_direction
from preheat.importers.schematic.linework import (
    SYMBOL,
    TOUCH,
    Piece,
    clusters,
    direction,
    dot,
    extent,
    hull,
    near_pairs,
)
from preheat.importers.schematic.parts import REDUCER, Part
from preheat.importers.schematic.symbols import letters_of
from preheat.importers.schematic.vocabulary import PREFIXES
from preheat.importers.schematic.wording import Note, end_named, size_in, tag_in
from preheat.schema.part_types import PART_TYPES

_BUBBLE = 3 * SYMBOL  # the widest that goes round a tag


@dataclass
class Marks:
    lines: list[Piece] = field(default_factory=list)  # all that may be pipe
    arrows: list[tuple[Point, Point]] = field(default_factory=list)  # where each is, and the way it points
    dots: list[Point] = field(default_factory=list)
    hops: int = 0
    symbols: list[Part] = field(default_factory=list)
    slashes: list[Part] = field(default_factory=list)  # lone lines and dots, which matter only on a symbol


class Ends:
    """Finds the lines at a point."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        self.pieces, self.tree = pieces, shapely.STRtree([piece.shape for piece in pieces])

    def at(self, point: Point, gap: float = TOUCH) -> list[Piece]:
        return [self.pieces[at] for at in sorted(self.tree.query(shapely.Point(point), "dwithin", gap))]


def read_bubbles(
    pieces: Sequence[Piece], labels: Sequence[Label]
) -> tuple[list[tuple[Note, list[Piece]]], list[Label]]:
    """Find the tags and instruments that are lettered in a small circle or box, and the other text."""
    strokes = [each for each in dict.fromkeys(piece.stroke for piece in pieces) if each.closed]
    rings = [shapely.Polygon(each.points) for each in strokes if 4 < extent(each.box) < _BUBBLE]
    whole = shapely.get_parts(shapely.union_all(_small_faces(pieces, 1.7 * SYMBOL)))
    rings += [each for each in whole if 4 < extent(Box(*each.bounds)) < 1.7 * SYMBOL]
    rings = [each for each in rings if each.is_valid]
    ink = shapely.STRtree([piece.shape for piece in pieces])
    lettering = shapely.STRtree([shapely.Point(label.centre) for label in labels])
    bubbles: list[tuple[Note, list[Piece]]] = []
    used: set[Label] = set()
    for ring in rings:
        inside = sorted(
            (labels[at] for at in lettering.query(ring, "contains")), key=lambda each: -each.centre[1]
        )
        text = "-".join(label.text for label in inside)
        own = [pieces[at] for at in ink.query(ring.buffer(0.15), "contains")]
        if not re.fullmatch(r"[A-Z]{1,5}[- ]?[\d.]{1,8}[A-Z]?", text) or not used.isdisjoint(inside):
            continue
        box = Box(*ring.bounds)
        # A pump or a small tank may have its tag inside. Then a pipe meets each side.
        met = [pieces[at] for at in ink.query(ring, "dwithin", TOUCH) if pieces[at] not in own]
        if extent(box) > 1.7 * SYMBOL and (met or box.height > 4.5 * inside[0].height):
            continue
        if sum(piece.is_square and not piece.stroke.dashes for piece in met) > 1:
            continue
        if len(inside) == 1 and box.height > 4.5 * inside[0].height and any(piece.is_square for piece in met):
            continue
        used.update(inside)
        bubbles.append((Note([replace(inside[0], text=text.replace(" ", "-"), centre=box.centre)], box), own))
    return bubbles, [label for label in labels if label not in used]


def _small_faces(pieces: Sequence[Piece], largest: float) -> list[Any]:
    """Find the small shapes that loose lines close, end to end."""
    loose = [each for each in pieces if 0.05 < extent(each.box) < largest and not each.stroke.closed]
    lines = [shapely.linestrings(np.round(np.array(each.points) + 0.00123, 2)) for each in loose]
    with np.errstate(invalid="ignore"):  # a line may round to a point
        faces = shapely.get_parts(shapely.polygonize(lines))
    return [each for each in faces if each.is_valid and extent(Box(*each.bounds)) < largest]


def instrument_in(text: str) -> str | None:
    kind = PREFIXES.get(letters_of(text))
    return kind if kind and PART_TYPES[kind].is_fitting else None


def find_leaders(
    pieces: Sequence[Piece], notes: Sequence[Note], parts: Sequence[Part]
) -> tuple[dict[Note, Point], set[Piece]]:
    """Find the point to which each note's leader runs, and the pieces of the leaders."""
    ends = Ends(pieces)
    solid = shapely.STRtree([part.shape.boundary if part.is_body else part.shape for part in parts])
    lines = [each for each in pieces if each.kind == "line" and not each.stroke.closed]
    tips = [(piece, end) for piece in lines for end in (0, 1)]
    points = [shapely.Point(piece.ends[end]) for piece, end in tips]
    aims: dict[Note, Point] = {}
    used: set[Piece] = set()
    boxes = [shapely.box(*note.box) for note in notes]
    for tip, at in sorted(
        near_pairs(points, boxes, 8.0), key=lambda pair: points[pair[0]].distance(boxes[pair[1]])
    ):
        (piece, end), note = tips[tip], notes[at]
        if (
            len(ends.at(piece.ends[end])) > 1
            or len(solid.query(points[tip], "dwithin", TOUCH))
            or piece in used
        ):
            continue
        path, point = [piece], piece.ends[1 - end]
        while len(path) < 3 and not len(solid.query(shapely.Point(point), "dwithin", TOUCH)):
            onward = [each for each in ends.at(point, 0.1) if each not in path]
            if (
                len(onward) != 1
                or onward[0].kind != "line"
                or min(math.dist(point, each) for each in onward[0].ends) > 0.1
            ):
                break
            path.append(onward[0])
            point = max(onward[0].ends, key=lambda each: math.dist(point, each))
        twins = (
            each for each in ends.at(piece.ends[1 - end], 0.1) if each is not piece and not each.is_square
        )
        if any(abs(each.length - piece.length) < 0.1 for each in twins):
            continue  # one barb of an arrow
        head = [each for each in ends.at(point, 0.3) if each.stroke.closed and extent(each.stroke.box) < 5]
        slanted = any(not each.is_square for each in path) and (not piece.is_square or piece.length < 25)
        names_end = end_named(note.text) or re.match(r"(TO|FROM)\b", note.text.upper())
        reach = sum(each.length for each in path)
        points_out = head or (tag_in(note.text) and points[tip].distance(boxes[at]) < 2)
        if (slanted and 3.5 < reach < 120) or (not names_end and points_out and 3.5 < reach < 60):
            corners = [corner for each in head for corner in each.stroke.points]
            aims[note] = max([point, *corners], key=lambda each: math.dist(each, path[-1].middle))
            used.update(
                path, (each for each in ends.at(point, 5) if each.stroke in {one.stroke for one in head})
            )
    return aims, used


def read_marks(pieces: Sequence[Piece], labels: Sequence[Label]) -> Marks:
    marks = Marks()
    ends = Ends(pieces)
    sizes = Counter(piece.stroke for piece in pieces)
    bent = {each.stroke for each in pieces if not each.is_square}
    rims = [face.exterior.buffer(0.05) for face in _small_faces(pieces, SYMBOL)]
    boxed = {pieces[at] for rim in rims for at in ends.tree.query(rim, "contains")}

    def is_mark(piece: Piece) -> bool:
        stroke = piece.stroke
        if piece in boxed:
            return True
        if extent(stroke.box) < SYMBOL and sizes[stroke] > 1 and (stroke.closed or stroke in bent):
            return True
        if not piece.is_square:
            return extent(piece.box) < SYMBOL and piece.length > 0.3
        return piece.length < 7 and _is_tick(piece, ends)

    small = {piece: None for piece in pieces if is_mark(piece)}
    marks.lines = [piece for piece in pieces if piece not in small and piece.kind != "circle"]
    lines = Ends(list(marks.lines))
    for piece in list(small):
        if chord := _bend_or_hop(piece, lines):
            marks.hops += piece.kind == "arc" and piece.length > 1.2 * chord.length
            marks.lines.append(chord)
            del small[piece]
    lettering = shapely.STRtree([shapely.Point(label.centre) for label in labels])
    for cluster in _with_ticks_joined(clusters(list(small), 0.25)):
        outline = hull(cluster)
        box = Box(*outline.bounds)
        inside = [labels[at] for at in lettering.query(outline, "contains") if not size_in(labels[at].text)]
        if arrow := _arrow(cluster, lines):
            marks.arrows.append((box.centre, arrow))
            if len(lines.at(box.centre, 0.4)) == 0:  # the pipe is broken at it
                reach = extent(box) / 2
                span = [
                    (box.centre[0] + way * reach * arrow[0], box.centre[1] + way * reach * arrow[1])
                    for way in (-1, 1)
                ]
                marks.lines.append(Piece("line", tuple(span), cluster[0].stroke))
        elif (
            len(cluster) == 1
            and cluster[0].kind == "circle"
            and extent(box) < (4 if cluster[0].filled else 2.6)
        ):
            marks.dots.append(box.centre)
            marks.slashes.append(Part("other", outline, cluster))
        elif len(cluster) == 1 and cluster[0].kind == "line" and not _tops_a_stem(cluster[0], lines):
            marks.slashes.append(Part("other", outline, cluster))
        else:
            letters = [(letters_of(each.text), each.centre) for each in inside if letters_of(each.text)]
            marks.symbols.append(Part(_kind(cluster, letters), outline, cluster, letters=letters))
    return marks


def _kind(pieces: list[Piece], letters: list[tuple[str, Point]]) -> str:
    """Name the symbols that are drawn the same way everywhere."""
    if len(letters) == 1 and len(pieces) == 1 and (kind := instrument_in(letters[0][0])):
        return kind
    if pump_direction(pieces) and len(pieces) < 5 and extent(pieces[0].stroke.box) > 5:
        return "pump"
    if len(pieces) == 4 and pieces[0].stroke.closed and len({piece.stroke for piece in pieces}) == 1:
        sides = sorted(piece.length for piece in pieces if piece.is_square)
        if (
            len(sides) == 2
            and sides[0] < 0.8 * sides[1]
            and shapely.Polygon(pieces[0].stroke.points).is_valid
        ):
            return REDUCER
    return "other"


def _is_tick(piece: Piece, ends: Ends) -> bool:
    """Tell whether a short square line belongs to a symbol: it crosses a pipe, or closes slanted lines."""
    met = [[each for each in ends.at(end, 0.25) if each is not piece] for end in piece.ends]
    slanted = [
        [each for each in at if each.kind == "line" and not each.is_square and each.length < SYMBOL]
        for at in met
    ]
    if all(slanted):
        return any(not each.stroke.closed for at in slanted for each in at) and piece.length > 1.5
    if not any(met) and any(
        not each.is_square and each.length < SYMBOL for each in ends.at(piece.middle, 0.1)
    ):
        return True  # a bar across the point of a triangle
    way = direction(*piece.ends)
    across = [each for each in ends.at(piece.middle) if abs(dot(way, direction(*each.ends))) < 0.3]
    return bool(across) and all(len(at) == len(sloped) for at, sloped in zip(met, slanted, strict=True))


def _tops_a_stem(tick: Piece, lines: Ends) -> bool:
    """Tell whether a tick is on a short line that stands on a pipe, as in the simplest vents and drains."""
    return any(_stands_on_pipe(stem, tick.middle, lines) for stem in lines.at(tick.middle))


def _stands_on_pipe(stem: Piece, top: Point, lines: Ends) -> bool:
    foot = max(stem.ends, key=lambda end: math.dist(end, top))
    return stem.length < 10 and any(
        min(math.dist(foot, end) for end in each.ends) > 1 for each in lines.at(foot)
    )


def find_handles(pieces: Sequence[Piece], parts: Sequence[Part]) -> list[Part]:
    """Find the stems and handles that are drawn on a valve, beyond what its symbol in the legend has."""
    ends, others = Ends(pieces), shapely.STRtree([part.shape for part in parts])
    found = []
    for part in parts:
        if part.place != "in-line" or part.is_body or part.is_component:
            continue
        core = part.shape.buffer(-0.5)
        for stem in (pieces[at] for at in ends.tree.query(core, "intersects")):
            if (
                stem.is_square
                and stem.length < 8
                and any(core.contains(shapely.Point(end)) for end in stem.ends)
            ):
                tip = max(stem.ends, key=lambda end: core.centroid.distance(shapely.Point(end)))
                handle = ends.at(tip)
                free = all(parts[at] is part for at in others.query(shapely.Point(tip), "dwithin", TOUCH))
                if free and all(each.length < 8 and each.is_square for each in handle):
                    found.append(Part("other", hull(handle), handle))
    return found


def _with_ticks_joined(found: list[list[Piece]]) -> list[list[Piece]]:
    """Join lone lines that stand side by side, as those of a union do."""
    lone = [each[0] for each in found if len(each) == 1 and each[0].kind == "line"]
    return [each for each in found if len(each) > 1 or each[0].kind != "line"] + clusters(lone, 2.2)


def _bend_or_hop(piece: Piece, lines: Ends) -> Piece | None:
    """Give the chord of an arc or a short slant that leads from the end of one pipe to the next."""
    if piece.kind == "circle" or piece.stroke.closed or piece.is_square:
        return None
    for end in piece.ends:
        if not any(math.dist(end, tip) < TOUCH for each in lines.at(end) for tip in each.ends):
            return None
    if set(lines.at(piece.ends[0])) & set(lines.at(piece.ends[1])):
        return None
    return Piece("line", piece.ends, piece.stroke)


def _arrow(pieces: list[Piece], lines: Ends) -> Point | None:
    """Find the way that a triangle, dart or chevron points, if it lies along a pipe."""
    if len(pieces) not in (2, 3, 4) or any(piece.kind != "line" for piece in pieces):
        return None
    corners = list(hull(pieces).simplify(0.05).exterior.coords)[:-1] if hull(pieces).area > 0.2 else []
    if len(corners) != 3 or extent(Box.around(corners)) > 8:
        return None
    for at, tip in enumerate(corners):
        left, right = corners[at - 1], corners[at - 2]
        base = between(left, right)
        way = direction(base, tip)
        if abs(math.dist(tip, left) - math.dist(tip, right)) < 0.15 * math.dist(tip, left):
            along = (each for point in (tip, base) for each in lines.at(point))
            if any(abs(dot(way, direction(*each.ends))) > 0.97 for each in along):
                # A vent is often a hollow triangle on a short stem, with nothing beyond its tip.
                beyond = lines.at((tip[0] + way[0], tip[1] + way[1]), 0.4)
                behind = lines.at((base[0] - way[0], base[1] - way[1]), 0.4)
                on_stem = not beyond and any(_stands_on_pipe(each, base, lines) for each in behind)
                if (
                    (beyond and behind)
                    or (pieces[0].filled and not on_stem)
                    or any(each.length > 9 for each in beyond + behind)
                ):
                    return way
    return None
