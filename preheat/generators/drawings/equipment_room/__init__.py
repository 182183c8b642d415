"""The equipment room layout (UFC E-2.d): a plan to scale, and the piping in a pictorial view."""

from preheat.generators.drawings.composition import compose, view_zone
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.equipment_room.pictorial import pictorial
from preheat.generators.drawings.equipment_room.plan import room_plan
from preheat.generators.drawings.equipment_room.plant import plant_of, unplaced_fields
from preheat.generators.drawings.equipment_room.tables import equipment_key, piping_key, room_notes
from preheat.generators.drawings.equipment_room.unplaced import unplaced_equipment
from preheat.generators.drawings.panels import legend, needs
from preheat.generators.drawings.sheet import GUTTER, Sheet
from preheat.generators.drawings.view_title import TITLE_ROOM
from preheat.schema.errors import MissingFactError


def sheets(context: Context) -> list[Sheet]:
    zone = view_zone(context)
    try:
        plant = plant_of(context)
    except MissingFactError as missing:
        plant, lacking = None, [needs("Equipment room plan", missing.fields)]
        views = unplaced_equipment(context, (zone.width, zone.height))
    else:
        fields = ([] if plant.outline else ["equipment_room.outline"]) + unplaced_fields(context)
        lacking = [needs("Part of the plan", fields)] if fields else []
        views = [room_plan(context, plant, (zone.width, 0.58 * zone.height))]
        spare = (zone.width, zone.height - views[0].box.height - TITLE_ROOM - GUTTER)
        views += [pictorial(context, plant, spare)] if plant.straights else []
        views += unplaced_equipment(context, spare)
    panels = [
        *lacking,
        equipment_key(context, plant),
        piping_key(context),
        room_notes(context),
        legend(views),
    ]
    return compose(context, "Equipment room", [[view] for view in views], panels)
