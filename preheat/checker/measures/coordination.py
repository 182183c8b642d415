"""Figures that help a person judge what the design file cannot settle."""

import math
from collections.abc import Iterator

from shapely import Point, Polygon

from preheat.checker.measure import DESIGN, Reading, measure
from preheat.checker.measures.array import bank_tags
from preheat.checker.measures.siting import need_roof
from preheat.checker.measures.subjects import components_of, lacking, solar_components
from preheat.geometry.banks import collector_count
from preheat.geometry.plane import between
from preheat.geometry.roof import Roof
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.model.space import bodies
from preheat.model.totals import collectors_weight, filled_weight
from preheat.network.assumed import require_real
from preheat.network.loop import Loop
from preheat.network.parts import Leg, tags_of
from preheat.schema.components import StorageTank
from preheat.schema.fields import NONE
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.part_types import PartType
from preheat.schema.units import LENGTH, MASS, MASS_PER_AREA

_INSTRUMENTS = ("pressure-gauge", "flow-indicator")


@measure(DESIGN, MASS, "filled weight of the collectors", "collectors", "bank_weight", "support")
def array_weight(facts: Facts) -> Reading:
    counts = [collector_count(facts.design, tag) for tag in bank_tags(facts)]
    each = need(facts.design.collector.filled_weight, "collector.filled_weight")
    support = "is not stated"
    if (per_area := facts.design.array.support.weight) and facts.design.collector.aperture_area:
        support = f"adds {facts.show(per_area * facts.collector_area(), MASS)}"
    heaviest = facts.show(max(counts) * each, MASS)
    details = {"collectors": str(sum(counts)), "bank_weight": heaviest, "support": support}
    return Reading(collectors_weight(facts), details, line=facts.line("collector", "filled_weight"))


@measure(DESIGN, MASS_PER_AREA, "greatest floor load under a full tank", "tank", "weight")
def tank_floor_load(facts: Facts) -> Reading:
    """The tank and its water over the circle that it stands on."""
    tanks, loads = facts.design.all_of(StorageTank), []
    for tag in (node.tag for node in solar_components(facts, "storage-tank")):
        weight = filled_weight(tanks[tag], tag)
        base = math.pi / 4 * need(tanks[tag].diameter, f"components.{tag}.diameter") ** 2
        loads.append((weight / base, weight, tag))
    if not loads:
        raise lacking(facts, "storage tank")
    load, weight, tag = max(loads, key=lambda each: each[0])
    return Reading(load, {"tank": tag, "weight": facts.show(weight, MASS)})


@measure(DESIGN, "details", "equipment room", "equipment", "floor_drain", "control_panel")
def equipment_room(facts: Facts) -> Reading:
    room = facts.design.equipment_room
    details = {
        "equipment": _housing(facts),
        "floor_drain": _floor_drain(facts),
        "control_panel": _place(facts, room.control_panel),
    }
    return Reading(None, details, line=facts.line("equipment_room"))


def _housing(facts: Facts) -> str:
    corners = facts.design.equipment_room.outline
    ranked = sorted(facts.once(bodies, facts), key=lambda body: _listing_order(body.component.part))
    placed = [(body.tag, body.centre) for body in ranked]
    if not corners or not placed:
        return "The design does not place the equipment in the room"
    outside = [tag for tag, xy in placed if not Polygon(corners).covers(Point(xy))]
    if outside:
        return f"Outside the room: {listed(outside, most=12)}"
    return f"In the room: {listed((tag for tag, _ in placed), most=12)}"


def _listing_order(part: PartType) -> tuple[bool, ...]:
    """Put tanks first, then exchangers, then what is tapped into the pipes."""
    return not part.stores, part.place != "ported", part.place != "beside"


def _floor_drain(facts: Facts) -> str:
    drain = facts.design.equipment_room.floor_drain
    tanks = [(node.xy, node.tag) for node in solar_components(facts, "storage-tank") if node.xy]
    if not isinstance(drain, tuple) or not tanks:
        return _place(facts, drain)
    distance, tag = max((math.dist(drain, xy), tag) for xy, tag in tanks)
    return f"{facts.show(distance, LENGTH)} from {tag}"


def _place(facts: Facts, place: tuple[float, float] | str | None) -> str:
    if isinstance(place, tuple):
        return f"at ({', '.join(facts.show(each, LENGTH) for each in place)})"
    return "not stated" if place is None else NONE if place == NONE else "provided"


@measure(DESIGN, "details", "places where pipes cross the roof", "crossings", "chase")
def roof_penetrations(facts: Facts) -> Reading:
    need_roof(facts)
    need(facts.roof.height_near(None), "roof.elevation")
    require_real(facts.piping.links)
    found = [(leg, xy) for leg in facts.piping.legs for xy in _crossings(leg, facts.roof)]
    places = [f"{leg.name} {_place(facts, xy)}" for leg, xy in found]
    details = {"crossings": listed(places, most=12), "chase": _place(facts, facts.design.roof.chase)}
    return Reading(None, details, [leg.name for leg, _ in found], found[0][0].line if found else None)


def _crossings(leg: Leg, roof: Roof) -> Iterator[tuple[float, float]]:
    """Yield where the leg passes between under the roof and on or above it."""
    for span in dict.fromkeys(pipe.span for pipe in leg.pipes if pipe.span):
        start, end = span.start, span.end
        if len({node.level() < (roof.height_near(node.xy) or 0.0) - 1e-6 for node in (start, end)}) > 1:
            if start.xy is None or end.xy is None:
                raise MissingFactError(f"coordinates of the run from {leg}")
            yield between(
                start.xy, end.xy, roof.crossing((*start.xy, start.level()), (*end.xy, end.level())) or 0
            )


@measure(DESIGN, "details", "pumps and heaters to lock out", "pumps", "heaters")
def powered_equipment(facts: Facts) -> Reading:
    pumps, heaters = (components_of(facts, kind) for kind in ("pump", "backup-heater"))
    if not pumps:
        raise lacking(facts, "pump")
    details = {"pumps": listed(tags_of(pumps), most=12), "heaters": listed(tags_of(heaters))}
    return Reading(None, details, tags_of(pumps), pumps[0].line)


@measure(DESIGN, "details", "judgement of a person, with no figures")
def judgement(facts: Facts) -> None:
    """What a manual rule takes where it names no measure."""


@measure(DESIGN, "details", "gauges and flow indicators", "gauges", "flow_indicators")
def instruments(facts: Facts) -> Reading:
    require_real(facts.piping.links)
    gauges, indicators = (tags_of(facts.piping.fittings, kind) for kind in _INSTRUMENTS)
    return Reading(None, {"gauges": str(len(gauges)), "flow_indicators": listed(indicators)}, indicators)


@measure("loop", "details", "loop's drain valves", "drains")
def loop_drains(facts: Facts, loop: Loop) -> Reading:
    drains = tags_of(loop.wetted_nodes, "drain")
    return Reading(None, {"drains": listed(drains, most=12)}, drains)
