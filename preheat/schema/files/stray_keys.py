"""What to tell someone who has written a key that its section does not have."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, Union, get_args, get_origin

from pydantic import BaseModel

from preheat.schema.files.errors import closest, did_you_mean, listed, quoted
from preheat.schema.section import Section, StrayKey
from preheat.schema.trade_names import meant_by
from preheat.schema.words import fold, keyword

_CLAIMS = {"reversereturn", "directreturn", "compliant", "balanced", "valvedoff"}
_VERY_LIKE = 0.8


def stray_key_message(key: str, stray: StrayKey, root: type[BaseModel]) -> str:
    if stray.repeats:
        return f"{quoted(key)} is also given as {quoted(stray.repeats)}. Keep one."
    return f"{quoted(key)} is not a key here.{_advice(key, stray.section, root)}"


def _advice(key: str, section: type[Section], root: type[BaseModel]) -> str:
    own = section.file_keys()
    spelt = keyword(key).replace("-", "_")
    if fold(key) in _CLAIMS:
        return " A design says what is built, and Preheat works this out from the piping."
    if meant := meant_by(key, own, section.__name__.lower()):
        return did_you_mean(meant)
    if close := closest(spelt, own, _VERY_LIKE):
        return did_you_mean([close])
    homes = _homes(root)
    elsewhere = [place for place, model in homes.get(spelt, ()) if model is not section]
    containing = [name for name in own if _shares_words(spelt, name)]
    if containing and not any(place.startswith("under") for place in elsewhere):
        return did_you_mean(containing[:3])
    if section.key_hint:
        return f" {section.key_hint}"
    if elsewhere:
        return f" It belongs {listed(list(dict.fromkeys(elsewhere))[:3], 'or')}."
    if close := closest(spelt, own, 0.65) or closest(spelt, homes, _VERY_LIKE):
        return f" Did you mean '{close}'{'' if close in own else f', {homes[close][0][0]}'}?"
    return f" The keys are {listed(own, 'and')}."


def _shares_words(typed: str, name: str) -> bool:
    """Whether one key is the other with words left out, as `area` is `aperture_area`."""
    typed_words, words = set(typed.split("_")), set(name.split("_"))
    return typed_words <= words or words <= typed_words


@cache
def _homes(root: type[BaseModel]) -> dict[str, list[tuple[str, type[BaseModel]]]]:
    """For each key anywhere in a file, the places that have it, nearest the top first."""
    homes: dict[str, list[tuple[str, type[BaseModel]]]] = {}
    waiting = [("at the top level, with no indentation", "", root)]
    seen = set()
    while waiting:
        place, path, model = waiting.pop(0)
        if (place, model) in seen:
            continue
        seen.add((place, model))
        for name, field in model.model_fields.items():
            homes.setdefault(field.alias or name, []).append((place, model))
            inner = f"{path}.{name}".lstrip(".")
            for held, repeated in _models_in(field.annotation, repeated=False):
                kind = re.sub(r"(?<=.)([A-Z])", r" \1", held.__name__).lower()
                article = "an" if kind[0] in "aeiou" else "a"
                waiting.append(
                    (f"in {article} {kind}", "", held) if repeated else (f"under '{inner}'", inner, held)
                )
    return homes


def _is_choice(annotation: Any) -> bool:
    return get_origin(annotation) is Union and len(get_args(annotation)) > 2


def _models_in(annotation: Any, repeated: bool) -> Iterator[tuple[type[BaseModel], bool]]:
    if isinstance(annotation, type) and get_origin(annotation) is None and issubclass(annotation, BaseModel):
        yield annotation, repeated
    for held in get_args(annotation):
        yield from _models_in(
            held, repeated or get_origin(annotation) in (tuple, list) or _is_choice(annotation)
        )
