"""Read one page's piping: its symbols first, then outlines and marks, and last the lines between them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from statistics import median

import shapely

from preheat.drafting.reading.page import Label, Page
from preheat.importers.schematic import captions
from preheat.importers.schematic.common_shapes import common_symbols
from preheat.importers.schematic.legend import Legend, pump_direction
from preheat.importers.schematic.linework import (
    SYMBOL,
    TOUCH,
    Piece,
    direction,
    extent,
    groups,
    hull,
    near_pairs,
)
from preheat.importers.schematic.marks import (
    find_handles,
    find_leaders,
    instrument_in,
    read_bubbles,
    read_marks,
)
from preheat.importers.schematic.outlines import find_outlines, with_banks_joined
from preheat.importers.schematic.parts import (
    CONTINUATION,
    CONTROLLER,
    PIPING,
    REDUCER,
    UNKNOWN,
    WIRING,
    Part,
    Piping,
)
from preheat.importers.schematic.pipe_marks import read_pipe_marks
from preheat.importers.schematic.symbols import Finder, Symbol
from preheat.importers.schematic.tracing import JOINT, trace
from preheat.importers.schematic.wording import kind_of, notes_of, qualities, with_tags_joined
from preheat.schema.part_names import part_type
from preheat.schema.part_types import PART_TYPES

_NOT_PIPE = re.compile(
    r"WIRE|WIRING|SIGNAL|CONT(ROL|-|$)|CTRL|ELEC|LEADER|ANNO|TTLB|BORDER|TITLE|^A-|^S-|GRID", re.I
)
_OUTLINED = ("bank", "storage-tank", "heat-exchanger", "backup-heater", "drainback-tank", CONTROLLER)
_BLOCK_WORDS = {
    "VLV": "VALVE",
    "TP": "T&P",
    "MAV": "MANUAL AIR VENT",
    "AAV": "AUTOMATIC AIR VENT",
    "CHK": "CHECK",
}


def recognise(
    page: Page,
    pieces: list[Piece],
    labels: list[Label],
    legend: Legend,
    symbols: Sequence[Symbol],
    given: Sequence[Part],
    drawn: Sequence[Piece],
) -> Piping:
    """Read the piping. `given` parts and `drawn` pipes are a user's, and stand whatever the sheet shows."""
    pieces = [each for each in pieces if each not in legend.pieces]
    labels = [each for each in labels if each not in legend.labels]
    parts = [*given]
    parts += _typed_blocks(page, _without(pieces, parts))
    pieces = _without(pieces, parts)
    if pieces:
        known = {symbol.kind for symbol in symbols}
        common = [] if len(known) > 3 else [each for each in common_symbols() if each.kind not in known]
        found = _without_lookalikes(Finder(pieces, labels).find([*symbols, *common]))
        parts += [part for part, _ in found]
        letters = {each for _, own in found for each in own if not re.search(r"\d", each.text)}
        labels = [each for each in labels if each not in letters]
    parts += _named_blocks(page, _without(pieces, parts), parts)
    for part in parts:
        part.is_body = part.is_body or part.kind in _OUTLINED
    pieces = _without(pieces, parts)

    bubbles, labels = read_bubbles(pieces, labels)
    notes = notes_of(labels)
    for note, own in bubbles:
        if kind := instrument_in(note.text):
            parts.append(Part(kind, hull(own), own, tag=note.text))
    notes = with_tags_joined(notes, [note for note, _ in bubbles if not instrument_in(note.text)])
    lettered = {piece for _, own in bubbles for piece in own}
    pieces = [each for each in pieces if each not in lettered]

    bodies, frames = find_outlines([each for each in pieces if not each.stroke.annotation], parts, notes)
    parts = _with_bodies(parts, bodies)
    pieces = [each for each in _without(pieces, parts) if each not in frames]
    _fill_bodies(parts, pieces)
    pieces = _without(pieces, parts)
    aims, leaders = find_leaders(pieces, notes, parts)
    handles = find_handles([each for each in pieces if each not in leaders], parts)
    parts, pieces = _with_unknowns(parts, handles), _without(pieces, handles)
    marks = read_marks(
        [each for each in pieces if each not in leaders and not each.stroke.annotation], labels
    )
    lines = _pipe_lines(marks.lines, [*parts, *marks.symbols], legend, marks.arrows)
    slashed = near_pairs(
        [each.shape.centroid for each in marks.slashes], [each.shape.buffer(-0.3) for each in parts], 0
    )
    parts = _with_unknowns(parts, [*marks.symbols, *(marks.slashes[at] for at in dict(slashed))])
    lone = set(marks.slashes)
    parts = [part for part in parts if part not in lone]
    for part in parts:
        if part.kind in (*UNKNOWN, "pump") and (way := pump_direction(part.pieces)):
            part.flow = way
            part.kind = "pump" if len(part.pieces) < 9 and not part.facts else part.kind

    piping = trace([*lines, *drawn], parts, marks, labels)
    piping.straighten()
    marks.arrows += [(each.middle, direction(*each.ends)) for each in drawn if each.length > 2 * SYMBOL]
    captions.read_captions(piping, notes, aims)
    read_pipe_marks(piping, notes, aims, marks.arrows)
    return piping


def _without(pieces: Sequence[Piece], parts: Sequence[Part]) -> list[Piece]:
    taken = {piece for part in parts for piece in part.pieces}
    return [piece for piece in pieces if piece not in taken]


def _without_lookalikes(found: list[tuple[Part, list[Label]]]) -> list[tuple[Part, list[Label]]]:
    """Leave out arrows that look like small check valves, and triangles that are part of a larger valve."""
    valves = [
        extent(part.box) for part, _ in found if part.kind in PART_TYPES and PART_TYPES[part.kind].isolates
    ]
    least = 0.65 * median(valves) if valves else 0

    def is_arrow(part: Part) -> bool:
        return extent(part.box) < least and len(shapely.get_coordinates(part.shape.simplify(0.1))) == 4

    plain = [part for part, _ in found if not part.is_component and len(part.pieces) < 4]
    shapes = [part.shape for part in plain]
    halves = {plain[one] for one, other in near_pairs(shapes, shapes, 0.05) if one != other}
    return [(part, letters) for part, letters in found if letters or not (is_arrow(part) or part in halves)]


def _typed_blocks(page: Page, pieces: Sequence[Piece]) -> list[Part]:
    """Read the blocks whose attributes state their type, as Preheat's do."""
    kinds = {
        at: kind
        for at, each in enumerate(page.inserts)
        if (kind := part_type(each.attributes.get("TYPE", "")))
        and not each.attributes["TYPE"].lower().startswith("collector")
    }
    held: dict[int, list[Piece]] = defaultdict(list)
    for piece in pieces:
        for at in [each for each in piece.stroke.inserts if each in kinds][:1]:
            held[at].append(piece)
    parts = []
    for at, own in held.items():
        fields = page.inserts[at].attributes
        facts = {key.lower(): fields[key] for key in ("NAME", "NORMALLY", "EXISTING") if fields.get(key)}
        parts.append(Part(kinds[at], hull(own), own, fields.get("TAG", ""), facts, is_stated=True))
    return parts


def _named_blocks(page: Page, pieces: Sequence[Piece], found: Sequence[Part]) -> list[Part]:
    """Read the small blocks that no legend explains by their names, and take tags from attributes."""
    for part in found:
        for at in part.pieces[0].stroke.inserts[-1:] if part.pieces else ():
            part.tag = part.tag or page.inserts[at].attributes.get("TAG", "")
    explained = {piece.stroke.inserts[-1:] for part in found for piece in part.pieces}
    held: dict[int, list[Piece]] = defaultdict(list)
    for piece in pieces:
        if piece.stroke.inserts and piece.stroke.inserts[-1:] not in explained:
            held[piece.stroke.inserts[-1]].append(piece)
    parts = []
    for at, own in held.items():
        insert, outline = page.inserts[at], hull(own)
        name = " ".join(_BLOCK_WORDS.get(word, word) for word in re.findall("[A-Z&]+", insert.name.upper()))
        kind = CONTINUATION if name.startswith("CONTINUATION") else kind_of(name)
        part = Part(kind or "", outline, own, insert.attributes.get("TAG", ""), qualities(kind or "", name))
        if (kind in PART_TYPES or kind in (REDUCER, CONTINUATION)) and extent(part.box) < (
            80 if kind in _OUTLINED else 25
        ):
            parts.append(part)
    return parts


def _with_bodies(parts: list[Part], outlines: list[Part]) -> list[Part]:
    """Add the outlines, and drop the symbols that were matched inside them."""
    bodies = [part for part in parts if part.is_body] + outlines
    shapes = [body.shape for body in bodies]
    merged = []
    # An outline that overlaps a body is more of it: its head, its jacket, or the manifold of a collector.
    pairs = [
        (a, b) for a, b in near_pairs(shapes, shapes, 0.1) if not bodies[a].kind == bodies[b].kind == "bank"
    ]
    for group in groups(
        len(bodies), [(a, b) for a, b in pairs if "equipment" in (bodies[a].kind, bodies[b].kind)]
    ):
        body, *rest = (bodies[at] for at in group)
        if rest:
            body.shape = shapely.union_all([shapes[at] for at in group]).convex_hull
            body.pieces = [piece for at in group for piece in bodies[at].pieces]
        merged.append(body)
    stated = [body for body in merged if body.is_stated]
    merged = with_banks_joined([body for body in merged if not body.is_stated])
    for body in stated:
        for each in [
            each for each in merged if body.shape.contains(each.shape.centroid) and each.kind == body.kind
        ]:
            body.facts, body.pieces = each.facts | body.facts, body.pieces + each.pieces
            merged.remove(each)
    merged += stated
    for tank in [body for body in merged if body.kind in ("storage-tank", "equipment")]:
        for coil in [
            each
            for each in merged
            if each.kind == "heat-exchanger" and tank.shape.contains(each.shape.centroid)
        ]:
            tank.pieces += coil.pieces
            merged.remove(coil)
    symbols = [part for part in parts if not part.is_body]
    tree = shapely.STRtree([part.shape for part in symbols])
    for body in merged:
        for part in (symbols[at] for at in tree.query(body.shape.buffer(-0.3), "contains")):
            if part.place != "beside" and not part.is_stated:
                body.pieces += part.pieces
                part.kind = ""
    return merged + [part for part in symbols if part.kind]


def _fill_bodies(parts: list[Part], pieces: list[Piece]) -> None:
    """Give each outline what is drawn inside it."""
    tree = shapely.STRtree([piece.shape for piece in pieces])
    for body in (part for part in parts if part.is_body):
        body.pieces += [pieces[at] for at in tree.query(body.shape.buffer(0.2), "contains")]
        body.inside = body.pieces + [pieces[at] for at in tree.query(body.shape, "intersects")]


def _with_unknowns(parts: list[Part], unknowns: list[Part]) -> list[Part]:
    """Add the unexplained marks. A known symbol with more drawn on it is another, unknown one."""
    for at, mark in near_pairs([part.shape for part in parts], [each.shape for each in unknowns], 0.15):
        part, extra = parts[at], unknowns[mark]
        if part.is_body or part.is_stated or extra.kind != "other":
            continue
        if (
            part.kind in PART_TYPES
            and part.shape.buffer(0.3).intersection(extra.shape.buffer(0.3)).area > 0.5
        ):
            name = PART_TYPES[part.kind].name
            if part.kind != "other" and not part.is_component:
                part.kind, part.facts = "other", {"name": f"like a {name}, with more drawn on it"}
            part.pieces, part.shape = part.pieces + extra.pieces, hull(part.pieces + extra.pieces)
            extra.kind = ""
    return parts + [each for each in unknowns if each.kind]


def _pipe_lines(
    lines: list[Piece],
    parts: Sequence[Part],
    legend: Legend,
    arrows: Sequence[tuple[tuple[float, float], object]],
) -> list[Piece]:
    """Leave out wiring and annotation. A dashed line is pipe only if a valve or the legend says so."""

    def pen(piece: Piece) -> tuple[object, ...]:
        return piece.stroke.layer, piece.stroke.dashes, piece.stroke.weight, piece.stroke.colour

    shapes = [piece.shape for piece in lines]
    valves = [each for each in parts if each.place == "in-line" and not each.is_body and each.kind != JOINT]
    met: dict[tuple[int, tuple[object, ...]], int] = defaultdict(int)
    for valve, line in near_pairs([each.shape for each in valves], shapes, TOUCH):
        through = valves[valve].shape.buffer(TOUCH).disjoint(shapes[line].boundary)
        if valves[valve].kind != "other" or not lines[line].stroke.dashes:
            met[valve, pen(lines[line])] += 1 + through
    on_solid = {valve for (valve, each), count in met.items() if count > 1 and not each[1]}
    piped = {
        each for (valve, each), count in met.items() if count > 1 and not (each[1] and valve in on_solid)
    }
    arrowed = {
        pen(lines[line]) for _, line in near_pairs([shapely.Point(at) for at, _ in arrows], shapes, 0.4)
    }
    said = {pen(piece)[1:]: kind for piece, kind in legend.lines if piece.stroke.dashes or kind == WIRING}
    solid = {each[1:] for each in piped}

    def is_pipe(piece: Piece) -> bool:
        own = pen(piece)
        if own in piped:
            return True
        if _NOT_PIPE.search(piece.stroke.layer) or (said.get(own[1:]) == WIRING and own[1:] not in solid):
            return False
        return (
            not piece.stroke.dashes
            or said.get(own[1:]) == PIPING
            or (own in arrowed and bool(legend.symbols))
        )

    return list(filter(is_pipe, lines))
