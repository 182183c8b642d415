"""Measures of space heating, pools, absorption cooling and night-sky cooling."""

import math
import re
from collections.abc import Callable, Iterator
from functools import partial

from preheat.checker.measure import (
    DESIGN,
    AbsentError,
    NotApplicableError,
    Reading,
    Subject,
    UndecidableError,
    measure,
    stated,
    subjects,
)
from preheat.checker.measures.array import array_azimuth, array_tilt
from preheat.checker.measures.drawn import piped_ports, require_real
from preheat.checker.measures.storage import storage_per_area
from preheat.checker.measures.subjects import (
    components_of,
    lacking,
    part_subject,
    pointing_at,
    solar_components,
)
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.fluid import loop_liquid
from preheat.network.levels import levels_of
from preheat.network.loop import Loop
from preheat.network.parts import Node, tags_of
from preheat.network.pressures import sealed_zone
from preheat.network.scope import load_circuit
from preheat.network.systems import System
from preheat.network.volumes import ATMOSPHERE
from preheat.network.walks import Direction, is_live, is_tank, reached, walk
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import ANGLE, HEAT_RATE, RATIO, TEMPERATURE, VOLUME_PER_AREA

_LEVEL = 5.0  # degrees of tilt that still count as level
_WEST = 45.0  # degrees of azimuth from which an array counts as facing west, or east
_SEASONS = {"summer": -12.5, "winter": 12.5, "all-year": 0.0}  # the best tilt, less the latitude
_BRIGHT_SUN, _SUMMER_AIR = 1000.0, 30.0  # W/m2 and C
_TOWER = re.compile(
    r"tower|condens|(dry|fluid|evaporative).?cooler|cooling.?(water|in|out)|heat.?reject", re.I
)


def _loads(kind: str, facts: Facts) -> list[Subject]:
    if not (nodes := components_of(facts, kind)):
        raise lacking(facts, kind.replace("-", " "))
    return [part_subject(node) for node in nodes]


for _kind in ("space-heating-load", "pool", "absorption-chiller", "rock-bed"):
    subjects(_kind, family="component")(partial(_loads, _kind))
stated(
    "heating_water_temperature",
    "space-heating-load",
    "water_temperature",
    TEMPERATURE,
    "design water temperature",
)
stated(
    "generator_temperature",
    "absorption-chiller",
    "generator_temperature",
    TEMPERATURE,
    "generator's least temperature",
)


@measure(
    "system", VOLUME_PER_AREA, "storage per collector area", "volume", "area", "least_volume", "most_volume"
)
def heating_storage_per_area(facts: Facts, system: System) -> Reading:
    return storage_per_area(facts, system)


@measure(DESIGN, ANGLE, "array's azimuth")
def heating_azimuth(facts: Facts) -> Reading:
    return array_azimuth(facts)


@measure(DESIGN, ANGLE, "tilt less the latitude")
def heating_tilt_over_latitude(facts: Facts) -> Reading:
    tilt = array_tilt(facts)
    return Reading(float(tilt.value or 0) - abs(facts.latitude), line=tilt.line)


def _backups_of(facts: Facts, load: Node) -> list[Node]:
    """List the heaters in a load's own circuit, and those that stand apart from the piping, as a furnace does."""
    piped_ports(facts, load)
    circuit = load_circuit(load)
    return [
        node
        for node in components_of(facts, "backup-heater")
        if node in circuit or getattr(node.component, "serves", None) == load.tag
    ]


def _heats_storage(facts: Facts, heater: Node) -> bool:
    """Tell whether a heater's flow must pass a solar store or a bank.

    It need not where it has a circuit of its own, which a valve or a stopped pump parts from the store.
    """

    def is_solar(node: Node) -> bool:
        return node.kind in ("bank", "rock-bed") or (is_tank(node) and facts.network.is_solar(node))

    def onward(way: Direction, stop: Callable[[Node], bool] = lambda node: False) -> list[Node]:
        steps = list(
            walk([heater], stop=lambda node: is_solar(node) or stop(node), along=is_live, direction=way)
        )
        require_real(link for link, _ in steps)
        return reached(steps)

    if facts.network.likely_type.uses_air:  # the rooms take the heat, and their air is cool again
        return any(map(is_solar, onward("downstream", lambda node: node.part.load)))
    own = {node for node in {*onward("downstream")} & {*onward("upstream")} if not is_solar(node)}
    if heater not in own:
        return any(map(is_solar, onward("downstream")))
    driven = any(node.kind == "pump" for node in own)

    def parts(node: Node) -> bool:
        return driven and node not in own and node.kind in ("three-way-valve", "solenoid-valve", "pump")

    return all(any(map(is_solar, onward(way, parts))) for way in ("downstream", "upstream"))


@measure("space-heating-load", "flag", "place of a backup that cannot heat the solar store", "fault")
def heating_backup_suits(facts: Facts, load: Node) -> Reading:
    if not (heaters := _backups_of(facts, load)):
        return Reading(False, {"fault": f"{load.tag} has no backup heater"})
    warming = [heater for heater in heaters if _heats_storage(facts, heater)]
    after = reached(walk([load], stop=is_tank, along=is_live, direction="downstream"))
    if warming and all(heater in after for heater in warming) and not facts.network.likely_type.uses_air:
        raise UndecidableError(
            f"{listed(tags_of(warming))} follows the solar coil, in the pipe back to the tank. Confirm that it heats "
            "the rooms and not that water."
        )
    return Reading(not warming, {"fault": f"{listed(tags_of(warming))} sends its heat on to the solar store"})


@measure("space-heating-load", HEAT_RATE, "backup's output")
def heating_backup_capacity(facts: Facts, load: Node) -> float:
    if not (heaters := _backups_of(facts, load)):
        raise NotApplicableError(f"{load.tag} has no backup heater.")
    return float(sum(heater.stated("capacity") for heater in heaters))


stated("heating_load_capacity", "space-heating-load", "capacity", HEAT_RATE, "heating load")


@subjects("load-circuit")
def _circuits(facts: Facts) -> Iterator[Subject]:
    """List each body of liquid that holds a tank, a load or a pump, but for the collector loop's own."""
    network, seen = facts.piping, set[Node]()
    seen.update(node for loop in network.collector_loops if loop.separate_fluid for node in loop.wetted_nodes)
    for start in network.nodes:
        if start not in seen and start.pipes and (is_tank(start) or start.part.load or start.kind == "pump"):
            nodes = [start, *reached(walk([start]))]
            seen.update(nodes)
            yield Subject(f"circuit of {start.tag}", start.line, nodes, [start.tag])


@measure("load-circuit", "flag", "room for the circuit's water to expand")
def circuit_can_expand(facts: Facts, nodes: list[Node]) -> bool:
    require_real(link for node in nodes for link in node.links)

    def gives_room(node: Node) -> bool:
        is_open = getattr(node.component, "vented", None) or _is_tower(node)
        return bool(is_open) or node.kind in ("expansion-tank", "drainback-tank", "pool", "cold-water-supply")

    return any(map(gives_room, nodes))


def _is_tower(node: Node) -> bool:
    return node.kind == "equipment" and bool(_TOWER.search(node.stated_name))


def _is_level(facts: Facts) -> bool:
    return float(array_tilt(facts).value or 0) <= _LEVEL


def _azimuth(facts: Facts) -> float:
    return float(array_azimuth(facts).value or 0)


@measure("pool", RATIO, "collector area over the pool's surface")
def pool_area_ratio(facts: Facts, pool: Node) -> float:
    return float(facts.collector_area() / sum(each.stated("area") for each in components_of(facts, "pool")))


@measure("pool", RATIO, "area of level or west-facing collector over the pool's surface")
def poorly_facing_pool_area_ratio(facts: Facts, pool: Node) -> float:
    if not _is_level(facts) and _azimuth(facts) < _WEST:
        raise NotApplicableError("The array is tilted towards the equator.")
    return pool_area_ratio(facts, pool)


@measure(DESIGN, ANGLE, "array's azimuth")
def pool_azimuth(facts: Facts) -> Reading:
    if _is_level(facts):
        raise NotApplicableError("The array is level.")
    return array_azimuth(facts)


@measure("pool", ANGLE, "tilt less the best for the pool's season", "best")
def pool_tilt_from_best(facts: Facts, pool: Node) -> Reading:
    if _is_level(facts):
        raise NotApplicableError("The array is level.")
    over = float(array_tilt(facts).value or 0) - abs(facts.latitude)
    suits_none = abs(over) > 2 * _SEASONS["winter"] and getattr(pool.component, "season", None) is None
    best = math.copysign(_SEASONS["winter"], over) if suits_none else _SEASONS[pool.stated("season")]
    return Reading(over - best, {"best": facts.show(abs(facts.latitude) + best, ANGLE)})


@measure(
    "collector-loop", "flag", "place of the filter before the banks, and of a bypass round them", "fault"
)
def pool_loop_is_in_order(facts: Facts, loop: Loop) -> Reading:
    if not (pools := [node for node in loop.nodes if node.kind == "pool"]):
        raise NotApplicableError("The pool's water does not pass through the banks.")
    unfiltered = reached(loop.follow(pools, lambda node: node.kind in ("filter", "bank", "pool")))
    round_banks = reached(loop.follow(pools, lambda node: node.kind in ("bank", "pool")))
    faults = {
        "water can reach the banks without passing a filter": tags_of(unfiltered, "bank"),
        "no valve can send the water round the banks": not set(pools) & set(round_banks),
    }
    found = [text for text, is_so in faults.items() if is_so]
    return Reading(not found, {"fault": listed(found)})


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
    gain = need(collector.intercept, "collector.intercept") * _BRIGHT_SUN
    gain -= need(collector.slope, "collector.slope") * (inlet - _SUMMER_AIR)
    liquid = loop_liquid(facts.design.fluid, loop.separate_fluid)
    area = facts.collector_area(tags_of(loop.nodes, "bank"))
    return float(inlet + max(gain, 0.0) * area / (loop.known_flow() * liquid.density * liquid.specific_heat))


@measure("collector-loop", TEMPERATURE, "boiling point at the top of the loop")
def boiling_point_at_top(facts: Facts, loop: Loop) -> float:
    """Of water, by Antoine's equation. Glycol boils a little later, and an unsealed loop is at the air's pressure."""
    levels, pressure = levels_of(loop), ATMOSPHERE
    if loop.separate_fluid and loop.expansion_tanks:
        pressure += max(0.0, sealed_zone(facts.design, loop).standing(max(levels, key=levels.__getitem__)))
    return 1810.94 / (8.14019 - math.log10(pressure / 133.322)) - 244.485


@measure("absorption-chiller", "flag", "presence of a cooling water circuit")
def chiller_rejects_heat(facts: Facts, chiller: Node) -> bool:
    if getattr(chiller.component, "air_cooled", None):
        raise NotApplicableError(f"{chiller.tag} is cooled by air.")
    ports = [port for port in piped_ports(facts, chiller) if _TOWER.search(str(port.port))]
    towers = [node for node in facts.network.nodes if _is_tower(node)]
    if any(tags_of(reached(walk([node])), "pump") for node in [*ports, *towers]):
        return True
    if unpiped := [node for node in towers if not node.pipes]:
        raise MissingFactError(f"runs (the piping of {unpiped[0].tag})")
    if unnamed := [node for node in components_of(facts, "equipment") if not _is_tower(node) and node.pipes]:
        raise MissingFactError(f"components.{unnamed[0].tag}.name (if it is the cooling tower)")
    return False


@measure("absorption-chiller", "flag", "parting of the backup's water from the solar tank", "tags")
def chiller_backup_is_apart(facts: Facts, chiller: Node) -> Reading:
    if not (heaters := _backups_of(facts, chiller)):
        raise NotApplicableError(f"{chiller.tag} has no backup heater.")
    return pointing_at([heater for heater in heaters if _heats_storage(facts, heater)])


@measure("storage-tank", "flag", "place of the tank outside the cooled space")
def tank_is_outside_cooled_space(facts: Facts, tank: Node) -> bool:
    return tank.stated("location") != "indoor" or not tank.stated("in_cooled_space")


@measure(DESIGN, RATIO, "cooling for each unit of electricity", "cooling", "electricity")
def chiller_electric_cop(facts: Facts) -> Reading:
    need(facts.design.runs, "runs")
    cooling = sum(each.stated("capacity") for each in components_of(facts, "absorption-chiller"))
    running = [each for each in components_of(facts, "pump") if not getattr(each.component, "standby", False)]
    towers = filter(_is_tower, components_of(facts, "equipment"))
    if not (electricity := sum(each.stated("power") for each in [*running, *towers])):
        raise AbsentError("pump")
    details = {"cooling": facts.show(cooling, HEAT_RATE), "electricity": facts.show(electricity, HEAT_RATE)}
    return Reading(cooling / electricity, details)


@measure(DESIGN, TEMPERATURE, "night sky's temperature in midsummer")
def night_sky_temperature(facts: Facts) -> float:
    from preheat.thermal.night_sky import summer_night_sky

    return summer_night_sky(need(facts.weather, "site.weather (a file with dew points)"))
