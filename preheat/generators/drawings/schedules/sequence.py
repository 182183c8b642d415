"""Write the sequence of operation (UFC E-2.e(1))."""

from collections.abc import Iterator

from preheat.drafting.layout.panels import Panel, notes
from preheat.generators.drawings.duties import (
    disinfected_by_backup,
    has_immersion_heater,
    high_limit,
    immersion_heater,
)
from preheat.generators.drawings.part_status import normal_position
from preheat.generators.drawings.values import (
    NOT_STATED,
    Values,
    by_tag,
    tag_list,
    words,
    yes_or_no,
)
from preheat.network.loop import pump_of
from preheat.network.parts import reading_order, tags_of
from preheat.network.walks import reached, walk
from preheat.schema import units
from preheat.schema.components import BackupHeater, MixingValve, StorageTank, ThreeWayValve


def _settings(values: Values, model: type[BackupHeater | MixingValve | StorageTank], field: str) -> str:
    network = values.facts.network
    components = network.solar(model) if model is StorageTank else network.design.all_of(model)
    if not components:
        return values.absent
    return by_tag(
        {tag: values.of(getattr(each, field), units.TEMPERATURE) for tag, each in components.items()}
    )


def sequence_of_operation(values: Values, width: float) -> Panel:
    network, design = values.facts.network, values.facts.design
    controls = design.controls
    on, off = (
        values.of(each, units.TEMPERATURE_DIFFERENCE)
        for each in (controls.on_differential, controls.off_differential)
    )
    pumps = [pump for loop in network.loops for pump in loop.pumps]
    duty = tag_list((pump.tag for pump in pumps if not pump_of(pump).standby), 8) or NOT_STATED
    standby = tag_list(pump.tag for pump in pumps if pump_of(pump).standby)
    direct = not network.likely_type.separate_fluid
    said = [
        "A differential temperature controller compares the collector sensor with the storage sensor"
        + (". Each system has its own, and runs by itself." if len(network.systems) > 1 else "."),
        f"Start a system's pumps ({duty}) when its collectors are {on} or more warmer than the bottom of "
        "its tank.",
        f"Stop when the difference falls below {off}.",
        *([f"Standby: {standby}. Run a standby pump only in place of its duty pump."] if standby else []),
        "Cold water is preheated in the storage tank, then passes through the backup heater, which runs on "
        f"its own thermostat. Heater setting: {_settings(values, BackupHeater, 'set_temperature')}. Mixing "
        f"valve setting: {_settings(values, MixingValve, 'set_temperature')}.",
    ]
    tanks = network.solar(StorageTank)
    limits = {tag: high_limit(values, tank) for tag, tank in tanks.items() if not tank.has_none("high_limit")}
    if limits:
        said.append(f"Stop the pumps when the top of the tank reaches its high limit: {by_tag(limits)}.")
    said += [*_normal_positions(values), *_disinfection(values)]
    if direct:
        said.append("A direct system has no freeze protection. Drain the array if a frost is ever forecast.")
    else:
        said.append(
            "The glycol is the only freeze protection. If the pumps stop in sunshine, the collectors may "
            "boil and push their fluid into the expansion tank; never valve that tank off."
        )
    said.append(
        f"Controller. Adjustable set points: {yes_or_no(controls.adjustable)}. Shows both temperatures: "
        f"{yes_or_no(controls.displays_temperatures)}. Flags a faulty sensor: "
        f"{yes_or_no(controls.flags_sensor_faults)}. Auxiliary pump switches: "
        f"{yes_or_no(controls.auxiliary_switches)}. Sensors: {words(controls.sensor_type)}."
    )
    return notes("Sequence of operation", said, width=width)


def _normal_positions(values: Values) -> Iterator[str]:
    network = values.facts.network
    if closed := [node.tag for node in network.fittings if normal_position(node) == "closed"]:
        yield f"In normal running, keep these valves closed: {tag_list(closed, 12)}."
    for tag, valve in network.design.all_of(ThreeWayValve).items():
        if valve.normally:
            other = network.node(tag, "b" if valve.normally == "a" else "a")
            line = reached(
                walk([other], stop=lambda node: node.is_junction, along=lambda link: link.kind == "pipe")
            )
            dumps = tag_list(tags_of(line, "heat-dump"))
            shedding = f" At the high limit, turn it to {dumps} and let the collector pump run on." * bool(
                dumps
            )
            yield f"{tag} is normally open to port {valve.normally.upper()}.{shedding}"


def _disinfection(values: Values) -> Iterator[str]:
    network = values.facts.network
    tanks = network.solar(StorageTank)
    if not network.likely_type.separate_fluid:
        yield (
            "Against Legionella, heat the storage tank to at least "
            f"{values.at_least('tank_disinfection_temperature', units.TEMPERATURE)}. Design setting: "
            f"{_settings(values, StorageTank, 'disinfection_temperature')}."
        )
    heaters = {
        tag: immersion_heater(tank) for tag, tank in tanks.items() if has_immersion_heater(network, tag)
    }
    cycle = "until the bottom of the tank has held its disinfection temperature for an hour"
    if heaters:
        yield (
            f"Fit an electric immersion heater low in {tag_list(heaters)}, {by_tag(heaters)}, with "
            "its own thermostat, "
            f"manual-reset limit and time clock. Run it each day after sunset {cycle}."
        )
    for tag in sorted(tanks.keys() - heaters.keys(), key=reading_order):
        if tanks[tag].disinfection_temperature is not None:
            pumps = tag_list(disinfected_by_backup(network, tag))
            yield (
                f"Each day after sunset, run {pumps} to bring the backup heater's water through "
                f"{tag} {cycle}."
            )
