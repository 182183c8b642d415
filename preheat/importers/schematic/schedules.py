"""Read the equipment schedules that are live text, and give their facts to the parts.

A schedule has a row for each tag, or a column for each. A figure is taken only with its unit, from the
cell or from its heading.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from pydantic import ValidationError

from preheat.drafting.reading.page import Label, Page
from preheat.importers.schematic.linework import frame_of, labels_of
from preheat.importers.schematic.parts import Part, Piping
from preheat.importers.schematic.wording import capitals, qualities, tag_in
from preheat.schema.collector import Collector
from preheat.schema.components import MODEL_OF_TYPE
from preheat.schema.fittings import Fitting
from preheat.schema.section import Section

_TAG_HEADING = re.compile(
    r"(EQUIP\w*\.? |UNIT |PLAN )?(TAG|MARK|ITEM|SYMBOL|UNIT|ID|NO\.?|DESIGNATION|BANK)S?( NO\.?)?"
)
_UNIT = re.compile(
    r"(?<![A-Z])(GPM|L/S|L/MIN|GAL|LITERS|LITRES|L|PSI|KPA|BAR|SQ\.? ?FT|FT[2²]|SF|M[2²]|FT|FEET|IN|MM|M"
    r"|HP|KW|W|MBH|BTUH|LB|KG|°? ?F|° ?C)(?:LONS|S|G)?(?![A-Z/])"
)
_SPELLINGS = {"SF": "ft2", "SQFT": "ft2", "FEET": "ft", "LITERS": "L", "LITRES": "L", "BTUH": "Btu/h"}
_SPELLINGS |= {each.upper(): each for each in ("L", "L/s", "L/min", "kPa", "kW", "W", "MBH", "F", "C")}
# For each type, the first pattern that a heading holds gives the key. Those with no key are passed over.
_COMMON = (("model", "MODEL"), ("material", "^MATERIALS?$"))
_TANK = (("diameter", r"^DIA"), ("height", "^HEIGHT"))
_RELIEF = (("set_temperature", "TEMP"), ("set_pressure", "SET|RELIEF PRES"))
_HEADINGS = {
    "pump": (
        ("", "MIN|MAX|NEED|NPSH|SHUT|BHP|BRAKE"),
        ("flow", "FLOW|GPM|CAPACITY"),
        ("head", "HEAD|TDH"),
        ("power", r"\bHP\b|POWER|MOTOR"),
    ),
    "storage-tank": (
        ("volume", "VOLUME|CAPACITY|STORAGE|GAL"),
        ("insulation", "INSUL"),
        ("lining", "LINING"),
        ("empty_weight", "(EMPTY|DRY|SHIP).*W"),
        *_TANK,
    ),
    "expansion-tank": (
        ("acceptance_volume", "ACCEPT"),
        ("volume", "VOLUME|CAPACITY|GAL"),
        ("precharge", "CHARGE"),
        ("fill_pressure", "FILL"),
        ("bladder", "BLADDER"),
        *_TANK,
    ),
    "heat-exchanger": (("effectiveness", "EFFECTIVENESS"), ("capacity", "CAPACITY|DUTY|MBH|LOAD")),
    "backup-heater": (
        ("volume", r"VOLUME|STORAGE|GAL\b"),
        ("capacity", "OUTPUT"),
        ("set_temperature", "SET"),
    ),
    "mixing-valve": (("set_temperature", "SET|OUTLET TEMP"),),
    "bank": (("collectors", r"^(NO\.? OF |NUMBER OF )?(COLLECTORS|PANELS)( PER BANK)?$"),),
    "relief-valve": _RELIEF[1:],
    "tp-relief-valve": _RELIEF,
    "collector": (
        ("", "TOTAL|ARRAY|BANK"),
        ("aperture_area", "APERTURE|NET AREA"),
        ("gross_area", "GROSS AREA"),
        ("width", "^WIDTH"),
        ("length", "^LENGTH"),
        ("volume", "FLUID (VOLUME|CAPACITY)"),
        ("filled_weight", "(FILLED|WET) WEIGHT"),
        ("pressure_drop", "PRESSURE DROP"),
        ("flow", "FLOW"),
        ("max_pressure", "(RATED|MAX.*) PRESSURE"),
        ("max_temperature", "(RATED|MAX.*) TEMP"),
        ("type", "^TYPE$"),
    ),
}
_WORDS = ("model", "material", "lining", "bladder", "type", "insulation", "collectors", "effectiveness")
_WIDEST_GAP = 110.0  # between the cells of a row
_Cells = list[tuple[str, str]]  # each heading and its value


def read_schedules(pages: Sequence[Page], piping: Piping, parts: Sequence[Part]) -> dict[str, Any]:
    """Fill in the parts' facts, and return the design's other sections."""
    tagged = {part.tag: part for part in parts if part.tag and part.is_on_sheet}
    collectors = []
    for page in pages:
        if not any("SCHEDULE" in label.text.upper() for label in page.labels):
            continue
        labels = [each for each in labels_of(page, frame_of(page)) if abs((each.angle + 90) % 180 - 90) < 2]
        for tags, title, cells in _entries(labels):
            if "COLLECTOR" in title and "PUMP" not in title:
                collectors.append(_facts("collector", Collector, cells))
            for part in (tagged[tag] for tag in tags if tag in tagged):
                _fill(piping, part, cells)
    collectors = list(filter(None, collectors))
    agreed = {
        key: value
        for facts in collectors
        for key, value in facts.items()
        if all(each.get(key, value) == value for each in collectors)
    }
    return {"collector": agreed} if agreed else {}


def _fill(piping: Piping, part: Part, cells: _Cells) -> None:
    described = " ".join(value for heading, value in cells if re.search("TYPE|DESCRIPTION|STYLE", heading))
    model = MODEL_OF_TYPE.get(part.kind, Fitting)
    for key, value in (qualities(part.kind, described) | _facts(part.kind, model, cells)).items():
        shown = part.facts.setdefault(key, value)
        read = [_read(model, part.kind, key, each) for each in (shown, value)]
        if read[0] is not None and read[0] != read[1]:
            del part.facts[key]
            piping.doubt(
                f"{part.tag} is marked {shown}, but its schedule gives {value}. It is left out.", part
            )


def _read(model: type[Section], kind: str, key: str, value: str) -> object:
    try:
        return getattr(
            model.model_validate({key: value} | ({} if model is Collector else {"type": kind})), key
        )
    except ValidationError:
        return None


def _facts(kind: str, model: type[Section], cells: _Cells) -> dict[str, str]:
    found: dict[str, set[str]] = {}
    for heading, cell in cells:
        key = next(
            (key for key, words in (*_HEADINGS.get(kind, ()), *_COMMON) if re.search(words, heading)), ""
        )
        value = cell if key in _WORDS else _with_unit(cell, heading)
        is_given = re.search(r"\w", value) and not re.match("(?i)not stated|N/?A$|TBD|SEE ", value)
        if key and is_given and _read(model, kind, key, value) is not None:
            found.setdefault(key, set()).add(value)
    return {key: values.pop() for key, values in found.items() if len(values) == 1}


def _with_unit(cell: str, heading: str) -> str:
    if not re.fullmatch(r"[\d ,./-]+", cell):
        return cell
    units = _UNIT.findall(re.sub(r"\bOF (WATER|H2O)|W\.?[CG]\b", "", heading))
    unit = re.sub(r"[ .°]", "", units[-1]) if units else ""
    return f"{cell} {_SPELLINGS.get(unit, unit.lower())}" if unit else ""


def _entries(labels: list[Label]) -> Iterator[tuple[list[str], str, _Cells]]:
    """List each entry of each schedule: its tags, the schedule's title, and its cells."""
    titles = [each for each in labels if "SCHEDULE" in each.text.upper() and len(each.text) < 60]
    for corner in labels:
        words = capitals(corner.text)
        if not (_TAG_HEADING.fullmatch(words) or words.startswith("EACH ")):
            continue
        above = [
            each
            for each in titles
            if 0 < each.centre[1] - corner.centre[1] < 35 and each.box.right > corner.box.left
        ]
        if not above:
            continue
        title = min(above, key=lambda each: each.box.left)
        heads = _row(labels, corner, 1.0)
        column = _column(labels, corner, titles)
        name = capitals(title.text)
        if words.startswith("EACH ") or (heads and _tags(heads[0].text)):
            for head in [each for each in heads if _tags(each.text)] or heads[:1]:
                cells = [
                    (capitals(each.text), cell.text)
                    for each in column
                    for cell in _row(labels, each, 1.0)
                    if _under(cell, [corner, *heads]) is head
                ]
                yield _tags(head.text), name, cells
            continue
        rows = [each for each in column if _tags(each.text)]
        if rows:
            band = [each for each in labels if rows[0].box.top + 0.5 < each.centre[1] < title.box.bottom]
            right = max((each.box.right for each in _row(band, corner, 8.0)), default=0) + 25
            for first in rows:
                row = [each for each in _row(labels, first, 1.5) if each.box.left < right]
                yield (
                    _tags(first.text),
                    name,
                    [(_heading(cell, [first, *row], band), cell.text) for cell in row],
                )


def _tags(text: str) -> list[str]:
    """List the tags in a cell, such as "P-1, P-2" or "B-1 THRU B-4"."""
    if span := re.fullmatch(r"([A-Z]+-?)(\d{1,3}) (?:TO|THRU|THROUGH) \1(\d{1,3})", capitals(text)):
        return [f"{span[1]}{number}" for number in range(int(span[2]), int(span[3]) + 1)]
    tags = [tag_in(each) for each in re.split(r", ?| & | AND ", capitals(text))]
    return tags if all(tags) and len(text) < 12 * len(tags) + 4 else []


def _row(labels: list[Label], first: Label, slack: float) -> list[Label]:
    """List the cells to the right of one, as far as the end of its table."""
    level = [
        each
        for each in labels
        if abs(each.centre[1] - first.centre[1]) < slack and each.box.left > first.box.right
    ]
    row, edge = [], first.box.right
    for label in sorted(level, key=lambda each: each.box.left):
        if label.box.left - edge > _WIDEST_GAP or capitals(label.text) == capitals(first.text):
            break
        row.append(label)
        edge = max(edge, label.box.right)
    return row


def _column(labels: list[Label], head: Label, titles: list[Label]) -> list[Label]:
    below = [
        each
        for each in labels
        if each.centre[1] < head.box.bottom
        and min(abs(each.box.left - head.box.left), abs(each.centre[0] - head.centre[0])) < 4
    ]
    column, level = [], head.centre[1]
    for label in sorted(below, key=lambda each: -each.centre[1]):
        if level - label.centre[1] > 22 or label in titles or _TAG_HEADING.fullmatch(capitals(label.text)):
            break
        column.append(label)
        level = label.centre[1]
    return column


def _under(label: Label, others: list[Label]) -> Label:
    """Find which of the others is in the same column: set left, centred or set right."""

    def offset(other: Label) -> float:
        one, two = label.box, other.box
        return min(
            abs(one.left - two.left), abs(one.right - two.right), abs(label.centre[0] - other.centre[0])
        )

    return min(others, key=offset)


def _heading(cell: Label, row: list[Label], band: list[Label]) -> str:
    """Join the lines of the heading over a cell."""
    over = [
        each for each in band if each.box.left - 6 < cell.box.right and cell.box.left < each.box.right + 6
    ]
    lines = sorted((each for each in over if _under(each, row) is cell), key=lambda each: -each.centre[1])
    return capitals(" ".join(each.text for each in lines))
