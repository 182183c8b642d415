"""What a calculation is made of, as words and figures ready to print."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from preheat.generators.drawings.values import capital
from preheat.generators.reports.calculations.chart import Chart
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.errors import UndecidableError
from preheat.network.loop import Loop
from preheat.schema.files.errors import MissingFactError
from preheat.schema.units import Dimension, show_number
from preheat.sizing.notes import UnworkableError

DIGITS = 4  # one more than a finding quotes, so that working by hand lands on its figure
_UNWORKABLE = (MissingFactError, UndecidableError, UnworkableError)


@dataclass(frozen=True)
class Table:
    """Its first `words` columns are text, and the rest are numbers."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    total: Sequence[str] = ()
    words: int = 1

    @classmethod
    def of(cls, columns: Mapping[str, Sequence[str]], total: Sequence[str] = (), words: int = 1) -> Self:
        return cls(list(columns), list(zip(*columns.values(), strict=True)), total, words)


class Step(NamedTuple):
    label: str
    working: str
    result: str


Parts = Sequence[Table | Chart | list[Step] | str]


@dataclass(frozen=True)
class Worksheet:
    """One part's calculation. The findings of `rules` for any of `subjects` rest on it."""

    title: str
    parts: Parts
    rules: Sequence[str] = ()
    subjects: Sequence[str] = ()


@dataclass(frozen=True)
class Calculation:
    title: str
    source: str
    method: str
    worksheets: Sequence[Worksheet]


@dataclass(frozen=True)
class Figures:
    """Prints in a design's units."""

    facts: Facts

    def __call__(self, value: float, dimension: Dimension, digits: int = DIGITS) -> str:
        return self.facts.show(value, dimension, digits)

    def number(self, value: float, dimension: Dimension) -> float:
        return dimension.from_si(value, self.facts.units)

    def bare(self, value: float, dimension: Dimension) -> str:
        return show_number(self.number(value, dimension), DIGITS)

    def column(self, values: Iterable[float], dimension: Dimension) -> list[str]:
        """With equal decimals, as many as give the largest value its figures."""
        numbers = [self.number(value, dimension) for value in values]
        largest = f"{max(map(abs, numbers), default=0):.{DIGITS - 1}e}"
        decimals = max(0, DIGITS - 1 - int(largest.partition("e")[2]))
        return [f"{number:z,.{decimals}f}" for number in numbers]

    def heading(self, name: str, dimension: Dimension) -> str:
        return f"{name}, {dimension.unit(self.facts.units)}"


def worked(title: str, work: Callable[[], Parts], rule: str = "", subjects: Sequence[str] = ()) -> Worksheet:
    """A worksheet of what `work` gives, or of why it cannot be done."""
    try:
        return Worksheet(title, work(), [rule], subjects)
    except _UNWORKABLE as error:
        return _not_worked(title, error)


def for_loops(
    facts: Facts, loops: Iterable[Loop], work: Callable[[Facts, Loop], Iterable[Worksheet]]
) -> list[Worksheet]:
    """Each loop's worksheets, or one that says why the loop has none."""
    if not facts.network.piped:
        return [_not_worked("", MissingFactError("runs"))]
    worksheets = []
    for loop in loops:
        try:
            require_real(loop.links)
            worksheets += list(work(facts, loop))
        except _UNWORKABLE as error:
            worksheets.append(_not_worked(capital(loop.name), error))
    return worksheets


def _not_worked(title: str, error: Exception) -> Worksheet:
    why = (
        f"The design does not give {listed(error.fields)}." if isinstance(error, MissingFactError) else error
    )
    return Worksheet(title, [f"Not worked out. {why}"])
