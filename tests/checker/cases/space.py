"""The single bank is 26.5 ft wide and 8.48 ft deep, at (7, 9, 15) on a roof 44 by 38 ft and 13 ft high."""

from functools import partial

from tests.checker import cases
from tests.checker.cases import setting, without

passing, failing, warning, on_limit, not_applicable = (
    partial(each, name="single-bank")
    for each in (cases.passing, cases.failing, cases.warning, cases.on_limit, cases.not_applicable)
)
unplaced = cases.missing(name="no-coordinates", status="not-applicable")
GROUND = {"name": "ground-mount"}


def faces(*outlines):
    listed = [{"outline": each} for each in outlines]
    return without("roof.outline"), without("roof.elevation"), setting("roof.faces", listed)


def flush(z, tilt=None):
    """On a 6:12 face that is 17.5 ft high under the bank's bottom edge. Its slope is 26.57 degrees."""
    return (
        *faces([[0, 0, 13], [44, 0, 13], [44, 38, 32], [0, 38, 32]]),
        setting("array.mounting", "flush"),
        setting("array.tilt", tilt) if tilt else without("array.tilt"),
        setting("components.B-1.at", [7, 9, z]),
    )


def walkway(*path):
    return setting("roof.walkways", [{"path": list(path), "width": "3 ft"}])


def unit(corners, height="4 ft"):
    return setting("roof.obstructions", [{"name": "RTU-1", "corners": corners, "height": height}])


def building(name, left, bottom, right, top):
    outline = [[left, bottom], [right, bottom], [right, top], [left, top]]
    return setting("site.buildings", [{"name": name, "outline": outline}])


LOW, HIGH = (
    [[0, 0, 13], [44, 0, 13], [44, 38, 13], [0, 38, 13]],
    [[10, 11, 20], [14, 11, 20], [14, 13, 20], [10, 13, 20]],
)

CASES = {
    "bank-above-roof": [
        passing(),
        on_limit(setting("roof.elevation", "15 ft")),
        failing(setting("roof.elevation", "30 ft"), says="15 ft below the roof"),
        warning(setting("roof.elevation", "-13 ft"), value=28),
        # Its corners clear the roof, but a higher level stands under its middle: 20 - 15 - 2 tan 32.
        failing(*faces(LOW, HIGH), says="3.75 ft below"),
        not_applicable(**GROUND),
        unplaced,
    ],
    "flush-mounting": [
        passing(*flush(18)),
        on_limit(*flush(18.618)),  # 1 ft square to the glass is 1.118 ft upright
        failing(*flush(19), value=1.5 * 12 / 1.118),
        failing(*flush(17.6, tilt=32), says="5.43"),
        failing(*flush(18), setting("components.B-1.rotation", 10), says="to the roof face"),
        not_applicable(),
        unplaced,
    ],
    "bank-place": [
        passing(),
        failing(setting("roof.access", [20, 12]), says="the roof access"),
        on_limit(setting("roof.access", [34.75, 12])),
        passing(setting("site.plot", [[0, 0], [80, 0], [80, 20], [0, 20]]), **GROUND),
        failing(setting("site.plot", [[0, 0], [50, 0], [50, 20], [0, 20]]), subject="B-2", **GROUND),
        failing(setting("components.B-2.at", [39, 22, 2]), says="the equipment room", **GROUND),
        unplaced,
    ],
    "roof-place": [
        passing(),
        failing(setting("roof.elevation", "-13 ft"), says="in the air"),
        warning(setting("roof.elevation", "-13 ft"), without("equipment_room"), value=-13),
        on_limit(setting("roof.elevation", "-3 ft")),
        failing(setting("roof.elevation", "40 ft"), name="no-coordinates", says="lower than the roof"),
        warning(unit([[60, 0], [64, 4]]), says="RTU-1"),
        warning(setting("roof.access", [70, 30]), says="the roof access"),
        cases.missing(without("roof"), status="not-applicable"),
    ],
    "walkway-place": [
        passing(),
        warning(walkway([42.5, 30], [42.5, 2]), value=0),
        on_limit(walkway([41.5, 30], [41.5, 2])),
        passing(walkway([42.5, 30], [42.5, 2]), setting("roof.parapet", "42 in")),
        passing(walkway([44, 32], [40.5, 32], [40.5, 2]), setting("roof.access", [44, 32])),
        failing(walkway([40.5, 30], [40.5, -8]), says="leaves the roof"),
        failing(walkway([20, 30], [20, 2]), says="through B-1"),
        failing(unit([[39, 10], [42, 14]]), says="through RTU-1"),
        passing(unit([[38, 29], [43, 35]], "9 ft")),  # the stair's bulkhead
        passing(setting("roof.access", "ladder"), unit([[20, 30], [24, 34]])),
        cases.missing(without("roof.walkways"), status="not-applicable"),
    ],
    "equipment-place": [
        passing(),
        failing(setting("components.P-2.at", [19, 28, 2]), subject="P-2", says="T-1"),
        on_limit(setting("components.P-2.at", [20.83, 28, 2]), subject="P-2"),
        passing(setting("components.P-2.at", [19, 28, 10.5]), subject="P-2"),  # over the tank
        failing(setting("components.P-2.at", [35, 33, 2]), says="P-1"),
        failing(setting("components.T-1.at", [19, 36.5, 2]), says="wall"),
        failing(setting("components.T-1.height", "12 ft"), says="the roof"),
        warning(setting("components.WH-1.at", [12, 15, 2]), subject="WH-1", says="outside"),
        warning(setting("components.T-1.at", [19, 28, 20]), subject="T-1", says="over its roof"),
        warning(setting("equipment_room.door", [[34, 34], [37, 34]]), subject="P-1", says="door"),
        unplaced,
    ],
    "floor-drain-place": [
        passing(),
        on_limit(setting("equipment_room.floor_drain", [22, 21])),
        warning(setting("equipment_room.floor_drain", [22, 10])),
        unplaced,
    ],
    "pipe-place": [
        passing(),
        failing(unit([[15, 3], [20, 6]]), says="P-1 to B-1 passes through RTU-1"),
        on_limit(unit([[15, 3], [20, 6]], "2 ft")),
        passing(unit([[28, 21], [38, 27]], "8 ft")),  # a housing over the risers
        failing(("[37, 5, 15], [5, 5, 15]", "[20, 25, 17], [20, 5, 17], [5, 5, 15]"), says="through B-1"),
        failing(("[11, 34, 8], [9, 34, 8]", "[19, 34, 8], [19, 24, 8], [9, 24, 8]"), says="through T-1"),
        warning(("[37, 5, 15], [5, 5, 15]", "[37, -9, 15], [5, -9, 15]"), says="leaves the roof"),
        failing(building("Shed", 69, 8, 80, 14), says="crosses Shed", **GROUND),
        passing(building("Gym", 30, 22, 90, 60), **GROUND),
        # The room is on this one's far wall, and the mains run 23 ft through it.
        failing(building("Gym", 68, 2.5, 90, 41), says="crosses Gym", **GROUND),
        unplaced,
    ],
}
