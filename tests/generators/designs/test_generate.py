"""From a brief to a file: what is designed, what is kept, and what is written where."""

import os
import shutil
import subprocess
import sys

import pytest
import yaml

from preheat.checker.engine import check
from preheat.generators.designs.generate import generate_design
from preheat.generators.designs.summary import design_summary
from preheat.network.manifolds import manifolds
from preheat.network.piping import build_network
from preheat.schema.components import Bank, ExpansionTank, HeatExchanger, Pump, StorageTank
from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import load_design
from preheat.schema.units import FOOT, GALLON, GPM, PSI
from preheat.sizing import size
from preheat.thermal.weather import sample_path
from tests.generators.designs.briefs import SOFT_WATER, as_text, brief, design_of_banks, generated, rectangle
from tests.generators.designs.judges import faults_in_plan
from tests.support import FIXTURES, edited_text, fixture_data

pytestmark = pytest.mark.slow

TROPICS = {"freezes": False, "water": SOFT_WATER, "heating_degree_days": "0 F-day", "design_low": "55 F"}


def sound(data, folder, **options):
    result = generated(data, folder, **options)
    assert result.report.verdict == "pass"
    assert [
        each.rule
        for each in result.report.results
        if each.status in ("warn", "needs-info") and each.rule != "array-load-match"
    ] == []
    assert list(faults_in_plan(result.design)) == []
    return result


def on_ground(data):
    return {
        **{name: each for name, each in data.items() if name != "roof"},
        "array": {"azimuth": 0, "mounting": "ground"},
    }


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    return sound(brief(), tmp_path_factory.mktemp("example"))


def test_the_ufc_example_is_four_banks_of_seven(example):
    assert [bank.collectors for bank in example.design.all_of(Bank).values()] == [7, 7, 7, 7]
    assert example.design.array.tilt == 40


def test_the_example_has_the_equipment_of_appendix_d(example):
    design = example.design
    (tank,), (vessel, _) = design.all_of(StorageTank).values(), design.all_of(ExpansionTank).values()
    assert tank.volume == pytest.approx(1500 * GALLON)  # the standard size nearest 1.75 x 868 = 1519 gal
    assert [pump.flow / GPM for pump in design.all_of(Pump).values()] == pytest.approx([20, 25])
    # 30.1 ft of 50 % glycol is 13.6 psi, and 12.5 psi more is wanted at the top.
    assert vessel.fill_pressure == pytest.approx(26 * PSI)
    for pump in design.all_of(Pump).values():
        assert pump.curve is None
        assert 2 < pump.power / (pump.flow * pump.head) < 4  # the next standard motor at 45 % efficiency


@pytest.mark.parametrize(
    ("drop", "inches"),
    # Figure 4-6 at this spacing loses about 0.40 psi in 1-1/2 in tube, 0.107 in 2 in and 0.038 in 2-1/2 in.
    # By the fifth power of the bore, that is 0.95 psi in 1-1/4 in tube.
    [("4 psi", 1.25), ("1.5 psi", 1.5), ("0.9 psi", 2), ("0.2 psi", 2.5)],
)
def test_a_manifold_is_the_smallest_that_passes(drop, inches, tmp_path):
    design = sound(brief(collector={"pressure_drop": drop}), tmp_path).design
    supply, _ = manifolds(design, build_network(design).collector_loops[0])
    assert max(pipe.size.nominal_inches for pipe in supply.pipes) == inches


@pytest.mark.parametrize(
    ("chase", "outlet"), [([92, 92], "top_right"), ([8, 92], "top_left"), ([8, 8], "top_left")]
)
def test_the_return_leaves_at_the_corner_nearest_the_chase(chase, outlet, tmp_path):
    design = sound(brief(roof={"chase": chase}), tmp_path).design
    assert {bank.end.port for bank in build_network(design).collector_loops[0].banks} == {outlet}
    rows = sorted(bank.at[1] for bank in design.all_of(Bank).values())
    last_merge = design.components["R3"].at[1]
    assert last_merge > rows[-1] if chase[1] > 50 else last_merge < rows[1]


def test_the_example_shape_wins_wherever_the_chase_is(tmp_path):
    for number, chase in enumerate([[5, 5], [150, 100], [295, 20]]):
        roof = {"outline": rectangle(300, 200), "chase": chase}
        assert sound(brief(roof=roof), tmp_path, name=f"{number}.yaml").layout.grouping.systems == (4,)


def test_long_straights_get_expansion_loops(example):
    # Both manifolds are 55.5 ft long, and the supply main runs beside one.
    assert sum(node.kind == "expansion-loop" for node in build_network(example.design).fittings) == 3


@pytest.mark.parametrize(
    ("site", "sections", "system"),
    [
        (TROPICS, {}, "direct"),
        ({**TROPICS, "freezes": None}, {}, "closed-loop"),
        ({**TROPICS, "water": None}, {}, "closed-loop"),
        ({**TROPICS, "water": {**SOFT_WATER, "ph": 9.6}}, {}, "closed-loop"),
        ({**TROPICS, "water": {**SOFT_WATER, "ph": 9.6}, "treated_water": SOFT_WATER}, {}, "direct"),
        ({**TROPICS, "weather": "sample:greensboro"}, {}, "closed-loop"),
        (TROPICS, {"system": "closed-loop"}, "closed-loop"),
        (TROPICS, {"fluid": {"concentration": "30 %"}}, "closed-loop"),
    ],
)
def test_direct_only_where_the_brief_shows_no_frost_and_good_water(site, sections, system, tmp_path):
    design = sound(brief(400, 21, site=site, **sections), tmp_path).design
    assert design.system == system
    assert bool(design.all_of(HeatExchanger)) == (system == "closed-loop")


@pytest.mark.parametrize(
    ("degree_days", "low", "share"),
    [
        ("3000 F-day", "20 F", 0.3),
        ("4500 F-day", "20 F", 0.5),
        ("3000 F-day", "0 F", 0.5),
        (None, "20 F", 0.5),
    ],
)
def test_weak_glycol_needs_a_climate_known_to_be_mild(degree_days, low, share, tmp_path):
    site = {"heating_degree_days": degree_days, "design_low": low}
    assert generated(brief(220, site=site), tmp_path).design.fluid.concentration == pytest.approx(share)


@pytest.mark.parametrize(("banks", "systems"), [(1, 1), (13, 1), (14, 2), (40, 4)])
def test_systems_are_separate_above_3000_square_feet(banks, systems, tmp_path):
    design = design_of_banks(banks, tmp_path).design
    assert list(faults_in_plan(design)) == []
    assert len(design.all_of(Bank)) == banks
    assert len(build_network(design).systems) == systems


U_SHAPE = [[0, 0], [140, 0], [140, 100], [95, 100], [95, 35], [45, 35], [45, 100], [0, 100]]
AWKWARD = {
    "both wings of a U": brief(2300, roof={"outline": U_SHAPE, "chase": [70, 30], "access": [60, 30]}),
    "a triangle": brief(
        1500, roof={"outline": [[0, 0], [180, 0], [90, 110]], "chase": [90, 100], "access": [20, 6]}
    ),
    "a slanting wing": brief(
        1500,
        roof={"outline": [[0, 0], [154, 72], [131, 122], [-23, 50]], "chase": [51, 79], "access": [-6, 25]},
    ),
    "a chase at the edge": brief(roof={"chase": [100, 50], "access": "ladder"}),
    "a chase in a bulkhead": brief(
        roof={"obstructions": [{"corners": [[85, 80], [97, 96]], "height": "9 ft"}]}
    ),
    "no chase": brief(roof={"chase": None}),
    "one storey": brief(2000, roof={"elevation": "10 ft", "outline": rectangle(150, 150)}),
    "a tower": brief(roof={"elevation": "150 ft"}),
    "a room on the roof's level": brief(roof={"elevation": "0 ft"}),
    "a room above the roof": brief(818, 21, {"elevation": "-10 ft"}, site=TROPICS),
    "a square room": brief(equipment_room={"outline": rectangle(21, 19)}),
    "the ground": on_ground(brief(1700, -33)),
    "direct systems on the ground": on_ground(brief(4000, 21, site=TROPICS)),
    "the ground by a room and a tree": on_ground(
        brief(
            equipment_room={"outline": rectangle(40, 20)},
            site={"obstructions": [{"corners": [[0, -60], [20, -40]], "height": "30 ft"}]},
        )
    ),
    "the Arctic, in one row": brief(
        818, 66, {"outline": rectangle(160, 60), "chase": [80, 50], "access": [70, 55]}
    ),
    "long manifolds that one system cannot balance": brief(
        *(2900, 60, {"outline": rectangle(140, 900)}),
        collector={"pressure_drop": "0.1 psi", "flow": "0.05 gpm/ft2", "manifold_size": "1.5 in"},
    ),
    "the equator": brief(818, 0),
    "coordinates in mm": brief(
        coordinates="mm",
        roof={"outline": rectangle(30000, 30000), "chase": [27000, 27000], "access": [28000, 24000]},
    ),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_an_awkward_brief_gets_a_sound_design(name, tmp_path):
    assert sound(AWKWARD[name], tmp_path).path.is_file()


def test_the_tilt_is_flattened_only_when_nothing_else_fits(tmp_path):
    # Four rows need 3 x 18.0 + 6.1 + 8 = 68.2 ft at 40 degrees, and 3 x 17.2 + 6.6 + 8 = 66.2 ft at 35.
    roof = {"outline": rectangle(40, 67.5), "chase": [-6, 60], "access": [-6, 50]}
    assert generated(brief(roof=roof), tmp_path).design.array.tilt == 35


def test_a_design_stripped_to_a_brief_keeps_its_room_and_walkways(tmp_path):
    data = {name: each for name, each in fixture_data().items() if name not in ("components", "runs")}
    design, original = sound(data, tmp_path).design, load_design(FIXTURES / "barracks.yaml")
    for section in ("equipment_room", "pipe", "defaults", "controls", "collector", "array", "site", "fluid"):
        assert getattr(design, section) == getattr(original, section)
    assert design.roof.walkways == original.roof.walkways


def test_what_the_brief_fixes_is_kept_however_it_is_spelt(tmp_path):
    data = brief(
        array={"Tilt": 33.5, "bank size": 5, "row_spacing": "20.33 ft", "support": "TBD"},
        pipe={"type": "K", "insulation": "R-8", "solder": "TBD"},
        fluid={"concentration": "50 %"},
        defaults={"Relief valve": {"discharge": "floor-drain"}},
    )
    design = sound(data, tmp_path).design
    assert (design.array.tilt, design.pipe.type, design.pipe.solder) == (33.5, "K", "sn95")
    assert design.pipe.insulation.value == pytest.approx(8 * 0.17611, rel=1e-4)
    assert design.defaults["relief-valve"].discharge == "floor-drain"
    banks = design.all_of(Bank).values()
    assert {bank.collectors for bank in banks} == {5}
    rows = sorted({bank.at[1] for bank in banks})
    assert rows[1] - rows[0] == pytest.approx(20.33 * FOOT)


@pytest.mark.parametrize(
    "name",
    [
        "NO",
        "007",
        "4:12",
        "Bldg #4: east, [new]",
        'The "A" & B\\C',
        "two\nlines",
        "Kaserne Süd ½",
        "- x",
        "null",
    ],
)
def test_the_users_text_survives_any_yaml_reader(name, tmp_path):
    result = generated(brief(220, project={"name": name}), tmp_path)
    assert result.design.project.name == name
    assert yaml.safe_load(result.path.read_text(encoding="utf-8"))["project"]["name"] == name


def test_other_units_convert_the_coordinates(tmp_path):
    obstructions = [{"name": "Fan", "corners": [[5, 90], [9, 94]], "height": "3 ft"}]
    data = brief(roof={"obstructions": obstructions}, collector={"max_pressure": "125 psi"})
    design = sound(data, tmp_path, units="si").design
    assert design.coordinates == "m"
    assert design.roof.outline[2] == pytest.approx((30.48, 30.48))
    assert design.roof.obstructions[0].corners[0] == pytest.approx((1.524, 27.432))
    assert " L/s" in design.source.text


def test_a_runner_up_can_be_picked_by_its_number(example, tmp_path):
    second = sound(brief(), tmp_path, layout=2)
    assert second.layout.row_counts == example.layouts[1].row_counts == [[2, 2]]
    assert [line.split()[0] for line in design_summary(second).splitlines() if " written" in line] == ["2"]
    with pytest.raises(InputError, match="there is no layout 9; this brief has layouts 1 to 5"):
        generated(brief(), tmp_path, name="ninth.yaml", layout=9)


def test_the_file_is_what_was_checked_and_fits_a_screen(example):
    assert check(example.path).sha256 == example.report.sha256
    assert max(map(len, example.path.read_text(encoding="utf-8").splitlines())) <= 110


def test_the_study_is_recorded_so_that_a_check_needs_no_weather(tmp_path):
    weather, source = tmp_path / "in" / "weather" / "gso.csv", tmp_path / "in" / "brief.yaml"
    weather.parent.mkdir(parents=True)
    shutil.copy(sample_path("greensboro"), weather)
    source.write_text(edited_text(("sample:greensboro", "weather/gso.csv"), name="brief"), encoding="utf-8")
    result = generate_design(source, tmp_path / "out" / "design.yaml")
    site, study = result.design.site, result.design.feasibility
    assert (site.latitude, site.freezes, site.weather) == (36.1, True, "../in/weather/gso.csv")
    assert study.calculated_area == pytest.approx(size(source).area, rel=0.01)
    assert study.solar_fraction == pytest.approx(size(result.path).solar_fraction, abs=0.005)
    assert study.lcc_savings > 0
    weather.unlink()
    assert check(result.path).verdict == "pass"


def test_a_direct_design_needs_no_weather_either(tmp_path):
    weather = shutil.copy(sample_path("miami"), tmp_path / "miami.tm2")
    result = generated(brief(400, 26, site=TROPICS), tmp_path, weather=weather)
    weather.unlink()
    assert (result.design.system, check(result.path).verdict) == ("direct", "pass")


def test_no_file_is_replaced_unasked_and_the_brief_never(tmp_path):
    source, output = tmp_path / "brief.yaml", tmp_path / "design.yaml"
    source.write_text(as_text(brief(220)), encoding="utf-8")
    output.write_text("mine", encoding="utf-8")
    with pytest.raises(InputError, match="exists already"):
        generate_design(source, output)
    with pytest.raises(InputError, match="is the brief itself"):
        generate_design(source, tmp_path / "." / "brief.yaml", overwrite=True)
    assert (output.read_text(encoding="utf-8"), source.read_text(encoding="utf-8")) == (
        "mine",
        as_text(brief(220)),
    )
    assert generate_design(source, output, overwrite=True).design.runs


def test_empty_components_and_runs_are_still_a_brief(example, tmp_path):
    assert sound(brief(components={}, runs=[]), tmp_path).design.source.text == example.design.source.text


def test_a_design_is_not_a_brief(tmp_path):
    with pytest.raises(InputError, match="a design already"):
        generate_design(FIXTURES / "barracks.yaml", tmp_path / "design.yaml")


def test_equal_briefs_give_equal_bytes_whatever_the_hash_seed(tmp_path):
    source = tmp_path / "brief.yaml"
    source.write_text(as_text(AWKWARD["a slanting wing"]), encoding="utf-8")
    script = "import sys, preheat; preheat.generate_design(*sys.argv[1:])"
    for seed in "12":
        command = [sys.executable, "-c", script, source, tmp_path / f"{seed}.yaml"]
        subprocess.run(command, check=True, env={**os.environ, "PYTHONHASHSEED": seed})
    assert (tmp_path / "1.yaml").read_bytes() == (tmp_path / "2.yaml").read_bytes()
