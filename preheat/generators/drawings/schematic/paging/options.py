"""Choose the proportions and the array position with which a design fills its sheet best."""

import heapq
import math
from collections.abc import Iterator, Sequence

from preheat.drafting.layout.panels import Panel
from preheat.generators.drawings.schematic.array.spacing import Proportions
from preheat.generators.drawings.schematic.paging.arrangement import Arranger, ArrayPosition, LayoutOption
from preheat.generators.drawings.schematic.paging.composition import (
    Room,
    cells_in_part,
    compose,
    largest_zoom,
)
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
_POSITIONS: dict[ArrayPosition, float] = {"aligned": 0.15, "over": 0.0, "beside": -0.3}
_SECOND_SHEET = -0.5  # for the notes
_SAFER = 0.02  # how much more room an option must have to be worth trying next


def options_for_one_sheet(
    arranger: Arranger, panels: Sequence[Panel], room: Room, least: float, roomy: bool
) -> Iterator[LayoutOption]:
    """Yield the options, best first. Each leaves more room than the last.

    None needs a zoom under `least`, and if `roomy`, none has the smallest collectors.
    """
    options = [LayoutOption(proportions, position) for proportions in _PROPORTIONS for position in _POSITIONS]
    options = [option for option in options if option.proportions.width > 2 or not roomy]
    outlines = {option: [box for band in arranger.outline(option) for box in band] for option in options}
    zooms = {option: largest_zoom(Box.union(outlines[option]), room) for option in options}
    # Composing is slow, so each option keeps the score that it would have alone until it comes to the top.
    waiting = sorted((-_score(option) - zooms[option], False, option) for option in options)
    while waiting:
        _, composed, option = heapq.heappop(waiting)
        if zooms[option] < least:
            continue
        if composed:
            yield option
            least = zooms[option] + _SAFER
        else:
            shared = compose(outlines[option], panels, room, zooms[option])
            zoom = shared.zoom if shared else zooms[option] + _SECOND_SHEET
            heapq.heappush(waiting, (-_score(option) - zoom, True, option))


def _score(option: LayoutOption) -> float:
    return _PROPORTIONS[option.proportions] + _POSITIONS[option.position]


def option_for_cutting(arranger: Arranger, room: Room) -> LayoutOption:
    """Choose the best of the options that take the fewest sheets."""
    width, height = cells_in_part(room)

    def sheets(option: LayoutOption) -> float:
        count, spare = 0, 0.0
        for band in map(Box.union, arranger.outline(option)):
            across, down = (
                math.ceil(band.width / width),
                math.ceil((band.height + option.proportions.air + 4) / height),
            )
            if across * down > 1 and not option.proportions.severable:
                return math.inf
            if across > 1 or band.height > spare:
                count, spare = count + across * down, height if across * down == 1 else 0.0
            spare -= band.height + 2 * option.proportions.air + 2
        return count

    sizes = [each for each in _PROPORTIONS if each.width > 1 and each.height > 2]
    return min(
        (LayoutOption(each._replace(severable=cut), "over") for each in sizes for cut in (False, True)),
        key=sheets,
    )
