"""Pack views and panels on to as many sheets as they need."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from preheat.drafting.layout.panels import Panel
from preheat.drafting.layout.view_title import TITLE_ROOM, add_title
from preheat.drafting.scales import Paper, paper_of
from preheat.drafting.shapes import Shape
from preheat.drafting.view import View
from preheat.geometry.plane import Box, Point, add
from preheat.schema.units import Units

GUTTER = 12.0  # mm between views
_LEAST_PIECE = 55.0  # mm; a panel is not broken to fill a shorter gap


@dataclass(frozen=True)
class Placed:
    view: View
    origin: Point  # where the view's origin lies on the sheet, mm
    box: Box  # on the sheet
    clipped: bool = False  # whether the view runs on beyond `box`, to other sheets

    @property
    def shapes(self) -> list[Shape]:
        """Those that this sheet shows, whole or in part."""
        if not self.clipped:
            return self.view.shapes
        return [shape for shape in self.view.shapes if shape.box.moved(self.origin).overlaps(self.box)]


@dataclass(eq=False)
class Sheet:
    """The first view with a scale is full size, at its own coordinates, in a DXF file's model space."""

    title: str
    paper: Paper
    placed: list[Placed] = field(default_factory=list)
    number: str = ""  # given by the set
    packed: bool = False  # whether its views stand hard against the top left, and await `balance`

    def place(self, view: View, left: float, top: float, window: Box | None = None) -> None:
        """Put the top left corner of the view, or of a `window` on it, at a point of the sheet."""
        box = window or view.box
        origin = (left - box.left, top - box.top)
        self.placed.append(Placed(view, origin, box.moved(origin), window is not None))

    def gaps(self) -> list[Box]:
        """Find the largest empty rectangles, in reading order: down each column, from the left."""
        gaps = [self.paper.area]
        for placed in self.placed:
            taken = placed.box.grown(GUTTER)
            gaps = list(dict.fromkeys(piece for gap in gaps for piece in _around(gap, taken)))
            gaps = [gap for gap in gaps if not any(other != gap and other.holds(gap) for other in gaps)]
        return sorted(gaps, key=lambda gap: (round(gap.left), -gap.top))

    def fit(self, view: View) -> bool:
        """Put the view in the first gap that holds it, if one does."""
        box = view.box
        for gap in self.gaps():
            if box.width <= gap.width + 1e-6 and box.height <= gap.height + 1e-6:
                self.place(view, gap.left, gap.top)
                return True
        return False

    def balance(self) -> None:
        """Share out the room that packing left over.

        Panels to the right of every drawing move up to the title block, and the drawings spread evenly
        over the rest. Nothing moves less than what lies to its left, so nothing comes to overlap.
        """
        drawings = [placed.box for placed in self.placed if placed.view.title]
        if not (self.packed and drawings):
            return
        self.packed = False
        area, edge = self.paper.area, max(box.right for box in drawings)
        spare = max(0.0, area.right - max(placed.box.right for placed in self.placed))
        lefts = sorted({round(placed.box.left) for placed in self.placed if placed.box.left < edge})
        lowest = min(placed.box.bottom for placed in self.placed if placed.box.left < edge)
        drop = max(0.0, lowest - area.bottom) / 2
        for index, placed in enumerate(self.placed):
            by = (spare, 0.0)
            if placed.box.left < edge:
                by = (spare * (1 + lefts.index(round(placed.box.left))) / (1 + len(lefts)), -drop)
            self.placed[index] = Placed(placed.view, add(placed.origin, by), placed.box.moved(by))


def room(paper: Paper | Units, beside: float = 0.0) -> tuple[float, float]:
    """Give the most that one titled view can measure (mm), leaving a column `beside` mm wide for panels."""
    area = paper_of(paper).area
    return area.width - (beside + GUTTER if beside else 0.0), area.height - TITLE_ROOM


def arrange(paper: Paper | Units, title: str, contents: Iterable[View | Panel]) -> list[Sheet]:
    """Pack views and panels, in order, down columns from the left, and on to further sheets.

    Each view with a title gains its number, title and scale bar. Panels break where they must.
    """
    return pack(paper_of(paper), title, contents)


def pack(paper: Paper, title: str, contents: Iterable[View | Panel]) -> list[Sheet]:
    sheets = [Sheet(title, paper, packed=True)]
    for content in contents:
        if isinstance(content, Panel):
            flow(sheets, content)
            continue
        if content.title:
            add_title(
                content,
                1 + sum(bool(each.view.title) for sheet in sheets for each in sheet.placed),
            )
        if not sheets[-1].fit(content):
            if sheets[-1].placed:
                sheets.append(Sheet(title, paper, packed=True))
            sheets[-1].place(content, paper.area.left, paper.area.top)
    return sheets


def flow(sheets: list[Sheet], panel: Panel) -> None:
    """Put a panel on the last of `sheets`: whole if it can, else in pieces, adding sheets as it needs."""
    while panel.rows:
        sheet = sheets[-1]
        gaps = [gap for gap in sheet.gaps() if gap.width + 1e-6 >= panel.width]
        edge = max((placed.box.right for placed in sheet.placed if placed.view.title), default=0.0)
        gaps.sort(key=lambda gap: gap.left < edge)  # beside the drawings before under them
        whole = next((gap for gap in gaps if gap.height >= panel.height), None)
        gap = whole or next(
            (gap for gap in gaps if gap.height >= _LEAST_PIECE and panel.split(gap.height)[0].rows), None
        )
        if gap is None and sheet.placed:
            sheets.append(Sheet(sheet.title, sheet.paper, packed=True))
            continue
        gap = gap or sheet.paper.area
        piece, panel = panel.split(gap.height + 1e-6)
        sheet.place(piece.view(), gap.left, gap.top)


def _around(gap: Box, taken: Box) -> list[Box]:
    if not gap.overlaps(taken):
        return [gap]
    pieces = (
        gap._replace(right=taken.left),
        gap._replace(left=taken.right),
        gap._replace(top=taken.bottom),
        gap._replace(bottom=taken.top),
    )
    return [piece for piece in pieces if piece.width > 1 and piece.height > 1]
