"""The schedules of banks with their balancing settings, of valves and instruments, and of pipe."""

from functools import partial

from preheat.drafting.layout.panels import Panel, table
from preheat.generators.drawings.services import piping_layers
from preheat.generators.drawings.specifications import (
    fitting_groups,
    insulation_specification,
    pipe_specification,
)
from preheat.generators.drawings.values import NOT_STATED, Values, capital, tag_list, words
from preheat.network.hydraulics import balancing_drops, balancing_valves
from preheat.network.parts import Link, reading_order
from preheat.network.placement import collector_count
from preheat.schema import units
from preheat.schema.components import Bank
from preheat.schema.files.errors import need

_LEAST_DROP = 10.0  # Pa; a valve that must lose less than this stays wide open


def bank_schedule(values: Values, width: float) -> Panel:
    facts, design = values.facts, values.facts.design
    loops = {bank.start.tag: (loop, bank) for loop in facts.network.collector_loops for bank in loop.banks}

    def extra_drop(tag: str) -> float:
        drop = facts.once(balancing_drops, design, need(loops.get(tag), "runs")[0])[tag]
        return drop if drop > _LEAST_DROP else 0.0

    def row(tag: str, bank: Bank) -> list[str]:
        valves = [node.tag for node in balancing_valves(loops[tag][1])] if tag in loops else [NOT_STATED]
        flow = values.cell(lambda: collector_count(design, tag) * design.collector.design_flow(), units.FLOW)
        drop = values.cell(partial(extra_drop, tag), units.PRESSURE_DROP, digits=2)
        setting = "wide open" if drop.startswith("0 ") else drop
        count = NOT_STATED if bank.collectors is None else str(bank.collectors)
        return [tag, count, ", ".join(valves) or values.absent, flow, setting]

    banks = design.all_of(Bank)
    rows = [row(tag, banks[tag]) for tag in sorted(banks, key=reading_order)]
    header = ["BANK", "COLLECTORS", "BALANCING VALVE", "SET TO FLOW", "EXPECTED DROP, OVER WIDE OPEN"]
    return table("Bank and balancing schedule", header, rows, width=width)


def valve_schedule(values: Values, width: float) -> Panel:
    groups = fitting_groups(values)
    rows = [
        [
            capital(words(group.kind)),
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
        key = (service, pipe_specification(pipe.run), insulation_specification(pipe.run.insulation, values))
        groups.setdefault(key, []).append(pipe)
    rows = [
        [service, values.sizes(pipe.size for pipe in pipes), *specification]
        for (service, *specification), pipes in sorted(groups.items())
    ]
    return table("Pipe schedule", ["SERVICE", "SIZES", "PIPE", "INSULATION"], rows, width=width)
