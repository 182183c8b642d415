"""Measures of air systems and their rock beds."""

import re
from collections.abc import Callable

from preheat.checker.measure import (
    DESIGN,
    AbsentError,
    NotApplicableError,
    Reading,
    Subject,
    measure,
    subjects,
)
from preheat.checker.measures.subjects import components_of, loop_subject
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.loop import Loop
from preheat.network.parts import Node, legs_of, tags_of
from preheat.network.reach import spread
from preheat.network.walks import Direction, reached, walk
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import COUNT, FOOT, INCH, METRE_OF_WATER, RATIO, TEMPERATURE_DIFFERENCE, Dimension

AIR_FLOW_PER_AREA = Dimension(
    "air flow per area", {"cfm/ft2": FOOT / 60, "L/s/m2": 1e-3}, "cfm/ft2", "L/s/m2", "2 cfm/ft2"
)
ROCK_PER_AREA = Dimension("rock per area", {"ft3/ft2": FOOT, "m3/m2": 1.0}, "ft3/ft2", "m3/m2", "0.6 ft3/ft2")
AIR_PRESSURE = Dimension(
    "air pressure", {"in H2O": INCH * METRE_OF_WATER, "Pa": 1.0}, "in H2O", "Pa", "0.1 in H2O"
)
_DENSITY, _VISCOSITY = 1.2, 1.8e-5  # of room air, kg/m3 and Pa s


@subjects("air-loop")
def _air_loops(facts: Facts) -> list[Subject]:
    if not facts.piping.collector_loops:
        raise AbsentError("collector loop")
    return [loop_subject(loop) for loop in facts.network.collector_loops]


@measure(DESIGN, "flag", "presence of a fan")
def air_system_has_fan(facts: Facts) -> bool:
    need(facts.design.runs, "runs")
    if components_of(facts, "fan"):
        return True
    if unknown := [node for node in facts.network.nodes if node.part.is_unknown and not node.fitting]:
        raise MissingFactError(*(f"what {node.tag} ({node.stated_name}) is" for node in unknown))
    return False


def _air_flow(facts: Facts) -> float:
    """Take the fans' flow, or where they state none, the collectors' own."""
    fans = components_of(facts, "fan")
    if not fans and facts.network.piped:
        raise AbsentError("fan")
    flows = [getattr(fan.component, "flow", None) for fan in fans]
    if fans and (all(flows) or facts.design.collector.flow is None):
        return float(max(fan.stated("flow") for fan in fans))
    aperture = need(facts.design.collector.aperture_area, "collector.aperture_area")
    return facts.design.collector.design_flow() * facts.collector_area() / aperture


@measure(DESIGN, AIR_FLOW_PER_AREA, "air flow for each unit of collector")
def air_flow_per_area(facts: Facts) -> float:
    return _air_flow(facts) / facts.collector_area()


@measure(DESIGN, TEMPERATURE_DIFFERENCE, "on differential")
def air_on_differential(facts: Facts) -> float:
    if not facts.network.likely_type.uses_air:
        raise NotApplicableError("The collectors heat a liquid.")
    return need(facts.design.controls.on_differential, "controls.on_differential")


def _onward(
    starts: list[Node], stop: Callable[[Node], bool], direction: Direction = "downstream"
) -> list[Node]:
    """Follow the ducts as they are written, whatever the dampers' positions."""
    return reached(walk(starts, stop=stop, along=lambda link: not link.dead_end, direction=direction))


def _closes_itself(node: Node) -> bool:
    return node.part.checks or bool(node.fitting and re.search("back.?dra|gravity", node.stated_name, re.I))


def _is_plant(node: Node) -> bool:
    return node.kind in ("fan", "rock-bed", "heat-exchanger") or node.part.load


@measure("air-loop", COUNT, "greatest number of collectors in series")
def air_collectors_in_series(facts: Facts, loop: Loop) -> int:
    """The collectors of one bank are side by side, so this counts banks."""
    feeds = {
        bank.start.tag: tags_of(
            _onward([bank.end], lambda node: _is_plant(node) or node.kind == "bank"), "bank"
        )
        for bank in loop.banks
    }
    count, row = 0, set(feeds)
    while row and count < len(feeds):
        count, row = count + 1, {following for tag in row for following in feeds[tag]}
    return count


@measure("air-loop", "flag", "presence of a closed damper in every circuit through the banks")
def air_cannot_circle_at_rest(facts: Facts, loop: Loop) -> bool:
    def is_stopped(by: Callable[[Node], bool]) -> bool:
        return not any(bank.start in _onward([bank.end], by) for bank in loop.banks)

    def closes(node: Node) -> bool:
        return node.normally_closed or _closes_itself(node)

    unset = [
        node for node in loop.nodes if node.kind == "damper" and node.fitting and not node.fitting.normally
    ]
    if not is_stopped(closes) and is_stopped(lambda node: closes(node) or node in unset):
        unset[0].stated("normally")
    return is_stopped(closes)


@measure("air-loop", "flag", "sealing of the ducts", "runs")
def ducts_are_sealed(facts: Facts, loop: Loop) -> Reading:
    ducts = legs_of(loop.links)
    legs = [leg for leg in ducts if leg.run.sealed is False]
    if not legs and any(leg.run.sealed is None for leg in ducts):
        if any(leg.run.insulation.value == 0 for leg in ducts):
            raise NotApplicableError("The bare ducts are reported first.")
        raise MissingFactError("pipe.sealed")
    return Reading(
        not legs, {"runs": listed((f"from {leg}" for leg in legs), most=3)}, [leg.name for leg in legs]
    )


@measure("air-loop", "flag", "insulation of the ducts", "runs")
def ducts_are_insulated(facts: Facts, loop: Loop) -> Reading:
    legs = [leg for leg in legs_of(loop.links) if not need(leg.run.insulation.value, "pipe.insulation.value")]
    return Reading(
        not legs, {"runs": listed((f"from {leg}" for leg in legs), most=3)}, [leg.name for leg in legs]
    )


@measure("rock-bed", ROCK_PER_AREA, "rock for each unit of collector")
def rock_per_area(facts: Facts, bed: Node) -> float:
    return float(
        sum(each.stated("volume") for each in components_of(facts, "rock-bed")) / facts.collector_area()
    )


@measure("rock-bed", RATIO, "bed's length in rock diameters")
def bed_length_in_rocks(facts: Facts, bed: Node) -> float:
    return float(bed.stated("length") / bed.stated("rock_size"))


@measure("rock-bed", AIR_PRESSURE, "bed's pressure drop")
def bed_pressure_drop(facts: Facts, bed: Node) -> float:
    stated: float | None = getattr(bed.component, "pressure_drop", None)
    if stated is not None:
        return stated
    length = bed.stated("length")
    return rock_bed_drop(length, bed.stated("rock_size"), _air_flow(facts) * length / bed.stated("volume"))


def rock_bed_drop(length: float, rock: float, face_velocity: float) -> float:
    """Give a bed's pressure drop, Pa: L G^2 / (rho d) x (21 + 1750 mu / (G d)). G is mass flow per face area.

    The LASL handbook cites Dunkle and Ellul and prints only a chart. This form of their equation is not
    checked against the paper. For 15 ft of 4 in rock at 53 ft/min the handbook prints 0.35 in of water.

    >>> round(rock_bed_drop(15 * FOOT, 4 * INCH, 53 * FOOT / 60) / (INCH * METRE_OF_WATER), 2)
    0.35
    """
    flux = _DENSITY * face_velocity
    return length * flux**2 / (_DENSITY * rock) * (21 + 1750 * _VISCOSITY / (flux * rock))


@measure("rock-bed", "flag", "reversal of the air through the bed", "fault")
def bed_is_reversed(facts: Facts, bed: Node) -> Reading:
    """The bed's run is written the way that the banks charge it."""
    need(facts.design.runs, "runs")

    def reaches(from_hot_end: bool, kind: str) -> bool:
        far_side = [link for link in bed.pipes if (link.start is bed) == from_hot_end]
        ends = ("bank", "rock-bed", "space-heating-load")
        steps = walk([bed], stop=lambda node: node.kind in ends, along=lambda link: link not in far_side)
        return any(
            node.kind == kind and (kind != "bank" or _is_outlet(node) == from_hot_end) for _, node in steps
        )

    def feeds_rooms(link_end: Node) -> bool:
        return any(
            node.part.load for node in _onward([link_end], lambda node: node.kind in ("bank", "rock-bed"))
        )

    hot_side, cold_side = (
        next(link.other(bed) for link in bed.pipes if (link.end is bed) == hot) for hot in (True, False)
    )
    hot_ends = [hot_side, *_onward([hot_side], lambda node: node.is_junction or _is_plant(node), "upstream")]
    faults = {
        "the banks do not charge its hot end": not reaches(True, "bank"),
        "the banks do not draw from its cold end": not reaches(False, "bank"),
        "the rooms draw from its cold end, in the direction that it is charged": feeds_rooms(cold_side),
        "no duct leads from its hot end to the rooms": not any(map(feeds_rooms, hot_ends))
        and not feeds_rooms(cold_side),
    }
    found = [text for text, is_so in faults.items() if is_so]
    return Reading(not found, {"fault": listed(found)})


def _is_outlet(port: Node) -> bool:
    return any(link.start is port for link in port.pipes)


@measure("air-loop", "flag", "place of the water preheat coil", "fault")
def preheat_coil_is_placed(facts: Facts, loop: Loop) -> Reading:
    if not loop.exchangers:
        raise NotApplicableError("There is no water preheat coil.")
    coil = loop.exchangers[0]
    outlets = [bank.end for bank in loop.banks]
    before_bed = _onward(outlets, lambda node: node.kind == "rock-bed" or node.part.load)
    round_bed = _onward([coil.end], lambda node: node.kind in ("rock-bed", "bank") or node.part.load)
    undamped = spread(
        outlets, lambda node: node.kind in ("damper", "bank") or _closes_itself(node), barred=loop.banks
    )
    faults = {
        "is not in the banks' outlet duct, before the bed": coil.start not in before_bed,
        "is in a duct that has no summer bypass round the bed": not tags_of(round_bed, "bank"),
        "has no damper between it and the banks": coil.start in undamped,
        "stands outdoors": facts.outdoors.holds(coil.start.xy, coil.start.z),
    }
    found = [text for text, is_so in faults.items() if is_so]
    return Reading(
        not found, {"fault": f"{coil.start.tag} {listed(found)}"}, [coil.start.tag], coil.start.line
    )
