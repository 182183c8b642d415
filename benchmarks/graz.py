"""Hold the collector and shade models against a year of a measured field in Graz.

    python benchmarks/graz.py FOLDER

FOLDER has graz-fhw-arcon-south-2017-hourly.csv and graz-fhw-arcon-south-plant.json, which are reduced from
PyPI's sunpeek-exampledata (SOLID Solar Energy Systems GmbH and AEE INTEC, CC BY-SA 4.0). The model gets the
measured global and direct irradiance, air, inlet temperature, flow and running time, and the collector's
certificate. Nothing is fitted. Exits 1 if a target is missed.
"""

import csv
import json
import math
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from preheat.schema.files.reader import parse_design
from preheat.sizing.notes import Notes
from preheat.sizing.optics import rating_of
from preheat.thermal.exposure import Exposure, Mounting, RearRow, expose
from preheat.thermal.months import HOURS, MONTH_NAMES
from preheat.thermal.plant import Rating
from preheat.thermal.results import by_month
from preheat.thermal.sky import sky_of
from preheat.thermal.weather.year import Hours, hourly_weather

YEAR, MONTH, SUNNY_MONTHS = 0.05, 0.15, range(2, 10)  # the targets; March to October
Columns = dict[str, np.ndarray]


def read_hours(path: Path) -> Columns:
    """Read the year in UTC+1, with NaN where a value is missing."""
    with path.open(encoding="utf-8", newline="") as stream:
        rows = list(csv.DictReader(stream))[:HOURS]
    return {name: np.array([float(row[name] or "nan") for row in rows]) for name in list(rows[0])[1:]}


def rating_from(certificate: dict) -> Rating:
    """Read the certificate as a design's collector would be read."""
    area = f"{certificate['gross_area_m2']} m2"
    collector = {
        "rating_area": "aperture",
        "aperture_area": area,
        "eta0": certificate["eta0_beam"],
        "a1": f"{certificate['a1_w_m2k']} W/m2-K",
        "a2": f"{certificate['a2_w_m2k2']} W/m2-K2",
    }
    return rating_of(parse_design(json.dumps({"collector": collector})).collector, Notes())


def mounting_from(plant: dict) -> Mounting:
    """Take b0 from the certificate's modifier at 50 degrees, as is usual."""
    collector = plant["collector"]
    modifier = collector["iam"][collector["iam_angles_deg"].index(50)]
    length = collector["slope_length_m"]
    span = (0.0, plant["collectors"] / plant["rows"] * collector["width_m"] / length)
    behind = RearRow(1 - 1 / plant["rows"], plant["row_pitch_m"] / length, 0.0, span, span)
    b0 = (1 - modifier) / (1 / math.cos(math.radians(50)) - 1)
    return Mounting(plant["tilt_deg"], plant["azimuth_deg"] - 180, b0, (behind,))


def exposure_of(plant: dict, hours: Columns, mounting: Mounting) -> Exposure:
    air, whole, direct = (np.nan_to_num(hours[name]) for name in ("air_c", "ghi_w_m2", "dni_w_m2"))
    year = Hours(1, 0.5, air.tolist(), whole.clip(0).tolist(), direct.clip(0).tolist(), None)
    place = (plant["latitude_deg"], plant["longitude_deg"])
    return expose(sky_of(hourly_weather("Graz", "measured", place, year)), mounting)


def predicted_heat(plant: dict, hours: Columns, exposure: Exposure) -> np.ndarray:
    """Give each hour's heat, kWh."""
    rated, area, heat = rating_from(plant["collector"]), plant["gross_area_m2"], np.zeros(HOURS)
    for hour in np.flatnonzero((hours["pump_fraction"] > 0) & (hours["flow_kg_s"] > 0)):
        running = hours["pump_fraction"][hour]
        rate = hours["flow_kg_s"][hour] / running * plant["fluid"]["cp_j_kgk_at_73c"]
        rating, over_air = rated.at_flow(rate / area), hours["inlet_c"][hour] - exposure.air[hour]
        on_line = area * (rating.intercept * exposure.effective[hour] - rating.slope * over_air)
        curve = area * rating.intercept * rating.light_lost(np.array(over_air + max(on_line, 0) / rate / 2))
        heat[hour] = max(on_line - curve, 0) * running / 1000
    return heat


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if len(arguments) != 1:
        print(__doc__)
        return 2
    folder = Path(arguments[0])
    plant = json.loads((folder / "graz-fhw-arcon-south-plant.json").read_text("utf-8"))
    hours, mounting = read_hours(folder / "graz-fhw-arcon-south-2017-hourly.csv"), mounting_from(plant)
    needed = ("ghi_w_m2", "dni_w_m2", "air_c", "pump_fraction", "heat_kw")
    whole = np.isfinite([hours[name] for name in needed]).all(axis=0)
    measured = np.where(whole, hours["heat_kw"], 0)
    print(f"{whole.sum():,} complete hours\n\n| model | the year's heat | hourly CV(RMSE) |\n|---|---:|---:|")
    for name, each in {
        "the collector's rating alone": replace(mounting, incidence_b0=0, rear_rows=()),
        "with its incidence modifier": replace(mounting, rear_rows=()),
        "with row shade too": mounting,
    }.items():
        exposure = exposure_of(plant, hours, each)
        heat = np.where(whole, np.nan_to_num(predicted_heat(plant, hours, exposure)), 0)
        ran = whole & (hours["pump_fraction"] > 0)
        scatter = np.sqrt(np.mean((heat - measured)[ran] ** 2)) / measured[ran].mean()
        print(f"| {name} | {100 * (heat.sum() / measured.sum() - 1):+.1f} % | {100 * scatter:.0f} % |")
    in_plane = exposure.incident[whole].sum() / np.nansum(hours["poa_global_w_m2"][whole]) - 1
    print(f"\nSunshine on the plane, against its own pyranometer: {100 * in_plane:+.1f} %\n")
    months = by_month(heat) / by_month(measured) - 1
    print("| month | measured, MWh | predicted | difference |\n|---|---:|---:|---:|")
    for name, real, ours, off in zip(MONTH_NAMES, by_month(measured), by_month(heat), months, strict=True):
        print(f"| {name} | {real / 1000:.1f} | {ours / 1000:.1f} | {100 * off:+.1f} % |")
    near = abs(heat.sum() / measured.sum() - 1) <= YEAR and np.abs(months[SUNNY_MONTHS]).max() <= MONTH
    return 0 if near else 1


if __name__ == "__main__":
    sys.exit(main())
