"""Work out a plan's unit. Dimensions count for most, and the header only if the roof's size fits it."""

import re
from collections import Counter
from contextlib import suppress

from preheat.drafting.reading.page import Page
from preheat.schema import units
from preheat.schema.quantities import parse_quantity

METRES = units.LENGTH.sizes
UNIT_NAMES = {"ft": "feet", "in": "inches", "m": "metres", "cm": "centimetres", "mm": "millimetres"}
SMALLEST_ROOF, LARGEST_ROOF = 20.0, 50_000.0  # m2
_LARGEST_ON_TRUST = 20_000.0  # m2; a larger one is as likely to be in a smaller unit
_TOLERANCE = 0.03
_STATED = re.compile(
    r"\b(?:dimensions?|units?)\b[^.]{0,20}?(?:\bin|:) +(mm|cm|m|millimet|centimet|met)(?:\b|[er])", re.I
)


def dimensioned_unit(page: Page) -> str | None:
    """Find the unit in which most dimensions measure what they say: `""` if none does, None if none says."""
    stated = next((found[1].lower() for each in page.labels if (found := _STATED.search(each.text))), "")
    bare = {"millimet": "mm", "centimet": "cm", "met": "m"}.get(stated, stated)
    votes: Counter[str] = Counter()
    for each in page.measurements:
        for text in (each.text, f"{each.text} {bare}"):
            with suppress(ValueError, ZeroDivisionError):
                size = parse_quantity(text, units.LENGTH) / each.length
                fits = (unit for unit, metres in METRES.items() if abs(size / metres - 1) < _TOLERANCE)
                votes[next(fits, "")] += 1
                break
    if not votes:
        return None
    unit, count = votes.most_common(1)[0]
    return unit if count > votes.total() / 2 else ""


def likely_units(area: float, header: str | None, dimensioned: str | None) -> tuple[tuple[str, ...], str]:
    """List the units that a roof of this drawn area may be in, and say what shows it."""
    if dimensioned:
        return (dimensioned,), "its dimensions show"
    sized = [unit for unit, metres in METRES.items() if SMALLEST_ROOF <= area * metres**2 <= LARGEST_ROOF]
    if header in sized and dimensioned is None and area * METRES[header] ** 2 <= _LARGEST_ON_TRUST:
        return (header,), "its header says and the roof's size allows"
    return tuple(
        unit for unit in sized if unit in ("ft", "in", "m", "mm", header)
    ), "only the roof's size allows"
