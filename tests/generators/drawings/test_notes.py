import pytest

from preheat.generators.drawings.wording import paragraphs
from preheat.model.facts import Facts
from tests.support import edited, fixture


def notes_of(design, units=None):
    return dict(enumerate(paragraphs(Facts(design, units), "notes"), 1))


@pytest.mark.parametrize(
    ("number", "words"),
    [
        (1, 'net aperture 31 ft²; fluid volume 1 gal; gross size 8\'-0" × 4\'-0" × 4"'),
        (2, "28 × CFR = 20 gpm; storage loop flow 25 gpm (at least 1.25 × AFR is required)"),
        (3, "by volume: 50 % propylene glycol"),
        (4, "in at 140 °F and out at 120 °F or less, flow 20 gpm"),
        (4, "Cold side in at 100 °F, flow 25 gpm"),
        (5, "1 in, 1-1/2 in, 2 in"),
        (15, "125 psi and 210 °F"),
        (17, "top manifold of B-4"),
        (20, "at least 125 psi"),
    ],
)
def test_a_note_carries_the_designs_values(number, words):
    assert words in notes_of(fixture())[number]


def test_metric_notes_give_the_figures_that_the_ufc_prints():
    notes = notes_of(fixture(), "si")
    assert "60 °C and out at 49 °C or less" in notes[4]
    assert "862 kPa and 99 °C" in notes[15]


def test_a_whole_design_leaves_nothing_in_brackets():
    assert [note for note in notes_of(fixture()).values() if "[" in note] == []


def test_a_fitting_is_unknown_rather_than_absent_where_the_piping_is_not_all_given():
    for name in ("brief", "fort-huachuca"):
        assert "check valve [not stated]" in notes_of(fixture(name))[8]


def test_a_direct_system_keeps_the_numbers_and_has_no_glycol():
    notes = notes_of(fixture("direct-si"))
    assert len(notes) == 24
    assert "glycol" not in " ".join(notes.values())
    assert "exchanger" not in notes[20] + notes[21] + notes[24]


@pytest.mark.parametrize(
    ("change", "number", "words"),
    [
        (("check-valve, drain", "drain"), 8, "check valve [none in the design]"),
        (("air-vent, relief-valve", "relief-valve"), 16, "air vent [none in the design]"),
        ((", sensor: top-manifold", ""), 17, "location: [not stated]"),
        (("  volume: 1 gal\n", ""), 1, "fluid volume [not stated]"),
        (("  flow: 0.714 gpm\n", ""), 2, "(AFR) [needs the collector's flow]"),
        (("type: propylene-glycol", "type: ethylene-glycol"), 3, "by volume: 50 % ethylene glycol"),
    ],
)
def test_a_note_never_vouches_for_what_the_design_lacks(change, number, words):
    assert words in notes_of(edited(change))[number]


def test_a_note_on_the_banks_does_not_cite_the_exchangers_relief_valves():
    notes = notes_of(edited(("air-vent, relief-valve", "air-vent")))
    assert notes[10].startswith("Provide a pressure relief valve on every bank, set at")
