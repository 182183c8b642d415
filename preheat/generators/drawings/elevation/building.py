"""The building in section, seen from the right of the roof plan, with the array and the collector piping."""

import math
from dataclasses import dataclass
from itertools import pairwise

from preheat.drafting.breaks import break_line
from preheat.drafting.dimensions import dimension
from preheat.drafting.labels import callout, label
from preheat.drafting.layout.shelves import Size, fitted
from preheat.drafting.lettering import text_width
from preheat.drafting.margin_notes import Remark
from preheat.drafting.scales import Scale
from preheat.drafting.shapes import Insert, strokes
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.elevation.equipment import (
    draw_piping,
    equipment_symbols,
    side_pipes,
    tank_shells,
    tank_symbols,
)
from preheat.generators.drawings.elevation.levels import array_rows, ground_line, level_marks, low_and_high
from preheat.generators.drawings.rack import Rack, draw_collector, draw_support, mounting_level, rear_leg
from preheat.generators.drawings.values import Values, clipped, tag_list
from preheat.geometry.plane import Box, Point, between
from preheat.network.parts import Link
from preheat.schema.components import Bank
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import ANGLE

_HEADROOM = 0.9  # m drawn over the tallest equipment, since a design does not give the room's height
_CHASE_MARGIN = 0.3  # m
_NEAR = 4.0  # m of empty roof that are always drawn
_WALL = 2.0  # mm on paper


def building_section(context: Context, room: Size) -> View:
    """Raises MissingFactError where no bank can be placed."""
    section = _Section.of(context)
    extent = section.extent
    return fitted(context.units, (extent.width, extent.height), room, (100, 36), section.draw)


def _label_equipment(view: View, tanks: list[Insert], symbols: list[Insert]) -> None:
    """A symbol's tag may go inside the outline of a tank that it stands before, so tanks go in last."""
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
    roof: float | None

    @classmethod
    def of(cls, context: Context) -> "_Section":
        design = context.design
        banks = need(design.all_of(Bank) or None, "components (the banks)")
        places = {tag: need(bank.at, f"components.{tag}.at") for tag, bank in banks.items()}
        base = need(mounting_level(design), "roof.elevation")
        racks: dict[Rack, tuple[str, ...]] = {}
        for tag, (_, y, z) in sorted(places.items(), key=lambda item: (item[1][1], item[1][0], item[0])):
            rack = Rack.of(design, (round(y, 4), round(z, 4)), base)
            racks[rack] = (*racks.get(rack, ()), tag)
        return cls(context, racks, side_pipes(context), None if design.array.mounting == "ground" else base)

    @property
    def values(self) -> Values:
        return Values(self.context.facts)

    @property
    def extent(self) -> Box:
        """It takes in the roof's edges, unless they lie far from anything that it shows."""
        points = [point for rack in self.racks for point in (rack.foot, rack.top, (rack.foot[0], rack.base))]
        points += [point for _, *ends in self.pipes for point in ends]
        points += self.room.corners if self.room else ()
        points += [corner for shell in tank_shells(self.context).values() for corner in shell.corners]
        used = Box.around([*points, (points[0][0], 0.0)])
        near = used.grown(max(_NEAR, 0.15 * used.width))
        ys = [min(max(y, near.left), near.right) for _, y in self.context.design.roof.outline or ()]
        boxes = [box for box in self.obstructions.values() if box.overlaps(near)]
        return Box.union([used, *boxes, *(Box(y, 0.0, y, 0.0) for y in ys)])

    @property
    def room(self) -> Box | None:
        outline = self.context.design.equipment_room.outline
        if outline is None:
            return None
        inside = [node.z for node in self.context.network.nodes if node.is_major and node.kind != "bank"]
        top = max([1.5, *filter(None, inside)]) + _HEADROOM
        ys = [y for _, y in outline]
        return Box(min(ys), 0.0, max(ys), min(top, self.roof or top))

    @property
    def obstructions(self) -> dict[str, Box]:
        found = {}
        for index, each in enumerate(self.context.design.roof.obstructions or (), 1):
            if self.roof is not None and each.corners and each.height:
                (_, front), (_, back) = each.corners
                found[each.name or f"Obstruction {index}"] = Box.around(
                    [(front, self.roof), (back, self.roof + each.height)]
                )
        return found

    def draw(self, scale: Scale) -> View:
        view = View("Building section" if self.roof is not None else "Site section", scale)
        extent = self.extent
        ground_line(view, extent.left - view.mm(6), extent.right + view.mm(6), 0.0)
        self._building(view, extent)
        remarks = [*self._chase(view), *self._on_roof(view, extent)]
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
        if self.room:
            label(view, (self.room.centre[0], -view.mm(4)), "EQUIPMENT ROOM", sides=["below"])
        first = next(iter(self.racks))
        tilt = self.values.of(first.tilt, ANGLE)
        callout(view, rear_leg(first), f"ARRAY SUPPORT,\n{tilt} TILT (TYP.)", toward=20)
        for tip, text, parts, _ in remarks:
            under_roof = self.roof is not None and tip[1] <= self.roof + 1
            callout(view, tip, text, toward=225 if under_roof else 45, parts=parts)
        return view

    def _building(self, view: View, extent: Box) -> None:
        wall, outline = view.mm(_WALL), self.context.design.roof.outline
        if self.roof is not None:
            ys = [y for _, y in outline] if outline else [-math.inf, math.inf]
            left, right, under = max(min(ys), extent.left), min(max(ys), extent.right), self.roof - view.mm(3)
            ground_line(view, left, right, self.roof)
            view.line([(left, under), (right, under)], layers.WALLS)
            for y, way in ((left, -1), (right, 1)):
                if y in ys:
                    view.rectangle((y, 0), (y + way * wall, self.roof), layers.WALLS)
                else:
                    break_line(view, (y, 0), (y, self.roof))
        if room := self.room:
            view.line([room.corners[index] for index in (0, 3, 2, 1)], layers.WALLS)

    def _chase(self, view: View) -> list[Remark]:
        """Around the pipes that pass through the roof, or where the design puts it."""
        if self.roof is None:
            return []
        roof, stated = self.roof, self.context.design.roof.chase
        crossings = [
            between(start, end, (roof - start[1]) / (end[1] - start[1]))[0]
            for _, start, end in self.pipes
            if min(start[1], end[1]) < roof <= max(start[1], end[1])
        ] or ([stated[1]] if isinstance(stated, tuple) else [])
        shafts: list[list[float]] = []
        for y in sorted(crossings):
            if not shafts or y - shafts[-1][-1] > 4 * _CHASE_MARGIN:
                shafts.append([])
            shafts[-1].append(y)
        remarks, room, margin = [], self.room, max(_CHASE_MARGIN, view.mm(3))
        for shaft in shafts:
            bottom = room.top if room and room.left <= shaft[0] <= room.right and room.top < roof else 0.0
            for y in (shaft[0] - margin, shaft[-1] + margin):
                view.line([(y, bottom), (y, roof - view.mm(3))], layers.WALLS)
            remarks.append(
                Remark(
                    (shaft[0] - margin, (bottom + roof) / 2), "PIPE CHASE: SUPPLY, RETURN\nAND SENSOR CONDUIT"
                )
            )
        return remarks[:3]

    def _on_roof(self, view: View, extent: Box) -> list[Remark]:
        if self.roof is None:
            return []
        roof, remarks = self.context.design.roof, []
        for name, box in self.obstructions.items():
            if not extent.grown(0.01).holds(box):
                continue
            view.polygon(box.corners, layers.OBSTRUCTIONS, parts=(name,))
            remarks.append(Remark((box.left, box.centre[1]), clipped(name.upper()), (name,)))
        del remarks[4:]
        walkways = [(walkway.path, walkway.width) for walkway in roof.walkways or () if walkway.path]
        for index, (path, width) in enumerate(walkways):
            ys = [min(max(y, extent.left), extent.right) for _, y in path]
            spread = (width or view.mm(4)) / 2 if max(ys) - min(ys) < 0.1 else 0.0
            band = Box(min(ys) - spread, self.roof, max(ys) + spread, self.roof + view.mm(1.5))
            view.polygon(band.corners, layers.WALKWAYS)
            view.hatch(band.corners, "vertical", layers.WALKWAYS)
            if index == 0:
                text = f"WALKWAY, {self.values.length(width)} WIDE"
                remarks.append(Remark((between(*band.corners[:2], 0.55)[0], band.centre[1]), text))
        if isinstance(roof.access, tuple) and extent.left <= roof.access[1] <= extent.right:
            hatch = Box(roof.access[1], self.roof, roof.access[1], self.roof).grown(view.mm(3))
            view.polygon(hatch._replace(bottom=self.roof).corners, layers.OBSTRUCTIONS)
            remarks.append(Remark((roof.access[1], hatch.top), "ROOF ACCESS"))
        return remarks

    def _heights(self, view: View, extent: Box) -> None:
        right, last = extent.right + view.mm(26), next(reversed(self.racks))
        marks = [("FLOOR", (extent.right, 0.0))]
        marks += [("ROOF", (extent.right, self.roof))] if self.roof else []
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
