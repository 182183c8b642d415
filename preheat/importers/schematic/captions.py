"""Give each part the tag, name and figures that are written beside it."""

import re
from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import Any

import shapely

from preheat.geometry.plane import Point
from preheat.importers.schematic.linework import near_pairs
from preheat.importers.schematic.outlines import count_panes
from preheat.importers.schematic.parts import CONTINUATION, CONTROLLER, UNKNOWN, Part, Piping
from preheat.importers.schematic.tracing import JOINT
from preheat.importers.schematic.wording import (
    LEADS_ON,
    Note,
    capitals,
    end_named,
    kind_of,
    prefix_kind,
    qualities,
    size_in,
    tag_in,
)
from preheat.schema.part_types import PART_TYPES

_REACH = 22.0  # from a part to its caption
_NUMBER = r"(?<![\d.,/])(\d[\d,]*\.?\d*) ?"
_RELIEFS = ("relief-valve", "tp-relief-valve")
_VESSELS = (
    "storage-tank",
    "expansion-tank",
    "backup-heater",
    "catch-tank",
    "glycol-feeder",
    "drainback-tank",
)
# The figures that a caption may give: the key, how it is written, and the types that it is said of.
_FIGURES = (
    ("acceptance_volume", rf"ACCEPT\w* {_NUMBER}(GAL|L)\b", ("expansion-tank",)),
    ("acceptance_volume", rf"{_NUMBER}(GAL|L)\.? ACCEPT(?!S)", ("expansion-tank",)),
    ("volume", rf"{_NUMBER}(GAL|L|LIT[ER]+)(?:LON)?S?\b", _VESSELS),
    ("flow", rf"{_NUMBER}(GPM|L/S|L/MIN)\b", ("pump",)),
    ("head", rf"(?:@|\bAT) ?{_NUMBER}(FT|KPA|M)\b", ("pump",)),
    ("set_pressure", rf"{_NUMBER}(PSI|KPA|BAR)G?\b", (*_RELIEFS, "pressure-reducing-valve")),
    ("set_temperature", rf"{_NUMBER}° ?(F|C)\b", ("tp-relief-valve", "mixing-valve")),
    ("effectiveness", r"EFFECTIVENESS (0?\.\d+)()", ("heat-exchanger",)),
    ("insulation", r"\b(R-\d+)()\b", ("storage-tank",)),
)
_UNITS = {"F": "F", "C": "C", "L": "L", "KPA": "kPa", "L/S": "L/s", "L/MIN": "L/min"}
_COUNT = re.compile(
    r"(?<![\w.-])\(?(\d{1,2})\)? ?(?:X )?(?:[A-Z-]+ ){0,2}(?:COLLECTORS|PANELS)|(?:BANK|ROW) OF (\d{1,2})\b"
    r"|(?:COLLECTORS?|PANELS?)\W{1,3}(?:X|QTY\W*) ?(\d{1,2})\b(?! ?(?:FT|'|X))"
    r"|(?:COLLECTORS|PANELS) \((\d{1,2})\)"
    r"|(?<![\w.-])(\d{1,2}) (?:X|NO\.?|OFF) (?:FLAT|SOLAR|EVAC)"
)
_TYPICAL = re.compile(r"\bTYP(?:ICAL)?\b\.?(?: ?(?:OF|FOR|X)? ?\(?(\d{1,2})\b)?")


def read_captions(piping: Piping, notes: Sequence[Note], aims: Mapping[Note, Point]) -> None:
    parts = [part for part, pipes in piping.at.items() if part.kind != JOINT or len(pipes) != 2]
    places = [shapely.Point(aims[note]) if note in aims else shapely.box(*note.box) for note in notes]
    choices = []
    coils = _coil_notes(notes, places, parts)
    for note, at in near_pairs(places, [part.shape for part in parts], 2 * _REACH):
        gap = places[note].distance(parts[at].shape)
        cost = None if note in coils else _cost(notes[note], parts[at], gap, len(piping.at[parts[at]]))
        if cost is not None:
            off = places[note].centroid.distance(parts[at].shape.centroid)
            choices.append((cost + 0.15 * min(off, 20), note, at))
    used: set[int] = set()
    named: dict[Part, str | None] = {}
    for _, note, at in sorted(choices):
        part, text = parts[at], notes[note].text
        tag = _tag_of(notes[note], part)
        names = bool(kind_named(notes[note]) or end_named(text))
        if note in used or (tag and part.tag and tag != part.tag) or (names and part in named and not tag):
            continue
        used.add(note)
        if names:
            named[part] = named.get(part) or kind_named(notes[note])
        part.tag, part.caption = part.tag or tag, f"{part.caption} {text}".strip()
        part.lines += [label.text for label in notes[note].labels]
    for part in parts:
        _read_caption(piping, part, None if part.is_stated else named.get(part))
    _count_collectors(piping, [part for part in parts if part.kind == "bank"])
    for note, at in near_pairs(places, [part.shape for part in parts], _REACH / 2):
        if note not in used and parts[at].kind == "storage-tank" and _names_exchanger(notes[note]):
            parts[at].coils.append(notes[note].text)
        elif note not in used and parts[at].kind == "storage-tank":
            used.add(note)
            _add_element(piping, parts[at], notes[note])


def _add_element(piping: Piping, tank: Part, note: Note) -> None:
    """Add the heater that a note beside a tank names, where the sheet draws it only as a mark in the tank."""
    tag = tag_in(note.text)
    if tag and kind_named(note) == "backup-heater" and all(tag != part.tag for part in piping.at):
        spot = shapely.Point(shapely.shortest_line(tank.shape, shapely.box(*note.box)).coords[0])
        piping.at[Part("backup-heater", spot.buffer(1), tag=tag, caption=note.text)] = []


def _names_exchanger(note: Note) -> bool:
    return (kind_named(note) or prefix_kind(tag_in(note.text))) == "heat-exchanger"


def _coil_notes(notes: Sequence[Note], places: Sequence[Any], parts: Sequence[Part]) -> set[int]:
    """Find the notes that name the coil in a tank, so that the tank is not taken for an exchanger."""
    bodies = [part.shape for part in parts if part.is_body]
    captions = (
        at for at, note in enumerate(notes) if not LEADS_ON.search(note.text) and len(note.text) < 140
    )
    tanks = [
        at
        for at in captions
        if kind_named(notes[at]) == "storage-tank" and not size_in(notes[at].labels[0].text)
    ]
    vessels = [min(bodies, key=places[at].distance) for at in tanks] if bodies else []
    return {
        at
        for at, note in enumerate(notes)
        if vessels and _names_exchanger(note) and min(bodies, key=places[at].distance) in vessels
    }


def _tag_of(note: Note, part: Part) -> str:
    first = note.labels[0].text
    if LEADS_ON.match(first):
        return ""
    if (
        (part.place == "end" or part.kind == JOINT)
        and len(note.labels) > 1
        and re.fullmatch("[A-Z]{2,4}", first)
        and end_named(note.text.removeprefix(first))
    ):
        return first
    lines = "\n".join(label.text.upper() for label in note.labels)
    numbered = re.search(r"\b(BANK|ROW|ARRAY) #?(\d{1,2}|[A-Z])\b", lines) if part.is_body else None
    return tag_in(note.text) or (numbered[0].replace("#", "") if numbered else "")


def kind_named(note: Note) -> str | None:
    """Find the type that a caption names. Its first lines name the part, and later ones describe it."""
    tag = tag_in(note.text)
    lines = [label.text.replace(tag, " ", 1) if tag else label.text for label in note.labels]
    lines = list(takewhile(lambda line: not LEADS_ON.match(line), lines))  # the rest names another part
    for count in range(1, len(lines) + 1):
        runs_on = count < len(lines) and len(lines[count].split()) == 1 and kind_of(lines[count])
        kind = None if runs_on else kind_of(" ".join(lines[:count]))
        if kind in PART_TYPES or kind == CONTROLLER:
            return kind
    return None


def _cost(note: Note, part: Part, gap: float, pipes: int) -> float | None:
    """Weigh how likely it is that a note is about a part. None if it cannot be."""
    text = note.text
    tag, kind = tag_in(text), kind_named(note)
    kind = None if kind in PART_TYPES and PART_TYPES[kind].place == "end" and end_named(text) else kind
    if len(text) > 140 or "SCHEDULE" in text.upper():
        return None
    if pipes == 1 and (part.kind in (JOINT, CONTINUATION, *UNKNOWN) or part.place == "end"):
        leads = LEADS_ON.match(text) or (LEADS_ON.search(text) and not tag)
        if (end_named(text) and not kind) or leads:
            return gap + 2 * bool(size_in(text)) if gap < 16 else None
    if LEADS_ON.match(text):
        return None
    if part.kind == JOINT:
        return gap + 1 if text == tag and pipes > 2 and gap < 5 and not prefix_kind(tag) else None
    is_named = part.is_body and pipes and kind and (tag or kind == part.kind)
    reach = _REACH if part.is_body or part.is_component else 9
    if gap > (2 * reach if is_named else reach):  # the fittings on a tank push its caption away
        return None
    if kind == part.kind:
        return gap - 4 * bool(tag)
    if kind:
        is_large = kind == CONTROLLER or not PART_TYPES[kind].is_fitting
        if part.kind in UNKNOWN and (is_large or not part.is_body):
            return gap - 4 * bool(tag) + (0 if part.is_body else 5) + (0 if pipes else 8)
        return gap + 6 if part.is_body and is_large and tag and gap < 8 else None
    if tag:
        usual = PART_TYPES[part.kind].tag if part.kind in PART_TYPES else ""
        if prefix_kind(tag) == part.kind or re.match(rf"{usual}[-\d]", tag):
            return gap - 3
        if prefix_kind(tag) and part.kind not in UNKNOWN and not part.is_body:
            return None
        return gap + (0 if part.is_body else 3) + (0 if pipes else 8) if len(text) < 60 else None
    if size_in(text) or end_named(text):
        return None
    return (
        gap + 1
        if (_figures(part.kind, text) or qualities(part.kind, text) or part.kind in UNKNOWN) and gap < 6
        else None
    )


def _read_caption(piping: Piping, part: Part, kind: str | None) -> None:
    text, pipes = part.caption, len(piping.at[part])
    if pipes == 1 and end_named(text) and (not kind or Part(kind, None).place == "end"):
        if part.kind in (JOINT, CONTINUATION, *UNKNOWN) or part.place == "end":
            part.kind, part.facts = str(end_named(text)), {}
    elif part.kind in UNKNOWN and "name" not in part.facts:
        guess = prefix_kind(part.tag)
        if guess and PART_TYPES[guess].is_fitting == part.is_body:
            guess = None
        part.kind = kind or guess or part.kind
    elif kind and part.is_body and kind != part.kind:
        part.kind, part.facts = kind, {}
    if part.kind in UNKNOWN and re.search("[A-Za-z]{4}", name := text.replace(part.tag, "", 1).strip()):
        part.facts.setdefault("name", name)
    part.facts |= qualities(part.kind, text) | _figures(part.kind, text)


def _figures(kind: str, text: str) -> dict[str, str]:
    words, found = capitals(text), {}
    for key, pattern, kinds in _FIGURES:
        if kind in kinds and key not in found and (figure := re.search(pattern, words)):
            unit = "L" if figure[2].startswith("LIT") else _UNITS.get(figure[2], figure[2].lower())
            found[key] = (
                f"{figure[1].replace(',', '') if unit in ('gal', 'gpm', 'psi') else figure[1]} {unit}".strip()
            )
            words = words.replace(figure[0], " ", 1)
    return found


def _count_collectors(piping: Piping, banks: list[Part]) -> None:
    counts = {bank: int(bank.facts.pop("collectors", 0)) or count_panes(bank) for bank in banks}
    for bank, drawn in counts.items():
        lines = (capitals(line.replace(bank.tag or "\n", " ")) for line in bank.lines or [bank.caption])
        words = " ".join(re.sub(r"\b(BANK|ROW|ARRAY|NO\.?) ?#?\d+", r"\1", line) for line in lines)
        found = _COUNT.search(words)
        stated = int(next(filter(None, found.groups()))) if found else 0
        if typical := _TYPICAL.search(words):
            number = int(typical[1] or 0)
            of_collector = re.search(r"(COLLECTOR|PANEL)\W*$", words[: typical.start()])
            if (
                of_collector
                and drawn < 2
                and len(banks) > 1
                and all("TYP" in each.caption.upper() for each in banks)
            ):
                stated = stated or number  # each bank is drawn, and each as one collector
            elif not (
                (of_collector and drawn > 1 and number in (0, drawn, sum(counts.values())))
                or number == len(banks)
            ):
                message = f"{bank.name} is marked typical, and is read only once. Add what is not drawn."
                piping.doubt(message, bank)
                for pipe in piping.at[bank]:
                    pipe.unsure = True
        if stated and drawn > 1 and stated != drawn:
            piping.doubt(f"{bank.name} is drawn with {drawn} collectors and labelled with {stated}.", bank)
        elif stated or drawn > 1:
            bank.facts["collectors"] = str(stated or drawn)
        else:
            piping.doubt(f"The sheet does not show how many collectors {bank.name} has.", bank)
