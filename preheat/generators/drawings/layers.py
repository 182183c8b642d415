"""Name the layers of a solar drawing set: its own, and those that any drawing has."""

from preheat.drafting.layers import (
    BORDER,
    CENTRE,
    DASH_DASH_DOT,
    DASH_DOT,
    DASH_DOT_DOT,
    DASHED,
    DIMENSIONS,
    DOTTED,
    FINE,
    FLOW,
    FRAMES,
    HEAVY,
    HIDDEN,
    LEGEND,
    LONG_DASH_DASH,
    LONG_DASH_DASH_DASH,
    LONG_DASH_DOT,
    MARKS,
    MARKUP,
    MATCH_LINE,
    MEDIUM,
    NOTES,
    PATTERN,
    SCHEDULES,
    SCREENED,
    SHORT_DASH_DOT,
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

# The ducts and piping of other systems and loads
COOL_AIR = Layer("M-HVAC-RETN-DUCT", "Duct, to collectors (CA)", 1.0, 150, legend=1)
HOT_AIR = Layer("M-HVAC-SPLY-DUCT", "Duct, heated air (HA)", 1.0, 12, LONG_DASH_DASH, legend=2)
HEATING_SUPPLY = Layer("M-HWTR-SPLY-PIPE", "Heating water supply (HS)", 0.5, 22, LONG_DASH_DASH, legend=7)
HEATING_RETURN = Layer(
    "M-HWTR-RETN-PIPE", "Heating water return (HR)", 0.5, 42, LONG_DASH_DASH_DASH, legend=7
)
FROM_POOL = Layer("P-POOL-SUCT-PIPE", "Pool water, from pool (PW)", 0.7, 140, LONG_DASH_DASH_DASH, legend=7)
TO_POOL = Layer("P-POOL-RETN-PIPE", "Pool water, to pool (PW)", 0.7, 30, LONG_DASH_DASH, legend=7)
COOLING_WATER = Layer("M-CNDW-PIPE", "Cooling water (CLW)", 0.5, 82, SHORT_DASH_DOT, legend=7)
CHILLED_WATER = Layer("M-CWTR-PIPE", "Chilled water (CHW)", 0.5, 160, DOTTED, legend=7)
WASTE = Layer("P-SANR-PIPE", "Dump line, to waste (W)", 0.5, 36, DOTTED, legend=8)
# fmt: off
PIPING = (
    SUPPLY, RETURN, STORAGE, STORAGE_RETURN, COLD_WATER, HOT_WATER, RECIRCULATION, DISCHARGE, BRANCH,
    COOL_AIR, HOT_AIR, HEATING_SUPPLY, HEATING_RETURN, FROM_POOL, TO_POOL, COOLING_WATER, CHILLED_WATER,
    WASTE,
)
# fmt: on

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
