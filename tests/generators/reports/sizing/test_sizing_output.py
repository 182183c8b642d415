import json
import re
from functools import cache
from xml.etree import ElementTree

import pytest

from preheat.generators.reports.sizing.data import sizing_json
from preheat.generators.reports.sizing.plot import plot_bytes, write_plot
from preheat.generators.reports.sizing.text import sizing_text
from preheat.generators.reports.text.terminal import Terminal
from preheat.schema.files.errors import InputError
from preheat.sizing import size
from tests.support import edited
from tests.thermal.plants import weather

pytestmark = pytest.mark.slow

CLOSED_IN_JULY = ("count: 60", f"count: 60, monthly_occupancy: {[1] * 6 + [0] + [1] * 5}")


@cache
def sized(*changes, name="brief", method="hourly"):
    return size(edited(*changes, name=name), method=method, weather=weather())


def test_json_in_both_unit_systems():
    ip, si = (sizing_json(sized(name="barracks"), units) for units in ("ip", "si"))
    assert (ip["method"], ip["area"], ip["area_unit"], ip["storage"]) == ("hourly", 868, "ft2", 1500)
    assert (si["area"], si["area_unit"]) == (pytest.approx(80.64, abs=0.01), "m2")
    assert si["annual"]["load"] == pytest.approx(293.071 * ip["annual"]["load"], rel=1e-5)
    # 1,218 gal a day from about 64 F to 140 F, at 8.27 Btu/gal F.
    assert ip["annual"]["load"] == pytest.approx(1218 * 365 * 76 * 8.27e-6, rel=0.01)
    backup, load = (sum(month[name] for month in ip["monthly"]) for name in ("backup", "load"))
    assert ip["solar_fraction"] == si["solar_fraction"] == pytest.approx(1 - backup / load)
    assert (ip["life_cycle"], ip["curve"]) == (None, None)


@pytest.mark.parametrize("method", ["hourly", "fchart"])
def test_a_month_without_load_is_null_and_never_nan(method):
    sizing = sized(CLOSED_IN_JULY, method=method)
    data = json.loads(json.dumps(sizing_json(sizing), allow_nan=False))
    assert [month["solar_fraction"] is None for month in data["monthly"]] == [each == 6 for each in range(12)]
    assert len({frozenset(month) for month in data["monthly"]}) == 1
    assert data["best"] in data["curve"]
    assert re.search(r"Jul .* -\n", sizing_text(sizing))


@pytest.mark.parametrize("units", ["ip", "si"])
def test_text_fits_a_console_and_its_year_adds_up(units):
    text = sizing_text(sized(), units, Terminal(79, encoding="ascii"))
    assert text.isascii()
    assert max(map(len, text.splitlines())) <= 79
    year = next(line for line in text.splitlines() if line.strip().startswith("Year"))
    _, collected, *losses, solar, backup, load, _ = map(float, year.replace(",", "").split()[1:-1])
    assert (collected - sum(losses), load - backup) == pytest.approx((solar, solar), rel=0.002)
    assert ("ft2" in text, "m2" in text) == (units == "ip", units == "si")


def test_text_of_a_design_with_prices_names_the_best_area():
    prices = (
        "economics: {fuel_price: 0.16 /kWh, backup_efficiency: 1, area_cost: 75 /ft2, discount_rate: 0.03, "
    )
    text = sizing_text(sized(("fluid:", f"{prices}study_years: 25}}\nfluid:"), name="barracks"))
    for words in (
        "868 ft2 of aperture, as designed",
        "28 of 31 ft2",
        "65,100",
        "Best area",
        "Nothing is charged",
    ):
        assert words in text


def test_text_leads_with_why_no_area_will_do():
    lines = sizing_text(sized(("fuel_price: 0.16", "fuel_price: 0.03"), method="fchart")).splitlines()
    assert lines[3].startswith("No area has positive life-cycle savings")


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("b.PDF", b"%PDF")])
def test_plot_takes_its_format_from_its_name(tmp_path, name, start):
    assert write_plot(sized(name="barracks"), tmp_path / name).read_bytes().startswith(start)


def test_plot_keeps_a_users_text_as_text_and_repeats_exactly():
    sizing = sized(("Barracks solar preheat", r"'$\frac{$ <b> --> 兵舎'"), method="fchart")
    picture = plot_bytes(sizing, "svg", "ip")
    assert ElementTree.fromstring(picture).tag.endswith("svg")
    assert picture == plot_bytes(sizing, "svg", "ip")


def test_plot_of_another_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.png, \.svg or \.pdf"):
        write_plot(sized(name="barracks"), tmp_path / "plot.docx")
    assert not list(tmp_path.iterdir())
