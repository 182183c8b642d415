import re

import pytest

from preheat.generators.drawings import details
from tests.generators.drawings.reading import dimensions_on, laid_out, text_on, types_on
from tests.support import edited, fixture


def test_the_tank_and_the_support_have_the_designs_sizes():
    assert dimensions_on(laid_out(details, fixture())) == ["5'-0\"", "10'-3\"", "40° TILT", "2'-0\""]


def test_weights_and_movements():
    text = text_on(laid_out(details, fixture()))
    weight = int(re.search(r"Filled weight: ([\d,]+) lb", text)[1].replace(",", ""))
    assert weight == pytest.approx(1500 * 8.337 + 2400, abs=50)
    assert "All collectors: 3,500 lb" in text  # 28 x 125
    # Copper grows 9.4 millionths for each degree F, and from -10 F to 350 F is 360.
    assert "Longest riser: 24'-0\", which grows 0.97 in" in text
    assert "Longest straight run: 74'-0\", which grows 3 in" in text


def test_the_tank_shows_the_connections_and_fittings_that_the_design_gives_it():
    sheets = laid_out(details, edited(("[drain, thermometer, temperature-sensor]", "[drain, thermometer]")))
    for connection in ('SOLAR DRAW TO P-2, 1-1/2"', "SOLAR RETURN FROM HX-1", 'HOT WATER TO WH-1, 2"'):
        assert connection in text_on(sheets)
    assert types_on(sheets)["TPV-T1-T"] == "tp-relief-valve"
    assert "temperature-sensor" not in types_on(sheets).values()


def test_a_tank_with_no_size_has_no_dimensions():
    sheets = laid_out(details, edited(("    diameter: 5 ft\n", "")))
    assert dimensions_on(sheets) == ["40° TILT", "2'-0\""]


def test_missing_couplings_are_flagged():
    design = edited(("dielectric_couplings: true", "dielectric_couplings: false"))
    assert "every connection [none in the design]" in text_on(laid_out(details, design))


def test_only_a_shell_and_tube_exchanger_has_a_pull_space():
    assert "KEEP CLEAR 3'-0\"" in dimensions_on(laid_out(details, fixture("ground-mount")))
    assert "PULL SPACE" not in text_on(laid_out(details, fixture()))


@pytest.mark.parametrize(
    ("place", "drawn", "is_accepted"),
    [
        ("top-manifold", "THREADED WELL", True),
        ("absorber-factory", "ABSORBER PLATE", True),
        ("outlet-pipe", "THREADED WELL", False),
    ],
)
def test_the_sensor_detail_follows_the_design(place, drawn, is_accepted):
    text = text_on(laid_out(details, edited(("top-manifold", place))))
    assert drawn in text
    assert ("does not accept" not in text) == is_accepted


def test_a_ground_array_has_footings_and_a_wall_penetration():
    text = text_on(laid_out(details, fixture("ground-mount"), "si"))
    assert "FOOTING" in text
    assert "WALL PENETRATION" in text
    assert "Wind: 1.44 kPa" in text  # 30 psf
