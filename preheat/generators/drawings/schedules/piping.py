"""Make the schedules of banks and their balancing, of valves and instruments, and of pipe."""

from functools import partial

from preheat.drafting.layout.panels import Panel, table
from preheat.generators.drawings.duties import has_immersion_heater, immersion_heater_output
from preheat.generators.drawings.services import piping_layers
from preheat.generators.drawings.specifications import (
    BY_MAKER,
    fitting_groups,
    insulation_specification,
    pipe_specification,
)
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import NOT_STATED, Values, tag_list, words
from preheat.geometry.banks import collector_count
from preheat.network.hydraulics import balancing_drops, balancing_valves
from preheat.network.parts import Link, Node, reading_order, tags_of
from preheat.network.walks import reached, walk
from preheat.schema import units
from preheat.schema.components import Bank, StorageTank
from preheat.schema.files.errors import need

_FULL_SUN = 1000.0  # W/m2. All that falls on the aperture is counted, which no collector quite delivers
_LEAST_DROP = 350.0  # Pa, or 0.05 psi. No gauge reads less, so such a valve stays wide open


def bank_schedule(values: Values, width: float) -> Panel:
    facts, design = values.facts, values.facts.design
    loops = {bank.start.tag: (loop, bank) for loop in facts.network.collector_loops for bank in loop.banks}

    def extra_drop(tag: str) -> float:
        drop = facts.once(balancing_drops, design, need(loops.get(tag), "runs")[0])[tag]
        unit = values.unit(units.PRESSURE_DROP)
        rounded = round(units.PRESSURE_DROP.from_si(drop, facts.units), 1)
        return units.PRESSURE_DROP.to_si(rounded, unit) if drop > _LEAST_DROP else 0.0

    def row(tag: str, bank: Bank) -> list[str]:
        valves = [node.tag for node in balancing_valves(loops[tag][1])] if tag in loops else [NOT_STATED]
        flow = values.cell(lambda: collector_count(design, tag) * design.collector.design_flow(), units.FLOW)
        drop = values.cell(partial(extra_drop, tag), units.PRESSURE_DROP, digits=2)
        setting = "wide open" if drop.startswith("0 ") else drop
        count = NOT_STATED if bank.collectors is None else str(bank.collectors)
        return [tag, count, ", ".join(valves) or values.absent, flow, setting]

    banks = design.all_of(Bank)
    balanced = holds(facts, "liquid rule:bank-balancing-valve")
    rows = [row(tag, banks[tag]) for tag in sorted(banks, key=reading_order) if balanced]
    header = ["BANK", "COLLECTORS", "BALANCING VALVE", "SET TO FLOW", "EXPECTED DROP, OVER WIDE OPEN"]
    return table("Bank and balancing schedule", header, rows, width=width)


def valve_schedule(values: Values, width: float) -> Panel:
    groups = fitting_groups(values)
    rows = [
        [
            group.name,
            group.size,
            str(len(group.tags)),
            group.specification or "-",
            tag_list(group.tags, len(group.tags)),
        ]
        for group in groups
    ]
    header = ["TYPE", "LINE SIZE", "QTY", "SPECIFICATION", "TAGS"]
    return table("Valve and instrument schedule", header, rows, width=width)


def pipe_schedule(values: Values, width: float) -> Panel:
    network = values.facts.network
    layer_of = values.facts.once(piping_layers, network)
    groups: dict[tuple[str, str, str], list[Link]] = {}
    for pipe in (pipe for leg in network.legs for pipe in leg.pipes):
        service = layer_of[pipe].description.partition(",")[0]
        key = (service, pipe_specification(pipe, network), insulation_specification(pipe, values))
        if pipe.run.existing:
            key = (service, "existing, to remain", "-")
        groups.setdefault(key, []).append(pipe)
    rows = [
        [service, values.sizes(pipe.size for pipe in pipes), *specification]
        for (service, *specification), pipes in sorted(groups.items())
    ]
    title = "Pipe schedule" if holds(values.facts, "liquid") else "Duct and pipe schedule"
    return table(title, ["SERVICE", "SIZES", "PIPE", "INSULATION"], rows, width=width)


def relief_schedule(values: Values, width: float) -> Panel:
    """List what each new relief valve must pass: its stated capacity, and the most heat that can reach it."""
    network = values.facts.network
    alike: dict[tuple[str, ...], list[str]] = {}
    for node in network.fittings:
        if node.fitting and node.part.relieves and not node.fitting.existing:
            valve = node.fitting
            settings = [values.of(valve.set_pressure, units.PRESSURE)]
            settings += [values.of(valve.set_temperature, units.TEMPERATURE)] * node.part.senses_temperature
            tanks = tags_of(
                each for each in reached(walk([node], along=lambda link: link.discharge)) if each.is_end
            )
            row = (
                " / ".join(settings),
                BY_MAKER if valve.capacity is None else values.of(valve.capacity, units.HEAT_RATE),
                _heat_input(values, node),
                f"piped to {tag_list(tanks)}" if tanks else words(valve.discharge),
            )
            alike.setdefault(row, []).append(node.tag)
    rows = [[tag_list(tags, len(tags)), *row] for row, tags in alike.items()]
    header = ["TAGS", "SETTING", "RATED CAPACITY", "MUST RELIEVE AT LEAST", "DISCHARGE"]
    return table("Relief valve schedule", header, rows, width=width)


def _heat_input(values: Values, valve: Node) -> str:
    """Word the heat behind a relief valve: its bank's or its array's in full sun, or its heater's."""
    facts, network = values.facts, values.facts.network
    near = reached(
        walk([valve], stop=lambda node: node.closable or node.is_major, along=lambda link: not link.discharge)
    )
    heaters = [node for node in near if node.kind == "backup-heater"]
    if heaters or not network.is_solar(valve):
        capacity = sum(getattr(node.component, "capacity", None) or 0.0 for node in heaters)
        return values.of(capacity, units.HEAT_RATE) if capacity else "its heater's input"

    def heat() -> float:
        own = tags_of(near, "bank") if not any(node.is_major and node.kind != "bank" for node in near) else []
        tanks = network.solar(StorageTank)
        element = sum(
            immersion_heater_output(tanks[tag]) or 0.0
            for tag in tags_of(near)
            if has_immersion_heater(network, tag)
        )
        loops = [loop for loop in map(network.loop_of, valve.links) if loop and loop.kind == "collector"]
        banks = own or [link.start.tag for loop in loops[:1] for link in loop.banks]
        return element + _FULL_SUN * facts.collector_area(banks or None)

    return values.cell(heat, units.HEAT_RATE, digits=2)
