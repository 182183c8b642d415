"""A review carried from round to round."""

import re
from io import BytesIO
from pathlib import Path

import pytest
from openpyxl import load_workbook

from preheat.generators.drawings.drawing_set import DrawingSet
from preheat.generators.reports.comments.previous import parse_previous
from preheat.generators.reports.comments.workbook import comments_workbook
from preheat.generators.reports.package import make_review, review
from preheat.schema.decisions import parse_decisions
from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import parse_design
from tests.generators.reports.pages import section, text_of, undrawn
from tests.support import FIXTURES, edited, edited_text, fixture, fixture_path

pytestmark = pytest.mark.slow

SMALL_TANK = ("1500 gal", "1200 gal")
THIN_INSULATION = ("R-30", "R-20")


def without_relief(text, bank):
    changed = re.sub(rf"({bank}\.top_\w+, air-vent), relief-valve", r"\1", text)
    assert changed != text
    return changed


def rows_of(content):
    headings, *values = load_workbook(BytesIO(content))["Comments"].values
    return {row[0]: dict(zip(headings, row, strict=True)) for row in values}


def next_round(design, last=None, edit=None, **options):
    """The next workbook, after `edit` has changed the last as a person would."""
    if edit:
        book, saved = load_workbook(BytesIO(last)), BytesIO()
        edit(book)
        book.save(saved)
        last = saved.getvalue()
    return comments_workbook(undrawn(design, previous=last and parse_previous(last), **options))


def states(content):
    return {number: (row["Rule"], row["Backcheck"].split(".")[0]) for number, row in rows_of(content).items()}


@pytest.fixture(scope="module")
def first():
    content = next_round(edited(SMALL_TANK, THIN_INSULATION))
    assert [row["Rule"] for row in rows_of(content).values()] == ["storage-ratio", "storage-insulation"]
    return content


def test_the_tutorial_goes_from_35_percent_to_accepted_without_coordinates(tmp_path, monkeypatch):
    monkeypatch.setattr(DrawingSet, "contents", lambda *_: {})
    one, two, three = (tmp_path / name for name in "123")
    report = review(fixture_path("rounds/35-percent"), one)
    rows = rows_of((one / "comments.xlsx").read_bytes())
    assert (report.verdict, rows[1]["Rule"], rows[1]["Sheet"]) == ("fail", "storage-ratio", "P-601")
    assert len(rows) <= 5 < 50 < report.counts["needs-info"]
    book = load_workbook(one / "comments.xlsx")
    for number in rows:
        book["Comments"].cell(number + 1, 7, "Concur.")
    book.save(one / "comments.xlsx")

    review(fixture_path("rounds/65-percent"), two, previous=one)
    later = rows_of((two / "comments.xlsx").read_bytes())
    assert later[1]["Backcheck"].startswith(
        "Open. The response concurs, but the fault is still there. Now: ST-1"
    )
    assert later[1]["Comment"] == rows[1]["Comment"]
    assert (later[1]["Subject"], later[1]["Response"]) == ("ST-1", "Concur.")
    assert all(later[number]["Backcheck"].startswith("Closed") for number in list(rows)[1:])
    assert [row["Rule"] for row in later.values()][len(rows) :][:2] == ["bank-relief", "fill-pressure"]

    last = fixture_path("submittals/dining-hall-retrofit")
    assert review(last, three, previous=two).verdict == "incomplete"
    report = review(last, three, previous=two, decisions=FIXTURES / "rounds/decisions.yaml")
    assert (report.verdict, report.notes) == ("pass", ())
    closed = states((three / "comments.xlsx").read_bytes())
    assert closed == {number: (row["Rule"], "Closed") for number, row in later.items()}
    checklist = (three / "checklist.html").read_text(encoding="utf-8")
    assert "ER, 2026-03-02, M-102" in text_of(section(checklist, "design"))


def test_a_workbook_that_was_sorted_reworded_and_added_to_is_carried_whole(first):
    def edit(book):
        sheet = book["Comments"]
        sheet["F2"], sheet["G2"], sheet["H2"] = "Tank is too small.", "Non-concur: no room.", "Call them."
        sheet.move_range("A2:M2", rows=3)
        sheet["A6"], sheet["F6"] = "3", "Show the pad."
        sheet["F7"], sheet["H7"] = "Label the pipes.", "closed by phone"
        sheet.insert_cols(2)
        sheet["B1"], sheet["B5"], sheet["G1"] = "Agency ID", "A-17", " COMMENT "
        sheet.row_dimensions[5].hidden = True
        sheet.insert_rows(1, 2)
        sheet["A1"] = "Dining hall review"
        sheet.title = "Round 1"
        book.create_sheet("Calls")["A1"] = "Rang on Monday"

    second = next_round(edited(("1500 gal", "1250 gal"), ("indoor", "outdoor")), first, edit)
    for content in (second, next_round(edited(("1500 gal", "1250 gal"), ("indoor", "outdoor")), second)):
        rows = rows_of(content)
        assert list(states(content).items())[:5] == [
            (1, ("storage-ratio", "Open")),
            (2, ("storage-insulation", "Closed")),
            (3, (None, "Open")),
            (4, (None, "Closed by phone")),
            (5, ("storage-location", "Open")),
        ]
        kept = [rows[1][name] for name in ("Comment", "Response", "Agency ID", "Earlier backchecks")]
        assert kept == ["Tank is too small.", "Non-concur: no room.", "A-17", "Round 1: Call them."]
        assert rows[1]["Backcheck"].startswith(
            "Open. Not resolved in the design; the reviewer is to weigh the response. Now: T-1: 1,250 gal"
        )
        assert load_workbook(BytesIO(content))["Calls"]["A1"].value == "Rang on Monday"


def test_the_number_of_a_deleted_row_is_not_used_again(first):
    second = next_round(edited(SMALL_TANK), first, lambda book: book["Comments"].delete_rows(2, 2))
    assert states(second) == {1: ("storage-ratio", "Open")}
    assert states(next_round(edited(("R-30", "R-10")), second)) == {
        1: ("storage-ratio", "Closed"),
        3: ("storage-insulation", "Open"),
    }


def test_a_fault_that_comes_back_reopens_its_comment(first):
    third = next_round(edited(SMALL_TANK), next_round(fixture(), first))
    assert states(third) == {1: ("storage-ratio", "Open"), 2: ("storage-insulation", "Closed")}


def test_leaving_a_fact_out_closes_nothing_and_a_waiver_does(first):
    waiver = "- {rule: storage-insulation, value: R-20, reason: Indoors, name: A Reviewer, date: today}"
    second = next_round(
        edited(("volume: 1500 gal", "note: none"), THIN_INSULATION), first, decisions=parse_decisions(waiver)
    )
    rows = rows_of(second)
    assert rows[1]["Backcheck"] == "Open. It cannot be checked without the volume of T-1."
    assert rows[2]["Backcheck"].startswith("Closed. Waived by A Reviewer on today")


def test_a_fact_that_turns_out_to_break_its_rule_keeps_its_comment_open():
    asked = next_round(edited(("insulation: R-30", "note: none")))
    assert states(next_round(edited(THIN_INSULATION), asked)) == {1: ("storage-insulation", "Open")}


@pytest.mark.parametrize(
    "names", [{"B-1": "SC-1", "B-2": "SC-2", "B-3": "SC-3"}, {"B-2": "B-3", "B-3": "B-2"}]
)
def test_a_renamed_bank_is_followed_by_its_place(names):
    def renamed(text):
        return parse_design(re.sub(r"\bB-\d", lambda found: names.get(found[0], found[0]), text))

    asked = next_round(parse_design(without_relief(edited_text(), "B-2")))
    assert states(next_round(renamed(without_relief(edited_text(), "B-2")), asked)) == {
        1: ("bank-relief", "Open")
    }
    assert states(next_round(renamed(without_relief(edited_text(), "B-3")), asked)) == {
        1: ("bank-relief", "Closed"),
        2: ("bank-relief", "Open"),
    }


def test_a_workbook_of_release_0_1_is_carried_on():
    released = (Path(__file__).parent / "comments-0.1.xlsx").read_bytes()
    second = next_round(fixture("failing/second-submittal"), released)
    before, after = rows_of(released), rows_of(next_round(fixture("failing/second-submittal"), second))
    assert [(row["Rule"], row["Comment"]) for row in before.values()] == [
        (after[number]["Rule"], after[number]["Comment"]) for number in before
    ]
    still_open = [row["Rule"] for row in after.values() if row["Backcheck"].startswith("Open")]
    assert still_open == [
        "storage-ratio",
        *(row["Rule"] for row in before.values() if row["Status"] == "manual"),
    ]


def test_comments_are_still_known_when_the_hidden_sheet_is_lost(first):
    second = next_round(edited(SMALL_TANK), first, lambda book: book.remove(book["Tracking"]))
    assert states(second) == {1: ("storage-ratio", "Open"), 2: ("storage-insulation", "Closed")}


def test_a_file_that_holds_no_comments_is_refused(first):
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        parse_previous(first[:500])
    with pytest.raises(InputError, match="has no sheet of comments"):
        next_round(fixture(), first, lambda book: book.remove(book["Comments"]))


def test_text_that_looks_like_an_excel_escape_stays_text(first):
    def edit(book):
        book["Comments"]["G2"] = "_x005F_x0041_"

    assert rows_of(next_round(fixture(), first, edit))[1]["Response"] == "_x005F_x0041_"


def test_a_review_can_be_made_without_a_disk(first, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    package = make_review(edited(SMALL_TANK), previous=parse_previous(first), draw=False)
    assert [row["No."] for row in package.data.round.closed] == [2]
    assert "1 comment closed and 1 open" in text_of(package.files["report.html"].decode())
    assert package.files["memo.pdf"].count(b"/Type /Page ") == 1
    assert not list(tmp_path.iterdir())
