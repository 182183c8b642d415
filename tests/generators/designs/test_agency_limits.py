"""An agency's tighter limits reach the generator and the sheets, and no input is ever written over."""

from itertools import combinations

import ezdxf
import pytest
from shapely import LineString

import preheat
from preheat.rules.limits import LimitsInForce
from preheat.rules.loading import load_packs
from preheat.schema.files.errors import InputError
from preheat.schema.units import PRESSURE, R_VALUE, TEMPERATURE
from tests.generators.designs.briefs import brief, generated
from tests.support import FIXTURES

PACK = """
rules:
  - {id: storage-ratio, min: 1.9 gal/ft2}
  - {id: storage-insulation, min: R-36}
  - {id: pipe-velocity, max: 3 ft/s}
  - {id: bank-size, max: 5}
  - {id: storage-relief, max: 195 F}
  - {id: exchanger-effectiveness, min: 0.7}
  - {id: pipe-insulation, measure: insulation_rating, min: 270 F}
  - {id: pipe-material, measure: pipe_solder, one_of: [Sb5]}
  - {id: array-access, level: required, measure: edge_clearance, min: 9 ft}
  - {id: tap, title: Cool taps, level: required, for_each: mixing-valve,
     measure: mixing_valve_setting, max: 110 F}
  - id: cold-pipe
    title: Thick insulation in the cold
    level: required
    for_each: pipe-specification
    when: {measure: heating_degree_days, above: 10 F-day}
    measure: pipe_insulation
    min: R-8
"""


@pytest.fixture
def pack(tmp_path):
    (tmp_path / "agency.yaml").write_text(PACK, encoding="utf-8")
    return tmp_path / "agency.yaml"


def test_a_limit_without_a_measure_tightens_only_the_one_in_its_unit(pack):
    limits = LimitsInForce(tuple(load_packs([pack])))
    assert TEMPERATURE.from_si(limits.most("tank_relief_temperature", TEMPERATURE), "ip") == pytest.approx(
        195
    )
    assert PRESSURE.from_si(limits.most("tank_relief_pressure", PRESSURE), "ip") == pytest.approx(125)
    assert R_VALUE.from_si(limits.least("pipe_insulation", R_VALUE), "ip") == pytest.approx(4)
    assert limits.choices("pipe_solder") == ["Sb5"]


@pytest.mark.slow
@pytest.mark.parametrize("units", ["ip", "si"])
def test_the_generated_design_passes_the_pack_that_the_usual_one_fails(pack, tmp_path, units):
    usual = generated(brief(), tmp_path, "usual.yaml", units=units)
    failed = {each.rule for each in preheat.check(usual.path, rules=[pack]).results if each.status == "fail"}
    assert {"storage-insulation", "bank-size", "storage-relief", "tap", "cold-pipe"} <= failed
    report = preheat.check(generated(brief(), tmp_path, rules=[pack], units=units).path, rules=[pack])
    assert [each.rule for each in report.results if each.status in ("fail", "warn", "needs-info")] == []


@pytest.mark.slow
def test_the_sheets_quote_the_agencys_limits(pack, tmp_path):
    preheat.draw(FIXTURES / "single-bank.yaml", tmp_path / "out", rules=[pack], pdf=False)
    sheets = map(ezdxf.readfile, (tmp_path / "out").glob("*.dxf"))
    text = " ".join(
        each.dxf.text for sheet in sheets for block in sheet.blocks for each in block.query("TEXT")
    )
    assert [each for each in ("R-36", "195 °F", "270 °F", "only Sb5") if each not in text] == []


@pytest.mark.parametrize("given", ["weather", "rules", "site"])
def test_no_input_is_replaced(pack, tmp_path, given):
    data, options = brief(), {"weather": {"weather": pack}, "rules": {"rules": [pack]}}.get(given, {})
    data["site"] = data["site"] | ({"weather": pack.name} if given == "site" else {})
    with pytest.raises(InputError, match="is an input"):
        generated(data, tmp_path, pack.name, overwrite=True, **options)
    assert pack.read_text(encoding="utf-8") == PACK


@pytest.mark.slow
def test_the_mains_of_many_systems_cross_only_at_different_heights(tmp_path):
    roof = {"outline": [[0, 0], [400, 0], [400, 400], [0, 400]], "chase": [200, 390], "access": [194, 395]}
    data, stages = brief(), []
    data["roof"] = {"elevation": "24 ft", "obstructions": "none", **roof}
    data["feasibility"] = data["feasibility"] | {"calculated_area": "14000 ft2"}
    result = generated(data, tmp_path, progress=stages.append)
    assert (result.report.verdict, len(stages)) == ("pass", 3)
    mains = [side for each in result.layout.arrays.systems for side in (each.supply, each.back)]
    assert len(mains) >= 10
    for one, other in combinations(mains, 2):
        assert one.tier != other.tier or not LineString(one.path).intersects(LineString(other.path))
