"""`comments.xlsx`. Every cell of text is a string, never a formula, and equal input gives equal bytes."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from preheat.generators.reports.comments import Comment
from preheat.generators.reports.dossier import Dossier
from preheat.generators.reports.plain import printable
from preheat.model.phrases import listed

# Each column's heading and width.
_COMMENTS = {
    "No.": 6, "Discipline": 14, "Sheet": 9, "Paragraph": 14, "Critical": 9, "Comment": 90,
    "Response": 36, "Backcheck": 24, "Status": 11, "Rule": 24, "Subject": 24,
}  # fmt: skip
_RECORD = {"Item": 20, "Value": 120}
# The rest are mechanical.
_DISCIPLINES = {
    "Structural": ("structural-review", "support-material", "support-weight"),
    "Architectural": ("array-fit", "array-access", "roof-access", "roof-penetrations", "equipment-room"),
    "Safety": ("fall-protection", "lockout"),
}
_EPOCH = (1980, 1, 1, 0, 0, 0)  # the earliest that a zip file can state
_MARK = b"Preheat"  # the archive's comment, which a spreadsheet program drops on saving
_LONGEST_CELL = 32767
_LINE = Side(style="thin", color="BFBFBF")


def comments_workbook(dossier: Dossier) -> bytes:
    """The comments on the first sheet, under one row of headings; the verdict and decisions on the second."""
    book = Workbook()
    book.remove(book.worksheets[0])
    _fill(book.create_sheet("Comments"), _COMMENTS, (_row(each, dossier) for each in dossier.comments))
    _fill(book.create_sheet("Record"), _RECORD, _record(dossier))
    book["Comments"].auto_filter.ref = book["Comments"].dimensions
    book.properties.creator = "Preheat"
    book.properties.created = book.properties.modified = datetime(*_EPOCH)
    return _saved(book)


def has_been_edited(path: Path) -> bool:
    """Whether a workbook is there that some other program saved last."""
    try:
        with ZipFile(path) as book:
            return book.comment != _MARK
    except BadZipFile:
        return True
    except OSError:
        return False


def _row(comment: Comment, dossier: Dossier) -> list[str | int | None]:
    return [
        comment.number,
        _discipline(comment),
        dossier.sheet_of(comment.findings),
        comment.paragraphs,
        "Yes" if comment.critical else "No",
        comment.text,
        None,
        None,
        comment.findings[0].status,
        listed(comment.rules, most=6),
        comment.subjects or None,
    ]


def _discipline(comment: Comment) -> str:
    for name, rules in _DISCIPLINES.items():
        if set(comment.rules) <= set(rules):
            return name
    return "Controls" if all(each.subsystem == "Controls" for each in comment.findings) else "Mechanical"


def _record(dossier: Dossier) -> list[tuple[str, str]]:
    report = dossier.report
    rows = [("Project", dossier.name), ("Verdict", report.verdict), *dossier.record]
    rows.append(("Sheets", "Sheet numbers are those of the drawings that Preheat made from the design."))
    rows += [
        ("Decision", f"{each.rule}, {each.subject}: {each.decision['text']}")
        for each in report.results
        if each.decision
    ]
    return rows + [("Note", note.message) for note in report.notes]


def _fill(sheet: Worksheet, columns: dict[str, int], rows: Iterable[Sequence[str | int | None]]) -> None:
    for number, row in enumerate([list(columns), *rows], 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column)
            cell.alignment = Alignment(vertical="top", horizontal="left", wrap_text=True)
            cell.border = Border(_LINE, _LINE, _LINE, _LINE)
            cell.value = printable(value)[:_LONGEST_CELL] if isinstance(value, str) else value
            if isinstance(value, str):
                cell.data_type = "s"
                # The prefix keeps it text even after someone edits the cell.
                cell.quotePrefix = value.lstrip().startswith(("=", "+", "-", "@"))
    for column, width in enumerate(columns.values(), 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.cell(1, column).font = Font(name="Calibri", bold=True, color="FFFFFF")
        sheet.cell(1, column).fill = PatternFill("solid", fgColor="1F3A56")
    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True


def _saved(book: Workbook) -> bytes:
    """`Workbook.save` would stamp the time on the book and on each file in it."""
    stamped, plain = BytesIO(), BytesIO()
    ExcelWriter(book, ZipFile(stamped, "w")).save()
    with ZipFile(stamped) as source, ZipFile(plain, "w") as target:
        target.comment = _MARK
        for name in source.namelist():
            target.writestr(ZipInfo(name, _EPOCH), source.read(name), ZIP_DEFLATED)
    return plain.getvalue()
