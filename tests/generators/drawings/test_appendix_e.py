import re
from collections import Counter
from functools import cache

import pytest

from preheat.generators.drawings.appendix_e import HEADINGS, coverage, items
from preheat.generators.drawings.drawing_set import lay_out
from preheat.model.facts import Facts
from preheat.network.piping import build_network
from preheat.rules.loading import UFC, built_in_pack
from tests.generators.drawings.reading import text_on, types_on
from tests.support import edited, fixture

DESIGNS = ("barracks", "direct-si", "ground-mount", "multi-column", "no-coordinates", "fort-huachuca")
OUTDOOR_TANK = ("location: indoor", "location: outdoor")


@cache
def drawn(name):
    """Each item's coverage, and each file's sheets."""
    facts = Facts(edited(OUTDOOR_TANK) if name == "outdoor-tank" else fixture(name))
    return coverage(facts.network), lay_out(facts).files


def covered(design, number, statuses=()):
    return next(each for each in coverage(build_network(design), statuses) if each.item.number == number)


def test_the_list_has_every_line_of_the_appendix_once():
    # Counted in the UFC: a(1) to a(4) have 6, 5, 3 and 7 parts, f(1) has 9 and f(3) has 4.
    numbers = [item.number for item in items()]
    assert Counter(number[:5] for number in numbers) == dict(zip(HEADINGS, (41, 9, 6, 3, 5, 17), strict=True))
    assert len(set(numbers)) == len(numbers)


def test_every_item_has_something_to_look_for_and_names_real_rules():
    assert [item.number for item in items() if not item.words and not item.symbols] == []
    assert {rule for item in items() for rule in item.rules} <= {
        each.rule.id for each in built_in_pack(UFC).rules
    }


@pytest.mark.slow
@pytest.mark.parametrize("name", [*DESIGNS, "outdoor-tank"])
def test_an_item_said_to_be_shown_is_on_its_sheet(name):
    cover, files = drawn(name)
    texts = {stem: text_on(sheets) for stem, sheets in files.items()}
    types = {stem: set(types_on(sheets).values()) for stem, sheets in files.items()}
    shown = [each.item for each in cover if each.status == "shown"]
    unwritten = [
        (item.number, words)
        for item in shown
        for words in item.words
        if not re.search(words, texts[item.sheet], re.IGNORECASE)
    ]
    undrawn = [
        (item.number, kind) for item in shown for kind in item.symbols if kind not in types[item.sheet]
    ]
    assert unwritten + undrawn == []


def test_every_item_is_shown_by_some_design():
    shown = {
        each.item for name in (*DESIGNS, "outdoor-tank") for each in drawn(name)[0] if each.status == "shown"
    }
    assert [item.number for item in items() if item not in shown] == []


def test_the_reference_design_lacks_only_its_wind_and_snow_loads():
    lacking = {each.item.number: each.reason for each in drawn("barracks")[0] if each.status == "incomplete"}
    assert lacking == {
        "E-2.f(3)(d)": "The design does not state array.support.wind_load, array.support.snow_load."
    }


def test_an_item_names_the_field_or_the_part_that_is_missing():
    assert (
        "components.T-1.empty_weight"
        in covered(edited(("    empty_weight: 2400 lb\n", "")), "E-2.f(1)(h)").reason
    )
    assert (
        covered(edited(("check-valve, drain", "drain")), "E-2.a(8)").reason
        == "The design shows no check valve."
    )


@pytest.mark.parametrize("status", ["fail", "warn", "needs-info"])
def test_an_item_is_not_shown_while_its_rule_finds_fault(status):
    results = [("bank-relief", "pass"), ("bank-relief", status)]
    assert covered(fixture(), "E-2.a(10)", results).status == "incomplete"
    assert covered(fixture(), "E-2.a(11)", results).status == "shown"


def test_only_a_stated_fact_excuses_an_item():
    assert covered(fixture("direct-si"), "E-2.a(3)(a)").status == "not-applicable"
    assert covered(fixture("ground-mount"), "E-2.c(4)").status == "not-applicable"
    assert covered(edited(("    location: indoor\n", "")), "E-2.f(1)(g)").status == "incomplete"
    assert all(each.status != "not-applicable" for each in coverage(build_network(fixture("brief"))))
