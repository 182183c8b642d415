import re

import pytest

from preheat.checker.rulebook import load_rulebook
from preheat.rules.loading import UFC, built_in_pack
from tests.support import ROOT
from tools.coverage import coverage
from tools.rule_pages import PAGES, rule_page

RULES = {each.rule.id: each.rule for each in built_in_pack(UFC).rules}
ROWS = [row for rows in coverage().values() for row in rows]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", PAGES)
def test_the_page_is_current(name):
    assert page(name) == rule_page(name, ROOT), "Run: python -m tools.rule_pages"


def test_each_paragraph_has_a_rule_or_a_reason():
    assert [row.number for row in ROWS if not (row.rules or row.why)] == []


def test_coverage_names_every_rule_and_no_other():
    assert {rule for row in ROWS for rule in row.rules} == RULES.keys()


def test_rules_cite_paragraphs_and_items_that_exist():
    """A citation may be of a heading, or of a span of items such as D-3.a(1)(d-h)."""
    numbers = [row.number.replace("-", ".") for row in ROWS]
    cited = {each for rule in RULES.values() for each in (*rule.paragraph, *rule.checklist)}
    starts = {re.sub(r"-[a-z]\)", ")", each).replace("-", ".") for each in cited}
    assert [
        each for each in starts if not any(re.match(rf"{re.escape(each)}(?!\d)", it) for it in numbers)
    ] == []


def test_each_tightening_in_the_how_to_works(tmp_path):
    entries = re.findall(r"`(\{id: .*\})`", page("how-to/write-rules.md"))
    path = tmp_path / "agency.yaml"
    path.write_text(f"extends: {UFC}\nrules: [{', '.join(entries)}]", encoding="utf-8")
    changed = {re.split("[: ]", change)[0] for change in load_rulebook([path]).packs[1].changes}
    assert len(changed) == len(entries) == 6


def test_the_interpretations_name_real_rules():
    assert (
        set(re.findall(r"^\| `([a-z-]+)` \|", page("method/interpretations.md"), re.MULTILINE))
        <= RULES.keys()
    )
