"""The table of the API's operations. Each takes the request's keys as arguments, and returns plain data."""

import inspect
import json
import logging
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any

from pydantic import ValidationError, validate_call

from preheat.schema.files.errors import InputError

# Each operation's module. Live ones follow an edit. Long ones have their own workers, and can be cancelled.
LIVE = {
    "catalogue": "forms", "start": "opening", "edit": "editing", "check": "checking", "schematic": "drawings",
    "review": "reviewing", "decide": "reviewing", "size": "designing",
}  # fmt: skip
LONG = {
    "open": "opening", "read-drawing": "importing", "read-roof": "importing", "add-facts": "importing",
    "design": "designing", "sheets": "drawings", "download": "drawings", "close-round": "reviewing",
    "fix": "repairing", "save": "project",
}  # fmt: skip
Progress = Callable[[str], None]


@cache
def operation_named(name: str) -> Callable[..., Any]:
    module = import_module(f"preheat.web.{(LIVE | LONG)[name]}")
    operation: Callable[..., Any] = getattr(module, "open_file" if name == "open" else name.replace("-", "_"))
    return validate_call(operation)


def answer(name: str, body: bytes, progress: Progress = lambda _: None) -> dict[str, Any]:
    """Run one operation, and give its `result`, or its `error` as a list of sentences."""
    from preheat.web.messages import sentences

    try:
        arguments = json.loads(body)
    except (ValueError, RecursionError):
        arguments = None
    if not isinstance(arguments, dict):
        return {"error": ["The request is not a JSON object."]}
    try:
        operation = operation_named(name)
        if "progress" in inspect.signature(operation).parameters:
            arguments["progress"] = progress
        return {"result": operation(**arguments)}
    except InputError as error:
        return {"error": sentences(error)}
    except ValidationError as error:
        faults = (f"{'.'.join(map(str, each['loc']))}: {each['msg']}." for each in error.errors()[:5])
        return {"error": ["The request is not understood.", *faults]}
    except Exception as error:
        logging.getLogger("preheat").exception("The operation %s failed.", name)
        return {
            "error": [f"A fault in Preheat stopped this ({error!r}). Your work is safe. Please report it."]
        }
