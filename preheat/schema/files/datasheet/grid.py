"""Open a workbook within the stated limits, as plain rows of what each cell shows."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import get_column_letter, range_boundaries

from preheat.schema.files.errors import InputError
from preheat.schema.limits import MEGABYTE

UNPACKED_BYTES = 30 * MEGABYTE  # without the pictures
TABS = 100
CELLS = 2_000_000  # from column A to the last that is used in each row

_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".emf", ".wmf", ".bmp", ".tif", ".tiff")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


@dataclass(frozen=True)
class Entry:
    """A cell that holds something. `fault` says why it cannot be trusted."""

    value: Any
    number_format: str = ""
    fault: str = ""
    is_copy: bool = False  # of the cell above, with which it is merged

    @property
    def text(self) -> str:
        return self.value.strip() if isinstance(self.value, str) else ""


Row = dict[int, Entry]
Grid = dict[int, Row]  # by the numbers of row and column, from 1


def address(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


def read_grids(raw: bytes, file: str) -> dict[str, Grid]:
    """Read every tab. openpyxl parses with defusedxml, which refuses XML that expands."""
    try:
        with warnings.catch_warnings(), ZipFile(BytesIO(raw)) as archive:
            warnings.simplefilter("ignore")  # of Excel's features that openpyxl would drop on saving
            _check_size(archive, file)
            return _grids(raw, archive, file)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in the zip, XML or openpyxl layer, in many ways
        message = "is a damaged workbook. Open it in Excel and save it again, or ask for another copy."
        raise InputError.at(file, None, message) from error


def _check_size(archive: ZipFile, file: str) -> None:
    """The sizes that the archive states bind: zipfile never unpacks more of a part."""
    parts = archive.infolist()
    unpacked = sum(each.file_size for each in parts if not each.filename.lower().endswith(_PICTURES))
    if unpacked > UNPACKED_BYTES or any(each.file_size > UNPACKED_BYTES for each in parts):
        raise InputError.at(file, None, f"unpacks to more than the limit of {UNPACKED_BYTES // MEGABYTE} MB.")


def _grids(raw: bytes, archive: ZipFile, file: str) -> dict[str, Grid]:
    book = load_workbook(BytesIO(raw), read_only=True, keep_links=False)
    if len(book.worksheets) > TABS:
        raise InputError.at(file, None, f"has more than the limit of {TABS} tabs.")
    results = None
    budget = [CELLS]
    grids: dict[str, Grid] = {}
    for sheet in book.worksheets:
        grid: Grid = {}
        formulas = set()
        for cell in _cells(sheet, budget, file):
            if cell.data_type == "f":
                formulas.add((cell.row, cell.column))
            elif entry := _entry(cell):
                grid.setdefault(cell.row, {})[cell.column] = entry
        if formulas:
            results = results or load_workbook(BytesIO(raw), read_only=True, keep_links=False, data_only=True)
            for cell in _cells(results[sheet.title], [CELLS], file):
                if (cell.row, cell.column) in formulas and (entry := _result(cell)):
                    grid.setdefault(cell.row, {})[cell.column] = entry
        _fill_merged(grid, archive.read(sheet._worksheet_path), budget)
        grids[sheet.title] = {number: dict(sorted(grid[number].items())) for number in sorted(grid)}
    return grids


def _cells(sheet: Any, budget: list[int], file: str) -> Iterator[Any]:
    sheet.reset_dimensions()  # other programs state them wrongly
    for row in sheet.iter_rows():
        budget[0] -= len(row) or 1
        if budget[0] < 0:
            message = f"has more than the limit of {CELLS:,} cells. Delete the unused rows of {sheet.title}."
            raise InputError.at(file, None, message)
        yield from (cell for cell in row if hasattr(cell, "row"))


def _entry(cell: Any) -> Entry | None:
    value = cell.value
    if isinstance(value, str):
        value = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), value)
    if value is None or (isinstance(value, str) and not value.strip()):
        return None
    entry = Entry(value, cell.number_format or "")
    if cell.data_type == "e":
        return replace(entry, fault=f"This cell shows Excel's error {value}. Mend its formula.")
    if cell.font.strike:
        return replace(entry, fault="This is struck through. Delete it, or take the line off it.")
    return entry


def _result(cell: Any) -> Entry | None:
    if cell.value is None and cell.data_type != "str":
        return Entry("=", fault="This formula has no saved result. Open the file in Excel and save it.")
    return _entry(cell)


def _fill_merged(grid: Grid, xml: bytes, budget: list[int]) -> None:
    """A cell merged down a column speaks for each of its rows."""
    for found in _MERGE.finditer(xml):
        left, top, _, bottom = range_boundaries(found[1].decode())
        if left in grid.get(top, ()) and budget[0] > 0:
            budget[0] -= bottom - top
            for number in filter(grid.__contains__, range(top + 1, bottom + 1)):
                grid[number].setdefault(left, replace(grid[top][left], is_copy=True))
