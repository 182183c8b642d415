"""The equipment room: where each piece stands, and where the room lies under the chase (UFC 3-5.1.2).

The room is first drawn in a frame of its own, with the first tank at the origin. Each system's pumps and
exchanger stand in a line to the right of its tank, further systems lie above it, and the backup heater
stands to the left or, in a squarer room, above. The frame is then turned and moved to suit the chase.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.generators.designs.geometry.plan import Grid
from preheat.generators.designs.geometry.strips import Strips
from preheat.geometry.plane import EPSILON, Box, Point

_SERVICE_CLEARANCES = (3, 2)  # modules between pieces of equipment, the second only where the first won't fit
_HEATER_RADIUS = 1.5  # modules allowed for the backup heater, which the brief does not describe


@dataclass(frozen=True)
class Arrangement:
    """The room in its own frame, m."""

    module: float
    systems: int
    tank_radius: float  # over the insulation
    vessel_radius: float | None  # of the expansion tank; None in a direct system
    clearance: float
    folded: bool  # whether the backup heater stands above the tank

    def train(self, index: int) -> dict[str, Point]:
        """The places of one system's equipment, and of the corners of its pipes."""
        foot, tank, vessel = self.module, self.tank_radius, self.vessel_radius
        pump = tank + self.clearance + foot / 2
        if vessel is None:
            end = pump + 4 * foot
            spots = {"pump": (pump, 0), "supply": (end, 0), "return": (end, -foot), "over tank": (0, -foot)}
        else:
            x = max(pump + self.clearance + 2 * foot, tank + self.clearance + 2 * vessel + foot)
            y = self.clearance + vessel + foot
            end = x + self.clearance + 2 * foot
            spots = {
                "storage pump": (pump, 0),
                "exchanger": (x, 0),
                "water riser": (x, -1.5 * foot),
                "over tank": (0, -1.5 * foot),
                "vessel tee": (x, y),
                "vessel": (x - foot - vessel, y),
                "pump": (x + self.clearance, y),
                "pump corner": (end, y),
                "supply": (end, foot),
                "return": (end, 0),
            }
        spots = {"tank": (0, 0), **spots}
        return {name: (x, y + index * self._pitch) for name, (x, y) in spots.items()}

    def domestic(self, index: int) -> dict[str, Point]:
        """The cold and hot headers beside one system's tank, and the backup heater's corner."""
        foot, tank, y = self.module, self.tank_radius, index * self._pitch
        heater = -tank - self.clearance - _HEATER_RADIUS * foot
        valve = heater - (_HEATER_RADIUS + 1) * foot
        spots = {
            "over inlet": (0, y + tank + foot),
            "cold tee": (-tank - foot / 2, y + tank + foot),
            "hot tee": (-tank - 1.5 * foot, y),
            "heater": (heater, 0),
            "mixing valve": (valve, 0),
            "load": (valve, -2 * foot),
            "mixing tee": (valve, tank + foot),
            "main": (valve - foot, tank + foot),
        }
        return {name: (-y, -x) if self.folded else (x, y) for name, (x, y) in spots.items()}

    @property
    def _pitch(self) -> float:
        return self.tank_radius + self._height + self.clearance

    @property
    def _height(self) -> float:
        """How far one system reaches above its tank's centre."""
        vessel = self.clearance + self.module + 2 * self.vessel_radius if self.vessel_radius else 0.0
        return max(self.tank_radius + self.module, vessel)

    @property
    def equipment(self) -> Box:
        """Around everything that stands on the floor, as far as the foot of the risers."""
        top = (self.systems - 1) * self._pitch + self._height
        tanks = [(-self.tank_radius, -self.tank_radius), (self.train(0)["return"][0], top)]
        return Box.around([*tanks, *self.domestic(0).values()])

    @property
    def walls(self) -> Box:
        """An aisle runs along the front, and the pipes come down beside the right wall."""
        foot, inside = self.module, self.equipment
        left = min(inside.left - foot / 2, -self.tank_radius - self.clearance)
        return Box(
            left, inside.bottom - self.clearance, inside.right + foot, inside.top + self.clearance - foot
        )

    @property
    def floor_drain(self) -> Point:
        """By the first tank's relief valve (3.5.1.2.2)."""
        return self.tank_radius + self.module, -self.tank_radius

    @property
    def door(self) -> tuple[Point, Point]:
        left = self.tank_radius
        return (left, self.walls.bottom), (left + 5 * self.module, self.walls.bottom)

    @property
    def control_panel(self) -> Point:
        return self.door[1][0] + 1.5 * self.module, self.walls.bottom


@dataclass(frozen=True)
class Frame:
    """Takes a point of the room's own frame to the plan."""

    swapped: bool
    signs: tuple[int, int]
    shift: Point = (0.0, 0.0)

    def __call__(self, point: Point) -> Point:
        x, y = point[::-1] if self.swapped else point
        return self.signs[0] * x + self.shift[0], self.signs[1] * y + self.shift[1]

    def box(self, box: Box) -> Box:
        return Box.around(map(self, box.corners))


@dataclass(frozen=True)
class Room:
    arrangement: Arrangement
    frame: Frame

    def train(self, index: int) -> dict[str, Point]:
        return {name: self.frame(point) for name, point in self.arrangement.train(index).items()}

    def domestic(self, index: int) -> dict[str, Point]:
        return {name: self.frame(point) for name, point in self.arrangement.domestic(index).items()}

    @property
    def equipment(self) -> Box:
        return self.frame.box(self.arrangement.equipment)

    @property
    def walls(self) -> Box:
        return self.frame.box(self.arrangement.walls)


def arrangements(grid: Grid, systems: int, tank: float, vessel: float | None) -> Iterator[Arrangement]:
    """For tanks of these outside diameters, m: the roomiest first."""
    half = grid.module / 2
    radii = [None if each is None else math.ceil(each / 2 / half - EPSILON) * half for each in (tank, vessel)]
    for clearance, folded in product(_SERVICE_CLEARANCES, (False, True)[: 2 if systems == 1 else 1]):
        yield Arrangement(grid.module, systems, radii[0] or 0.0, radii[1], clearance * grid.module, folded)


def place_room(
    arrangement: Arrangement, within: BaseGeometry, risers: list[tuple[Point, Point]], grid: Grid
) -> Room | None:
    """The room inside `within`, with its pipes as nearly under the risers as can be. None if it won't fit."""
    drops = [(spots["supply"], spots["return"]) for spots in map(arrangement.train, range(len(risers)))]
    pairs = [
        pair for own, theirs in zip(drops, risers, strict=True) for pair in zip(own, theirs, strict=True)
    ]
    edges = shapely.get_coordinates(within)[:, 1].tolist()
    best, room = math.inf, None
    for swapped, signs in product((False, True), product((1, -1), repeat=2)):
        turned = Frame(swapped, (signs[0], signs[1]))
        box = turned.box(arrangement.walls)
        drop, riser = turned(pairs[0][0]), pairs[0][1]
        wanted = (riser[0] - drop[0] + box.left, riser[1] - drop[1] + box.bottom)
        for x, y in _places(within, box, wanted, edges, grid):
            frame = Frame(swapped, turned.signs, (x - box.left, y - box.bottom))
            # Squared, so that of two ways round that need the same pipe, the one that does not cross wins.
            offset = sum(math.dist(frame(own), theirs) ** 2 for own, theirs in pairs)
            if offset < best - EPSILON:
                best, room = offset, Room(arrangement, frame)
    return room


def _places(within: BaseGeometry, box: Box, wanted: Point, edges: list[float], grid: Grid) -> Iterator[Point]:
    """Bottom left corners at which the box fits, each as near as it can be to `wanted`."""
    width, depth = box.right - box.left, box.top - box.bottom
    strips = Strips(within, depth)
    nearby = (wanted[1] + 2 * grid.module * step for step in range(-20, 21))
    fronts = {*map(grid.nearest, nearby), *map(grid.up, edges), *(grid.down(y - depth) for y in edges)}
    for y in sorted(fronts):
        for low, high in strips.spans(y):
            first, last = grid.up(low), grid.down(high - width)
            if first <= last + EPSILON:
                yield min(max(grid.nearest(wanted[0]), first), last), y
