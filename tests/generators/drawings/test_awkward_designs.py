"""The elevation, equipment room, schedules and details stay legible on designs that strain them."""

import copy
import random

import pytest

from preheat.generators.drawings import details, elevation, equipment_room, schedules
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.materials import bill_of_materials
from preheat.generators.drawings.wording import paragraphs
from preheat.model.facts import Facts
from preheat.schema.files.errors import InputError
from tests.generators.drawings.inspection import package_faults
from tests.support import design_from, edited, fixture_data

pytestmark = pytest.mark.slow

STEPS = [
    (f"[10, {y}, 26]", f"[10, {near}, {z}]") for y, near, z in ((28, 15, 33), (48, 22, 40), (68, 29, 47))
]
LONG_TAGS = [
    ("T-1", "Solar storage tank number one east"),
    ("P-1", "W" * 30),
    ("B-4", "North_bank_of_collectors"),
]
TANK_FITTINGS = "[tp-relief-valve, pressure-gauge, thermometer"
AWKWARD = {
    "nearly flat": ([("tilt: 40", "tilt: 3")], [elevation, details]),
    "upright": ([("tilt: 40", "tilt: 90")], [elevation]),
    "stepped": (STEPS, [elevation]),
    "long tags": (LONG_TAGS, [elevation, equipment_room, details]),
    "tank outside the building": ([("[35, 80, 2]", "[35, 100, 2]")], [elevation, equipment_room]),
    "equipment in a heap": (
        [("[42, 80, 2]", "[46, 80, 2]"), ("[28, 80, 2]", "[35, 80, 2]")],
        [equipment_room],
    ),
    "crowded tank": ([(TANK_FITTINGS, f"{TANK_FITTINGS}, air-vent, drain, temperature-sensor")], [details]),
    "wordy": (
        [("lining: glass", f"lining: {'very long ' * 20}"), ("Generic", "Model " * 200)],
        [schedules, details],
    ),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_nothing_overlaps_or_leaves_the_border(name, tmp_path):
    changes, packages = AWKWARD[name]
    facts = Facts(edited(*changes))
    assert [fault for package in packages for fault in package_faults(package, facts, tmp_path)] == []


def paths_in(data, above=()):
    for key, value in data.items() if isinstance(data, dict) else ():
        yield (*above, key)
        yield from paths_in(value, (*above, key))


def without(data, paths):
    data = copy.deepcopy(data)
    for *parents, key in paths:
        section = data
        for parent in parents:
            section = section.get(parent, {})
        section.pop(key, None)
    return data


@pytest.mark.parametrize("name", ["barracks", "direct-si", "ground-mount"])
def test_a_design_with_fields_left_out_still_fits_its_sheets(name):
    data, chance = fixture_data(name), random.Random(name)
    paths = [path for path in paths_in(data) if path[-1] not in ("type", "coordinates") and len(path) > 1]
    drawn = 0
    for _ in range(14):
        left_out = chance.sample(paths, 10)
        try:
            facts = Facts(design_from(without(data, left_out)))
        except InputError:
            continue
        drawn += 1
        sheets = [
            sheet
            for each in (elevation, equipment_room, schedules, details)
            for sheet in each.sheets(Context(facts))
        ]
        assert all(sheet.paper.area.grown(3).holds(each.box) for sheet in sheets for each in sheet.placed), (
            left_out
        )
        assert "None" not in " ".join(
            [*paragraphs(facts, "notes"), *(each.specification for each in bill_of_materials(facts))]
        )
    assert drawn >= 3
