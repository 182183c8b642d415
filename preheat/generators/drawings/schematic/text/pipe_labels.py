"""Label each leg's size and service, again after a change of size, and in full on long straights."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from preheat.generators.drawings.part_status import EXISTING
from preheat.generators.drawings.schematic.paint import Painter
from preheat.generators.drawings.schematic.parts.groups import Pipe
from preheat.generators.drawings.schematic.text.label_writer import LabelWriter
from preheat.generators.drawings.services import ABBREVIATIONS, Service, pipe_label
from preheat.geometry.plane import Box, Segment, between, edges, heading
from preheat.schema.units import Units

_LONG_STRAIGHT = 22  # cells. A service with none so long is named on its longest


def label_pipes(painter: Painter, writer: LabelWriter, units: Units) -> None:
    """Label the short pipes first, since they have the least choice."""
    groups = groupby(painter.diagram.pipes, key=lambda pipe: (pipe.piece, pipe.line))
    runs = [list(run) for (piece, _), run in groups if not piece.added]
    longest: dict[Service, float] = defaultdict(float)
    for pipe in (pipe for run in runs for pipe in run):
        longest[pipe.piece.service] = max(
            longest[pipe.piece.service], *(math.dist(*each) for each in edges(pipe.points))
        )
    for run in sorted(runs, key=lambda run: math.dist(*_straights(run)[0])):
        long = min(_LONG_STRAIGHT, longest[run[0].piece.service])
        _label_run(run, long, painter, writer, units)


def _label_run(run: list[Pipe], long: float, painter: Painter, writer: LabelWriter, units: Units) -> None:
    piece, line, whole = run[0].piece, run[0].line, _straights(run)
    size = pipe_label(piece.size, units) if piece.size else ""
    size += "*" * bool(size and piece.provisional)
    size = f"{size} {EXISTING}".strip() if piece.existing else size

    def write(straight: Segment, *words: str) -> bool:
        start, end = map(painter.on_paper, straight)
        return any(words) and writer.along((start, end), " ".join(words).strip(), (piece.part,))

    bare = _longest_first([each for pipe in run for each in edges(pipe.points)])
    named = [write(each, size, piece.service.name) for each in bare if math.dist(*each) >= long]
    if any(named):
        return
    # The service of a bank's own short pipes needs no telling.
    at_bank = line is None or line.start.is_bank or line.end.is_bank
    codes = [""] if at_bank else [ABBREVIATIONS[piece.service.layer], ""]
    if any(write(each, size, code) for code in codes for each in (*bare[:2], *whole)) or not size:
        return
    middle = Box.around([painter.on_paper(between(*bare[0]))])
    upright = bare[0][0][0] == bare[0][1][0]
    if not (upright and writer.beside(middle, [size], ("left", "right"), (piece.part,))):
        writer.lead(middle, [size], (piece.part,))


def _straights(run: list[Pipe]) -> list[Segment]:
    """List the straights of pipes that follow one another, taken through their in-line parts."""
    found: list[Segment] = []
    for start, end in (each for pipe in run for each in edges(pipe.points)):
        if found and found[-1][1] == start and heading(*found[-1]) == heading(start, end):
            start = found.pop()[0]
        found.append((start, end))
    return _longest_first(found)


def _longest_first(straights: Sequence[Segment]) -> list[Segment]:
    return sorted(straights, key=lambda each: -math.dist(*each))
