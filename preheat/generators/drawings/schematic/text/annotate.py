"""Letter a painted diagram. What matters most is written first, and so has the best place."""

from collections.abc import Iterable
from dataclasses import replace

from preheat.drafting.lettering import DESCENT, TEXT, text_width, wrap
from preheat.drafting.view import Style
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.schematic.grid import CELL
from preheat.generators.drawings.schematic.paging.pages import Continuation
from preheat.generators.drawings.schematic.paint import Painter
from preheat.generators.drawings.schematic.parts.groups import PlacedSymbol
from preheat.generators.drawings.schematic.text import captions
from preheat.generators.drawings.schematic.text.label_writer import LabelWriter
from preheat.generators.drawings.schematic.text.pipe_labels import label_pipes
from preheat.generators.drawings.values import Values
from preheat.geometry.plane import Box, Point, heading, polar

_LARGER_TEXT = 3.0  # mm
_LARGER_FROM = 1.14  # the zoom at which there is room for it
_SIDE_AT = {0: "right", 90: "above", 180: "left", 270: "below"}
_AROUND = ("above", "right", "left", "below")
_AROUND_TEE = ("left", "right", "above", "below", "above right", "above left")


def _must_be_named(mark: PlacedSymbol) -> bool:
    node = mark.inline.node if mark.inline else None
    return bool((mark.inline and mark.inline.words) or (node and node.fitting and captions.must_mark(node)))


class Annotator:
    def __init__(self, painter: Painter, frame: Box, context: Context) -> None:
        self._painter, self._network, self._units = painter, context.network, context.units
        self._values = Values(context.facts)
        self._cell = CELL * painter.zoom
        style = Style(_LARGER_TEXT if painter.zoom > _LARGER_FROM else TEXT)
        self._writer = LabelWriter(painter.view, frame, style, self._cell)

    def annotate(self, continuations: Iterable[Continuation]) -> None:
        diagram = self._painter.diagram
        for each in continuations:
            at, way = self._painter.on_paper(each.at), heading((0, 0), each.way)
            self._painter.view.line([polar(at, way + turn, 2.0) for turn in (60, 240)], layers.MARKS)
            self._at_end(polar(at, way, 1.0), way, [each.mark, f"PART {each.other}"], bold=True)
        for mark in diagram.marks:
            if mark.kind == "controller":
                self._inside(mark, captions.controller(self._network.design.controls, self._values))
            elif mark.tag in self._network.ports and mark.kind != "tee":
                self._name_equipment(mark)
        for wire in diagram.wires:
            if wire.refers:
                self._at_end(
                    self._painter.on_paper(wire.points[-1]),
                    heading(*wire.points),
                    [f"TO {captions.CONTROLLER}"],
                )
        urgent = [mark for mark in diagram.marks if _must_be_named(mark)]
        for mark in urgent:
            self._name_if_room(mark)
        label_pipes(self._painter, self._writer, self._units)
        for mark in (mark for mark in diagram.marks if not _must_be_named(mark)):
            self._name_if_room(mark)
        self._name_arrays()

    def _at_end(self, point: Point, way: float, lines: list[str], bold: bool = False) -> None:
        box = Box(*point, *point)
        if not self._writer.beside(box, lines, [_SIDE_AT[int(way)]], (), bold=bold):
            self._writer.lead(box, lines, ())

    def _name_equipment(self, mark: PlacedSymbol) -> None:
        node, insert = next(iter(self._network.ports[mark.tag].values())), self._painter.inserts[mark]
        lines = captions.equipment(node, self._values, self._network)
        if (mark.kind == "storage-tank" and self._inside(mark, lines)) or (
            mark.kind == "bank" and self._over_bank(mark, lines)
        ):
            return
        sides = ("right", "above", "below", "left") if node.is_end else _AROUND
        if mark.kind == "drainback-tank":
            sides = ("right", "left", "below", "above")
        if mark.kind == "three-way-valve":
            sides = ("below", "above", "above left", "above right")
        if not self._writer.beside(insert.box, lines, sides, insert.parts, bold=True):
            self._writer.lead(insert.box, lines, insert.parts)

    def _inside(self, mark: PlacedSymbol, lines: list[str]) -> bool:
        """Write in the upper part of a tank, clear of any coil, or in the middle of the controller."""
        insert, style = self._painter.inserts[mark], self._writer.style
        box, room = insert.box, insert.box.width - 2
        if text_width(lines[0], style.height, bold=True) > room:
            return False
        lines = [lines[0], *(part for line in lines[1:] for part in wrap(line, room, style.height))]
        middle = box.centre[1] + style.block_height(len(lines)) / 2
        top = middle if mark.kind == "controller" else box.top - 3.2 * self._cell
        self._painter.view.shapes += self._writer.block(
            lines, (box.centre[0], top), "centre", insert.parts, True
        )
        return True

    def _over_bank(self, mark: PlacedSymbol, lines: list[str]) -> bool:
        """Write a bank's tag, and as many of its particulars as go along its top."""
        box, style = self._painter.inserts[mark].box, replace(self._writer.style, layer=layers.TAGS)
        x, y = box.left + 1.5, box.top + 0.3 * self._cell + 0.8 + DESCENT * style.height
        tag = replace(style, bold=True).set((x, y), lines[0], (mark.tag,))
        x += text_width(lines[0], style.height, bold=True) + style.height
        for count in range(len(lines), 0, -1):
            more = style.set((x, y), ", ".join(lines[1:count]), (mark.tag,))
            if all(text.box.right <= box.right for text in more) and self._writer.put([*tag, *more]):
                return True
        return False

    def _name_if_room(self, mark: PlacedSymbol) -> None:
        node, insert = mark.inline.node if mark.inline else None, self._painter.inserts[mark]
        if mark.kind == "tee" and mark.tag:
            self._writer.beside(insert.box, [mark.tag], _AROUND_TEE, insert.parts)
        elif mark.inline and mark.inline.words:
            if not self._writer.beside(insert.box, [mark.inline.words], _AROUND, ()):
                self._writer.lead(insert.box, [mark.inline.words], ())
        elif node and (choices := captions.fitting(node, self._values)):
            in_line = mark.symbol.ports["out"][0] > 0
            sides = ("below", *_AROUND[:3]) if in_line else _AROUND
            written = any(self._writer.beside(insert.box, lines, sides, insert.parts) for lines in choices)
            if not written and (needed := captions.must_mark(node)):
                self._writer.lead(insert.box, needed, insert.parts)

    def _name_arrays(self) -> None:
        """Write a heading over each array that is whole on this sheet, if there is room."""
        boxes = {
            mark.tag: insert.box for mark, insert in self._painter.inserts.items() if mark.kind == "bank"
        }
        for loop in self._network.collector_loops:
            tags = [bank.start.tag for bank in loop.banks]
            if len(tags) > 1 and all(tag in boxes for tag in tags):
                box, lines = Box.union(boxes[tag] for tag in tags), captions.array(loop, self._values)
                tops = (box._replace(top=box.top + cells * self._cell) for cells in (4, 5, 7, 9, 2))
                any(self._writer.beside(top, lines, ["above"], (), bold=True) for top in tops)
