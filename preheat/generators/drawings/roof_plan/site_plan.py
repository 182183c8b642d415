"""The site plan of a ground array that stands far from its building: the way of the mains between them."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from preheat.drafting.labels import callout
from preheat.drafting.layout.panels import COLUMN, Panel, legend, notes, table
from preheat.drafting.layout.sheet import Sheet, arrange, room
from preheat.drafting.scales import choose_scale
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.roof_plan.building import draw_building, extent_points, write_captions
from preheat.generators.drawings.roof_plan.pipe_labels import (
    label_buried,
    label_fittings,
    label_places,
    label_sizes,
)
from preheat.generators.drawings.roof_plan.piping import draw_piping
from preheat.generators.drawings.roof_plan.routes import cut_at
from preheat.generators.drawings.roof_plan.setting_out import COMPASS, north_arrow
from preheat.generators.drawings.roof_plan.site import PlanContent, footprint
from preheat.generators.drawings.roof_plan.wording import drawing_notes
from preheat.generators.drawings.services import pipe_label
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.values import Values
from preheat.geometry.plane import Box
from preheat.schema.units import LENGTH

_TITLE = "Site plan"
_MARGINS = (COMPASS + 130, 50.0)  # mm, across and up, for callouts and the north arrow
_PANELS = 120.0  # mm under a plan that goes across the sheet


def site_sheets(context: Context, site: PlanContent, enlarged: Box) -> list[Sheet]:
    """Draw the whole site, leaving the fittings and sizes within `enlarged` (m) to the array plan."""
    whole = Box.around([*site.work.corners, *enlarged.corners, *extent_points(context.design)])
    width, height = room(context.paper)
    spaces = (room(context.paper, beside=COLUMN), (width, height - _PANELS))
    scales = (
        choose_scale(context.units, (whole.width, whole.height), (across - _MARGINS[0], up - _MARGINS[1]))
        for across, up in spaces
    )
    view = View(_TITLE, min(scales))
    captions = draw_building(context, view, whole.grown(1.0), site)
    for bank in site.banks:
        view.polygon(footprint(bank), layers.COLLECTORS)
        view.hatch(footprint(bank))
    within, beyond = cut_at(site.routes, enlarged)
    for route in within:
        if len(points := list(dict.fromkeys(stop.xy for stop in route.stops))) > 1:
            view.line(points, route.layer)
    view.polygon(enlarged.corners, layers.HIDDEN)
    mains = replace(site, routes=beyond)
    piping = draw_piping(view, mains)
    label_places(view, piping, context.units)
    write_captions(view, captions)
    label_sizes(view, piping, context.units)
    label_fittings(view, piping, context.units)
    _tie_to_building(context, view, site)
    callout(view, (enlarged.right, enlarged.centre[1]), "COLLECTOR ARRAY:\nSEE THE ARRAY PLAN", toward=0)
    label_buried(view, piping, Values(context.facts))
    north_arrow(context, view, view.box.corners[2])
    panels = [
        notes("Site notes", list(drawing_notes(context, mains))),
        _buried_schedule(context, site),
        legend([view], SYMBOLS),
    ]
    return arrange(context.paper, _TITLE, [view, *panels])


def _tie_to_building(context: Context, view: View, site: PlanContent) -> None:
    """Place the array's setting-out point from the nearest corner of a building."""
    design, point = context.design, footprint(site.banks[0])[0]
    corners = [corner for building in design.site.buildings or () for corner in building.plan or ()]
    if corners := corners or list(design.equipment_room.outline or ()):
        corner = min(corners, key=lambda each: math.dist(each, point))
        across, up = (Values(context.facts).length(abs(point[axis] - corner[axis])) for axis in (0, 1))
        side, way = "LEFT" if point[0] < corner[0] else "RIGHT", "BELOW" if point[1] < corner[1] else "ABOVE"
        callout(view, corner, "POINT A")
        callout(view, point, f"SETTING-OUT POINT:\n{across} {side} OF POINT A,\n{up} {way} IT ON THIS PLAN")


def _buried_schedule(context: Context, site: PlanContent) -> Panel:
    values = Values(context.facts)
    buried = defaultdict(list)
    for route in site.routes:
        for start, end in pairwise(route.stops):
            if max(start.z, end.z) < 0:
                buried[pipe_label(end.size, context.units, route.layer)].append((start, end))
    rows = []
    for pipe, pieces in buried.items():
        levels = [stop.z for piece in pieces for stop in piece]
        length = sum(math.dist(start.xy, end.xy) for start, end in pieces)
        rows.append([pipe, values.of(length, LENGTH), values.level(max(levels)), values.level(min(levels))])
    return table("Buried piping", ["PIPE", "LENGTH IN PLAN", "HIGHEST", "LOWEST"], rows)
