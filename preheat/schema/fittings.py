"""Valves, vents, drains and instruments."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from preheat.schema import units
from preheat.schema.fields import (
    Existing,
    Material,
    Pressure,
    Section,
    Switch,
    Temperature,
    Text,
    choice,
    flag,
    is_read,
    or_in_words,
    quantity,
    reads,
    word,
)
from preheat.schema.files.errors import SectionError, UnknownNameError, did_you_mean, listed, quoted
from preheat.schema.part_types import FITTING_TYPES, PART_TYPES, PartType, types_that
from preheat.schema.section import Verbatim
from preheat.schema.tags import parse_tag
from preheat.schema.trade_names import meant_by
from preheat.schema.vocabulary import PARTS, Meaning, named_in, read_phrase
from preheat.schema.words import Unread, fold, is_none, is_placeholder, misspelt, unread

_TYPES_BY_SPELLING = {
    fold(name): each.id for each in PART_TYPES.values() for name in (each.id, each.name, *each.also_called)
}
# The keys that only some types have.
_OWN_KEYS = tuple(dict.fromkeys(key for each in PART_TYPES.values() for key in each.keys))


def read_part(text: str) -> Meaning | None:
    """Find the type of part that a legend's wording names, and the keys that it states.

    >>> read_part("N.C. ball valve"), read_part("PRV")
    (Meaning(word='ball-valve', facts={'normally': 'closed'}), None)
    """
    name = _TYPES_BY_SPELLING.get(fold(text))
    return Meaning(name) if name else read_phrase(PARTS, text)


def part_type(text: str) -> str | None:
    """Find the type of fitting or component that `text` names."""
    meaning = read_part(text)
    return meaning.word if meaning else None


def fitting_type(text: str) -> str | None:
    """The type of fitting that `text` names, in any case or spacing."""
    name = part_type(text)
    return name if name in FITTING_TYPES else None


def is_unknown_part(text: str) -> bool:
    """Tell whether `text` names a part that we do not know, and is no slip in the name of one that we do.

    >>> [is_unknown_part(text) for text in ("PRV", "sample cooler", "ball vlave", "pmup", "drain, union")]
    [True, True, False, False, False]
    """
    return (
        any(map(str.isalpha, text))
        and not (is_none(text) or is_placeholder(text) or read_part(text))
        and not misspelt(text, PART_TYPES, shortest=4)
        and not all(map(read_part, text.split(",")))
    )


def types_like(text: str, among: Collection[str]) -> list[str]:
    """List the types that a wording which is not understood may mean."""
    named = named_in(PARTS, text) - {"other", "equipment"}
    return meant_by(text, among) or [each for each in among if each in named][:3]


def unknown_part(typed: str, among: Collection[str]) -> Unread:
    """Keep a part's wording as its name, with what to ask about it."""
    if like := types_like(typed, among):
        remedy = f"{did_you_mean(like).strip()} Write its type alone, and the rest under 'note'."
    else:
        ours = "other" if "other" in among else "equipment"
        remedy = f"If it cannot shut its pipe, write {{type: {ours}, name: {typed}, closable: no}}."
    return unread(
        typed, f"is {quoted(typed)}, which Preheat does not {'wholly ' * bool(like)}understand.", remedy
    )


def written_type(data: Any) -> Any:
    if isinstance(data, dict):
        return data.get("type") or next((data[key] for key in data if fold(key) == "type"), None)
    return getattr(data, "type", data)


def has_unknown_type(data: Any) -> bool:
    return isinstance(typed := written_type(data), str) and is_unknown_part(typed)


def unusable_keys(section: type[Section], data: Mapping[str, Any]) -> dict[str, str]:
    """Pick out what a part of an unknown type states and `section` cannot take."""

    def is_taken(key: str, value: Any) -> bool:
        if not section.has_key(key):
            return False
        reader = section.reader_of(key)
        if fold(key) in ("type", "tag", "elevation") or not reader or reader.with_info:
            return True
        return is_placeholder(value) or section.doubts(key, value) or is_read(reader.read, value)

    return {key: _as_text(value) for key, value in data.items() if value and not is_taken(key, value)}


def _as_text(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} {_as_text(each)}" for key, each in value.items())
    return ", ".join(map(_as_text, value)) if isinstance(value, list) else str(value)


def known_fitting_type(text: str) -> str:
    if name := fitting_type(text):
        return name
    advice = " Put several in square brackets." if "," in text else ""
    raise UnknownNameError(
        f"{quoted(text)} is not a type of fitting.{advice}", text, FITTING_TYPES, offer=FITTING_TYPES
    )


def _rating(text: str) -> float:
    """Read a pressure, or the top of a gauge's range: `0-160 psi`."""
    return float(_PRESSURE.read(re.sub(r"^0 ?(?:[-–]|to) ?(?=\d)", "", text)))


_PRESSURE = quantity(units.PRESSURE, least=0)
FittingType = Annotated[
    str,
    replace(
        reads(known_fitting_type, title="one of", type="string", enum=list(FITTING_TYPES)), vocabulary=PARTS
    ),
]
PartTag = Annotated[str, reads(parse_tag, title="tag", type=["string", "number", "boolean"]), Verbatim]
HeatRate = Annotated[float, quantity(units.HEAT_RATE, above=0)]
_Ordinate = Annotated[float, quantity(units.NUMBER)]
SheetBox = tuple[_Ordinate, _Ordinate, _Ordinate, _Ordinate]
FlowCoefficient = Annotated[float, quantity(units.NUMBER, above=0)]  # US gpm at a drop of 1 psi


class FittingProperties(Section):
    """What a fitting may state, for itself or under `defaults` for all of its type."""

    inherits = True
    takes_remarks = True

    material: Material | None = None
    model: Text | None = None
    operation: Annotated[str, word("manual", "automatic", vocabulary="operation")] | None = None
    calibrated: Annotated[bool, flag("calibrated")] | None = None
    shutoff: Annotated[bool, flag("shutoff")] | None = None
    style: Annotated[str, word("spring", "swing", vocabulary="check-style")] | None = None
    rating: Annotated[float, or_in_words(reads(_rating, **_PRESSURE.json_schema), units.PRESSURE)] | None = (
        None
    )
    set_pressure: Pressure | None = None
    set_temperature: Temperature | None = None
    discharge: (
        Annotated[str, word("floor-drain", "captured", "roof", "none", vocabulary="discharge")] | None
    ) = None
    normally: Annotated[Literal["open", "closed"], choice("open", "closed", vocabulary="normally")] | None = (
        None
    )
    cv: FlowCoefficient | None = None
    capacity: HeatRate | None = None
    closable: Switch | None = None
    name: Text | None = None
    sheet: Text | None = None
    existing: Existing | None = None
    note: Text | None = None

    def check_suits(self, kind: str) -> None:
        """Raises SectionError if a fitting of this kind cannot have what is stated."""
        for name in _OWN_KEYS:
            if name in self.model_fields_set and name not in PART_TYPES[kind].keys:
                kinds = types_that(lambda each: name in each.keys and not each.is_unknown)  # noqa: B023
                owners = f" Only a {listed(sorted(kinds), 'or')} has one." if 0 < len(kinds) < 6 else ""
                raise SectionError(f"means nothing for the type {kind}.{owners}", name)


class Fitting(FittingProperties):
    """A fitting: its type alone, or a mapping with `type`."""

    shorthand = "type"
    key_hint = "A fitting takes its place and size from the path around it."

    type: FittingType
    tag: PartTag | None = None
    sheet_box: SheetBox | None = None

    @classmethod
    def written_fields(cls, data: Any) -> dict[str, Any]:
        """Take a fitting whose wording is not understood as `other`, about which the rules ask."""
        fields = super().written_fields(data)
        if has_unknown_type(fields):
            return {"name": unknown_part(fields["type"], FITTING_TYPES), **fields, "type": "other"}
        return fields

    @classmethod
    def remarks_in(cls, data: Mapping[str, Any]) -> dict[str, str]:
        sizes = {key: value for key, value in data.items() if fold(key) == "size" and isinstance(value, str)}
        return unusable_keys(cls, data) if has_unknown_type(data) else super().remarks_in(data) | sizes

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        if len(self.model_fields_set) > 1:
            self.check_suits(self.type)
        return self

    @property
    def part(self) -> PartType:
        return PART_TYPES[self.type]

    @property
    def isolates(self) -> bool:
        """Whether it closes tight by hand. A balancing valve does only if it says so."""
        return self.part.isolates or (self.part.balances and self.shutoff is True)

    def with_defaults(self, defaults: FittingProperties | None) -> Self:
        """Fill in what it leaves out, from the design's `defaults` and then from what its type implies."""
        given = {name: getattr(defaults, name) for name in defaults.model_fields_set} if defaults else {}
        unstated = {
            name: value
            for name, value in {**self.part.implies, **given}.items()
            if name not in self.model_fields_set
        }
        return self.model_copy(update=unstated) if unstated else self
