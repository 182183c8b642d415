"""Measures of the storage tanks."""

from preheat.checker.measure import Details, Limits, Reading, measure, stated
from preheat.checker.measures.subjects import lacking, mounted_or_piped
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.parts import Node, tags_of
from preheat.network.sections import at_port
from preheat.network.systems import System
from preheat.schema.components import StorageTank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import AREA, R_VALUE, VOLUME, VOLUME_PER_AREA

stated("tank_volume", "storage-tank", "volume", VOLUME, "tank's volume")
stated("tank_insulation", "storage-tank", "insulation", R_VALUE, "tank's insulation")
stated("tank_location", "storage-tank", "location", "word", "tank's location")
stated("tank_lining", "storage-tank", "lining", "word", "tank's lining")
stated(
    "tank_dielectric_couplings", "storage-tank", "dielectric_couplings", "flag", "use of dielectric couplings"
)


@measure(
    "system", VOLUME_PER_AREA, "storage per collector area", "volume", "area", "least_volume", "most_volume"
)
def storage_per_area(facts: Facts, system: System) -> Reading:
    if not system.tanks:
        raise lacking(facts, "storage tank")
    if system.needs:
        raise MissingFactError(*system.needs)
    tanks = facts.design.all_of(StorageTank)
    volume = sum(need(tanks[tag].volume, f"components.{tag}.volume") for tag in system.heated_tanks)
    area = facts.collector_area(system.banks)

    def volumes(limits: Limits) -> Details:
        return {
            "least_volume": facts.show_up((limits.min or 0.0) * area, VOLUME),
            "most_volume": facts.show_down(limits.max * area, VOLUME) if limits.max else "any size",
        }

    details = {"volume": facts.show(volume, VOLUME), "area": facts.show(area, AREA)}
    return Reading(volume / area, details, remedy=volumes)


@measure("storage-tank", "flag", "presence of a drain at the bottom port", "drains")
def tank_has_drain(facts: Facts, tank: Node) -> Reading:
    drains = mounted_or_piped(facts, tank, "bottom", at_port(facts.network.node(tank.tag, "bottom"), "drain"))
    return Reading(
        bool(drains), {"drains": listed(tags_of(drains))}, line=facts.line("components", tank.tag, "bottom")
    )
