import json
import os
import subprocess
import sys

import pytest

import preheat
from preheat import cli
from tests.support import FIXTURES, ROOT, edited_text

BARRACKS, FAILING, BRIEF = (
    FIXTURES / f"{name}.yaml" for name in ("barracks", "failing/undersized-manifold", "brief")
)
# A contract: scripts and decisions files name these.
RULE_IDS = """
    manifold-ratio pipe-velocity reverse-return bank-diagonal bank-isolation bank-balancing-valve
    bank-relief bank-drain air-vent-high-points drain-low-points check-valve component-isolation
    manifold-size bank-flow-balance loop-drainable air-vent-manual valve-types thermal-expansion
    storage-ratio storage-flow storage-connections storage-insulation storage-location storage-relief
    storage-drain storage-construction backup-heater mixing-valve-cold-leg expansion-tank-acceptance
    expansion-tank-volume expansion-tank-location expansion-tank-overfill expansion-tank-type fill-pressure
    precharge-pressure loop-relief exchanger-relief relief-setting relief-discharge fill-drains strainer
    pump-per-loop pump-capacity pump-throttle exchanger-effectiveness exchanger-arrangement fluid-type
    glycol-concentration glycol-climate pipe-material pipe-insulation wetted-materials feasibility-savings
    load-size array-size-limit array-area-match direct-freezing direct-water-quality direct-disinfection
    direct-scald-protection collector-type collector-manifold collector-ratings collector-performance
    collector-construction collector-area array-tilt array-azimuth bank-size bank-equal row-spacing
    array-shading array-fit array-access roof-access support-material support-weight control-differentials
    controller-features collector-sensor storage-sensor sensor-conduit pressure-gauges thermometers
    flow-indicators elapsed-time-meters btu-meter-location structural-review equipment-room
    roof-penetrations fall-protection lockout
"""


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    """Runs the command in an empty folder, and gives its exit status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["preheat", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            cli.main()
        return stopped.value.code, *capsys.readouterr()

    return command


def process(*arguments, **environment):
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, cwd=ROOT, env=os.environ | environment
    )


def test_the_reference_design_passes_with_its_published_figures(run):
    status, output, _ = run("check", BARRACKS, "--format", "json")
    (design,) = json.loads(output)["designs"]
    results = design["results"]

    def most(rule, figure):
        return max(each[figure] for each in results if each["rule"] == rule)

    assert (status, design["verdict"]) == (0, "pass")
    assert {each["status"] for each in results} == {"pass", "not-applicable", "manual"}
    assert {each["rule"] for each in results} >= set(RULE_IDS.split())
    assert most("manifold-ratio", "value") == pytest.approx(0.165, abs=5e-4)
    assert most("pipe-velocity", "value") == pytest.approx(4.51, abs=5e-3)
    assert most("expansion-tank-acceptance", "min") == pytest.approx(60.7, abs=0.05)
    assert most("expansion-tank-volume", "min") == pytest.approx(103.5, abs=0.05)
    assert most("fill-pressure", "value") == pytest.approx(12.8, abs=0.05)
    (storage,) = (each for each in results if each["rule"] == "storage-ratio")
    assert storage == storage | {
        "paragraph": "4-3.2",
        "level": "required",
        "subject": "T-1",
        "value": pytest.approx(1.728, abs=5e-4),
        "min": 1.5,
        "max": 2.0,
        "unit": "gal/ft2",
        "fix": None,
    }


def test_a_failure_gives_its_place_paragraph_numbers_and_fix(run):
    status, output, _ = run("check", FAILING)
    first = output.split("\n\n")[0]
    assert status == 1
    assert first.startswith(f"{FAILING}:")
    assert all(words in first for words in ("manifold-ratio", "4.2.2.5.1", "0.3", "Use 2 in from S1"))


@pytest.mark.slow
def test_units_change_the_figures_and_passes_are_one_flag_away(run):
    assert "storage-ratio" not in run("check", BARRACKS)[1]
    assert "70.4 L/m2" in run("check", BARRACKS, "--all", "--units", "SI")[1]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["check", BRIEF], 1),
        (["check", BARRACKS, "--strict"], 1),
        (["check", BARRACKS, "--rules", "practice"], 0),
        (["check", "nowhere.yaml"], 2),
        (["check", BARRACKS, "--rules", "nowhere.yaml"], 2),
        (["check", BARRACKS, "--units", "imperial"], 2),
        (["check"], 2),
        (["draw", FAILING, "-o", "out", "--no-pdf"], 0),
        (["diff", FAILING, BARRACKS], 0),
        (["size", BRIEF, "--method", "fchart", "--area", "800 ft2"], 0),
        (["size", BRIEF, "--area", "800 gal"], 2),
        (["check", BARRACKS, "--weather", "nowhere.epw"], 2),
        (["rules", "storage-ratio"], 0),
        (["rules", "storage-ration"], 2),
        (["rules", "--measures"], 0),
        (["--version"], 0),
    ],
)
def test_exit_status(run, arguments, expected):
    status, output, errors = run(*arguments)
    assert status == expected
    assert (errors if expected == 2 else output).strip()
    assert "Preheat itself" not in errors


def test_bad_input_lists_every_error_with_its_line(run, tmp_path):
    text = edited_text(("latitude: 40", "lattitude: 40"), ("1500 gal", "1500 psi"), ("[S1, S2]", "[S1, S22]"))
    (tmp_path / "bad.yaml").write_text(text, encoding="utf-8")
    status, _, errors = run("check", "bad.yaml")
    lines, original = text.splitlines(), edited_text().splitlines()
    assert status == 2
    for typed in ("lattitude", "psi", "S22"):
        number = next(
            index for index, line in enumerate(lines, 1) if line != original[index - 1] and typed in line
        )
        assert any(
            error.startswith(f"bad.yaml:{number}:") and typed in error for error in errors.splitlines()
        )


def test_a_bare_area_is_in_the_units_of_the_output_and_says_so(run):
    _, output, errors = run(
        "size", BRIEF, "--method", "fchart", "--area", "80", "--units", "si", "--format", "json"
    )
    assert (json.loads(output)["area"], json.loads(output)["area_unit"]) == (pytest.approx(80), "m2")
    assert "taken as 80 m2" in errors


def test_rules_and_schema_print_json(run):
    rules = json.loads(run("rules", "--format", "json")[1])
    assert len(set(RULE_IDS.split())) == 92
    assert {rule["id"] for rule in rules} >= set(RULE_IDS.split())
    assert all(rule.keys() >= {"id", "pack", "paragraph", "level", "title"} for rule in rules)
    assert "components" in json.loads(run("schema")[1])["properties"]


@pytest.mark.slow
def test_init_and_design_never_overwrite_unasked(run, tmp_path):
    assert run("init")[0] == 0
    (tmp_path / "design.yaml").write_text("mine", encoding="utf-8")
    assert run("init", "design")[0] == 2
    assert run("design", "brief.yaml", "-o", "design.yaml")[0] == 2
    assert (tmp_path / "design.yaml").read_text(encoding="utf-8") == "mine"
    assert run("design", "brief.yaml", "-o", "design.yaml", "--overwrite")[0] == 0
    assert run("check", "design.yaml")[0] == 0


@pytest.mark.slow
def test_a_brief_that_cannot_be_met_exits_1_and_writes_nothing(run, tmp_path):
    small = (
        "[[0, 0], [120, 0], [120, 60], [70, 60], [70, 90], [0, 90]]",
        "[[56, 78], [70, 78], [70, 90], [56, 90]]",
    )
    (tmp_path / "brief.yaml").write_text(edited_text(small, name="brief"), encoding="utf-8")
    status, _, errors = run("design", "brief.yaml", "-o", "design.yaml")
    assert (status, (tmp_path / "design.yaml").exists()) == (1, False)
    assert "roof" in errors


def test_a_fault_of_our_own_is_no_verdict_and_no_traceback(run, monkeypatch):
    monkeypatch.setattr("preheat.checker.batch.check_many", lambda *_, **__: 1 / 0)
    monkeypatch.delenv("PREHEAT_DEBUG", raising=False)
    status, output, errors = run("check", BARRACKS)
    assert (status, output) == (2, "")
    assert "ZeroDivisionError" in errors


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["cp437", "cp1252", "ascii"])
def test_output_survives_a_console_that_is_not_utf_8(tmp_path, encoding):
    path = tmp_path / "兵舎.yaml"
    path.write_text(edited_text(("T-1", "Т≈1"), ("1500 gal", "900 gal")), encoding="utf-8")
    done = process("-m", "preheat", "check", path, PYTHONIOENCODING=encoding)
    assert (done.returncode, done.stderr) == (1, b"")
    assert b"storage-ratio" in done.stdout


@pytest.mark.slow
def test_check_imports_nothing_heavy():
    done = process("-X", "importtime", "-m", "preheat", "check", BARRACKS)
    imported = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert "networkx" in imported
    assert not imported & {"pvlib", "pandas", "matplotlib", "ezdxf", "jinja2", "rich", "openpyxl", "scipy"}


def test_the_public_api(tmp_path):
    assert all(getattr(preheat, name).__name__ == name for name in preheat.__all__)
    report = preheat.check(preheat.load_design(FAILING), units="si")
    assert (report.verdict, report.blocking[0].rule) == ("fail", "manifold-ratio")
    with pytest.raises(preheat.InputError):
        preheat.check(tmp_path / "nowhere.yaml")
