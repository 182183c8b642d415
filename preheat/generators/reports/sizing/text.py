"""A sizing as text to read or to file."""

from collections.abc import Iterable, Iterator

from preheat import __version__
from preheat.generators.reports.sizing import tables
from preheat.generators.reports.text.terminal import Terminal, page
from preheat.schema.units import Units
from preheat.sizing.area import Sizing
from preheat.sizing.notes import Note

_LABEL = 15


def sizing_text(sizing: Sizing, units: Units | None = None, terminal: Terminal | None = None) -> str:
    units, terminal = units or sizing.design.units, terminal or Terminal()
    name = tables.title(sizing)
    heading = [
        terminal.line(name, bold=name),
        terminal.line(f"Predicted year by the {tables.METHOD_NAMES[sizing.method]}, Preheat {__version__}"),
    ]
    shortfall = [sizing.shortfall.show(units)] if sizing.shortfall else []
    return page(
        [
            heading,
            [terminal.line(text, red=text.split(":")[0].split(",")[0]) for text in shortfall],
            _section("Result", tables.result_lines(sizing, units), terminal),
            _notes("Cautions", sizing.cautions, units, terminal),
            _section("Basis", tables.basis_lines(sizing, units), terminal),
            _table(tables.monthly_table(sizing, units), terminal),
            _section("Life-cycle cost, present worth", tables.cost_lines(sizing, units), terminal),
            _notes("Assumptions", sizing.assumptions, units, terminal),
        ]
    )


def _headed(heading: str, lines: list[str], terminal: Terminal) -> list[str]:
    return [terminal.line(heading, bold=heading), *lines] if lines else []


def _section(heading: str, lines: tables.Lines, terminal: Terminal) -> list[str]:
    return _headed(heading, [terminal.entry(label.ljust(_LABEL), text, 2) for label, text in lines], terminal)


def _notes(heading: str, notes: Iterable[Note], units: Units, terminal: Terminal) -> list[str]:
    return _headed(heading, [terminal.entry("-", note.show(units), 2) for note in notes], terminal)


def _table(table: tables.Table, terminal: Terminal) -> Iterator[str]:
    yield terminal.line(table.title, bold=table.title)
    rows = [table.headings, *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    # A wrapped row is unreadable, so the columns close up first.
    gap = " " if terminal.width and sum(widths) + 2 * len(widths) > terminal.width else "  "
    for name, *numbers in rows:
        cells = (number.rjust(width) for number, width in zip(numbers, widths[1:], strict=True))
        yield gap.join(["", name.ljust(widths[0]), *cells])
    yield terminal.line(table.key, 2)
