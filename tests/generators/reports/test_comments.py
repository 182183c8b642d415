from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from preheat.checker.rulebook import load_rulebook
from preheat.generators.reports.comments.workbook import comments_workbook
from tests.generators.reports.pages import undrawn
from tests.support import edited, fixture

pytestmark = pytest.mark.slow


def rows(review):
    headings, *values = load_workbook(BytesIO(comments_workbook(review)))["Comments"].values
    return [dict(zip(headings, row, strict=True)) for row in values]


def test_a_comment_gives_concern_basis_and_action():
    first, second, *others = rows(undrawn(edited(("1500 gal", "1200 gal"), ("indoor", "outdoor"))))
    concern, basis, action = first.pop("Comment").split("\n")
    assert concern.startswith("Concern: T-1: 1,200 gal of storage for 868 ft² of collector is 1.38 gal/ft².")
    assert basis.startswith("Basis: UFC 3-440-01 (2002), 4-3.2. Requirement not met:")
    assert action == "Action: Choose a tank of 1,302 gal to 1,736 gal."
    assert list(first.values())[:7] == [1, "Mechanical", None, "4-3.2", "Yes", None, None]
    assert (second["Rule"], second["Critical"]) == ("storage-location", "No")
    assert "Recommendation not met:" in second["Comment"]
    assert "manual" not in [row["Status"] for row in others]


def test_a_fault_on_twelve_banks_is_one_comment():
    review = undrawn(edited(("calibrated: true", "calibrated: false"), name="multi-column"))
    assert review.report.counts["fail"] == 12
    (comment,) = (row for row in rows(review) if row["Critical"] == "Yes")
    assert comment["Subject"].count(",") == 10
    assert len(comment["Comment"]) < 600


def test_every_open_finding_and_no_other_has_a_comment_or_a_to_do_and_advice_is_last():
    for name in ("brief", "failing/first-submittal"):
        review = undrawn(fixture(name), load_rulebook(["practice"]))
        commented = {id(each) for comment in review.comments for each in comment.findings}
        commented |= {id(each.finding) for points in review.to_do for each in points}
        assert commented == {id(each) for each in review.report.results if each.is_open}
        is_advice = [comment.findings[0].pack == "practice" for comment in review.comments]
        assert is_advice == sorted(is_advice)


def test_one_missing_field_is_one_comment():
    review = undrawn(edited(("  aperture_area: 31 ft2\n", "")))
    (comment,) = (row for row in rows(review) if row["Status"] == "needs-info")
    assert "The submittal does not show the collector's aperture area." in comment["Comment"]
    assert comment["Rule"] in review.rules
    assert all(paragraph in comment["Comment"] for paragraph in ("4-3.2", "4-2.1.2"))


def test_the_workbook_bears_no_time():
    book = ZipFile(BytesIO(comments_workbook(undrawn(fixture()))))
    assert {entry.date_time[0] for entry in book.infolist()} == {1980}
    assert book.read("docProps/core.xml").count(b"1980-01-01T00:00:00Z") == 2
