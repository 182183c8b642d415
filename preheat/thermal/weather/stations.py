"""Look up the TMY3 stations whose monthly means come with Preheat. `data/README.md` has their credit."""

import csv
import math
import re
import zlib
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from preheat.schema.files.errors import did_you_mean, listed, quoted
from preheat.schema.units import KWH
from preheat.thermal.weather.year import Weather, monthly_weather

DATA = Path(__file__).parent / "data"
STATION_PREFIX = "station:"
FARTHEST = 100e3  # m at which a station may stand for a site
_SAME_CITY = 50e3  # m
_EARTH_RADIUS, _MILE = 6371e3, 1609.344
_MOST_OFFERED = 5
_POSITION = re.compile(r"(-?\d+\.?\d*)\s*°?\s*([ns]?)[\s,;]+(-?\d+\.?\d*)\s*°?\s*([ew]?)")
_INITIALS = re.compile(r"\b(Afb|Aaf|Af|Ap|Ar|Nas|Naf|Ns|Mcas|Angb|Awos|Asos|Amos|Nrel|Faa)\b")
_SPELLINGS = {
    **dict.fromkeys(("airport", "arpt", "apt", "ap"), ""),
    **{"ft": "fort", "st": "saint", "mt": "mount", "fld": "field", "co": "county"},
    **{"intl": "international", "int": "international", "muni": "municipal", "rgnl": "regional"},
}
_STATE_NAMES = (
    "AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,"
    "DC District of Columbia,FL Florida,GA Georgia,GU Guam,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,"
    "KS Kansas,KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,"
    "MS Mississippi,MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,"
    "NM New Mexico,NY New York,NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,"
    "PA Pennsylvania,PR Puerto Rico,RI Rhode Island,SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,"
    "UT Utah,VT Vermont,VI Virgin Islands,WV West Virginia,VA Virginia,WA Washington,WI Wisconsin,WY Wyoming"
)
_STATES = {each[:2]: each[3:] for each in _STATE_NAMES.split(",")}


@dataclass(frozen=True)
class Station:
    number: str  # USAF
    name: str
    state: str
    latitude: float
    longitude: float  # east positive
    elevation: float  # m
    weather: Weather

    @property
    def label(self) -> str:
        """Give the name that `station:` takes for this station and no other."""
        return f"{self.name}, {self.state}"

    def distance(self, latitude: float, longitude: float) -> float:
        """Measure the great circle to a position, m."""
        here, there, turn = map(math.radians, (self.latitude, latitude, longitude - self.longitude))
        cosine = math.sin(here) * math.sin(there) + math.cos(here) * math.cos(there) * math.cos(turn)
        return _EARTH_RADIUS * math.acos(max(-1.0, min(cosine, 1.0)))


@cache
def stations() -> tuple[Station, ...]:
    """List the stations, by state and then by name."""
    text = zlib.decompress((DATA / "tmy3-monthly.csv.gz").read_bytes(), wbits=31).decode()
    found = (_station(*row) for row in csv.reader(text.splitlines()[1:]))
    return tuple(sorted(found, key=lambda each: (each.state, each.name)))


def _station(number: str, name: str, state: str, *figures: str) -> Station:
    _, latitude, longitude, elevation, *months, degree_days, design_low, lowest = map(float, figures)
    name = _INITIALS.sub(lambda found: found[0].upper(), name.title()).replace("'L", "'l").replace("'S", "'s")
    means = monthly_weather([each * KWH for each in months[:12]], months[12:], latitude, longitude)
    # The year's degree days were counted; the means tell only how to share them among the months.
    scale = degree_days / max(means.heating_degree_days, 1e-9)
    weather = replace(
        means,
        name=f"{name}, {state}",
        source=f"the monthly means of NREL's TMY3 station {number}",
        monthly_degree_days=tuple(scale * each for each in means.monthly_degree_days),
        design_low=design_low,
        lowest_temperature=lowest,
    )
    return Station(number, name, state, latitude, longitude, elevation, weather)


def station_weather(name: str, latitude: float | None = None, longitude: float | None = None) -> Weather:
    """Find the weather for a station's name or number, a position, or `nearest` to the site's position.

    Raises ValueError, with the stations that may have been meant.
    """
    if position := _POSITION.fullmatch(name.lower()):
        latitude = -abs(float(position[1])) if position[2] == "s" else float(position[1])
        longitude = -abs(float(position[3])) if position[4] == "w" else float(position[3])
    elif name.lower() != "nearest":
        return station_named(name).weather
    if latitude is None or longitude is None:
        raise ValueError("the nearest station cannot be found without site.latitude and site.longitude.")
    station = nearest_station(latitude, longitude)
    note = (
        f"The weather is that of {station.label}, {_far(station.distance(latitude, longitude))} away and "
        f"{station.elevation:,.0f} m above the sea. Check that its climate is the site's."
    )
    return replace(station.weather, notes=(note,))


def nearest_station(latitude: float, longitude: float, within: float = FARTHEST) -> Station:
    """Find the station nearest a position. Raises ValueError if it is more than `within` metres away."""
    if not (abs(latitude) <= 90 and abs(longitude) <= 180):
        raise ValueError(f"{latitude:g}, {longitude:g} is not a latitude and a longitude.")
    station = min(stations(), key=lambda each: each.distance(latitude, longitude))
    if (distance := station.distance(latitude, longitude)) > within:
        sign = " West longitudes are negative." if longitude > 60 and latitude > 20 else ""
        raise ValueError(
            f"no station is within {_far(within)} of {latitude:g}, {longitude:g}. The nearest is "
            f"{station.label}, {_far(distance)} away. Name it, or use a weather file.{sign}"
        )
    return station


def _far(distance: float) -> str:
    return f"{distance / _MILE:,.0f} mi ({distance / 1000:,.0f} km)"


def station_named(name: str) -> Station:
    """Find a station by its number, or by its first words and its state. Raises ValueError.

    Among one city's stations, the main one is taken: its number ends in 0.

    >>> station_named("Tucson, Arizona").label
    'Tucson International AP, AZ'
    """
    for station in stations():
        if name.casefold() in (station.number, station.label.casefold()):
            return station
    words, state = _words_and_state(name)
    local = [each for each in stations() if state in (None, each.state)]
    holding = [each for each in local if words and set(words) <= set(_words(each.name))]
    found = [each for each in holding if _words(each.name)[: len(words)] == words]
    # A later word is often a person or a county, and names the place only if it is the state's one such.
    found = found or (holding if state and len(holding) == 1 else [])
    if not found:
        raise ValueError(f"there is no station {quoted(name)}.{_help(words, state, holding)}")
    main = min(found, key=lambda each: (not each.number.endswith("0"), each.number))
    if any(main.distance(each.latitude, each.longitude) > _SAME_CITY for each in found):
        offered = [quoted(each.label) for each in found[:_MOST_OFFERED]]
        raise ValueError(
            f"{quoted(name)} fits {len(found)} stations. Name one, such as {listed(offered, 'or')}."
        )
    return main


def _words(text: str) -> list[str]:
    words = (_SPELLINGS.get(word, word) for word in re.findall(r"[a-z0-9]+", text.lower().replace("'", "")))
    return list(filter(None, words))


def _words_and_state(name: str) -> tuple[list[str], str | None]:
    name = name.replace(".", "")[:200]
    for code, state in _STATES.items():
        if ending := re.search(rf"(?<=\S)[\s,]+({code}|{state})$", name, re.IGNORECASE):
            return _words(name[: ending.start()]), code
    return _words(name), None


def _help(words: list[str], state: str | None, holding: list[Station]) -> str:
    from difflib import SequenceMatcher

    def likeness(station: Station) -> float:
        start = _words(station.name)[: len(words)]
        return SequenceMatcher(None, " ".join(words), " ".join(start)).ratio()

    otherwise = f" Write '{STATION_PREFIX}nearest' to look by the site's position, or use a weather file."
    if state and all(each.state != state for each in stations()):
        return f" Preheat has none in {_STATES[state]}.{otherwise}"
    alike = sorted(
        (each for each in stations() if words and likeness(each) >= 0.75), key=likeness, reverse=True
    )
    close = holding or [each for each in alike if each.state == state] or alike
    if close:
        return did_you_mean(each.label for each in close[:_MOST_OFFERED])
    local = [each.name for each in stations() if each.state == state]
    return (
        f" Those in {_STATES[state]} are {listed(local, 'and')}.{otherwise}"
        if state and len(local) < 16
        else otherwise
    )
