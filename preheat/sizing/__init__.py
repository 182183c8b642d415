"""Predict a design's year and size a brief's array. numpy is imported only when a year is worked out."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, cast

from preheat.model.facts import Facts
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError, MissingFactError, Problem
from preheat.schema.files.reader import as_design
from preheat.sizing.notes import UnworkableError

if TYPE_CHECKING:
    from preheat.sizing.area import Sizing
    from preheat.sizing.study import Method
    from preheat.thermal.weather import Weather

_AREAS = (1e-2, 1e6)  # m2


def size(
    design: Design | str | Path,
    *,
    method: str | None = None,
    area: float | None = None,
    weather: "Weather | str | Path | None" = None,
) -> "Sizing":
    """Predict a design's year, or find the area that a brief asks for and predict that.

    A brief's area is its `calculated_area`, else the one that reaches its `target_solar_fraction`, else
    the one with the best life-cycle savings.

    Args:
        design: A design or a brief, or its file.
        method: `hourly`, `fchart` or `slr` (the solar-load ratio). The default is `hourly`, or `fchart`
            where there is space heating.
        area: Net aperture to try in place of the file's, m2.
        weather: A weather file, `sample:NAME` or `station:NAME`, in place of `site.weather`.

    Raises:
        InputError: It names every fact that is needed and not given.

    Example:
        >>> year = size("fixtures/brief.yaml", area=80, weather="station:Denver, CO")
        >>> year.method, year.area, len(year.performance.months)
        ('hourly', 80.0, 12)
    """
    from preheat.sizing.area import sizing_of
    from preheat.thermal.weather import weather_for

    design = as_design(design)
    source = design.source
    if method not in (None, "hourly", "fchart", "slr"):
        raise InputError.at(
            source.file, None, f"the method is hourly or fchart, or slr for space heating, not '{method}'."
        )
    if area is not None and not (math.isfinite(area) and _AREAS[0] <= area <= _AREAS[1]):
        raise InputError.at(
            source.file, None, "the area must be more than zero, and less than a square kilometre."
        )
    facts = Facts(design)
    facts.weather = weather_for(design, weather)
    try:
        return sizing_of(facts, cast("Method | None", method), area)
    except MissingFactError as missing:
        raise InputError(_asking_for(design, field) for field in missing.fields) from None
    except UnworkableError as error:
        raise InputError([source.problem(error.path, str(error))]) from None


def _asking_for(design: Design, field: str) -> Problem:
    path = tuple(field.split(" ")[0].split("."))
    line = design.source.line(*path) if path[:1] in design.source.lines else None
    hint = (
        " Name a weather file there, or with --weather. A place is written station:Denver, CO."
        if path == ("site", "weather")
        else ""
    )
    return Problem(design.source.file, line, f"sizing needs {field}.{hint}")
