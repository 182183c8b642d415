"""The system elevation (UFC E-2.c): the building in section, the rows and the sun, and the loop's heights."""

from collections.abc import Callable

from preheat.drafting.layout.panels import Panel, legend
from preheat.drafting.layout.sheet import GUTTER, Sheet
from preheat.drafting.layout.shelves import Size, compose, view_zone
from preheat.drafting.layout.view_title import TITLE_ROOM
from preheat.drafting.view import View
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.elevation.bank import bank_elevation
from preheat.generators.drawings.elevation.building import building_section
from preheat.generators.drawings.elevation.profile import loop_profile
from preheat.generators.drawings.elevation.rows import row_section
from preheat.generators.drawings.elevation.tables import elevation_notes, pipe_elevations, row_schedule
from preheat.generators.drawings.missing import needs
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.generators.drawings.traits import holds
from preheat.schema.files.errors import MissingFactError


def sheets(context: Context) -> list[Sheet]:
    zone = view_zone(context.paper)
    lacking: list[Panel] = []

    def drawn(name: str, draw: Callable[[Context, Size], View], room: Size) -> list[View]:
        try:
            return [draw(context, room)]
        except MissingFactError as missing:
            lacking.append(needs(name, missing.fields))
            return []

    building = drawn("Building section", building_section, (zone.width, 0.42 * zone.height))
    spare = zone.height - _height(building)
    room = (zone.width, (0.52 if building else 0.5) * spare)
    profile = drawn("Loop profile", loop_profile, room) if holds(context.facts, "liquid looped") else []
    spare = min(spare - _height(profile), 0.55 * zone.height)
    rows = drawn("Row section", row_section, ((0.62 if building or profile else 1) * zone.width, spare))
    if building or profile:
        width = zone.width - sum(view.box.width + 2 * GUTTER for view in rows)
        shelves = [building, rows + drawn("Bank elevation", bank_elevation, (width, spare)), profile]
    else:
        spare = zone.height - _height(rows)
        shelves = [rows, drawn("Bank elevation", bank_elevation, (zone.width, spare))]
    panels = [*lacking, pipe_elevations(context), row_schedule(context), elevation_notes(context)]
    return compose(
        context.paper, "System elevation", shelves, [*panels, legend([*building, *profile], SYMBOLS)]
    )


def _height(views: list[View]) -> float:
    """Measure a view with its title and the gap under it."""
    return sum(view.box.height + TITLE_ROOM + GUTTER for view in views)
