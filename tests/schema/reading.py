"""Ways to compare designs, and to see what is said of a bad one."""

import pytest
from pydantic import BaseModel

from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import parse_design
from tests.support import edited_text


def facts(value):
    """All that a design says, whichever file it came from, with rounding error taken out."""
    if isinstance(value, BaseModel):
        return {name: facts(getattr(value, name)) for name in type(value).model_fields}
    if isinstance(value, dict):
        return {name: facts(each) for name, each in value.items()}
    if isinstance(value, tuple):
        return [facts(each) for each in value]
    return float(f"{value:.9g}") if isinstance(value, float) else value


def problems(text):
    with pytest.raises(InputError) as raised:
        parse_design(text, "design.yaml")
    return raised.value.problems


def changed_once(old, new):
    """The barracks' text with the first `old` changed, and the line on which `old` started."""
    text = edited_text()
    return text.replace(old, new, 1), text.count("\n", 0, text.index(old)) + 1
