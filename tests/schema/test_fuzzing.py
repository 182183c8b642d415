"""Damaged input gives a result or an InputError with a line, and never another exception.

The runs are seeded and short. Set PREHEAT_FUZZ=100 to make each a hundred times as long.
"""

import copy
import json
import math
import os
import random
import re
from contextlib import suppress

import pytest

from preheat.checker.engine import check
from preheat.schema import units
from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import load_design, parse_design
from preheat.schema.plausibility import implausible_values
from preheat.schema.quantities import parse_bearing, parse_quantity
from preheat.schema.tube import parse_tube_size
from tests.support import FIXTURES, fixture, fixture_data, fixture_path

pytestmark = pytest.mark.slow

LENGTHENING = int(os.environ.get("PREHEAT_FUZZ", "1"))
DESIGNS = ["barracks", "direct-si", "no-coordinates", "ground-mount", "fort-huachuca", "single-bank"]
DIMENSIONS = [each for each in vars(units).values() if isinstance(each, units.Dimension)]
NUMBERS = ["0", "-1", "1", "2", "0.001", "1e-11", "0.5", "90", "-90", "89.99", "400", "9999", "1e6", "9e11"]
SCRAPS = [
    *"[]{}:,-#&*!|>'\"%@`?/\\.$ \t\n\r°½²“”’−\xa0\x00\x85\u2028٣",
    *[": ", "- ", "&a ", "*a", "<<: ", "---\n", "\\u", "{{", "}}", "none", "TBD", "nan", "1e999", "1/0"],
    *["ft", "in", "gpm", "R-", "DN", "deg", "N", "per", "1,500", *NUMBERS],
]
ODD_VALUES = [
    None,
    "",
    "none",
    "TBD",
    "yes",
    "x",
    [],
    [[]],
    [None],
    {},
    {"type": None},
    [{"a": ["b"]}],
    "{{ x",
]
JARGON = re.compile("pydantic|Input should|function-|valid (tuple|dict|string|integer)|Traceback")


def seeds(number):
    return [random.Random(seed) for seed in range(number * LENGTHENING)]


def damaged(text, chance):
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(text) + 1)
        copied = text[chance.randrange(len(text) + 1) :][: chance.randint(1, 40)]
        insert = chance.choice(["", chance.choice(SCRAPS), chance.choice(SCRAPS), copied])
        text = text[:start] + insert + text[start + chance.choice([0, 0, 1, 3, 30]) :]
    return text


def slots(data):
    """Each value of a document, as its container and its key."""
    for key in data.keys() if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from slots(data[key])


def rearranged(data, chance):
    """A document that is still well formed, and that often still reads."""
    data = copy.deepcopy(data)
    for _ in range(chance.randint(1, 3)):
        places = list(slots(data))
        (container, key), (other, other_key) = chance.choice(places), chance.choice(places)
        value, move = container[key], chance.random()
        if isinstance(value, str) and re.search(r"^(R-|RSI-|-)?\d", value) and move < 0.8:
            container[key] = re.sub(r"-?[\d.]+", chance.choice(NUMBERS), value, count=1)
        elif move < 0.5:
            del container[key]
        elif move < 0.65 and isinstance(container, list):
            container.insert(chance.randrange(len(container)), copy.deepcopy(value))
        else:
            container[key] = copy.deepcopy(chance.choice([other[other_key], chance.choice(ODD_VALUES)]))
        if not data:
            break
    return data


def survives(attempt, text):
    """Whether `attempt` gave a result. If not, its errors must be fit to show."""
    try:
        attempt()
    except InputError as error:
        assert error.problems
        assert not JARGON.search(str(error)), text
        return False
    except Exception as error:
        error.add_note(text)
        raise
    return True


def judged(text, **options):
    report = check(parse_design(text), **options)
    json.dumps([finding.as_json() for finding in report.results], allow_nan=False)


def test_quantities():
    read = 0
    for chance in seeds(3000):
        dimension = chance.choice(DIMENSIONS)
        text = damaged(chance.choice([dimension.example, "8'-6 1/2\"", "40° 30' N", "DN32"]), chance)
        with suppress(ValueError):
            parse_tube_size(text)
        with suppress(ValueError):
            assert math.isfinite(parse_bearing(text, "north", "south"))
        with suppress(ValueError):
            assert math.isfinite(parse_quantity(text, dimension))
            read += 1
    assert read > 50


def test_damaged_files(tmp_path):
    path = tmp_path / "design.yaml"
    outcomes = set()
    for chance in seeds(250):
        text = damaged(fixture_path(chance.choice([*DESIGNS, "brief"])).read_text(encoding="utf-8"), chance)
        raw = text.encode(chance.choice(["utf-8", "utf-8", "cp1252", "utf-16"]), errors="replace")
        path.write_bytes(raw[: chance.choice([None, None, None, chance.randrange(len(raw))])])
        outcomes.add(survives(lambda: implausible_values(load_design(path)), text))
    assert outcomes == {True, False}


@pytest.mark.parametrize("name", DESIGNS)
def test_rearranged_designs_through_the_checker(name):
    data = fixture_data(name)
    texts = (json.dumps(rearranged(data, chance)) for chance in seeds(20))
    assert {survives(lambda text=text: judged(text), text) for text in texts} == {True, False}


@pytest.mark.parametrize(("option", "name"), [("rules", "packs/agency"), ("decisions", "decisions/barracks")])
def test_packs_and_decisions(option, name, tmp_path):
    design, path = fixture("single-bank"), tmp_path / "file.yaml"
    original, data = (FIXTURES / f"{name}.yaml").read_text(encoding="utf-8"), fixture_data(name)
    options = {option: [path] if option == "rules" else path}
    outcomes = set()
    for chance in seeds(30):
        text = damaged(original, chance) if chance.random() < 0.5 else json.dumps(rearranged(data, chance))
        path.write_text(text, encoding="utf-8")
        outcomes.add(survives(lambda: check(design, **options), text))
    assert outcomes == {True, False}
