"""The plan view, at the largest standard scale that the sheet allows."""

from dataclasses import replace
from itertools import islice

from preheat.drafting.labels import callout
from preheat.drafting.layout.panels import COLUMN
from preheat.drafting.layout.sheet import room
from preheat.drafting.scales import SCALES, Scale, choose_scale
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.roof_plan.banks import draw_banks, label_banks
from preheat.generators.drawings.roof_plan.building import draw_building, extent_points, write_captions
from preheat.generators.drawings.roof_plan.pipe_labels import (
    label_buried,
    label_fittings,
    label_places,
    label_sizes,
)
from preheat.generators.drawings.roof_plan.piping import Piping, draw_piping
from preheat.generators.drawings.roof_plan.routes import cut_at
from preheat.generators.drawings.roof_plan.setting_out import COMPASS, dimension_plan
from preheat.generators.drawings.roof_plan.site import PlanContent, footprint, title_of
from preheat.generators.drawings.roof_plan.wording import reverse_return
from preheat.generators.drawings.values import Values
from preheat.geometry.plane import Box, between
from preheat.model.shade import on_ground
from preheat.schema.design import Design

_MARGINS = (COMPASS + 44, 30.0)  # mm, across and up, for dimensions and the north arrow
_CLEAR = 100  # 1:100 and 1/8" = 1'-0"; valves crowd at any smaller scale
_MOST_SHEETS = 4  # across and up; the scale goes under the clear one only for a plan that would take more
_LEAST_EXTENT = 8.0  # m, so that one small bank is not drawn like a detail
_SURROUND, _CONTEXT = 1.5, 5.0  # m shown around the work in a partial plan: at least, and more if it fits
_HEADERS = 4.0  # m around the banks, which an array plan shows where a site plan has the mains
_CROWDED = 90  # from this scale down, a long, low plan is enlarged across the sheet
_BAND = 170.0  # mm under such a plan, for its panels


def draw_plan(context: Context, site: PlanContent) -> tuple[View, Box]:
    """Draw the plan, on one sheet if the piping stays clear, and return it with what it covers (m)."""
    for scale, window in _framings(context, site):
        view = _draw(context, site, scale, window)
        if fits(context, view):
            break
    return view, window


def near_the_banks(context: Context, site: PlanContent) -> PlanContent:
    """Leave the mains to a site plan, where they would spread a ground array's plan over more sheets."""
    field = Box.around(corner for bank in site.banks for corner in footprint(bank)).grown(_HEADERS)
    if not on_ground(context.design) or field.grown(2 * _CONTEXT).holds(site.work):
        return site
    width, height = room(context.paper)
    space = (width - _MARGINS[0], height - _MARGINS[1])
    if _scale(context, site.work.grown(_SURROUND), space).ratio <= _CLEAR:
        return site
    return replace(site, routes=cut_at(site.routes, field)[0], window=field)


def draw_wide_plan(context: Context, site: PlanContent) -> View | None:
    """Draw a long, low roof across the sheet, if that enlarges a plan that would be crowded."""
    whole = Box.around([*site.work.corners, *extent_points(context.design)])
    width, height = room(context.paper)
    scale = _scale(context, whole, (width - _MARGINS[0] + COMPASS, height - _MARGINS[1] - _BAND))
    if site.window or not scale.ratio < _CROWDED <= _framings(context, site)[0][0].ratio:
        return None
    view = _draw(context, site, scale, whole.grown(_SURROUND))
    return view if view.box.width <= width else None


def fits(context: Context, view: View) -> bool:
    """Tell whether it fits one sheet, with a north arrow beside it."""
    width, height = room(context.paper)
    return view.box.width + COMPASS <= width and view.box.height <= height


def is_partial(design: Design, window: Box) -> bool:
    return not all(window.holds(Box(*point, *point)) for point in extent_points(design))


def _framings(context: Context, site: PlanContent) -> list[tuple[Scale, Box]]:
    """List what to show: the whole roof beside the notes, else across the sheet, else only the work.

    Labels may spill past the margins, so there is a second choice with wider ones.
    """
    whole = Box.around([*site.work.corners, *extent_points(context.design)])
    work = site.work.grown(_SURROUND)
    if site.window:
        whole = work = site.window.grown(-_SURROUND)
    found = []
    for slack in (1, 2.5):
        spaces = [
            (width - slack * _MARGINS[0], height - slack * _MARGINS[1])
            for width, height in (room(context.paper, beside=COLUMN), room(context.paper))
        ]
        options = ((_scale(context, box, space), box, space) for box in (whole, work) for space in spaces)
        for scale, box, space in islice((each for each in options if each[0].ratio <= _CLEAR), 1):
            across, up = (side * scale.ratio / 1000 for side in space)
            spare = (min(_CONTEXT, (across - work.width) / 2), min(_CONTEXT, (up - work.height) / 2))
            found.append((scale, whole.grown(_SURROUND) if box is whole else _widened(work, whole, spare)))
    if not found:
        clear = max(each for each in SCALES[context.units] if each.ratio <= _CLEAR)
        least = _scale(context, work, (_MOST_SHEETS * spaces[0][0], _MOST_SHEETS * spaces[0][1]))
        found.append((max(clear, least), _widened(work, whole, (_CONTEXT, _CONTEXT))))
    return list(dict.fromkeys(found))


def _scale(context: Context, box: Box, space: tuple[float, float]) -> Scale:
    return choose_scale(context.units, (max(box.width, _LEAST_EXTENT), max(box.height, _LEAST_EXTENT)), space)


def _widened(work: Box, whole: Box, spare: tuple[float, float]) -> Box:
    """Return the work, with as much of the rest as lies within `spare` (m, across and up) of it."""
    (across, up), limit = spare, whole.grown(_SURROUND)
    return Box(
        max(work.left - across, limit.left),
        max(work.bottom - up, limit.bottom),
        min(work.right + across, limit.right),
        min(work.top + up, limit.top),
    )


def _draw(context: Context, site: PlanContent, scale: Scale, window: Box) -> View:
    design, title = context.design, title_of(context.design)
    partial = is_partial(design, window)
    view = View(f"{title} (partial)" if partial and not site.window else title, scale)
    captions = draw_building(context, view, window, site)
    if partial:
        view.polygon(window.corners, layers.CENTRE)
    draw_banks(design, view, site)
    piping = draw_piping(view, site)
    dimension_plan(context, view, site, window)
    label_places(view, piping, context.units)
    label_banks(design, view, site)
    label_sizes(view, piping, context.units)
    label_fittings(view, piping, context.units)
    write_captions(view, captions)
    if site.window:
        _point_to_site_plan(view, site, window)
    if on_ground(design):
        label_buried(view, piping, Values(context.facts))
    if reverse_return(context.facts) == "pass":
        _point_to_reverse_return(view, piping)
    return view


def _point_to_site_plan(view: View, site: PlanContent, window: Box) -> None:
    ends = (stop.xy for route in site.routes for stop in (route.stops[0], route.stops[-1]))
    if at := next((xy for xy in ends if not window.grown(-1e-3).holds(Box.at(xy))), None):
        callout(view, at, "FOR CONTINUATION,\nSEE THE SITE PLAN")


def _point_to_reverse_return(view: View, piping: Piping) -> None:
    """Point to the longest straight of the mains, which is the pipe that looks unnecessary."""
    mains = [
        straight for track in piping.tracks if not track.route.serves_bank for straight in track.straights
    ]
    if mains:
        at = between(*max(mains, key=lambda straight: straight.length).line, 0.35)
        callout(view, view.from_paper(at), "REVERSE-RETURN PIPING:\nBUILD AS SHOWN. SEE NOTE 1")
