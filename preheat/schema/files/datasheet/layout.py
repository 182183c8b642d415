"""Lay the design's keys out on tabs. A key that is not placed by name here still finds a place."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from preheat.schema import units
from preheat.schema.components import MODEL_OF_TYPE, Component
from preheat.schema.design import Design
from preheat.schema.fittings import Fitting, FittingProperties
from preheat.schema.labels import Key, keys_of
from preheat.schema.part_types import FITTING_TYPES
from preheat.schema.runs import Marker, Run
from preheat.schema.section import Section

Steps = tuple[str, ...]

READ_ME, LISTS = "Read me", "Lists"
FORM_HEADER = ("Item", "Value", "Unit", "What it means", "Key")
MONTHS = ("January", "February", "March", "April", "May", "June", "July", "August", "September", "October",
          "November", "December")  # fmt: skip
PERIODS = {12: MONTHS, 24: tuple(f"{hour} to {hour + 1} h" for hour in range(24))}

_FORMS = {
    "Project": ("project", "system", "coordinates"),
    "Site": ("site",),
    "Load": ("load", "feasibility", "economics"),
    "Collector": ("collector", "array", "fluid"),
    "Roof and room": ("roof", "equipment_room"),
    "Pipe and controls": ("pipe", "controls"),
}
_SCHEDULES = {
    "Banks": "bank",
    "Tanks": "storage-tank",
    "Heat exchangers": "heat-exchanger",
    "Pumps": "pump",
    "Expansion tanks": "expansion-tank",
    "Tees and ends": "tee",
}


@dataclass(frozen=True, eq=False)
class Field:
    """A row of a form or a column of a table. `path` leads to its key from the design, or from the row."""

    path: Steps
    key: Key
    label: str

    def unit(self, system: units.Units) -> str:
        """Give the unit of a bare number. A percentage has none, as 0.74 may be meant as 74 %."""
        if self.key.kind == "size":
            return "in" if system == "ip" else "mm"
        dimension = self.key.dimension
        if dimension is units.LENGTH and self.key.name in ("thickness", "collector_gap"):
            dimension = units.SHORT_LENGTH
        if dimension is None or self.key.depth > 1 or "%" in dimension.sizes:
            return ""
        return dimension.unit(system)


@dataclass(frozen=True, eq=False)
class Tab:
    """One tab. `path` is where its rows go in the design, and `types` are those of its components."""

    name: str
    kind: Literal["form", "list", "series", "components", "defaults", "piping", "typical"]
    about: str
    fields: tuple[Field, ...]
    path: Steps = ()
    types: tuple[str, ...] = ()

    @property
    def in_brief(self) -> bool:
        return self.kind in ("form", "list", "series")


def _own(label: str, hint: str, **facts: object) -> Field:
    """Make a column that is the data sheet's own, and no key of the design."""
    return Field((f"#{label}",), replace(Key(label.lower(), label, hint), **facts), label)  # type: ignore[arg-type]


TAG = _own("Tag", "As on the drawings, such as P-1.")
ORDER = _own("Order", "Optional: its place among all the equipment.", kind="count")
FITTING = _own("Fitting", "The type of fitting.", kind="word", choices=tuple(FITTING_TYPES))
RUN = _own("Run", "Optional: a number for each run.")
FROM = _own("From", "A tag, with its port if it has ports: P-1, T-1.bottom, B-1.top_right, HX-1.hot_out.")
TO = _own("To", "A tag, with its port if it has ports: S1, T-1.top, B-1.bottom_left, HX-1.hot_in.")
THROUGH = _own(
    "Through",
    "What the fluid passes, in order, with commas between: fittings, the tags of in-line equipment, "
    "or a name from the tab Typical bank. Go on in the rows below if need be.",
    kind="word",
    choices=tuple(FITTING_TYPES),
)
POINT = _own(
    "Passes point", "Optional: a bend, ahead of this row's fittings.", kind="point", example="x, y, z"
)
NAME = _own("Typical", "The name to write under Through on the tab Piping.")
TYPICAL_NAMES = ("typical inlet", "typical outlet")


def columns(model: type[Section], above: Steps = (), lead: str = "") -> Iterator[Field]:
    """List a model's keys as columns, with those of its sections spread out."""
    for name, key in keys_of(model).items():
        if key.section and not key.depth:
            yield from columns(key.section, (*above, name), f"{lead}{key.label}: ")
        else:
            yield Field((*above, name), key, lead + key.label)


def _merged(fields: Iterable[Field]) -> tuple[Field, ...]:
    """Give one column to a key that several models have. It keeps only what is true of all of them."""
    found: dict[Steps, Field] = {}
    for field in fields:
        first = found.setdefault(field.path, field)
        key = replace(
            first.key,
            choices=tuple(dict.fromkeys(first.key.choices + field.key.choices)),
            dimension=first.key.dimension if first.key.dimension is field.key.dimension else None,
            hint=first.key.hint if first.key.hint == field.key.hint else "",
        )
        found[field.path] = replace(first, key=key)
    return tuple(found.values())


def _rows(name: str, key: Key, above: Steps = (), lead: str = "") -> Iterator[Field]:
    """List a key as the rows of a form: a section is a heading, its values, and then its own sections."""
    is_heading = key.section is not None and not key.depth
    yield Field((*above, name), key, lead + key.label if is_heading else key.label)
    if key.section and is_heading:
        for inner in sorted(keys_of(key.section).values(), key=lambda each: is_section(each)):
            yield from _rows(inner.name, inner, (*above, name), f"{lead}{key.label}: ")


def is_section(key: Key) -> bool:
    return key.kind == "section" and not key.depth


def _is_series(field: Field) -> bool:
    return field.key.depth == 1 and field.key.length in PERIODS


def _schedule(name: str, types: list[str]) -> Tab:
    fields = _merged(
        each for model in dict.fromkeys(map(MODEL_OF_TYPE.get, types)) for each in columns(model or Component)
    )
    kind, *others = fields
    others.sort(key=lambda field: field.path[0] in keys_of(Component))
    about = "One row for each, with the tag that the tab Piping uses."
    return Tab(name, "components", about, (TAG, kind, *others, ORDER), ("components",), tuple(types))


def _schedules() -> Iterator[Tab]:
    left = dict(MODEL_OF_TYPE)
    for name, first in _SCHEDULES.items():
        alike = [kind for kind, model in left.items() if issubclass(model, MODEL_OF_TYPE[first])]
        left = {kind: model for kind, model in left.items() if kind not in alike}
        yield _schedule(name, list(dict.fromkeys([first, *alike])))
    yield _schedule("Other equipment", list(left))


def _piping() -> Iterator[Tab]:
    fitting = [each for each in columns(Fitting) if each.path != ("type",)]
    fitting.sort(key=lambda field: field.path not in (("tag",), ("normally",)))
    run = [each for each in columns(Run) if each.path != ("path",)]
    hints = {
        "size": "Of the run. On a later row: from there on.",
        "length": "Of the whole run. On a later row: a piece of pipe.",
        "elevation": "Optional: the pipe's height here.",
    }
    marker = [
        replace(each, key=replace(each.key, hint=hints.get(each.key.name, ""))) for each in columns(Marker)
    ]
    item = {field.path: field for field in (*marker, POINT, *fitting)}
    about = (
        "A run is a row with From and To, as in: From P-1, To HX-1.hot_in, Through check valve, ball valve. "
        "A fitting with facts of its own takes a row below."
    )
    both = {each.path for each in run} & {each.path for each in fitting}
    shared = (
        replace(each, key=replace(each.key, hint="Of the run. On a later row: of its fitting."))
        for each in fitting
        if each.path in both
    )
    own = [each for each in item.values() if each.path not in both]
    fields = (RUN, FROM, TO, THROUGH, *own, *shared, *(each for each in run if each.path not in item))
    yield Tab("Piping", "piping", about, fields, ("runs",))
    about = (
        "The fittings of every bank, given once. On the tab Piping, write the name under Through for each."
    )
    through = replace(THROUGH, key=replace(THROUGH.key, hint="Fittings in flow order, with commas between."))
    typical = [each for each in item.values() if each not in (POINT, *marker) and each.path != ("tag",)]
    yield Tab("Typical bank", "typical", about, (NAME, through, *typical))
    about = "What every fitting of a type has, unless its own row on the tab Piping says otherwise."
    yield Tab("Fitting defaults", "defaults", about, (FITTING, *columns(FittingProperties)), ("defaults",))


@cache
def tabs() -> tuple[Tab, ...]:
    """List every tab, in the order of the workbook."""
    top = keys_of(Design)
    placed = {
        "format",
        "components",
        "runs",
        "defaults",
        *(name for names in _FORMS.values() for name in names),
    }
    forms = _FORMS | {
        "Project": (*_FORMS["Project"], *(name for name in top if name not in placed), "format")
    }
    rows = {tab: [row for name in names for row in _rows(name, top[name])] for tab, names in forms.items()}
    every = [row for each in rows.values() for row in each]
    series = [row for row in every if _is_series(row)]
    found = []
    for name, fields in rows.items():
        fields.sort(key=lambda row: len(row.path) > 1 or is_section(row.key))  # lone keys before any heading
        about = "Leave blank what is not known."
        found.append(Tab(name, "form", about, tuple(row for row in fields if row not in series)))
    found += [*_schedules(), *_piping()]
    for row in every:
        if row.key.section and row.key.depth:
            found.append(
                Tab(
                    list_name(row),
                    "list",
                    f"One row for each. {row.key.hint}",
                    tuple(columns(row.key.section)),
                    row.path,
                )
            )
    for name, period, length in (("Monthly", "Month", 12), ("Hourly", "Hour", 24)):
        fields = [
            _own(period, ""),
            *(replace(row, key=replace(row.key, depth=0)) for row in series if row.key.length == length),
        ]
        found.append(Tab(name, "series", "Optional. Fill in a whole column, or none of it.", tuple(fields)))
    return tuple(found)


def list_name(field: Field) -> str:
    """Name the tab that holds a list of sections, such as `Roof obstructions`."""
    return " ".join(field.path).replace("_", " ").capitalize()[:31]
