"""Each example design gets the verdict that its name and its comment promise."""

from functools import cache

import pytest

from preheat.checker.engine import check
from tests.support import FIXTURES, fixture

COMPLIANT = ["barracks", "centre-return", "direct-si", "ground-mount", "multi-column", "single-bank"]
# The rules that each fails, with a subject that it must name where the fault has one place.
FAILING = {
    "banks-in-series": {"reverse-return": None},
    "direct-return": {"reverse-return": None},
    "missing-air-vent": {"air-vent-high-points": "B-3"},
    "relief-behind-valve": {"bank-relief": "B-2"},
    "undersized-expansion-tank": {"expansion-tank-acceptance": None, "expansion-tank-volume": None},
    "undersized-manifold": {"manifold-ratio": None},
    "second-submittal": {"storage-ratio": "T-1"},
    "first-submittal": {
        "air-vent-high-points": "B-3",
        "air-vent-manual": None,
        "bank-relief": "B-2",
        "check-valve": None,
        "expansion-tank-acceptance": None,
        "expansion-tank-volume": None,
        "fluid-type": None,
        "manifold-ratio": None,
        "pipe-velocity": None,
        "pump-capacity": "P-1",
        "storage-insulation": "T-1",
        "storage-ratio": "T-1",
    },
}
NEED_COORDINATES = {
    "array-access",
    "array-fit",
    "array-shading",
    "array-walkways",
    "equipment-room",
    "fall-protection",
    "roof-penetrations",
}


@cache
def report(name):
    return check(fixture(name))


def rules_with(name, *statuses):
    return {finding.rule for finding in report(name).results if finding.status in statuses}


def values(name, rule):
    return [finding.value for finding in report(name).results if finding.rule == rule]


def test_every_fixture_is_covered_here():
    others = ["brief", "fort-huachuca", "no-coordinates"]
    assert sorted(path.stem for path in FIXTURES.glob("*.*")) == sorted(COMPLIANT + others)
    assert sorted(path.stem for path in FIXTURES.glob("failing/*.*")) == sorted(FAILING)


@pytest.mark.parametrize("name", COMPLIANT)
def test_a_compliant_design_passes_with_nothing_to_remark(name):
    assert rules_with(name, "fail", "warn", "needs-info") == set()
    assert (report(name).verdict, report(name).notes) == ("pass", ())


@pytest.mark.parametrize("name", FAILING)
def test_a_failing_design_fails_for_its_own_faults_only(name):
    found = report(f"failing/{name}")
    assert (found.verdict, found.notes) == ("fail", ())
    assert rules_with(f"failing/{name}", "fail") == FAILING[name].keys()
    for finding in found.results:
        if finding.status == "fail" and (tag := FAILING[name][finding.rule]):
            assert tag in finding.subject


def test_figure_4_6_at_its_first_size():
    assert max(values("failing/undersized-manifold", "manifold-ratio")) == pytest.approx(1.41, abs=0.01)


def test_the_paper_copy_lacks_only_the_roof():
    assert report("no-coordinates").verdict == "incomplete"
    assert rules_with("no-coordinates", "fail", "warn") == set()
    assert {"array-fit", "array-shading"} <= rules_with("no-coordinates", "needs-info") <= NEED_COORDINATES


@pytest.mark.parametrize(
    "rule", ["manifold-ratio", "pipe-velocity", "pump-capacity", "expansion-tank-acceptance", "fill-pressure"]
)
def test_the_paper_copy_gives_the_original_s_figures(rule):
    assert values("no-coordinates", rule) == pytest.approx(values("barracks", rule), rel=0.002)


def test_fort_huachuca_is_judged_only_on_what_the_appendix_says():
    # G-4.c puts the sensor on an outlet pipe, and G-3.b the tanks outdoors.
    assert rules_with("fort-huachuca", "fail") == {"collector-sensor"}
    assert rules_with("fort-huachuca", "warn") == {"storage-location"}
    assert values("fort-huachuca", "storage-ratio") == pytest.approx([3 * 80 / (4 * 32)] * 3)
    assert {"bank-relief", "check-valve", "fluid-type"} <= rules_with("fort-huachuca", "needs-info")
