"""Measures of space heating, and the subjects of every load."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from preheat.checker.measure import (
    DESIGN,
    NotApplicableError,
    Reading,
    Subject,
    UndecidableError,
    measure,
    stated,
    subjects,
)
from preheat.checker.measures.array import array_azimuth, array_tilt
from preheat.checker.measures.drawn import piped_ports
from preheat.checker.measures.storage import storage_per_area
from preheat.checker.measures.subjects import (
    components_of,
    lacking,
    part_subject,
)
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.parts import Node, tags_of
from preheat.network.scope import load_circuit
from preheat.network.systems import System
from preheat.network.walks import Direction, is_live, is_tank, reached, walk
from preheat.schema.units import ANGLE, HEAT_RATE, TEMPERATURE, VOLUME_PER_AREA

TOWER = re.compile(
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


@measure(DESIGN, ANGLE, "tilt less the latitude", "tilt", "latitude")
def heating_tilt_over_latitude(facts: Facts) -> Reading:
    tilt = array_tilt(facts)
    angle, latitude = float(tilt.value or 0), abs(facts.latitude)
    details = {"tilt": facts.show(angle, ANGLE), "latitude": facts.show(latitude, ANGLE)}
    return Reading(angle - latitude, details, line=tilt.line)


def backups_of(facts: Facts, load: Node) -> list[Node]:
    """List the heaters in a load's own circuit, and those that serve it without pipes, as a furnace does."""
    circuit = {node for port in piped_ports(facts, load) for node in load_circuit(port)}
    return [
        node
        for node in components_of(facts, "backup-heater")
        if node in circuit or getattr(node.component, "serves", None) == load.tag
    ]


def heats_storage(facts: Facts, heater: Node) -> bool:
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
    if not (heaters := backups_of(facts, load)):
        return Reading(False, {"fault": f"{load.tag} has no backup heater"})
    warming = [heater for heater in heaters if heats_storage(facts, heater)]
    after = reached(walk([load], stop=is_tank, along=is_live, direction="downstream"))
    if warming and all(heater in after for heater in warming) and not facts.network.likely_type.uses_air:
        raise UndecidableError(
            f"{listed(tags_of(warming))} follows the solar coil, in the pipe back to the tank. "
            "Confirm that it heats the rooms and not that water."
        )
    return Reading(not warming, {"fault": f"{listed(tags_of(warming))} sends its heat on to the solar store"})


@measure("space-heating-load", HEAT_RATE, "backup's output")
def heating_backup_capacity(facts: Facts, load: Node) -> float:
    if not (heaters := backups_of(facts, load)):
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
        is_open = getattr(node.component, "vented", None) or is_tower(node)
        return bool(is_open) or node.kind in ("expansion-tank", "drainback-tank", "pool", "cold-water-supply")

    return any(map(gives_room, nodes))


def is_tower(node: Node) -> bool:
    return node.kind == "equipment" and bool(TOWER.search(node.stated_name))
