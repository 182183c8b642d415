"""Reading what laid-out sheets say and show, without writing them."""

from preheat.drafting.shapes import Dimension, Insert, Text, strokes
from preheat.generators.drawings.context import Context
from preheat.model.facts import Facts


def laid_out(package, design, units=None):
    return package.sheets(Context(Facts(design, units)))


def shapes_on(sheets):
    return [shape for sheet in sheets for placed in sheet.placed for shape in placed.view.shapes]


def text_on(sheets):
    """All lettering in the order drawn, so that a paragraph or a table's row reads straight on."""
    pieces = (piece for shape in shapes_on(sheets) for piece in strokes(shape))
    return " ".join(piece.text for piece in pieces if isinstance(piece, Text))


def types_on(sheets):
    """The TYPE of each tagged block, by its TAG."""
    return {shape.tag: shape.type for shape in shapes_on(sheets) if isinstance(shape, Insert) and shape.tag}


def dimensions_on(sheets):
    return [shape.label.text for shape in shapes_on(sheets) if isinstance(shape, Dimension)]
