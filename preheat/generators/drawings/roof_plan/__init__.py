"""The roof plan of UFC E-2.b, or the array plan where the collectors stand on the ground."""

from preheat.drafting.layout.panels import Panel, legend
from preheat.drafting.layout.sheet import Sheet, arrange
from preheat.drafting.view import View
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.missing import needs
from preheat.generators.drawings.roof_plan.bank_piping import add_bank_piping
from preheat.generators.drawings.roof_plan.key_plan import key_plan
from preheat.generators.drawings.roof_plan.plan import (
    draw_plan,
    draw_wide_plan,
    fits,
    is_partial,
    near_the_banks,
)
from preheat.generators.drawings.roof_plan.setting_out import north_arrow
from preheat.generators.drawings.roof_plan.site import PlanContent, survey, title_of
from preheat.generators.drawings.roof_plan.site_plan import site_sheets
from preheat.generators.drawings.roof_plan.tiles import tile
from preheat.generators.drawings.roof_plan.wording import bank_schedule, plan_notes, spacing_schedule
from preheat.generators.drawings.symbols import SYMBOLS
from preheat.schema.files.errors import MissingFactError

_LEGEND = 125.0  # mm


def sheets(context: Context) -> list[Sheet]:
    title = title_of(context.design)
    try:
        site = survey(context)
    except MissingFactError as missing:
        return arrange(
            context.paper, title, [needs(title, missing.fields), plan_notes(context), bank_schedule(context)]
        )
    near = near_the_banks(context, site)
    return _plan_sheets(context, near) + (site_sheets(context, site, near.window) if near.window else [])


def _plan_sheets(context: Context, site: PlanContent) -> list[Sheet]:
    title, drawn = title_of(context.design), []
    if wide := draw_wide_plan(context, site):
        compass = View()
        north_arrow(context, compass, (0.0, 0.0))
        drawn = arrange(context.paper, title, [wide, compass, *_panels(context, site, wide)])
    if len(drawn) != 1:
        plan, window = draw_plan(context, site)
        panels = _panels(context, site, plan)
        if not fits(context, plan):
            return tile(context, plan, site, panels)
        north_arrow(context, plan, plan.box.corners[2])
        keyed = is_partial(context.design, window) and not site.window
        key = [key_plan(context.design, site, [window], window)] if keyed else []
        drawn = arrange(context.paper, title, [plan, *key, *panels])
    add_bank_piping(drawn[-1], site.routes, context.units)
    return drawn


def _panels(context: Context, site: PlanContent, plan: View) -> list[Panel]:
    return [
        plan_notes(context, site),
        legend([plan], SYMBOLS, width=_LEGEND),
        spacing_schedule(context, site),
        bank_schedule(context),
    ]
