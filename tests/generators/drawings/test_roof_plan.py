"""The roof plan, read back from its DXF file. Figures are worked by hand from the fixtures."""

import math
import re
from collections import Counter

import ezdxf
import pytest
import shapely

import preheat
from preheat.generators.drawings import layers, roof_plan
from preheat.generators.drawings.roof_plan.routes import Route, Stop, cut_at
from preheat.generators.drawings.roof_plan.wording import north_angle, orientation
from preheat.geometry.plane import Box
from preheat.model.facts import Facts
from preheat.schema.components import Bank
from tests.generators.drawings.inspection import package_faults, pieces_of, sheets_of, trace_of
from tests.support import FIXTURES, design_from, edited, fixture, fixture_data

pytestmark = pytest.mark.slow

ROOF = "[[0, 0], [60, 0], [60, 90], [0, 90]]"


class Plan:
    def __init__(self, design, folder, units=None):
        self.faults = package_faults(roof_plan, Facts(design, units), folder)
        self.document = ezdxf.readfile(folder / "roof-plan.dxf")
        self.model = self.document.modelspace()
        self.words = " ".join(text.dxf.text for text in self.model.query("TEXT"))
        self.dimensions = {each.dxf.text: each.get_measurement() for each in self.model.query("DIMENSION")}
        tagged = [each for each in self.model.query("INSERT") if each.attribs]
        self.blocks = {each.get_attrib_text("TAG"): each for each in tagged}
        self.types = Counter(each.get_attrib_text("TYPE") for each in tagged)

    def at(self, tag):
        return tuple(self.blocks[tag].dxf.insert.vec2)

    def penetrations(self):
        return sorted(
            tuple(each.dxf.insert.vec2.round(3)) for each in self.model.query('INSERT[name=="PENETRATION"]')
        )

    def pipes(self, layer):
        lines = self.model.query(f'LINE LWPOLYLINE[layer=="{layer.name}"]')
        return shapely.union_all([trace_of(each) for each in lines])


def designed(brief, folder):
    preheat.generate_design(FIXTURES / f"briefs/{brief}.yaml", folder / "design.yaml")
    return preheat.load_design(folder / "design.yaml")


@pytest.fixture(scope="module")
def barracks(tmp_path_factory):
    return Plan(fixture(), tmp_path_factory.mktemp("plan"))


def test_model_space_is_full_size_at_the_designs_own_coordinates(barracks):
    assert barracks.document.header["$INSUNITS"] == 2  # feet
    assert barracks.at("B-1/1") == pytest.approx((10, 8))
    last = shapely.total_bounds([trace_of(piece) for piece in pieces_of(barracks.blocks["B-4/7"])])
    assert last == pytest.approx((37, 68, 41, 68 + 8 * math.cos(math.radians(40))))


def test_the_piping_at_the_banks_is_enlarged_in_the_order_of_flow(barracks):
    outlet = barracks.words.partition("OUTLET OF B-1 to B-4 (TYP. OF 4)")[2]
    assert " ".join(outlet.split()).startswith("BANK AIR VENT RELIEF VALVE BALANCING VALVE BALL VALVE")


def test_penetrations_side_by_side_share_a_callout(barracks):
    assert barracks.words.count("ROOF PENETRATION") == 1
    assert {"SS DOWN", "SR DOWN"} <= set(re.findall(r"S[SR] DOWN", barracks.words))


def test_other_units_change_the_lettering_but_not_the_model(tmp_path):
    plan = Plan(fixture(), tmp_path, "si")
    assert (plan.faults, plan.document.header["$INSUNITS"]) == ([], 2)
    assert plan.at("B-2/1") == pytest.approx((10, 28))
    assert "DN50 SS" in plan.words
    assert plan.dimensions["18288 mm"] == pytest.approx(60)


def test_a_metric_design_is_in_metres(tmp_path):
    plan = Plan(fixture("direct-si"), tmp_path)
    assert plan.document.header["$INSUNITS"] == 6
    assert plan.dimensions["14000 mm"] == pytest.approx(14)


def test_all_that_is_on_the_roof_is_shown_once_and_nothing_from_below_it(barracks):
    at_each_bank = {"bank": 4, "drain": 4, "air-vent": 4, "relief-valve": 4, "balancing-valve": 4}
    assert barracks.types == {"collector": 28, "ball-valve": 8, "tee": 6, "expansion-loop": 1, **at_each_bank}


def test_row_spacing_is_dimensioned_with_its_minimum_rounded_up(barracks):
    # Figure 3-5 gives 2.252 collector lengths, which is 18'-0 3/16".
    assert barracks.dimensions["20'-0\" ROW SPACING (18'-0 1/4\" MIN.)"] == pytest.approx(20)


def test_a_higher_row_needs_less_spacing(tmp_path):
    # 2 ft of step saves 2 / tan(23.4 degrees) = 4.62 ft of the 18.02 ft.
    plan = Plan(edited(("at: [10, 68, 26]", "at: [10, 68, 28]")), tmp_path)
    assert any("(13'-4 " in text for text in plan.dimensions)


def test_no_minimum_is_made_up_where_the_sun_stays_down_or_the_latitude_is_unknown(tmp_path):
    arctic = Plan(edited(("latitude: 40", "latitude: 68")), tmp_path)
    assert "None avoids shade" in arctic.words
    unknown = Plan(edited(("  latitude: 40\n", "")), tmp_path)
    assert "NORTH IS NOT KNOWN [needs the site's latitude]" in unknown.words
    assert [text for text in (*arctic.dimensions, *unknown.dimensions) if "MIN" in text] == []


def test_fittings_at_one_point_are_spread_in_the_order_of_flow(barracks):
    xs = [barracks.at(f"{kind}-B2-O")[0] for kind in ("AV", "RV", "CBV", "BV")]
    assert xs == sorted(xs)
    assert 39 < xs[0] < xs[-1] < 44
    assert 7 < barracks.at("BV-B2-I")[0] < barracks.at("DV-B2-I")[0] < 10


def test_a_valve_stays_on_pipe_of_its_own_size(barracks):
    assert barracks.at("BV-B4-I")[1] == pytest.approx(68)  # past the corner, on the 1 in branch


def test_moving_a_valve_in_the_file_moves_it_on_the_plan(tmp_path):
    plan = Plan(edited(("[S2, ball-valve, drain,", "[S2, drain, ball-valve,")), tmp_path)
    assert plan.at("DV-B2-I")[0] < plan.at("BV-B2-I")[0]
    assert "INLET: DRAIN VALVE BALL VALVE" in plan.words
    assert "INLET: BALL VALVE DRAIN VALVE (TYP. OF 3)" in plan.words


def test_fittings_with_no_room_on_their_pipe_are_boxed_beside_it_in_order(tmp_path):
    crowd = "[S1, ball-valve, strainer, flow-indicator, globe-valve, check-valve, drain,"
    branch = "[S2, S3]}\n  - {size: 1/2 in, path: [S2, gate-valve, pressure-gauge]}"
    plan = Plan(edited(("[S1, ball-valve, drain,", crowd), ("[S2, S3]}", branch)), tmp_path)
    assert plan.faults == []
    places = [plan.at(f"{kind}-B1-I") for kind in ("BV", "ST", "FI", "GLV", "CV", "DV")]
    assert places == sorted(places)
    assert all(math.dist(place, (7, 8)) < 15 for place in places)
    assert math.dist(plan.at("PI-S2-O"), (7, 28)) < 10


def test_supply_and_return_follow_the_design_and_are_sized(barracks):
    supply, back = barracks.pipes(layers.SUPPLY), barracks.pipes(layers.RETURN)
    assert all(supply.dwithin(shapely.Point(at), 1e-6) for at in [(48, 60), (48, 3), (20, 3), (7, 40)])
    assert all(back.dwithin(shapely.Point(at), 1e-6) for at in [(44, 20), (44, 60), (45, 77)])
    assert all(size in barracks.words for size in ['1-1/2" SS', '2" SS', '2" SR', '1-1/2" SR', '1" SR'])


def test_flow_arrows_point_with_the_flow(barracks):
    heads = [
        [vertex.vec2 for vertex in each.vertices()]
        for each in barracks.model.query(f'SOLID[layer=="{layers.FLOW.name}"]')
    ]
    ways = {round(tip.x): tip.y > wing.y for tip, wing, _ in heads if round(tip.x, 3) in (7, 44, 48)}
    assert ways == {7: True, 44: True, 48: False}


def test_the_lower_of_two_crossing_pipes_is_broken(tmp_path):
    plan = Plan(fixture("centre-return"), tmp_path)
    supply = plan.pipes(layers.SUPPLY)
    assert supply.dwithin(shapely.Point(39, 5), 1e-6)  # the east manifold, at 26 ft
    assert not supply.dwithin(shapely.Point(39, 5.2), 1e-6)  # the main, at 25 ft


def test_pipe_that_passes_under_a_bank_is_a_hidden_line(tmp_path):
    plan = Plan(
        edited(("[48, 3, 26], [7, 3, 26]", "[48, 17, 25], [20, 17, 25], [20, 3, 25], [7, 3, 26]")), tmp_path
    )
    assert plan.faults == []
    assert [
        plan.pipes(layer).dwithin(shapely.Point(20, 11), 1e-6) for layer in (layers.SUPPLY, layers.HIDDEN)
    ] == [False, True]


def test_the_roof_and_all_on_it_is_named(barracks):
    assert barracks.penetrations() == [(46, 77), (48, 77)]
    said = ["ROOF PENETRATION", "EXHAUST FAN TOP 3'-0\" ABOVE ROOF", "ROOF ACCESS", "WALKWAY, WIDTH 3'-0\""]
    assert [
        each for each in [*said, "EXPANSION LOOP", "COLLECTOR SENSOR"] if each not in barracks.words
    ] == []
    assert barracks.at("EL-P1-O") == pytest.approx((48, 40))


def test_a_pipe_that_goes_down_beyond_the_roofs_edge_is_no_penetration(tmp_path):
    plan = Plan(edited((ROOF, "[[0, 0], [60, 0], [60, 76], [0, 76]]")), tmp_path)
    assert plan.penetrations() == []
    assert '1-1/2" SS DOWN' in plan.words


def test_piping_on_the_ground_ends_at_the_equipment_rooms_wall(tmp_path):
    plan = Plan(fixture("ground-mount"), tmp_path)
    assert plan.penetrations() == [(64, 25), (71, 25)]
    assert "ARRAY PLAN" in plan.words
    assert "pump" not in plan.types


@pytest.mark.parametrize(
    ("latitude", "azimuth", "north", "words"),
    [
        (40, 0, 90, "true south"),
        (40, 90, 180, "90° west of true south"),  # looking west, down the sheet, north is on the right hand
        (40, -15, 75, "15° east of true south"),
        (-35, 0, 270, "true north"),
        (-35, 90, 180, "90° west of true north"),  # and so it is in either hemisphere
        (-35, -10, 280, "10° east of true north"),
    ],
)
def test_north_is_right_in_both_hemispheres(latitude, azimuth, north, words):
    facts = Facts(design_from({"site": {"latitude": latitude}, "array": {"azimuth": azimuth}}))
    assert (north_angle(facts), orientation(facts)) == (north, words)


def test_only_a_true_reverse_return_is_called_one(barracks, tmp_path):
    assert "Build the reverse-return piping as shown" in barracks.words
    assert "REVERSE-RETURN PIPING" in barracks.words
    direct = Plan(fixture("failing/direct-return"), tmp_path)
    assert "is not reverse-return" in direct.words
    assert "REVERSE-RETURN PIPING" not in direct.words


def test_without_coordinates_the_sheet_says_what_it_needs(tmp_path):
    plan = Plan(fixture("no-coordinates"), tmp_path)
    assert "at (the coordinates of each bank)" in plan.words
    assert plan.types == {}


def test_banks_with_no_runs_and_no_roof_are_drawn_and_the_rest_is_asked_for(tmp_path):
    data = fixture_data()
    del data["runs"], data["roof"], data["components"]["B-4"]["at"]
    data["array"]["tilt"] = 90
    plan = Plan(design_from(data), tmp_path)
    assert (plan.faults, plan.types["collector"]) == ([], 21)
    assert "It needs the piping, the roof's outline" in plan.words
    assert "number of collectors: B-4" in plan.words


def test_a_vast_roof_is_cut_down_to_the_work_at_a_clear_scale(tmp_path):
    vast = "[[-900, -20], [900, -20], [900, 800], [-900, 800]]"
    plan = Plan(edited((ROOF, vast), ("access: [55, 80]", "access: [700, 700]")), tmp_path)
    assert plan.faults == []
    assert all(
        each in plan.words for each in ("ROOF PLAN (PARTIAL)", "3/16\" = 1'", "THIS LINE: ROOF ACCESS")
    )


def test_a_long_array_runs_over_several_sheets_but_is_one_plan_in_model_space(tmp_path):
    plan = Plan(edited(("[48, 3, 26], [7, 3, 26]", "[48, -190, 26], [7, -190, 26]")), tmp_path)
    assert plan.faults == []
    assert [layout.name for layout in sheets_of(plan.document)] == ["M-201", "M-202"]
    assert all(each in plan.words for each in ("MATCH LINE", "PART 2 OF 2", "KEY PLAN", "1/8\" = 1'"))
    assert plan.types["collector"] == 28
    assert plan.at("B-4/1") == pytest.approx((10, 68))


@pytest.mark.slow
def test_a_ground_array_far_from_its_building_has_an_array_plan_and_a_site_plan(tmp_path):
    design = designed("gymnasium-ground", tmp_path)
    plan = Plan(design, tmp_path)
    assert plan.faults == []
    assert [layout.name for layout in sheets_of(plan.document)] == ["M-201", "M-202"]
    assert "MATCH LINE" not in plan.words
    assert all(each in plan.words for each in ("SEE THE SITE PLAN", "BURIED PIPING", "WALL PENETRATION"))
    assert plan.types["bank"] == len(design.all_of(Bank))
    loops = [
        each for leg in Facts(design).network.legs for each in leg.fittings if each.kind == "expansion-loop"
    ]
    assert plan.types["expansion-loop"] == len(loops)


@pytest.mark.slow
def test_a_long_low_roof_goes_across_the_sheet(tmp_path):
    plan = Plan(designed("barracks-gable", tmp_path), tmp_path)
    assert plan.faults == []
    assert len(sheets_of(plan.document)) == 1
    assert "3/16\" = 1'" in plan.words  # 140 ft is 667 mm of the sheet's 748
    assert "OUTLET OF B-1" in plan.words
    assert "Row spacing" not in plan.words  # there is one row


def test_routes_are_cut_where_they_cross_a_window():
    route = Route(None, layers.HIDDEN, [Stop((-5, 1), 0, None), Stop((15, 1), -2, None)])
    within, beyond = cut_at([route], Box(0, 0, 10, 10))
    assert [(*stop.xy, stop.z) for stop in within[0].stops] == [(0, 1, -0.5), (10, 1, -1.5)]
    assert [[stop.xy[0] for stop in each.stops] for each in beyond] == [[-5, 0], [10, 15]]
