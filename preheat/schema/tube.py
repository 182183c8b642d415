"""Copper water tube to ASTM B88: its nominal sizes and bores."""

import re
from dataclasses import dataclass
from typing import Literal

from preheat.schema.quantities import split_quantity
from preheat.schema.units import INCH, Units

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
# The UFC writes 1/4 in as 6 mm and 1-1/2 in as 38 mm.
_BY_MILLIMETRES: dict[float, TubeSize] = {size.dn: size for size in TUBE_SIZES}
_BY_MILLIMETRES |= {6: _BY_INCHES[0.25], 38: _BY_INCHES[1.5]}


def parse_tube_size(text: str) -> TubeSize:
    """The tube that `text` names.

    >>> {parse_tube_size(text).name for text in ("1-1/4 in", '1.25"', "1¼ in", "32 mm", "DN32")}
    {'1-1/4'}
    """
    number, unit = split_quantity(re.sub(r"(?i)^\s*DN[ -]*(\d+)\s*$", r"\1 mm", text))
    sizes = {"in": _BY_INCHES, "mm": _BY_MILLIMETRES}.get(unit.lower())
    if sizes is None:
        raise ValueError(f"'{text}' is not a pipe size. Write it like '1-1/4 in', '32 mm' or 'DN32'.")
    if number not in sizes:
        names = ", ".join(size.name if sizes is _BY_INCHES else str(size.dn) for size in TUBE_SIZES)
        raise ValueError(f"'{text}' is not a nominal size of copper tube. The sizes are {names} {unit}.")
    return sizes[number]
