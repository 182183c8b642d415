"""The kinds of subject that many rules share.

A component's measures are given its first node, a fitting's its node, and a run's its leg.
"""

from collections.abc import Iterable, Iterator
from functools import partial

from preheat.checker.facts import Facts
from preheat.checker.measure import DESIGN, AbsentError, Subject, listed, subjects
from preheat.network.loop import Loop
from preheat.network.parts import Node, legs_of, reading_order
from preheat.schema.errors import MissingFactError, need
from preheat.schema.fittings import FITTING_TYPES, RELIEF_VALVES

_ALWAYS_NEEDED = ("bank", "pump", "storage-tank")
_NEEDED_IF_CLOSED = ("heat-exchanger", "expansion-tank")


def lacking(facts: Facts, equipment: str) -> Exception:
    """Until the runs are drawn, equipment that is not listed may be still to come."""
    if facts.network.piped:
        return AbsentError(equipment)
    return MissingFactError(f"components (the {equipment})")


def part_subject(node: Node) -> Subject:
    return Subject(node.tag, node.line, node, [node.tag])


def components_of(facts: Facts, kind: str) -> list[Node]:
    """The first node of each component of one type, in reading order."""
    firsts = (next(iter(ports.values())) for ports in facts.network.ports.values())
    return sorted((node for node in firsts if node.kind == kind), key=lambda node: reading_order(node.tag))


@subjects(DESIGN)
def _design(facts: Facts) -> list[Subject]:
    return [Subject(DESIGN, None, facts.design)]


@subjects("system")
def _systems(facts: Facts) -> Iterator[Subject]:
    for system in facts.network.systems:
        tags = system.tanks or system.banks
        line = facts.line("components", tags[0]) if tags else None
        yield Subject(listed(system.tanks, most=3) if system.tanks else system.name, line, system, tags)


def _components(kind: str, facts: Facts) -> list[Subject]:
    nodes = components_of(facts, kind)
    if not nodes and (kind in _ALWAYS_NEEDED or (kind in _NEEDED_IF_CLOSED and facts.closed)):
        raise lacking(facts, kind.replace("-", " "))
    if not nodes and kind not in _NEEDED_IF_CLOSED:
        need(facts.design.runs, "runs")
    return [part_subject(node) for node in nodes]


def _fittings(kinds: Iterable[str], facts: Facts) -> list[Subject]:
    return [part_subject(node) for node in facts.piping.fittings if node.kind in kinds]


for _kind in (*_ALWAYS_NEEDED, *_NEEDED_IF_CLOSED, "backup-heater", "mixing-valve"):
    subjects(_kind, family="component")(partial(_components, _kind))
for _kind in FITTING_TYPES:
    subjects(_kind, family="fitting")(partial(_fittings, {_kind}))
subjects("any-relief-valve", family="fitting")(partial(_fittings, RELIEF_VALVES))


def loop_subject(loop: Loop) -> Subject:
    return Subject(loop.name, loop.line, loop, [leg.name for leg in legs_of(loop.links)])


def collector_loops(facts: Facts) -> list[Loop]:
    if not facts.piping.collector_loops:
        raise AbsentError("collector loop")
    return facts.network.collector_loops


@subjects("collector-loop", family="loop")
def _collector_loops(facts: Facts) -> list[Subject]:
    return [loop_subject(loop) for loop in collector_loops(facts)]


@subjects("loop")
def _loops(facts: Facts) -> list[Subject]:
    return [loop_subject(loop) for loop in [*collector_loops(facts), *facts.network.storage_loops]]


@subjects("run")
def _runs(facts: Facts) -> list[Subject]:
    return [Subject(leg.name, leg.line, leg, [leg.name]) for leg in facts.piping.legs]
