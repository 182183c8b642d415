"""Define layers, named to the US National CAD Standard.

A layer sets the weight and dashes of all that is on it.
"""

from typing import NamedTuple


class LineType(NamedTuple):
    name: str
    dashes: tuple[float, ...]  # dash, gap, dash, gap ... in mm on paper


# LibreCAD knows a line type only by one of these names, and draws its own dashes for it. Those of the
# full-size types (DASHED, DASHDOT) have gaps of 6 mm, in which a short pipe is lost.
SOLID = LineType("Continuous", ())
DASHED = LineType("DASHED2", (4.0, 1.2))
SHORT_DASHED = LineType("DASHEDTINY", (1.8, 1.0))
DASH_DOT = LineType("DASHDOT2", (6.0, 1.0, 0.8, 1.0))
DASH_DOT_DOT = LineType("DIVIDE2", (6.0, 1.0, 0.8, 1.0, 0.8, 1.0))
DASH_DASH_DOT = LineType("BORDER2", (4.0, 1.0, 4.0, 1.0, 0.8, 1.0))
LONG_DASH_DOT = LineType("CENTER2", (10.0, 1.2, 2.0, 1.2))
LONG_DASH_DASH = LineType("CENTERTINY", (12.0, 1.0, 3.0, 1.0))
LONG_DASH_DASH_DASH = LineType("DIVIDETINY", (12.0, 1.0, 3.0, 1.0, 3.0, 1.0))
SHORT_DASH_DOT = LineType("DASHDOTTINY", (2.5, 1.0, 0.6, 1.0))
DOTTED = LineType("DOTTINY", (0.6, 1.0))


class Layer(NamedTuple):
    name: str
    description: str  # also its name in a legend
    weight: float  # mm on paper; one of the ISO 128 pens
    colour: int = 7  # AutoCAD's index, for the screen
    line_type: LineType = SOLID
    ink: tuple[float, float, float] = (0.0, 0.0, 0.0)  # red, green and blue in the PDF, 0 to 1
    legend: int = 0  # its place among the lines that a legend lists, from 1


SCREENED = (0.45, 0.45, 0.45)

# Details
HEAVY = Layer("M-DETL-WIDE", "Details, cut lines", 0.5)
MEDIUM = Layer("M-DETL-MEDM", "Details, outlines", 0.35)
FINE = Layer("M-DETL-FINE", "Details, fine lines", 0.18)
HIDDEN = Layer("M-DETL-HDLN", "Hidden lines", 0.18, 8, SHORT_DASHED)
CENTRE = Layer("M-DETL-CNTR", "Centre, level and sun lines", 0.18, 8, LONG_DASH_DOT)
PATTERN = Layer("M-DETL-PATT", "Hatching", 0.13, 8, ink=SCREENED)

# Annotation
NOTES = Layer("M-ANNO-TEXT", "Text and leaders", 0.18)
TAGS = Layer("M-ANNO-IDEN", "Tags", 0.18)
DIMENSIONS = Layer("M-ANNO-DIMS", "Dimensions", 0.18)
MARKS = Layer("M-ANNO-SYMB", "View titles, scale bars and north arrows", 0.25)
LEGEND = Layer("M-ANNO-LEGN", "Legends", 0.25)
SCHEDULES = Layer("M-ANNO-SCHD", "Schedules", 0.18)
FRAMES = Layer("M-ANNO-SCHD-OTLN", "Schedule frames", 0.35)
MATCH_LINE = Layer("M-ANNO-MATC", "Match lines", 0.5, 8, LONG_DASH_DOT)
FLOW = Layer("M-ANNO-FLOW", "Flow arrows", 0.18)
BORDER = Layer("G-ANNO-TTLB-OTLN", "Border", 0.7)
TITLE_BLOCK = Layer("G-ANNO-TTLB", "Title block", 0.25)
MARKUP = Layer("M-ANNO-REVC", "Review findings", 0.35, 1, ink=(0.8, 0.0, 0.0))
