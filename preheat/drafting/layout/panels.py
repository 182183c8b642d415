"""Make tables, notes and legends: panels of rows that may break across columns and sheets."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from preheat.drafting import layers
from preheat.drafting.layers import Layer
from preheat.drafting.lettering import (
    HEADING,
    LINE_PITCH,
    TEXT,
    plain,
    text_width,
    words_of,
    wrap,
)
from preheat.drafting.shapes import Insert, Line, Pose, Symbol
from preheat.drafting.view import Style, View
from preheat.geometry.plane import Point

# All in mm on paper.
COLUMN = 175.0  # four of these fill a sheet
_PAD = 1.8
_MOST_LINES = 60  # in one row; a longer row is broken so that it can always be placed
_SAMPLE = 20.0  # the width of a legend's samples
_BODY = Style(anchor="top")


@dataclass(frozen=True)
class PanelRow:
    """Cells of wrapped text, each with its distance from the panel's left edge."""

    cells: tuple[tuple[float, Sequence[str]], ...]
    height: float
    style: Style = _BODY
    inset: float = 0.0  # from the top of the row to the top of its text
    sample: Symbol | Layer | None = None


@dataclass(frozen=True)
class Panel:
    """A heading over rows. A table also has a `header` row, and `rules` between its columns."""

    title: str
    width: float
    rows: tuple[PanelRow, ...]
    header: PanelRow | None = None
    rules: tuple[float, ...] | None = None
    layer: Layer = layers.NOTES

    @property
    def height(self) -> float:
        return sum(row.height for row in (*self._head, *self.rows))

    @property
    def _head(self) -> list[PanelRow]:
        lines = wrap(self.title.upper(), self.width - 2 * _PAD, HEADING, bold=True)
        style = Style(HEADING, "left" if self.rules is None else "centre", "top", bold=True)
        x = 0.0 if self.rules is None else self.width / 2
        heading = PanelRow(((x, lines),), style.block_height(len(lines)) + 5, style, 2.5)
        return [heading, self.header] if self.header else [heading]

    def split(self, height: float) -> tuple["Panel", "Panel"]:
        """Split into the rows that fit in `height`, and the rest."""
        room, count = height - sum(row.height for row in self._head), 0
        while count < len(self.rows) and self.rows[count].height <= room:
            room -= self.rows[count].height
            count += 1
        title = self.title.removesuffix(" (continued)") + " (continued)"
        return replace(self, rows=self.rows[:count]), replace(self, title=title, rows=self.rows[count:])

    def view(self) -> View:
        """Draw the panel down from the origin."""
        view, y, head = View(), 0.0, self._head
        for index, row in enumerate((*head, *self.rows)):
            if self.rules is not None and index:
                view.line([(0, y), (self.width, y)], layers.FRAMES if index <= len(head) else self.layer)
            style = replace(row.style, layer=self.layer)
            for x, lines in row.cells:
                view.text((x, y - row.inset), "\n".join(lines), style)
            if row.sample:
                _draw_sample(view, row.sample, (_SAMPLE / 2, y - row.height / 2))
            y -= row.height
        under_heading = -head[0].height
        if self.rules is None:
            view.line([(0, under_heading + 1), (self.width, under_heading + 1)], self._underline)
        else:
            view.rectangle((0, 0), (self.width, y), layers.FRAMES)
            for x in self.rules:
                view.line([(x, under_heading), (x, y)], self.layer)
        return view

    @property
    def _underline(self) -> Layer:
        return self.layer if self.layer is layers.MARKUP else layers.FRAMES


def table(
    title: str,
    header: Sequence[str],
    rows: Iterable[Sequence[str]],
    *,
    width: float = COLUMN,
) -> Panel:
    """Make a schedule whose columns share `width` by what they hold. `header` may be empty."""
    body = [list(row) for row in rows]
    header = [cell.upper() if cell.istitle() else cell for cell in header]
    widths = _column_widths(header, body, width)
    lefts = [sum(widths[:index]) for index in range(len(widths))]

    def set_row(cells: Sequence[str], style: Style) -> list[PanelRow]:
        columns = zip(lefts, widths, cells, strict=True)
        wrapped = [(x + _PAD, wrap(cell, room - 2 * _PAD, bold=style.bold)) for x, room, cell in columns]
        return _rows(wrapped, style, _PAD)

    top = set_row(header, replace(_BODY, bold=True)) if header else []
    lines = [row for cells in body for row in set_row(cells, _BODY)]
    return Panel(title, width, tuple(lines), top[0] if top else None, tuple(lefts[1:]), layers.SCHEDULES)


def notes(title: str, paragraphs: Iterable[str | tuple[str, str]], *, width: float = COLUMN) -> Panel:
    """Number paragraphs from 1. One given as (mark, text) has that mark instead, which may be empty."""
    marked = [
        (f"{number}.", each) if isinstance(each, str) else each for number, each in enumerate(paragraphs, 1)
    ]
    indent = max((text_width(mark) + 3 for mark, _ in marked if mark), default=0.0)
    rows = [
        row
        for mark, text in marked
        for row in _rows([(0.0, [mark]), (indent, wrap(text, width - indent))], _BODY, 1.4)
    ]
    return Panel(title, width, tuple(rows))


def legend(
    views: Iterable[View], order: Iterable[str] = (), *, width: float = COLUMN, title: str = "Legend"
) -> Panel:
    """List the kinds of pipe and the symbols that `views` use, with those named in `order` first."""
    shapes = [shape for view in views for shape in view.shapes]
    drawn = {shape.layer for shape in shapes if isinstance(shape, Line)}
    used = {
        shape.symbol.name: shape.symbol
        for shape in shapes
        if isinstance(shape, Insert) and shape.symbol.legend
    }
    symbols = [used[name] for name in dict.fromkeys([*order, *sorted(used)]) if name in used]
    kinds = sorted((layer for layer in drawn if layer.legend), key=lambda layer: layer.legend)
    entries: list[tuple[Symbol | Layer, str]] = [(layer, layer.description) for layer in kinds]
    entries += [(symbol, symbol.legend) for symbol in symbols]
    rows = []
    for sample, name in entries:
        lines = wrap(name, width - _SAMPLE - 4)
        drawn_height = sample.box.height * _sample_size(sample) if isinstance(sample, Symbol) else 0.0
        text_height = _BODY.block_height(len(lines))
        height = max(drawn_height, text_height + 1) + 2.5
        rows.append(
            PanelRow(((_SAMPLE + 4, lines),), height, inset=(height - text_height) / 2, sample=sample)
        )
    return Panel(title, width, tuple(rows), layer=layers.LEGEND)


def _sample_size(symbol: Symbol) -> float:
    return min(1.0, _SAMPLE / (symbol.box.width or 1), 10 / (symbol.box.height or 1))


def _draw_sample(view: View, sample: Symbol | Layer, centre: Point) -> None:
    x, y = centre
    if isinstance(sample, Layer):
        view.line([(x - _SAMPLE / 2, y), (x + _SAMPLE / 2, y)], sample)
        return
    size = _sample_size(sample)
    pose = Pose((x - sample.box.centre[0] * size, y - sample.box.centre[1] * size), size=size)
    # Not a block reference, so that counting a file's blocks counts the design's parts.
    view.shapes += [replace(pose.shape(shape), layer=layers.LEGEND) for shape in sample.shapes]


def _rows(cells: Sequence[tuple[float, Sequence[str]]], style: Style, pad: float) -> list[PanelRow]:
    rows = []
    for first in range(0, max(len(lines) for _, lines in cells), _MOST_LINES):
        piece = tuple((x, lines[first : first + _MOST_LINES]) for x, lines in cells)
        count = max(len(lines) for _, lines in piece)
        rows.append(PanelRow(piece, TEXT * (1 + LINE_PITCH * (count - 1)) + 2 * pad, style, pad))
    return rows


def _column_widths(header: Sequence[str], rows: list[list[str]], width: float) -> list[float]:
    """Give each column its longest word, then its longest line, then its heading, as room allows."""
    count = len(header) or (len(rows[0]) if rows else 1)
    columns = [[row[index] for row in rows] for index in range(count)]
    headings = [[heading] for heading in header] or [[] for _ in columns]
    words = [
        min(width / 3, max(_widest(cells, words_of, False), _widest(heading, words_of, True)))
        for cells, heading in zip(columns, headings, strict=True)
    ]
    if sum(words) >= width:
        return [each * width / sum(words) for each in words]
    widths = _shared(words, [_widest(cells, str.splitlines, False) for cells in columns], width)
    widths = _shared(widths, [_widest(heading, str.splitlines, True) for heading in headings], width)
    return [each + (width - sum(widths)) / count for each in widths]


def _widest(cells: Iterable[str], pieces_of: Callable[[str], list[str]], bold: bool) -> float:
    pieces = {piece for cell in cells for piece in pieces_of(cell)}
    return max([TEXT, *(text_width(plain(piece), bold=bold) for piece in pieces)]) + 2 * _PAD + 0.01


def _shared(held: list[float], wanted: list[float], width: float) -> list[float]:
    """Widen first the columns that lack least, so that short values stay on one line."""
    widths = list(held)
    for served, index in enumerate(sorted(range(len(held)), key=lambda index: wanted[index] - held[index])):
        widths[index] += max(
            0.0, min(wanted[index] - held[index], (width - sum(widths)) / (len(held) - served))
        )
    return widths
