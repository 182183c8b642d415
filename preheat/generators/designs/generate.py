"""From a brief to a checked design file."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from preheat.checker.engine import report_on
from preheat.checker.findings import Report
from preheat.checker.rulebook import Rulebook, load_rulebook
from preheat.generators.designs import shortage
from preheat.generators.designs.basis import Basis, ask_for, basis_of
from preheat.generators.designs.layout.groupings import bank_sizes, groupings, largest_area
from preheat.generators.designs.layout.planner import Layout, Planner
from preheat.generators.designs.layout.plot import plot_of
from preheat.generators.designs.layout.usable_area import UsableAreas
from preheat.generators.designs.outputs import check_output
from preheat.generators.designs.record import Record, calculated_area
from preheat.generators.designs.refusal import NoDesignError, refuse_failures
from preheat.generators.designs.specification import system_type
from preheat.generators.designs.starters import example_lines
from preheat.generators.designs.system.detailing import Detailer
from preheat.generators.designs.system.pipe_sizes import Sizer
from preheat.generators.designs.text.figures import Figures, up
from preheat.model.facts import Facts
from preheat.model.shade import on_ground
from preheat.network.fluid import water
from preheat.network.piping import build_network
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError
from preheat.schema.files.output import refuse_to_replace, write_file
from preheat.schema.files.reader import as_design, parse_design
from preheat.schema.files.writer import Noted
from preheat.schema.readings import questions
from preheat.schema.units import GRAVITY, PRESSURE, Units

_MAINS_PRESSURE = "components.CW-1.pressure"
_SPARE_SIZES = (0, 1, 2)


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
    _check_brief(brief)
    _check_call(brief, output, overwrite, [weather, *rules, *_pack_files(rulebook)])
    units = units or brief.units
    coordinates = brief.coordinates if units == brief.units else None
    tell("Sizing the array")
    basis = basis_of(
        brief, Figures(units, coordinates or ("ft" if units == "ip" else "m")), weather, rulebook
    )
    planner = _planner(basis)
    record = Record(basis, planner.area, output, weather, tuple(example_lines(brief.source.text)))
    tell("Laying out the banks and their piping")
    ranked = _ranked(planner, basis)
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
    cautions = tuple(each.show(units) for each in basis.sizing.cautions) if basis.sizing else ()
    remarks = (_proposed(brief, design), record.examples, basis.why_this_system, cautions)
    return Generated(output, design, report, tuple(layouts), layout, *remarks)


def _ranked(planner: Planner, basis: Basis) -> list[Layout]:
    """Layouts that standard tube can balance. Where there is none, the best, for the checker to say why."""

    def balances(layout: Layout) -> bool:
        sizer = Sizer(basis.design, basis.limits, layout.grouping.per_bank)
        return all(
            sizer.can_balance(side) for each in layout.arrays.systems for side in (each.supply, each.back)
        )

    ranked = planner.layouts()
    if not ranked:
        raise shortage.no_layout(planner, basis.figures.units)
    return list(filter(balances, ranked)) or replace(planner, accepts=balances).layouts() or ranked[:1]


def _from_first_that_passes(
    record: Record, ranked: list[Layout], brief: Design
) -> tuple[list[Layout], Design, Report]:
    """Layouts are numbered from the best that passes. Where none does, the best one's refusal stands."""
    refusals = []
    for index, layout in enumerate(ranked):
        try:
            return ranked[index:], *_checked(record, layout, brief)
        except NoDesignError as refusal:
            refusals.append(refusal)
    raise refusals[0]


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
    if brief.roof.faces or brief.array.mounting == "flush":
        message = (
            "a design is generated only for racks on one flat roof. Give the flat part as roof.outline and "
            "roof.elevation, or place the banks yourself and run 'preheat check'."
        )
        problems.append(
            source.problem(("roof", "faces") if brief.roof.faces else ("array", "mounting"), message)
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


def _planner(basis: Basis) -> Planner:
    design, limits, units = basis.design, basis.limits, basis.figures.units
    if not bank_sizes(design, limits):
        raise shortage.no_bank_size(design, limits, units)
    area = calculated_area(basis)
    if area > largest_area(limits):
        raise shortage.too_large(area, limits, units)
    near_enough = groupings(design, limits, area)
    if not near_enough:
        raise shortage.no_grouping(design, limits, area, units)
    return Planner(UsableAreas(design, plot_of(design, basis.figures.grid), limits), near_enough, area)


def _checked(record: Record, layout: Layout, brief: Design) -> tuple[Design, Report]:
    """The design read back from the very text that will be written. Raises NoDesignError if it fails."""
    for spare in _SPARE_SIZES:
        sections = Detailer(record.basis, layout, spare).sections()
        design, report = _read_back(record, record.text(sections))
        if _MAINS_PRESSURE in (field for each in report.blocking for field in each.needs):
            sections["components"]["CW-1"].value["pressure"] = _least_mains_pressure(design, record.basis)
            design, report = _read_back(record, record.text(sections))
        if not any(each.rule == "bank-flow-balance" and each.status == "warn" for each in report.results):
            break
    refuse_failures(report.blocking)
    ask_for(brief, [field for each in report.blocking for field in each.needs])
    return design, report


def _read_back(record: Record, text: str) -> tuple[Design, Report]:
    basis, design = record.basis, parse_design(text, str(record.output))
    return design, report_on(Facts(design, limits=basis.limits), basis.rulebook)


def _least_mains_pressure(design: Design, basis: Basis) -> Noted:
    """State what the design needs of the mains, which a brief has no key for."""
    wetted = (
        node
        for node in build_network(design).nodes
        if node.kind != "bank" or not system_type(design).separate_fluid
    )
    top = max(node.z or 0.0 for node in wetted if node.kind == "bank" or node.part.stores)
    spare = basis.limits.held_within(0.0, "water_pressure_at_top", PRESSURE)
    least = basis.figures.stepped(top * water().density * GRAVITY + spare, PRESSURE, 5, up)
    return Noted(least, "at least; confirm it on site, or add a booster pump")


def _proposed(brief: Design, design: Design) -> tuple[str, ...]:
    has_chase = isinstance(brief.roof.chase, tuple) or on_ground(brief)
    stated = {"the pipe chase": has_chase, "the equipment room": brief.equipment_room.outline}
    stated["the least mains pressure"] = getattr((design.components or {})["CW-1"], "pressure", None) is None
    return tuple(name for name, is_stated in stated.items() if not is_stated)
