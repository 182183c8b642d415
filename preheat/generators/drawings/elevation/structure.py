"""Draw the building in section: its roof, walls and chase, and what stands on the roof or the ground."""

from dataclasses import dataclass
from functools import cached_property

from preheat.drafting.breaks import break_line
from preheat.drafting.margin_notes import Remark
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.elevation.levels import ground_line
from preheat.generators.drawings.elevation.side_view import SideView
from preheat.generators.drawings.traits import holds, serves_array
from preheat.generators.drawings.values import Values, clipped
from preheat.geometry.plane import Box, Point, Segment, between
from preheat.geometry.roof import points_of
from preheat.model.shade import Block, on_ground, placed_obstructions
from preheat.model.space import pipe_pieces, placed_banks

_HEADROOM = 0.9  # m drawn over the tallest equipment, where a design does not give the room's height
_CHASE_MARGIN = 0.3  # m
_NO_EDGE = 1e5  # m; where a roof of unknown outline is taken to end
_WALL = 2.0  # mm on paper


@dataclass(frozen=True)
class Structure:
    context: Context
    side: SideView

    @cached_property
    def roof(self) -> list[Segment]:
        """The roof's surface, piece by piece. A ground array has none."""
        facts, roof = self.context.facts, self.context.facts.roof
        if on_ground(facts.design):
            return []
        if roof.is_faceted:
            return self.side.roof_cuts(roof, placed_banks(facts))
        left, right = self.side.span(roof.stated_outline) if roof.stated_outline else (-_NO_EDGE, _NO_EDGE)
        return [((left, roof.height_at(0, 0)), (right, roof.height_at(0, 0)))]

    def roof_level(self, y: float) -> float:
        """Return the height at which the section shows the roof, or its nearest end."""
        cut = min(self.roof, key=lambda cut: (max(cut[0][0] - y, y - cut[1][0], 0.0), -cut[0][1]))
        return _on(cut, y)[1]

    @property
    def room(self) -> Box | None:
        outline = self.context.design.equipment_room.outline
        if outline is None:
            return None
        inside = [node.z for node in self.context.network.nodes if node.is_major and node.kind != "bank"]
        top, (left, right) = max([1.5, *filter(None, inside)]) + _HEADROOM, self.side.span(outline)
        top = self.context.design.equipment_room.ceiling_height or top
        ceiling = min(self.roof_level(left), self.roof_level(right)) if self.roof else 0.0
        return Box(left, 0.0, right, min(top, ceiling) if ceiling > 0 else top)

    @property
    def obstructions(self) -> dict[Block, Box]:
        """Those on the roof, or for a ground array the site's, with its buildings."""
        blocks = self.context.facts.once(placed_obstructions, self.context.design)[0]
        found = {}
        for each in blocks:
            if each.on_roof == bool(self.roof) and each.height and each.base is not None:
                left, right = self.side.span(points_of(each.footprint))
                found[each] = Box(left, each.base, right, each.top)
        return found

    def is_beside_array(self, box: Box) -> bool:
        """Tell whether something on the ground only seems to hold the banks, being to one side of them."""
        banks = () if self.roof else self.context.facts.once(placed_banks, self.context.facts)
        spans = (self.side.span(points_of(bank.footprint)) for bank in banks)
        return any(left < box.right and box.left < right for left, right in spans)

    def name_of(self, name: str, box: Box) -> str:
        return name + (",\nTO ONE SIDE; SEE PLAN" if self.is_beside_array(box) else "")

    def draw(self, view: View, extent: Box) -> list[Remark]:
        ground_line(view, (extent.left - view.mm(6), 0.0), (extent.right + view.mm(6), 0.0))
        remarks = self._roof(view, extent)
        if room := self.room:
            layer = layers.HIDDEN if self.is_beside_array(room) else layers.WALLS
            view.line([room.corners[index] for index in (0, 3, 2, 1)], layer)
        remarks += self._obstructions(view, extent)[:4]
        return [*self._chase(view), *remarks, *self._walkways(view, extent)] if self.roof else remarks

    def _roof(self, view: View, extent: Box) -> list[Remark]:
        shown = [cut for cut in self.roof if cut[0][0] < extent.right and cut[1][0] > extent.left]
        ends, parapet, remarks = [end for cut in shown for end in cut], self.context.design.roof.parapet, []
        for cut in shown:
            start, end = _on(cut, extent.left), _on(cut, extent.right)
            ground_line(view, start, end)
            view.line([(y, z - view.mm(3)) for y, z in (start, end)], layers.WALLS)
            for (y, z), way in ((start, -1), (end, 1)):
                beyond = [_on(each, y)[1] for each in shown if each[0][0] < y + 0.05 * way < each[1][0]]
                if (y, z) not in ends:
                    break_line(view, (y, 0), (y, z))
                elif not beyond:
                    view.rectangle((y, 0), (y + way * view.mm(_WALL), z + (parapet or 0.0)), layers.WALLS)
                    remarks += [Remark((y, z + parapet), "PARAPET")] if parapet else []
                elif max(beyond) < z - 0.05:
                    view.rectangle((y, max(beyond)), (y + way * view.mm(_WALL), z), layers.WALLS)
        return remarks[:1]

    def _obstructions(self, view: View, extent: Box) -> list[Remark]:
        """Draw obstructions. One partly beyond the section is left out, or on the ground broken off."""
        remarks = []
        for block, box in self.obstructions.items():
            layer = layers.HIDDEN if self.is_beside_array(box) else layers.OBSTRUCTIONS
            if extent.grown(0.01).holds(box):
                view.polygon(box.corners, layer, parts=(block.name,))
            elif not block.on_roof and box.overlaps(extent):
                whole, box = (
                    box,
                    box._replace(left=max(box.left, extent.left), right=min(box.right, extent.right)),
                )
                view.line(box.corners[2:], layer, parts=(block.name,))
                for y in (box.left, box.right):
                    if y in (whole.left, whole.right):
                        view.line([(y, box.bottom), (y, box.top)], layer)
                    else:
                        break_line(view, (y, box.bottom), (y, box.top))
            else:
                continue
            tip = (box.left, box.centre[1]) if block.on_roof else (box.centre[0], box.top)
            remarks.append(Remark(tip, self.name_of(clipped(block.name.upper()), box), (block.name,)))
        return remarks

    def _chase(self, view: View) -> list[Remark]:
        """Draw it around the pipes that pass through the roof, or where the design puts it."""
        facts, stated = self.context.facts, self.context.design.roof.chase
        crossings = [
            self.side.along(between(each.start[:2], each.end[:2], share))
            for each in facts.once(pipe_pieces, facts)
            if serves_array(facts.network, each.leg.pipes[0])
            if (share := facts.roof.crossing(each.start, each.end)) is not None
        ] or ([self.side.along(stated)] if isinstance(stated, tuple) else [])
        shafts: list[list[float]] = []
        for y in sorted(crossings):
            if not shafts or y - shafts[-1][-1] > 4 * _CHASE_MARGIN:
                shafts.append([])
            shafts[-1].append(y)
        remarks, room, margin = [], self.room, max(_CHASE_MARGIN, view.mm(3))
        for shaft in shafts:
            level = self.roof_level(shaft[0])
            bottom = room.top if room and room.left <= shaft[0] <= room.right and room.top < level else 0.0
            for y in (shaft[0] - margin, shaft[-1] + margin):
                view.line([(y, bottom), (y, self.roof_level(y) - view.mm(3))], layers.WALLS)
            tip = (shaft[0] - margin, (bottom + level) / 2)
            remarks.append(
                Remark(
                    tip,
                    "PIPE CHASE: SUPPLY, RETURN\nAND SENSOR CONDUIT"
                    if holds(facts, "pumped liquid")
                    else "CHASE",
                )
            )
        return remarks[:3]

    def _walkways(self, view: View, extent: Box) -> list[Remark]:
        """Draw the walkways and the way up."""
        roof, remarks = self.context.design.roof, []
        walkways = [(walkway.path, walkway.width) for walkway in roof.walkways or () if walkway.path]
        for index, (path, width) in enumerate(walkways):
            left, right = (min(max(y, extent.left), extent.right) for y in self.side.span(path))
            spread = (width or view.mm(4)) / 2 if right - left < 0.1 else 0.0
            pieces = [(_on(cut, left - spread), _on(cut, right + spread)) for cut in self.roof]
            for number, (start, end) in enumerate(each for each in pieces if each[0] != each[1]):
                band = [start, end, *((y, z + view.mm(1.5)) for y, z in (end, start))]
                view.polygon(band, layers.WALKWAYS)
                view.hatch(band, "vertical", layers.WALKWAYS)
                if index == number == 0:
                    y, z = between(start, end, 0.55)
                    text = f"WALKWAY, {Values(self.context.facts).length(width)} WIDE"
                    remarks.append(Remark((y, z + view.mm(0.75)), text))
        if (
            isinstance(roof.access, tuple)
            and extent.left <= (y := self.side.along(roof.access)) <= extent.right
        ):
            hatch = Box.at((y, self.roof_level(y))).grown(view.mm(3))
            view.polygon(hatch._replace(bottom=hatch.centre[1]).corners, layers.OBSTRUCTIONS)
            remarks.append(Remark((y, hatch.top), "ROOF ACCESS"))
        return remarks


def _on(cut: Segment, y: float) -> Point:
    """Return the point of a piece of roof that is nearest to `y`."""
    (left, low), (right, high) = cut
    if not left < y < right:
        return cut[0] if y <= left else cut[1]
    return y, low + (high - low) * (y - left) / (right - left)
