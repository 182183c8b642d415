"""Find a symbol wherever it is drawn, at any scale, turn or mirror.

One piece of the symbol is laid on each piece of the sheet in turn, which fixes the scale and the turn.
The place is a match if every other piece then falls on a piece of the sheet.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median
from typing import Any

import numpy as np
import shapely

from preheat.drafting.reading.page import Label
from preheat.geometry.plane import Box, Point, between
from preheat.importers.schematic.linework import SYMBOL, TOUCH, Piece, dot, extent, hull, near_pairs
from preheat.importers.schematic.parts import Part
from preheat.importers.schematic.vocabulary import PREFIXES

_KINDS = {"line": 0, "arc": 1, "circle": 2}
_SMALLEST = 1.5  # of a symbol on the sheet
_SCALES = (0.3, 4.0)  # of a symbol on the sheet, against its sample


@dataclass(eq=False)
class Symbol:
    """A sample of a symbol, from a legend, a user or the built-in shapes."""

    kind: str
    name: str
    pieces: list[Piece]
    letters: list[tuple[str, Point]] = field(default_factory=list)
    facts: dict[str, Any] = field(default_factory=dict)
    flow: Point | None = None
    rank: int = 2  # of equal matches the highest wins: built in 0, saved 1, in the legend 2, just named 3

    @cached_property
    def box(self) -> Box:
        return Box.union(piece.box for piece in self.pieces)

    @cached_property
    def stubs(self) -> set[Piece]:
        """Find the lines that may be the sample's length of pipe, or a stem whose length may vary."""
        shapes = [piece.shape for piece in self.pieces]
        inner = self.box.grown(-0.02 * extent(self.box))
        found = set()
        for piece in (each for each in self.pieces if each.is_square):
            axis = int(piece.box.height > piece.box.width)
            tips = [end for end in piece.ends if not inner[axis] < end[axis] < inner[axis + 2]]
            if any(len(near_pairs([shapely.Point(tip)], shapes, 0.1)) == 1 for tip in tips):
                found.add(piece)
        level = {piece for piece in found if piece.box.width > piece.box.height}
        if Part(self.kind, None).place == "in-line":
            # A bar, stem or handle tells one valve from another, so only the pipe may be missing.
            level = {
                each
                for each in level
                if _spans([one for one in level if abs(one.middle[1] - each.middle[1]) < 0.3], inner)
            }
            middle = self.box.centre[0]
            upright = {each for each in found - level if abs(each.middle[0] - middle) < 0.1}
            found = level or (upright if self.box.height > 2 * self.box.width else set())
        for stubs in (found, level):
            body = [piece for piece in self.pieces if piece not in stubs]
            if len(body) > 1 or any(piece.kind != "line" for piece in body):
                return stubs
        pipe = {piece for piece in level if piece.box.width > 0.95 * self.box.width}
        return pipe if len(shapes) > 2 else set()


@dataclass(eq=False)
class _Match:
    symbol: Symbol
    pieces: list[Piece]
    labels: list[Label]
    missed: int
    flow: Point | None
    scale: float
    error: float


def letters_of(text: str) -> str:
    """Keep what tells one instrument from another, and drop its number."""
    return re.sub(r"[\W\d_]", "", text).upper()


class Finder:
    """Holds a sheet's pieces and labels, indexed by place."""

    def __init__(self, pieces: Sequence[Piece], labels: Sequence[Label]) -> None:
        self.pieces = pieces
        self.labels = [each for each in labels if 0 < len(letters_of(each.text)) < 5]
        self.starts, self.ends = (np.array([complex(*each.ends[end]) for each in pieces]) for end in (0, 1))
        self.middles = np.array([complex(*each.middle) for each in pieces])
        self.lengths = np.array([each.length for each in pieces])
        self.styles = np.array([_style(each) for each in pieces])
        self.tree = shapely.STRtree(_points(self.middles))
        self.lettering = shapely.STRtree([shapely.Point(each.centre) for each in self.labels])
        self.numbers = shapely.STRtree(
            [shapely.Point(each.centre) for each in labels if re.search(r"\d", each.text)]
        )
        self.ink = shapely.STRtree([each.shape for each in pieces])

    def find(self, symbols: Sequence[Symbol]) -> list[tuple[Part, list[Label]]]:
        """Find the symbols, each with its letters. Where two share a piece, the fuller one wins."""
        matches = _in_scale([match for symbol in symbols for match in self._matches(symbol)])
        ways: dict[tuple[Symbol, frozenset[Piece]], list[Point]] = defaultdict(list)
        for match in matches:
            ways[match.symbol, frozenset(match.pieces)] += [match.flow] if match.flow else []
        matches.sort(
            key=lambda each: (
                each.symbol.rank == 0,
                -len(each.pieces) - len(each.labels),
                each.missed,
                -each.symbol.rank,
                each.error,
            )
        )
        rivals: dict[frozenset[Piece], list[_Match]] = defaultdict(list)
        for match in matches:
            rivals[frozenset(match.pieces)].append(match)
        taken: dict[Piece, str] = {}
        found = []
        for match in matches:
            shared = [taken[piece] for piece in match.pieces if piece in taken]
            abuts = {*shared, match.symbol.kind} == {"bank"} and len(shared) <= min(2, len(match.pieces) - 2)
            if not shared or abuts:  # collectors may share their edges
                taken |= dict.fromkeys(match.pieces, match.symbol.kind)
                symbol, key = match.symbol, frozenset(match.pieces)
                part = Part(symbol.kind, hull(match.pieces), match.pieces, facts=dict(symbol.facts))
                part.is_by_custom = symbol.rank == 0
                part.letters = [(letters_of(each.text), each.centre) for each in match.labels]
                if match.flow and all(dot(match.flow, way) > 0.9 for way in ways[symbol, key]):
                    part.flow = match.flow
                if alike := sorted({each.symbol.name for each in rivals[key] if _are_alike(match, each)}):
                    part.kind, part.facts = "other", {"name": " or ".join([symbol.name, *alike])}
                found.append((part, match.labels))
        return found

    def _matches(self, symbol: Symbol) -> Iterator[_Match]:
        body = sorted(
            (each for each in symbol.pieces if each not in symbol.stubs), key=lambda each: -each.length
        )
        size = extent(Box.union(each.box for each in body))
        if not size or (len(body) == 1 and body[0].kind == "line" and not symbol.stubs):
            return
        for mirrored in (False, True):
            turns, shifts = self._poses(body, mirrored)
            scales = np.abs(turns)
            keep = (scales > _SCALES[0]) & (scales < _SCALES[1]) & (scales * extent(symbol.box) > _SMALLEST)
            if symbol.rank == 0:
                keep &= scales * size < 1.3 * SYMBOL
            turns, shifts = turns[keep], shifts[keep]
            hits, errors = np.empty((len(turns), 0), int), np.zeros(len(turns))
            for piece in [*body[1:], body[0]]:  # the poses were made to fit the first
                hit, error = self._hits(piece, mirrored, turns, shifts, size)
                keep = hit >= 0
                turns, shifts, errors = turns[keep], shifts[keep], (errors + error)[keep]
                hits = np.column_stack([hits, hit])[keep]
                if not len(turns):
                    break
            else:
                stubs = [piece for piece in symbol.pieces if piece in symbol.stubs]
                extra = [self._hits(piece, mirrored, turns, shifts, size)[0] for piece in stubs]
                for at, (turn, shift) in enumerate(zip(turns, shifts, strict=True)):
                    places = {*hits[at], *(each[at] for each in extra)} - {-1}
                    missed = [piece for piece, each in zip(stubs, extra, strict=True) if each[at] < 0]
                    if len(set(hits[at])) == len(body):
                        pieces = [self.pieces[place] for place in sorted(places)]
                        yield from self._checked(symbol, pieces, missed, (turn, shift, mirrored), errors[at])

    def _poses(self, body: list[Piece], mirrored: bool) -> tuple[Any, Any]:
        """List every turn and shift, as complex numbers, that lays one piece on a piece like it."""
        open_pieces = [each for each in body if each.kind != "circle" and math.dist(*each.ends) > 0.2]
        anchor = (open_pieces or body)[0]
        like = self.styles == _style(anchor)
        if open_pieces:
            start, end = (_complex(point, mirrored) for point in anchor.ends)
            starts = np.concatenate([self.starts[like], self.ends[like]])
            turns = (np.concatenate([self.ends[like], self.starts[like]]) - starts) / (end - start)
            return turns, starts - turns * start
        turns = np.outer(self.lengths[like] / anchor.length, [1, 1j, -1, -1j]).ravel()
        return turns, np.repeat(self.middles[like], 4) - turns * _complex(anchor.middle, mirrored)

    def _hits(self, piece: Piece, mirrored: bool, turns: Any, shifts: Any, size: float) -> tuple[Any, Any]:
        """Find the sheet's piece on which this one falls in each pose, or -1, and how closely."""
        start, end, middle = (turns * _complex(at, mirrored) + shifts for at in (*piece.ends, piece.middle))
        scales = np.abs(turns)
        slack = 0.03 + 0.025 * size * scales
        pose, near = self.tree.query(_points(middle), "dwithin", slack)
        start, end = start[pose], end[pose]
        error = np.minimum(
            np.maximum(abs(self.starts[near] - start), abs(self.ends[near] - end)),
            np.maximum(abs(self.starts[near] - end), abs(self.ends[near] - start)),
        )
        error = np.maximum(error, abs(self.lengths[near] - piece.length * scales[pose]) / 4) / slack[pose]
        error = np.maximum(error, abs(self.middles[near] - middle[pose]) / slack[pose])
        fits = np.flatnonzero((error < 1) & (self.styles[near] == _style(piece)))
        fits = fits[np.argsort(error[fits], kind="stable")]
        best = fits[np.unique(pose[fits], return_index=True)[1]]
        hits, errors = np.full(len(turns), -1), np.zeros(len(turns))
        hits[pose[best]], errors[pose[best]] = near[best], error[best]
        return hits, errors

    def _checked(
        self,
        symbol: Symbol,
        pieces: list[Piece],
        missed: list[Piece],
        pose: tuple[Any, Any, bool],
        error: float,
    ) -> Iterator[_Match]:
        turn, shift, mirrored = pose

        def placed(point: Point) -> Any:
            at = turn * _complex(point, mirrored) + shift
            return shapely.Point(at.real, at.imag)

        outline = hull(pieces)
        if len(pieces) < 3 and all(piece.kind == "line" for piece in pieces):
            ticks = max(piece.length for piece in pieces) < 0.8 * SYMBOL
            if not ticks or any(len(piece.stroke.points) > 3 for piece in pieces):
                return
        stems = [each for each in missed if each.box.height > each.box.width]
        if len(pieces) == 1 and stems and not symbol.letters:
            return  # it may be only a dot or a hop
        if len(pieces) == 1 and missed and pieces[0].kind == "arc":
            chord = [shapely.Point(between(*pieces[0].ends, share)) for share in (0.25, 0.75)]
            if not all(len(self.ink.query(each, "dwithin", 0.3)) for each in chord):
                return
        for stub in missed:  # where it leaves the symbol, some line must go on
            own = shapely.multilinestrings([each.shape for each in symbol.pieces if each not in symbol.stubs])
            root = stub.shape.project(shapely.Point(shapely.shortest_line(stub.shape, own).coords[0]))
            steps = [min(max(root + step, 0), stub.length) for step in (-1, 1)]
            tips = [stub.shape.interpolate(step) for step in steps if abs(step - root) > 0.5]
            tips = [placed(tip.coords[0]) for tip in tips if not own.convex_hull.contains(tip)]
            if tips and not any(len(self.ink.query(tip, "dwithin", TOUCH)) for tip in tips):
                return
        labels = []
        for text, at in symbol.letters:
            near = self.lettering.query(placed(at), "dwithin", 1.5 + 0.3 * extent(symbol.box) * abs(turn))
            same = [self.labels[index] for index in near if letters_of(self.labels[index].text) == text]
            if not same:
                return
            labels.append(min(same, key=lambda label: placed(at).distance(shapely.Point(label.centre))))
        inside = (self.labels[index] for index in self.lettering.query(outline, "contains"))
        is_plain = len(pieces) < 8 and extent(Box(*outline.bounds)) < SYMBOL
        if is_plain and any(each not in labels and each.width < 7 for each in inside):
            return  # other letters make it another symbol
        prefix = PREFIXES.get("".join(text for text, _ in symbol.letters), symbol.kind)
        if prefix != symbol.kind and is_plain and len(self.numbers.query(outline, "contains")):
            return  # "P-1" in a circle is a pump's tag, even where "P" in a circle is a gauge
        way = turn * _complex(symbol.flow, mirrored) / abs(turn) if symbol.flow else None
        flow = None if way is None else (way.real, way.imag)
        yield _Match(symbol, pieces, labels, len(missed), flow, abs(turn), error / len(pieces))


def _spans(pieces: list[Piece], box: Box) -> bool:
    return (
        min(each.box.left for each in pieces) <= box.left
        and max(each.box.right for each in pieces) >= box.right
    )


def _in_scale(matches: list[_Match]) -> list[_Match]:
    """Drop the plainest shapes where they are out of scale with the rest: a dot is no ball valve."""
    scales = [each.scale for each in matches if each.symbol.rank == 2 and len(each.pieces) > 4]
    usual = median(scales) if scales else 0
    if sum(abs(each - usual) < 0.2 * usual for each in scales) <= 0.7 * len(scales):
        return matches  # the legend has no one scale

    def is_plain(match: _Match) -> bool:
        symbol = match.symbol
        return symbol.rank == 2 and len(match.pieces) < 5 and not Part(symbol.kind, None).is_component

    return [each for each in matches if not is_plain(each) or 0.6 < each.scale / usual < 1.7]


def _are_alike(first: _Match, second: _Match) -> bool:
    """Tell whether two entries of a legend are drawn the same, so that the symbol could be either."""
    one, other = first.symbol, second.symbol
    return (
        (one.rank, first.missed, len(first.labels)) == (other.rank, second.missed, len(second.labels))
        and one.kind != other.kind
        and second.error - first.error < 0.02
        and not (Part(one.kind, None).is_component and Part(other.kind, None).is_component)
    )


def _style(piece: Piece) -> int:
    return 2 * _KINDS[piece.kind] + piece.filled


def _complex(point: Point, mirrored: bool) -> complex:
    return complex(point[0], -point[1] if mirrored else point[1])


def _points(places: Any) -> Any:
    return shapely.points(places.real, places.imag)
