"""Draw how the collector sensor is mounted (UFC E-2.f(4)). Coordinates are mm on paper."""

from preheat.drafting.breaks import break_line
from preheat.drafting.labels import arrowhead, flow_arrow
from preheat.drafting.layout.shelves import Size
from preheat.drafting.view import CENTRED, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.details.detail import Detail
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import Values, words
from preheat.generators.drawings.wording import paragraphs
from preheat.geometry.plane import Box
from preheat.network.parts import reading_order
from preheat.schema.components import Bank


def _banks_with(context: Context, *places: str) -> tuple[str, ...]:
    banks = context.design.all_of(Bank)
    return tuple(sorted((tag for tag, bank in banks.items() if bank.sensor in places), key=reading_order))


def sensor_detail(context: Context, room: Size) -> View:
    """Draw the sensor on the absorber if it is factory-fitted there, and else in the UFC's well."""
    detail = Detail(View("Collector sensor"))
    in_well, on_plate = _banks_with(context, "top-manifold"), _banks_with(context, "absorber-factory")
    if on_plate and not in_well:
        _on_absorber(detail, context, on_plate)
    else:
        _in_well(detail, context, in_well)
    return detail.finished()


def _in_well(detail: Detail, context: Context, banks: tuple[str, ...]) -> None:
    view, values, array = detail.view, Values(context.facts), context.design.array
    for way in (-1, 1):
        casing = View()
        casing.line([(0, -55), (0, 0), (way * 26, 0)], layers.COLLECTORS)
        casing.line([(way * 3, -55), (way * 3, -3), (way * 26, -3)], layers.COLLECTORS)
        tag = f"{banks[0]}/{1 + (way > 0)}" if banks else "typical"
        view.insert(
            casing.as_symbol("collector-corner"),
            (way * 28, 17),
            tag=tag,
            type="collector",
            layer=layers.COLLECTORS,
            parts=banks,
        )
        break_line(view, (way * 54, 17), (way * 54, -38))
        break_line(view, (way * 28, -38), (way * 54, -38))
        for x in (38, 47):
            view.line(
                [(way * x - 1, -38), (way * x - 1, -6), (way * x + 1, -6), (way * x + 1, -38)], layers.FINE
            )
        view.line([(way * 54, 6), (way * 6, 6), (way * 6, 17)], layers.HEAVY)
        view.rectangle((way * 15, -7.5), (way * 21, 7.5), layers.MEDIUM)
        detail.insulation(Box.around([(way * 8, 8), (way * 28, 16)]))
    view.line([(-54, -6), (54, -6)], layers.HEAVY)
    detail.insulation(Box(-28, -16, 28, -8))
    flow_arrow(view, (-40, 0), 0)
    flow_arrow(view, (40, 0), 0)
    detail.solid(Box(-7.5, 17, 7.5, 22), "dense")
    view.line([(-3, 17), (-3, -2), (-1.5, -4), (1.5, -4), (3, -2), (3, 17)], layers.HEAVY)
    view.polygon(Box(-1.2, -2, 1.2, 9).corners, layers.MEDIUM, filled=True)
    view.line([(0, 9), (0, 36), (4, 40), (54, 40)], layers.CONTROLS)
    _box_and_conduit(detail, context, Box(-13, 26, 13, 50))
    view.rectangle((-4, 22), (4, 26), layers.MEDIUM)
    detail.left((-3, 13), "THREADED WELL OF BRASS OR BRONZE, IN A TEE")
    detail.left((-46, -6), f"TOP MANIFOLD, {values.size(context.design.collector.manifold_size)}")
    detail.left((-50, -30), "COLLECTOR (TYP.)", banks)
    detail.right((1.2, 1), _sensor(context), banks)
    detail.right((22, -14), "INSULATION, WITH A WEATHERPROOF JACKET")
    view.text(
        (0, -30), f"GAP {values.length(array.gap)}{' (ASSUMED)' * (array.collector_gap is None)}", CENTRED
    )
    for way in (-1, 1):
        view.line([(0, -34), (way * 28, -34)], layers.DIMENSIONS)
        view.add(arrowhead((way * 28, -34), 90 - 90 * way, layers.DIMENSIONS))


def _on_absorber(detail: Detail, context: Context, banks: tuple[str, ...]) -> None:
    view, casing = detail.view, View()
    casing.line([(-54, -24), (0, -24), (0, 24), (-6, 24)], layers.COLLECTORS)
    casing.line([(-54, 21), (0, 21)], layers.COLLECTORS)
    casing.line([(-54, 19), (0, 19)], layers.COLLECTORS)
    view.insert(
        casing.as_symbol("collector-edge"),
        (0, 0),
        tag=f"{banks[0]}/1",
        type="collector",
        layer=layers.COLLECTORS,
        parts=banks,
    )
    break_line(view, (-54, 24), (-54, -24))
    detail.insulation(Box(-54, -24, 0, -9))
    view.line([(-54, 4), (-5, 4)], layers.HEAVY)
    for x in (-44, -14):
        view.circle((x, 1), 3, layers.MEDIUM)
    view.polygon(Box(-33, 1, -25, 4).corners, layers.MEDIUM, filled=True)
    view.line([(-29, 1), (-29, -5), (12, -5), (16, 0), (54, 0)], layers.CONTROLS)
    _box_and_conduit(detail, context, Box(0, -14, 26, 10))
    detail.left((-45, 21), "GLAZING")
    detail.left((-50, 4), "ABSORBER PLATE")
    detail.left((-33, 1.5), f"{_sensor(context)}, FITTED BY THE MANUFACTURER", banks)


def _sensor(context: Context) -> str:
    return f"COLLECTOR SENSOR: {words(context.design.controls.sensor_type).upper()}"


def _box_and_conduit(detail: Detail, context: Context, box: Box) -> None:
    view, y = detail.view, box.top - 10
    view.polygon(box.corners, layers.MEDIUM)
    view.rectangle((box.left - 1, box.top), (box.right + 1, box.top + 2), layers.MEDIUM)
    view.rectangle((box.right, y - 4), (box.right + 4, y + 4), layers.MEDIUM)
    for side in (-2.5, 2.5):
        view.line([(box.right + 4, y + side), (54, y + side)], layers.MEDIUM)
    break_line(view, (54, y - 3), (54, y + 3))
    detail.right((box.right - 4, box.top + 2), "WEATHERPROOF JUNCTION BOX")
    detail.right(
        (46, y - 2.5), f"CONDUIT TO THE CONTROLLER: {words(context.design.controls.sensor_conduit).upper()}"
    )


def sensor_notes(context: Context) -> list[str]:
    said = paragraphs(context.facts, "sensor detail")
    if holds(context.facts, "ufc") and _banks_with(context, "absorber-field", "outlet-pipe"):
        said[0] += " [The UFC does not accept this; the detail shows what it does accept.]"
    return said
