"""The words and abbreviations that sheets use for parts."""

from preheat.importers.schematic.parts import (
    CONTINUATION,
    CONTROLLER,
    CONVENTION,
    PIPE_MARK,
    PIPING,
    REDUCER,
    WIRING,
)
from preheat.schema.part_types import PART_TYPES, types_that

# A phrase that is not a part's name outright means the first of these that it holds.
PHRASES = (
    (WIRING, r"WIR(E|ING)|SIGNAL|CONTROL (LINE|CABLE)|SENSOR (LEAD|CABLE|LINE)|ELECTRICAL LINE|CONDUIT"),
    (CONVENTION, r"DIRECTION|ARROW|^FLOW$|CROSS(ING|OVER|\b)|JUMP|\bHOP\b|NOT (JOINED|CONNECTED)"),
    (CONVENTION, r"\bTAG\b|DESIGNATION|KEY ?NOTE|IDENTIF|JUNCTION|^(PIPES? )?(CONNECT\w+|JOIN\w*)$"),
    (REDUCER, r"REDUCER|INCREASER|CHANGE OF SIZE"),
    (CONTINUATION, r"CONTINU"),
    (PIPE_MARK, r"^(ELECTRIC )?IMMERSION (HEATER|ELEMENT)"),
    (PIPE_MARK, r"\b(PIPE|ELBOW|TEE) (TURN\w* )?(UP|DOWN|CAP|RISE|DROP)|CAPPED|FLOOR DRAIN|SLEEVE"),
    (CONTROLLER, r"(CONTROLLER|CONTROL PANEL|\bDTC\b|\bDDC\b)(?! (TEMPERATURE )?SENSOR)"),
    (CONTROLLER, r"DIFFERENTIAL (THERMOSTAT|CONTROL)(?!.* SENSOR$)"),
    ("tp-relief-valve", r"\b(T ?([&/+-]|AND) ?P|P ?([&/+-]|AND) ?T)\b.*(RELIEF|SAFETY|VALVE)"),
    ("tp-relief-valve", r"(TEMP\w*\W+(AND )?PRES|PRES\w*\W+(AND )?TEMP).*(RELIEF|SAFETY|VALVE)"),
    ("tp-relief-valve", r"(RELIEF|SAFETY).*(\bT ?& ?P\b|TEMP)"),
    ("tp-relief-valve", r"\b(TP|PT) (RELIEF|SAFETY|VALVE)|(RELIEF|SAFETY).*\b(T/P|P ?[&/] ?T)\b"),
    ("test-port", r"TEST (PORT|PLUG|POINT)|P ?[&/] ?T (PORT|PLUG)|PETE"),
    ("vacuum-breaker", r"VACUUM (BREAKER|RELIEF)"),
    ("air-separator", r"AIR (AND DIRT )?(SEPARATOR|SCOOP|ELIMINATOR|PURGER)"),
    ("air-vent", r"\bVENT\b(?! THR)|AIR (BLEED|RELEASE|RELIEF|COCK)|BLEED(ER)? VALVE"),
    ("relief-valve", r"RELIEF|(SAFETY|OVER.?PRESSURE|POP.OFF|PRESSURE RELEASE) VALVE"),
    ("pressure-reducing-valve", r"PRESSURE.(REDUC|REGULAT)"),
    ("backflow-preventer", r"BACK.?FLOW(?! CHECK)|DOUBLE CHECK"),
    ("triple-duty-valve", r"TRIPLE.DUTY"),
    ("mixing-valve", r"MIXING|TEMPERING|BLENDING"),
    ("three-way-valve", r"(THREE|3).WAY|DIVERT"),
    ("strainer", r"STRAINER|(DIRT|SEDIMENT) TRAP|\b(Y|WYE)( TYPE)? FILTER"),
    ("drain", r"DRAIN (VALVE|COCK)|HOSE|DRAIN.?OFF|^DRAIN$|POINT DRAIN|VALVE, DRAIN|BLOW.?DOWN"),
    ("drain", r"(DRAIN|FILL)( ?/ ?| AND | & )(FILL|DRAIN)"),
    ("balancing-valve", r"BALANC|CIRCUIT SETTER|FLOW SETTER"),
    ("balancing-valve", r"(REGULATING|COMMISSIONING|MANUAL FLOW CONTROL) VALVE"),
    ("check-valve", r"\bCHECK\b(?! ALL)|NON?.?RETURN|(ONE.WAY|REFLUX) VALVE"),
    ("solenoid-valve", r"SOLENOID"),
    ("thumb-valve", r"^(?!.*(PRESSURE|TEMPERATURE) GAUGE(?! COCK)).*GAUGE COCK|PET ?COCK|THUMB"),
    ("butterfly-valve", r"BUTTERFLY"),
    ("ball-valve", r"\bBALL\b|QUARTER.TURN"),
    ("gate-valve", r"\bGATE\b|SLUICE"),
    ("globe-valve", r"\bGLOBE\b"),
    ("btu-meter", r"(BTU|HEAT|ENERGY) METER"),
    ("flow-indicator", r"FLOW ?(RATE )?(INDICAT|METER|GAU?GE|MEASUR)|SIGHT FLOW|FLOW SIGHT"),
    ("flow-indicator", r"ROTAMETER|AREA METER"),
    ("thermometer", r"THERMOMETER|TEMP\w*\.? (GAU?GE|INDICATOR)|(GAUGE|INDICATOR),? TEMP"),
    ("pressure-gauge", r"PRES\w*\.? (GAU?GE|INDICATOR)|(GAUGE|INDICATOR),? PRES|MANOMETER"),
    ("temperature-sensor", r"(TEMP\w*\.?|COLLECTOR|TANK|STORAGE) (SENSOR|ELEMENT|PROBE|TRANSMITTER)"),
    ("temperature-sensor", r"SENSOR,? TEMP|THERMISTOR|\bRTD\b"),
    ("temperature-sensor", r"^((IMMERSION|CONTROL|SOLAR|WELL) )?SENSOR( IN WELL)?$"),
    ("dielectric-union", r"DIELECTRIC"),
    ("union", r"\bUNION\b"),
    ("flexible-connector", r"FLEX\w*\.? (PIPE )?(CONN|COUPL)"),
    ("expansion-loop", r"EXPANSION LOOP"),
    ("pump", r"(?<!HEAT )PUMPS?\b(?! (SUCTION|DISCH|CONTROL|CONN))|CIRCULATOR"),
    ("expansion-tank", r"(EXPANSION|BLADDER|DIAPHRAGM|COMPRESSION|PNEUMATIC) (TANK|VESSEL|CHAMBER)"),
    ("expansion-tank", r"^EXPANSION$"),
    ("drainback-tank", r"DRAIN.?BACK (TANK|RESERVOIR)"),
    ("catch-tank", r"(CATCH|RECOVERY|OVERFLOW) (TANK|DRUM|VESSEL|CONTAINER)"),
    ("glycol-feeder", r"GLYCOL (FEED|MAKE|FILL)"),
    ("heat-dump", r"HEAT (DUMP|DISSIPAT|REJECT)|DRY COOLER|^RADIATOR"),
    ("backup-heater", r"(?<!PRE)(?<!PRE-)HEATER|BOILER|CALORIFIER|(WATER|DHW) GENERATOR"),
    ("backup-heater", r"(BACK.?UP|AUXILIARY) TANK"),
    ("storage-tank", r"(STORAGE|PRE-?HEAT|SOLAR|BUFFER|WATER) (TANK|VESSEL|CYLINDER)|(THERMAL|SOLAR) STORE"),
    ("heat-exchanger", r"X?CHANGER|PLATE (&|AND) FRAME|\bEXCH\b|\b(HTX|PHE|HX|HEX)\b(?!-)"),
    (PIPING, r"(SOLAR|GLYCOL|COLLECTOR|LOOP|STORAGE) (SUPPLY|RETURN|LOOP|PIPING)"),
    ("bank", r"COLLECTOR|SOLAR PANEL|\bPANELS\b|\bBANK\b|\bARRAY\b"),
    ("bank", r"(SOLAR|THERMAL) (MODULE|FIELD|ROW)|FLAT.PLATE"),
    ("storage-tank", r"\bTANK\b|\bSTORAGE\b|ACCUMULATOR|\bBUFFER\b"),
)  # fmt: skip
# A legend names only parts, so there one telling word is enough where no phrase fits.
KEY_WORDS = (
    ("drain", r"^(?!.*(FLOOR|ROOF|FUNNEL|HUB|OPEN|PIP|LINE|TO |PAN|BACK)).*\bDRAIN"),
    ("air-vent", r"\bAIR\b.*\b(PURGE|ELIMINATION|REMOVAL)\b|\bAIR VALVE|BLEED|DE-?AERAT"),
    ("thermometer", r"^(?!.*PRESSURE).*TEMPERATURE.*(DIAL|DISPLAY|READ|METER)|DIAL.*TEMPERATURE"),
    ("pressure-gauge", r"^(?!.*DIFFER).*PRESSURE.*(DIAL|DISPLAY|READ|METER)|^(DIAL |BOURDON )?GAUGE$"),
    ("temperature-sensor", r"^(?!.*(PRESSURE|FLOW|LEVEL|LEAK|RADIAT|LIGHT|HUMID|SUN)).*(SENSOR|PROBE)"),
    ("temperature-sensor", r"THERMOCOUPLE"),
    ("flow-indicator", r"\bFLOW\b.*(DIAL|DISPLAY|WINDOW|GLASS|MONITOR|READ|ELEMENT)"),
    ("drain", r"SILL COCK|DRAW.OFF|\bBIBB?\b"),
    ("balancing-valve", r"THROTTLING|FLOW REGULAT|SETTER"),
    ("pressure-gauge", r"^(PSI|P) GAUGE|^GAUGE W"),
    ("strainer", r"\bSCREEN\b"),
)
SHORT = {
    short: word
    for word, forms in {
        "VALVE": "VLV VA VLVE", "CHECK": "CHK CK", "BALANCING": "BAL BLNCG", "STRAINER": "STRNR STR STRN",
        "DRAIN": "DRN DR", "RELIEF": "REL RLF", "PRESSURE": "PRESS PRES PRS", "GAUGE": "GA GAGE GUAGE",
        "TEMPERATURE": "TEMP TMP", "THERMOMETER": "THERM THERMO", "INDICATOR": "IND INDIC", "METER": "MTR",
        "SENSOR": "SENS SNSR", "HEATER": "HTR", "WATER": "WTR", "HEAT": "HT", "EXCHANGER": "EXCH XCHGR",
        "MANUAL AIR VENT": "MAV", "AUTOMATIC AIR VENT": "AAV", "SAFETY VALVE": "PSV SRV",
        "T&P VALVE": "TPRV PTRV TPR", "BALANCING VALVE": "DRV",
        "TANK": "TNK TK", "STORAGE": "STOR STG", "EXPANSION": "EXP EXPN", "COLLECTOR": "COLL",
        "ISOLATION": "ISOL ISO", "AUTOMATIC": "AUTO", "SEPARATOR": "SEP", "PUMP": "PMP", "BUTTERFLY": "BFLY",
    }.items()
    for short in forms.split()
}  # fmt: skip
ENDS = (
    ("water-makeup", r"MAKE.?UP"),
    ("hot-water-return", r"RECIRC|HOT WATER RETURN|\bD?HWR\b"),
    ("cold-water-supply", r"COLD|\bD?CWS?\b|(CITY|UTILITY) (WATER|SUPPLY)|\bMAINS?\b|WATER SERVICE|INCOMING"),
    ("cold-water-supply", r"(POTABLE|DOMESTIC|FRESH|TOWN) WATER (IN|SUPPLY|FEED)|FROM (THE )?(WATER )?METER"),
    (
        "hot-water-load",
        r"HOT WATER|\bD?HWS?\b|TEMPERED|TO (THE )?(BUILDING|BLDG|FIXTURES|LOADS?|TAPS|SHOWERS|OUTLETS)",
    ),
    (
        "hot-water-load",
        r"\bHOT (OUT|SUPPLY)|TO (DISTRIBUTION|USERS)",
    ),
    ("fixture", r"FIXTURE"),
)
# What a name says of a part: the words, the key, its value, and the types that it is said of.
QUALITIES = (
    (r"\bMANUAL", "operation", "manual", ("air-vent", "balancing-valve")),
    (r"\bAUTO", "operation", "automatic", ("air-vent", "balancing-valve")),
    (r"(?<!UN)(?<!NON-)CALIBRATED", "calibrated", "true", ("balancing-valve", "flow-indicator")),
    (r"SPRING", "style", "spring", ("check-valve",)),
    (r"SWING", "style", "swing", ("check-valve",)),
    (r"\bPLATE", "style", "plate", ("heat-exchanger",)),
    (r"SHELL", "style", "shell-and-tube", ("heat-exchanger",)),
    (r"DOUBLE.WALL", "walls", "2", ("heat-exchanger",)),
    (r"SINGLE.WALL", "walls", "1", ("heat-exchanger",)),
    (r"BLADDER", "style", "bladder", ("expansion-tank",)),
    (r"DIAPHRAGM", "style", "diaphragm", ("expansion-tank",)),
    (r"STAND.?BY", "standby", "true", ("pump",)),
    (r"\bEXIST|\(E\)", "existing", "true", tuple(PART_TYPES)),
    (r"\bN\.?C\b|NORMALLY CLOSED", "normally", "closed", types_that(lambda each: "normally" in each.keys)),
)  # fmt: skip
# The types that the letters of a tag or of an instrument's bubble usually stand for.
PREFIXES = {
    prefix: kind
    for kind, prefixes in {
        "bank": "B SC COL",
        "pump": "P CP SP PMP",
        "heat-exchanger": "HX HE HEX PHX PHE",
        "storage-tank": "T ST TK SST PHT",
        "expansion-tank": "ET EXT XT EXP EV",
        "backup-heater": "WH DWH EWH GWH HWH",
        "mixing-valve": "MV TMV",
        "pressure-gauge": "PI PG",
        "thermometer": "TI TG TH",
        "temperature-sensor": "TS TE TT",
        "flow-indicator": "FI FM",
    }.items()
    for prefix in prefixes.split()
}
