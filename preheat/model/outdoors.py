"""Tell which pipe is out of doors: on or above the roof, or outside the building of a ground array."""

import math
from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from preheat.geometry.plane import Point, between
from preheat.geometry.roof import roof_of
from preheat.model.shade import on_ground
from preheat.network.parts import LEVEL_TOLERANCE, Link
from preheat.schema.components import Bank
from preheat.schema.design import Design

_STOREY = 1.5  # m; a roof lower than this above the equipment room's floor has that room standing on it
_PIECES = 20  # into which a straight pipe is cut, where it may pass a wall or a slope


@dataclass(frozen=True, eq=False)
class Outdoors:
    """The space out of doors, as far as the design shows it."""

    design: Design

    def level_at(self, xy: Point | None) -> float | None:
        """Return the height from which a place is outdoors, or None if that is not known."""
        if on_ground(self.design):
            return -math.inf
        level = roof_of(self.design).height_near(xy)
        return None if self._banks_under_roof else level

    def holds(self, xy: Point | None, z: float | None) -> bool | None:
        """Tell whether a point is outdoors. None where the design does not show it."""
        level = self.level_at(xy)
        if level is None or z is None:
            return None
        if z < level - LEVEL_TOLERANCE:
            return False
        if level >= _STOREY:
            return True
        return None if xy is None or self._inside is None else not shapely.intersects_xy(self._inside, *xy)

    def share_of(self, pipe: Link) -> float | None:
        """Return how much of a collector loop's pipe is outdoors, from 0 to 1. None if not known."""
        if pipe.span is None or pipe.span.start.z is None or pipe.span.end.z is None:
            return None
        start, end, low, high = pipe.span.start.xy, pipe.span.end.xy, pipe.span.start.z, pipe.span.end.z
        level = self.level_at(start)
        if level is None:
            return None
        if level >= _STOREY and level == self.level_at(end):
            return pipe.span.share_at_or_above(level)
        if start is None or end is None:
            return None
        shares = [(index + 0.5) / _PIECES for index in range(_PIECES)]
        found = [self.holds(between(start, end, share), low + share * (high - low)) for share in shares]
        return None if None in found else found.count(True) / _PIECES

    @cached_property
    def _inside(self) -> BaseGeometry | None:
        """The equipment room, and the building that holds it."""
        outline = self.design.equipment_room.outline
        if outline is None:
            return None
        room = shapely.Polygon(outline)
        buildings = (shapely.Polygon(each.plan) for each in self.design.site.buildings or () if each.plan)
        return shapely.union_all([room, *(each for each in buildings if each.contains(room.centroid))])

    @cached_property
    def _banks_under_roof(self) -> bool:
        """Whether the roof's height cannot be believed."""
        roof = roof_of(self.design)
        return any(
            bank.z < level - LEVEL_TOLERANCE
            for bank in self.design.all_of(Bank).values()
            if bank.z is not None and (level := roof.height_near(bank.at and bank.at[:2])) is not None
        )
