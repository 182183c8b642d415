"""Measures of evacuated tubes."""

from preheat.checker.measure import DESIGN, NotApplicableError, Reading, measure, stated
from preheat.checker.measures.array import array_tilt
from preheat.checker.measures.selection import site_freezes
from preheat.model.facts import Facts
from preheat.network.fluid import freezing_point
from preheat.network.loop import Loop
from preheat.network.parts import tags_of
from preheat.schema.files.errors import need
from preheat.schema.units import ANGLE, TEMPERATURE

for _name, _path, _scale, _label in (
    ("stagnation_temperature", "collector.stagnation_temperature", TEMPERATURE, "stagnation temperature"),
    ("tube_seal_rating", "collector.max_temperature", TEMPERATURE, "rating of the collector and its seals"),
    ("tube_sensor_rating", "controls.sensor_rating", TEMPERATURE, "collector sensor's rating"),
    (
        "tube_insulation_rating",
        "pipe.insulation.rating_near_collectors",
        TEMPERATURE,
        "insulation's rating at the array",
    ),
    ("tube_least_tilt", "collector.min_tilt", ANGLE, "least tilt that the maker allows"),
    ("tube_greatest_tilt", "collector.max_tilt", ANGLE, "greatest tilt that the maker allows"),
):
    stated(_name, DESIGN, _path, _scale, _label)


@measure(DESIGN, ANGLE, "tubes' tilt")
def tube_tilt(facts: Facts) -> Reading:
    return array_tilt(facts)


@measure("collector-loop", "flag", "protection of the fluid by a heat dump or by draining")
def loop_sheds_heat(facts: Facts, loop: Loop) -> bool:
    return facts.network.likely_type.drains or bool(tags_of(loop.nodes, "heat-dump"))


@measure(DESIGN, "flag", "safety of the tubes' manifolds from frost", "fault")
def tubes_withstand_frost(facts: Facts) -> Reading:
    if not site_freezes(facts).value:
        raise NotApplicableError("The site does not freeze.")
    if facts.system_type.drains and facts.design.collector.drains:
        return Reading(True, {"fault": ""})
    point = freezing_point(facts.design.fluid) if facts.system_type.separate_fluid else 0.0
    low = facts.design_low if point < 0 else 0.0
    fault = f"The fluid freezes at {facts.show(point, TEMPERATURE)}"
    if point >= low and facts.system_type.drains:
        need(facts.design.collector.drains, "collector.drains")
        fault += ", and the tubes do not drain"
    return Reading(point < low, {"fault": fault})
