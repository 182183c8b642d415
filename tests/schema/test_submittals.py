"""Compliant submittals, in the words of several offices."""

import pytest

import preheat
from preheat.schema.files.reader import load_design
from preheat.schema.readings import words_read
from tests.support import FIXTURES

SUBMITTALS = sorted((FIXTURES / "submittals").glob("*.yaml"))
each_submittal = pytest.mark.parametrize("path", SUBMITTALS, ids=lambda path: path.stem)


@each_submittal
def test_every_word_is_understood(path):
    readings = words_read(load_design(path))
    assert len(readings) > 20
    assert [each.typed for each in readings if each.reading is None] == []


@pytest.mark.slow
@each_submittal
def test_no_rule_is_broken(path):
    assert [each.message for each in preheat.check(path).results if each.status == "fail"] == []
