"""The kinds of subject that many rules share.

A component's measures are given its first node, a fitting's its node, and a run's its leg.
"""

from collections.abc import Iterable, Iterator
from functools import partial

from preheat.checker.measure import DESIGN, AbsentError, NotApplicableError, Reading, Subject, subjects
from preheat.checker.measures.drawn import piped_ports
from preheat.model.arrangements import arrangements_of
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import assumed, require_real
from preheat.network.loop import Loop
from preheat.network.parts import Node, legs_of, reading_order, tags_of
from preheat.network.sections import open_reliefs
from preheat.network.walks import is_equipment
from preheat.schema.components import StorageTank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.part_types import FITTING_TYPES, types_that

_ALWAYS_NEEDED = ("bank", "pump", "storage-tank")
_ALSO_THE_BUILDINGS = ("pump", "storage-tank", "expansion-tank")
_NEEDED_IF_CLOSED = ("heat-exchanger", "expansion-tank")


def lacking(facts: Facts, equipment: str) -> Exception:
    """Until the runs are drawn, equipment that is not listed may be still to come."""
    if facts.network.piped:
        return AbsentError(equipment)
    return MissingFactError(f"components (the {equipment})")


def part_subject(node: Node) -> Subject:
    return Subject(node.tag, node.line, node, [node.tag])


def pointing_at(nodes: list[Node], holds: bool | None = None, **details: str) -> Reading:
    """A yes-or-no reading that names `nodes` as `tags`. Unless told, it holds where there are none."""
    tags = tags_of(nodes)
    holds = not nodes if holds is None else holds
    line = None if holds or not nodes else nodes[0].line
    return Reading(holds, {"tags": listed(tags), **details}, () if holds else tags, line)


def mounted_or_piped(facts: Facts, tank: Node, port: str, found: list[Node]) -> list[Node]:
    """The fittings `found` at a tank's port. That there are none is known only from its list and its runs."""
    if not found:
        tank.stated(port)
        piped_ports(facts, tank)
    return found


def components_of(facts: Facts, kind: str) -> list[Node]:
    """The first node of each component of one type, in reading order."""
    firsts = (next(iter(ports.values())) for ports in facts.network.ports.values())
    return sorted((node for node in firsts if node.kind == kind), key=lambda node: reading_order(node.tag))


def solar_components(facts: Facts, kind: str) -> list[Node]:
    """As `components_of`, without the building's own pumps and tanks."""
    nodes = components_of(facts, kind)
    if kind not in _ALSO_THE_BUILDINGS:
        return nodes
    return [node for node in nodes if facts.network.is_solar(node) or assumed(node.links)]


@subjects(DESIGN)
def _design(facts: Facts) -> list[Subject]:
    return [Subject(DESIGN, None, facts.design)]


@subjects("system")
def _systems(facts: Facts) -> Iterator[Subject]:
    if not facts.network.solar(StorageTank) and facts.network.likely_type.uses_air:
        raise NotApplicableError("The system heats no water.")
    for system in facts.network.systems:
        tags = system.tanks or system.banks
        line = facts.line("components", tags[0]) if tags else None
        yield Subject(listed(system.tanks, most=3) if system.tanks else system.name, line, system, tags)


def _must_have(facts: Facts, kind: str) -> bool:
    """Tell whether a design of this type, with these loads, cannot do without some equipment."""
    kinds, system = facts.once(arrangements_of, facts.network), facts.network.likely_type
    needs = {
        "bank": lambda: "night-sky" not in kinds,
        "pump": lambda: system.pumped and not system.uses_air,
        "storage-tank": lambda: system.looped and not kinds & {"pool", "air"},
        "heat-exchanger": lambda: facts.system_type.separate_fluid and not system.uses_air,
        "expansion-tank": lambda: facts.system_type.pressurised,
    }
    return kind in needs and needs[kind]()


def _components(kind: str, facts: Facts) -> list[Subject]:
    nodes = solar_components(facts, kind)
    if (
        not nodes
        and _must_have(facts, kind)
        and not (kind == "pump" and components_of(facts, kind) and not facts.network.loops)
    ):
        raise lacking(facts, kind.replace("-", " "))
    if not nodes and kind not in _NEEDED_IF_CLOSED:
        need(facts.design.runs, "runs")
    return [part_subject(node) for node in nodes]


def solar_fittings(facts: Facts) -> list[Node]:
    """List the solar system's fittings.

    Outside the loops, a relief valve is one only if it is open to a solar tank. A Btu meter is one anywhere.
    """
    network = facts.piping
    at_tanks = open_reliefs(network.storage_ports, stop=is_equipment)

    def is_solar(node: Node) -> bool:
        if node.part.relieves:
            return node in at_tanks or any(map(network.loop_of, node.links))
        return node.kind == "btu-meter" or (
            network.is_solar(node) and not any(map(network.is_duct, node.links))
        )

    return list(filter(is_solar, network.fittings))


def fittings_of(kinds: Iterable[str], facts: Facts) -> list[Subject]:
    found = [part_subject(node) for node in solar_fittings(facts) if node.kind in kinds]
    unknown = assumed(facts.network.links)
    return found + ([Subject("assumed piping", None, None, obstacle=unknown)] if unknown else [])


for _kind in (*_ALWAYS_NEEDED, *_NEEDED_IF_CLOSED, "backup-heater", "mixing-valve"):
    subjects(_kind, family="component")(partial(_components, _kind))
for _kind in FITTING_TYPES:
    subjects(_kind, family="fitting")(partial(fittings_of, {_kind}))
subjects("any-relief-valve", family="fitting")(partial(fittings_of, types_that(lambda each: each.relieves)))


def loop_subject(loop: Loop) -> Subject:
    return Subject(loop.name, loop.line, loop, [leg.name for leg in legs_of(loop.links)], assumed(loop.links))


def collector_loops(facts: Facts) -> list[Loop]:
    """List the collector loops that hold a liquid."""
    system = facts.network.likely_type
    if system.uses_air or not system.looped or "night-sky" in facts.once(arrangements_of, facts.network):
        raise NotApplicableError("The system has no collector loop of liquid.")
    if not facts.piping.collector_loops:
        raise AbsentError("collector loop")
    return facts.network.collector_loops


@subjects("collector-loop", family="loop")
def _collector_loops(facts: Facts) -> list[Subject]:
    return [loop_subject(loop) for loop in collector_loops(facts)]


@subjects("loop")
def _loops(facts: Facts) -> list[Subject]:
    liquid = [] if facts.piping.likely_type.uses_air else collector_loops(facts)
    return [loop_subject(loop) for loop in [*liquid, *facts.network.storage_loops]]


@subjects("run")
def _runs(facts: Facts) -> list[Subject]:
    return [Subject(leg.name, leg.line, leg, [leg.name]) for leg in facts.piping.legs]


def closed_loop_components(kind: str, facts: Facts) -> Iterator[Subject]:
    """What every closed loop must have. The same type in domestic piping is not the UFC's concern."""
    if not facts.network.piped:
        yield from _components(kind, facts)
        return
    found: set[str] = set()
    for loop in collector_loops(facts):
        tags = tags_of(loop.wetted_nodes, kind)
        if not tags and loop.separate_fluid:
            lack = assumed(loop.links) or AbsentError(kind.replace("-", " "))
            yield Subject(loop.name, loop.line, loop, obstacle=lack)
        found.update(tags)
    yield from (part_subject(node) for node in components_of(facts, kind) if node.tag in found)


@subjects("loop-pump", family="component")
def _loop_pumps(facts: Facts) -> list[Subject]:
    """The pumps of the collector and storage loops."""
    pumps = {pump for loop in facts.piping.loops for pump in loop.pumps}
    if not pumps and _must_have(facts, "pump") and _must_have(facts, "bank"):
        require_real(facts.network.links)
        raise AbsentError("pump")
    return [part_subject(node) for node in components_of(facts, "pump") if node in pumps]


@subjects("equipment", family="component")
def _equipment(facts: Facts) -> list[Subject]:
    """The pumps, the heat exchangers and the storage tanks."""
    return [*map(part_subject, solar_components(facts, "pump")), *_exchangers_and_tanks(facts)]


@subjects("exchanger-or-tank", family="component")
def _exchangers_and_tanks(facts: Facts) -> list[Subject]:
    return [*map(part_subject, components_of(facts, "heat-exchanger")), *_components("storage-tank", facts)]
