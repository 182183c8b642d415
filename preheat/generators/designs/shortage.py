"""Explain why no array meets a brief, and what would help."""

import math

from preheat.generators.designs.layout.groupings import (
    Grouping,
    allowed_bank_sizes,
    bank_sizes,
    grouping,
    largest_area,
    neighbouring_areas,
)
from preheat.generators.designs.layout.planner import Planner
from preheat.generators.designs.layout.usable_area import UsableAreas
from preheat.generators.designs.refusal import NoDesignError
from preheat.model.shade import on_ground
from preheat.rules.limits import LimitsInForce
from preheat.schema.design import Design
from preheat.schema.files.errors import listed, need
from preheat.schema.units import (
    AREA,
    FLOW,
    LENGTH,
    PERCENT,
    VELOCITY,
    Units,
)

_FIXABLE = ("tilt", "bank_size", "row_spacing")
USE_RACKS = "Leave out array.mounting, and the banks will stand on racks."
_RESTATE = "If the study supports it, set feasibility.calculated_area to {}"


def no_bank_size(design: Design, limits: LimitsInForce, units: Units) -> NoDesignError:
    allowed, collector, stated = allowed_bank_sizes(limits), design.collector, design.array.bank_size
    rule = f"bank-size (UFC 3-4.1.5): a bank has {allowed[0]} to {allowed[-1]} collectors"
    size = allowed[0] if stated is None else stated
    smaller = ", or a smaller array.bank_size" if size > allowed[0] else ""
    if size not in allowed:
        reason, remedy = f"{rule}, and array.bank_size is {size}.", "Change array.bank_size, or leave it out."
    elif size > (collector.max_per_bank or size):
        reason = f"{rule}. These would have {size}, and collector.max_per_bank is {collector.max_per_bank}."
        remedy = f"Choose another collector{smaller}."
    else:
        manifold = need(collector.manifold_size, "collector.manifold_size").show(units)
        reason = (
            f"pipe-velocity (UFC 4.2.2.6.2): a bank of {size} takes "
            f"{FLOW.show(size * collector.design_flow(), units)}, which is faster than "
            f"{VELOCITY.show(limits.most('pipe_velocity', VELOCITY), units)} in its own {manifold} manifold."
        )
        remedy = f"Choose a collector with a larger manifold or a lower flow{smaller}."
    return NoDesignError([reason], [remedy])


def too_large(area: float, limits: LimitsInForce, units: Units) -> NoDesignError:
    most = AREA.show(largest_area(limits), units)
    reason = (
        f"{AREA.show(area, units)} is more than the {most} that Preheat lays out round one equipment room."
    )
    return NoDesignError([reason], ["Check the area's unit, or share the load among several briefs."])


def no_grouping(design: Design, limits: LimitsInForce, area: float, units: Units) -> NoDesignError:
    sizes = listed(map(str, bank_sizes(design, limits)[::-1]), "or")
    nearest = " or ".join(AREA.show(each, units) for each in neighbouring_areas(design, limits, area))
    reason = (
        f"array-area-match (UFC 4-2.2.4): no number of equal banks of {sizes} collectors comes within "
        f"{PERCENT.show(limits.either_way('area_deviation', PERCENT), units)} of {AREA.show(area, units)}."
    )
    return NoDesignError([reason], [f"{_RESTATE.format(nearest)}.", "Choose a collector of another size."])


def no_layout(planner: Planner, units: Units) -> NoDesignError:
    areas, design = planner.areas, planner.areas.design
    place = "site" if on_ground(design) else "roof"
    fewest = min(each.collectors for each in planner.groupings)
    held = {
        size: areas.capacity(grouping(design, areas.limits, size, 1))
        for size in bank_sizes(design, areas.limits)
    }
    needed = f"{AREA.show(planner.area, units)} takes at least {fewest} collectors"
    if any(each.banks <= held[each.per_bank] for each in planner.groupings):
        reason = f"{needed}. The {place} has scattered room for them, but no reverse-return piping was found."
    else:
        most = max(size * banks for size, banks in held.items())
        reason = (
            f"The {place} is too small: {needed}, and it holds {f'only {most}' if most else 'no bank'}, "
            f"out of the winter shade and {LENGTH.show(areas.spacings[1].margin, units)} from edges and "
            "obstructions."
        )
    remedies = []
    if smaller := _largest_that_fits(planner, held, fewest):
        remedies += [
            f"{_RESTATE.format(AREA.show(smaller.area, units))}: {smaller.collectors} collectors fit."
        ]
    if fixed := [f"array.{name}" for name in _FIXABLE if getattr(design.array, name) is not None]:
        remedies += [f"Leave out {listed(fixed, 'and')}, so that other values can be tried."]
    remedies += [f"Find more unshaded {place}{', or lower or move obstructions' * bool(areas.plot.solids)}."]
    remedies += ["Put the array on the ground, with 'mounting: ground' under array."] * (place == "roof")
    return NoDesignError([reason, _about_rows(areas, units)], remedies)


def _about_rows(areas: UsableAreas, units: Units) -> str:
    tilt, stated = areas.tilts[-1], areas.design.array.row_spacing
    pitch = areas.least_pitch(tilt, areas.spacings[1])
    if math.isinf(pitch):
        return (
            "There can be no second row: at this latitude the sun is not up from 10:00 to 14:00 at the "
            "winter solstice."
        )
    least = LENGTH.show(areas.plot.grid.up(pitch), units)
    if stated is not None and stated < pitch:
        return (
            f"row-spacing (UFC 3-4.1.6): there can be no second row, because array.row_spacing is "
            f"{LENGTH.show(stated, units)} and rows need {least}."
        )
    return f"At a tilt of {tilt:g} degrees, rows need {least} from front edge to front edge."


def _largest_that_fits(planner: Planner, held: dict[int, int], fewer_than: int) -> Grouping | None:
    """Find a smaller array that can be both placed and piped, so that the advice is sure to work."""
    smaller = [
        grouping(planner.areas.design, planner.areas.limits, size, banks)
        for size, most in held.items()
        for banks in range(1, most + 1)
        if size * banks < fewer_than
    ]
    smaller.sort(key=lambda each: -each.collectors)
    spaced = [smaller[2**step - 1] for step in range(len(smaller).bit_length())]  # ever bolder cuts
    return next((each for each in spaced if Planner(planner.areas, [each], each.area).layouts(most=1)), None)
