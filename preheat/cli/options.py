"""The options, exit statuses and printing that the commands share."""

import json
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from preheat.schema.units import Units

if TYPE_CHECKING:
    from preheat.schema.design import Design

ACCEPTED, NOT_ACCEPTED, UNREADABLE = 0, 1, 2


class UnitSystem(StrEnum):
    ip = "ip"
    si = "si"


class Format(StrEnum):
    text = "text"
    json = "json"


class Criteria(StrEnum):
    ufc = "ufc"
    general = "general"


def option(*names: str, help: str, metavar: str | None = None) -> Any:
    return typer.Option(*names, help=help, metavar=metavar, case_sensitive=False, show_default=False)


DesignFile = Annotated[
    str, typer.Argument(metavar="DESIGN", help="A design: YAML, JSON or a data sheet (.xlsx).")
]


Folder = Annotated[Path, option("-o", "--output", metavar="DIR", help="The folder to write in.")]


UnitsOption = Annotated[
    UnitSystem | None, option("--units", help="Units of the output. Default: the design's.")
]


Weather = Annotated[
    str | None,
    option(
        "--weather",
        metavar="FILE",
        help="A weather file, sample:NAME or station:NAME, in place of site.weather.",
    ),
]


Packs = Annotated[
    list[str] | None,
    option("--rules", metavar="PACK", help="Also run a pack: 'practice', 'federal' or a file. Repeatable."),
]


CriteriaOption = Annotated[
    Criteria,
    option("--criteria", help="'general' drops the rules that are only the UFC's choices. Default: ufc."),
]


Decisions = Annotated[
    str | None, option("--decisions", metavar="FILE", help="A reviewer's waivers and other decisions.")
]


TitleBlock = Annotated[
    str | None,
    option("--title-block", metavar="FILE", help="Your firm's border and title block, as a DXF file."),
]


Strict = Annotated[bool, option("--strict", help="Also block on warnings and on open manual rules.")]


FormatOption = Annotated[Format, option("--format", help="Default: text.")]


Force = Annotated[bool, option("--force", "--overwrite", help="Replace the file if it exists.")]


def chosen_units(chosen: UnitSystem | None) -> Units | None:
    return chosen.value if chosen else None


def chosen_packs(rules: list[str] | None, criteria: Criteria) -> list[str]:
    """List the packs to add. The general criteria are a built-in pack, so that every report names them."""
    return [*([criteria.value] if criteria == Criteria.general else []), *(rules or ())]


def read_design(file: str) -> "Design":
    """For a command with no report of its own to point out implausible values in."""
    from preheat.schema.files.reader import load_design
    from preheat.schema.plausibility import implausible_values

    design = load_design(file)
    for note in implausible_values(design):
        complain(str(note))
    return design


def json_text(data: Any) -> str:
    return json.dumps(data, indent=2, allow_nan=False)


def complain(text: str) -> None:
    from preheat.generators.reports.text.terminal import Terminal

    terminal = Terminal.of(sys.stderr)
    print("\n".join(terminal.line(line, hang=4, red="error:") for line in text.splitlines()), file=sys.stderr)
