"""Write the sequence of operation, and the installing, filling and start-up steps (UFC E-2.e)."""

from collections.abc import Callable, Iterator
from functools import partial

from preheat.drafting.layout.panels import Panel, notes, table
from preheat.generators.drawings.duties import (
    disinfected_by_backup,
    has_immersion_heater,
    high_limit,
    immersion_heater,
)
from preheat.generators.drawings.figures import each_loop, fluid_name, loop_tag
from preheat.generators.drawings.part_status import is_existing, normal_position
from preheat.generators.drawings.values import (
    NOT_STATED,
    Values,
    by_tag,
    tag_list,
    words,
    yes_or_no,
)
from preheat.model.totals import fill_volume
from preheat.network.fluid import concentration, freezing_point
from preheat.network.loop import Loop, pump_of
from preheat.network.parts import reading_order, tags_of
from preheat.network.volumes import static_head, tank_figure
from preheat.network.walks import reached, walk
from preheat.schema import units
from preheat.schema.components import BackupHeater, ExpansionTank, MixingValve, StorageTank, ThreeWayValve
from preheat.schema.files.errors import need

_NEAR_COLLECTORS = 1.5 * units.FOOT  # UFC 4.4.1.3.3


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
        tag: immersion_heater(values, tank)
        for tag, tank in tanks.items()
        if has_immersion_heater(network, tag)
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


def installation(values: Values, width: float) -> Panel:
    design, network = values.facts.design, values.facts.network
    solders = " / ".join(
        sorted(
            {words(leg.run.solder) for leg in network.legs if network.is_solar(leg.pipes[0])}
            or {words(design.pipe.solder)}
        )
    )
    general, near = (
        values.at_least(each, units.TEMPERATURE)
        for each in ("insulation_rating", "insulation_rating_near_collectors")
    )
    said = [
        "Pipe the array exactly as drawn. Some return piping may look needless, but it evens out the paths "
        "through the banks. Make no change without the designer's written consent.",
        f"Use copper tube, and only {values.choices('pipe_solder')} solder. Design solder: {solders}.",
        "Keep iron, steel and galvanized parts out of the collector loop; stainless steel is allowed. Fit a "
        "dielectric coupling wherever copper meets a tank.",
        "After the pressure test, insulate the solar pipe, fittings and valve bodies to at least "
        f"{values.at_least('pipe_insulation', units.R_VALUE)}, as scheduled. Collector loop "
        f"insulation shall stand {near} "
        f"within {values.length(_NEAR_COLLECTORS)} of an absorber and {general} elsewhere. Outdoors, jacket "
        "it against weather and sunlight. Leave handles, vents and drains clear.",
        "Where a storage tank is not factory-insulated to "
        f"{values.at_least('tank_insulation', units.R_VALUE)}, add insulation on site to reach that. Leave "
        "nameplates and relief valves exposed.",
        "Pitch piping to the drains, and let it expand as the details show. Lay expansion loops level.",
        "Pipe each relief valve's discharge to a floor drain or a container, as scheduled and as local rules "
        "require, so that hot fluid can hurt no one.",
        "Keep the collectors covered until the loop is full and the pumps can run. Never work on a hot "
        "array.",
        "Give each pump its own disconnect that can be locked off. Provide fall protection for work at "
        "height.",
    ]
    if any(map(is_existing, network.nodes)) or any(leg.run.existing for leg in network.legs):
        said.append(
            "Parts and pipes marked (E) are existing, and remain. Verify them on site before starting."
        )
    if any(leg.run.assumed for leg in network.legs):
        said.insert(0, "[The design marks some runs as assumed. Do not build them until they are confirmed.]")
    return notes("Installation instructions", said, width=width)


def mixing(values: Values, width: float) -> Panel:
    facts, fluid = values.facts, values.facts.design.fluid

    def volume(share: Callable[[], float]) -> str:
        return each_loop(
            values,
            facts.network.collector_loops,
            lambda loop: share() * fill_volume(facts, loop),
            units.VOLUME,
        )

    said = [
        "Use only food-grade, uninhibited propylene glycol and distilled water. Never use ethylene glycol, "
        f"automotive antifreeze or tap water. Design solution, by volume: {fluid_name(values)}.",
        f"Each loop takes {volume(lambda: 1.0)} in its collectors, pipes and expansion tank. That is "
        f"{volume(partial(concentration, fluid))} of undiluted glycol and "
        f"{volume(lambda: 1 - concentration(fluid))} of water. Mix more, in the same proportion, for the "
        "heat exchanger, the fill pump and its hoses.",
        "Mix in a clean container before filling, never in the loop. Test with a refractometer: the solution "
        f"should freeze at about {values.worked(partial(freezing_point, fluid), units.TEMPERATURE)}.",
    ]
    return notes("Mixing the glycol", said, width=width)


def filling(values: Values, width: float) -> Panel:
    facts = values.facts
    first = [
        "Fill only with the collectors covered or cold. Flush the piping, clean the strainers, and pressure "
        "test below the lowest relief setting and equipment rating.",
        "Fill the storage tank and its piping with potable water, venting air at a hot tap. Disinfect it as "
        "the plumbing code requires.",
    ]
    if not facts.network.likely_type.separate_fluid:
        last = [
            "Open the loop's isolation and balancing valves, and let the water supply fill the "
            "collector loop "
            "slowly. The fill pressure is that of the supply.",
            "Open each air vent, lowest first, until it runs clear. Shut it, and check every joint for "
            "leaks.",
        ]
        return notes("Filling", [*first, *last], width=width)
    tanks = facts.network.solar(ExpansionTank)
    precharge, fill = (
        by_tag({tag: values.of(getattr(tank, field), units.PRESSURE) for tag, tank in tanks.items()})
        for field in ("precharge", "fill_pressure")
    )

    def at_top(loop: Loop) -> float:
        tank = need(loop.expansion_tanks or None, "an expansion tank")[0]
        return tank_figure(tank, "fill_pressure") - static_head(facts.design, loop, tank)

    last = [
        "Drain all test water from the collector loop. With no pressure in the loop, set the expansion "
        f"tank's air precharge to {precharge}.",
        "Open the loop's isolation and balancing valves. Shut the gate valve between the two fill "
        "drains. Pump the "
        "solution in at the drain downstream of that valve, and return the other drain to the container.",
        "Circulate until no air comes back. Open each air vent, lowest first, until it runs clear.",
        f"Shut the return drain and pump up to the fill pressure, cold, at the expansion tank: {fill}. That "
        f"leaves {each_loop(values, facts.network.collector_loops, at_top, units.PRESSURE)} at the top of "
        "the loop.",
        "Shut the fill drain, open the gate valve, and fit tamper-resistant seals to all drains and fill "
        "ports.",
    ]
    return notes("Filling", [*first, *last], width=width)


def start_up(values: Values, width: float) -> Panel:
    network = values.facts.network
    flows = f"collector loop {each_loop(values, network.collector_loops, Loop.known_flow, units.FLOW)}"
    if network.storage_loops or (network.likely_type.separate_fluid and not network.piped):
        flows += f"; storage loop {each_loop(values, network.storage_loops, Loop.known_flow, units.FLOW)}"
    said = [
        "Check both sensors against a thermometer, and set the controller's differentials.",
        "Run the pumps by hand and check their rotation. Vent the high points again.",
        f"Throttle each pump at its discharge to the design flow: {flows}.",
        "Set each balancing valve to its scheduled flow, correcting the reading for the fluid. Recheck the "
        "total flow, then lock and mark every setting.",
        "Uncover the collectors and switch to automatic. See that the pumps start and stop at the set "
        "differentials.",
        "After a week, vent again, clean the strainers and check the cold pressure. Fill in the record "
        "below.",
    ]
    return notes("Start-up", said, width=width)


def start_up_record(values: Values, width: float) -> Panel:
    """Make blanks for the contractor, beside what the design expects."""
    network, design = values.facts.network, values.facts.design
    rows = [
        ["On differential", values.of(design.controls.on_differential, units.TEMPERATURE_DIFFERENCE)],
        ["Off differential", values.of(design.controls.off_differential, units.TEMPERATURE_DIFFERENCE)],
        *(
            [f"Flow, {loop.kind} loop of {loop_tag(loop)}", values.cell(loop.known_flow, units.FLOW)]
            for loop in network.loops
        ),
    ]
    for tag, tank in sorted(network.solar(ExpansionTank).items(), key=lambda pair: reading_order(pair[0])):
        rows += [[f"Precharge, {tag}", values.of(tank.precharge, units.PRESSURE)]]
        rows += [[f"Fill pressure, {tag}", values.of(tank.fill_pressure, units.PRESSURE)]]
    if network.likely_type.separate_fluid:
        rows.append(["Glycol, by volume", values.of(design.fluid.concentration, units.PERCENT)])
    header = ["ITEM", "DESIGN", "MEASURED", "DATE", "INITIALS"]
    return table("Start-up record", header, ([*row, "", "", ""] for row in rows), width=width)
