"""Work out a design's load: its hot water, the building's recirculation and its space heating."""

from dataclasses import replace

from preheat.model.facts import Facts
from preheat.network.walks import is_equipment, is_live, reached, walk
from preheat.schema.components import HotWaterReturn, MixingValve
from preheat.schema.files.errors import need
from preheat.schema.units import DAILY_VOLUME, GALLON, HEAT_RATE, HOUR, TEMPERATURE
from preheat.sizing.needs import heats_rooms, heats_water
from preheat.sizing.notes import Notes, UnworkableError
from preheat.thermal.load import TABLE_B1, WATER_HEAT_CAPACITY, Demand, demand_of, draw_profile
from preheat.thermal.weather import Weather

_SPACE_HEATING_SUPPLY = TEMPERATURE.to_si(133, "F")  # of LASL's standard coil


def demand_for(facts: Facts, weather: Weather, notes: Notes) -> Demand:
    """Raises MissingFactError or UnworkableError."""
    load, latitude = facts.design.load, need(weather.latitude, "site.latitude")
    if heats_water(facts.design):
        demand = _with_recirculation(facts, _hot_water(facts, weather, latitude, notes), notes)
    else:
        dry = load.model_copy(update={"daily_volume": 0.0, "delivery_temperature": _SPACE_HEATING_SUPPLY})
        demand = demand_of(dry, weather.monthly_temperature, latitude)
    if not heats_rooms(facts.design):
        return demand
    climate = facts.design.site.climate
    degree_days = climate.heating_degree_days if climate else None
    if degree_days is None:
        degree_days = weather.monthly_degree_days
        notes.assume("The rooms need heat under 65 F, by the weather's degree days (site.climate).")
    heat_loss = need(load.space_heating.heat_loss, "load.space_heating.heat_loss")
    if not any(degree_days) and not any(demand.volumes):
        raise UnworkableError(("load",), "The site has no heating degree days, so there is no load.")
    return replace(demand, space_heating=tuple(heat_loss * each * 24 * HOUR for each in degree_days))


def _hot_water(facts: Facts, weather: Weather, latitude: float, notes: Notes) -> Demand:
    load = facts.design.load
    demand = demand_of(load, weather.monthly_temperature, latitude)
    if demand.delivery_temperature <= max(demand.mains):
        warmest = TEMPERATURE.show(max(demand.mains), facts.design.units)
        message = f"load.delivery_temperature is no warmer than the mains water, which reaches {warmest}."
        raise UnworkableError(("load", "delivery_temperature"), message)
    if load.daily_volume is None and load.building:
        row = TABLE_B1[load.building]
        notes.assume("Each {} uses {} (UFC Table B-1).", row.unit, (row.gallons * GALLON, DAILY_VOLUME))
    if load.monthly_occupancy is None:
        notes.assume("The building is full on every day of the year (load.monthly_occupancy).")
    if load.hourly_profile is None and not heats_rooms(facts.design):
        notes.assume("Water is drawn {} (load.hourly_profile).", draw_profile(load).name)
    if load.mains_temperature is None:
        notes.assume(
            "The mains water follows the climate, from {} to {} (load.mains_temperature).",
            (min(demand.mains), TEMPERATURE),
            (max(demand.mains), TEMPERATURE),
        )
    return demand


def _with_recirculation(facts: Facts, demand: Demand, notes: Notes) -> Demand:
    """Add what the returning water has lost since it left the mixing valve, or the heater."""
    design, network = facts.design, facts.network
    settings = [
        valve.set_temperature for valve in design.all_of(MixingValve).values() if valve.set_temperature
    ]
    total, through_tank = 0.0, []
    for tag, back in design.all_of(HotWaterReturn).items():
        if back.flow is None or back.temperature is None:
            notes.caution("The recirculation's loss is not counted without {}'s flow and temperature.", tag)
            continue
        supply = min(
            (each for each in settings if each > back.temperature), default=demand.delivery_temperature
        )
        total += back.flow * WATER_HEAT_CAPACITY * max(supply - back.temperature, 0.0)
        onward = walk(
            network.ports[tag].values(),
            stop=lambda node: is_equipment(node) and node.kind != "pump",
            along=lambda link: is_live(link) and not link.idle,
            direction="downstream",
        )
        if any(node.part.stores and network.is_solar(node) for node in reached(onward)):
            through_tank.append(back.temperature)
    if not total:
        notes.assume("Losses from the backup heater and the building's own pipes are no part of the load.")
        return demand
    entering = min((each for each in through_tank if each < demand.delivery_temperature), default=None)
    who = "The backup heater makes that good." if entering is None else "It returns through the solar tank."
    notes.assume(
        "The recirculation runs all year and loses {}, which is part of the load. {}", (total, HEAT_RATE), who
    )
    return replace(demand, return_loss=total, return_temperature=entering)
