"""Delimited text as a program wrote it, or as a spreadsheet in any country saved it again."""

import csv
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from unicodedata import normalize

from preheat.schema.files.errors import InputError

HEAD = 60  # rows within which every format has finished its heading
_DELIMITERS = ",;\t|"
_BLANKS = {"", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none"}
_DECIMAL_POINT = re.compile(r"\d\.(?!\d{3}\b)\d+\s*$")
_DECIMAL_COMMA = re.compile(r"\d,(?!\d{3}\b)\d+\s*$")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "\xa0": "", "\u202f": "", " ": "", "'": ""})


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]

    def __getitem__(self, column: int) -> str:
        """The cell's text. A spreadsheet drops empty cells from the end of a row, so those are blank."""
        return self.cells[column].strip() if column < len(self.cells) else ""

    @property
    def keys(self) -> list[str]:
        return [key(cell) for cell in self.cells]


def key(heading: str) -> str:
    """A heading without its case, punctuation or trailing unit.

    >>> key("Dry-bulb (C)"), key(" Time Zone "), key("Gb(n)")
    ('drybulb', 'timezone', 'gb')
    """
    return re.sub(r"[^a-z0-9]", "", re.split(r"[(\[]", normalize("NFKC", heading).lower())[0])


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank."""

    file: str
    rows: list[Row]

    def error(self, row: Row | None, message: str) -> InputError:
        return InputError.at(self.file, row.line if row else None, message)

    @cached_property
    def decimal_comma(self) -> bool:
        """Whether numbers are written 1,5. Cells such as 1,500 could be either, and have no say."""
        cells = [cell for row in self.rows[:: len(self.rows) // 50 + 1] for cell in row.cells]
        return _count(_DECIMAL_COMMA, cells) > _count(_DECIMAL_POINT, cells)

    def number(self, text: str, row: Row, what: str) -> float:
        """The number in `text`, or NaN where it is left blank."""
        plain = text.translate(_TYPOGRAPHY).strip()
        if plain.lower() in _BLANKS:
            return math.nan
        if self.decimal_comma and ("," in plain or _GROUPED.fullmatch(plain.replace(".", ","))):
            plain = plain.translate({ord("."): ",", ord(","): "."})
        try:
            return float(plain.replace(",", "") if _GROUPED.fullmatch(plain) else plain)
        except ValueError:
            raise self.error(row, f"the {what} '{text.strip()[:40]}' is not a number.") from None

    def numbers(self, rows: Sequence[Row], column: int, what: str) -> list[float]:
        if not self.decimal_comma:
            try:
                return [float(row.cells[column]) for row in rows]
            except (ValueError, IndexError):
                pass  # the slower way reads what it can, and names the rest
        return [self.number(row[column], row, what) for row in rows]


def _count(pattern: re.Pattern[str], cells: Iterable[str]) -> int:
    return sum(1 for cell in cells if pattern.search(cell))


def split_sheet(lines: list[str], file: str) -> Sheet:
    """Each line is one row, so that a stray quotation mark cannot swallow the lines after it."""
    delimiter = _delimiter(lines)
    rows = []
    for number, line in enumerate(lines, start=1):
        if line.strip(delimiter + ' \t"'):
            try:
                rows.append(Row(number, _cells(line, delimiter)))
            except csv.Error as error:
                raise InputError.at(file, number, f"cannot be split into columns: {error}.") from error
    return Sheet(file, rows)


def _cells(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        return line.split(delimiter)
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    # A spreadsheet that expected another delimiter holds each line in one cell, and saves it in quotes.
    wrapped = cells[0].count(delimiter) > 3 and not any(cells[1:])
    return next(csv.reader(cells[:1], delimiter=delimiter)) if wrapped else cells


def _delimiter(lines: list[str]) -> str:
    """A comma, unless another delimiter runs through the rows, when commas are decimal marks."""
    sample = [line.rstrip(_DELIMITERS) for line in lines[:: len(lines) // 20 + 1] if line.strip()]
    for delimiter in _DELIMITERS[1:]:
        if 2 * sum(line.count(delimiter) > 2 for line in sample) > len(sample):
            return delimiter
    return ","
