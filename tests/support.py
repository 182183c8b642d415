"""Ways for tests to make designs: the fixtures, and edited copies of them."""

from pathlib import Path

import yaml

from preheat.schema.files.document import parse_document
from preheat.schema.files.reader import load_design, parse_design

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "fixtures"


def fixture_path(name="barracks"):
    return next(FIXTURES.glob(f"{name}.*"))


def fixture(name="barracks"):
    return load_design(fixture_path(name))


def fixture_data(name="barracks", text=None):
    """A fixture, or edited text of it, as plain dicts, lists and strings for a test to change."""
    return parse_document(text or edited_text(name=name), f"{name}.yaml").data


def design_from(data):
    return parse_design(
        yaml.dump(data, Dumper=getattr(yaml, "CSafeDumper", yaml.SafeDumper), sort_keys=False)
    )


def edited_text(*changes, name="barracks"):
    """A fixture's text after each (old, new) change. Every `old` must occur, and all of its places change."""
    text = fixture_path(name).read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text, f"{name} has no {old!r}"
        text = text.replace(old, new)
    return text


def parse_fixture_text(text, name="barracks"):
    return parse_design(text, str(fixture_path(name)))


def edited(*changes, name="barracks"):
    return parse_fixture_text(edited_text(*changes, name=name), name)
