"""Reading schematics, against the answer keys of the sheets that the tests draw."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import pytest
from defusedxml import ElementTree

import preheat
from preheat.geometry.plane import Box, between
from preheat.importers.schematic import Corrections, read_schematic, sheet_picture
from preheat.network.piping import build_network
from preheat.schema.files.errors import InputError
from tests.importers.schematic.drawer import (
    Habits,
    Sheet,
    graph_of,
    pdf,
    pdf_mark,
    placed,
    same_piping,
    varied,
)
from tests.importers.schematic.offices import CONTINENTAL, LETTERED, OPEN, arc, box, line, shape, text
from tests.support import fixture

pytestmark = pytest.mark.slow

GALLON = 3.785411784e-3
SCAN = pdf([(600, "q 600 0 0 600 0 0 cm BI /W 2 /H 1 /BPC 8 /CS /G /F /AHx ID 80ff> EI Q")])


def read(sheet, **options):
    return read_schematic(sheet.data(), sheet.name, **options)


def count(result, kind):
    return sum(part.type == kind for part in result.parts)


def statuses(result, rule):
    return {each.status for each in preheat.check(result.design).results if each.rule == rule}


@pytest.mark.parametrize("seed", range(20))
def test_any_office_is_read_exactly(seed):
    sheet = varied(seed)
    result = read(sheet)
    assert same_piping(graph_of(result.design), sheet.key)
    assert {name for name in sheet.key if isinstance(name, str)} <= set(result.design.components)
    banks = [each for each in result.design.components.values() if each.type == "bank"]
    assert {bank.collectors for bank in banks} == {sheet.habits.collectors}
    assert {bank.sheet for bank in banks} == {"M-501"}


@pytest.mark.parametrize(
    "name", ["barracks", "direct-si", "variants/vented-tank", "systems/one-tank", "systems/integral-storage"]
)
def test_our_own_sheets_come_back(name, tmp_path):
    design = fixture(name)
    preheat.draw(design, tmp_path)
    for file in ("schematic.dxf", "drawings.pdf"):
        result = read_schematic((tmp_path / file).read_bytes(), file)
        assert same_piping(graph_of(result.design), graph_of(design))
        assert set(result.design.components) == set(design.components)
        assert not result.doubts
        for tag, part in design.components.items():
            assert getattr(result.design.components[tag], "sensor", None) == getattr(part, "sensor", None)


def test_a_drainback_tank_gives_the_type_of_system(tmp_path):
    preheat.draw(fixture("systems/drainback"), tmp_path, pdf=False)
    result = read_schematic((tmp_path / "schematic.dxf").read_bytes(), "schematic.dxf")
    assert result.design.system == "drainback"
    assert not any(run.assumed for run in result.design.runs)


def test_sizes_captions_and_places_are_read():
    result = read(Sheet(CONTINENTAL, Habits()))
    sizes = {run["path"][0]: run.get("size") for run in result.data["runs"]}
    assert (sizes["HE-1.hot_out"], sizes["HE-1.cold_out"], sizes["SC-1.top_right"]) == (
        "1-1/2 in",
        "DN40",
        "1 in",
    )
    assert result.design.components["TK-1"].volume == pytest.approx(800 * GALLON)
    assert result.design.components["HE-1"].sheet_box == pytest.approx((400, 90, 418, 180), abs=0.2)
    assert not result.doubts


def test_a_fault_on_the_sheet_is_found():
    behind_valve = ["air-vent", "balancing-valve", "ball-valve", "relief-valve"]
    assert statuses(read(Sheet(OPEN, Habits(), outlet=behind_valve)), "bank-relief") == {"fail"}
    assert "fail" not in statuses(read(Sheet(OPEN, Habits())), "bank-relief")


def test_an_unknown_symbol_before_a_relief_valve_passes_nothing():
    sheet = Sheet(
        OPEN, Habits(left_out=("flow-indicator",)), outlet=["flow-indicator", "relief-valve", "ball-valve"]
    )
    assert statuses(read(sheet), "bank-relief") == {"needs-info"}


@pytest.mark.parametrize(
    ("office", "kind"), [(CONTINENTAL, "balancing-valve"), (CONTINENTAL, "ball-valve"), (LETTERED, "drain")]
)
def test_a_symbol_left_out_of_the_legend_is_neither_dropped_nor_taken_for_a_simpler_one(office, kind):
    sheet = Sheet(office, Habits(form="exploded", left_out=(kind,)))
    drawn = [each for _, each in sheet.key.nodes(data="type")]
    result = read(sheet)
    assert (count(result, "other"), count(result, "gate-valve")) == (
        drawn.count(kind),
        drawn.count("gate-valve"),
    )


def test_a_symbol_named_once_is_found_everywhere_and_on_the_next_job():
    sheet = Sheet(CONTINENTAL, Habits(form="exploded", left_out=("ball-valve",)))
    named = read(sheet, corrections=Corrections(names={"X-1": "ball valve"}))
    assert same_piping(graph_of(named.design), sheet.key)
    following = Sheet(CONTINENTAL, Habits(3, form="pdf", mirrored=True, left_out=tuple(CONTINENTAL.symbols)))
    assert same_piping(graph_of(read(following, symbols=named.symbols).design), following.key)


@pytest.mark.parametrize(
    ("saved", "words"), [("{", "not a file of symbols"), ('{"format": 2}', "later Preheat")]
)
def test_a_bad_symbols_file_is_refused(saved, words):
    with pytest.raises(InputError, match=words):
        read_schematic(SCAN, "sheet.pdf", symbols=saved)


def test_a_broken_pipe_is_assumed_until_it_is_mended():
    sheet = Sheet(CONTINENTAL, Habits())
    sheet.marks.remove(line((370, 230), (300, 230)))
    broken = read(sheet)
    assert broken.doubts and any(run.assumed for run in broken.design.runs)
    assert statuses(broken, "check-valve") == {"needs-info"}
    mended = read(sheet, corrections=Corrections(pipes=[[(370, 230), (300, 230)]]))
    assert same_piping(graph_of(mended.design), sheet.key) and not mended.doubts


def test_a_check_valve_against_the_arrows_is_a_doubt():
    sheet = Sheet(CONTINENTAL, Habits())
    sheet.blocks = [
        (kind, x, y, turn + 180 * (kind == "check-valve" and y == 100), size)
        for kind, x, y, turn, size in sheet.blocks
    ]
    result = read(sheet)
    assert [run["path"][0] for run in result.data["runs"] if run.get("assumed")] == ["HE-1.hot_out"]


def test_a_scan_is_refused_but_can_be_traced():
    with pytest.raises(InputError, match="is a scan"):
        read_schematic(SCAN, "scan.pdf")
    assert "data:image/jpeg" in sheet_picture(SCAN, "scan.pdf")
    parts = [
        (Box(100, 400, 200, 450), "B-1 6 collectors"),
        (Box(400, 100, 450, 200), "T-1 storage tank"),
        (Box(295, 105, 305, 115), "P-1 pump"),
    ]
    pipes = [[(400, 110), (50, 110), (50, 402), (100, 402)], [(200, 448), (425, 448), (425, 200)]]
    traced = read_schematic(SCAN, "scan.pdf", corrections=Corrections(parts=parts, pipes=pipes))
    paths = sorted(run["path"] for run in traced.data["runs"])
    assert paths == [["B-1.top_right", "T-1.top"], ["T-1.bottom", "P-1", "B-1.bottom_left"]]
    assert traced.design.components["B-1"].collectors == 6


def test_schedules_and_the_legend_are_read_from_other_pages():
    rows = [
        (560, ["", "", "PUMP SCHEDULE"]),
        (548, ["MARK", "SERVICE", "FLOW", "HEAD", "MOTOR"]),
        (544, ["", "", "(GPM)", "(FT)", "HP"]),
        (534, ["CP-1", "SOLAR", "12", "30", "1/2"]),
        (526, ["CP-2", "STORAGE", "15", "-", "1/4"]),
        (480, ["", "TANK SCHEDULE"]),
        (468, ["TAG", "VOLUME (GAL)", "DIAMETER"]),
        (458, ["TK-1", "900", "48"]),
    ]
    cells = [text(50 + 45 * column, y, words) for y, row in rows for column, words in enumerate(row) if words]
    sheet, legend = (
        Sheet(CONTINENTAL, Habits(left_out=tuple(CONTINENTAL.symbols))),
        Sheet(CONTINENTAL, Habits()),
    )
    legend.marks = [mark for mark in legend.marks if mark[0] == "text" and mark[1][0] > 800]
    legend.blocks = [block for block in legend.blocks if block[1] > 800]
    result = read_schematic(
        pdf([legend.pdf_page(), (600, "\n".join(map(pdf_mark, cells))), sheet.pdf_page()]), "set.pdf"
    )
    assert result.page == 3 and same_piping(graph_of(result.design), sheet.key)
    first, second, tank = (result.data["components"][tag] for tag in ("CP-1", "CP-2", "TK-1"))
    assert (first["flow"], first["head"], first["power"]) == ("12 gpm", "30 ft", "1/2 hp")
    assert second["flow"] == "15 gpm" and "head" not in second
    # The diameter has no unit, and the schematic says 800 gallons.
    assert "diameter" not in tank and "volume" not in tank
    assert ["900 gal" in doubt.message for doubt in result.doubts] == [True]


def test_the_overlay_keeps_text_as_text():
    sheet = Sheet(CONTINENTAL, Habits(form="pdf"))
    sheet.marks.append(text(300, 30, "<script>&"))
    result = read(sheet)
    picture = ElementTree.fromstring(result.overlay)
    assert "<script>&" in picture.itertext()
    assert {each.id for each in (*result.parts, *result.pipes)} <= {each.get("id") for each in picture.iter()}


def test_a_sheet_with_no_piping_is_refused():
    with pytest.raises(InputError, match="no piping"):
        read_schematic(pdf([(600, "10 10 500 500 re S 10 100 m 510 100 l S")]), "plan.pdf")


@pytest.mark.parametrize("seed", range(12))
def test_any_part_of_a_sheet_gives_a_design_that_can_be_checked(seed):
    sheet, pick = varied(seed), random.Random(seed)
    sheet.habits = replace(sheet.habits, form="pdf")
    sheet.marks = [mark for mark in sheet.marks if pick.random() > 0.15]
    result = read(sheet)
    assert build_network(result.design).legs
    assert result.doubts


def with_more_in_the_legend(sheet):
    entries = {
        "SOLAR COLLECTOR": [box(-3.5, -8, 3.5, 8)],
        "HEAT EXCHANGER": [box(-1.8, -9, 1.8, 9), line((-1.8, -9), (1.8, 9))],
        "PIPES CROSSING": [line((-8, 0), (-2, 0)), arc(0, 0, 2, 0, 180), line((2, 0), (8, 0))],
        "DIRECTION OF FLOW": [line((-8, 0), (8, 0)), *sheet.office.arrow],
        "COLD WATER": [line((-8, 0), (8, 0))],
    }
    for row, (name, marks) in enumerate(entries.items()):
        sheet.marks += [*placed(marks, 820, 165 - 24 * row), text(840, 165 - 24 * row, name, "left")]


def with_no_arrows(sheet):
    sheet.marks = [
        mark
        for mark in sheet.marks
        if mark[0] != "line" or Box.around(mark[1]).grown(-2).width > 0 or len(mark[1]) < 3
    ]


def with_solid_wires(sheet):
    sheet.marks, sheet.wires = sheet.marks + sheet.wires, []


def with_wires_dash_by_dash(sheet):
    for start, end in (step for wire in sheet.wires for step in pairwise(wire[1])):
        dashes = round(math.dist(start, end) / 5)
        shares = ((each / (dashes - 0.4), (each + 0.6) / (dashes - 0.4)) for each in range(dashes))
        sheet.marks += [line(between(start, end, near), between(start, end, far)) for near, far in shares]
    sheet.wires = []


def with_notes_on_leaders(sheet):
    sheet.marks += [text(120, 60, "INSULATE ALL PIPE", "left"), line((118, 60), (110, 60), (45, 100))]
    sheet.marks += [
        text(70, 200, "UP TO ROOF", "left"),
        line((68, 200), (30, 200)),
        shape((30, 200), (33, 201), (33, 199), filled=True),
    ]


def with_a_room_outline(sheet):
    sheet.marks += [box(10, 30, 790, 215), text(60, 35, "MECHANICAL ROOM")]


@pytest.mark.parametrize("office", [CONTINENTAL, OPEN])
@pytest.mark.parametrize(
    "change",
    [
        with_more_in_the_legend,
        with_no_arrows,
        with_solid_wires,
        with_wires_dash_by_dash,
        with_notes_on_leaders,
        with_a_room_outline,
    ],
)
def test_what_else_a_sheet_holds_changes_nothing(office, change):
    sheet = Sheet(office, Habits(3, form="pdf", crossing="hop", wiring=True))
    change(sheet)
    result = read(sheet)
    assert [doubt.message for doubt in result.doubts] == []
    assert same_piping(graph_of(result.design), sheet.key)


def test_a_branch_to_another_sheet_is_kept_and_assumed():
    sheet = Sheet(CONTINENTAL, Habits())
    sheet.marks += [line((30, 200), (38, 200)), text(41, 200, "SEE M-502", "left")]
    result = read(sheet)
    (branch,) = (run for run in result.data["runs"] if run.get("assumed"))
    assert result.data["components"][branch["path"][-1]]["name"] == "SEE M-502"
