"""Measures of the array's angles, banks and rows."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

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
from preheat.geometry.banks import collector_count
from preheat.model import shade as roof
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.parts import LEVEL_TOLERANCE, reading_order
from preheat.network.placement import rows
from preheat.schema.components import Bank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import ANGLE, COUNT, LENGTH
from preheat.thermal import solstice

_ORDINAL = re.compile(r"\d|^.$")  # a row's name that tells its place, as "2" and "B" do and "north" does not

stated("array_tilt", DESIGN, "array.tilt", ANGLE, "array's tilt")
stated("array_azimuth", DESIGN, "array.azimuth", ANGLE, "array's azimuth")
stated("bank_collectors", "bank", "collectors", COUNT, "number of collectors in the bank")


@measure(DESIGN, ANGLE, "tilt less the latitude", "tilt", "latitude", "least_tilt", "most_tilt")
def tilt_from_latitude(facts: Facts) -> Reading:
    tilt, latitude = need(facts.design.array.tilt, "array.tilt"), abs(facts.latitude)

    def tilts(limits: Limits) -> Details:
        least = 0.0 if limits.min is None else max(0.0, latitude + limits.min)
        most = 90.0 if limits.max is None else min(90.0, latitude + limits.max)
        return {"least_tilt": facts.show_up(least, ANGLE), "most_tilt": facts.show_down(most, ANGLE)}

    details = {"tilt": facts.show(tilt, ANGLE), "latitude": facts.show(latitude, ANGLE)}
    return Reading(tilt - latitude, details, line=facts.line("array", "tilt"), remedy=tilts)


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


@dataclass(frozen=True)
class _Row:
    banks: tuple[str, ...]
    ahead: tuple[str, ...]  # with coordinates every other bank; without, those of the row before
    placed: bool


@dataclass(frozen=True)
class _Pair:
    """A bank and one in front of it that could shade it."""

    front: str
    rear: str
    spacing: float
    step: float
    least: float


@subjects("row")
def _rows(facts: Facts) -> Iterator[Subject]:
    """Each row that has another in front of it. Without coordinates, rows run from the front by name."""
    tags, banks = bank_tags(facts), facts.design.all_of(Bank)
    found = rows(facts.design, tags) if len(tags) > 1 else [tags]
    ys = {tag: at[1] for tag in tags if (at := banks[tag].at)}
    placed = len(ys) == len(tags)
    if placed:
        behind = [row for row in found if max(ys[tag] for tag in row) - min(ys.values()) > LEVEL_TOLERANCE]
    else:
        found.sort(key=lambda row: reading_order(banks[row[0]].row or ""))
        if len(found) > 1 and any(banks[tag].row is None for tag in tags):
            raise MissingFactError(*(f"components.{tag}.at" for tag in tags if tag not in ys))
        behind = found[1:]
    if not behind:
        raise NotApplicableError("The array has one row.")
    for row in behind:
        ahead = tags if placed else found[found.index(row) - 1]
        line = facts.line("components", row[0]) if placed else facts.line("array", "row_spacing")
        yield Subject(f"row of {row[0]}", line, _Row(tuple(row), tuple(ahead), placed), row)


def _tightest(facts: Facts, row: _Row) -> _Pair:
    latitude = facts.latitude
    if not solstice.sun_stays_up(latitude):
        raise UndecidableError(
            f"At latitude {facts.show(abs(latitude), ANGLE)} the winter sun is below the horizon at 10:00, "
            "so no spacing keeps the rows unshaded. Choose the season that the rows are spaced for."
        )
    pairs = list(_placed_pairs(facts, row) if row.placed else _stated_pairs(facts, row))
    if not pairs:
        raise NotApplicableError("The banks in front of it stand to one side, and their shadows miss it.")
    return min(pairs, key=lambda pair: round(pair.spacing - pair.least, 9))


def _least_spacing(facts: Facts, step: float) -> float:
    array, length = facts.design.array, need(facts.design.collector.length, "collector.length")
    tilt, azimuth = need(array.tilt, "array.tilt"), need(array.azimuth, "array.azimuth")
    return solstice.row_spacing(length, tilt, facts.latitude, azimuth, step)


def winter_suns(facts: Facts) -> tuple[solstice.Sun, ...]:
    return solstice.sun_path(facts.latitude, need(facts.design.array.azimuth, "array.azimuth"))


def slab(facts: Facts, tag: str) -> roof.PlacedBank:
    return facts.once(roof.placed_bank, facts.design, tag)


def _placed_pairs(facts: Facts, row: _Row) -> Iterator[_Pair]:
    """A bank counts as in front where it overlaps from side to side, or where its shadow does."""
    ahead = [slab(facts, tag) for tag in row.ahead]
    for rear in (slab(facts, tag) for tag in row.banks):
        for front in (each for each in ahead if rear.y - each.y > LEVEL_TOLERANCE):
            spacing, step = rear.y - front.y, rear.z - front.z
            least = facts.once(_least_spacing, facts, step)
            in_line = min(front.x + front.width, rear.x + rear.width) - max(front.x, rear.x) > roof.TOUCHING
            if in_line or (spacing < least and roof.bank_shades(front, rear, winter_suns(facts))):
                yield _Pair(front.name, rear.name, spacing, step, least)


def _stated_pairs(facts: Facts, row: _Row) -> Iterator[_Pair]:
    spacing, banks = need(facts.design.array.row_spacing, "array.row_spacing"), facts.design.all_of(Bank)
    for front, rear in product(row.ahead, row.banks):
        step = _level(facts, rear) - _level(facts, front)
        unordered = [tag for tag in (front, rear) if not _ORDINAL.search(banks[tag].row or "")]
        if unordered and abs(step) > roof.TOUCHING:
            raise MissingFactError(
                *(f"components.{tag}.row (as a number, from the front)" for tag in unordered)
            )
        yield _Pair(front, rear, spacing, step, _least_spacing(facts, step))


def _level(facts: Facts, tag: str) -> float:
    return need(facts.design.all_of(Bank)[tag].z, f"components.{tag}.at (or elevation)")


@measure("row", LENGTH, "row spacing, front edge to front edge", "front", "rear", "step", "shortfall")
def row_spacing(facts: Facts, row: _Row) -> Reading:
    pair = facts.once(_tightest, facts, row)
    step = f"{facts.show(abs(pair.step), LENGTH)} {'higher' if pair.step > 0 else 'lower'}"
    details = {
        "front": pair.front,
        "rear": pair.rear,
        "step": step if abs(pair.step) > roof.TOUCHING else "level with it",
        "shortfall": facts.show_up(max(0.0, pair.least - pair.spacing), LENGTH),
    }
    line = facts.line("components", pair.rear) if row.placed else None
    return Reading(pair.spacing, details, [pair.rear, pair.front], line)


@measure("row", LENGTH, "spacing that avoids winter shade", "least_spacing")
def unshaded_spacing(facts: Facts, row: _Row) -> Reading:
    least = facts.once(_tightest, facts, row).least
    return Reading(least, {"least_spacing": facts.show_up(least, LENGTH)})


@measure(DESIGN, LENGTH, "height of the highest bank above the lowest", "highest")
def array_step(facts: Facts) -> Reading:
    levels = {tag: _level(facts, tag) for tag in bank_tags(facts)}
    highest = max(levels, key=levels.__getitem__)
    step = levels[highest] - min(levels.values())
    return Reading(step, {"highest": highest}, [highest], facts.line("components", highest))
