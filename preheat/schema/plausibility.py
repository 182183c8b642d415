"""Values that can be read but are unlikely, which usually means a wrong unit."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any

from preheat.schema import units, usual_ranges
from preheat.schema.collector import Collector
from preheat.schema.components import Bank, ExpansionTank, Pump, StorageTank
from preheat.schema.design import Controls, Design
from preheat.schema.files.document import Source
from preheat.schema.files.errors import Problem, listed, quoted
from preheat.schema.files.tree import KeyPath
from preheat.schema.files.validation import place_name
from preheat.schema.fittings import Fitting
from preheat.schema.project import Project
from preheat.schema.quantities import split_quantity
from preheat.schema.runs import Marker
from preheat.schema.section import Section
from preheat.schema.unit_names import unit_named
from preheat.schema.units import Dimension, Units
from preheat.schema.usual_ranges import RANGES, Range

_Note = tuple[KeyPath, str]

# Units that are mistaken for one another, besides the two that each dimension is printed in.
_MISTAKEN = ("ft", "in", "m", "mm", "L/min", "L/h", "bar", "/therm", "MJ/m2-day", "kW", "%")
_METRIC = frozenset({"m", "cm", "mm", "m2", "m3", "L/min", "L/h", "m3/h", "Pa", "MPa", "bar", "kW", "K"})
_ROUNDING = 1.02
_COMPASS_BEARING = 120  # degrees; an array that faces this far from the equator is not meant
_ROOF_SPAN = (2.0, 1500.0)  # m
_TALLEST_SUPPORT = 10.0  # m
_LOST_NUMBER = re.compile(r"""[^#"'{]*\s(#\d\S*)""")
_BESIDE_ROOF = 5.0  # m; a ladder or a chase on an outside wall is no farther off


def implausible_values(design: Design) -> list[Problem]:
    """A note for each value far outside what is built, and for values that do not fit one another."""
    source = design.source
    notes = [*_notes_on_layout(design), *_cut_short(source)]
    for path, section in sections_of(design):
        found = [*_out_of_range(without_air_flow(design, section), path, source)]
        notes += found or [((*path, name), text) for name, text in _mismatches(section, design.units)]
    problems = [
        Problem(source.file, source.line(*path), f"{place_name(path)}: {text}", "note")
        for path, text in notes
    ]
    return sorted([*problems, *source.notes], key=lambda problem: (problem.line or 0, problem.message))


def without_air_flow(design: Design, section: Section) -> Section:
    """Leave out an air collector's flow, since the usual range is that of a liquid."""
    of_air = isinstance(section, Collector) and design.system_type and design.system_type.uses_air
    return section.model_copy(update={"flow": None}) if of_air else section


def sections_of(value: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Section]]:
    """Yield each section that a design states, with its path."""
    inside: Any
    if isinstance(value, Section):
        yield path, value
        inside = ((name, getattr(value, name)) for name in value.model_fields_set)
    else:
        inside = value.items() if isinstance(value, dict) else enumerate(value)
    for step, held in inside:
        if type(held) in (dict, tuple) or hasattr(held, "model_fields_set"):
            yield from sections_of(held, (*path, step))


@cache
def _ranges_of(model: type[Section]) -> dict[str, Range]:
    return {name: usual for base in model.__mro__ for name, usual in RANGES.get(base, {}).items()}


def _holds_storage(section: Section) -> bool:
    """Tell whether it is a collector deep enough to be its own tank."""
    return isinstance(section, Collector) and (section.thickness or 0.0) >= 6 * units.INCH


def _ranged_values(section: Section) -> Iterator[tuple[KeyPath, float, Range]]:
    for name, usual in _ranges_of(type(section)).items():
        value = getattr(section, name)
        if isinstance(value, tuple):
            yield from (((name, index), each, usual) for index, each in enumerate(value))
        elif value is not None and not (name == "volume" and _holds_storage(section)):
            is_flat_plate_loss = name == "slope" and getattr(section, "type", None) == "flat-plate"
            yield (name,), value, usual_ranges.FLAT_PLATE_LOSS if is_flat_plate_loss else usual
    if isinstance(section, Collector) and (flow := section.flow):
        usual = usual_ranges.COLLECTOR_FLOW_PER_AREA if flow.per_area else usual_ranges.COLLECTOR_FLOW
        yield ("flow",), flow.rate, usual


def _out_of_range(section: Section, path: KeyPath, source: Source) -> Iterator[_Note]:
    noted = set()
    for place, value, usual in _ranged_values(section):
        says_none = value == 0 and not usual.dimension.zeros
        if value not in usual and not says_none and place[0] not in noted:
            noted.add(place[0])  # one month of twelve is enough
            yield (*path, *place), _unusual(value, usual, source.find((*path, *place))[1])


def far_out_of_range(section: Section, path: KeyPath, source: Source) -> Iterator[tuple[str, str]]:
    """Yield each key whose value misses its usual range by a factor of two, or a temperature by 20 K."""
    for (key, *month), value, usual in () if isinstance(section, Marker) else _ranged_values(section):
        least, most = usual.ends
        low, high = (
            (least - 20, most + 20) if usual.dimension.zeros else (min(least / 2, least * 2), most * 2)
        )
        if not low <= value <= high and not month and (value or usual.dimension.zeros):
            yield str(key), _unusual(value, usual, source.find((*path, key))[1])


def _unusual(value: float, usual: Range, written: Any) -> str:
    dimension = usual.dimension
    text = written if isinstance(written, str) else dimension.show(value, "ip")
    number, unit = _number_and_unit(text, dimension)
    system: Units = "si" if unit in _METRIC or (unit == dimension.si != dimension.ip) else "ip"
    least, most = usual.ends
    side = "low" if value < least else "high"
    others = [each for each in dict.fromkeys((dimension.ip, dimension.si, *_MISTAKEN)) if each != unit]
    fitting = [each for each in others if unit is not None and each in dimension.sizes]
    meant = [_spelt(number, each, dimension) for each in fitting if dimension.to_si(number, each) in usual]
    if unit and re.match(r"\d{1,3}\.\d{3}\b", text) and dimension.to_si(1000 * number, unit) in usual:
        meant.insert(0, quoted(text.replace(".", ",", 1)))
    advice = f" Did you mean {listed(meant[:2], 'or')}?" if meant else ""
    span = f"{dimension.show(least, system, 2)} to {dimension.show(most, system, 2)}"
    return f"{quoted(text)} is unusually {side} (most are {span}).{advice}"


def _number_and_unit(text: str, dimension: Dimension) -> tuple[float, str | None]:
    if dimension is units.R_VALUE and text[:1].isalpha():
        unit = "RSI" if text.upper().startswith("RSI") else "R"
        text = f"{text[len(unit) :].lstrip(' =-')} {unit}"
    with suppress(ValueError):
        number, written = split_quantity(text.replace("$", ""))
        return abs(number) if dimension is units.LOSS_COEFFICIENT else number, unit_named(written, dimension)
    return 0.0, None


def _spelt(number: float, unit: str, dimension: Dimension) -> str:
    return quoted(f"{unit}-{number:g}" if dimension is units.R_VALUE else f"{number:g} {unit}")


def _mismatches(section: Section, system: Units) -> Iterator[tuple[str, str]]:
    """Values of one section that cannot all be right, each with the key to point at."""
    if isinstance(section, Collector) and section.width and section.length and section.aperture_area:
        gross = section.width * section.length
        if not gross / 3 <= section.aperture_area <= gross * _ROUNDING:
            side = "more than" if section.aperture_area > gross else "a small part of"
            yield (
                "aperture_area",
                f"is {side} the collector's width x length, {units.AREA.show(gross, system)}.",
            )
    elif isinstance(section, StorageTank) and section.volume and section.diameter and section.height:
        shell = math.pi / 4 * section.diameter**2 * section.height
        if not shell / 3.5 <= section.volume <= shell * 1.5:
            yield (
                "volume",
                f"is far from what its diameter and height hold, {units.VOLUME.show(shell, system)}.",
            )
    elif isinstance(section, ExpansionTank) and section.volume and section.acceptance_volume:
        if section.acceptance_volume > section.volume * _ROUNDING:
            yield "acceptance_volume", "is more than the tank's whole volume."
    elif isinstance(section, Controls) and section.on_differential and section.off_differential:
        if section.off_differential >= section.on_differential:
            yield "off_differential", "is not less than on_differential. Are the two swapped?"
    elif isinstance(section, Pump) and section.curve:
        yield from (("curve", text) for text in _curve_faults(section.curve))
    elif isinstance(section, Fitting) and section.type == "relief-valve" and section.set_temperature:
        yield "set_temperature", "is ignored on a relief-valve. Is this a tp-relief-valve?"


def _curve_faults(curve: tuple[tuple[float, float], ...]) -> Iterator[str]:
    (_, first_head), (last_flow, last_head) = curve[0], curve[-1]
    if last_head > first_head:
        yield "has more head at its highest flow than at its lowest. A pump's head falls as flow rises."
    elif first_head not in usual_ranges.PUMP_HEAD or last_flow not in usual_ranges.PUMP_FLOW:
        yield "has unusual flows or heads for a circulator. Check their units."


def _notes_on_layout(design: Design) -> Iterator[_Note]:
    azimuth = design.array.azimuth
    is_in_words = any(map(str.isalpha, str(design.source.find(("array", "azimuth"))[1]).replace("deg", "")))
    is_turned = any(getattr(bank, "rotation", None) for bank in design.all_of(Bank).values())
    if azimuth is not None and not is_turned and not is_in_words and abs(azimuth) > _COMPASS_BEARING:
        advice = "It is not a compass bearing: 0 faces the equator, and west is positive."
        yield ("array", "azimuth"), f"{azimuth:g} faces away from the sun. {advice}"
    if outline := design.roof.outline:
        span = max(max(axis) - min(axis) for axis in zip(*outline, strict=True))
        if not _ROOF_SPAN[0] <= span <= _ROOF_SPAN[1]:
            shown = units.LENGTH.show(span, design.units)
            yield ("roof", "outline"), f"is {shown} across. Is 'coordinates: {design.coordinates}' right?"
        else:
            yield from _far_from_roof(design, outline)
    roof = design.roof.elevation
    if roof is None or design.array.mounting == "ground":
        return
    for tag, bank in design.all_of(Bank).items():
        if bank.z is not None and not -units.INCH <= bank.z - roof <= _TALLEST_SUPPORT:
            gap = units.LENGTH.show(abs(bank.z - roof), design.units)
            side = "above" if bank.z > roof else "below"
            advice = "Heights are from the equipment room floor, not from the roof."
            yield ("components", tag), f"is {gap} {side} roof.elevation. {advice}"
            return


def _far_from_roof(design: Design, outline: tuple[tuple[float, float], ...]) -> Iterator[_Note]:
    """Places that lie well outside the rectangle round the roof."""
    axes = list(zip(*outline, strict=True))
    for name in ("chase", "access"):
        place = getattr(design.roof, name)
        if isinstance(place, tuple):
            beyond = (max(min(axis) - at, at - max(axis), 0) for axis, at in zip(axes, place, strict=False))
            if math.hypot(*beyond) > _BESIDE_ROOF:
                yield ("roof", name), "is far outside roof.outline. Are both measured from the same corner?"


def _cut_short(source: Source) -> Iterator[_Note]:
    """In `name: Barracks #3` YAML takes the number for a comment, and the title blocks would lose it."""
    for name in Project.model_fields:
        path = source.find(("project", name))[0]
        line = source.line(*path) if len(path) == 2 else None
        if line and (lost := _LOST_NUMBER.match(source.text.split("\n", line)[line - 1])):
            yield path, f"{quoted(lost[1])} is read as a comment. Put the whole value in quotes."
