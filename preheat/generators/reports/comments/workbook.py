"""Write `comments.xlsx`. Text is never a formula, and equal input gives equal bytes."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from io import BytesIO
from textwrap import wrap
from typing import Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from preheat.generators.reports.comments.previous import COLUMNS, TRACKING
from preheat.generators.reports.plain import printable
from preheat.generators.reports.review_data import ReviewData

_RECORD = {"Item": 20, "Value": 120}
_DUE_LATER = {"Due at": 12, "To be shown": 120}
_ADDED_WIDTH = 24
_EPOCH = (1980, 1, 1, 0, 0, 0)  # the earliest that a zip file can state
_MARK = b"Preheat"  # the archive's comment, which a spreadsheet program drops on saving
_LONGEST_CELL = 32000
_LINE_HEIGHT, _TALLEST_ROW = 15, 409  # points
_LONGEST_WRAPPED = 4000  # more would pass the tallest row
_LINE = Side(style="thin", color="BFBFBF")
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")  # Excel would show "_x0041_" as "A"


def comments_workbook(review: ReviewData) -> bytes:
    """Put the comments on the first sheet, under one row of headings, and the record on the next."""
    book, this = Workbook(), review.round
    book.remove(book.worksheets[0])
    columns = COLUMNS | {name: _ADDED_WIDTH for row in this.rows for name in row if name not in COLUMNS}
    sheet = book.create_sheet("Comments")
    _fill(sheet, columns, ([row.get(name) for name in columns] for row in this.rows))
    sheet.auto_filter.ref = sheet.dimensions
    sheet.print_area = f"A1:H{sheet.max_row}"  # as far as the backcheck
    closed, not_done = ({row["No."] for row in rows} for rows in (this.closed, this.not_done))
    for row, cells in zip(this.rows, sheet.iter_rows(min_row=2), strict=False):
        if row["No."] in not_done:
            cells[list(columns).index("Backcheck")].fill = PatternFill("solid", fgColor="FFE699")
        for cell in cells if row["No."] in closed else ():
            cell.fill = PatternFill("solid", fgColor="EDEDED")
    _fill(book.create_sheet("Record"), _RECORD, _record(review))
    if review.due_later:
        _fill(book.create_sheet("Due later"), _DUE_LATER, review.due_later)
    for title, values in review.previous.other_sheets.items() if review.previous else ():
        _write(book.create_sheet(title), values)
    packed, tracking = this.tracking.packed(), book.create_sheet(TRACKING)
    pieces = ([f"x{packed[at : at + _LONGEST_CELL - 1]}"] for at in range(0, len(packed), _LONGEST_CELL - 1))
    _write(
        tracking,
        [["This sheet ties each comment to its findings in the next round. Leave it as it is."], *pieces],
    )
    tracking.sheet_state = "hidden"
    book.properties.creator = "Preheat"
    book.properties.created = book.properties.modified = datetime(*_EPOCH)
    return _saved(book)


def is_unedited(content: bytes) -> bool:
    """Tell whether no other program has saved a workbook since we wrote it."""
    try:
        with ZipFile(BytesIO(content)) as book:
            return book.comment == _MARK
    except BadZipFile:
        return False


def _record(review: ReviewData) -> list[tuple[str, str]]:
    report, words = review.report, review.words
    rows = [("Project", review.name), ("Verdict", report.verdict), ("Outcome", review.outcome)]
    rows += [("Round", str(review.round.number)), ("Criteria", review.criteria)]
    rows += [("Design file", review.file_name)]
    rows += [row for row in review.record if row[0] not in ("Design file", "Rules")]
    rows += [
        ("Decision", f"{title}. {finding.decision['text']}")
        for title, finding in review.decisions
        if finding.decision
    ]
    return rows + [("Note", words(note.message)) for note in report.notes if note.file != report.file]


def _write(sheet: Worksheet, rows: Iterable[Sequence[Any]]) -> None:
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column)
            cell.value = _ESCAPE.sub("_x005F_", printable(value))[:32767] if isinstance(value, str) else value
            if isinstance(value, str):
                cell.data_type = "s"
                # The prefix keeps it text even after someone edits the cell.
                cell.quotePrefix = value.lstrip().startswith(("=", "+", "-", "@"))


def _fill(sheet: Worksheet, columns: Mapping[str, int], rows: Iterable[Sequence[Any]]) -> None:
    _write(sheet, [list(columns), *rows])
    alignment, border = Alignment(vertical="top", horizontal="left", wrap_text=True), Border(*[_LINE] * 4)
    for cells in sheet.iter_rows():
        for cell in cells:
            cell.alignment, cell.border = alignment, border
        # Not every program fits a row to its text on opening.
        lines = (
            _lines(str(cell.value or ""), width) for cell, width in zip(cells, columns.values(), strict=True)
        )
        sheet.row_dimensions[cells[0].row].height = min(_LINE_HEIGHT * max(lines) + 4, _TALLEST_ROW)
    for column, width in enumerate(columns.values(), 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.cell(1, column).font = Font(name="Calibri", bold=True, color="FFFFFF")
        sheet.cell(1, column).fill = PatternFill("solid", fgColor="1F3A56")
    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    sheet.page_margins.left = sheet.page_margins.right = 0.4
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True


def _lines(text: str, width: int) -> int:
    return sum(len(wrap(line[:_LONGEST_WRAPPED], width - 1)) or 1 for line in text.split("\n"))


def _saved(book: Workbook) -> bytes:
    """`Workbook.save` would stamp the time on the book and on each file in it."""
    stamped, plain = BytesIO(), BytesIO()
    ExcelWriter(book, ZipFile(stamped, "w")).save()
    with ZipFile(stamped) as source, ZipFile(plain, "w") as target:
        target.comment = _MARK
        for name in source.namelist():
            target.writestr(ZipInfo(name, _EPOCH), source.read(name), ZIP_DEFLATED)
    return plain.getvalue()
