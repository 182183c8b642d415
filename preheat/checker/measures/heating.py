"""Measures of whether the sun's heat gets to the load, and of the settings that govern it."""

from collections.abc import Callable

from preheat.checker.measure import AbsentError, NotApplicableError, Reading, measure
from preheat.checker.measures.drawn import ask_positions
from preheat.checker.measures.subjects import components_of, lacking
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.domestic import domestic_walk
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node, legs_of, tags_of
from preheat.network.reach import spread, unset_valves, way_to
from preheat.network.scope import load_circuit
from preheat.network.sections import open_reliefs
from preheat.network.systems import System
from preheat.network.walks import is_equipment, is_live, is_tank, reached, walk
from preheat.schema.components import StorageTank
from preheat.schema.files.errors import need
from preheat.schema.units import COUNT, HEAT_RATE, PERCENT, TEMPERATURE, TEMPERATURE_DIFFERENCE
from preheat.thermal.load import daily_volume

BRIGHT_SUN = 1000.0  # W/m2


def _tank_ports(facts: Facts, system: System) -> list[Node]:
    network = facts.piping
    if not system.tanks:
        raise AbsentError("storage tank")
    return [port for tag in system.tanks for port in network.ports[tag].values()]


def _is_heater(facts: Facts, node: Node) -> bool:
    return node.kind == "backup-heater" or node.tag in facts.network.backup_tanks


def water_heaters(facts: Facts) -> list[Node]:
    """List the backup heaters, but for those that back up another load."""
    others = {node for load in facts.network.nodes if load.part.load for node in load_circuit(load)}
    return [node for node in components_of(facts, "backup-heater") if node not in others]


def _hot_side(facts: Facts, system: System) -> dict[Node, Link]:
    """Find the piping that a draw passes from the tops of the tanks to the outlets."""
    network = facts.network
    tops = [port for port in _tank_ports(facts, system) if port.port == "top"]
    outlets = [node for node in network.nodes if node.part.outlet]

    def is_solar_tank(node: Node) -> bool:
        return node.tag in system.tanks

    after = {node: link for link, node in domestic_walk(network, tops, "downstream", is_solar_tank)}
    before = set(reached(domestic_walk(network, outlets, "upstream", is_solar_tank)))
    return {node: link for node, link in after.items() if node in before and not is_solar_tank(node)}


def _way_round(
    facts: Facts, starts: list[Node], ends: Callable[[Node], bool], targets: set[Node], usual: set[Link]
) -> Reading:
    """Look for an open way from `starts` to `targets`. A valve off the `usual` links may be a closed one."""
    pumps = components_of(facts, "pump")
    in_line = {node for link in usual for node in (link.start, link.end)}
    shut = set(unset_valves(facts.network.links)) - {node for node in in_line if node.port is None}
    shut = {node for node in shut if node.kind != "balancing-valve"}  # it is there to pass a flow

    def search(valves: set[Node]) -> list[Link]:
        found = spread(starts, lambda node: ends(node) or node in valves or node in targets, running=pumps)
        require_real(found.values())
        return next((way_to(node, found, starts) for node in found if node in targets), [])

    way = search(shut)
    if not way and (way := search(set())):
        ask_positions(link for link in way if link not in usual)
    legs = legs_of(link for link in way if link not in usual) or legs_of(way)[-1:]
    details = {"runs": listed((f"from {leg}" for leg in legs), most=3)}
    return Reading(not way, details, [leg.name for leg in legs], legs[0].line if legs else None)


def _ends_domestic(facts: Facts, node: Node) -> bool:
    in_loop = node.is_major and any(map(facts.network.loop_of, node.links))
    return node.is_end or node.kind in ("mixing-valve", "heat-exchanger") or in_loop


@measure("system", "flag", "absence of a way for cold water round the solar storage", "runs")
def storage_is_not_bypassed(facts: Facts, system: System) -> Reading:
    network, ports = facts.network, _tank_ports(facts, system)
    mains = components_of(facts, "cold-water-supply")
    feed = domestic_walk(network, ports, "upstream", is_equipment)
    usual = {link for link, _ in feed} | {
        link for valve in components_of(facts, "mixing-valve") for link in _cold_leg(facts, valve)
    }
    hot = {node for node in _hot_side(facts, system) if not node.is_end and node.port != "out"}

    def ends(node: Node) -> bool:
        return _ends_domestic(facts, node) or (is_tank(node) and node.tag not in network.backup_tanks)

    return _way_round(facts, mains, ends, hot, usual)


def _cold_leg(facts: Facts, valve: Node) -> list[Link]:
    cold = facts.network.node(valve.tag, "cold")
    return [link for link, _ in walk([cold], stop=is_equipment, along=is_live, direction="upstream")]


@measure("system", "flag", "absence of a way for preheated water round the backup heater", "runs")
def heater_is_not_bypassed(facts: Facts, system: System) -> Reading:
    """This finds the pipes that are written against the draw. `backup-heater` judges the others."""
    network, ports = facts.network, _tank_ports(facts, system)
    unheated = list(domestic_walk(network, ports, "downstream", lambda node: _is_heater(facts, node)))
    heaters = [node for _, node in unheated if _is_heater(facts, node)]
    if not heaters or any(node.part.outlet for _, node in unheated):
        raise NotApplicableError("No backup heater is in series with the tank.")
    after = reached(domestic_walk(network, heaters, "downstream", lambda node: node.kind == "pump"))
    heated = set(after) & _hot_side(facts, system).keys() - {node for _, node in unheated}
    tops = [port for port in ports if port.port == "top"]

    def ends(node: Node) -> bool:
        return _ends_domestic(facts, node) or is_tank(node) or _is_heater(facts, node)

    outlets = [node for node in network.nodes if node.part.outlet]
    last = reached(domestic_walk(network, outlets, "upstream", lambda node: _is_heater(facts, node)))
    targets = {node for node in heated.intersection(last) if not _is_heater(facts, node)}
    return _way_round(facts, tops, ends, targets, {link for link, _ in unheated})


def _reaching_storage(
    facts: Facts, system: System, starts: list[Node], stop: Callable[[Node], bool]
) -> list[Node]:
    """List those of `starts` whose water goes on into a solar tank."""
    ports = set(_tank_ports(facts, system))

    def ends(node: Node) -> bool:
        return node in ports or node.normally_closed or stop(node)

    def arrives(start: Node) -> bool:
        steps = list(domestic_walk(facts.network, [start], "downstream", ends))
        require_real(link for link, _ in steps)
        return any(node in ports for _, node in steps)

    return list(filter(arrives, starts))


@measure("system", "flag", "absence of a heater ahead of the solar storage", "tags")
def no_heater_feeds_storage(facts: Facts, system: System) -> Reading:
    """A heater whose water returns only by way of the building's recirculation is not ahead of it."""
    network, heaters = facts.network, water_heaters(facts)
    ports = set(_tank_ports(facts, system))

    def serves_outlet(heater: Node) -> bool:
        return any(
            node.part.outlet for _, node in domestic_walk(network, [heater], "downstream", ports.__contains__)
        )

    ahead = [each for each in heaters if not serves_outlet(each)]
    found = _reaching_storage(facts, system, ahead, lambda node: False)
    found += _reaching_storage(facts, system, heaters, lambda node: node.kind in ("pump", "mixing-valve"))
    found += [node for loop in system.loops for node in loop.nodes if node in heaters]
    tags = tags_of(found)
    return Reading(not found, {"tags": listed(tags)}, tags, found[0].line if found else None)


@measure("system", "flag", "return of the building's recirculation after the solar storage", "tags")
def recirculation_avoids_storage(facts: Facts, system: System) -> Reading:
    network = facts.piping
    heated = reached(
        domestic_walk(
            network, water_heaters(facts), "downstream", lambda node: is_tank(node) or node.normally_closed
        )
    )
    returns = components_of(facts, "hot-water-return") + [
        node for node in heated if node.kind == "pump" and not network.is_solar(node)
    ]
    if not returns:
        raise NotApplicableError("The building has no recirculation.")
    found = _reaching_storage(
        facts, system, returns, lambda node: node.kind in ("three-way-valve", "mixing-valve", "backup-heater")
    )
    tags = tags_of(found)
    return Reading(not found, {"tags": listed(tags)}, tags, found[0].line if found else None)


@measure("design", TEMPERATURE_DIFFERENCE, "on differential less the off differential", "on", "off")
def differential_deadband(facts: Facts) -> Reading:
    controls = facts.design.controls
    if controls.on_differential is None or controls.off_differential is None:
        raise NotApplicableError("The differentials are not both given.")
    on, off = controls.on_differential, controls.off_differential
    details = {"on": facts.show(on, TEMPERATURE_DIFFERENCE), "off": facts.show(off, TEMPERATURE_DIFFERENCE)}
    return Reading(on - off, details, line=facts.line("controls", "off_differential"))


def _setting(facts: Facts, tank: Node, *fields: str) -> Reading:
    stated = {name: value for name in fields if (value := getattr(tank.component, name)) is not None}
    if not stated:
        raise NotApplicableError(f"{tank.tag} states no temperature limit.")
    name = max(stated, key=stated.__getitem__)
    return Reading(
        stated[name], {"setting": name.replace("_", " ")}, line=facts.line("components", tank.tag, name)
    )


@measure("storage-tank", TEMPERATURE, "tank's high limit", "setting")
def tank_high_limit(facts: Facts, tank: Node) -> Reading:
    return _setting(facts, tank, "high_limit")


@measure("storage-tank", TEMPERATURE, "hottest that the tank is set to run", "setting")
def tank_hottest_setting(facts: Facts, tank: Node) -> Reading:
    return _setting(facts, tank, "high_limit", "disinfection_temperature")


@measure("storage-tank", TEMPERATURE, "temperature at which the tank spills or boils", "what")
def tank_spill_temperature(facts: Facts, tank: Node) -> Reading:
    return spill_temperature(open_reliefs(facts.network.ports[tank.tag].values(), stop=is_equipment))


@measure("storage-tank", TEMPERATURE, "temperature at which the tank's relief valve opens", "what")
def tank_opening_temperature(facts: Facts, tank: Node) -> Reading:
    valves = open_reliefs(facts.network.ports[tank.tag].values(), stop=is_equipment)
    if not any(each.part.senses_temperature for each in valves):
        raise NotApplicableError(f"No relief valve of {tank.tag} opens on temperature.")
    return spill_temperature(valves)


def spill_temperature(valves: list[Node]) -> Reading:
    limits = {
        f"{each.tag} opens": each.stated("set_temperature") for each in valves if each.part.senses_temperature
    }
    what = min(limits := limits | {"water boils": 100.0}, key=limits.__getitem__)
    return Reading(limits[what], {"what": what})


def best_output(facts: Facts, loop: Loop) -> float:
    area = facts.collector_area(tags_of(loop.nodes, "bank"))
    return area * need(facts.design.collector.intercept, "collector.intercept") * BRIGHT_SUN


@measure(
    "loop-exchanger", PERCENT, "exchanger's duty as a share of the collectors' best output", "duty", "output"
)
def exchanger_capacity_share(facts: Facts, exchanger: Node) -> Reading:
    capacity = getattr(exchanger.component, "capacity", None)
    if capacity is None:
        raise NotApplicableError(f"{exchanger.tag} states no duty.")
    hot = facts.piping.passages[exchanger.tag][0]
    loop = facts.network.loop_of(hot)
    if loop is None or hot.known_flow() <= 0:
        raise NotApplicableError(f"{exchanger.tag} carries none of the collector loop's design flow.")
    output = best_output(facts, loop) * hot.known_flow() / loop.known_flow()
    details = {"duty": facts.show(capacity, HEAT_RATE), "output": facts.show(output, HEAT_RATE)}
    return Reading(
        capacity / max(output, 1.0), details, line=facts.line("components", exchanger.tag, "capacity")
    )


@measure("design", COUNT, "number of days of hot water that the solar tanks hold")
def storage_days(facts: Facts) -> Reading:
    tanks = facts.network.solar(StorageTank)
    if not tanks:
        raise lacking(facts, "storage tank")
    volume = sum(need(tank.volume, f"components.{tag}.volume") for tag, tank in tanks.items())
    return Reading(volume / daily_volume(facts.design.load), line=facts.line("load"))


@measure("mixing-valve", TEMPERATURE, "temperature that the backup heater delivers")
def backup_temperature(facts: Facts, valve: Node) -> float:
    """Take the heater's own setting where it states one, and else the load's delivery temperature."""
    upstream = reached(
        domestic_walk(facts.network, [valve], "upstream", lambda node: node.kind == "backup-heater")
    )
    settings = [
        getattr(node.component, "set_temperature", None) for node in upstream if node.kind == "backup-heater"
    ]
    hottest = max(filter(None, settings), default=facts.design.load.delivery_temperature)
    if hottest is None:
        raise NotApplicableError("Neither the heater's setting nor the delivery temperature is given.")
    return float(hottest)
