"""Four offices' symbols and wording. They share no shape and no legend entry.

A symbol is a list of marks in mm, with the flow along x and a stem rising from the origin.
"""

import random
from dataclasses import dataclass


def line(*points):
    return ("line", points, False)


def shape(*points, filled=False):
    return ("line", (*points, points[0]), filled)


def box(left, bottom, right, top, filled=False):
    return shape((left, bottom), (right, bottom), (right, top), (left, top), filled=filled)


def circle(x, y, radius, filled=False):
    return ("arc", (x, y, radius, 0, 360), filled)


def arc(x, y, radius, start, end):
    return ("arc", (x, y, radius, start, end), False)


def text(x, y, words, align="centre"):
    return ("text", (x, y), words, align)


def stem(height):
    return line((0, 0), (0, height))


@dataclass
class Office:
    symbols: dict  # by type: its name in the legend, and its marks
    captions: dict  # by type: its tag's letters, and its name
    collector: str
    vessel: str
    arrow: list


_HALVES = [shape((-4, -2), (-4, 2), (0, 0)), shape((4, -2), (4, 2), (0, 0))]
_ANGLE = [stem(2), shape((-1.5, 2), (1.5, 2), (0, 5)), shape((0, 5), (3, 3.5), (3, 6.5))]
_FRAME = box(-3.5, -2.5, 3.5, 2.5)
_DIAMOND = shape((-4, 0), (0, 3), (4, 0), (0, -3))
_BARS = [line((-3, -2), (-3, 2)), line((3, -2), (3, 2))]

CONTINENTAL = Office(
    {
        "gate-valve": ("Gate valve", _HALVES),
        "ball-valve": ("Ball valve, full port", [*_HALVES, circle(0, 0, 1.3, True)]),
        "balancing-valve": ("Circuit setter", [*_HALVES, stem(3.5), line((-1.5, 3.5), (1.5, 3.5))]),
        "check-valve": ("Non-return valve", [_HALVES[0], shape((4, -2), (4, 2), (0, 0), filled=True)]),
        "strainer": ("Y-strainer", [_DIAMOND, line((0, 3), (0, 1)), line((0, -1), (0, -3))]),
        "flow-indicator": ("Rotameter", [circle(0, 0, 3), line((-2, -1), (2, -1)), line((-2, 1), (2, 1))]),
        "pump": ("Circulator", [circle(0, 0, 5), line((0, 5), (5, 0), (0, -5))]),
        "relief-valve": ("Safety valve", [*_ANGLE, line((0, 5), (0, 8)), box(-1, 8, 1, 9.5, True)]),
        "tp-relief-valve": (
            "Temperature/pressure relief valve",
            [*_ANGLE, line((0, 5), (0, 8)), circle(0, 9, 1)],
        ),
        "air-vent": ("Air bleed", [stem(4), line((-2, 4), (2, 4)), arc(0, 4, 2, 0, 180)]),
        "drain": ("Boiler drain", [stem(4), line((-2, 7), (0, 4), (2, 7))]),
        "pressure-gauge": ("Pressure indicator", [stem(4), circle(0, 7.2, 3.2), text(0, 7.2, "PI")]),
        "thermometer": ("Temperature indicator", [stem(4), circle(0, 7.2, 3.2), text(0, 7.2, "TI")]),
    },
    {
        "bank": ("SC", "Collector bank"),
        "heat-exchanger": ("HE", "Brazed plate exchanger"),
        "storage-tank": ("TK", "Preheat tank"),
        "expansion-tank": ("EV", "Expansion vessel"),
        "backup-heater": ("DWH", "Gas water heater"),
        "pump": ("CP", ""),
        "cold-water-supply": ("", "From mains"),
        "hot-water-load": ("", "DHW to fixtures"),
    },
    "joined",
    "domed",
    [line((-1.5, 1.2), (1.5, 0), (-1.5, -1.2))],
)
LETTERED = Office(
    {
        "gate-valve": ("VALVE, GATE", [_FRAME, text(0, 0, "G")]),
        "ball-valve": ("VALVE, BALL", [_FRAME, text(0, 0, "B")]),
        "balancing-valve": ("VALVE, BALANCING", [_FRAME, line((-3.5, -2.5), (3.5, 2.5))]),
        "check-valve": (
            "VALVE, SWING CHECK",
            [shape((-3, -2.5), (-3, 2.5), (3, 0)), line((3, -2.5), (3, 2.5))],
        ),
        "strainer": (
            "WYE STRAINER W/ BLOWDOWN",
            [_FRAME, line((-3.5, -2.5), (3.5, 2.5)), line((-3.5, 2.5), (3.5, -2.5))],
        ),
        "flow-indicator": ("FLOW METER", [circle(0, 0, 3.6), text(0, 0, "FM")]),
        "pump": (
            "IN-LINE CIRCULATING PUMP",
            [circle(0, 0, 4.5), circle(0, 0, 1.5), line((0, 4.5), (4.5, 4.5), (4.5, 0))],
        ),
        "relief-valve": ("VALVE, SAFETY RELIEF", [stem(3), box(-2.5, 3, 2.5, 8), text(0, 5.5, "R")]),
        "tp-relief-valve": ("VALVE, T & P", [stem(3), box(-3.5, 3, 3.5, 8), text(0, 5.5, "TP")]),
        "air-vent": ("VENT, MANUAL", [stem(6), line((-1.5, 4.5), (0, 6), (1.5, 4.5))]),
        "drain": ("HOSE BIBB", [stem(6), line((-2, 4), (2, 4)), line((-1, 6), (1, 6))]),
        "pressure-gauge": ("GAGE, PRESSURE", [stem(3), shape((0, 3), (2.5, 5.5), (0, 8), (-2.5, 5.5))]),
        "thermometer": ("DIAL THERMOMETER", [stem(3), circle(0, 4, 1, True), line((0, 5), (0, 9))]),
    },
    {
        "bank": ("COL", "FLAT PLATE COLLECTORS"),
        "heat-exchanger": ("PHX", "HEAT EXCHANGER"),
        "storage-tank": ("SST", "THERMAL STORAGE TANK"),
        "expansion-tank": ("XT", "BLADDER TANK"),
        "backup-heater": ("EWH", "AUXILIARY HEATER"),
        "pump": ("SP", "PUMP"),
        "cold-water-supply": ("", "DOMESTIC COLD WATER"),
        "hot-water-load": ("", "DOMESTIC HOT WATER"),
    },
    "divided",
    "round",
    [shape((-1.5, 1.2), (2, 0), (-1.5, -1.2))],
)
OPEN = Office(
    {
        "gate-valve": (
            "Isolating gate valve",
            [*_BARS, line((-3, -2), (3, 2)), line((-3, 2), (3, -2)), stem(3)],
        ),
        "ball-valve": (
            "Quarter-turn ball valve",
            [*_BARS, circle(0, 0, 2), line((-3, 0), (-2, 0)), line((2, 0), (3, 0))],
        ),
        "balancing-valve": (
            "Flow balancing valve",
            [*_BARS, line((-3, 0), (3, 0)), shape((-1.5, 3), (1.5, 3), (0, 0), filled=True)],
        ),
        "check-valve": ("Spring check", [*_BARS, line((-3, 2), (3, -2))]),
        "strainer": ("Basket strainer", [line((-3, 0), (3, 0)), arc(0, 0, 2.5, 180, 360)]),
        "flow-indicator": (
            "Sight flow indicator",
            [*_BARS, line((-3, 2), (3, 2)), line((-3, -2), (3, -2)), circle(0, 0, 1.2)],
        ),
        "pump": ("Centrifugal pump", [circle(0, 0, 6), shape((6, 0), (0, 3), (0, -3), filled=True)]),
        "relief-valve": (
            "Pressure safety valve",
            [line((0, 0), (0, 4), (1.5, 5), (-1.5, 6), (1.5, 7), (0, 8))],
        ),
        "tp-relief-valve": (
            "Combination P&T relief valve",
            [line((0, 0), (0, 4), (1.5, 5), (-1.5, 6), (1.5, 7), (0, 8)), circle(0, 9, 1)],
        ),
        "air-vent": ("Automatic air vent", [stem(4), box(-1.5, 4, 1.5, 7, True)]),
        "drain": ("Drain cock", [stem(3), shape((-2, 3), (2, 3), (0, 6), filled=True)]),
        "pressure-gauge": ("Manometer", [stem(3), circle(0, 5.5, 2.5), line((-1.5, 4), (1.5, 7))]),
        "thermometer": ("Stem thermometer", [stem(2), box(-1, 2, 1, 9)]),
    },
    {
        "bank": ("A", "Solar panels"),
        "heat-exchanger": ("E", "Shell and tube exchanger"),
        "storage-tank": ("V", "Solar storage"),
        "expansion-tank": ("EXP", "Diaphragm tank"),
        "backup-heater": ("H", "Backup heater"),
        "pump": ("PMP", ""),
        "cold-water-supply": ("", "City water"),
        "hot-water-load": ("", "To building"),
    },
    "framed",
    "square",
    [shape((-2, 1.3), (2, 0), (-2, -1.3), (-1, 0), filled=True)],
)


def invented(seed):
    """An office whose symbols are scribbles, so that only its legend can explain them."""
    pick = random.Random(seed)
    symbols = {}
    for kind in CONTINENTAL.symbols:
        heights = [pick.uniform(1, 3.5) for _ in range(4)]
        xs = pick.uniform(-2.5, -0.5), pick.uniform(0.5, 2.5)
        outline = [
            (-3.5, 0),
            (xs[0], heights[0]),
            (xs[1], heights[1]),
            (3.5, 0),
            (xs[1], -heights[2]),
            (xs[0], -heights[3]),
        ]
        if kind in BESIDE:
            marks = [stem(3), shape(*((y, x + 6.5) for x, y in outline), filled=pick.random() < 0.3)]
        else:
            marks = [shape(*outline, filled=pick.random() < 0.3)]
        symbols[kind] = (kind.replace("tp-", "T&P ").replace("-", " ").upper(), marks)
    arrow = [shape((-1.5, 1), (1.5, 0), (-1.5, -1), filled=True)]
    return Office(
        symbols, pick.choice(OFFICES).captions, "apart", pick.choice(["domed", "round", "square"]), arrow
    )


BESIDE = {"relief-valve", "tp-relief-valve", "air-vent", "drain", "pressure-gauge", "thermometer"}
OFFICES = (CONTINENTAL, LETTERED, OPEN)
