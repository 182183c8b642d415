"""Find the closed shapes that some strokes draw, although their ends may not quite meet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import shapely
from shapely import LineString, Point, Polygon, STRtree

from preheat.drafting.reading.page import Stroke

GAP = 0.005  # the widest gap that is closed, as a share of the longest stroke's size
MOST_SEGMENTS = 60_000  # on one layer
MOST_CROSSINGS = 200_000
_DOUBLE_LINE = 0.8  # a shape with this share of the area around it is the inner line of that edge


@dataclass
class Shapes:
    """What one layer draws."""

    outer: list[Polygon] = field(default_factory=list)  # the edge of each group of lines that touch
    inner: list[Polygon] = field(default_factory=list)  # the same, for groups inside another
    drawn: list[Polygon] = field(default_factory=list)  # closed polylines and circles
    faces: list[Polygon] = field(default_factory=list)  # the areas that the lines divide the plan into
    gap: float = 0.0


def shapes_of(strokes: Sequence[Stroke]) -> Shapes | None:
    """Find the shapes, or return None where there are too many lines to search."""
    if sum(len(each.points) - 1 for each in strokes) > MOST_SEGMENTS:
        return None
    gap = GAP * max((math.hypot(each.box.width, each.box.height) for each in strokes), default=0)
    if not gap:
        return Shapes()
    paths = [LineString(each.points if each.closed else _extended(each.points, gap)) for each in strokes]
    lines = [*paths, *_bridges([each for each in strokes if not each.closed], gap)]
    if _too_tangled(lines):
        return None
    faces = list(shapely.polygonize([shapely.union_all(lines, grid_size=gap * 1e-5)]).geoms)
    whole = shapely.union_all([Polygon(face.exterior) for face in faces])
    rings = (Polygon(each.points) for each in strokes if each.closed)
    return Shapes(
        [shape for part in shapely.get_parts(whole) for shape in _tidied(part, gap)],
        [shape for face in faces for hole in face.interiors for shape in _tidied(Polygon(hole), gap)],
        [ring.simplify(gap / 100) for ring in rings if ring.is_valid and ring.area > 0],
        faces,
        gap,
    )


def _too_tangled(lines: list[LineString]) -> bool:
    tree, crossings = STRtree(lines), 0
    for start in range(0, len(lines), 200):
        crossings += tree.query(lines[start : start + 200], predicate="intersects").shape[1]
        if crossings > 2 * MOST_CROSSINGS + len(lines):
            return True
    return False


def _extended(points: Sequence[tuple[float, float]], gap: float) -> list[tuple[float, float]]:
    """Run each end on, so that lines that stop short of a corner cross at the corner itself."""
    reach = min(gap, LineString(points).length / 2)

    def beyond(end: tuple[float, float], others: Sequence[tuple[float, float]]) -> tuple[float, float]:
        before = next((each for each in others if each != end), end)
        share = reach / (math.dist(before, end) or 1)
        return end[0] + (end[0] - before[0]) * share, end[1] + (end[1] - before[1]) * share

    return [beyond(points[0], points), *points, beyond(points[-1], points[::-1])]


def _bridges(strokes: Sequence[Stroke], gap: float) -> Iterator[LineString]:
    """Join each end to the nearest other, for breaks in a straight edge whose parts are not quite in line."""
    ends = [Point(each.points[at]) for each in strokes for at in (0, -1)]
    if ends:
        for first, second in STRtree(ends).query_nearest(ends, gap, exclusive=True, all_matches=False).T:
            yield LineString([ends[first], ends[second]])


def _tidied(shape: Polygon, gap: float) -> Iterator[Polygon]:
    """Take off the slivers that closing the gaps has made, and the corners that lie on a straight edge."""
    reach = min(gap, math.sqrt(shape.area) / 20)
    opened = shape.buffer(-reach, join_style="mitre").buffer(reach, join_style="mitre")
    for part in shapely.get_parts(opened):
        if not part.is_empty:
            yield Polygon(part.exterior).simplify(reach / 10)


def outermost(shapes: Sequence[Polygon]) -> list[Polygon]:
    """Keep, largest first, the shapes that do not lie mostly within a larger one."""
    ordered = sorted(shapes, key=lambda each: -each.area)
    tree, inside = STRtree(ordered), set()
    for index, shape in enumerate(ordered):
        if index not in inside:
            near = (int(other) for other in tree.query(shape) if other > index and other not in inside)
            inside |= {other for other in near if is_within(ordered[other], shape)}
    return [shape for index, shape in enumerate(ordered) if index not in inside]


def is_within(shape: Polygon, other: Polygon) -> bool:
    return bool(shape.intersection(other).area > 0.9 * shape.area)


def is_inner_line(shape: Polygon, around: Polygon) -> bool:
    return bool(shape.area > _DOUBLE_LINE * around.area)


def is_rectangle(shape: Polygon) -> bool:
    return bool(shape.area > 0.99 * shape.minimum_rotated_rectangle.area)
