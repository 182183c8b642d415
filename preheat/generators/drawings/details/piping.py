"""The pipe penetration and the pipe support (UFC E-2.f(5) and (6)). Coordinates are mm on paper."""

from preheat.drafting.breaks import break_line
from preheat.drafting.labels import arrowhead
from preheat.drafting.layout.shelves import Size
from preheat.drafting.shapes import Arc
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.details.detail import Detail
from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import Values, attempt
from preheat.geometry.plane import Box, Point, heading
from preheat.network.parts import Link
from preheat.network.straights import STAGNATION_TEMPERATURE, Straight, growth, straights
from preheat.schema.files.errors import need
from preheat.schema.units import R_VALUE, SHORT_LENGTH, TEMPERATURE

_BURIED = (
    "Bring buried pipe in through a watertight sleeve seal, in a pre-insulated conduit that falls to a drain "
    "pit. The trench and the pit are not detailed here."
)


def _on_ground(context: Context) -> bool:
    return context.design.array.mounting == "ground"


def _mains(context: Context) -> list[Link]:
    """The collector loop's pipes that carry all of its flow, or failing that, all its pipes."""
    pipes = [(loop, link) for loop in context.network.collector_loops for link in loop.links if link.leg]
    full = [link for loop, link in pipes if loop.flow and link.flow and abs(link.flow) > 0.99 * loop.flow]
    outside = [link for leg in context.network.legs for link in leg.pipes if context.network.is_solar(link)]
    return full or [link for _, link in pipes] or outside


def _insulation(context: Context) -> str:
    ratings = {pipe.run.insulation.value for pipe in _mains(context)} or {
        context.design.pipe.insulation.value
    }
    return " / ".join(sorted(Values(context.facts).of(each, R_VALUE) for each in ratings)[:2])


def _movement(view: View, start: Point, end: Point) -> None:
    view.line([start, end], layers.NOTES)
    view.add(arrowhead(end, heading(start, end), layers.NOTES))
    view.add(arrowhead(start, heading(end, start), layers.NOTES))


def penetration_detail(context: Context, room: Size) -> View:
    detail = Detail(View("Wall penetration" if _on_ground(context) else "Roof penetration"))
    pipe = f"SUPPLY OR RETURN PIPE, {Values(context.facts).sizes(each.size for each in _mains(context))}"
    (_through_wall if _on_ground(context) else _through_roof)(
        detail, pipe, f"PIPE INSULATION {_insulation(context)}, UNBROKEN"
    )
    if holds(context.facts, "uses-air"):
        detail.reword("PIPE", "DUCT")
    return detail.finished()


def _through_roof(detail: Detail, pipe: str, insulation: str) -> None:
    view = detail.view
    for way in (-1, 1):

        def mirrored(*points: Point, way: int = way) -> list[Point]:
            return [(way * x, y) for x, y in points]

        view.line(mirrored((5, -52), (5, 92)), layers.HEAVY)
        detail.insulation(Box.around(mirrored((5, -48), (13, 88))))
        detail.solid(Box.around(mirrored((19, -24), (54, -10))))
        detail.solid(Box.around(mirrored((27, -10), (54, 0))), "horizontal", layers.FINE)
        detail.solid(Box.around(mirrored((19, -10), (27, 32))), "dense")
        view.line(mirrored((18, -30), (18, 52)), layers.HEAVY)
        view.line(mirrored((54, 1), (36, 1), (28, 9), (28, 31)), layers.HEAVY)
        view.line(mirrored((18, 35), (31, 33), (31, 22), (33, 20)), layers.MEDIUM)
        view.line(mirrored((13.6, 72), (13.6, 66), (25, 59), (25, 42)), layers.HEAVY)
        view.polygon(Box.around(mirrored((13.6, 67), (15.4, 72))).corners, layers.MEDIUM, filled=True)
        view.hatch(Box.around(mirrored((13, -24), (18, -10))).corners, "dense")
        break_line(view, *mirrored((54, -24), (54, 1)))
    for y in (-52, 92):
        break_line(view, (-5, y), (5, y))
    view.line([(0, -56), (0, 96)], layers.CENTRE)
    _movement(view, (32, 43), (32, 59))
    detail.left((-5, 90), pipe)
    detail.left((-15, 70), "STAINLESS CLAMP AND HIGH-TEMPERATURE SEALANT")
    detail.left((-18, 39), "FIXED METAL SLEEVE, CLEAR OF THE JACKET")
    detail.left((-28, 14), "ROOFING CARRIED UP THE CURB")
    detail.left((-45, -18), "ROOF DECK")
    detail.right((11, 82), insulation)
    detail.right((21, 61.5), "RAIN HOOD; IT MOVES WITH THE PIPE")
    detail.right((31, 27), "CAP FLASHING, SEALED TO THE SLEEVE")
    detail.right((15.5, -22), "FIRE-STOP PACKING THAT LETS THE PIPE SLIDE")


def _through_wall(detail: Detail, pipe: str, insulation: str) -> None:
    view = detail.view
    for way in (-1, 1):

        def mirrored(*points: Point, way: int = way) -> list[Point]:
            return [(x, way * y) for x, y in points]

        view.line(mirrored((-54, 5), (54, 5)), layers.HEAVY)
        detail.insulation(Box.around(mirrored((-50, 5), (50, 13))))
        detail.solid(Box.around(mirrored((-8, 19), (20, 62))))
        view.line(mirrored((-16, 18), (25, 18)), layers.HEAVY)
        view.line(
            mirrored(
                (-9, 32),
                (-9, 19.5),
                (-18, 19.5),
                (-21, 23),
                (-24, 17),
                (-27, 22),
                (-30, 16),
                (-33, 20),
                (-36, 13.6),
                (-42, 13.6),
            ),
            layers.MEDIUM,
        )
        view.polygon(Box.around(mirrored((-42, 13.6), (-38, 15.4))).corners, layers.MEDIUM, filled=True)
        view.hatch(Box.around(mirrored((-8, 13), (20, 18))).corners, "dense")
        break_line(view, *mirrored((-8, 62), (20, 62)))
        break_line(view, (way * 54, -5), (way * 54, 5))
    view.line([(-56, 0), (56, 0)], layers.CENTRE)
    _movement(view, (-38, -29), (-20, -29))
    view.text((-12, 54), "OUTSIDE", Style(align="right"))
    detail.left((-24, 20), "FLEXIBLE HIGH-TEMPERATURE BOOT, SEALED TO THE WALL")
    detail.left((-40, -15.4), "STAINLESS CLAMP AND SEALANT")
    detail.right((24, 18), "FIXED METAL SLEEVE, CLEAR OF THE JACKET")
    detail.right((52, 5), pipe)
    detail.right((42, -11), insulation)
    detail.right((16, -16), "PACKING THAT LETS THE PIPE SLIDE")


def pipe_support_detail(context: Context, room: Size) -> View:
    """The cross-section, over the view from the side."""
    detail = Detail(View("Pipe support"))
    view = detail.view
    view.circle((0, 0), 6, layers.HEAVY)
    view.circle((0, 0), 15, layers.MEDIUM)
    rings = [Arc((0, 0), radius, layers.FINE).points for radius in (15, 6)]
    view.hatch([*rings[0], *rings[1][::-1]], "cross")
    view.arc((0, 0), 16, (180, 360), layers.HEAVY)
    view.arc((0, 0), 19, (0, 180), layers.MEDIUM)
    for way in (-1, 1):
        view.line([(way * 19, 0), (way * 19, -19), (way * 26, -19)], layers.MEDIUM)
        detail.bolt((way * 23, -19), (way * 23, -24))
        view.rectangle((way * 30, -25), (way * 33, -40), layers.SUPPORTS)
    view.polygon(Box(-10, -19, 10, -16.6).corners, layers.MEDIUM, filled=True)
    view.rectangle((-38, -25), (38, -19.5), layers.SUPPORTS)
    detail.solid(Box(-42, -47, 42, -40), "dense")
    view.line([(-54, -48), (54, -48)], layers.WALLS)
    _from_the_side(detail, -84)
    base = "CONCRETE SLEEPER" if _on_ground(context) else "BASE ON A PAD THAT PROTECTS THE ROOFING"
    detail.left((-13.4, 13.4), "GUIDE STRAP, CLEAR OF THE JACKET")
    detail.left((-13, -9.3), "SHIELD OVER A RIGID INSULATION INSERT")
    detail.left((-40, -44), base)
    detail.right((4.2, 4.2), "PIPE, WITH ITS INSULATION UNBROKEN")
    detail.right((10, -18), "SLIDE PLATE")
    detail.right((33, -33), "CHANNEL ON POSTS; SET EACH TO THE PITCH")
    detail.right((40, -104), "THE PIPE SLIDES FREELY ALONG ITS LENGTH")
    return detail.finished()


def _from_the_side(detail: Detail, y: float) -> None:
    view = detail.view
    view.rectangle((-50, y - 11), (50, y + 11), layers.MEDIUM)
    for side in (-4.5, 4.5):
        view.line([(-54, y + side), (54, y + side)], layers.HIDDEN)
    view.line([(-22, y), (-22, y - 12), (22, y - 12), (22, y), (-22, y)], layers.HEAVY)
    view.rectangle((-2.5, y - 14), (2.5, y + 14), layers.MEDIUM)
    view.polygon(Box(-7, y - 14.5, 7, y - 12.6).corners, layers.MEDIUM, filled=True)
    view.rectangle((-4, y - 20), (4, y - 14.5), layers.SUPPORTS)
    view.rectangle((-1.5, y - 30), (1.5, y - 20), layers.SUPPORTS)
    detail.solid(Box(-12, y - 36, 12, y - 30), "dense")
    view.line([(-54, y - 37), (54, y - 37)], layers.WALLS)
    _movement(view, (18, y - 20), (40, y - 20))


def _range(context: Context) -> str:
    values = Values(context.facts)
    low = values.worked(lambda: context.facts.design_low, TEMPERATURE)
    return f"from the design low, {low}, to {values.of(STAGNATION_TEMPERATURE, TEMPERATURE)}"


def _longest(context: Context, risers: bool) -> str:
    """The longest straight, or the longest that crosses the roof, and how far it grows."""
    values, roof = Values(context.facts), context.facts.roof

    def crosses_roof(straight: Straight) -> bool:
        ends = [node for pipe in straight.pipes for node in (pipe.start, pipe.end)]
        return len({node.level() < need(roof.height_near(node.xy), "roof.elevation") for node in ends}) > 1

    loops = need(context.network.collector_loops or None, "runs")
    found = [
        each
        for loop in loops
        for each in context.facts.once(straights, loop)
        if not risers or crosses_roof(each)
    ]
    length = need(max((each.length for each in found), default=None), "a run through the roof")
    grows = growth(length, context.facts.design_low)
    return f"{values.length(length)}, which grows {values.of(grows, SHORT_LENGTH, digits=2)}"


def penetration_notes(context: Context) -> list[str]:
    risers = not _on_ground(context)
    if holds(context.facts, "uses-air or no-collectors or no-looped"):
        return ["Make each penetration weathertight, and leave what passes through it free to move."]
    return [
        f"Make each penetration weathertight while the pipe goes {_range(context)}. Do not anchor the pipe "
        "here. Do not use a plumbing vent flashing.",
        f"Allow for the full movement, either way. Longest {'riser' if risers else 'straight run'}: "
        f"{attempt(lambda: _longest(context, risers))}.",
        *[_BURIED] * any(_on_ground(context) and (pipe.start.z or 0) < 0 for pipe in _mains(context)),
        *["Give the sensor conduit a sealed penetration of its own."] * holds(context.facts, "pumped"),
    ]


def pipe_support_notes(context: Context) -> list[str]:
    if holds(context.facts, "no-collectors or no-looped"):
        return ["Let the pipe slide. Space supports as the plumbing code requires, and keep the pitch."]
    held = "pumps and collectors" if holds(context.facts, "pumped") else "the collectors"
    return [
        f"Each pipe support shall let the pipe slide as it goes {_range(context)}. Longest straight run: "
        f"{attempt(lambda: _longest(context, risers=False))}.",
        "Anchor a run only where it can grow toward a bend or an expansion loop. Lay loops level, so that "
        f"they drain. Keep pipe loads off {held}.",
        "Space supports as the plumbing code requires, and so that the pipe does not sag out of its pitch.",
    ]
