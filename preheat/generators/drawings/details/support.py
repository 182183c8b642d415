"""The array's support structure (UFC E-2.f(3)), to scale, at the design's tilt and height."""

from functools import partial

from preheat.drafting.dimensions import dimension
from preheat.drafting.layout.shelves import Size, fitted
from preheat.drafting.scales import Scale
from preheat.drafting.view import View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.details.detail import MARGINS, Detail
from preheat.generators.drawings.rack import (
    UNSTATED_CLEARANCE,
    Rack,
    draw_collector,
    draw_support,
    mark_tilt,
    rear_leg,
    surface_under,
)
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import Values, words
from preheat.geometry.plane import Box, polar
from preheat.model.totals import collectors_weight
from preheat.network.parts import reading_order
from preheat.schema.components import Bank
from preheat.schema.units import ANGLE, GRAVITY, MASS, MASS_PER_AREA, PRESSURE

_CURB = 7.0  # mm on paper


def support_detail(context: Context, room: Size) -> View:
    """Under the lowest bank. Raises MissingFactError without the tilt or the collector's length."""
    design = context.design
    banks = design.all_of(Bank)
    levels = {tag: bank.z for tag, bank in banks.items() if bank.z is not None}
    tag = min(levels or banks, key=lambda tag: (levels.get(tag, 0.0), reading_order(tag)), default="")
    base, slope = surface_under(design, tag or None) or (None, 0.0)
    clearance = levels[tag] - base if levels and base is not None and levels[tag] >= base else None
    rack = Rack.of(
        design, (0.0, UNSTATED_CLEARANCE if clearance is None else clearance), 0.0, tag or None, slope
    )
    draw = partial(_draw, context, rack, (tag,) if tag else (), clearance is not None)
    return fitted(context.units, rack.top, room, (MARGINS / 2 + 18, 22), draw)


def _draw(context: Context, rack: Rack, tags: tuple[str, ...], height_is_known: bool, scale: Scale) -> View:
    detail, values, support = (
        Detail(View("Array support", scale)),
        Values(context.facts),
        context.design.array.support,
    )
    view = detail.view
    curb = min(view.mm(_CURB), max(0.0, min(z - rack.base_at(x) for x, z in rack.leg_heads) - view.mm(2)))
    draw_support(view, rack.standing_on(curb))
    if rack.slope:
        _standoffs(detail, rack, curb)
    else:
        _bases(detail, context, rack, curb)
    for share, way in ((0, -1), (1, 1)):
        edge = polar(rack.point(share), rack.tilt, way * view.mm(0.8))
        lip = polar(polar(edge, rack.tilt + 90, view.mm(0.8)), rack.tilt, -way * view.mm(3.5))
        heel = polar(edge, rack.tilt - 90, rack.thickness + view.mm(1))
        view.line(
            [
                lip,
                polar(edge, rack.tilt + 90, view.mm(0.8)),
                heel,
                rack.point(0.03 + 0.94 * share, rack.thickness + view.mm(1)),
            ],
            layers.HEAVY,
        )
    for joint in (*rack.leg_heads, *[rack.brace[0]] * rack.is_braced):
        view.circle(joint, view.mm(0.7), layers.MEDIUM, filled=True)
    mark_tilt(view, rack, tags)
    if height_is_known:
        dimension(view, (0, 0), rack.foot, 8)
    draw_collector(view, rack, tags)
    members = "RAIL, LEGS AND BRACE" if rack.is_braced else "RAIL AND LEGS"
    size = " × ".join(values.length(each) for each in (rack.length, context.design.collector.width))
    detail.right(rack.point(0.95, rack.thickness * 0.6), f"COLLECTOR, {size}", tags)
    detail.right(polar(rack.top, rack.tilt, view.mm(0.8)), "COLLECTOR CLIP, TOP AND BOTTOM, FREE TO EXPAND")
    detail.right(rack.point(0.9, rack.thickness + 0.05), f"{members}: {words(support.material).upper()}")
    detail.right(rear_leg(rack), f"BOLTED JOINTS; HARDWARE: {words(support.hardware).upper()}")
    return detail.finished()


def _standoffs(detail: Detail, rack: Rack, curb: float) -> None:
    """Draw a pitched roof, with a base under each leg."""
    view = detail.view
    depth, half = view.mm(6), view.mm(4)

    def block(left: float, right: float, low: float, high: float) -> None:
        corners = [(x, rack.base_at(x) + z) for x, z in Box(left, low, right, high).corners]
        view.polygon(corners, layers.WALLS)
        view.hatch(corners)

    right = rack.top[0] + view.mm(6)
    block(-view.mm(4), right, -depth, 0.0)
    for x, _ in rack.leg_heads if curb else ():
        block(x - half, x + half, 0.0, curb)
    heel = rack.leg_heads[1][0] + half
    detail.right(
        (heel, rack.base_at(heel) + curb / 2),
        "SUPPORT BASE: A SEAM CLAMP, OR FLASHED AND BOLTED TO THE STRUCTURE",
    )
    detail.right((right, rack.base_at(right) - depth / 2), "ROOF STRUCTURE")


def _bases(detail: Detail, context: Context, rack: Rack, curb: float) -> None:
    view, on_ground = detail.view, context.design.array.mounting == "ground"
    left, right, depth = (
        -view.mm(4),
        max(rack.top[0], rack.leg_heads[1][0] + view.mm(8)) + view.mm(2),
        view.mm(6),
    )
    half = min(view.mm(7), max(view.mm(2), 0.4 * (rack.leg_heads[1][0] - rack.leg_heads[0][0])))
    for x, _ in rack.leg_heads:
        detail.solid(Box(x - half, -3 * depth if on_ground else 0.0, x + half, curb))
        for way in (-1, 1):
            detail.bolt((x + way * 0.65 * half, curb), (x + way * 0.65 * half, -0.6 * depth))
            if not on_ground:
                side = x + way * (half + view.mm(0.8))
                view.line(
                    [
                        (side, curb),
                        (side, view.mm(2)),
                        (side + way * view.mm(2), view.mm(0.8)),
                        (side + way * view.mm(5), view.mm(0.8)),
                    ],
                    layers.MEDIUM,
                )
    heel = rack.leg_heads[1][0] + half
    if on_ground:
        view.line([(left, 0), (right, 0)], layers.WALLS)
        detail.right((heel, -depth), "SUPPORT BASE, BOLTED TO A CONCRETE FOOTING")
    else:
        detail.solid(Box(left, -depth, right, 0))
        detail.right((heel, curb * 0.7), "SUPPORT BASE ON A FLASHED CURB, BOLTED THROUGH TO THE STRUCTURE")
        detail.right((right, -depth / 2), "ROOF STRUCTURE")


def support_notes(context: Context) -> list[str]:
    values, design = Values(context.facts), context.design
    support = design.array.support
    frame = "of aluminum with stainless steel hardware" if holds(context.facts, "ufc") else "as noted"
    return [
        f"Design loads. Filled collector: {values.of(design.collector.filled_weight, MASS)}. Frame: "
        f"{values.of(support.weight, MASS_PER_AREA)} of collector. All collectors: "
        f"{values.worked(partial(collectors_weight, context.facts), MASS)}. "
        f"Wind: {_load(values, support.wind_load)}. Snow: {_load(values, support.snow_load)}.",
        f"Build the frame {frame}. The structural engineer shall size and "
        "space the members, each support base and its anchors; they are drawn here at a nominal size.",
        f"Fix each collector clip as its manufacturer directs. Tilt: {values.tilt()}; "
        f"site latitude: {values.worked(lambda: context.facts.latitude, ANGLE)}.",
    ]


def _load(values: Values, load: float | None) -> str:
    """Metric codes give wind and snow as pressures."""
    if load is None:
        return "by the structural engineer"
    if values.facts.units == "si":
        return values.of(load * GRAVITY, PRESSURE)
    return values.of(load, MASS_PER_AREA)
