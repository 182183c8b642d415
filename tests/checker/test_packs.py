"""A user's packs: what they add and tighten, and how a bad one is refused."""

import pytest

from preheat.checker.engine import check
from preheat.checker.judging import judge
from preheat.checker.rulebook import load_rulebook
from preheat.model.facts import Facts
from preheat.rules.loading import BUILT_IN, UFC, built_in_pack
from preheat.schema.files.errors import InputError
from tests.support import FIXTURES, ROOT, edited, fixture

RULE = """\
- id: roomy-storage
  title: Storage volume suits the collector area
  paragraph: 4-3.2
  checklist: [D-3.b(1)]
  level: required
  for_each: system
  measure: storage_per_area
  min: [1.5 gal/ft2, 61.1 L/m2]
  max: [2 gal/ft2, 81.5 L/m2]
  fix: Choose a tank of {{ least_volume }} to {{ most_volume }}.
"""


@pytest.fixture
def pack(tmp_path):
    def write(text, name="agency"):
        path = tmp_path / f"{name}.yaml"
        path.write_text(text, encoding="utf-8")
        return path

    return write


def amending(*entries, base=UFC):
    return f"extends: {base}\nrules:\n" + "".join(f"- {{{entry}}}\n" for entry in entries)


def worst(rule_id, packs, design=None):
    (rule,) = (each for each in load_rulebook(packs).rules if each.rule.id == rule_id)
    results = judge(rule, Facts(design or fixture(), "ip"))
    return next((each for each in results if each.status != "pass"), results[0])


def problems(*packs):
    with pytest.raises(InputError) as raised:
        load_rulebook(packs)
    return raised.value.problems


def test_the_built_in_packs_are_those_on_disk():
    assert sorted(BUILT_IN) == sorted(each.name for each in (ROOT / "preheat/rules/packs").iterdir())


def test_practice_is_off_unless_asked_for_and_never_fails_a_design():
    assert [each.name for each in load_rulebook().packs] == [UFC, "function", "systems"]
    assert [each.name for each in load_rulebook(["Practice", "practice", "ufc"]).packs] == [
        UFC,
        "practice",
        "function",
        "systems",
    ]
    assert {each.rule.level for each in built_in_pack("practice").rules} <= {"advised", "manual"}


@pytest.mark.parametrize("text", [RULE, f"rules:\n{RULE}", RULE.replace("- id", "  id")])
def test_a_new_rule_runs_in_any_layout(pack, text):
    path = pack(text)
    assert worst("roomy-storage", [path, str(path)]).status == "pass"
    finding = worst("roomy-storage", [path], edited(("1500 gal", "1000 gal")))
    assert (finding.status, finding.pack) == ("fail", "agency")
    assert finding.fix == "Choose a tank of 1,302 gal to 1,736 gal."


def test_a_manual_rule_needs_no_measure(pack):
    path = pack("- {id: colour, title: Racks are green, paragraph: 9, level: manual, message: Look at them.}")
    finding = worst("colour", [path])
    assert (finding.status, finding.message) == ("manual", "Look at them.")


def test_the_example_pack_is_named_with_its_changes():
    report = check(fixture(), rules=[FIXTURES / "packs/agency.yaml"])
    assert report.packs[1].name == "example-agency"
    assert report.packs[1].changes == (
        "storage-ratio: storage_per_area min 1.75 gal/ft2 (was min 1.5 gal/ft2 or 61.1 L/m2)",
        "array-access is required (was advised)",
    )
    broken = {each.rule: each for each in report.results if each.status in ("fail", "warn")}
    assert {rule: each.status for rule, each in broken.items()} == {
        "storage-ratio": "fail",
        "cold-climate-tank": "warn",
    }
    assert (broken["storage-ratio"].min, broken["storage-ratio"].max) == (1.75, 2)
    assert broken["storage-ratio"].paragraph == "4-3.2, tightened by example-agency"
    assert worst("storage-ratio", []).status == "pass"


@pytest.mark.parametrize(
    ("entry", "change"),
    [
        ("id: storage-ratio, max: 70 L/m2", None),
        ("id: storage-insulation, above: R-30", None),
        ("id: row-spacing, min: 21 ft", None),
        ("id: collector-ratings, min: 200 psi", None),
        ("id: collector-performance, min: 0.8", None),
        ("id: array-azimuth, max: 10", ("azimuth: 0", "azimuth: -15")),
        ("id: array-tilt, max: 5 deg", ("tilt: 40", "tilt: 33")),
        ("id: row-spacing, min: 1 ft", ("latitude: 40", "latitude: 48")),  # the computed spacing still holds
        ("id: storage-ratio, measure: system_area, max: 800 ft2", None),
        ("id: bank-size, measure: bank_collectors, max: 6", None),
        ("id: collector-construction, measure: collector_insulation, one_of: polyurethane", None),
        ("id: storage-location, one_of: indoor", ("location: indoor", "location: outdoor")),
        ("id: load-size, level: required", ("count: 60", "count: 2")),
        ("id: array-access, level: required, all_of: [{measure: edge_clearance, min: 10 ft}]", None),
    ],
)
def test_a_tightened_rule_fails_the_design(pack, entry, change):
    path = pack(amending(entry))
    assert worst(entry.split(",")[0][4:], [path], change and edited(change)).status == "fail"
    assert load_rulebook([path]).packs[1].changes


@pytest.mark.parametrize(
    "text",
    [
        RULE.replace("roomy-storage", "storage-ratio").replace("[1.5 gal/ft2, 61.1 L/m2]", "1.8 gal/ft2"),
        "rules: [{id: storage-ratio, min: 1.8 gal/ft2}]",
        "rules: {id: storage-ratio, min: 1.8 gal/ft2}",
        "extends: UFC 3-440-01\nrules:\n  storage-ratio: {min: 1.8 gal/ft2}",
        f"tighten:\n  storage-ratio: {{min: 1.8 gal/ft2}}\nrules:\n{RULE}",
        "overrides: [{id: storage-ratio, min: 1.8 gal/ft2}]",
    ],
    ids=lambda text: text[:20],
)
def test_a_ufc_rule_is_tightened_in_any_layout(pack, text):
    finding = worst("storage-ratio", [pack(text)])
    assert (finding.status, finding.min) == ("fail", 1.8)


@pytest.mark.parametrize("key", ["name", "id", "pack"])
def test_a_pack_may_name_itself_in_several_ways(pack, key):
    used = load_rulebook([pack(f"{key}: navy\nversion: 2\ndescription: Ours.\nrules:\n{RULE}")]).packs[1]
    assert (used.name, used.edition) == ("navy", "2")


def test_a_recommended_rule_with_no_paragraph_warns_and_cites_its_pack(pack):
    text = RULE.replace("required", "recommended").replace("  paragraph: 4-3.2\n", "")
    finding = worst("roomy-storage", [pack(text)], edited(("1500 gal", "1000 gal")))
    assert (finding.status, finding.paragraph) == ("warn", "agency")


def test_a_tolerance_may_be_narrowed_on_one_side(pack):
    finding = worst("array-azimuth", [pack(amending("id: array-azimuth, min: -20, max: 10"))])
    assert (finding.min, finding.max) == (-20, 10)


def test_an_id_of_a_pack_that_is_not_extended_is_an_error(pack):
    assert "'extends'" in problems(pack(RULE, "first"), pack(RULE))[0].message


def test_a_copied_rule_tightens_what_differs(pack):
    copied = RULE.replace("roomy-storage", "storage-ratio").replace("[2 gal/ft2, 81.5 L/m2]", "1.7 gal/ft2")
    (change,) = load_rulebook([pack(f"extends: {UFC}\nrules:\n{copied}")]).packs[1].changes
    assert "max 1.7 gal/ft2" in change


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("id: storage-ratio, min: 1 gal/ft2", "looser than min 1.5 gal/ft2"),
        ("id: storage-ratio, max: [1.9 gal/ft2, 90 L/m2]", "looser"),
        ("id: storage-ratio, level: advised", "would loosen"),
        ("id: storage-ratio, level: manual", "would loosen"),
        ("id: storage-ratio, applies_to: direct", "applies to"),
        ("id: storage-ratio, when: {measure: design_low, above: 90 F}", "applies to"),
        ("id: storage-ratio, for_each: design", "applies to"),
        ("id: storage-ratio, enabled: false", "enabled"),
        ("id: storage-ratio, min: []", "no limit"),
        ("id: storage-ratio", "changes nothing"),
        ("id: storage-ratio, min: 3 gal/ft2", "could never pass"),
        ("id: collector-type, one_of: [flat-plate, evacuated-tube]", "looser"),
        ("id: storage-location, none_of: outdoor", "looser"),
        ("id: roof-access, is: false", "looser"),
        ("id: collector-construction, one_of: copper", "Name one of"),
        ("id: array-azimuth, max: 30", "looser than max 20"),
        ("id: lockout, level: required", "for a person to judge"),
        ("id: storage-ration, min: 2 gal/ft2", "Did you mean 'storage-ratio'?"),
    ],
)
def test_loosening_is_refused(pack, entry, words):
    (problem,) = problems(pack(amending(entry)))
    assert words in problem.message
    assert problem.line == 3


@pytest.mark.parametrize("order", [1, -1])
def test_the_tightest_of_unrelated_packs_holds(pack, order):
    strict = pack(amending("id: storage-ratio, min: 1.8 gal/ft2"), "strict")
    mild = pack(amending("id: storage-ratio, min: 1.6 gal/ft2"), "mild")
    finding = worst("storage-ratio", [strict, mild][::order])
    assert (finding.status, finding.min) == ("fail", 1.8)


def test_a_pack_answers_to_the_file_that_it_extends(pack):
    pack(amending("id: storage-ratio, min: 1.7 gal/ft2"), "region")
    base = pack(amending("id: storage-ratio, min: 1.6 gal/ft2", base="region.yaml"))
    assert "looser than min 1.7" in problems(base)[0].message
    base = pack(amending("id: storage-ratio, min: 1.8 gal/ft2", base="[region.yaml, practice]"))
    assert [each.name for each in load_rulebook([base]).packs] == [
        UFC,
        "region",
        "practice",
        "agency",
        "function",
        "systems",
    ]


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("storage_per_area", "storage_per_aera", 7, "Did you mean 'storage_per_area'?"),
        ("storage_per_area", "__import__('os')", 7, "is not a measure"),
        ("2 gal/ft2", "2 psi", 9, "psi"),
        ("2 gal/ft2", "2", 9, "unit"),
        ("most_volume", "most_volume.__class__", 10, "is not known"),
        ("{{ most_volume }}", "{% for x in y %}", 10, "stray brace"),
        ("for_each: system", "for_each: pump", 7, "needs 'for_each: system'"),
        ("for_each: system", "for_each: sytem", 6, "Did you mean 'system'?"),
        ("level: required", "level: requried", 5, "required"),
        ("  level: required\n", "", 1, "needs 'level'"),
        ("  measure: storage_per_area\n", "", 1, "needs a 'measure'"),
        ("  min: [1.5 gal/ft2, 61.1 L/m2]\n  max: [2 gal/ft2, 81.5 L/m2]\n", "", 7, "could never fail"),
        ("  max:", "  most:", 9, "most"),
        ("  max: [2 gal/ft2, 81.5 L/m2]", "  is: true", 9, "does not take 'is'"),
        ("  fix:", "  all_of: [{measure: system_area, min: 1 m2}]\n  fix:", 10, "all_of"),
        ("  fix:", "  when: {measure: area_deviation, max: 10}\n  fix:", 10, "Write it like '10 %'"),
        ("  level: required", "  level: required\n  level: advised", 6, "level"),
        (RULE, "name: a\nid: b\nrules:\n" + RULE, 2, "'id' is not a key here"),
        (RULE, "name: a\ntighten:\n  storage-ratio:\n    min: 1 gal/ft2", 4, "looser"),
        ("roomy-storage", "roomy storage!", 1, "an id is made of"),
        (RULE, RULE * 2, 11, "also used on line 1"),
        (RULE, "name: practice\nrules:\n" + RULE, 1, "a built-in pack"),
        (RULE, "title: Ours\nextends: nowhere.yaml", 2, "neither a built-in pack nor a file"),
        (RULE, "title: Ours\nextends: agency.yaml", 2, "agency.yaml extends agency.yaml"),
        (RULE, "[]", 1, "no rules"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_a_bad_pack_is_an_error_with_its_line(pack, old, new, line, words):
    path = pack(RULE.replace(old, new))
    (problem,) = problems(path)
    assert (problem.file, problem.line) == (str(path), line)
    assert words in problem.message


def test_every_bad_rule_is_listed(pack):
    text = RULE.replace("storage_per_area", "x") + RULE.replace("roomy", "other").replace("2 gal/ft2", "2 F")
    assert [each.line for each in problems(pack(text))] == [7, 19]


def test_a_ring_of_packs_is_an_error(pack):
    pack("extends: b.yaml", "a")
    assert "b.yaml extends a.yaml extends b.yaml" in problems(pack("extends: a.yaml", "b"))[0].message


def test_a_misspelt_pack_gets_a_suggestion():
    assert "Did you mean 'practice'?" in problems("practise")[0].message


def test_a_python_tag_runs_nothing(pack, tmp_path):
    made = tmp_path / "made"
    assert problems(pack(f"rules: !!python/object/apply:os.mkdir ['{made}']"))
    assert not made.exists()
