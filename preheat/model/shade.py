"""Place obstructions in plan, and find clearances and winter shadows.

The rules and the design generator share these functions. Lengths are metres, in sheet coordinates.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import compress, pairwise

import numpy as np
import shapely
from shapely import MultiPoint, Polygon
from shapely.geometry.base import BaseGeometry

from preheat.geometry.banks import PlacedBank
from preheat.geometry.plane import Point, Point3, between, rotate
from preheat.geometry.roof import Wall, points_of, roof_of
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.site import Obstruction
from preheat.schema.words import is_awaited
from preheat.thermal.solstice import Sun

TOUCHING = 1e-4  # m; shapes that overlap by less than this only touch
OBSTRUCTION_LISTS = (("roof", "obstructions"), ("site", "obstructions"), ("site", "buildings"))
_COPLANAR = 0.02  # m; what stands less than this in front of the glass is level with it
_WALL_STEP = 0.25  # m
_WALL_DEPTH = 1.0  # m below a bank, to which a wall is followed
_LOWEST_SUN = 1e-4  # sine of the altitude at which a sun on or below the horizon is held


@dataclass(frozen=True)
class Block:
    """An obstruction. `path` is its place in the design file, such as ("roof", "obstructions", 0)."""

    name: str
    footprint: BaseGeometry
    height: float | None  # as the design states it
    base: float | None  # the level that the height is measured from
    path: tuple[str, str, int]

    @property
    def on_roof(self) -> bool:
        return self.path[0] == "roof"

    @property
    def is_building(self) -> bool:
        return self.path[1] == "buildings"

    @property
    def top(self) -> float:
        """Its level above z = 0. Raises MissingFactError where that is not known."""
        height = need(self.height, f"{self.path[0]}.{self.path[1]}: height of {self.name}")
        return need(self.base, "roof.elevation") + height


def on_ground(design: Design) -> bool:
    return design.array.mounting == "ground"


def obstructions(design: Design) -> list[Block]:
    """List the roof's obstructions, the site's and its buildings. Raises MissingFactError."""
    return [block for key in OBSTRUCTION_LISTS for block in _blocks(design, key)]


def placed_obstructions(design: Design) -> tuple[list[Block], list[str]]:
    """List the obstructions and buildings that can be placed, and the fields that the others lack."""
    blocks, lacking = [], list[str]()
    for key in OBSTRUCTION_LISTS:
        try:
            count = len(_listed(design, key))
        except MissingFactError as missing:
            lacking += missing.fields
            continue
        for index in range(count):
            try:
                blocks.append(_block(design, key, index))
            except MissingFactError as missing:
                lacking += missing.fields
    return blocks, lacking


def _listed(design: Design, key: tuple[str, str]) -> Sequence[Obstruction]:
    """List one kind of obstruction. The site's may be left out, but `TBD` raises MissingFactError."""
    if key[0] == "site":
        site = (design.source.data or {}).get("site")
        typed = site.get(key[1]) if isinstance(site, dict) else None
        if is_awaited(typed):
            raise MissingFactError(".".join(key))
        return getattr(design.site, key[1]) or ()
    return () if on_ground(design) else need(design.roof.obstructions, "roof.obstructions")


def _block(design: Design, key: tuple[str, str], index: int) -> Block:
    each = _listed(design, key)[index]
    name = each.name or f"{key[0]} {key[1][:-1]} {index + 1}"
    corners = need(each.plan, f"{'.'.join(key)}: corners of {name}")
    # A hull, so that a wall or a mast given no thickness is a line or a point.
    footprint = Polygon(corners) if each.outline else MultiPoint(corners).convex_hull
    base = roof_of(design).height_near(points_of(footprint.centroid)[0]) if key[0] == "roof" else 0.0
    return Block(name, footprint, each.height, base, (*key, index))


def _blocks(design: Design, key: tuple[str, str]) -> list[Block]:
    return [_block(design, key, index) for index in range(len(_listed(design, key)))]


def shading_blocks(design: Design) -> list[Block]:
    """List all of known height that can shade a bank: obstructions, buildings, parapets and higher roofs.

    A wall has a line for its footprint. One with a sloping top is cut into steps that stay under that top.
    """
    blocks = [each for each in placed_obstructions(design)[0] if None not in (each.height, each.base)]
    with suppress(MissingFactError):
        for name, (start, end) in () if on_ground(design) else roof_of(design).walls:
            count = max(1, math.ceil(abs(end[2] - start[2]) / _WALL_STEP - 1e-6))
            for a, b in pairwise(np.linspace(start, end, count + 1).tolist()):
                line = shapely.LineString([a[:2], b[:2]])
                blocks.append(Block(name, line, min(a[2], b[2]), 0.0, ("roof", "faces", 0)))
    return blocks


def overlaps(footprint: BaseGeometry, other: BaseGeometry) -> bool:
    """Tell whether `other` reaches inside `footprint`. Touching is not overlapping."""
    return bool(footprint.intersects(other) and _core(footprint).intersects(other))


def lies_on(footprint: BaseGeometry, roof: BaseGeometry) -> bool:
    return bool(roof.covers(_core(footprint)))


def edge_clearance(footprint: BaseGeometry, roof: BaseGeometry) -> float:
    """Return the least distance to the roof's edge; zero for a footprint that is not wholly on the roof."""
    return float(footprint.distance(roof.boundary)) if lies_on(footprint, roof) else 0.0


def _core(footprint: BaseGeometry) -> BaseGeometry:
    core = footprint.buffer(-TOUCHING, join_style="mitre")
    return footprint if core.is_empty else core  # an upright bank has no depth


def shadow(block: Block, level: float, suns: Sequence[Sun]) -> BaseGeometry:
    """Return the ground at height `level` that the block covers or shades as the sun moves through `suns`.

    A bank whose bottom edge is at `level` and whose footprint stays out of it is never shaded.
    """
    height = block.top - level
    if height <= 0:
        return Polygon()
    shape = block.footprint
    is_convex = math.isclose(shape.convex_hull.area, shape.area)
    pieces = [points_of(shape)] if is_convex else [list(side) for side in pairwise(points_of(shape))]
    swept = [] if is_convex else [shape]
    for corners in pieces:
        swept += list(_sweeps([[*corners, *(_towards(sun, at, -height) for at in corners)] for sun in suns]))
    return shapely.union_all(swept)


def shading_suns(block: Block, bank: PlacedBank, suns: Sequence[Sun]) -> list[Sun]:
    """List the suns at which the block shades some of the tilted bank, in order of time.

    A point is shaded if its ray to the sun crosses the block's footprint below the block's top. A shadow
    that passes between two suns counts at both. A sun below the horizon is held on it.
    """
    height = block.top - bank.z - TOUCHING
    if height <= 0:
        return []
    share = min(1.0, height / bank.rise) if bank.rise > 0 else 1.0  # of the bank, lower than the block
    sides = (TOUCHING, bank.width - TOUCHING)
    edges = ((TOUCHING, height), (share * bank.depth, height - share * bank.rise))
    starts = [(bank.on_sheet(x, y), climb) for x in sides for y, climb in edges]
    rays = [[end for at, climb in starts for end in (at, _towards(sun, at, climb))] for sun in suns]
    hits = shapely.intersects(_sweeps(rays), block.footprint)
    pairs = compress(pairwise(suns), hits)
    return list(dict.fromkeys(sun for pair in pairs for sun in pair))


def clear_height(block: Block, bank: PlacedBank, suns: Sequence[Sun]) -> float:
    """Find the greatest height, to a millimetre, at which the block would not shade the bank."""
    clear, shading = 0.0, block.height or 0.0
    while shading - clear > 1e-3:
        height = (clear + shading) / 2
        if shading_suns(replace(block, height=height), bank, suns):
            shading = height
        else:
            clear = height
    return clear


def bank_shades(caster: PlacedBank, bank: PlacedBank, suns: Sequence[Sun]) -> bool:
    """Tell whether one bank shades another. Their ends count, unlike in `row_spacing`."""
    return bool(_suns_behind(caster.corners, bank, suns))


def wall_shading_suns(wall: Wall, bank: PlacedBank, suns: Sequence[Sun]) -> list[Sun]:
    """List the suns at which a parapet, or the side of a higher roof, shades some of the bank."""
    start, end = wall
    if max(start[2], end[2]) <= bank.z + TOUCHING:
        return []
    foot = min(start[2], end[2], bank.z) - _WALL_DEPTH
    return _suns_behind([start, end, (*end[:2], foot), (*start[:2], foot)], bank, suns)


def _suns_behind(corners: Sequence[Point3], bank: PlacedBank, suns: Sequence[Sun]) -> list[Sun]:
    """List the suns at which a flat, convex polygon casts a shadow on the glass."""
    cos, sin = bank.depth / bank.length, bank.rise / bank.length

    def on_glass(x: float, y: float, z: float) -> Point3:
        """Turn a vector to the glass's axes: across it, up it and out of it."""
        across, behind = rotate((x, y), bank.rotation)
        return across, behind * cos + z * sin, z * cos - behind * sin

    own = [on_glass(x - bank.x, y - bank.y, z - bank.z) for x, y, z in corners]
    ahead: list[Point3] = []  # the part of the polygon that stands in front of the glass
    for a, b in pairwise([*own, own[0]]):
        ahead += [a] if a[2] > _COPLANAR else []
        if (a[2] > _COPLANAR) != (b[2] > _COPLANAR):
            ahead.append((*between(a[:2], b[:2], (_COPLANAR - a[2]) / (b[2] - a[2])), _COPLANAR))
    rays = {sun: on_glass(sun.x, sun.y, max(sun.z, _LOWEST_SUN)) for sun in suns} if ahead else {}
    casts = {
        sun: [(x - out * ray[0] / ray[2], y - out * ray[1] / ray[2]) for x, y, out in ahead]
        for sun, ray in rays.items()
        if ray[2] > 0
    }
    if len(casts) < 2:
        return []
    hits = shapely.intersects(
        _sweeps(list(casts.values())), _core(shapely.box(0, 0, bank.width, bank.length))
    )
    return list(dict.fromkeys(sun for pair in compress(pairwise(casts), hits) for sun in pair))


def _towards(sun: Sun, start: Point, climb: float) -> Point:
    """Find where, in plan, the ray from `start` to the sun has climbed so much."""
    reach = climb / max(sun.z, _LOWEST_SUN)
    return start[0] + reach * sun.x, start[1] + reach * sun.y


def _sweeps(shapes: list[list[Point]]) -> Sequence[BaseGeometry]:
    """Return what a convex shape covers on its way from each position to the next."""
    hulls: Sequence[BaseGeometry] = shapely.convex_hull(
        shapely.linestrings([before + after for before, after in pairwise(shapes)])
    )
    return hulls
