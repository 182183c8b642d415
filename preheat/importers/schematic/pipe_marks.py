"""Give each pipe the size that is written beside it, and its arrows."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import shapely

from preheat.geometry.plane import Point, heading
from preheat.importers.schematic.captions import kind_named
from preheat.importers.schematic.linework import direction, dot, near_pairs
from preheat.importers.schematic.parts import Piping
from preheat.importers.schematic.wording import (
    Note,
    end_named,
    size_in,
    tag_in,
)


def read_pipe_marks(
    piping: Piping, notes: Sequence[Note], aims: Mapping[Note, Point], arrows: Sequence[tuple[Point, Point]]
) -> None:
    steps = [(pipe, step) for pipe in piping.pipes for step in pairwise(pipe.points) if step[0] != step[1]]
    shapes = [shapely.linestrings(step) for _, step in steps]
    tree = shapely.STRtree(shapes)
    for at, way in arrows:
        near = sorted(
            tree.query(shapely.Point(at), "dwithin", 1.5),
            key=lambda each: shapes[each].distance(shapely.Point(at)),
        )
        for pipe, step in (steps[each] for each in near):
            if abs(along := dot(way, direction(*step))) > 0.9:
                pipe.arrows += 1 if along > 0 else -1
                break
    pointed = [shapely.Point(at) for at, _ in arrows]
    captions = {part.caption for part in piping.at}
    for note in notes:
        size = size_in(note.text)
        if not size or (
            len(note.text) > 40
            or (note.text in captions and not end_named(note.text))
            or (kind_named(note) and tag_in(note.text))
        ):
            continue
        place = shapely.Point(aims[note]) if note in aims else shapely.box(*note.box)
        arrowed = {each for _, each in near_pairs([place], pointed, 8)}

        def cost(
            at: int, note: Note = note, place: shapely.Geometry = place, arrowed: set[int] = arrowed
        ) -> float:
            across = abs((heading(*steps[at][1]) - note.labels[0].angle + 90) % 180 - 90) > 45
            gaps = [
                place.distance(pointed[each]) for each in arrowed if shapes[at].distance(pointed[each]) < 1
            ]
            by_arrow = 0 if not gaps else 6 if min(gaps) < 4 else 2
            off = shapes[at].distance(place.centroid)
            return float(
                shapes[at].distance(place)
                + 0.2 * off
                + (8 if note.labels[0].angle % 180 > 45 else 1.5) * across
                - by_arrow
            )

        if len(near := tree.query(place, "dwithin", 8)):
            pipe = steps[min(near, key=cost)][0]
            if pipe.size not in ("", size):
                piping.doubt(f"This pipe is marked both {pipe.size} and {size}.", note.box.centre)
                pipe.unsure = True
            pipe.size = pipe.size or size
