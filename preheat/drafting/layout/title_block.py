"""The border and title block, down the right-hand edge as the National CAD Standard has it."""

from collections.abc import Sequence
from pathlib import PurePath

from preheat.drafting import layers
from preheat.drafting.layout.sheet import Sheet
from preheat.drafting.lettering import HEADING, TEXT, TITLE, text_width, wrap
from preheat.drafting.scales import TITLE_STRIP
from preheat.drafting.shapes import Text
from preheat.drafting.view import Style, View
from preheat.geometry.plane import Point
from preheat.schema.design import Project

_PAD = 3.0
_INDEX_ROWS = 30


class _Strip:
    """Boxes stacked from the bottom of the title strip."""

    def __init__(self, view: View, right: float, bottom: float) -> None:
        self.view, self.left, self.y = view, right - TITLE_STRIP, bottom

    def fields(self, *fields: tuple[str, str | None], height: float = TEXT, lines: int = 1) -> None:
        """Captioned boxes side by side. One with no value is left blank, to be filled in by hand."""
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


def title_block(project: Project, file: str, criteria: str, sheet: Sheet, sheets: Sequence[Sheet]) -> View:
    """Draw the border and title block in the sheet's own coordinates. `sheets` is the whole set."""
    view, border = View(), sheet.paper.border
    view.polygon(border.corners, layers.BORDER)
    strip = _Strip(view, border.right, border.bottom)
    view.line([(strip.left, border.bottom), (strip.left, border.top)], layers.BORDER)
    strip.fields(("SHEET", f"{sheets.index(sheet) + 1} of {len(sheets)}"))
    strip.fields(("SHEET NUMBER", sheet.number), height=2 * TITLE)
    strip.fields(("SHEET TITLE", sheet.title.upper()), height=HEADING, lines=3)
    strip.fields(("SCALE", _scale_of(sheet)), ("SHEET SIZE", sheet.paper.name))
    strip.fields(("DRAWN BY", project.drawn_by), ("CHECKED BY", project.checked_by))
    strip.fields(("DATE", project.date), ("REVISION", project.revision))
    strip.fields(("PROJECT NUMBER", project.number), height=HEADING)
    strip.fields(("LOCATION", project.location), lines=2)
    strip.fields(("PROJECT", project.name), height=TITLE, lines=3)
    strip.fields(("SEAL", None), lines=14)
    strip.fields(("DESIGN FILE", PurePath(file).name))
    strip.fields(("CRITERIA", criteria))
    _index(view, (strip.left, border.top), sheet, sheets)
    return view


def _index(view: View, corner: Point, current: Sheet, sheets: Sequence[Sheet]) -> None:
    """Every sheet, or in a long set the first of each kind."""
    listed = sheets if len(sheets) <= _INDEX_ROWS else [each for each in sheets if each.number.endswith("01")]
    left, y = corner[0] + _PAD, corner[1] - _PAD - 1
    view.text((left, y), "SHEET INDEX", Style(HEADING, anchor="top", bold=True, layer=layers.TITLE_BLOCK))
    y -= HEADING + _PAD + 1
    indent = text_width("M-0000", bold=True) + 1
    for sheet in listed:
        style = Style(anchor="top", bold=sheet is current, layer=layers.TITLE_BLOCK)
        lines = _fitted(sheet.title, TITLE_STRIP - 2 * _PAD - indent, style, most=2)
        view.text((left, y), sheet.number, style)
        view.text((left + indent, y), "\n".join(lines), style)
        y -= style.block_height(len(lines)) + 2.5
    view.line([(corner[0], y - 1), (corner[0] + TITLE_STRIP, y - 1)], layers.TITLE_BLOCK)


def _fitted(text: str, width: float, style: Style, most: int = 5) -> list[str]:
    lines = wrap(text, width, style.height, style.bold)
    return lines if len(lines) <= most else [*lines[: most - 1], f"{lines[most - 1][:-3]}..."]


def _scale_of(sheet: Sheet) -> str:
    names = {placed.view.scale.name for placed in sheet.placed if placed.view.scale}
    return "As noted" if len(names) > 1 else next(iter(names), "None")
