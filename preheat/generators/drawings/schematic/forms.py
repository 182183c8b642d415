"""Choosing the form in which a design fills its sheet best."""

import math
from collections.abc import Sequence

from preheat.generators.drawings.geometry import Box
from preheat.generators.drawings.panels import Panel
from preheat.generators.drawings.schematic.arrangement import Arranger, Form
from preheat.generators.drawings.schematic.array_spacing import Proportions
from preheat.generators.drawings.schematic.composition import Room, cells_in_part, compose, largest_zoom

# What each choice is worth, in units of zoom.
_PROPORTIONS = {
    Proportions(5, 10, 5): 0.44,
    Proportions(4, 8, 5): 0.42,
    Proportions(4, 8, 3): 0.40,
    Proportions(3, 6, 3): 0.34,
    Proportions(3, 5, 1): 0.24,
    Proportions(2, 4, 1): 0.12,
    Proportions(3, 4, 0): 0.06,
    Proportions(2, 3, 0): 0.0,
    Proportions(2, 2, 0): -0.2,
    Proportions(1, 3, 0): -0.4,
    Proportions(1, 2, 0): -0.5,
}
_ALIGNED, _BESIDE = 0.15, -0.3
_SECOND_SHEET = -0.5  # for the notes
_FOR_CUTTING = [
    Form(Proportions(*sizes, severable=True), "over")
    for sizes in ((4, 8, 2), (3, 6, 2), (2, 4, 1), (2, 3, 0))
]


def best_form(arranger: Arranger, panels: Sequence[Panel], room: Room) -> Form:
    """The most handsome at the largest size, by preference with room left for the panels."""
    hopes = []
    for proportions, worth in _PROPORTIONS.items():
        for form, bonus in (
            (Form(proportions, "aligned"), _ALIGNED),
            (Form(proportions, "over"), 0.0),
            (Form(proportions, "beside"), _BESIDE),
        ):
            outline = arranger.outline(form)
            if (zoom := largest_zoom(Box.union(outline), room)) >= 1:
                hopes.append((zoom, worth + bonus, form, outline))
    if not hopes:
        return min(_FOR_CUTTING, key=lambda form: _parts(Box.union(arranger.outline(form)), room))
    best, most = hopes[0][2], -math.inf
    for zoom, worth, form, outline in sorted(hopes, key=lambda hope: -hope[0] - hope[1]):
        if zoom + worth <= most:
            break
        shared = compose(outline, panels, room)
        score = worth + (shared.zoom if shared else zoom + _SECOND_SHEET)
        if score > most:
            best, most = form, score
    return best


def _parts(extent: Box, room: Room) -> int:
    """About how many sheets it would be cut into, allowing for cuts that cannot fall just anywhere."""
    width, height = cells_in_part(room)
    return math.ceil(extent.width / width) * math.ceil(1.1 * extent.height / height)
