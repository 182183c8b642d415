"""The whole set of UFC Appendix E, from one design."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from preheat.checker.engine import report_on
from preheat.checker.findings import Finding
from preheat.checker.rulebook import load_rulebook
from preheat.drafting.formats.pdf import pdf_bytes
from preheat.drafting.formats.svg import svg
from preheat.drafting.layout.firm_title_block import FirmTitleBlock
from preheat.drafting.layout.sheet import Sheet
from preheat.drafting.view import View
from preheat.generators.drawings import details, elevation, equipment_room, roof_plan, schedules, schematic
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.materials import materials_csv
from preheat.generators.drawings.title_blocks import number_sheets, open_title_block, title_blocks
from preheat.generators.drawings.traits import holds
from preheat.model.facts import Facts
from preheat.schema.design import Design
from preheat.schema.files.output import write_folder
from preheat.schema.files.reader import as_design
from preheat.schema.units import Units

# Each file's name and the package that draws it, in the order of Appendix E.
FILES = {
    "schematic": schematic,
    "roof-plan": roof_plan,
    "elevation": elevation,
    "equipment-room": equipment_room,
    "schedules": schedules,
    "details": details,
}
DRAWN_IF = {"roof-plan": "collectors", "elevation": "collectors"}
_MATERIALS = "bill-of-materials.csv"
FILE_NAMES = (*(f"{name}.dxf" for name in FILES), "drawings.pdf", _MATERIALS)


@dataclass(frozen=True)
class Figure:
    """One titled view, for a web page."""

    sheet: str  # its number, such as M-101
    title: str
    svg: str


@dataclass(frozen=True, eq=False)
class DrawingSet:
    """The sheets, laid out and numbered, by the name of their file."""

    context: Context
    files: dict[str, list[Sheet]]
    title_block: FirmTitleBlock | None = None

    def __post_init__(self) -> None:
        number_sheets(self.context.design.project, self.files)
        for sheet in self.sheets:
            sheet.balance()

    @property
    def sheets(self) -> list[Sheet]:
        return [sheet for sheets in self.files.values() for sheet in sheets]

    def figures(self, name: str) -> list[Figure]:
        """The views of one file, such as "roof-plan". There are none if it could not be drawn."""
        first: dict[View, Sheet] = {}
        for sheet in self.files.get(name, []):
            for placed in sheet.placed:
                first.setdefault(placed.view, sheet)
        return [Figure(sheet.number, view.title, svg(view)) for view, sheet in first.items() if view.title]

    def contents(self, *, pdf: bool = True) -> dict[str, bytes]:
        """Make each file, by its name."""
        from preheat.drafting.formats.dxf import dxf_bytes

        every = self.sheets
        design = self.context.design
        blocks = title_blocks(design, every, self.title_block, holds(self.context.facts, "ufc"))
        contents = {
            f"{name}.dxf": dxf_bytes({sheet: blocks[sheet] for sheet in sheets}, design.coordinates)
            for name, sheets in self.files.items()
        }
        if pdf:
            contents["drawings.pdf"] = pdf_bytes(blocks, design.project.name or "Solar preheat system")
        return contents | {_MATERIALS: materials_csv(self.context.facts)}

    def write(self, folder: str | Path, *, pdf: bool = True) -> list[Path]:
        """Write the files, and list them."""
        contents = self.contents(pdf=pdf)
        write_folder(Path(folder), contents)
        return [Path(folder, name) for name in contents]


def lay_out(
    facts: Facts, findings: Sequence[Finding] | None = None, title_block: FirmTitleBlock | None = None
) -> DrawingSet:
    """The set, marked up with `findings` if they are given."""
    context = Context(facts, title_block.paper if title_block else None)
    files = {
        name: package.sheets(context) for name, package in FILES.items() if holds(facts, DRAWN_IF.get(name))
    }
    if findings is not None:
        from preheat.generators.drawings.markup import mark_up

        mark_up(files, findings)
    return DrawingSet(context, files, title_block)


def make_drawings(
    design: Design,
    *,
    units: Units | None = None,
    weather: str | Path | None = None,
    rules: Sequence[str | Path] = (),
    markup: bool = False,
    pdf: bool = True,
    title_block: FirmTitleBlock | None = None,
) -> dict[str, bytes]:
    """Make the files of `draw`, by name, and write nothing."""
    rulebook = load_rulebook(rules)
    facts = Facts(design, units, weather, rulebook.limits)
    return lay_out(facts, report_on(facts, rulebook).results if markup else None, title_block).contents(
        pdf=pdf
    )


def files_read(
    design: Design, weather: str | Path | None, rules: Sequence[str | Path]
) -> list[str | Path | None]:
    """List the inputs, which no output may replace."""
    own = design.site.weather and Path(design.source.file).parent / design.site.weather
    return [design.source.file, own, weather, *rules]


def draw(
    design: Design | str | Path,
    folder: str | Path,
    *,
    units: Units | None = None,
    weather: str | Path | None = None,
    rules: Sequence[str | Path] = (),
    markup: bool = False,
    pdf: bool = True,
    title_block: str | Path | None = None,
) -> list[Path]:
    """Draw the set of UFC Appendix E as DXF and PDF, with a bill of materials.

    Args:
        design: A design, or the path of its file.
        folder: Where to write. An earlier set there is replaced as a whole or not at all, and a file of it
            that someone has edited is kept under a new name, such as `schematic-edited-1.dxf`.
        units: `"ip"` or `"si"`, in place of the design's.
        weather: A weather file or `sample:NAME`, in place of the design's.
        rules: More rule packs, by built-in name or path. Their limits reach the notes and the markup.
        markup: Whether to check the design, and cloud its faults.
        pdf: Whether to write `drawings.pdf`.
        title_block: The path of a DXF file with your firm's border and title block.

    Returns:
        The files written.

    Raises:
        InputError: An input cannot be read, or the folder cannot be written.

    Example::

        for path in preheat.draw("design.yaml", "drawings", markup=True):
            print(path)
    """
    design = as_design(design)
    files = make_drawings(
        design,
        units=units,
        weather=weather,
        rules=rules,
        markup=markup,
        pdf=pdf,
        title_block=open_title_block(title_block),
    )
    write_folder(
        Path(folder),
        files,
        outdated=[f"{name}.dxf" for name in DRAWN_IF],
        inputs=[*files_read(design, weather, rules), title_block],
    )
    return [Path(folder, name) for name in files]
