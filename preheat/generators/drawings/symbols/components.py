"""Draw the equipment, and the ends of the piping."""

from preheat.drafting.shapes import Arc, Symbol
from preheat.generators.drawings.layers import VALVES
from preheat.generators.drawings.symbols.strokes import (
    bars,
    beside,
    box,
    circle,
    in_line,
    line,
    outline,
)

_THREE_WAY = (
    outline((-4, -2.2), (-4, 2.2), (4, -2.2), (4, 2.2)),
    line((0, 0), (0, 3)),
    circle(0, 4.5, 1.5),
)
_SIDE_PORT = ((0.0, 0.0), (-2.2, -4.0), (2.2, -4.0))
_THREE_PORTS = {"common": (-4.0, 0.0), "a": (4.0, 0.0), "b": (0.0, -4.0)}
_SOURCE = ((0.0, 0.0), (-3.0, 2.0), (-9.0, 2.0), (-9.0, -2.0), (-3.0, -2.0))

COMPONENTS = (
    in_line("pump", circle(0, 0, 5), outline((5, 0), (-2.5, 4.33), (-2.5, -4.33), filled=True), reach=5),
    Symbol(
        "heat-exchanger",
        "",
        (box(-7, -14, 7, 14), line((-7, 10), (7, -10)), line((-7, -10), (7, 10))),
        {"hot_in": (-7, 10), "hot_out": (-7, -10), "cold_in": (7, -10), "cold_out": (7, 10)},
    ),
    Symbol(
        "storage-tank",
        "",
        (
            box(-16, -24, 16, 24),
            Arc((0, 24 - 30), 34, VALVES, 61.9275, 118.0725),
            Arc((0, 30 - 24), 34, VALVES, 241.9275, 298.0725),
        ),
        {"top": (0, 28), "bottom": (0, -28)},
    ),
    beside(
        "expansion-tank",
        line((0, 0), (0, 4)),
        Arc((0, 8.5), 4.5, VALVES, 180, 360),
        Arc((0, 14.5), 4.5, VALVES, 0, 180),
        line((-4.5, 8.5), (-4.5, 14.5)),
        line((4.5, 8.5), (4.5, 14.5)),
        line((-4.5, 12), (-2, 10.8), (2, 12.2), (4.5, 11)),
    ),
    in_line(
        "backup-heater",
        box(-9, -13, 9, 13),
        line(
            (-6, -8), (-4.5, -8), (-3.5, -5.5), (-1.5, -10.5), (0.5, -5.5), (2.5, -10.5), (3.5, -8), (6, -8)
        ),
        reach=9,
    ),
    Symbol(
        "mixing-valve",
        "",
        (
            outline((-4, -2.2), (-4, 2.2), (4, -2.2), (4, 2.2)),
            outline((0, 0), (-2.2, -4), (2.2, -4)),
            line((0, 0), (0, 3)),
            box(-1.5, 3, 1.5, 5),
        ),
        {"hot": (-4, 0), "cold": (0, -4), "out": (4, 0)},
    ),
    beside("tee", circle(0, 0, 0.8, filled=True)),
    beside("cold-water-supply", outline(*_SOURCE)),
    beside("water-makeup", outline(*_SOURCE, filled=True)),
    beside("hot-water-load", outline((0, 2), (6, 2), (9, 0), (6, -2), (0, -2))),
    beside("fixture", line((0, 0), (3, 0)), outline((3, 0), (7, 2.3), (7, -2.3))),
    Symbol(
        "collector",
        "Solar collector",
        (box(0, 0, 8, 16), box(0.9, 0.9, 7.1, 15.1)),
        {"bottom_left": (0, 0), "bottom_right": (8, 0), "top_left": (0, 16), "top_right": (8, 16)},
    ),
    beside("hot-water-return", outline(*_SOURCE), line((-5, 2), (-5, -2)), line((-7, 2), (-7, -2))),
    beside(
        "glycol-feeder",
        line((0, 0), (0, 2)),
        circle(0, 4, 2),
        outline((0, 2), (-1.7, 5), (1.7, 5), filled=True),
        line((0, 6), (0, 8)),
        box(-5, 8, 5, 18),
        line((-5, 15), (5, 15)),
    ),
    beside(
        "catch-tank",
        line((0, 0), (0, -5)),
        line((-5, -3), (-5, -12), (5, -12), (5, -3)),
        line((-5, -8), (5, -8)),
    ),
    Symbol("three-way-valve", "", (*_THREE_WAY, outline(*_SIDE_PORT)), _THREE_PORTS),
    Symbol(
        "drainback-tank",
        "",
        (box(-7, -10, 7, 10), line((-7, 3), (7, 3)), outline((0, 3), (-1.3, 5.2), (1.3, 5.2))),
        {"top": (0, 10), "bottom": (0, -10)},
    ),
    in_line(
        "space-heating-load",
        box(-9, -6, 9, 6),
        line((-9, 0), (-6, 0), (-4.5, 4), (-1.5, -4), (1.5, 4), (4.5, -4), (6, 0), (9, 0)),
        reach=9,
    ),
    in_line(
        "pool",
        line((-13, 5), (-11, 5), (-11, -5), (11, -5), (11, 5), (13, 5)),
        line(*((x, 3 + 0.6 * (-1) ** (x // 2)) for x in range(-11, 12, 2))),
        reach=11,
    ),
    in_line("absorption-chiller", box(-10, -7, 10, 7), circle(0, 3.2, 2.8), circle(0, -3.2, 2.8), reach=10),
    in_line(
        "fan",
        circle(0, 0, 5),
        outline((-0.8, 4.2), (0.8, -4.2), (-0.8, -4.2), (0.8, 4.2), filled=True),
        line((0, 5), (5, 2)),
        line((0, -5), (5, -2)),
        reach=5,
    ),
    in_line(
        "rock-bed",
        box(-14, -7, 14, 7),
        *bars(7, -11, 11),
        *(circle(x + 2 * (y == 0), y, 1.8) for y in (-4, 0, 4) for x in range(-8, 9 - 4 * (y == 0), 4)),
        reach=14,
    ),
    in_line(
        "heat-dump", box(-9, -5, 9, 5), line((-9, 0), (9, 0)), *bars(3.5, -6, -4, -2, 0, 2, 4, 6), reach=9
    ),
)

THREE_WAY_SIDE_CLOSED = Symbol(
    "three-way-valve-side-closed",
    "Three-way valve; the solid port is normally closed",
    (*_THREE_WAY, outline(*_SIDE_PORT), outline(*_SIDE_PORT, filled=True)),
    _THREE_PORTS,
)
CATCH_TANK_FED_FROM_BELOW = beside(
    "catch-tank-fed-from-below",
    line((0, 0), (0, 12), (8, 12), (8, 7)),
    line((3, 9), (3, 0), (13, 0), (13, 9)),
    line((3, 4), (13, 4)),
)
