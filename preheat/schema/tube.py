"""Sizes of pipe and their bores: ASTM B88 and EN 1057 copper tube, scheduled pipe and SDR 9 plastic."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

from preheat.schema.files.errors import quoted
from preheat.schema.quantities import split_quantity, without_remarks
from preheat.schema.unit_names import unit_named
from preheat.schema.units import INCH, LENGTH, Units

TubeType = Literal["K", "L", "M"]

ASTM_B88 = "astm-b88"
EN_1057 = "en-1057"
DUCT = "duct"
# Each value of `pipe.standard`, and how a schedule gives it.
STANDARDS = {
    ASTM_B88: "ASTM B88",
    EN_1057: "EN 1057",
    "schedule-10": "Schedule 10",
    "schedule-40": "Schedule 40",
    "schedule-80": "Schedule 80",
    "sdr-9": "SDR 9",
}


@dataclass(frozen=True, order=True)
class TubeSize:
    """One nominal size of one standard. Sizes compare by how large they are."""

    nominal_inches: float
    name: str
    dn: int
    bores_inches: tuple[float, float, float]  # types K, L and M; other standards have one wall
    stocked: bool = True  # whether a fix or a generated design may call for it
    standard: str = ASTM_B88
    outside_inches: float = 0.0  # where it is not 1/8 in over the nominal size
    typed_mm: float | None = field(default=None, compare=False)  # `15 mm` is DN15, or 15 mm outside

    def bore(self, tube_type: TubeType) -> float:
        """Inside diameter, m."""
        return self.bores_inches["KLM".index(tube_type)] * INCH

    @property
    def outside_diameter(self) -> float:
        return (self.outside_inches or self.nominal_inches + 0.125) * INCH

    @property
    def stocked_sizes(self) -> tuple["TubeSize", ...]:
        """The sizes of its own standard that a fix may call for, smallest first."""
        return tuple(size for size in SIZES.get(self.standard, ()) if size.stocked)

    def of_standard(self, standard: str | None) -> "TubeSize":
        """Take this size as one of `standard`, if that has one like it.

        >>> [parse_tube_size(text).of_standard("en-1057").name for text in ("18 mm", "DN25", "2 in")]
        ['18', '28', '54']
        """
        if standard is None or self.standard != ASTM_B88:
            return self
        if standard == EN_1057 and self.typed_mm in _BY_OUTSIDE:
            return _BY_OUTSIDE[self.typed_mm]
        return next((size for size in SIZES[standard] if size.dn == self.dn), self)

    def show(self, units: Units) -> str:
        if self.standard == DUCT:
            return self.name
        if self.standard == EN_1057:
            return f"{self.name} mm"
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

# EN 1057: the outside diameter and the usual wall (Table X of BS 2871, where it has the size) in mm,
# and the nominal inches and DN that are nearest.
_METRIC = (
    (10, 0.6, 0.25, 8), (12, 0.6, 0.375, 10), (15, 0.7, 0.5, 15), (18, 0.8, 0.625, 18),
    (22, 0.9, 0.75, 20), (28, 0.9, 1, 25), (35, 1.2, 1.25, 32), (42, 1.2, 1.5, 40),
    (54, 1.2, 2, 50), (64, 2.0, 2.375, 60), (66.7, 1.2, 2.5, 65), (76.1, 1.5, 2.875, 70),
    (88.9, 2.0, 3.25, 80), (108, 1.5, 4, 100), (133, 1.5, 5, 125), (159, 2.0, 6, 150),
)  # fmt: skip
# ASME B36.10 and B36.19, by nominal size: the outside diameter and the walls of schedules 10, 40 and 80, in.
_SCHEDULED = {
    0.25: (0.540, 0.065, 0.088, 0.119), 0.375: (0.675, 0.065, 0.091, 0.126),
    0.5: (0.840, 0.083, 0.109, 0.147), 0.75: (1.050, 0.083, 0.113, 0.154),
    1: (1.315, 0.109, 0.133, 0.179), 1.25: (1.660, 0.109, 0.140, 0.191),
    1.5: (1.900, 0.109, 0.145, 0.200), 2: (2.375, 0.109, 0.154, 0.218),
    2.5: (2.875, 0.120, 0.203, 0.276), 3: (3.500, 0.120, 0.216, 0.300),
    3.5: (4.000, 0.120, 0.226, 0.318), 4: (4.500, 0.120, 0.237, 0.337),
    5: (5.563, 0.134, 0.258, 0.375), 6: (6.625, 0.134, 0.280, 0.432),
}  # fmt: skip


def _walled(size: TubeSize, standard: str, outside: float, wall: float) -> TubeSize:
    bore = outside - 2 * wall
    return replace(size, standard=standard, outside_inches=outside, bores_inches=(bore, bore, bore))


def _metric(outside: float, wall: float, inches: float, dn: int) -> TubeSize:
    size = TubeSize(inches, f"{outside:g}", dn, (0, 0, 0), stocked=outside not in (10, 12, 18, 64))
    return _walled(size, EN_1057, outside / 25.4, wall / 25.4)


def _scheduled(standard: str, column: int) -> tuple[TubeSize, ...]:
    rows = ((size, _SCHEDULED.get(size.nominal_inches)) for size in TUBE_SIZES)
    return tuple(_walled(size, standard, row[0], row[column]) for size, row in rows if row)


def _sdr_9(size: TubeSize) -> TubeSize:
    outside = size.outside_diameter / INCH
    return _walled(size, "sdr-9", outside, max(0.07, outside / 9))


SIZES = {
    ASTM_B88: TUBE_SIZES,
    EN_1057: tuple(_metric(*row) for row in _METRIC),
    "schedule-10": _scheduled("schedule-10", 1),
    "schedule-40": _scheduled("schedule-40", 2),
    "schedule-80": _scheduled("schedule-80", 3),
    "sdr-9": tuple(map(_sdr_9, TUBE_SIZES)),
}
_BY_OUTSIDE: dict[float | None, TubeSize] = {
    millimetres: size
    for size in SIZES[EN_1057]
    for millimetres in (float(size.name), round(float(size.name)))
}
_BY_INCHES = {size.nominal_inches: size for size in TUBE_SIZES}
# By DN, or by the nominal inches converted, as where the UFC writes 1-1/2 in as 38 mm.
_BY_MILLIMETRES: dict[float, TubeSize] = {
    millimetres: size
    for size in TUBE_SIZES
    for millimetres in (size.dn, *(round(size.nominal_inches * 25.4, digits) for digits in (0, 1, 2)))
}
_DUCT = re.compile(r'([1-9]\d{0,3})"?(?: ?[x×] ?([1-9]\d{0,3}))? ?(in|inch|"|mm)', re.IGNORECASE)
_DIAMETER = re.compile(r"[øØ⌀]|(?<=mm) ?o\.?d\b\.?", re.IGNORECASE)
_OUTSIDE_BY_WALL = re.compile(r"(\d{2,3}(?:\.\d)?) ?x ?([0-3]\.\d|[1-3])(?: ?mm)?", re.ASCII)
_PREFIXED = re.compile(r"(DN|NPS)[ -]*(.{1,12})", re.IGNORECASE)


@lru_cache(maxsize=256)
def parse_tube_size(text: str) -> TubeSize:
    """The tube that `text` names.

    >>> {parse_tube_size(text).name for text in ("1-1/4 in", '1.25"', "1¼ in", "32 mm", "DN32")}
    {'1-1/4'}
    """
    bare = _DIAMETER.sub("", without_remarks(text, "pipe size")).strip()
    if (found := _OUTSIDE_BY_WALL.fullmatch(bare)) and (size := _BY_OUTSIDE.get(float(found[1]))):
        return _walled(size, EN_1057, size.outside_inches, float(found[2]) / 25.4)
    if bare.isdigit() and float(bare) in _BY_OUTSIDE and _DIAMETER.search(text):
        bare += " mm"  # no pipe of 10 in or more is listed
    prefixed = _PREFIXED.fullmatch(bare)
    try:
        number, written = split_quantity(prefixed[2] if prefixed else bare)
    except ValueError as error:
        if any(map(str.isdigit, text[:1])):
            raise
        raise _not_a_size(text) from error
    implied = "" if not prefixed else "mm" if prefixed[1].upper() == "DN" else "in"
    unit = unit_named(written or implied, LENGTH)
    if unit not in ("in", "mm"):
        raise _not_a_size(text)
    sizes = _BY_INCHES if unit == "in" else _BY_MILLIMETRES
    outside = number if unit == "mm" and not prefixed else None
    if number not in sizes and outside in _BY_OUTSIDE:
        return _BY_OUTSIDE[outside]
    if number not in sizes:
        names = ", ".join(size.name if unit == "in" else str(size.dn) for size in TUBE_SIZES)
        metric = f" Those of EN 1057 are {', '.join(size.name for size in SIZES[EN_1057])} mm."
        raise ValueError(
            f"{quoted(text)} is not a nominal size of ASTM B88 tube. The sizes are {names} {unit}."
            + (metric if outside else "")
        )
    return replace(sizes[number], typed_mm=outside) if outside else sizes[number]


def _not_a_size(text: str) -> ValueError:
    return ValueError(f"{quoted(text)} is not a pipe size. Write it like '1-1/4 in', '32 mm' or 'DN32'.")


def parse_duct_size(text: str) -> TubeSize | None:
    """Read a rectangular duct, or a round one that is larger than any tube. A pipe's size gives None.

    A rectangle takes the round size of equal friction, 1.3 (ab)^0.625 / (a + b)^0.25 (Huebscher).

    >>> [round(parse_duct_size(text).nominal_inches, 1) for text in ("12 in", "14 x 10 in", "300 mm")]
    [12.0, 12.9, 11.8]
    """
    if not (found := _DUCT.fullmatch(text.strip())):
        return None
    scale = 1 / 25.4 if found[3].lower() == "mm" else 1.0
    wide, deep = float(found[1]) * scale, float(found[2] or 0) * scale
    inches = 1.3 * (wide * deep) ** 0.625 / (wide + deep) ** 0.25 if deep else wide
    if not deep and inches <= 160 / 25.4:
        return None
    name = "x".join(filter(None, found.groups()[:2])) + (" in" if scale == 1 else " mm")
    return TubeSize(inches, name, round(inches * 25.4), (inches,) * 3, False, DUCT, inches)
