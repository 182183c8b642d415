import json

import pytest
import yaml
from jsonschema import Draft202012Validator

from preheat.schema.json_schema import descriptions, json_schema, models
from tests.support import FIXTURES, edited_text

SCHEMA = json.loads(json.dumps(json_schema()))
VALIDATOR = Draft202012Validator(SCHEMA)


@pytest.mark.slow
def test_it_is_a_valid_schema():
    Draft202012Validator.check_schema(SCHEMA)


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("*.*")), ids=lambda path: path.name)
def test_it_accepts_the_fixtures(path):
    assert list(VALIDATOR.iter_errors(yaml.safe_load(path.read_text(encoding="utf-8")))) == []


@pytest.mark.parametrize(
    "change",
    [
        ("controls:", "control:"),
        ("width: 4 ft", "widht: 4 ft"),
        ("width: 4 ft", "width: 4"),
        ("format: 1", "format: 2"),
        ("type: pump", "type: pmup"),
        ("collectors: 7", "volume: 7 gal"),
        ("{size: 1 in}", "{sise: 1 in}"),
        ("air-vent: {", "air-vnt: {"),
        ("[drain, thermometer", "[drane, thermometer"),
        ("[7, 3, 26]", "[7, 3]"),
    ],
    ids=lambda change: change[1],
)
def test_it_rejects_unknown_keys_and_wrong_shapes(change):
    assert not VALIDATOR.is_valid(yaml.safe_load(edited_text(change)))


def test_every_field_is_described_and_every_description_has_a_field():
    for name, definition in {"Design": SCHEMA, **SCHEMA["$defs"]}.items():
        for key, stated in definition.get("properties", {}).items():
            assert stated["description"], f"Describe {name}.{key} in preheat/schema/descriptions.yaml."
    for name, told in descriptions().items():
        assert told.keys() - {"about"} <= models()[name].model_fields.keys()
