"""Write the 24 notes that UFC Appendix E, E-2.a, puts on the schematic, with one design's values.

A note tells the builder what to do. It never says that the design complies, and where the design has
none of the thing that a note calls for, the note says so.
"""

from collections.abc import Callable

from preheat.generators.drawings.figures import (
    each_loop,
    fluid_name,
)
from preheat.generators.drawings.specifications import pressure_drop
from preheat.generators.drawings.values import NONE, NOT_STATED, Values, attempt, by_tag, tag_list, words
from preheat.model.exchangers import COLD_IN, HOT_IN, rated_hot_outlet
from preheat.model.facts import Facts
from preheat.model.totals import array_flow, collector_total, loop_head
from preheat.network.loop import Loop
from preheat.network.parts import tags_of
from preheat.schema import units
from preheat.schema.components import Bank, ExpansionTank, HeatExchanger, StorageTank
from preheat.schema.part_types import PartType

Kind = str | Callable[[PartType], bool]  # a type, or a question about what a part does


def schematic_notes(facts: Facts) -> list[str]:
    """Write the notes. Note n answers E-2.a(n), so one that does not apply keeps its place."""
    values = Values(facts)
    written = {
        1: _collector(values),
        2: _system(values),
        5: _pipe_sizes(values),
        **(_direct_notes() if not facts.network.likely_type.separate_fluid else _closed_loop_notes(values)),
        **_valve_notes(values),
        **_instrument_notes(values),
    }
    return [written[number] for number in range(1, 25)]


def _solar_tags(facts: Facts, kind: Kind) -> list[str]:
    network = facts.network
    parts = (node for node in network.nodes if (kind(node.part) if callable(kind) else node.kind == kind))
    return tags_of(filter(network.is_solar, parts))


def _found(facts: Facts, kind: Kind) -> str:
    """Cite the solar parts of a kind where they are few, or warn that there is none."""
    tags = _solar_tags(facts, kind)
    return f" ({tag_list(tags)})" if 0 < len(tags) <= 2 else _lacking(facts, kind)


def _lacking(facts: Facts, kind: Kind) -> str:
    """Warn that there is no such part. It cites no tags, which would vouch for their places."""
    return "" if _solar_tags(facts, kind) else f" {Values(facts).absent}"


def _collector(values: Values) -> str:
    collector = values.facts.design.collector
    size = " × ".join(map(values.length, (collector.length, collector.width, collector.thickness)))
    return (
        f"Basis of design, each collector: net aperture {values.of(collector.aperture_area, units.AREA)}; "
        f"fluid volume {values.of(collector.volume, units.VOLUME)}; gross size {size}; "
        f"design flow (CFR) {values.worked(collector.design_flow, units.FLOW)}; "
        f"pressure drop at that flow {pressure_drop(values, collector.pressure_drop)}; "
        f"internal manifold {values.size(collector.manifold_size)}."
    )


def _system(values: Values) -> str:
    facts, network = values.facts, values.facts.network
    flow = attempt(
        lambda: (
            f"{collector_total(facts)} × CFR = {values.of(array_flow(facts), units.FLOW)}"
            + (f" in {len(network.collector_loops)} loops" if len(network.collector_loops) > 1 else "")
        )
    )
    drop = each_loop(values, network.collector_loops, lambda loop: loop_head(facts, loop), units.HEAD)
    said = [
        f"calculated net aperture {values.of(facts.design.feasibility.calculated_area, units.AREA)}",
        f"installed {values.worked(facts.collector_area, units.AREA)}",
        f"collector loop flow (AFR) {flow}",
    ]
    if not network.likely_type.separate_fluid:
        return f"System: {'; '.join(said)}; collector loop pressure drop {drop} of water."
    immersed = [each.style == "immersed" for each in facts.design.all_of(HeatExchanger).values()]
    said += [
        "no storage loop flow, since the exchanger is immersed"
        if immersed and all(immersed)
        else f"storage loop flow {each_loop(values, network.storage_loops, Loop.known_flow, units.FLOW)} "
        f"(at least {values.at_least('storage_flow_ratio', units.RATIO)} × AFR is required)",
        f"collector loop fluid {fluid_name(values)}",
        f"collector loop pressure drop, in head of water and corrected for glycol, {drop}",
    ]
    return f"System: {'; '.join(said)}."


def _pipe_sizes(values: Values) -> str:
    sizes = values.sizes(pipe.size for leg in values.facts.network.legs for pipe in leg.pipes)
    return (
        f"Pipe sizes are nominal and as marked: {sizes}. Pipe the array exactly as shown. Do not shorten or "
        "resize any run, even one that looks needless: the balance of flow between banks depends on it."
    )


def _direct_notes() -> dict[int, str]:
    return {
        3: "Heat transfer fluid: potable water circulates through the collectors. Add nothing to it, and "
        "use only materials that are fit for potable water.",
        4: "Heat exchanger: not used in a direct system.",
        6: "Collector loop expansion tank: not used in a direct system.",
        7: "Expansion tank bladder: not used in a direct system.",
        14: "Provide a drain valve at every low point. The loop fills from the water supply.",
    }


def _closed_loop_notes(values: Values) -> dict[int, str]:
    facts, network = values.facts, values.facts.network
    hot_flow = each_loop(values, network.collector_loops, Loop.known_flow, units.FLOW)
    cold_flow = each_loop(values, network.storage_loops, Loop.known_flow, units.FLOW)
    hottest = rated_hot_outlet(facts.limits.least("exchanger_effectiveness", units.RATIO))
    hot, out, cold = (values.of(each, units.TEMPERATURE) for each in (HOT_IN, hottest, COLD_IN))
    immersed = not network.storage_loops and any(
        each.style == "immersed" for each in facts.design.all_of(HeatExchanger).values()
    )
    cold_flow = "still tank water" if immersed else f"flow {cold_flow}, water"
    bladders = {tag: words(tank.bladder) for tag, tank in network.solar(ExpansionTank).items()}
    return {
        3: "Fill the collector loop only with food-grade, uninhibited propylene glycol and distilled water. "
        f"Design solution, by volume: {fluid_name(values)}. Fit a tamper-resistant seal to every fill port "
        "and drain.",
        4: f"Select each heat exchanger{_found(facts, 'heat-exchanger')} for at least this duty. Hot side "
        f"in at {hot} and out at {out} or less, flow {hot_flow}, {fluid_name(values)}. Cold side in at "
        f"{cold}, {cold_flow}.",
        6: f"Connect each collector loop's expansion tank{_found(facts, 'expansion-tank')} near the "
        "pump inlet.",
        7: "Bladders in the collector loop shall be compatible with propylene glycol and water. "
        "Design material: "
        f"{by_tag(bladders)}.",
        14: "Provide a drain valve at every low point. For filling, provide two at the bottom of each "
        "collector loop, ahead of the pump, with a gate valve between them.",
    }


def _valve_notes(values: Values) -> dict[int, str]:
    facts = values.facts
    tanks = facts.network.solar(StorageTank).values()
    relief = values.at_most("relief_setting", units.PRESSURE)
    tank_relief = (
        f"{values.at_most('tank_relief_pressure', units.PRESSURE)} and "
        f"{values.at_most('tank_relief_temperature', units.TEMPERATURE)}"
    )
    return {
        8: f"Provide a spring check valve{_lacking(facts, lambda part: part.checks)} between each "
        "collector pump and "
        "the array, to stop reverse thermosiphoning.",
        9: "Provide isolation valves on both sides of every bank, pump, tank and other major component.",
        10: f"Provide a pressure relief valve on every bank{_lacking(facts, 'relief-valve')}, set at no more "
        f"than {relief}. No valve that can be closed shall lie between it and its bank.",
        11: "Provide a manual, calibrated balancing "
        f"valve{_lacking(facts, lambda part: part.balances)} at every bank "
        "outlet. See the bank schedule for settings.",
        12: f"Provide a drain valve{_lacking(facts, 'drain')} at the low point of each bank, inside its "
        "isolation valves.",
        13: "Fit a thumb valve to any pressure gauge or flow indicator that is not made for constant use.",
        15: "The storage tank is vented, and needs no temperature-pressure relief valve. Keep its vent open."
        if tanks and all(tank.vented for tank in tanks)
        else f"Provide a temperature-pressure relief valve{_lacking(facts, 'tp-relief-valve')} on each "
        f"storage tank, set at no more than {tank_relief}.",
        16: f"Provide a manual air vent{_lacking(facts, 'air-vent')} at every high point. Do not use "
        "automatic vents.",
    }


def _instrument_notes(values: Values) -> dict[int, str]:
    facts = values.facts
    ports = "" if not facts.network.likely_type.separate_fluid else "at every heat exchanger port, "
    return {
        17: "Mount the collector sensor in the top manifold between two collectors, or on the absorber "
        f"plate only if the manufacturer fits it. Design location: {sensor_places(facts)}.",
        18: f"Mount the storage sensor{_lacking(facts, 'temperature-sensor')} in a well at the bottom of the "
        "storage tank.",
        19: "Run sensor wiring in conduit, apart from power wiring. Design conduit: "
        f"{words(facts.design.controls.sensor_conduit)}.",
        20: f"Provide pressure gauges{_lacking(facts, 'pressure-gauge')}, rated for at least "
        f"{values.at_least('gauge_rating', units.PRESSURE)}, on both sides of each pump, {ports}and on "
        "each storage tank.",
        21: f"Provide thermometers{_lacking(facts, 'thermometer')} {ports and ports + 'and '}at the top and "
        "bottom of each storage tank.",
        22: f"Provide a flow indicator{_lacking(facts, 'flow-indicator')} in each loop, after the pump and "
        "at least five pipe diameters downstream of any other fitting.",
        23: f"Provide an elapsed time meter on each solar pump{_found(facts, 'pump')}.",
        24: _btu_meter(facts),
    }


def sensor_places(facts: Facts) -> str:
    """Say where the design mounts its collector sensors, such as "top manifold of B-4"."""
    names = {"absorber-factory": "absorber (factory-fitted)", "absorber-field": "absorber (field-fitted)"}
    banks = facts.design.all_of(Bank)
    places = {tag: bank.sensor for tag, bank in banks.items() if bank.sensor and bank.sensor != "none"}
    if not places:
        return NONE if {bank.sensor for bank in banks.values()} == {"none"} else NOT_STATED
    return "; ".join(
        f"{names.get(place) or words(place)} of {tag_list(tag for tag in places if places[tag] == place)}"
        for place in sorted(set(places.values()))
    )


def _btu_meter(facts: Facts) -> str:
    where = (
        "supply and return at the tank"
        if not facts.network.likely_type.separate_fluid
        or (facts.network.piped and not facts.network.storage_loops)
        else "heat exchanger's storage side"
    )
    if tags_of(facts.network.nodes, "btu-meter"):
        return f"Install each Btu meter{_found(facts, 'btu-meter')} to measure across the {where}."
    return f"A Btu meter is optional. If one is added, install it to measure across the {where}."
