import pytest

from preheat.schema.files.reader import parse_design
from preheat.schema.plausibility import implausible_values
from preheat.schema.usual_ranges import RANGES
from tests.schema.reading import changed_once


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        (
            "width: 4 ft",
            "width: 4 in",
            "collector.width: '4 in' is unusually low (most are 1.5 ft to 20 ft).",
        ),
        ("width: 4 ft", "Width: 48 ft", "Did you mean '48 in'?"),
        ("length: 8 ft", "length: 96'-0\"", "is unusually high"),
        ("temperature: 140 F", "temperature: 140 C", "Did you mean '140 F'?"),
        ("temperature: 140 F", "temperature: 60 F", "Did you mean '60 C'?"),
        ("31 ft2", "31 m2", "Did you mean '31 ft2'?"),
        ("R-30", "RSI-30", "Did you mean 'R-30'?"),
        ("-0.80 Btu/h-ft2-F", "-0.80 W/m2-K", "Did you mean '0.8 Btu/h-ft2-F'?"),
        ("0.714 gpm", "0.714 gpm/ft2", "is unusually high"),
        ("1500 gal", "1.500 gal", "Did you mean '1,500 gal'?"),
        ("set_pressure: 125 psi", "set_pressure: 125 kPa", "Did you mean '125 psi'"),
        ("[S1, S2]", "[S1, {length: 6100 m}, S2]", "'6100 mm'"),
        ("feasibility:", "economics: {maintenance: 1}\nfeasibility:", "Did you mean '1 %'?"),
        ("31 ft2", "41 ft2", "more than the collector's width x length, 32 ft2"),
        ("1500 gal", "1500 L", "far from what its diameter and height hold, 1,506 gal"),
        ("acceptance_volume: 90", "acceptance_volume: 190", "more than the tank's whole volume"),
        ("off_differential: 6", "off_differential: 26", "swapped"),
        ("[35 gpm, 20 ft]", "[35 gpm, 50 ft]", "falls as flow rises"),
        ("[0 gpm, 38 ft]", "[0 gpm, 380 m]", "Check their units"),
        ("[tp-relief-valve,", "[{type: relief-valve, set_temperature: 210 F},", "is ignored"),
        ("access: [", "access: [1", "roof.access: is far outside roof.outline."),
        ("azimuth: 0", "azimuth: 140", "not a compass bearing"),
        ("[10, 8, 26]", "[10, 8, 2]", "is 22 ft below roof.elevation"),
        ("[[0, 0], [60, 0], [60, 90]", "[[0, 0], [18000, 0], [60, 90]", "Is 'coordinates: ft' right?"),
    ],
)
def test_an_unlikely_value_gets_one_note(old, new, note):
    text, line = changed_once(old, new)
    (found,) = implausible_values(parse_design(text, "design.yaml"))
    assert note in found.message
    assert str(found).startswith(f"design.yaml:{line}: note: ")


def test_twelve_months_in_the_wrong_unit_get_one_note():
    months = ", ".join(["16 kWh/m2-day"] * 12)
    (found,) = implausible_values(parse_design(f"site: {{climate: {{horizontal_radiation: [{months}]}}}}"))
    assert "'16 MJ/m2-day'" in found.message


def test_real_extremes_and_things_that_are_absent_get_none():
    design = parse_design(
        """
site: {heating_degree_days: 20000 F-day, design_low: -50 F}
fluid: {type: water, concentration: 0 %}
collector: {type: evacuated-tube, slope: 0.8 W/m2-K}
pipe: {insulation: none}
components: {T: {type: storage-tank, insulation: none, volume: 15000 gal}}
"""
    )
    assert implausible_values(design) == []


def test_every_range_is_of_a_real_field_and_runs_upward():
    for model, ranges in RANGES.items():
        for name, usual in ranges.items():
            assert name in model.model_fields
            assert usual.ends[0] < usual.ends[1]


@pytest.mark.parametrize(
    ("line", "lost"),
    [
        ("name: Barracks #3", ["'#3'"]),
        ("number: #4471", ["'#4471'"]),
        ("name: 'Barracks #3'", []),
        ("name: Barracks  # 3 floors", []),
    ],
)
def test_a_number_that_is_read_as_a_comment_gets_a_note(line, lost):
    notes = implausible_values(parse_design(f"project:\n  {line}\n"))
    assert [note.message.split()[1] for note in notes] == lost
