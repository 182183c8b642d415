"""Measures of how the banks stand on the roof or the ground: shade, fit and room to work."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from shapely.geometry.base import BaseGeometry

from preheat.checker.measure import (
    DESIGN,
    Details,
    Limits,
    NotApplicableError,
    Reading,
    UndecidableError,
    measure,
)
from preheat.checker.measures.array import bank_tags
from preheat.geometry.banks import PlacedBank
from preheat.geometry.roof import points_of
from preheat.model import shade as roof
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.model.rows import winter_suns
from preheat.model.shade import Block
from preheat.network.parts import LEVEL_TOLERANCE, Node
from preheat.schema.fields import NONE
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import COUNT, LENGTH
from preheat.thermal.solstice import Sun, sun_stays_up

_TALLEST = 300.0  # m, of any building


@dataclass
class _Unknowns:
    """Facts found missing on the way. A fault that is already certain does not wait for them."""

    fields: list[str] = field(default_factory=list)

    @contextmanager
    def noted(self) -> Iterator[None]:
        try:
            yield
        except MissingFactError as missing:
            self.fields += missing.fields

    def must_be_none(self) -> None:
        if self.fields:
            raise MissingFactError(*self.fields)


def need_roof(facts: Facts) -> None:
    if roof.on_ground(facts.design):
        raise NotApplicableError("The array stands on the ground.")


def outline(facts: Facts) -> BaseGeometry:
    need_roof(facts)
    return facts.roof.outline


def _blocks(facts: Facts, unknowns: _Unknowns) -> list[Block]:
    blocks, lacking = facts.once(roof.placed_obstructions, facts.design)
    unknowns.fields += lacking
    return blocks


def _blocks_in_the_way(facts: Facts, own: PlacedBank, unknowns: _Unknowns) -> list[Block]:
    """All but the site's that are known to end at or below the roof."""
    level = facts.roof.height_near((own.x, own.y))
    floor = 0.0 if roof.on_ground(facts.design) else own.z if level is None else level
    return [
        each
        for each in _blocks(facts, unknowns)
        if (each.on_roof or each.height is None or each.top > floor) and not _carries_roof(facts, each)
    ]


def _carries_roof(facts: Facts, block: Block) -> bool:
    """Tell whether it is the building whose roof the array stands on."""
    if not block.is_building or roof.on_ground(facts.design) or not facts.roof.has_outline:
        return False
    return bool(block.footprint.intersection(facts.roof.outline).area > block.footprint.area / 2)


def _placed_banks(facts: Facts) -> tuple[list[PlacedBank], _Unknowns]:
    banks, unknowns = [], _Unknowns()
    for tag in bank_tags(facts):
        with unknowns.noted():
            banks.append(facts.bank(tag))
    return banks, unknowns


def _other_banks(facts: Facts, own: PlacedBank, unknowns: _Unknowns) -> list[PlacedBank]:
    banks, unplaced = facts.once(_placed_banks, facts)
    unknowns.fields += unplaced.fields
    return [each for each in banks if each is not own]


def _casts_elsewhere(block: Block, own: PlacedBank, suns: Sequence[Sun]) -> bool:
    """Tell whether a building of no stated height would miss the bank however tall it is."""
    unstated = block.is_building and block.height is None
    return unstated and not roof.shading_suns(replace(block, height=own.z + _TALLEST), own, suns)


def _shading_walls(facts: Facts, own: PlacedBank, suns: Sequence[Sun]) -> dict[str, list[Sun]]:
    found: dict[str, list[Sun]] = {}
    for name, wall in () if roof.on_ground(facts.design) else facts.roof.walls:
        if hours := roof.wall_shading_suns(wall, own, suns):
            found[name] = sorted([*found.get(name, []), *hours], key=lambda sun: sun.hour)
    return found


def _stands_over(other: PlacedBank, own: PlacedBank) -> bool:
    """Tell whether it is in the same row, and higher or steeper."""
    in_row = abs(own.in_own_axes(other.x, other.y)[1]) <= LEVEL_TOLERANCE
    return in_row and max(other.z - own.z, other.z + other.rise - own.z - own.rise) > LEVEL_TOLERANCE


@measure("bank", "flag", "bank's freedom from winter shade", "shade", "considered", "remedy")
def bank_is_unshaded(facts: Facts, bank: Node) -> Reading:
    """Shade from obstructions, the building and other banks. Parallel rows ahead are `row_spacing`'s."""
    own, unknowns = facts.bank(bank.tag), _Unknowns()
    suns = winter_suns(facts)
    blocks = [block for block in _blocks(facts, unknowns) if not _carries_roof(facts, block)]
    shading: dict[Block, list[Sun]] = {}
    for block in blocks:
        with unknowns.noted():
            if _casts_elsewhere(block, own, suns):
                continue
            if hours := roof.shading_suns(block, own, suns):
                shading[block] = hours
    walls: dict[str, list[Sun]] = {}
    with unknowns.noted():
        walls = _shading_walls(facts, own, suns)
    others = _other_banks(facts, own, unknowns)
    turned = [
        each.name for each in others if not each.is_parallel_to(own) and roof.bank_shades(each, own, suns)
    ]
    beside = (each for each in others if each.is_parallel_to(own) and _stands_over(each, own))
    higher = [each.name for each in beside if roof.bank_shades(each, own, suns)]
    causes = [*(block.name for block in shading), *walls, *higher, *turned]
    if not causes:
        unknowns.must_be_none()
    elif not sun_stays_up(facts.latitude):
        raise UndecidableError(
            "The winter sun is below the horizon at 10:00, so shadows have no end, and "
            f"{own.name} lies behind {listed(causes)}. Choose the season that must be free of shade."
        )

    def remedy(_: Limits) -> Details:
        heights = {block.name: roof.clear_height(block, own, suns) for block in shading}
        ways = [f"lower {name} to {facts.show_down(h, LENGTH)}" for name, h in heights.items() if h > 0]
        ways += [f"move {name}" for name, height in heights.items() if height == 0]
        ways += [f"raise it above the shadow of {name}" for name in (*walls, *turned)]
        return {"remedy": listed([*ways, *(f"set it level with {name}" for name in higher)])}

    timed = [*((block.name, hours) for block, hours in shading.items()), *walls.items()]
    shade = [f"{name} from {hours[0].clock} to {hours[-1].clock}" for name, hours in timed]
    considered = [*(block.name for block in blocks), *["the parapet"] * bool(facts.design.roof.parapet)]
    details = {
        "shade": listed([*shade, *(f"{name}, which stands higher" for name in higher), *turned]),
        "considered": listed(considered) if considered else "none is listed",
    }
    return Reading(not causes, details, remedy=remedy)


@measure("bank", "flag", "bank's place on the roof")
def bank_is_on_roof(facts: Facts, bank: Node) -> bool:
    shape = outline(facts)
    return roof.lies_on(facts.bank(bank.tag).footprint, shape)


@measure("bank", "flag", "bank's freedom from overlaps in plan", "overlaps")
def bank_is_clear(facts: Facts, bank: Node) -> Reading:
    own, unknowns = facts.bank(bank.tag), _Unknowns()
    near: list[Block | PlacedBank] = [
        *_blocks_in_the_way(facts, own, unknowns),
        *_other_banks(facts, own, unknowns),
    ]
    met = [each.name for each in near if roof.overlaps(own.footprint, each.footprint)]
    if not met:
        unknowns.must_be_none()
    return Reading(not met, {"overlaps": listed(met)})


@measure("bank", LENGTH, "bank's distance from the roof's edge")
def edge_clearance(facts: Facts, bank: Node) -> float:
    outline(facts)
    return _from_edge(facts, bank.tag)


def _from_edge(facts: Facts, tag: str) -> float:
    """A step to another level of the roof is an edge too."""
    footprint = facts.bank(tag).footprint
    return roof.edge_clearance(footprint, facts.roof.level_at(*points_of(footprint.centroid)[0]))


@measure("bank", LENGTH, "bank's distance from the nearest obstruction", "nearest")
def obstruction_clearance(facts: Facts, bank: Node) -> Reading:
    own, unknowns = facts.bank(bank.tag), _Unknowns()
    blocks = _blocks_in_the_way(facts, own, unknowns)
    unknowns.must_be_none()
    return _nearest(own, [*blocks], "There is no obstruction.")


@measure("bank", LENGTH, "bank's distance from the nearest bank", "nearest")
def bank_clearance(facts: Facts, bank: Node) -> Reading:
    own, unknowns = facts.bank(bank.tag), _Unknowns()
    others = _other_banks(facts, own, unknowns)
    unknowns.must_be_none()
    return _nearest(own, [*others], "There is no other bank.")


def _nearest(own: PlacedBank, things: list[Block | PlacedBank], if_none: str) -> Reading:
    if not things:
        raise NotApplicableError(if_none)
    distances = own.footprint.distance([each.footprint for each in things])
    nearest = distances.round(6).argmin()
    return Reading(float(distances[nearest]), {"nearest": things[nearest].name})


@measure(DESIGN, LENGTH, "array's least distance from the roof's edge", "nearest")
def array_edge_clearance(facts: Facts) -> Reading:
    outline(facts)
    distances = {tag: _from_edge(facts, tag) for tag in bank_tags(facts)}
    tag = min(distances, key=lambda tag: round(distances[tag], 6))
    return Reading(distances[tag], {"nearest": tag}, [tag], facts.line("components", tag))


@measure(DESIGN, "flag", "roof's access")
def roof_has_access(facts: Facts) -> Reading:
    need_roof(facts)
    return Reading(need(facts.design.roof.access, "roof.access") != NONE, line=facts.line("roof", "access"))


@measure(DESIGN, COUNT, "number of walkways on the roof")
def roof_walkways(facts: Facts) -> Reading:
    need_roof(facts)
    walkways = need(facts.design.roof.walkways, "roof.walkways")
    return Reading(len(walkways), line=facts.line("roof", "walkways"))
