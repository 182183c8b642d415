"""Measures of the closed loop's fluid, and of what it wets."""

import shapely

from preheat.checker.measure import NotApplicableError, Reading, measure, stated
from preheat.checker.measures.selection import site_freezes
from preheat.checker.measures.subjects import collector_loops
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.fluid import concentration, freezing_point
from preheat.network.loop import Loop
from preheat.network.parts import Node, legs_of, tags_of
from preheat.network.walks import is_live, reached, walk
from preheat.schema.components import StorageTank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import DEGREE_DAYS, PERCENT, TEMPERATURE, TEMPERATURE_DIFFERENCE
from preheat.schema.words import known

_WEAKEST_USUAL = 0.3  # the UFC's weaker mixture
_SLUSH = 20 / 1.8  # K below its freezing point at which 30 % glycol may burst a pipe; our own figure

stated("fluid_type", "design", "fluid.type", "word", "fluid")
stated("fluid_food_grade", "design", "fluid.food_grade", "flag", "food grade of the glycol")
stated("fluid_inhibited", "design", "fluid.inhibited", "flag", "use of inhibitors")
stated("fluid_water", "design", "fluid.water", "word", "water that it is mixed with")


@measure("design", PERCENT, "glycol concentration")
def glycol_concentration(facts: Facts) -> Reading:
    return Reading(concentration(facts.design.fluid), line=facts.line("fluid", "concentration"))


@measure("design", DEGREE_DAYS, "number of heating degree days")
def heating_degree_days(facts: Facts) -> float:
    return facts.heating_degree_days


@measure("design", "flag", "seal of the closed loops against make-up water", "feeds")
def loops_are_sealed(facts: Facts) -> Reading:
    loops = [loop for loop in collector_loops(facts) if loop.separate_fluid]
    feeds = [
        link
        for loop in loops
        for node in loop.nodes
        for link in node.live_links
        if link not in loop and link.end is node
    ]
    feeds += [
        link for loop in loops for link in loop.branches if link.start.part.source or link.end.part.source
    ]
    if not feeds:
        require_real(link for loop in loops for link in loop.links)
    starts = [link.end if link.end.is_end else link.start for link in feeds]
    upstream = [*starts, *reached(walk(starts, along=is_live, direction="upstream"))]
    sources, legs = tags_of(node for node in upstream if node.is_end), legs_of(feeds)
    details = {"feeds": listed(sources or (leg.name for leg in legs))}
    return Reading(
        not feeds, details, [*sources, *(leg.name for leg in legs)], legs[0].line if legs else None
    )


def _is_ferrous(material: str) -> bool:
    return "stainless" not in material and any(word in material for word in ("iron", "steel", "galvani"))


@measure("collector-loop", "flag", "absence of iron and steel from the loop", "parts", "count")
def loop_is_non_ferrous(facts: Facts, loop: Loop) -> Reading:
    parts = {
        node.tag: (node.component or node.fitting, node.line)
        for node in loop.wetted_nodes
        if node.tag and not node.is_end
    }
    stating = {name: (part.material, line) for name, (part, line) in parts.items() if part and part.material}
    legs = legs_of([*loop.links, *loop.branches])
    stating |= {leg.name: (leg.run.material, leg.line) for leg in legs if leg.run.material}
    if absorber := facts.design.collector.absorber:
        stating["the absorbers"] = (absorber, facts.line("collector", "absorber"))
    if not stating:
        raise MissingFactError("pipe.material")
    ferrous = {name: each for name, each in stating.items() if known(each[0]) and _is_ferrous(each[0])}
    for name, (material, _) in () if ferrous else stating.items():
        need(material, f"material of {name}")
    details = {
        "parts": listed(f"{name} ({each[0]})" for name, each in ferrous.items()),
        "count": str(len(stating)),
    }
    return Reading(not ferrous, details, list(ferrous), next((line for _, line in ferrous.values()), None))


@measure("design", "flag", "absence of glycol from a system that is open to the taps", "fluid")
def fluid_is_water(facts: Facts) -> Reading:
    fluid = facts.design.fluid
    if fluid.type is None and not fluid.concentration:
        raise NotApplicableError("The design names no fluid, so the loop holds the tank's water.")
    named = need(fluid.type, "fluid.type") if fluid.type else "glycol"
    return Reading(
        named == "water" and not fluid.concentration,
        {"fluid": "glycol" if named == "water" else named.replace("-", " ")},
        line=facts.line("fluid"),
    )


@measure(
    "design",
    TEMPERATURE_DIFFERENCE,
    "depth of the design low below the fluid's bursting point",
    "low",
    "freezing_point",
)
def frost_depth(facts: Facts) -> Reading:
    try:
        low = facts.design_low
    except MissingFactError:
        fluid = facts.design.fluid
        is_weak = fluid.type == "water" or (fluid.concentration or 1.0) < _WEAKEST_USUAL - 1e-9
        if is_weak and site_freezes(facts).value:
            raise
        raise NotApplicableError("The site's design low is not given.") from None
    point = freezing_point(facts.design.fluid)
    details = {"low": facts.show(low, TEMPERATURE), "freezing_point": facts.show(point, TEMPERATURE)}
    # Slush swells little, so glycol bursts pipe only well below its freezing point.
    grace = _SLUSH * min(1.0, concentration(facts.design.fluid) / _WEAKEST_USUAL)
    return Reading(point - grace - low, details, line=facts.line("fluid"))


@measure("design", "flag", "absence of potable solar piping from the frost", "runs")
def water_stays_indoors(facts: Facts) -> Reading:
    """An outdoor tank is left to its own rule, and the equipment room is indoors however tall it is."""
    design, network = facts.design, facts.piping
    if design.site.freezes is not True or any(
        tank.location == "outdoor" for tank in network.solar(StorageTank).values()
    ):
        raise NotApplicableError("The site is not stated to freeze, or the tank itself stands outdoors.")
    room = design.equipment_room.outline

    def is_outdoors(node: Node) -> bool:
        in_room = room and node.xy and shapely.intersects_xy(shapely.Polygon(room), *node.xy)
        return not in_room and node.kind != "storage-tank" and facts.outdoors.holds(node.xy, node.z) is True

    pipes = [link for loop in network.storage_loops for link in loop.links if link.leg]
    require_real(pipes)
    legs = legs_of(pipe for pipe in pipes if not pipe.end.fitting and is_outdoors(pipe.end))
    names = [leg.name for leg in legs]
    return Reading(
        not legs,
        {"runs": listed((f"from {name}" for name in names), most=3)},
        names,
        legs[0].line if legs else None,
    )
