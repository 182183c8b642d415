"""Draw the space to pull a tube bundle (UFC E-2.f(2)), or else the fittings at the collector pump."""

from functools import partial

from preheat.drafting.dimensions import dimension
from preheat.drafting.labels import flow_arrow, leader
from preheat.drafting.layout.shelves import Size, fitted
from preheat.drafting.scales import Scale
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.details.detail import Detail
from preheat.generators.drawings.part_status import layer_of_part
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import Values, by_tag, clipped, words
from preheat.generators.drawings.wording import paragraphs
from preheat.geometry.plane import Box
from preheat.network.loop import discharge, suction
from preheat.network.parts import Node, reading_order
from preheat.schema.components import HeatExchanger
from preheat.schema.files.errors import need

_UNSIZED_SHELL = 85.0  # mm on paper
_MOST_FITTINGS = 7  # on each side of the pump


def tube_exchangers(context: Context) -> dict[str, HeatExchanger]:
    exchangers = context.design.all_of(HeatExchanger)
    tags = sorted(exchangers, key=reading_order)
    return {tag: exchangers[tag] for tag in tags if exchangers[tag].style == "shell-and-tube"}


def tube_pull_detail(context: Context, room: Size) -> View:
    """Draw the longest exchanger. Only its length is to scale."""
    tag, exchanger = max(tube_exchangers(context).items(), key=lambda pair: pair[1].length or 0.0)
    draw = partial(_draw_pull, tag, exchanger, "GLYCOL" if holds(context.facts, "glycol") else "SOLAR")
    return (
        fitted(context.units, (2 * exchanger.length, 0), room, (24, 0), draw)
        if exchanger.length
        else draw(None)
    )


def _draw_pull(tag: str, exchanger: HeatExchanger, hot: str, scale: Scale | None) -> View:
    view = View("Tube pull space", scale)
    length, mm = exchanger.length or _UNSIZED_SHELL, view.mm
    block = View(scale=scale)
    block.rectangle((0, -mm(12)), (length, mm(12)), layers.EQUIPMENT)
    block.arc((0, 0), mm(12), (90, 270), layers.EQUIPMENT)
    block.rectangle((length - mm(2), -mm(15)), (length, mm(15)), layers.EQUIPMENT)
    for x in (0.2 * length, 0.6 * length):
        block.polygon(
            [(x - mm(2), -mm(12)), (x - mm(5), -mm(34)), (x + mm(5), -mm(34)), (x + mm(2), -mm(12))],
            layers.EQUIPMENT,
        )
    view.insert(
        block.as_symbol("shell-and-tube"), (0, 0), tag=tag, type=exchanger.type, layer=layers.EQUIPMENT
    )
    for y in (mm(3), mm(8)):
        view.line([(length - mm(2), y), (mm(2), y)], layers.HIDDEN)
        view.line([(length - mm(2), -y), (mm(2), -y)], layers.HIDDEN)
        view.arc((mm(2), 0), y, (90, 270), layers.HIDDEN)
    shell = {"hot": hot, "cold": "WATER", None: "SHELL"}[exchanger.shell_side]
    tubes = {"hot": "WATER", "cold": hot, None: "TUBES"}[exchanger.shell_side]
    for x, name, way in (
        (0.15 * length, shell, 1),
        (length - mm(9), tubes, 1),
        (0.4 * length, shell, -1),
        (length - mm(9), tubes, -1),
    ):
        view.line([(x, way * mm(12)), (x, way * mm(24))], layers.HEAVY)
        view.line([(x - mm(3), way * mm(18)), (x + mm(3), way * mm(18))], layers.HEAVY)
        if way > 0:
            view.text((x, mm(26)), name, Style(align="centre"))
    space = Box(length, -mm(15), 2 * length, mm(15))
    view.polygon(space.corners, layers.CLEARANCE, parts=(tag,))
    view.hatch(space.corners)
    view.line([(-mm(14), -mm(34)), (2 * length + mm(4), -mm(34))], layers.WALLS)
    if scale:
        dimension(view, (0, mm(15)), (length, mm(15)), 24, text="BUNDLE {}", parts=(tag,))
        dimension(view, (length, mm(15)), (2 * length, mm(15)), 24, text="KEEP CLEAR {}", parts=(tag,))
    leader(view, (1.15 * length, -mm(12)), (1.25 * length, -mm(44)), "TUBE PULL SPACE", parts=(tag,))
    leader(
        view,
        (0.08 * length, -mm(12)),
        (0.12 * length, -mm(44)),
        f"{clipped(tag, 14)} HEAT EXCHANGER",
        parts=(tag,),
    )
    return view


def tube_pull_notes(context: Context) -> list[str]:
    values, exchangers = Values(context.facts), tube_exchangers(context)
    lengths = by_tag({tag: values.length(each.length) for tag, each in exchangers.items()})
    materials = by_tag({tag: words(each.material) for tag, each in exchangers.items()})
    is_glycol = holds(context.facts, "glycol ufc")
    fluid = "glycol" if is_glycol else "collector fluid"
    return [
        f"Keep a pull space as long as the tube bundle, {lengths}, clear of walls, equipment and pipe. Join "
        "the head's pipes with unions or flanges. Only lengths are to scale.",
        f"All wetted materials shall be compatible with {'propylene' if is_glycol else 'the'} {fluid}. "
        f"Design material: {materials}.",
        f"Pipe the {fluid} through the shell and potable water through the tubes, which can then be cleaned.",
    ]


def _at_pump(context: Context) -> list[Node]:
    """List the first collector pump, with the fittings before and after it that are near its level."""
    pumps = [pump for loop in context.network.collector_loops for pump in loop.duty_pumps]
    pump = need(next(iter(pumps), None), "the piping, with a pump in the collector loop")
    before, after = suction(pump).leg, discharge(pump).leg
    assert before is not None and after is not None
    inlet, outlet = ([node for node in leg.fittings if node.z == pump.z] for leg in (before, after))
    tank = [before.start] if before.start.kind == "expansion-tank" and len(inlet) <= _MOST_FITTINGS else []
    return [*tank, *inlet[-_MOST_FITTINGS:], pump, *outlet[:_MOST_FITTINGS]]


def pump_detail(context: Context, room: Size) -> View:
    """Draw the pump's piping along the bottom and then up. Coordinates are mm on paper."""
    nodes, detail = _at_pump(context), Detail(View("Collector pump piping"))
    view, pitch = detail.view, min(16.0, (room[1] - 72) / len(nodes))
    y, bottom = 0.0, -10.0
    if nodes[0].kind == "expansion-tank":
        tank, bottom = nodes.pop(0), -28.0
        insert = view.insert(
            SYMBOLS[tank.kind], (-20, bottom), tag=tank.tag, size=1.2, layer=layers.EQUIPMENT
        )
        detail.left(
            (insert.box.left, insert.box.centre[1]), f"{clipped(tank.tag, 14)} EXPANSION TANK", (tank.tag,)
        )
    reached = bottom
    parts = tuple(dict.fromkeys(str(pipe.leg) for node in nodes for pipe in node.pipes))
    for index, node in enumerate(nodes):
        symbol, size = SYMBOLS[node.kind], 1.4 if node.fitting else 1.2
        y += 0.0 if node.fitting else 4.0
        on_left = index % 2 == 0
        flip = (node.kind == "drain") == on_left
        layer = layer_of_part(node)
        insert = view.insert(symbol, (0, y), tag=node.tag, rotation=90, flip=flip, size=size, layer=layer)
        view.line([(0, reached), insert.port("in")], layers.SUPPLY, parts=parts)
        say, x = (detail.left, insert.box.left) if on_left else (detail.right, insert.box.right)
        say((x, y), f"{clipped(node.tag, 14)} {clipped(node.stated_name, 40).upper()}", (node.tag,))
        reached, y = insert.port("out")[1], y + pitch + (0.0 if node.fitting else 4.0)
    view.line([(0, reached), (0, y + 2)], layers.SUPPLY, parts=parts)
    flow_arrow(view, (0, y + 2), 90)
    flow_arrow(view, (-8, bottom), 0)
    view.text((0, y + 6), "TO THE ARRAY", Style(align="centre"))
    view.line([(-32, bottom), (0, bottom)], layers.SUPPLY, parts=parts)
    return detail.finished()


def pump_notes(context: Context) -> list[str]:
    return paragraphs(context.facts, "pump detail")
