"""docs/reference/file-format.md, from the design's JSON Schema.

Run `python -m tools.format_reference` at the project's root to rewrite the page.
"""

from collections.abc import Iterable
from importlib.resources import files
from pathlib import Path
from typing import Any

import jinja2

from preheat.schema import limits
from preheat.schema.components import MODEL_OF_TYPE
from preheat.schema.files.output import write_file
from preheat.schema.json_schema import descriptions, json_schema, models
from preheat.schema.part_types import PART_TYPES, PartType
from preheat.schema.tube import EN_1057, SIZES, TUBE_SIZES
from preheat.schema.vocabulary import PARTS, names_of
from preheat.schema.words import fold
from preheat.thermal.weather import SAMPLES

PAGE = Path("docs") / "reference" / "file-format.md"

_TEMPLATE = "format_reference.md.j2"
_NAMES_SHOWN = 7
Schema = dict[str, Any]


def format_reference() -> str:
    schema = json_schema()
    definitions = {"Design": schema, **schema["$defs"]}
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True
    )
    template = environment.from_string(files(__package__).joinpath(_TEMPLATE).read_text(encoding="utf-8"))
    return template.render(
        table=lambda model, defined_in=None, inherited=False: _table(
            definitions[defined_in or model], model, inherited
        ),
        about=lambda model: descriptions()[model]["about"],
        types=lambda model: _codes(name for name, each in MODEL_OF_TYPE.items() if each.__name__ == model),
        ports=lambda model: _codes(getattr(models()[model], "ports", ())),
        component_models=[*dict.fromkeys(each.__name__ for each in MODEL_OF_TYPE.values())],
        part_types=lambda fittings: _part_table(
            each for each in PART_TYPES.values() if each.is_fitting == fittings
        ),
        metric_sizes=", ".join(size.name for size in SIZES[EN_1057]),
        samples=_codes(f"sample:{name}" for name in SAMPLES),
        tubes=TUBE_SIZES,
        limits=limits,
    )


def _table(definition: Schema, model: str, inherited: bool) -> str:
    """List the keys that `model` has of its own or, for a component, beyond those that all have."""
    common = descriptions()["Component"]
    rows = [
        f"| `{key}` | {_kind(stated)} | {stated['description']} |"
        for key, stated in definition["properties"].items()
        if key in descriptions()[model] or (inherited and key not in common)
    ]
    return "\n".join(["| key | value | meaning |", "|---|---|---|", *rows])


def _part_table(parts: Iterable[PartType]) -> str:
    rows = [f"| `{part.id}` | {', '.join(_other_names(part))} |" for part in parts]
    return "\n".join(["| type | some of its other names |", "|---|---|", *rows])


def _other_names(part: PartType) -> list[str]:
    """List the first few, and of `other` one name for each thing that it stands for."""
    names = (facts.get("name", name) for name, facts in names_of(PARTS, part.id))
    distinct = {fold(name): name for name in names if fold(name) != fold(part.id) and name != "other fitting"}
    return list(distinct.values())[: None if part.id == "other" else _NAMES_SHOWN]


def _kind(stated: Schema) -> str:
    value = stated.get("anyOf", [stated])[0]
    title = value.get("title")
    if title == "one of":
        return "a type from the table" if {"tee", "union"} & set(value["enum"]) else _codes(value["enum"])
    if title == "word":
        return f"{_codes(value['examples'])}, or another"
    if title:
        return f"`{title}`" if title.endswith("]") else str(title).replace("[x, y]", "`[x, y]`")
    if value.get("type") != "array":
        return "section"
    item = value.get("items") or value["prefixItems"][0]
    fixed = value.get("minItems") if value.get("minItems") == value.get("maxItems") else None
    return f"{fixed} × {_kind(item)}" if fixed else f"list of {_kind(item)}" if "title" in item else "list"


def _codes(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


if __name__ == "__main__":
    print(write_file(PAGE, format_reference()))
