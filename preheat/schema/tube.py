"""Copper water tube to ASTM B88: its nominal sizes and bores."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from preheat.schema.files.errors import quoted
from preheat.schema.quantities import split_quantity
from preheat.schema.unit_names import unit_named
from preheat.schema.units import INCH, LENGTH, Units

TubeType = Literal["K", "L", "M"]


@dataclass(frozen=True, order=True)
class TubeSize:
    """One nominal size. Sizes compare by how large they are."""

    nominal_inches: float
    name: str
    dn: int
    bores_inches: tuple[float, float, float]  # types K, L and M
    stocked: bool = True  # whether a fix or a generated design may call for it

    def bore(self, tube_type: TubeType) -> float:
        """Inside diameter, m."""
        return self.bores_inches["KLM".index(tube_type)] * INCH

    @property
    def outside_diameter(self) -> float:
        return (self.nominal_inches + 0.125) * INCH

    def show(self, units: Units) -> str:
        return f"{self.name} in" if units == "ip" else f"DN{self.dn}"


# Type M is not made in 1/4 or 5/8 in, so those take type L's bore.
TUBE_SIZES = (
    TubeSize(0.25, "1/4", 8, (0.305, 0.315, 0.315), stocked=False),
    TubeSize(0.375, "3/8", 10, (0.402, 0.430, 0.450), stocked=False),
    TubeSize(0.5, "1/2", 15, (0.527, 0.545, 0.569)),
    TubeSize(0.625, "5/8", 18, (0.652, 0.666, 0.666), stocked=False),
    TubeSize(0.75, "3/4", 20, (0.745, 0.785, 0.811)),
    TubeSize(1, "1", 25, (0.995, 1.025, 1.055)),
    TubeSize(1.25, "1-1/4", 32, (1.245, 1.265, 1.291)),
    TubeSize(1.5, "1-1/2", 40, (1.481, 1.505, 1.527)),
    TubeSize(2, "2", 50, (1.959, 1.985, 2.009)),
    TubeSize(2.5, "2-1/2", 65, (2.435, 2.465, 2.495)),
    TubeSize(3, "3", 80, (2.907, 2.945, 2.981)),
    TubeSize(3.5, "3-1/2", 90, (3.385, 3.425, 3.459), stocked=False),
    TubeSize(4, "4", 100, (3.857, 3.905, 3.935)),
    TubeSize(5, "5", 125, (4.805, 4.875, 4.907)),
    TubeSize(6, "6", 150, (5.741, 5.845, 5.881)),
)
STOCKED_SIZES = tuple(size for size in TUBE_SIZES if size.stocked)

_BY_INCHES = {size.nominal_inches: size for size in TUBE_SIZES}
# By DN, or by the nominal inches converted, as where the UFC writes 1-1/2 in as 38 mm.
_BY_MILLIMETRES: dict[float, TubeSize] = {
    millimetres: size
    for size in TUBE_SIZES
    for millimetres in (size.dn, *(round(size.nominal_inches * 25.4, digits) for digits in (0, 1, 2)))
}
_PREFIXED = re.compile(r"(DN|NPS)[ -]*(.{1,12})", re.IGNORECASE)


@lru_cache(maxsize=256)
def parse_tube_size(text: str) -> TubeSize:
    """The tube that `text` names.

    >>> {parse_tube_size(text).name for text in ("1-1/4 in", '1.25"', "1¼ in", "32 mm", "DN32")}
    {'1-1/4'}
    """
    prefixed = _PREFIXED.fullmatch(text.strip())
    try:
        number, written = split_quantity(prefixed[2] if prefixed else text)
    except ValueError as error:
        if any(map(str.isdigit, text[:1])):
            raise
        raise _not_a_size(text) from error
    implied = "" if not prefixed else "mm" if prefixed[1].upper() == "DN" else "in"
    unit = unit_named(written or implied, LENGTH)
    if unit not in ("in", "mm"):
        raise _not_a_size(text)
    sizes = _BY_INCHES if unit == "in" else _BY_MILLIMETRES
    if number not in sizes:
        names = ", ".join(size.name if unit == "in" else str(size.dn) for size in TUBE_SIZES)
        raise ValueError(
            f"{quoted(text)} is not a nominal size of ASTM B88 tube. The sizes are {names} {unit}."
        )
    return sizes[number]


def _not_a_size(text: str) -> ValueError:
    return ValueError(f"{quoted(text)} is not a pipe size. Write it like '1-1/4 in', '32 mm' or 'DN32'.")
