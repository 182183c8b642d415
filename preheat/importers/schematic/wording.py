"""Understand a sheet's text: notes, tags, pipe sizes and the names of parts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import shapely

from preheat.drafting.reading.page import Label
from preheat.geometry.plane import Box
from preheat.importers.schematic.linework import groups, near_pairs
from preheat.importers.schematic.parts import (
    CONTINUATION,
    CONTROLLER,
    CONVENTION,
    PIPE_MARK,
    PIPING,
    REDUCER,
    WIRING,
)
from preheat.schema.fittings import read_part
from preheat.schema.part_types import PART_TYPES, types_that
from preheat.schema.tube import parse_tube_size
from preheat.schema.words import LOOKALIKES

Meaning = tuple[str, dict[str, Any]]

# A phrase that is not a part's name outright means the first of these that it holds.
_PHRASES = (
    (WIRING, r"WIR(E|ING)|SIGNAL|CONTROL (LINE|CABLE)|SENSOR (LEAD|CABLE|LINE)|ELECTRICAL LINE|CONDUIT"),
    (CONVENTION, r"DIRECTION|ARROW|^FLOW$|CROSS(ING|OVER|\b)|JUMP|\bHOP\b|NOT (JOINED|CONNECTED)"),
    (CONVENTION, r"\bTAG\b|DESIGNATION|KEY ?NOTE|IDENTIF|JUNCTION|^(PIPES? )?(CONNECT\w+|JOIN\w*)$"),
    (REDUCER, r"REDUCER|INCREASER|CHANGE OF SIZE"),
    (CONTINUATION, r"CONTINU"),
    (PIPE_MARK, r"^(ELECTRIC )?IMMERSION (HEATER|ELEMENT)"),
    (PIPE_MARK, r"\b(PIPE|ELBOW|TEE) (TURN\w* )?(UP|DOWN|CAP|RISE|DROP)|CAPPED|FLOOR DRAIN|SLEEVE"),
    (CONTROLLER, r"CONTROLLER|CONTROL PANEL|\bDTC\b|\bDDC\b|DIFFERENTIAL (THERMOSTAT|CONTROL)"),
    ("tp-relief-valve", r"\b(T ?([&/+-]|AND) ?P|P ?([&/+-]|AND) ?T)\b.*(RELIEF|SAFETY|VALVE)"),
    ("tp-relief-valve", r"(TEMP\w*\W+(AND )?PRES|PRES\w*\W+(AND )?TEMP).*(RELIEF|SAFETY|VALVE)"),
    ("tp-relief-valve", r"(RELIEF|SAFETY).*(\bT ?& ?P\b|TEMP)"),
    ("test-port", r"TEST (PORT|PLUG|POINT)|P ?[&/] ?T (PORT|PLUG)|PETE"),
    ("vacuum-breaker", r"VACUUM (BREAKER|RELIEF)"),
    ("air-separator", r"AIR (AND DIRT )?(SEPARATOR|SCOOP|ELIMINATOR|PURGER)"),
    ("air-vent", r"\bVENT\b(?! THR)|AIR (BLEED|RELEASE|COCK)|BLEED(ER)? VALVE"),
    ("relief-valve", r"RELIEF|(SAFETY|OVER.?PRESSURE) VALVE"),
    ("pressure-reducing-valve", r"PRESSURE.(REDUC|REGULAT)"),
    ("backflow-preventer", r"BACK.?FLOW|DOUBLE CHECK"),
    ("triple-duty-valve", r"TRIPLE.DUTY"),
    ("mixing-valve", r"MIXING|TEMPERING|BLENDING"),
    ("three-way-valve", r"(THREE|3).WAY|DIVERT"),
    ("strainer", r"STRAINER|(DIRT|SEDIMENT) TRAP"),
    ("drain", r"DRAIN (VALVE|COCK)|HOSE|DRAIN.?OFF|^DRAIN$|POINT DRAIN|VALVE, DRAIN|BLOW.?DOWN"),
    ("drain", r"(DRAIN|FILL)( ?/ ?| AND | & )(FILL|DRAIN)"),
    ("balancing-valve", r"BALANC|CIRCUIT SETTER|FLOW SETTER|(REGULATING|COMMISSIONING|MANUAL FLOW CONTROL) VALVE"),
    ("check-valve", r"\bCHECK\b(?! ALL)|NON.?RETURN|(ONE.WAY|REFLUX) VALVE"),
    ("solenoid-valve", r"SOLENOID"),
    ("thumb-valve", r"^(?!.*(PRESSURE|TEMPERATURE) GAUGE(?! COCK)).*GAUGE COCK|PET ?COCK|THUMB"),
    ("butterfly-valve", r"BUTTERFLY"),
    ("ball-valve", r"\bBALL\b|QUARTER.TURN"),
    ("gate-valve", r"\bGATE\b|SLUICE"),
    ("globe-valve", r"\bGLOBE\b"),
    ("btu-meter", r"(BTU|HEAT|ENERGY) METER"),
    ("flow-indicator", r"FLOW ?(RATE )?(INDICAT|METER|GAU?GE|MEASUR)|SIGHT FLOW|FLOW SIGHT|ROTAMETER|AREA METER"),
    ("thermometer", r"THERMOMETER|TEMP\w*\.? (GAU?GE|INDICATOR)|GAUGE,? TEMP"),
    ("pressure-gauge", r"PRES\w*\.? (GAU?GE|INDICATOR)|GAU?GE,? PRES|MANOMETER"),
    ("temperature-sensor", r"(TEMP\w*\.?|COLLECTOR|TANK|STORAGE) (SENSOR|ELEMENT|PROBE|TRANSMITTER)"),
    ("temperature-sensor", r"SENSOR,? TEMP|^((IMMERSION|CONTROL|SOLAR|WELL) )?SENSOR( IN WELL)?$|THERMISTOR|\bRTD\b"),
    ("dielectric-union", r"DIELECTRIC"),
    ("union", r"\bUNION\b"),
    ("flexible-connector", r"FLEX\w*\.? (PIPE )?(CONN|COUPL)"),
    ("expansion-loop", r"EXPANSION LOOP"),
    ("pump", r"(?<!HEAT )PUMPS?\b(?! (SUCTION|DISCH|CONTROL|CONN))|CIRCULATOR"),
    ("expansion-tank", r"(EXP\w*\.?|BLADDER|DIAPHRAGM|COMPRESSION) (TANK|VESSEL)|^EXPANSION$"),
    ("drainback-tank", r"DRAIN.?BACK (TANK|RESERVOIR)"),
    ("catch-tank", r"(CATCH|RECOVERY|OVERFLOW) (TANK|DRUM|VESSEL|CONTAINER)"),
    ("glycol-feeder", r"GLYCOL (FEED|MAKE|FILL)"),
    ("heat-dump", r"HEAT (DUMP|DISSIPAT|REJECT)|DRY COOLER|^RADIATOR"),
    ("backup-heater", r"(?<!PRE)(?<!PRE-)HEATER|BOILER|CALORIFIER"),
    ("storage-tank", r"(STORAGE|PRE-?HEAT|SOLAR|BUFFER|WATER) (TANK|VESSEL|CYLINDER)|(THERMAL|SOLAR) STORE"),
    ("heat-exchanger", r"EXCHANGER|\bEXCH\b|\b(HTX|PHE|HX|HEX)\b(?!-)"),
    (PIPING, r"(SOLAR|GLYCOL|COLLECTOR|LOOP|STORAGE) (SUPPLY|RETURN|LOOP|PIPING)"),
    ("bank", r"COLLECTOR|SOLAR PANEL|\bPANELS\b|\bBANK\b|\bARRAY\b|(SOLAR|THERMAL) MODULE|FLAT.PLATE"),
    ("storage-tank", r"\bTANK\b|\bSTORAGE\b|ACCUMULATOR"),
)  # fmt: skip
_SHORT = {
    short: word
    for word, forms in {
        "VALVE": "VLV VA VLVE", "CHECK": "CHK CK", "BALANCING": "BAL BLNCG", "STRAINER": "STRNR STR STRN",
        "DRAIN": "DRN DR", "RELIEF": "REL RLF", "PRESSURE": "PRESS PRES PRS", "GAUGE": "GA GAGE GGE",
        "TEMPERATURE": "TEMP TMP", "THERMOMETER": "THERM THERMO", "INDICATOR": "IND INDIC", "METER": "MTR",
        "SENSOR": "SENS SNSR", "HEATER": "HTR", "WATER": "WTR", "HEAT": "HT", "EXCHANGER": "EXCH EXCHGR XCHGR",
        "TANK": "TNK", "STORAGE": "STOR STG", "EXPANSION": "EXP EXPN", "COLLECTOR": "COLL",
        "ISOLATION": "ISOL ISO", "AUTOMATIC": "AUTO", "SEPARATOR": "SEP", "PUMP": "PMP", "BUTTERFLY": "BFLY",
    }.items()
    for short in forms.split()
}  # fmt: skip
_ENDS = (
    ("water-makeup", r"MAKE.?UP"),
    ("hot-water-return", r"RECIRC|HOT WATER RETURN|\bD?HWR\b"),
    ("cold-water-supply", r"COLD|\bD?CWS?\b|CITY WATER|\bMAINS?\b|WATER SERVICE|INCOMING"),
    ("cold-water-supply", r"(POTABLE|DOMESTIC|FRESH|TOWN) WATER (IN|SUPPLY|FEED)|FROM (THE )?(WATER )?METER"),
    (
        "hot-water-load",
        r"HOT WATER|\bD?HWS?\b|TEMPERED|TO (THE )?(BUILDING|BLDG|FIXTURES|LOADS?|TAPS|SHOWERS|OUTLETS)",
    ),
    ("fixture", r"FIXTURE"),
)
# What a name says of a part: the words, the key, its value, and the types that it is said of.
_QUALITIES = (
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
LEADS_ON = re.compile(r"(^|\s)(TO|FROM|SEE|CONT|CONTINUED|CONTINUES)\b", re.IGNORECASE)
_TAG = re.compile(
    r"(?<![\w/-])(?!DN|NPS|N\d\b(?= \d)|R(?:SI)?-\d|SCH|PN\d|W/)"
    r"([A-Z]{1,5}(?:[-/](?:[A-Z]{1,4}/?)?\d{1,4}[A-Z]?(?:-[A-Z0-9]{1,4})*|\d{1,4}[A-Z]?)"
    rf"|(?:{'|'.join(PREFIXES)})-[A-Z])(?![\w/])"
)
_SIZE = re.compile(
    r"(?<![\w/.'-])(DN ?\d+|(?:\d+[ -]+\d/\d|\d/\d|\d*[ -]?[¼½¾]|\d*\.?\d+)"
    r" ?(?:\"|''|IN\b|INCH|MM\b))(?! ?(X|THICK|INSUL))"
)


@dataclass(eq=False)
class Note:
    """Lines of text that stand together, from the top down."""

    labels: list[Label]
    box: Box

    @cached_property
    def text(self) -> str:
        return " ".join(label.text for label in self.labels)


def notes_of(labels: Sequence[Label]) -> list[Note]:
    def stacked(upper: Label, lower: Label) -> bool:
        one, other, height = upper.box, lower.box, max(upper.height, lower.height)
        offsets = (one.left - other.left, one.right - other.right, upper.centre[0] - lower.centre[0])
        return (
            0.8 * height < upper.centre[1] - lower.centre[1] < 1.95 * height
            and min(map(abs, offsets)) < 0.6 * height
            and all(abs((each.angle + 90) % 180 - 90) < 2 for each in (upper, lower))
            and not any(size_in(each.text) and len(each.text) < 12 for each in (upper, lower))
            and not (tag_in(lower.text) == lower.text and tag_in(upper.text))
        )

    boxes = [shapely.box(*label.box) for label in labels]
    pairs = [(a, b) for a, b in near_pairs(boxes, boxes, 6.0) if stacked(labels[a], labels[b])]
    notes = []
    for group in groups(len(labels), pairs):
        lines = sorted((labels[at] for at in group), key=lambda label: -label.centre[1])
        notes.append(Note(lines, Box.union(label.box for label in lines)))
    return notes


def with_tags_joined(notes: list[Note], bubbles: list[Note]) -> list[Note]:
    """Join each tag bubble to the name that is written against it."""
    names = [note for note in notes if kind_of(note.text) and not tag_in(note.text)]
    areas, others = ([shapely.box(*note.box) for note in each] for each in (bubbles, names))
    joined: dict[Note, Note] = {}
    for bubble, name in sorted(
        near_pairs(areas, others, 4.5), key=lambda at: areas[at[0]].distance(others[at[1]])
    ):
        tag, words = bubbles[bubble], names[name]
        if tag not in joined and words not in joined:
            joined[tag] = joined[words] = Note(tag.labels + words.labels, Box.union([tag.box, words.box]))
    return list(dict.fromkeys(joined.get(note, note) for note in notes + bubbles))


def capitals(text: str) -> str:
    return " ".join(text.translate(LOOKALIKES).replace("”", '"').replace("″", '"').upper().split())


@lru_cache(maxsize=4096)
def kind_of(text: str) -> str | None:
    """Find what a legend's entry or a caption names: a type of part, or something else that a sheet shows.

    >>> [kind_of(text) for text in ("Hose end drain valve", "VALVE, BALL", "PUMP W/ STRAINER", "North")]
    ['drain', 'ball-valve', 'pump', None]
    """
    words = re.sub(r"\b([A-Z]+)\b\.?", lambda word: _SHORT.get(word[1], word[0]), capitals(text))
    head = re.split(r" W/| WITH | FOR | TO | FROM | AT | ON |\(", f" {words}")[0].strip()
    if re.search(r"VALVE.*HOSE", words) and not re.search("STRAINER|RELIEF|VENT", words):
        return "drain"
    for phrase in () if re.search("IMMERSION [HE]", words) else (words, head):
        if meaning := read_part(phrase):
            return meaning.word
    if re.match(r"(TO|FROM|SEE|PROVIDE|INSTALL)\b", words) or len(words) > 120:
        return None
    found = (kind for phrase in (head, words) for kind, pattern in _PHRASES if re.search(pattern, phrase))
    return next(found, None)


def meaning_of(text: str) -> Meaning | None:
    kind = kind_of(text) or end_named(text)
    return (kind, qualities(kind, text)) if kind else None


def qualities(kind: str, text: str) -> dict[str, Any]:
    words = capitals(text)
    meaning = read_part(text)
    stated = dict(meaning.facts) if meaning and meaning.word == kind else {}
    return stated | {
        key: value for pattern, key, value, kinds in _QUALITIES if kind in kinds and re.search(pattern, words)
    }


def end_named(text: str) -> str | None:
    """Find the end of the piping that the words at an open pipe name."""
    words = capitals(text)
    if re.search(r"SOLAR (HOT WATER )?(SUPPLY|RETURN)|\bDRAIN", words):
        return None
    return next((kind for kind, pattern in _ENDS if re.search(pattern, words)), None)


def tag_in(text: str) -> str:
    """Find the tag in a caption.

    >>> [tag_in(text) for text in ("ST-1 TANK, R-30", "RV-B1-O", "DN50", "PUMP P2", "BANK 3")]
    ['ST-1', 'RV-B1-O', '', 'P2', '']
    """
    found = _TAG.search(text.translate(LOOKALIKES))
    return found[1] if found else ""


def prefix_kind(tag: str) -> str | None:
    return PREFIXES.get(re.split(r"[^A-Z]", tag)[0])


def size_in(text: str) -> str:
    """Find a pipe size, and write it as a design does.

    >>> [size_in(text) for text in ('1 1/2" HW', "DN32", "2 TANKS", '1¼"Ø')]
    ['1-1/2 in', 'DN32', '', '1-1/4 in']
    """
    words = capitals(re.sub(r"^[Ø⌀] ?(\d\d)$|^(\d\d) ?[Ø⌀]$", r"\1\2 mm", text).replace("Ø", " "))
    found = _SIZE.search(re.sub(r"\bNPS ?([\d./ -]*\d)\"?", r'\1"', words))
    if not found:
        return ""
    written = found[1].replace("''", '"').lower()
    try:
        return parse_tube_size(written).show("si" if re.search("dn|mm", written) else "ip")
    except ValueError:
        return ""
