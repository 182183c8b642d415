"""The head that each pump must give, and its curve against the system's."""

from collections.abc import Iterator
from functools import partial

from preheat.generators.drawings.duties import drainback_lift
from preheat.generators.drawings.traits import holds
from preheat.generators.reports.calculations.chart import Chart, Series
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
from preheat.geometry.plane import Point
from preheat.model.facts import Facts
from preheat.network.fluid import loop_liquid
from preheat.network.friction import chart_pressure_drop
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node
from preheat.network.pumping import PumpDuty, covers, curve_of, head_at, pump_duty
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import FLOW, GRAVITY, HEAD, LENGTH, PRESSURE_DROP, RATIO

_METHOD = (
    "The head needed is that of the worst path round the loop at design flow: the friction of water in its "
    "pipe times the fitting factor, with one collector and the heat exchanger, all times Table 4-1's factor. "
    "The system curve uses the real fluid at 60 F in the pipe instead, so it can lie above that point. "
    "Heads are of water."
)
_CURVE_STEPS = 40


def calculation(facts: Facts) -> Calculation:
    worksheets = for_loops(
        facts, [loop for loop in facts.network.loops if not facts.network.is_duct(loop.links[0])], _of_loop
    )
    return Calculation("Pumps", "UFC 4.4.1.6", _METHOD, worksheets)


def _of_loop(facts: Facts, loop: Loop) -> Iterator[Worksheet]:
    for pump in loop.pumps:
        work = partial(_worksheet, Figures(facts), loop, pump)
        yield worked(f"{pump.tag}, {loop.name}", work, "pump-capacity", [pump.tag])


def _worksheet(show: Figures, loop: Loop, pump: Node) -> Parts:
    duty = pump_duty(show.facts.design, loop, pump)
    table, steps = _path(show, duty), _needed(show, duty)
    if loop.kind == "collector" and holds(show.facts, "drainback"):
        lift = drainback_lift(loop)
        head = loop_liquid(show.facts.design.fluid, loop.separate_fluid).density * GRAVITY * lift
        steps.append(
            Step("Lift", f"{show(lift, LENGTH)} from the level at rest to the top", show(head, HEAD))
        )
        steps.append(Step("Head needed to fill", "friction and lift", show(duty.needed_head + head, HEAD)))
    try:
        curve, meeting = curve_of(pump), duty.operating_point()
    except MissingFactError as missing:
        return [table, steps, f"The curves are not drawn. The design does not give {missing}."]
    given = show(head_at(curve, duty.flow), HEAD) if covers(curve, duty.flow) else "beyond its curve"
    steps.append(Step(f"Head that {pump.tag} gives", f"at {show(duty.flow, FLOW)}", given))
    if meeting:
        where = f"{show(meeting[0], FLOW, 3)} at {show(meeting[1], HEAD, 3)}"
        steps.append(Step("Unthrottled", "where the curves meet", where))
    return [table, steps, _chart(show, duty, curve, meeting)]


def _path(show: Figures, duty: PumpDuty) -> Table:
    """A row for each leg and size."""
    groups: dict[object, list[Link]] = {}
    for link in filter(Link.known_length, duty.path):
        groups.setdefault((link.leg, link.size), []).append(link)
    pipes = [group[0] for group in groups.values()]
    lengths = [sum(map(Link.known_length, group)) for group in groups.values()]
    drops = [
        chart_pressure_drop(duty.path[pipe], pipe.bore(), length, pipe.roughness) * pipe.run.length_factor
        for pipe, length in zip(pipes, lengths, strict=True)
    ]
    *cells, total = show.column([*drops, duty.friction_with_fittings], HEAD)
    columns = {
        "Worst path": [str(pipe.leg) for pipe in pipes],
        "Size": [pipe.known_size().show(show.facts.units) for pipe in pipes],
        show.heading("Flow", FLOW): show.column((duty.path[pipe] for pipe in pipes), FLOW),
        show.heading("Length", LENGTH): show.column(lengths, LENGTH),
        "Fitting factor": [show(pipe.run.length_factor, RATIO) for pipe in pipes],
        show.heading("Head", HEAD): cells,
    }
    return Table.of(columns, ["Pipe and fittings", "", "", "", "", total], words=2)


def _needed(show: Figures, duty: PumpDuty) -> list[Step]:
    equipment = {"Collector": duty.collector_drop, "Heat exchanger": duty.exchanger_drop}
    steps = [
        Step(name, f"{show(drop, PRESSURE_DROP)}, as stated", show(drop, HEAD))
        for name, drop in equipment.items()
        if drop
    ]
    terms = " + ".join(
        show.bare(each, HEAD) for each in (duty.friction_with_fittings, *equipment.values()) if each
    )
    working = f"({terms or 0}) × {show(duty.correction, RATIO)} (Table 4-1)"
    if duty.boosters:
        working += f" − {show.bare(duty.loop_head - duty.needed_head, HEAD)} from pumps in series"
    return [*steps, Step("Head needed", working, show(duty.needed_head, HEAD))]


def _chart(show: Figures, duty: PumpDuty, curve: list[Point], meeting: Point | None) -> Chart:
    def plotted(points: list[Point]) -> list[Point]:
        return [(show.number(flow, FLOW), show.number(head, HEAD)) for flow, head in points]

    reach = max(curve[-1][0], 1.2 * duty.flow)
    flows = (reach * step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1))
    system = [(flow, duty.system_head(flow)) for flow in flows]
    highest = 1.25 * max(*(head for _, head in curve), duty.needed_head, duty.system_head(duty.flow))
    series = [
        Series("Pump", "line" if len(curve) > 1 else "dot", plotted(curve)),
        Series("System", "dashed", plotted([point for point in system if point[1] <= highest])),
        Series("Head needed", "square", plotted([(duty.flow, duty.needed_head)])),
    ]
    if meeting:
        series.append(Series("Unthrottled", "dot", plotted([meeting])))
    title = f"Pump and system curves of {duty.pump.tag}"
    return Chart(title, show.heading("Flow", FLOW), show.heading("Head", HEAD), series)
