"""Follow the lines of a sheet from part to part."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import shapely

from preheat.drafting.reading.page import Label
from preheat.geometry.plane import Point, between
from preheat.importers.schematic.linework import TOUCH, Piece, direction, dot, groups, near_pairs
from preheat.importers.schematic.marks import Ends, Marks
from preheat.importers.schematic.parts import Part, Pipe, Piping

JOINT = "tee"
_HAIR = 1.2  # a line that stops this short of what it aims at still meets it
_NEAR_MISS = 3.0  # and one that stops this short may
_CROSSING_GAP = 9.0


def trace(lines: Sequence[Piece], parts: Sequence[Part], marks: Marks, labels: Sequence[Label]) -> Piping:
    """Join parts by the lines between them. Each corner, junction and open end becomes a `tee` for now."""
    piping = Piping({part: [] for part in parts})
    bridges, unsure = _bridges(lines, parts, labels)
    for piece in unsure:
        piping.doubt("A line stops short here. It is taken to be joined.", piece.middle)
    lines = [*lines, *bridges, *unsure]
    shapes = [piece.shape for piece in lines]
    stops: dict[int, list[tuple[float, float, Part]]] = defaultdict(list)  # from and to, along each line
    for line, part, zone in _contacts(lines, parts):
        inside = shapely.get_coordinates(shapes[line].intersection(zone))
        if len(inside):
            along = [shapes[line].project(shapely.Point(point)) for point in inside]
            stops[line].append((min(along), max(along), part))
    _add_joints(lines, stops, marks.dots)
    seen: dict[frozenset[Part], list[Point]] = defaultdict(list)
    for line, found in sorted(stops.items()):
        found.sort(key=lambda stop: stop[0] + stop[1])
        for (_, leaves, first), (arrives, _, second) in pairwise(found):
            points = [shapes[line].interpolate(at).coords[0] for at in (leaves, arrives)]
            middle, others = between(*points), seen[frozenset((first, second))]
            if first is not second and all(math.dist(middle, other) > 2 for other in others):
                others.append(middle)
                piping.add(Pipe(first, second, points, unsure=lines[line] in unsure))
    _join_touching(piping, parts)
    _settle_crosses(piping, marks)
    return piping


def _contacts(lines: Sequence[Piece], parts: Sequence[Part]) -> list[tuple[int, Part, Any]]:
    """List the lines that meet each part, with the area in which they do."""
    near: dict[int, list[int]] = defaultdict(list)
    for at, line in near_pairs([part.shape for part in parts], [each.shape for each in lines], TOUCH):
        near[at].append(line)
    found = []
    for at, met in near.items():
        part = parts[at]
        zone = part.shape.buffer(TOUCH, 2)
        if not part.is_body and (root := _root(part, [lines[line] for line in met])):
            zone = shapely.Point(root).buffer(TOUCH + 0.05, 4)
        elif not part.is_body:
            met = _without_bystanders(part, met, lines)
        found += [(line, part, zone) for line in met]
    return found


def _root(part: Part, lines: list[Piece]) -> Point | None:
    """Find the foot of a symbol that stands on a pipe."""
    if part.place != "beside" and part.kind != "other":
        return None
    corners = [end for piece in part.pieces if piece.kind != "circle" for end in piece.ends]
    centre = part.shape.centroid.coords[0]
    feet = []
    for corner in dict.fromkeys(corners):
        way = direction(centre, corner)
        met = [each for each in lines if each.shape.distance(shapely.Point(corner)) < TOUCH]
        if any(abs(dot(way, direction(*each.ends))) < 0.45 for each in met):
            feet.append(
                (
                    sum(math.dist(corner, other) < 0.05 for other in corners),
                    -math.dist(centre, corner),
                    corner,
                )
            )
    core = part.shape.buffer(-0.5)
    if part.kind == "other" and any(each.shape.intersects(core) for each in lines):
        return None
    return min(feet)[2] if feet else None


def _without_bystanders(part: Part, met: list[int], lines: Sequence[Piece]) -> list[int]:
    """Leave out the lines that only brush past a symbol which other lines end at or run through."""
    zone, core = part.shape.buffer(TOUCH + 0.05), part.shape.centroid
    ending = [at for at in met if any(zone.contains(shapely.Point(end)) for end in lines[at].ends)]
    passing = sorted((at for at in met if at not in ending), key=lambda at: lines[at].shape.distance(core))
    return ending if len(ending) > 1 else ending + passing[:1]


def _add_joints(
    lines: Sequence[Piece], stops: dict[int, list[tuple[float, float, Part]]], dots: list[Point]
) -> None:
    def is_at_part(line: int, along: float) -> bool:
        return any(start - 0.01 <= along <= end + 0.01 for start, end, _ in at_parts.get(line, ()))

    at_parts = {line: list(found) for line, found in stops.items()}
    tips = [
        shapely.Point(end)
        for line, piece in enumerate(lines)
        for end, along in zip(piece.ends, (0.0, piece.length), strict=True)
        if not is_at_part(line, along)
    ] + [shapely.Point(each) for each in dots]
    met: dict[int, list[int]] = defaultdict(list)
    for tip, line in near_pairs(tips, [piece.shape for piece in lines], TOUCH):
        met[tip].append(line)
    for group in groups(len(tips), near_pairs(tips, tips, TOUCH)):
        joint = Part(JOINT, tips[group[0]])
        for line, tip in {line: each for each in group for line in met[each]}.items():
            along = lines[line].shape.project(tips[tip])
            stops[line].append((along, along, joint))


def _bridges(
    lines: Sequence[Piece], parts: Sequence[Part], labels: Sequence[Label]
) -> tuple[list[Piece], set[Piece]]:
    """Carry each open end across a gap: surely at a crossing, a label or a hair's breadth, else unsurely."""
    ends = Ends(lines)
    solids = shapely.STRtree([part.shape for part in parts])
    lettering = shapely.STRtree([shapely.box(*label.box) for label in labels])
    free = [
        (piece, tip, direction(tail, tip))
        for piece in lines
        for tail, tip in (piece.ends, piece.ends[::-1])
        if piece.length > 2 * TOUCH and len(ends.at(tip)) == 1
        if not len(solids.query(shapely.Point(tip), "dwithin", TOUCH))
    ]
    tips = shapely.STRtree([shapely.Point(tip) for _, tip, _ in free])
    sure, unsure, done = [], set(), set()
    for at, (piece, tip, way) in enumerate(free):

        def ray(length: float, tip: Point = tip, way: Point = way) -> Any:
            return shapely.linestrings([tip, (tip[0] + way[0] * length, tip[1] + way[1] * length)])

        facing = [each for each in tips.query(ray(45), "dwithin", TOUCH) if dot(way, free[each][2]) < -0.98]
        if at not in done and facing:
            other = min(facing, key=lambda each: math.dist(tip, free[each][1]))
            bridge = Piece("line", (tip, free[other][1]), piece.stroke)
            crossed = len(ends.tree.query(bridge.shape, "crosses")) and bridge.length < _CROSSING_GAP
            covered = sum(
                bridge.shape.intersection(lettering.geometries[each]).length
                for each in lettering.query(bridge.shape)
            )
            lettered = covered and bridge.length - covered < _CROSSING_GAP
            if not len(solids.query(bridge.shape, "intersects")) and (
                crossed or lettered or bridge.length < _NEAR_MISS
            ):
                done |= {at, other}
                sure.append(bridge) if crossed or lettered or bridge.length < _HAIR else unsure.add(bridge)
        if at in done:
            continue
        aimed = [
            tree.geometries[each]
            for tree in (ends.tree, solids)
            for each in tree.query(ray(_NEAR_MISS), "dwithin", 0.3)
        ]
        aimed += [
            tips.geometries[each] for each in tips.query(shapely.Point(tip), "dwithin", _HAIR) if each != at
        ]
        gaps = [shapely.shortest_line(shapely.Point(tip), each) for each in aimed if each is not piece.shape]
        if gaps and piece.length > 3:
            bridge = Piece("line", tuple(min(gaps, key=lambda gap: gap.length).coords), piece.stroke)
            sure.append(bridge) if bridge.length < _HAIR else unsure.add(bridge)
    return sure, unsure


def _join_touching(piping: Piping, parts: Sequence[Part]) -> None:
    """Join the symbols that are drawn against one another, or against an outline, with no pipe between."""
    shapes = [part.shape for part in parts]
    pairs = [(parts[a], parts[b]) for a, b in near_pairs(shapes, shapes, _HAIR) if a < b]
    for first, second in sorted(pairs, key=lambda pair: pair[0].shape.distance(pair[1].shape)):
        if any(pipe.other(first) is second for pipe in piping.at[first]):
            continue
        wanting = [
            len(piping.at[each]) < (1 if each.place in ("beside", "end") else 2) and not each.is_body
            for each in (first, second)
        ]
        lone = any(each.place == "beside" and not piping.at[each] for each in (first, second))
        stands_on = any(each.place == "beside" and len(piping.at[each]) == 1 for each in (first, second))
        if all(wanting) or lone or (any(wanting) and (first.is_body or second.is_body or stands_on)):
            piping.add(Pipe(first, second, list(shapely.shortest_line(first.shape, second.shape).coords)))
    # A gauge is often set level with the crown of a tank, and so floats over its shoulder.
    floating = [
        part for part in parts if part.place == "beside" and not part.is_component and not piping.at[part]
    ]
    bodies = [part for part in parts if part.is_body]
    for part, body in dict(
        near_pairs([each.shape for each in floating], [each.shape.envelope for each in bodies], _NEAR_MISS)
    ).items():
        gap = shapely.shortest_line(floating[part].shape, bodies[body].shape)
        piping.add(Pipe(floating[part], bodies[body], list(gap.coords)))


def _settle_crosses(piping: Piping, marks: Marks) -> None:
    """Decide whether four lines that end at one point join or cross, by how the sheet draws its others."""
    dots = shapely.STRtree([shapely.Point(each) for each in marks.dots])
    for joint, pipes in list(piping.at.items()):
        if (
            joint.kind != JOINT
            or len(pipes) != 4
            or joint.pieces
            or len(dots.query(joint.shape, "dwithin", 1))
        ):
            continue
        if len(marks.dots) > 1:
            ways = [direction(pipe.at(joint), pipe.at(pipe.other(joint))) for pipe in pipes]
            opposite = min((1, 2, 3), key=lambda at: dot(ways[0], ways[at]))
            twin = Part(JOINT, joint.shape)
            for pipe in (pipes[0], pipes[opposite]):
                piping.move(pipe, joint, twin)
        elif not marks.hops:
            piping.doubt("Four lines meet here with no dot. They are taken to join.", joint)
            for pipe in pipes:
                pipe.unsure = True
