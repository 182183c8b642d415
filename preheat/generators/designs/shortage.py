"""Why no array meets a brief, and what would help."""

import math

from preheat.generators.designs import limits
from preheat.generators.designs.groupings import Grouping, bank_sizes, grouping, neighbouring_areas
from preheat.generators.designs.layouts import Planner
from preheat.generators.designs.refusal import NoDesignError
from preheat.schema.design import Design
from preheat.schema.errors import need
from preheat.schema.units import AREA, FLOW, LENGTH, PERCENT, VELOCITY, Units

_SMALLER_ARRAYS_TRIED = 6


def no_bank_size(design: Design, units: Units) -> NoDesignError:
    allowed, collector, stated = limits.bank_size(), design.collector, design.array.bank_size
    rule = f"bank-size (UFC 3-4.1.5): a bank has {allowed[0]} to {allowed[-1]} collectors"
    size = allowed[0] if stated is None else stated
    if size not in allowed:
        return NoDesignError(
            [f"{rule}, and array.bank_size is {size}."], ["Change array.bank_size, or leave it out."]
        )
    if size > (collector.max_per_bank or size):
        reason = f"{rule}. These would have {size}, and collector.max_per_bank is {collector.max_per_bank}."
        return NoDesignError([reason], ["Choose another collector, or a smaller array.bank_size."])
    flow, fastest = (
        FLOW.show(size * collector.design_flow(), units),
        VELOCITY.show(limits.most("pipe-velocity"), units),
    )
    manifold = need(collector.manifold_size, "collector.manifold_size").show(units)
    return NoDesignError(
        [
            f"pipe-velocity (UFC 4.2.2.6.2): a bank of {size} takes {flow}, which is faster than {fastest} in "
            f"the collectors' own {manifold} manifold."
        ],
        ["Choose a collector with a larger manifold or a lower flow, or a smaller array.bank_size."],
    )


def no_grouping(design: Design, area: float, units: Units) -> NoDesignError:
    sizes = " or ".join(map(str, bank_sizes(design)[::-1]))
    nearest = " or ".join(AREA.show(each, units) for each in neighbouring_areas(design, area))
    return NoDesignError(
        [
            f"array-area-match (UFC 4-2.2.4): no number of equal banks of {sizes} collectors comes within "
            f"{PERCENT.show(limits.most('array-area-match'), units)} of {AREA.show(area, units)}."
        ],
        [
            f"Set feasibility.calculated_area to {nearest}, if the study supports it.",
            "Or choose a collector of another size.",
        ],
    )


def no_layout(planner: Planner, units: Units) -> NoDesignError:
    design, wanted = planner.floors.design, planner.groupings
    place = "site" if design.array.mounting == "ground" else "roof"
    fewest = min(each.collectors for each in wanted)
    held = {size: planner.floors.capacity(grouping(design, size, 1)) for size in bank_sizes(design)}
    most = max(size * banks for size, banks in held.items())
    need_them = f"{AREA.show(planner.area, units)} takes at least {fewest} collectors"
    if any(each.banks <= held[each.per_bank] for each in wanted):
        reason = f"{need_them}. The {place} has scattered room for them, but no way was found to pipe them in reverse return."
    else:
        clearance = LENGTH.show(planner.floors.spacings[1].margin, units)
        reason = (
            f"The {place} is too small. {need_them}, and it holds {f'only {most}' if most else 'no bank'} "
            f"{clearance} clear of edges and obstructions and out of the winter shade."
        )
    remedies = [f"Find more unshaded {place}, or lower or move the obstructions."]
    if smaller := _largest_that_fits(planner, held, fewest):
        area = AREA.show(smaller.area, units)
        remedies.insert(
            0,
            f"Set feasibility.calculated_area to {area}, if the study supports it: {smaller.collectors} collectors fit.",
        )
    fixed = [
        f"array.{name}"
        for name in ("tilt", "bank_size", "row_spacing")
        if getattr(design.array, name) is not None
    ]
    remedies += [f"Leave out {' and '.join(fixed)}, so that other values can be tried."] if fixed else []
    remedies += ["Put the array on the ground, with 'array.mounting: ground'."] if place == "roof" else []
    return NoDesignError([reason, *_about_rows(planner, units)], remedies)


def _about_rows(planner: Planner, units: Units) -> list[str]:
    tilt, stated = planner.floors.tilts[-1], planner.floors.design.array.row_spacing
    pitch = planner.floors.unshaded_pitch(tilt)
    if math.isinf(pitch):
        return [
            "At this latitude the sun is not up from 10:00 to 14:00 at the winter solstice, so there can be no second row."
        ]
    if stated is not None and stated < pitch:
        return [
            f"row-spacing (UFC 3-4.1.6): array.row_spacing is {LENGTH.show(stated, units)}, and a second row "
            f"is shaded at less than {LENGTH.show(pitch, units)}."
        ]
    return [
        f"At a tilt of {tilt:g} degrees, rows shade each other if less than {LENGTH.show(pitch, units)} apart."
    ]


def _largest_that_fits(planner: Planner, held: dict[int, int], fewer_than: int) -> Grouping | None:
    """An array that can be both placed and piped, so that the advice is sure to work."""
    smaller = [
        grouping(planner.floors.design, size, banks)
        for size, most in held.items()
        for banks in range(1, most + 1)
        if size * banks < fewer_than
    ]
    smaller.sort(key=lambda each: -each.collectors)
    spaced = smaller[:: max(1, len(smaller) // (2 * _SMALLER_ARRAYS_TRIED))][:_SMALLER_ARRAYS_TRIED]
    return next((each for each in spaced if Planner(planner.floors, [each], each.area).layouts(most=1)), None)
