"""Find the equipment that is drawn as an outline, such as a tank or a row of collectors."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from preheat.geometry.plane import Box
from preheat.importers.schematic.linework import SYMBOL, Piece, extent, groups, near_pairs
from preheat.importers.schematic.parts import Part
from preheat.importers.schematic.wording import Note, kind_of
from preheat.schema.part_types import PART_TYPES

_LARGEST = 260.0


def find_outlines(
    pieces: Sequence[Piece], symbols: Sequence[Part], notes: Sequence[Note]
) -> tuple[list[Part], set[Piece]]:
    """Find the outlines, and the pieces of the frames that go round the sheet or a group of parts."""
    shapes = [piece.shape for piece in pieces]
    rings = _rings(pieces)
    valves = [
        each for each in symbols if each.kind in PART_TYPES and each.place == "in-line" and not each.is_body
    ]
    cores = [each.shape.buffer(-0.3) for each in valves]
    piped = Counter(ring for ring, _ in near_pairs([each.exterior for each, _ in rings], cores, 0))
    centres = shapely.STRtree([each.shape.centroid for each in symbols])
    faces, frames = [], []
    for at, (ring, drawn_closed) in enumerate(rings):
        held = len(centres.query(ring, "contains"))
        if piped[at] > drawn_closed:  # a ring of pipe
            continue
        if held > 2 or extent(Box(*ring.bounds)) > _LARGEST:
            frames += [ring.exterior.buffer(0.1)] * drawn_closed
        elif ring.area > 0.8 * ring.convex_hull.area:
            faces.append(ring)
    joined = (shapely.union_all([faces[at].buffer(0.05, 1) for at in group]) for group in _touching(faces))
    outlines = [shapely.Polygon(each.exterior) for whole in joined for each in shapely.get_parts(whole)]
    vessels = [shapely.box(*each.box) for each in notes if str(kind_of(each.text)).endswith("tank")]
    named = {at for at, _ in near_pairs(outlines, vessels, 6) if outlines[at].area > 40}
    bodies = [
        Part("equipment", each, is_body=True)
        for at, each in enumerate(outlines)
        if _is_large(each) or at in named
    ]
    tree = shapely.STRtree(shapes)
    for body in bodies:
        body.pieces = [pieces[at] for at in sorted(tree.query(body.shape.buffer(0.2), "contains"))]
    return bodies, {pieces[at] for frame in frames for at in tree.query(frame, "contains")}


def _is_large(outline: Any) -> bool:
    box = Box(*outline.bounds)
    return extent(box) > 0.8 * SYMBOL and min(box.width, box.height) > 3.5


def _touching(faces: list[Any]) -> list[list[int]]:
    return groups(len(faces), near_pairs(faces, faces, 0.05))


def _rings(pieces: Sequence[Piece]) -> list[tuple[Any, bool]]:
    """List the closed shapes: those drawn as one stroke, and those whose lines meet exactly, end to end."""
    counts = Counter(piece.stroke for piece in pieces)
    closed = [stroke for stroke in counts if stroke.closed]
    rings = [(shapely.Polygon(stroke.points), True) for stroke in closed]
    pens: dict[tuple[object, ...], list[Any]] = defaultdict(list)
    for piece in pieces:
        stroke = piece.stroke
        if not stroke.dashes and piece.length > 0.05:
            line = shapely.linestrings(np.round(np.array(piece.points) + 0.00123, 2))
            pens[stroke.layer, stroke.weight, stroke.colour].append(line)
    for lines in pens.values():
        rings += [
            (shapely.Polygon(each.exterior), False) for each in shapely.get_parts(shapely.polygonize(lines))
        ]
    # A head on a tank, or a collector between two manifolds, may end part way along another line.
    arcs = [each for each in pieces if each.kind == "arc" and each.length > SYMBOL and not each.stroke.closed]
    rings += [(each.shape.convex_hull, False) for each in arcs if extent(each.box) > SYMBOL]
    return [(ring, drawn) for ring, drawn in rings if ring.is_valid and ring.area > 0.5]


def with_banks_joined(bodies: list[Part]) -> list[Part]:
    """Join each row of like outlines that stand close together into one bank of collectors."""

    def alike(first: Part, second: Part) -> bool:
        one, other = first.box, second.box
        gap = first.shape.distance(second.shape)
        beside, above = abs(one.bottom - other.bottom) < 0.5, abs(one.left - other.left) < 0.5
        return (
            abs(one.width - other.width) + abs(one.height - other.height) < 1
            and {first.kind, second.kind} <= {"equipment", "bank"}
            and (beside or (above and one.width > one.height and one.width < 60))
            and gap < min(0.62 * min(one.width, one.height), 12)
        )

    shapes = [body.shape for body in bodies]
    pairs = [(a, b) for a, b in near_pairs(shapes, shapes, 12) if a < b and alike(bodies[a], bodies[b])]
    found = []
    for group in groups(len(bodies), pairs):
        row = [bodies[at] for at in group]
        if len(row) > 1:
            outline = shapely.union_all([each.shape for each in row]).convex_hull
            pieces = [piece for each in row for piece in each.pieces]
            row = [Part("bank", outline, pieces, facts={"collectors": str(len(row))}, is_body=True)]
        found += row
    return found


def count_panes(body: Part) -> int:
    """Count the like rectangles into which one outline is divided."""
    lines = [shapely.set_precision(piece.shape, 0.1) for piece in body.pieces if piece.is_square]
    panes = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=0.1))))
    areas = [shapely.Polygon(pane.exterior).area for pane in panes]
    return sum(area > 0.9 * max(areas) for area in areas)
