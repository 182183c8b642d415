"""Measures of whether banks, equipment and walkways lie where they can, and out of each other's way.

They judge only what the design places. The UFC's own rules ask for the coordinates that it leaves out.
"""

from collections.abc import Iterable
from typing import TypeVar

import shapely

from preheat.checker.measure import DESIGN, NotApplicableError, Reading, Subject, measure, subjects
from preheat.checker.measures.siting import need_roof
from preheat.geometry.banks import PlacedBank
from preheat.geometry.roof import Roof
from preheat.model import space
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.model.shade import Block, lies_on, on_ground, placed_obstructions
from preheat.model.space import GRAZE, Body, inside
from preheat.network.parts import LEVEL_TOLERANCE
from preheat.schema.components import Bank
from preheat.schema.units import ANGLE, FOOT, LENGTH, SHORT_LENGTH

T = TypeVar("T")
_HATCH = 1.25 * FOOT  # half the side of the smallest roof hatch
_STAIR_TOWER = 15 * FOOT  # how far beside the roof the way up may stand
_TALLEST_RACK = 12 * FOOT
_DOOR_HEIGHT = 7 * FOOT
_LOWER_ROOF = 3 * FOOT  # below the equipment room floor; a penthouse floor may stand on a curb


def given(value: T | None, what: str) -> T:
    """Return a value, or raise NotApplicableError if it is missing or empty."""
    if not value:
        raise NotApplicableError(f"The design does not place {what}.")
    return value


def clashes(names: Iterable[str], parts: Iterable[str] = ()) -> Reading:
    """Make a reading that holds where nothing is named."""
    found = list(dict.fromkeys(names))
    return Reading(not found, {"others": listed(found)}, list(dict.fromkeys(parts)) if found else ())


def blocks(facts: Facts) -> list[Block]:
    return facts.once(placed_obstructions, facts.design)[0]


def known_roof(facts: Facts, *, heights: bool = False) -> Roof:
    need_roof(facts)
    given(facts.roof.has_heights if heights else facts.roof.has_outline, "the roof")
    return facts.roof


@subjects("placed-bank")
def _banks(facts: Facts) -> list[Subject]:
    banks = given(facts.once(space.placed_banks, facts), "the banks")
    return [Subject(each.name, facts.line("components", each.name), each, [each.name]) for each in banks]


@measure("placed-bank", LENGTH, "bank's least height above the roof")
def bank_height_above_roof(facts: Facts, bank: PlacedBank) -> float:
    return min(space.heights_above_roof(bank, known_roof(facts, heights=True)))


@measure("placed-bank", "flag", "bank's place above the roof", "depth")
def bank_is_above_roof(facts: Facts, bank: PlacedBank) -> Reading:
    height = bank_height_above_roof(facts, bank)
    return Reading(height >= -LEVEL_TOLERANCE, {"depth": facts.show(abs(height), LENGTH)})


def _flush_roof(facts: Facts) -> Roof:
    if facts.design.array.mounting != "flush":
        raise NotApplicableError("The array is not flush mounted.")
    return known_roof(facts, heights=True)


@measure("placed-bank", SHORT_LENGTH, "flush bank's greatest height above its face")
def flush_standoff(facts: Facts, bank: PlacedBank) -> float:
    """Measure square to the glass."""
    return max(space.heights_above_roof(bank, _flush_roof(facts))) * bank.depth / bank.length


@measure("placed-bank", ANGLE, "angle between a flush bank and its face")
def flush_angle(facts: Facts, bank: PlacedBank) -> float:
    return space.angle_to_roof(bank, _flush_roof(facts))


@measure("placed-bank", "flag", "ground bank's place on the plot")
def bank_is_on_plot(facts: Facts, bank: PlacedBank) -> bool:
    if not on_ground(facts.design):
        raise NotApplicableError("The array stands on a roof.")
    return lies_on(bank.footprint, shapely.Polygon(given(facts.design.site.plot, "a plot")))


@measure("placed-bank", "flag", "bank's freedom from the roof access and the equipment room", "others")
def bank_blocks_nothing(facts: Facts, bank: PlacedBank) -> Reading:
    access, room, met = facts.design.roof.access, facts.design.equipment_room.outline, []
    if isinstance(access, tuple) and bank.footprint.distance(shapely.Point(access)) < _HATCH - GRAZE:
        met.append("the roof access")
    if room and on_ground(facts.design) and inside(shapely.Polygon(room)).intersects(bank.footprint):
        met.append("the equipment room")
    return clashes(met)


@measure(DESIGN, LENGTH, "roof's least height above the equipment room floor")
def roof_height(facts: Facts) -> Reading:
    level = known_roof(facts, heights=True).height_near(None) or 0.0
    heights = [bank.z - level for bank in facts.design.all_of(Bank).values() if bank.z is not None]
    if level < 0 and heights and min(heights) <= _TALLEST_RACK:
        raise NotApplicableError("The banks' levels confirm that the roof is below the equipment room.")
    return Reading(level, line=facts.line("roof", "elevation"))


@measure(DESIGN, "flag", "roof's place under the banks that state only a level", "others")
def roof_is_under_banks(facts: Facts) -> Reading:
    level, banks = known_roof(facts, heights=True).height_near(None) or 0.0, facts.design.all_of(Bank)
    placed = {each.name for each in facts.once(space.placed_banks, facts)}
    levels = {tag: bank.z for tag, bank in banks.items() if tag not in placed and bank.z is not None}
    if not levels:
        raise NotApplicableError("No bank states only a level.")
    under = [tag for tag, z in levels.items() if z < level - LEVEL_TOLERANCE]
    return clashes(under, under)


@measure(DESIGN, "flag", "roof's place over the equipment room")
def roof_is_over_room(facts: Facts) -> Reading:
    """Tell whether the room is under the roof or on it, wherever the two share a place in plan."""
    roof, room = (
        known_roof(facts, heights=True),
        given(facts.design.equipment_room.outline, "the equipment room"),
    )
    middle = shapely.Polygon(room).centroid
    if not known_roof(facts).outline.contains(middle):
        raise NotApplicableError("The equipment room is beside this roof.")
    return Reading(roof.height_at(middle.x, middle.y) >= -_LOWER_ROOF, line=facts.line("roof", "elevation"))


@measure(DESIGN, "flag", "place on the roof of its access and obstructions", "others")
def roof_holds_its_parts(facts: Facts) -> Reading:
    outline, access = known_roof(facts).outline, facts.design.roof.access
    astray = [
        each.name for each in blocks(facts) if each.on_roof and outline.distance(each.footprint) > GRAZE
    ]
    if isinstance(access, tuple) and outline.distance(shapely.Point(access)) > _STAIR_TOWER:
        astray.append("the roof access")
    return clashes(astray)


@measure(DESIGN, "flag", "floor drain's place in the equipment room")
def floor_drain_is_in_room(facts: Facts) -> Reading:
    room, drain = (
        given(facts.design.equipment_room.outline, "the equipment room"),
        facts.design.equipment_room.floor_drain,
    )
    spot = shapely.Point(given(drain if isinstance(drain, tuple) else None, "the floor drain"))
    return Reading(
        bool(shapely.Polygon(room).dwithin(spot, GRAZE)), line=facts.line("equipment_room", "floor_drain")
    )


@subjects("placed-equipment")
def _equipment(facts: Facts) -> list[Subject]:
    found = given(facts.once(space.bodies, facts), "the equipment")
    return [Subject(each.tag, facts.line("components", each.tag), each, [each.tag]) for each in found]


@measure("placed-equipment", "flag", "equipment's freedom from other equipment and the building", "others")
def equipment_is_clear(facts: Facts, body: Body) -> Reading:
    met = [each.tag for each in facts.once(space.bodies, facts) if each is not body and each.meets(body)]
    others, room, roof = list(met), facts.design.equipment_room.outline, facts.roof
    if room and body.component.part.stores and body.footprint.intersects(shapely.LinearRing(room)):
        others.append("the equipment room's wall")
    if roof.has_heights and roof.has_outline and roof.outline.intersects(body.footprint):
        level = roof.height_at(*body.centre)
        others += ["the roof"] * (
            body.component.part.stores and body.bottom + GRAZE < level < body.top - GRAZE
        )
    return clashes(others, [body.tag, *met])


@measure("placed-equipment", "flag", "equipment's place in the equipment room")
def equipment_is_housed(facts: Facts, body: Body) -> bool:
    """Judge what stands indoors, or is said to."""
    room = shapely.Polygon(given(facts.design.equipment_room.outline, "the equipment room"))
    location = getattr(body.component, "location", None)
    if body.component.existing or location not in (None, "indoor"):
        raise NotApplicableError(f"{body.tag} is {'existing' if body.component.existing else location}.")
    level = None if on_ground(facts.design) else facts.roof.height_near(body.centre)
    if level is not None and facts.outdoors.holds(body.centre, body.bottom + FOOT):
        if location or body.bottom > level + _DOOR_HEIGHT:
            return False
        raise NotApplicableError(f"{body.tag} stands on the roof.")
    return bool(room.dwithin(shapely.Point(body.centre), GRAZE)) and body.bottom > -FOOT


@measure("placed-equipment", LENGTH, "equipment's distance from the equipment room's door")
def door_clearance(facts: Facts, body: Body) -> float:
    door = shapely.MultiPoint(given(facts.design.equipment_room.door, "the door")).convex_hull
    if body.bottom > _DOOR_HEIGHT:
        raise NotApplicableError(f"{body.tag} is overhead.")
    return max(0.0, float(door.distance(shapely.Point(body.centre))) - body.radius)
