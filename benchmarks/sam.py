"""Set the hourly model beside NREL SAM's solar water heating model: agreement, then speed.

    python benchmarks/sam.py [WEATHER_FILE_OR_FOLDER ...]

Both programs get the same collector, flow, exchanger, pipes, tank, draw, mains temperature and weather.
Nothing is fitted. Needs NREL-PySAM (the `bench` extra). Exits 1 if a target is missed.
"""

import math
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from PySAM import Swh

from preheat.schema.demand import Load
from preheat.schema.units import GALLON
from preheat.thermal import fchart
from preheat.thermal.exposure import GROUND_REFLECTANCE, Mounting, expose
from preheat.thermal.hourly import hourly_draw, simulate
from preheat.thermal.load import WATER_HEAT_CAPACITY, Demand, demand_of
from preheat.thermal.months import MONTH_DAYS
from preheat.thermal.plant import (
    ROOM_TEMPERATURE,
    TEST_FLOW,
    Circuit,
    Losses,
    Plant,
    Rating,
    Store,
    tank_conductance,
)
from preheat.thermal.sky import sky_of
from preheat.thermal.weather import SAMPLES, Weather, read_weather

AGREEMENT = 0.05  # in annual solar fraction
SWEEP, YEAR_SPEEDUP, SWEEP_SPEEDUP = 50, 4, 20

# The barracks of fixtures/barracks.yaml, on the collectors' gross area.
COLLECTORS, COLLECTOR_AREA = 28, 2.973  # m2
RATING, B0 = Rating(0.74, 4.543), 0.1
FLOW = 0.0467  # kg/s for each collector
EFFECTIVENESS = 0.6
STORAGE, TANK_INSULATION = 1500 * GALLON / COLLECTORS, 5.283  # m3 for each collector; m2 K/W
PIPE_LENGTH = 4.0  # m for each collector
PIPE_DIAMETER, PIPE_INSULATION, PIPE_K = 0.041, 0.035, 0.04  # m, m and W/m K
LOAD = Load.model_construct(building="barracks-with-dining", count=60, delivery_temperature=60.0)
HIGH_LIMIT = 99.0
SAM_GLYCOL, SAM_WATER = 3400.0, 4182.0  # J/kg K, fixed inside SAM


@dataclass(frozen=True)
class Site:
    weather: Weather
    demand: Demand
    mounting: Mounting

    @classmethod
    def of(cls, weather: Weather) -> "Site":
        demand = demand_of(LOAD, weather.monthly_temperature, weather.latitude)
        return cls(weather, demand, Mounting(round(abs(weather.latitude)), 0, B0))


def plant(collectors: int) -> Plant:
    """What SAM models: no mixing valve, no controller dead band, and pipes outdoors that hold no heat."""
    rate, volume = collectors * FLOW * SAM_GLYCOL, collectors * STORAGE
    per_metre = math.tau * PIPE_K / math.log(1 + 2 * PIPE_INSULATION / PIPE_DIAMETER)
    pipes = Losses(outdoor=per_metre * PIPE_LENGTH * collectors)
    circuit = Circuit(
        rate, collectors * FLOW * SAM_WATER, EFFECTIVENESS, pipes, pipe_capacity=0, pump_power=0
    )
    store = Store(volume, Losses(indoor=tank_conductance(volume, TANK_INSULATION)), HIGH_LIMIT, mixed_to=None)
    return Plant(collectors * COLLECTOR_AREA, RATING, circuit, store, on_differential=0, off_differential=0)


def ours(site: Site, counts: Sequence[int], model: Callable = simulate) -> list[float]:
    exposure = expose(sky_of(site.weather), site.mounting)
    return [each.solar_fraction for each in model([plant(count) for count in counts], exposure, site.demand)]


def sam_model(site: Site) -> Swh.Swh:
    """SAM with the site's weather already in memory."""
    weather, hours = site.weather, site.weather.hours
    sky = sky_of(weather)
    model = Swh.default("SolarWaterHeatingNone")
    model.SolarResource.solar_resource_data = {
        "lat": weather.latitude, "lon": weather.longitude, "tz": hours.utc_offset, "elev": 0,
        "year": [2019] * 8760,
        "month": np.repeat(range(1, 13), 24 * np.array(MONTH_DAYS)).tolist(),
        "day": np.repeat([day + 1 for days in MONTH_DAYS for day in range(days)], 24).tolist(),
        "hour": list(range(24)) * 365,
        "minute": [round(60 * hours.moment)] * 8760,
        "dn": sky.direct_normal.tolist(),
        "df": sky.diffuse.tolist(),
        "tdry": list(hours.air_temperature),
        "wspd": [0] * 8760,
    }  # fmt: skip
    volumes, mains = hourly_draw(site.demand)
    model.SWH.assign({
        "FRta": RATING.intercept, "FRUL": RATING.slope, "iam": B0, "area_coll": COLLECTOR_AREA,
        "test_fluid": 0, "test_flow": TEST_FLOW * COLLECTOR_AREA / SAM_WATER, "fluid": 1,
        "tilt": site.mounting.tilt, "azimuth": 180 if weather.latitude >= 0 else 0,
        "sky_model": 1, "irrad_mode": 0, "albedo": GROUND_REFLECTANCE, "hx_eff": EFFECTIVENESS,
        "pipe_diam": PIPE_DIAMETER, "pipe_insul": PIPE_INSULATION, "pipe_k": PIPE_K,
        "U_tank": tank_conductance(1, TANK_INSULATION) / _surface(1), "tank_h2d_ratio": 2,
        "T_room": ROOM_TEMPERATURE, "T_tank_max": HIGH_LIMIT, "T_set": site.demand.delivery_temperature,
        "scaled_draw": (volumes * WATER_HEAT_CAPACITY / SAM_WATER).tolist(),
        "use_custom_mains": 1, "custom_mains": mains.tolist(),
    })  # fmt: skip
    return model


def _surface(volume: float) -> float:
    """Of a cylinder twice as tall as it is wide."""
    return 10 * math.pi * math.cbrt(volume / (4 * math.pi)) ** 2


def sam(model: Swh.Swh, collectors: int) -> float:
    """SAM's own `solar_fraction` takes off the pump's energy, so it is worked out from the backup heat."""
    model.SWH.assign({
        "ncoll": collectors, "mdot": collectors * FLOW, "V_tank": collectors * STORAGE,
        # SAM charges the length it is given to the supply and again to the return.
        "pipe_length": collectors * PIPE_LENGTH / 2,
    })  # fmt: skip
    model.execute()
    return 1 - model.Outputs.annual_Q_aux / model.Outputs.annual_Q_auxonly


def account(site: Site, model: Swh.Swh) -> dict[str, float]:
    """Split the hourly model's solar fraction less SAM's into terms that add up to it.

    The first is what our model loses when it is given SAM's light in place of its own. The rest set the two
    tanks' energy balances side by side, in that same light.
    """
    theirs, outputs = sam(model, COLLECTORS), model.Outputs
    into, out, lost = (np.nansum(each) for each in (outputs.Q_useful, outputs.Q_deliv, outputs.Q_loss))
    load, own = outputs.annual_Q_auxonly, expose(sky_of(site.weather), site.mounting)
    in_sams_light = replace(own, effective=np.nan_to_num(outputs.I_transmitted))
    usual, same = (simulate([plant(COLLECTORS)], each, site.demand)[0].year for each in (own, in_sams_light))
    return {
        "light through the glazing": usual.solar_fraction - same.solar_fraction,
        "heat into the tank": (same.collected - same.pipe_loss - same.stored) / same.load - into / load,
        "tank loss": lost / load - same.tank_loss / same.load,
        "water hotter than needed": out / load - theirs - same.excess / same.load,
        "heat that SAM's tank makes": (into - out - lost) / load,
    }


def agreement(sites: Sequence[Site]) -> bool:
    counts = (COLLECTORS, COLLECTORS // 2, 2 * COLLECTORS)
    print("| site | SAM | hourly | difference | at half the area | at twice | f-chart |")
    print("|---|---:|---:|---:|---:|---:|---:|")
    worst, accounts = 0.0, []
    for site in sites:
        model = sam_model(site)
        theirs, hourly = [sam(model, count) for count in counts], ours(site, counts)
        differences = [mine - other for mine, other in zip(hourly, theirs, strict=True)]
        worst = max(worst, *map(abs, differences))
        cells = [site.weather.name, f"{theirs[0]:.3f}", f"{hourly[0]:.3f}"]
        cells += [f"{difference:+.3f}" for difference in differences]
        print(f"| {' | '.join(cells)} | {ours(site, counts[:1], fchart.estimate)[0]:.3f} |")
        accounts.append(account(site, model))
    print(f"\nLargest difference: {worst:.3f} (target {AGREEMENT})\n")
    print("| term of the difference | mean | least | most |\n|---|---:|---:|---:|")
    terms = {name: [each[name] for each in accounts] for name in accounts[0]}
    for name, values in (terms | {"all": [sum(each.values()) for each in accounts]}).items():
        print(f"| {name} | {np.mean(values):+.3f} | {min(values):+.3f} | {max(values):+.3f} |")
    print()
    return worst <= AGREEMENT


def least_time(work: Callable[[], object], repeats: int) -> float:
    """CPU seconds of the quickest of several runs."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def speed(site: Site) -> bool:
    """Each time covers the sun's position, the tilted irradiance and the simulation."""
    model, counts = sam_model(site), range(5, 5 + SWEEP)
    year = least_time(lambda: ours(site, [COLLECTORS]), 7), least_time(lambda: sam(model, COLLECTORS), 7)
    sweep = least_time(lambda: ours(site, counts), 3), least_time(lambda: [sam(model, n) for n in counts], 1)
    print(f"| CPU time, {site.weather.name} | Preheat | SAM | times faster | target |")
    print("|---|---:|---:|---:|---:|")
    for name, (mine, theirs), target in (
        ("one year", year, YEAR_SPEEDUP),
        (f"{SWEEP} areas", sweep, SWEEP_SPEEDUP),
    ):
        print(f"| {name} | {mine * 1e3:.0f} ms | {theirs * 1e3:.0f} ms | {theirs / mine:.1f} | {target} |")
    return year[0] * YEAR_SPEEDUP <= year[1] and sweep[0] * SWEEP_SPEEDUP <= sweep[1]


def weather_sources(arguments: Sequence[str]) -> list[str | Path]:
    """The samples, then the files named."""
    sources: list[str | Path] = [f"sample:{name}" for name in SAMPLES]
    for argument in arguments:
        if Path(argument).is_dir():
            files = sorted(Path(argument).iterdir())
            sources += [file for file in files if file.suffix.lower() in (".epw", ".csv", ".tm2", ".json")]
        else:
            sources.append(argument)
    return sources


def main(arguments: Sequence[str] | None = None) -> int:
    sources = weather_sources(sys.argv[1:] if arguments is None else arguments)
    sites = [Site.of(read_weather(source)) for source in sources]
    agrees, fast = agreement(sites), speed(sites[0])
    return 0 if agrees and fast else 1


if __name__ == "__main__":
    sys.exit(main())
