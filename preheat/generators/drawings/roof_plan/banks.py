"""The collectors, and the banks that their manifolds join them into."""

from functools import cache, partial

from preheat.drafting.labels import callout, label, label_along
from preheat.drafting.shapes import Symbol
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.roof_plan.site import PlanContent, drawn_depth, footprint
from preheat.generators.drawings.values import words
from preheat.geometry.banks import collector_count
from preheat.geometry.plane import Box
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import need

_TAG = Style(bold=True, layer=layers.TAGS)


def draw_banks(design: Design, view: View, site: PlanContent) -> None:
    width = need(design.collector.width, "collector.width")
    pitch = width + design.array.gap
    collector, manifolds = cache(partial(_collector, view, width)), cache(partial(_manifolds, view))
    for bank in site.banks:
        count, depth, turn = collector_count(design, bank.name), drawn_depth(bank), -bank.rotation
        symbol = manifolds(bank.width, depth, count)
        view.insert(
            symbol, (bank.x, bank.y), tag=bank.name, type="bank", rotation=turn, layer=layers.COLLECTORS
        )
        for index in range(count):
            at, tag = bank.on_sheet(index * pitch, 0.0), f"{bank.name}/{index + 1}"
            view.insert(
                collector(depth), at, tag=tag, rotation=turn, layer=layers.COLLECTORS, parts=(bank.name,)
            )


def _collector(plan: View, width: float, depth: float) -> Symbol:
    """Draw its outline, with an arrow that points down the slope."""
    view, box = View(scale=plan.scale), Box(0, 0, width, depth)
    view.polygon(box.corners, layers.COLLECTORS)
    size = min(width, depth) / 10
    if size > view.mm(0.6):
        x, y = box.centre
        view.line([(x - size, y), (x, y - 1.5 * size), (x + size, y)], layers.COLLECTORS)
        view.line([(x, y - 1.5 * size), (x, y + 1.5 * size)], layers.COLLECTORS)
    return view.as_symbol("collector", "Solar collector; the arrow points down its slope")


def _manifolds(plan: View, width: float, depth: float, count: int) -> Symbol:
    view = View(scale=plan.scale)
    for y in (0.0, depth):
        view.line([(0.0, y), (width, y)], layers.COLLECTORS)
    return view.as_symbol(f"bank-of-{count}")


def label_banks(design: Design, view: View, site: PlanContent) -> None:
    for bank in site.banks:
        count = collector_count(design, bank.name)
        text = f"{bank.name}  ({count} COLLECTOR{'S' if count > 1 else ''})"
        corners = footprint(bank)
        if bank.rotation % 180:
            label_along(view, corners[2:], text, _TAG, parts=(bank.name,))
        else:
            box = Box.around(map(view.on_paper, corners))
            label(view, box, text, _TAG, sides=("above", "below"), parts=(bank.name,))
    for bank in site.banks:
        sensor = design.all_of(Bank)[bank.name].sensor
        if sensor not in (None, "none"):
            at = bank.on_sheet(
                bank.width - need(design.collector.width, "collector.width"), drawn_depth(bank)
            )
            callout(view, at, f"COLLECTOR SENSOR\n({words(sensor).upper()})", toward=90 - bank.rotation)
