"""Name the layers of a solar drawing set: its own, and those that any drawing has."""

from preheat.drafting.layers import (
    BORDER,
    CENTRE,
    DASH_DASH_DOT,
    DASH_DOT,
    DASH_DOT_DOT,
    DASHED,
    DIMENSIONS,
    FINE,
    FLOW,
    FRAMES,
    HEAVY,
    HIDDEN,
    LEGEND,
    LONG_DASH_DOT,
    MARKS,
    MARKUP,
    MATCH_LINE,
    MEDIUM,
    NOTES,
    PATTERN,
    SCHEDULES,
    SCREENED,
    SHORT_DASHED,
    TAGS,
    TITLE_BLOCK,
    Layer,
)

# fmt: off
__all__ = [
    "BORDER", "BRANCH", "CENTRE", "CLEARANCE", "COLD_WATER", "COLLECTORS", "CONTROLS", "DIMENSIONS",
    "DISCHARGE", "EQUIPMENT", "EXISTING", "FINE", "FLOW", "FRAMES", "HEAVY", "HIDDEN", "HOT_WATER",
    "LEGEND", "MARKS", "MARKUP", "MATCH_LINE", "MEDIUM", "NOTES", "OBSTRUCTIONS", "PATTERN", "PENETRATIONS",
    "PIPING", "RECIRCULATION", "RETURN", "ROOF", "SCHEDULES", "STORAGE", "STORAGE_RETURN", "SUPPLY",
    "SUPPORTS", "TAGS", "TITLE_BLOCK", "VALVES", "WALKWAYS", "WALLS", "Layer",
]
# fmt: on

# Piping
SUPPLY = Layer("M-SOLR-SPLY-PIPE", "Solar supply, to collectors (SS)", 0.7, 150, legend=1)
RETURN = Layer("M-SOLR-RETN-PIPE", "Solar return, from collectors (SR)", 0.7, 12, DASHED, legend=2)
STORAGE = Layer("M-SOLR-STOR-PIPE", "Storage loop, from tank (SL)", 0.5, 94, legend=3)
STORAGE_RETURN = Layer("M-SOLR-STRN-PIPE", "Storage loop, to tank (SL)", 0.5, 54, DASHED, legend=4)
COLD_WATER = Layer("P-DOMW-CPIP", "Domestic cold water (CW)", 0.35, 134, DASH_DOT, legend=5)
HOT_WATER = Layer("P-DOMW-HPIP", "Domestic hot water (HW)", 0.35, 32, DASH_DOT_DOT, legend=6)
RECIRCULATION = Layer("P-DOMW-RPIP", "Hot water return (HWR)", 0.35, 214, DASH_DASH_DOT, legend=7)
DISCHARGE = Layer("M-SOLR-RELF-PIPE", "Relief or drain discharge", 0.35, 8, LONG_DASH_DOT, legend=8)
BRANCH = Layer("M-SOLR-MISC-PIPE", "Branch piping", 0.35, legend=9)
PIPING = (SUPPLY, RETURN, STORAGE, STORAGE_RETURN, COLD_WATER, HOT_WATER, RECIRCULATION, DISCHARGE, BRANCH)

# Equipment
COLLECTORS = Layer("M-SOLR-PANL", "Solar collectors", 0.35)
EQUIPMENT = Layer("M-SOLR-EQPM", "Equipment", 0.35)
VALVES = Layer("M-SOLR-VALV", "Valves, fittings and instruments", 0.25)
EXISTING = Layer("M-SOLR-EQPM-E", "Existing parts", 0.25, 8, ink=SCREENED)
SUPPORTS = Layer("M-SOLR-SUPT", "Supports", 0.35, 34)
CLEARANCE = Layer("M-SOLR-CLER", "Service clearance", 0.18, 8, SHORT_DASHED, legend=11)
CONTROLS = Layer("M-CONT-WIRE", "Control wiring in conduit", 0.18, 204, SHORT_DASHED, legend=10)

# The building
WALLS = Layer("A-WALL", "Walls and slabs", 0.5, 8, ink=SCREENED)
ROOF = Layer("A-ROOF-OTLN", "Roof edge", 0.7, 8, ink=SCREENED)
OBSTRUCTIONS = Layer("A-ROOF-EQPM", "Obstruction", 0.35, 8)
PENETRATIONS = Layer("M-SOLR-PENE", "Penetrations", 0.35)
WALKWAYS = Layer("A-ROOF-WALK", "Walkway", 0.25, 8, ink=SCREENED)
