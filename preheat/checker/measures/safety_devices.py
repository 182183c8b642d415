"""Measures of whether each expansion tank, relief valve and mixing valve can do its job."""

from preheat.checker.measure import AbsentError, NotApplicableError, Reading, measure
from preheat.checker.measures.drawn import ask_positions, piped_ports
from preheat.checker.measures.subjects import components_of, pointing_at, solar_fittings
from preheat.geometry.banks import collector_count
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.loop import Loop
from preheat.network.parts import Node, legs_of, tags_of
from preheat.network.reach import spread, way_to
from preheat.network.walks import is_tank, reached, walk
from preheat.schema.fields import NONE
from preheat.schema.units import PERCENT, VOLUME


@measure("collector-loop", "flag", "open way between the banks and the expansion tank", "tags", "tank")
def expansion_tank_is_reached(facts: Facts, loop: Loop) -> Reading:
    """Boiling drives the fluid out of each bank, and cooling must draw it back."""
    tanks = loop.expansion_tanks
    if not tanks:
        raise AbsentError("expansion tank")
    both_ways = spread(tanks).keys() & spread(tanks, towards=True).keys()
    cut_off = [bank.start for bank in loop.banks if bank.start not in both_ways]
    return pointing_at(cut_off, tank=listed(tags_of(tanks)))


def ends_expansion(node: Node) -> bool:
    """Tell whether a tank's water can expand no further than this."""
    return node.is_end or node.kind == "mixing-valve"


@measure("storage-tank", "flag", "room for the tank's water to expand", "valves", "into")
def tank_water_can_expand(facts: Facts, tank: Node) -> Reading:
    ports = piped_ports(facts, tank)
    if getattr(tank.component, "vented", None):
        raise NotApplicableError(f"{tank.tag} is open to the air.")
    found = spread(ports, ends_expansion)
    rooms = [node for node in found if node.kind in ("expansion-tank", "cold-water-supply")]
    feeds = spread(ports, ends_expansion, towards=True)
    mains = [node for node in feeds if node.kind == "cold-water-supply"]
    if not mains:
        raise NotApplicableError(f"No mains feed {tank.tag}.")
    way = way_to(mains[0], feeds, ports)
    require_real(way if not rooms else way_to(rooms[0], found, ports))
    valves = tags_of(link.start for link in way if link.start.part.one_way)
    return Reading(
        bool(rooms), {"valves": listed(valves), "into": listed(tags_of(rooms), "or")}, [tank.tag, *valves]
    )


@measure("collector-loop", "flag", "absence of temperature relief valves from the loop", "tags")
def loop_reliefs_ignore_heat(facts: Facts, loop: Loop) -> Reading:
    """A drainback tank has its own, and so has a direct system's tank, perhaps in the pipe beside it."""
    reservoir = [node for node in loop.wetted_nodes if node.kind == "drainback-tank"]
    its_own = spread(reservoir, lambda node: node.closable or node.is_major)
    nodes = [node for node in loop.wetted_nodes if node not in its_own]
    if not loop.separate_fluid:
        nodes = list(spread(loop.bank_corners, lambda node: node.closable or is_tank(node)))
    return pointing_at([node for node in nodes if node.part.senses_temperature])


@measure("design", "flag", "freedom of each relief valve's discharge from valves", "tags")
def relief_discharges_are_clear(facts: Facts) -> Reading:
    reliefs = [node for node in facts.piping.fittings if node.part.relieves]
    piped = reached(walk(reliefs, along=lambda link: link.discharge, direction="downstream"))
    if not piped:
        raise NotApplicableError("No relief valve's discharge is piped.")
    return pointing_at([node for node in piped if node.closable])


@measure("collector-loop", PERCENT, "catch tank's share of what the collectors hold", "tags", "room", "held")
def catch_tank_share(facts: Facts, loop: Loop) -> Reading:
    tanks = [node for node in loop.wetted_nodes if node.kind == "catch-tank"]
    rooms, each = [getattr(tank.component, "volume", None) for tank in tanks], facts.design.collector.volume
    if not tanks or not all(rooms) or each is None:
        raise NotApplicableError("No catch tank of a stated size is piped to the loop.")
    room = sum(filter(None, rooms))
    held = each * sum(collector_count(facts.design, bank.start.tag) for bank in loop.banks)
    details = {
        "tags": listed(tags_of(tanks)),
        "room": facts.show(room, VOLUME),
        "held": facts.show_up(held, VOLUME),
    }
    return Reading(room / held, details, tags_of(tanks), tanks[0].line)


@measure("design", "flag", "closure of each drain and manual vent", "tags")
def drains_are_shut(facts: Facts) -> Reading:
    """A system that drains itself has valves that stand open without power."""
    network = facts.piping
    if network.likely_type.drains:
        raise NotApplicableError("The system is meant to drain.")

    def spills(node: Node) -> bool:
        own = node.fitting
        if own is None or own.normally != "open" or own.operation == "automatic":
            return False
        return node.kind == "drain" or (node.part.vents and own.operation == "manual")

    flowing = [node for node in network.nodes if node.live_links]
    wet = [*flowing, *spread(flowing, lambda node: node.closable and not node.normally_open)]
    found = [node for node in wet if spills(node) or node.kind == "catch-tank"]
    require_real([link for node in found for link in node.links] or network.links)
    return pointing_at(found)


@measure("design", "flag", "presence of the floor drain that relief valves discharge to", "tags")
def floor_drain_exists(facts: Facts) -> Reading:
    valves = [
        node
        for node in facts.once(solar_fittings, facts)
        if node.part.relieves
        and node.fitting
        and node.fitting.discharge
        and node.stated("discharge") == "floor-drain"
    ]
    drain = facts.design.equipment_room.floor_drain
    if not valves or drain is None:
        raise NotApplicableError(
            "The floor drain is for a person to confirm."
            if valves
            else "Nothing discharges to a floor drain."
        )
    return pointing_at(valves, holds=drain != NONE)


def _heats(node: Node) -> bool:
    return is_tank(node) or node.kind in ("backup-heater", "bank", "heat-exchanger")


def _cold_sources(facts: Facts, valve: Node) -> dict[Node, bool]:
    """Find what can send water to the cold inlet, each with whether its water is hot.

    Recirculated water counts as neither, and a tank gives nothing back to the pipe that feeds it.
    """
    inlet = facts.network.node(valve.tag, "cold")

    def ends(node: Node) -> bool:
        return _heats(node) or node.is_end or node.kind in ("pump", "mixing-valve")

    own = [link for link in inlet.links if link.kind == "passage"]
    pumps = components_of(facts, "pump")
    found = spread([inlet], ends, barred=own, running=pumps, towards=True)
    boosters = [node for node in found if node.kind == "pump" and not facts.network.is_solar(node)]
    suctions = spread(boosters, ends, barred=[found[node] for node in boosters], running=pumps, towards=True)
    require_real(found.values())
    sources = {node: False for node in [*found, *suctions] if node.part.mains}
    return sources | {
        node: True for node, link in found.items() if _heats(node) and _gives_heat(node, link.start)
    }


def _gives_heat(node: Node, written_from: Node) -> bool:
    if is_tank(node):
        return node.port == "top"
    return node is written_from and node.port not in ("hot_in", "cold_in")


@measure("mixing-valve", "flag", "supply of cold water alone to the cold port", "fault")
def mixing_valve_gets_cold(facts: Facts, valve: Node) -> Reading:
    piped_ports(facts, valve)
    sources = _cold_sources(facts, valve)
    hot = tags_of(node for node, is_hot in sources.items() if is_hot)
    fault = f"can draw hot water from {listed(hot)}" if hot else "has no open way from the cold water supply"
    line = legs_of(facts.network.node(valve.tag, "cold").pipes)[0].line
    return Reading(bool(sources) and not hot, {"fault": fault}, [valve.tag, *hot], line)


@measure("mixing-valve", "flag", "supply of hot water to the hot port")
def mixing_valve_gets_hot(facts: Facts, valve: Node) -> bool:
    piped_ports(facts, valve)
    inlet = facts.network.node(valve.tag, "hot")
    own = [link for link in inlet.links if link.kind == "passage"]
    found = spread([inlet], lambda node: _heats(node) or node.is_end, barred=own, towards=True)
    return any(_heats(node) and _gives_heat(node, link.start) for node, link in found.items())


@measure("mixing-valve", "flag", "absence of a way round the valve", "runs")
def mixing_valve_is_not_bypassed(facts: Facts, valve: Node) -> Reading:
    hot, out = (facts.piping.node(valve.tag, port) for port in ("hot", "out"))

    def ends(node: Node) -> bool:
        return node.is_end or node.kind == "mixing-valve" or _heats(node)

    def can_scald(node: Node) -> bool:
        if facts.network.is_solar(node):
            return node.kind == "bank" or node.port == "top"
        return node.port in (None, "top") and node not in fed

    fed = reached(walk([out], stop=lambda node: ends(node) or node.kind == "pump", direction="downstream"))
    heaters = [node for node in facts.network.nodes if _heats(node) and can_scald(node)]
    own = [link for link in [*hot.links, *out.links] if link.kind == "passage"]
    found = spread([out], ends, barred=own, running=components_of(facts, "pump"), towards=True)
    require_real(found.values())
    way = next((way_to(node, found, [out]) for node in heaters if node in found), [])
    legs = legs_of(link for link in way if link.leg and link.leg.start is not out)[:1]
    ask_positions(link for link in way if link.leg in legs)
    return Reading(not way, {"runs": listed(f"from {leg}" for leg in legs)}, [leg.name for leg in legs])
