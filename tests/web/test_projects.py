"""Files in and out, decisions and rounds."""

import json
import sys
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from preheat.thermal.weather import sample_path
from preheat.web.project import zipped
from tests.importers.schematic.drawer import Habits, Sheet
from tests.importers.schematic.offices import CONTINENTAL
from tests.support import fixture_path
from tests.web.support import ask, call, content, edited, project, states, upload

ENTRY = {"name": "Example Reviewer", "date": "2026-01-05", "reason": "The room is too low."}
FIRST = "failing/first-submittal"


def volume(gallons):
    return {"do": "set", "path": ["components", "T-1", "volume"], "value": f"{gallons} gal"}


def test_a_saved_project_opens_as_it_was_and_holds_an_ordinary_design():
    start = project() | {"drawing": upload("M-601.pdf", b"%PDF"), "added": [{"Comment": "Süd <b>"}]}
    start["rounds"] = [{"design": "format: 1\n", "comments": upload("comments.xlsx", b"sheet")}]
    saved = call("save", project=start, name="A/B: hall")
    assert saved["name"] == "A-B_ hall.preheat"
    assert ZipFile(BytesIO(content(saved))).read("design.yaml").decode() == start["design"]
    assert call("open", file=saved) == start


@pytest.mark.parametrize(
    ("name", "raw", "words"),
    [
        ("a.preheat", zipped({"project.json": json.dumps({"format": 2}).encode()}), "later version"),
        ("a.preheat", zipped({"project.json": b'{"format": 1, "design": {"file": "gone"}}'}), "damaged"),
        ("a.preheat", zipped({"project.json": b"[]"}), "damaged"),
        ("a.preheat", b"PK\x03\x04 cut short", "damaged"),
        ("a.dwg", b"AC1032", "save it as a DXF"),
        ("notes.txt", b"Dear Sir", "is not a drawing"),
        ("a.yaml", b"", "is empty"),
        ("a.yaml", b"site:\n\tlatitude: 40\n", "line 2"),
    ],
)
def test_a_file_that_cannot_be_opened_is_named_with_its_fault(name, raw, words):
    (said,) = ask("open", file=upload(name, raw))["error"]
    assert said.startswith(name)
    assert words in said


def test_a_design_with_a_fault_still_opens():
    text = project()["design"].replace("width: 4 ft", "width: wide")
    assert call("open", file=upload("a.yaml", text.encode())) == {"design": text}


@pytest.mark.slow
def test_no_operation_opens_a_path_that_a_design_names(tmp_path):
    secret, opened = tmp_path / "secret-weather.csv.gz", []
    secret.write_bytes(sample_path("miami").read_bytes())
    sys.addaudithook(
        lambda event, args: event == "open" and "secret-" in str(args[0]) and opened.append(args)
    )
    start = project("failing/missing-air-vent") | {"brief": fixture_path("brief").read_text()}
    start["design"] = start["design"].replace("  latitude: 40\n", f"  weather: {secret.as_posix()}\n")
    start["brief"] = start["brief"].replace("sample:greensboro", secret.as_posix())
    for name in ("edit", "check", "schematic", "review", "size", "sheets", "design", "close-round"):
        assert "fault in Preheat" not in str(ask(name, project=start).get("error"))
    call("download", project=start, name="report.html")
    assert secret.as_posix() in call("fix", project=start)["text"]
    assert "not understood" in ask("check", project=start | {"packs": [str(secret)]})["error"][0]
    assert opened == []


@pytest.mark.slow
def test_an_uploaded_weather_file_designs_and_checks():
    weather = upload("miami.tm2.gz", sample_path("miami").read_bytes())
    start = {"brief": fixture_path("brief").read_text(), "weather": weather}
    assert "miami" in call("size", project=start, target="brief")["weather"]["name"].lower()
    design = call("design", project=start)["text"]
    assert "preheat-" not in design
    assert call("check", project=start | {"design": design})["verdict"] == "pass"


def test_a_waiver_holds_until_the_value_gets_worse():
    start = edited(project(), volume(1200))
    arguments = {"rule": "storage-ratio", "subjects": ["T-1"], "entry": ENTRY}
    start["decisions"] = call("decide", project=start, type="waiver", **arguments)
    assert states(start, "storage-ratio") == {"waived"}
    assert states(edited(start, volume(1000)), "storage-ratio") == {"fail"}


def test_a_broken_rule_cannot_be_verified():
    arguments = {"rule": "storage-ratio", "subjects": ["T-1"], "entry": ENTRY | {"sheet": "M-601"}}
    answered = ask("decide", project=edited(project(), volume(1200)), type="verified", **arguments)
    assert "settles nothing" in answered["error"][0]


@pytest.mark.slow
def test_the_reviewers_words_reach_the_sheet_and_the_next_round():
    start = project(FIRST)
    comments = call("review", project=start)["comments"]
    tank = next(each for each in comments if each["cells"]["Rule"] == "storage-ratio")
    start |= {
        "edits": {tank["key"]: {"Comment": "=Enlarge the tank."}},
        "added": [{"Comment": "Add a north arrow."}],
    }
    sheet = load_workbook(BytesIO(content(call("download", project=start, name="comments.xlsx"))))["Comments"]
    said = {row[0]: row[5] for row in sheet.iter_rows(min_row=2, values_only=True)}
    assert (said[int(tank["cells"]["No."])], said[len(comments) + 1]) == (
        "=Enlarge the tank.",
        "Add a north arrow.",
    )

    second = project() | {"rounds": [call("close-round", project=start)]}
    review = call("review", project=second)
    rows = {each["cells"]["Comment"]: each["cells"] for each in review["comments"]}
    assert rows["=Enlarge the tank."]["Backcheck"].startswith("Closed")
    assert rows["Add a north arrow."]["Backcheck"].startswith("Open")
    assert {"what": "T-1 · Volume", "before": "1000 gal", "after": "1500 gal"} in review["changes"]


@pytest.mark.slow
def test_what_the_user_added_outlasts_a_new_reading_of_the_drawing():
    sheet = Sheet(CONTINENTAL, Habits(form="exploded", left_out=("ball-valve",)))
    start = {"drawing": upload(sheet.name, sheet.data())}
    read = call("read-drawing", project=start)
    length = {"do": "set", "path": ["runs", 0, "length"], "value": "33 ft"}
    start = edited(
        start | {"design": read["design"]}, {"do": "set", "path": ["site", "latitude"], "value": "41"}, length
    )
    unknown = next(each for each in read["parts"] if each["type"] == "other")
    start["reading"] = {"text": read["as_read"], "names": [[unknown["box"], "ball valve"]]}
    again = call("read-drawing", project=start)["design"]
    assert ("latitude: 41" in again, "33 ft" in again, "type: other" in again) == (True, True, False)
