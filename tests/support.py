"""Ways for tests to make designs: the fixtures, and edited copies of them."""

from pathlib import Path

import yaml

from preheat.schema.document import read_document
from preheat.schema.reader import load_design, parse_design

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "fixtures"


def fixture(name="barracks"):
    return load_design(FIXTURES / f"{name}.yaml")


def fixture_data(name="barracks"):
    """A fixture as plain dicts, lists and strings, for a test to change."""
    return read_document(FIXTURES / f"{name}.yaml").data


def design_from(data):
    return parse_design(
        yaml.dump(data, Dumper=getattr(yaml, "CSafeDumper", yaml.SafeDumper), sort_keys=False)
    )


def edited_text(*changes, name="barracks"):
    """A fixture's text after each (old, new) change. Every `old` must occur, and all of its places change."""
    text = (FIXTURES / f"{name}.yaml").read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text, f"{name}.yaml has no {old!r}"
        text = text.replace(old, new)
    return text


def edited(*changes, name="barracks"):
    return parse_design(edited_text(*changes, name=name), str(FIXTURES / f"{name}.yaml"))
