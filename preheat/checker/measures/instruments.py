"""Measures of gauges, thermometers, sensors and meters."""

from preheat.checker.measure import AbsentError, NotApplicableError, Reading, measure
from preheat.checker.measures.drawn import piped_ports
from preheat.checker.measures.subjects import lacking, mounted_or_piped, pointing_at
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.loop import Loop, discharge, suction
from preheat.network.parts import Node, tags_of
from preheat.network.reach import beside_port
from preheat.network.sections import at_port, junction_of, with_branch
from preheat.network.systems import System
from preheat.network.walks import is_tank, reached
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import PRESSURE


def _at_each_port(facts: Facts, component: Node, kind: str) -> dict[str, list[Node]]:
    """The fittings of one type, by the place that they serve."""
    if is_tank(component):
        return {port.name: at_port(port, kind) for port in facts.network.ports[component.tag].values()}
    if any(link.load_coil for link in facts.network.passages.get(component.tag, ())):
        raise NotApplicableError(f"{component.tag} draws heat for a load, and is in no solar loop.")
    ports = piped_ports(facts, component)
    if component.kind == "pump":
        sides = {"inlet": suction(component), "outlet": discharge(component)}
        return {
            f"the {name} of {component.tag}": at_port(component, kind, side) for name, side in sides.items()
        }
    return {port.name: at_port(port, kind) for port in ports if port.pipes}


def _gauges(facts: Facts, component: Node) -> dict[str, list[Node]]:
    gauges = _at_each_port(facts, component, "pressure-gauge")
    if not is_tank(component):
        return gauges
    if getattr(component.component, "vented", None):
        raise NotApplicableError(f"{component.tag} is open to the air.")
    return {
        component.tag: mounted_or_piped(
            facts, component, "top", [node for each in gauges.values() for node in each]
        )
    }


def _all_served(fittings: dict[str, list[Node]]) -> Reading:
    bare = [place for place, found in fittings.items() if not found]
    return Reading(not bare, {"places": listed(bare or fittings)})


@measure("component", "flag", "presence of a pressure gauge at each port", "places")
def has_pressure_gauges(facts: Facts, component: Node) -> Reading:
    return _all_served(_gauges(facts, component))


@measure("component", PRESSURE, "lowest rating among its pressure gauges", "gauge")
def gauge_rating(facts: Facts, component: Node) -> Reading:
    gauges = [node for found in _gauges(facts, component).values() for node in found]
    if not gauges:
        raise NotApplicableError(f"{component.tag} has no gauge.")
    weakest = min(gauges, key=lambda node: float(node.stated("rating")))
    return Reading(weakest.stated("rating"), {"gauge": weakest.tag}, [component.tag, weakest.tag])


@measure("component", "flag", "presence of a thermometer at each port", "places")
def has_thermometers(facts: Facts, component: Node) -> Reading:
    thermometers = _at_each_port(facts, component, "thermometer")
    if not is_tank(component):
        return _all_served(thermometers)
    known, unknown = {}, None
    for port in facts.network.ports[component.tag].values():
        try:
            known[port.name] = mounted_or_piped(facts, component, str(port.port), thermometers[port.name])
        except MissingFactError as missing:
            unknown = missing
    if unknown and all(known.values()):
        raise unknown
    return _all_served(known)


@measure("system", "flag", "presence of a sensor at the bottom of the storage", "tanks")
def storage_has_sensor(facts: Facts, system: System) -> Reading:
    """One serves a system's tanks, on a tank that the loop draws from."""
    if not system.tanks:
        raise lacking(facts, "storage tank")
    drawn = [
        node
        for loop in system.loops
        for node in reached(
            loop.follow([link.start for link in loop.banks or loop.exchangers], is_tank, "upstream")
        )
    ]
    bottoms = [facts.network.node(tag, "bottom") for tag in tags_of(drawn, "storage-tank") or system.tanks]
    # In the pipe to the pump a sensor still reads the tank's water. In the cold feed it reads the mains.
    near = {port: beside_port(port, lambda link: facts.network.loop_of(link) is not None) for port in bottoms}
    sensed = [port for port in bottoms if tags_of(near[port], "temperature-sensor")]
    for port in bottoms:
        mounted_or_piped(facts, port, "bottom", sensed)
    line = facts.line("components", bottoms[0].tag, "bottom")
    return Reading(bool(sensed), {"tanks": listed(tags_of(sensed or bottoms), "or")}, line=line)


@measure("loop", "flag", "presence of a flow indicator after each pump", "tags")
def loop_has_flow_indicator(facts: Facts, loop: Loop) -> Reading:
    def ends_line(node: Node) -> bool:
        return (node.is_major and node.kind != "pump") or loop.splits_at(node)

    def is_indicated(pump: Node) -> bool:
        line = [node for node in reached(loop.follow([pump], ends_line)) if not node.is_major]
        return any(tags_of(with_branch(node), "flow-indicator") for node in line)

    if not loop.duty_pumps:
        raise AbsentError("pump")
    return pointing_at([pump for pump in loop.duty_pumps if not is_indicated(pump)])


@measure("fitting", "flag", "place of the fitting in the loop that heats the tank")
def in_storage_loop(facts: Facts, fitting: Node) -> bool:
    """A direct system's one loop is also its storage loop."""
    require_real(fitting.links)
    loop = facts.network.loop_of(junction_of(fitting).live_links[0])
    return loop is not None and not loop.separate_fluid and not is_tank(junction_of(fitting))
