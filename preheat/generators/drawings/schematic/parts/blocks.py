"""Make symbols to measure, so that their nozzles fall on the grid. Sizes are in cells."""

import math
from collections.abc import Sequence
from functools import cache

from preheat.drafting.lettering import TEXT, text_width
from preheat.drafting.shapes import Arc, Line, Symbol, Text
from preheat.generators.drawings.layers import EQUIPMENT
from preheat.generators.drawings.schematic.grid import CELL
from preheat.generators.drawings.values import clipped
from preheat.geometry.plane import Box, Point
from preheat.network.piping import Network

WALL = 2  # how far a tank's wall or an exchanger runs on past its nozzles
DISH = 2  # the depth of a tank's head
EXCHANGER_HALF_WIDTH = 2
_CASING = 0.3  # around a collector's manifolds
_BETWEEN_COLLECTORS = 0.2


def _line(*points: Point, closed: bool = False) -> Line:
    return Line(tuple((x * CELL, y * CELL) for x, y in points), EQUIPMENT, closed)


def _rectangle(left: float, bottom: float, right: float, top: float) -> Line:
    return _line(*Box(left, bottom, right, top).corners, closed=True)


@cache
def collector(width: int, height: int, tubes: int = 0) -> Symbol:
    """Draw a casing with its two manifolds, and its tubes or a glint. The origin is on the lower manifold."""
    left, right = _BETWEEN_COLLECTORS, width - _BETWEEN_COLLECTORS
    x, y, reach = width / 2, height / 2, min(width, height) / 6
    glint = [
        _line((x - reach, y + up - reach), (x + reach, y + up + reach)) for up in (-reach / 2, reach / 2)
    ]
    pitch = (right - left) / (tubes or 1)
    upright = [
        _rectangle(left + (at + 0.2) * pitch, 0, left + (at + 0.8) * pitch, height) for at in range(tubes)
    ]
    shapes = (
        _rectangle(left, -_CASING, right, height + _CASING),
        *(_line((left, level), (right, level)) for level in (0, height)),
        *(upright or glint),
    )
    return Symbol(f"collector-{width}x{height}{f'-{tubes}-tubes' * bool(tubes)}", "Solar collector", shapes)


def tubes_in(network: Network) -> int:
    """Give how many tubes a collector is drawn with: a few evacuated ones, or two that store water."""
    if network.design.collector.type == "evacuated-tube":
        return 4
    return 0 if network.likely_type.looped else 2


@cache
def bank(collectors: int, width: int, height: int, capped: tuple[str, ...]) -> Symbol:
    """Draw a bank's couplings and the caps on its spare corners, or with no count, a frame."""
    if not collectors:
        return Symbol(f"bank-{width}x{height}", "", (_rectangle(0, 0, width, height),))
    far = collectors * width
    couplings = (
        _line((max(0, x - _BETWEEN_COLLECTORS), y), (min(far, x + _BETWEEN_COLLECTORS), y))
        for x in range(0, far + 1, width)
        for y in (0, height)
    )
    corners = [(far * port.endswith("right"), height * port.startswith("top")) for port in capped]
    caps = (_line((x, y - _CASING), (x, y + _CASING)) for x, y in corners)
    spare = "".join(f"-{port[0]}{port.partition('_')[2][0]}" for port in capped)
    return Symbol(f"bank-of-{collectors}-{width}x{height}{spare}", "", (*couplings, *caps))


@cache
def exchanger(style: str | None, rise: int) -> Symbol:
    """Draw an exchanger. The origin is midway between the lower nozzles, `rise` below the upper ones."""
    half, low, high = EXCHANGER_HALF_WIDTH, -WALL, rise + WALL
    if style == "shell-and-tube":
        inside = [_line((-half, y), (half, y)) for y in (low + 1, high - 1)]
        inside += [_line((x, low + 1), (x, high - 1)) for x in (-1.2, -0.4, 0.4, 1.2)]
        return Symbol(f"shell-and-tube-exchanger-{rise}", "", (_rectangle(-half, low, half, high), *inside))
    inside = [_line((-half, y), (half, low + high - y)) for y in (low, high)]
    return Symbol(f"heat-exchanger-{rise}", "", (_rectangle(-half, low, half, high), *inside))


@cache
def coil(rise: int) -> Symbol:
    """Draw an immersed exchanger. The origin is its outlet, on the tank's wall."""
    turns = [(5.0 if index % 2 else 1.5, index - 0.5) for index in range(1, rise + 1)]
    return Symbol(
        f"immersed-exchanger-{rise}", "", (_line((0, 0), (1.5, 0), *turns, (1.5, rise), (0, rise)),)
    )


def _head_radius(half_width: int) -> float:
    return (half_width**2 + DISH**2) / (2 * DISH)


def head_height(half_width: int, x: int) -> float:
    """Give how far a tank's head lies beyond its wall, at `x` from its axis."""
    radius = _head_radius(half_width)
    return math.sqrt(radius**2 - x**2) - radius + DISH


@cache
def tank(half_width: int, rise: int) -> Symbol:
    """Draw a tank. The origin is on its axis, level with the lower nozzles."""
    radius, low, high = _head_radius(half_width), -1, rise + 1
    spread = math.degrees(math.asin(half_width / radius))
    heads = (
        Arc(
            (0, (edge + way * (DISH - radius)) * CELL),
            radius * CELL,
            EQUIPMENT,
            angle - spread,
            angle + spread,
        )
        for edge, way, angle in ((high, 1, 90), (low, -1, 270))
    )
    return Symbol(
        f"storage-tank-{half_width}x{rise}", "", (_rectangle(-half_width, low, half_width, high), *heads)
    )


@cache
def drainback_tank(half_width: int, rise: int) -> Symbol:
    """Draw a tank with the level of its fluid, which is under its upper nozzle."""
    y = 0.6 * rise
    level = (
        _line((-half_width, y), (half_width, y)),
        _line((0, y), (-0.5, y + 0.8), (0.5, y + 0.8), closed=True),
    )
    return Symbol(f"drainback-tank-{half_width}x{rise}", "", (*tank(half_width, rise).shapes, *level))


@cache
def load(kind: str, rise: int) -> Symbol:
    """Draw a load with both nozzles in its left wall. The origin is the lower one, `rise` under the upper."""
    low, high = -WALL, rise + WALL
    shapes: tuple[Line, ...]
    if kind == "pool":
        waves = ((x, high - 1 + 0.2 * (-1) ** x) for x in range(19))
        shapes = (
            _line((-1, high), (0, high), (0, low), (11, low), (18, rise / 2), (18, high), (19, high)),
            _line(*waves),
        )
    elif kind == "equipment":
        shapes = (_rectangle(0, low, 7, high),)
    else:
        shapes = (
            _rectangle(0, low, 6.5, high),
            *(each for each in coil(rise).shapes if isinstance(each, Line)),
        )
    return Symbol(f"{kind}-{rise}", "", shapes)


@cache
def controller(half_width: int, height: int) -> Symbol:
    """Draw the controller. The origin is the middle of its top."""
    return Symbol(f"controller-{half_width}x{height}", "", (_rectangle(-half_width, -height, half_width, 0),))


def ported_box(kind: str, letters: str, ports: Sequence[tuple[str, int, int]]) -> tuple[int, Symbol]:
    """Make a lettered box, and give its half width. Each port is a name, a side (-1 or 1) and a level."""
    names = [(clipped(name, 14).replace("_", " ").upper(), side, y) for name, side, y in ports]
    half = math.ceil((max(text_width(name) for name, _, _ in names) + 6) / CELL)
    low, high = min(y for *_, y in ports) - WALL, max(y for *_, y in ports) + WALL + 1
    texts = [
        Text(
            (side * (half * CELL - 3.5 - text_width(name) / 2), y * CELL - TEXT / 2),
            name,
            EQUIPMENT,
            TEXT,
            "centre",
        )
        for name, side, y in names
    ]
    texts.append(Text((0, (high - 1.4) * CELL), letters, EQUIPMENT, TEXT, "centre", bold=True))
    return half, Symbol(f"{kind}-with-ports", "", (_rectangle(-half, low, half, high), *texts))
