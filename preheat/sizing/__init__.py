"""Predicting a design's year and sizing a brief's array. numpy is imported only when a year is worked out."""

import math
from pathlib import Path
from typing import TYPE_CHECKING

from preheat.model.facts import Facts
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError, MissingFactError, Problem
from preheat.schema.files.reader import as_design
from preheat.sizing.notes import UnworkableError

if TYPE_CHECKING:
    from preheat.sizing.area import Sizing
    from preheat.thermal.weather import Weather

_AREAS = (1e-2, 1e6)  # m2


def size(
    design: Design | str | Path,
    *,
    method: str = "hourly",
    area: float | None = None,
    weather: "Weather | str | Path | None" = None,
) -> "Sizing":
    """A design's year, or a brief's at the area that it asks for, by the `hourly` or `fchart` method.

    `area` (m2 of aperture) overrides either. A brief's area is its `calculated_area`, else the one that
    reaches its `target_solar_fraction`, else the one with the best life-cycle savings.
    Raises InputError, which names every fact that is needed and not given.
    """
    from preheat.sizing.area import sizing_of
    from preheat.thermal.weather import weather_for

    design = as_design(design)
    source = design.source
    if method not in ("hourly", "fchart"):
        raise InputError.at(source.file, None, f"the method is hourly or fchart, not '{method}'.")
    if area is not None and not (math.isfinite(area) and _AREAS[0] <= area <= _AREAS[1]):
        raise InputError.at(
            source.file, None, "the area must be more than zero, and less than a square kilometre."
        )
    facts = Facts(design)
    facts.weather = weather_for(design, weather)
    try:
        return sizing_of(facts, "fchart" if method == "fchart" else "hourly", area)
    except MissingFactError as missing:
        raise InputError(_asking_for(design, field) for field in missing.fields) from None
    except UnworkableError as error:
        raise InputError([source.problem(error.path, str(error))]) from None


def _asking_for(design: Design, field: str) -> Problem:
    path = tuple(field.split(" ")[0].split("."))
    line = design.source.line(*path) if path[:1] in design.source.lines else None
    hint = " Name a weather file there, or with --weather." if path == ("site", "weather") else ""
    return Problem(design.source.file, line, f"sizing needs {field}.{hint}")
