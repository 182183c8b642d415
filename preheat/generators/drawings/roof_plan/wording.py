"""The plan's notes and schedules."""

import math
from collections.abc import Iterable, Iterator

from preheat.checker.binding import bind
from preheat.checker.findings import STATUSES, Status
from preheat.checker.judging import judge
from preheat.drafting.layout.panels import Panel, notes, table
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.roof_plan.routes import is_located
from preheat.generators.drawings.roof_plan.site import PlanContent, Spacing
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import NOT_STATED, Values, attempt, by_tag, tag_list
from preheat.geometry.banks import within_half_turn
from preheat.model.facts import Facts
from preheat.model.shade import on_ground
from preheat.network.parts import Node, reading_order
from preheat.rules.loading import UFC, built_in_pack
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import need
from preheat.schema.labels import fields_words
from preheat.schema.units import ANGLE

_REVERSE_RETURN: dict[Status, str] = {
    "pass": "Build the reverse-return piping as shown. Some of it may look unnecessary, but it gives every "
    "bank a path of like length. Do not shorten, reroute or omit any of it, or the array cannot be balanced.",
    "fail": "The piping of this design is not reverse-return, which UFC 3-440-01 requires. Correct the "
    "design before it is built.",
    "not-applicable": "No banks are in parallel, so no reverse-return piping is needed. Build the piping as "
    "shown.",
}
_FITTINGS = (
    "Valves and fittings are drawn larger than life and spread along their pipe, or boxed beside it. Install "
    "them in the order shown, at the bank or branch that they serve. Their tags are in the table and on the "
    "schedules."
)
_REVERSE_RETURN_UNKNOWN = (
    "Pipe the array in reverse return, and build it as shown: do not shorten, reroute or omit any of it. "
    "The design does not give enough to confirm that its piping is reverse-return."
)


def reverse_return(facts: Facts) -> Status:
    """Return the worst that the checker finds, so that the plan never calls a direct return reverse."""
    return facts.once(_worst, facts, "reverse-return")


def _worst(facts: Facts, rule_id: str) -> Status:
    rules = [bind(each) for each in built_in_pack(UFC).rules if each.rule.id == rule_id]
    return min(
        (each.status for rule in rules for each in judge(rule, facts)),
        key=STATUSES.index,
        default="needs-info",
    )


def north_angle(facts: Facts) -> float:
    """Return the direction of true north on the sheet, in degrees anticlockwise from the right.

    Down the sheet is `azimuth` west of the equator: west of south is clockwise from it, seen
    from above, and west of north is anticlockwise.
    """
    azimuth = need(facts.design.array.azimuth, "array.azimuth")
    return (90 + azimuth if facts.latitude >= 0 else 270 - azimuth) % 360


def orientation(facts: Facts) -> str:
    """Word the way that the banks face, with their tags if they differ."""
    equator = "true south" if facts.latitude >= 0 else "true north"

    def facing(tag: str | None) -> str:
        azimuth = round(within_half_turn(facts.azimuth(tag)), 1)
        turn = f"{Values(facts).of(abs(azimuth), ANGLE)} {'west' if azimuth > 0 else 'east'} of "
        return turn + equator if azimuth else equator

    banks = facts.design.all_of(Bank)
    return by_tag({tag: facing(tag) for tag in banks}) if banks else facing(None)


def plan_notes(context: Context, site: PlanContent | None = None) -> Panel:
    facts, design, values = context.facts, context.design, Values(context.facts)
    paragraphs = [
        _REVERSE_RETURN.get(reverse_return(facts), _REVERSE_RETURN_UNKNOWN),
        f"Collectors face {attempt(lambda: orientation(facts))} and are tilted "
        f"{values.tilt()} from level. Set out from true north, not magnetic north.",
        "Row spacing is from front edge to front edge. The minimum keeps each row out of the shade of the "
        "one in front from 10:00 to 14:00 solar time at the winter solstice.",
    ]
    if site is not None and not site.spacings:
        del paragraphs[-1]
    if not holds(facts, "liquid rule:reverse-return"):
        del paragraphs[0]
    elif not holds(facts, "ufc"):
        paragraphs[0] = paragraphs[0].replace(", which UFC 3-440-01 requires", "")
    if site is None and design.array.row_spacing is not None:
        paragraphs[-1] += f" The design's row spacing is {values.length(design.array.row_spacing)}."
    if site is not None:
        if any(stop.node and stop.node.fitting for route in site.routes for stop in route.stops):
            paragraphs.append(_FITTINGS)
        paragraphs += [*drawing_notes(context, site), *_omissions(context, site)]
    return notes("Plan notes", [*paragraphs, *_access_notes(design)])


def drawing_notes(context: Context, site: PlanContent) -> Iterator[str]:
    stops = [stop for route in site.routes for stop in route.stops]
    kinds = {stop.node.kind for stop in stops if stop.node and stop.node.fitting}
    if "expansion-loop" in kinds:
        yield "Expansion loops are not to scale. Lay them flat, so that they trap neither air nor fluid."
    if any(stop.crossing in ("roof", "wall") for stop in stops):
        yield "Sleeve and flash each penetration, and leave the pipe free to move. See the details."
    if context.design.array.mounting == "flush":
        yield "The collectors are flush mounted: parallel to the roof, on standoffs. See the details."
    if on_ground(context.design) and any(stop.z < 0 for stop in stops):
        yield (
            "Pipe below the datum is buried. Use a pre-insulated, watertight conduit, pitch it to its "
            "drains, set those in pits, and locate the existing utilities before digging."
        )
    yield "The datum is the equipment room floor. See the elevation for the levels of the piping."


def _omissions(context: Context, site: PlanContent) -> Iterator[str]:
    design, network = context.design, context.network
    if site.unplaced:
        yield f"Not shown, for want of coordinates or a number of collectors: {tag_list(site.unplaced)}."
    looped = (link for loop in network.collector_loops for link in loop.links)
    unlocated = [link.leg.name for link in looped if link.leg and not is_located(link)]
    if unlocated:
        yield f"Piping without coordinates is not shown: {tag_list(unlocated)}."
    if any(route.leg.run.assumed for route in site.routes):
        yield "Some of the piping shown is marked in the design as assumed. Confirm it before it is built."
    lacks = {"runs": design.runs is None}
    if not on_ground(design):
        roof = context.facts.roof
        lacks |= {"roof.outline": not roof.has_outline, "roof.elevation": not roof.has_heights}
        lacks["roof.obstructions"] = design.roof.obstructions is None
    for section in ("roof", "site"):
        obstructions = getattr(design, section).obstructions or ()
        lacks[f"the corners of each obstruction on the {section}"] = any(
            each.plan is None for each in obstructions
        )
    if any(lacks.values()):
        fields = fields_words([field for field, lacking in lacks.items() if lacking])
        yield f"This plan is incomplete. It needs {fields}."


def _access_notes(design: Design) -> Iterator[str]:
    roof = design.roof
    if on_ground(design):
        yield "The array is mounted on the ground, and is reached from there."
        return
    if not any(walkway.path for walkway in roof.walkways or ()):
        yield f"Walkway to the array: {'none' if roof.walkways == () else NOT_STATED}."
    else:
        yield "Provide a step-over wherever a pipe crosses a walkway."
    if not isinstance(roof.access, tuple):
        yield f"Roof access: {roof.access or NOT_STATED}." + (
            " Its place is not stated." if roof.access not in (None, "none") else ""
        )


def spacing_schedule(context: Context, site: PlanContent) -> Panel:
    values = Values(context.facts)

    def least(spacing: Spacing) -> str:
        if spacing.least is None:
            return attempt(lambda: orientation(context.facts))  # which lacks the same facts
        return values.length(spacing.least) if math.isfinite(spacing.least) else "None avoids shade"

    rows = [
        [
            *(tag_list(bank.name for bank in row) for row in (each.rear, each.front)),
            values.length(each.distance),
            least(each),
        ]
        for each in site.spacings
    ]
    return table("Row spacing", ["ROW OF", "BEHIND", "AS DESIGNED", "MINIMUM"], rows)


def bank_schedule(context: Context) -> Panel:
    banks, values = context.design.all_of(Bank), Values(context.facts)
    tags = sorted(banks, key=reading_order)
    rows = []
    for tag in tags:
        ports = context.network.ports[tag].values()
        sides = [
            _fittings(ports, at_end) if context.network.piped else NOT_STATED for at_end in (True, False)
        ]
        rows.append([tag, str(banks[tag].collectors or NOT_STATED), values.level(banks[tag].z), *sides])
    header = ["BANK", "COLL.", "LOW EDGE", "AT INLET", "AT OUTLET"]
    return table("Fittings at each bank", header, rows)


def _fittings(ports: Iterable[Node], at_end: bool) -> str:
    """Return the tags on the legs that end, or that start, at a bank."""
    legs = [pipe.leg for port in ports for pipe in port.pipes if pipe.leg and (pipe.end is port) == at_end]
    return ", ".join(node.tag for leg in legs for node in leg.fittings) or (
        NOT_STATED if any(leg.run.assumed for leg in legs) else "None"
    )
