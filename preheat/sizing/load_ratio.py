"""Set a design up for the solar-load ratio method, which needs only an area, a load and a climate."""

from dataclasses import replace

from preheat.model.facts import Facts
from preheat.schema.files.errors import need
from preheat.schema.units import ANGLE, AREA, BTU, DEGREE_F, FOOT, GALLON, HOUR
from preheat.sizing.needs import is_brief
from preheat.sizing.notes import Notes, UnworkableError
from preheat.sizing.study import Study
from preheat.thermal import slr
from preheat.thermal.exposure import Mounting, expose
from preheat.thermal.load import WATER_HEAT_CAPACITY
from preheat.thermal.months import MONTH_DAYS
from preheat.thermal.results import by_month
from preheat.thermal.sky import Sky
from preheat.thermal.weather import Weather
from preheat.thermal.weather.year import DEGREE_DAY_BASE, monthly_weather

_COLLECTOR = {"intercept": 0.75, "slope": 4.7}  # a single-glazed plate; it moves only the pumps' hours
_APERTURE = 32 * FOOT**2
_WATER = 8.34 * BTU / DEGREE_F / GALLON  # J/m3 K, as the handbook's example has it
_NEAR_STANDARD = 20.0  # degrees of tilt or azimuth


def completed(facts: Facts, notes: Notes) -> Facts:
    """Fill in what the other methods need and this one does not."""
    design, weather = facts.design, facts.weather
    collector = {name: value for name, value in _COLLECTOR.items() if getattr(design.collector, name) is None}
    collector["aperture_area"] = design.collector.aperture_area or _APERTURE
    if design.collector.aperture_area is None and not is_brief(design):
        del collector["aperture_area"]  # a design's area rests on it
    elif design.collector.aperture_area is None:
        notes.assume("A collector has {} of aperture (collector.aperture_area).", (_APERTURE, AREA))
    own = design.collector.model_copy(update={**collector, "rating_area": "aperture"})
    filled = Facts(design.model_copy(update={"collector": own}), facts.units, limits=facts.limits)
    site, climate = design.site, design.site.climate
    if weather is None and climate and climate.horizontal_radiation and climate.heating_degree_days:
        degree_days = climate.heating_degree_days
        air = [DEGREE_DAY_BASE - each / days for each, days in zip(degree_days, MONTH_DAYS, strict=True)]
        weather = monthly_weather(
            climate.horizontal_radiation, air, site.latitude, site.longitude, degree_days
        )
    filled.weather = weather
    return filled


def on_standard_system(study: Study, weather: Weather, sky: Sky, notes: Notes) -> Study:
    """Put LASL's collector in place of the design's, with a caution where the two face differently."""
    latitude = need(weather.latitude, "site.latitude")
    if abs(latitude) > slr.HIGHEST_LATITUDE:
        message = (
            f"The solar-load ratio method does not reach past latitude {slr.HIGHEST_LATITUDE:g}. Use fchart."
        )
        raise UnworkableError(("site",), message)
    standard = Mounting(abs(latitude) + slr.EXTRA_TILT, 0.0, study.mounting.incidence_b0)
    notes.assume(
        "The system is LASL's standard one: single-glazed black collectors that face the equator, "
        "tilted {} and unshaded. The design's rating, tank and controls are not used. "
        "The method's solar fraction is typically off by 0.04.",
        (standard.tilt, ANGLE),
    )
    if any(
        max(abs(each.tilt - standard.tilt), abs(each.azimuth)) > _NEAR_STANDARD for each in study.mountings
    ):
        notes.caution(
            "The array faces far from the standard one, so it will give less than this. Use fchart."
        )
    level = (by_month(sky.horizontal) * HOUR).tolist()
    half_year = 6 * (latitude < 0)
    tilted = (
        slr.tilted_radiation(each, abs(latitude), (index + half_year) % 12 + 1)
        for index, each in enumerate(level)
    )
    volumes = tuple(each * _WATER / WATER_HEAT_CAPACITY for each in study.demand.volumes)
    return replace(
        study,
        mountings=[standard],
        exposure=expose(sky, standard),
        demand=replace(study.demand, volumes=volumes),
        tilted=tuple(tilted),
    )
