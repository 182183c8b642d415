"""What goes wrong with a user's input, and what it leaves out."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Self, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Problem:
    """One fault in an input file."""

    file: str
    line: int | None
    message: str

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{place}: error: {self.message}"


class InputError(Exception):
    """Input that cannot be read. `problems` lists every fault found, in line order."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda each: (each.file, each.line or 0)))
        super().__init__(self.problems)

    @classmethod
    def at(cls, file: str, line: int | None, message: str) -> Self:
        return cls([Problem(file, line, message)])

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class MissingFactError(Exception):
    """The design leaves out something that a calculation needs. `fields` names it as the file would."""

    def __init__(self, *fields: str) -> None:
        self.fields = tuple(dict.fromkeys(fields))
        super().__init__(*self.fields)

    def __str__(self) -> str:
        return ", ".join(self.fields)


def need(value: T | None, field: str) -> T:
    """`value`, unless the design leaves `field` out."""
    if value is None:
        raise MissingFactError(field)
    return value


def suggestion(word: str, known: Iterable[str]) -> str:
    """The sentence that ends an "unknown name" error, or nothing where no name is close.

    >>> suggestion("colector", ["collector", "array"])
    " Did you mean 'collector'?"
    """
    by_lower_case = {name.lower(): name for name in known}
    close = get_close_matches(word.lower()[:80], by_lower_case, n=1)
    return f" Did you mean '{by_lower_case[close[0]]}'?" if close else ""
