"""Hold a file's irradiance columns against each other and against the sun. NaN is a missing value."""

import math
from dataclasses import dataclass

from preheat.thermal.months import DAYS, HOURS, MONTH_NAMES, MONTH_SPANS
from preheat.thermal.solstice import DECLINATION
from preheat.thermal.weather.series import DIFFUSE, DIRECT, GLOBAL

_SUN_UP = 0.15  # sine of the altitude above which an hour's mean can be compared with the sun's position
_NOISE = 50.0  # W/m2
_FEW_DAYS = 3  # with no light, as published years have; they move a prediction by under 1 %
_CLEARNESS = (0.22, 0.9)  # a year's share of the sun above the air; real sites lie between 0.3 and 0.8
_DOUBTFUL, _WRONG = 0.1, 0.25  # of the global irradiance, by which the columns may disagree


def sun_heights(latitude: float, first_solar_time: float) -> list[float]:
    """Give the sine of the sun's altitude in each hour, from the mean solar time of the first, h."""
    site, heights = math.radians(latitude), []
    for day in range(1, DAYS + 1):
        tilt, b = (
            math.radians(DECLINATION) * math.sin(math.tau * (284 + day) / DAYS),
            math.tau * (day - 81) / 364,
        )
        start = first_solar_time + (9.87 * math.sin(2 * b) - 7.53 * math.cos(b) - 1.5 * math.sin(b)) / 60
        steady, swing = math.sin(site) * math.sin(tilt), math.cos(site) * math.cos(tilt)
        heights += [max(0.0, steady - swing * math.cos(math.tau * (start + hour) / 24)) for hour in range(24)]
    return heights


@dataclass(frozen=True)
class Sunshine:
    """The three columns, which are changed in place, and the sine of the sun's altitude."""

    whole: list[float]
    direct: list[float]
    diffuse: list[float]
    heights: list[float]

    @property
    def columns(self) -> dict[str, list[float]]:
        return {GLOBAL: self.whole, DIRECT: self.direct, DIFFUSE: self.diffuse}

    def _lit(self, start: int = 0, stop: int = HOURS) -> list[int]:
        return [hour for hour in range(start, stop) if self.heights[hour] > _SUN_UP]

    def discard_false_zeros(self) -> set[str]:
        """Mark as missing the zeros that stand where there must have been light. Returns their columns."""
        false: dict[str, set[int]] = {GLOBAL: set(), DIRECT: set(), DIFFUSE: set()}
        for hour in self._lit():
            whole, diffuse = self.whole[hour], self.diffuse[hour]
            beam = self.direct[hour] * self.heights[hour]
            if whole == 0 and (beam > _NOISE or diffuse > _NOISE):
                false[GLOBAL].add(hour // 24)
            if diffuse == 0 and (beam > 2 * _NOISE or whole > 2 * _NOISE):
                false[DIFFUSE].add(hour // 24)
            if beam == 0 and (whole - diffuse > _NOISE or (whole > 12 * _NOISE and not diffuse > 0)):
                false[DIRECT].add(hour // 24)
        sunny = {day for day in range(DAYS) if max(self.heights[24 * day : 24 * day + 24]) > _SUN_UP}
        empty = {
            what: {day for day in sunny if not any(each > 0 for each in column[24 * day : 24 * day + 24])}
            for what, column in self.columns.items()
        }
        dark = set.intersection(*empty.values())
        for what in false:
            # Only the beam can be nil all day, and it is trusted in a column that is right elsewhere.
            false[what] |= empty[what] - dark if what != DIRECT or len(false[what]) > _FEW_DAYS else set()
            false[what] |= dark if len(dark) > _FEW_DAYS else set()
        if not any(value > 0 for value in self.direct):
            false[DIRECT] = set(range(DAYS))
        discarded = set()
        for what, column in self.columns.items():
            for hour in (hour for day in false[what] for hour in range(24 * day, 24 * day + 24)):
                if column[hour] == 0 and self.heights[hour] > 0:
                    column[hour] = math.nan
                    discarded.add(what)
        if len(false[DIRECT]) == DAYS and not any(
            self.whole[h] - self.diffuse[h] > _NOISE for h in self._lit()
        ):
            discarded |= {DIFFUSE} if any(value > 0 for value in self.diffuse) else set()
            self.diffuse[:] = [math.nan] * HOURS  # a copy of the global column
        return discarded

    def unknown_hours(self) -> list[int]:
        """List the hours that have neither the global irradiance nor both its parts."""
        parts = zip(self.whole, self.direct, self.diffuse, strict=True)
        return [
            h for h, (whole, beam, sky) in enumerate(parts) if math.isnan(whole) and math.isnan(beam + sky)
        ]

    def doubts(self) -> list[str]:
        """Name the months whose columns disagree. Raises ValueError where the year cannot be believed."""
        months = [self._totals(24 * span.start, 24 * span.stop) for span in MONTH_SPANS]
        light, error, above_air = map(sum, zip(*months, strict=True))
        if error > _WRONG * light:
            raise ValueError(
                f"global, direct and diffuse irradiance disagree by {100 * error / max(light, 1):.0f} %. "
                "Check each column's heading and unit, or empty the one that is wrong."
            )
        if above_air and not _CLEARNESS[0] <= light / above_air <= _CLEARNESS[1]:
            raise ValueError(
                f"the year's sunshine is {100 * light / above_air:.2g} % of that above the air, which no "
                "place has. Check the latitude, and that the irradiance is in W/m2 on the horizontal."
            )
        names = [
            name
            for name, (light, error, above_air) in zip(MONTH_NAMES, months, strict=True)
            if above_air > 5e4 and (error > _DOUBTFUL * light or not 0.1 < light / above_air < 0.95)
        ]
        which = "every month" if len(names) == len(months) else ", ".join(names)
        return [
            f"The weather file's irradiances disagree with each other or with the sun in {which}. "
            "They are used as they stand."
        ] * bool(names)

    def _totals(self, start: int, stop: int) -> tuple[float, float, float]:
        """Sum the global irradiance, the columns' disagreement and the sun above the air, Wh/m2."""
        light = error = above_air = 0.0
        for hour in self._lit(start, stop):
            whole, parts = self.whole[hour], (self.direct[hour] * self.heights[hour], self.diffuse[hour])
            both = sum(parts)
            light += both if math.isnan(whole) else whole
            above_air += 1367 * self.heights[hour]
            if math.isnan(both):  # one part alone can only be too large
                error += sum(part - whole for part in parts if part > whole)
            elif not math.isnan(whole):
                error += abs(both - whole)
        return light, error, above_air
