"""The commands that judge and draw a design."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

from preheat.cli.options import (
    ACCEPTED,
    NOT_ACCEPTED,
    Criteria,
    CriteriaOption,
    Decisions,
    DesignFile,
    Folder,
    Format,
    FormatOption,
    Packs,
    Strict,
    TitleBlock,
    UnitsOption,
    Weather,
    chosen_packs,
    chosen_units,
    complain,
    option,
    read_design,
)


class CheckFormat(StrEnum):
    text = "text"
    json = "json"
    junit = "junit"
    sarif = "sarif"


def review(
    design: DesignFile,
    output: Folder,
    previous: Annotated[
        str | None, option("--previous", metavar="DIR", help="The last round's folder, or its comments.xlsx.")
    ] = None,
    rules: Packs = None,
    criteria: CriteriaOption = Criteria.ufc,
    decisions: Decisions = None,
    strict: Strict = False,
    units: UnitsOption = None,
    weather: Weather = None,
    title_block: TitleBlock = None,
) -> None:
    """Check and draw a design, with a report, checklist, comments and memo."""
    from preheat.generators.reports.package import write_review
    from preheat.generators.reports.text.review import review_text

    package, report = write_review(
        design,
        output,
        previous=previous,
        title_block=title_block,
        rules=chosen_packs(rules, criteria),
        decisions=decisions,
        weather=weather,
        units=chosen_units(units),
        strict=strict,
    )
    print(review_text(report, package, output))
    raise typer.Exit(ACCEPTED if report.verdict == "pass" else NOT_ACCEPTED)


def check(
    designs: Annotated[
        list[str], typer.Argument(metavar="DESIGN...", help="Design files, or folders of them.")
    ],
    form: Annotated[CheckFormat, option("--format", help="Default: text.")] = CheckFormat.text,
    everything: Annotated[
        bool, option("--all", "-a", help="Also list what passes or does not apply.")
    ] = False,
    rules: Packs = None,
    criteria: CriteriaOption = Criteria.ufc,
    decisions: Decisions = None,
    strict: Strict = False,
    units: UnitsOption = None,
    weather: Weather = None,
) -> None:
    """Judge designs against the UFC, and say how to fix what is wrong."""
    from preheat.checker.batch import check_many
    from preheat.generators.reports.formats import check_output
    from preheat.generators.reports.text.batch import errors_text, progress_bar

    batch = check_many(
        designs,
        rules=chosen_packs(rules, criteria),
        decisions=decisions,
        weather=weather,
        units=chosen_units(units),
        strict=strict,
        progress=progress_bar(),
    )
    if output := check_output(batch, form.value, everything=everything):
        print(output)
    if errors := errors_text(batch):
        print(errors, file=sys.stderr)
    raise typer.Exit(batch.exit_status)


def diff(
    old: Annotated[str, typer.Argument(metavar="OLD", help="The earlier submittal.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The later one.")],
    form: FormatOption = Format.text,
    rules: Packs = None,
    criteria: CriteriaOption = Criteria.ufc,
    decisions: Decisions = None,
    strict: Strict = False,
    units: UnitsOption = None,
    weather: Weather = None,
) -> None:
    """List what is fixed, new and still open between two submittals."""
    from preheat.checker.diff import diff
    from preheat.generators.reports.formats import diff_output

    changes = diff(
        old,
        new,
        rules=chosen_packs(rules, criteria),
        decisions=decisions,
        weather=weather,
        units=chosen_units(units),
        strict=strict,
    )
    print(diff_output(changes, form.value))
    raise typer.Exit(changes.exit_status)


def draw(
    design: DesignFile,
    output: Folder,
    markup: Annotated[bool, option("--markup", help="Cloud and number each finding.")] = False,
    no_pdf: Annotated[bool, option("--no-pdf", help="Leave out drawings.pdf.")] = False,
    rules: Packs = None,
    criteria: CriteriaOption = Criteria.ufc,
    units: UnitsOption = None,
    weather: Weather = None,
    title_block: TitleBlock = None,
) -> None:
    """Write the drawing set as DXF and PDF, with a bill of materials."""
    from preheat.generators.drawings.drawing_set import files_read, make_drawings
    from preheat.generators.drawings.title_blocks import open_title_block
    from preheat.schema.files.output import write_folder

    read, packs = read_design(design), chosen_packs(rules, criteria)
    files = make_drawings(
        read,
        units=chosen_units(units),
        weather=weather,
        rules=packs,
        markup=markup,
        pdf=not no_pdf,
        title_block=open_title_block(title_block),
    )
    for note in write_folder(output, files, inputs=[*files_read(read, weather, packs), title_block]):
        complain(str(note))
    for name in files:
        print(f"Wrote {output / name}")
