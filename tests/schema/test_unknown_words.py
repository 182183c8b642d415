"""A design opens whatever its words, slips stay errors, and nothing passes on a word that was not read."""

import pytest

import preheat
from preheat.schema import units
from preheat.schema.files.reader import parse_design
from preheat.schema.part_names import part_type
from preheat.schema.readings import open_choices, words_read
from tests.schema.reading import changed_once, problems

RUN = "[S1, S2]}"


def opened(old, new):
    text, line = changed_once(old, new)
    design = parse_design(text)
    return design, [each for each in words_read(design) if each.line == line]


def statuses(design):
    return {(each.rule, each.subject): each.status for each in preheat.check(design).results}


@pytest.mark.parametrize(
    ("typed", "remedy"),
    [
        ("PRV", "Did you mean 'relief-valve' or 'pressure-reducing-valve'?"),
        ("gizmo", "closable: no"),
        ("ball float valve", "Did you mean 'ball-valve'"),
        ("{type: sample cooler, duty: 2 kW, cv: high}", "closable: no"),
    ],
)
def test_an_unknown_fitting_is_other_with_a_question(typed, remedy):
    design, read = opened(RUN, f"[S1, {typed}, S2]}}")
    fitting = design.runs[1].path[1]
    assert fitting.type == "other"
    assert fitting.name in typed
    assert any(remedy in each.remedy for each in read)


def test_an_unknown_component_keeps_what_it_cannot_take_as_a_note():
    text = "components: {X-1: {type: cooling tower, capacity: 50 gal, fans: 2, volume: 9 gal}}"
    tower = parse_design(text).components["X-1"]
    assert (tower.type, tower.name, tower.note) == ("equipment", "cooling tower", "capacity: 50 gal; fans: 2")
    assert tower.volume == pytest.approx(9 * units.GALLON)


def test_wording_and_ports_together_give_a_type():
    design, read = opened("type: heat-exchanger", "type: Acme spiral heat exchanger")
    assert design.components["HX-1"].type == "heat-exchanger"
    assert [each.reading for each in read] == ["heat exchanger, as its ports show"]


def test_a_tank_that_may_be_open_to_the_air_is_asked_about():
    design, _ = opened("type: storage-tank", "type: Acme non-pressurized storage tank")
    assert [group[0].field for group in open_choices(design)] == ["components.T-1.vented"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (RUN, "[S1, S22]}", "neither a component's tag"),
        (RUN, "[S1, HX-9.hot_in, S2]}", "neither a component's tag"),
        (RUN, "[MAINZ, S2]}", "neither a component's tag"),
        ("[CW, C1]", "[CWW, C1]", "Did you mean 'CW'?"),
        (RUN, "[S1, pump, S2]}", "List it under 'components'"),
        (RUN, "[S1, strianer, S2]}", "Did you mean 'strainer'?"),
        ("type: heat-exchanger", "type: interchanger", "Did you mean 'heat-exchanger'?"),
        ("width: 4 ft", "width: 4 psi", "not a unit of length"),
        ("fitting_factor: 1.5", "fitting_factor: rather high", "not a number"),
    ],
)
def test_a_slip_is_still_an_error(old, new, cause):
    assert cause in problems(changed_once(old, new)[0])[0].message


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("system: hybrid", "closed-loop, direct"),
        ("array: {mounting: carport}", "roof, ground or flush"),
        ("pipe: {standard: JIS H3300}", "astm-b88, en-1057"),
        ("pipe: {insulation: 2 in fiberglass}", "R-30"),
        ("pipe: {pitch: to drains}", "0.5 %"),
        ("load: {building: school}", "office"),
        ("controls: {on_differential: 8-12 F}", "20 F"),
        ("collector: {flow: 0.04 kg/s}", "0.7 gpm"),
        ("components: {P-1: {type: pump, standby: alternating}}", "yes or no"),
        ("defaults: {ball-valve: {normally: seasonal}}", "open or closed"),
        ("defaults: {PRV: {set_pressure: 75 psi}}", "relief-valve"),
    ],
)
def test_a_value_that_is_not_understood_is_a_question(text, remedy):
    (asked,) = [each for each in words_read(parse_design(text)) if each.question]
    assert asked.line == 1
    assert remedy in asked.remedy


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "choices"),
    [
        (
            "air-vent, relief-valve",
            "air-vent, {type: ball-valve, normally: WORD}, relief-valve",
            ("open", "closed"),
        ),
        ("system: closed-loop", "system: WORD", ("closed-loop", "drainback")),
        ("type: backup-heater", "type: backup-heater, existing: WORD", ("yes", "no")),
        ("type: storage-tank", "type: storage-tank\n    vented: WORD", ("no",)),
        ("azimuth: 0", "azimuth: 0\n  mounting: WORD", ("roof", "flush")),
        ("fitting_factor: 1.5", "fitting_factor: 1.5\n  standard: WORD", ("en-1057", "sdr-9")),
    ],
)
def test_nothing_passes_that_one_of_the_choices_would_break(old, new, choices):
    found = statuses(opened(old, new.replace("WORD", "somehow"))[0])
    assert "pass" in found.values()
    for choice in choices:
        then = statuses(opened(old, new.replace("WORD", choice))[0])
        assert [key for key in found if found[key] == "pass" and then.get(key) in ("fail", "warn")] == []


def test_a_schedules_other_columns_are_kept():
    text = "components: {P-1: {type: pump, Manufacturer: Acme, model: 60, rpm: 1750, remarks: with flanges}}"
    pump = parse_design(text).components["P-1"]
    assert (pump.model, pump.note) == ("Acme 60", "rpm: 1750; with flanges")


@pytest.mark.parametrize(("latitude", "azimuth"), [(36, 0), (-34, 180)])
def test_due_south_waits_for_a_latitude(latitude, azimuth):
    design = parse_design("array: {azimuth: due south}")
    assert design.awaits_latitude
    assert design.at_latitude(latitude).array.azimuth == azimuth


def test_a_pocket_is_no_thermometer_and_tp_is_no_relief_valve():
    assert [part_type(each) for each in ("thermometer pocket", "TP", "T&P")] == [
        "other",
        None,
        "tp-relief-valve",
    ]


@pytest.mark.slow
def test_a_range_that_may_break_a_rule_is_asked_about_even_where_the_figure_is_optional():
    def heater_at(setting):
        return statuses(opened("type: backup-heater", f"type: backup-heater, set_temperature: {setting}")[0])

    broken = [key for key, status in heater_at("250 F").items() if status in ("fail", "warn")]
    found = heater_at("140-250 F")
    assert broken
    assert {found.get(key) or found[key[0], "design"] for key in broken} == {"needs-info"}


@pytest.mark.parametrize(("typed", "share"), [("50/50", 0.5), ("25/75", None), ("60/40", None), ("1/2", 0.5)])
def test_a_mixture_is_no_fraction(typed, share):
    assert parse_design(f"fluid: {{concentration: {typed}}}").fluid.concentration == share


def test_figures_as_other_trades_give_them():
    design = parse_design("array: {tilt: 4/12}\nfeasibility: {lcc_savings: $12K}\npipe: {size: 28x1.2}")
    assert (design.array.tilt, design.feasibility.lcc_savings) == (None, 12000)
    assert design.pipe.size.bore("L") == pytest.approx(0.0256)


def test_a_scheduled_fitting_stands_where_a_path_names_it():
    design = parse_design(
        "components: {A: tee, B: tee, BFP-1: {type: RPZ, elevation: 3 ft}}\nruns: [{path: [A, BFP-1, B]}]"
    )
    assert (design.runs[0].path[1].type, design.runs[0].path[1].tag) == ("backflow-preventer", "BFP-1")
    assert list(design.components) == ["A", "B"]
