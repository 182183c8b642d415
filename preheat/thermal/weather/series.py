"""A weather file's rows, with its format's conventions already applied."""

from collections.abc import Sequence
from dataclasses import dataclass

AIR, GLOBAL, DIRECT, DIFFUSE = (
    "air temperature",
    "global horizontal irradiance",
    "direct normal irradiance",
    "diffuse horizontal irradiance",
)
DEW = "dew point"


@dataclass(frozen=True)
class Location:
    """Where the weather was taken. `line` is where the file says so."""

    name: str
    latitude: float
    longitude: float
    utc_offset: float  # of the file's clock, h
    line: int | None = None
    local_offset: float | None = None  # of the place's own standard time, where the file gives it


@dataclass(frozen=True)
class Series:
    """One entry a row in each sequence, in the file's order."""

    file: str
    format: str
    station: Location
    lines: Sequence[int]
    dates: Sequence[tuple[float, float]]  # month and day
    times: Sequence[float]  # h after the date's midnight: the instant measured, or the middle of the period
    values: dict[str, list[float]]  # by quantity, such as AIR; missing-value codes are still in
    design_low: float | None = None  # C, where the heading gives one from many years' records
    may_be_utc: bool = False  # whatever the station's `utc_offset` says
