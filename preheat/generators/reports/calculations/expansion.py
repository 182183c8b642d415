"""The expansion tank: its acceptance volume, its pressures and UFC equation 4-2."""

from collections.abc import Callable, Iterator
from functools import partial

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
from preheat.geometry.banks import collector_count
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network import volumes
from preheat.network.errors import UndecidableError
from preheat.network.fluid import loop_liquid
from preheat.network.friction import bore_area
from preheat.network.loop import Loop
from preheat.network.parts import Node
from preheat.schema.files.errors import need
from preheat.schema.tube import TubeSize
from preheat.schema.units import GRAVITY, LENGTH, PRESSURE, RATIO, SHORT_LENGTH, VOLUME

_METHOD = (
    "The tank must accept what stagnation can boil out of the array: the collectors' fluid, and that of "
    "every pipe at or above the bottom of the lowest bank. Equation 4-2 then gives the total volume, "
    "VT = Vcoll ÷ (Pi ÷ Pf − Pi ÷ Pr). It is Boyle's law, so its pressures are absolute."
)


def calculation(facts: Facts) -> Calculation:
    loops = [loop for loop in facts.network.collector_loops if loop.separate_fluid]
    worksheets = [] if not facts.network.likely_type.pressurised else for_loops(facts, loops, _of_loop)
    return Calculation("Expansion tank", "UFC 4.4.1.4, equation 4-2", _METHOD, worksheets)


def _of_loop(facts: Facts, loop: Loop) -> Iterator[Worksheet]:
    show = Figures(facts)
    tanks = [node for node in loop.wetted_nodes if node.kind == "expansion-tank"]
    tags = [tank.tag for tank in tanks]
    works: list[tuple[str, str, Callable[[], Parts]]] = [
        ("Acceptance volume", "expansion-tank-acceptance", partial(_acceptance, show, loop)),
        ("Total volume", "expansion-tank-volume", partial(_total, show, loop, tanks)),
        ("Pressure at the top", "fill-pressure", partial(_at_the_top, show, loop, tanks)),
    ]
    for name, rule, work in works if tanks else works[:1]:
        yield worked(f"{name}, {listed(tags or [loop.name])}", work, rule, [loop.name, listed(tags), *tags])


def _acceptance(show: Figures, loop: Loop) -> Parts:
    design = show.facts.design
    count = sum(collector_count(design, bank.start.tag) for bank in loop.banks)
    held, piped = volumes.collector_volume(design, loop), volumes.high_pipe_volume(loop)
    each = show(need(design.collector.volume, "collector.volume"), VOLUME)
    total = show(volumes.acceptance_volume(design, loop), VOLUME)
    steps = [
        Step("In the collectors", f"{count} × {each}", show(held, VOLUME)),
        Step("Acceptance volume, Vcoll", f"{show(held, VOLUME)} + {show(piped, VOLUME)}", total),
    ]
    return [_high_pipes(show, loop), steps]


def _high_pipes(show: Figures, loop: Loop) -> Table:
    lengths: dict[tuple[TubeSize, float], float] = {}
    for pipe, share in volumes.high_pipes(loop).items():
        size = (pipe.known_size(), pipe.bore())
        lengths[size] = lengths.get(size, 0.0) + share * pipe.known_length()
    sizes = sorted(lengths)
    held = [lengths[size] * bore_area(size[1]) for size in sizes]
    *cells, total = show.column([*held, sum(held)], VOLUME)
    columns = {
        "Pipe at or above the lowest bank": [size.show(show.facts.units) for size, _ in sizes],
        show.heading("Bore", SHORT_LENGTH): show.column((bore for _, bore in sizes), SHORT_LENGTH),
        show.heading("Length", LENGTH): show.column((lengths[size] for size in sizes), LENGTH),
        show.heading("Volume", VOLUME): cells,
    }
    return Table.of(columns, ["In the pipes", "", "", total])


def _total(show: Figures, loop: Loop, tanks: list[Node]) -> Parts:
    relief = volumes.lowest_relief_setting(loop)
    if relief is None:
        raise UndecidableError("The loop has no relief valve.")

    def absolute(label: str, gauge: float) -> Step:
        working = f"{show(gauge, PRESSURE)} + {show(volumes.ATMOSPHERE, PRESSURE)}"
        return Step(label, working, show(gauge + volumes.ATMOSPHERE, PRESSURE))

    steps = [absolute("Lowest relief setting, Pr", relief)]
    for tank in tanks:
        of = f" of {tank.tag}" if len(tanks) > 1 else ""
        precharge, fill = (volumes.tank_figure(tank, field) for field in ("precharge", "fill_pressure"))
        pi, pf, pr = (show.bare(each + volumes.ATMOSPHERE, PRESSURE) for each in (precharge, fill, relief))
        filled = f"{pi} ÷ {pf}" if precharge <= fill else "1 (the tank is empty when filled)"
        share = show(volumes.usable_share(precharge, fill, relief), RATIO)
        steps += [absolute(f"Precharge{of}, Pi", precharge), absolute(f"Fill pressure{of}, Pf", fill)]
        steps.append(Step(f"Pi ÷ Pf − Pi ÷ Pr{of}", f"{filled} − {pi} ÷ {pr}", share))
    usable = volumes.usable_share_of(tanks, relief)
    if len(tanks) > 1:
        steps.append(Step("For the tanks together", "weighted by their volumes", show(usable, RATIO)))
    acceptance = volumes.acceptance_volume(show.facts.design, loop)
    needed = show(volumes.total_volume(acceptance, usable), VOLUME) if usable else "no tank is large enough"
    steps.append(Step("Total volume, VT", f"{show(acceptance, VOLUME)} ÷ {show(usable, RATIO)}", needed))
    return [steps]


def _at_the_top(show: Figures, loop: Loop, tanks: list[Node]) -> Parts:
    design, steps = show.facts.design, []
    gradient = loop_liquid(design.fluid, loop.separate_fluid).density * GRAVITY
    unit = LENGTH.unit(show.facts.units)
    per_length = f"{show(gradient * LENGTH.sizes[unit], PRESSURE)}/{unit}"
    for tank in tanks:
        head, fill = volumes.static_head(design, loop, tank), volumes.tank_figure(tank, "fill_pressure")
        height = show(volumes.height_to_top(loop, tank), LENGTH)
        left = f"{show(fill, PRESSURE)} − {show(head, PRESSURE)}"
        steps.append(Step(f"Fluid above {tank.tag}", f"{height} × {per_length}", show(head, PRESSURE)))
        steps.append(Step("Fill pressure at the top", left, show(fill - head, PRESSURE)))
    return [steps]
