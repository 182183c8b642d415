"""Measures of the building's side of the system: its water, its backup heater and what reaches the taps."""

from preheat.checker.measure import NotApplicableError, Reading, UndecidableError, measure
from preheat.checker.measures.domestic import hot_water_loads
from preheat.checker.measures.drawn import piped_ports
from preheat.checker.measures.heating import spill_temperature, water_heaters
from preheat.checker.measures.safety_devices import ends_expansion
from preheat.checker.measures.subjects import components_of, pointing_at
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.domestic import domestic_walk
from preheat.network.fluid import DESIGN_TEMPERATURE, water
from preheat.network.parts import Node, tags_of
from preheat.network.reach import spread
from preheat.network.sections import flows_to, open_reliefs
from preheat.network.walks import Direction, is_equipment, is_live, is_tank, reached, walk
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import DAY, HEAT_RATE, PERCENT, PRESSURE, TEMPERATURE, VOLUME
from preheat.thermal.load import daily_volume

_USUAL_STORAGE = 60.0  # C, where the design states no temperature
_HOTTEST_KNOWN = 99.0  # C; the fit for water's density ends at boiling
_CORRODES = ("cast-iron", "steel", "ductile-iron", "galvanized-steel")


def _stays_shut(node: Node) -> bool:
    """A solenoid valve or a three-way valve is opened by its controls."""
    return node.normally_closed and node.kind not in ("solenoid-valve", "three-way-valve")


@measure("design", "flag", "open way from the mains to the load", "tags")
def load_gets_water(facts: Facts) -> Reading:
    """One load may be valved off, as a future wing is, so long as another is served."""
    require_real(facts.piping.links)
    mains, loads = components_of(facts, "cold-water-supply"), hot_water_loads(facts)
    if not mains or not loads:
        raise NotApplicableError("No mains feed a hot water load.")
    fed = spread(mains)
    if any(load in fed for load in loads):
        return Reading(True)
    upstream = reached(walk(loads, stop=fed.__contains__, direction="upstream"))
    return pointing_at(list(filter(_stays_shut, upstream)))


@measure("design", "flag", "open way through a backup heater", "tags")
def heater_is_in_service(facts: Facts) -> Reading:
    require_real(facts.piping.links)
    heaters = [node for node in water_heaters(facts) if node.live_links]
    if not heaters:
        raise NotApplicableError("No backup heater is piped.")

    def is_open(heater: Node, way: Direction) -> bool:
        steps = walk([heater], stop=_stays_shut, along=is_live, direction=way)
        return any(is_tank(node) or node.is_end or node.kind == "bank" for _, node in steps)

    served = any(is_open(each, "upstream") and is_open(each, "downstream") for each in heaters)
    return pointing_at(heaters, holds=served)


@measure("design", "flag", "separation of each glycol feeder from the potable water", "tags")
def feeders_miss_potable_water(facts: Facts) -> Reading:
    feeders = [node for node in components_of(facts, "glycol-feeder") if node.pipes]
    if not feeders:
        raise NotApplicableError("No glycol feeder is piped.")
    return pointing_at(
        [each for each in feeders if any(node.part.outlet for node in flows_to([each], lambda node: True))]
    )


@measure("design", "flag", "fitness of each pump for fresh water", "tags")
def pumps_suit_fresh_water(facts: Facts) -> Reading:
    fresh = spread(components_of(facts, "cold-water-supply"))
    pumps = [pump for loop in facts.piping.loops for pump in loop.pumps if pump in fresh]
    materials = {pump: own for pump in pumps if (own := getattr(pump.component, "material", None))}
    if not materials:
        raise NotApplicableError("No pump in fresh water states its material.")
    return pointing_at([pump for pump in materials if pump.stated("material") in _CORRODES])


def _closed_behind(facts: Facts, tank: Node) -> tuple[list[Node], list[Node]]:
    """Give a tank's expansion tanks and all that is open to it, where a valve keeps it from the mains."""
    ports = piped_ports(facts, tank)
    found = [*ports, *spread(ports, ends_expansion)]
    vessels = [node for node in found if node.kind == "expansion-tank"]
    is_closed = vessels and not any(node.kind == "cold-water-supply" for node in found)
    if not is_closed or ports[0] not in spread(components_of(facts, "cold-water-supply")):
        raise NotApplicableError(f"{tank.tag} does not depend on an expansion tank.")
    return vessels, found


@measure("storage-tank", PERCENT, "share of the water's growth that has room", "tags", "room", "growth", "to")
def potable_expansion_share(facts: Facts, tank: Node) -> Reading:
    vessels, found = _closed_behind(facts, tank)
    rooms = [
        getattr(each.component, "acceptance_volume", None) or getattr(each.component, "volume", None)
        for each in vessels
    ]
    tanks = {node.tag: getattr(node.component, "volume", None) or 0.0 for node in found if is_tank(node)}
    if not all(rooms) or not tanks[tank.tag]:
        raise NotApplicableError(f"The sizes of {tank.tag} and {listed(tags_of(vessels))} are not all given.")
    hot = getattr(tank.component, "high_limit", None) or _USUAL_STORAGE
    hot = min(max(hot, _USUAL_STORAGE), _HOTTEST_KNOWN)
    room, growth = sum(filter(None, rooms)), sum(tanks.values()) * (water().density / water(hot).density - 1)
    details = {
        "tags": listed(tags_of(vessels)),
        "room": facts.show(room, VOLUME),
        "growth": facts.show_up(growth, VOLUME),
        "to": facts.show(hot, TEMPERATURE),
    }
    return Reading(room / growth, details, tags_of(vessels), vessels[0].line)


@measure("storage-tank", PERCENT, "precharge's share of the relief setting", "tags", "precharge", "setting")
def potable_precharge_share(facts: Facts, tank: Node) -> Reading:
    vessels, found = _closed_behind(facts, tank)
    settings = [node.fitting.set_pressure for node in found if node.fitting and node.part.relieves]
    precharges = [getattr(each.component, "precharge", None) for each in vessels]
    if not any(settings) or not all(precharges):
        raise NotApplicableError("The precharge and the relief setting are not both given.")
    precharge, setting = min(filter(None, precharges)), min(filter(None, settings))
    details = {
        "tags": listed(tags_of(vessels)),
        "precharge": facts.show(precharge, PRESSURE),
        "setting": facts.show(setting, PRESSURE),
    }
    return Reading(precharge / setting, details, tags_of(vessels), vessels[0].line)


@measure("backup-heater", TEMPERATURE, "heater's setting")
def heater_setting(facts: Facts, heater: Node) -> Reading:
    setting = getattr(heater.component, "set_temperature", None)
    if setting is None:
        raise NotApplicableError(f"{heater.tag} states no setting.")
    return Reading(setting, line=facts.line("components", heater.tag, "set_temperature"))


@measure("backup-heater", TEMPERATURE, "temperature at which the heater spills or boils", "what")
def heater_spill_temperature(facts: Facts, heater: Node) -> Reading:
    valves = open_reliefs([heater], stop=is_equipment)
    return spill_temperature([each for each in valves if each.fitting and each.fitting.set_temperature])


@measure("design", "flag", "presence of a relief valve on the backup's water", "tags")
def backup_water_has_relief(facts: Facts) -> Reading:
    """A packaged heater has its own, which drawings often leave out. A bare tank has not."""
    network = facts.piping
    require_real(network.links)
    tanks = [network.node(tag, "top") for tag in sorted(network.backup_tanks)]
    bare = [
        tank
        for tank in tanks
        if getattr(tank.component, "top", None) is not None
        and not getattr(tank.component, "vented", None)
        and not open_reliefs([tank])
    ]
    heaters = [node for node in water_heaters(facts) if node.live_links]
    trapped = [
        heater
        for heater in heaters
        if not any(
            node.part.relieves or node.is_end for node in flows_to([heater], lambda node: not node.closable)
        )
    ]
    if trapped and not bare:
        raise UndecidableError(
            f"Valves can shut {listed(tags_of(trapped))} off from every relief valve that is shown. "
            "Confirm that it has its own."
        )
    if not tanks and not heaters:
        raise NotApplicableError("No backup heater is piped.")
    return pointing_at(bare)


@measure("design", PERCENT, "backup's output as a share of the mean load", "tags", "output", "load")
def backup_capacity_share(facts: Facts) -> Reading:
    heaters = water_heaters(facts)
    outputs = [getattr(node.component, "capacity", None) for node in heaters]
    hot = facts.design.load.delivery_temperature
    try:
        volume = daily_volume(facts.design.load)
    except MissingFactError:
        volume = 0.0
    if not heaters or not all(outputs) or hot is None or hot <= DESIGN_TEMPERATURE or not volume:
        raise NotApplicableError("The heaters' output and the load are not both given.")
    load = volume * water().density * water().specific_heat * (hot - DESIGN_TEMPERATURE) / DAY
    output, tags = sum(filter(None, outputs)), tags_of(heaters)
    details = {
        "tags": listed(tags),
        "output": facts.show(output, HEAT_RATE),
        "load": facts.show(load, HEAT_RATE),
    }
    return Reading(output / load, details, tags, heaters[0].line)


def _after(facts: Facts, valve: Node, heated: bool = True) -> list[Node]:
    """List what a mixing valve's water reaches before it is mixed again, or else before it is heated."""

    def ends(node: Node) -> bool:
        return node.kind == "mixing-valve" or (not heated and node.kind == "backup-heater")

    return reached(domestic_walk(facts.network, [facts.network.node(valve.tag, "out")], "downstream", ends))


@measure("mixing-valve", "flag", "supply of the taps by this valve")
def mixing_valve_is_last(facts: Facts, valve: Node) -> bool:
    if not facts.network.piped or facts.has_assumed_runs:
        return True
    onward = _after(facts, valve)
    return any(node.part.outlet for node in onward) or not any(node.port == "hot" for node in onward)


@measure("mixing-valve", TEMPERATURE, "setting of the heater that follows the valve", "tags")
def reheat_temperature(facts: Facts, valve: Node) -> Reading:
    """A booster heater for one branch, such as a dishwasher's, is meant to be hot."""
    onward = _after(facts, valve, heated=False) if facts.network.piped and not facts.has_assumed_runs else []
    heaters = [node for node in onward if node.kind == "backup-heater"]
    usual = facts.design.load.delivery_temperature
    settings = list(
        filter(None, (getattr(each.component, "set_temperature", None) or usual for each in heaters))
    )
    if not settings or any(node.part.outlet for node in onward):
        raise NotApplicableError(f"No heater lies between {valve.tag} and all its taps.")
    return Reading(max(settings), {"tags": listed(tags_of(heaters))}, tags_of(heaters), heaters[0].line)
