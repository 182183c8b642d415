"""What `preheat design` prints: the design that it wrote, and the other layouts that it could write."""

import math
import textwrap
from collections.abc import Iterator, Sequence

from preheat.generators.designs.generate import MAINS_PRESSURE, Generated
from preheat.generators.designs.layout.planner import Layout
from preheat.generators.designs.refusal import cited
from preheat.generators.designs.specification import system_type
from preheat.schema.components import DrainbackTank, ExpansionTank, Pump, StorageTank
from preheat.schema.design import Design
from preheat.schema.files.errors import listed
from preheat.schema.units import AREA, FLOW, HEAD, LENGTH, MONEY, PERCENT, VOLUME, Units

_WIDTH = 100


def design_summary(generated: Generated) -> str:
    """Sum up the design as plain text, in its own units."""
    verdict = "passes" if generated.report.verdict == "pass" else "breaks no rule of"
    is_general = any(pack.name == "general" for pack in generated.report.packs)
    criteria = "the general criteria" if is_general else "UFC 3-440-01"
    waived = ", ".join(
        dict.fromkeys(each.rule for each in generated.report.results if each.status == "waived")
    )
    lines = [
        f"Wrote {generated.path}, which {verdict} {criteria}{f', with {waived} waived' * bool(waived)}.",
        "",
    ]
    lines += _table([(label, text) for label, text in design_facts(generated) if text])
    lines += ["", *_layouts(generated)]
    if notes := list(_notes(generated)):
        lines += ["", *(_wrapped(note) for note in notes)]
    lines += ["", "Next, 'preheat review' on the design makes its drawings and its report."]
    return "\n".join(lines) + "\n"


def design_facts(generated: Generated) -> Iterator[tuple[str, str]]:
    design, layout = generated.design, generated.layout
    units, grouping, study = design.units, layout.grouping, design.feasibility
    kind = "direct circulation"
    if system_type(design).drains:
        kind = "drainback"
    elif system_type(design).separate_fluid and design.fluid.concentration is not None:
        kind = f"closed loop with {PERCENT.show(design.fluid.concentration, units)} propylene glycol"
    count = len(grouping.systems)
    yield "System", kind + (f", as {count} separate systems" if count > 1 else "")
    yield "", generated.why_this_system and f"({generated.why_this_system})"
    area, calculated = (
        AREA.show(grouping.area, units),
        AREA.show(study.calculated_area or grouping.area, units),
    )
    yield "Array", f"{grouping.collectors} collectors, {area} against {calculated} calculated"
    plot = layout.arrays.usable.plot
    spacing = layout.arrays.usable.pitch if len({row.y for row in layout.arrays.rows}) > 1 else math.inf
    apart = f", rows {LENGTH.show(spacing, units)} apart" if math.isfinite(spacing) else ""
    yield "", f"{'flush with the roof, ' * plot.flush}tilted {layout.tilt:.3g} degrees{apart}"
    if plot.axes.rotation:
        yield (
            "",
            f"turned {abs(plot.axes.rotation):.3g} degrees on the plan, to an azimuth of {plot.azimuth:.3g}",
        )
    tanks = design.all_of(StorageTank).items()
    yield "Storage", ", ".join(f"{tag} {VOLUME.show(tank.volume or 0, units)}" for tag, tank in tanks)
    vessels: list[tuple[str, DrainbackTank | ExpansionTank]] = [
        *design.all_of(DrainbackTank).items(),
        *design.all_of(ExpansionTank).items(),
    ]
    yield "Expansion", ", ".join(f"{tag} {VOLUME.show(tank.volume or 0, units)}" for tag, tank in vessels)
    for index, (tag, pump) in enumerate(design.all_of(Pump).items()):
        duty = f"{tag} {FLOW.show(pump.flow or 0, units)} at {HEAD.show(pump.head or 0, units)}"
        yield "" if index else "Pumps", duty
    if study.solar_fraction is not None:
        yield "Solar fraction", PERCENT.show(study.solar_fraction, units, 2)
    if study.lcc_savings is not None:
        yield "Life-cycle savings", MONEY.show(study.lcc_savings, units)


def _layouts(generated: Generated) -> list[str]:
    units = generated.design.units
    rows: list[tuple[str, ...]] = [("Layout", "Banks", "Banks in each row", "Area", "Pipe", "")]
    for number, layout in enumerate(generated.layouts, start=1):
        remarks = ["written"] * (number == generated.chosen) + ["tight"] * layout.tight
        remarks += ["centre return"] * layout.arrays.systems[0].centre_return
        rows.append((str(number), *layout_words(layout, units), ", ".join(remarks)))
    others = ["To write another of these, add --layout and its number."] * (len(generated.layouts) > 1)
    return [*_table(rows), *others]


def layout_words(layout: Layout, units: Units) -> tuple[str, str, str, str]:
    grouping = layout.grouping
    return (
        f"{grouping.banks} of {grouping.per_bank}",
        " and ".join(map(_shape, layout.row_counts)),
        AREA.show(grouping.area, units),
        LENGTH.show(layout.pipe_length, units, 2),
    )


def _shape(counts: list[int]) -> str:
    """
    >>> _shape([2, 2, 2]), _shape([3, 2]), _shape([4])
    ('3 rows of 2', '3, 2', '1 row of 4')
    """
    if len(set(counts)) > 1:
        return ", ".join(map(str, counts))
    return f"{len(counts)} row{'s' * (len(counts) > 1)} of {counts[0]}"


def _notes(generated: Generated) -> Iterator[str]:
    """Yield what the designer should know before going on, each rule once."""
    labels = {"warn": "Warning", "manual": "For a person to decide"}
    first = {each.rule: each for each in reversed(generated.report.results) if each.status in labels}
    for finding in reversed(first.values()):
        if finding.level != "manual":
            yield f"{labels[finding.status]}, {finding.rule} ({cited(finding.paragraph)}): {finding.message}"
    yield from (f"Warning: {caution}" for caution in generated.cautions)
    yield from _short_of_target(generated.design)
    if examples := generated.examples:
        which = f"{len(examples)} values, from line" if examples[1:] else "a value, on line"
        yield f'Warning: this is only an example. The brief has {which} {examples[0]}, marked "example".'
    if any(MAINS_PRESSURE in each.needs for each in generated.report.blocking):
        yield "The design checks as incomplete until you give plant.mains.pressure, on which it depends."
    if any(run.provisional for run in generated.design.runs or ()):
        yield "Domestic pipe sizes are provisional. Give plant.mains.peak_flow, and they will be sized."
    if generated.decisions:
        yield f"The waivers are in {generated.decisions}. Give it to 'preheat check' with --decisions."
    if generated.layout.tight:
        yield "A tight layout has the UFC's least clearances, and narrow walkways."
    if generated.proposed:
        yield f"Proposed, to be agreed with the architect: {listed(generated.proposed, 'and')}."


def _short_of_target(design: Design) -> Iterator[str]:
    target, predicted = design.feasibility.target_solar_fraction, design.feasibility.solar_fraction
    if target and predicted and round(predicted, 2) < round(target, 2):
        yield (
            f"Warning: this layout falls short of the target solar fraction of "
            f"{PERCENT.show(target, design.units)}. Take one with more area, or raise the target a little."
        )


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH, subsequent_indent="  ", break_on_hyphens=False)


def _table(rows: Sequence[tuple[str, ...]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "   ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
