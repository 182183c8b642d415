"""The lettering of a painted diagram: equipment, pipe sizes and services, and continuation marks."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.geometry import Box, Point, Segment, between, edges, heading, polar, readable
from preheat.generators.drawings.labels import callout, label
from preheat.generators.drawings.lettering import DESCENT, LINE_PITCH, TEXT, text_width, wrap
from preheat.generators.drawings.schematic.captions import caption
from preheat.generators.drawings.schematic.figures import Mark, Pipe
from preheat.generators.drawings.schematic.grid import CELL
from preheat.generators.drawings.schematic.pages import Continuation
from preheat.generators.drawings.schematic.paint import Painter
from preheat.generators.drawings.services import ABBREVIATIONS
from preheat.generators.drawings.shapes import Parts, Text
from preheat.generators.drawings.values import Values
from preheat.generators.drawings.view import Style
from preheat.schema import units

# In mm on paper.
_GAP = 1.3
_MARGIN = 0.6
_LARGER_TEXT = 3.0  # on a diagram enlarged by at least as much
_LONG_STRAIGHT = 24  # cells; it has a label of its own
_SIDE_AT = {0: "right", 90: "above", 180: "left", 270: "below"}
_SIDES = {
    "pump": ("above", "below", "right", "left"),
    "expansion-tank": ("above", "right", "left", "below"),
    "cold-water-supply": ("right",),
    "hot-water-load": ("right",),
    "water-makeup": ("right",),
    "fixture": ("right",),
}


class Annotator:
    def __init__(self, painter: Painter, context: Context) -> None:
        self._painter, self._view, self._context = painter, painter.view, context
        self._values = Values(context.facts)
        self._style = Style(_LARGER_TEXT if painter.zoom >= _LARGER_TEXT / TEXT else TEXT)
        self._cell = CELL * painter.zoom

    def annotate(self, continuations: Iterable[Continuation]) -> None:
        """What matters most is lettered first, and so has the best place."""
        marks = self._painter.diagram.marks
        for continuation in continuations:
            self._continue(continuation)
        for mark in marks:
            if mark.kind == "controller":
                self._inside(mark, self._controller_lines())
            elif mark.tag in self._context.network.ports and mark.kind != "tee":
                self._name_equipment(mark)
        for wire in self._painter.diagram.wires:
            if wire.refers:
                side = _SIDE_AT[int(heading(*wire.points))]
                label(
                    self._view, self._painter.on_paper(wire.points[-1]), "TO DTC", self._style, sides=(side,)
                )
        self._name_pipes()
        for mark in marks:
            self._name_if_room(mark)

    def _continue(self, each: Continuation) -> None:
        at, way = self._painter.on_paper(each.at), heading((0, 0), each.way)
        self._view.line([polar(at, way + turn, 2.0) for turn in (60, 240)], layers.MARKS)
        side = _SIDE_AT[int(way)]
        style = replace(self._style, bold=True, layer=layers.MARKS)
        label(self._view, polar(at, way, 1.5), f"MATCH {each.mark}\nPART {each.other}", style, sides=(side,))

    def _controller_lines(self) -> list[str]:
        controls = self._context.design.controls
        settings = (("ON", controls.on_differential), ("OFF", controls.off_differential))
        stated = [
            f"{name} {self._values.of(value, units.TEMPERATURE_DIFFERENCE)}"
            for name, value in settings
            if value is not None
        ]
        return ["DTC", "DIFFERENTIAL", "CONTROLLER", *[", ".join(stated)] * bool(stated)]

    def _name_equipment(self, mark: Mark) -> None:
        node = next(iter(self._context.network.ports[mark.tag].values()))
        lines, insert = caption(node, self._values), self._painter.inserts[mark]
        if mark.kind == "storage-tank" and self._inside(mark, lines):
            return
        if mark.kind == "bank" and self._over_bank(mark, lines):
            return
        sides = _SIDES.get(mark.kind, ("above", "below", "right", "left"))
        if not self._beside(insert.box, lines, sides, insert.parts, bold=True):
            callout(self._view, insert, "\n".join(lines), replace(self._style, layer=layers.TAGS))

    def _inside(self, mark: Mark, lines: list[str]) -> bool:
        """In the upper part of a tank, clear of any coil, or in the middle of the controller."""
        insert = self._painter.inserts[mark]
        box, height = insert.box, self._style.height
        lines = [lines[0], *(part for line in lines[1:] for part in wrap(line, box.width - 2, height))]
        if text_width(lines[0], height, bold=True) > box.width - 2:
            return False
        block = self._style.block_height(len(lines))
        top = box.centre[1] + block / 2 if mark.kind == "controller" else box.top - 3.2 * self._cell
        self._view.shapes += self._set(lines, (box.centre[0], top), "centre", insert.parts, bold=True)
        return True

    def _over_bank(self, mark: Mark, lines: list[str]) -> bool:
        box, height = self._painter.inserts[mark].box, self._style.height
        style = replace(self._style, layer=layers.TAGS)
        at = (box.left + 1, box.top + 0.3 * self._cell + _MARGIN + 0.2 + DESCENT * height)
        tag = replace(style, bold=True).set(at, lines[0], (mark.tag,))
        count = style.set((tag[0].box.right + height, at[1]), lines[1], (mark.tag,)) if tag else []
        return self._put([*tag, *count]) or self._put(tag)

    def _name_if_room(self, mark: Mark) -> None:
        """The design's tees, and the fittings that are set to a figure or that the designer has named."""
        node, insert = mark.bead.node if mark.bead else None, self._painter.inserts[mark]
        if mark.kind == "tee" and mark.tag:
            self._beside(insert.box, [mark.tag], ("left", "right", "above", "below", "corner"), insert.parts)
        elif node and node.fitting:
            lines = [node.tag] * bool(node.fitting.tag or node.kind == "balancing-valve") + caption(
                node, self._values
            )
            if lines:
                self._beside(insert.box, lines, ("above", "below", "right", "left"), insert.parts)

    def _beside(
        self, box: Box, lines: list[str], sides: Sequence[str], parts: Parts, bold: bool = False
    ) -> bool:
        block, (x, y) = self._style.block_height(len(lines)), box.centre
        above = box.top + _GAP + DESCENT * self._style.height + block
        for further in (0.0, 0.7, 1.4) if bold else (0.0,):
            out = further * self._cell
            places = {
                "above": ((x, above + out), "centre"),
                "below": ((x, box.bottom - _GAP - out), "centre"),
                "right": ((box.right + _GAP + out, y + block / 2), "left"),
                "left": ((box.left - _GAP - out, y + block / 2), "right"),
                "corner": ((box.right + _GAP / 2, above - _GAP / 2), "left"),
            }
            if any(
                self._put(self._set(lines, *places[side], parts, bold))
                for side in sides[: 1 if out else None]
            ):
                return True
        return False

    def _set(self, lines: list[str], top: Point, align: str, parts: Parts, bold: bool) -> list[Text]:
        style = replace(self._style, align=align, anchor="top", layer=layers.TAGS)
        rest = style.set((top[0], top[1] - LINE_PITCH * style.height), "\n".join(lines[1:]), parts)
        return [*replace(style, bold=bold).set(top, lines[0], parts), *rest]

    def _put(self, texts: list[Text]) -> bool:
        free = all(self._view.clearance.is_free(_room_for(text)) for text in texts)
        if free:
            self._view.shapes += texts
        return free

    def _name_pipes(self) -> None:
        """Each leg has its size, again after every change of size, and again on every long straight."""
        runs = [
            list(run)
            for _, run in groupby(self._painter.diagram.pipes, key=lambda pipe: (pipe.piece, pipe.line))
        ]
        named = [(run[0], _straights(run)) for run in runs if not run[0].piece.added]
        for pipe, straights in sorted(named, key=lambda each: math.dist(*each[1][0])):
            size, parts = pipe.piece.size, (pipe.piece.part,)
            figure = (
                "" if size is None else f'{size.name}"' if self._context.units == "ip" else size.show("si")
            )
            at_bank = pipe.line is None or pipe.line.start.is_bank or pipe.line.end.is_bank
            code = ABBREVIATIONS.get(pipe.piece.service.layer, "")
            long = [each for each in straights if math.dist(*each) >= _LONG_STRAIGHT]
            done = [self._along(each, f"{figure} {pipe.piece.service.name}".strip(), parts) for each in long]
            texts = [f"{figure} {code}".strip()] * (not at_bank) + [figure] * bool(figure)
            if (
                not any(done)
                and not any(self._along(each, text, parts) for text in texts for each in straights)
                and figure
            ):
                callout(
                    self._view,
                    self._painter.on_paper(between(*straights[0])),
                    figure,
                    self._style,
                    parts=parts,
                )

    def _along(self, straight: Segment, text: str, parts: Parts) -> bool:
        start, end = map(self._painter.on_paper, straight)
        spare = math.dist(start, end) - text_width(text, self._style.height)
        if spare < 0:
            return False
        rotation, middle = readable(heading(start, end)), between(start, end)
        above = replace(self._style, align="centre", rotation=rotation)
        below = replace(above, anchor="top")
        descent = DESCENT * above.height
        for gap in (0.9, 0.45 * self._cell + _MARGIN + 0.1):
            for style, offset in ((above, gap + descent), (below, -gap - descent / 2)):
                for shift in _shifts(spare / 2, self._cell / 2):
                    if self._put(
                        style.set(polar(polar(middle, rotation, shift), rotation + 90, offset), text, parts)
                    ):
                        return True
        return False


def _room_for(text: Text) -> Box:
    """Wider at its ends, so that no word is squeezed between two symbols."""
    left, bottom, right, top = text.box.grown(_MARGIN)
    return (
        Box(left, bottom - _MARGIN, right, top + _MARGIN)
        if text.rotation
        else Box(left - _MARGIN, bottom, right + _MARGIN, top)
    )


def _shifts(most: float, stride: float) -> Iterator[float]:
    """From the middle outwards, in ever longer strides."""
    yield 0.0
    shift = stride
    while shift <= most:
        yield from (shift, -shift)
        shift += max(stride, shift / 3)


def _straights(run: list[Pipe]) -> list[Segment]:
    """Those of pipes that follow one another, taken straight through their beads, longest first."""
    found: list[Segment] = []
    for start, end in (each for pipe in run for each in edges(pipe.points)):
        if found and found[-1][1] == start and heading(*found[-1]) == heading(start, end):
            start = found.pop()[0]
        found.append((start, end))
    return sorted(found, key=lambda each: -math.dist(*each))
