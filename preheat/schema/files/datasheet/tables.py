"""Find the header and the rows of a tab, and keep the cell that each value came from."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Literal

from preheat.schema import limits
from preheat.schema.files.datasheet.cells import from_cell
from preheat.schema.files.datasheet.grid import Entry, Grid, Row, address
from preheat.schema.files.datasheet.layout import FROM, Field, Steps
from preheat.schema.files.document import Cell
from preheat.schema.files.errors import InputError, Problem, closest, quoted, shortened
from preheat.schema.files.tree import KeyPath
from preheat.schema.words import fold

_HEADER_WITHIN = 50  # rows that hold something
_WITH_UNIT = re.compile(r"(.+?)\s*[(\[](.*)[)\]]", re.DOTALL)
_FOOTNOTE = re.compile(r"(notes?|totals?|remarks?)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Placed:
    """A value and its cell. A `value` of None stands for a cell that is left blank."""

    value: Any
    cell: Cell


Record = dict[Steps, Placed]


@dataclass
class Reading:
    """What has been read of a workbook so far."""

    file: str
    data: dict[str, Any] = field(default_factory=dict)
    lines: dict[KeyPath, int] = field(default_factory=dict)
    blanks: dict[KeyPath, int] = field(default_factory=dict)
    listing: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)

    def cell(self, tab: str, row: int, column: int, shown: str) -> Cell:
        self.listing.append(" ".join(shown.split()))
        return Cell(len(self.listing), tab, address(row, column))

    def say(self, cell: int | None, message: str, severity: Literal["error", "note"] = "error") -> None:
        said = self.problems if severity == "error" else self.notes
        if len(said) < limits.LISTED_PROBLEMS:
            said.append(Problem(self.file, cell, message, severity))
        elif severity == "error":
            raise InputError(said)

    def read(self, tab: str, row: int, column: int, entry: Entry | None, of: Field, unit: str) -> Placed:
        value, fault = None, ""
        try:
            value = None if entry is None else from_cell(entry, of.key, unit)
        except ValueError as error:
            fault = str(error)
        shown = value if isinstance(value, str) else entry.value if entry else "(blank)"
        cell = self.cell(
            tab, row, column, f'{of.label}: "{shown}"' if "#" in str(shown) else f"{of.label}: {shown}"
        )
        if fault:
            self.say(cell, f"{of.label}: {fault}")
        return Placed(value, cell)

    def mark(self, path: KeyPath, cell: Cell) -> None:
        """Note the cell of a value, which is also that of each section that it is the first in."""
        for depth in range(1, len(path) + 1):
            self.lines.setdefault(path[:depth], cell)

    def put(self, into: dict[str, Any], at: KeyPath, steps: Steps, placed: Placed) -> None:
        """Set a value in the mapping `into`, which stands at the path `at` of the design."""
        if placed.value is None:
            self.blanks.setdefault((*at, *steps), placed.cell)
            return
        for depth, step in enumerate(steps, 1):
            is_last = depth == len(steps)
            if step in into and (is_last or not isinstance(into[step], dict)):
                other = self.lines[*at, *steps[:depth]]
                self.say(placed.cell, f"This is also answered in {other}. Keep one of the two.")
                return
            into = into.setdefault(step, placed.value if is_last else {})
        self.mark((*at, *steps), placed.cell)


def find_header(grid: Grid, known: Sequence[str]) -> int | None:
    """Find the row with the most of the `known` headings, under any title."""
    names = set(map(fold, known))

    def matches(number: int) -> int:
        texts = (entry.text for entry in grid[number].values())
        return len(names & {fold(name) for text in texts for name in (text, _split_heading(text)[0])})

    best = max(islice(grid, _HEADER_WITHIN), key=matches, default=None)
    return best if best is not None and matches(best) >= 2 else None


def _split_heading(text: str) -> tuple[str, str]:
    """Split `Volume (gal)` into its label and unit."""
    found = _WITH_UNIT.fullmatch(text) if len(text) < 200 else None
    return (found[1], found[2].strip()) if found else (text.rstrip("*: "), "")


def records(reading: Reading, tab: str, grid: Grid, fields: Sequence[Field]) -> Iterator[Record]:
    """Read each row of a table that holds something, by the paths of its columns."""
    names = {".".join(each.path).lstrip("#"): each for each in fields} | {each.label: each for each in fields}
    top = find_header(grid, list(names))
    if top is None:
        if grid:
            headings = " and ".join(quoted(each.label) for each in fields[:2])
            reading.say(
                reading.cell(tab, 1, 1, ""), f"This tab has lost its row of headings, such as {headings}."
            )
        return
    rows = {number: row for number, row in grid.items() if number > top and row != grid[top]}
    columns = _columns(reading, tab, top, grid[top], rows, names)
    opening = next(
        (at for at, (of, _) in columns.items() if of is (FROM if FROM in fields else fields[0])), 0
    )
    for number, row in rows.items():
        if opening not in row or row[opening].is_copy:  # merged down the rows of one run, it is said once
            row = {column: entry for column, entry in row.items() if not entry.is_copy}
        first_column, first = next(iter(row.items()), (0, Entry("")))
        if _FOOTNOTE.match(first.text) and first_column <= min(columns, default=0):
            cell = reading.cell(tab, number, first_column, first.text)
            reading.say(cell, "This row is taken as a remark, and is not read.", "note")
        elif row.keys() & columns.keys():
            yield {
                of.path: reading.read(tab, number, column, row.get(column), of, unit)
                for column, (of, unit) in columns.items()
            }


def _columns(
    reading: Reading, tab: str, top: int, header: Row, rows: Grid, names: dict[str, Field]
) -> dict[int, tuple[Field, str]]:
    by_spelling = {fold(name): each for name, each in names.items()}
    columns: dict[int, tuple[Field, str]] = {}
    for column, entry in header.items():
        label, unit = _split_heading(entry.text)
        if of := by_spelling.get(fold(label)):
            if any(of is other for other, _ in columns.values()):
                reading.say(reading.cell(tab, top, column, entry.text), f"{quoted(label)} heads two columns.")
            columns[column] = of, unit if of.key.kind in ("quantity", "size") else ""
    absent = {each.label for each in names.values()} - {of.label for of, _ in columns.values()}
    for column in sorted({column for row in rows.values() for column in row} - columns.keys()):
        heading = _split_heading(header[column].text)[0] if column in header else ""
        cell = reading.cell(tab, top, column, heading)
        if meant := heading and closest(heading, sorted(absent), likeness=0.75):
            reading.say(cell, f"{quoted(heading)} is not a heading of this tab. Did you mean '{meant}'?")
        else:
            what = f"The column '{shortened(heading)}'" if heading else "This column has no heading, so it"
            reading.say(cell, f"{what} is not read.", "note")
    return columns
