"""The command that predicts a year."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from preheat.cli.options import (
    ACCEPTED,
    NOT_ACCEPTED,
    Format,
    FormatOption,
    UnitsOption,
    Weather,
    chosen_units,
    complain,
    json_text,
    option,
    read_design,
)
from preheat.schema.units import Units


class Method(StrEnum):
    hourly = "hourly"
    fchart = "fchart"
    slr = "slr"


def _area(text: str, units: Units) -> float:
    from preheat.schema.quantities import parse_quantity, split_quantity
    from preheat.schema.units import AREA

    try:
        if not split_quantity(text)[1]:
            text = f"{text} {AREA.unit(units)}"
            complain(f"note: --area has no unit, and is taken as {text}.")
        return parse_quantity(text, AREA)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--area") from None


def size(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A brief or a design.")],
    method: Annotated[
        Method | None, option("--method", help="Default: hourly, or fchart for space heating.")
    ] = None,
    area: Annotated[
        str | None, option("--area", metavar="AREA", help='Net aperture to try, such as "800 ft2".')
    ] = None,
    plot: Annotated[
        Path | None, option("--plot", metavar="FILE", help="Also write charts: PNG, SVG or PDF.")
    ] = None,
    form: FormatOption = Format.text,
    units: UnitsOption = None,
    weather: Weather = None,
) -> None:
    """Predict a design's performance, or find a brief's best area."""
    from preheat.generators.reports.sizing.data import sizing_json
    from preheat.generators.reports.sizing.plot import write_plot
    from preheat.generators.reports.sizing.text import sizing_text
    from preheat.generators.reports.text.terminal import Terminal
    from preheat.sizing import size

    design = read_design(file)
    shown = chosen_units(units) or design.units
    sizing = size(
        design,
        method=method and method.value,
        area=None if area is None else _area(area, shown),
        weather=weather,
    )
    if plot:
        own = design.site.weather and Path(file).parent / design.site.weather
        write_plot(sizing, plot, shown, [file, weather, own or None])
    print(
        json_text(sizing_json(sizing, shown)) if form == "json" else sizing_text(sizing, shown, Terminal.of())
    )
    raise typer.Exit(NOT_ACCEPTED if sizing.shortfall else ACCEPTED)
