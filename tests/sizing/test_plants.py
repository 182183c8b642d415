"""From a design to the numbers that the thermal models take."""

import pytest

from preheat.model.facts import Facts
from preheat.schema.components import Bank
from preheat.schema.units import FOOT, GALLON, GPM, INCH
from preheat.sizing.notes import Notes, UnworkableError
from preheat.sizing.optics import mountings_of
from preheat.sizing.plants import plants_of
from preheat.thermal.plant import pipe_conductance
from tests.checker.cases import setting, without
from tests.support import design_from, edited, fixture, fixture_data

WATER = 4.146e6  # J/m3 K at 40 C
R_5 = 0.8806  # m2 K/W


def read(design):
    notes = Notes()
    plants = plants_of(Facts(design), notes)
    return plants, " ".join(note.show("ip") for note in notes.assumptions)


def changed(*changes, name="barracks"):
    data = fixture_data(name)
    for change in changes:
        change(data)
    return design_from(data)


def test_reference_design():
    (plant,), assumed = read(fixture())
    circuit, store = plant.circuit, plant.store
    assert plant.area == pytest.approx(868 * FOOT**2)
    # Rated on 32 ft2 gross, for 31 ft2 of aperture.
    assert (plant.rating.intercept, plant.rating.slope) == pytest.approx(
        (0.74 * 32 / 31, 4.5426 * 32 / 31), 1e-4
    )
    # Half propylene glycol at 50 C holds about 3.72 MJ/m3 K.
    assert circuit.collector_rate == pytest.approx(28 * 0.714 * GPM * 3.72e6, rel=0.02)
    assert circuit.storage_rate == pytest.approx(25 * GPM * WATER, rel=1e-3)
    assert (circuit.effectiveness, circuit.stirs_tank) == (0.6, False)
    assert circuit.pump_power == pytest.approx(559.3, abs=0.1)
    # A cylinder of 5 ft by 10.25 ft has 18.6 m2, behind R-30 and the air film.
    assert (store.volume, store.losses.indoor) == pytest.approx((1500 * GALLON, 18.606 / 5.383), rel=1e-3)
    assert (store.mixed_to, plant.on_differential) == pytest.approx((60, 20 / 1.8))
    assert "180 F" in assumed
    assert "UFC's" not in assumed


def test_pipes_above_the_roof_are_outdoors():
    (plant,), _ = read(fixture("single-bank"))
    supply, back = [2, 2, 20, 32, 4, 2], [1.5, 5.3, 4.52, 5, 3, 2]  # ft, from the roof at 13 ft
    expected = sum(supply + back) * FOOT * pipe_conductance(1.125 * INCH, R_5)
    assert plant.circuit.pipe_losses.outdoor == pytest.approx(expected, rel=0.01)


def test_a_design_copied_from_paper_has_the_same_pipes():
    (drawn,), (copied,) = read(fixture())[0], read(fixture("no-coordinates"))[0]
    assert copied.circuit.pipe_losses.total == pytest.approx(drawn.circuit.pipe_losses.total, rel=0.02)


def test_brief_takes_the_ufcs_ratios():
    (plant,), assumed = read(fixture("brief"))
    flow = plant.area / (38 * FOOT**2) * 0.9 * GPM
    assert plant.store.volume / plant.area == pytest.approx(1.75 * GALLON / FOOT**2)
    assert plant.circuit.storage_rate == pytest.approx(1.25 * flow * WATER, rel=1e-3)
    assert (plant.circuit.effectiveness, plant.on_differential) == pytest.approx((0.5, 20 / 1.8))
    for words in (
        "closed-loop",
        "1.75 gal/ft2",
        "R-30",
        "R-4",
        "1.25 times",
        "50 % propylene glycol",
        "mixing valve",
    ):
        assert words in assumed


def test_direct_system_has_no_exchanger():
    (plant,), _ = read(fixture("direct-si"))
    assert plant.circuit.exchange_rate == plant.circuit.collector_rate == plant.circuit.storage_rate


def test_effectiveness_from_the_rating_point():
    (plant,), _ = read(edited(("effectiveness: 0.6", "hot_outlet: 112 F")))
    assert plant.circuit.effectiveness == pytest.approx((140 - 112) / (140 - 100))


def test_pump_of_no_stated_power_draws_by_its_curve():
    (plant,), assumed = read(changed(without("components.P-1.power")))
    assert plant.circuit.pump_power == pytest.approx(20 * GPM * 32 * FOOT * 9806.65 / 0.35 + 186.4, abs=0.1)
    assert "35 % efficient" in assumed


def test_banks_in_series_share_one_flow():
    (series,), (parallel,) = read(fixture("failing/banks-in-series"))[0], read(fixture())[0]
    assert series.circuit.collector_rate <= parallel.circuit.collector_rate / 2


def immerse(data):
    data["components"]["HX-1"]["style"] = "immersed"
    del data["components"]["P-2"]
    data["runs"] = [run for run in data["runs"] if not any(".cold_" in str(item) for item in run["path"])]


def test_immersed_exchanger_stirs_the_tank_and_needs_no_second_pump():
    (plant,), _ = read(changed(immerse))
    assert plant.circuit.stirs_tank
    assert plant.circuit.exchange_rate == pytest.approx(0.6 * plant.circuit.collector_rate)
    assert plant.circuit.pump_power == pytest.approx(372.8, abs=0.1)


def test_return_to_the_bottom_port_stirs_the_tank():
    (plant,), _ = read(edited(("gate-valve, T-1.top]", "gate-valve, T-1.bottom]")))
    assert plant.circuit.stirs_tank


def test_outdoor_tank_and_its_pipes_lose_heat_outdoors():
    (outdoor,), (indoor,) = read(edited(("indoor", "outdoor")))[0], read(fixture())[0]
    assert outdoor.store.losses.outdoor == indoor.store.losses.indoor
    assert outdoor.circuit.pipe_losses.outdoor > indoor.circuit.pipe_losses.outdoor


def test_tank_with_no_high_limit_heats_until_its_relief_valve_opens():
    (plant,), _ = read(changed(setting("components.T-1.high_limit", "none")))
    assert plant.store.high_limit == pytest.approx((210 - 32) / 1.8)


def test_two_exchangers_in_series_pass_on_what_the_first_leaves():
    second = "  HX-2: {type: heat-exchanger, at: [46, 78, 2], effectiveness: 0.5}\n  ET-1:"
    hot = "HX-2.hot_in]\n  - {size: 1-1/2 in, path: [HX-2.hot_out, HX-1.hot_in]}"
    cold = (
        "{size: 1-1/2 in, path: [HX-1.cold_out, HX-2.cold_in]}\n  - size: 1-1/2 in\n    path: [HX-2.cold_out"
    )
    changes = [("  ET-1:", second), ("HX-1.hot_in]", hot), ("size: 1-1/2 in\n    path: [HX-1.cold_out", cold)]
    (plant,), _ = read(edited(*changes))
    assert plant.circuit.effectiveness == pytest.approx(1 - 0.4 * 0.5)


RATED = [setting("collector.intercept", "0.7"), setting("collector.slope", "4.5 W/m2-K")]


def test_three_systems_with_three_tanks_each_and_no_mixing_valve():
    load = setting("load.delivery_temperature", "130 F")
    plants, assumed = read(changed(*RATED, load, name="fort-huachuca"))
    assert [plant.load_share for plant in plants] == pytest.approx([1 / 3] * 3)
    store = plants[0].store
    assert (store.volume, store.high_limit, store.mixed_to) == (
        pytest.approx(240 * GALLON),
        pytest.approx(54.444, 1e-4),
        None,
    )
    assert "3 systems share" in assumed


def test_design_without_runs_uses_its_equipment_and_typical_pipes():
    (plant,), assumed = read(changed(without("runs")))
    assert (plant.store.volume, plant.circuit.effectiveness) == pytest.approx((1500 * GALLON, 0.6))
    assert plant.circuit.pump_power == pytest.approx(559.3, abs=0.1)
    assert "250 ft of pipe outdoors" in assumed


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (setting("components.HX-1.effectiveness", "0"), "passes no heat"),
        (setting("collector.slope", "0 W/m2-K"), "no collector has"),
        (setting("collector.aperture_area", "3 ft2"), "between 0 and 1"),
    ],
)
def test_unworkable_design_is_named(change, cause):
    with pytest.raises(UnworkableError, match=cause):
        read(changed(change))


def rear_rows(design):
    return mountings_of(Facts(design), list(design.all_of(Bank)), Notes())[0].rear_rows


def test_rows_from_coordinates_and_from_stated_spacing_agree():
    for name in ("barracks", "no-coordinates"):
        (row,) = rear_rows(fixture(name))
        assert (row.share, row.spacing, row.step) == pytest.approx((0.75, 20 / 8, 0))


@pytest.mark.parametrize("name", ["single-bank", "ground-mount"])
def test_one_row_has_no_shade(name):
    assert rear_rows(fixture(name)) == ()


def test_a_bank_off_to_one_side_is_behind_nothing():
    data = fixture_data()
    del data["runs"]
    data["components"]["B-4"]["at"] = ["100", "68", "26"]
    assert sum(row.share for row in rear_rows(design_from(data))) == pytest.approx(0.5)
