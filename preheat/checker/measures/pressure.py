"""Measures of the standing and pumped pressure, against relief settings and ratings."""

from collections.abc import Iterator

from preheat.checker.measure import NotApplicableError, Reading, Subject, measure, subjects
from preheat.checker.measures.subjects import solar_fittings
from preheat.model.facts import Facts
from preheat.network.assumed import assumed
from preheat.network.loop import Loop
from preheat.network.parts import Node
from preheat.network.pressures import PressureZone, sealed_zone, water_zone
from preheat.network.reach import spread
from preheat.network.sections import open_reliefs
from preheat.network.walks import is_equipment
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import LENGTH, PERCENT, PRESSURE, PSI

# What height alone may ask of the mains before their pressure must be stated. Mains give 40 psi or so.
_ANY_MAINS = 30 * PSI
_HIGHEST_MAINS = 80 * PSI  # plumbing codes call for a reducing valve above this


@subjects("pressure-zone")
def _zones(facts: Facts) -> Iterator[Subject]:
    """List each sealed loop that has an expansion tank, and the potable water."""
    for loop in facts.piping.collector_loops:
        if loop.separate_fluid and loop.expansion_tanks:
            yield Subject(loop.name, loop.line, loop, obstacle=assumed(loop.links))
    yield Subject("potable water", None, None, obstacle=assumed(facts.network.links))


def _zone(facts: Facts, loop: Loop | None) -> PressureZone:
    return facts.once(sealed_zone, facts.design, loop) if loop else facts.once(water_zone, facts.network)


def _worst_share(facts: Facts, zone: PressureZone, limits: dict[Node, float], none: str) -> Reading:
    """Find the part nearest its limit. A lower bound on the pressure can break a limit, but not meet it."""
    shares = {node: zone.greatest(node) / max(limits[node], 1.0) for node in zone.placed(list(limits))}
    if not shares:
        raise NotApplicableError(none)
    worst = max(shares, key=shares.__getitem__)
    if zone.needs and shares[worst] < 1:
        raise NotApplicableError(
            "The mains pressure is not given, and height alone does not reach the limit."
        )
    standing, pumped = zone.standing(worst), zone.pumped.get(worst, 0.0)
    details = {
        "part": worst.tag,
        "pressure": ("at least " if zone.needs else "") + facts.show(standing + pumped, PRESSURE),
        "standing": facts.show(standing, PRESSURE),
        "pumped": facts.show(pumped, PRESSURE),
        "allowed": facts.show(limits[worst], PRESSURE),
    }
    return Reading(shares[worst], details, [worst.tag], worst.line)


_DETAILS = ("part", "pressure", "standing", "pumped", "allowed")


def _reliefs(facts: Facts, zone: PressureZone) -> list[Node]:
    """List the solar system's relief valves, and those of the building's that state a setting and a level."""
    solar = facts.once(solar_fittings, facts)
    return [
        node
        for node in facts.network.fittings
        if node.part.relieves
        and node in zone.datum
        and (node in solar or (node.z is not None and getattr(node.fitting, "set_pressure", None)))
    ]


@measure("pressure-zone", PERCENT, "working pressure's share of the relief setting", *_DETAILS)
def pressure_over_relief_setting(facts: Facts, loop: Loop | None) -> Reading:
    zone = _zone(facts, loop)
    settings = {node: node.stated("set_pressure") for node in zone.placed(_reliefs(facts, zone))}
    if zone.needs and min(settings.values(), default=_HIGHEST_MAINS) < _HIGHEST_MAINS:
        raise MissingFactError(*zone.needs)
    return _worst_share(facts, zone, settings, "It has no relief valve at a known level.")


def _ratings(facts: Facts, zone: PressureZone) -> dict[Node, float]:
    def rating(node: Node) -> float | None:
        if node.fitting:
            return node.fitting.rating
        own = node.component.max_pressure if node.component else None
        return facts.design.collector.max_pressure if own is None and node.kind == "bank" else own

    def is_judged(node: Node) -> bool:
        pressed = not node.is_end and not all(link.discharge for link in node.links)
        return pressed and (node.z is not None or facts.network.is_solar(node))

    rated = {node: rating(node) for node in filter(is_judged, zone.datum)}
    return {node: each for node, each in rated.items() if each is not None}


@measure("pressure-zone", PERCENT, "working pressure's share of the rating", *_DETAILS)
def pressure_over_rating(facts: Facts, loop: Loop | None) -> Reading:
    zone = _zone(facts, loop)
    return _worst_share(facts, zone, _ratings(facts, zone), "No part of it states a pressure rating.")


@measure("pressure-zone", PERCENT, "relief setting's share of the rating", "part", "rating", "setting")
def relief_setting_over_rating(facts: Facts, loop: Loop | None) -> Reading:
    """The UFC's own rules judge collectors and gauges. Of the building's parts, only vessels count."""
    zone = _zone(facts, loop)
    reliefs, found = _reliefs(facts, zone), []
    for node, rating in _ratings(facts, zone).items():
        counts = facts.network.is_solar(node) or node.is_major or node.kind == "expansion-tank"
        own = [each for each in open_reliefs([node], stop=is_equipment) if each in reliefs]
        if counts and node.kind not in ("bank", "pressure-gauge") and (valves := own or reliefs):
            found.append((min(valve.stated("set_pressure") for valve in valves), rating, node))
    if not found:
        raise NotApplicableError("No part that a relief valve guards states a pressure rating.")
    setting, rating, node = max(found, key=lambda each: each[0] / max(each[1], 1.0))
    details = {
        "part": node.tag,
        "rating": facts.show(rating, PRESSURE),
        "setting": facts.show(setting, PRESSURE),
    }
    # To the nearest percent, so that 125 psi, 8.6 bar and 862 kPa are one figure.
    return Reading(round(setting / max(rating, 1.0), 2), details, [node.tag], node.line)


@measure("design", PRESSURE, "water pressure at the top of the solar piping", "part", "height")
def water_pressure_at_top(facts: Facts) -> Reading:
    network = facts.piping
    if error := assumed(network.links):
        raise error
    zone = _zone(facts, None)
    solar = zone.placed([node for node in network.nodes if node.is_major and network.is_solar(node)])
    if not solar:
        raise NotApplicableError("The mains feed no solar equipment at a known level.")
    top, lowest = max(solar, key=Node.level), min(node.z for node in zone.datum if node.z is not None)
    height = top.level() - lowest
    if zone.needs and zone.weight * height > _ANY_MAINS:
        raise MissingFactError(*zone.needs)
    if zone.needs:
        raise NotApplicableError(
            f"The water rises only {facts.show(height, LENGTH)}, which any mains will fill."
        )
    details = {"part": top.tag, "height": facts.show(height, LENGTH)}
    return Reading(zone.standing(top), details, [top.tag], top.line)


@measure("mixing-valve", PERCENT, "difference between the pressures at the valve's inlets", "hot", "cold")
def mixing_pressure_difference(facts: Facts, valve: Node) -> Reading:
    ports = [facts.piping.node(valve.tag, port) for port in ("hot", "cold")]
    zone = _zone(facts, None)
    if zone.needs or assumed(facts.network.links) or valve.z is None or zone.placed(ports) != ports:
        raise NotApplicableError(f"The pressures at {valve.tag} are not known.")
    hot, cold = map(zone.standing, ports)
    details = {"hot": facts.show(hot, PRESSURE), "cold": facts.show(cold, PRESSURE)}
    return Reading(abs(hot - cold) / max(hot, cold, 1.0), details)


@measure("storage-tank", "flag", "separation of a vented tank from the mains")
def vented_tank_is_off_mains(facts: Facts, tank: Node) -> bool:
    if not getattr(tank.component, "vented", None):
        raise NotApplicableError(f"{tank.tag} is not vented.")
    mains = [node for node in facts.piping.nodes if node.kind == "cold-water-supply"]
    return not any(node.tag == tank.tag for node in spread(mains))
