"""`preheat fix`: what it changes, what it must leave, and the files that it writes."""

import json
import math
import re
from difflib import ndiff
from itertools import islice
from pathlib import Path

import pytest
from typer.testing import CliRunner

from benchmarks import repair as benchmark
from preheat import InputError, check, fix, load_design
from preheat.checker.measure import MEASURES
from preheat.checker.rulebook import load_rulebook
from preheat.cli import app
from preheat.importers.files import export_design
from preheat.repair import has_remedy, propose
from preheat.repair.remedies import REMEDIES
from preheat.schema.files.reader import parse_design
from preheat.schema.units import GALLON, PSI

pytestmark = pytest.mark.slow

FIXTURES = Path(__file__).parents[2] / "fixtures"
RETROFIT = "submittals/dining-hall-retrofit.yaml"
slow = pytest.mark.slow


def text_of(name, *replacements):
    text = (FIXTURES / name).read_text(encoding="utf-8")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    return text


def failures(text, **options):
    return {each.rule for each in check(parse_design(text), **options).results if each.status == "fail"}


def new_lines(before, after):
    return [line[2:].strip() for line in ndiff(before.splitlines(), after.splitlines()) if line[0] == "+"]


def test_every_remedy_is_for_a_measure_or_for_absent_equipment():
    assert [name for name in REMEDIES if name not in MEASURES and not name.startswith("no ")] == []


@pytest.mark.parametrize("name", ["barracks.yaml", "direct-si.yaml", "ground-mount.json", RETROFIT])
def test_a_design_with_no_fault_comes_back_as_it_was(name):
    repair = propose(text_of(name))
    assert (repair.text, repair.changes) == (text_of(name), ())


@slow
@pytest.mark.parametrize(
    "name",
    [
        "banks-in-series",
        "direct-return",
        "first-submittal",
        "missing-air-vent",
        "relief-behind-valve",
        "undersized-manifold",
    ],
)
def test_a_failing_design_is_mended_once_and_keeps_its_comments(name):
    before = text_of(f"failing/{name}.yaml")
    after = propose(before).text
    assert failures(before)
    assert not failures(after)
    assert re.findall("#.*", after) == re.findall("#.*", before)
    assert propose(after).text == after


def test_the_manifold_takes_the_size_of_ufc_figure_4_6_and_nothing_else_changes():
    before = text_of("failing/undersized-manifold.yaml")
    changed = new_lines(before, propose(before).text)
    assert "- {size: 2 in, path: [S1, S2]}" in changed
    assert all("size: 2 in" in line for line in changed)


def test_a_relief_valve_is_moved_and_not_doubled():
    before = text_of("failing/relief-behind-valve.yaml")
    assert propose(before).text.count("relief-valve") == before.count("relief-valve")


def test_a_tank_takes_a_standard_size_that_its_shell_holds():
    tank = parse_design(propose(text_of("failing/second-submittal.yaml")).text).components["T-1"]
    assert tank.volume / GALLON == pytest.approx(1500)  # 1.5 to 2 gal/ft2 of 868 ft2 is 1,302 to 1,736 gal
    assert math.pi / 4 * tank.diameter**2 * tank.height == pytest.approx(tank.volume, rel=0.05)


def test_a_larger_pipe_brings_a_larger_expansion_tank():
    before = text_of("failing/undersized-manifold.yaml")
    finding = next(
        each for each in check(parse_design(before)).results if each.measure == "acceptance_volume"
    )
    before = re.sub(r"acceptance_volume: \d+", f"acceptance_volume: {math.ceil(finding.min)}", before)
    assert "expansion-tank-acceptance" not in failures(before)
    assert [each.rule for each in propose(before).changes][:2] == [
        "manifold-ratio",
        "expansion-tank-acceptance",
    ]


def test_the_fill_pressure_follows_the_height_and_takes_the_precharge_with_it():
    before = text_of(
        "barracks.yaml", ("fill_pressure: 26", "fill_pressure: 12"), ("precharge: 19", "precharge: 5")
    )
    tank = parse_design(propose(before).text).components["ET-1"]
    assert 23 <= tank.fill_pressure / PSI <= 28  # 29 ft of glycol is 13 psi, and 10 to 15 psi at the top
    assert 5 <= (tank.fill_pressure - tank.precharge) / PSI <= 10


def test_a_stronger_pump_gets_a_motor_that_can_drive_it():
    weak = (
        "[[0 gpm, 38 ft], [20 gpm, 32 ft], [35 gpm, 20 ft]]",
        "[[0 gpm, 9 ft], [20 gpm, 8 ft], [35 gpm, 5 ft]]",
    )
    after = propose(text_of("barracks.yaml", weak, ("power: 0.5 hp", "power: 1/12 hp"))).text
    pump = parse_design(after).components["P-1"]
    assert not failures(after)
    assert pump.power > max(flow * head for flow, head in pump.curve)


def test_changes_are_in_the_authors_words_and_units():
    before = text_of(
        RETROFIT,
        ("ball valve, hose bibb, SC-1", "ball valve, SC-1"),
        ('1-1/4", path: [R1', '3/4", path: [R1'),
        ("head: 45 ft TDH", "head: 10 ft TDH"),
        ("elapsed_time_meter: yes", "elapsed_time_meter: no"),
        ("top: [T&P, ", "top: ["),
    )
    after = propose(before).text
    assert after.count("elapsed_time_meter: yes") == 2
    assert "vacuum breaker, T&P]" in after
    assert "ball valve, hose bibb, SC-1" in after
    assert '{size: 1", path: [R1' in after  # 10.8 gpm is 4.2 ft/s in 1 in tube, and 7.2 ft/s in 3/4 in
    assert re.search(r"GPM, head: [2-9]\d ft TDH", after)


def test_a_direct_return_with_no_coordinates_is_repiped():
    before = text_of(
        RETROFIT, ("{length: 8 ft}, {elevation: 20 ft}, {length: 26 ft}, R1", "{length: 8 ft}, R1")
    )
    far = "SC-2.top_right, air vent, relief valve, circuit setter, ball valve, {length: "
    before = before.replace(f"{far}8", f"{far}34")
    repair = propose(before)
    assert "reverse-return" in failures(before)
    assert not failures(repair.text)
    assert "reverse return" in repair.changes[0].sentence
    assert "{length: 26 ft}" in repair.text  # the rows' spacing, once more to bring the main back


def test_a_missing_expansion_tank_is_added_and_sized():
    before = re.sub(r"  ET-1:\n(    .*\n)+", "", text_of("barracks.yaml", (" ET-1,\n", "\n")))
    after = propose(before).text
    assert not failures(after)
    assert parse_design(after).components["ET-1"].acceptance_volume > 28 * GALLON  # the collectors alone


def test_a_missing_fact_is_left_missing():
    repair = propose(text_of("failing/missing-air-vent.yaml", ("  solder: Sn95\n", "")))
    assert "solder" not in repair.text
    assert [(each.finding.rule, each.finding.status) for each in repair.left] == [
        ("pipe-material", "needs-info")
    ]


def test_a_given_is_left_with_its_reason():
    before = text_of("barracks.yaml", ("absorber: copper", "absorber: aluminum"))
    repair = propose(before)
    assert repair.text == before
    assert "the collector is a given" in repair.left[0].reason


@pytest.mark.parametrize(("keep", "existing"), [(["T-1"], ""), ([], "    existing: true\n")])
def test_a_kept_or_existing_part_is_left(keep, existing):
    before = text_of(
        "failing/second-submittal.yaml", ("    lining: glass\n", f"    lining: glass\n{existing}")
    )
    repair = propose(before, keep=keep)
    assert repair.text == before
    assert f"T-1 is {'to be kept' if keep else 'existing'}" in repair.left[0].reason


def test_an_existing_run_is_left():
    before = text_of("failing/undersized-manifold.yaml", ("path: [S1, S2]", "path: [S1, S2], existing: true"))
    assert "{size: 1-1/4 in, path: [S1, S2], existing: true}" in propose(before).text


def test_a_kept_fitting_keeps_the_default_that_it_takes():
    before = text_of("barracks.yaml", ("air-vent: {operation: manual}", "air-vent: {operation: automatic}"))
    report = propose(before, keep=["AV-B2-O"]).report
    assert [each.subject for each in report.blocking] == ["AV-B2-O"]


def test_a_tag_to_keep_must_exist():
    with pytest.raises(InputError, match="has no part 'T-9'"):
        propose(text_of("barracks.yaml"), keep=["T-9"])


def test_a_waived_finding_is_left_alone():
    repair = fix(FIXTURES / "failing/second-submittal.yaml", decisions=FIXTURES / "decisions/barracks.yaml")
    assert (repair.changes, repair.report.verdict) == ((), "pass")


@slow
def test_an_agencys_tighter_limit_is_met(tmp_path):
    pack = tmp_path / "agency.yaml"
    pack.write_text(
        "name: agency\ntitle: Agency\nextends: ufc-3-440-01-2002\nrules:\n"
        "  - {id: pipe-velocity, max: 3 ft/s}\n  - {id: storage-insulation, min: R-38}\n"
    )
    after = propose(text_of("barracks.yaml"), rulebook=load_rulebook([pack])).text
    assert "insulation: R-38" in after
    assert not failures(after, rules=[pack])
    riser = parse_design(after).runs[0].size
    assert riser.name == "2"  # 20 gpm is 3.6 ft/s in 1-1/2 in tube, and 2.1 ft/s in 2 in


def test_one_finding_is_mended_alone():
    before = text_of("failing/first-submittal.yaml")
    finding = next(each for each in check(parse_design(before)).blocking if each.rule == "storage-insulation")
    repair = propose(before, finding=(finding.rule, finding.subject))
    assert has_remedy(finding)
    assert new_lines(before, repair.text) == ["insulation: R-30"]


@slow
def test_a_sample_of_mutants_is_repaired():
    for name, mutant in islice(benchmark.repairable(seed=3), 20):
        assert benchmark.outcome(name, mutant)[:2] == ([], True), f"{name}: {mutant}"


def run(*arguments):
    return CliRunner().invoke(app, ["fix", *map(str, arguments)])


def test_the_command_lists_each_change_with_its_rule(tmp_path):
    result = run(FIXTURES / "failing/missing-air-vent.yaml", "-o", tmp_path / "new.yaml")
    assert result.exit_code == 0
    assert "Added an air vent at the high point at B-3. [air-vent-high-points" in result.output


def test_the_command_exits_with_1_and_still_writes_where_something_is_left(tmp_path):
    new = tmp_path / "new.json"
    result = run(FIXTURES / "failing/second-submittal.yaml", "-o", new, "--keep", "T-1", "--format", "json")
    assert result.exit_code == 1
    assert json.loads(result.output)["left"][0]["rule"] == "storage-ratio"
    assert json.loads(new.read_text())["components"]["T-1"]["volume"] == "1200 gal"


def test_no_file_is_replaced_unasked_and_no_input_at_all(tmp_path):
    design, other = tmp_path / "design.yaml", tmp_path / "other.yaml"
    design.write_text(text_of("failing/missing-air-vent.yaml"))
    other.write_text("mine")
    with pytest.raises(InputError, match="exists already"):
        fix(design, other)
    with pytest.raises(InputError, match="is an input"):
        fix(design, design, overwrite=True)
    assert (other.read_text(), design.read_text()) == ("mine", text_of("failing/missing-air-vent.yaml"))


def test_windows_line_ends_are_kept(tmp_path):
    design = tmp_path / "design.yaml"
    design.write_bytes(text_of("failing/direct-return.yaml").replace("\n", "\r\n").encode())
    fix(design, tmp_path / "new.yaml")
    written = (tmp_path / "new.yaml").read_bytes()
    assert written.count(b"\n") == written.count(b"\r\n") > 100


@slow
def test_a_data_sheet_gives_a_data_sheet(tmp_path):
    sheet = export_design(FIXTURES / "failing/undersized-manifold.yaml", tmp_path / "design.xlsx")
    fix(sheet, tmp_path / "new.xlsx")
    assert load_design(tmp_path / "new.xlsx").source.is_data_sheet
    assert check(tmp_path / "new.xlsx").verdict == "pass"
