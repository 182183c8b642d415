"""The plan view, at the largest standard scale that the sheet allows."""

from collections.abc import Iterator

from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.geometry import Box, between
from preheat.generators.drawings.labels import callout, label
from preheat.generators.drawings.panels import COLUMN
from preheat.generators.drawings.roof_plan.banks import draw_banks, label_banks
from preheat.generators.drawings.roof_plan.building import draw_building, extent_points
from preheat.generators.drawings.roof_plan.piping import (
    Piping,
    draw_piping,
    label_fittings,
    label_places,
    label_sizes,
)
from preheat.generators.drawings.roof_plan.setting_out import COMPASS, dimension_plan, north_arrow
from preheat.generators.drawings.roof_plan.site import Site, title_of
from preheat.generators.drawings.roof_plan.wording import reverse_return
from preheat.generators.drawings.scales import Scale, choose_scale
from preheat.generators.drawings.sheet import room
from preheat.generators.drawings.values import Values
from preheat.generators.drawings.view import View

_MARGINS = (COMPASS + 34, 30.0)  # mm, across and up, for dimensions and the north arrow
_SMALLEST_CLEAR = 100  # 1:100 and 1/8" = 1'-0"; valves crowd at any smaller scale
_LEAST_EXTENT = 8.0  # m, so that one small bank is not drawn like a detail
_SURROUND = 1.5  # m shown around the work in a partial plan, at least
_TRIES = 24


def draw_plan(context: Context, site: Site) -> View:
    """Labels may spill past the margins, and then the plan is drawn again a little smaller."""
    width, height = room(context)
    for scale, window in _framings(context, site):
        view = _draw(context, site, scale, window)
        if view.box.width <= width and view.box.height <= height:
            break
    return view


def _framings(context: Context, site: Site) -> Iterator[tuple[Scale, Box]]:
    """The whole roof beside the notes if that is clear; else the whole sheet; else only part of the roof."""
    whole = Box.around([*site.work.corners, *extent_points(context.design)])
    work = site.work.grown(_SURROUND)
    previous = None
    for attempt in range(_TRIES):
        spaces = [
            (0.9**attempt * (width - _MARGINS[0]), 0.9**attempt * (height - _MARGINS[1]))
            for width, height in (room(context, beside=COLUMN), room(context))
        ]
        options = [(_scale(context, box, space), box, space) for box in (whole, work) for space in spaces]
        scale, box, space = min(options, key=lambda option: max(option[0].ratio, _SMALLEST_CLEAR))
        if scale != previous:
            yield scale, whole.grown(_SURROUND) if box is whole else _widened(work, whole, space, scale)
        previous = scale


def _scale(context: Context, box: Box, space: tuple[float, float]) -> Scale:
    return choose_scale(context.units, (max(box.width, _LEAST_EXTENT), max(box.height, _LEAST_EXTENT)), space)


def _widened(work: Box, whole: Box, space: tuple[float, float], scale: Scale) -> Box:
    """The work, with as much of the rest as there is space for."""
    across, up = (
        (side * scale.ratio / 1000 - used) / 2
        for side, used in zip(space, (work.width, work.height), strict=True)
    )
    limit = whole.grown(_SURROUND)
    return Box(
        max(work.left - across, limit.left),
        max(work.bottom - up, limit.bottom),
        min(work.right + across, limit.right),
        min(work.top + up, limit.top),
    )


def _draw(context: Context, site: Site, scale: Scale, window: Box) -> View:
    design, values, title = context.design, Values(context.facts), title_of(context.design)
    partial = not all(window.holds(Box(*point, *point)) for point in extent_points(design))
    view = View(f"Partial {title.lower()}" if partial else title, scale)
    captions = draw_building(context, view, window, site)
    if partial:
        view.polygon(window.corners, layers.CENTRE)
    draw_banks(design, view, site)
    piping = draw_piping(view, site.routes)
    dimension_plan(context, view, site, window)
    north_arrow(context, view)
    label_places(view, piping, values)
    label_sizes(view, piping, values)
    label_banks(design, view, site)
    label_fittings(view, piping, values)
    for caption in captions:
        (label if caption.inside else callout)(view, caption.at, caption.text, parts=caption.parts)
    if reverse_return(context.facts) == "pass":
        _point_to_reverse_return(view, piping)
    return view


def _point_to_reverse_return(view: View, piping: Piping) -> None:
    """At the longest straight of the mains, which is the pipe that looks unnecessary."""
    mains = [
        straight for track in piping.tracks if not track.route.serves_bank for straight in track.straights
    ]
    if mains:
        at = between(*max(mains, key=lambda straight: straight.length).line, 0.35)
        callout(view, view.from_paper(at), "REVERSE-RETURN PIPING:\nBUILD AS SHOWN. SEE NOTE 1")
