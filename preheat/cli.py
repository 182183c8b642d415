"""The `preheat` command: arguments in, one library call, output out.

Each command imports what it needs when it runs, so that `check` does not pay for drawing or weather.
"""

import atexit
import gc
import json
import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from preheat import __version__
from preheat.schema.files.errors import InputError
from preheat.schema.units import Units

if TYPE_CHECKING:
    from preheat.schema.design import Design

ACCEPTED, NOT_ACCEPTED, UNREADABLE = 0, 1, 2

app = typer.Typer(
    help="Check, size, design and draw solar water preheat systems to UFC 3-440-01 (2002).",
    epilog="Exit status: 0 accepted or done; 1 not accepted, or no design meets the brief; 2 bad input.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


class UnitSystem(StrEnum):
    ip = "ip"
    si = "si"


class Format(StrEnum):
    text = "text"
    json = "json"


class CheckFormat(StrEnum):
    text = "text"
    json = "json"
    junit = "junit"
    sarif = "sarif"


class Method(StrEnum):
    hourly = "hourly"
    fchart = "fchart"


def _option(*names: str, help: str, metavar: str | None = None) -> Any:
    return typer.Option(*names, help=help, metavar=metavar, case_sensitive=False, show_default=False)


DesignFile = Annotated[str, typer.Argument(metavar="DESIGN", help="A design file, YAML or JSON.")]
Folder = Annotated[Path, _option("-o", "--output", metavar="DIR", help="The folder to write in.")]
UnitsOption = Annotated[
    UnitSystem | None, _option("--units", help="Units of the output. Default: the design's.")
]
Weather = Annotated[
    str | None,
    _option("--weather", metavar="FILE", help="A weather file or sample:NAME, in place of site.weather."),
]
Packs = Annotated[
    list[str] | None,
    _option("--rules", metavar="PACK", help="Also run a pack: 'practice', or a file. Repeatable."),
]
Decisions = Annotated[
    str | None, _option("--decisions", metavar="FILE", help="A reviewer's waivers and sign-offs.")
]
Strict = Annotated[bool, _option("--strict", help="Also block on warnings and on open manual rules.")]
FormatOption = Annotated[Format, _option("--format", help="Default: text.")]
Force = Annotated[bool, _option("--force", "--overwrite", help="Replace the file if it exists.")]


def _units(chosen: UnitSystem | None) -> Units | None:
    return chosen.value if chosen else None


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"preheat {__version__}")
        raise typer.Exit


@app.callback()
def _preheat(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    pass


@app.command()
def review(
    design: DesignFile,
    output: Folder,
    rules: Packs = None,
    decisions: Decisions = None,
    strict: Strict = False,
    units: UnitsOption = None,
    weather: Weather = None,
) -> None:
    """Check and draw a design, with a report, checklist and comments."""
    from preheat.generators.reports.package import review
    from preheat.generators.reports.text.review import review_text

    report = review(
        design,
        output,
        rules=rules or (),
        decisions=decisions,
        weather=weather,
        units=_units(units),
        strict=strict,
    )
    print(review_text(report, output))
    raise typer.Exit(ACCEPTED if report.verdict == "pass" else NOT_ACCEPTED)


@app.command()
def check(
    designs: Annotated[
        list[str], typer.Argument(metavar="DESIGN...", help="Design files, or folders of them.")
    ],
    form: Annotated[CheckFormat, _option("--format", help="Default: text.")] = CheckFormat.text,
    everything: Annotated[
        bool, _option("--all", "-a", help="Also list what passes or does not apply.")
    ] = False,
    rules: Packs = None,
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
        rules=rules or (),
        decisions=decisions,
        weather=weather,
        units=_units(units),
        strict=strict,
        progress=progress_bar(),
    )
    if output := check_output(batch, form.value, everything=everything):
        print(output)
    if errors := errors_text(batch):
        print(errors, file=sys.stderr)
    raise typer.Exit(batch.exit_status)


@app.command()
def diff(
    old: Annotated[str, typer.Argument(metavar="OLD", help="The earlier submittal.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The later one.")],
    form: FormatOption = Format.text,
    rules: Packs = None,
    decisions: Decisions = None,
    strict: Strict = False,
    units: UnitsOption = None,
    weather: Weather = None,
) -> None:
    """List what is fixed, new and still open between two submittals."""
    from preheat.checker.diff import diff
    from preheat.generators.reports.formats import diff_output

    changes = diff(
        old, new, rules=rules or (), decisions=decisions, weather=weather, units=_units(units), strict=strict
    )
    print(diff_output(changes, form.value))
    raise typer.Exit(changes.exit_status)


@app.command()
def draw(
    design: DesignFile,
    output: Folder,
    markup: Annotated[bool, _option("--markup", help="Cloud and number each finding.")] = False,
    no_pdf: Annotated[bool, _option("--no-pdf", help="Leave out drawings.pdf.")] = False,
    rules: Packs = None,
    units: UnitsOption = None,
    weather: Weather = None,
) -> None:
    """Write the drawing set as DXF and PDF, with a bill of materials."""
    from preheat.generators.drawings.drawing_set import draw

    for path in draw(
        _read(design),
        output,
        units=_units(units),
        weather=weather,
        rules=rules or (),
        markup=markup,
        pdf=not no_pdf,
    ):
        print(f"Wrote {path}")


def _area(text: str, units: Units) -> float:
    from preheat.schema.quantities import parse_quantity, split_quantity
    from preheat.schema.units import AREA

    try:
        if not split_quantity(text)[1]:
            text = f"{text} {AREA.unit(units)}"
            _complain(f"note: --area has no unit, and is taken as {text}.")
        return parse_quantity(text, AREA)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--area") from None


@app.command()
def size(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A brief or a design.")],
    method: Annotated[Method, _option("--method", help="Default: hourly.")] = Method.hourly,
    area: Annotated[
        str | None, _option("--area", metavar="AREA", help='Net aperture to try, such as "800 ft2".')
    ] = None,
    plot: Annotated[
        Path | None, _option("--plot", metavar="FILE", help="Also write charts: PNG, SVG or PDF.")
    ] = None,
    form: FormatOption = Format.text,
    units: UnitsOption = None,
    weather: Weather = None,
) -> None:
    """Predict a design's performance, or find a brief's best area."""
    from preheat.generators.reports.sizing.data import sizing_json
    from preheat.generators.reports.sizing.plot import write_plot
    from preheat.generators.reports.sizing.text import sizing_text
    from preheat.generators.reports.text.terminal import Terminal
    from preheat.sizing import size

    design = _read(file)
    shown = _units(units) or design.units
    sizing = size(
        design, method=method.value, area=None if area is None else _area(area, shown), weather=weather
    )
    if plot:
        write_plot(sizing, plot, shown)
    print(_json(sizing_json(sizing, shown)) if form == "json" else sizing_text(sizing, shown, Terminal.of()))
    raise typer.Exit(NOT_ACCEPTED if sizing.shortfall else ACCEPTED)


@app.command()
def design(
    brief: Annotated[str, typer.Argument(metavar="BRIEF", help="A design without components and runs.")],
    output: Annotated[Path, _option("-o", "--output", metavar="FILE", help="The design to write.")],
    layout: Annotated[
        int, _option("--layout", metavar="N", help="Take a runner-up layout, by its number.")
    ] = 1,
    force: Force = False,
    units: UnitsOption = None,
    weather: Weather = None,
) -> None:
    """Write a whole compliant design from a brief."""
    from preheat.generators.designs.generate import generate_design
    from preheat.generators.designs.refusal import NoDesignError
    from preheat.generators.designs.summary import design_summary

    try:
        generated = generate_design(
            _read(brief), output, layout=layout, weather=weather, units=_units(units), overwrite=force
        )
    except NoDesignError as refusal:
        _complain(str(refusal))
        raise typer.Exit(NOT_ACCEPTED) from None
    print(design_summary(generated), end="")


@app.command()
def init(
    what: Annotated[
        str,
        typer.Argument(
            metavar="[brief|design|FILE]", help="The kind of starter, or its file. Default: brief."
        ),
    ] = "brief",
    output: Annotated[
        Path | None, _option("-o", "--output", metavar="FILE", help="Default: brief.yaml or design.yaml.")
    ] = None,
    as_design: Annotated[bool, _option("--design", help="Start a design to copy a submittal into.")] = False,
    force: Force = False,
    units: Annotated[UnitSystem, _option("--units", help="Default: ip.")] = UnitSystem.ip,
) -> None:
    """Write a commented starter brief, or a starter design."""
    from preheat.generators.designs.starters import starter_summary, write_starter

    names_kind = what.lower() in ("brief", "design")
    if output and not names_kind:
        raise typer.BadParameter(f"'{what}' is neither brief nor design.")
    kind: Any = "design" if as_design or what.lower() == "design" else "brief"
    path = output or Path(f"{kind}.yaml" if names_kind else what)
    write_starter(kind, path, units=units.value, overwrite=force)
    print(starter_summary(kind, path).rstrip())


@app.command()
def rules(
    rule: Annotated[str | None, typer.Argument(metavar="[ID]", help="A rule to explain.")] = None,
    form: FormatOption = Format.text,
    packs: Packs = None,
    measures: Annotated[bool, _option("--measures", help="List the measures that a pack can use.")] = False,
) -> None:
    """List the rules, or explain one."""
    from preheat.checker.rulebook import load_rulebook
    from preheat.generators.reports.text import rules as listing

    if measures:
        print(_json(listing.measures_json()) if form == "json" else listing.measures_text())
    elif form == "json":
        print(_json(listing.rules_json(load_rulebook(packs or ()), rule)))
    else:
        rulebook = load_rulebook(packs or ())
        print(listing.rule_text(rulebook, rule) if rule else listing.rules_text(rulebook))


@app.command()
def schema() -> None:
    """Print the JSON Schema of designs and briefs."""
    from preheat.schema.json_schema import json_schema

    print(_json(json_schema()))


def _read(file: str) -> "Design":
    """For a command with no report of its own to point out implausible values in."""
    from preheat.schema.files.reader import load_design
    from preheat.schema.plausibility import implausible_values

    design = load_design(file)
    for note in implausible_values(design):
        _complain(str(note))
    return design


def _json(data: Any) -> str:
    return json.dumps(data, indent=2, allow_nan=False)


def _complain(text: str) -> None:
    from preheat.generators.reports.text.terminal import Terminal

    terminal = Terminal.of(sys.stderr)
    print("\n".join(terminal.line(line, hang=4, red="error:") for line in text.splitlines()), file=sys.stderr)


def main() -> None:
    # Our matrices are small, so threads cost more to start than they save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Nearly all that start-up makes lives to the end, so searching it for garbage, then or at exit, is waste.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a Windows console may not be able to show a user's text
    try:
        app(prog_name="preheat")
    except InputError as error:
        _complain(str(error))
        sys.exit(UNREADABLE)
    except Exception as error:
        if os.environ.get("PREHEAT_DEBUG"):
            raise
        _complain(
            f"preheat: error: a fault in Preheat itself stopped it, so nothing was judged ({error!r}).\n"
            "Please report it with your file. PREHEAT_DEBUG=1 in the environment shows the details."
        )
        sys.exit(UNREADABLE)
