import json
from dataclasses import replace

import pytest

from preheat.checker.breaches import PLACES_AT_FAULT
from preheat.checker.engine import check, report_on
from preheat.checker.measure import MEASURES
from preheat.checker.rulebook import load_rulebook
from preheat.model.facts import Facts
from preheat.schema.decisions import load_decisions
from tests.support import edited

SIGNED = {"reason": "No room", "name": "Reviewer", "date": "2026-03-02"}
RULEBOOK = load_rulebook()


@pytest.fixture
def decide(tmp_path):
    """The finding that an entry names, and the notes, for the barracks with some changes."""

    def of(entry, *changes, units=None, strict=False):
        file = tmp_path / "decisions.json"
        file.write_text(json.dumps([SIGNED | entry]), encoding="utf-8")
        rules = tuple(each for each in RULEBOOK.rules if each.rule.id == entry["rule"]) or RULEBOOK.rules
        facts = Facts(edited(*changes), units)
        report = report_on(facts, replace(RULEBOOK, rules=rules), strict, load_decisions(file))
        named = [each for each in report.results if each.subject == entry.get("subject")] or report.results
        return named[0], " ".join(note.message for note in report.notes if note.file == str(file))

    return of


def tank(gallons):
    return ("1500 gal", f"{gallons} gal")


RATIO = {"rule": "storage-ratio", "subject": "T-1"}


# 1,200 gal over 868 ft2 is 1.3825 gal/ft2, which is 56.33 L/m2.
@pytest.mark.parametrize("units", ["ip", "si"])
@pytest.mark.parametrize("value", ["1.3825 gal/ft2", "56.33 L/m2"])
@pytest.mark.parametrize(("gallons", "status"), [(1200, "waived"), (1290, "waived"), (1199, "fail")])
def test_a_waiver_holds_until_its_value_gets_worse(decide, units, value, gallons, status):
    finding, notes = decide(RATIO | {"value": value}, tank(gallons), units=units)
    assert finding.status == status
    assert (f"has lapsed: it accepted {value}" in notes) == (status == "fail")
    assert (notes == "") == (status == "waived")


def test_a_waiver_records_who_accepted_what(decide):
    finding, _ = decide(RATIO | {"value": 1.38, "unit": "gal/ft2"}, tank(1200))
    assert finding.decision["text"] == "Waived by Reviewer on 2026-03-02, at 1.38 gal/ft2: No room"
    assert not finding.is_open


@pytest.mark.parametrize(("value", "status"), [("1.39 gal/ft2", "waived"), ("1.4 gal/ft2", "fail")])
def test_a_value_may_be_copied_as_the_report_rounds_it(decide, value, status):
    assert decide(RATIO | {"value": value}, tank(1204))[0].status == status  # 1.387


@pytest.mark.slow
def test_a_waiver_of_too_little_does_not_cover_too_much(decide):
    assert decide(RATIO | {"value": "1.38 gal/ft2"}, tank(1800))[0].status == "fail"
    assert decide(RATIO | {"value": "2.1 gal/ft2"}, tank(1200))[0].status == "fail"


@pytest.mark.parametrize("value", ["1.3", "1.38 psi", "small", "e"])
def test_a_value_that_cannot_be_compared_waives_nothing(decide, value):
    finding, notes = decide(RATIO | {"value": value}, tank(1200))
    assert finding.status == "fail"
    assert "is not applied" in notes


@pytest.mark.parametrize("value", [1.382488479, 1.38, 56.33])
def test_a_bare_number_from_the_json_report_covers_only_itself(decide, value):
    assert decide(RATIO | {"value": value}, tank(1200))[0].status == "waived"
    assert decide(RATIO | {"value": value}, tank(1100), units="si")[0].status == "fail"


def test_a_waiver_without_a_value_says_what_it_covers_and_is_not_strict(decide):
    finding, notes = decide(RATIO, tank(1200))
    assert finding.status == "waived"
    assert "with no value recorded" in finding.decision["text"]
    assert "Add 'value: 1.3825 gal/ft2'" in notes
    finding, notes = decide(RATIO, tank(1200), strict=True)
    assert finding.status == "fail"
    assert "not applied in a strict run" in notes


def test_a_waiver_lapses_when_a_computed_limit_moves_away(decide):
    entry = {"rule": "expansion-tank-acceptance", "subject": "ET-1", "value": "50 gal", "limit": "60.7 gal"}
    small = ("acceptance_volume: 90 gal", "acceptance_volume: 50 gal")
    assert decide(entry, small)[0].status == "waived"
    assert decide(entry, small, ("volume: 1 gal", "volume: 0.9 gal"))[0].status == "waived"
    finding, notes = decide(entry, small, ("volume: 1 gal", "volume: 1.2 gal"))
    assert finding.status == "fail"
    assert "against a limit of 60.7 gal" in notes
    assert "records no limit" in decide({key: entry[key] for key in ("rule", "subject", "value")}, small)[1]


@pytest.mark.parametrize("value", ["300 F", {"collector_max_temperature": "300 F"}])
def test_a_waiver_lapses_when_another_check_of_its_rule_breaks(decide, value):
    entry, cool, weak = (
        {"rule": "collector-ratings", "value": value},
        ("400 F\n", "300 F\n"),
        ("150 psi", "99 psi"),
    )
    assert decide(entry, cool)[0].status == "waived"
    assert decide(entry, cool, weak)[0].status == "fail"
    assert decide(entry, weak)[0].status == "fail"


def test_a_waiver_lapses_when_its_value_breaks_a_second_limit(decide):
    entry = {"rule": "relief-setting", "subject": "RV-B1-O", "value": "140 psi"}
    high, weak = ("125 psi, discharge: captured", "140 psi, discharge: captured"), ("150 psi", "130 psi")
    assert decide(entry, high)[0].status == "waived"
    assert decide(entry, high, weak)[0].status == "fail"
    assert decide(entry | {"limit": "130 psi"}, high, weak)[0].status == "waived"


def test_a_bare_value_does_not_pass_to_another_measure_in_the_same_unit(decide):
    entry = {"rule": "control-differentials", "value": "30 F"}
    assert decide(entry, ("on_differential: 20 F", "on_differential: 30 F"))[0].status == "waived"
    assert decide(entry, ("off_differential: 6 F", "off_differential: 12 F"))[0].status == "warn"


def test_a_waiver_of_a_warning_does_not_cover_a_failure(decide):
    entry = {"rule": "storage-location", "subject": "T-1", "value": "outdoor"}
    assert decide(entry, ("indoor", "outdoor"))[0].status == "waived"
    assert decide(entry, ("indoor", "underground"))[0].status == "fail"


def test_a_yes_or_no_needs_no_value(decide):
    entry = {"rule": "elapsed-time-meters", "subject": "P-1"}
    finding, notes = decide(entry, ("elapsed_time_meter: true", "elapsed_time_meter: false"), strict=True)
    assert (finding.status, notes) == ("waived", "")


def test_a_waiver_of_one_missing_gauge_does_not_cover_a_second(decide):
    entry = {"rule": "pressure-gauges", "subject": "P-1", "value": "no", "parts": "the outlet of P-1"}
    outlet, inlet = ("[P-1, pressure-gauge,", "[P-1,"), ("pressure-gauge, P-1]", "P-1]")
    assert decide(entry, outlet)[0].status == "waived"
    finding, notes = decide(entry, outlet, inlet)
    assert finding.status == "fail"
    assert "it does not cover the inlet of P-1" in notes
    assert all(detail in MEASURES[name].details for name, detail in PLACES_AT_FAULT.items())


def test_no_decision_stands_in_for_missing_information(decide):
    finding, notes = decide(RATIO, ("    volume: 1500 gal\n", ""))
    assert (finding.status, finding.decision) == ("needs-info", None)
    assert "cannot be judged without components.T-1.volume" in notes
    entry = {"rule": "storage-construction", "subject": "T-1"}
    finding, notes = decide(
        entry, ("lining: glass", "lining: none"), ("    dielectric_couplings: true\n", "")
    )
    assert finding.status == "fail"
    assert "dielectric_couplings" in notes


def test_a_sign_off_settles_a_manual_result_but_not_a_failure(decide):
    entry = {"rule": "collector-construction", "type": "sign-off"}
    finding, notes = decide(entry, ("black-chrome", "black-nickel"))
    assert (finding.status, finding.is_open, notes) == ("manual", False, "")
    finding, notes = decide(entry, ("black-chrome", "black-paint"))
    assert finding.status == "fail"
    assert "takes a waiver" in notes


def test_a_sign_off_that_records_its_figures_lapses_when_they_change(decide):
    entry = {"rule": "fall-protection", "value": "8 ft"}
    assert not decide(entry)[0].is_open
    finding, notes = decide(entry, ("[[0, 0], [60, 0],", "[[0, 3], [60, 3],"))
    assert finding.is_open
    assert "has lapsed: it accepted 8 ft" in notes


def test_the_finding_tells_a_sign_off_from_a_waiver(decide):
    finding, notes = decide({"rule": "lockout", "subject": "design"}, strict=True)
    assert (finding.status, finding.decision["type"], notes) == ("manual", "sign-off", "")


@pytest.mark.parametrize(
    ("entry", "says"),
    [
        ({"rule": "storage-ration"}, "no such rule is in force. Did you mean 'storage-ratio'?"),
        (RATIO | {"subject": "T-2"}, "its subject must be T-1"),
        ({"rule": "bank-size"}, "its subject must be B-1, B-2, B-3 or B-4"),
        (RATIO, "the rule passes"),
        (RATIO | {"design": "gym.yaml"}, "it is for the design gym.yaml"),
    ],
)
def test_a_decision_that_matches_nothing_is_reported(decide, entry, says):
    finding, notes = decide(entry)
    assert finding.decision is None
    assert "matches nothing" in notes
    assert says in notes


def test_a_waiver_covers_only_its_own_subject_and_only_once(tmp_path):
    entry = SIGNED | {"rule": "elapsed-time-meters", "subject": "p-1"}
    (tmp_path / "d.json").write_text(json.dumps([entry, entry], indent=0), encoding="utf-8")
    report = check(edited(("meter: true", "meter: false")), decisions=tmp_path / "d.json")
    assert [(each.rule, each.subject) for each in report.blocking] == [("elapsed-time-meters", "P-2")]
    assert report.counts["waived"] == 1
    assert "repeats the one on line 2" in report.notes[0].message
