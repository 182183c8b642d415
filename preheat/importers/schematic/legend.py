"""Learn an office's symbols from its legend: small drawings that stand alone, each beside a name."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median_high

import shapely

from preheat.drafting.reading.page import Label
from preheat.geometry.plane import Box, Point, between
from preheat.importers.schematic.linework import (
    SYMBOL,
    Piece,
    clusters,
    direction,
    extent,
    groups,
    near_pairs,
)
from preheat.importers.schematic.parts import CONVENTION, PIPING, WIRING
from preheat.importers.schematic.symbols import Finder, Symbol, letters_of
from preheat.importers.schematic.wording import Note, meaning_of, notes_of, tag_in
from preheat.schema.part_types import PART_TYPES

_LARGEST = 60.0  # of a sample
_REACH = 170.0  # from a sample to its name
_SIZED = re.compile(r"DN ?\d|[\d /-]+(\"|mm\b)")  # a label on a pipe
_HEADING = re.compile("LEGEND|SYMBOL|KEY", re.IGNORECASE)
_SIDES = ((1, 0), (-1, 0), (0, -1), (0, 1))  # where the names may stand


@dataclass
class Legend:
    symbols: list[Symbol] = field(default_factory=list)
    lines: list[tuple[Piece, str]] = field(default_factory=list)  # a sample of each line, and what it shows
    pieces: set[Piece] = field(default_factory=set)
    labels: set[Label] = field(default_factory=set)


@dataclass(eq=False)
class _Sample:
    pieces: list[Piece]
    box: Box
    letters: list[Label] = field(default_factory=list)


def read_legend(pieces: Sequence[Piece], labels: Sequence[Label]) -> Legend:
    legend = _read(pieces, labels)
    if not legend.symbols:
        return legend
    # A tall symbol may touch the rules of its table, and then does not stand alone until they are set aside.
    area = shapely.box(
        *Box.union([each.box for each in legend.pieces] + [each.box for each in legend.labels]).grown(SYMBOL)
    )
    rules = {
        each for each in pieces if each.is_square and each.length > _LARGEST and area.intersects(each.shape)
    }
    if not rules:
        return legend
    near = area.buffer(SYMBOL, join_style="mitre")
    again = _read(
        [each for each in pieces if each not in rules and near.intersects(each.shape)],
        [each for each in labels if near.contains(shapely.Point(each.centre))],
    )
    return again if _named(again) > _named(legend) else legend


def _named(legend: Legend) -> int:
    return len({each.kind for each in legend.symbols})


def _read(pieces: Sequence[Piece], labels: Sequence[Label]) -> Legend:
    samples = _samples(pieces, labels)
    letters = {label for sample in samples for label in sample.letters}
    notes = notes_of([label for label in labels if label not in letters])
    tree = shapely.STRtree([shapely.box(*note.box) for note in notes])
    choices = [_entries(samples, notes, tree, side) for side in _SIDES]
    entries = max(choices, key=_worth)
    legend = Legend()
    paired = [sample for sample, _, _ in entries]
    spare = [sample for sample in samples if sample not in paired]
    areas, others = ([shapely.box(*each.box.grown(0.01)) for each in found] for found in (spare, paired))
    for at, _ in dict(near_pairs(areas, others, 2.5)).items():  # a loose piece of a symbol
        owner = paired[min(range(len(paired)), key=lambda each: others[each].distance(areas[at]))]
        owner.pieces, owner.box = owner.pieces + spare[at].pieces, Box.union([owner.box, spare[at].box])
    for sample, note, _ in entries:
        legend.pieces.update(sample.pieces)
        legend.labels.update([*note.labels, *sample.letters])
        kind, facts = meaning_of(note.text) or ("other", {"name": note.text})
        if all(piece.is_square for piece in sample.pieces) and sample.box.height < 0.3:
            legend.lines.append((sample.pieces[0], WIRING if kind == WIRING else PIPING))
        elif kind not in (WIRING, PIPING, CONVENTION):
            own = [(letters_of(each.text), each.centre) for each in sample.letters if letters_of(each.text)]
            legend.symbols.append(Symbol(kind, note.text, sample.pieces, own, facts))
    _point_symbols(legend.symbols)
    return legend


def valve_length(legend: Legend, pieces: Sequence[Piece], labels: Sequence[Label]) -> float:
    """Measure the sheet's usual type of valve, or give 0 if there are too few."""
    valves = [
        each
        for each in legend.symbols
        if re.fullmatch("(gate|ball|globe|isolation|balancing|check)-valve", each.kind)
    ]
    drawn = [each for each in pieces if each not in legend.pieces]
    found = Finder(drawn, labels).find(valves) if valves and drawn else []
    lengths: dict[str, list[float]] = defaultdict(list)
    for part, _ in found:
        lengths[part.kind].append(extent(part.box))
    return median_high(map(median_high, lengths.values())) if len(found) > 2 else 0.0


def pump_direction(pieces: Sequence[Piece]) -> Point | None:
    """Find the way that the triangle in a pump's circle points."""
    circles = [piece for piece in pieces if piece.kind == "circle"]
    if not circles:
        return None
    circle = max(circles, key=lambda each: each.length)
    radius = circle.length / math.tau
    inside = [
        piece
        for piece in pieces
        if piece.kind == "line" and all(math.dist(end, circle.middle) < 1.05 * radius for end in piece.ends)
    ]
    slanted = [piece for piece in inside if not piece.is_square]
    if len(slanted) != 2:
        return None
    for tip, tail in (slanted[0].ends, slanted[0].ends[::-1]):
        for other_tip, other_tail in (slanted[1].ends, slanted[1].ends[::-1]):
            if math.dist(tip, other_tip) < 0.1:
                return direction(between(tail, other_tail), tip)
    return None


def _point_symbols(symbols: list[Symbol]) -> None:
    """Give one-way valves the direction in which the legend draws its pump, or else left to right."""
    pumps = [pump_direction(symbol.pieces) for symbol in symbols if symbol.kind == "pump"]
    way = next((each for each in pumps if each and abs(each[0]) > 0.9), (1.0, 0.0))
    for symbol in symbols:
        if symbol.kind == "pump" or (symbol.kind in PART_TYPES and PART_TYPES[symbol.kind].one_way):
            symbol.flow = way


def _samples(pieces: Sequence[Piece], labels: Sequence[Label]) -> list[_Sample]:
    alone = [_Sample(each, Box.union(piece.box for piece in each)) for each in clusters(pieces, 0.35)]
    alone = [each for each in alone if extent(each.box) < _LARGEST]
    boxes = [shapely.box(*each.box.grown(0.01)) for each in alone]

    def belong(first: Box, second: Box) -> bool:
        """Pieces of one symbol may stand apart. The rows of a tight legend lie nearly as close."""
        level = first.bottom <= second.top and second.bottom <= first.top
        return level or first.grown(1.2).overlaps(second)

    pairs = [(a, b) for a, b in near_pairs(boxes, boxes, 4.5) if belong(alone[a].box, alone[b].box)]
    samples = [
        _Sample(
            [piece for at in group for piece in alone[at].pieces], Box.union(alone[at].box for at in group)
        )
        for group in groups(len(alone), pairs)
    ]
    short = [label for label in labels if len(label.text) < 5]
    cores = [shapely.Point(label.centre).buffer(label.height / 2, 2) for label in short]
    areas = [shapely.box(*each.box.grown(0.01)) for each in samples]
    pairs = sorted(near_pairs(cores, areas, 1.8), key=lambda at: -cores[at[0]].distance(areas[at[1]]))
    for label, sample in dict(pairs).items():  # the nearest sample has it
        samples[sample].letters.append(short[label])
    return samples


_Entry = tuple[_Sample, Note, float]


def _entries(samples: list[_Sample], notes: list[Note], tree: shapely.STRtree, side: Point) -> list[_Entry]:
    """Pair each sample with the name on one side of it, keeping the pairs that line up with others."""
    axis, sign = (0, side[0]) if side[0] else (1, side[1])
    nearest: dict[Note, _Entry] = {}
    for sample in samples:
        reach = _REACH if side[0] else 20.0
        lane = Box.union([sample.box, sample.box.moved((side[0] * reach, side[1] * reach))]).grown(1.5)
        found = []
        for note in (notes[at] for at in tree.query(shapely.box(*lane))):
            gap = note.box[axis] - sample.box[axis + 2] if sign > 0 else sample.box[axis] - note.box[axis + 2]
            off = abs(note.box.centre[1 - axis] - sample.box.centre[1 - axis])
            if gap > -1.5:
                found.append((max(gap, 0) + 4 * off, gap, note))
        found.sort(key=lambda each: each[0])
        if len(found) > 1 and len(found[0][2].text) < 6 and side[0]:  # a column of abbreviations comes first
            level = abs(found[0][2].box.centre[1] - found[1][2].box.centre[1]) < 1
            found = (
                found[1:] if level and found[1][1] - found[0][1] < 45 and len(found[1][2].text) > 5 else found
            )
        if found and not tag_in(found[0][2].text) and not _SIZED.match(found[0][2].text):
            cost, _, note = found[0]
            if note not in nearest or cost < nearest[note][2]:
                nearest[note] = sample, note, cost
    known = [entry for entry in nearest.values() if meaning_of(entry[1].text)]

    def in_line(first: _Entry, second: _Entry) -> bool:
        (x, y), (u, v) = first[0].box.centre, second[0].box.centre
        return first is not second and (
            (abs(x - u) < 8 and abs(y - v) < 90) or (not side[0] and abs(y - v) < 8 and abs(x - u) < 150)
        )

    pairs = [(a, b) for a, first in enumerate(known) for b in range(a) if in_line(first, known[b])]
    headings = [note.box.grown(70) for note in notes if _HEADING.search(note.text)]
    known = [
        known[at]
        for group in groups(len(known), pairs)
        if len(group) > 2 or any(each.overlaps(known[group[0]][0].box) for each in headings)
        for at in group
    ]
    return [
        entry for entry in nearest.values() if entry in known or any(in_line(entry, other) for other in known)
    ]


def _worth(entries: list[_Entry]) -> tuple[int, float]:
    known = [cost for _, note, cost in entries if meaning_of(note.text)]
    return len(known), -sum(known)
