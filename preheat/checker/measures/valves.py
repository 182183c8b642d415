"""Measures of where valves, vents and drains are."""

from collections.abc import Iterator
from functools import partial

from preheat.checker.measure import (
    AbsentError,
    NotApplicableError,
    Reading,
    Subject,
    measure,
    stated,
    subjects,
)
from preheat.checker.measures.drawn import passage_of, piped_ports
from preheat.checker.measures.subjects import collector_loops, components_of, pointing_at, solar_fittings
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import assumed, require_real
from preheat.network.hydraulics import balancing_valves
from preheat.network.levels import Extreme, Way, extremes
from preheat.network.loop import Loop
from preheat.network.parts import LEVEL_TOLERANCE, Node, legs_of, tags_of
from preheat.network.sections import Section, flows_to, isolates, open_reliefs, section_of, with_branch
from preheat.network.walks import is_equipment, is_tank, reached
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import COUNT, LENGTH
from preheat.schema.words import known

stated("fitting_operation", "fitting", "operation", "word", "fitting's operation")


@measure("component", "flag", "isolation of the component", "valves", "runs", "reaches", "together")
def valved_off(facts: Facts, component: Node) -> Reading:
    fellows = next((each.tanks for each in facts.network.systems if component.tag in each.tanks), [])
    section = section_of(piped_ports(facts, component), fellows=fellows)
    legs = legs_of(leak.pipe for leak in section.leaks)
    details = {
        "valves": listed(tags_of(section.valves)),
        "runs": listed(f"from {leg}" for leg in legs),
        "reaches": listed(tags_of(leak.reaches for leak in section.leaks)),
        "together": listed(section.tags),
    }
    parts = [component.tag, *(leg.name for leg in legs)]
    return Reading(not section.leaks, details, parts, legs[0].line if legs else None)


def _outlet_line(facts: Facts, bank: Node) -> int | None:
    return legs_of(passage_of(facts, bank).end.live_links)[0].line


@measure("bank", "flag", "presence of a balancing valve at the outlet", "valves")
def bank_has_balancing_valve(facts: Facts, bank: Node) -> Reading:
    valves = balancing_valves(passage_of(facts, bank))
    return Reading(bool(valves), {"valves": listed(tags_of(valves))}, line=_outlet_line(facts, bank))


@measure("bank", "flag", "manual, calibrated kind of the balancing valve", "tags")
def bank_balancing_valve_suits(facts: Facts, bank: Node) -> Reading:
    """It holds where there is no valve to judge."""
    valves = balancing_valves(passage_of(facts, bank))
    hopeful = [
        node
        for node in valves
        if node.fitting
        and known(node.fitting.operation) in (None, "manual")
        and node.fitting.calibrated is not False
    ]
    sure = [
        node for node in hopeful if node.fitting and known(node.fitting.operation) and node.fitting.calibrated
    ]
    if hopeful and not sure:
        hopeful[0].stated("operation")
        hopeful[0].stated("calibrated")
    return pointing_at(valves, holds=bool(sure) or not valves)


@measure("bank", "flag", "reach of a relief valve from the bank", "valves")
def bank_has_relief(facts: Facts, bank: Node) -> Reading:
    ports = piped_ports(facts, bank)
    if any(
        node.kind in ("drainback-tank", "pool") or getattr(node.component, "vented", None)
        for node in flows_to(ports, lambda node: not node.shuts)
    ):
        raise NotApplicableError(f"No valve can shut {bank.tag} in.")
    valves = open_reliefs(ports)
    if not valves:
        require_real(link for node in flows_to([bank], lambda node: not node.closable) for link in node.links)
    return Reading(bool(valves), {"valves": listed(tags_of(valves), most=3)}, line=_outlet_line(facts, bank))


@measure("bank", "flag", "presence of a drain that empties the bank", "drains")
def bank_has_drain(facts: Facts, bank: Node) -> Reading:
    """The way to the drain may not climb: one beyond the bank's top would leave the bank full."""
    bottoms = [port for port in piped_ports(facts, bank) if str(port.port).startswith("bottom")]
    line = legs_of(passage_of(facts, bank).start.live_links)[0].line

    def is_inside(node: Node) -> bool:
        bounds = (isolates(node) and bool(node.live_links)) or node.is_junction or is_equipment(node)
        return node.tag == bank.tag or not bounds

    def is_low(node: Node) -> bool:
        return node.level() <= bottoms[0].level() + LEVEL_TOLERANCE

    drains = [node for node in flows_to(bottoms, is_inside) if node.kind == "drain"]
    if drains:
        low = flows_to(bottoms, lambda node: is_inside(node) and (node.z is None or is_low(node)))
        drains = [node for node in drains if node in low and is_low(node)]
    return Reading(bool(drains), {"drains": listed(tags_of(drains))}, line=line)


def _extremes(way: Way, facts: Facts) -> Iterator[Subject]:
    for loop in collector_loops(facts):
        try:
            if error := assumed(loop.links):
                raise error
            points = extremes(loop, way)
        except MissingFactError as missing:
            yield Subject(loop.name, loop.line, loop, obstacle=missing)
            continue
        for point in points:
            legs = legs_of(link for node in point.nodes for link in node.pipes)
            tags = tags_of(node for node in point.nodes if node.is_major)
            line = legs[0].line if legs else point.nodes[0].line
            yield Subject(point.name, line, point, tags or [leg.name for leg in legs])


subjects("high-point", family="high-or-low-point")(partial(_extremes, "high"))
subjects("low-point", family="high-or-low-point")(partial(_extremes, "low"))


@measure("high-or-low-point", "flag", "presence of a vent, or at a low point a drain", "place", "level", "by")
def point_is_served(facts: Facts, point: Extreme) -> Reading:
    by = tags_of(point.served_by())
    return Reading(
        bool(by), {"place": point.place, "level": facts.show(point.level, LENGTH), "by": listed(by)}
    )


def _is_check_valve(node: Node) -> bool:
    return node.part.checks


def _from_pumps(loop: Loop, pumps: list[Node]) -> list[Node]:
    """What the pumps reach before a check valve or a bank, and those themselves."""
    if not loop.pumps:
        raise AbsentError("pump")
    return reached(loop.follow(pumps, lambda node: _is_check_valve(node) or node.kind == "bank"))


@measure(
    "collector-loop", "flag", "presence of a check valve between each pump and the array", "tags", "valves"
)
def supply_has_check_valve(facts: Facts, loop: Loop) -> Reading:
    valves = listed(tags_of(filter(_is_check_valve, _from_pumps(loop, loop.pumps))))
    unchecked = [pump for pump in loop.pumps if tags_of(_from_pumps(loop, [pump]), "bank")]
    if (
        unchecked and facts.network.likely_type.drains
    ):  # the supply must stay open to drain, so it is on the return
        returning = reached(
            loop.follow(
                [bank.end for bank in loop.banks], lambda node: _is_check_valve(node) or is_tank(node)
            )
        )
        if not any(map(is_tank, returning)):
            valves, unchecked = listed(tags_of(filter(_is_check_valve, returning))), []
    reading = pointing_at(unchecked, valves=valves)
    line = (
        legs_of(link for link in unchecked[0].links if link.start is unchecked[0])[0].line
        if unchecked
        else None
    )
    return Reading(reading.value, reading.details, reading.parts, line)


@measure("collector-loop", "flag", "spring type of the supply's check valves", "tags")
def check_valves_are_spring(facts: Facts, loop: Loop) -> Reading:
    valves = filter(_is_check_valve, _from_pumps(loop, loop.pumps))
    return pointing_at([valve for valve in valves if valve.stated("style") != "spring"])


@measure("collector-loop", "flag", "presence of a drain for the supply riser", "tags")
def supply_riser_drains(facts: Facts, loop: Loop) -> Reading:
    """The drain must follow the last check valve, in the lower half of the climb from there to the banks."""
    before_banks = loop.follow(
        [bank.start for bank in loop.banks],
        lambda node: _is_check_valve(node) or node.kind in ("bank", "pump"),
        "upstream",
    )
    valves = list(filter(_is_check_valve, reached(before_banks)))
    if not valves:
        raise AbsentError("check valve between the pump and the array")
    return pointing_at([valve for valve in valves if not _drained_after(loop, valve)])


def _drained_after(loop: Loop, valve: Node) -> bool:
    steps = list(loop.follow([valve], lambda node: _is_check_valve(node) or node.kind == "bank"))
    beside = {valve}
    for link, node in steps:
        if link.length == 0 and link.other(node) in beside:
            beside.add(node)
    taps = [node for _, node in steps if node.kind != "bank" and tags_of(with_branch(node), "drain")]
    if not taps or beside.intersection(taps):
        return bool(taps)
    banks = min(node.level() for _, node in steps if node.kind == "bank" or _is_check_valve(node))
    halfway = max(valve.level(), (valve.level() + banks) / 2)
    return any(tap.level() <= halfway + LEVEL_TOLERANCE for tap in taps)


def _all_fittings(facts: Facts) -> list[Node]:
    require_real(facts.piping.links)
    return solar_fittings(facts)


def _counted(nodes: list[Node]) -> Reading:
    reading = pointing_at(nodes)
    return Reading(len(nodes), reading.details, reading.parts, reading.line)


@measure("design", COUNT, "number of globe valves", "tags")
def globe_valves(facts: Facts) -> Reading:
    return _counted([node for node in _all_fittings(facts) if node.kind == "globe-valve"])


@measure("design", COUNT, "number of automatic flow control valves", "tags")
def automatic_valves(facts: Facts) -> Reading:
    def is_automatic(node: Node) -> bool:
        if node.part.balances:
            return bool(node.stated("operation") != "manual")
        return bool(
            node.closable and node.fitting and node.fitting.operation and node.stated("operation") != "manual"
        )

    return _counted([node for node in _all_fittings(facts) if is_automatic(node)])


@measure("design", COUNT, "number of gate and globe valves that isolate banks", "tags")
def gate_valves_at_banks(facts: Facts) -> Reading:
    def is_preferred(node: Node) -> bool:
        return isolates(node) and node.kind not in ("gate-valve", "globe-valve")

    def relied_on(section: Section, without: Section) -> list[Node]:
        spare = len(without.leaks) == len(section.leaks)
        return [] if spare else [valve for valve in section.valves if not is_preferred(valve)]

    banks = [piped_ports(facts, bank) for bank in components_of(facts, "bank")]
    if not banks:
        _all_fittings(facts)
    return _counted(
        [node for each in banks for node in relied_on(section_of(each), section_of(each, is_preferred))]
    )
