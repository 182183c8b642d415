"""The collectors, and the banks that their manifolds join them into."""

from preheat.drafting.labels import callout, label
from preheat.drafting.shapes import Symbol
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.roof_plan.site import Site, footprint
from preheat.generators.drawings.values import words
from preheat.geometry.banks import PlacedBank, collector_count
from preheat.geometry.plane import Box
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import need

_TAG = Style(bold=True, layer=layers.TAGS)


def draw_banks(design: Design, view: View, site: Site) -> None:
    width = need(design.collector.width, "collector.width")
    depth, pitch = footprint(site.banks[0]).height, width + design.array.gap
    collector = _collector(view, width, depth)
    manifolds: dict[int, Symbol] = {}
    for bank in site.banks:
        count = collector_count(design, bank.name)
        if count not in manifolds:
            manifolds[count] = _manifolds(view, bank, count)
        view.insert(manifolds[count], (bank.x, bank.y), tag=bank.name, type="bank", layer=layers.COLLECTORS)
        for index in range(count):
            at, tag = (bank.x + index * pitch, bank.y), f"{bank.name}/{index + 1}"
            view.insert(collector, at, tag=tag, layer=layers.COLLECTORS, parts=(bank.name,))


def _collector(plan: View, width: float, depth: float) -> Symbol:
    """Its outline, with an arrow that points down the slope."""
    view, box = View(scale=plan.scale), Box(0, 0, width, depth)
    view.polygon(box.corners, layers.COLLECTORS)
    size = min(width, depth) / 10
    if size > view.mm(0.6):
        x, y = box.centre
        view.line([(x - size, y), (x, y - 1.5 * size), (x + size, y)], layers.COLLECTORS)
        view.line([(x, y - 1.5 * size), (x, y + 1.5 * size)], layers.COLLECTORS)
    return view.as_symbol("collector", "Solar collector; the arrow points down its slope")


def _manifolds(plan: View, bank: PlacedBank, count: int) -> Symbol:
    view = View(scale=plan.scale)
    for y in (0.0, footprint(bank).height):
        view.line([(0.0, y), (bank.width, y)], layers.COLLECTORS)
    return view.as_symbol(f"bank-of-{count}")


def label_banks(design: Design, view: View, site: Site) -> None:
    for bank in site.banks:
        box, count = footprint(bank), collector_count(design, bank.name)
        text = f"{bank.name}  ({count} COLLECTOR{'S' if count > 1 else ''})"
        label(
            view,
            Box.around(map(view.on_paper, box.corners)),
            text,
            _TAG,
            sides=("above", "below"),
            parts=(bank.name,),
        )
    for bank in site.banks:
        sensor, box = design.all_of(Bank)[bank.name].sensor, footprint(bank)
        if sensor not in (None, "none"):
            at = (box.right - need(design.collector.width, "collector.width"), box.top)
            callout(view, at, f"COLLECTOR SENSOR\n({words(sensor).upper()})", toward=90)
