"""Define paper sizes, standard scales, and lengths as a drawing writes them."""

import math
from fractions import Fraction
from typing import NamedTuple

from preheat.geometry.plane import Box
from preheat.schema.units import INCH, Units

PRECISION: dict[Units, float] = {"ip": INCH / 8, "si": 0.001}  # of a dimension, m
TITLE_STRIP = 70.0  # mm, down the right-hand edge
_PADDING = 8.0


class Paper(NamedTuple):
    """A sheet, in mm."""

    name: str
    width: float
    height: float
    window: Box | None = None  # what a firm's own title block leaves free

    @property
    def border(self) -> Box:
        """It leaves a wider margin on the left, for binding."""
        return Box(20.0, 10.0, self.width - 10, self.height - 10)

    @property
    def area(self) -> Box:
        """Where views may go."""
        if self.window:
            return self.window
        border = self.border
        return border._replace(right=border.right - TITLE_STRIP).grown(-_PADDING)


PAPERS: dict[Units, Paper] = {"ip": Paper("ANSI D", 863.6, 558.8), "si": Paper("ISO A1", 841.0, 594.0)}


def paper_of(paper: Paper | Units) -> Paper:
    return paper if isinstance(paper, Paper) else PAPERS[paper]


class Scale(NamedTuple):
    ratio: float  # true length over length on paper
    name: str
    units: Units
    upright_only: bool = False  # lengths across the view are not to scale


def _architects(inches: str) -> Scale:
    per_foot = sum(map(Fraction, inches.split("-")))
    return Scale(float(12 / per_foot), f'{inches}" = 1\'-0"', "ip")


SCALES: dict[Units, tuple[Scale, ...]] = {
    "ip": (
        *map(
            _architects,
            ("12", "6", "3", "1-1/2", "1", "3/4", "1/2", "3/8", "1/4", "3/16", "1/8", "3/32", "1/16"),
        ),
        *(Scale(12.0 * feet, f"1\" = {feet}'", "ip") for feet in (20, 30, 40, 50, 60, 100)),
    ),
    "si": tuple(
        Scale(float(ratio), f"1:{ratio}", "si")
        for ratio in (1, 2, 5, 10, 20, 25, 50, 75, 100, 125, 200, 250, 500, 1000)
    ),
}


def choose_scale(units: Units, size: tuple[float, float], room: tuple[float, float]) -> Scale:
    """Choose the largest standard scale at which `size` (width and height, m) fits in `room` (mm).

    >>> choose_scale("si", (30, 20), (500, 400)).name, choose_scale("si", (3000, 20), (500, 400)).name
    ('1:75', '1:10000')
    """
    least = max(1000 * size[0] / room[0], 1000 * size[1] / room[1])
    for scale in SCALES[units]:
        if scale.ratio >= least * (1 - 1e-9):
            return scale
    if units == "ip":
        feet = round(round_up(least / 12))
        return Scale(12.0 * feet, f"1\" = {feet}'", units)
    return Scale(round_up(least), f"1:{round_up(least):.0f}", units)


def round_up(number: float) -> float:
    """Give the least of 1, 2 or 5 times a power of ten that is not under `number`."""
    power = 10.0 ** math.floor(math.log10(number))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= number * (1 - 1e-9))


def at_least(length: float, units: Units) -> float:
    """Round a minimum (m) up to what a dimension can show, so that work built to it does comply."""
    return math.ceil(length / PRECISION[units] - 1e-6) * PRECISION[units] if math.isfinite(length) else length


def show_length(length: float, units: Units) -> str:
    """Write a length (m) to the nearest 1/8 in, or in whole millimetres.

    >>> print(*(show_length(length, "ip") for length in (6.096, 1.8682, 0.1016, 0.0127, -0.3048)))
    20'-0" 6'-1 1/2" 4" 1/2" -1'-0"
    >>> show_length(6.096, "si")
    '6096 mm'
    """
    if units == "si":
        return f"{round(length / PRECISION[units])} mm"
    eighths = round(length / PRECISION[units])
    feet, rest = divmod(abs(eighths), 96)
    whole, part = divmod(rest, 8)
    inches = f"{whole} {Fraction(part, 8)}" if part else str(whole)
    shown = f"{feet}'-{inches}\"" if feet else f'{inches.removeprefix("0 ")}"'
    return f"-{shown}" if eighths < 0 else shown
