"""What a design may say, and what it then means."""

import pickle

import pytest

from preheat.network.piping import build_network
from preheat.schema.files.reader import parse_design
from preheat.schema.units import FOOT, GALLON, GPM
from tests.schema.reading import facts
from tests.support import edited, fixture


def component(written):
    return parse_design(f"coordinates: ft\ncomponents:\n  X: {written}").components["X"]


@pytest.mark.parametrize("tag", ["NO", "010", "3.10", "1e3", "null", "TBD", "on", "Bank 1 (east)"])
def test_tags_stay_as_typed(tag):
    design = edited(("B-1", tag), ("S2", f"{tag}0"))
    network = build_network(design)
    assert network.node(tag, "top_right").pipes
    assert len(network.node(f"{tag}0").pipes) == 3


@pytest.mark.parametrize(
    ("written", "word"),
    [
        ("Aluminium", "aluminum"),
        ("316L SS", "stainless-steel"),
        ("Type 304 stainless steel", "stainless-steel"),
        ("Galvanized Steel", "galvanized-steel"),
        ("glass", "glass"),
        ("PEX", "pex"),
        ("cupronickel", "cupronickel"),
    ],
)
def test_a_material_is_ours_or_left_for_the_rules(written, word):
    assert component(f"{{type: pump, material: {written}}}").material == word


@pytest.mark.parametrize(
    ("old", "new", "read", "word"),
    [
        ("Sn95", "95/5", lambda design: design.pipe.solder, "sb5"),
        ("type: L", "type: Type K", lambda design: design.pipe.type, "K"),
        ("polyisocyanurate", "Fiberglass", lambda design: design.collector.insulation, "fibrous-glass"),
        ("polyisocyanurate", "polystyrene", lambda design: design.collector.insulation, "polystyrene"),
        ("-tempered", "-untempered", lambda d: d.collector.glazing.material, "annealed-glass"),
        ("conduit: metal", "conduit: EMT", lambda design: design.controls.sensor_conduit, "metal"),
        ("conduit: metal", "conduit: no", lambda design: design.controls.sensor_conduit, "none"),
        ("propylene-", "Ethylene ", lambda design: design.fluid.type, "ethylene-glycol"),
        ("plate\n    at", "Shell & Tube\n    at", lambda d: d.components["HX-1"].style, "shell-and-tube"),
        ("indoor", "In Ground", lambda design: design.components["T-1"].location, "underground"),
        ("coordinates: ft", "coordinates: Feet", lambda design: design.coordinates, "ft"),
    ],
)
def test_other_names_for_words(old, new, read, word):
    assert read(edited((old, new))) == word


@pytest.mark.parametrize("unknown", ["", "~", "null", '""', "TBD", "'?'", "n/a", "Unknown"])
def test_a_placeholder_is_unknown(unknown):
    design = edited(("access: [55, 80]", f"access: {unknown}"), ("lining: glass", f"lining: {unknown}"))
    assert (design.roof.access, design.components["T-1"].lining) == (None, None)


def test_a_default_does_not_answer_for_a_value_that_is_to_be_decided():
    design = parse_design(
        "pipe: {size: 2 in, insulation: R-5}\n"
        "defaults: {relief-valve: {set_pressure: 125 psi}}\ncomponents: {A: tee}\n"
        "runs: [{size: TBD, insulation: TBD, path: [A, {type: relief-valve, set_pressure: TBD}]}]"
    )
    (run,) = design.runs
    assert run.with_defaults(design.pipe).size is None
    assert run.with_defaults(design.pipe).insulation.value is None
    assert run.path[1].with_defaults(design.defaults["relief-valve"]).set_pressure is None


@pytest.mark.parametrize("none", ["none", "None", "[]", "no"])
def test_none_says_that_there_is_none(none):
    design = parse_design(
        """
site: {treated_water: @, obstructions: @, weather: @}
roof: {obstructions: @, access: @}
economics: @
equipment_room: @
defaults: @
controls: @
collector: {glazing: @, insulation: @}
pipe: {insulation: @, pitch: @}
components:
  T: {type: storage-tank, top: @, insulation: @, lining: @, dielectric_couplings: @,
      disinfection_temperature: @}
""".replace("@", none)
    )
    tank = design.components["T"]
    assert (design.site.treated_water, design.site.weather, design.economics) == (None, None, None)
    assert design.site.obstructions == design.roof.obstructions == tank.top == ()
    assert design.roof.access == design.collector.insulation == tank.lining == "none"
    assert design.collector.glazing.sheets == design.pipe.insulation.value == tank.insulation == 0
    assert design.controls.adjustable is tank.dielectric_couplings is False
    assert tank.has_none("disinfection_temperature")
    assert not tank.has_none("high_limit")


@pytest.mark.parametrize(
    ("written", "access"),
    [
        ("Ladder", "ladder"),
        ("No ladder", "none"),
        ("not provided", "none"),
        ("Roof Hatch", "roof-hatch"),
        ("[5, 10]", (1.524, 3.048)),
        ("[5, 10, 24]", (1.524, 3.048)),
    ],
)
def test_a_place_is_a_point_or_a_word(written, access):
    assert facts(edited(("[55, 80]", written)).roof.access) == facts(access)


def test_a_coordinate_may_carry_its_own_unit():
    assert component("{type: tee, at: [1 m, 8'-6\", 10]}").at == pytest.approx((1, 2.5908, 3.048))


def test_a_place_in_plan_takes_its_height_from_elevation():
    assert component("{type: tee, at: [10, 20], Elevation: 2 m}").at == pytest.approx((3.048, 6.096, 2))


def test_one_value_stands_for_a_list_or_a_section():
    assert component("Tee").type == "tee"
    assert [each.type for each in component("{type: storage-tank, top: T&P Relief Valve}").top] == [
        "tp-relief-valve"
    ]


def test_a_thousands_mark_does_not_split_a_value_in_braces_or_brackets():
    assert component("{type: storage-tank, volume: 1,500 gal, lining: glass}").volume == pytest.approx(
        1500 * GALLON
    )
    assert component("{type: pump, curve: [[1,200 gph, 30 ft]]}").curve[0][0] == pytest.approx(20 * GPM)
    assert parse_design("feasibility: {lcc_savings: $1,041,000}").feasibility.lcc_savings == 1_041_000
    assert component("{type: tee, at: [1,500,2]}").at == pytest.approx((FOOT, 500 * FOOT, 2 * FOOT))


def test_a_pump_curve_is_put_in_order():
    curve = component("{type: pump, curve: [[2 L/s, 5 kPa], [0 L/s, 9 kPa], [1 L/s, 8 kPa]]}").curve
    assert facts(curve) == [[0, 9000], [0.001, 8000], [0.002, 5000]]


def test_an_outline_may_repeat_its_first_corner():
    closed = edited(("[0, 90]]", "[0, 90], [0, 0]]"))
    assert closed.roof.outline == fixture().roof.outline


def test_anchors_and_merge_keys():
    banks = parse_design(
        """
components:
  A: &seven {type: bank, collectors: 7, row: 1}
  B: *seven
  C: {row: 2, <<: *seven}
  D: {<<: [{collectors: 4}, *seven]}
"""
    ).components
    assert [(each.collectors, each.row) for each in banks.values()] == [
        (7, "1"),
        (7, "1"),
        (7, "2"),
        (4, "1"),
    ]


def test_a_file_may_tell_an_editor_where_the_schema_is():
    assert parse_design('{"$schema": "preheat.schema.json", "system": "direct"}').system == "direct"


def test_a_windows_weather_path_opens_anywhere():
    assert parse_design("site: {weather: weather\\new site.epw}").site.weather == "weather/new site.epw"


def test_a_design_can_be_sent_to_another_process():
    design = pickle.loads(pickle.dumps(fixture()))
    assert facts(design) == facts(fixture())
    assert design.source.line("system") == 5
