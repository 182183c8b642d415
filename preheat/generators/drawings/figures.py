"""Figures that several sheets quote. Each raises MissingFactError where the design cannot give it."""

from collections.abc import Callable, Sequence

from preheat.checker.facts import Facts
from preheat.generators.drawings.values import Values, attempt, by_tag, words
from preheat.network.fluid import water
from preheat.network.loop import Loop
from preheat.network.parts import reading_order
from preheat.network.placement import collector_count
from preheat.schema.components import Bank, StorageTank
from preheat.schema.errors import MissingFactError, need
from preheat.schema.units import PERCENT, Dimension


def collector_total(facts: Facts) -> int:
    banks = need(facts.design.all_of(Bank) or None, "components (the banks)")
    return sum(collector_count(facts.design, tag) for tag in sorted(banks, key=reading_order))


def array_flow(facts: Facts) -> float:
    """The UFC's AFR over all loops, m3/s."""
    return facts.design.collector.design_flow() * collector_total(facts)


def filled_weight(tag: str, tank: StorageTank) -> float:
    """Of a tank full of cold water, kg."""
    contents = need(tank.volume, f"components.{tag}.volume") * water().density
    return contents + need(tank.empty_weight, f"components.{tag}.empty_weight")


def loop_tag(loop: Loop) -> str:
    """A loop goes by its pump."""
    return loop.pumps[0].tag if loop.pumps else loop.name


def each_loop(
    values: Values, loops: Sequence[Loop], calculate: Callable[[Loop], float], dimension: Dimension
) -> str:
    """One figure where the loops agree, else one for each."""
    if not loops:
        return "[no such loop in the design]" if values.facts.network.piped else "[needs runs]"

    def figure(loop: Loop) -> str:
        return attempt(lambda: values.of(calculate(loop), dimension))

    figures = {loop_tag(loop): figure(loop) for loop in loops}
    if all(text.startswith("[") for text in figures.values()):
        return next(iter(figures.values()))
    return by_tag(figures)


def fluid_name(values: Values) -> str:
    """What is in the collector loop, such as "50 % propylene glycol"."""
    fluid = values.facts.design.fluid
    if values.facts.network.closed is False or fluid.type == "water":
        return "water"
    if fluid.type is None or fluid.concentration is None:
        return f"[needs fluid.{'concentration' if fluid.type else 'type'}]"
    return f"{values.of(fluid.concentration, PERCENT)} {words(fluid.type)}"


def head_needed(facts: Facts, loop: Loop) -> float:
    raise MissingFactError("runs")
