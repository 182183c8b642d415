"""A small plan of the whole roof, for a sheet that shows only part of it."""

from collections.abc import Iterable

from preheat.drafting.labels import callout, label
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.roof_plan.building import all_obstructions, extent_points
from preheat.generators.drawings.roof_plan.site import PlanContent, footprint
from preheat.generators.drawings.roof_plan.surface import roof_edges
from preheat.geometry.plane import Box, Point
from preheat.schema.design import Design

SIZE = 70.0  # mm, at most, across and up


def key_plan(design: Design, site: PlanContent, parts: list[Box], current: Box) -> View:
    """Draw the key plan. `parts` are what each sheet shows (m), and `current` is this sheet's."""
    key = View()
    whole = Box.around([*Box.union(parts).corners, *extent_points(design)])
    shrink = SIZE / max(whole.width, whole.height)

    def small(points: Iterable[Point]) -> list[Point]:
        return [(x * shrink, y * shrink) for x, y in points]

    for ring in roof_edges(design):
        key.polygon(small(ring), layers.WALLS)
    for corners in filter(None, (each.plan for each in all_obstructions(design))):
        key.polygon(small(corners), layers.OBSTRUCTIONS)
    for path in filter(None, (walkway.path for walkway in design.roof.walkways or ())):
        key.line(small(path), layers.WALKWAYS)
    for bank in site.banks:
        key.polygon(small(footprint(bank)), layers.FINE, filled=True)
    for part in parts:
        key.polygon(small(part.corners), layers.MATCH_LINE if part == current else layers.HIDDEN)
    if len(parts) > 1:
        for number, part in enumerate(parts, 1):
            (left, top), *_ = small(part.corners[3:])
            label(key, (left + 0.5, top - 3), str(number), sides=("right",))
    elif isinstance(design.roof.access, tuple):
        callout(key, small([design.roof.access])[0], "ROOF ACCESS")
    key.text((key.box.left, key.box.bottom - 3), "KEY PLAN", Style(anchor="top", bold=True))
    return key
