"""The building in section, seen from the end of the rows, with the array and the collector piping."""

import math
from dataclasses import dataclass
from itertools import pairwise

from preheat.drafting.dimensions import dimension
from preheat.drafting.labels import callout, label
from preheat.drafting.layout.shelves import Size, fitted
from preheat.drafting.lettering import text_width
from preheat.drafting.scales import Scale
from preheat.drafting.shapes import Insert, strokes
from preheat.drafting.view import Style, View
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.elevation.equipment import (
    draw_piping,
    equipment_symbols,
    side_pipes,
    tank_shells,
    tank_symbols,
)
from preheat.generators.drawings.elevation.levels import array_rows, level_marks, low_and_high
from preheat.generators.drawings.elevation.side_view import SideView
from preheat.generators.drawings.elevation.structure import Structure
from preheat.generators.drawings.rack import Rack, draw_collector, draw_support, rear_leg, surface_under
from preheat.generators.drawings.values import Values, clipped, tag_list
from preheat.geometry.banks import PARALLEL, bank_rotation, within_half_turn
from preheat.geometry.plane import Box, Point
from preheat.network.parts import LEVEL_TOLERANCE, Link
from preheat.schema.components import Bank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import ANGLE

_NEAR = 4.0  # m of empty roof that are always drawn


def building_section(context: Context, room: Size) -> View:
    """Raises MissingFactError where no bank can be placed."""
    section = _Section.of(context)
    extent = section.extent
    return fitted(context.units, (extent.width, extent.height), room, (100, 36), section.draw)


def _look_alike(rack: Rack, other: Rack) -> bool:
    close = math.dist((*rack.foot, rack.base), (*other.foot, other.base)) < LEVEL_TOLERANCE
    return close and rack.tilt == other.tilt


def _label_equipment(view: View, tanks: list[Insert], symbols: list[Insert]) -> None:
    """Draw the section, with the tanks last so that a symbol's tag may go inside one."""
    for outline in (piece for tank in tanks for piece in strokes(tank)):
        view.clearance.take(outline)
    for inserts in (symbols, tanks):
        view.shapes += inserts
        for insert in inserts:
            label(view, insert, clipped(insert.tag))


@dataclass(frozen=True)
class _Section:
    context: Context
    racks: dict[Rack, tuple[str, ...]]  # from the front, each with its banks from the left
    pipes: list[tuple[Link, Point, Point]]
    structure: Structure

    @classmethod
    def of(cls, context: Context) -> "_Section":
        design, side = context.design, SideView.of(context.design)
        banks = need(design.all_of(Bank) or None, "components (the banks)")
        places = {tag: need(bank.at, f"components.{tag}.at") for tag, bank in banks.items()}
        racks: dict[Rack, tuple[str, ...]] = {}
        for tag in sorted(
            places, key=lambda tag: (round(side.along(places[tag]), 2), side.nearness(places[tag]))
        ):
            if abs(within_half_turn(bank_rotation(design, tag) - side.rotation)) <= PARALLEL:
                base, slope = need(surface_under(design, tag), "roof.elevation")
                rack = Rack.of(design, (side.along(places[tag]), places[tag][2]), base, tag, slope)
                rack = next((each for each in racks if _look_alike(each, rack)), rack)
                racks[rack] = (*racks.get(rack, ()), tag)
        return cls(context, racks, side_pipes(context), Structure(context, side))

    @property
    def values(self) -> Values:
        return Values(self.context.facts)

    @property
    def extent(self) -> Box:
        """Find the extent, with the roof's edges unless they lie far from anything shown."""
        room, roof = self.structure.room, self.structure.roof
        points = [point for rack in self.racks for point in (rack.foot, rack.top, (rack.foot[0], rack.base))]
        points += [point for _, *ends in self.pipes for point in ends]
        points += room.corners if room else ()
        points += [corner for shell in tank_shells(self.context).values() for corner in shell.corners]
        used = Box.around([*points, (points[0][0], 0.0)])
        near = used.grown(max(_NEAR, 0.15 * used.width))
        ends = [end for cut in roof for end in cut] if self.context.facts.roof.has_outline else []
        ys = [min(max(y, near.left), near.right) for y, _ in ends]
        boxes = [
            box
            if block.on_roof
            else box._replace(left=max(box.left, near.left), right=min(box.right, near.right))
            for block, box in self.structure.obstructions.items()
            if box.overlaps(near)
        ]
        return Box.union([used, *boxes, *(Box(y, 0.0, y, self.structure.roof_level(y)) for y in ys)])

    def draw(self, scale: Scale) -> View:
        view = View("Building section" if self.structure.roof else "Site section", scale)
        extent, structure = self.extent, self.structure
        remarks = structure.draw(view, extent)
        for rack, tags in self.racks.items():
            draw_support(view, rack)
            draw_collector(view, rack, tags)
        tanks, symbols = tank_symbols(self.context, view), equipment_symbols(self.context, view)
        covers = [[view.on_paper(corner) for corner in rack.outline] for rack in self.racks]
        covers += [list(symbol.box.corners) for symbol in symbols]
        remarks += draw_piping(self.context, view, covers, tanks)
        self._heights(view, extent)
        _label_equipment(view, tanks, symbols)
        self._rows(view)
        if room := structure.room:
            label(
                view,
                (room.centre[0], -view.mm(4)),
                structure.name_of("EQUIPMENT ROOM", room),
                sides=["below"],
            )
        first = next(iter(self.racks))
        typical = " (TYP.)" if all(rack.tilt == first.tilt for rack in self.racks) else ""
        tilt = self.values.of(round(first.tilt, 1), ANGLE)
        callout(view, rear_leg(first), f"ARRAY SUPPORT,\n{tilt} TILT{typical}", toward=20)
        for tip, text, parts, _ in remarks:
            under_roof = structure.roof and tip[1] <= structure.roof_level(tip[0]) + 1
            callout(view, tip, text, toward=225 if under_roof else 45, parts=parts)
        return view

    def _heights(self, view: View, extent: Box) -> None:
        right, last = extent.right + view.mm(26), next(reversed(self.racks))
        marks = [("FLOOR", (extent.right, 0.0))]
        roof = [end for cut in self.structure.roof for end in cut]
        low, high = (pick((z for _, z in roof), default=0.0) for pick in (min, max))
        names = {low: "ROOF"} if high - low < LEVEL_TOLERANCE else {low: "ROOF, LOW", high: "ROOF, HIGH"}
        marks += [(name, (extent.right, z)) for z, name in names.items() if z]
        marks += [("BANK INLET", (extent.right, last.foot[1]))]
        try:
            low, high = low_and_high(self.context.network.collector_loops)
        except MissingFactError:
            marks += [("TOP OF ARRAY", max((rack.top for rack in self.racks), key=lambda top: top[::-1]))]
        else:
            marks += [("HIGH POINT", (last.top[0], high)), ("LOW POINT", (extent.right, low))]
            edge = extent.right + view.mm(14)
            dimension(view, (edge, low), (edge, high), 0, text="ELEVATION HEAD {}")
        level_marks(view, self.values, right, marks)

    def _rows(self, view: View) -> None:
        """Their spacing in a string over them all, and their tags, as far as the scale leaves room."""
        top = max(rack.top[1] for rack in self.racks) + view.mm(16)
        for front, rear in pairwise(self.racks):
            if (rear.foot[0] - front.foot[0]) * view.magnification > 20:
                dimension(view, front.foot, rear.foot, (top - front.foot[1]) * view.magnification, angle=0)
        numbers = {tag: index for index, row in enumerate(array_rows(self.context), 1) for tag in row.tags}
        for rack, tags in self.racks.items():
            named = tag_list(tags, 2)
            text = (
                named
                if text_width(named) < 0.9 * rack.length * view.magnification
                else f"ROW {numbers[tags[0]]}"
            )
            spot = view.on_paper((rack.top[0], rack.top[1] + view.mm(2.5)))
            lines = Style(align="right").set(spot, clipped(text), tags)
            if all(view.clearance.is_free(line.box.grown(0.4)) for line in lines):
                view.shapes += lines
