"""Find what shades a group of banks that face one way: the rows in front, and whatever stands around."""

import math
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

import shapely

from preheat.geometry.banks import PlacedBank, collector_count, total_collectors
from preheat.model.facts import Facts
from preheat.model.shade import shading_blocks
from preheat.network.parts import LEVEL_TOLERANCE
from preheat.network.placement import places_in_rows, rows
from preheat.schema.components import Bank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import PERCENT, RATIO
from preheat.sizing.notes import Notes
from preheat.thermal.exposure import Mounting, RearRow
from preheat.thermal.skyline import Point3, Skyline
from preheat.thermal.solstice import row_spacing

TYPICAL_REAR_SHARE = 0.75  # four rows
_LEVELS, _MOST_POINTS = 6, 600  # points up each bank's slope from which the skyline is traced, and in all


def shaded(facts: Facts, mounting: Mounting, tags: list[str], notes: Notes) -> Mounting:
    """Add to a mounting the shade on its banks. A brief has no `tags`."""
    try:
        banks = {tag: facts.bank(tag) for tag in need(list(facts.design.all_of(Bank)) or None, "components")}
    except MissingFactError:
        notes.assume("Nothing but the rows shades the collectors, whose places are not known.")
        return replace(mounting, rear_rows=_typical_rows(facts, mounting, tags, notes))
    return replace(mounting, rear_rows=_placed_rows(facts, tags, banks), skyline=_skyline(facts, tags, banks))


def _skyline(facts: Facts, tags: list[str], banks: dict[str, PlacedBank]) -> Skyline | None:
    first, total = banks[tags[0]], total_collectors(facts.design, tags)

    def turned(point: Point3) -> Point3:
        return *first.in_own_axes(*point[:2]), point[2]

    points, shares = [], []
    for tag in tags:
        bank, count = banks[tag], collector_count(facts.design, tag)
        columns = max(2, min(2 * count, _MOST_POINTS // _LEVELS // len(tags)))
        for across in ((index + 0.5) / columns for index in range(columns)):
            for up in ((index + 0.5) / _LEVELS for index in range(_LEVELS)):
                x, y = bank.on_sheet(across * bank.width, up * bank.depth)
                points.append(turned((x, y, bank.z + up * bank.rise)))
                shares.append(count / total / columns / _LEVELS)
    # Another group's bank counts as a wall under its top edge. A system's own rows are `_placed_rows`.
    others = [(bank.corners[2], bank.corners[3]) for tag, bank in banks.items() if not _is_like(bank, first)]
    walls = [*facts.once(_wall_tops, facts), *others]
    return Skyline.seen_from(points, shares, ((turned(start), turned(end)) for start, end in walls))


def _is_like(bank: PlacedBank, other: PlacedBank) -> bool:
    return bank.is_parallel_to(other) and abs(bank.tilt - other.tilt) < 1e-6


def _wall_tops(facts: Facts) -> list[tuple[Point3, Point3]]:
    def tops() -> Iterator[tuple[Point3, Point3]]:
        for block in shading_blocks(facts.design):
            for part in shapely.get_parts(block.footprint):
                outline = shapely.get_coordinates(getattr(part, "exterior", part)).tolist()
                yield from pairwise((x, y, block.top) for x, y in outline)

    with suppress(MissingFactError):
        return list(tops())
    return []


def _placed_rows(facts: Facts, tags: list[str], banks: dict[str, PlacedBank]) -> tuple[RearRow, ...]:
    """Set each bank against the nearest row of like banks that stands in front of it."""
    design, length = facts.design, banks[tags[0]].length
    like = [tag for tag, bank in banks.items() if _is_like(bank, banks[tags[0]])]
    at = places_in_rows(design, like)
    ends = {tag: (at[tag].across, at[tag].across + banks[tag].width) for tag in like}
    row_ends: dict[str, tuple[float, float]] = {}
    for row in rows(design, like):
        row_ends |= dict.fromkeys(row, (min(ends[tag][0] for tag in row), max(ends[tag][1] for tag in row)))
    alike: Counter[RearRow] = Counter()
    for tag in (tag for tag in tags if tag in ends):
        (left, right), y = ends[tag], at[tag].behind
        ahead = [
            other
            for other, (other_left, other_right) in ends.items()
            if at[other].behind < y - LEVEL_TOLERANCE and other_left < right and left < other_right
        ]
        if ahead:
            front = max(ahead, key=lambda other: (at[other].behind, banks[other].z, other))
            apart = (y - at[front].behind, banks[tag].z - banks[front].z)
            spacing, step, *across = (
                round(each / length, 6) for each in (*apart, left, right, *row_ends[front])
            )
            key = RearRow(0, spacing, step, (across[0], across[1]), (across[2], across[3]))
            alike[key] += collector_count(design, tag)
    ordered = sorted(alike, key=lambda row: (row.spacing, row.step, row.span, row.front_span))
    return tuple(replace(row, share=alike[row] / total_collectors(design, tags)) for row in ordered)


def _typical_rows(facts: Facts, mounting: Mounting, tags: list[str], notes: Notes) -> tuple[RearRow, ...]:
    design = facts.design
    if len(tags) == 1 or design.array.mounting == "flush" or not (share := _rear_share(facts, tags, notes)):
        return ()
    if design.array.row_spacing and design.collector.length:
        return (RearRow(share, design.array.row_spacing / design.collector.length),)
    spacing = row_spacing(1.0, mounting.tilt, facts.latitude, mounting.azimuth)
    if math.isinf(spacing):
        notes.assume("No row shades another (array.row_spacing).")
        return ()
    notes.assume(
        "Rows are {} collector lengths apart, the UFC's least spacing (array.row_spacing).", (spacing, RATIO)
    )
    return (RearRow(share, spacing),)


def _rear_share(facts: Facts, tags: list[str], notes: Notes) -> float:
    """Give the share of the banks that stands behind their first row."""
    try:
        first = rows(facts.design, need(tags or None, "components"))[0]
    except MissingFactError:
        share = min(TYPICAL_REAR_SHARE, 1 - 1 / len(tags)) if tags else TYPICAL_REAR_SHARE
        notes.assume("Of the collectors, {} stand behind another row.", (share, PERCENT))
        return share
    return 1 - total_collectors(facts.design, first) / total_collectors(facts.design, tags)
