"""Measures of the array's angles, banks and rows."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from preheat.checker.measure import (
    DESIGN,
    Details,
    Limits,
    NotApplicableError,
    Reading,
    Subject,
    UndecidableError,
    measure,
    stated,
    subjects,
)
from preheat.checker.measures.subjects import components_of, lacking
from preheat.geometry.banks import bank_tilt, collector_count
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.model.rows import BankPair, RearRow, bank_level, rear_rows, tightest_pair
from preheat.model.shade import TOUCHING
from preheat.network.parts import reading_order
from preheat.schema.components import Bank
from preheat.schema.units import ANGLE, COUNT, LENGTH
from preheat.thermal import solstice

stated("bank_collectors", "bank", "collectors", COUNT, "number of collectors in the bank")


def _worst_bank(facts: Facts, deviation: Callable[[str | None], float]) -> str | None:
    """Return the bank that deviates most, or None where the array's own figure holds for them all."""
    banks = facts.design.all_of(Bank)
    own = any(bank.rotation or bank.tilt is not None for bank in banks.values())
    if not banks or not (own or facts.design.array.mounting == "flush"):
        return None
    return max(sorted(banks, key=reading_order), key=lambda tag: round(abs(deviation(tag)), 6))


def _angle(facts: Facts, value: float, tag: str | None, own: str, of_array: str) -> Reading:
    if tag is None or getattr(facts.design.all_of(Bank)[tag], own) is None:
        return Reading(value, line=facts.line("array", of_array))
    return Reading(value, parts=[tag], line=facts.line("components", tag, own))


@measure(DESIGN, ANGLE, "array's tilt")
def array_tilt(facts: Facts) -> Reading:
    """Measure the steepest bank."""
    tag = _worst_bank(facts, partial(bank_tilt, facts.design))
    return _angle(facts, bank_tilt(facts.design, tag), tag, "tilt", "tilt")


@measure(DESIGN, ANGLE, "array's azimuth")
def array_azimuth(facts: Facts) -> Reading:
    """Measure the bank that faces farthest from the equator."""
    tag = _worst_bank(facts, facts.azimuth)
    return _angle(facts, facts.azimuth(tag), tag, "rotation", "azimuth")


@measure(DESIGN, ANGLE, "tilt less the latitude", "tilt", "latitude", "least_tilt", "most_tilt")
def tilt_from_latitude(facts: Facts) -> Reading:
    """Measure the bank whose tilt is farthest from the latitude."""
    tag = _worst_bank(facts, lambda tag: bank_tilt(facts.design, tag) - abs(facts.latitude))
    tilt, latitude = bank_tilt(facts.design, tag), abs(facts.latitude)

    def tilts(limits: Limits) -> Details:
        least = 0.0 if limits.min is None else max(0.0, latitude + limits.min)
        most = 90.0 if limits.max is None else min(90.0, latitude + limits.max)
        return {"least_tilt": facts.show_up(least, ANGLE), "most_tilt": facts.show_down(most, ANGLE)}

    details = {"tilt": facts.show(tilt, ANGLE), "latitude": facts.show(latitude, ANGLE)}
    return replace(_angle(facts, tilt - latitude, tag, "tilt", "tilt"), details=details, remedy=tilts)


def bank_tags(facts: Facts) -> list[str]:
    tags = [node.tag for node in components_of(facts, "bank")]
    if not tags:
        raise lacking(facts, "bank")
    return tags


@measure(DESIGN, COUNT, "number of bank sizes in the design", "sizes", "odd_banks", "usual")
def bank_sizes(facts: Facts) -> Reading:
    return _sizes(facts, [bank_tags(facts)])


@measure(DESIGN, COUNT, "most bank sizes in one system", "sizes", "odd_banks", "usual")
def bank_sizes_in_a_system(facts: Facts) -> Reading:
    bank_tags(facts)
    return _sizes(facts, [system.banks for system in facts.network.systems])


def _sizes(facts: Facts, groups: list[list[str]]) -> Reading:
    """Of the group with the most sizes. Two sizes that differ do so whatever the unstated ones are."""
    banks = facts.design.all_of(Bank)
    counts = [{tag: count for tag in tags if (count := banks[tag].collectors)} for tags in groups]
    worst = max(counts, key=lambda of_group: len(set(of_group.values())))
    tally = Counter(worst.values())
    if len(tally) < 2:
        for tag in sorted(banks, key=reading_order):
            collector_count(facts.design, tag)
    usual = max(tally, key=lambda count: (tally[count], count))
    odd = [tag for tag, count in worst.items() if count != usual]
    details = {"sizes": listed(map(str, sorted(tally))), "odd_banks": listed(odd), "usual": str(usual)}
    return Reading(len(tally), details, odd, facts.line("components", odd[0], "collectors") if odd else None)


@subjects("row")
def _rows(facts: Facts) -> Iterator[Subject]:
    """Each row that has another in front of it. Without coordinates, rows run from the front by name."""
    behind = rear_rows(facts, bank_tags(facts))
    if not behind:
        raise NotApplicableError("The array has one row.")
    for row in behind:
        line = facts.line("components", row.banks[0]) if row.placed else facts.line("array", "row_spacing")
        yield Subject(f"row of {row.banks[0]}", line, row, list(row.banks))


def _tightest(facts: Facts, row: RearRow) -> BankPair:
    latitude = facts.latitude
    if not solstice.sun_stays_up(latitude):
        raise UndecidableError(
            f"At latitude {facts.show(abs(latitude), ANGLE)} the winter sun is below the horizon at 10:00, "
            "so no spacing keeps the rows unshaded. Choose the season that the rows are spaced for."
        )
    pair = facts.once(tightest_pair, facts, row)
    if pair is None:
        raise NotApplicableError("The banks in front of it stand to one side, and their shadows miss it.")
    return pair


@measure("row", LENGTH, "row spacing, front edge to front edge", "front", "rear", "step", "shortfall")
def row_spacing(facts: Facts, row: RearRow) -> Reading:
    pair = _tightest(facts, row)
    step = f"{facts.show(abs(pair.step), LENGTH)} {'higher' if pair.step > 0 else 'lower'}"
    details = {
        "front": pair.front,
        "rear": pair.rear,
        "step": step if abs(pair.step) > TOUCHING else "level with it",
        "shortfall": facts.show_up(max(0.0, pair.least(facts) - pair.spacing), LENGTH),
    }
    line = facts.line("components", pair.rear) if row.placed else None
    return Reading(pair.spacing, details, [pair.rear, pair.front], line)


@measure("row", LENGTH, "spacing that avoids winter shade", "least_spacing")
def unshaded_spacing(facts: Facts, row: RearRow) -> Reading:
    least = _tightest(facts, row).least(facts)
    return Reading(least, {"least_spacing": facts.show_up(least, LENGTH)})


@measure(DESIGN, LENGTH, "height of the highest bank above the lowest", "highest")
def array_step(facts: Facts) -> Reading:
    levels = {tag: bank_level(facts, tag) for tag in bank_tags(facts)}
    highest = max(levels, key=levels.__getitem__)
    step = levels[highest] - min(levels.values())
    return Reading(step, {"highest": highest}, [highest], facts.line("components", highest))
