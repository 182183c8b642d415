"""Pair each row of banks with those in front of it, and find the spacing that keeps it out of their shade."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, product

from preheat.geometry.banks import bank_tilt
from preheat.model.facts import Facts
from preheat.model.shade import TOUCHING, bank_shades
from preheat.network.parts import LEVEL_TOLERANCE, reading_order
from preheat.network.placement import places_in_rows, rows
from preheat.schema.components import Bank
from preheat.schema.files.errors import MissingFactError, need
from preheat.thermal import solstice

_ORDINAL = re.compile(r"\d|^.$")  # a row's name that tells its place, as "2" and "B" do and "north" does not


@dataclass(frozen=True)
class RearRow:
    """A row that has banks in front of it."""

    banks: tuple[str, ...]
    ahead: tuple[str, ...]  # with coordinates every bank that faces its way; without, the row before
    placed: bool


@dataclass(frozen=True)
class BankPair:
    """A bank and one in front of it that could shade it, m."""

    front: str
    rear: str
    spacing: float  # front edge to front edge
    step: float  # how much higher the rear one stands

    def least(self, facts: Facts) -> float:
        """Return the spacing that avoids winter shade. Infinite where the sun does not stay up."""
        length = need(facts.design.collector.length, "collector.length")
        tilt, azimuth = bank_tilt(facts.design, self.front), facts.azimuth(self.front)
        return solstice.row_spacing(length, tilt, facts.latitude, azimuth, self.step)


def winter_suns(facts: Facts) -> tuple[solstice.Sun, ...]:
    """List the suns from 10:00 to 14:00 at the winter solstice, in sheet coordinates."""
    return solstice.sun_path(facts.latitude, need(facts.design.array.azimuth, "array.azimuth"))


def rear_rows(facts: Facts, tags: list[str]) -> list[RearRow]:
    """List the rows that have another in front. Without coordinates, rows run from the front by name."""
    banks = facts.design.all_of(Bank)
    found = rows(facts.design, tags) if len(tags) > 1 else [tags]
    if unplaced := [tag for tag in tags if not banks[tag].at]:
        found.sort(key=lambda row: reading_order(banks[row[0]].row or ""))
        if len(found) > 1 and any(banks[tag].row is None for tag in tags):
            raise MissingFactError(*(f"components.{tag}.at" for tag in unplaced))
        return [RearRow(tuple(row), tuple(ahead), False) for ahead, row in pairwise(found)]
    at, behind = places_in_rows(facts.design, tags), []
    for row in found:
        ahead = tuple(
            tag
            for tag in tags
            if any(
                at[tag].facing == at[own].facing and at[own].behind - at[tag].behind > LEVEL_TOLERANCE
                for own in row
            )
        )
        behind += [RearRow(tuple(row), ahead, True)] if ahead else []
    return behind


def tightest_pair(facts: Facts, row: RearRow) -> BankPair | None:
    """Return the row's pair with least to spare, or None if no bank in front can shade it."""
    pairs = _placed_pairs(facts, row) if row.placed else _stated_pairs(facts, row)
    return min(pairs, key=lambda pair: round(pair.spacing - pair.least(facts), 6), default=None)


def row_pairs(facts: Facts, tags: list[str]) -> list[BankPair]:
    """List each row's tightest pair for a drawing. Without the sun, that is its nearest in line."""
    found = []
    for row in rear_rows(facts, tags):
        try:
            pair = facts.once(tightest_pair, facts, row) if solstice.sun_stays_up(facts.latitude) else None
        except MissingFactError:
            pair = None
        if pair is None:
            in_line = _placed_pairs(facts, row, by_shadow=False) if row.placed else _stated_pairs(facts, row)
            pair = min(in_line, key=lambda each: round(each.spacing, 6), default=None)
        found += [pair] if pair else []
    return found


def _placed_pairs(facts: Facts, row: RearRow, by_shadow: bool = True) -> Iterator[BankPair]:
    """Pair each bank with those in front that overlap it from side to side, or whose shadows do."""
    for rear, front in product(map(facts.bank, row.banks), map(facts.bank, row.ahead)):
        across, spacing = front.in_own_axes(rear.x, rear.y)
        if spacing <= LEVEL_TOLERANCE or not front.is_parallel_to(rear):
            continue
        pair = BankPair(front.name, rear.name, spacing, rear.z - front.z)
        if min(front.width, across + rear.width) - max(0.0, across) > TOUCHING or (
            by_shadow and spacing < pair.least(facts) and bank_shades(front, rear, winter_suns(facts))
        ):
            yield pair


def _stated_pairs(facts: Facts, row: RearRow) -> Iterator[BankPair]:
    spacing, banks = need(facts.design.array.row_spacing, "array.row_spacing"), facts.design.all_of(Bank)
    for front, rear in product(row.ahead, row.banks):
        step = bank_level(facts, rear) - bank_level(facts, front)
        unordered = [tag for tag in (front, rear) if not _ORDINAL.search(banks[tag].row or "")]
        if unordered and abs(step) > TOUCHING:
            raise MissingFactError(
                *(f"components.{tag}.row (as a number, from the front)" for tag in unordered)
            )
        yield BankPair(front, rear, spacing, step)


def bank_level(facts: Facts, tag: str) -> float:
    """Return the height of a bank's bottom edge."""
    return need((facts.design.components or {})[tag].z, f"components.{tag}.at (or elevation)")
