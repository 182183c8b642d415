"""Holding a document against a model, with every fault told in the user's terms."""

from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from preheat.schema.document import Document, KeyPath, Source
from preheat.schema.errors import InputError, Problem

M = TypeVar("M", bound=BaseModel)


def validate(model: type[M], document: Document, context: dict[str, Any] | None = None) -> M:
    """The document as a `model`. Raises InputError with every fault."""
    try:
        return model.model_validate(document.data, context=context)
    except ValidationError as error:
        raise InputError(_problem(each, document.source) for each in error.errors()) from None


def _problem(error: ErrorDetails, source: Source) -> Problem:
    path: KeyPath = ()
    for step in error["loc"]:
        if (*path, step) in source.lines:
            path = (*path, step)
    name = ".".join(map(str, path))
    return source.problem(path, f"{name}: {error['msg'].removeprefix('Value error, ')}")
