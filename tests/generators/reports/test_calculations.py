import re

import pytest

from preheat.generators.reports.calculations import calculations
from preheat.generators.reports.calculations.chart import Chart
from preheat.generators.reports.calculations.layout import Table
from preheat.generators.reports.report import report_page
from preheat.model.facts import Facts
from tests.generators.reports.pages import text_of, undrawn
from tests.support import edited, fixture


def worksheets(design, units=None):
    return {sheet.title: sheet for each in calculations(Facts(design, units)) for sheet in each.worksheets}


def steps(sheet):
    return {step.label: step for part in sheet.parts if isinstance(part, list) for step in part}


def number(text):
    return float(text.split()[0].replace(",", ""))


def test_the_worksheet_of_figure_4_6():
    """The UFC's example in 1-1/4 in pipe, for which Darcy-Weisbach gives a ratio of 1.41."""
    sheet = worksheets(fixture("failing/undersized-manifold"))["Array supply manifold"]
    assert [number(row[3]) for row in sheet.parts[0].rows[:3]] == pytest.approx([15, 10, 5], abs=0.01)
    assert steps(sheet)["Ratio, ΔP ÷ ΔPr"].result == "1.41"


def test_equation_4_2_with_its_numbers():
    found = steps(worksheets(fixture())["Total volume, ET-1"])
    assert found["Pi ÷ Pf − Pi ÷ Pr"].working == "33.7 ÷ 40.7 − 33.7 ÷ 139.7"
    assert number(found["Total volume, VT"].result) == pytest.approx(103.5, abs=0.05)


@pytest.mark.parametrize("units", ["ip", "si"])
@pytest.mark.parametrize("name", ["barracks", "multi-column", "direct-si", "no-coordinates"])
def test_what_is_printed_can_be_redone_by_hand(name, units):
    sums = redone = 0
    for sheet in worksheets(fixture(name), units).values():
        for table in (part for part in sheet.parts if isinstance(part, Table) and part.total):
            assert sum(number(row[-1]) for row in table.rows) == pytest.approx(
                number(table.total[-1]), rel=0.01
            )
            sums += 1
        for step in steps(sheet).values():
            if re.search("[×÷+−]", step.working):
                plain = step.working.replace("(Table 4-1)", "").translate(str.maketrans("×÷−", "*/-", ","))
                by_hand = eval(re.sub(r"[A-Za-z][A-Za-z/]*", "", plain))
                assert by_hand == pytest.approx(number(step.result), rel=0.005), step
                redone += 1
    assert sums >= 2
    assert redone >= 4


def test_the_curves_meet_where_the_pump_runs():
    chart = next(
        part for part in worksheets(fixture())["P-1, collector loop"].parts if isinstance(part, Chart)
    )
    points = {series.name: series.points for series in chart.series}
    assert sum(points["Pump"], ()) == pytest.approx((0, 38, 20, 32, 35, 20))
    ((flow, head),) = points["Unthrottled"]
    assert head == pytest.approx(32 - (flow - 20) * 12 / 15)
    assert all((y < head) == (x < flow) for x, y in points["System"])


def test_a_calculation_says_what_it_lacks():
    sheets = worksheets(edited(("    precharge: 19 psi\n", "")))
    assert sheets["Total volume, ET-1"].parts == [
        "Not worked out. The design does not give components.ET-1.precharge."
    ]
    assert isinstance(sheets["Acceptance volume, ET-1"].parts[0], Table)


def test_nothing_is_worked_out_on_assumed_piping():
    found = [each for each in calculations(Facts(fixture("fort-huachuca"))) if "Monthly" not in each.title]
    assert {part[:15] for each in found for sheet in each.worksheets for part in sheet.parts} == {
        "Not worked out."
    }


@pytest.mark.slow
def test_monthly_performance_is_there_only_with_weather():
    assert "Monthly performance" not in report_page(undrawn(fixture()))
    weather = fixture("brief").site.weather
    text = text_of(report_page(undrawn(fixture(), weather=weather)))
    assert "Assumed: " in text
    assert re.search(r"Monthly performance.*Solar fraction \d\d\.\d %.* Dec [\d.]+ .* Year ", text)
