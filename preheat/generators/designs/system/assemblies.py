"""The groups of equipment that stand along the room's walls, each with the places of its parts.

A place is given in modules: along the wall, and then out from it.
"""

import math
from dataclasses import dataclass

from preheat.geometry.plane import EPSILON, Point

_CLOSED_UP = 0.65
PIPED_LENGTH = 9.5  # modules along the wall, of the water station and of an exchanger set up to its vessel
INSULATION = 0.5  # modules, round a storage tank


@dataclass(frozen=True, eq=False)
class Assembly:
    width: float
    depth: float
    drops: dict[str, Point]  # where a pipe comes down from overhead
    spots: dict[str, Point]

    def shortened(self, before: float) -> "Assembly":
        """Close up the parts in the first so many modules along the wall, for a cramped room."""

        def closer(u: float) -> float:
            return math.floor(2 * _CLOSED_UP * min(u, before) + 0.5) / 2 + max(0.0, u - before)

        drops, spots = (
            {name: (closer(u), v) for name, (u, v) in each.items()} for each in (self.drops, self.spots)
        )
        return Assembly(closer(self.width), self.depth, drops, spots)


def radius_of(diameter: float, module: float) -> float:
    """Give a vessel's radius in modules, rounded up to a half."""
    return math.ceil(diameter / module - EPSILON) / 2


def storage_tank(radius: float) -> Assembly:
    middle = radius + INSULATION + 0.5
    drops = {"left": (0, middle), "right": (2 * middle, middle)}
    drops |= {"top left": (middle - 0.5, middle + 0.5), "top right": (middle + 0.5, middle - 0.5)}
    drops |= {"join": (middle - 0.5, middle + 1.5)}
    spots = {"tank": (middle, middle), "to left": (middle, middle + 0.5), "to right": (middle, middle - 0.5)}
    return Assembly(2 * middle + 0.5, 2 * middle - 0.5, drops, spots | {"drain": (middle, 2 * middle + 0.5)})


def heater(radius: float) -> Assembly:
    middle = radius + 0.5
    drops = {"out": (0, middle), "in": (2 * middle, middle)}
    return Assembly(2 * middle + 0.5, 2 * middle, drops, {"heater": (middle, middle)})


def water_station() -> Assembly:
    """Lay the cold main along the wall, with the hot water and the mixing valve in front of it."""
    cold = {"main": 0.5, "cold tee": 4, "bypass tee": 7.5, "to tanks": 9.5}
    hot = {
        "from heater": 0,
        "valve": 2,
        "cold inlet": 4,
        "return": 5.5,
        "to heater": 6.5,
        "bypass": 7.5,
        "from tanks": 9.5,
    }
    spots = {name: (u, 0.5) for name, u in cold.items()} | {name: (u, 2.5) for name, u in hot.items()}
    spots |= {"load": (2, 4), "return end": (5.5, 4)}
    names = ("to tanks", "from heater", "to heater", "from tanks")
    return Assembly(10, 3, {name: spots.pop(name) for name in names}, spots)


def potable_vessel(radius: float) -> Assembly:
    middle, front = radius + 1, 2 * radius + 1.5
    drops = {"in": (0, front), "out": (2 * middle, front), "next": (middle, front + 1)}
    return Assembly(
        2 * middle + 0.5, front + 0.5, drops, {"vessel": (middle, radius + 0.5), "tee": (middle, front)}
    )


def direct_pump() -> Assembly:
    return Assembly(6.5, 2, {"suction": (0, 1), "supply": (6, 1), "return": (6, 2)}, {"pump": (2.5, 1)})


def exchanger_set(radius: float, *, drains: bool) -> Assembly:
    """Line up the storage pump, the exchanger and the loop's tank, with the collector pump in front."""
    back = max(1.5, radius + 0.5)
    front = back + max(2.5, radius + 1.5)
    vessel = (10.5 + radius, back)
    spots = {"storage pump": (2.5, back), "vessel": vessel}
    drops: dict[str, Point] = {"suction": (0, back), "exchanger": (6, back)}
    if drains:
        spots |= {"corner": (vessel[0], front), "pump": (8.5, front), "inlet": (6, front)}
        drops |= {"supply": (6, 0.5), "return": vessel}
    else:
        spots |= {"tee": (9.5, back), "corner": (9.5, front), "pump": (6, front), "catch tank": (11.5, front)}
        drops |= {"supply": (2, front), "return": (6, 0.5)}
    return Assembly(max(12.5, 11.5 + 2 * radius), front + 1, drops, spots)


def control_panel() -> Assembly:
    return Assembly(2, 0.5, {}, {"panel": (1, 0)})
