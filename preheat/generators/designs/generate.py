"""From a brief to a checked design file."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from preheat.checker.engine import report_on
from preheat.checker.findings import Report
from preheat.checker.rulebook import Rulebook, load_rulebook
from preheat.generators.designs import shortage
from preheat.generators.designs.basis import Basis, ask_for, basis_of, facts_of
from preheat.generators.designs.layout.groupings import Grouping, bank_sizes, groupings, largest_area
from preheat.generators.designs.layout.planner import Layout, Planner
from preheat.generators.designs.layout.survey import plots_of
from preheat.generators.designs.layout.usable_area import UsableAreas
from preheat.generators.designs.outputs import check_output
from preheat.generators.designs.record import Record, calculated_area
from preheat.generators.designs.refusal import NoDesignError, refuse_failures
from preheat.generators.designs.starters import example_lines
from preheat.generators.designs.system.detailing import Detailer
from preheat.generators.designs.system.pipe_sizes import Sizer
from preheat.generators.designs.text.figures import Figures
from preheat.generators.designs.waivers import decisions_path, waivers_text
from preheat.model.facts import Facts
from preheat.model.shade import on_ground
from preheat.schema.decisions import parse_decisions
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError, MissingFactError, Problem
from preheat.schema.files.output import refuse_to_replace, write_file
from preheat.schema.files.reader import as_design, parse_design
from preheat.schema.readings import open_choices, questions
from preheat.schema.units import Units
from preheat.thermal.weather import weather_for

MAINS_PRESSURE = "components.CW-1.pressure"  # without it a design is still written, and checks as incomplete
_BALANCE = ("bank-flow-balance", "manifold-ratio")
_MANIFOLD_SHARES = (1.0, 0.6, 0.3, 0.1)  # of the 30 percent rule; less where the real fluid balances worse


@dataclass(frozen=True)
class Generated:
    """A design that has been checked and written."""

    path: Path
    design: Design
    report: Report
    layouts: tuple[Layout, ...]  # the best first; `layout=N` picks the Nth
    chosen: int  # counted from 1
    proposed: tuple[str, ...]  # parts of the building that the brief left to the generator
    examples: tuple[int, ...]  # the brief's lines that still bear the starter's mark
    why_this_system: str  # nothing, where the brief chose it
    cautions: tuple[str, ...]  # of the feasibility study
    decisions: Path | None = None  # the file that holds the brief's waivers

    @property
    def layout(self) -> Layout:
        return self.layouts[self.chosen - 1]


def generate_design(
    brief: Design | str | Path,
    output: str | Path,
    *,
    layout: int = 1,
    weather: str | Path | None = None,
    units: Units | None = None,
    overwrite: bool = False,
    rules: Iterable[str | Path] = (),
    progress: Callable[[str], None] | None = None,
) -> Generated:
    """Design a system for a brief by UFC 3-440-01, Appendix D, check it, and write it to a file.

    Args:
        brief: A design without components and runs, or the path of one.
        output: The file to write: YAML, or a data sheet if its name ends in `.xlsx`.
        layout: Which of the layouts to take, counted from the best.
        weather: A weather file, in place of `site.weather`.
        units: "ip" or "si", in place of the brief's own.
        overwrite: Whether `output` may be replaced. An input never is.
        rules: More packs to design to and to check against: built-in names, or files.
        progress: Called with a few words as each stage begins.

    Raises NoDesignError where no compliant design meets the brief, and InputError where the brief cannot
    be read or lacks facts, or where `output` may not be written. Then nothing is written.

    Example::

        generated = preheat.generate_design("brief.yaml", "design.yaml", rules=["agency.yaml"])
        print(generated.layout.grouping.collectors)
    """
    rules = [rules] if isinstance(rules, str | Path) else list(rules)
    brief, output, rulebook = as_design(brief), Path(output), load_rulebook(rules)
    tell = progress or (lambda _: None)
    if brief.awaits_latitude:
        with suppress(MissingFactError):
            found = weather_for(brief, weather)
            brief = brief.at_latitude(facts_of(brief, brief.units, found).latitude)
    _check_brief(brief)
    waivers = waivers_text(brief, rulebook)
    decisions = decisions_path(output) if waivers else None
    for path in filter(None, (output, decisions)):
        _check_call(brief, path, overwrite, [weather, *rules, *_pack_files(rulebook)])
    units = units or brief.units
    coordinates = brief.coordinates if units == brief.units else None
    tell("Sizing the array")
    figures = Figures(units, coordinates or ("ft" if units == "ip" else "m"))
    basis = basis_of(brief, figures, weather, rulebook, parse_decisions(waivers, str(decisions)))
    area, near_enough = _groupings(basis)
    record = Record(basis, area, output, weather, tuple(example_lines(brief.source.text)))
    tell("Laying out the banks and their piping")
    ranked = _ranked(basis, near_enough, area)
    tell(
        f"Sizing the pipes and equipment for {ranked[0].grouping.collectors:,} collectors, and checking them"
    )
    layouts, design, report = _from_first_that_passes(record, ranked, brief)
    if layout not in range(1, len(layouts) + 1):
        known = "only layout 1" if len(layouts) == 1 else f"layouts 1 to {len(layouts)}"
        raise InputError.at(brief.source.file, None, f"there is no layout {layout}; this brief has {known}.")
    if layout > 1:
        design, report = _checked(record, layouts[layout - 1], brief)
    write_file(output, _content(design, output))
    if decisions:
        write_file(decisions, waivers)
    cautions = tuple(each.show(units) for each in basis.sizing.cautions) if basis.sizing else ()
    remarks = (_proposed(brief), record.examples, basis.why_this_system, cautions)
    return Generated(output, design, report, tuple(layouts), layout, *remarks, decisions)


def _ranked(basis: Basis, near_enough: list[Grouping], area: float) -> list[Layout]:
    """Lay out the first part of the roof that holds the array, with manifolds that standard tube can balance.

    Where none can be balanced, the best is returned for the checker to say why.
    """
    design, limits = basis.design, basis.limits

    def balances(layout: Layout) -> bool:
        sides = (side for each in layout.arrays.systems for side in (each.supply, each.back))
        plot, per_bank = layout.arrays.usable.plot, layout.grouping.per_bank
        return all(Sizer(design, limits, per_bank, side, plot).can_balance() for side in sides)

    tried = []
    for plot in plots_of(design, basis.figures.grid, limits):
        tried.append(planner := Planner(UsableAreas(design, plot, limits), near_enough, area))
        if ranked := planner.layouts():
            return (
                list(filter(balances, ranked)) or replace(planner, accepts=balances).layouts() or ranked[:1]
            )
    if not tried:
        raise NoDesignError(["No face of the roof slopes, so no bank can lie flush."], [shortage.USE_RACKS])
    roomiest = max(tried, key=lambda each: each.areas.capacity(near_enough[-1]))
    raise shortage.no_layout(roomiest, basis.figures.units)


def _from_first_that_passes(
    record: Record, ranked: list[Layout], brief: Design
) -> tuple[list[Layout], Design, Report]:
    """Number the layouts from the best that passes with its flows in balance, else from the best that passes.

    Where none does, the best one's refusal stands.
    """
    refusals, unbalanced = [], []
    for index, layout in enumerate(ranked):
        try:
            found = (ranked[index:], *_checked(record, layout, brief))
        except NoDesignError as refusal:
            refusals.append(refusal)
            continue
        if _is_balanced(found[2]):
            return found
        unbalanced.append(found)
    if unbalanced:
        return unbalanced[0]
    raise refusals[0]


def _is_balanced(report: Report) -> bool:
    return not any(each.rule in _BALANCE and each.status in ("warn", "fail") for each in report.results)


def _check_brief(brief: Design) -> None:
    """Raises InputError for what a design could only contradict."""
    source, study = brief.source, brief.feasibility
    if brief.components or brief.runs:
        message = "this is a design already. To design it afresh, copy it without its components and runs."
        raise InputError([source.problem(("components",), message)])
    problems = []
    if unclear := questions(brief).get("array.azimuth"):
        problems.append(source.problem(("array", "azimuth"), f"{unclear.question} {unclear.remedy}"))
    if brief.pipe.size is not None:
        message = "pipe.size: each run is sized for its own flow. Leave this out, and edit the design's runs."
        problems.append(source.problem(("pipe", "size"), message))
    if study.solar_fraction is not None and study.calculated_area is None:
        message = (
            "feasibility.solar_fraction records a finished study, so it needs that study's calculated_area. "
            "To size the array for a fraction, write target_solar_fraction instead."
        )
        problems.append(source.problem(("feasibility", "solar_fraction"), message))
    problems += [
        Problem(source.file, each.line, f"{each.question} {each.remedy}")
        for group in open_choices(brief)
        for each in group
    ]
    if brief.system_type and not (brief.system_type.in_ufc or brief.system == "drainback"):
        message = f"system: only closed-loop, direct and drainback are generated, and not {brief.system}."
        problems.append(source.problem(("system",), message))
    if brief.plant.heater.at and not brief.equipment_room.outline:
        problems.append(
            source.problem(("plant", "heater"), "plant.heater.at needs equipment_room.outline round it.")
        )
    if problems:
        raise InputError(problems)


def _check_call(brief: Design, output: Path, overwrite: bool, inputs: list[str | Path | None]) -> None:
    source = brief.source
    if output.is_file() and Path(source.file).is_file() and output.samefile(source.file):
        raise InputError.at(str(output), None, "is the brief itself. Give the design a name of its own.")
    own_weather = brief.site.weather and Path(source.file).parent / brief.site.weather
    refuse_to_replace([output], [*inputs, own_weather])
    check_output(output, overwrite)


def _pack_files(rulebook: Rulebook) -> set[str]:
    packs = rulebook.limits.packs
    files = {each.source.file for pack in packs for each in pack.rules}
    return files | {each.source.file for pack in packs for each in pack.amendments}


def _content(design: Design, output: Path) -> str | bytes:
    if output.suffix.lower() != ".xlsx":
        return design.source.text
    from preheat.schema.files.datasheet.writing import workbook_bytes

    return workbook_bytes(design)


def _groupings(basis: Basis) -> tuple[float, list[Grouping]]:
    design, limits, units = basis.design, basis.limits, basis.figures.units
    if not bank_sizes(design, limits):
        raise shortage.no_bank_size(design, limits, units)
    area = calculated_area(basis)
    if area > largest_area(limits):
        raise shortage.too_large(area, limits, units)
    near_enough = groupings(design, limits, area)
    if not near_enough:
        raise shortage.no_grouping(design, limits, area, units)
    return area, near_enough


def _checked(record: Record, layout: Layout, brief: Design) -> tuple[Design, Report]:
    """Read the design back from the very text that will be written. Raises NoDesignError if it fails."""
    basis = record.basis
    for share in _MANIFOLD_SHARES:
        design = parse_design(record.text(Detailer(basis, layout, share).sections()), str(record.output))
        report = report_on(Facts(design, limits=basis.limits), basis.rulebook, decisions=basis.waivers)
        if _is_balanced(report):
            break
    refuse_failures(report.blocking)
    ask_for(brief, [field for each in report.blocking for field in each.needs if field != MAINS_PRESSURE])
    return design, report


def _proposed(brief: Design) -> tuple[str, ...]:
    has_chase = isinstance(brief.roof.chase, tuple) or on_ground(brief)
    stated = {"the pipe chase": has_chase, "the equipment room": brief.equipment_room.outline}
    return tuple(name for name, is_stated in stated.items() if not is_stated)
