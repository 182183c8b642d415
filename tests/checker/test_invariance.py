"""Findings depend on what is built, not on how the file is written."""

import random
import re

import pytest

from preheat import check
from tests.support import design_from, edited_text, fixture_data, parse_fixture_text

DESIGNS = [
    "barracks",
    "centre-return",
    "direct-si",
    "no-coordinates",
    "failing/first-submittal",
    "failing/direct-return",
]
# Exact definitions: each inch-pound unit as (SI unit, factor, offset).
SI = {
    "gpm": ("L/s", 3.785411784 / 60, 0),
    "gal": ("L", 3.785411784, 0),
    "psi": ("kPa", 6.894757293168, 0),
    "lb/ft2": ("kg/m2", 4.882427636383, 0),
    "lb": ("kg", 0.45359237, 0),
    "ft2": ("m2", 0.09290304, 0),
    "ft": ("m", 0.3048, 0),
    "F-day": ("C-day", 5 / 9, 0),
    "F": ("C", 5 / 9, 32),
}
DN = {"3/4": 20, "1": 25, "1-1/4": 32, "1-1/2": 40, "2": 50, "2-1/2": 65}


def outcomes(design, named=True):
    results = check(design, units="ip").results
    rows = [(each.rule, each.subject if named else "", each.status, each.value) for each in results]
    rows.sort(key=lambda row: (*row[:3], round(row[3] or 0, 6)))
    return [row[:3] for row in rows], [row[3] or 0 for row in rows]


def assert_same(first, second):
    assert first[0] == second[0]
    assert first[1] == pytest.approx(second[1], rel=1e-5, abs=1e-7)


def in_si(value, key=""):
    if isinstance(value, dict):
        return {name: in_si(each, name) for name, each in value.items()}
    if isinstance(value, list):
        if key in ("at", "path", "outline", "corners", "access", "floor_drain", "control_panel", "chase"):
            return [
                f"{float(each) * 304.8:.9f}" if re.fullmatch(r"[-\d.]+", str(each)) else in_si(each, key)
                for each in value
            ]
        return [in_si(each, key) for each in value]
    if key.endswith("size"):
        return f"DN{DN[value.removesuffix(' in')]}"
    if not (match := re.fullmatch(rf"([-\d.]+) ({'|'.join(SI)})", value)):
        return value
    unit, factor, offset = SI[match[2]]
    return f"{(float(match[1]) - (0 if key.endswith('differential') else offset)) * factor:.9f} {unit}"


@pytest.mark.parametrize("name", ["barracks", "centre-return", "failing/first-submittal"])
def test_findings_do_not_change_with_units(name):
    metric = in_si(fixture_data(name)) | {"coordinates": "mm"}
    assert_same(outcomes(design_from(metric)), outcomes(design_from(fixture_data(name))))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", DESIGNS)
def test_findings_do_not_change_with_the_order_of_runs_and_components(name, seed):
    chance, data = random.Random(seed), fixture_data(name)
    expected = outcomes(design_from(data))
    chance.shuffle(data["runs"])
    data["components"] = dict(chance.sample(list(data["components"].items()), len(data["components"])))
    assert_same(outcomes(design_from(data)), expected)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", DESIGNS)
def test_findings_do_not_change_with_tags(name, seed):
    chance, text = random.Random(seed), edited_text(name=name)
    tags = list(fixture_data(name)["components"])
    odd = ["NO", "010", "3.10", "Pump A", "é", "x_1", *(f"Z{number}" for number in range(len(tags)))]
    new = dict(zip(tags, chance.sample(odd[: len(tags)], len(tags)), strict=True))
    renamed = re.sub(rf"(?<![\w-])({'|'.join(tags)})(?![\w-])", lambda match: new[match[1]], text)
    assert_same(outcomes(parse_fixture_text(renamed), False), outcomes(parse_fixture_text(text), False))
