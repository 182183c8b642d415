"""Figures that several sheets quote. Each raises MissingFactError where the design cannot give it."""

from collections.abc import Callable, Sequence
from functools import partial

from preheat.generators.drawings.values import Values, attempt, by_tag, words
from preheat.model.facts import Facts
from preheat.network.loop import Loop
from preheat.network.parts import reading_order
from preheat.network.placement import collector_count
from preheat.network.pumping import pump_duty
from preheat.network.volumes import filled_share, loop_volume, tank_figure
from preheat.schema.components import Bank
from preheat.schema.files.errors import need
from preheat.schema.units import PERCENT, Dimension


def collector_total(facts: Facts) -> int:
    banks = need(facts.design.all_of(Bank) or None, "components (the banks)")
    return sum(collector_count(facts.design, tag) for tag in sorted(banks, key=reading_order))


def array_flow(facts: Facts) -> float:
    """The UFC's AFR over all loops, m3/s."""
    return facts.design.collector.design_flow() * collector_total(facts)


def fill_volume(facts: Facts, loop: Loop) -> float:
    """What fills a closed loop's collectors and pipes, and enters its expansion tanks on filling, m3."""
    charges = [
        tank_figure(tank, "volume")
        * filled_share(tank_figure(tank, "precharge"), tank_figure(tank, "fill_pressure"))
        for tank in loop.expansion_tanks
    ]
    return loop_volume(facts.design, loop) + sum(charges)


def loop_tag(loop: Loop) -> str:
    """A loop goes by its pump."""
    return loop.pumps[0].tag if loop.pumps else loop.name


def by_loop(values: Values, loops: Sequence[Loop], write: Callable[[Loop], str]) -> str:
    """One figure where the loops agree, else one for each."""
    if not loops:
        return "[no such loop in the design]" if values.facts.network.piped else "[needs runs]"
    figures = {loop_tag(loop): attempt(partial(write, loop)) for loop in loops}
    if all(text.startswith("[") for text in figures.values()):
        return next(iter(figures.values()))
    return by_tag(figures)


def each_loop(
    values: Values, loops: Sequence[Loop], calculate: Callable[[Loop], float], dimension: Dimension
) -> str:
    return by_loop(values, loops, lambda loop: values.of(calculate(loop), dimension))


def fluid_name(values: Values) -> str:
    """What is in the collector loop, such as "50 % propylene glycol"."""
    fluid = values.facts.design.fluid
    if not values.facts.network.likely_type.separate_fluid or fluid.type == "water":
        return "water"
    if fluid.type is None or fluid.concentration is None:
        return f"[needs fluid.{'concentration' if fluid.type else 'type'}]"
    return f"{values.of(fluid.concentration, PERCENT)} {words(fluid.type)}"


def loop_head(facts: Facts, loop: Loop) -> float:
    """What the worst path round a loop loses at design flow, by the UFC's method, Pa."""
    pumps = need(loop.duty_pumps or None, f"a pump in the {loop.name}")
    return max(facts.once(pump_duty, facts.design, loop, pump).loop_head for pump in pumps)
