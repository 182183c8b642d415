"""Carry the runs to the rows of the tabs Piping and Typical bank, and back.

A run's first row has From and To, and the facts of the run. Each row below it holds, in this order, a
change of size, length or level, a point, and either some plain names or one fitting with its facts.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from preheat.schema.files.datasheet.cells import flow_value, items_in
from preheat.schema.files.datasheet.layout import FROM, NAME, POINT, RUN, THROUGH, TO, TYPICAL_NAMES, Steps
from preheat.schema.files.datasheet.tables import Placed, Reading, Record
from preheat.schema.files.errors import quoted
from preheat.schema.files.writer import in_line
from preheat.schema.fittings import Fitting
from preheat.schema.labels import keys_of
from preheat.schema.limits import VALUES
from preheat.schema.part_names import fitting_type
from preheat.schema.runs import Marker, Run
from preheat.schema.tags import plain_tag, split_reference
from preheat.schema.words import fold

Values = dict[Steps, Any]  # one row to write


@dataclass
class _Item:
    """An item of a path, and the cells of its keys."""

    placed: Placed
    facts: Record = field(default_factory=dict)


def read_runs(reading: Reading, rows: Iterable[Record], typical_rows: Iterable[Record]) -> list[Any]:
    tags = {plain_tag(tag) for tag in reading.data.get("components") or ()}
    runs = _grouped(reading, rows)
    typicals = _typicals(reading, typical_rows, tags)
    unused = dict(typicals)
    found = []
    for index, (first, *others) in enumerate(runs):
        run: dict[str, Any] = {}
        reading.mark(("runs", index, "path"), first[FROM.path].cell)
        own = {steps: each for steps, each in first.items() if steps[0] in keys_of(Run)}
        for steps, placed in own.items():
            reading.put(run, ("runs", index), steps, placed)
        rest = {steps: each for steps, each in first.items() if steps not in own}
        between = [item for row in (rest, *others) for item in _items(reading, row, tags)]
        items = _end(reading, first[FROM.path], tags)
        for item in between:
            name = item.placed.value
            name = fold(name) if isinstance(name, str) and plain_tag(name) not in tags else ""
            unused.pop(name, None)
            items += typicals.get(name, [item])
            if len(items) + len(reading.lines) > VALUES * 2:
                reading.say(item.placed.cell, f"The piping passes the limit of {VALUES:,} values here.")
        ends = [row[TO.path] for row in (first, *others) if _value(row, TO.path)]
        if len(ends) != 1:
            cell = ends[-1].cell if ends else first.get(TO.path, first[FROM.path]).cell
            reading.say(cell, "A run takes one From and one To.")
        items += [item for end in ends for item in _end(reading, end, tags)]
        run["path"] = [_built(reading, item, ("runs", index, "path", at)) for at, item in enumerate(items)]
        found.append(run)
        reading.listing[first[FROM.path].cell - 1] += f", To: {ends[0].value}" if ends else ""
    for items in unused.values():
        message = (
            "No run uses these fittings. On the tab Piping, write their name under Through for each bank."
        )
        if items:
            reading.say(items[0].placed.cell, message)
    return found


def _value(row: Record, steps: Steps) -> Any:
    return row[steps].value if steps in row else None


def _grouped(reading: Reading, rows: Iterable[Record]) -> list[list[Record]]:
    runs: list[list[Record]] = []
    for row in rows:
        filled = [each for steps, each in row.items() if each.value is not None and steps != RUN.path]
        number = _value(row, RUN.path)
        if _value(row, FROM.path):
            runs.append([row])
        elif runs and number in (None, _value(runs[-1][0], RUN.path)):
            runs[-1].append(row)
        elif filled:
            reading.say(filled[0].cell, "This row has no From, and is not under the first row of its run.")
    return runs


def _typicals(reading: Reading, rows: Iterable[Record], tags: Collection[str]) -> dict[str, list[_Item]]:
    typicals: dict[str, list[_Item]] = {}
    name = None
    for row in rows:
        name = _value(row, NAME.path) or name
        items = _items(reading, row, tags)
        if name and not fitting_type(name):
            typicals.setdefault(fold(name), []).extend(items)
        elif items:
            reading.say(
                items[0].placed.cell, f"These need a name under Typical, such as '{TYPICAL_NAMES[0]}'."
            )
    for items in typicals.values():
        items[:] = [each for each in items if each.placed.value != "none"]
    return {name: items for name, items in typicals.items() if items}


def _end(reading: Reading, placed: Placed, tags: Collection[str]) -> list[_Item]:
    text = placed.value
    try:
        value = flow_value(text) if text[0] in "[{" and not _is_tag(text, tags) else text
    except ValueError as error:
        reading.say(placed.cell, str(error))
        return []
    return [_Item(Placed(value, placed.cell))]


def _is_tag(text: str, tags: Collection[str]) -> bool:
    return plain_tag(text) in tags or split_reference(plain_tag(text))[0] in tags


def _items(reading: Reading, row: Record, tags: Collection[str]) -> list[_Item]:
    filled = {steps: each for steps, each in row.items() if each.value is not None and steps[0][0] != "#"}
    marker = {steps: each for steps, each in filled.items() if steps[0] in keys_of(Marker)}
    facts = {
        steps: each for steps, each in filled.items() if steps[0] in keys_of(Fitting) and steps != ("type",)
    }
    for steps in sorted(filled.keys() - marker.keys() - facts.keys()):
        reading.say(filled[steps].cell, "This is a fact of the whole run. Move it to the row that has From.")
    items = [_Item(Placed({}, next(iter(marker.values())).cell), marker)] if marker else []
    items += [_Item(row[POINT.path])] if _value(row, POINT.path) else []
    names = _value(row, THROUGH.path) or []
    if isinstance(names, str):
        try:
            names = [names] if _is_tag(names, tags) else items_in(names)
        except ValueError as error:
            reading.say(row[THROUGH.path].cell, str(error))
            return items
    elif isinstance(names, dict):
        names = [names]
    if facts and (len(names) != 1 or not isinstance(names[0], str)):
        first = next(iter(facts.values()))
        reading.say(
            first.cell, f"{quoted(str(first.value))} needs just one fitting under Through, in its row."
        )
    elif facts:
        return [*items, _Item(Placed({"type": names[0]}, row[THROUGH.path].cell), facts)]
    return items + [_Item(Placed(name, row[THROUGH.path].cell)) for name in names]


def _built(reading: Reading, item: _Item, at: tuple[str | int, ...]) -> Any:
    reading.mark(at, item.placed.cell)
    value = dict(item.placed.value) if item.facts else item.placed.value
    for steps, placed in item.facts.items():
        reading.put(value, at, steps, placed)
    return value


def piping_rows(
    runs: list[Values], tags: Collection[str], banks: Collection[str]
) -> tuple[list[Values], list[Values]]:
    """Write the rows of Piping and of Typical bank. Each run is given by the paths of its keys."""
    paths = [list(run["path",]) for run in runs]
    typical = []
    for name, step in zip(TYPICAL_NAMES, (-1, 1), strict=True):
        at_banks = [path for path in paths if isinstance(end := path[::step][0], str) and _is_tag(end, banks)]
        shared = _shared([path[::step][1:-1] for path in at_banks], tags)[::step]
        if shared and fold(name) not in map(fold, tags):
            for path in at_banks:
                path[slice(1, 1 + len(shared)) if step > 0 else slice(-1 - len(shared), -1)] = [name]
        else:
            shared = []
        typical += [{NAME.path: name} | row for row in [*_rows(shared, tags)] or [{}]]
    rows = []
    for number, (run, (start, *between, end)) in enumerate(zip(runs, paths, strict=True), 1):
        below = list(_rows(between, tags))
        first = below.pop(0) if below and list(below[0]) == [THROUGH.path] else {}
        first |= {FROM.path: _written(start), TO.path: _written(end)}
        first |= {steps: value for steps, value in run.items() if steps != ("path",)}
        rows += [{RUN.path: str(number)} | row for row in (first, *below)]
    return rows, typical


def _shared(paths: list[list[Any]], tags: Collection[str]) -> list[Any]:
    """Find the untagged fittings that two or more paths all start with."""
    shared = []
    for item, *others in zip(*paths, strict=False) if len(paths) > 1 else ():
        if any(other != item for other in others):
            break
        is_name = isinstance(item, str) and not _is_tag(item, tags) and item not in TYPICAL_NAMES
        if not is_name and not (isinstance(item, dict) and "type" in item and "tag" not in item):
            break
        shared.append(item)
    return shared


def _written(item: Any) -> str:
    return item if isinstance(item, str) else in_line(item)


def _rows(items: list[Any], tags: Collection[str]) -> Iterator[Values]:
    row: Values = {}
    filled = -1  # how far along the row: 0 after a marker, 1 a point, 2 names and 3 where nothing can follow
    for item in items:
        values: Values
        if isinstance(item, list):
            place, values = 1, {POINT.path: item}
        elif isinstance(item, dict) and "type" not in item:
            place, values = 0, {(name,): value for name, value in item.items()}
        elif isinstance(item, dict) and len(item) > 1:
            facts = {(name,): value for name, value in item.items() if name != "type"}
            place, values = 3, {THROUGH.path: item["type"], **facts}
        elif isinstance(item, dict) or set(item) & set(",;\n→{["):
            place, values = 3, {THROUGH.path: item if _is_tag(str(item), tags) else in_line([item])}
        else:
            place, values = 2, {THROUGH.path: item}
        if place == filled == 2 and not _is_tag(joined := f"{row[THROUGH.path]}, {item}", tags):
            row[THROUGH.path] = joined
            continue
        if min(place, 2) <= filled:
            yield row
            row = {}
        row, filled = row | values, place
    if row:
        yield row
