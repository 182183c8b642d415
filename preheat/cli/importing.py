"""The commands that read a data sheet or drawing as a design, and write a design as a data sheet."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from preheat.cli.options import DesignFile, Force, option


class DrawingUnit(StrEnum):
    ft = "ft"
    inch = "in"
    m = "m"
    cm = "cm"
    mm = "mm"


def export(
    design: DesignFile,
    output: Annotated[Path, option("-o", "--output", metavar="FILE.xlsx", help="The data sheet to write.")],
    force: Force = False,
) -> None:
    """Write a design or brief as an Excel data sheet."""
    from preheat.importers.files import export_design

    print(f"Wrote {export_design(design, output, overwrite=force)}.")


def import_(
    file: Annotated[
        str,
        typer.Argument(metavar="FILE", help="A data sheet, a schematic (DXF or PDF) or a roof plan (DXF)."),
    ],
    output: Annotated[
        Path, option("-o", "--output", metavar="DESIGN", help="The file to write: .yaml or .xlsx.")
    ],
    page: Annotated[
        int | None, option("--page", metavar="N", help="The page, or a DXF's layout, from 1.")
    ] = None,
    into: Annotated[
        str | None, option("--into", metavar="DESIGN", help="Add to a design that has the other facts.")
    ] = None,
    name: Annotated[
        list[str] | None,
        option(
            "--name", metavar="TAG=TYPE", help='Say what a symbol is, as in X-1="ball valve". Repeatable.'
        ),
    ] = None,
    symbols: Annotated[
        str | None, option("--symbols", metavar="FILE", help="Symbols saved from another job.")
    ] = None,
    save_symbols: Annotated[
        str | None,
        option("--save-symbols", metavar="FILE", help="Save this sheet's symbols for the next job."),
    ] = None,
    roof: Annotated[bool, option("--roof", help="Read a roof plan, for a brief.")] = False,
    layer: Annotated[
        str | None, option("--layer", metavar="NAME", help="The layer with the roof's edge.")
    ] = None,
    drawing_unit: Annotated[
        DrawingUnit | None, option("--drawing-unit", help="The roof plan's unit.")
    ] = None,
    outline: Annotated[
        int | None,
        option("--outline", metavar="N", help="Which of the layer's outlines. Default: the largest."),
    ] = None,
    force: Force = False,
) -> None:
    """Read a data sheet, piping schematic or roof plan as a design."""
    from preheat.importers.files import import_design, import_roof

    if roof:
        if name or symbols or save_symbols:
            raise typer.BadParameter("--name, --symbols and --save-symbols are for a schematic, not --roof.")
        unit = drawing_unit.value if drawing_unit else None
        imported = import_roof(
            file,
            output,
            layer=layer,
            drawing_unit=unit,
            outline=outline,
            page=page,
            into=into,
            overwrite=force,
        )
    else:
        if layer or drawing_unit or outline:
            raise typer.BadParameter("--layer, --drawing-unit and --outline need --roof.")
        if any("=" not in each for each in name or ()):
            raise typer.BadParameter('--name takes a tag and a type, as in X-1="ball valve".')
        names = {tag.strip(): kind.strip() for tag, _, kind in (each.partition("=") for each in name or ())}
        imported = import_design(
            file,
            output,
            page=page,
            into=into,
            symbols=symbols,
            names=names,
            save_symbols=save_symbols,
            overwrite=force,
        )
    print(*imported.messages, *(f"Wrote {each}." for each in imported.files), sep="\n")
