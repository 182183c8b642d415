"""Draw the border and title block, down the right-hand edge as the National CAD Standard has it."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import PurePath

from preheat.drafting import layers
from preheat.drafting.layout.sheet import Sheet
from preheat.drafting.lettering import HEADING, TEXT, TITLE, text_width, wrap
from preheat.drafting.scales import TITLE_STRIP
from preheat.drafting.shapes import Text
from preheat.drafting.view import Style, View
from preheat.geometry.plane import Box, Point
from preheat.schema.project import Project

_PAD = 3.0
_INDEX_ROWS = 30
# From the bottom: the fields side by side, the height of their text, and the lines kept for it.
_BOXES = (
    (("SHEET",), TEXT, 1),
    (("SHEET NUMBER",), 2 * TITLE, 1),
    (("SHEET TITLE",), HEADING, 3),
    (("SCALE", "SHEET SIZE"), TEXT, 1),
    (("DRAWN BY", "CHECKED BY"), TEXT, 1),
    (("DATE", "REVISION"), TEXT, 1),
    (("STAGE",), TEXT, 1),
    (("PROJECT NUMBER",), HEADING, 1),
    (("LOCATION",), TEXT, 2),
    (("PROJECT",), TITLE, 3),
    (("SEAL",), TEXT, 14),
    (("DESIGN FILE",), TEXT, 1),
    (("CRITERIA",), TEXT, 1),
)


class _Strip:
    """Boxes stacked from the bottom of the title strip."""

    def __init__(self, view: View, right: float, bottom: float) -> None:
        self.view, self.left, self.y = view, right - TITLE_STRIP, bottom

    def fields(self, *fields: tuple[str, str | None], height: float = TEXT, lines: int = 1) -> None:
        """Draw captioned boxes side by side. One with no value is left blank, to be filled in by hand."""
        width = TITLE_STRIP / len(fields)
        style = Style(height, anchor="top", bold=height > TEXT, layer=layers.TITLE_BLOCK)
        values = [_fitted(value or "", width - 2 * _PAD, style) for _, value in fields]
        top = self.y + 3 * _PAD + TEXT + style.block_height(max(lines, *map(len, values)))
        for index, ((caption, _), value) in enumerate(zip(fields, values, strict=True)):
            x = self.left + index * width
            self.view.text((x + _PAD, top - _PAD), caption, Style(anchor="top", layer=layers.TITLE_BLOCK))
            self._fill(caption, (x + _PAD, top - 2 * _PAD - TEXT), value, style)
            if index:
                self.view.line([(x, self.y), (x, top)], layers.TITLE_BLOCK)
        self.view.line([(self.left, top), (self.left + TITLE_STRIP, top)], layers.TITLE_BLOCK)
        self.y = top

    def _fill(self, caption: str, corner: Point, lines: list[str], style: Style) -> None:
        for index, line in enumerate(lines):
            baseline = (corner[0], corner[1] - style.block_height(index + 1))
            name = caption.replace(" ", "_") + (f"_{index + 1}" if index else "")
            self.view.add(Text(baseline, line, style.layer, style.height, bold=style.bold, attribute=name))


def title_fields(
    project: Project, file: str, criteria: str, sheet: Sheet, sheets: Sequence[Sheet]
) -> dict[str, str]:
    """Give the text of each field of a sheet's title block. `sheets` is the whole set."""
    revisions = project.revisions or ()
    fields = {
        "SHEET": f"{sheets.index(sheet) + 1} of {len(sheets)}",
        "SHEET NUMBER": sheet.number,
        "SHEET TITLE": sheet.title.upper(),
        "SCALE": _scale_of(sheet),
        "SHEET SIZE": sheet.paper.name,
        "DRAWN BY": project.drawn_by,
        "CHECKED BY": project.checked_by,
        "DATE": project.date,
        "REVISION": project.revision or (revisions[-1].mark if revisions else None),
        "PROJECT NUMBER": project.number,
        "LOCATION": project.location,
        "PROJECT": project.name,
        "STAGE": project.stage and project.stage.upper(),
        "DESIGN FILE": PurePath(file).name,
        "CRITERIA": criteria,
    }
    for row, each in enumerate(revisions, 1):
        fields |= {
            f"REV{row}": each.mark,
            f"REV{row} DATE": each.date,
            f"REV{row} DESCRIPTION": each.description,
        }
    return {name: text or "" for name, text in fields.items()}


def title_block(project: Project, file: str, criteria: str, sheet: Sheet, sheets: Sequence[Sheet]) -> View:
    """Draw the border and title block in the sheet's own coordinates. `sheets` is the whole set."""
    view, border = View(), sheet.paper.border
    view.polygon(border.corners, layers.BORDER)
    strip, texts = (
        _Strip(view, border.right, border.bottom),
        title_fields(project, file, criteria, sheet, sheets),
    )
    view.line([(strip.left, border.bottom), (strip.left, border.top)], layers.BORDER)
    for names, height, lines in _BOXES:
        if names != ("STAGE",) or project.stage:
            strip.fields(*((name, texts.get(name)) for name in names), height=height, lines=lines)
    top = _index(view, (strip.left, border.top), sheet, sheets)
    _revisions(view, Box(strip.left, strip.y, border.right, top), project)
    return view


def _revisions(view: View, room: Box, project: Project) -> None:
    """List the latest revisions that the room holds, reading upward as is the custom."""
    style, y = Style(layer=layers.TITLE_BLOCK), room.bottom
    rows: list[list[str]] = []
    for each in reversed(project.revisions or ()):
        heading = "   ".join(filter(None, (each.mark, each.date)))
        lines = _fitted(f"{heading}\n{each.description or ''}".strip(), room.width - 2 * _PAD, style, most=4)
        y += style.block_height(len(lines)) + 2 * _PAD
        if y > room.top - 4 * _PAD:
            break
        rows.insert(0, lines)
    y = room.bottom
    for lines in [*rows, ["REVISIONS"]] if rows else ():
        view.text((room.left + _PAD, y + _PAD), "\n".join(lines), style)
        y += style.block_height(len(lines)) + 2 * _PAD
        view.line([(room.left, y), (room.right, y)], layers.TITLE_BLOCK)


def _index(view: View, corner: Point, current: Sheet, sheets: Sequence[Sheet]) -> float:
    """List every sheet, or in a long set the first of each kind, and give the height where the list ends."""
    kinds = groupby(sheets, key=lambda each: each.title.partition(",")[0])
    listed = sheets if len(sheets) <= _INDEX_ROWS else [next(run) for _, run in kinds][:_INDEX_ROWS]
    left, y = corner[0] + _PAD, corner[1] - _PAD - 1
    view.text((left, y), "SHEET INDEX", Style(HEADING, anchor="top", bold=True, layer=layers.TITLE_BLOCK))
    y -= HEADING + _PAD + 1
    indent = min(
        30.0,
        max(text_width(each, bold=True) for each in ("M-0000", *(f"{each.number} " for each in listed))) + 1,
    )
    for sheet in listed:
        style = Style(anchor="top", bold=sheet is current, layer=layers.TITLE_BLOCK)
        lines = _fitted(sheet.title, TITLE_STRIP - 2 * _PAD - indent, style, most=2)
        view.text((left, y), sheet.number, style)
        view.text((left + indent, y), "\n".join(lines), style)
        y -= style.block_height(len(lines)) + 2.5
    view.line([(corner[0], y - 1), (corner[0] + TITLE_STRIP, y - 1)], layers.TITLE_BLOCK)
    return y - 1


def _fitted(text: str, width: float, style: Style, most: int = 5) -> list[str]:
    lines = wrap(text, width, style.height, style.bold)
    return lines if len(lines) <= most else [*lines[: most - 1], f"{lines[most - 1][:-3]}..."]


def _scale_of(sheet: Sheet) -> str:
    names = {placed.view.scale.name for placed in sheet.placed if placed.view.scale}
    return "As noted" if len(names) > 1 else next(iter(names), "None")
