"""Write the paragraphs that there is one of for each valve or tank, or that few designs need."""

from collections.abc import Callable, Iterator

from preheat.generators.drawings.duties import (
    disinfected_by_backup,
    has_immersion_heater,
    high_limit,
    immersion_heater,
)
from preheat.generators.drawings.part_status import is_existing, normal_position
from preheat.generators.drawings.values import Values, by_tag, tag_list
from preheat.network.loop import pump_of
from preheat.network.parts import reading_order, tags_of
from preheat.network.walks import reached, walk
from preheat.schema import units
from preheat.schema.components import StorageTank, ThreeWayValve


def _standby(values: Values) -> Iterator[str]:
    pumps = (pump for loop in values.facts.network.loops for pump in loop.pumps)
    if standby := tag_list(pump.tag for pump in pumps if pump_of(pump).standby):
        yield f"Standby: {standby}. Run a standby pump only in place of its duty pump."


def _high_limits(values: Values) -> Iterator[str]:
    tanks = values.facts.network.solar(StorageTank)
    limits = {tag: high_limit(values, tank) for tag, tank in tanks.items() if not tank.has_none("high_limit")}
    if limits:
        which = "any solar tank" if len(tanks) > len(values.facts.network.systems) else "the tank"
        yield f"Stop the pumps when the top of {which} reaches its high limit: {by_tag(limits)}."


def _normal_positions(values: Values) -> Iterator[str]:
    network = values.facts.network
    # A damper's or a solenoid valve's normal position is the one that it takes without power.
    by_hand = (node for node in network.fittings if node.kind not in ("damper", "solenoid-valve"))
    if closed := [node.tag for node in by_hand if normal_position(node) == "closed"]:
        yield f"In normal running, keep these valves closed: {tag_list(closed, 12)}."
    for tag, valve in network.design.all_of(ThreeWayValve).items():
        if valve.normally:
            other = network.node(tag, "b" if valve.normally == "a" else "a")
            line = reached(
                walk([other], stop=lambda node: node.is_junction, along=lambda link: link.kind == "pipe")
            )
            dumps = tag_list(tags_of(line, "heat-dump"))
            shedding = f" At the high limit, turn it to {dumps} and let the collector pump run on."
            yield f"{tag} is normally open to port {valve.normally.upper()}.{shedding * bool(dumps)}"


def _legionella(values: Values) -> Iterator[str]:
    tanks = values.facts.network.solar(StorageTank)
    stated = {tag: values.of(tank.disinfection_temperature, units.TEMPERATURE) for tag, tank in tanks.items()}
    yield (
        "Against Legionella, heat the storage tank to at least "
        f"{values.at_least('tank_disinfection_temperature', units.TEMPERATURE)}. Design setting: "
        f"{by_tag(stated) if tanks else values.absent}."
    )


def _disinfection(values: Values) -> Iterator[str]:
    network = values.facts.network
    tanks = network.solar(StorageTank)
    heaters = {
        tag: immersion_heater(tank) for tag, tank in tanks.items() if has_immersion_heater(network, tag)
    }
    cycle = "until the bottom of the tank has held its disinfection temperature for an hour"
    if heaters:
        yield (
            f"Fit an electric immersion heater low in {tag_list(heaters)}, {by_tag(heaters)}, with its own "
            f"thermostat, manual-reset limit and time clock. Run it each day after sunset {cycle}."
        )
    for tag in sorted(tanks.keys() - heaters.keys(), key=reading_order):
        if tanks[tag].disinfection_temperature is not None:
            pumps = tag_list(disinfected_by_backup(network, tag))
            yield (
                f"Each day after sunset, run {pumps} to bring the backup heater's water through "
                f"{tag} {cycle}."
            )


def _assumed(values: Values) -> Iterator[str]:
    if any(leg.run.assumed for leg in values.facts.network.legs):
        yield "[The design marks some runs as assumed. Do not build them until they are confirmed.]"


def _existing(values: Values) -> Iterator[str]:
    network = values.facts.network
    if any(map(is_existing, network.nodes)) or any(leg.run.existing for leg in network.legs):
        yield "Parts and pipes marked (E) are existing, and remain. Verify them on site before starting."


PARAGRAPHS: dict[str, Callable[[Values], Iterator[str]]] = {
    "STANDBY": _standby,
    "HIGH LIMITS": _high_limits,
    "NORMAL POSITIONS": _normal_positions,
    "LEGIONELLA": _legionella,
    "DISINFECTION": _disinfection,
    "ASSUMED": _assumed,
    "EXISTING": _existing,
}
