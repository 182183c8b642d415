"""Choose the page, read it, and make sure that the design which comes of it can be checked."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import PureWindowsPath
from typing import Any

import shapely

from preheat.drafting.reading.page import Label, Page, Stroke
from preheat.geometry.plane import Box, Point
from preheat.importers.schematic import linework, overlay
from preheat.importers.schematic.design import Writer, give_tags, parts_of
from preheat.importers.schematic.flow import Run, runs_of, settle_directions
from preheat.importers.schematic.legend import Legend, read_legend, valve_length
from preheat.importers.schematic.linework import Frame, Piece
from preheat.importers.schematic.pages import Drawing, sheet_number
from preheat.importers.schematic.parts import CONVENTION, PIPE_MARK, PIPING, UNKNOWN, WIRING, Part, Piping
from preheat.importers.schematic.ports import forget_ports, name_ports
from preheat.importers.schematic.recognition import recognise
from preheat.importers.schematic.result import Corrections, Doubt, ReadPart, ReadPipe, Schematic
from preheat.importers.schematic.saved_symbols import read_symbols, write_symbols
from preheat.importers.schematic.schedules import read_schedules
from preheat.importers.schematic.symbols import Symbol, letters_of
from preheat.importers.schematic.tidying import tidy
from preheat.importers.schematic.wording import meaning_of, tag_in
from preheat.network.piping import build_network
from preheat.schema.files.errors import InputError, quoted
from preheat.schema.files.reader import parse_design
from preheat.schema.files.writer import as_comment, as_yaml
from preheat.schema.part_types import PART_TYPES

MOST_PIECES = 150_000  # lines and curves on the page that is read
_HEADING = (
    "Read from a drawing. Compare it with the overlay before you rely on it.\n"
    "A run marked `assumed`, and a part of type `other` or `equipment`, is one that the reading is unsure of."
)


def read_schematic(
    data: bytes,
    file: str,
    *,
    page: int | None = None,
    symbols: str | None = None,
    corrections: Corrections | None = None,
) -> Schematic:
    """Read the piping schematic in a DXF or a vector PDF. Nothing on the disk is touched.

    `file` names it in errors. `page` counts from 1, and in a DXF the model space is page 1; without it, the
    likeliest page is read. `symbols` is the text of a file of saved symbols. Raises InputError.
    """
    drawing = Drawing(data, file)
    saved = read_symbols(symbols) if symbols is not None else []
    corrections = corrections or Corrections()
    pages = []
    for number in [page] if page is not None else drawing.likely_pages():
        pages.append(drawing.page(number))
        sheet = _Sheet.of(pages[-1], file)
        known = [*saved, *sheet.legend.symbols, *_legends_elsewhere(drawing, sheet)]
        known += _named(sheet, known, corrections, drawing)
        piping = sheet.piping(known, corrections)
        if piping.pipes:
            return _result(drawing, sheet, piping, known)
    if any(each.scan or (each.images and not each.strokes) for each in pages):
        message = "is a scan, with no lines to read. Ask the designer for the DXF, or a PDF plotted from CAD."
    else:
        where = f" on page {page}" if page else ""
        message = f"shows no piping that can be read{where}. Give the file and page of the schematic."
    raise InputError.at(file, None, message)


def sheet_picture(data: bytes, file: str, page: int = 1) -> str:
    """Draw a page as SVG, even a scan, for a user to trace over. A point (x, y) of the page is (x, -y)."""
    source = Drawing(data, file).page(page)
    return overlay.picture(source, linework.LETTERING / linework.frame_of(source).scale)


@dataclass
class _Sheet:
    page: Page
    frame: Frame
    pieces: list[Piece]
    labels: list[Label]
    legend: Legend

    @classmethod
    def of(cls, page: Page, file: str) -> "_Sheet":
        if sum(min(len(each.points) - 1, 8) for each in page.strokes) > MOST_PIECES:
            message = f"passes the limit of {MOST_PIECES:,} lines on a page. Give the schematic alone."
            raise InputError.at(file, None, message)
        sheet = cls._at(page, linework.frame_of(page))
        # Lettering is only a first guide to the scale: offices letter the same symbols from 1.5 to 4 mm high.
        valve = valve_length(sheet.legend, sheet.pieces, sheet.labels)
        wanted = min(max(valve, linework.VALVE[0]), linework.VALVE[1])
        if valve and abs(wanted / valve - 1) > 0.05:
            again = cls._at(page, replace(sheet.frame, scale=sheet.frame.scale * wanted / valve))
            return again if len(again.legend.symbols) >= len(sheet.legend.symbols) else sheet
        return sheet

    @classmethod
    def _at(cls, page: Page, frame: Frame) -> "_Sheet":
        pieces, labels = linework.pieces_of(linework.strokes_of(page, frame)), linework.labels_of(page, frame)
        return cls(page, frame, pieces, labels, read_legend(pieces, labels))

    def area(self, box: Box) -> Any:
        return shapely.Polygon(map(self.frame.point, box.corners))

    def inside(self, box: Box) -> list[Piece]:
        area = self.area(box).buffer(0.3)
        return [piece for piece in self.pieces if area.contains(piece.shape)]

    def piping(self, symbols: list[Symbol], corrections: Corrections) -> Piping:
        given = []
        for box, words in corrections.parts:
            kind, facts = _meaning(words.replace(tag_in(words), "", 1))
            given.append(
                Part(kind, self.area(box), self.inside(box), tag_in(words), facts, words, is_stated=True)
            )
        drawn = linework.pieces_of(
            Stroke(tuple(map(self.frame.point, line))) for line in corrections.pipes if len(line) > 1
        )
        erased = shapely.MultiPoint([self.frame.point(each) for each in corrections.erased])
        pieces = [
            each for each in self.pieces if erased.is_empty or erased.distance(each.shape) > linework.TOUCH
        ]
        piping = recognise(self.page, pieces, self.labels, self.legend, symbols, given, drawn)
        tidy(piping)
        return piping


def _legends_elsewhere(drawing: Drawing, sheet: _Sheet) -> list[Symbol]:
    """Learn from the set's legend sheet, if this sheet has no legend of its own."""
    if len(sheet.legend.symbols) > 3:
        return []
    pages = (drawing.page(number) for number in drawing.legend_pages() if number != sheet.page.number)
    return [symbol for page in pages for symbol in _Sheet.of(page, drawing.file).legend.symbols]


def _meaning(words: str) -> tuple[str, dict[str, Any]]:
    if words.strip().lower() in ("nothing", "ignore"):
        return PIPE_MARK, {}
    kind, facts = meaning_of(words) or ("other", {"name": words.strip()})
    return (PIPE_MARK, {}) if kind in (CONVENTION, WIRING, PIPING) else (kind, facts)


def _named(
    sheet: _Sheet, known: list[Symbol], corrections: Corrections, drawing: Drawing
) -> Iterator[Symbol]:
    """Make a symbol of each part that a user has named."""
    if not corrections.names:
        return
    piping = sheet.piping(list(known), Corrections())
    parts = _settled(piping)[1]
    for which, words in corrections.names.items():
        if isinstance(which, str):
            found = [part for part in parts if part.id == which and part.pieces]
            if not found:
                raise InputError.at(drawing.file, None, f"has no symbol that was read as {quoted(which)}.")
        else:
            area = sheet.area(Box(*which)).buffer(0.3)
            found = [part for part in parts if part.pieces and area.contains(part.shape)]
        pieces = [piece for part in found for piece in part.pieces] or sheet.inside(Box(*which))
        if pieces:
            outline, (kind, facts) = linework.hull(pieces), _meaning(words)
            inside = [each for each in sheet.labels if outline.contains(shapely.Point(each.centre))]
            letters = [(text, each.centre) for each in inside if 0 < len(text := letters_of(each.text)) < 5]
            yield Symbol(kind, words, pieces, letters, facts, rank=3)


def _settled(piping: Piping) -> tuple[list[Run], list[Part]]:
    runs = runs_of(piping)
    settle_directions(piping, runs)
    name_ports(piping, runs)
    parts = parts_of(piping, runs)
    give_tags(piping, parts)
    return runs, parts


def _result(drawing: Drawing, sheet: _Sheet, piping: Piping, symbols: list[Symbol]) -> Schematic:
    runs, parts = _settled(piping)
    name = PureWindowsPath(drawing.file).name
    number = sheet_number(drawing.title_pages(sheet.page)) or f"{name}, page {sheet.page.number}"
    project = {"drawing": name, "drawing_page": str(sheet.page.number)}
    head = {"format": "1", "project": project} | read_schedules(drawing.text_pages(), piping, parts)
    writer = Writer(piping, sheet.frame, number)
    notes = []
    for simplify in (_as_read, _without_exchangers, _as_unknown_equipment, _as_a_list):
        notes += simplify(parts, runs)
        if runs:  # a simpler reading may have added tees
            parts = parts_of(piping, runs)
            give_tags(piping, parts)
        system = None if notes else _system(parts, runs)
        data = head | ({"system": system} if system else {}) | writer.piping_data(parts, runs)
        text = as_comment(_HEADING) + as_yaml(data)
        try:
            design = parse_design(text, drawing.file)
            build_network(design)
            break
        except InputError as error:
            refusal = error.problems[0].message
    else:
        raise InputError.at(drawing.file, None, f"shows piping that cannot be read as one system. {refusal}")

    for part in parts:
        if part.kind in UNKNOWN and part.pieces and not any(part is each for *_, each in piping.doubts):
            name = f" ({part.facts['name']})" if "name" in part.facts else ""
            piping.doubt(f"{part.tag} is a symbol that was not understood{name}.", part)
    for kind, part in {
        each.kind: each for each in parts if each.is_by_custom and each.kind not in UNKNOWN
    }.items():
        piping.doubt(
            f"No legend shows this symbol. Each one like it is taken for a {PART_TYPES[kind].name}.", part
        )
    back = sheet.frame.box_back
    found = [(message, None, "") for message in notes] + [
        (message[0].upper() + message[1:], back(box), part.id if part else "")
        for message, box, part in piping.doubts
        if part is None or not part.shape.is_empty
    ]
    doubts = tuple(Doubt(f"doubt {at}", *each) for at, each in enumerate(dict.fromkeys(found), 1))
    placed = tuple(
        ReadPart(each.id, each.kind, each.tag, back(each.box)) for each in parts if not each.shape.is_empty
    )
    pipes = tuple(_pipes(runs, sheet.frame))
    picture = overlay.overlay(sheet.page, linework.LETTERING / sheet.frame.scale, placed, pipes, doubts)
    return Schematic(
        text, data, design, sheet.page.number, number, placed, pipes, doubts, picture, write_symbols(symbols)
    )


def _system(parts: list[Part], runs: list[Run]) -> str | None:
    """Name the type of system, where its parts can belong to no other."""
    kinds = {part.kind for part in parts}
    if "drainback-tank" in kinds:
        return "drainback"
    if {"fan", "rock-bed"} <= kinds:
        return "air"
    has_loop = kinds & {"pump", "storage-tank", "heat-exchanger", *UNKNOWN}
    if {"bank", "cold-water-supply"} <= kinds and not has_loop and not any(run.unsure for run in runs):
        return "integral-storage"
    return None


def _pipes(runs: list[Run], frame: Frame) -> Iterator[ReadPipe]:
    for number, run in enumerate(runs, 1):
        if not any(part.shape.is_empty for part in run.parts):
            start = run.parts[0]
            points: list[Point] = []
            for step, (pipe, end) in enumerate(zip(run.pipes, run.parts[1:], strict=True), 1):
                points += map(frame.back, pipe.points)
                if end.id:  # a reducer has none
                    yield ReadPipe(
                        f"pipe {number}.{step}", start.id, end.id, tuple(points), pipe.size, run.unsure
                    )
                    start, points = end, []


def _as_read(parts: list[Part], runs: list[Run]) -> list[str]:
    return []


def _without_exchangers(parts: list[Part], runs: list[Run]) -> list[str]:
    """Keep the banks, but claim nothing of how the fluid passes an exchanger."""
    for run in runs:
        run.unsure = True
    for part in parts:
        if part.kind == "heat-exchanger":
            forget_ports(part, runs)
    return ["The piping does not make one system as it was read, so every run is assumed."]


def _as_unknown_equipment(parts: list[Part], runs: list[Run]) -> list[str]:
    """Keep every part and pipe, but claim nothing of the banks either."""
    for part in parts:
        if part.kind == "bank":
            forget_ports(part, runs)
    return []


def _as_a_list(parts: list[Part], runs: list[Run]) -> list[str]:
    """Keep only the equipment, unpiped."""
    runs.clear()
    for part in list(parts):
        if part.kind == "tee" or part.place == "end":
            parts.remove(part)
        elif part.is_component and part.kind != "equipment":
            part.kind, part.facts = "equipment", {"name": PART_TYPES[part.kind].name}
    return ["The runs could not be followed, so only the equipment is listed."]
