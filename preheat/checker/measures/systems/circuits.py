"""Measures of the circuits that take heat from the store to a load."""

from preheat.checker.measure import NotApplicableError, Subject, measure, subjects
from preheat.checker.measures.drawn import piped_ports
from preheat.checker.measures.subjects import components_of, part_subject
from preheat.model.facts import Facts
from preheat.network.assumed import require_real
from preheat.network.parts import Node, tags_of
from preheat.network.sections import open_reliefs
from preheat.network.walks import is_live, is_tank, reached, walk


@subjects("heat-load", family="component")
def _heat_loads(facts: Facts) -> list[Subject]:
    kinds = ("space-heating-load", "absorption-chiller")
    return [part_subject(node) for kind in kinds for node in components_of(facts, kind)]


@measure("heat-load", "flag", "way for solar heat to the load")
def solar_heat_reaches_load(facts: Facts, load: Node) -> bool:
    """Heat comes down the pipes, and across any exchanger, chiller or other equipment on the way."""
    network = facts.network
    starts, seen = list(piped_ports(facts, load)), {load.tag}
    while starts:
        steps = list(walk(starts, stop=is_tank, along=is_live, direction="upstream"))
        require_real(link for link, _ in steps)
        nodes = reached(steps)
        in_tank = (
            link.dead_end for tag in tags_of(nodes, "heat-exchanger") for link in network.passages[tag]
        )
        if any(in_tank) or any(
            node.kind == "bank" or (is_tank(node) and network.is_solar(node)) for node in nodes
        ):
            return True
        crossed = {node.tag for node in nodes if node.port and node.kind != "three-way-valve"} - seen
        seen |= crossed
        starts = [port for tag in sorted(crossed) for port in network.ports[tag].values()]
    return False


@measure("heat-load", "flag", "presence of a pump in the load's circuit")
def load_is_pumped(facts: Facts, load: Node) -> bool:
    ports = piped_ports(facts, load)
    ways = (walk(ports, stop=is_tank, along=is_live, direction=way) for way in ("upstream", "downstream"))
    return any(node.kind == "pump" for steps in ways for _, node in steps)


@subjects("water-coil", family="component")
def _water_coils(facts: Facts) -> list[Subject]:
    """List the exchangers that `exchanger-relief` leaves out: those on the load's side, or in a duct."""
    network = facts.piping
    return [
        part_subject(node)
        for node in components_of(facts, "heat-exchanger")
        if network.likely_type.uses_air or any(link.load_coil for link in network.passages[node.tag])
    ]


@measure("water-coil", "flag", "relief of the water that valves can shut in")
def coil_is_relieved(facts: Facts, coil: Node) -> bool:
    ports = [facts.network.node(coil.tag, port) for port in ("cold_in", "cold_out")]
    steps = list(walk(ports, stop=lambda node: node.closable or is_tank(node)))
    require_real(link for link, _ in steps)
    if any(is_tank(node) or node.kind in ("expansion-tank", "pool") for _, node in steps):
        raise NotApplicableError(f"No valve can shut {coil.tag} in.")
    return bool(open_reliefs(ports))
