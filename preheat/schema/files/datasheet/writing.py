"""Write a design, or a blank, as a data sheet."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from preheat.schema.components import MODEL_OF_TYPE, Bank
from preheat.schema.design import FORMAT, Design
from preheat.schema.files.datasheet.layout import FITTING, ORDER, PERIODS, TAG, Field, Steps, Tab, tabs
from preheat.schema.files.datasheet.piping import Values, piping_rows
from preheat.schema.files.datasheet.workbook import Book
from preheat.schema.files.edits import long_form
from preheat.schema.files.output import write_file
from preheat.schema.files.reader import check_destination
from preheat.schema.fittings import Fitting, FittingProperties
from preheat.schema.labels import Key, keys_of
from preheat.schema.part_names import part_type
from preheat.schema.runs import Marker, Run
from preheat.schema.section import Section
from preheat.schema.tags import plain_tag
from preheat.schema.units import Units
from preheat.schema.words import fold, is_none


def workbook_bytes(design: Design) -> bytes:
    """Make the data sheet of a design or brief. Each value keeps the words and units of its file."""
    return data_sheet(design.source.data or {}, design.units, brief=False)


def write_blank(path: Path, *, brief: bool = False, units: Units = "ip", overwrite: bool = False) -> Path:
    """Write a data sheet to fill in. A brief's has no tabs for equipment or piping."""
    check_destination(path, overwrite)
    return write_file(path, data_sheet({"coordinates": "ft" if units == "ip" else "m"}, units, brief=brief))


def data_sheet(data: dict[str, Any], units: Units, *, brief: bool) -> bytes:
    """Make the workbook for the plain data of a design that has been read without error."""
    values = {("format",): str(FORMAT)} | _values(data, Design)
    components = {
        plain_tag(tag): _values(written, MODEL_OF_TYPE[_type_of(written)])
        for tag, written in _entries(values.get(("components",))).items()
    }
    runs = [_run(run) for run in _items(values.get(("runs",)))]
    banks = {tag for tag, each in components.items() if MODEL_OF_TYPE[_type_of(each["type",])] is Bank}
    rows = dict(zip(("piping", "typical"), piping_rows(runs, components, banks), strict=True))
    book = Book(units, brief)
    for tab in tabs():
        if tab.kind == "form":
            fields = [*tab.fields, *(_stated_as_none(values) if tab is tabs()[0] else ())]
            book.form(tab, fields, {each.path: _on_form(each, values.get(each.path)) for each in fields})
        elif tab.in_brief or not brief:
            book.table(tab, rows[tab.kind] if tab.kind in rows else list(_rows(tab, values, components)))
    return book.saved()


def _rows(tab: Tab, values: Values, components: dict[str, Values]) -> Iterator[Values]:
    if tab.kind == "components":
        places = [_tab_of(each) for each in components.values()]
        for number, (tag, each) in enumerate(components.items(), 1):
            order = {} if places == sorted(places) else {ORDER.path: str(number)}
            if _type_of(each["type",]) in tab.types:
                yield {TAG.path: tag, **each, **order}
    elif tab.kind == "defaults":
        for name, written in _entries(values.get(tab.path)).items():
            yield {FITTING.path: name, **_values(written, FittingProperties)}
    elif tab.kind == "list":
        key = next(each.key for form in tabs() for each in form.fields if each.path == tab.path)
        items = _items(values.get(tab.path))
        if items and isinstance(items[0], list) and not isinstance(items[0][0], list):
            items = [items]  # the corners of one building, with no key
        for each in items:
            yield _values({"outline": each} if isinstance(each, list) else each, key.section or Section)
    else:
        period, *fields = tab.fields
        lists = {each.path: value for each in fields if isinstance(value := values.get(each.path), list)}
        for index, name in enumerate(PERIODS[fields[0].key.length or 12]):
            yield {period.path: name} | {steps: each[index] for steps, each in lists.items()}


def _tab_of(component: Values) -> int:
    return next(index for index, tab in enumerate(tabs()) if _type_of(component["type",]) in tab.types)


def _type_of(written: Any) -> str:
    if isinstance(written, dict):
        written = next(value for key, value in written.items() if fold(key) == "type")
    return part_type(written) or ""


def _entries(written: Any) -> dict[str, Any]:
    return written if isinstance(written, dict) else {}


def _items(written: Any) -> list[Any]:
    return written if isinstance(written, list) else [written] if isinstance(written, dict) else []


def _on_form(field: Field, value: Any) -> Any:
    """A list of sections has a tab of its own, and the form only says where there are none."""
    return None if field.key.section and field.key.depth and _items(value) else value


def _stated_as_none(values: Values) -> Iterator[Field]:
    for name in ("components", "runs"):
        if is_none(values.get((name,))) or values.get((name,)) == {}:
            yield Field(
                (name,), Key(name, keys_of(Design)[name].label, "", "word"), keys_of(Design)[name].label
            )


def _run(written: Any) -> Values:
    run = _values(written, Run)
    run["path",] = [_path_item(item) for item in run["path",]]
    return run


def _path_item(item: Any) -> Any:
    if not isinstance(item, dict):
        return item
    model = Fitting if "type" in map(fold, item) else Marker
    return {steps[0]: value for steps, value in _values(item, model).items()}


def _values(written: Any, model: type[Section], above: Steps = ()) -> Values:
    """Spread a section out by the paths of its keys, in the model's spelling and with no shorthand."""
    written = long_form(written, model)
    if not isinstance(written, dict):
        return {above: written} if above and written else {above: "none"} if above and written == [] else {}
    keys = {fold(name): key for name, key in keys_of(model).items()}
    values: Values = {}
    for spelling, value in written.items():
        key = keys.get(fold(spelling))
        if key is None or value in (None, ""):
            continue
        if key.section and not key.depth:
            values |= _values(value, key.section, (*above, key.name))
        else:
            values[*above, key.name] = value
    return values
