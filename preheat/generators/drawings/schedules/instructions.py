"""Write how to install, fill and start the system (UFC E-2.e(2) and (4))."""

from collections.abc import Callable
from functools import partial

from preheat.drafting.layout.panels import Panel, notes, table
from preheat.generators.drawings.figures import each_loop, fluid_name, loop_tag
from preheat.generators.drawings.part_status import is_existing
from preheat.generators.drawings.values import (
    Values,
    by_tag,
    words,
)
from preheat.model.totals import fill_volume
from preheat.network.fluid import concentration, freezing_point
from preheat.network.loop import Loop
from preheat.network.parts import reading_order
from preheat.network.volumes import static_head, tank_figure
from preheat.schema import units
from preheat.schema.components import ExpansionTank
from preheat.schema.files.errors import need

_NEAR_COLLECTORS = 1.5 * units.FOOT  # UFC 4.4.1.3.3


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
