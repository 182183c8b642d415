"""The heights that an elevation shows, and the marks that show them."""

from collections.abc import Sequence
from dataclasses import dataclass

from preheat.drafting.lettering import text_width
from preheat.drafting.margin_notes import stacked
from preheat.drafting.shapes import Line
from preheat.drafting.view import Style, View
from preheat.generators.drawings import layers
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.values import Values
from preheat.geometry.plane import Point
from preheat.model.rows import BankPair, row_pairs
from preheat.network.loop import Loop
from preheat.network.placement import places_in_rows, rows
from preheat.schema.components import Bank
from preheat.schema.files.errors import need

_MARK_HEIGHT = 10.0  # mm
_MARK_WIDTH = 30.0


@dataclass(frozen=True)
class SectionRow:
    """Banks side by side, from the left, and the bottom edge that they share in a side view (m)."""

    tags: tuple[str, ...]
    y: float | None
    z: float | None


def array_rows(context: Context) -> list[SectionRow]:
    """List the rows from the front. Without coordinates they stand `array.row_spacing` apart."""
    design = context.design
    banks = need(design.all_of(Bank) or None, "components (the banks)")
    spacing, at = design.array.row_spacing, places_in_rows(design, list(banks))
    found = []
    for index, tags in enumerate(rows(design, list(banks))):
        first = banks[tags[0]]
        stated = None if spacing is None or any(bank.at for bank in banks.values()) else index * spacing
        found.append(SectionRow(tuple(tags), at[tags[0]].behind if first.at else stated, first.z))
    return found


def spaced_rows(context: Context) -> list[tuple[SectionRow, SectionRow, BankPair]]:
    """List each row that stands behind another: the front one, itself, and their tightest pair."""
    row_of = {tag: row for row in array_rows(context) for tag in row.tags}
    return [(row_of[pair.front], row_of[pair.rear], pair) for pair in row_pairs(context.facts, list(row_of))]


def low_and_high(loops: Sequence[Loop]) -> tuple[float, float]:
    """Return the lowest and highest levels of the loops' piping, m. The elevation head lies between them."""
    levels = [node.level() for loop in need(loops or None, "runs") for node in loop.nodes]
    return min(levels), max(levels)


def level_marks(view: View, values: Values, x: float, marks: Sequence[tuple[str, Point]]) -> None:
    """Mark a named elevation at `x` for each point. Close ones step aside."""
    at_level: dict[str, list[tuple[str, Point]]] = {}
    for mark in sorted(marks, key=lambda mark: -mark[1][1]):
        at_level.setdefault(values.level(mark[1][1]), []).append(mark)
    ordered = [(", ".join(name for name, _ in same), same[0][1]) for same in at_level.values()]
    wanted = [view.on_paper(point)[1] for _, point in ordered]
    edge = x * view.magnification
    tops = stacked(wanted, [_MARK_HEIGHT] * len(ordered))
    for (name, point), level, y in zip(ordered, wanted, tops, strict=True):
        view.line([point, (x, point[1])], layers.CENTRE)
        view.add(
            Line(
                ((edge, level), (edge + 6, y), (edge + 7 + max(_MARK_WIDTH, text_width(name)), y)),
                layers.NOTES,
            )
        )
        view.add(
            Line(
                ((edge - 4, level), (edge - 5.5, level + 2.5), (edge - 2.5, level + 2.5)),
                layers.NOTES,
                True,
                True,
            )
        )
        view.shapes += Style().set((edge + 7, y + 1.2), name)
        view.shapes += Style(anchor="top").set((edge + 7, y - 1.2), f"EL. {values.level(point[1])}")


def ground_line(view: View, start: Point, end: Point) -> None:
    """Draw a roof or the ground, cut, between two points of its surface."""
    view.line([start, end], layers.WALLS)
    view.hatch([*((x, z - view.mm(3)) for x, z in (start, end)), end, start])
