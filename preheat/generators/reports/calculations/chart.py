"""The geometry of a small chart. A template draws it as SVG."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal

from preheat.geometry.plane import Point
from preheat.schema.units import show_number


@dataclass(frozen=True)
class Series:
    """`style` is also its CSS class. A bar's x is the index of its category."""

    name: str
    style: Literal["line", "dashed", "dot", "square", "bar", "pale-bar"]
    points: Sequence[Point]


@dataclass(frozen=True)
class Chart:
    """Both axes start at zero. With `categories`, the x axis names them."""

    left: ClassVar[int] = 58
    right: ClassVar[int] = 470
    top: ClassVar[int] = 12
    bottom: ClassVar[int] = 222

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    categories: Sequence[str] = ()

    @cached_property
    def _ticks(self) -> tuple[list[float], list[float]]:
        points = [point for series in self.series for point in series.points]
        return round_ticks(max(x for x, _ in points)), round_ticks(max(y for _, y in points))

    def x(self, value: float) -> float:
        share = (value + 0.5) / len(self.categories) if self.categories else value / self._ticks[0][-1]
        return round(self.left + share * (self.right - self.left), 1)

    def y(self, value: float) -> float:
        return round(self.bottom - max(value, 0.0) / self._ticks[1][-1] * (self.bottom - self.top), 1)

    @property
    def x_ticks(self) -> list[tuple[float, str]]:
        if self.categories:
            return [(self.x(index), name) for index, name in enumerate(self.categories)]
        return [(self.x(tick), show_number(tick)) for tick in self._ticks[0]]

    @property
    def y_ticks(self) -> list[tuple[float, str]]:
        return [(self.y(tick), show_number(tick)) for tick in self._ticks[1]]


def round_ticks(most: float) -> list[float]:
    """From zero to `most` or just past it, in at most six steps of 1, 2 or 5 times a power of ten.

    >>> round_ticks(38), round_ticks(0)
    ([0.0, 10.0, 20.0, 30.0, 40.0], [0.0, 1.0])
    """
    if most <= 0:
        return [0.0, 1.0]
    power = 10.0 ** math.floor(math.log10(most / 6))
    step = next(size * power for size in (1, 2, 5, 10) if most / (size * power) <= 6 + 1e-9)
    return [step * index for index in range(math.ceil(most / step - 1e-9) + 1)]
