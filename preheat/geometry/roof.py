"""Model the roof as a surface of plane faces. Lengths are metres, in sheet coordinates."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations, pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.geometry.plane import Point, Point3, between
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.site import plane_through

_SEAM = 0.02  # m; faces whose rounded corners leave a narrower gap are joined
_STEP = 0.15  # m; faces that meet with less between their heights are one level
Wall = tuple[Point3, Point3]  # the ends of its top edge; it reaches down to the ground


@dataclass(frozen=True)
class RoofFace:
    """The part of the plane z = a x + b y + c that lies over `shape`."""

    name: str
    shape: BaseGeometry
    plane: Point3

    def height_at(self, x: float, y: float) -> float:
        return self.plane[0] * x + self.plane[1] * y + self.plane[2]

    @property
    def slope(self) -> float:
        """Rise over run, along the fall line."""
        return math.hypot(*self.plane[:2])

    @property
    def corners(self) -> list[Point3]:
        return [(x, y, self.height_at(x, y)) for x, y in points_of(self.shape)]


@dataclass(frozen=True, eq=False)
class Roof:
    """One flat level, or several faces. What the design leaves out raises MissingFactError."""

    elevation: float | None
    stated_outline: tuple[Point, ...] | None
    stated_faces: tuple[tuple[str, tuple[Point3, ...] | None], ...]
    parapet: float | None

    @property
    def has_heights(self) -> bool:
        return self.elevation is not None or self.is_faceted

    @property
    def has_outline(self) -> bool:
        return self.stated_outline is not None or self.is_faceted

    @property
    def is_faceted(self) -> bool:
        """Whether the design gives whole faces, in place of one elevation."""
        return bool(self.stated_faces) and all(corners for _, corners in self.stated_faces)

    @cached_property
    def faces(self) -> list[RoofFace]:
        """The faces as seen from above: where two overlap, the higher hides the lower."""
        if not self.stated_faces:
            return [RoofFace("roof", self.outline, (0.0, 0.0, need(self.elevation, "roof.elevation")))]
        whole = []
        for name, stated in self.stated_faces:
            corners = need(stated, f"roof.faces: outline of {name}")
            whole.append(
                RoofFace(name, shapely.Polygon([each[:2] for each in corners]), plane_through(corners))
            )
        seen = list(whole)
        for pair in combinations(range(len(whole)), 2):
            shared = whole[pair[0]].shape.intersection(whole[pair[1]].shape)
            if not shared.buffer(-_SEAM).is_empty:
                low, high = sorted(pair, key=lambda i: whole[i].height_at(*points_of(shared.centroid)[0]))
                seen[low] = replace(seen[low], shape=seen[low].shape.difference(whole[high].shape))
        return [face for face in seen if face.shape.area]

    @cached_property
    def outline(self) -> BaseGeometry:
        if self.stated_faces:
            return _joined(self.faces)
        return shapely.Polygon(need(self.stated_outline, "roof.outline"))

    def face_at(self, x: float, y: float) -> RoofFace:
        """Return the face over a point, or the nearest. On a step, that is the higher."""
        gaps = shapely.distance(shapely.Point(x, y), [face.shape for face in self.faces])
        near = (face for face, gap in zip(self.faces, gaps, strict=True) if gap <= gaps.min() + 1e-6)
        return max(near, key=lambda face: face.height_at(x, y))

    def height_at(self, x: float, y: float) -> float:
        """Return the roof's height over a point. Off the roof, it is that of the nearest edge."""
        if not self.stated_faces:
            return need(self.elevation, "roof.elevation")
        face = self.face_at(x, y)
        return face.height_at(*points_of(shapely.shortest_line(face.shape, shapely.Point(x, y)))[0])

    def height_near(self, point: Point | None) -> float | None:
        """Return the height over a point, or the roof's lowest if there is no point. None if not known."""
        if not self.is_faceted:
            return self.elevation
        return self.height_at(*point) if point else min(z for face in self.faces for *_, z in face.corners)

    def level_at(self, x: float, y: float) -> BaseGeometry:
        """Return the part of the roof that can be walked from a point without meeting a step."""
        if not self.stated_faces:
            return self.outline
        face = self.face_at(x, y)
        return next(shape for faces, shape in self._levels if face in faces)

    @cached_property
    def _levels(self) -> list[tuple[list[RoofFace], BaseGeometry]]:
        levels: list[list[RoofFace]] = []
        for face in self.faces:
            met = [level for level in levels if any(_meet_without_step(face, other) for other in level)]
            levels = [level for level in levels if level not in met]
            levels.append([face, *(other for level in met for other in level)])
        return [(level, _joined(level)) for level in levels]

    @cached_property
    def walls(self) -> list[tuple[str, Wall]]:
        """What of the building can shade a bank, by name: the sides of its faces, and its parapet."""
        found = []
        for face in self.faces if self.stated_faces else ():
            name = f"the roof ({face.name})"
            found += [(name, _wall(face, side, 0.0)) for side in _sides(face.shape)]
        return found + [("the parapet", wall) for wall in self.parapet_walls]

    @cached_property
    def parapet_walls(self) -> list[Wall]:
        if not self.parapet:
            return []
        if not self.has_heights and not self.stated_faces:
            raise MissingFactError("roof.elevation")
        edge = self.outline.boundary.buffer(_SEAM)
        outer = [
            (face, (start, end))
            for face in self.faces
            for side in _sides(face.shape)
            for piece in shapely.get_parts(shapely.LineString(side).intersection(edge))
            if piece.length > 4 * _SEAM
            for start, end in pairwise(points_of(piece))
        ]
        return [_wall(face, side, self.parapet) for face, side in outer]

    def crossing(self, start: Point3, end: Point3) -> float | None:
        """Return how far along a straight line it passes between under the roof and on or above it."""

        def is_above(share: float) -> bool:
            x, y = between(start[:2], end[:2], share)
            return start[2] + share * (end[2] - start[2]) >= self.height_at(x, y) - 1e-6

        low, high, first = 0.0, 1.0, is_above(0.0)
        if first == is_above(1.0):
            return None
        for _ in range(30):
            share = (low + high) / 2
            low, high = (share, high) if is_above(share) == first else (low, share)
        return (low + high) / 2


def roof_of(design: Design) -> Roof:
    """Return the design's roof as a surface."""
    roof = design.roof
    faces = tuple((face.name or f"face {n}", face.outline) for n, face in enumerate(roof.faces or (), 1))
    return _roof(roof.elevation, roof.outline, faces, roof.parapet)


_roof = lru_cache(maxsize=8)(Roof)


def points_of(shape: BaseGeometry) -> list[Point]:
    return [(x, y) for x, y in shapely.get_coordinates(shape).tolist()]


def rings_of(shape: BaseGeometry) -> list[list[Point]]:
    """List the corners of each edge of a shape: those round its parts, and those round its holes."""
    return [points_of(ring)[:-1] for ring in shapely.get_rings(shapely.get_parts(shape))]


def _sides(shape: BaseGeometry) -> Iterator[tuple[Point, Point]]:
    for ring in rings_of(shape):
        yield from pairwise([*ring, ring[0]])


def _wall(face: RoofFace, side: tuple[Point, Point], above: float) -> Wall:
    start, end = ((x, y, face.height_at(x, y) + above) for x, y in side)
    return start, end


def _joined(faces: list[RoofFace]) -> BaseGeometry:
    grown = shapely.union_all([face.shape.buffer(_SEAM, join_style="mitre") for face in faces])
    return grown.buffer(-_SEAM, join_style="mitre").simplify(_SEAM / 10)


def _meet_without_step(face: RoofFace, other: RoofFace) -> bool:
    seam = face.shape.boundary.intersection(other.shape.buffer(_SEAM))
    steps = (abs(face.height_at(x, y) - other.height_at(x, y)) for x, y in points_of(seam))
    return seam.length > 10 * _SEAM and max(steps) < _STEP
