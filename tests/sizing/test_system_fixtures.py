"""Each of the other systems has a predicted year, or a plain reason why not."""

import pytest
import typer
from typer.testing import CliRunner

from preheat import InputError, size
from preheat.cli.estimating import estimate
from tests.support import fixture
from tests.thermal.plants import weather


def year(name, **options):
    return size(fixture(name), weather=weather(), **options)


@pytest.mark.parametrize("name", ["drainback", "draindown", "recirculating", "one-tank"])
def test_the_same_array_heats_about_as_much_water_in_any_pumped_system(name):
    found = year(f"systems/{name}")
    assert found.method == "hourly"
    assert found.solar_fraction == pytest.approx(year("single-bank").solar_fraction, abs=0.07)


@pytest.mark.slow
def test_what_each_system_gives_up():
    drainback, draindown, recirculating, one_tank, tubes, closed = (
        year(name).solar_fraction
        for name in (
            *(
                f"systems/{each}"
                for each in ("drainback", "draindown", "recirculating", "one-tank", "evacuated-tube")
            ),
            "single-bank",
        )
    )
    assert recirculating < drainback < draindown  # heat sent out against frost, and an exchanger
    assert one_tank < closed  # a third of the tank
    assert 0 < tubes < closed  # the fixture's tubes have a much lower intercept


@pytest.mark.parametrize("name", ["space-heating", "air"])
def test_two_methods_predict_space_heating(name):
    by_chart, by_ratio = year(f"systems/{name}"), year(f"systems/{name}", method="slr")
    assert by_chart.method == "fchart"
    assert by_chart.performance.year.load > year("single-bank").performance.year.load
    assert by_chart.solar_fraction == pytest.approx(by_ratio.solar_fraction, abs=0.15)


@pytest.mark.parametrize(
    ("name", "what"),
    [
        ("thermosiphon", "not pumped"),
        ("integral-storage", "not pumped"),
        ("pool", "a pool"),
        ("absorption-cooling", "a chiller"),
        ("night-sky", "night-sky cooling"),
    ],
)
def test_the_others_are_refused_plainly(name, what):
    with pytest.raises(InputError, match=f"No year is predicted for .*{what}"):
        year(f"systems/{name}")


def run(*arguments):
    app = typer.Typer()
    app.command()(estimate)
    done = CliRunner().invoke(app, arguments)
    return done.exit_code, " ".join(done.output.split())


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["--air", "30 C", "--dew-point", "17.5 C", "--surface", "37.85 C", "--units", "si"], "109 W/m2"),
        (["--glazing", "100 ft2"], "200 gal of water, or 8,000 lb"),
        (["--collectors", "20 m2"], "27 W"),
        (["--daily-kwh", "4"], "8 to 12 kWh"),
    ],
)
def test_estimate_gives_the_sources_figures(arguments, says):
    status, text = run(*arguments)
    assert status == 0
    assert says in text


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["--air", "30 C"],
        ["--air", "10 C", "--dew-point", "20 C"],
        ["--glazing", "-3 m2"],
        ["--glazing", "big"],
    ],
)
def test_estimate_refuses_what_it_cannot_use(arguments):
    assert run(*arguments)[0] == 2
