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


class Layer(NamedTuple):
    name: str
    description: str  # also its name in a legend
    weight: float  # mm on paper; one of the ISO 128 pens
    colour: int = 7  # AutoCAD's index, for the screen
    line_type: LineType = SOLID
    ink: tuple[float, float, float] = (0.0, 0.0, 0.0)  # red, green and blue in the PDF, 0 to 1


_SCREENED = (0.45, 0.45, 0.45)

# Piping
SUPPLY = Layer("M-SOLR-SPLY-PIPE", "Solar supply, to collectors (SS)", 0.7, 150)
RETURN = Layer("M-SOLR-RETN-PIPE", "Solar return, from collectors (SR)", 0.7, 12, DASHED)
STORAGE = Layer("M-SOLR-STOR-PIPE", "Storage loop, from tank (SL)", 0.5, 94)
STORAGE_RETURN = Layer("M-SOLR-STRN-PIPE", "Storage loop, to tank (SL)", 0.5, 54, DASHED)
COLD_WATER = Layer("P-DOMW-CPIP", "Domestic cold water (CW)", 0.35, 134, DASH_DOT)
HOT_WATER = Layer("P-DOMW-HPIP", "Domestic hot water (HW)", 0.35, 32, DASH_DOT_DOT)
RECIRCULATION = Layer("P-DOMW-RPIP", "Hot water return (HWR)", 0.35, 214, DASH_DASH_DOT)
DISCHARGE = Layer("M-SOLR-RELF-PIPE", "Relief or drain discharge", 0.35, 8, SHORT_DASHED)
BRANCH = Layer("M-SOLR-MISC-PIPE", "Branch piping", 0.35)
PIPING = (SUPPLY, RETURN, STORAGE, STORAGE_RETURN, COLD_WATER, HOT_WATER, RECIRCULATION, DISCHARGE, BRANCH)

# Equipment
COLLECTORS = Layer("M-SOLR-PANL", "Solar collectors", 0.35)
EQUIPMENT = Layer("M-SOLR-EQPM", "Equipment", 0.35)
VALVES = Layer("M-SOLR-VALV", "Valves, fittings and instruments", 0.25)
EXISTING = Layer("M-SOLR-EQPM-E", "Existing parts", 0.25, 8, ink=_SCREENED)
FLOW = Layer("M-SOLR-FLOW", "Flow arrows", 0.18)
SUPPORTS = Layer("M-SOLR-SUPT", "Supports", 0.35, 34)
CLEARANCE = Layer("M-SOLR-CLER", "Service clearance", 0.18, 8, SHORT_DASHED)
CONTROLS = Layer("M-CONT-WIRE", "Control wiring in conduit", 0.18, 204, SHORT_DASHED)

# The building
WALLS = Layer("A-WALL", "Walls and slabs", 0.5, 8, ink=_SCREENED)
ROOF = Layer("A-ROOF-OTLN", "Roof edge", 0.7, 8, ink=_SCREENED)
OBSTRUCTIONS = Layer("A-ROOF-EQPM", "Obstruction", 0.35, 8)
PENETRATIONS = Layer("M-SOLR-PENE", "Penetrations", 0.35)
WALKWAYS = Layer("A-ROOF-WALK", "Walkway", 0.25, 8, ink=_SCREENED)

# Details
HEAVY = Layer("M-DETL-WIDE", "Details, cut lines", 0.5)
MEDIUM = Layer("M-DETL-MEDM", "Details, outlines", 0.35)
FINE = Layer("M-DETL-FINE", "Details, fine lines", 0.18)
HIDDEN = Layer("M-DETL-HDLN", "Hidden lines", 0.18, 8, SHORT_DASHED)
CENTRE = Layer("M-DETL-CNTR", "Centre, level and sun lines", 0.18, 8, LONG_DASH_DOT)
PATTERN = Layer("M-DETL-PATT", "Hatching", 0.13, 8, ink=_SCREENED)

# Annotation
NOTES = Layer("M-ANNO-TEXT", "Text and leaders", 0.18)
TAGS = Layer("M-ANNO-IDEN", "Tags", 0.18)
DIMENSIONS = Layer("M-ANNO-DIMS", "Dimensions", 0.18)
MARKS = Layer("M-ANNO-SYMB", "View titles, scale bars and north arrows", 0.25)
LEGEND = Layer("M-ANNO-LEGN", "Legends", 0.25)
SCHEDULES = Layer("M-ANNO-SCHD", "Schedules", 0.18)
FRAMES = Layer("M-ANNO-SCHD-OTLN", "Schedule frames", 0.35)
MATCH_LINE = Layer("M-ANNO-MATC", "Match lines", 0.5, 8, LONG_DASH_DOT)
BORDER = Layer("G-ANNO-TTLB-OTLN", "Border", 0.7)
TITLE_BLOCK = Layer("G-ANNO-TTLB", "Title block", 0.25)
MARKUP = Layer("M-ANNO-REVC", "Review findings", 0.35, 1, ink=(0.8, 0.0, 0.0))
