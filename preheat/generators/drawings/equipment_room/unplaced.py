"""Draw unplaced equipment side by side, with the floor space that each item takes."""

from functools import partial

from preheat.drafting.dimensions import dimension
from preheat.drafting.layout.shelves import Size, fitted
from preheat.drafting.lettering import wrap
from preheat.drafting.scales import Scale
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.equipment_room.access import SERVICE_CLEARANCE
from preheat.generators.drawings.equipment_room.contents import Item, RoomContents, equipment_of
from preheat.generators.drawings.equipment_room.plan import draw_body
from preheat.geometry.plane import Box

_CAPTION = Style(align="centre", anchor="top", bold=True, layer=layers.TAGS)
_CAPTION_ROOM = 0.35  # of a cell's width


def unplaced_equipment(context: Context, room: Size) -> list[View]:
    """Draw one view, or none where all is placed."""
    loose = {tag: each for tag, each in equipment_of(context).items() if each.at is None}
    if not loose:
        return []
    widest = max(getattr(each, "diameter", None) or 0.0 for each in loose.values())
    cell = widest + 2 * SERVICE_CLEARANCE[context.units] + 0.3
    down = cell * (1 + _CAPTION_ROOM)

    def zoom(columns: int) -> float:
        return min(room[0] / (columns * cell), room[1] / (-(-len(loose) // columns) * down))

    columns = max(range(1, len(loose) + 1), key=zoom)
    items = [
        Item(
            tag,
            each,
            (index % columns * cell, -(index // columns) * down, 0.0),
            getattr(each, "diameter", None),
            None,
        )
        for index, (tag, each) in enumerate(loose.items())
    ]
    extent = columns * cell, -items[-1].at[1] + down
    return [fitted(context.units, extent, room, (0, 0), partial(_draw, context, items, cell))]


def _draw(context: Context, items: list[Item], cell: float, scale: Scale) -> View:
    view = View("Equipment not yet placed, with service clearance", scale)
    contents, reach = RoomContents(items, [], None, Box(0, 0, 0, 0)), SERVICE_CLEARANCE[context.units]
    for item in items:
        x, y, _ = item.at
        draw_body(view, contents, item)
        view.circle((x, y), item.radius + reach, layers.CLEARANCE)
        if item.diameter and reach * view.magnification > 16:
            dimension(view, (x - item.radius, y), (x + item.radius, y), item.radius * view.magnification + 5)
            dimension(view, (x + item.radius, y), (x + item.radius + reach, y), 0)
        width = cell * view.magnification - 3
        lines = [
            *wrap(item.caption_tag, width, bold=True),
            *wrap(item.name.upper(), width, bold=True),
        ]
        caption = lines[: max(1, int(cell * _CAPTION_ROOM * view.magnification / 4.2))]
        view.text((x, y - item.radius - reach - view.mm(2)), "\n".join(caption), _CAPTION, parts=(item.tag,))
    return view
