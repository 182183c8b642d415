"""A site's weather: from a file, from a sample, or from twelve monthly values.

Nothing here imports numpy, pandas or pvlib, so a check that needs only the latitude stays quick.
"""

from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from preheat.schema.design import Design
from preheat.schema.files.errors import InputError, suggestion
from preheat.schema.files.text import read_text
from preheat.thermal.weather.assembly import assemble
from preheat.thermal.weather.formats import read_series
from preheat.thermal.weather.year import Weather, monthly_weather

__all__ = ["SAMPLES", "Weather", "read_weather", "sample_path", "weather_for"]

SAMPLE_PREFIX = "sample:"
SAMPLES = {"greensboro": "723170TYA.CSV", "miami": "12839.tm2", "sand-point": "703165TY.csv"}


def weather_for(design: Design, override: Weather | str | Path | None = None) -> Weather | None:
    """`override`, else the design's `site.weather`, else its `site.climate`. None where there is none.

    A path in the design is relative to the design's file. Raises InputError.
    """
    if override is not None:
        return override if isinstance(override, Weather) else read_weather(override)
    site, source = design.site, design.source
    if site.weather is not None:
        try:
            path = _locate(site.weather, Path(source.file).parent)
        except ValueError as error:
            raise InputError([source.problem(("site", "weather"), f"site.weather: {error}")]) from error
        return _read(path)
    climate = site.climate
    if climate is None or climate.horizontal_radiation is None or climate.air_temperature is None:
        return None
    return monthly_weather(
        climate.horizontal_radiation, climate.air_temperature, site.latitude, site.longitude
    )


def read_weather(source: str | Path) -> Weather:
    """The weather in a file of any format that Preheat reads, or in `sample:NAME`. Raises InputError."""
    try:
        path = _locate(str(source), Path())
    except ValueError as error:
        raise InputError.at(str(source), None, str(error)) from error
    return _read(path)


def sample_path(name: str) -> Path:
    """The file of one of the SAMPLES. They come with pvlib, which is found but not imported."""
    spec = find_spec("pvlib")
    if spec is None or spec.origin is None:
        raise ValueError("the sample weather comes with the pvlib package, which is not installed.")
    return Path(spec.origin).parent / "data" / SAMPLES[name]


def _locate(source: str, folder: Path) -> Path:
    if source.lower().startswith(SAMPLE_PREFIX):
        name = source[len(SAMPLE_PREFIX) :].strip()
        by_letters = {sample.replace("-", ""): sample for sample in SAMPLES}
        sample = by_letters.get("".join(filter(str.isalpha, name.lower())))
        if sample is None:
            raise ValueError(
                f"'{name}' is not one of the samples {', '.join(SAMPLES)}.{suggestion(name, SAMPLES)}"
            )
        return sample_path(sample)
    with suppress(OSError):  # a name that no file can have
        if (folder / source).is_file():
            return folder / source
    raise ValueError(f"there is no weather file '{folder / source}'.")


def _read(path: Path) -> Weather:
    return assemble(read_series(read_text(path), str(path)))
