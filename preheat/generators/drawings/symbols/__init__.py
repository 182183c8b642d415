"""Give the symbol for each type of part, after ASHRAE's and ISA's, in mm on paper.

Flow runs along x through the origin, from the port "in" to the port "out", and a stem points up. A
symbol that stands beside the pipe has both ports at the origin, so the pipe runs on unbroken.
"""

from dataclasses import replace

from preheat.drafting.shapes import Arc, Symbol
from preheat.generators.drawings.layers import VALVES
from preheat.generators.drawings.symbols.components import COMPONENTS
from preheat.generators.drawings.symbols.fittings import FITTINGS
from preheat.generators.drawings.symbols.strokes import (
    beside,
    box,
    circle,
    in_line,
    lettered_box,
    letters,
    line,
    outline,
)
from preheat.schema.part_types import PART_TYPES, PartType

# What a drawing shows that the design has no type for. A pipe that turns down comes from the left.
_MARKS = (
    in_line(
        "reducer",
        outline((-1.5, 1.4), (1.5, 0.7), (1.5, -0.7), (-1.5, -1.4)),
        reach=1.5,
        legend="Change of size",
    ),
    in_line("pipe-up", circle(0, 0, 1.1), reach=1.1, legend="Pipe turns up"),
    beside("pipe-down", Arc((0, 0), 1.1, VALVES, 225, 135), legend="Pipe turns down"),
    beside("penetration", box(-2.1, -2.1, 2.1, 2.1), legend="Sleeved penetration"),
    beside("floor-drain", circle(0, 0, 2.5), box(-1.77, -1.77, 1.77, 1.77), legend="Floor drain"),
    beside("controller", box(-7, -4, 7, 4), letters(0, 0, "DTC"), legend="Differential controller"),
    beside(
        "immersion-heater",
        box(0, -2, 3.5, 2),
        line((0, 0), (-3, 0), (-4, 1.6), (-6, -1.6), (-8, 1.6), (-10, -1.6), (-12, 1.6), (-13, 0)),
        legend="Electric immersion heater, with its thermostat",
    ),
    beside("continuation-out", outline((0, 3.2), (-1.6, 0), (1.6, 0))),
    beside("continuation", outline((0, 0), (-1.6, 3.2), (1.6, 3.2))),
)
_DRAWN = {symbol.name: symbol for symbol in (*FITTINGS, *COMPONENTS, *_MARKS)}


def _symbol_of(part: PartType) -> Symbol:
    symbol = _DRAWN.get(part.symbol or part.id) or lettered_box(part)
    return (
        symbol
        if part.place == "tee"
        else replace(symbol, name=part.id, legend=part.name[0].upper() + part.name[1:])
    )


# In the order of a legend. A bank is drawn as its collectors.
SYMBOLS = {part.id: _symbol_of(part) for part in PART_TYPES.values() if part.id != "bank"}
SYMBOLS |= {name: symbol for name, symbol in _DRAWN.items() if name not in SYMBOLS}
