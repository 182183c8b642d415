"""Say what each key of a design is called and what it takes, for forms, data sheets and comments.

All is read from the models and `descriptions.yaml`, so a new key appears by itself.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from preheat.schema import units
from preheat.schema.components import MODEL_OF_TYPE
from preheat.schema.design import Design
from preheat.schema.fields import Reader
from preheat.schema.files.errors import listed
from preheat.schema.fittings import Fitting
from preheat.schema.json_schema import descriptions
from preheat.schema.part_names import fitting_type
from preheat.schema.part_types import PART_TYPES
from preheat.schema.section import Section
from preheat.schema.tube import TUBE_SIZES
from preheat.schema.units import Dimension

# A `choice` is from a closed list and a `word` from an open one. A `place` is a point or a word. `entries`
# are named by the user, as components are, and a `path` is a run's.
Kind = Literal[
    "text", "flag", "choice", "word", "count", "quantity", "size", "point", "place",
    "section", "entries", "path",
]  # fmt: skip

_KIND_OF_TITLE: dict[str, Kind] = {
    "yes or no": "flag", "one of": "choice", "word": "word", "count": "count", "pipe size": "size",
    "[x, y]": "point", "[x, y, z]": "point", "[x, y] or a word": "place",
}  # fmt: skip
# Where a key's own words will not do: by `Model.key`, or by the key alone.
_LABELS = {
    "eta0": "Optical efficiency eta0", "sheet_box": "Place on the sheet",
    "a1": "Loss coefficient a1", "a2": "Loss coefficient a2", "at": "Position", "cv": "Cv", "ph": "pH",
    "area_cost": "Cost per area", "coordinates": "Unit of coordinates",
    "design_low": "Winter design temperature",
    "incidence_modifier_b0": "Incidence modifier b0", "lcc_savings": "Life-cycle cost savings",
    "max_per_bank": "Most collectors per bank", "max_pressure": "Pressure rating",
    "max_temperature": "Temperature rating", "normally": "Normal position", "system": "System type",
    "Array.bank_size": "Collectors per bank", "Collector.absorber": "Absorber material",
    "Collector.intercept": "Efficiency intercept", "Collector.slope": "Efficiency slope",
    "Design.defaults": "Fitting defaults", "Design.load": "Hot water load", "Design.runs": "Piping",
    "ExchangerPressureDrop.cold": "Cold side", "ExchangerPressureDrop.hot": "Hot side",
    "ExpansionTank.bladder": "Bladder material", "Fluid.water": "Mixing water", "Glazing.sheets": "Layers",
    "Load.building": "Building type", "Load.count": "Occupants or units", "PipeInsulation.value": "R-value",
    "PipeSpec.type": "Tube type", "Site.freezes": "Freezing weather", "Site.water": "Supply water",
    "Site.weather": "Weather file", "StorageTank.bottom": "Fittings at the bottom",
    "StorageTank.top": "Fittings at the top", "Support.hardware": "Fastener material",
    "Bank.collectors": "Number of collectors", "Bank.sensor": "Collector sensor",
}  # fmt: skip
_OWNERS = {
    "load": "",
    "feasibility": "the feasibility study's",
    "economics": "",
    "controls": "the controller's",
}
_AS_ONE_WORD = ("R-value", "Cv", "pH")
_FIELD = re.compile(r"([a-z_]+(?:\.[^()]+?)?)(?: \((.*)\))?")


@dataclass(frozen=True)
class Key:
    """One key of a section. `kind` is that of a single value, and `depth` the number of lists around it."""

    name: str
    label: str
    hint: str
    kind: Kind = "text"
    choices: tuple[str, ...] = ()
    dimension: Dimension | None = None
    example: str = ""
    depth: int = 0
    length: int | None = None  # of a list that always has so many items, such as the twelve months
    section: type[Section] | None = None  # what holds the keys of a `section`

    def unit(self, system: units.Units) -> str:
        """Give the unit in which a form should ask for it."""
        return self.dimension.unit(system) if self.dimension else ""


@cache
def keys_of(model: type[Section]) -> dict[str, Key]:
    """List the keys of a section, in the model's order.

    >>> volume = keys_of(MODEL_OF_TYPE["storage-tank"])["volume"]
    >>> volume.label, volume.kind, volume.unit("ip")
    ('Volume', 'quantity', 'gal')
    """
    names = [base.__name__ for base in model.__mro__]
    keys = {}
    for attribute, field in model.model_fields.items():
        name = field.alias or attribute
        labels = (_LABELS.get(each) for each in (*(f"{base}.{name}" for base in names), name))
        hints = (descriptions().get(base, {}).get(name) for base in names)
        label = next(filter(None, labels), name.replace("_", " ").capitalize())
        hint = next(filter(None, hints), "").replace("`", "'")
        keys[name] = _typed(Key(name, label, hint), field.annotation, field.metadata)
    if types := tuple(name for name, each in MODEL_OF_TYPE.items() if each is model):
        keys["type"] = replace(keys["type"], kind="choice", choices=types)
    return keys


def _typed(key: Key, annotation: Any, marks: Iterable[Any] = ()) -> Key:
    origin, held, marks = get_origin(annotation), get_args(annotation), list(marks)
    if origin is Annotated:
        return _typed(key, held[0], [*marks, *held[1:]])
    if reader := next((mark for mark in marks if isinstance(mark, Reader)), None):
        return _read_by(key, reader.json_schema)
    if origin in (Union, UnionType):
        forms = [each for each in held if each is not NoneType]
        return (
            replace(key, kind="path")
            if key.name == "path" and len(forms) > 1
            else _typed(key, forms[0], marks)
        )
    if origin is tuple:
        bounds = [each for mark in marks for each in getattr(mark, "metadata", [mark])]
        least, most = (
            {getattr(each, end, 0) for each in bounds} - {0} for end in ("min_length", "max_length")
        )
        length = len(held) if held[-1] is not ... else min(least & most, default=None)
        return _typed(replace(key, depth=key.depth + 1, length=key.length if key.depth else length), held[0])
    if origin is dict:
        return replace(key, kind="entries")
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return replace(key, kind="section", section=annotation)
    return replace(key, kind="count" if annotation is int else "text")


def _read_by(key: Key, schema: dict[str, Any]) -> Key:
    title, examples = schema.get("title", ""), tuple(schema.get("examples", ()))
    kind = _KIND_OF_TITLE.get(title, "text")
    alike = [each for each in vars(units).values() if isinstance(each, Dimension) and each.name == title]
    if kind == "text" and alike:
        dimension = next((each for each in alike if each.example in examples), alike[0])
        return replace(key, kind="quantity", dimension=dimension, example=(*examples, dimension.example)[0])
    if kind == "size":
        return replace(
            key, kind=kind, choices=tuple(each.show("ip") for each in TUBE_SIZES), example="1-1/4 in"
        )
    choices = (
        ("yes", "no") if kind == "flag" else tuple(schema.get("enum", examples if kind == "word" else ()))
    )
    return replace(key, kind=kind, choices=choices, example=title.strip("[]") if kind == "point" else "")


def keys_along(steps: Iterable[str | int], design: Design | None = None) -> list[Key]:
    """Find the key at each step of a path, without its tags and list positions. It stops at an unknown step.

    `design` tells the type of a component. Without it, the first type that has the key is taken.
    """
    names = [step for step in steps if isinstance(step, str)]
    models: list[type[Section]] = [Design]
    found = []
    while names:
        name = names.pop(0)
        key = next((keys_of(model)[name] for model in models if name in keys_of(model)), None)
        if key is None:
            break
        found.append(key)
        models = [key.section] if key.section else [Fitting]
        if key.kind == "entries" and names:
            entry = ((design and design.components) or {}).get(names.pop(0))
            if name == "components":
                models = [type(entry)] if entry else [*MODEL_OF_TYPE.values(), Fitting]
    return found


def field_words(field: str, design: Design | None = None) -> str:
    """Word a field that a finding asks for, to stand inside a sentence. Other text is returned as it is.

    >>> field_words("components.T-1.volume"), field_words("collector.glazing.material")
    ('the volume of T-1', "the collector's glazing material")
    >>> field_words("defaults.relief-valve.discharge (or on each fitting)")
    'the discharge of each pressure relief valve'
    """
    found = _FIELD.fullmatch(field)
    if not found:
        return field
    first, *rest = re.split(r"\.(?=[^\d])|(?<=[a-z_])\.", found[1])
    keys = keys_along([first, *rest], design)
    if not keys:
        return field
    if keys[0].kind in ("entries", "section") and not rest and (found[2] or "").startswith("the "):
        return found[2]
    is_entry = keys[0].kind == "entries" and bool(rest)
    words = [*(_in_sentence(key.label) for key in keys[1:]), *rest[is_entry + len(keys) - 1 :]]
    what = " ".join(words).replace("_", " ")
    if is_entry:
        kind = fitting_type(rest[0]) if first == "defaults" else None
        whose = f"each {PART_TYPES[kind].name}" if kind else rest[0]
        named = f"the {what} of {whose}" if what else whose
    else:
        section = f"the {_in_sentence(keys[0].label)}"
        owner = _OWNERS.get(first, f"{section}'s") or "the"
        named = f"{owner} {what}" if what else section
    aside = re.sub(r"[a-z_]+(?:\.[a-z_]+)+", lambda other: field_words(other[0], design), found[2] or "")
    return f"{named} ({aside})" if aside and not aside.startswith("or on each") else named


def fields_words(fields: Iterable[str], design: Design | None = None) -> str:
    """Word several fields as one list.

    >>> fields_words(["site.latitude", "load.daily_volume"])
    "the site's latitude and the daily volume"
    """
    return listed(dict.fromkeys(field_words(field, design) for field in fields), "and")


def _in_sentence(label: str) -> str:
    return label if label in _AS_ONE_WORD else label[:1].lower() + label[1:]
