"""The symbol for each type of fitting and component, after ASHRAE's and ISA's, in mm on paper.

Flow runs along x through the origin, from the port "in" to the port "out", and a stem points up. A
symbol that stands beside the pipe has both ports at the origin, so the pipe runs on unbroken.
"""

from preheat.drafting.layers import VALVES
from preheat.drafting.lettering import TEXT
from preheat.drafting.shapes import Arc, Line, Stroke, Symbol, Text
from preheat.geometry.plane import Box, Point


def _line(*points: Point) -> Line:
    return Line(points, VALVES)


def _outline(*points: Point, filled: bool = False) -> Line:
    return Line(points, VALVES, closed=True, filled=filled)


def _box(left: float, bottom: float, right: float, top: float) -> Line:
    return _outline(*Box(left, bottom, right, top).corners)


def _circle(x: float, y: float, radius: float, filled: bool = False) -> Arc:
    return Arc((x, y), radius, VALVES, filled=filled)


def _letters(x: float, y: float, text: str) -> Text:
    return Text((x, y - TEXT / 2), text, VALVES, TEXT, "centre")


def _in_line(name: str, legend: str, *shapes: Stroke, reach: float = 3.0) -> Symbol:
    return Symbol(name, legend, shapes, {"in": (-reach, 0.0), "out": (reach, 0.0)})


def _beside(name: str, legend: str, *shapes: Stroke) -> Symbol:
    return _in_line(name, legend, *shapes, reach=0.0)


def _end(name: str, legend: str, *shapes: Stroke) -> Symbol:
    """The pipe stops at the origin. A source lies to its left, and an outlet to its right."""
    return _beside(name, legend, *shapes)


_BOW_TIE = _outline((-3, -1.7), (-3, 1.7), (3, -1.7), (3, 1.7))
_BALL = (
    _line((-0.96, 0.54), (-3, 1.7), (-3, -1.7), (-0.96, -0.54)),
    _line((0.96, 0.54), (3, 1.7), (3, -1.7), (0.96, -0.54)),
    _circle(0, 0, 1.1),
)
_ANGLE_VALVE = (
    _line((0, 0), (0, 1.6)),
    _outline((-1.3, 1.6), (1.3, 1.6), (0, 4)),
    _line((0, 4), (0, 4.8), (-1, 5.2), (1, 5.9), (-1, 6.6), (0, 7)),
)
_RELIEF_OUTLET = ((0.0, 4.0), (2.6, 2.7), (2.6, 5.3))

_FITTINGS = (
    _in_line("gate-valve", "Gate valve", _BOW_TIE),
    _in_line("ball-valve", "Ball valve", *_BALL),
    _in_line("globe-valve", "Globe valve", _BOW_TIE, _circle(0, 0, 1.0, filled=True)),
    _in_line(
        "balancing-valve",
        "Balancing valve",
        _outline((-3, -1.7), (-3, 1.7), (0, 0), filled=True),
        _outline((3, -1.7), (3, 1.7), (0, 0), filled=True),
        _line((-1.2, 0.7), (-1.2, 2.7)),
        _line((1.2, 0.7), (1.2, 2.7)),
    ),
    _in_line(
        "check-valve",
        "Check valve",
        _line((-3, -1.7), (-3, 1.7), (3, -1.7), (3, 1.7)),
        _outline((3, -1.7), (0.7, -1.2), (1.4, 0), filled=True),
    ),
    _in_line("thumb-valve", "Thumb valve", _BOW_TIE, _line((0, 0), (0, 2.6)), _line((-1.2, 2.6), (1.2, 2.6))),
    _in_line(
        "strainer",
        "Strainer",
        _line((-3, 0), (3, 0)),
        _line((-3, -1.5), (-3, 1.5)),
        _line((3, -1.5), (3, 1.5)),
        _line((-1.4, 0), (1.4, -2.8)),
        _line((0.6, -3.6), (2.2, -2.0)),
    ),
    _in_line("flow-indicator", "Flow indicator", _box(-3, -2.3, 3, 2.3), _letters(0, 0, "F")),
    _in_line("btu-meter", "Btu meter", _circle(0, 0, 3), _letters(0, 0, "Q")),
    _in_line("expansion-loop", "Expansion loop", _line((-3, 0), (-2, 0), (-2, 6), (2, 6), (2, 0), (3, 0))),
    _beside("relief-valve", "Pressure relief valve", *_ANGLE_VALVE, _outline(*_RELIEF_OUTLET)),
    _beside(
        "tp-relief-valve",
        "Temperature and pressure relief valve",
        *_ANGLE_VALVE,
        _outline(*_RELIEF_OUTLET, filled=True),
    ),
    _beside(
        "air-vent",
        "Air vent",
        _line((0, 0), (0, 3.4)),
        _box(-1.3, 3.4, 1.3, 5.4),
        _line((0, 5.4), (0, 6.6), (1.6, 6.6)),
    ),
    _beside(
        "drain",
        "Drain valve with hose end",
        _line((0, 0), (0, -1.6)),
        _outline((-1.3, -1.6), (1.3, -1.6), (-1.3, -5.6), (1.3, -5.6)),
        _line((0, -5.6), (0, -6.4)),
        _line((-1.1, -7), (-1.1, -6.4), (1.1, -6.4), (1.1, -7)),
    ),
    _beside(
        "pressure-gauge",
        "Pressure gauge",
        _line((0, 0), (0, 2.6)),
        _circle(0, 4.8, 2.2),
        _line((-1.1, 3.7), (0.5, 5.3)),
        _outline((1.3, 6.1), (0, 5.6), (0.8, 4.8), filled=True),
    ),
    _beside(
        "thermometer",
        "Thermometer",
        _line((0, 0), (0, 1.8)),
        _box(-0.9, 1.8, 0.9, 7),
        _line((0, 3), (0, 6.2)),
        _circle(0, 2.9, 0.45, filled=True),
    ),
    _beside(
        "temperature-sensor",
        "Temperature sensor",
        _line((0, 0), (0, 2.4)),
        _circle(0, 4.7, 2.3),
        _letters(0, 4.7, "T"),
    ),
)

_SOURCE = ((0.0, 0.0), (-3.0, 2.0), (-9.0, 2.0), (-9.0, -2.0), (-3.0, -2.0))

_COMPONENTS = (
    _in_line(
        "pump", "Pump", _circle(0, 0, 5), _outline((5, 0), (-2.5, 4.33), (-2.5, -4.33), filled=True), reach=5
    ),
    Symbol(
        "heat-exchanger",
        "Heat exchanger",
        (_box(-7, -14, 7, 14), _line((-7, 10), (7, -10)), _line((-7, -10), (7, 10))),
        {"hot_in": (-7, 10), "hot_out": (-7, -10), "cold_in": (7, -10), "cold_out": (7, 10)},
    ),
    Symbol(
        "storage-tank",
        "Storage tank",
        (
            _box(-16, -24, 16, 24),
            Arc((0, 24 - 30), 34, VALVES, 61.9275, 118.0725),
            Arc((0, 30 - 24), 34, VALVES, 241.9275, 298.0725),
        ),
        {"top": (0, 28), "bottom": (0, -28)},
    ),
    _beside(
        "expansion-tank",
        "Expansion tank",
        _line((0, 0), (0, 4)),
        Arc((0, 8.5), 4.5, VALVES, 180, 360),
        Arc((0, 14.5), 4.5, VALVES, 0, 180),
        _line((-4.5, 8.5), (-4.5, 14.5)),
        _line((4.5, 8.5), (4.5, 14.5)),
        _line((-4.5, 12), (-2, 10.8), (2, 12.2), (4.5, 11)),
    ),
    _in_line(
        "backup-heater",
        "Backup water heater",
        _box(-9, -13, 9, 13),
        _line(
            (-6, -8), (-4.5, -8), (-3.5, -5.5), (-1.5, -10.5), (0.5, -5.5), (2.5, -10.5), (3.5, -8), (6, -8)
        ),
        reach=9,
    ),
    Symbol(
        "mixing-valve",
        "Mixing valve",
        (
            _outline((-4, -2.2), (-4, 2.2), (4, -2.2), (4, 2.2)),
            _outline((0, 0), (-2.2, -4), (2.2, -4)),
            _line((0, 0), (0, 3)),
            _box(-1.5, 3, 1.5, 5),
        ),
        {"hot": (-4, 0), "cold": (0, -4), "out": (4, 0)},
    ),
    _beside("tee", "", _circle(0, 0, 0.8, filled=True)),
    _end("cold-water-supply", "Cold water supply", _outline(*_SOURCE)),
    _end("water-makeup", "Make-up water connection", _outline(*_SOURCE, filled=True)),
    _end("hot-water-load", "Hot water to building", _outline((0, 2), (6, 2), (9, 0), (6, -2), (0, -2))),
    _end("fixture", "Fixture", _line((0, 0), (3, 0)), _outline((3, 0), (7, 2.3), (7, -2.3))),
    Symbol(
        "collector",
        "Solar collector",
        (_box(0, 0, 8, 16), _box(0.9, 0.9, 7.1, 15.1)),
        {"bottom_left": (0, 0), "bottom_right": (8, 0), "top_left": (0, 16), "top_right": (8, 16)},
    ),
)

# What a drawing shows that the design has no type for. A pipe that turns down comes from the left.
_MARKS = (
    _in_line(
        "reducer", "Change of size", _outline((-1.5, 1.4), (1.5, 0.7), (1.5, -0.7), (-1.5, -1.4)), reach=1.5
    ),
    _in_line("pipe-up", "Pipe turns up", _circle(0, 0, 1.1), reach=1.1),
    _beside("pipe-down", "Pipe turns down", Arc((0, 0), 1.1, VALVES, 225, 135)),
    _beside("penetration", "Sleeved penetration", _box(-2.1, -2.1, 2.1, 2.1)),
    _beside("floor-drain", "Floor drain", _circle(0, 0, 2.5), _box(-1.77, -1.77, 1.77, 1.77)),
    _beside("controller", "Differential controller", _box(-7, -4, 7, 4), _letters(0, 0, "DTC")),
)

SYMBOLS = {symbol.name: symbol for symbol in (*_FITTINGS, *_COMPONENTS, *_MARKS)}
