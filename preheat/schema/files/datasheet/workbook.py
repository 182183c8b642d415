"""Set out the tabs of a data sheet: headings, hints, drop-down lists and the cells to fill in."""

import re
from collections.abc import Sequence
from io import BytesIO
from textwrap import wrap
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter as letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.hyperlink import Hyperlink

from preheat.schema.components import MODEL_OF_TYPE
from preheat.schema.files.datasheet.cells import to_cell, unit_in
from preheat.schema.files.datasheet.grid import Entry
from preheat.schema.files.datasheet.layout import (
    FORM_HEADER,
    FROM,
    LISTS,
    READ_ME,
    TYPICAL_NAMES,
    Field,
    Tab,
    is_section,
    list_name,
)
from preheat.schema.files.datasheet.piping import Values
from preheat.schema.labels import Key
from preheat.schema.part_types import PART_TYPES
from preheat.schema.tube import TUBE_SIZES
from preheat.schema.units import PERCENT, SLOPE, Units

_INSTRUCTIONS = (
    "Fill in the pale yellow cells. Leave blank what is not known: the check will ask for what it needs.",
    "Write none where there is none of something. A blank means only that it is not known.",
    "A bare number takes the unit beside it or in its heading. You may type any other unit, as in 90 L.",
    "Write a percentage with its sign, as in 50 %.",
    "Pick from a cell's list, or type the word that your drawings use.",
    "Positions are optional. Write a point as x, y, z, and several like this: 0, 0; 60, 0; 60, 90.",
    "A path names a port of a bank, tank or heat exchanger after its tag. The ports are listed below.",
    "You may add rows, move or delete columns, and use formulas. Keep the headings as they are.",
)
_HEADER_ROW = 4
_SPARE_ROWS = {"piping": 40, "series": 0}
_COLOURS = {"form": "1F3864", "components": "548235", "list": "7F7F7F", "series": "7F7F7F"}
_PIPING_COLOUR = "C55A11"
_MOST_UNITS = 12
_TALLEST_ROW = 200  # points


def _styles() -> list[NamedStyle]:
    side = Side(style="thin", color="BFBFBF")
    box = Border(left=side, right=side, top=side, bottom=side)

    def style(name: str, font: dict[str, Any], fill: str = "", at: str = "center", **more: Any) -> NamedStyle:
        return NamedStyle(
            f"Preheat {name}",
            font=Font(name="Calibri", **{"size": 11} | font),
            fill=PatternFill("solid", fgColor=fill) if fill else PatternFill(),
            alignment=Alignment(horizontal="left", vertical=at, wrap_text="border" in more),
            **more,
        )

    grey = {"size": 9, "color": "595959"}
    return [
        style("title", {"size": 16, "bold": True, "color": "1F3864"}),
        style("plain", {}),
        style("link", {"color": "0563C1", "underline": "single"}),
        style("header", {"bold": True, "color": "FFFFFF"}, "1F3864", border=box),
        style("heading", {"bold": True}, "D9E1F2", border=box),
        style("label", {}, border=box),
        style("hint", grey, border=box),
        style("column hint", grey, "F2F2F2", "bottom", border=box),
        style("number", {}, "FFFBE6", border=box),
        # Excel leaves what is typed in a text cell alone, where it would turn 1-1/4 into a date.
        style("text", {}, "FFFBE6", border=box, number_format="@"),
    ]


class Book:
    """A workbook being written."""

    def __init__(self, units: Units, brief: bool) -> None:
        self._units = units
        self._book = Workbook()
        self._book.properties.creator = "Preheat"
        for style in _styles():
            self._book.add_named_style(style)
        self._lists: dict[tuple[str, ...], int] = {}
        self._contents = self._book.active
        self._contents.title = READ_ME
        self._contents.column_dimensions["A"].width = 24
        self._contents.column_dimensions["B"].width = 95
        self._set_up(self._contents, f"Solar water preheat: {'brief' if brief else 'design'} data sheet")
        for row, text in enumerate(_INSTRUCTIONS, 3):
            _write(self._contents, row, 1, text, "plain")
        for column, text in enumerate(("Tab", "What it holds"), 1):
            _write(self._contents, len(_INSTRUCTIONS) + 4, column, text, "header")

    def form(self, tab: Tab, fields: Sequence[Field], values: Values) -> None:
        sheet = self._sheet(
            tab, " ".join(each.key.hint for each in fields if is_section(each.key) and len(each.path) == 1)
        )
        for column, (text, width) in enumerate(zip(FORM_HEADER, (34, 34, 14, 62, 36), strict=True), 1):
            _write(sheet, _HEADER_ROW, column, text, "header")
            sheet.column_dimensions[letter(column)].width = width
        for row, field in enumerate(
            sorted(fields, key=lambda each: len(each.path) > 1 or is_section(each.key)), _HEADER_ROW + 1
        ):
            key, value = field.key, values[field.path]
            unit = unit_in(value, key) or field.unit(self._units)
            entry = None if value is None else to_cell(value, key, unit)
            texts = (field.label, None, None, _hint(field), ".".join(field.path))
            for column, content in enumerate(texts, 1):
                _write(sheet, row, column, content, "hint" if column > 3 else "label")
                if is_section(key):
                    sheet.cell(row, column).fill = PatternFill("solid", fgColor="D9E1F2")
            if is_section(key):
                _write(sheet, row, 1, field.label, "heading")
                _write(sheet, row, 2, entry, "heading")
                continue
            _write(sheet, row, 2, entry, _style(key))
            self._offer(sheet, f"B{row}", self._choices(key))
            if unit and key.kind == "quantity" and key.dimension:
                _write(sheet, row, 3, None if entry and entry.text else unit, "text")
                usual = (key.dimension.ip, key.dimension.si, *filter(None, key.dimension.sizes))
                self._offer(sheet, f"C{row}", tuple(dict.fromkeys(usual))[:_MOST_UNITS])
        for row in range(_HEADER_ROW, sheet.max_row + 1):
            _fit(sheet, row)
        sheet.freeze_panes = f"A{_HEADER_ROW + 1}"
        sheet.print_area = f"A1:D{sheet.max_row}"

    def table(self, tab: Tab, rows: Sequence[Values]) -> None:
        sheet = self._sheet(tab, _types_and_ports(tab.types) or tab.about)
        last = _HEADER_ROW + len(rows) + _SPARE_ROWS.get(tab.kind, 8)
        for column, field in enumerate(tab.fields, 1):
            key, unit = field.key, field.unit(self._units)
            entries = [to_cell(row[field.path], key, unit) if field.path in row else None for row in rows]
            _write(sheet, _HEADER_ROW - 1, column, _hint(field), "column hint")
            _write(sheet, _HEADER_ROW, column, f"{field.label} ({unit})" if unit else field.label, "header")
            for row in range(_HEADER_ROW + 1, last + 1):
                index = row - _HEADER_ROW - 1
                style = "label" if tab.kind == "series" and column == 1 else _style(key)
                _write(sheet, row, column, entries[index] if index < len(rows) else None, style)
            widths = [len(str(entry.value)) + 2 for entry in entries if entry]
            widths += [len(word) + 3 for word in field.label.split()] + [len(_hint(field)) // 4 + 4]
            dimensions = sheet.column_dimensions[letter(column)]
            dimensions.width = min(max(12, *widths), 56)
            dimensions.number_format = "@" if _style(key) == "text" else "General"
            typical = TYPICAL_NAMES if tab.kind == "piping" and key.name == "through" else ()
            cells = f"{letter(column)}{_HEADER_ROW + 1}:{letter(column)}{last + 500}"
            self._offer(sheet, cells, typical + self._choices(key))
        if tab.kind == "piping":
            for row, values in enumerate(rows, _HEADER_ROW + 1):
                for column in (1, 2, 3) if FROM.path in values else ():
                    sheet.cell(row, column).font = Font(name="Calibri", size=11, bold=True)
        for row in range(_HEADER_ROW - 1, _HEADER_ROW + len(rows) + 1):
            _fit(sheet, row)
        sheet.freeze_panes = f"{'D' if tab.kind == 'piping' else 'B'}{_HEADER_ROW + 1}"
        if len(tab.fields) > 12:
            sheet.page_setup.fitToWidth = len(tab.fields) // 12 + 1
            sheet.print_title_cols = "A:A"

    def saved(self) -> bytes:
        sheet = self._book.create_sheet(LISTS)
        sheet.sheet_state = "hidden"
        for choices, column in self._lists.items():
            for row, choice in enumerate(choices, 1):
                _write(sheet, row, column, choice, "text")
        stream = BytesIO()
        self._book.save(stream)
        return stream.getvalue()

    def _sheet(self, tab: Tab, holds: str) -> Any:
        sheet = self._book.create_sheet(tab.name)
        self._set_up(sheet, tab.name)
        _write(sheet, 2, 1, tab.about, "plain")
        sheet.sheet_properties.tabColor = _COLOURS.get(tab.kind, _PIPING_COLOUR)
        sheet.print_title_rows = f"{_HEADER_ROW}:{_HEADER_ROW}"
        row = self._contents.max_row + 1
        _write(self._contents, row, 1, tab.name, "link")
        self._contents.cell(row, 1).hyperlink = Hyperlink(f"A{row}", location=f"'{tab.name}'!A1")
        _write(self._contents, row, 2, holds, "label")
        _fit(self._contents, row)
        return sheet

    def _set_up(self, sheet: Any, title: str) -> None:
        _write(sheet, 1, 1, title, "title")
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.orientation = "landscape"
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.fitToHeight = 0

    def _choices(self, key: Key) -> tuple[str, ...]:
        if key.kind == "size":
            return tuple(size.show(self._units) for size in TUBE_SIZES)
        return ("none",) if key.section and key.depth and not key.section.shorthand else key.choices

    def _offer(self, sheet: Any, cells: str, choices: tuple[str, ...]) -> None:
        """Give cells a drop-down list. It refuses nothing, as other words may mean the same."""
        if choices:
            column = letter(self._lists.setdefault(choices, len(self._lists) + 1))
            source = f"{LISTS}!${column}$1:${column}${len(choices)}"
            sheet.add_data_validation(DataValidation("list", source, allow_blank=True, sqref=cells))


def _fit(sheet: Any, row: int) -> None:
    """Make a row tall enough for its wrapped text, which not every program does on opening."""
    heights = [15.0]
    for cell in (sheet.cell(row, column) for column in range(1, len(sheet.column_dimensions) + 1)):
        if isinstance(cell.value, str):
            small = cell.style.endswith("hint")
            width = sheet.column_dimensions[cell.column_letter].width * (1.1 if small else 0.95)
            lines = sum(len(wrap(line, int(width))) for line in cell.value.splitlines())
            heights.append(lines * (12 if small else 15))
    sheet.row_dimensions[row].height = min(max(heights) + 2, _TALLEST_ROW)


def _types_and_ports(types: Sequence[str]) -> str:
    ports = ((PART_TYPES[each].name, ", ".join(MODEL_OF_TYPE[each].ports)) for each in types)
    text = "; ".join(f"{name} (ports {names})" if names else name for name, names in ports)
    return text and f"{text[0].upper()}{text[1:]}."


def _style(key: Key) -> str:
    is_number = key.kind in ("quantity", "count") and not key.depth
    return "number" if is_number and key.dimension is not SLOPE else "text"


def _hint(field: Field) -> str:
    key = field.key
    if key.section and key.depth:
        if key.section.shorthand:
            return f"{key.hint} Put commas between them."
        return f"List them on the tab {list_name(field)}, or write none here."
    if key.kind == "text" and key.depth:
        return f"{key.hint} Press Alt+Enter between them."
    if key.depth > 1:
        return re.sub(r"\[\[(.*)\]\]", r"\1", key.hint).replace("], [", "; ")
    if key.kind == "point":
        form = (
            "; ".join([key.example] * 2) + ("" if key.length == 2 else "; ...") if key.depth else key.example
        )
        return f"{key.hint.partition(chr(39) + '[')[0].strip()} Write {form}"
    if key.dimension is SLOPE:
        return f"{key.hint} Write it like 0.5 % or 1/8 in/ft."
    if key.dimension is PERCENT and not key.length:
        return f"{key.hint} Write 50 % or 0.5, not 50."
    return key.hint


def _write(sheet: Any, row: int, column: int, content: Entry | str | None, style: str) -> None:
    cell = sheet.cell(row, column)
    cell.style = f"Preheat {style}"
    value = content.value if isinstance(content, Entry) else content
    if isinstance(content, Entry) and content.number_format:
        cell.number_format = content.number_format
    if isinstance(value, str):
        cell.value = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", value)
        cell.data_type = "s"  # never a formula or an error code, whatever it starts with
        if value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
    else:
        cell.value = value
