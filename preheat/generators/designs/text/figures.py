"""Numbers as a generated file writes them: in its own units, and round."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from preheat.generators.designs.geometry.plan import Grid
from preheat.schema.quantities import parse_quantity
from preheat.schema.units import LENGTH, Dimension, Units

_DECIMALS = {"ft": 2, "in": 1, "m": 3, "mm": 0}  # of a coordinate: a few millimetres at most


def up(number: float) -> int:
    return math.ceil(number - 1e-7)


def down(number: float) -> int:
    return math.floor(number + 1e-7)


@dataclass(frozen=True)
class Figures:
    units: Units
    coordinates: str

    @property
    def grid(self) -> Grid:
        return Grid.of(self.units)

    def point(self, point: Sequence[float], more_decimals: int = 0) -> list[str]:
        decimals = _DECIMALS[self.coordinates] + more_decimals
        return [plain(each / LENGTH.sizes[self.coordinates], decimals) for each in point]

    def text(
        self, value: float, dimension: Dimension, digits: int = 3, rounding: Callable[[float], int] = round
    ) -> str:
        """Write the SI `value` with its unit, to so many significant figures.

        >>> Figures("ip", "ft").text(9.7, LENGTH, 2, up), Figures("si", "m").text(1234.5, LENGTH)
        ('32 ft', '1230 m')
        """
        number = dimension.from_si(value, self.units)
        step = 10.0 ** (math.floor(math.log10(abs(number) or 1) + 1e-9) + 1 - digits)
        return self.stepped(value, dimension, step, rounding)

    def stepped(
        self, value: float, dimension: Dimension, step: float = 1, rounding: Callable[[float], int] = round
    ) -> str:
        """Write the SI `value` with its unit, as a whole number of `step`s of that unit."""
        number = rounding(dimension.from_si(value, self.units) / step) * step
        shown = dimension.show(dimension.to_si(number, dimension.unit(self.units)), self.units, digits=9)
        return shown.replace(",", "")


def value_of(text: str, dimension: Dimension) -> float:
    """Read a figure back as the checker will, in SI."""
    return parse_quantity(text, dimension)


def plain(number: float, decimals: int) -> str:
    """
    >>> plain(12.5, 2), plain(-0.001, 2), plain(1200.2, 0)
    ('12.5', '0', '1200')
    """
    text = f"{round(number, decimals) + 0.0:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text
