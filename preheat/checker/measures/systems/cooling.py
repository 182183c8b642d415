"""Measures of absorption cooling and night-sky cooling."""

import math

from preheat.checker.measure import (
    DESIGN,
    AbsentError,
    NotApplicableError,
    Reading,
    measure,
)
from preheat.checker.measures.drawn import piped_ports
from preheat.checker.measures.heating import BRIGHT_SUN
from preheat.checker.measures.subjects import (
    components_of,
    lacking,
    pointing_at,
    solar_components,
)
from preheat.checker.measures.systems.loads import TOWER, backups_of, heats_storage, is_tower
from preheat.model.facts import Facts
from preheat.network.fluid import loop_liquid
from preheat.network.levels import levels_of
from preheat.network.loop import Loop
from preheat.network.parts import Node, tags_of
from preheat.network.pressures import sealed_zone
from preheat.network.volumes import ATMOSPHERE
from preheat.network.walks import reached, walk
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import HEAT_RATE, RATIO, TEMPERATURE

_SUMMER_AIR = 30.0  # C


def _hottest_tank(facts: Facts) -> Node:
    if not (tanks := solar_components(facts, "storage-tank")):
        raise lacking(facts, "storage tank")
    return max(tanks, key=lambda tank: float(tank.stated("high_limit")))


@measure(DESIGN, TEMPERATURE, "tank's high limit")
def chiller_tank_limit(facts: Facts) -> Reading:
    tank = _hottest_tank(facts)
    return Reading(tank.stated("high_limit"), parts=[tank.tag], line=tank.line)


@measure("absorption-chiller", "flag", "fitness of the collectors for the chiller")
def collectors_suit_chiller(facts: Facts, chiller: Node) -> bool:
    return (
        chiller.stated("effect") == "single"
        or need(facts.design.collector.type, "collector.type") != "flat-plate"
    )


@measure("collector-loop", TEMPERATURE, "temperature that leaves the banks at the high limit")
def hottest_collector_outlet(facts: Facts, loop: Loop) -> float:
    collector, inlet = facts.design.collector, _hottest_tank(facts).stated("high_limit")
    gain = need(collector.intercept, "collector.intercept") * BRIGHT_SUN
    gain -= need(collector.slope, "collector.slope") * (inlet - _SUMMER_AIR)
    liquid = loop_liquid(facts.design.fluid, loop.separate_fluid)
    area = facts.collector_area(tags_of(loop.nodes, "bank"))
    return float(inlet + max(gain, 0.0) * area / (loop.known_flow() * liquid.density * liquid.specific_heat))


@measure("collector-loop", TEMPERATURE, "boiling point at the top of the loop")
def boiling_point_at_top(facts: Facts, loop: Loop) -> float:
    """Give water's, by Antoine's equation. Glycol boils later. An unsealed loop is at the air's pressure."""
    levels, pressure = levels_of(loop), ATMOSPHERE
    if loop.separate_fluid and loop.expansion_tanks:
        pressure += max(0.0, sealed_zone(facts.design, loop).standing(max(levels, key=levels.__getitem__)))
    return 1810.94 / (8.14019 - math.log10(pressure / 133.322)) - 244.485


@measure("absorption-chiller", "flag", "presence of a cooling water circuit")
def chiller_rejects_heat(facts: Facts, chiller: Node) -> bool:
    if getattr(chiller.component, "air_cooled", None):
        raise NotApplicableError(f"{chiller.tag} is cooled by air.")
    ports = [port for port in piped_ports(facts, chiller) if TOWER.search(str(port.port))]
    towers = [node for node in facts.network.nodes if is_tower(node)]
    if any(tags_of(reached(walk([node])), "pump") for node in [*ports, *towers]):
        return True
    if unpiped := [node for node in towers if not node.pipes]:
        raise MissingFactError(f"runs (the piping of {unpiped[0].tag})")
    if unnamed := [node for node in components_of(facts, "equipment") if not is_tower(node) and node.pipes]:
        raise MissingFactError(f"components.{unnamed[0].tag}.name (if it is the cooling tower)")
    return False


@measure("absorption-chiller", "flag", "parting of the backup's water from the solar tank", "tags")
def chiller_backup_is_apart(facts: Facts, chiller: Node) -> Reading:
    if not (heaters := backups_of(facts, chiller)):
        raise NotApplicableError(f"{chiller.tag} has no backup heater.")
    return pointing_at([heater for heater in heaters if heats_storage(facts, heater)])


@measure("storage-tank", "flag", "place of the tank outside the cooled space")
def tank_is_outside_cooled_space(facts: Facts, tank: Node) -> bool:
    return tank.stated("location") != "indoor" or not tank.stated("in_cooled_space")


@measure(DESIGN, RATIO, "cooling for each unit of electricity", "cooling", "electricity")
def chiller_electric_cop(facts: Facts) -> Reading:
    need(facts.design.runs, "runs")
    cooling = sum(each.stated("capacity") for each in components_of(facts, "absorption-chiller"))
    running = [each for each in components_of(facts, "pump") if not getattr(each.component, "standby", False)]
    towers = filter(is_tower, components_of(facts, "equipment"))
    if not (electricity := sum(each.stated("power") for each in [*running, *towers])):
        raise AbsentError("pump")
    details = {"cooling": facts.show(cooling, HEAT_RATE), "electricity": facts.show(electricity, HEAT_RATE)}
    return Reading(cooling / electricity, details)


@measure(DESIGN, TEMPERATURE, "night sky's temperature in midsummer")
def night_sky_temperature(facts: Facts) -> float:
    from preheat.thermal.night_sky import summer_night_sky

    return summer_night_sky(need(facts.weather, "site.weather (a file with dew points)"))
