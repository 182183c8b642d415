"""What engineers call our keys, components and fittings.

These are only ever suggested. Unlike the names in `vocabulary`, one may stand for several things.
"""

from collections.abc import Collection

from preheat.schema.words import fold

_TRADE_NAMES = {
    # Keys
    "latitude": "lat",
    "longitude": "lon, long, lng",
    "heating_degree_days": "hdd, hdd65",
    "total_dissolved_solids": "tds",
    "weather": "climate-file, epw, tmy",
    "count": "people, persons, occupants, occupancy, beds",
    "lcc_savings": "lcc, life-cycle-savings, npv",
    "azimuth": "orientation, facing, bearing",
    "tilt": "angle, slope, inclination",
    "bank_size": "collectors-per-bank, per-bank, panels-per-bank, collectors",
    "row_spacing": "pitch, row-pitch",
    "fluid": "glycol, antifreeze",
    "concentration": "glycol, percent, strength",
    "standard": "spec, specification",
    "effectiveness": "efficiency",
    "operation": "control",
    "intercept": "frta, optical-efficiency",
    "slope": "frul, loss-coefficient",
    "aperture_area": "net-area",
    "volume": "capacity, gallons",
    "power": "hp, horsepower, motor",
    "roof.elevation": "height",
    "roof.outline": "width, length, depth, size, dimensions, corners",
    "roof.access": "hatch, ladder, stair",
    "collector.length": "height",
    # Parts
    "bank": "panel, array",
    "storage-tank": "tank",
    "expansion-tank": "tank",
    "ball-valve": "valve",
    "gate-valve": "valve, gv",
    "globe-valve": "gv",
    "check-valve": "cv",
    "relief-valve": "prv",
    "pressure-reducing-valve": "prv",
    "drain": "fill-valve",
    "tp-relief-valve": "tp",
    "test-port": "tp",
    "pressure-gauge": "gauge, gage",
    "thermometer": "gauge, gage",
    "temperature-sensor": "sensor",
    "flow-indicator": "meter",
    "water-meter": "meter",
    "btu-meter": "meter",
}


def meant_by(typed: str, known: Collection[str], section: str = "") -> list[str]:
    """Those of the `known` names for which `typed` is a trade name, anywhere or in that `section`.

    >>> meant_by("Tank", ["bank", "storage-tank"]), meant_by("height", ["elevation"], "roof")
    (['storage-tank'], ['elevation'])
    """
    wanted = fold(typed)
    ours = (
        name.removeprefix(f"{section}.")
        for name, others in _TRADE_NAMES.items()
        if wanted in map(fold, others.split(", "))
    )
    return [name for name in ours if name in known]
