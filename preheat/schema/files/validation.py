"""Holding a document against a model, with every fault told in the user's terms."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from preheat.schema import limits
from preheat.schema.files.document import Document, Source
from preheat.schema.files.errors import (
    InputError,
    NewerFormatError,
    Problem,
    SharedCauseError,
    UnknownNameError,
    grouped,
    quoted,
    shortened,
)
from preheat.schema.files.stray_keys import stray_key_message
from preheat.schema.files.tree import KeyPath
from preheat.schema.section import StrayKey

M = TypeVar("M", bound=BaseModel)

_LIST = "a list, in square brackets or with a dash before each item"
_WANTED = {
    "tuple_type": _LIST,
    "list_type": _LIST,
    "dict_type": "keys with values",
    "model_type": "keys with values",
    "string_type": "one value",
    "bool_type": "yes or no",
    "bool_parsing": "yes or no",
    "int_type": "a whole number",
    "int_parsing": "a whole number",
    "float_type": "a number",
    "float_parsing": "a number",
}
_MOST_EXAMINED = 10 * limits.LISTED_PROBLEMS


@dataclass(frozen=True)
class _Fault:
    error: ErrorDetails
    path: KeyPath  # as the file spells it


def validate(model: type[M], document: Document, context: dict[str, Any] | None = None) -> M:
    """The document as a `model`. Raises InputError with every fault."""
    source = document.source
    if not isinstance(document.data, dict):
        raise InputError([*document.problems, source.problem((), _not_a_mapping(document.data))])
    try:
        result = model.model_validate(document.data, context=context)
    except ValidationError as error:
        errors = error.errors(include_url=False)
        raise InputError(_problems(errors, model, document)) from None
    if document.problems:
        raise InputError(document.problems)
    return result


def place_name(path: KeyPath) -> str:
    """A path as messages give it.

    >>> place_name(("collector", "width")), place_name(("runs", 3, "path", 0))
    ('collector.width', 'runs item 4, path item 1')
    """
    name = ""
    for previous, step in pairwise((None, *path)):
        after_item = isinstance(previous, int)
        if isinstance(step, int):
            name += f"{',' if after_item else ''} item {step + 1}"
        else:
            name += (", " if after_item else ".") + shortened(str(step))
    return name.removeprefix(".")


def place_in(source: Source, path: KeyPath) -> str:
    """Name a place as its file does: by its keys or, in a data sheet, by its label."""
    if not source.is_data_sheet or not path:
        return place_name(path)
    from preheat.schema.labels import field_words

    if path[0] == "runs":  # the cell says which run it is
        path = ("pipe", *path[2:]) if path[2:3] in (("insulation",), ("size",), ("material",)) else path[2:]
        if path[:1] != ("pipe",):
            keys = [step.replace("_", " ") for step in path if isinstance(step, str) and step != "path"]
            return f"The {keys[-1]}" if keys else "The piping"
    keys = [step for step in path if isinstance(step, str)]
    words = field_words(".".join(keys))
    return words[0].upper() + words[1:] if words.startswith(("the ", "each ")) else words


def _not_a_mapping(data: Any) -> str:
    found = "a list" if isinstance(data, list) else "plain text"
    return f"This file holds {found}, where Preheat expects lines of 'key: value'."


def _problems(errors: list[ErrorDetails], model: type[BaseModel], document: Document) -> list[Problem]:
    source = replace(document.source, data=document.data)
    shared: dict[str, ErrorDetails] = {}
    own = []
    for error in errors:
        cause = _cause(error)
        if isinstance(cause, NewerFormatError):
            return [source.problem(error["loc"], str(cause))]
        if isinstance(cause, SharedCauseError):
            shared.setdefault(str(cause), error)
        else:
            own.append(error)
    faults = [_Fault(error, source.find(_location(error))[0]) for error in own[:_MOST_EXAMINED]]
    faults = sorted(_without_echoes(faults), key=lambda fault: source.line(*fault.path) or 0)
    problems = [*document.problems]
    problems += [source.problem(error["loc"], message) for message, error in shared.items()]
    repeats: dict[str, list[_Fault]] = {}
    for fault in faults:
        repeats.setdefault(_kind_of(fault), []).append(fault)
    for first, *others in list(repeats.values())[: limits.LISTED_PROBLEMS]:
        problem = _problem(first, model, source)
        problems += grouped([problem, *(replace(problem, line=source.line(*each.path)) for each in others)])
    if len(repeats) > limits.LISTED_PROBLEMS or len(own) > _MOST_EXAMINED:
        last = max(problem.line or 0 for problem in problems)
        problems.append(Problem(source.file, last, "There are more errors. Mend these first."))
    return problems


def _kind_of(fault: _Fault) -> str:
    """Give the same text for faults that are one slip, made in several places."""
    error = fault.error
    if isinstance(error["input"], StrayKey):
        return f"{error['loc'][-1]} {error['input']}"
    if isinstance(cause := _cause(error), UnknownNameError):
        return f"{cause}"
    key = next((step for step in reversed(fault.path) if isinstance(step, str)), "")
    return f"{key} {cause}" if cause else f"{fault.path} {error['type']}"


def _location(error: ErrorDetails) -> KeyPath:
    key = getattr(_cause(error), "key", None)
    return (*error["loc"], key) if key else error["loc"]


def _cause(error: ErrorDetails) -> Exception | None:
    """What one of our own readers raised."""
    return error.get("ctx", {}).get("error")


def _without_echoes(faults: list[_Fault]) -> list[_Fault]:
    """Leave out errors that only follow from another.

    A list is "too short" once its bad items are dropped, a key is "missing" where it is misspelt, and a
    value that may take several forms fails as each of those that it is not.
    """
    specific = [fault.path for fault in faults if fault.error["type"] not in _WANTED]
    explained = {path[:depth] for path in specific for depth in range(len(path) + 1)}
    with_strays = {fault.path[:-1] for fault in faults if fault.error["type"] == "extra_forbidden"}

    def echoes(fault: _Fault) -> bool:
        kind = fault.error["type"]
        if kind == "too_short":
            return len(fault.error["input"]) >= int(fault.error["ctx"]["min_length"])
        return fault.path in with_strays if kind == "missing" else kind in _WANTED and fault.path in explained

    return [fault for fault in faults if not echoes(fault)]


def _problem(fault: _Fault, model: type[BaseModel], source: Source) -> Problem:
    error, path = fault.error, fault.path
    if error["type"] == "extra_forbidden":
        key, stray = str(error["loc"][-1]), error["input"]
        is_ours = isinstance(stray, StrayKey)
        message = stray_key_message(key, stray, model) if is_ours else f"{quoted(key)} is not a key here."
        place = place_in(source, path[:-1])
    else:
        message, place = _message(error), place_in(source, path)
    if place:
        return source.problem(path, f"{place}: {message}")
    return source.problem(path, f"The file {message}" if message[0].islower() else message)


def _message(error: ErrorDetails) -> str:
    kind, found, context = error["type"], error["input"], error.get("ctx", {})
    if (cause := _cause(error)) is not None:
        return f"{cause}{cause.advice() if isinstance(cause, UnknownNameError) else ''}"
    if kind == "missing":
        step = error["loc"][-1]
        return f"needs '{step}'." if isinstance(step, str) else "has too few values."
    if kind == "too_short":
        return f"has {_items(len(found))}, and needs at least {context['min_length']}."
    if kind == "too_long":
        return f"has {_items(len(found))}, and can have at most {context['max_length']:,}."
    if kind in _WANTED:
        return f"takes {_WANTED[kind]}, not {_shape(found)}."
    return f"{error['msg'].replace('Input should', 'should').rstrip('.')}."


def _items(number: int) -> str:
    return "1 item" if number == 1 else f"{number:,} items"


def _shape(value: Any) -> str:
    if isinstance(value, str):
        return quoted(value)
    return "a blank" if value is None else "keys with values" if isinstance(value, dict) else "a list"
