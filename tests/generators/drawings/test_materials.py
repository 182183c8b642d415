import codecs
import csv
import math
from collections import Counter

import pytest

from preheat.generators.drawings.materials import bill_of_materials, materials_csv
from preheat.model.facts import Facts
from tests.support import edited, fixture

# Feet of the reference design's collector loop, added up from its coordinates, and type L's bores.
LOOP_PIPE = {1.025: 4 * 3 + 4 * (3 + 5.14), 1.505: 155 + 31.87 + 10, 1.985: 120}


def quantities(design, units=None):
    found = Counter()
    for each in bill_of_materials(Facts(design, units)):
        found[each.item, each.size] += each.quantity or 0
    return found


def rows_written(design, folder, **dialect):
    path = folder / "materials.csv"
    path.write_bytes(materials_csv(Facts(design)))
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, **dialect))


def test_counts_and_lengths():
    found = quantities(fixture())
    assert found["Solar collector", "8 ft × 4 ft"] == 28
    assert found["Ball valve", "1 in"] == 8
    assert found["Thermometer", "on tank"] == 2
    # The banks' branches, and 14 ft to the mixing valve.
    assert found["Pipe", "1 in"] == pytest.approx(found["Pipe insulation", "1 in"]) == 58.6


def test_glycol_is_its_share_of_collectors_pipes_and_the_expansion_tanks_first_charge():
    pipes = sum(math.pi / 4 * bore**2 * feet * 12 / 231 for bore, feet in LOOP_PIPE.items())
    gallons = 28 + pipes + 132 * (1 - 33.7 / 40.7)
    found = quantities(edited(("concentration: 50 %", "concentration: 30 %")))
    assert found["Propylene glycol", ""] == pytest.approx(0.3 * gallons, abs=0.15)
    assert found["Water", ""] == pytest.approx(0.7 * gallons, abs=0.15)


def test_metric_quantities():
    assert quantities(fixture(), "si")["Pipe", "DN25"] == 17.9  # 58.56 ft, rounded up


def test_lengths_without_coordinates_agree():
    placed, stated = quantities(fixture()), quantities(fixture("no-coordinates"))
    assert stated["Pipe", "1 in"] == placed["Pipe", "1 in"]


def test_a_direct_system_needs_no_fluid():
    assert "Fluid" not in {each.category for each in bill_of_materials(Facts(fixture("direct-si")))}


def test_a_quantity_that_is_partly_unknown_is_not_a_number(tmp_path):
    design = edited(("length: 14 ft, path: [C1, MV-1.cold]", "path: [C1, MV-1.cold]"), name="no-coordinates")
    row = next(row for row in rows_written(design, tmp_path) if row[1:3] == ["Pipe", "1 in"])
    assert row[4] == "not known"
    assert row[6].startswith("Needs ")


def test_excel_can_tell_the_encoding():
    raw = materials_csv(Facts(fixture()))
    assert raw.startswith(codecs.BOM_UTF8 + b"Category,")
    assert raw.count(b"\n") == raw.count(b"\r\n")


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_users_text_is_never_a_formula(delimiter, tmp_path):
    design = edited(
        ("Generic 4 x 8", r'"x;=1+1\n=2\t=3"'),
        ("check-valve: {style: spring}", 'strainer: {note: "=SUM(A1)"}'),
        ("material: copper", 'material: "@cmd"'),
        ("WH-1", "=A1"),
    )
    cells = [cell for row in rows_written(design, tmp_path, delimiter=delimiter) for cell in row]
    assert any("SUM(A1)" in cell for cell in cells)
    assert [cell for cell in cells if cell.lstrip().startswith(("=", "+", "-", "@"))] == []
