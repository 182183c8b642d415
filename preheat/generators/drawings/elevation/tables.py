"""The schedules and notes of the elevation."""

import math

from preheat.drafting.layout.panels import Panel, notes, table
from preheat.drafting.scales import at_least
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.elevation.levels import array_rows, low_and_high, spaced_rows
from preheat.generators.drawings.elevation.side_view import SideView
from preheat.generators.drawings.figures import by_loop, each_loop
from preheat.generators.drawings.rack import support_materials, surface_under
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import NONE, NOT_STATED, Values, attempt, tag_list
from preheat.generators.drawings.wording import paragraphs
from preheat.geometry.banks import PARALLEL, bank_rotation, within_half_turn
from preheat.model.rows import BankPair
from preheat.network.loop import Loop
from preheat.network.parts import Node
from preheat.network.volumes import static_head
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, listed
from preheat.schema.labels import field_words
from preheat.schema.units import ANGLE, PRESSURE

_STEP = 0.15  # m
_POINTS = (
    ("Pump", "pump", ""),
    ("Expansion tank", "expansion-tank", ""),
    ("Heat exchanger", "heat-exchanger", ""),
    ("Storage tank, bottom", "storage-tank", "bottom"),
    ("Storage tank, top", "storage-tank", "top"),
    ("Bank, bottom manifold", "bank", "bottom"),
    ("Bank, top manifold", "bank", "top"),
    ("Air vent", "air-vent", ""),
)


def pipe_elevations(context: Context) -> Panel:
    values, loops = Values(context.facts), context.network.collector_loops
    rows = []
    for name, kind, port in _POINTS:
        nodes = [
            node for node in context.network.nodes if node.kind == kind and (node.port or "").startswith(port)
        ]
        if nodes:
            rows.append([name, tag_list((node.tag for node in nodes), 3), _range(values, nodes)])

    def head(loop: Loop) -> float:
        low, high = low_and_high([loop])
        return high - low

    def column(loop: Loop) -> float:
        return static_head(context.design, loop, min(loop.nodes, key=Node.level))

    if not holds(context.facts, "liquid looped"):
        return table("Pipe elevations", ["POINT", "AT", "ELEVATION"], rows)
    pressure = each_loop(values, loops, column, PRESSURE)
    rows.append(
        [
            "Elevation head",
            "Collector loop, low point to high",
            by_loop(values, loops, lambda loop: values.length(head(loop))),
        ]
    )
    rows.append(["Static pressure", "Of that column of fluid", pressure])
    return table("Pipe elevations", ["POINT", "AT", "ELEVATION"], rows)


def _range(values: Values, nodes: list[Node]) -> str:
    levels = [node.z for node in nodes]
    known = [z for z in levels if z is not None]
    ends = dict.fromkeys(map(values.level, (min(known), max(known)))) if known else {}
    return ", ".join(filter(None, [" to ".join(ends), NOT_STATED if None in levels else ""]))


def row_schedule(context: Context) -> Panel:
    try:
        rows = array_rows(context)
    except MissingFactError:
        rows = []
    try:
        spacings = {rear: _spacings(context, pair) for _, rear, pair in spaced_rows(context)}
    except MissingFactError as missing:
        spacings = {row: [NOT_STATED, f"[needs {field_words(missing.fields[0])}]"] for row in rows[1:]}
    body = [
        [
            str(index + 1),
            tag_list(row.tags),
            Values(context.facts).level(row.z),
            *spacings.get(row, ["-", "-"]),
        ]
        for index, row in enumerate(rows)
    ]
    header = ["ROW", "BANKS", "BOTTOM EDGE", "SPACING", "MINIMUM"]
    return table("Rows, from the front", header, body)


def _spacings(context: Context, pair: BankPair) -> list[str]:
    values = Values(context.facts)

    def least() -> str:
        spacing = at_least(pair.least(context.facts), context.units)
        return values.length(spacing) if math.isfinite(spacing) else "no winter sun"

    return [values.length(pair.spacing), attempt(least)]


def elevation_notes(context: Context) -> Panel:
    values, design = Values(context.facts), context.design
    said = [
        "Elevations are to pipe centers, above the equipment room floor. The section is seen from the "
        "right-hand end of the rows. Walls, slabs and the room's height are diagrammatic.",
        *paragraphs(context.facts, "pitch"),
        f"Set the collectors at a tilt of {values.tilt()}. Site latitude: "
        f"{values.worked(lambda: context.facts.latitude, ANGLE)}.",
        "Row spacing is from front edge to front edge. The minimum keeps a row directly behind out of "
        "shade from 10:00 to 14:00 solar time at the winter solstice. The sun's angle is as seen in "
        "section.",
        f"Array support, {support_materials(values)}. Members are diagrammatic; see the details.",
    ]
    turns = {tag: bank_rotation(design, tag) - SideView.of(design).rotation for tag in design.all_of(Bank)}
    if turned := [tag for tag, turn in turns.items() if abs(within_half_turn(turn)) > PARALLEL]:
        said.append(f"Not in the section, since they face another way: {tag_list(turned)}. See the plan.")
    if _is_stepped(design):
        said.append("The rows are stepped. Provide a raised walkway, with guardrails, to each raised row.")
    if design.array.mounting == "ground":
        said.append("The ground is drawn level with the equipment room floor. Confirm grades on site.")
    else:
        said += [
            _access(values),
            *paragraphs(context.facts, "chase"),
        ]
    return notes("Elevation notes", said)


def _is_stepped(design: Design) -> bool:
    """Tell whether some rows stand higher over their roof than others."""
    heights = {
        round(bank.z - (surface_under(design, tag) or (0.0,))[0], 1)
        for tag, bank in design.all_of(Bank).items()
        if bank.z is not None
    }
    return len(heights) > 1 and max(heights) - min(heights) > _STEP


def _access(values: Values) -> str:
    roof = values.facts.design.roof
    widths = sorted({values.length(walkway.width) for walkway in roof.walkways or ()})
    walkways = NONE if roof.walkways == () else listed(widths or [NOT_STATED], "and")
    if isinstance(roof.access, tuple):
        access = "where shown"
    else:
        access = NONE if roof.access == "none" else roof.access or NOT_STATED
    return f"Keep a way clear to every bank. Walkway width: {walkways}. Roof access: {access}."
