"""Measures of how the banks stand on the roof or the ground: shade, fit and room to work."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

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
from preheat.checker.measures.array import bank_tags, slab, winter_suns
from preheat.model import shade as roof
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.model.shade import Block, PlacedBank
from preheat.network.parts import LEVEL_TOLERANCE, Node
from preheat.schema.fields import NONE
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import COUNT, LENGTH
from preheat.thermal.solstice import Sun, sun_stays_up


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
    return facts.once(roof.roof_outline, facts.design)


def _placed_blocks(facts: Facts) -> tuple[list[Block], _Unknowns]:
    blocks, unknowns = [], _Unknowns()
    for section in ("roof", "site"):
        with unknowns.noted():
            for index in range(len(roof.listed_obstructions(facts.design, section))):
                with unknowns.noted():
                    blocks.append(roof.block_of(facts.design, section, index))
    return blocks, unknowns


def _blocks(facts: Facts, unknowns: _Unknowns) -> list[Block]:
    blocks, unplaced = facts.once(_placed_blocks, facts)
    unknowns.fields += unplaced.fields
    return blocks


def _blocks_in_the_way(facts: Facts, own: PlacedBank, unknowns: _Unknowns) -> list[Block]:
    """All but the site's that are known to end at or below the roof."""
    level = facts.design.roof.elevation
    floor = 0.0 if roof.on_ground(facts.design) else own.z if level is None else level
    return [
        each for each in _blocks(facts, unknowns) if each.on_roof or each.height is None or each.top > floor
    ]


def _slabs(facts: Facts) -> tuple[list[PlacedBank], _Unknowns]:
    slabs, unknowns = [], _Unknowns()
    for tag in bank_tags(facts):
        with unknowns.noted():
            slabs.append(slab(facts, tag))
    return slabs, unknowns


def _other_slabs(facts: Facts, own: PlacedBank, unknowns: _Unknowns) -> list[PlacedBank]:
    slabs, unplaced = facts.once(_slabs, facts)
    unknowns.fields += unplaced.fields
    return [each for each in slabs if each is not own]


@measure("bank", "flag", "bank's freedom from winter shade", "shade", "considered", "remedy")
def bank_is_unshaded(facts: Facts, bank: Node) -> Reading:
    """Shade from obstructions, and from a higher bank of the same row. Rows ahead are `row_spacing`'s."""
    own, unknowns = slab(facts, bank.tag), _Unknowns()
    suns = winter_suns(facts)
    blocks = _blocks(facts, unknowns)
    shading: dict[Block, list[Sun]] = {}
    for block in blocks:
        with unknowns.noted():
            if hours := roof.shading_suns(block, own, suns):
                shading[block] = hours
    beside = (each for each in _other_slabs(facts, own, unknowns) if abs(each.y - own.y) <= LEVEL_TOLERANCE)
    higher = [
        each.name for each in beside if each.z - own.z > LEVEL_TOLERANCE and roof.bank_shades(each, own, suns)
    ]
    causes = [*(block.name for block in shading), *higher]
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
        return {"remedy": listed([*ways, *(f"set it level with {name}" for name in higher)])}

    shade = [f"{block.name} from {hours[0].clock} to {hours[-1].clock}" for block, hours in shading.items()]
    details = {
        "shade": listed([*shade, *(f"{name}, which stands higher" for name in higher)]),
        "considered": listed(block.name for block in blocks) if blocks else "none is listed",
    }
    return Reading(not causes, details, remedy=remedy)


@measure("bank", "flag", "bank's place on the roof")
def bank_is_on_roof(facts: Facts, bank: Node) -> bool:
    shape = outline(facts)
    return roof.lies_on(slab(facts, bank.tag).footprint, shape)


@measure("bank", "flag", "bank's freedom from overlaps in plan", "overlaps")
def bank_is_clear(facts: Facts, bank: Node) -> Reading:
    own, unknowns = slab(facts, bank.tag), _Unknowns()
    near: list[Block | PlacedBank] = [
        *_blocks_in_the_way(facts, own, unknowns),
        *_other_slabs(facts, own, unknowns),
    ]
    met = [each.name for each in near if roof.overlaps(own.footprint, each.footprint)]
    if not met:
        unknowns.must_be_none()
    return Reading(not met, {"overlaps": listed(met)})


@measure("bank", LENGTH, "bank's distance from the roof's edge")
def edge_clearance(facts: Facts, bank: Node) -> float:
    shape = outline(facts)
    return roof.edge_clearance(slab(facts, bank.tag).footprint, shape)


@measure("bank", LENGTH, "bank's distance from the nearest obstruction", "nearest")
def obstruction_clearance(facts: Facts, bank: Node) -> Reading:
    own, unknowns = slab(facts, bank.tag), _Unknowns()
    blocks = _blocks_in_the_way(facts, own, unknowns)
    unknowns.must_be_none()
    return _nearest(own, [*blocks], "There is no obstruction.")


@measure("bank", LENGTH, "bank's distance from the nearest bank", "nearest")
def bank_clearance(facts: Facts, bank: Node) -> Reading:
    own, unknowns = slab(facts, bank.tag), _Unknowns()
    others = _other_slabs(facts, own, unknowns)
    unknowns.must_be_none()
    return _nearest(own, [*others], "There is no other bank.")


def _nearest(own: PlacedBank, things: list[Block | PlacedBank], if_none: str) -> Reading:
    if not things:
        raise NotApplicableError(if_none)
    distances = own.footprint.distance([each.footprint for each in things])
    nearest = distances.round(9).argmin()
    return Reading(float(distances[nearest]), {"nearest": things[nearest].name})


@measure(DESIGN, LENGTH, "array's least distance from the roof's edge", "nearest")
def array_edge_clearance(facts: Facts) -> Reading:
    shape = outline(facts)
    distances = {tag: roof.edge_clearance(slab(facts, tag).footprint, shape) for tag in bank_tags(facts)}
    tag = min(distances, key=lambda tag: round(distances[tag], 9))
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
