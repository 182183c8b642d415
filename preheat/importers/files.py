"""Import a file as a design, and export a design as a data sheet."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from preheat.importers.merging import merged
from preheat.schema.design import Design
from preheat.schema.files.edits import Editor, editable_text
from preheat.schema.files.errors import InputError, Problem
from preheat.schema.files.kinds import kind_of
from preheat.schema.files.output import write_file
from preheat.schema.files.reader import (
    WORKBOOK_BYTES,
    as_design,
    check_destination,
    design_from_bytes,
    parse_design,
)
from preheat.schema.files.text import read_bytes, read_text
from preheat.schema.limits import MEGABYTE

DRAWING_BYTES = 100 * MEGABYTE


@dataclass(frozen=True)
class Imported:
    """What an import wrote, and what the user should know of it, as sentences."""

    design: Design
    files: tuple[Path, ...]
    messages: tuple[str, ...]


def export_design(design: Design | str | Path, output: str | Path, *, overwrite: bool = False) -> Path:
    """Write a design or brief as an Excel data sheet, and return its path.

    Parameters:
        design: a file, or a `Design` that was read from one.
        output: the workbook to write, ending in `.xlsx`.
        overwrite: whether to replace a file of that name.

    Raises InputError if the design cannot be read, or the workbook cannot be written.

    Example::

        export_design("barracks.yaml", "barracks.xlsx")
    """
    output, design = Path(output), as_design(design)
    if output.suffix.lower() != ".xlsx":
        raise InputError.at(str(output), None, "would hold a data sheet. End its name in .xlsx.")
    if design.source.data is None:
        raise InputError.at(str(output), None, "can only be written from a design that was read from a file.")
    check_destination(output, overwrite, [design.source.file])
    _, content = output_content(editable_text(design.source), design.source.file, output)
    return write_file(output, content)


def import_design(
    file: str | Path,
    output: str | Path,
    *,
    page: int | None = None,
    into: str | Path | None = None,
    symbols: str | Path | None = None,
    names: Mapping[str, str] | None = None,
    save_symbols: str | Path | None = None,
    overwrite: bool = False,
) -> Imported:
    """Read a data sheet, or a piping schematic in DXF or vector PDF, and write it as a design.

    Parameters:
        file: what to read. Its content decides how, not its name.
        output: the design to write: YAML, or JSON or a data sheet if its name ends so. A schematic also
            gets an overlay beside it, which shows what was read.
        page: the schematic's page or layout, from 1. By default it is searched for.
        into: a design with the other facts, to which the import is added. Its facts and comments are kept.
        symbols: a file of an office's symbols, as `save_symbols` writes.
        names: what each symbol that was not understood is, by its tag, such as `{"X-1": "ball valve"}`.
        overwrite: whether to replace files that exist.

    Raises InputError, and writes nothing, if the file cannot be read.

    Example::

        imported = import_design("M-601.pdf", "design.yaml", into="facts.xlsx")
        print(*imported.messages, sep="\\n")
    """
    raw, output = read_bytes(file, DRAWING_BYTES), Path(output)
    kind = kind_of(raw, str(file))
    _check_output(output, overwrite, [file, symbols])
    beside: dict[Path, str] = {}
    if kind in ("dxf", "pdf"):
        from preheat.importers.schematic import Corrections, read_schematic

        known = read_text(symbols) if symbols else None
        read = read_schematic(
            raw,
            str(file),
            page=page,
            symbols=known,
            corrections=Corrections(names=dict((names or {}).items())),
        )
        design, text, said = read.design, read.text, [read.summary, *(each.message for each in read.doubts)]
        if Path(file).resolve().parent != output.resolve().parent:
            said.append(f"Put a copy of {Path(file).name} beside the design, and a review will mark it up.")
        beside[output.with_suffix(".overlay.svg")] = read.overlay
        beside |= {Path(save_symbols): read.symbols} if save_symbols else {}
    else:
        if page or symbols or names or save_symbols:
            raise InputError.at(str(file), None, "is not a drawing, so it has no pages or symbols.")
        design = _data_sheet(raw, str(file), is_workbook=kind == "workbook")
        text, said = editable_text(design.source), [str(each) for each in design.source.notes]
    for path in beside:
        check_destination(path, overwrite, [file, into, output])
    origin = str(file)
    if into is not None:
        text = _moved(text, origin, Path(into))
        text, differences = merged(_text_of(into), str(into), parse_design(text, origin))
        origin, said = str(into), [*said, *differences]
    design, content = output_content(text, origin, output)
    written = [write_file(path, each) for path, each in {output: content, **beside}.items()]
    return Imported(design, tuple(written), tuple(said))


def import_roof(
    file: str | Path,
    output: str | Path,
    *,
    layer: str | None = None,
    drawing_unit: str | None = None,
    outline: int | None = None,
    page: int | None = None,
    into: str | Path | None = None,
    overwrite: bool = False,
) -> Imported:
    """Read a roof plan in DXF, and write its outline and obstructions as a brief.

    Parameters:
        file: the plan.
        output: the brief to write: YAML, or JSON or a data sheet if its name ends so.
        layer: the layer that has the roof's edge.
        drawing_unit: `ft`, `in`, `m`, `cm` or `mm`.
        outline: which of the layer's outlines to take, from 1. The largest is the first.
        page: the layout to read, where 1 is the model space.
        into: a brief with the other facts, to which the roof is added.
        overwrite: whether to replace a file that exists.

    Raises InputError, and writes nothing, if the plan cannot be read. Where it leaves the layer or unit in
    doubt, the error lists the candidates with their areas.

    Example::

        import_roof("roof.dxf", "brief.yaml", layer="A-ROOF", drawing_unit="in")
    """
    from preheat.importers.roof.brief import other_outlines, with_roof
    from preheat.importers.roof.plan import RoofPlan
    from preheat.importers.roof.scale import METRES

    raw, output = read_bytes(file, DRAWING_BYTES), Path(output)
    if kind_of(raw, str(file)) != "dxf":
        raise InputError.at(str(file), None, "is not a DXF: a roof plan is read from a DXF saved from CAD.")
    if drawing_unit not in (None, *METRES):
        raise InputError.at(str(file), None, f"cannot be in '{drawing_unit}'. Use ft, in, m, cm or mm.")
    _check_output(output, overwrite, [file])
    plan = RoofPlan(raw, str(file), page)
    roof, others = plan.choose(layer, drawing_unit, outline)
    origin = str(into or output)
    text, said = with_roof(plan, roof, roof.units[0], _text_of(into) if into else None, origin)
    design, content = output_content(text, origin, output)
    return Imported(design, (write_file(output, content),), (*said, *other_outlines(others)))


def _check_output(output: Path, overwrite: bool, inputs: list[str | Path | None]) -> None:
    """The design that is added to is not among the `inputs`: it may be replaced, if the user asks."""
    check_destination(output, overwrite, inputs)
    if output.suffix.lower() in (".dxf", ".dwg", ".pdf", ".xls", ".svg"):
        raise InputError.at(str(output), None, "would hold a design. End its name in .yaml or .xlsx.")


def _data_sheet(raw: bytes, file: str, is_workbook: bool) -> Design:
    try:
        return design_from_bytes(raw, file)
    except InputError:
        if is_workbook or Path(file).suffix.lower() in (".yaml", ".yml", ".json"):
            raise
    raise InputError.at(
        file, None, "is not a data sheet (.xlsx), a DXF or a PDF, which are what is imported."
    )


def _text_of(path: str | Path) -> str:
    raw = read_bytes(path, WORKBOOK_BYTES)
    return editable_text(design_from_bytes(raw, str(path)).source, raw)


def _moved(text: str, origin: str, output: Path) -> str:
    """Keep a weather file's path true from the folder of `output`."""
    editor = Editor(text, origin)
    weather = editor.get(("site", "weather"))
    source = Path(origin).parent / str(weather).strip().replace("\\", "/")
    if not isinstance(weather, str) or Path(weather).is_absolute() or not os.path.isfile(source):  # noqa: PTH113
        return text
    try:
        moved = Path(os.path.relpath(source.resolve(), output.parent.resolve()))
    except ValueError:  # on another drive
        moved = source.resolve()
    editor.set(("site", "weather"), moved.as_posix())
    return editor.text


def output_content(text: str, origin: str, output: Path) -> tuple[Design, str | bytes]:
    """Read a design's text once more, and put it in the form that the name of `output` asks for."""
    text = _moved(text, origin, output)
    try:
        design = parse_design(text, str(output))
    except InputError as error:
        messages = (f"is not written, as it would be faulty. {each.message}" for each in error.problems)
        raise InputError(Problem(str(output), None, each) for each in messages) from None
    if output.suffix.lower() == ".xlsx":
        from preheat.schema.files.datasheet.writing import workbook_bytes

        return design, workbook_bytes(design)
    if output.suffix.lower() == ".json" and not text.lstrip().startswith("{"):
        return design, json.dumps(design.source.data, indent=2, ensure_ascii=False) + "\n"
    return design, text
