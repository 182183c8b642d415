"""A plan too large for one sheet, shown in parts that overlap at match lines."""

import math
from itertools import pairwise

from preheat.drafting.labels import label_along
from preheat.drafting.layout.panels import COLUMN, Panel
from preheat.drafting.layout.sheet import Sheet, arrange, room
from preheat.drafting.layout.view_title import add_title
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.roof_plan.key_plan import SIZE, key_plan
from preheat.generators.drawings.roof_plan.setting_out import north_arrow
from preheat.generators.drawings.roof_plan.site import PlanContent, title_of
from preheat.geometry.plane import Box

# All in mm on paper.
_OVERLAP = 20.0  # shown beyond each match line
_NUDGE = 14  # the most that a match line moves to miss what is drawn


def tile(context: Context, plan: View, site: PlanContent, panels: list[Panel]) -> list[Sheet]:
    """Make a sheet with a key plan for each part. Each panel goes on the first sheet with room."""
    whole, area, title = plan.box, context.paper.area, title_of(context.design)
    wide, narrow = (room(context.paper, beside=beside) for beside in (SIZE + 12, COLUMN))
    fewer = _count(whole.width, wide[0]) < _count(whole.width, narrow[0])
    xs, ys = _cuts(plan, 0, wide[0] if fewer else narrow[0]), _cuts(plan, 1, wide[1])
    _match_lines(plan, xs, ys)
    parts = [Box(left, low, right, high) for high, low in pairwise(ys[::-1]) for left, right in pairwise(xs)]
    sheets = []
    for number, part in enumerate(parts, 1):
        name = f"{title}, part {number} of {len(parts)}" if len(parts) > 1 else title
        sheet, window = Sheet(name, context.paper), _window(part, whole)
        sheet.place(plan, area.left, area.top, window)
        caption = View(name, plan.scale)
        add_title(caption, number)
        caption.title = ""  # it is only the lettering of the plan's title
        sheet.place(caption, area.left, area.top - window.height - 2.5)
        key = key_plan(
            context.design, site, [_in_metres(plan, each) for each in parts], _in_metres(plan, part)
        )
        north_arrow(context, key, (key.box.left, key.box.bottom - 4))
        sheet.place(key, area.right - (key.box.width if fewer else COLUMN), area.top)
        sheets.append(sheet)
    left_over = [
        panel for panel in panels if panel.rows and not any(sheet.fit(panel.view()) for sheet in sheets)
    ]
    return sheets + (arrange(context.paper, f"{title} schedules", left_over) if left_over else [])


def _count(size: float, most: float) -> int:
    """Count the parts that `size` takes, allowing for the overlap at each match line."""
    lost = 2 * (_OVERLAP + _NUDGE)
    return max(1, math.ceil((size - lost) / (most - lost)))


def _cuts(plan: View, axis: int, most: float) -> list[float]:
    """List the edges of the parts along x (axis 0) or y, each match line where it cuts least."""
    low, high = plan.box[axis], plan.box[axis + 2]
    count, lost = _count(high - low, most), _OVERLAP + _NUDGE
    boxes = [shape.box.grown(1.5) for shape in plan.shapes]

    def clutter(cut: float) -> float:
        return sum(box[3 - axis] - box[1 - axis] for box in boxes if box[axis] < cut < box[axis + 2])

    evens = (low + lost + (high - low - 2 * lost) * index / count for index in range(1, count))
    return [
        low,
        *(min((even + step for step in range(-_NUDGE, _NUDGE + 1, 2)), key=clutter) for even in evens),
        high,
    ]


def _window(part: Box, whole: Box) -> Box:
    wider, limit = part.grown(_OVERLAP), whole.grown(0.01)
    return Box(*map(max, wider[:2], limit[:2]), *map(min, wider[2:], limit[2:]))


def _match_lines(plan: View, xs: list[float], ys: list[float]) -> None:
    upright = [((x, low), (x, high)) for x in xs[1:-1] for low, high in pairwise(ys)]
    level = [((left, y), (right, y)) for y in ys[1:-1] for left, right in pairwise(xs)]
    for line in (*upright, *level):
        points = [plan.from_paper(end) for end in line]
        plan.line(points, layers.MATCH_LINE)
        label_along(plan, points, "MATCH LINE", Style(bold=True, layer=layers.MATCH_LINE))


def _in_metres(plan: View, box: Box) -> Box:
    return Box(*map(plan.mm, box))
