"""Word a design's values for the sheets. One that the design lacks is shown as missing, in brackets."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from preheat.drafting.scales import show_length
from preheat.geometry.banks import bank_tilt
from preheat.model.facts import Facts
from preheat.network.errors import UndecidableError
from preheat.network.parts import reading_order
from preheat.schema.components import Bank
from preheat.schema.fields import keyword
from preheat.schema.files.errors import MissingFactError, listed
from preheat.schema.labels import field_words
from preheat.schema.tube import TubeSize
from preheat.schema.units import (
    ANGLE,
    FOOT,
    HEAD,
    LITRE,
    MINUTE,
    PRESSURE,
    PRESSURE_DROP,
    TEMPERATURE,
    TEMPERATURE_DIFFERENCE,
    Dimension,
)
from preheat.schema.words import Unread

NOT_STATED = "[not stated]"
NONE = "[none in the design]"
_CAPITALS = {word: word.upper() for word in ("epdm", "rtd", "pvc", "cpvc", "pex", "sbr")} | {"btu": "Btu"}
_SMALLEST = dict.fromkeys((PRESSURE, PRESSURE_DROP, HEAD), 0.01)  # that a sheet gives, in its own unit
_NAMES = {
    "tp-relief-valve": "temperature-pressure relief valve",
    "drain": "drain valve",
    "backup-heater": "backup water heater",
    "flat-plate": "flat-plate",
    "shell-and-tube": "shell-and-tube",
    "low-iron-tempered-glass": "low-iron tempered glass",
}


@dataclass(frozen=True)
class Values:
    facts: Facts

    def of(self, value: float | None, dimension: Dimension, digits: int = 3) -> str:
        """Word a value with signs as they are typeset: 140 °F, 31 ft², 40°."""
        if value is None:
            return NOT_STATED
        if dimension is TEMPERATURE:
            value = dimension.to_si(round(dimension.from_si(value, self.facts.units)), self.unit(dimension))
        if dimension in _SMALLEST and 0 < dimension.from_si(value, self.facts.units) < _SMALLEST[dimension]:
            return f"< {_SMALLEST[dimension]:g} {self.unit(dimension)}"
        text = self.facts.show(value, dimension, digits)
        if dimension is ANGLE:
            return text.replace(" deg", "°")
        if dimension in (TEMPERATURE, TEMPERATURE_DIFFERENCE):
            return text.replace(" ", " °")
        return re.sub(r"(?<=ft)2|(?<=m)2|(?<=-[KF])2", "²", text)

    @property
    def absent(self) -> str:
        """For a part that the design does not have. Only whole piping, none of it assumed, shows that."""
        runs = self.facts.design.runs
        return NOT_STATED if runs is None or any(run.assumed for run in runs) else NONE

    def unit(self, dimension: Dimension) -> str:
        return dimension.unit(self.facts.units)

    def worked(self, calculate: Callable[[], float], dimension: Dimension) -> str:
        """Word a calculated value, or the field that it waits for."""
        return attempt(lambda: self.of(calculate(), dimension))

    def cell(self, calculate: Callable[[], float], dimension: Dimension, digits: int = 3) -> str:
        """Word a calculated value for a narrow column."""
        try:
            return self.of(calculate(), dimension, digits)
        except (MissingFactError, UndecidableError):
            return "[not known]"

    def length(self, value: float | None) -> str:
        """Word a length as a dimension is written."""
        return NOT_STATED if value is None else show_length(value, self.facts.units)

    def air_flow(self, value: float | None) -> str:
        """Word a flow of air as a fan is sold."""
        if value is None:
            return NOT_STATED
        return (
            f"{value * MINUTE / FOOT**3:,.0f} cfm"
            if self.facts.units == "ip"
            else f"{value / LITRE:,.0f} L/s"
        )

    def bulk(self, value: float | None) -> str:
        """Word a volume of rock."""
        if value is None:
            return NOT_STATED
        return f"{value / FOOT**3:,.0f} ft³" if self.facts.units == "ip" else f"{value:,.1f} m³"

    def level(self, z: float | None) -> str:
        """Word an elevation above the equipment room floor."""
        if z is None:
            return NOT_STATED
        if self.facts.units == "si":
            return f"{round(z, 3) + 0.0:+.3f} m"
        figure = self.length(abs(z))
        return ("-" if z < 0 else "+") + (figure if "'" in figure else f"0'-{figure}")

    def size(self, size: TubeSize | None) -> str:
        return NOT_STATED if size is None else size.show(self.facts.units)

    def sizes(self, sizes: Iterable[TubeSize | None]) -> str:
        """List each different size, smallest first."""
        found = set(sizes)
        return ", ".join(map(self.size, [*sorted(filter(None, found)), *(found & {None})])) or NOT_STATED

    def tilt(self) -> str:
        """Word the banks' tilt: one figure, or each with its tags."""
        return self._of_banks(partial(bank_tilt, self.facts.design))

    def azimuth(self) -> str:
        """Word how far the banks truly face from the equator, west positive."""
        return self._of_banks(self.facts.azimuth)

    def _of_banks(self, angle: Callable[[str | None], float]) -> str:
        def worded(tag: str | None) -> str:
            try:
                return self.of(round(angle(tag), 1) + 0.0, ANGLE)
            except MissingFactError:
                return NOT_STATED

        banks = self.facts.design.all_of(Bank)
        return by_tag({tag: worded(tag) for tag in banks}) if banks else worded(None)

    def at_least(self, measure: str, dimension: Dimension) -> str:
        """Word the lower limit that the packs in force put on a measure."""
        return self.of(self.facts.limits.least(measure, dimension), dimension)

    def at_most(self, measure: str, dimension: Dimension) -> str:
        return self.of(self.facts.limits.most(measure, dimension), dimension)

    def choices(self, measure: str) -> str:
        """Word what the packs in force accept for a measure, as "a, b or c"."""
        return listed([words(keyword(each)) for each in self.facts.limits.choices(measure)], "or")


def attempt(write: Callable[[], str]) -> str:
    """Return what `write` says, or the first field that it waits for."""
    try:
        return write()
    except MissingFactError as missing:
        if missing.reason or not missing.fields:
            return "[not known]" if missing.reason else NOT_STATED
        return f"[needs {field_words(missing.fields[0])}]"
    except UndecidableError:
        return "[cannot be worked out for this piping]"


def words(keyword: str | None) -> str:
    """Turn a keyword of the design file into plain words.

    >>> [words(each) for each in ("stainless-steel", "epdm", "sn95", "btu-meter", None)]
    ['stainless steel', 'EPDM', 'Sn95', 'Btu meter', '[not stated]']
    """
    if keyword is None:
        return NOT_STATED
    if isinstance(keyword, Unread):
        return keyword
    if re.fullmatch(r"s[bn]\d+", keyword):
        return keyword.capitalize()
    return _NAMES.get(keyword) or " ".join(_CAPITALS.get(word, word) for word in keyword.split("-"))


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def yes_or_no(flag: bool | None) -> str:
    return NOT_STATED if flag is None else "yes" if flag else "no"


def tag_list(tags: Iterable[str], most: int = 6) -> str:
    """List tags in reading order: a run of numbers as a range, and a long list cut short.

    >>> tag_list(["B-10", "B-9", "B-8", "B-7"]), tag_list(["B-1", "B-3"]), tag_list("EDCBA", most=3)
    ('B-7 to B-10', 'B-1, B-3', 'A, B, C and 2 more')

    One more is named, which takes no more room than counting it.

    >>> tag_list("DCBA", most=3)
    'A, B, C, D'
    """
    ordered = sorted(set(tags), key=reading_order)
    first = re.fullmatch(r"(.*?)([0-9]{1,6})", ordered[0]) if len(ordered) > 3 else None
    if first and ordered == [f"{first[1]}{int(first[2]) + step}" for step in range(len(ordered))]:
        return f"{ordered[0]} to {ordered[-1]}"
    if len(ordered) <= most + 1:
        return ", ".join(ordered)
    return f"{', '.join(ordered[:most])} and {len(ordered) - most} more"


def by_tag(values: dict[str, str]) -> str:
    """Give one value where every tag has the same, else each with its tags.

    >>> by_tag({"P-1": "20 gpm", "P-2": "20 gpm"}), by_tag({"P-1": "20 gpm", "P-2": "25 gpm"})
    ('20 gpm', '20 gpm (P-1), 25 gpm (P-2)')
    """
    groups: dict[str, list[str]] = {}
    for tag in sorted(values, key=reading_order):
        groups.setdefault(values[tag], []).append(tag)
    if len(groups) <= 1:
        return next(iter(groups), NOT_STATED)
    return ", ".join(f"{value} ({tag_list(tags, 3)})" for value, tags in groups.items())


def clipped(name: str, most: int = 28) -> str:
    """Cut a user's name to what a label has room for. Schedules give it whole."""
    return name if len(name) <= most else f"{name[: most - 3]}..."
