"""Write the notes and instructions of a design's kind of system.

`common.yaml` has the paragraphs that several kinds share, and `kinds.yaml` those of each kind.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from typing import Any

import yaml

from preheat.generators.drawings.traits import holds
from preheat.generators.drawings.values import Values
from preheat.generators.drawings.wording.blanks import BLANKS, PARTS
from preheat.generators.drawings.wording.controls import PARAGRAPHS
from preheat.model.facts import Facts

Paragraph = str | dict[str, str]  # the text, or the text under its condition


@cache
def read_table(name: str) -> Any:
    text = files(__package__).joinpath(f"{name}.yaml").read_text(encoding="utf-8")
    return yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def paragraphs(facts: Facts, section: str) -> list[str]:
    """Write one section, such as "filling", with the design's values."""
    values, written = Values(facts), []
    for text in _chosen(facts, read_table("common")[section]):
        if text == "KINDS":
            own = (each.get(section, ()) for kind, each in read_table("kinds").items() if holds(facts, kind))
            written += [_filled(values, text) for each in own for text in _chosen(facts, each)]
        elif text in PARAGRAPHS:
            written += PARAGRAPHS[text](values)
        else:
            written.append(_filled(values, text))
    return written


def _chosen(facts: Facts, entries: Iterable[Paragraph]) -> Iterator[str]:
    """Yield the paragraphs that apply. Of several under one dash, only the first that applies is written."""
    for entry in entries:
        choices = {"": entry} if isinstance(entry, str) else entry
        met = (text for condition, text in choices.items() if condition == "else" or holds(facts, condition))
        if text := next(met, None):
            yield text


def _filled(values: Values, text: str) -> str:
    def fill(blank: re.Match[str]) -> str:
        name, _, kind = blank[1].partition(":")
        return PARTS[name](values, kind) if kind else BLANKS[name](values)

    return re.sub(r"\{(.*?)\}", fill, text)
