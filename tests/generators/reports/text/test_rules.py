import pytest

from preheat.checker.measure import MEASURES
from preheat.checker.rulebook import load_rulebook
from preheat.generators.reports.text import rules
from preheat.generators.reports.text.terminal import Terminal
from preheat.schema.files.errors import InputError
from tests.support import FIXTURES

PIPE = Terminal()
RULEBOOK = load_rulebook(["practice"])


def test_the_list_has_every_rule():
    shown = rules.rules_text(RULEBOOK, PIPE)
    assert all(f"\n  {each.rule.id} " in shown for each in RULEBOOK.rules)
    assert shown.isascii()


def test_a_rule_is_explained_with_its_limits():
    shown = rules.rule_text(RULEBOOK, "Storage_Ratio", PIPE)
    assert "UFC 4-3.2" in shown
    assert "at least 1.5 gal/ft2 (61.1 L/m2) and at most 2 gal/ft2 (81.5 L/m2)" in shown
    assert "indoor; otherwise warns" in rules.rule_text(RULEBOOK, "storage-location", PIPE)
    assert "at least the spacing that avoids winter shade" in rules.rule_text(RULEBOOK, "row-spacing", PIPE)


def test_no_explanation_shows_a_placeholder():
    assert not [each for each in RULEBOOK.rules if "{{" in rules.rule_text(RULEBOOK, each.rule.id, PIPE)]


def test_a_tightened_limit_is_the_one_explained():
    rulebook = load_rulebook([FIXTURES / "packs/agency.yaml"])
    assert "at least 1.75 gal/ft2 and" in rules.rule_text(rulebook, "storage-ratio", PIPE)


def test_an_unknown_rule_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean 'storage-ratio'"):
        rules.rules_json(RULEBOOK, "storage-ration")


def test_json_has_the_promised_keys():
    (entry,) = rules.rules_json(RULEBOOK, "storage-ratio")
    assert list(entry.items())[:5] == [
        ("id", "storage-ratio"),
        ("pack", "ufc-3-440-01-2002"),
        ("paragraph", "4-3.2"),
        ("level", "required"),
        ("title", "Storage volume suits the collector area"),
    ]


def test_every_measure_is_listed_with_a_subject():
    shown = rules.measures_text(PIPE)
    assert all(f"\n  {name} " in shown for name in MEASURES)
    assert {each["name"] for each in rules.measures_json() if each["for_each"]} == set(MEASURES)
