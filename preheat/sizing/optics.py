"""A design's collectors and their rows, as the thermal models take them."""

import math
from collections import Counter
from dataclasses import replace

from preheat.network.parts import LEVEL_TOLERANCE
from preheat.network.placement import bank_width, collector_count, rows
from preheat.schema.collector import Collector
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import ANGLE, PERCENT, RATIO
from preheat.sizing.notes import Notes, UnworkableError
from preheat.thermal.exposure import GROUND_REFLECTANCE, Mounting, RearRow
from preheat.thermal.plant import TEST_FLOW, Rating
from preheat.thermal.solstice import row_spacing

TYPICAL_B0 = 0.1  # of one sheet of glass
TYPICAL_REAR_SHARE = 0.75  # four rows


def rating_of(collector: Collector, notes: Notes) -> Rating:
    """The efficiency line on aperture area, which is what the UFC sizes on."""
    intercept, slope = (
        need(collector.intercept, "collector.intercept"),
        need(collector.slope, "collector.slope"),
    )
    if collector.rating_area == "gross":
        gross = need(collector.width, "collector.width") * need(collector.length, "collector.length")
        ratio = gross / need(collector.aperture_area, "collector.aperture_area")
        intercept, slope = intercept * ratio, slope * ratio
    elif collector.rating_area is None:
        notes.assume(
            "The collector is rated on its aperture, the more cautious reading (collector.rating_area)."
        )
    if not 0 < intercept <= 1:
        message = (
            f"collector.intercept comes to {intercept:.3g} on the aperture, and must be between 0 and 1."
        )
        raise UnworkableError(("collector", "intercept"), message)
    if not 0 < slope < TEST_FLOW / 2:
        message = f"collector.slope comes to {slope:.3g} W/m2-K on the aperture, which no collector has."
        raise UnworkableError(("collector", "slope"), message)
    notes.assume("The collector's rating is for the standard test flow, and is corrected to the design's.")
    return Rating(intercept, slope)


def mounting_of(design: Design, latitude: float, notes: Notes) -> Mounting:
    tilt, azimuth, b0 = design.array.tilt, design.array.azimuth, design.collector.incidence_modifier_b0
    if tilt is None:
        tilt = float(round(abs(latitude)))
        notes.assume("The tilt is the latitude, {} (array.tilt).", (tilt, ANGLE))
    if azimuth is None:
        azimuth = 0.0
        notes.assume("The array faces the equator (array.azimuth).")
    if b0 is None:
        b0 = TYPICAL_B0
        notes.assume("The incidence angle coefficient is {} (collector.incidence_modifier_b0).", (b0, RATIO))
    notes.assume(
        "The ground reflects {} all year. Snow, dirt and the shade of obstructions are not counted.",
        (GROUND_REFLECTANCE, PERCENT),
    )
    mounting = Mounting(tilt, azimuth, _signed_b0(design.collector, b0, notes))
    return replace(mounting, rear_rows=_rear_rows(design, mounting, latitude, notes))


def _signed_b0(collector: Collector, b0: float, notes: Notes) -> float:
    """Data sheets print a flat plate's b0 with either sign, and it is a loss. Round tubes gain at a slant."""
    if b0 < 0 and collector.type == "evacuated-tube":
        notes.caution(
            "The tubes' incidence angle coefficient of {} is taken as a gain in every direction, as SAM takes "
            "it. Tubes gain only across their length, so the prediction is on the high side.",
            (b0, RATIO),
        )
        return b0
    if abs(b0) > 1:
        message = f"collector.incidence_modifier_b0 is {b0:g}, which only an evacuated tube can have (collector.type)."
        raise UnworkableError(("collector", "incidence_modifier_b0"), message)
    if b0 < -2.5 * TYPICAL_B0:
        sentence = "The incidence angle coefficient of {} is taken as a loss. For evacuated tubes it is a gain (collector.type)."
        notes.caution(sentence, (b0, RATIO))
    return abs(b0)


def _rear_rows(design: Design, mounting: Mounting, latitude: float, notes: Notes) -> tuple[RearRow, ...]:
    banks = design.all_of(Bank)
    if len(banks) == 1:
        return ()
    try:
        return _placed_rows(design)
    except MissingFactError:
        share = _rear_share(design, notes)
    if not share:
        return ()
    if design.array.row_spacing and design.collector.length:
        return (RearRow(share, design.array.row_spacing / design.collector.length),)
    spacing = row_spacing(1.0, mounting.tilt, latitude, mounting.azimuth)
    if math.isinf(spacing):
        notes.assume("No row shades another (array.row_spacing).")
        return ()
    notes.assume(
        "Rows are {} collector lengths apart, the UFC's least spacing (array.row_spacing).", (spacing, RATIO)
    )
    return (RearRow(share, spacing),)


def _placed_rows(design: Design) -> tuple[RearRow, ...]:
    """Each bank against the nearest row that stands in front of it. Raises MissingFactError."""
    length, banks = need(design.collector.length, "collector.length"), design.all_of(Bank)
    at = {
        tag: need(bank.at, f"components.{tag}.at") for tag, bank in need(banks or None, "components").items()
    }
    counts = {tag: collector_count(design, tag) for tag in banks}
    ends = {tag: (x, x + bank_width(design, counts[tag])) for tag, (x, _, _) in at.items()}
    row_ends: dict[str, tuple[float, float]] = {}
    for row in rows(design, list(banks)):
        row_ends |= dict.fromkeys(row, (min(ends[tag][0] for tag in row), max(ends[tag][1] for tag in row)))
    alike: Counter[RearRow] = Counter()
    for tag, (left, right) in ends.items():
        _, y, z = at[tag]
        ahead = [
            other
            for other, (other_left, other_right) in ends.items()
            if at[other][1] < y - LEVEL_TOLERANCE and other_left < right and left < other_right
        ]
        if ahead:
            front = max(ahead, key=lambda other: (at[other][1], at[other][2], other))
            spacing, step, *across = (
                round(each / length, 6)
                for each in (y - at[front][1], z - at[front][2], left, right, *row_ends[front])
            )
            alike[RearRow(0, spacing, step, (across[0], across[1]), (across[2], across[3]))] += counts[tag]
    ordered = sorted(alike, key=lambda row: (row.spacing, row.step, row.span, row.front_span))
    return tuple(replace(row, share=alike[row] / sum(counts.values())) for row in ordered)


def _rear_share(design: Design, notes: Notes) -> float:
    """How much of the array stands behind its first row."""
    tags = list(design.all_of(Bank))
    try:
        first = rows(design, need(tags or None, "components"))[0]
    except MissingFactError:
        share = min(TYPICAL_REAR_SHARE, 1 - 1 / len(tags)) if tags else TYPICAL_REAR_SHARE
        notes.assume("Of the collectors, {} stand behind another row.", (share, PERCENT))
        return share
    return 1 - sum(collector_count(design, tag) for tag in first) / sum(
        collector_count(design, tag) for tag in tags
    )
