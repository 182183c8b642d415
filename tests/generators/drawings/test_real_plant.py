"""Sheets for the plant of real submittals: existing parts, closed valves and other equipment."""

import re
from functools import cache

import ezdxf
import pypdfium2
import pytest

from preheat.drafting.shapes import Line
from preheat.generators.drawings import details, layers, schedules, schematic
from preheat.generators.drawings.drawing_set import draw, lay_out
from preheat.generators.drawings.materials import bill_of_materials
from preheat.model.facts import Facts
from tests.generators.drawings.inspection import package_faults
from tests.generators.drawings.reading import laid_out, shapes_on, text_on
from tests.generators.drawings.schematic import designs, reading
from tests.support import design_from, edited, fixture, fixture_data, fixture_path

RETROFIT = "submittals/dining-hall-retrofit"
SUBMITTALS = [f"submittals/{path.stem}" for path in sorted(fixture_path(RETROFIT).parent.glob("*.yaml"))]


@cache
def text_of(package, name=RETROFIT):
    return text_on(laid_out(package, fixture(name)))


@pytest.mark.slow
@pytest.mark.parametrize("name", SUBMITTALS)
def test_a_submittal_is_drawn_clean_and_as_it_is_piped(name, tmp_path):
    assert reading.faults_of(*reading.draw(fixture(name))) == []
    assert package_faults(schematic, Facts(fixture(name)), tmp_path) == []


def test_the_retrofit_is_one_sheet_that_marks_what_is_closed_existing_and_recirculated():
    (sheet,) = laid_out(schematic, fixture(RETROFIT))
    for words in ("WH-1 (E)", "RP-1 (E)", "N.C.", "PORT A NORMALLY OPEN", "HEAT DUMP 90 MBH"):
        assert words in text_on([sheet])
    pipes = {shape.parts: shape.layer for shape in shapes_on([sheet]) if isinstance(shape, Line)}
    assert pipes["RP-1 to K1",] is layers.RECIRCULATION
    assert pipes["CV-1 to HD-1",] is pipes["D1 to HX-1",] is layers.RETURN


@pytest.mark.slow
def test_the_buildings_own_plant_is_not_solar_equipment():
    assert "expansion tank (ET-1) near the pump" in text_of(schematic)
    assert "each solar pump (SP-1, SP-2)" in text_of(schematic)
    assert "ET-2 Expansion tank, building's hot water" in text_of(schedules)
    assert "Precharge, ET-2" not in text_of(schedules)


def test_existing_parts_and_pipes_are_not_bought():
    data = fixture_data(RETROFIT)
    next(run for run in data["runs"] if run["path"][0] == "GF-1")["existing"] = True
    bill = bill_of_materials(Facts(design_from(data)))
    tags = " ".join(each.remarks for each in bill).replace(",", " ").split()
    assert {"SP-1", "HD-1", "GF-1", "CV-1", "ET-2"} <= set(tags)
    assert not {"WH-1", "RP-1"} & set(tags)
    assert ("Pipe", "1/2 in") not in {(each.item, each.size) for each in bill}


def test_schedules_give_what_is_bought():
    text = text_of(schedules)
    assert "1/3 hp" in text
    assert "high limit: 160 °F" in text
    # By hand: 0.62 x 40 F = 24.8 F, and 10.8 gpm x 60 x 8.5 lb/gal x 0.87 Btu/lb-F x 24.8 F = 119 MBH,
    # which warms 14 gpm of water by 17 F.
    assert float(re.search(r"([\d.]+) MBH at these", text)[1]) == pytest.approx(119, rel=0.03)
    assert "140 °F in, 115 °F out" in text
    assert "100 °F in, 117 °F out" in text
    assert "RV-SC1-O, RV-SC2-O 125 psi by maker 71 MBH" in text  # 6 x 37.4 ft2 x 317 Btu/h-ft2


def test_an_unstated_high_limit_is_the_predictions():
    data = fixture_data()
    data["components"]["T-1"].pop("high_limit", None)
    assert "high limit: 180 °F (assumed)" in text_on(laid_out(schedules, design_from(data)))


def test_only_the_collector_loop_has_high_temperature_insulation():
    assert re.search(r"Domestic cold water \(CW\) [^°]*? R-6 Domestic", text_of(schedules))
    assert "R-6, rated 350 °F, 450 °F near collectors" in text_of(schedules)


@pytest.mark.parametrize("name", ["brief", "fort-huachuca", "failing/first-submittal", RETROFIT])
def test_no_key_of_the_file_and_no_false_precision_is_on_a_sheet(name):
    facts = Facts(fixture(name))
    text = " ".join([text_on(lay_out(facts).sheets), *(each.remarks for each in bill_of_materials(facts))])
    assert re.findall(r"\b[a-z]+[._][A-Za-z]\S*|0\.0\d\d+ (?:psi|kPa)", text) == []


def test_a_direct_systems_disinfection_heater_is_drawn_and_sized():
    data = fixture_data("direct-si")
    data["components"]["T-1"] |= {"volume": "1000 L", "disinfection_heater": None}
    design = design_from(data)
    # 1000 kg x 4.18 kJ/kg-K x 50 K in 8 h is 7.3 kW.
    for package in (schematic, schedules, details):
        assert "at least 8 kw" in text_on(laid_out(package, design)).lower()
    assert "Immersion heater" in {each.item for each in bill_of_materials(Facts(design))}


def test_a_load_side_coil_is_drawn_in_its_tank():
    network, sheets = reading.draw(fixture("variants/vented-tank"))
    parts = reading.parts_of(sheets)
    assert parts["T-1"].box.grown(0.1).holds(parts["HX-2"].box)
    assert reading.faults_of(network, sheets) == []


def test_the_tank_detail_shows_an_immersed_exchanger_and_its_pipes():
    text = text_of(details, "submittals/ae-firm-fitness-center-immersed-coil")
    assert "HC-1 IMMERSED EXCHANGER" in text
    assert "SOLAR RETURN FROM ARRAY" in text


def odd_plant():
    piping = designs.Piping().equipment().array(2, 1).add("catch-tank", "CT-1", "CT-2")
    piping.add("equipment", "Q-1", name="Heat pump")
    piping.run("HX-1.hot_out", "Z1", "ET-1", "Z2", "P-1").storage().domestic(
        ["K", "T-1.bottom"], ["T-1.top", "H"]
    )
    piping.run("K", "Q-1.water_in").run("Q-1.water_out", "H")
    piping.runs[-1]["path"].insert(1, {"type": "other", "name": "Scale inhibitor"})
    return piping.run("Z1", "relief-valve", "Z3").run("Z2", "relief-valve", "Z3").run("Z3", "CT-1").data


@pytest.mark.slow
def test_discharge_pipes_and_other_equipment_are_drawn_as_piped(tmp_path):
    design = design_from(odd_plant())
    network, sheets = reading.draw(design)
    assert reading.faults_of(network, sheets) == []
    assert package_faults(schematic, Facts(design), tmp_path) == []
    for words in ("TO CT-1", "CT-2 CATCH TANK", "Q-1 HEAT PUMP", "WATER IN", "SCALE INHIBITOR"):
        assert words in text_on(sheets)


@pytest.mark.slow
def test_a_plant_too_long_for_the_sheet_is_folded_on_to_it(tmp_path):
    data = fixture_data(RETROFIT)
    next(run for run in data["runs"] if run["path"][0] == "CW")["path"][1:1] = ["gate valve"] * 24
    network, sheets = reading.draw(design_from(data))
    assert len(reading.views_of(sheets)) == 1
    assert reading.faults_of(network, sheets) == []
    parts = reading.parts_of(sheets)
    assert parts["WH-1"].box.top < parts["ST-1"].box.bottom


def test_only_one_of_many_collector_sensors_is_wired():
    data = designs.grid(2, 3)
    for part in data["components"].values():
        part |= {"sensor": "top-manifold"} if part["type"] == "bank" else {}
    assert reading.texts_of(reading.draw(design_from(data))[1]).count("TO DTC") == 5


@pytest.mark.slow
def test_an_agencys_tighter_limits_reach_the_notes(tmp_path):
    pack = tmp_path / "agency.yaml"
    pack.write_text(
        "name: agency\ntitle: Agency\nextends: ufc-3-440-01-2002\nrules:\n"
        "  - {id: relief-setting, max: 100 psi}\n  - {id: storage-insulation, min: R-38}\n"
        "  - {id: exchanger-effectiveness, min: 0.6}\n"
    )
    draw(fixture(), tmp_path, rules=[pack], pdf=False)
    texts = {
        name: " ".join(each.dxf.text for each in ezdxf.readfile(tmp_path / f"{name}.dxf").query("TEXT"))
        for name in ("schematic", "schedules", "details")
    }
    assert "every bank, set at no more than 100 psi" in texts["schematic"]
    assert "out at 116 °F or less" in texts["schematic"]
    assert "factory-insulated to R-38" in texts["schedules"]
    assert "Insulate it to R-38" in texts["details"]


@pytest.mark.slow
def test_text_stays_text_and_every_layer_is_defined(tmp_path):
    design = edited(("Barracks solar preheat", "Kāneʻohe"), ("WH-1", "W%%c1"))
    draw(design, tmp_path)
    for file in tmp_path.glob("*.dxf"):
        document = ezdxf.readfile(file)
        entities = [each for each in document.entitydb.values() if each.dxf.is_supported("layer")]
        assert {each.dxf.layer for each in entities} <= {layer.dxf.name for layer in document.layers}
        assert "%%" not in file.read_text(encoding="utf-8")
    with (tmp_path / "drawings.pdf").open("rb") as file:
        assert "Kāneʻohe" in pypdfium2.PdfDocument(file.read())[0].get_textpage().get_text_range()
