"""Measures of how tanks are joined to the cold water, the backup heater and the load."""

from collections.abc import Callable, Iterable

from preheat.checker.measure import AbsentError, Reading, UndecidableError, measure
from preheat.checker.measures.drawn import piped_ports
from preheat.checker.measures.subjects import components_of, pointing_at
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.domestic import domestic_walk
from preheat.network.parts import Node, tags_of
from preheat.network.systems import System
from preheat.network.walks import Direction, is_equipment, is_live, is_tank, reached, walk

_BOTH_WAYS: tuple[Direction, ...] = ("upstream", "downstream")


def hot_water_loads(facts: Facts) -> list[Node]:
    return components_of(facts, "hot-water-load") or components_of(facts, "fixture")


def _tank_ports_by_service(facts: Facts) -> dict[str, list[Node]]:
    """The tank ports that each service comes to first."""
    network = facts.network
    supplies, loads = components_of(facts, "cold-water-supply"), hot_water_loads(facts)
    heaters = [(loop, loop.banks or loop.exchangers) for loop in network.loops if not loop.separate_fluid]
    found = {
        "cold water": reached(domestic_walk(network, supplies, "downstream", is_equipment)),
        "hot water": reached(domestic_walk(network, loads, "upstream", is_tank)),
        "solar draw": [
            node
            for loop, links in heaters
            for _, node in loop.follow((link.start for link in links), is_tank, "upstream")
        ],
        "solar return": [
            node for loop, links in heaters for _, node in loop.follow((link.end for link in links), is_tank)
        ],
    }
    return {service: list(filter(is_tank, nodes)) for service, nodes in found.items()}


_RIGHT_PORTS = {"cold water": "bottom", "solar draw": "bottom", "solar return": "top", "hot water": "top"}


@measure("storage-tank", "flag", "stratified piping of the tank", "services", "moves")
def tank_ports_suit(facts: Facts, tank: Node) -> Reading:
    ports = piped_ports(facts, tank)
    by_service = facts.once(_tank_ports_by_service, facts)
    wrong = {
        service: port
        for service, right in _RIGHT_PORTS.items()
        for port in by_service[service]
        if port in ports and port.port != right
    }
    details = {
        "services": listed(f"the {service} is at {port.name}" for service, port in wrong.items()),
        "moves": listed(f"the {service} to {tank.tag}.{_RIGHT_PORTS[service]}" for service in wrong),
    }
    return Reading(not wrong, details)


@measure("storage-tank", "flag", "piping of the tank to cold water, solar heat and the load", "lacks")
def tank_is_served(facts: Facts, tank: Node) -> Reading:
    ports, network = piped_ports(facts, tank), facts.network

    def reaches_tank(starts: list[Node], direction: Direction) -> bool:
        steps = domestic_walk(network, starts, direction, lambda node: node.is_end)
        return any(node in ports for _, node in steps)

    served = {
        "a cold water supply": reaches_tank(components_of(facts, "cold-water-supply"), "downstream"),
        "a solar loop": any(tank.tag in system.tanks and system.loops for system in network.systems),
        "a hot water load": reaches_tank(hot_water_loads(facts), "upstream"),
    }
    if any(node.part.load for node in network.nodes) and not hot_water_loads(facts):
        served = {
            "a solar loop": served["a solar loop"],
            "a load": any(node.part.load for node in reached(walk(ports, stop=is_tank))),
        }
    if not any(link.load_coil for link in network.links):
        served |= {f"anything at its {port.port}": any(map(is_live, port.pipes)) for port in ports}
    return Reading(
        all(served.values()), {"lacks": listed((name for name, holds in served.items() if not holds), "or")}
    )


@measure("system", "flag", "place of the backup heater between the tanks and the load", "heaters")
def backup_heater_in_series(facts: Facts, system: System) -> Reading:
    network, loads = facts.piping, hot_water_loads(facts)
    holders = system.tanks if network.likely_type.looped else system.banks
    if not holders:
        raise AbsentError("storage tank")
    ports = [port for tag in holders for port in network.ports[tag].values()]

    def onward(starts: Iterable[Node], stop: Callable[[Node], bool]) -> list[Node]:
        steps = list(domestic_walk(network, starts, "downstream", stop))
        require_real(link for link, _ in steps)
        return reached(steps)

    def is_heater(node: Node) -> bool:
        return node.kind == "backup-heater" or node.tag in network.backup_tanks

    unheated = onward(ports, is_heater)
    heaters = [
        node for node in unheated if is_heater(node) and set(onward([node], lambda node: False)) & set(loads)
    ]
    missed = [load for load in loads if load in unheated]
    if heaters and missed and _bypass_has_valve(facts, heaters, missed):
        raise UndecidableError(
            f"A valved bypass leads round {listed(tags_of(heaters))}. Confirm that it is normally shut."
        )
    all_heaters = components_of(facts, "backup-heater")
    return Reading(
        bool(heaters) and not missed,
        {"heaters": listed(tags_of(heaters))},
        [*system.tanks, *tags_of(all_heaters)],
    )


def _bypass_has_valve(facts: Facts, heaters: list[Node], loads: list[Node]) -> bool:
    """Whether valves that the heaters' own water does not pass can shut every way round them."""
    network = facts.network
    in_line = {
        node
        for direction in _BOTH_WAYS
        for _, node in domestic_walk(network, heaters, direction, lambda node: False)
    }

    def stops(node: Node) -> bool:
        return node in heaters or (node.shuts and node not in in_line and not node.normally_open)

    return not any(is_tank(node) for _, node in domestic_walk(network, loads, "upstream", stops))


@measure("mixing-valve", "flag", "freedom of the cold leg from fixtures", "tags")
def cold_leg_is_clear(facts: Facts, valve: Node) -> Reading:
    """The leg runs from the valve back to where the tanks' supply parts from it, and on to the tanks."""
    network = facts.network
    piped_ports(facts, valve)
    cold = network.node(valve.tag, "cold")
    feed = [
        cold.pipes[0].start,
        *reached(domestic_walk(network, [cold.pipes[0].start], "upstream", is_equipment)),
    ]
    tanks = [
        node
        for node in reached(domestic_walk(network, [valve], "upstream", lambda node: node.is_end))
        if is_tank(node)
    ]
    to_tanks = reached(domestic_walk(network, tanks, "upstream", is_equipment))
    leg = [node for node in set(feed) ^ set(to_tanks) if node.kind in ("tee", "fixture")]
    branches = reached(domestic_walk(network, leg, "downstream", is_equipment))
    fixtures = {node for node in [*leg, *branches] if node.kind == "fixture"}
    return pointing_at([node for node in components_of(facts, "fixture") if node in fixtures])
