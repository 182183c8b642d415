"""Draw the valves, instruments and other fittings."""

from preheat.drafting.shapes import Arc
from preheat.generators.drawings.layers import VALVES
from preheat.generators.drawings.symbols.strokes import (
    BOW_TIE,
    bars,
    beside,
    box,
    circle,
    in_line,
    letters,
    line,
    outline,
)

_BALL = (
    line((-0.96, 0.54), (-3, 1.7), (-3, -1.7), (-0.96, -0.54)),
    line((0.96, 0.54), (3, 1.7), (3, -1.7), (0.96, -0.54)),
    circle(0, 0, 1.1),
)
_ANGLE_VALVE = (
    line((0, 0), (0, 1.6)),
    outline((-1.3, 1.6), (1.3, 1.6), (0, 4)),
    line((0, 4), (0, 4.8), (-1, 5.2), (1, 5.9), (-1, 6.6), (0, 7)),
)
_RELIEF_OUTLET = ((0.0, 4.0), (2.6, 2.7), (2.6, 5.3))

FITTINGS = (
    in_line("gate-valve", BOW_TIE),
    in_line("ball-valve", *_BALL),
    in_line("globe-valve", BOW_TIE, circle(0, 0, 1.0, filled=True)),
    in_line(
        "balancing-valve",
        outline((-3, -1.7), (-3, 1.7), (0, 0), filled=True),
        outline((3, -1.7), (3, 1.7), (0, 0), filled=True),
        line((-1.2, 0.7), (-1.2, 2.7)),
        line((1.2, 0.7), (1.2, 2.7)),
    ),
    in_line(
        "check-valve",
        line((-3, -1.7), (-3, 1.7), (3, -1.7), (3, 1.7)),
        outline((3, -1.7), (0.7, -1.2), (1.4, 0), filled=True),
    ),
    in_line("thumb-valve", BOW_TIE, line((0, 0), (0, 2.6)), line((-1.2, 2.6), (1.2, 2.6))),
    in_line(
        "strainer",
        line((-3, 0), (3, 0)),
        line((-3, -1.5), (-3, 1.5)),
        line((3, -1.5), (3, 1.5)),
        line((-1.4, 0), (1.4, -2.8)),
        line((0.6, -3.6), (2.2, -2.0)),
    ),
    in_line("flow-indicator", box(-3, -2.3, 3, 2.3), letters(0, 0, "F")),
    in_line("btu-meter", circle(0, 0, 3), letters(0, 0, "Q")),
    in_line("expansion-loop", line((-3, 0), (-1.4, 0), (-1.4, 6), (1.4, 6), (1.4, 0), (3, 0))),
    beside("relief-valve", *_ANGLE_VALVE, outline(*_RELIEF_OUTLET)),
    beside(
        "tp-relief-valve",
        *_ANGLE_VALVE,
        outline(*_RELIEF_OUTLET, filled=True),
    ),
    beside(
        "air-vent",
        line((0, 0), (0, 3.4)),
        box(-1.3, 3.4, 1.3, 5.4),
        line((0, 5.4), (0, 6.6), (1.6, 6.6)),
    ),
    beside(
        "drain",
        line((0, 0), (0, -1.6)),
        outline((-1.3, -1.6), (1.3, -1.6), (-1.3, -5.6), (1.3, -5.6)),
        line((0, -5.6), (0, -6.4)),
        line((-1.1, -7), (-1.1, -6.4), (1.1, -6.4), (1.1, -7)),
    ),
    beside(
        "pressure-gauge",
        line((0, 0), (0, 2.6)),
        circle(0, 4.8, 2.2),
        line((-1.1, 3.7), (0.5, 5.3)),
        outline((1.3, 6.1), (0, 5.6), (0.8, 4.8), filled=True),
    ),
    beside(
        "thermometer",
        line((0, 0), (0, 1.8)),
        box(-0.9, 1.8, 0.9, 7),
        line((0, 3), (0, 6.2)),
        circle(0, 2.9, 0.45, filled=True),
    ),
    beside(
        "temperature-sensor",
        line((0, 0), (0, 2.4)),
        circle(0, 4.7, 2.3),
        letters(0, 4.7, "T"),
    ),
    in_line("butterfly-valve", *bars(1.9, -3, 3), line((-3, 1.5), (3, -1.5)), circle(0, 0, 0.7, filled=True)),
    in_line(
        "triple-duty-valve",
        BOW_TIE,
        outline((0, 0), (3, 1.7), (3, -1.7), filled=True),
        line((0, 0), (0, 3.4)),
        line((-2, 3.4), (0.6, 3.4)),
        outline((2.2, 3.4), (0.6, 4.1), (0.6, 2.7), filled=True),
    ),
    in_line("solenoid-valve", BOW_TIE, line((0, 0), (0, 2.6)), box(-2, 2.6, 2, 6.6), letters(0, 4.6, "S")),
    in_line(
        "backflow-preventer",
        box(-6, -2.6, 6, 2.6),
        *(line((x - 1.8, -1.5), (x - 1.8, 1.5), (x + 1.8, -1.5), (x + 1.8, 1.5)) for x in (-2.8, 2.8)),
        line((-1, 0), (1, 0)),
        reach=6,
    ),
    in_line(
        "pressure-reducing-valve",
        BOW_TIE,
        line((0, 0), (0, 3)),
        line((-1.8, 3), (1.8, 3), (3, 1.7)),
        Arc((0, 3), 1.8, VALVES, 0, 180),
    ),
    in_line(
        "air-separator",
        *bars(3, -3, 3),
        Arc((0, 3), 3, VALVES, 0, 180),
        Arc((0, -3), 3, VALVES, 180, 360),
        line((-3, 3), (3, -3)),
        line((-3, -3), (3, 3)),
    ),
    beside(
        "vacuum-breaker",
        line((0, 0), (0, 3.4)),
        outline((0, 3.4), (-1.7, 6), (1.7, 6)),
        line((-2.2, 6.9), (2.2, 6.9)),
    ),
    beside(
        "freeze-valve",
        line((0, 0), (0, 1.6)),
        outline((-1.3, 1.6), (1.3, 1.6), (-1.3, 5.6), (1.3, 5.6)),
        line((0, 3.6), (1.6, 3.6)),
        circle(2.3, 3.6, 0.7, filled=True),
        line((0, 5.6), (0, 7), (-1.8, 7), (-1.8, 6)),
    ),
    beside("test-port", line((0, 0), (0, 3)), outline((-1, 3), (1, 3), (1, 4.2), (-1, 4.2), filled=True)),
    in_line(
        "flexible-connector",
        *bars(1.7, -3, 3),
        line((-3, 0), (-2.25, 1.3), (-0.75, -1.3), (0.75, 1.3), (2.25, -1.3), (3, 0)),
    ),
    in_line("union", line((-1.5, 0), (1.5, 0)), *bars(1.2, -1, 1), *bars(2.1, 0), reach=1.5),
    in_line(
        "dielectric-union",
        line((-2, 0), (2, 0)),
        *bars(1.2, -1.5, 1.5),
        outline((-0.5, -2.1), (0.5, -2.1), (0.5, 2.1), (-0.5, 2.1), filled=True),
        reach=2,
    ),
    in_line("water-meter", circle(0, 0, 3), box(-1.2, 3, 1.2, 4), letters(0, 0, "M")),
    beside("aquastat", line((0, 0), (0, 2.6)), box(-2.2, 2.6, 2.2, 7), letters(0, 4.8, "A")),
    in_line("sight-glass", box(-3, -1.9, 3, 1.9), circle(0, 0, 1.3)),
    in_line("damper", box(-3, -2.6, 3, 2.6), line((-1.6, -2), (1.6, 2)), circle(0, 0, 0.6, filled=True)),
    in_line(
        "filter",
        outline((-3, 0), (0, 3), (3, 0), (0, -3)),
        *(line((0, y - 0.6), (0, y + 0.6)) for y in (-1.9, 0, 1.9)),
    ),
)

_SPRING = line((0, 0), (0, 2), (-1, 2.4), (1, 3.1), (-1, 3.8), (0, 4.2))
# Where its discharge is piped away, a fitting that would stand beside the pipe lies in it.
PIPED_AWAY = {
    "relief-valve": in_line("relief-valve-piped", BOW_TIE, _SPRING),
    "tp-relief-valve": in_line(
        "tp-relief-valve-piped", BOW_TIE, _SPRING, outline((0, 0), (3, 1.7), (3, -1.7), filled=True)
    ),
    "air-vent": in_line(
        "air-vent-piped", box(-1, -1.3, 1, 1.3), line((-3, 0), (-1, 0)), line((1, 0), (3, 0))
    ),
    "drain": in_line("drain-piped", BOW_TIE, line((4.4, 1.1), (3.8, 1.1), (3.8, -1.1), (4.4, -1.1))),
}
