"""The design format as a JSON Schema, for editors and other programs.

It describes the usual spelling of keys and keywords. Preheat itself reads more, and checks units and tags.
"""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from preheat.schema.components import MODEL_OF_TYPE
from preheat.schema.design import SCHEMA_KEY, Design
from preheat.schema.files.document import parse_document
from preheat.schema.section import Section

_DESCRIPTIONS = "descriptions.yaml"
# What may stand in any value's place: a blank, a word for "not known yet", or `none`.
_UNSTATED = {"$ref": "#/$defs/Unstated"}
_UNSTATED_VALUES: list[Any] = [None, "none", "None", "TBD", "tbd", "unknown", "n/a", "?", []]


def json_schema() -> dict[str, Any]:
    """The schema (draft 2020-12) of a design or brief."""
    root = Design.model_json_schema(schema_generator=_Generator)
    definitions = root.pop("$defs")
    definitions.pop("Component", None)
    for name, definition in definitions.items():
        _describe(definition, models()[name])
    _describe(root, Design)
    root["properties"][SCHEMA_KEY] = {"description": "Where an editor finds this schema.", "type": "string"}
    definitions["Unstated"] = {"description": "Not known yet, or there is none.", "enum": _UNSTATED_VALUES}
    return {"$schema": _Generator.schema_dialect, **root, "title": "Preheat design", "$defs": definitions}


def models() -> dict[str, type[Section]]:
    """Every model of the design format, by its name in the schema."""
    return {model.__name__: model for model in _derived_from(Section) if model.__name__ in descriptions()}


@cache
def descriptions() -> dict[str, dict[str, str]]:
    """By model and then by key, what each means. The key `about` is the model's own."""
    text = files("preheat.schema").joinpath(_DESCRIPTIONS).read_text(encoding="utf-8")
    return dict(parse_document(text, _DESCRIPTIONS).data)


def _derived_from(model: type[Section]) -> Iterator[type[Section]]:
    for derived in model.__subclasses__():
        if derived.__module__.startswith("preheat.schema."):
            yield derived
            yield from _derived_from(derived)


def _describe(definition: dict[str, Any], model: type[Section]) -> None:
    told: dict[str, str] = {}
    for base in reversed(model.__mro__):
        told |= descriptions().get(base.__name__, {})
    definition["description"] = told["about"]
    properties = definition["properties"]
    if types := [name for name, each in MODEL_OF_TYPE.items() if each is model]:
        properties["type"]["enum"] = types
    for name, stated in properties.items():
        if name not in definition.get("required", ()):
            stated = {"anyOf": [stated, _UNSTATED]}
        properties[name] = {"description": told.get(name, ""), **stated}
    if model.shorthand:
        # Keywords about objects say nothing of a string, and `pattern` nothing of an object.
        definition["type"] = ["object", "string"]
        if names := properties[model.shorthand].get("enum"):
            definition["pattern"] = f"^({'|'.join(names)})$"


class _Generator(GenerateJsonSchema):
    """Leaves out what `_describe` says in its own way: defaults, null and the fields' titles."""

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def tagged_union_schema(self, schema: core_schema.TaggedUnionSchema) -> JsonSchemaValue:
        choices = [self.generate_inner(each) for tag, each in schema["choices"].items() if tag != "Unknown"]
        return {"anyOf": choices}

    def dict_schema(self, schema: core_schema.DictSchema) -> JsonSchemaValue:
        names = self.generate_inner(schema["keys_schema"]).get("enum")
        entries = {"type": "object", "additionalProperties": self.generate_inner(schema["values_schema"])}
        return entries | ({"propertyNames": {"enum": names}} if names else {})

    def sort(self, value: JsonSchemaValue, parent_key: str | None = None) -> JsonSchemaValue:
        return value
