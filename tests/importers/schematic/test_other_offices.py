"""Habits of other offices, each of which could make a sheet be misread."""

from dataclasses import replace

import pytest

from preheat.importers.schematic import read_schematic
from preheat.importers.schematic.wording import meaning_of, size_in
from tests.importers.schematic.drawer import Habits, Sheet, graph_of, same_piping
from tests.importers.schematic.offices import CONTINENTAL, box, circle, line, shape, stem, text

CROSS = [line((-3, -2), (3, 2), (3, -2), (-3, 2), (-3, -2)), stem(3)]


def read(sheet):
    return read_schematic(sheet.data(), sheet.name)


def drawing(symbols, **more):
    named = {kind: (CONTINENTAL.symbols[kind][0], marks) for kind, marks in symbols.items()}
    return replace(CONTINENTAL, symbols=CONTINENTAL.symbols | named, **more)


def assert_exact(sheet):
    result = read(sheet)
    assert [doubt.message for doubt in result.doubts] == []
    assert same_piping(graph_of(result.design), sheet.key)


@pytest.mark.parametrize("lettering", [1.5, 4])
def test_the_height_of_the_lettering_changes_nothing(lettering):
    assert_exact(Sheet(CONTINENTAL, Habits(lettering=lettering, form="pdf")))


def test_a_hollow_arrow_is_no_check_valve():
    check = [shape((-3, -2), (3, 0), (-3, 2)), line((3, -2), (3, 2))]
    office = drawing({"check-valve": check}, arrow=[shape((-1.5, -1), (1.5, 0), (-1.5, 1))])
    assert_exact(Sheet(office, Habits(form="pdf")))


def test_a_junction_dot_is_no_ball_valve():
    assert_exact(Sheet(drawing({"ball-valve": [circle(0, 0, 2, True)]}), Habits(form="pdf", dots=True)))


@pytest.mark.parametrize(
    ("kind", "symbols"),
    [
        ("ball-valve", {"ball-valve": [box(-3, -2, 3, 2)]}),
        ("relief-valve", {"relief-valve": [stem(3), box(-2, 3, 2, 7), text(0, 5, "R")]}),
        ("relief-valve", {"relief-valve": [stem(3), shape((-2, 3), (2, 3), (0, 7)), line((-2, 7), (2, 7))]}),
        ("air-vent", {"air-vent": [stem(4), shape((-1.5, 4), (1.5, 4), (0, 7), filled=True)]}),
        (
            "gate-valve",
            {"gate-valve": [*CROSS, line((-2, 3), (2, 3))], "ball-valve": [*CROSS, line((0, 3), (3, 3))]},
        ),
    ],
)
def test_a_plain_symbol_that_the_legend_lacks_is_kept_as_unknown(kind, symbols):
    sheet = Sheet(drawing(symbols), Habits(form="lines", left_out=(kind,)))
    drawn = [each for _, each in sheet.key.nodes(data="type")]
    assert [part.type for part in read(sheet).parts].count("other") == drawn.count(kind)


def test_a_caption_is_found_beyond_the_fittings_on_a_tank():
    sheet = Sheet(CONTINENTAL, Habits(form="pdf"))
    for at, (kind, where, *rest) in enumerate(sheet.marks):
        if kind == "text" and where[0] == 605:
            sheet.marks[at] = text(605, where[1] + 105, rest[0])
    assert_exact(sheet)


def test_the_name_of_a_coil_does_not_make_its_tank_an_exchanger():
    sheet = Sheet(CONTINENTAL, Habits(form="pdf"))
    sheet.marks.append(text(605, 120, "HX-9 COIL"))
    sheet.marks = [
        text(605, mark[1][1] + 95, mark[2])
        if mark[0] == "text" and mark[1][0] == 605 and mark[1][1] > 125
        else mark
        for mark in sheet.marks
    ]
    assert read(sheet).design.components["TK-1"].type == "storage-tank"


@pytest.mark.parametrize(("note", "sure"), [("COLLECTOR (TYP)", True), ("BANK, TYP OF 5", False)])
def test_only_a_typical_bank_leaves_banks_unread(note, sure):
    sheet = Sheet(CONTINENTAL, Habits(form="pdf"))
    sheet.marks = [text(*mark[1], f"SC-1 {note}") if mark[2] == "SC-1" else mark for mark in sheet.marks]
    sheet.marks = [
        mark for mark in sheet.marks if mark[0] != "text" or mark[1][1] != 313 or "SC-1" in mark[2]
    ]
    assert any(run.assumed for run in read(sheet).design.runs) != sure


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("BAL. VLV.", "balancing-valve"),
        ("PRESS. GA.", "pressure-gauge"),
        ("(E) WTR HTR", "backup-heater"),
        ("T and P safety valve", "tp-relief-valve"),
        ("PRESSURE GAUGE AND GAUGE COCK", "pressure-gauge"),
        ("Backflow check valve", "check-valve"),
        ("SERVICE DRAIN", "drain"),
        ("Temperature dial", "thermometer"),
    ],
)
def test_a_legend_may_use_other_words(words, kind):
    assert meaning_of(words)[0] == kind


def test_a_size_may_be_given_as_nps():
    assert size_in("NPS 1-1/2") == "1-1/2 in"
