import re

import pytest

from preheat.schema import units
from preheat.schema.files.reader import parse_design
from preheat.schema.json_schema import json_schema
from preheat.schema.quantities import parse_quantity
from tests.support import ROOT
from tools.format_reference import PAGE, format_reference

TEXT = format_reference()


def test_the_page_is_current():
    advice = "Run python -m tools.format_reference"
    assert (ROOT / PAGE).read_text(encoding="utf-8") == TEXT, advice


def test_every_key_is_on_the_page():
    keys = {key for each in json_schema()["$defs"].values() for key in each.get("properties", ())}
    assert {key for key in keys if f"`{key}`" not in TEXT} == set()


@pytest.mark.parametrize("example", re.findall(r"```yaml\n(.*?)```", TEXT, re.DOTALL))
def test_the_examples_can_be_read(example):
    design = parse_design(example)
    assert design.components or design.defaults


def test_the_quantities_shown_can_be_read():
    dimensions = {each.name: each for each in vars(units).values() if isinstance(each, units.Dimension)}
    table = TEXT.split("| kind | examples |\n|---|---|\n")[1].split("\n\n")[0]
    for kind, examples in re.findall(r"\| (.*) \| (.*) \|", table):
        assert all(parse_quantity(text, dimensions[kind]) != 0 for text in re.findall("`(.*?)`", examples))
