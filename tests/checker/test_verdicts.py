"""Each design in fixtures/verdicts/ states, in its first lines, what it changes and what must follow."""

import re

import pytest

from preheat import check
from tests.support import FIXTURES, fixture_path


def open_results(report):
    return {(each.rule, each.status) for each in report.results if each.is_open and each.level != "manual"}


@pytest.mark.parametrize("path", sorted((FIXTURES / "verdicts").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_outcome_is_the_expected_one(path):
    original, expected = re.match(
        r"# (\S+)\.yaml with: .*\n# Expected: (.*)", path.read_text("utf-8")
    ).groups()
    report = check(path)
    if expected == "no rule fails":
        assert [each.message for each in report.results if each.status == "fail"] == []
    elif expected == "not accepted":
        assert report.verdict != "pass"
    else:
        assert expected == "a new finding"
        assert open_results(report) - open_results(check(fixture_path(original)))
