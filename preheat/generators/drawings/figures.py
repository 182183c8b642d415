"""Word the figures that several sheets quote for each loop."""

from collections.abc import Callable, Sequence
from functools import partial

from preheat.generators.drawings.values import Values, attempt, by_tag, words
from preheat.network.loop import Loop
from preheat.schema.units import PERCENT, Dimension


def loop_tag(loop: Loop) -> str:
    """Name a loop by its pump."""
    return loop.pumps[0].tag if loop.pumps else loop.name


def by_loop(values: Values, loops: Sequence[Loop], write: Callable[[Loop], str]) -> str:
    """Give one figure where the loops agree, else one for each."""
    if not loops:
        return "[no such loop in the design]" if values.facts.network.piped else "[needs the piping]"
    figures = {loop_tag(loop): attempt(partial(write, loop)) for loop in loops}
    if all(text.startswith("[") for text in figures.values()):
        return next(iter(figures.values()))
    return by_tag(figures)


def each_loop(
    values: Values, loops: Sequence[Loop], calculate: Callable[[Loop], float], dimension: Dimension
) -> str:
    return by_loop(values, loops, lambda loop: values.of(calculate(loop), dimension))


def fluid_name(values: Values) -> str:
    """Name what is in the collector loop, such as "50 % propylene glycol"."""
    fluid = values.facts.design.fluid
    if values.facts.network.likely_type.uses_air:
        return "air"
    if not values.facts.network.likely_type.separate_fluid or fluid.type == "water":
        return "water"
    if fluid.type is None or fluid.concentration is None:
        return f"[needs the fluid's {'concentration' if fluid.type else 'type'}]"
    return f"{values.of(fluid.concentration, PERCENT)} {words(fluid.type)}"
