"""Draw the equipment room layout (UFC E-2.d): a plan to scale, and the piping in a pictorial view."""

from preheat.drafting.layout.panels import legend
from preheat.drafting.layout.sheet import GUTTER, Sheet
from preheat.drafting.layout.shelves import Size, compose, view_zone
from preheat.drafting.layout.view_title import TITLE_ROOM
from preheat.drafting.view import View
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.equipment_room.contents import RoomContents, contents_of, unplaced_fields
from preheat.generators.drawings.equipment_room.pictorial import pictorial
from preheat.generators.drawings.equipment_room.plan import plan_scale, room_plan
from preheat.generators.drawings.equipment_room.tables import equipment_key, piping_key, room_notes
from preheat.generators.drawings.equipment_room.unplaced import unplaced_equipment
from preheat.generators.drawings.missing import needs
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.schema.files.errors import MissingFactError

_READABLE = 35  # the greatest ratio of scale at which a plan shares its sheet


def sheets(context: Context) -> list[Sheet]:
    """Draw the room on one sheet, or else give the plan a sheet to itself."""
    shared = _sheets(context, share=True)
    return _sheets(context, share=False) if len(shared) == 2 else shared


def _sheets(context: Context, share: bool) -> list[Sheet]:
    zone = view_zone(context.paper)
    contents: RoomContents | None = None
    try:
        contents = contents_of(context)
    except MissingFactError as missing:
        lacking = [needs("Equipment room plan", missing.fields)]
        shelves = [unplaced_equipment(context, (zone.width, zone.height))]
    if contents:
        fields = ([] if contents.outline else ["equipment_room.outline"]) + unplaced_fields(context)
        lacking = [needs("Part of the plan", fields)] if fields else []
        shelves = _shelves(context, contents, (zone.width, zone.height), share)
    views = [view for shelf in shelves for view in shelf]
    panels = [
        *lacking,
        equipment_key(context, contents),
        room_notes(context),
        legend(views, SYMBOLS),
        piping_key(context),
    ]
    return compose(context.paper, "Equipment room", shelves, panels)


def _shelves(context: Context, contents: RoomContents, zone: Size, share: bool) -> list[list[View]]:
    """Put the plan over the pictorial view, or beside it if the room is deep, or alone if the room is
    large.
    """
    width, height = zone
    over, beside = (width, 0.58 * height), (0.48 * width, height)
    room = next(
        (each for each in (over, beside) if share and plan_scale(context, contents, each).ratio <= _READABLE),
        zone,
    )
    plan = room_plan(context, contents, room)
    box = plan.box
    spare = {
        over: (width, height - box.height - TITLE_ROOM - GUTTER),
        beside: (width - box.width - 2 * GUTTER, height),
    }.get(room, zone)
    second = [pictorial(context, contents, spare)] if contents.straights else []
    shelves = [[plan, *second]] if room == beside else [[plan], second]
    return [*shelves, unplaced_equipment(context, (width, 0.4 * height))]
