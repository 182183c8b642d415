"""The lettering, the panels, and how the diagram is shared among sheets."""

from collections import Counter
from itertools import combinations

import pytest

from preheat.drafting.shapes import Text
from preheat.generators.drawings import layers, schematic
from preheat.geometry.plane import Box
from preheat.model.facts import Facts
from preheat.schema.labels import field_words
from tests.generators.drawings.inspection import package_faults
from tests.generators.drawings.schematic import designs
from tests.generators.drawings.schematic.reading import (
    draw,
    faults_of,
    parts_of,
    pipes_of,
    shapes_of,
    texts_of,
    views_of,
)
from tests.support import design_from, edited, fixture, fixture_data

pytestmark = pytest.mark.slow


def words_on(sheets, part):
    return [text.text for text in shapes_of(sheets, Text) if part in text.parts]


@pytest.mark.parametrize("name", ["barracks", "direct-si", "multi-column", "centre-return"])
def test_every_size_of_every_leg_is_marked(name):
    network, sheets = draw(fixture(name))
    for leg in network.legs:
        marked = {words.split()[0] for words in words_on(sheets, leg.name)}
        sizes = {pipe.size for pipe in leg.pipes}
        assert marked == {f"DN{size.dn}" if name == "direct-si" else f'{size.name}"' for size in sizes}, leg


def test_equipment_has_its_duty_and_each_service_is_named():
    sheets = draw(fixture())[1]
    assert words_on(sheets, "P-1") == ["P-1", "PUMP", "20 gpm AT 32 ft"]
    assert words_on(sheets, "T-1") == ["T-1", "STORAGE TANK", "1,500 gal", "R-30"]
    assert words_on(sheets, "B-2") == ["B-2", "7 COLLECTORS, 5 gpm"]
    assert words_on(sheets, "TPV-T1-T") == ["TPV-T1-T", "125 psi / 210 °F", "TO FLOOR DRAIN"]
    texts = texts_of(sheets)
    assert "28 COLLECTORS IN 4 BANKS, 868 ft² NET, 20 gpm, TILT 40°" in texts
    assert {'1-1/2" SOLAR SUPPLY', '1-1/2" SOLAR RETURN', '1-1/2" TO STORAGE', '2" COLD WATER'} <= set(texts)


def test_what_the_design_lacks_is_not_made_up():
    sheets = draw(fixture("fort-huachuca"))[1]
    assert words_on(sheets, "P-1E") == ["P-1E", "PUMP"]
    assert not any('"' in text.text for text in shapes_of(sheets, Text))
    assert "marks all of the piping as assumed" in " ".join(texts_of(sheets))
    uncounted = draw(design_from(designs.bare_loop()))[1]
    assert set(parts_of(uncounted)) == {"B-1", "P-1"}
    assert "COLLECTORS NOT STATED" in texts_of(uncounted)


def test_the_legend_has_what_is_used_and_no_more_and_all_notes_are_there():
    texts = texts_of(draw(fixture("direct-si"))[1])
    assert {"Check valve", "Change of size", "Solar collector", "Control wiring in conduit"} <= set(texts)
    assert not {"Expansion tank", "Globe valve", layers.STORAGE.description} & set(texts)
    assert {f"{number}." for number in range(1, 25)} <= set(texts)


def test_a_design_with_no_runs_shows_its_parts_and_says_what_it_needs(tmp_path):
    data = fixture_data()
    del data["runs"]
    design = design_from(data)
    sheets = draw(design)[1]
    assert {tag for tag in parts_of(sheets) if "/" not in tag} >= set(data["components"])
    assert not any(map(pipes_of, views_of(sheets)))
    boxes = [part.box for part in parts_of(sheets).values() if part.type != "collector"]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert package_faults(schematic, Facts(design), tmp_path) == []
    assert {field_words("runs"), "24."} <= set(texts_of(sheets))
    assert field_words("components") not in texts_of(sheets)
    assert set(map(field_words, ("components", "runs"))) <= set(texts_of(draw(fixture("brief"))[1]))


def test_long_tags_find_room(tmp_path):
    tags = ("T-1", "P-1", "B-2", "HX-1", "WH-1")
    design = edited(*((tag, f"{tag} North wing phase two replacement") for tag in tags))
    assert package_faults(schematic, Facts(design), tmp_path) == []
    assert {f"{tag} North wing phase two replacement" for tag in tags} <= set(texts_of(draw(design)[1]))


@pytest.mark.parametrize(("rows", "columns"), [(1, 1), (12, 1), (24, 1), (6, 4), (3, 8)])
def test_up_to_24_banks_fill_one_sheet(rows, columns):
    network, sheets = draw(design_from(designs.grid(rows, columns)))
    (sheet,) = sheets
    covered, area = Box.union(placed.box for placed in sheet.placed), sheet.paper.area
    assert area.grown(0.01).holds(covered)
    assert covered.width * covered.height > 0.75 * area.width * area.height
    assert faults_of(network, sheets) == []


@pytest.mark.parametrize(("rows", "columns"), [(40, 1), (2, 14)])
def test_a_larger_array_goes_on_more_sheets_with_matched_marks(rows, columns, tmp_path):
    design = design_from(designs.grid(rows, columns))
    network, sheets = draw(design)
    ends = Counter()
    for number, view in enumerate(views_of(sheets), start=1):
        texts = [shape.text for shape in view.shapes if isinstance(shape, Text)]
        for index, text in enumerate(texts):
            if text.startswith("PART "):
                ends[texts[index - 1], number, int(text.split()[1])] += 1
    assert len(views_of(sheets)) > 1
    assert len(ends) >= 4
    assert all(count == ends[mark, there, here] == 1 for (mark, here, there), count in list(ends.items()))
    assert faults_of(network, sheets) == []
    assert package_faults(schematic, Facts(design), tmp_path) == []


def test_a_row_of_valves_longer_than_the_sheet_is_cut_and_not_shrunk(tmp_path):
    data = designs.grid(2, 1)
    data["runs"][0]["path"][1:1] = ["flow-indicator"] * 80
    design = design_from(data)
    assert faults_of(*draw(design)) == []
    assert package_faults(schematic, Facts(design), tmp_path) == []


def test_large_systems_have_a_sheet_each():
    sheets = draw(design_from(designs.two_systems()))[1]
    first, second = (parts_of([sheet]) for sheet in sheets[:2])
    assert {"BA-1A", "BA-4C", "HXA-1", "TA-1"} <= first.keys()
    assert {"BB-1A", "BB-4C", "HXB-1", "TB-1"} <= second.keys()
