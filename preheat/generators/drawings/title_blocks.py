"""Number the sheets, and give each its title block: Preheat's own, or a firm's."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from preheat.drafting.layout.firm_title_block import FirmTitleBlock, fit_title_block
from preheat.drafting.layout.sheet import Sheet
from preheat.drafting.layout.title_block import title_block, title_fields
from preheat.drafting.lettering import plain
from preheat.drafting.view import View
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError
from preheat.schema.project import Project

_CRITERIA = "UFC 3-440-01, Active Solar Preheat Systems"
_GENERAL_CRITERIA = "General engineering practice"
_SERIES = ("schematic", "roof-plan", "elevation", "equipment-room", "schedules", "details")  # M-1xx to M-6xx
_MOST_BYTES = 20_000_000


def read_title_block(content: bytes, name: str) -> FirmTitleBlock:
    """Read a firm's title block from a DXF file's bytes. `name` is only for error messages."""
    from preheat.drafting.formats.dxf_border import read_border

    if len(content) > _MOST_BYTES:
        raise InputError.at(name, None, "This is too large for a title block. Save the border alone.")
    return fit_title_block(read_border(content, name), name)


def open_title_block(source: str | Path | FirmTitleBlock | None) -> FirmTitleBlock | None:
    """Read the title block at a path. One that is already read, or none, is handed back."""
    if source is None or isinstance(source, FirmTitleBlock):
        return source
    try:
        with Path(source).open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError.at(
            str(source), None, f"The title block cannot be opened: {error.strerror}."
        ) from error
    return read_title_block(content, str(source))


def number_sheets(project: Project, files: Mapping[str, Sequence[Sheet]]) -> None:
    """Count on from each file's first number. Where that would repeat a number, add a letter instead."""
    firsts = {
        name: plain(
            getattr(project.sheet_numbers, name.replace("-", "_"), None) or f"M-{_SERIES.index(name) + 1}01"
        )
        for name in files
    }
    used: set[str] = set()
    for name, sheets in files.items():
        others = {number for other, number in firsts.items() if other != name}
        for index, sheet in enumerate(sheets):
            number, extra = _counted_on(firsts[name], index), 0
            while number in used or (index and number in others):
                number, extra = f"{firsts[name]}{chr(ord('A') + extra % 26) * (1 + extra // 26)}", extra + 1
            sheet.number = number
            used.add(number)


def _counted_on(first: str, steps: int) -> str:
    """Add to the last figures in a sheet's number.

    >>> _counted_on("P-601", 1), _counted_on("M1.09", 1)
    ('P-602', 'M1.10')
    """
    return re.sub(r"[0-9]{1,9}$", lambda last: str(int(last[0]) + steps).zfill(len(last[0])), first)


def title_blocks(
    design: Design, sheets: Sequence[Sheet], firm: FirmTitleBlock | None = None, ufc: bool = True
) -> dict[Sheet, View]:
    facts = (design.project, design.source.file, _CRITERIA if ufc else _GENERAL_CRITERIA)
    return {
        sheet: firm.filled(title_fields(*facts, sheet, sheets))
        if firm
        else title_block(*facts, sheet, sheets)
        for sheet in sheets
    }
