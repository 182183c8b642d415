"""Briefs for tests and benchmarks, as plain data. None needs weather, so none runs the thermal model."""

import math
import random
from unittest.mock import patch

import yaml

from preheat.generators.designs.generate import generate_design
from preheat.generators.designs.layout.groupings import grouping
from preheat.schema.files.reader import parse_design

FOOT = 0.3048
COLLECTOR = {
    "model": "Generic 4 x 8",
    "type": "flat-plate",
    "manifold": "internal",
    "manifold_size": "1 in",
    "width": "4 ft",
    "length": "8 ft",
    "thickness": "4 in",
    "aperture_area": "31 ft2",
    "volume": "1 gal",
    "filled_weight": "125 lb",
    "flow": "0.714 gpm",
    "pressure_drop": "0.7 psi",
    "rating_area": "gross",
    "intercept": 0.74,
    "slope": "-0.80 Btu/h-ft2-F",
    "incidence_modifier_b0": 0.1,
    "max_temperature": "400 F",
    "max_pressure": "150 psi",
    "absorber": "copper",
    "coating": "black-chrome",
    "glazing": {"sheets": 1, "material": "low-iron-tempered-glass"},
    "insulation": "polyisocyanurate",
}
SOFT_WATER = {
    "total_dissolved_solids": "200 mg/L",
    "calcium_hardness": "120 mg/L",
    "alkalinity": "100 mg/L",
    "ph": 7.8,
}
_COLLECTOR_SIZES = (
    {},
    {"length": "10 ft", "aperture_area": "38 ft2", "flow": "0.9 gpm", "pressure_drop": "0.45 psi"},
    {
        "width": "1219 mm",
        "length": "2.44 m",
        "aperture_area": "2.8 m2",
        "flow": "0.05 L/s",
        "pressure_drop": "2 kPa",
    },
    {
        "width": "4.25 ft",
        "length": "9.5 ft",
        "aperture_area": "37 ft2",
        "flow": "1.1 gpm",
        "pressure_drop": "0.2 psi",
    },
)


def rectangle(width, depth):
    return [[0, 0], [width, 0], [width, depth], [0, depth]]


def brief(area=818, latitude=40, roof=None, **sections):
    """The example of UFC 3.4.1.6.3 on a plain roof, in ft and ft2. `sections` are merged over its own."""
    data = {
        "project": {"name": "Generated example"},
        "site": {
            "latitude": latitude,
            "freezes": True,
            "heating_degree_days": "6000 F-day",
            "design_low": "-10 F",
        },
        "load": {"daily_volume": "1500 gal/day", "delivery_temperature": "140 F"},
        "feasibility": {"backup_fuel": "electricity", "calculated_area": f"{area} ft2", "lcc_savings": 41000},
        "collector": dict(COLLECTOR),
        "array": {"azimuth": 0},
        "coordinates": "ft",
        "roof": {
            "elevation": "24 ft",
            "outline": rectangle(100, 100),
            "obstructions": [],
            "chase": [92, 92],
            "access": [94, 84],
            **(roof or {}),
        },
    }
    for name, section in sections.items():
        data[name] = {**data.get(name, {}), **section} if isinstance(section, dict) else section
    return data


def brief_for_banks(banks):
    """The area of so many banks of seven, on a roof with room to spare.

    A tidier number within 10 % may be designed. `design_of_banks` gives exactly so many.
    """
    side = 60 + 36 * math.ceil(math.sqrt(banks))
    roof = {"outline": rectangle(side, side), "chase": [side - 12, side - 8], "access": [side - 4, side - 16]}
    return brief(banks * 7 * 31, roof=roof, array={"bank_size": 7})


def random_brief(seed):
    """Any latitude from 15 to 60 degrees and 150 to 6000 ft2, on a roof from too small to ample."""
    pick = random.Random(seed)
    area = round(150 * 40 ** pick.random())
    latitude = round(pick.uniform(15, 60), 1) * pick.choice((1, -1))
    roof_area = (area * (2 + abs(latitude) ** 2 / 900) + 1500) * pick.uniform(0.7, 4)
    width = round(math.sqrt(roof_area * pick.uniform(0.6, 2.5)))
    depth = round(roof_area / width)
    scale = pick.choice((1, FOOT))
    roof = _random_roof(pick, width, depth, scale)
    never_freezes = abs(latitude) < 25 and pick.random() < 0.6
    site = {"freezes": not never_freezes, "heating_degree_days": f"{round(abs(latitude) ** 2 * 3)} F-day"}
    site |= {"design_low": f"{round(90 - 2 * abs(latitude))} F", "water": SOFT_WATER}
    return brief(
        *(area, latitude, roof),
        site=site,
        collector=pick.choice(_COLLECTOR_SIZES),
        array={"azimuth": pick.choice((0, 0, pick.randint(-20, 20)))},
        plant={"mains": {"pressure": "70 psi"}} if never_freezes else {},
        coordinates="ft" if scale == 1 else "m",
    )


def _random_roof(pick, width, depth, scale):
    outline, cut = rectangle(width, depth), (width, depth)
    if pick.random() < 0.5:
        cut = (round(width * pick.uniform(0.4, 0.7)), round(depth * pick.uniform(0.4, 0.7)))
        outline[2:3] = [[width, cut[1]], list(cut), [cut[0], depth]]
    flips = (pick.random() < 0.5, pick.random() < 0.5)

    def place(x, y):
        x, y = width - x if flips[0] else x, depth - y if flips[1] else y
        return [round(x * scale, 2), round(y * scale, 2)]

    def spot(room):
        while True:
            x, y = pick.randint(3, width - room), pick.randint(3, depth - room)
            if x + room <= cut[0] or y + room <= cut[1]:
                return x, y

    obstructions = []
    for number in range(pick.choice((0, 1, 1, 2, 3))):
        (x, y), (across, up) = spot(11), (pick.randint(2, 10), pick.randint(2, 10))
        corners = [place(x, y), place(x + across, y + up)]
        obstructions.append(
            {"name": f"Unit {number + 1}", "corners": corners, "height": f"{pick.randint(2, 7)} ft"}
        )
    return {
        "elevation": f"{pick.choice((12, 24, 36, 70))} ft",
        "outline": [place(*corner) for corner in outline],
        "obstructions": obstructions,
        "chase": place(*spot(3)),
        "access": place(*spot(3)),
    }


def as_text(data):
    return yaml.dump(data, Dumper=getattr(yaml, "CSafeDumper", yaml.SafeDumper), sort_keys=False)


def generated(data, folder, name="design.yaml", **options):
    """The result of `generate_design`: `.path`, `.design`, `.report` and `.layout`."""
    return generate_design(parse_design(as_text(data), str(folder / "brief.yaml")), folder / name, **options)


def design_of_banks(banks, folder, name="design.yaml"):
    """As `generated`, with exactly so many banks of seven. Over 13 they make separate systems."""
    with patch(
        "preheat.generators.designs.generate.groupings",
        lambda design, limits, _: [grouping(design, limits, 7, banks)],
    ):
        return generated(brief_for_banks(banks), folder, name)


def gable(width, depth, rise, eave=20, across=False):
    """Two faces with the ridge along the plan's width, or `across` it."""
    x, y, top = width / 2, depth / 2, eave + rise
    south = [[0, 0, eave], [width, 0, eave], [width, y, top], [0, y, top]]
    north = [[0, y, top], [width, y, top], [width, depth, eave], [0, depth, eave]]
    west = [[0, 0, eave], [x, 0, top], [x, depth, top], [0, depth, eave]]
    east = [[x, 0, top], [width, 0, eave], [width, depth, eave], [x, depth, top]]
    return [{"outline": each} for each in ((west, east) if across else (south, north))]


def on_faces(data, faces, **roof):
    kept = {name: each for name, each in data["roof"].items() if name not in ("elevation", "outline")}
    return {**data, "roof": {**kept, "faces": faces, **roof}}


def turned(data, angle):
    """The same job, drawn turned anticlockwise on the sheet."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))

    def turn(value, key=""):
        if isinstance(value, dict):
            if "corners" in value:
                (a, b), (c, d) = value["corners"]
                others = {name: each for name, each in value.items() if name != "corners"}
                value = {**others, "outline": [[a, b], [c, b], [c, d], [a, d]]}
            return {name: turn(each, name) for name, each in value.items()}
        if isinstance(value, list) and value and isinstance(value[0], int | float):
            x, y, *z = value
            return [round(x * cos - y * sin, 4), round(x * sin + y * cos, 4), *z]
        return [turn(each, key) for each in value] if isinstance(value, list) else value

    azimuth = data["array"]["azimuth"] + (angle if data["site"]["latitude"] > 0 else -angle)
    azimuth = (azimuth + 180) % 360 - 180
    return {**turn(data), "array": {**data["array"], "azimuth": f"{abs(azimuth)} {'EW'[azimuth > 0]}"}}


ROOF_KINDS = ("flush", "racks", "cross gable", "hip", "levels", "skewed", "ground")


def random_real_brief(seed, turn=True):
    """One of each kind of roof in turn, with room to spare, and now and then a stated room and plant."""
    pick, kind = random.Random(seed), ROOF_KINDS[seed % len(ROOF_KINDS)]
    area, latitude = pick.choice((380, 620, 870, 1300, 2200)), pick.randint(24, 46)
    width, depth = (round(math.sqrt(area) * pick.uniform(3, 4)) + 50 for _ in range(2))
    x, y = pick.randint(10, width - 20), pick.randint(10, depth - 20)
    unit = {"outline": [[6, depth - 14], [16, depth - 12], [9, depth - 6]], "height": "5 ft"}
    roof = {"outline": rectangle(width, depth), "obstructions": [unit], "access": [x + 7, y]}
    data = brief(area, latitude * pick.choice((1, 1, -1)), roof | {"chase": pick.choice(([x, y], None))})
    rise = round(
        depth / 2 * math.tan(math.radians(latitude - 5)) if kind == "flush" else min(width, depth) / 6, 2
    )
    if kind in ("flush", "racks", "cross gable"):
        data = on_faces(data, gable(width, depth, rise, across=kind == "cross gable"))
        data["array"] |= {"mounting": "flush"} if kind == "flush" else {}
    elif kind == "hip":
        eaves = [[*corner, 20] for corner in rectangle(width, depth)]
        apex = [width / 2, depth / 2, 20 + rise]
        data = on_faces(data, [{"outline": [eaves[i - 1], eaves[i], apex]} for i in range(4)])
        data["feasibility"]["calculated_area"] = "250 ft2"
    elif kind == "levels":
        step, high = round(width * pick.uniform(0.4, 0.6)) + 0.25, pick.choice((22, 30))
        parts = ((0, step, 16), (step, width, high))
        faces = [{"outline": [[a, 0, z], [b, 0, z], [b, depth, z], [a, depth, z]]} for a, b, z in parts]
        data = on_faces(data, faces, parapet="2 ft")
    elif kind == "skewed":
        data["array"]["azimuth"], data["roof"]["parapet"] = (
            pick.choice((-1, 1)) * pick.randint(21, 69),
            "3 ft",
        )
    else:
        del data["roof"]
        data["array"] |= {"mounting": "ground", "azimuth": pick.choice((0, 10, 40))}
        near = pick.choice((-200, 260))
        data["site"]["plot"] = [[a - 40, b + near] for a, b in rectangle(width, depth)]
        data["site"]["buildings"] = [{"corners": [[0, 0], [width, 110]], "height": "20 ft"}]
    if pick.random() < 0.5:
        door = [[44, 12], [44, 12 + pick.choice((4, 6, 8))]]
        data["equipment_room"] = {"outline": rectangle(44, 34), "door": door}
        data["plant"] = {
            "recirculation": {"flow": "3 gpm"},
            "mains": {"pressure": pick.choice(("55 psi", "95 psi"))},
        }
    return turned(data, pick.choice((0, 0, 90, pick.randint(1, 359)))) if turn else data
