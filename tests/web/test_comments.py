"""The reviewer's own words and weight reach the verdict and each document."""

from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from pypdfium2 import PdfDocument

from tests.web.support import call, content, project

pytestmark = pytest.mark.slow


def words_of(memo):
    return PdfDocument(memo)[0].get_textpage().get_text_bounded()


def test_reworded_and_added_comments_are_in_the_workbook_memo_and_report():
    start = project("failing/first-submittal")
    key = call("review", project=start)["comments"][0]["key"]
    start["edits"] = {key: {"Comment": "Concern: The headers are too small.\nBasis: Ours.\nAction: Enlarge."}}
    start["added"] = [{"Comment": "Flash the roof curbs.", "Critical": "Yes"}]
    package = ZipFile(BytesIO(content(call("download", project=start, name="package.zip"))))
    texts = [
        str(list(load_workbook(BytesIO(package.read("comments.xlsx")))["Comments"].values)),
        words_of(package.read("memo.pdf")),
        package.read("report.html").decode(),
    ]
    for text in texts:
        assert "The headers are too small." in text
        assert "Flash the roof curbs." in text


@pytest.mark.parametrize(
    ("cells", "verdict"),
    [
        ({"Critical": "Yes"}, "fail"),
        ({"Critical": "No"}, "pass"),
        ({"Critical": "Yes", "Backcheck": "Closed. Shown on A-501."}, "pass"),
    ],
)
def test_an_open_critical_comment_holds_up_a_design_that_passes(cells, verdict):
    start = project() | {"added": [{"Comment": "Flash the roof curbs.", **cells}]}
    assert call("check", project=start)["verdict"] == verdict
    memo = words_of(content(call("download", project=start, name="memo.pdf")))
    assert ("Not accepted" in memo) == (verdict == "fail")


def test_the_report_of_a_design_that_is_held_up_does_not_look_accepted():
    start = project() | {"added": [{"Comment": "Flash the roof curbs.", "Critical": "Yes"}]}
    report = content(call("download", project=start, name="report.html")).decode()
    assert 'class="verdict fail"' in report
    assert "Send your own comment 1" in report
