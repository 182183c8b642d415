"""A plant like the reference barracks, and a site for it."""

from dataclasses import replace
from functools import cache

from preheat.schema.demand import Load
from preheat.thermal.exposure import Mounting, expose
from preheat.thermal.load import demand_of
from preheat.thermal.plant import Circuit, Losses, Plant, Rating, Store
from preheat.thermal.sky import sky_of
from preheat.thermal.weather import read_weather

PLANT = Plant(
    area=80.0,
    rating=Rating(0.75, 4.6),
    circuit=Circuit(4700, 6500, 0.6, Losses(25, 8), pipe_capacity=8e5, pump_power=550),
    store=Store(5.7, Losses(indoor=3.5), high_limit=82, mixed_to=60),
    on_differential=11,
    off_differential=3.3,
)


def plant_with(circuit=None, store=None, **changes):
    circuit, store = replace(PLANT.circuit, **(circuit or {})), replace(PLANT.store, **(store or {}))
    return replace(PLANT, circuit=circuit, store=store, **changes)


weather = cache(lambda name="greensboro": read_weather(f"sample:{name}"))


@cache
def site(name="greensboro"):
    """The exposure and the demand."""
    here = weather(name)
    load = Load.model_construct(daily_volume=4.6, delivery_temperature=60.0)
    return expose(sky_of(here), Mounting(here.latitude, 0, 0.1)), demand_of(
        load, here.monthly_temperature, here.latitude
    )
