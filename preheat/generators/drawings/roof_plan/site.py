"""What the plan has to show, in metres: the banks, their rows, and the piping that is out of doors."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from preheat.drafting.scales import at_least
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.roof_plan.routes import Route, outdoor_routes
from preheat.geometry.banks import PlacedBank, placed_bank
from preheat.geometry.plane import Box, Point
from preheat.model.facts import Facts
from preheat.model.rows import row_pairs
from preheat.model.shade import on_ground
from preheat.network.parts import reading_order
from preheat.network.placement import rows
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError

_LEAST_DEPTH = 0.1  # m; an upright collector is still drawn


@dataclass(frozen=True)
class Spacing:
    """A row and the tightest in front of it. `least` is infinite where no spacing avoids shade."""

    front: list[PlacedBank]
    rear: list[PlacedBank]
    distance: float
    least: float | None


@dataclass(frozen=True)
class PlanContent:
    rows: list[list[PlacedBank]]  # from the front, and each from the left
    spacings: list[Spacing]
    routes: list[Route]
    unplaced: list[str]  # the banks that cannot be shown
    window: Box | None = None  # where the routes are cut off, if a site plan shows the rest

    @property
    def banks(self) -> list[PlacedBank]:
        return [bank for row in self.rows for bank in row]

    @property
    def work(self) -> Box:
        """Around the banks and their piping."""
        corners = [corner for bank in self.banks for corner in footprint(bank)]
        return Box.around([*corners, *(stop.xy for route in self.routes for stop in route.stops)])


def title_of(design: Design) -> str:
    return "Array plan" if on_ground(design) else "Roof plan"


def drawn_depth(bank: PlacedBank) -> float:
    return max(bank.depth, _LEAST_DEPTH)


def footprint(bank: PlacedBank) -> list[Point]:
    """List the bank's corners on the plan, anticlockwise from the left of its bottom edge."""
    return [bank.on_sheet(*corner) for corner in Box(0, 0, bank.width, drawn_depth(bank)).corners]


def survey(context: Context) -> PlanContent:
    """Raises MissingFactError where not one bank can be placed."""
    design = context.design
    tags = sorted(design.all_of(Bank), key=reading_order)
    placed = {}
    for tag in tags:
        with suppress(MissingFactError):
            placed[tag] = placed_bank(design, tag)
    if not placed:
        raise MissingFactError(*_wanting(design))
    in_rows = [[placed[tag] for tag in row] for row in rows(design, list(placed))]
    routes = outdoor_routes(context.facts, min(bank.z for bank in placed.values()))
    spacings = list(_spacings(context.facts, in_rows))
    return PlanContent(in_rows, spacings, routes, [tag for tag in tags if tag not in placed])


def _wanting(design: Design) -> list[str]:
    banks = design.all_of(Bank).values()
    given = {
        "components (the banks)": bool(banks),
        "at (the coordinates of each bank)": any(bank.at for bank in banks),
        "collectors (the number in each bank)": all(bank.collectors for bank in banks),
        "collector.width": design.collector.width is not None,
        "collector.length": design.collector.length is not None,
        "array.tilt": design.array.tilt is not None or any(bank.tilt is not None for bank in banks),
    }
    return [field for field, is_given in given.items() if not is_given]


def _spacings(facts: Facts, in_rows: list[list[PlacedBank]]) -> Iterator[Spacing]:
    row_of = {bank.name: row for row in in_rows for bank in row}
    for pair in row_pairs(facts, list(row_of)):
        try:
            least = at_least(pair.least(facts), facts.units)
        except MissingFactError:
            least = None
        yield Spacing(row_of[pair.front], row_of[pair.rear], pair.spacing, least)
