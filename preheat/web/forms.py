"""Describe the schema for the page's forms, and give a design's values in the shape that the forms expect."""

from typing import Any

from preheat import __version__
from preheat.generators.designs.standard import examples, standard_systems
from preheat.generators.reports.pages import LABELS
from preheat.schema.components import MODEL_OF_TYPE, Component, model_of
from preheat.schema.design import Design
from preheat.schema.files.edits import long_form
from preheat.schema.fittings import Fitting, FittingProperties
from preheat.schema.labels import Key, keys_of
from preheat.schema.part_names import fitting_type
from preheat.schema.part_types import PART_TYPES, PartType
from preheat.schema.runs import Marker
from preheat.schema.section import Section
from preheat.schema.tags import plain_tag
from preheat.schema.words import fold, is_none, is_placeholder
from preheat.thermal.weather import SAMPLE_PREFIX, SAMPLES
from preheat.thermal.weather.stations import STATION_PREFIX, stations

_HIDDEN = ("format", "sheet_box", "drawing", "drawing_page")  # the importer's own
_OF_SOME_FITTINGS = {name for part in PART_TYPES.values() for name in part.keys}


def catalogue() -> dict[str, Any]:
    """List the keys of every section, the types of part and system, the places and the examples."""
    models: dict[str, list[dict[str, Any]]] = {}

    def add(model: type[Section]) -> None:
        if model.__name__ not in models:
            keys = [key for key in keys_of(model).values() if key.name not in _HIDDEN]
            models[model.__name__] = [_key(key) for key in keys]
            for key in keys:
                if key.section:
                    add(key.section)

    roots: list[type[Section]] = [Design, Fitting, Marker, *MODEL_OF_TYPE.values()]
    for each in roots:
        add(each)
    places = {each.label: STATION_PREFIX + each.label for each in stations()}
    places |= {f"{_title(name)} (hourly weather)": SAMPLE_PREFIX + name for name in SAMPLES}
    return {
        "version": __version__,
        "models": models,
        "parts": {part.id: _part(part) for part in PART_TYPES.values()},
        "systems": standard_systems(),
        "places": places,
        "examples": [
            {"id": name, "title": title, "about": about} for name, (title, about) in examples().items()
        ],
        "states": LABELS,
    }


def _title(name: str) -> str:
    return name.replace("-", " ").title()


def _key(key: Key) -> dict[str, Any]:
    plain = ("name", "label", "hint", "kind", "choices", "example", "depth", "length")
    return {name: getattr(key, name) for name in plain} | {
        "units": {"ip": key.unit("ip"), "si": key.unit("si")},
        "model": key.section and key.section.__name__,
    }


def _part(part: PartType) -> dict[str, Any]:
    model = MODEL_OF_TYPE.get(part.id, Fitting)
    return {
        "name": part.name,
        "tag": part.tag,
        "place": part.place,
        "fitting": part.is_fitting,
        "model": model.__name__,
        "ports": getattr(model, "ports", ()),
        "without": sorted(_OF_SOME_FITTINGS - set(part.keys)) if part.is_fitting else [],
    }


def spelt_out(data: dict[str, Any]) -> dict[str, Any]:
    """Give a design's data with the schema's own keys, with no shorthand, and without its placeholders."""
    values: dict[str, Any] = _section(data, Design)
    written = values.get("components")
    components = {
        tag: _component(each) for tag, each in (written.items() if isinstance(written, dict) else ())
    }
    tags = set(map(plain_tag, components))
    defaults = values.get("defaults")
    values["components"] = components
    values["defaults"] = {
        name: _section(each or {}, FittingProperties)
        for name, each in (defaults.items() if isinstance(defaults, dict) else ())
    }
    runs = values.get("runs")
    values["runs"] = [run if isinstance(run, dict) else {} for run in runs] if isinstance(runs, list) else []
    for run in values["runs"]:
        path = run.get("path")
        run["path"] = [_item(item, tags) for item in path] if isinstance(path, list) else []
    return values


def _component(written: Any) -> dict[str, Any]:
    model = model_of(written) or Component
    values = _section(written, model)
    values = values if isinstance(values, dict) else {}
    kinds = [name for name, each in MODEL_OF_TYPE.items() if each is model]
    if values.get("type") not in kinds and kinds:
        values["type"] = _type_among(values.get("type"), model, kinds)
    return values


def _type_among(typed: Any, model: type[Component], kinds: list[str]) -> str:
    try:
        return model.model_validate({"type": typed}).type
    except ValueError:
        return kinds[0]


def _item(item: Any, tags: set[str]) -> Any:
    """Spell out an item of a path. A tag stays text, and a fitting gets its type."""
    if isinstance(item, str):
        return _section(item, Fitting) if plain_tag(item) not in tags and fitting_type(item) else item
    if isinstance(item, dict):
        return _section(item, Fitting if "type" in map(fold, item) else Marker)
    return item


def _section(written: Any, model: type[Section]) -> Any:
    written = long_form(written, model)
    if not isinstance(written, dict):
        return written
    keys, values = {fold(name): key for name, key in keys_of(model).items()}, {}
    for name, value in written.items():
        key = keys.get(fold(name))
        if key is None or value is None or is_placeholder(value):
            continue
        if key.section and key.depth and not is_none(value):
            value = [_section(each, key.section) for each in (value if isinstance(value, list) else [value])]
        elif key.section and not key.depth:
            value = _section(value, key.section)
        values[key.name] = value
    if model is Fitting and isinstance(values.get("type"), str):
        values["type"] = fitting_type(values["type"]) or "other"
    return values
