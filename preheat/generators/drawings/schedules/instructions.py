"""Lay out how to run, install, fill and start the system (UFC E-2.e(1), (2) and (4))."""

from preheat.drafting.layout.panels import Panel, notes, table
from preheat.generators.drawings.figures import loop_tag
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import Values
from preheat.generators.drawings.wording import paragraphs
from preheat.network.parts import reading_order
from preheat.schema import units
from preheat.schema.components import ExpansionTank

_TITLES = {
    "sequence": "Sequence of operation",
    "installation": "Installation instructions",
    "mixing": "Mixing the glycol",
    "filling": "Filling",
    "start-up": "Start-up",
}


def instructions(values: Values, width: float) -> list[Panel]:
    written = (notes(title, paragraphs(values.facts, name), width=width) for name, title in _TITLES.items())
    return [*written, _start_up_record(values, width)]


def _start_up_record(values: Values, width: float) -> Panel:
    """Make blanks for the contractor, beside what the design expects."""
    facts, network = values.facts, values.facts.network
    rows = [row.rsplit(" | ", 1) for row in paragraphs(facts, "record")]
    rows += [
        [f"Flow, {loop.kind} loop of {loop_tag(loop)}", values.cell(loop.known_flow, units.FLOW)]
        for loop in network.loops
        if holds(facts, "pumped") and not network.is_duct(loop.links[0])
    ]
    for tag, tank in sorted(network.solar(ExpansionTank).items(), key=lambda pair: reading_order(pair[0])):
        rows += [[f"Precharge, {tag}", values.of(tank.precharge, units.PRESSURE)]]
        rows += [[f"Fill pressure, {tag}", values.of(tank.fill_pressure, units.PRESSURE)]]
    if holds(facts, "glycol"):
        rows.append(["Glycol, by volume", values.of(facts.design.fluid.concentration, units.PERCENT)])
    header = ["ITEM", "DESIGN", "MEASURED", "DATE", "INITIALS"]
    return table("Start-up record", header, ([*row, "", "", ""] for row in rows), width=width)
