"""The whole set of UFC Appendix E, from one design."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from preheat.checker.facts import Facts
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.pdf import pdf_bytes
from preheat.generators.drawings.sheet import Sheet
from preheat.generators.drawings.title_block import title_block
from preheat.generators.files import write_file
from preheat.schema.design import Design
from preheat.schema.reader import as_design
from preheat.schema.units import Units

# Each file's name and the number of its first sheet, in the order of Appendix E.
FILES = {"schematic": 1, "roof-plan": 2, "elevation": 3, "equipment-room": 4, "schedules": 5, "details": 6}


@dataclass(frozen=True, eq=False)
class DrawingSet:
    """The sheets, laid out and numbered, by the name of their file."""

    context: Context
    files: dict[str, list[Sheet]]

    def __post_init__(self) -> None:
        for name, sheets in self.files.items():
            for index, sheet in enumerate(sheets, 1):
                sheet.number = f"M-{FILES[name]}{index:02}"

    @property
    def sheets(self) -> list[Sheet]:
        return [sheet for sheets in self.files.values() for sheet in sheets]

    def write(self, folder: str | Path, *, pdf: bool = True) -> list[Path]:
        from preheat.generators.drawings.dxf import dxf_bytes

        design, every = self.context.design, self.sheets
        blocks = {sheet: title_block(self.context, sheet, every) for sheet in every}
        contents = {
            f"{name}.dxf": dxf_bytes({sheet: blocks[sheet] for sheet in sheets}, design.coordinates)
            for name, sheets in self.files.items()
        }
        if pdf:
            contents["drawings.pdf"] = pdf_bytes(blocks, design.project.name or "Solar preheat system")
        return [write_file(Path(folder) / name, content) for name, content in contents.items()]


def lay_out(facts: Facts) -> DrawingSet:
    context = Context(facts)
    files = {}
    for name in FILES:
        try:
            builder: Callable[[Context], list[Sheet]] = import_module(
                f"preheat.generators.drawings.{name.replace('-', '_')}"
            ).sheets
        except (ModuleNotFoundError, AttributeError):
            continue
        files[name] = builder(context)
    return DrawingSet(context, files)


def draw(
    design: Design | str | Path,
    folder: str | Path,
    *,
    units: Units | None = None,
    weather: str | Path | None = None,
    rules: Sequence[str | Path] = (),
    markup: bool = False,
    pdf: bool = True,
) -> list[Path]:
    """Write the set into `folder`, and return the files written."""
    return lay_out(Facts(as_design(design), units, weather)).write(folder, pdf=pdf)
