"""Read a data sheet as the plain data of a design, with the tab and cell of each value."""

from collections.abc import Iterator
from hashlib import sha256
from typing import Any

from preheat.schema.design import FORMAT
from preheat.schema.files.datasheet.grid import Grid, read_grids
from preheat.schema.files.datasheet.layout import (
    FORM_HEADER,
    LISTS,
    ORDER,
    PERIODS,
    READ_ME,
    Field,
    Tab,
    is_section,
    tabs,
)
from preheat.schema.files.datasheet.piping import read_runs
from preheat.schema.files.datasheet.tables import Placed, Reading, Record, find_header, records
from preheat.schema.files.document import Document, Source
from preheat.schema.files.errors import InputError, quoted, suggestion
from preheat.schema.labels import Key
from preheat.schema.words import fold, is_placeholder


def read_data_sheet(raw: bytes, file: str) -> Document:
    reading = Reading(file, {"format": str(FORMAT)})
    found = _known_tabs(reading, read_grids(raw, file))
    rows: dict[str, list[Record]] = {"piping": [], "typical": []}
    components: list[tuple[Tab, Record]] = []
    for tab, (name, grid) in found.items():
        if tab.kind == "form":
            _read_form(reading, tab, name, grid)
            continue
        table = list(records(reading, name, grid, tab.fields))
        if tab.kind == "components":
            components += [(tab, record) for record in table]
        elif tab.kind == "defaults":
            _read_entries(reading, [(tab, record) for record in table])
        elif tab.kind == "series":
            _read_series(reading, tab, table)
        elif tab.kind == "list":
            _read_list(reading, tab, table)
        else:
            rows[tab.kind] = table
    _read_entries(reading, sorted(components, key=lambda each: _order(each[1])))
    if runs := read_runs(reading, rows["piping"], rows["typical"]):
        reading.data["runs"] = runs
    text = "".join(f"{line}\n" for line in reading.listing)
    digest = sha256(raw).hexdigest()
    source = Source(
        file, text, reading.lines, digest, reading.data, reading.blanks, tuple(reading.notes), True
    )
    return Document(reading.data, source, tuple(reading.problems))


def _known_tabs(reading: Reading, grids: dict[str, Grid]) -> dict[Tab, tuple[str, Grid]]:
    """Know a tab by its name or, if it was renamed, by the title in its first rows."""
    by_name = {fold(tab.name): tab for tab in tabs()}
    found = {by_name[fold(name)]: name for name in grids if fold(name) in by_name}
    for name, grid in grids.items():
        if name in found.values() or name in (READ_ME, LISTS) or not grid:
            continue
        titles = (fold(entry.text) for row in list(grid.values())[:3] for entry in row.values())
        tab = next((by_name[title] for title in titles if title in by_name), None)
        if tab is None or found.setdefault(tab, name) != name:
            reading.say(
                None, f"The tab {quoted(name)} is not one of a data sheet's, and is not read.", "note"
            )
    if not any(_has_header(tab, grids[name]) for tab, name in found.items()):
        what = "a sheet of review comments" if "Comments" in grids else "a workbook"
        message = f"is {what}, not a data sheet. 'preheat init design -o FILE.xlsx' writes one to fill in."
        raise InputError.at(reading.file, None, message)
    return {tab: (found[tab], grids[found[tab]]) for tab in tabs() if tab in found}


def _has_header(tab: Tab, grid: Grid) -> bool:
    return (
        find_header(grid, FORM_HEADER if tab.kind == "form" else [each.label for each in tab.fields])
        is not None
    )


def _read_form(reading: Reading, tab: Tab, name: str, grid: Grid) -> None:
    top = find_header(grid, FORM_HEADER) or 0
    columns = {fold(entry.text): column for column, entry in grid.get(top, {}).items()}
    item, value, unit, _, key = (columns.get(fold(heading), 0) for heading in FORM_HEADER)
    if not item or not value:
        reading.say(reading.cell(name, top or 1, 1, ""), "This tab has lost its headings 'Item' and 'Value'.")
        return
    heading: tuple[str, ...] = ()
    for number, row in grid.items():
        if number <= top or row == grid[top]:
            continue
        label, written, path = (row[each].text if each in row else "" for each in (item, unit, key))
        field = _form_field(tab, heading, label, path)
        if field is None:
            if value in row:
                advice = suggestion(label, [each.label for each in tab.fields])
                cell = reading.cell(name, number, item, label)
                what = f"{quoted(label)} is not an item of this tab" if label else "This row has no item"
                reading.say(cell, f"{what}, so its value is not read.{advice}", "error" if advice else "note")
            continue
        heading = field.path if is_section(field.key) else heading
        placed = reading.read(name, number, value, row.get(value), field, written)
        if field.path == ("format",) and placed.value:
            del reading.data["format"]
            reading.lines.pop(field.path, None)
        reading.put(reading.data, (), field.path, placed)
        reading.data.setdefault("format", str(FORMAT))


def _form_field(tab: Tab, heading: tuple[str, ...], label: str, path: str) -> Field | None:
    """Go by the label that the user sees. The key tells apart rows that share one, and stands in for it."""
    named = [each for each in tab.fields if fold(each.label) == fold(label.rstrip("*: "))]
    keyed = [each for each in tab.fields if ".".join(each.path) == path]
    under = [each for each in named if each.path[:-1] == heading]
    choices = [each for each in named if each in keyed] or under or (named if len(named) == 1 else keyed)
    if not choices and path in ("components", "runs"):  # only ever written to say `none`
        return Field((path,), Key(path, label, "", "word"), label)
    return choices[0] if choices else None


def _filled(record: Record) -> Iterator[Placed]:
    return (placed for placed in record.values() if placed.value is not None)


def _order(record: Record) -> float:
    written = record[ORDER.path].value if ORDER.path in record else None
    try:
        return float(written or "inf")
    except (TypeError, ValueError):
        return float("inf")


def _read_entries(reading: Reading, rows: list[tuple[Tab, Record]]) -> None:
    """Read rows that the first column names: components by tag, or defaults by type of fitting."""
    for tab, record in rows:
        name, first = record.get(tab.fields[0].path), next(_filled(record), None)
        if name is None or not isinstance(name.value, str):
            if first:
                reading.say((name or first).cell, f"This row needs its {tab.fields[0].label.lower()}.")
            continue
        entry: dict[str, Any] = {}
        at = (*tab.path, name.value)
        reading.put(reading.data, (), at, Placed(entry, name.cell))
        for steps, placed in record.items():
            if not steps[0].startswith("#"):
                reading.put(entry, at, steps, placed)
        if tab.types and "type" not in entry:
            if len(tab.types) < 3:
                entry["type"] = tab.types[0]
            else:
                reading.lines[at] = record.get(("type",), name).cell


def _read_list(reading: Reading, tab: Tab, table: list[Record]) -> None:
    items: list[dict[str, Any]] = []
    for record in table:
        if first := next(_filled(record), None):
            if not items:
                reading.put(reading.data, (), tab.path, Placed(items, first.cell))
            items.append({})
            for steps, placed in record.items():
                reading.put(items[-1], (*tab.path, len(items) - 1), steps, placed)


def _read_series(reading: Reading, tab: Tab, table: list[Record]) -> None:
    period, *fields = tab.fields
    names = [fold(name)[:3] for name in PERIODS[fields[0].key.length or 12]]
    written = [fold(str(each[period.path].value))[:3] if period.path in each else "" for each in table]
    if sorted(written) == sorted(names) and len(set(names)) == len(names):  # the rows may have been sorted
        table = [table[written.index(name)] for name in names]
    for field in fields:
        column = [record[field.path] for record in table if field.path in record]
        filled = [placed for placed in column if placed.value is not None]
        if not filled or all(is_placeholder(placed.value) for placed in filled):
            reading.blanks |= {field.path: column[0].cell} if column else {}
        elif gap := next((placed for placed in column if placed.value is None), None):
            reading.say(gap.cell, f"{field.label} is blank here. Fill in the whole column, or none of it.")
        else:
            reading.put(reading.data, (), field.path, Placed([each.value for each in column], column[0].cell))
            reading.lines |= {(*field.path, index): each.cell for index, each in enumerate(column)}
