"""Read a design's collectors and how they face, as the thermal models take them."""

from preheat.geometry.banks import bank_rotation, bank_tilt, total_collectors
from preheat.model.facts import Facts
from preheat.schema.collector import Collector
from preheat.schema.files.errors import need
from preheat.schema.units import ANGLE, PERCENT, RATIO
from preheat.sizing.needs import heats_rooms
from preheat.sizing.notes import Notes, UnworkableError
from preheat.sizing.shading import shaded
from preheat.thermal.exposure import GROUND_REFLECTANCE, Mounting
from preheat.thermal.plant import TEST_FLOW, Rating
from preheat.thermal.slr import EXTRA_TILT

TYPICAL_B0 = 0.1  # of one sheet of glass


def rating_of(collector: Collector, notes: Notes) -> Rating:
    """Give the efficiency line on aperture area, which is what the UFC sizes on."""
    intercept, slope = (
        need(collector.intercept, "collector.intercept"),
        need(collector.slope, "collector.slope"),
    )
    curvature = 0.0
    if collector.a2 and "slope" not in collector.model_fields_set and intercept > 0:
        curvature = collector.a2 / (collector.eta0 or intercept)
    if collector.rating_area == "gross":
        gross = collector.gross_area or need(collector.width, "collector.width") * need(
            collector.length, "collector.length"
        )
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
    return Rating(intercept, slope, curvature)


def mountings_of(facts: Facts, tags: list[str], notes: Notes) -> list[Mounting]:
    """Group banks by the way that they face, largest group first. A brief has no `tags`, and one group."""
    design, b0 = facts.design, facts.design.collector.incidence_modifier_b0
    if b0 is None:
        b0 = 0.0 if design.collector.type == "evacuated-tube" else TYPICAL_B0
        notes.assume("The incidence angle coefficient is {} (collector.incidence_modifier_b0).", (b0, RATIO))
    b0 = _signed_b0(design.collector, b0, notes)
    notes.assume(
        "The ground reflects {} all year. Snow and dirt are not counted.", (GROUND_REFLECTANCE, PERCENT)
    )
    if not tags:
        return [shaded(facts, Mounting(*_facing_of_brief(facts, notes), b0), [], notes)]
    groups: dict[tuple[float, int], list[str]] = {}
    for tag in tags:
        groups.setdefault((bank_tilt(design, tag), round(bank_rotation(design, tag)) % 360), []).append(tag)
    mountings = []
    for (tilt, _), group in groups.items():
        share = total_collectors(design, group) / total_collectors(design, tags)
        mountings.append(
            shaded(facts, Mounting(tilt, facts.azimuth(group[0]), b0, share=share), group, notes)
        )
    return sorted(mountings, key=lambda each: -each.share)


def _facing_of_brief(facts: Facts, notes: Notes) -> tuple[float, float]:
    tilt, azimuth = facts.design.array.tilt, facts.design.array.azimuth
    if tilt is None:
        extra = EXTRA_TILT * heats_rooms(facts.design)
        tilt = min(round(abs(facts.latitude)) + extra, 90.0)
        notes.assume(
            f"The tilt is the latitude{' plus 10' if extra else ''}, {{}} (array.tilt).", (tilt, ANGLE)
        )
    if azimuth is None:
        notes.assume("The array faces the equator (array.azimuth).")
    return tilt, azimuth or 0.0


def _signed_b0(collector: Collector, b0: float, notes: Notes) -> float:
    """Data sheets print a flat plate's b0 with either sign, and it is a loss. Round tubes gain at a slant."""
    if b0 < 0 and collector.type == "evacuated-tube":
        notes.caution(
            "The tubes' incidence angle coefficient of {} is taken as a gain in every direction, as in "
            "SAM. Tubes gain only across their length, so the prediction is on the high side.",
            (b0, RATIO),
        )
        return b0
    if abs(b0) > 1:
        message = f"collector.incidence_modifier_b0 is {b0:g}, which needs collector.type evacuated-tube."
        raise UnworkableError(("collector", "incidence_modifier_b0"), message)
    if b0 < -2.5 * TYPICAL_B0:
        sentence = "The incidence angle coefficient of {} is taken as a loss. Only evacuated tubes gain."
        notes.caution(sentence, (b0, RATIO))
    return abs(b0)
