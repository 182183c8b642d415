import re
from dataclasses import replace
from html import unescape

import pytest

from preheat import __version__
from preheat.checker.rulebook import load_rulebook
from preheat.generators.reports import report as module
from preheat.generators.reports.report import report_page
from tests.checker.test_rule_cases import CASES
from tests.generators.reports.pages import UFC_RULES, section, text_of, undrawn
from tests.support import FIXTURES, edited, fixture

pytestmark = pytest.mark.slow

VIOLATIONS = {
    bound.rule.id: (bound, cases[0])
    for bound in UFC_RULES.rules
    if (cases := [case for case in CASES.get(bound.rule.id, []) if case.status == "fail"])
}


def test_every_required_rule_has_a_violation_to_show():
    required = {each.rule.id for each in UFC_RULES.rules if each.rule.level == "required"}
    assert VIOLATIONS.keys() == required - {"recirculation-climate"}  # it passes, or a person must judge


@pytest.mark.parametrize("rule", VIOLATIONS)
def test_a_violation_of_each_required_rule_reaches_the_top_of_the_report(rule, monkeypatch):
    monkeypatch.setattr(module, "calculations", lambda facts: [])
    bound, case = VIOLATIONS[rule]
    review = undrawn(case.design(), replace(UFC_RULES, rules=(bound,)))
    page, failure = (
        report_page(review),
        next(each for each in review.report.results if each.status == "fail"),
    )
    top = text_of(section(page, "verdict"))
    assert top.startswith("Not accepted")
    assert review.words(failure.message) in top
    assert failure.fix in text_of(section(page, "findings"))


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        (("type: propylene-glycol", "type: ethylene-glycol"), "fluid-type"),
        (("air-vent: {operation: manual}", "air-vent: {operation: automatic}"), "air-vent-manual"),
        (("location: indoor", "location: underground"), "storage-location"),
        (("type: flat-plate", "type: evacuated-tube"), "collector-type"),
        (("manifold: internal", "manifold: external"), "collector-manifold"),
        (("material: copper", "material: steel"), "pipe-material"),
        (("style: bladder", "style: diaphragm"), "expansion-tank-type"),
        (("sensor: top-manifold", "sensor: absorber-field"), "collector-sensor"),
    ],
)
def test_what_the_ufc_forbids_blocks_acceptance(change, rule):
    assert f'href="#rule-{rule}"' in section(report_page(undrawn(edited(change))), "verdict")


def test_the_report_records_what_was_judged_and_by_what():
    review = undrawn(fixture(), load_rulebook([FIXTURES / "packs/agency.yaml"]))
    record = text_of(section(report_page(review), "record"))
    for words in (
        review.report.sha256,
        f"Preheat {__version__}",
        "2002 edition",
        "example-agency",
        "1.75 gal/ft2",
    ):
        assert words in record


def test_practice_findings_stand_apart_as_advice():
    review = undrawn(fixture(), load_rulebook(["practice"]))
    rules = set(re.findall(r'data-rule="(.*?)"', section(report_page(review), "advice")))
    assert rules == {each.rule for each in review.report.results if each.pack == "practice"}
    assert 'id="advice"' not in report_page(undrawn(fixture()))


@pytest.mark.parametrize("units", ["ip", "si"])
@pytest.mark.parametrize("name", ["first-submittal", "banks-in-series", "direct-return"])
def test_the_ready_entries_settle_their_findings_once_signed(tmp_path, name, units):
    design = fixture(f"failing/{name}")
    page = report_page(undrawn(design, units=units))
    offered = re.findall(r"<pre>(- rule:.*?)</pre>", page, re.DOTALL)
    entries = unescape("".join(each for each in offered if "covers:" not in each))
    signed = entries.replace("reason:\n  name:\n  date:", "reason: Why\n  name: Who\n  date: When")
    (tmp_path / "decisions.yaml").write_text(signed, encoding="utf-8")
    report = undrawn(design, decisions=tmp_path / "decisions.yaml").report
    assert not report.notes
    assert {each.status for each in report.results if each.is_open} <= {"needs-info"}
    assert report.counts["waived"]
