"""The commands that write a design."""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from preheat.cli.options import (
    NOT_ACCEPTED,
    Criteria,
    CriteriaOption,
    Force,
    Packs,
    UnitsOption,
    UnitSystem,
    Weather,
    chosen_packs,
    chosen_units,
    complain,
    option,
    read_design,
)

_QUIET_TIME = 2.0  # s


def design(
    brief: Annotated[str, typer.Argument(metavar="BRIEF", help="A design without components and runs.")],
    output: Annotated[Path, option("-o", "--output", metavar="FILE", help="The design to write.")],
    layout: Annotated[
        int, option("--layout", metavar="N", help="Take a runner-up layout, by its number.")
    ] = 1,
    force: Force = False,
    units: UnitsOption = None,
    weather: Weather = None,
    rules: Packs = None,
    criteria: CriteriaOption = Criteria.ufc,
) -> None:
    """Write a whole compliant design from a brief."""
    from preheat.generators.designs.generate import generate_design
    from preheat.generators.designs.refusal import NoDesignError
    from preheat.generators.designs.summary import design_summary

    try:
        generated = generate_design(
            read_design(brief),
            output,
            layout=layout,
            weather=weather,
            units=chosen_units(units),
            overwrite=force,
            rules=chosen_packs(rules, criteria),
            progress=_progress(),
        )
    except NoDesignError as refusal:
        complain(str(refusal))
        raise typer.Exit(NOT_ACCEPTED) from None
    print(design_summary(generated), end="")


def _progress() -> Callable[[str], None]:
    """Name each stage on standard error: at once on a terminal, and elsewhere only in a long run."""
    started = time.process_time()

    def show(stage: str) -> None:
        if sys.stderr.isatty() or time.process_time() - started > _QUIET_TIME:
            print(f"{stage}...", file=sys.stderr, flush=True)

    return show


def init(
    what: Annotated[
        str,
        typer.Argument(
            metavar="[brief|design|FILE]", help="The kind of starter, or its file. Default: brief."
        ),
    ] = "brief",
    output: Annotated[
        Path | None, option("-o", "--output", metavar="FILE", help="Default: brief.yaml or design.yaml.")
    ] = None,
    as_design: Annotated[bool, option("--design", help="Start a design to copy a submittal into.")] = False,
    force: Force = False,
    units: Annotated[UnitSystem, option("--units", help="Default: ip.")] = UnitSystem.ip,
) -> None:
    """Write a commented starter brief, or a starter design."""
    from preheat.generators.designs.starters import starter_summary, write_starter

    names_kind = what.lower() in ("brief", "design")
    if output and not names_kind:
        raise typer.BadParameter(f"'{what}' is neither brief nor design.")
    kind: Any = "design" if as_design or what.lower() == "design" else "brief"
    path = output or Path(f"{kind}.yaml" if names_kind else what)
    if path.suffix.lower() == ".xlsx":
        from preheat.schema.files.datasheet.writing import write_blank

        write_blank(path, brief=kind == "brief", units=units.value, overwrite=force)
        print(
            f"Wrote {path}. Fill it in, then run: preheat {'design' if kind == 'brief' else 'check'} {path}"
        )
        return
    write_starter(kind, path, units=units.value, overwrite=force)
    print(starter_summary(kind, path).rstrip())
