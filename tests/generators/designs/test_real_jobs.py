"""The four jobs under fixtures/briefs, and what a brief can say of its roof, its room and its plant."""

import math
from functools import cache
from itertools import pairwise

import pytest
import shapely
import yaml

from preheat import check, generate_design
from preheat.generators.designs.refusal import NoDesignError
from preheat.generators.designs.summary import design_summary
from preheat.model.facts import Facts
from preheat.model.space import pipe_pieces, step_overs
from preheat.schema.components import Bank, DrainbackTank, ExpansionTank, StorageTank
from preheat.schema.files.errors import InputError
from preheat.schema.units import FOOT, GALLON, PSI
from tests.generators.designs.briefs import SOFT_WATER, brief, gable, generated, on_faces, rectangle, turned
from tests.generators.designs.judges import clashes
from tests.support import FIXTURES

pytestmark = pytest.mark.slow
JOBS = ("barracks-gable", "dining-hall-turned", "gymnasium-ground", "clinic-metric")
WAIVER = {
    "rule": "array-tilt",
    "reason": "Flush: the roof decides",
    "name": "A. Reviewer",
    "date": "2026-01-05",
}


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    folder = tmp_path_factory.mktemp("jobs")
    return cache(lambda name: generate_design(FIXTURES / "briefs" / f"{name}.yaml", folder / f"{name}.yaml"))


def fittings(design):
    return [node.kind for node in Facts(design).network.nodes if node.fitting]


def flush(latitude, **sections):
    data = brief(620, latitude, array={"mounting": "flush"}, **sections)
    return on_faces(data, gable(120, 60, 10), chase=None, access=[110, 24])


@pytest.mark.parametrize("name", JOBS)
def test_each_job_passes_with_no_warning_and_no_pipes_that_meet(name, job):
    report = check(job(name).path)
    assert report.verdict == "pass"
    assert [each.rule for each in report.results if each.status in ("warn", "needs-info")] == []
    assert list(clashes(job(name).design)) == []
    assert not any(run.provisional for run in job(name).design.runs)


@pytest.mark.parametrize("name", JOBS)
def test_tanks_stand_along_the_walls_and_under_the_ceiling(name, job):
    design = job(name).design
    room = design.equipment_room
    for tank in (*design.all_of(StorageTank).values(), *design.all_of(ExpansionTank).values()):
        assert (
            0
            < shapely.LinearRing(room.outline).distance(shapely.Point(tank.at[:2])) - tank.diameter / 2
            < 0.6
        )
        assert tank.diameter < math.dist(*room.door)
    assert (
        max(each.end[2] for each in pipe_pieces(Facts(design)) if each.leg.end.tag == "WH-1")
        < room.ceiling_height
    )


def test_the_barracks_lies_on_its_gable_and_keeps_its_heater(job):
    design = job("barracks-gable").design
    assert design.array.tilt == pytest.approx(math.degrees(math.atan(4 / 12)), abs=0.01)
    heater = design.components["WH-1"]
    assert heater.existing
    assert heater.at[:2] == pytest.approx((132 * FOOT, 57 * FOOT))
    assert design.components["CW-1"].pressure == pytest.approx(60 * PSI)
    assert {"hot-water-return", "catch-tank"} <= {each.type for each in design.components.values()}
    assert {"backflow-preventer", "air-separator"} <= set(fittings(design))
    # 40 gpm is 7.2 ft/s in 1-1/2 in tube and 4.1 ft/s in 2 in.
    assert design.runs[-1].size.nominal_inches == 2


def test_the_dining_hall_faces_south_and_takes_two_tanks_through_its_door(job):
    design = job("dining-hall-turned").design
    assert {bank.rotation for bank in design.all_of(Bank).values()} == {-35}
    # One tank of 2,500 gal and 10.5 ft would be 6.4 ft across.
    assert [tank.volume / GALLON for tank in design.all_of(StorageTank).values()] == pytest.approx(
        [1250, 1250]
    )
    facts = Facts(design)
    bridges = shapely.union_all(step_overs(facts, design.roof.walkways))
    on_roof = shapely.union_all(
        [each.plan for each in pipe_pieces(facts) if min(each.start[2], each.end[2]) > 18 * FOOT]
    )
    crossings = on_roof & shapely.MultiLineString([each.path for each in design.roof.walkways])
    assert not crossings.is_empty
    assert bridges.buffer(0.01).covers(crossings)


def test_the_gymnasium_mains_are_buried_in_one_trench_round_the_buildings(job):
    design = job("gymnasium-ground").design
    buried = {}
    for each in pipe_pieces(Facts(design)):
        if max(each.start[2], each.end[2]) < 0:
            buried.setdefault(each.leg, []).append(each.plan)
    supply, back = (shapely.union_all(each) for each in buried.values())
    assert min(supply.length, back.length) > 150 * FOOT
    assert not shapely.Polygon(design.site.buildings[1].plan).intersects(supply | back)
    assert supply.buffer(8 * FOOT).covers(back - shapely.Polygon(design.site.plot).buffer(8 * FOOT))


def test_manifolds_step_down_toward_the_banks(job):
    piping = job("gymnasium-ground").layout.arrays.systems[0]
    assert piping.centre_return
    runs = job("gymnasium-ground").design.runs
    sizes = [run.size for run in runs if all(str(run.path[end]).startswith("R") for end in (0, -1))]
    assert all(first <= second for first, second in pairwise(sizes))
    assert sizes[0] < sizes[-1]


def test_the_clinic_is_piped_in_metric_tube(job):
    design = job("clinic-metric").design
    assert design.system == "direct"
    assert {round(run.size.outside_diameter * 1000) for run in design.runs} <= {22, 28, 35, 42}


def test_racks_on_a_slope_stand_closer_than_on_the_flat(tmp_path):
    data = on_faces(
        brief(818, 40, array={"bank_size": 7}), gable(70, 160, 80 / 6), chase=[60, 74], access=[64, 70]
    )
    rows = sorted({bank.at[1:] for bank in generated(data, tmp_path).design.all_of(Bank).values()})
    # UFC Figure 3-5 needs 17.9 ft on the flat: 6.1 ft and 2.29 times the rise. A rise of 1 in 6 leaves 13 ft.
    assert rows[1][0] - rows[0][0] == pytest.approx(13.25 * FOOT, abs=0.3 * FOOT)
    assert rows[1][1] - rows[0][1] == pytest.approx((rows[1][0] - rows[0][0]) / 6, abs=0.01)


def test_an_array_too_large_for_one_level_takes_two(tmp_path):
    parts = ((0, 60, 14), (60, 110, 18))
    faces = [{"outline": [[a, 0, z], [b, 0, z], [b, 60, z], [a, 60, z]]} for a, b, z in parts]
    result = generated(on_faces(brief(1750, 33), faces, chase=[55, 54], access=[48, 55]), tmp_path)
    assert result.report.verdict == "pass"
    assert {round(bank.at[2] / FOOT) for bank in result.design.all_of(Bank).values()} == {16, 20}


def test_a_waiver_goes_to_a_decisions_file_and_not_into_the_design(tmp_path):
    with pytest.raises(NoDesignError, match="array-tilt"):
        generated(flush(40), tmp_path)
    result = generated(flush(40, plant={"waivers": [WAIVER]}), tmp_path)
    assert "with array-tilt waived" in design_summary(result)
    assert check(result.path).verdict == "fail"
    assert check(result.path, decisions=tmp_path / "design.decisions.yaml").verdict == "pass"
    excusing = tmp_path / "excusing.yaml"
    excusing.write_text(
        f"{result.path.read_text(encoding='utf-8')}plant: {{waivers: [{WAIVER}]}}\n", encoding="utf-8"
    )
    assert check(excusing).verdict == "fail"


def test_an_existing_decisions_file_is_not_replaced_unasked(tmp_path):
    (tmp_path / "design.decisions.yaml").write_text("mine")
    with pytest.raises(InputError, match="exists already"):
        generated(flush(40, plant={"waivers": [WAIVER]}), tmp_path)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    "data", [brief(system="drainback"), flush(25, system="drainback")], ids=["flat", "flush"]
)
def test_a_drainback_system_passes_the_general_criteria(data, tmp_path):
    with pytest.raises(NoDesignError, match="needs a waiver of standard-system"):
        generated(data, tmp_path)
    result = generated(data, tmp_path, rules=["general"])
    assert {each.rule for each in result.report.results if each.status in ("warn", "fail", "needs-info")} <= {
        "array-load-match"
    }
    assert list(result.design.all_of(DrainbackTank)) == ["DBT-1"]


def test_no_mains_pressure_is_made_up(tmp_path):
    site = {"freezes": False, "water": SOFT_WATER, "heating_degree_days": "0 F-day", "design_low": "55 F"}
    result = generated(brief(818, 21, {"elevation": "90 ft"}, site=site), tmp_path)
    assert (result.report.verdict, result.design.components["CW-1"].pressure) == ("incomplete", None)
    assert "plant.mains.pressure" in design_summary(result)
    assert any(run.provisional for run in result.design.runs)
    low = brief(818, 21, {"elevation": "90 ft"}, site=site, plant={"mains": {"pressure": "30 psi"}})
    with pytest.raises(NoDesignError, match="water-pressure-at-top"):
        generated(low, tmp_path, "low.yaml")


def test_a_stated_number_of_tanks_must_pass_the_door(tmp_path):
    room = {"outline": rectangle(34, 24), "door": [[34, 8], [34, 11]]}
    with pytest.raises(NoDesignError, match="would not pass the 3 ft door"):
        generated(brief(equipment_room=room, plant={"tanks": 2}), tmp_path)
    tanks = generated(brief(equipment_room=room), tmp_path).design.all_of(StorageTank).values()
    assert max(tank.diameter for tank in tanks) == pytest.approx(2.5 * FOOT)


def test_the_study_is_of_the_way_that_the_banks_face_and_not_of_the_plan(tmp_path):
    data = yaml.safe_load((FIXTURES / "brief.yaml").read_text(encoding="utf-8"))
    data["site"]["latitude"] = 36.1
    first = generated(data, tmp_path).design.feasibility
    second = generated(turned(data, 100), tmp_path, "turned.yaml").design.feasibility
    assert (second.calculated_area, second.solar_fraction) == (first.calculated_area, first.solar_fraction)
