"""Starter files: a brief for a designer, and a design for a reviewer to copy a submittal into."""

import re
from importlib.resources import files
from pathlib import Path
from typing import Literal

from preheat.generators.designs.outputs import check_output
from preheat.schema.files.output import write_file
from preheat.schema.units import Units

Kind = Literal["brief", "design"]

_BOTH_UNITS = re.compile(r"<([^<>|]*)\|([^<>|]*)>")  # a template writes <inch-pound|SI>
_MARKED_EXAMPLE = re.compile(r"^\s*[^#\s].*\s# example(;|\s*$)")
_NEXT = {
    "brief": "Replace each value marked \"example\". Then 'preheat design' turns it into a whole design.",
    "design": "Replace each TBD with what the submittal says. 'preheat check' lists what is still missing.",
}


def write_starter(kind: Kind, output: str | Path, *, units: Units = "ip", overwrite: bool = False) -> Path:
    """Raises InputError where `output` exists and `overwrite` is not set."""
    check_output(Path(output), overwrite)
    return write_file(Path(output), starter_text(kind, units))


def starter_text(kind: Kind, units: Units = "ip") -> str:
    template = files(__package__).joinpath("templates", f"{kind}.txt").read_text(encoding="utf-8")
    return _BOTH_UNITS.sub(r"\1" if units == "ip" else r"\2", template)


def starter_summary(kind: Kind, path: Path) -> str:
    return f"Wrote {path}.\n{_NEXT[kind]}\n"


def example_lines(text: str) -> list[int]:
    """List the lines of a brief whose values still bear the starter's mark.

    >>> example_lines("count: 60  # example\\n# count: 60  # example\\nname: B  # examples differ")
    [1]
    """
    return [number for number, line in enumerate(text.split("\n"), start=1) if _MARKED_EXAMPLE.match(line)]
