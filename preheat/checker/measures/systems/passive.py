"""Measures of thermosiphon and integral storage systems, and of tanks with a coil or an element in them."""

from collections.abc import Iterator

from preheat.checker.measure import (
    DESIGN,
    AbsentError,
    NotApplicableError,
    Reading,
    Subject,
    measure,
    stated,
    subjects,
)
from preheat.checker.measures.drawn import passage_of
from preheat.checker.measures.subjects import components_of, part_subject, pointing_at, solar_components
from preheat.model.arrangements import heated_tank
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.domestic import domestic_walk
from preheat.network.loop import Loop
from preheat.network.parts import LEVEL_TOLERANCE, Link, Node, is_immersed, legs_of
from preheat.network.walks import reached, walk
from preheat.schema.components import HeatExchanger
from preheat.schema.files.errors import need
from preheat.schema.units import LENGTH, PERCENT

stated("one_tank_fuel", DESIGN, "feasibility.backup_fuel", "word", "backup's fuel")
stated("integral_coating", DESIGN, "collector.coating", "word", "collector's coating")
stated("heater_elements", "tank-heater", "elements", "word", "backup's live element")


@measure("collector-loop", LENGTH, "height of the tank's bottom above the banks' tops", "tank")
def tank_height_above_banks(facts: Facts, loop: Loop) -> Reading:
    tags = next((system.tanks for system in facts.network.systems if loop in system.loops), [])
    if not tags:
        raise AbsentError("storage tank")
    lowest = min((facts.network.node(tag, "bottom") for tag in tags), key=Node.level)
    height = lowest.level() - max(map(Node.level, loop.bank_corners))
    return Reading(height, {"tank": lowest.tag}, [lowest.tag], lowest.line)


@measure("collector-loop", "flag", "steady rise of the hot pipe", "runs")
def hot_pipe_never_falls(facts: Facts, loop: Loop) -> Reading:
    steps = loop.follow([bank.end for bank in loop.banks], lambda node: node.is_major)
    legs = legs_of(
        link for link, there in steps if there.level() < link.other(there).level() - LEVEL_TOLERANCE
    )
    names = [leg.name for leg in legs]
    return Reading(
        not legs, {"runs": listed(f"from {name}" for name in names)}, names, legs[0].line if legs else None
    )


@measure("collector-loop", "flag", "rise of the fluid through every bank", "tags")
def banks_flow_upward(facts: Facts, loop: Loop) -> Reading:
    return pointing_at([bank.start for bank in loop.banks if not _rises(bank)])


def _rises(bank: Link) -> bool:
    return str(bank.start.port).startswith("bottom") and str(bank.end.port).startswith("top")


@measure("collector-loop", "flag", "freedom of the loop from valves that buoyancy cannot open", "tags")
def buoyancy_can_circulate(facts: Facts, loop: Loop) -> Reading:
    def resists(node: Node) -> bool:
        if node.part.checks:
            return bool(node.stated("style") == "spring")
        return node.part.one_way or (
            node.normally_closed and not all(link.bypass for link in node.live_links)
        )

    return pointing_at(list(filter(resists, loop.nodes)))


@measure("bank", "flag", "piping of the unit between the cold supply and the backup", "fault")
def unit_is_in_series(facts: Facts, bank: Node) -> Reading:
    passage, network = passage_of(facts, bank), facts.network
    before = list(
        domestic_walk(network, [passage.start], "upstream", lambda node: node.kind == "backup-heater")
    )
    after = list(
        domestic_walk(network, [passage.end], "downstream", lambda node: node.kind == "backup-heater")
    )
    require_real(link for link, _ in [*before, *after])
    upstream, downstream = ({node.kind for node in reached(steps)} for steps in (before, after))
    faults = {
        "is not fed from the cold supply": "cold-water-supply" not in upstream,
        "does not feed a backup heater": "backup-heater" not in downstream,
        "is not fed at the bottom and drawn from the top": not _rises(passage),
        "has a pump in its line": "pump" in upstream | downstream,
    }
    found = [text for text, is_so in faults.items() if is_so]
    return Reading(not found, {"fault": listed(found)})


@subjects("tank-heater", family="component")
def _tank_heaters(facts: Facts) -> list[Subject]:
    """List the backup heaters that lie in a solar tank."""
    return [
        part_subject(node)
        for node in components_of(facts, "backup-heater")
        if heated_tank(facts.network, node.tag)
    ]


@subjects("solar-coil", family="component")
def _solar_coils(facts: Facts) -> Iterator[Subject]:
    """List the immersed exchangers that the collectors feed."""
    for node in components_of(facts, "heat-exchanger"):
        assert isinstance(node.component, HeatExchanger)
        passages = facts.network.passages.get(node.tag, ())
        if is_immersed(node.component) and not any(link.load_coil for link in passages):
            yield part_subject(node)


def _host(facts: Facts, coil: Node) -> Node:
    tanks = solar_components(facts, "storage-tank")
    tag = tanks[0].tag if len(tanks) == 1 else coil.stated("tank")
    return facts.network.node(tag, "bottom")


@measure("solar-coil", PERCENT, "coil's height in the tank", "tank")
def coil_height_in_tank(facts: Facts, coil: Node) -> Reading:
    tank = _host(facts, coil)
    return Reading((coil.level() - tank.level()) / tank.stated("height"), {"tank": tank.tag})


@measure("solar-coil", "flag", "place of the coil under the backup", "tags")
def coil_is_under_backup(facts: Facts, coil: Node) -> Reading:
    tank = _host(facts, coil)
    heaters = [
        each.item for each in _tank_heaters(facts) if heated_tank(facts.network, each.item.tag) == tank.tag
    ]
    if not heaters:
        raise NotApplicableError(f"No backup heats {tank.tag}.")
    return pointing_at([heater for heater in heaters if heater.level() <= coil.level()])


def _sides(facts: Facts, exchanger: Node) -> list[list[Node]]:
    """List all that the liquid on each side of an exchanger touches. A coil's unpiped side is its tank."""
    starts = [
        _host(facts, exchanger) if passage.dead_end else passage.start
        for passage in facts.network.passages[exchanger.tag]
    ]
    return [[start, *reached(walk([start]))] for start in starts]


@subjects("heat-exchanger-wall", family="component")
def _exchanger_walls(facts: Facts) -> list[Subject]:
    """List every exchanger: a load's coil in a drainback tank also lies in the collectors' fluid."""
    if not (exchangers := components_of(facts, "heat-exchanger")):
        need(facts.design.runs, "runs")
    return list(map(part_subject, exchangers))


@measure("heat-exchanger-wall", "flag", "parting of a toxic fluid from potable water by two walls", "fluid")
def toxic_fluid_is_two_walls_away(facts: Facts, exchanger: Node) -> Reading:
    """A tank that the mains do not enter holds no potable water, so its own coil is the second wall."""
    fluid = need(facts.design.fluid.type, "fluid.type")
    if fluid in ("water", "propylene-glycol"):
        raise NotApplicableError(f"The fluid is {fluid.replace('-', ' ')}, which is not toxic.")
    need(facts.design.runs, "runs")
    nodes = [node for side in _sides(facts, exchanger) for node in side]
    require_real(link for node in nodes for link in node.links)
    used = any(node.part.outlet or node.kind in ("pool", "cold-water-supply") for node in nodes)
    parts_them = used and any(node.kind == "bank" for node in nodes)
    return Reading(not parts_them or exchanger.stated("walls") >= 2, {"fluid": fluid.replace("-", " ")})
