"""Find a site's weather: in a file, a sample, an embedded station or twelve monthly values.

Nothing here imports numpy, so a check that needs only the latitude stays quick.
"""

import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path

from preheat.schema import limits
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError, quoted, suggestion
from preheat.schema.files.text import check_size, decode, read_bytes
from preheat.schema.site import Site
from preheat.thermal.weather.assembly import assemble
from preheat.thermal.weather.formats import read_series
from preheat.thermal.weather.stations import DATA, STATION_PREFIX, station_weather
from preheat.thermal.weather.year import Weather, monthly_weather

__all__ = ["SAMPLES", "Weather", "is_built_in", "parse_weather", "read_weather", "sample_path", "weather_for"]

SAMPLE_PREFIX = "sample:"
SAMPLES = {"greensboro": "723170TYA.CSV", "miami": "12839.tm2", "sand-point": "703165TY.csv"}


def weather_for(
    design: Design, override: Weather | str | Path | None = None, *, open_files: bool = True
) -> Weather | None:
    """Return `override`, else the design's `site.weather`, else its `site.climate`, else None.

    A path in the design is relative to the design's file. Without `open_files` it is refused, and never
    looked for. Raises InputError.
    """
    site, source = design.site, design.source
    if override is not None:
        return override if isinstance(override, Weather) else read_weather(override, site)
    if site.weather is not None:
        try:
            return _named(site.weather, Path(source.file).parent if open_files else None, site)
        except ValueError as error:
            raise InputError([source.problem(("site", "weather"), f"site.weather: {error}")]) from error
    climate = site.climate
    if climate is None or climate.horizontal_radiation is None or climate.air_temperature is None:
        return None
    return monthly_weather(
        climate.horizontal_radiation,
        climate.air_temperature,
        site.latitude,
        site.longitude,
        climate.heating_degree_days,
    )


def read_weather(source: str | Path, site: Site | None = None) -> Weather:
    """Read a weather file, `sample:NAME` or `station:NAME`. Raises InputError."""
    try:
        return _named(str(source), Path(), site)
    except ValueError as error:
        raise InputError.at(str(source), None, str(error)) from error


def parse_weather(raw: bytes, file: str) -> Weather:
    """Read a weather file's bytes. `file` names it in messages, and is never opened. Raises InputError."""
    if raw.startswith(b"\x1f\x8b"):
        try:
            raw = zlib.decompressobj(wbits=31).decompress(raw, limits.TEXT_BYTES + 1)
        except zlib.error:
            raise InputError.at(file, None, "is a compressed file, and is damaged.") from None
    check_size(len(raw), limits.TEXT_BYTES, file)
    return assemble(read_series(decode(raw, file), file))


def is_built_in(source: str) -> bool:
    """Tell whether a value of `site.weather` names a sample or a station, and so no file."""
    return source.strip().lower().startswith((SAMPLE_PREFIX, STATION_PREFIX))


def sample_path(name: str) -> Path:
    """Return the compressed file of one of the SAMPLES."""
    return DATA / f"{SAMPLES[name]}.gz"


def _named(source: str, folder: Path | None, site: Site | None) -> Weather:
    if is_built_in(source):
        name = source.partition(":")[2].strip()
        if source.strip().lower().startswith(SAMPLE_PREFIX):
            return _sample(_sample_called(name))
        return station_weather(name, site.latitude if site else None, site.longitude if site else None)
    if folder is None:
        raise ValueError(f"{quoted(source)} is not opened from here. Add the file itself, or name a station.")
    path, found = folder / source, False
    with suppress(OSError):  # a name that no file can have
        found = path.is_file()
    if not found:
        hint = "" if path.suffix else f" For a place, write {quoted(STATION_PREFIX + source)}."
        raise ValueError(f"there is no weather file '{path}'.{hint}")
    return parse_weather(read_bytes(path, limits.TEXT_BYTES), str(path))


def _sample_called(name: str) -> str:
    letters = "".join(filter(str.isalpha, name.lower()))
    for sample in SAMPLES:
        if sample.replace("-", "") == letters:
            return sample
    raise ValueError(f"'{name}' is not one of the samples {', '.join(SAMPLES)}.{suggestion(name, SAMPLES)}")


@cache
def _sample(name: str) -> Weather:
    return parse_weather(sample_path(name).read_bytes(), SAMPLES[name])
