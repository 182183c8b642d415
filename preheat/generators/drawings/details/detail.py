"""Hold what every detail shares: its cell of the sheet, remarks in both margins, and a few kinds of line."""

from dataclasses import dataclass, field

from preheat.drafting.margin_notes import Remark, margin_notes
from preheat.drafting.shapes import Parts, Pattern
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.geometry.plane import Box, Point, heading, polar

# All in mm on paper.
REMARK_WIDTH = 50.0
MARGINS = 2 * (REMARK_WIDTH + 8)  # what the remarks add to a detail's width
_STAND_OFF = 4.0


@dataclass
class Detail:
    """Draw on `view`, point at things with `left` and `right`, then call `finished`."""

    view: View
    lefts: list[Remark] = field(default_factory=list)
    rights: list[Remark] = field(default_factory=list)

    def reword(self, old: str, new: str) -> None:
        for side in (self.lefts, self.rights):
            side[:] = [each._replace(text=each.text.replace(old, new)) for each in side]

    def left(self, tip: Point, text: str, parts: Parts = (), lift: float = 5.0) -> None:
        self.lefts.append(Remark(tip, text, parts, lift))

    def right(self, tip: Point, text: str, parts: Parts = (), lift: float = 5.0) -> None:
        self.rights.append(Remark(tip, text, parts, lift))

    def finished(self) -> View:
        box = self.view.box
        margin_notes(self.view, box.left - _STAND_OFF, self.lefts, REMARK_WIDTH)
        margin_notes(self.view, box.right + _STAND_OFF, self.rights, REMARK_WIDTH)
        return self.view

    def solid(self, box: Box, pattern: Pattern = "diagonal", layer: layers.Layer = layers.MEDIUM) -> None:
        """Draw a cut through a material."""
        self.view.polygon(box.corners, layer)
        self.view.hatch(box.corners, pattern)

    def insulation(self, box: Box) -> None:
        self.solid(box, "cross", layers.FINE)

    def bolt(self, head: Point, tip: Point) -> None:
        way, view = heading(head, tip), self.view
        view.line([head, tip], layers.HEAVY)
        corners = [(0, -1.8), (0, 1.8), (-1.3, 1.8), (-1.3, -1.8)]
        nut = [polar(polar(head, way, view.mm(along)), way + 90, view.mm(side)) for along, side in corners]
        view.polygon(nut, layers.FINE, filled=True)
