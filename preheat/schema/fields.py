"""The types of the models' fields. Each turns the text in a file into a value."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, ValidationInfo

from preheat.schema import limits, units
from preheat.schema.files.errors import NewerFormatError, UnknownNameError, listed, quoted
from preheat.schema.quantities import (
    is_in_words,
    parse_bearing,
    parse_quantity,
    split_quantity,
    without_remarks,
)
from preheat.schema.section import Reader as Reader
from preheat.schema.section import Section as Section
from preheat.schema.section import Verbatim
from preheat.schema.tube import TubeSize, parse_duct_size, parse_tube_size
from preheat.schema.units import Dimension
from preheat.schema.vocabulary import read_phrase
from preheat.schema.words import NONE as NONE
from preheat.schema.words import Word, fold, is_none, misspelt, understood, unread
from preheat.schema.words import keyword as keyword

T = TypeVar("T")

_ANSWERS = {"yes": "yes", "true": "yes", "no": "no", "false": "no"}
_COUNTED = re.compile(
    r"|people|persons?|occupants?|workers?|beds?|units?|rooms?|apartments?|collectors?|panels?|modules?|ea|each|personnel|pn|sheets?|years?|yrs?\.?"
    r"|soldiers?|troops|residents?|pax|students?|staff|employees?|guests?|patients?|users?|nr\.?|off|no\."
)


def scalar(value: Any) -> str:
    """The text of one value. An empty list is another way to write `none`."""
    if isinstance(value, str | int | float):
        return str(value)
    if value == []:
        return NONE
    if value is None:
        raise ValueError("is blank.")
    raise ValueError(f"takes one value, not {'keys and values' if isinstance(value, dict) else 'a list'}.")


def reads(parse: Callable[[str], Any], **json_schema: Any) -> Reader:
    """Annotates a field that `parse` reads from one scalar."""
    return Reader(lambda value: parse(scalar(value)), {"type": ["string", "number"], **json_schema})


def quantity(
    dimension: Dimension,
    *,
    above: float | None = None,
    least: float | None = None,
    most: float | None = None,
    none_is_zero: bool = False,
    remarks: str = "",
) -> Reader:
    """Annotates a quantity, with what is physically possible for it in SI."""

    def parse(text: str) -> float:
        if none_is_zero and is_none(text):
            return 0.0
        value = parse_quantity(text, dimension, remarks)
        if dimension is units.PERCENT and most is not None:
            _check_not_bare(text, value, most)
        if above is not None and value <= above:
            raise ValueError(f"{quoted(text)} must be more than {_bound(above, dimension)}.")
        if least is not None and value < least:
            raise ValueError(f"{quoted(text)} cannot be less than {_bound(least, dimension)}.")
        if most is not None and value > most:
            raise ValueError(f"{quoted(text)} cannot be more than {_bound(most, dimension)}.")
        return value

    forms = ["string", "number"] if "" in dimension.sizes else "string"
    reader = reads(parse, type=forms, title=dimension.name, examples=[dimension.example])
    return replace(reader, is_doubtful=lambda text: is_in_words(text, dimension, remarks))


def _bound(value: float, dimension: Dimension) -> str:
    return "zero" if value == 0 and not dimension.zeros else dimension.show(value, "si")


def _check_not_bare(text: str, share: float, most: float) -> None:
    if abs(share) > most and not split_quantity(text)[1]:
        raise ValueError(
            f"{quoted(text)} alone is a ratio, which would be {units.PERCENT.show(share, 'si')}. "
            f"For a percentage write '{text.strip()} %'."
        )


def bearing(positive: str, negative: str, most: float) -> Reader:
    """Annotates an angle that may name its side, as in `105 W`."""

    def parse(text: str) -> float:
        angle = parse_bearing(text, positive, negative)
        if abs(angle) > most:
            raise ValueError(f"{quoted(text)} must be from -{most:g} ({negative}) to {most:g} ({positive}).")
        return angle

    reader = reads(parse, title=units.ANGLE.name, examples=["40", f"40 {positive[0].upper()}"])
    return replace(
        reader, is_doubtful=lambda text: not any(map(str.isdigit, text)) and is_in_words(text, units.ANGLE)
    )


def count(
    *, least: int = 1, most: int = limits.LARGEST_COUNT, vocabulary: str | None = None, asks: bool = False
) -> Reader:
    def parse(text: str) -> int:
        in_words = not text.isdigit() and _word_for(text, (), vocabulary)
        number, counted = split_quantity(in_words or without_remarks(text))
        if not number.is_integer() or not _COUNTED.fullmatch(counted.lower()):
            raise ValueError(f"{quoted(text)} is not a whole number.")
        if number < least:
            raise ValueError(f"{quoted(text)} cannot be less than {least}.")
        if number > most:
            raise ValueError(f"{quoted(text)} passes the limit of {most:,}.")
        return int(number)

    def is_doubtful(text: str) -> bool:
        return bool(re.search(r"[^\W\d]{3}", text)) and not is_none(text) and not is_read(parse, text)

    reader = reads(parse, title="count", type="integer", minimum=least, maximum=most)
    return replace(reader, is_doubtful=is_doubtful) if asks else reader


def format_number(newest: int) -> Reader:
    """Annotates a file's `format`. A newer one is the only error reported, as it explains any other."""
    whole_number = count().read

    def parse(text: str) -> int:
        if split_quantity(text)[0] > newest:
            raise NewerFormatError(
                f"This file is in format {text.strip()}, and this Preheat reads up to format {newest}. "
                "Upgrade Preheat to open it."
            )
        return int(whole_number(text))

    return reads(parse, title="count", type="integer", minimum=1, maximum=newest)


def _word_for(text: str, words: tuple[str, ...], vocabulary: str | None, closed: bool = False) -> str | None:
    """Find the word that `text` means. The vocabulary is opened only for a word that is not one of ours."""
    if exact := next((each for each in words if fold(each) == fold(text)), None):
        return exact
    meaning = read_phrase(vocabulary, text, words if closed else None) if vocabulary else None
    return meaning.word if meaning else None


def one_of(*words: str, vocabulary: str | None = None) -> Reader:
    """Annotate a keyword from a closed list, on which the reading of the rest of the design depends."""

    def parse(text: str) -> str:
        if found := _word_for(text, words, vocabulary, closed=True):
            return found
        raise UnknownNameError(f"{quoted(text)} is not one of {', '.join(words)}.", text, words)

    return replace(reads(parse, title="one of", type="string", enum=list(words)), vocabulary=vocabulary)


def choice(*words: str, vocabulary: str | None = None, asked_for: bool = False) -> Reader:
    """Annotate a design's keyword from a closed list. Any other is a question, but for a misspelling.

    Unless the rules that need the key ask for it, the design is judged with each of `words` in its place.
    """
    reader = one_of(*words, vocabulary=vocabulary)
    return replace(
        reader,
        is_doubtful=lambda text: not is_read(reader.read, text) and not misspelt(text, words),
        choices=() if asked_for else words,
    )


def switch(vocabulary: str = "yes-no") -> Reader:
    """Annotate a design's yes or no that may be left out. Any other answer is tried both ways."""
    reader = flag(vocabulary, strict=True)
    return replace(reader, is_doubtful=lambda text: not is_read(reader.read, text), choices=("yes", "no"))


def or_in_words(reader: Reader, *dimensions: Dimension) -> Reader:
    """Let a figure that has a reader of its own be a question, where it is put in words."""
    return replace(
        reader,
        is_doubtful=lambda text: (
            not is_read(reader.read, text) and all(is_in_words(text, each) for each in dimensions)
        ),
    )


def is_read(read: Callable[[Any], Any], text: Any) -> bool:
    try:
        read(text)
    except ValueError:
        return False
    return True


def word(*words: str, vocabulary: str | None = None) -> Reader:
    """Annotate a keyword from an open list, of which `words` are the usual ones.

    Text that is not understood is kept as `Unread`, and the rules that need it ask about it.
    """

    def parse(value: Any) -> str:
        if isinstance(value, Word):
            return value
        text = scalar(value)
        if not fold(text):
            raise ValueError("is blank.")
        if is_none(text) or fold(text) in ("unlined", "bare"):
            return NONE
        if found := _word_for(text, words, vocabulary):
            return understood(found, text)
        meant = misspelt(text, words)
        choices = f"Say whether it is {listed((*words, 'something else'), 'or')}."
        remedy = f"Did you mean {quoted(meant)}?" if meant else choices
        return unread(text, f"is {quoted(text)}, which Preheat does not understand.", remedy)

    schema = {"type": ["string", "number"], "title": "word", "examples": list(words)}
    return Reader(parse, schema, vocabulary=vocabulary)


def flag(vocabulary: str = "yes-no", *, strict: bool = False) -> Reader:
    """Annotate a yes or no. Any other answer is unknown, or an error if no rule would ask about it."""

    def parse(text: str) -> bool | None:
        answer = _ANSWERS.get(text.lower()) or _word_for(text, (), vocabulary)
        if answer is None and strict:
            raise ValueError(f"{quoted(text)} is not yes or no.")
        return None if answer is None else answer == "yes"

    return reads(parse, title="yes or no", type=["boolean", "string"])


def _pipe_or_duct(value: Any, info: ValidationInfo) -> TubeSize:
    text = scalar(value)
    duct = parse_duct_size(text) if (info.context or {}).get("ducts") else None
    return duct or parse_tube_size(text)


def _is_size_in_words(text: str) -> bool:
    return (
        not is_read(parse_tube_size, text) and not parse_duct_size(text) and is_in_words(text, units.LENGTH)
    )


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else () if is_none(value) else [value]


AS_LIST = BeforeValidator(_as_list)  # one item may stand alone, and `none` is an empty list
Many = Annotated[tuple[T, ...], AS_LIST]
Text = Annotated[str, reads(str, title="text", type=["string", "number", "boolean"]), Verbatim]
Flag = Annotated[bool, flag(strict=True)]
Answer = Annotated[bool, flag()]  # for a key that a rule asks about
Switch = Annotated[bool, switch()]
Existing = Annotated[bool, switch("existing")]
Count = Annotated[int, count()]
_PIPE_SIZE = reads(parse_tube_size, title="pipe size", examples=["1-1/4 in", "DN32"])
Size = Annotated[
    TubeSize, replace(_PIPE_SIZE, read=_pipe_or_duct, with_info=True, is_doubtful=_is_size_in_words)
]
METALS = ("copper", "bronze", "brass", "stainless-steel", "aluminum", "steel", "cast-iron")
Material = Annotated[str, word(*METALS, vocabulary="material")]

Area = Annotated[float, quantity(units.AREA, above=0)]
Concentration = Annotated[float, quantity(units.CONCENTRATION, above=0)]
Elevation = Annotated[float, quantity(units.LENGTH, least=-limits.LONGEST, most=limits.LONGEST)]
Flow = Annotated[float, quantity(units.FLOW, above=0)]
Fraction = Annotated[float, quantity(units.PERCENT, least=0, most=1)]
Gap = Annotated[float, quantity(units.LENGTH, least=0, most=limits.LONGEST, none_is_zero=True)]
Head = Annotated[float, quantity(units.HEAD, least=0)]
Insulation = Annotated[float, quantity(units.R_VALUE, least=0, none_is_zero=True)]
Length = Annotated[float, quantity(units.LENGTH, above=0, most=limits.LONGEST)]
Mass = Annotated[float, quantity(units.MASS, above=0)]
MassPerArea = Annotated[float, quantity(units.MASS_PER_AREA, least=0, none_is_zero=True)]
Money = Annotated[float, quantity(units.MONEY)]
Pressure = Annotated[float, quantity(units.PRESSURE, least=0)]
PressureDrop = Annotated[float, quantity(units.PRESSURE_DROP, above=0)]
Temperature = Annotated[float, quantity(units.TEMPERATURE, above=-273.15, most=2000)]
TemperatureDifference = Annotated[float, quantity(units.TEMPERATURE_DIFFERENCE, least=0)]
Volume = Annotated[float, quantity(units.VOLUME, above=0)]
