"""What goes wrong with a user's input, and what it leaves out."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import Literal, Self, TypeVar

from preheat.schema.trade_names import meant_by
from preheat.schema.words import Unread

T = TypeVar("T")

_LONGEST_QUOTE = 60
_MOST_LINES = 12
_MOST_COMPARED = 50


@dataclass(frozen=True)
class Problem:
    """One fault in an input file, or a note on something doubtful in it."""

    file: str
    line: int | None
    message: str
    severity: Literal["error", "note"] = "error"

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{place}: {self.severity}: {self.message}"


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
    """The design leaves out something that a calculation needs. `fields` names it as the file would.

    Where the design states something that cannot be used, `reason` and `remedy` say so, as sentences.
    """

    def __init__(self, *fields: str, reason: str = "", remedy: str = "") -> None:
        self.fields, self.reason, self.remedy = tuple(dict.fromkeys(fields)), reason, remedy
        super().__init__(*self.fields)

    def __str__(self) -> str:
        return ", ".join(self.fields)


class UnreadWordError(MissingFactError):
    """The design gives a word for `field` that was not understood."""

    def __init__(self, field: str, word: Unread) -> None:
        key = field.partition(" (")[0]
        super().__init__(field, reason=f"The design's {key} {word.reason}", remedy=word.remedy)
        self.word = word

    def __reduce__(self) -> tuple[type[Self], tuple[str, Unread]]:
        return type(self), (self.fields[0], self.word)


class SectionError(ValueError):
    """A fault that shows only in a whole section. `key` is the one to point at, if any."""

    def __init__(self, message: str, key: str | None = None) -> None:
        super().__init__(message)
        self.key = key


class UnknownNameError(SectionError):
    """A name that is not among those `known`.

    The search for a close one is slow, so it waits until the error is certain to be shown. The names
    in `offer` are listed where none is close.
    """

    def __init__(
        self,
        message: str,
        name: str,
        known: Iterable[str],
        offer: Collection[str] = (),
        key: str | None = None,
    ) -> None:
        super().__init__(message, key)
        self.name, self.known, self.offer = name, known, offer

    def advice(self) -> str:
        names = list(self.known)
        if meant := meant_by(self.name, names):
            return did_you_mean(meant)
        unlisted = [name for name in ("other", "equipment") if name in self.offer]
        offer = [name for name in self.offer if name not in unlisted]
        choices = f" Choose from {listed(offer, 'or')}." if offer else ""
        choices += "".join(f" For anything else write {{type: {name}, name: ...}}." for name in unlisted)
        return suggestion(self.name, names) or choices


class SharedCauseError(ValueError):
    """A fault that many values have for one reason. It is reported once, at the first."""


class NewerFormatError(ValueError):
    """The file was written for a later Preheat."""


def need(value: T | None, field: str) -> T:
    """Return `value`, unless the design leaves `field` out or gives a word for it that is not understood."""
    if isinstance(value, Unread):
        raise UnreadWordError(field, value)
    if value is None:
        raise MissingFactError(field)
    return value


def grouped(problems: Iterable[Problem]) -> list[Problem]:
    """Merge problems that say the same of different places into the first, which lists the others' lines."""
    alike: dict[tuple[str, str], list[Problem]] = {}
    for problem in problems:
        alike.setdefault((problem.file, problem.message.split(": ", 1)[-1]), []).append(problem)
    return [_with_repeats(first, others) for first, *others in alike.values()]


def _with_repeats(first: Problem, others: list[Problem]) -> Problem:
    if not others:
        return first
    lines = list(dict.fromkeys(str(each.line) for each in others))
    shown = (
        lines if len(lines) <= _MOST_LINES else [*lines[:_MOST_LINES], f"{len(lines) - _MOST_LINES:,} more"]
    )
    where = "at" if "!" in lines[0] else "on line" if len(lines) == 1 else "on lines"  # a cell has a "!"
    count = "once more" if len(others) == 1 else f"{len(others):,} more times"
    return replace(first, message=f"{first.message} It occurs {count}, {where} {listed(shown, 'and')}.")


def suggestion(word: str, known: Iterable[str]) -> str:
    """The sentence that ends an "unknown name" error, or nothing where no name is close.

    >>> suggestion("colector", ["collector", "array"])
    " Did you mean 'collector'?"
    """
    close = closest(word, known)
    return did_you_mean([close]) if close else ""


def did_you_mean(names: Iterable[str]) -> str:
    return f" Did you mean {listed(map(quoted, names), 'or')}?"


def closest(word: str, known: Iterable[str], likeness: float = 0.65) -> str | None:
    from difflib import get_close_matches

    by_lower_case = {name.lower(): name for name in known}
    word = word.lower()[:_LONGEST_QUOTE]
    # Among thousands of tags, only those that share the most letters are worth comparing closely.
    letters = set(word)
    likely = sorted(by_lower_case, key=lambda name: len(letters.symmetric_difference(name)))[:_MOST_COMPARED]
    close = get_close_matches(word, likely, n=1, cutoff=likeness)
    return by_lower_case[close[0]] if close else None


def shortened(text: str) -> str:
    """A user's text for a message: on one line, and cut short if it is long."""
    line = " ".join(text[: 4 * _LONGEST_QUOTE].split())
    return line if len(line) <= _LONGEST_QUOTE else f"{line[: _LONGEST_QUOTE - 3]}..."


def quoted(text: str) -> str:
    return f"'{shortened(text)}'"


def listed(names: Iterable[str], conjunction: str) -> str:
    """Names as a sentence gives them.

    >>> listed(["ft", "in", "m"], "or"), listed(["ft"], "or")
    ('ft, in or m', 'ft')
    """
    *first, last = names
    return f"{', '.join(first)} {conjunction} {last}" if first else last
