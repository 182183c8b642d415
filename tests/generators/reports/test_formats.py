import io
import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from preheat.checker.batch import check_many
from preheat.generators.reports.formats import check_output
from preheat.generators.reports.text.batch import errors_text, progress_bar
from tests.support import ROOT, edited_text, fixture_path

DECISIONS = """
- {rule: storage-insulation, subject: T-1, value: R-20, reason: Indoors, name: Reviewer, date: today}
- {rule: storage-ratio, subject: T-1, value: 1.45 gal/ft2, reason: No room, name: Reviewer, date: today}
- {rule: bank-relief, subject: B-9, reason: Gone, name: Reviewer, date: today}
"""


@pytest.fixture
def batch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    faulty = edited_text(("1500 gal", "1200 gal"), ("R-30", "R-20"), ("indoor", "outdoor"))
    files = {"a b.yaml": faulty, "broken.yaml": "site:\n  latitud: 30\n", "d.yaml": DECISIONS}
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return check_many([tmp_path / "a b.yaml", "broken.yaml"], decisions="d.yaml")


@pytest.mark.parametrize("form", ["text", "json", "junit", "sarif"])
def test_every_format_tells_of_waivers_held_lapsed_and_unmatched(batch, form):
    output = check_output(batch, form)
    for words in ("Waived by Reviewer on today", "has lapsed", "matches nothing", "broken.yaml"):
        assert words in output


def test_json(batch):
    data = json.loads(check_output(batch, "json"))
    assert data == {"format": 1, "designs": [each.as_json() for each in batch.designs]}
    assert (data["designs"][1]["verdict"], data["designs"][1]["errors"][0]["line"]) == ("error", 2)


def test_junit_fails_only_what_blocks_acceptance(batch):
    root = ElementTree.fromstring(check_output(batch, "junit"))
    assert [case.get("name") for case in root.iterfind(".//testcase[failure]")] == ["storage-ratio: T-1"]
    assert (root.get("failures"), root.get("errors")) == ("1", "1")
    assert int(root[0].get("tests")) == len(batch.reports[0].results) + 2
    assert "broken.yaml:2: error:" in root[1].find("testcase/error").text


def test_junit_fails_an_incomplete_design():
    root = ElementTree.fromstring(check_output(check_many([fixture_path("no-coordinates")]), "junit"))
    assert {each.get("type") for each in root.iter("failure")} == {"needs-info"}


def test_sarif(batch):
    log = json.loads(check_output(batch, "sarif"))
    (run,) = log["runs"]
    results = {each["ruleId"]: each for each in run["results"]}
    assert (log["version"], run["invocations"][0]["executionSuccessful"]) == ("2.1.0", False)
    assert results.keys() <= {rule["id"] for rule in run["tool"]["driver"]["rules"]}
    levels = {
        "storage-ratio": "error",
        "storage-location": "warning",
        "lockout": "note",
        "unreadable-input": "error",
    }
    assert {rule: results[rule]["level"] for rule in levels} == levels
    assert "bank-relief" not in results
    assert results["storage-insulation"]["suppressions"][0]["kind"] == "external"
    place = results["storage-location"]["locations"][0]["physicalLocation"]
    assert place["artifactLocation"]["uri"] == "a%20b.yaml"
    assert "outdoor" in batch.reports[0].source_text.split("\n")[place["region"]["startLine"] - 1]


def test_text_ends_with_a_table_and_keeps_errors_apart(batch):
    heading, faulty, broken, _, tally = check_output(batch).split("\n")[-5:]
    row = dict(zip(heading.split(), faulty.split(maxsplit=6), strict=True))
    assert [row[name] for name in ("verdict", "fail", "needs-info", "warn", "waived")] == ["fail", *"1-11"]
    assert broken.split() == ["unreadable", *"-----", "broken.yaml"]
    assert tally == "0 of 2 designs accepted, 1 failed, 1 unreadable."
    assert errors_text(batch).startswith("broken.yaml:2: error:")


def test_the_progress_bar_is_for_terminals_and_wipes_itself():
    stream = io.StringIO()
    assert progress_bar(stream) is None
    stream.isatty = lambda: True
    for done in (1, 2):
        progress_bar(stream)(done, 2)
    _, half, wiped, last = stream.getvalue().split("\r")
    assert half == f"Checking [{'#' * 12}{'.' * 12}] 1/2"
    assert (wiped, last) == (" " * len(half), "")


@pytest.mark.slow
def test_junit_has_only_the_attributes_of_jenkins_schema(batch):
    root = ElementTree.fromstring(check_output(batch, "junit"))
    assert root.attrib.keys() <= {"name", "time", "tests", "failures", "errors"}
    assert {name for case in root.iter("testcase") for name in case.attrib} == {"name", "classname"}


@pytest.mark.slow
def test_sarif_has_suppressions_on_all_results_or_none(batch):
    for each, expected in ((batch, {True}), (check_many(["a b.yaml"]), {False})):
        results = json.loads(check_output(each, "sarif"))["runs"][0]["results"]
        assert {"suppressions" in result for result in results} == expected


@pytest.mark.slow
def test_a_check_of_a_folder_may_be_saved_in_that_folder(tmp_path):
    (tmp_path / "design.yaml").write_text(edited_text(), encoding="utf-8")
    (tmp_path / "last.json").write_text('{"format": 1, "designs": []}', encoding="utf-16")
    with (tmp_path / "preheat.json").open("w") as output:
        command = [sys.executable, "-m", "preheat", "check", tmp_path, "--format", "json"]
        subprocess.run(command, stdout=output, check=True, cwd=ROOT)
    assert [each["verdict"] for each in json.loads((tmp_path / "preheat.json").read_text())["designs"]] == [
        "pass"
    ]
