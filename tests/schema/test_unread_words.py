"""No rule takes a word that was not understood for a fact."""

import re

import pytest

import preheat
from preheat.schema.files.reader import parse_design
from tests.support import edited, edited_text

TEXT = edited_text(name="single-bank")
# A key, the fixture's word for it, and other words that between them give every verdict.
KEYS = [
    ("type", "propylene-glycol", "water ethylene-glycol"),
    ("water", "distilled", "tap"),
    ("type", "flat-plate", "unglazed"),
    ("manifold", "internal", "external"),
    ("absorber", "copper", "steel"),
    ("coating", "black-chrome", "black-paint"),
    ("material", "low-iron-tempered-glass", "acrylic"),
    ("insulation", "polyisocyanurate", "mineral-wool"),
    ("material", "aluminum", "steel"),
    ("hardware", "stainless-steel", "steel"),
    ("material", "copper", "steel"),
    ("material", "bronze", "cast-iron"),
    ("solder", "Sn95", "sn50"),
    ("operation", "manual", "automatic"),
    ("style", "spring", "swing"),
    ("discharge", "captured", "roof floor-drain"),
    ("sensor", "top-manifold", "outlet-pipe"),
    ("style", "bladder", "plain"),
    ("bladder", "epdm", "butyl"),
    ("lining", "glass", "none"),
    ("location", "indoor", "outdoor underground"),
    ("sensor_conduit", "metal", "pvc none"),
]


def statuses(text):
    return {(each.rule, each.subject): each.status for each in preheat.check(parse_design(text)).results}


@pytest.mark.slow
@pytest.mark.parametrize(("key", "word", "others"), KEYS)
def test_a_rule_that_the_word_decides_asks_about_it(key, word, others):
    def having(new):
        text, count = re.subn(rf"\b{key}: {word}\b", f"{key}: {new}", TEXT, flags=re.IGNORECASE)
        assert count
        return statuses(text)

    known = [having(each) for each in (word, *others.split())]
    wrong = {}
    for result, status in having("zorbite").items():
        possible = {each.get(result, "not-applicable") for each in known}
        undecided = possible & {"fail", "warn"} and len(possible) > 1
        if status != "needs-info" and (undecided or status not in possible):
            wrong[result] = status
    assert wrong == {}


def finding(design, rule, **options):
    return next(each for each in preheat.check(design, **options).results if each.rule == rule)


@pytest.mark.parametrize(
    ("old", "new", "rule", "message", "fix"),
    [
        ("lining: glass", "lining: Duraglaze", "storage-construction", "'Duraglaze'", "epoxy, glass, cement"),
        (
            "absorber: copper",
            "absorber: coper",
            "collector-construction",
            "'coper'",
            "Did you mean 'copper'?",
        ),
        ("food_grade: true", "food_grade: mostly", "fluid-type", "'mostly'", "yes or no"),
        ("propylene-glycol", "Dowfrost", "fluid-type", "but 'Dowfrost' means 'yes'", "Correct"),
        ("max_pressure: ", "max_pressure: once ", "collector-ratings", "is 'once ", "figure and its unit"),
        ("azimuth: 0", "azimuth: 180", "array-azimuth", "compass bearing", "due south"),
    ],
)
def test_the_question_quotes_the_word_and_offers_the_choices(old, new, rule, message, fix):
    result = finding(edited((old, new), name="single-bank"), rule)
    assert result.status == "needs-info"
    assert message in result.message
    assert fix in result.fix


def test_due_north_fails_north_of_the_equator():
    design = edited(("azimuth: 0", "azimuth: due north"), name="single-bank")
    assert finding(design, "array-azimuth").status == "fail"


@pytest.mark.parametrize(
    ("lining", "limit", "status"),
    [
        ("Duraglaze", "one_of: duraglaze", "pass"),
        ("Duraglaze", "none_of: duraglaze", "fail"),
        ("Duraglaze", "none_of: epoxy", "needs-info"),
        ("Hydrastone", "one_of: hydrastone", "pass"),
        ("Hydrastone", "none_of: hydrastone", "fail"),
    ],
)
def test_a_pack_may_name_a_word_of_its_own(tmp_path, lining, limit, status):
    pack = tmp_path / "ours.yaml"
    rule = f"id: ours, title: Lining, level: required, for_each: storage-tank, measure: tank_lining, {limit}"
    pack.write_text(f"name: ours\nrules:\n- {{{rule}}}\n")
    design = edited(("lining: glass", f"lining: {lining}"), name="single-bank")
    assert finding(design, "ours", rules=[pack]).status == status
