"""A sizing as a picture: the monthly energy, and the solar fraction and savings against area."""

import io
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from preheat.generators.reports.sizing import tables
from preheat.schema.files.errors import InputError
from preheat.schema.files.output import Inputs, write_file
from preheat.schema.units import AREA, ENERGY, Units
from preheat.sizing.area import Sizing
from preheat.thermal.months import MONTH_NAMES

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# With no date or version in it, equal input gives equal bytes.
_METADATA = {"png": {"Software": None}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_SUN, _BACKUP, _MONEY, _INK = "#e69f00", "#c9ced6", "#0b6aa8", "#30343b"
_STYLE = {
    "font.size": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10.5,
    "axes.axisbelow": True,
    "grid.color": "#e6e8eb",
    "svg.hashsalt": "preheat",
    "text.parse_math": False,  # a project's name may hold dollar signs
}


def write_plot(sizing: Sizing, path: str | Path, units: Units | None = None, inputs: Inputs = ()) -> Path:
    """Write PNG, SVG or PDF, by the file's extension. Raises InputError for any other."""
    path = Path(path)
    kind = path.suffix.lower().lstrip(".")
    if kind not in _METADATA:
        raise InputError.at(str(path), None, "a plot's name must end in .png, .svg or .pdf.")
    return write_file(path, plot_bytes(sizing, kind, units or sizing.design.units), inputs)


def plot_bytes(sizing: Sizing, kind: str, units: Units) -> bytes:
    """Draw the plot. `kind` is png, svg or pdf."""
    import matplotlib.style

    picture = io.BytesIO()
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        _figure(sizing, units).savefig(picture, format=kind, dpi=150, metadata=_METADATA[kind])
    return picture.getvalue()


def _figure(sizing: Sizing, units: Units) -> "Figure":
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 5.6))
    figure.set_layout_engine("constrained", w_pad=0.12, h_pad=0.08)
    grid = figure.add_gridspec(2 if sizing.life_cycle else 1, 2, width_ratios=(1.15, 1), wspace=0.06)
    _monthly(figure.add_subplot(grid[:, 0]), sizing, units)
    lowest = fractions = figure.add_subplot(grid[0, 1])
    _fractions(fractions, sizing, units)
    if sizing.life_cycle:
        lowest = figure.add_subplot(grid[1, 1], sharex=fractions)
        _savings(lowest, sizing, units)
    lowest.set_xlabel(_squared(f"Aperture area, {AREA.unit(units)}"))
    lowest.set_xlim(left=0)
    lowest.xaxis.set_major_formatter("{x:,g}")
    name, place = (
        " ".join("".join(filter(str.isprintable, text)).split())[:80]
        for text in (tables.title(sizing), sizing.weather.name)
    )
    figure.suptitle(f"{name}\n", x=0.012, ha="left", fontsize=13, fontweight="bold")
    figure.text(
        0.012, 0.917, f"Predicted by the {tables.METHOD_NAMES[sizing.method]} for {place}", color=_INK
    )
    return figure


def _squared(text: str) -> str:
    return text.replace("ft2", "ft²").replace("m2", "m²")


def _monthly(axes: "Axes", sizing: Sizing, units: Units) -> None:
    months, names = sizing.performance.months, [name[:3] for name in MONTH_NAMES]
    solar = [ENERGY.from_si(max(month.solar, 0.0), units) for month in months]
    loads = [ENERGY.from_si(month.load, units) for month in months]
    whole = axes.bar(names, loads, color=_BACKUP, label="Backup heater")
    axes.bar(names, solar, color=_SUN, label="Solar")
    axes.bar_label(whole, [tables.percent(month.solar_fraction) for month in months], padding=2, fontsize=8)
    heating = "Heating" if sizing.study.demand.space_heating else "Water heating"
    axes.set_title(_squared(f"{heating} with {AREA.show(sizing.area, units)}, and the solar fraction"))
    axes.set_ylabel(f"{ENERGY.unit(units)} a month")
    axes.set_ylim(0, 1.15 * max(loads))
    axes.yaxis.set_major_formatter("{x:,g}")
    axes.grid(axis="y")
    axes.legend(loc="upper right", ncols=2, edgecolor="none", framealpha=1, reverse=True)


def _fractions(axes: "Axes", sizing: Sizing, units: Units) -> None:
    curve = tables.nearby_areas(sizing)
    areas = [AREA.from_si(each.area, units) for each in curve]
    axes.plot(areas, [100 * each.solar_fraction for each in curve], color=_SUN, linewidth=2)
    label = f"{tables.percent(sizing.solar_fraction)} at {AREA.show(sizing.area, units)}"
    _mark(axes, (AREA.from_si(sizing.area, units), 100 * sizing.solar_fraction), label, (5, -14))
    axes.set_title("Solar fraction, %")
    axes.set_ylim(0, 102)
    axes.grid()


def _savings(axes: "Axes", sizing: Sizing, units: Units) -> None:
    curve, best = tables.nearby_areas(sizing), sizing.study.best
    assert best is not None
    areas = [AREA.from_si(each.area, units) for each in curve]
    axes.plot(areas, [each.savings for each in curve], color=_MONEY, linewidth=2)
    axes.axhline(0, color=_INK, linewidth=0.8)
    for outcome in dict.fromkeys([sizing.outcome, best]):
        words = f"{tables.money(outcome.savings)} at {AREA.show(outcome.area, units)}"
        point = (AREA.from_si(outcome.area, units), outcome.savings)
        if outcome is best:
            _mark(axes, point, f"{'Best' if best.savings > 0 else 'Least loss'}: {words}", (4, 7))
        else:  # under the curve, on the side where it rises
            _mark(axes, point, words, (5 if outcome.area < best.area else -5, -14))
    axes.set_title("Life-cycle savings, present worth")
    axes.margins(y=0.22)
    axes.yaxis.set_major_formatter("{x:,.0f}")
    axes.grid()


def _mark(axes: "Axes", point: tuple[float, float], label: str, offset: tuple[int, int]) -> None:
    axes.plot(*point, "o", color=_INK, markersize=5, clip_on=False)
    backing = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1}
    side = "left" if offset[0] > 0 else "right"
    axes.annotate(_squared(label), point, offset, textcoords="offset points", ha=side, bbox=backing)
