"""UFC Figure D-1, the manifold sizing worksheet, filled in for each manifold."""

from collections.abc import Iterator
from functools import partial

from preheat.generators.drawings.figures import fluid_name
from preheat.generators.drawings.values import Values, capital
from preheat.generators.reports.calculations.layout import (
    Calculation,
    Figures,
    Parts,
    Step,
    Table,
    Worksheet,
    for_loops,
    worked,
)
from preheat.model.facts import Facts
from preheat.network.loop import Loop
from preheat.network.manifolds import Manifold, manifolds
from preheat.schema.units import FLOW, LENGTH, PRESSURE_DROP, RATIO, SHORT_LENGTH, VELOCITY

_METHOD = (
    "Each section's drop is the friction of water at 60 F in straight copper tube at design flow, by "
    "Darcy-Weisbach with Colebrook's factor. The sections add up to the difference between the farthest "
    "riser and the nearest; one on the nearest riser's own path counts as negative. A bank's drop is that "
    "of one collector."
)


def calculation(facts: Facts) -> Calculation:
    worksheets = for_loops(facts, facts.network.collector_loops, _of_loop)
    source = "UFC 4.2.2.6.3, Figure D-1"
    return Calculation("Manifold sizing", source, _METHOD, worksheets)


def _of_loop(facts: Facts, loop: Loop) -> Iterator[Worksheet]:
    for manifold in manifolds(facts.design, loop):
        work = partial(_worksheet, Figures(facts), manifold)
        yield worked(capital(manifold.name), work, "manifold-ratio", [manifold.name])


def _worksheet(show: Figures, manifold: Manifold) -> Parts:
    rows, (nearest, farthest) = manifold.worksheet(), manifold.nearest_and_farthest
    water = sum(row.drop for row in rows)
    *drops, total = show.column([*(row.drop for row in rows), water], PRESSURE_DROP)
    runs = {leg.name: leg.run for leg in show.facts.network.legs}
    bores = [row.size.bore(runs[row.leg].tube_type) for row in rows]
    columns = {
        "Section": [row.leg for row in rows],
        "Size": [row.size.show(show.facts.units) for row in rows],
        show.heading("Bore", SHORT_LENGTH): show.column(bores, SHORT_LENGTH),
        show.heading("Flow", FLOW): show.column((row.flow for row in rows), FLOW),
        show.heading("Length", LENGTH): show.column((row.length for row in rows), LENGTH),
        show.heading("Velocity", VELOCITY): show.column((row.velocity for row in rows), VELOCITY),
        show.heading("ΔP of water", PRESSURE_DROP): drops,
    }
    table = Table.of(columns, [f"To {farthest}, less to {nearest}", "", "", "", "", "", total], words=2)
    drop, riser = show(manifold.drop, PRESSURE_DROP), show(manifold.riser_drop, PRESSURE_DROP)
    corrected = f"{show(water, PRESSURE_DROP)} × {show(manifold.correction, RATIO)}"
    steps = [
        Step("Fluid's factor, Table 4-1", fluid_name(Values(show.facts)), show(manifold.correction, RATIO)),
        Step("Manifold drop, ΔP", corrected, drop),
        Step("Riser drop, ΔPr", "one collector, as stated", riser),
        Step("Ratio, ΔP ÷ ΔPr", f"{drop} ÷ {riser}", show(manifold.ratio, RATIO, 3)),
    ]
    return [table, steps] if rows else [steps]
