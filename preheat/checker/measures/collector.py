"""Measures of the collector, its support and the controller, as the design states them."""

from collections.abc import Iterator

from preheat.checker.measure import (
    DESIGN,
    AbsentError,
    NotApplicableError,
    Reading,
    Scale,
    Subject,
    measure,
    stated,
    subjects,
)
from preheat.checker.measures.subjects import lacking
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.parts import tags_of
from preheat.schema import units
from preheat.schema.components import Bank
from preheat.schema.fields import NONE
from preheat.schema.files.errors import MissingFactError, need

_COLLECTOR: dict[str, tuple[Scale, str]] = {
    "type": ("word", "type"),
    "manifold": ("word", "manifold"),
    "aperture_area": (units.AREA, "net aperture"),
    "filled_weight": (units.MASS, "filled weight"),
    "pressure_drop": (units.PRESSURE_DROP, "pressure drop"),
    "intercept": (units.RATIO, "rated intercept"),
    "slope": (units.LOSS_COEFFICIENT, "rated loss"),
    "max_temperature": (units.TEMPERATURE, "temperature rating"),
    "max_pressure": (units.PRESSURE, "pressure rating"),
    "absorber": ("word", "absorber"),
    "coating": ("word", "coating"),
    "insulation": ("word", "insulation"),
}
for _field, (_scale, _label) in _COLLECTOR.items():
    stated(f"collector_{_field}", DESIGN, f"collector.{_field}", _scale, f"collector's {_label}")

stated("support_material", DESIGN, "array.support.material", "word", "support's material")
stated("support_hardware", DESIGN, "array.support.hardware", "word", "support's hardware")
stated("support_weight", DESIGN, "array.support.weight", units.MASS_PER_AREA, "support's weight")

_CONTROLS: dict[str, tuple[Scale, str]] = {
    "on_differential": (units.TEMPERATURE_DIFFERENCE, "on differential"),
    "off_differential": (units.TEMPERATURE_DIFFERENCE, "off differential"),
    "adjustable": ("flag", "adjustment of the set points"),
    "displays_temperatures": ("flag", "display of temperatures"),
    "flags_sensor_faults": ("flag", "flagging of sensor faults"),
    "auxiliary_switches": ("flag", "use of auxiliary pump switches"),
    "sensor_type": ("word", "type of sensor"),
    "sensor_conduit": ("word", "sensor conduit"),
}
for _field, (_scale, _label) in _CONTROLS.items():
    stated(f"controls_{_field}", DESIGN, f"controls.{_field}", _scale, _label)

stated("pump_elapsed_time_meter", "pump", "elapsed_time_meter", "flag", "use of an elapsed time meter")


@measure(DESIGN, units.COUNT, "collector's number of cover sheets")
def collector_glazing_sheets(facts: Facts) -> Reading:
    return _of_glazing(facts, "sheets")


@measure(DESIGN, "word", "collector's cover")
def collector_glazing_material(facts: Facts) -> Reading:
    return _of_glazing(facts, "material")


def _of_glazing(facts: Facts, key: str) -> Reading:
    glazing = need(facts.design.collector.glazing, "collector.glazing")
    value = need(getattr(glazing, key), f"collector.glazing.{key}")
    return Reading(value, line=facts.line("collector", "glazing", key))


@measure(DESIGN, units.COUNT, "maker's limit on collectors in a bank")
def collector_max_per_bank(facts: Facts) -> int:
    if facts.design.collector.max_per_bank is None:
        raise NotApplicableError("The collector's maker sets no limit on a bank.")
    return facts.design.collector.max_per_bank


@measure(DESIGN, units.FLOW_PER_AREA, "collector's flow for its area")
def collector_flow_per_area(facts: Facts) -> Reading:
    collector = facts.design.collector
    per_area = collector.design_flow() / need(collector.aperture_area, "collector.aperture_area")
    return Reading(per_area, line=facts.line("collector", "flow"))


@subjects("collector-sensor")
def _collector_sensors(facts: Facts) -> Iterator[Subject]:
    """Each bank that carries a sensor, and each loop's array that shows none."""
    banks = facts.design.all_of(Bank)
    if not banks:
        raise lacking(facts, "bank")
    arrays = [tags_of(loop.nodes, "bank") for loop in facts.network.collector_loops]
    for tags in arrays or [system.banks for system in facts.network.systems]:
        sensed = [tag for tag in tags if banks[tag].sensor not in (None, NONE)]
        for tag in sensed:
            yield Subject(tag, facts.line("components", tag, "sensor"), [tag], [tag])
        if not sensed:
            yield Subject(listed(tags, most=3), facts.line("components", tags[0]), tags, tags)


@measure("collector-sensor", "word", "collector sensor's place")
def collector_sensor_place(facts: Facts, tags: list[str]) -> str:
    banks = facts.design.all_of(Bank)
    unstated = [tag for tag in tags if banks[tag].sensor is None]
    if unstated:
        others = " (or another bank's)" if len(unstated) > 1 else ""
        raise MissingFactError(f"components.{unstated[0]}.sensor{others}")
    place = banks[tags[0]].sensor
    if place in (None, NONE):
        raise AbsentError("collector sensor")
    return str(place)
