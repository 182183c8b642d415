"""Fit a firm's own title block to a sheet of paper, find the room that it leaves, and fill in its fields."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from preheat.drafting.clearance import Clearance
from preheat.drafting.lettering import LINE_PITCH, TEXT, plain, wrap
from preheat.drafting.scales import PAPERS, Paper
from preheat.drafting.shapes import SHARE_BEFORE, Line, Text
from preheat.drafting.view import View
from preheat.geometry.plane import Box, Point, edges, polar
from preheat.schema.files.errors import InputError

# All in mm.
_PAPERS = (
    *PAPERS.values(),
    Paper("ARCH D", 914.4, 609.6),
    Paper("ARCH E1", 1066.8, 762.0),
    Paper("ANSI E", 1117.6, 863.6),
    Paper("ISO A0", 1189.0, 841.0),
    Paper("ARCH E", 1219.2, 914.4),
)
_UNITS = (1.0, 25.4, 1000.0, 10.0, 304.8)  # what a file's unit may be. Its header is too often wrong
_LEAST_WINDOW = (620.0, 430.0)
_STEP = 2.0  # of the search for the free room
_PADDING = 6.0
_WIDEST_FIELD = 160
_PLACEHOLDER = re.compile(r"\s*(?:<([^<>]+)>|\{([^{}]+)\}|\[([^][]+)\])\s*")
_SPELLINGS = {
    "SHEET NUMBER": "SHEETNO SHEETNUM SHEETID SHTNO DWGNO DWGNUM DRAWINGNO DRAWINGNUMBER",
    "SHEET TITLE": "TITLE DRAWINGTITLE DWGTITLE SHEETNAME SHTTITLE",
    "PROJECT": "PROJECTNAME PROJECTTITLE JOBNAME PROJNAME",
    "PROJECT NUMBER": "PROJECTNO PROJNO JOBNO JOBNUMBER",
    "LOCATION": "PROJECTLOCATION SITE",
    "DATE": "ISSUEDATE",
    "REVISION": "REV REVNO",
    "DRAWN BY": "DRAWN DRN DWNBY DRNBY",
    "CHECKED BY": "CHECKED CHK CHKBY CKDBY",
    "SHEET": "SHEETOF",
    "SHEET SIZE": "SIZE",
    "DESIGN FILE": "FILE FILENAME",
    "STAGE": "STATUS PHASE SUBMITTAL",
    "SCALE": "",
    "CRITERIA": "",
}
_FIELDS = {
    each: name for name, others in _SPELLINGS.items() for each in (name.replace(" ", ""), *others.split())
}
_REVISION = re.compile(
    r"REV(?:ISION)?(?:([0-9]{1,2})(DATE|DESC|)[A-Z]*|(DATE|DESC|NO|MARK)[A-Z]*([0-9]{1,2}))"
)


def field_named(tag: str) -> tuple[str, int] | None:
    """Give the field that an attribute's tag means, and which of its lines.

    >>> field_named("dwg_no"), field_named("TITLE2"), field_named("REV_DATE_2"), field_named("CLIENT")
    (('SHEET NUMBER', 1), ('SHEET TITLE', 2), ('REV2 DATE', 1), None)
    """
    letters = re.sub(r"[^A-Z0-9]", "", tag.upper().replace("#", "NO"))
    if found := _REVISION.fullmatch(letters):
        part = {"DATE": " DATE", "DESC": " DESCRIPTION"}.get(found[2] or found[3], "")
        return f"REV{int(found[1] or found[4])}{part}", 1
    stem = re.sub(r"(LINE)?[0-9]$", "", letters)
    return (_FIELDS[stem], int(letters[-1]) if stem != letters else 1) if stem in _FIELDS else None


@dataclass(frozen=True, eq=False)
class FirmTitleBlock:
    """A border in the coordinates of its paper, with the width (mm) that each field has room for."""

    paper: Paper
    shapes: tuple[Line | Text, ...]
    widths: Mapping[Text, float]

    def filled(self, values: Mapping[str, str]) -> View:
        """Draw it for one sheet. A field that is not known keeps the firm's own text."""
        view = View(shapes=[shape for shape in self.shapes if shape not in self.widths])
        fields: dict[str, dict[int, list[Text]]] = {}
        for text in self.widths:
            name, line = field_named(text.attribute) or ("", 0)
            fields.setdefault(name, {}).setdefault(line, []).append(text)
        for name, lines in fields.items():
            slots = [lines[line] for line in sorted(lines)]
            first, value = slots[0][0], plain(values.get(name, ""))
            pieces = wrap(value, self.widths[first], first.height) if len(slots) > 1 else [value]
            pieces = [*pieces[: len(slots) - 1], " ".join(pieces[len(slots) - 1 :])] + [""] * len(slots)
            for slot, piece in zip(slots, pieces, strict=False):
                view.shapes += [each for text in slot for each in _squeezed(text, piece, self.widths[text])]
        return view


def _squeezed(field: Text, value: str, width: float) -> list[Text]:
    """Letter a value in its field: smaller if it is too long, and on two lines if it is then too small."""
    text = replace(field, text=value)
    height = field.height * min(1.0, width / (text.width or width))
    if height >= min(TEXT, field.height):
        return [replace(text, height=height)]
    small = min(TEXT, field.height)
    while len(lines := wrap(value, width, small)) > 2 and small > TEXT / 2:
        small *= 0.9
    top = polar(field.at, field.rotation + 90, field.height - small)
    return [
        replace(
            field,
            text=line,
            height=small,
            at=polar(top, field.rotation - 90, index * LINE_PITCH * small),
            attribute=field.attribute + "_MORE" * index,
        )
        for index, line in enumerate(lines[:2])
    ]


def fit_title_block(shapes: Sequence[Line | Text], name: str) -> FirmTitleBlock:
    """Put the shapes on the least paper that holds them. Raises InputError if they cannot frame a sheet."""
    lines = [shape for shape in shapes if isinstance(shape, Line)]
    extent = Box.union(line.box for line in lines) if lines else Box(0, 0, 0, 0)
    if not extent.width > extent.height > 1e-6:
        raise InputError.at(
            name, None, "The title block needs a border round a whole sheet, wider than it is high."
        )
    paper, scale = _paper_for(extent)
    on_paper = _holds(paper, Box(*(scale * each for each in extent)))
    shift = (
        (0.0, 0.0)
        if on_paper
        else (paper.width / 2 - scale * extent.centre[0], paper.height / 2 - scale * extent.centre[1])
    )

    def moved(point: Point) -> Point:
        return scale * point[0] + shift[0], scale * point[1] + shift[1]

    placed = [
        replace(shape, points=tuple(map(moved, shape.points)))
        if isinstance(shape, Line)
        else _as_field(replace(shape, at=moved(shape.at), height=scale * shape.height))
        for shape in shapes
        if isinstance(shape, Line) or (shape.height > 0 and extent.holds(Box(*shape.at, *shape.at)))
    ]
    fields = [each for each in placed if isinstance(each, Text) and field_named(each.attribute)]
    if not any(field_named(each.attribute) == ("SHEET NUMBER", 1) for each in fields):
        raise InputError.at(
            name,
            None,
            "The title block has no field for the sheet's number. Give it an attribute tagged "
            "SHEET_NUMBER, or the text <SHEET NUMBER>.",
        )
    fixed = [each for each in placed if each not in fields]
    window = _largest_clearing(
        [*fixed, *(replace(each, text="") for each in fields)], Box.around(map(moved, extent.corners))
    ).grown(-_PADDING)
    if window.width < _LEAST_WINDOW[0] or window.height < _LEAST_WINDOW[1]:
        raise InputError.at(
            name,
            None,
            f"The title block leaves {max(0, window.width):.0f} × {max(0, window.height):.0f} mm "
            "free, and the drawings need "
            f"{_LEAST_WINDOW[0]:.0f} × {_LEAST_WINDOW[1]:.0f} mm. Remove what is drawn inside its border.",
        )
    taken = Clearance()
    for shape in fixed:
        taken.take(shape)
    return FirmTitleBlock(
        paper._replace(window=window), tuple(placed), {each: _room_at(each, taken) for each in fields}
    )


def _paper_for(extent: Box) -> tuple[Paper, float]:
    """Find the paper and the mm in a unit of the file. A border of no usual size is scaled to ANSI D."""
    for scale in (unit * times for times in (1, 2) for unit in _UNITS):
        drawn = Box(*(scale * each for each in extent))
        fitting = [
            each
            for each in _PAPERS
            if 0.85 * each.width <= drawn.width <= each.width + 1 and drawn.height <= each.height + 1
        ]
        if fitting:
            inches = scale in (25.4, 50.8)
            return min(
                fitting,
                key=lambda each: (not _holds(each, drawn), each.name.startswith("ISO") == inches, each.width),
            ), scale
    paper = PAPERS["ip"]
    return paper, min((paper.width - 20) / extent.width, (paper.height - 20) / extent.height)


def _holds(paper: Paper, drawn: Box) -> bool:
    return Box(0, 0, paper.width, paper.height).grown(0.5).holds(drawn)


def _as_field(text: Text) -> Text:
    """Take a text such as <SHEET NUMBER> for the field that it names."""
    found = None if text.attribute else _PLACEHOLDER.fullmatch(text.text)
    tag = next(filter(None, found.groups())) if found else ""
    return replace(text, attribute=re.sub(r"\W+", "_", tag.upper())) if field_named(tag) else text


def _room_at(field: Text, taken: Clearance) -> float:
    """Measure how wide a field's text may grow before it meets a line or other text."""
    for width in range(4, _WIDEST_FIELD, 2):
        start = polar(
            polar(field.at, field.rotation + 90, field.height / 2),
            field.rotation,
            -width * SHARE_BEFORE[field.align],
        )
        if not taken.is_free(Box.around((start, polar(start, field.rotation, width))).grown(0.1)):
            return max(10.0, width - 3.0)
    return _WIDEST_FIELD


def _largest_clearing(shapes: Sequence[Line | Text], whole: Box) -> Box:
    """Find the largest empty rectangle, on a grid, as the largest under each row's histogram."""
    columns, rows = int(whole.width / _STEP) + 1, int(whole.height / _STEP) + 1
    taken: set[tuple[int, int]] = set()
    for shape in shapes:
        outline = (
            edges(shape.points, shape.closed) if isinstance(shape, Line) else edges(shape.box.corners, True)
        )
        for (x, y), (far_x, far_y) in outline:
            steps = min(2000, math.ceil(2 * math.hypot(far_x - x, far_y - y) / _STEP) + 1)
            taken.update(
                (
                    int((x + (far_x - x) * n / steps - whole.left) / _STEP),
                    int((y + (far_y - y) * n / steps - whole.bottom) / _STEP),
                )
                for n in range(steps + 1)
            )
    best, heights = (0, Box(0, 0, 0, 0)), [0] * columns
    for row in range(rows):
        heights = [0 if (column, row) in taken else height + 1 for column, height in enumerate(heights)]
        rising: list[tuple[int, int]] = []
        for column, height in enumerate([*heights, 0]):
            start = column
            while rising and rising[-1][1] >= height:
                start, tall = rising.pop()
                if tall * (column - start) > best[0]:
                    best = tall * (column - start), Box(start, row + 1 - tall, column, row + 1)
            rising.append((start, height))
    return Box(*(_STEP * each for each in best[1])).moved((whole.left, whole.bottom))
