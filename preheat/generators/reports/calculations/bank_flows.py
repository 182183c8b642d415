"""The flow that each bank gets, from the solved network."""

from contextlib import suppress

from preheat.generators.drawings.values import capital
from preheat.generators.reports.calculations.layout import Calculation, Figures, Table, Worksheet, for_loops
from preheat.model.facts import Facts
from preheat.network.arrays import arrays
from preheat.network.errors import UndecidableError
from preheat.network.hydraulics import balancing_drops, solved_bank_flows
from preheat.network.loop import Loop
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import FLOW, LENGTH, PRESSURE_DROP

_METHOD = (
    "The loop is solved at its design flow with the real fluid at 60 F and every balancing valve wide open. "
    "A bank's drop varies as the square of its flow. The path is the plan length of pipe by way of the "
    "bank, from the first split to the last merge; reverse return makes the paths equal. Balancing is what "
    "the bank's valve must lose, beyond its wide-open loss, for every bank to get its design flow."
)


def calculation(facts: Facts) -> Calculation:
    loops = [loop for loop in facts.network.collector_loops if len(loop.banks) > 1]
    worksheets = for_loops(facts, loops, _of_loop)
    return Calculation("Bank flows", "UFC 4-2.2.3, 4.2.2.5.1", _METHOD, worksheets)


def _of_loop(facts: Facts, loop: Loop) -> list[Worksheet]:
    show, banks = Figures(facts), solved_bank_flows(facts.design, loop)
    tags = [bank.tag for bank in banks]
    columns = {
        "Bank": tags,
        show.heading("Design flow", FLOW): show.column((bank.design_flow for bank in banks), FLOW),
        show.heading("Solved flow", FLOW): show.column((bank.flow for bank in banks), FLOW),
        "Difference, %": [f"{100 * bank.deviation:+z.1f}" for bank in banks],
    }
    # Banks in series, and rings, have flows but no one path each.
    with suppress(UndecidableError, MissingFactError):
        lengths = {tag: length for array in arrays(loop) for tag, length in array.path_lengths().items()}
        columns[show.heading("Path", LENGTH)] = show.column((lengths[tag] for tag in tags), LENGTH)
    with suppress(UndecidableError, MissingFactError):
        drops = balancing_drops(facts.design, loop)
        settings = show.column((drops[tag] for tag in tags), PRESSURE_DROP)
        columns[show.heading("Balancing", PRESSURE_DROP)] = settings
    rules = ["bank-flow-balance", "reverse-return"]
    return [Worksheet(capital(loop.name), [Table.of(columns)], rules, [loop.name, *tags])]
