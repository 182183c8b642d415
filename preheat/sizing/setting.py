"""Draw up the study of a design: its climate, load, plants and prices."""

from dataclasses import replace

from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.units import ANGLE, TEMPERATURE_DIFFERENCE
from preheat.sizing.demand import demand_for
from preheat.sizing.load_ratio import on_standard_system
from preheat.sizing.needs import missing_prices, omitted_costs
from preheat.sizing.notes import Notes, UnworkableError
from preheat.sizing.optics import mountings_of
from preheat.sizing.plants import plants_of
from preheat.sizing.study import Method, Study
from preheat.thermal.economics import Prices
from preheat.thermal.exposure import expose_all
from preheat.thermal.sky import DAILY_SWING, Sky, sky_of
from preheat.thermal.weather import Weather

_SAME_PLACE = 2.0  # degrees of latitude or longitude within which weather can stand for a site


def study_of(facts: Facts, method: Method, notes: Notes) -> Study:
    """Raises MissingFactError or UnworkableError."""
    design, weather = facts.design, need(facts.weather, "site.weather")
    # The solar-load ratio stands on LASL's own system, so nothing is assumed of the design's.
    unused = Notes(cautions=notes.cautions) if method == "slr" else notes
    sky, demand = _sky(design, weather, unused), demand_for(facts, weather, notes)
    unused = Notes() if method == "slr" else notes
    mountings, plants = mountings_of(facts, list(design.all_of(Bank)), unused), plants_of(facts, unused)
    if len(plants) > 1:
        own = (expose_all(sky, mountings_of(facts, each.banks, unused)) for each in facts.network.systems)
        plants = [replace(plant, exposure=exposure) for plant, exposure in zip(plants, own, strict=True)]
    aperture = need(design.collector.aperture_area, "collector.aperture_area")
    study = Study(
        method, plants, mountings, expose_all(sky, mountings), demand, _prices(design, notes), aperture
    )
    return on_standard_system(study, weather, sky, notes) if method == "slr" else study


def _sky(design: Design, weather: Weather, notes: Notes) -> Sky:
    for note in weather.notes:
        notes.caution("{}", note)
    for name in ("latitude", "longitude"):
        stated, measured = getattr(design.site, name), getattr(weather, name)
        if None not in (stated, measured) and abs((stated - measured + 180) % 360 - 180) > _SAME_PLACE:
            sentence = "The site's {} is {}, but the weather's is {}. The prediction is for the weather's."
            notes.caution(sentence, name, (stated, ANGLE), (measured, ANGLE))
    if weather.hours is None:
        notes.assume(
            "The hours are made from the monthly means, with a typical mix of clear and dull days "
            "and afternoons {} warmer than the nights.",
            (DAILY_SWING, TEMPERATURE_DIFFERENCE),
        )
    try:
        return sky_of(weather)
    except ValueError as error:
        path = ("site", "climate", "horizontal_radiation")
        raise UnworkableError(path, f"{'.'.join(path)}: {error}") from error


def _prices(design: Design, notes: Notes) -> Prices | None:
    stated, missing = design.economics, missing_prices(design)
    if stated is None:
        return None
    if missing:
        notes.caution("There is no life-cycle cost, because the file does not give {}.", listed(missing))
        return None
    fuel = need(stated.fuel_price, "economics.fuel_price")
    if omitted_costs(design):
        notes.caution(
            "Nothing is charged for {}, which the file leaves out.", listed(omitted_costs(design), "or")
        )
    electricity = stated.electricity_price
    if electricity is None and design.feasibility.backup_fuel == "electricity":
        electricity = fuel
        notes.assume(
            "The pumps' electricity costs what the backup heater's does (economics.electricity_price)."
        )
    if stated.fuel_escalation is None:
        notes.assume("Energy prices only keep pace with inflation (economics.fuel_escalation).")
    notes.assume(
        "The first cost is paid at once, and running costs at each year's end. Electricity escalates with "
        "the fuel. There is no tax, incentive, replacement or salvage."
    )
    return Prices(
        fuel=fuel,
        backup_efficiency=need(stated.backup_efficiency, "economics.backup_efficiency"),
        electricity=electricity or 0.0,
        fixed_cost=stated.fixed_cost or 0.0,
        area_cost=need(stated.area_cost, "economics.area_cost"),
        maintenance=stated.maintenance or 0.0,
        discount_rate=need(stated.discount_rate, "economics.discount_rate"),
        escalation=stated.fuel_escalation or 0.0,
        years=need(stated.study_years, "economics.study_years"),
    )
