"""Banks and obstructions in plan: footprints, clearances and winter shadows.

The rules and the design generator share these functions. Lengths are metres, in sheet coordinates.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, pairwise

import shapely
from shapely import MultiPoint, Polygon
from shapely.geometry.base import BaseGeometry

from preheat.geometry.banks import bank_depth_and_rise, bank_width, collector_count
from preheat.geometry.plane import Point
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.site import Obstruction
from preheat.thermal.solstice import Sun

TOUCHING = 1e-4  # m; shapes that overlap by less than this only touch
_LOWEST_SUN = 1e-4  # sine of the altitude at which a sun on or below the horizon is held


@dataclass(frozen=True)
class PlacedBank:
    """A bank as a tilted rectangle. (x, y, z) is its bottom left corner."""

    name: str
    x: float
    y: float
    z: float
    width: float
    depth: float
    rise: float

    @cached_property
    def footprint(self) -> Polygon:
        return shapely.box(self.x, self.y, self.x + self.width, self.y + self.depth)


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
    def top(self) -> float:
        """Its level above z = 0. Raises MissingFactError where that is not known."""
        height = need(self.height, f"{self.path[0]}.obstructions: height of {self.name}")
        return need(self.base, "roof.elevation") + height


def slab_at(design: Design, at: Sequence[float], collectors: int, name: str = "") -> PlacedBank:
    """A bank of the design's collectors, at its tilt, with its bottom left corner `at` (x, y, z)."""
    return PlacedBank(name, at[0], at[1], at[2], bank_width(design, collectors), *bank_depth_and_rise(design))


def placed_bank(design: Design, tag: str) -> PlacedBank:
    """One of the design's banks. Raises MissingFactError where its place or size is not known."""
    at = need(design.all_of(Bank)[tag].at, f"components.{tag}.at")
    return slab_at(design, at, collector_count(design, tag), tag)


def on_ground(design: Design) -> bool:
    return design.array.mounting == "ground"


def roof_outline(design: Design) -> BaseGeometry:
    return Polygon(need(design.roof.outline, "roof.outline"))


def obstructions(design: Design) -> list[Block]:
    """The roof's obstructions, then the site's. Raises MissingFactError where the roof's are not known."""
    return [*roof_obstructions(design), *_blocks(design, "site")]


def roof_obstructions(design: Design) -> list[Block]:
    return _blocks(design, "roof")


def listed_obstructions(design: Design, section: str) -> Sequence[Obstruction]:
    """Those of the "roof" or the "site". The site's are optional; the roof's raise MissingFactError."""
    if section == "site":
        return design.site.obstructions or ()
    return () if on_ground(design) else need(design.roof.obstructions, "roof.obstructions")


def block_of(design: Design, section: str, index: int) -> Block:
    """One of the `listed_obstructions`. Raises MissingFactError where its corners are not known."""
    each = listed_obstructions(design, section)[index]
    name = each.name or f"{section} obstruction {index + 1}"
    (x0, y0), (x1, y1) = need(each.corners, f"{section}.obstructions: corners of {name}")
    # A hull, so that a wall or a mast given no thickness is a line or a point.
    footprint = MultiPoint([(x0, y0), (x1, y0), (x1, y1), (x0, y1)]).convex_hull
    base = design.roof.elevation if section == "roof" else 0.0
    return Block(name, footprint, each.height, base, (section, "obstructions", index))


def _blocks(design: Design, section: str) -> list[Block]:
    return [block_of(design, section, index) for index in range(len(listed_obstructions(design, section)))]


def overlaps(footprint: BaseGeometry, other: BaseGeometry) -> bool:
    """Whether `other` reaches inside `footprint`. Touching is not overlapping."""
    return bool(footprint.intersects(other) and _core(footprint).intersects(other))


def lies_on(footprint: BaseGeometry, roof: BaseGeometry) -> bool:
    return bool(roof.covers(_core(footprint)))


def edge_clearance(footprint: BaseGeometry, roof: BaseGeometry) -> float:
    """The least distance to the roof's edge; zero for a footprint that is not wholly on the roof."""
    return float(footprint.distance(roof.boundary)) if lies_on(footprint, roof) else 0.0


def _core(footprint: BaseGeometry) -> BaseGeometry:
    core = footprint.buffer(-TOUCHING, join_style="mitre")
    return footprint if core.is_empty else core  # an upright bank has no depth


def shadow(block: Block, level: float, suns: Sequence[Sun]) -> BaseGeometry:
    """The ground at height `level` that the block covers or shades as the sun moves through `suns`.

    A bank whose bottom edge is at `level` and whose footprint stays out of it is never shaded.
    """
    height = block.top - level
    if height <= 0:
        return Polygon()
    corners = [(float(x), float(y)) for x, y in shapely.get_coordinates(block.footprint)]
    casts = [[*corners, *(_towards(sun, corner, -height) for corner in corners)] for sun in suns]
    return shapely.union_all(_sweeps(casts))


def shading_suns(block: Block, bank: PlacedBank, suns: Sequence[Sun]) -> list[Sun]:
    """The suns at which the block shades some of the tilted bank, in order of time.

    A point is shaded if its ray to the sun crosses the block's footprint below the block's top. A shadow
    that passes between two suns counts at both. A sun below the horizon is held on it.
    """
    height = block.top - bank.z - TOUCHING
    if height <= 0:
        return []
    share = min(1.0, height / bank.rise) if bank.rise > 0 else 1.0  # of the bank, lower than the block
    sides = (bank.x + TOUCHING, bank.x + bank.width - TOUCHING)
    edges = ((bank.y + TOUCHING, height), (bank.y + share * bank.depth, height - share * bank.rise))
    starts = [((x, y), climb) for x in sides for y, climb in edges]
    rays = [[end for at, climb in starts for end in (at, _towards(sun, at, climb))] for sun in suns]
    hits = shapely.intersects(_sweeps(rays), block.footprint)
    pairs = compress(pairwise(suns), hits)
    return list(dict.fromkeys(sun for pair in pairs for sun in pair))


def clear_height(block: Block, bank: PlacedBank, suns: Sequence[Sun]) -> float:
    """The greatest height, to a millimetre, at which the block would not shade the bank."""
    clear, shading = 0.0, block.height or 0.0
    while shading - clear > 1e-3:
        height = (clear + shading) / 2
        if shading_suns(replace(block, height=height), bank, suns):
            shading = height
        else:
            clear = height
    return clear


def bank_shades(caster: PlacedBank, bank: PlacedBank, suns: Sequence[Sun]) -> bool:
    """Whether one bank shades another of the same tilt. Their ends count, unlike in `row_spacing`."""
    length = math.hypot(bank.depth, bank.rise)
    cos, sin = bank.depth / length, bank.rise / length
    ahead = (bank.y - caster.y) * sin + (caster.z - bank.z) * cos  # from plane to plane
    if ahead <= TOUCHING:
        return False
    casts = []
    for sun in suns:
        facing = max(sun.z, _LOWEST_SUN) * cos - sun.y * sin
        if facing > 0:
            reach = ahead / facing
            y, z = caster.y - reach * sun.y - bank.y, caster.z - reach * max(sun.z, _LOWEST_SUN) - bank.z
            x, up = caster.x - reach * sun.x - bank.x, y * cos + z * sin  # on the shaded bank's own plane
            casts.append([(x + across, up + along) for across in (0, caster.width) for along in (0, length)])
    glass = _core(shapely.box(0, 0, bank.width, length))
    return len(casts) > 1 and bool(shapely.intersects(_sweeps(casts), glass).any())


def _towards(sun: Sun, start: Point, climb: float) -> Point:
    """Where, in plan, the ray from `start` to the sun has climbed so much."""
    reach = climb / max(sun.z, _LOWEST_SUN)
    return start[0] + reach * sun.x, start[1] + reach * sun.y


def _sweeps(shapes: list[list[Point]]) -> Sequence[BaseGeometry]:
    """What a convex shape covers on its way from each position to the next."""
    hulls: Sequence[BaseGeometry] = shapely.convex_hull(
        shapely.linestrings([before + after for before, after in pairwise(shapes)])
    )
    return hulls
