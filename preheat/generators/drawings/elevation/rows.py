"""Two rows in section, with the winter sun's ray that sets the least distance between them."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial

from preheat.drafting.dimensions import angle_dimension, dimension
from preheat.drafting.labels import callout, flow_arrow, label
from preheat.drafting.layout.shelves import Size, fitted
from preheat.drafting.scales import Scale, at_least
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.elevation.levels import SectionRow, array_rows, ground_line, spaced_rows
from preheat.generators.drawings.rack import (
    UNSTATED_CLEARANCE,
    Rack,
    draw_collector,
    draw_support,
    mark_tilt,
    rear_leg,
    surface_under,
)
from preheat.generators.drawings.values import clipped, tag_list
from preheat.geometry.plane import Box, between, polar
from preheat.model.rows import bank_level
from preheat.network.parts import LEVEL_TOLERANCE
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import show_number
from preheat.thermal.solstice import Sun, design_sun

_LEAST_RAY = 45.0  # mm on paper that leave room under the ray for its angle
_LONGEST_SHADOW = 8  # collector lengths; a longer one would leave the rows too small to read


def row_section(context: Context, room: Size) -> View:
    """Draw the pair of rows with least to spare, or one row. Raises MissingFactError."""
    rows = _tightest_pair(context)
    design, tags = context.design, [row.tags[0] if row.tags else None for row in rows]
    surfaces, lowest = [surface_under(design, tag) for tag in tags], min(row.z or 0.0 for row in rows)
    base_is_known = all(
        surface and row.z is not None and surface[0] <= row.z
        for row, surface in zip(rows, surfaces, strict=True)
    )
    racks = {}
    for row, tag, surface in zip(rows, tags, surfaces, strict=True):
        base, slope = surface if surface and base_is_known else (lowest - UNSTATED_CLEARANCE, 0.0)
        racks[Rack.of(design, (row.y or 0.0, row.z or 0.0), base, tag, slope)] = row.tags
    front, level = next(iter(racks)), min(rack.base for rack in racks)
    extent = Box.around([(front.foot[0], level), *(rack.top for rack in racks), _shadow_end(context, racks)])
    draw = partial(_draw, context, racks, base_is_known)
    return fitted(context.units, (extent.width, extent.height), room, (62, 50), draw)


def _tightest_pair(context: Context) -> list[SectionRow]:
    try:
        rows = array_rows(context)
    except MissingFactError:
        return [SectionRow((), None, None)]
    try:
        pairs = spaced_rows(context)
    except MissingFactError:
        pairs = []
    if not pairs:
        return rows[:1]
    with suppress(MissingFactError):
        pairs.sort(key=lambda each: round(each[2].spacing - each[2].least(context.facts), 3))
    front, rear, pair = pairs[0]
    levels, start = [bank_level(context.facts, tag) for tag in (pair.front, pair.rear)], front.y or 0.0
    return [replace(front, y=start, z=levels[0]), replace(rear, y=start + pair.spacing, z=levels[1])]


def _sun(context: Context, tags: tuple[str, ...]) -> Sun | None:
    """Find the design sun, unless it is not known, does not stay up, or lies behind the rows."""
    try:
        sun = design_sun(context.facts.latitude, context.facts.azimuth(tags[0] if tags else None))
    except MissingFactError:
        return None
    return sun if sun and sun.profile_angle < 90 else None


def _shadow_end(context: Context, racks: dict[Rack, tuple[str, ...]]) -> tuple[float, float]:
    """Find where the ray over the front row comes down to the level of the rear row's foot."""
    front, rear, sun = next(iter(racks)), next(reversed(racks)), _sun(context, next(iter(racks.values())))
    drop = front.top[1] - rear.foot[1]
    slope = front.slope if rear is front else 0.0  # a lone row's shadow is followed along its roof
    drop -= slope * (front.top[0] - front.foot[0])
    fall = math.tan(math.radians(sun.profile_angle)) + slope if sun else 0.0
    if drop <= LEVEL_TOLERANCE or fall <= 0:
        return front.top
    reach = drop / fall
    spacing = at_least(front.top[0] + reach - front.foot[0], context.units)
    end = (front.foot[0] + spacing, rear.foot[1] + slope * spacing)
    return end if reach < _LONGEST_SHADOW * front.length else front.top


def _draw(context: Context, racks: dict[Rack, tuple[str, ...]], base_is_known: bool, scale: Scale) -> View:
    view = View("Row spacing and winter sun" if len(racks) > 1 else "Row and winter sun", scale)
    front, rear, end = next(iter(racks)), next(reversed(racks)), _shadow_end(context, racks)
    left, right = front.foot[0] - view.mm(8), max(rear.top[0], end[0]) + view.mm(8)
    _surface(view, front, rear, left, right)
    for rack in racks:
        draw_support(view, rack)
    below = (front.foot[1] - min(front.base, rear.base_at(right))) * view.magnification + 11
    if end != front.top:
        name = "MINIMUM ROW SPACING" if len(racks) > 1 else "UNSHADED BEYOND"
        dimension(view, front.foot, end, -below, angle=0, text=f"{name} {{}}")
    if rear is not front:
        dimension(view, front.foot, rear.foot, -below - 8, angle=0, text="ROW SPACING {}", parts=racks[rear])
        dimension(view, front.foot, rear.foot, 20, angle=90, text="STEP {}")
    dimension(view, rear.top, (rear.top[0], rear.foot[1]), -14, angle=90)
    if base_is_known:
        dimension(view, (front.foot[0], front.base), front.foot, 12)
    dimension(view, rear.foot, rear.top, 8)
    mark_tilt(view, front, racks[front], at_foot=rear is front and front.tilt > 25)
    for rack, tags in racks.items():
        draw_collector(view, rack, tags)
    _sun_ray(context, view, front, racks[front], end)
    for rack, tags in racks.items():
        if tags:
            callout(
                view, rack.point(1, rack.thickness / 2), clipped(tag_list(tags, 2)), toward=45, parts=tags
            )
    callout(view, rear_leg(rear), "SUPPORT;\nSEE DETAILS", toward=20)
    return view


def _surface(view: View, front: Rack, rear: Rack, left: float, right: float) -> None:
    """Draw what the rows stand on: one plane, or one under each."""
    if all(abs(front.base_at(x) - rear.base_at(x)) < LEVEL_TOLERANCE for x in (left, right)):
        stretches = [(front, left, right)]
    else:
        gap = (rear.foot[0] - front.top[0]) / 4
        stretches = [(front, left, front.top[0] + gap), (rear, rear.foot[0] - gap, right)]
    for rack, start, end in stretches:
        ground_line(view, (start, rack.base_at(start)), (end, rack.base_at(end)))


def _sun_ray(
    context: Context, view: View, front: Rack, tags: tuple[str, ...], end: tuple[float, float]
) -> None:
    sun = _sun(context, tags)
    if sun is None:
        return
    centre = polar(front.top, 180 - sun.profile_angle, view.mm(34))
    view.line([polar(centre, -sun.profile_angle, view.mm(6)), end], layers.CENTRE)
    flow_arrow(view, between(centre, front.top, 0.6), -sun.profile_angle)
    view.circle(centre, view.mm(2.5), layers.MEDIUM)
    for angle in range(0, 360, 45):
        view.line([polar(centre, angle, view.mm(reach)) for reach in (3.5, 5)], layers.FINE)
    ray = math.dist(end, front.top) * view.magnification
    if ray > _LEAST_RAY:
        angle_dimension(view, end, (180 - sun.profile_angle, 180), min(40.0, 0.45 * ray))
    date = "21 DECEMBER" if context.facts.latitude >= 0 else "21 JUNE"
    text = f"SUN AT {sun.clock} SOLAR TIME, {date},\n{show_number(sun.profile_angle)}° HIGH IN THIS SECTION"
    label(view, (centre[0] + view.mm(7), centre[1] + view.mm(5)), text, sides=["right"])
