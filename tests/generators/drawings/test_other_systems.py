"""The drawings and the review of each kind of system that the UFC does not select."""

import html
import re
from pathlib import Path

import pytest

from preheat import load_design
from preheat.drafting.shapes import Line
from preheat.generators.drawings import layers
from preheat.generators.drawings.materials import bill_of_materials
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.wording import paragraphs, read_table
from preheat.generators.drawings.wording.blanks import BLANKS, PARTS
from preheat.generators.reports.calculations import calculations
from preheat.generators.reports.checklist.design import design_lines
from preheat.generators.reports.checklist.design import items as design_items
from preheat.generators.reports.checklist.drawings import drawing_lines
from preheat.generators.reports.package import make_review
from preheat.model.facts import Facts
from tests.generators.drawings.inspection import set_faults
from tests.generators.drawings.reading import text_on
from tests.generators.drawings.schematic.reading import draw, faults_of, parts_of, shapes_of

pytestmark = pytest.mark.slow

FOLDER = Path(__file__).parents[3] / "fixtures" / "systems"
ARRANGEMENTS = Path(__file__).parents[2] / "checker" / "arrangements"
KINDS = sorted(path.stem for path in FOLDER.glob("*.yaml"))

SEALED = "glycol|fill pressure|expansion tank|precharge|bladder"
PUMPED = r"\bpumps?\b|controller|differential|balancing|check valve"
MUST_NOT_SAY = {
    "drainback": f"{SEALED}|check valve|air vent",
    "draindown": f"{SEALED}|exchanger|manual air vent|no freeze protection",
    "recirculating": "glycol|expansion tank|exchanger|no freeze protection",
    "thermosiphon": f"{SEALED}|{PUMPED}|exchanger",
    "integral-storage": f"{SEALED}|{PUMPED}|storage tank|collector loop|sensor",
    "air": f"{SEALED}|check valve|balancing|air vent",
    "pool": f"{SEALED}|storage tank|potable|check valve|mixing valve",
    "night-sky": f"{SEALED}|collector|backup|potable|exchanger",
}
MUST_SAY = {
    "drainback": "Pitch every bank, and both supply and return, 2 % down toward DBT-1",
    "draindown": "close SV-1 and open SV-2, SV-3",
    "recirculating": "the freeze valve opens at 40 °F",
    "thermosiphon": "above the top of every bank",
    "integral-storage": "only when a hot tap is open",
    "air": "460 cfm",
    "one-tank": "shall heat only the top of the solar tank",
    "evacuated-tube": "turn it to HD-1",
    "space-heating": "coil for water at 130 °F",
    "pool": "turn TV-1 to the collectors",
    "absorption-cooling": "generator needs at least 170 °F",
    "night-sky": "colder than the tank",
}


def system(kind):
    return load_design(FOLDER / f"{kind}.yaml")


@pytest.mark.parametrize("kind", KINDS)
def test_each_system_is_drawn_and_reviewed_in_its_own_words(kind, tmp_path):
    general = KINDS.index(kind) % 2
    review = make_review(system(kind), rules=["general"] * general).data
    assert review.drawings.sheets, review.report.notes
    assert set_faults(review.drawings, tmp_path) == []
    assert faults_of(review.facts.network, review.drawings.files["schematic"]) == []
    sheets = text_on(review.drawings.sheets)
    assert MUST_SAY.get(kind, "") in sheets
    assert not (general and "UFC" in sheets)
    said = [sheets, *(line.text for line in [*design_lines(review), *drawing_lines(review)])]
    said += [each.title for each in calculations(review.facts)]
    said += [f"{each.item} {each.remarks}" for each in bill_of_materials(review.facts)]
    forbidden = f".{{0,40}}(?:{MUST_NOT_SAY.get(kind, 'NOT DRAWN')}|NOT DRAWN|no such loop).{{0,20}}"
    assert re.findall(forbidden, "\n".join(said), re.IGNORECASE) == []


@pytest.mark.parametrize("kind", ["one-tank", "pool", "night-sky"])
def test_a_system_with_no_piping_yet_is_reviewed(kind):
    review = make_review(system(kind).model_copy(update={"runs": None}), draw=False).data
    assert review.comments or review.due_later
    assert not re.search(MUST_NOT_SAY.get(kind, "UFC"), " ".join(paragraphs(review.facts, "notes")))


@pytest.mark.parametrize(
    ("kind", "leg", "layer"),
    [
        ("air", "HX-1 to F-1", layers.HOT_AIR),
        ("air", "A2 to B-1", layers.COOL_AIR),
        ("space-heating", "P-3 to SH-1", layers.HEATING_SUPPLY),
        ("space-heating", "TV-1 to J1", layers.HEATING_RETURN),
        ("absorption-cooling", "TV-1 to J1", layers.HEATING_RETURN),
        ("absorption-cooling", "CT-1 to P-4", layers.COOLING_WATER),
        ("pool", "J1 to PL-1", layers.TO_POOL),
        ("integral-storage", "B-1 to WH-1", layers.HOT_WATER),
    ],
)
def test_each_service_has_its_own_line(kind, leg, layer):
    _, sheets = draw(system(kind))
    assert {line.layer for line in shapes_of(sheets, Line) if leg in line.parts} & {*layers.PIPING} == {layer}


@pytest.mark.parametrize("name", sorted(path.name for path in ARRANGEMENTS.glob("*.yaml")))
def test_other_arrangements_are_drawn_whole(name):
    assert faults_of(*draw(load_design(ARRANGEMENTS / name))) == []


def test_only_a_tank_that_the_mains_pass_through_is_filled_as_potable():
    by_exchanger = Facts(load_design(ARRANGEMENTS / "heating-by-exchanger.yaml"))
    assert holds(by_exchanger, "potable-tank")
    assert not holds(Facts(system("space-heating")), "potable-tank")


def test_a_thermosiphons_tank_is_drawn_above_its_collectors():
    parts = parts_of(draw(system("thermosiphon"))[1])
    assert parts["T-1"].box.bottom > parts["B-1"].box.top


def test_the_drainback_lift_is_from_the_level_at_rest():
    """The bank's top is 15 + 10 sin 32° = 20.30 ft up, and the water stands at 5 + 2.5 ft."""
    assert any("lift the fluid 12'-9 5/8" in each for each in paragraphs(Facts(system("drainback")), "notes"))


def test_the_bill_lists_the_new_equipment_in_its_own_units():
    bill = {each.item: each.specification for each in bill_of_materials(Facts(system("air")))}
    assert "460 cfm" in bill["Fan"]
    assert "140 ft³" in bill["Rock bed"]
    assert bill["Duct"].startswith("duct")


def test_every_condition_and_blank_of_the_notes_is_known():
    facts, kinds = Facts(system("drainback")), read_table("kinds")
    entries = [
        each for table in (read_table("common"), *kinds.values()) for part in table.values() for each in part
    ]
    conditions = [
        *kinds,
        *(key for each in entries if isinstance(each, dict) for key in each if key != "else"),
    ]
    conditions += [item.when for item in design_items()]
    rules = {each.rule.id for pack in facts.limits.packs for each in pack.rules}
    for word in {word for each in conditions for word in each.split() if word != "or"}:
        assert holds(facts, word) != holds(facts, f"no-{word}")
        assert "rule:" not in word or word.partition(":")[2] in rules
    blanks = {name.partition(":")[0] for name in re.findall(r"\{([a-z][^{}']*)\}", str(entries))}
    assert blanks == {*BLANKS, *PARTS}


def test_the_general_criteria_claim_nothing_of_the_ufc():
    package = make_review(system("drainback"), rules=["general"], draw=False)
    assert "not judged" in package.data.criteria
    for name in ("report.html", "checklist.html"):
        page = html.unescape(package.files[name].decode())
        assert "no finding of compliance" in page
        assert "· UFC 3-440-01" not in page
