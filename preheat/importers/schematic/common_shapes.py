"""The few symbols that most offices draw alike. They are tried on what a sheet's legend does not explain."""

from functools import cache

from preheat.drafting.reading.page import Stroke
from preheat.geometry.plane import Point, polar
from preheat.importers.schematic.linework import pieces_of
from preheat.importers.schematic.symbols import Symbol


def _line(*points: Point) -> Stroke:
    return Stroke(points)


def _circle(radius: float, filled: bool = False) -> Stroke:
    return Stroke(tuple(polar((0, 0), angle % 360, radius) for angle in range(0, 361, 15)), filled=filled)


@cache
def common_symbols() -> list[Symbol]:
    shapes: list[tuple[str, list[Stroke]]] = []
    for high in (1.5, 1.7, 2.0):
        ends = [_line((side, -high), (side, high)) for side in (-3, 3)]
        crossed = [*ends, _line((-3, -high), (3, high)), _line((-3, high), (3, -high))]
        halves = [*ends, *(_line((side, -high), (0, 0), (side, high)) for side in (-3, 3))]
        for bow_tie in (crossed, halves):
            shapes.append(("gate-valve", bow_tie))
            shapes.append(("ball-valve", [*bow_tie, _circle(1.1)]))
            shapes.append(("globe-valve", [*bow_tie, _circle(1.0, filled=True)]))
        shapes.append(("check-valve", [_line((-3, -high), (-3, high), (3, -high), (3, high))]))
    return [Symbol(kind, kind, pieces_of(strokes), rank=0) for kind, strokes in shapes]
