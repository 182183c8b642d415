"""Read the way that an array faces: from the equator with west positive, or by the compass."""

import re
from typing import Self

from preheat.schema import units
from preheat.schema.files.errors import quoted
from preheat.schema.quantities import parse_bearing, parse_quantity, without_remarks
from preheat.schema.words import LOOKALIKES

_POINTS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw"
_BEARINGS = {point: 22.5 * index for index, point in enumerate(_POINTS.split())}
_IDLE = re.compile(
    r"\b(due|true|solar|facing|faces|orientation|azimuth|deg|degs|degrees?)\b|[°º˚(),]|\.(?!\d)"
)
_NUMBER = r"(\d{1,3}(?:\.\d+)?)"
_LIKE_A_COMPASS = 160  # a larger number may be a compass's bearing of an array that complies


class Compass(float):
    """A bearing clockwise from north, until the design's latitude says which way the equator lies."""

    doubtful = False  # the file gives only a number, which may be an azimuth of ours instead

    @classmethod
    def perhaps(cls, number: float) -> Self:
        bearing = cls(number)
        bearing.doubtful = True
        return bearing

    def from_equator(self, latitude: float | None) -> float | None:
        """Convert it to our azimuth, unless that would be a guess."""
        if latitude is None:
            return None
        azimuth = self % 360 - 180 if latitude >= 0 else (180 - self) % 360 - 180
        if self.doubtful:
            # South of the equator, a number near 180 faces the pole on either reading.
            return float(self) if latitude < 0 and self <= 180 else None
        return 180.0 if azimuth == -180 else azimuth


def parse_azimuth(text: str) -> float | None:
    """Read an azimuth, or a Compass. A magnetic bearing is None: it needs the site's declination.

    >>> [parse_azimuth(text) for text in ("15 E", "due south", "S 10° W", "20 deg east of south")]
    [-15.0, 180.0, 190.0, 160.0]
    """
    plain = text.translate(LOOKALIKES).lower()
    if re.search(r"\b(magnetic|mag|plan|project)\b", plain):
        return None
    short = " ".join(_IDLE.sub(" ", plain).split())
    short = re.sub(r"(?<=[a-z])[ -]*(?=(north|south|east|west))(?<!of )(?<!from )", "", short).strip("- ")
    short = re.sub(r"(north|south|east|west)", lambda found: found[1][0], short)
    if (bearing := _compass(short)) is not None:
        return Compass(bearing)
    if short in ("equator", "0 equator"):
        return 0.0
    if found := re.fullmatch(rf"([-+]?{_NUMBER}) (?:from|off) s", short if plain[:1] != "-" else f"-{short}"):
        return parse_quantity(found[1], units.ANGLE)
    angle = parse_bearing(without_remarks(text, "angle"), "west", "east")
    if _LIKE_A_COMPASS <= angle <= 360 and not short.endswith("w"):
        return Compass.perhaps(angle)
    if abs(angle) > 180:
        raise ValueError(f"{quoted(text)} must be from -180 (east) to 180 (west).")
    return angle


def _compass(short: str) -> float | None:
    if short in _BEARINGS:
        return _BEARINGS[short]
    if found := re.fullmatch(rf"{_NUMBER} ?([ew]) (?:of|from) ([ns])", short):
        short = f"{found[3]} {found[1]} {found[2]}"
    if found := re.fullmatch(rf"([ns]) ?{_NUMBER} ?([ew])", short):
        clockwise = found[1] + found[3] in ("ne", "sw")
        return _BEARINGS[found[1]] + float(found[2]) * (1 if clockwise else -1)
    if found := re.fullmatch(rf"{_NUMBER} (?:compass|compass bearing|(?:clockwise |cw )?from n)", short):
        return float(found[1])
    # A number beside the point that it stands for, on either convention: "180 (south)", "0, due south".
    found = re.fullmatch(r"(?:0|180) ([ns])|([ns]) (?:0|180)", short)
    return _BEARINGS[found[1] or found[2]] if found else None
