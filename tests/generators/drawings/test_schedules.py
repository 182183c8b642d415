from functools import cache

import pytest

from preheat.generators.drawings import schedules
from preheat.generators.drawings.specifications import motor
from preheat.generators.drawings.values import Values
from preheat.model.facts import Facts
from preheat.network.piping import build_network
from tests.generators.designs.briefs import brief_for_banks, generated
from tests.generators.drawings.reading import laid_out, text_on
from tests.support import edited, fixture


@cache
def text_of(name, units=None):
    return text_on(laid_out(schedules, fixture(name), units))


@pytest.mark.parametrize(
    "words",
    [
        "Storage per aperture 1.73 gal/ft²",  # 1500 / 868
        "Hot water load 1,218 gal/day",  # 60 x 20.3
        "90 gal 60.7 gal 132 gal 104 gal 19 psi 26 psi",
        "P-1 Collector loop 20 gpm 32 ft",
        "B-1 7 CBV-B1-O 5 gpm",
        "when its collectors are 20 °F or more warmer",
        "falls below 6 °F",
        "Sb5, Sn94, Sn95 or Sn96 solder",
        "stand 400 °F within 1'-6\" of an absorber and 250 °F elsewhere",
        "precharge to 19 psi",
        "at the expansion tank: 26 psi. That leaves 12.8 psi at the top",
    ],
)
def test_the_reference_designs_figures(words):
    assert words in text_of("barracks")


def test_differentials_are_differences_in_metric():
    assert "collectors are 11.1 °C or more warmer" in text_of("barracks", "si")


def test_a_direct_system_is_not_filled_with_glycol():
    text = text_of("direct-si")
    assert "glycol" not in text.lower()
    assert "EXPANSION TANK SCHEDULE" not in text
    assert "at least 60 °C" in text


def test_what_is_missing_is_shown_as_missing():
    text = text_on(laid_out(schedules, edited(("    fill_pressure: 26 psi\n", ""))))
    assert "at the expansion tank: [not stated]" in text
    assert "Each loop takes [needs the fill pressure of ET-1]" in text
    assert "PUMP SCHEDULE [not stated]" in text_of("brief")


def test_a_pump_is_given_no_head_beyond_its_curve():
    short = ("[[0 gpm, 38 ft], [20 gpm, 32 ft], [35 gpm, 20 ft]]", "[[0 gpm, 38 ft], [10 gpm, 32 ft]]")
    assert "P-1 Collector loop 20 gpm [not known]" in text_on(laid_out(schedules, edited(short)))


@pytest.mark.slow
def test_a_large_design_flows_on_to_more_sheets_and_loses_no_tag(tmp_path):
    design = generated(brief_for_banks(40), tmp_path).design
    sheets = laid_out(schedules, design)
    words = set(text_on(sheets).replace(",", " ").split())
    assert len(sheets) > 1
    assert {node.tag for node in build_network(design).fittings} <= words
    assert all(sheet.paper.area.grown(0.1).holds(placed.box) for sheet in sheets for placed in sheet.placed)


def test_a_word_that_was_not_understood_is_shown_as_typed():
    design = edited(("lining: glass", "lining: Zor-Tex X-9"), ("style: plate", "style: Quib-Flo"))
    text = text_on(laid_out(schedules, design))
    assert "Zor-Tex X-9" in text
    assert "Quib-Flo" in text


@pytest.mark.parametrize(
    ("stated", "sold"), [(0.17, "1/6 hp"), (0.08, "1/12 hp"), (0.33, "1/3 hp"), (0.3, "224 W")]
)
def test_a_motor_is_named_as_it_is_sold(stated, sold):
    assert motor(Values(Facts(fixture())), stated * 745.7) == sold
