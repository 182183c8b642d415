import csv
import json
import os
import subprocess
import sys
from xml.etree import ElementTree
from zipfile import ZipFile

import ezdxf
import pytest
from openpyxl import load_workbook

from preheat.checker.batch import Batch
from preheat.checker.diff import diff
from preheat.generators.drawings.drawing_set import DrawingSet
from preheat.generators.reports import package
from preheat.generators.reports.formats import check_output
from preheat.generators.reports.package import review
from preheat.generators.reports.text.report import report_text
from preheat.schema.files.errors import InputError
from preheat.schema.files.output import CHECKSUMS
from tests.generators.reports.pages import section, text_of
from tests.support import FIXTURES, edited, fixture_data, fixture_path

pytestmark = pytest.mark.slow

DOCUMENTS = {"report.html", "report.json", "checklist.html", "comments.xlsx", "memo.pdf"}
DRAWINGS = {"drawings.pdf", "schematic.dxf", "roof-plan.dxf", "elevation.dxf", "details.dxf"}
DRAWINGS |= {"equipment-room.dxf", "schedules.dxf"}


@pytest.fixture
def no_drawing_files(monkeypatch):
    """Writing them takes most of a review's time."""
    monkeypatch.setattr(DrawingSet, "contents", lambda *_: {})


def names(folder):
    return {path.name for path in folder.iterdir()} - {CHECKSUMS}


def critical(folder):
    """The sheet of each critical comment, by rule."""
    return {
        row[9]: row[2]
        for row in load_workbook(folder / "comments.xlsx")["Comments"].values
        if row[4] == "Yes"
    }


def test_a_whole_cycle(first_review, tmp_path, no_drawing_files):
    first, second = fixture_path("failing/first-submittal"), fixture_path("failing/second-submittal")
    decisions = FIXTURES / "decisions/barracks.yaml"

    assert names(first_review) >= DOCUMENTS | DRAWINGS
    data = json.loads((first_review / "report.json").read_text(encoding="utf-8"))
    assert (data["format"], data["designs"][0]["verdict"]) == (1, "fail")
    comments = critical(first_review)
    assert (comments["bank-relief"], comments["storage-insulation"]) == (None, None)  # never our own sheets

    assert [each.rule for each in diff(first, second).new.blocking] == ["storage-ratio"]
    backcheck = diff(first, second, decisions=decisions)
    assert {change.finding.rule for change in backcheck.of("fixed")} >= comments.keys() - {"storage-ratio"}
    assert [change.finding.rule for change in backcheck.of("decided")] == [
        "storage-ratio",
        "structural-review",
    ]
    assert not backcheck.of("new")

    report = review(second, tmp_path, decisions=decisions)
    assert (report.verdict, report.notes, critical(tmp_path)) == ("pass", (), {})
    reason = "the largest that passes the equipment room's door"
    for page in ("report.html", "checklist.html"):
        top = text_of(section((tmp_path / page).read_text(encoding="utf-8"), "verdict"))
        assert top.startswith("Accepted")
        assert reason in top
    assert reason in str(list(load_workbook(tmp_path / "comments.xlsx")["Record"].values)).replace("\\'", "'")
    assert reason in " ".join(report_text(report).split())

    report = review(edited(("1500 gal", "1100 gal")), tmp_path, decisions=decisions)
    assert (report.verdict, list(critical(tmp_path))) == ("fail", ["storage-ratio"])
    for page in ("report.html", "checklist.html", "report.json"):
        assert "has lapsed" in (tmp_path / page).read_text(encoding="utf-8")
    assert "has lapsed" in str(list(load_workbook(tmp_path / "comments.xlsx")["Record"].values))


@pytest.mark.parametrize("name", ["brief", "no-coordinates"])
def test_a_partial_design_gets_every_document(tmp_path, name, no_drawing_files):
    report = review(fixture_path(name), tmp_path / "new")
    assert (report.verdict, report.notes) == ("incomplete", ())
    assert names(tmp_path / "new") == DOCUMENTS
    assert "Incomplete" in section((tmp_path / "new/report.html").read_text(encoding="utf-8"), "verdict")


def test_a_fault_of_ours_in_drawing_costs_only_the_drawings(tmp_path, monkeypatch):
    monkeypatch.setattr(package, "lay_out", lambda *_: 1 / 0)
    assert review(fixture_path(), tmp_path).verdict == "pass"
    assert names(tmp_path) == DOCUMENTS
    checklist = (tmp_path / "checklist.html").read_text(encoding="utf-8")
    assert "No drawings were made" in checklist
    assert 'data-status="shown"' not in checklist


def test_responses_typed_into_the_comments_outlive_the_next_review(tmp_path, no_drawing_files):
    (tmp_path / "design.yaml").write_text("system: direct", encoding="utf-8")
    for _ in range(2):
        assert not review(tmp_path / "design.yaml", tmp_path).notes
    book = load_workbook(tmp_path / "comments.xlsx")
    book["Comments"]["G2"] = "Concur."
    book.save(tmp_path / "comments.xlsx")
    (note,) = review(tmp_path / "design.yaml", tmp_path).notes
    assert "comments-edited-1.xlsx" in note.message
    assert load_workbook(tmp_path / "comments-edited-1.xlsx")["Comments"]["G2"].value == "Concur."


def test_a_review_never_replaces_its_design(tmp_path):
    (tmp_path / "report.json").write_text('{"system": "direct"}', encoding="utf-8")
    with pytest.raises(InputError, match="would be replaced"):
        review(tmp_path / "report.json", tmp_path)
    assert names(tmp_path) == {"report.json"}


def test_equal_input_gives_equal_bytes(first_review, tmp_path):
    code = (
        "import sys; from preheat.generators.reports.package import review;"
        "from preheat.generators.drawings.drawing_set import DrawingSet;"
        "DrawingSet.contents = lambda *_: {}; review(*sys.argv[1:])"
    )
    command = [sys.executable, "-c", code, fixture_path("failing/first-submittal"), tmp_path]
    subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "7"}, check=True)
    for name in DOCUMENTS:
        assert (tmp_path / name).read_bytes() == (first_review / name).read_bytes(), name


def test_markup_stays_text_in_the_workbook(marked_up_review):
    folder, _ = marked_up_review
    cells = [cell for sheet in load_workbook(folder / "comments.xlsx") for row in sheet for cell in row]
    formulas = [cell for cell in cells if str(cell.value).startswith("=")]
    assert {str(cell.value)[:4] for cell in formulas} == {"=SUM", "=1+1"}
    assert all(cell.data_type == "s" and cell.quotePrefix for cell in formulas)
    with ZipFile(folder / "comments.xlsx") as book:
        assert not any(b"<f>" in book.read(name) for name in book.namelist())


def test_markup_stays_text_in_xml_json_and_the_terminal(marked_up_review):
    folder, report = marked_up_review
    outputs = {form: check_output(Batch((report,)), form) for form in ("text", "json", "junit", "sarif")}
    pages = [(folder / name).read_text(encoding="utf-8") for name in ("report.html", "checklist.html")]
    assert not any(code in text for text in [*outputs.values(), *pages] for code in "\x1b\u202e")
    root = ElementTree.fromstring(outputs["junit"])
    assert root.find(".//b") is None
    assert any('<b id="mine">]]>&lt;' in each.get("message") for each in root.iter("skipped"))
    assert "{{{{ 7*7 }}}}" in outputs["sarif"]


def test_markup_stays_text_in_the_drawings_and_the_bill_of_materials(marked_up_review):
    folder, _ = marked_up_review
    drawing = ezdxf.readfile(folder / "schematic.dxf")
    assert not drawing.audit().has_errors
    lettered = drawing.query("TEXT MTEXT").entities
    lettered += [attribute for insert in drawing.query("INSERT") for attribute in insert.attribs]
    texts = [entity.plain_text() for entity in lettered]
    assert any("=SUM(1,2)</style" in text for text in texts)
    tags = {insert.get_attrib_text("TAG") for insert in drawing.modelspace().query("INSERT")}
    assert '=1+1<b id="mine">&amp;' in tags
    assert not any("\x1b" in text for text in texts)
    rows = csv.reader((folder / "bill-of-materials.csv").read_text(encoding="utf-8-sig").splitlines())
    cells = [cell for row in rows for cell in row]
    assert any("=1+1" in cell for cell in cells)
    assert not any(cell.startswith("=") for cell in cells)


def test_comments_are_clouded_on_the_drawing_that_a_design_was_imported_from(tmp_path, no_drawing_files):
    drawing = ezdxf.new()
    drawing.modelspace().add_lwpolyline([(0, 0), (400, 0), (400, 300), (0, 300)], close=True)
    drawing.modelspace().add_text("T-1", height=3).set_placement((105, 110))
    drawing.saveas(tmp_path / "M-601.dxf")
    data = fixture_data()
    data["project"]["drawing"] = "M-601.dxf"
    data["components"]["T-1"] |= {"volume": "1200 gal", "sheet_box": [100, 100, 120, 140]}
    (tmp_path / "design.json").write_text(json.dumps(data), encoding="utf-8")
    assert not review(tmp_path / "design.json", tmp_path / "out").notes
    added = ezdxf.readfile(tmp_path / "out/marked-up.dxf").query('TEXT[layer=="M-ANNO-REVC"]')
    assert [(each.dxf.text, 90 < each.dxf.insert.x < 130) for each in added] == [("1", True)]
    (tmp_path / "M-601.dxf").unlink()
    (note,) = review(tmp_path / "design.json", tmp_path / "out").notes
    assert "not marked up" in note.message
    assert "marked-up.dxf" not in names(tmp_path / "out")
