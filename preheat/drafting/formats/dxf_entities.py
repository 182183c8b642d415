"""Write views as DXF entities, with the layers, styles and blocks that they need."""

import re

from ezdxf.document import Drawing
from ezdxf.layouts import BaseLayout, Paperspace  # type: ignore[attr-defined]

from preheat.drafting.dimensions import EXTENSION_GAP, OVERSHOOT, TEXT_GAP
from preheat.drafting.formats.dxf_shapes import (
    BOLD,
    REGULAR,
    Attributes,
    Frame,
    add_stroke,
    literal,
    text_attributes,
)
from preheat.drafting.labels import ARROW
from preheat.drafting.layers import TITLE_BLOCK, Layer
from preheat.drafting.lettering import TEXT, plain
from preheat.drafting.shapes import (
    Dimension,
    Insert,
    Pose,
    Stroke,
    Symbol,
    Text,
    strokes,
)
from preheat.drafting.view import View
from preheat.schema.units import LENGTH

_NOT_IN_A_NAME = re.compile(r"[^A-Z0-9-]+")
_INVISIBLE = 1
_HAS_BLOCK_AND_TEXT_PLACE = 32 | 128
_THREE_POINT_ANGLE = 5


class Writer:
    """`factor` and `paper_factor` are the units of model and of paper space in a millimetre of paper."""

    def __init__(self, document: Drawing, factor: float, paper_factor: float, unit: str) -> None:
        self.document = document
        self._unit = unit
        self._in_block = Frame((0.0, 0.0), factor)
        self._on_paper = Frame((0.0, 0.0), paper_factor)
        self._layers: set[str] = set()
        self._blocks: dict[tuple[Symbol, float, bool], str] = {}
        self._names: dict[tuple[str, tuple[Stroke, ...]], str] = {}
        document.styles.get("Standard").dxf.font = "arial.ttf"
        document.styles.add(REGULAR, font="arial.ttf")
        document.styles.add(BOLD, font="arialbd.ttf")
        settings = {
            "$LTSCALE": factor / paper_factor,
            "$PSLTSCALE": 0,
            "$LWDISPLAY": 1,
            "$TEXTSIZE": TEXT * factor,
        }
        settings |= {f"${name.upper()}": value for name, value in self._dimension_sizes().items()}
        for name, value in settings.items():
            document.header[name] = value
        document.header["$DIMTXSTY"] = REGULAR
        document.header["$MEASUREMENT"] = int(unit in ("m", "mm"))

    def write(self, space: BaseLayout, view: View, frame: Frame) -> None:
        for shape in view.shapes:
            layer = self._layer(shape.layer)
            if isinstance(shape, Insert):
                self._insert(space, shape, frame, layer)
            elif isinstance(shape, Dimension):
                self._dimension(space, shape, frame, self._dimension_style(view))
            else:
                add_stroke(space, shape, frame, layer)

    def write_title_block(self, layout: Paperspace, view: View, in_model: Frame) -> None:
        """Write one block reference, whose fields are attributes that can be edited in CAD.

        LibreCAD has no paper space and shows no attributes, but it draws any block whose name starts as
        these do straight into model space. So the block is defined where it frames the model, and a
        second block, which nothing inserts, holds the fields as text.
        """
        block = self.document.blocks.new(f"_Paper_Space_Title_{layout.name}", in_model.point((0.0, 0.0)))
        fields = self.document.blocks.new(f"_Paper_Space_Fields_{layout.name}")
        reference = layout.add_blockref(block.name, (0, 0), {"layer": self._layer(TITLE_BLOCK)})
        reference.set_scale(self._on_paper.factor / in_model.factor)
        for shape in (piece for whole in view.shapes for piece in strokes(whole)):
            layer = self._layer(shape.layer)
            if isinstance(shape, Text) and shape.attribute:
                defined, shown = (
                    text_attributes(shape, frame, layer) for frame in (in_model, self._on_paper)
                )
                block.add_attdef(shape.attribute, defined["insert"], dxfattribs=defined)
                reference.add_attrib(shape.attribute, shown["text"], shown["insert"], shown)
                if shape.text:
                    add_stroke(fields, shape, in_model, layer)
            else:
                add_stroke(block, shape, in_model, layer)

    def _layer(self, layer: Layer) -> str:
        if layer.name not in self._layers:
            self._layers.add(layer.name)
            name, dashes = layer.line_type
            if name not in self.document.linetypes:
                signed = [self._on_paper.length(dash) * (-1) ** index for index, dash in enumerate(dashes)]
                self.document.linetypes.add(name, [sum(map(abs, signed)), *signed], description=name)
            weight = round(100 * layer.weight)
            entry = self.document.layers.add(layer.name, color=layer.colour, linetype=name, lineweight=weight)
            entry.description = layer.description
        return layer.name

    def _insert(self, space: BaseLayout, insert: Insert, frame: Frame, layer: str) -> None:
        pose = insert.pose
        at = frame.point(pose.at)
        # Letters must stay level and unmirrored, so a symbol that has them gets a block for each turn.
        turn = pose.rotation if insert.symbol.lettered else 0.0
        attributes: Attributes = {"layer": layer, "rotation": pose.rotation - turn}
        if pose.size != 1:
            attributes |= {"xscale": pose.size, "yscale": pose.size, "zscale": pose.size}
        reference = space.add_blockref(self._block(insert.symbol, turn, pose.flip), at, attributes)
        if insert.tag:
            hidden = {"layer": layer, "flags": _INVISIBLE, "height": frame.length(TEXT)}
            for name, value in (("TAG", insert.tag), ("TYPE", insert.type), *insert.attributes):
                reference.add_attrib(name, literal(plain(value)), at, hidden)

    def _block(self, symbol: Symbol, turn: float, flip: bool) -> str:
        if (symbol, turn, flip) not in self._blocks:
            shapes = tuple(map(Pose(rotation=turn, flip=flip).shape, symbol.shapes))
            if (symbol.name, shapes) not in self._names:
                self._names[symbol.name, shapes] = self._define(symbol.name, shapes)
            self._blocks[symbol, turn, flip] = self._names[symbol.name, shapes]
        return self._blocks[symbol, turn, flip]

    def _define(self, kind: str, shapes: tuple[Stroke, ...]) -> str:
        stem = _NOT_IN_A_NAME.sub("-", kind.upper())[:200]
        name, number = stem, 1
        while name in self.document.blocks:
            number += 1
            name = f"{stem}_{number}"
        block = self.document.blocks.new(name)
        for shape in shapes:
            add_stroke(block, shape, self._in_block, "0")
        for attribute in ("TAG", "TYPE"):
            hidden = {"flags": _INVISIBLE, "height": self._in_block.length(TEXT), "prompt": attribute.title()}
            block.add_attdef(attribute, (0, 0), dxfattribs=hidden)
        return name

    def _dimension(self, space: BaseLayout, dimension: Dimension, frame: Frame, style: str) -> None:
        """Write a DIMENSION whose picture is our own, so that it looks as it does in the PDF."""
        layer, label = dimension.layer.name, dimension.label
        picture = self.document.blocks.new_anonymous_block("D")
        for shape in (*dimension.lines, label):
            add_stroke(picture, shape, frame, layer)
        attributes: Attributes = {
            "layer": layer,
            "dimstyle": style,
            "geometry": picture.name,
            "text": literal(label.text),
            "text_midpoint": frame.point(label.box.centre),
            "defpoint": frame.point(dimension.through),
            "defpoint2": frame.point(dimension.start),
            "defpoint3": frame.point(dimension.end),
            "dimtype": _HAS_BLOCK_AND_TEXT_PLACE,
        }
        if dimension.vertex is None:
            attributes["angle"] = dimension.angle
        else:
            attributes["dimtype"] |= _THREE_POINT_ANGLE
            attributes["defpoint4"] = frame.point(dimension.vertex)
        space.new_entity("DIMENSION", attributes)

    def _dimension_sizes(self) -> dict[str, float]:
        sizes = {
            "dimtxt": TEXT,
            "dimasz": ARROW,
            "dimexo": EXTENSION_GAP,
            "dimexe": OVERSHOOT,
            "dimgap": TEXT_GAP,
        }
        return {name: self._in_block.length(size) for name, size in sizes.items()} | {"dimscale": 1.0}

    def _dimension_style(self, view: View) -> str:
        """Define a style for the view's scale, so that a dimension added in CAD reads true."""
        name = f"PREHEAT-{view.scale.ratio:g}" if view.scale else "PREHEAT"
        if name not in self.document.dimstyles:
            inches = view.scale is not None and view.scale.units == "ip"
            metres_per_unit = view.mm(1) / self._in_block.factor if view.scale else LENGTH.sizes[self._unit]
            numbers = (
                {"dimlunit": 4, "dimdec": 3, "dimzin": 3, "dimfrac": 2}
                if inches
                else {"dimlunit": 2, "dimdec": 0}
            )
            look = {
                "dimtad": 1,
                "dimtih": 0,
                "dimtoh": 0,
                "dimtsz": 0,
                "dimtxsty": REGULAR,
                "dimdsep": ord("."),
            }
            factor = round(metres_per_unit / LENGTH.sizes["in" if inches else "mm"], 9)
            self.document.dimstyles.add(
                name, dxfattribs={**self._dimension_sizes(), **numbers, **look, "dimlfac": factor}
            )
        return name
