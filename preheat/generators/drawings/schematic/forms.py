"""Choosing the form in which a design fills its sheet best."""

import heapq
import math
from collections.abc import Iterator, Sequence

from preheat.drafting.layout.panels import Panel
from preheat.generators.drawings.schematic.arrangement import Arranger, Form, Stance
from preheat.generators.drawings.schematic.array_spacing import Proportions
from preheat.generators.drawings.schematic.composition import Room, cells_in_part, compose, largest_zoom
from preheat.geometry.plane import Box

# What each choice is worth, in units of zoom.
_PROPORTIONS = {
    Proportions(5, 10, 5): 0.44,
    Proportions(4, 8, 5): 0.42,
    Proportions(4, 8, 3): 0.40,
    Proportions(3, 6, 3): 0.34,
    Proportions(3, 5, 1): 0.24,
    Proportions(2, 5, 2): 0.18,
    Proportions(2, 4, 1): 0.12,
    Proportions(3, 4, 0): 0.06,
    Proportions(2, 3, 0): 0.0,
    Proportions(2, 2, 0): -0.2,
    Proportions(1, 3, 0): -0.4,
    Proportions(1, 2, 0): -0.5,
}
_STANCES: dict[Stance, float] = {"aligned": 0.15, "over": 0.0, "beside": -0.3}
_SECOND_SHEET = -0.5  # for the notes
_SAFER = 0.02  # how much more room a form must have to be worth trying next


def forms_for_one_sheet(
    arranger: Arranger, panels: Sequence[Panel], room: Room, least: float, roomy: bool
) -> Iterator[Form]:
    """The best first: handsome, large, and with room for the panels. Each leaves more room than the last.

    None needs a zoom under `least`, and if `roomy`, none has the smallest collectors.
    """
    forms = [Form(proportions, stance) for proportions in _PROPORTIONS for stance in _STANCES]
    forms = [form for form in forms if form.proportions.width > 2 or not roomy]
    outlines = {form: [box for band in arranger.outline(form) for box in band] for form in forms}
    zooms = {form: largest_zoom(Box.union(outlines[form]), room) for form in forms}
    # Composing is slow, so each form keeps the score that it would have alone until it comes to the top.
    waiting = sorted((-_worth(form) - zooms[form], False, form) for form in forms)
    while waiting:
        _, composed, form = heapq.heappop(waiting)
        if zooms[form] < least:
            continue
        if composed:
            yield form
            least = zooms[form] + _SAFER
        else:
            shared = compose(outlines[form], panels, room, zooms[form])
            zoom = shared.zoom if shared else zooms[form] + _SECOND_SHEET
            heapq.heappush(waiting, (-_worth(form) - zoom, True, form))


def _worth(form: Form) -> float:
    return _PROPORTIONS[form.proportions] + _STANCES[form.stance]


def form_for_cutting(arranger: Arranger, room: Room) -> Form:
    """The most handsome of those that take the fewest sheets."""
    width, height = cells_in_part(room)

    def sheets(form: Form) -> float:
        count, spare = 0, 0.0
        for band in map(Box.union, arranger.outline(form)):
            across, down = (
                math.ceil(band.width / width),
                math.ceil((band.height + form.proportions.air + 4) / height),
            )
            if across * down > 1 and not form.proportions.severable:
                return math.inf
            if across > 1 or band.height > spare:
                count, spare = count + across * down, height if across * down == 1 else 0.0
            spare -= band.height + 2 * form.proportions.air + 2
        return count

    sizes = [each for each in _PROPORTIONS if each.width > 1 and each.height > 2]
    return min(
        (Form(each._replace(severable=cut), "over") for each in sizes for cut in (False, True)), key=sheets
    )
