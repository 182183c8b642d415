"""Choosing the form in which a design fills its sheet best."""

from collections.abc import Sequence

from preheat.generators.drawings.geometry import Box
from preheat.generators.drawings.panels import Panel
from preheat.generators.drawings.schematic.arrangement import Arranger, Form
from preheat.generators.drawings.schematic.array_spacing import Proportions
from preheat.generators.drawings.schematic.composition import Room, compose, largest_zoom

# What each choice is worth, in units of zoom.
_PROPORTIONS = {
    Proportions(5, 10, 4): 0.46,
    Proportions(4, 8, 2): 0.42,
    Proportions(3, 6, 2): 0.34,
    Proportions(3, 5, 1): 0.24,
    Proportions(2, 4, 1): 0.12,
    Proportions(2, 3, 0): 0.0,
    Proportions(2, 2, 0): -0.3,
}
_ALIGNED, _BESIDE = 0.1, -0.3
_SECOND_SHEET = -0.5  # for the notes
_FOR_CUTTING = Form(Proportions(2, 4, 1), "over")


def best_form(arranger: Arranger, panels: Sequence[Panel], room: Room) -> Form:
    """The most handsome at the largest size, by preference with room left for the panels."""
    hopes = []
    for proportions, worth in _PROPORTIONS.items():
        for form, bonus in (
            (Form(proportions, "aligned"), _ALIGNED),
            (Form(proportions, "over"), 0.0),
            (Form(proportions, "beside"), _BESIDE),
        ):
            outline = [box.grown(1) for box in arranger.outline(form)]
            if (zoom := largest_zoom(Box.union(outline), room)) >= 1:
                hopes.append((zoom, worth + bonus, form, outline))
    best, most = _FOR_CUTTING, -1.0
    for zoom, worth, form, outline in sorted(hopes, key=lambda hope: -hope[0] - hope[1]):
        if zoom + worth <= most:
            break
        shared = compose(outline, panels, room)
        score = worth + (shared.zoom if shared else zoom + _SECOND_SHEET)
        if score > most:
            best, most = form, score
    return best
