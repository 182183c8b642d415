"""Read the last round's `comments.xlsx`, as it comes back from a spreadsheet program."""

import re
import warnings
import zlib
from base64 import b64decode, b64encode
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from pydantic import BaseModel

from preheat.schema.files.errors import InputError, Problem
from preheat.schema.files.text import read_bytes
from preheat.schema.words import fold

FILE_NAME, TRACKING = "comments.xlsx", "Tracking"
# Each column's heading and width. New ones go on the right.
COLUMNS = {
    "No.": 6, "Discipline": 14, "Sheet": 10, "Paragraph": 16, "Critical": 9, "Comment": 80, "Response": 32,
    "Backcheck": 40, "Status": 11, "Rule": 24, "Subject": 24, "Round": 8, "Earlier backchecks": 30,
}  # fmt: skip
OWN_SHEETS = ("Comments", "Record", "Due later", TRACKING)
_HEADINGS = {fold(name): name for name in COLUMNS} | {
    "#": "No.", "number": "No.", "commentno": "No.", "comments": "Comment", "responses": "Response",
    "designerresponse": "Response", "designer'sresponse": "Response", "aeresponse": "Response",
}  # fmt: skip
_MOST_BYTES = 50_000_000
_MOST_COLUMNS = 200
Row = dict[str, Any]  # by heading


class Key(BaseModel, frozen=True):
    """One point of a comment."""

    rule: str
    subject: str
    place: str = ""
    field: str = ""


class Tracked(BaseModel):
    """What a comment was about, and its cells as we wrote them, to tell the reviewer's changes by."""

    keys: list[Key]
    cells: dict[str, str]


class Tracking(BaseModel):
    """What the next round needs. It travels in a hidden sheet, which sorting and rewording leave alone."""

    round: int = 1
    highest: int = 0
    comments: dict[int, Tracked] = {}
    places: dict[str, list[str]] = {}

    def packed(self) -> str:
        return b64encode(zlib.compress(self.model_dump_json(exclude_defaults=True).encode())).decode()


@dataclass(frozen=True)
class Previous:
    """The last round."""

    file: str
    rows: list[Row]
    tracking: Tracking | None  # None in a workbook of release 0.1, or where its sheet has been lost
    other_sheets: dict[str, list[tuple[Any, ...]]] = field(default_factory=dict)  # the reviewer's own
    notes: tuple[Problem, ...] = ()


def previous_file(path: str | Path) -> Path:
    return Path(path, FILE_NAME) if Path(path).is_dir() else Path(path)


def load_previous(path: str | Path) -> Previous:
    """Read the comments in a review's folder, or in a workbook of any name. Raises InputError."""
    file = previous_file(path)
    return parse_previous(read_bytes(file, _MOST_BYTES), str(file))


def parse_previous(content: bytes, file: str = FILE_NAME) -> Previous:
    """Read comments from a workbook's bytes. Raises InputError."""
    sheets = _sheets(content, file)
    tables = {name: rows for name, values in sheets.items() if (rows := _table(values)) is not None}
    if not tables:
        message = "has no sheet of comments: no row has the headings 'No.' and 'Comment'."
        raise InputError.at(file, None, message)
    name = "Comments" if "Comments" in tables else next(iter(tables))
    others = {
        title: values for title, values in sheets.items() if title not in (*OWN_SHEETS, name) and values
    }
    tracking, notes = _tracking(sheets.get(TRACKING, [])), []
    if tracking is None and any("Round" in row for row in tables[name]):
        message = (
            "Its hidden sheet 'Tracking' is lost, so comments are known by their Rule and Subject alone."
        )
        notes.append(Problem(file, None, message, "note"))
    return Previous(file, tables[name], tracking, others, tuple(notes))


def _sheets(content: bytes, file: str) -> dict[str, list[tuple[Any, ...]]]:
    from openpyxl import load_workbook

    try:
        with ZipFile(BytesIO(content)) as archive, warnings.catch_warnings():
            if sum(each.file_size for each in archive.infolist()) > _MOST_BYTES:
                raise ValueError
            warnings.simplefilter("ignore")  # of features that we do not read
            values, formulas = (load_workbook(BytesIO(content), data_only=only) for only in (True, False))
            return {sheet.title: _values(sheet, formulas[sheet.title]) for sheet in values.worksheets}
    except Exception as error:  # openpyxl raises whatever a damaged part leads it to
        message = "cannot be read as a workbook. Save it from Excel as .xlsx, with no password."
        raise InputError.at(file, None, message) from error


def _values(sheet: Any, formulas: Any) -> list[tuple[Any, ...]]:
    """Take a formula's result, or its text where none was saved."""
    filled = [
        cell for cell in formulas._cells.values() if cell.value is not None
    ]  # formatting may reach row 1048576
    rows: dict[int, dict[int, Any]] = {}
    for cell in (each for each in filled if each.column <= _MOST_COLUMNS):
        value = sheet.cell(cell.row, cell.column).value
        rows.setdefault(cell.row, {})[cell.column] = _unescaped(cell.value if value is None else value)
    return [tuple(row.get(at) for at in range(1, max(row) + 1)) for _, row in sorted(rows.items())]


def _unescaped(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    return re.sub(r"_x000D_|_x005F(_)", r"\1", value).replace("\r\n", "\n")


def _table(values: list[tuple[Any, ...]]) -> list[Row] | None:
    for start, row in enumerate(values):
        if {"No.", "Comment"} <= {_HEADINGS.get(fold(str(each))) for each in row}:
            body = values[start + 1 :]
            headings = _headings(row, max(map(len, [row, *body])))
            rows = [
                dict(zip(headings, (*each, *[None] * len(headings)), strict=False))
                for each in body
                if each != row
            ]
            unused = {
                name
                for name in headings
                if name.startswith("Column ") and all(each[name] is None for each in rows)
            }
            return [
                {name: each[name] for name in headings if name not in unused}
                for each in rows
                if any(map(text_of, each.values()))
            ]
    return None


def _headings(row: tuple[Any, ...], width: int) -> list[str]:
    """Give each column a name of its own. An exact heading of ours goes before one that only resembles it."""
    typed = [text_of(row[at] if at < len(row) else None) or f"Column {at + 1}" for at in range(width)]
    names: list[str] = []
    for at, name in enumerate(typed):
        usual = _HEADINGS.get(fold(name), name)
        name = usual if usual not in typed else name
        names.append(f"{name} ({at + 1})" if name in names else name)
    return names


def _tracking(values: list[tuple[Any, ...]]) -> Tracking | None:
    try:
        packed = b64decode("".join(str(row[-1])[1:] for row in values[1:]))
        return Tracking.model_validate_json(zlib.decompressobj().decompress(packed, _MOST_BYTES))
    except (ValueError, zlib.error):
        return None


def concern_of(comment: str) -> str:
    """Give a comment without its basis and action.

    >>> concern_of("Concern: The curbs leak.\\nBasis: Detail 4.\\nAction: Flash them.")
    'The curbs leak.'
    """
    return comment.partition("\nBasis:")[0].removeprefix("Concern:").strip()


def text_of(value: Any) -> str:
    """Give a cell as text that survives a spreadsheet program's changes to spacing."""
    return "" if value is None else " ".join(str(value).split())


def number_of(value: Any) -> int | None:
    """Read a comment's number, however it is stored.

    >>> [number_of(each) for each in (7, 7.0, " 7.", "#7", "7a", None)]
    [7, 7, 7, 7, None, None]
    """
    found = re.fullmatch(r"#?(\d{1,9})(\.0*)?", text_of(value))
    return int(found[1]) if found else None
