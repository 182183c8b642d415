"""What the plan has to show, in metres: the banks, their rows, and the piping that is out of doors."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from preheat.drafting.scales import at_least
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.roof_plan.routes import Route, outdoor_routes
from preheat.geometry.banks import PlacedBank, placed_bank
from preheat.geometry.plane import Box
from preheat.model.facts import Facts
from preheat.model.shade import TOUCHING, on_ground
from preheat.network.parts import LEVEL_TOLERANCE, reading_order
from preheat.network.placement import rows
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need
from preheat.thermal.solstice import row_spacing

_LEAST_DEPTH = 0.1  # m; an upright collector is still drawn


@dataclass(frozen=True)
class Spacing:
    """A row and the nearest in front of it. `least` is infinite where no spacing avoids shade."""

    front: list[PlacedBank]
    rear: list[PlacedBank]
    least: float | None

    @property
    def distance(self) -> float:
        return self.rear[0].y - self.front[0].y


@dataclass(frozen=True)
class Site:
    rows: list[list[PlacedBank]]  # from the front, and each from the left
    spacings: list[Spacing]
    routes: list[Route]
    unplaced: list[str]  # the banks that cannot be shown

    @property
    def banks(self) -> list[PlacedBank]:
        return [bank for row in self.rows for bank in row]

    @property
    def work(self) -> Box:
        """Around the banks and their piping."""
        corners = [corner for bank in self.banks for corner in footprint(bank).corners]
        return Box.around([*corners, *(stop.xy for route in self.routes for stop in route.stops)])


def title_of(design: Design) -> str:
    return "Array plan" if on_ground(design) else "Roof plan"


def footprint(bank: PlacedBank) -> Box:
    return Box(bank.x, bank.y, bank.x + bank.width, bank.y + max(bank.depth, _LEAST_DEPTH))


def survey(context: Context) -> Site:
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
    routes = outdoor_routes(context.network, min(bank.z for bank in placed.values()))
    spacings = list(_spacings(context.facts, in_rows))
    return Site(in_rows, spacings, routes, [tag for tag in tags if tag not in placed])


def _wanting(design: Design) -> list[str]:
    banks = design.all_of(Bank).values()
    given = {
        "components (the banks)": bool(banks),
        "at (the coordinates of each bank)": any(bank.at for bank in banks),
        "collectors (the number in each bank)": all(bank.collectors for bank in banks),
        "collector.width": design.collector.width is not None,
        "collector.length": design.collector.length is not None,
        "array.tilt": design.array.tilt is not None,
    }
    return [field for field, is_given in given.items() if not is_given]


def _spacings(facts: Facts, in_rows: list[list[PlacedBank]]) -> Iterator[Spacing]:
    for index, rear in enumerate(in_rows):
        for front in reversed(in_rows[:index]):
            steps = [behind.z - ahead.z for ahead in front for behind in rear if _in_line(ahead, behind)]
            if steps and rear[0].y - front[0].y > LEVEL_TOLERANCE:
                yield Spacing(front, rear, _least(facts, min(steps)))
                break


def _in_line(ahead: PlacedBank, behind: PlacedBank) -> bool:
    return min(ahead.x + ahead.width, behind.x + behind.width) - max(ahead.x, behind.x) > TOUCHING


def _least(facts: Facts, step: float) -> float | None:
    design = facts.design
    try:
        length, tilt = (
            need(design.collector.length, "collector.length"),
            need(design.array.tilt, "array.tilt"),
        )
        least = row_spacing(length, tilt, facts.latitude, need(design.array.azimuth, "array.azimuth"), step)
    except MissingFactError:
        return None
    return at_least(least, facts.units)
