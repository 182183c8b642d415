"""The base of every model that a user's file is read into."""

from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar, get_args

from pydantic import BaseModel, ConfigDict, model_validator
from pydantic.fields import FieldInfo

from preheat.schema.files.errors import listed, quoted
from preheat.schema.words import fold, is_none, is_placeholder


class Verbatim:
    """Annotates free text, in which `TBD` is only text."""


class MayBeNone:
    """Annotates an optional field for which `none` says that there is none. See `Section.has_none`."""


@dataclass(frozen=True)
class StrayKey:
    """Stands in for the value of a key that `section` cannot take, so that the error can say why."""

    section: type["Section"]
    repeats: str | None = None  # the key that this one spells differently


@dataclass(frozen=True)
class _Key:
    name: str
    may_be_unknown: bool
    may_be_none: bool


class Section(BaseModel):
    """A mapping in a user's file. Its keys may be in any case or spacing.

    A key that is left out, left blank or marked `TBD` is unknown.
    """

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid")

    shorthand: ClassVar[str | None] = None  # the key that a lone value in the section's place is for
    if_none: ClassVar[tuple[tuple[str, str], ...]] = ()  # what `none` in the section's place stands for
    key_hint: ClassVar[str] = ""  # said of an unknown key that is like none of the section's own
    inherits: ClassVar[bool] = False  # keys left out come from defaults, which `TBD` must then override

    def has_none(self, name: str) -> bool:
        """Whether the file says `none` for a field marked MayBeNone, rather than leaving it unknown."""
        return name in self.model_fields_set and getattr(self, name) is None

    @classmethod
    def file_keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @model_validator(mode="before")
    @classmethod
    def _as_typed(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return cls._from_lone_value(data)
        keys = _keys(cls)
        fields: dict[str, Any] = {}
        written: dict[str, str] = {}
        for spelling, value in data.items():
            key = keys.get(spelling) or keys.get(fold(spelling))
            if key is None:
                fields[spelling] = StrayKey(cls)
            elif written.setdefault(key.name, spelling) != spelling:
                usual, odd = sorted(
                    (written[key.name], spelling), key=lambda each: each not in cls.file_keys()
                )
                fields[odd] = StrayKey(cls, repeats=usual)
            elif key.may_be_none and is_none(value):
                fields[key.name] = None
            elif key.may_be_unknown and is_placeholder(value):
                fields |= cls._overriding_defaults(key.name) if cls.inherits else {}
            elif value not in (None, ""):
                fields[key.name] = value
        return fields

    @classmethod
    def _overriding_defaults(cls, name: str) -> dict[str, Any]:
        """An explicit "unknown" for a field, where it can hold one."""
        unstated = cls.model_fields[name].default
        if isinstance(unstated, Section):
            return {name: dict.fromkeys(unstated.file_keys(), "TBD")}
        return {name: None} if unstated is None else {}

    @classmethod
    def _from_lone_value(cls, value: Any) -> Any:
        if isinstance(value, cls):
            return value
        if cls.shorthand and isinstance(value, str):
            return {cls.shorthand: value}
        if is_none(value):
            return dict(cls.if_none)
        keys = cls.file_keys()
        found = "a list" if isinstance(value, list) else "a blank" if value is None else quoted(str(value))
        such_as = (
            f"the keys {listed(keys, 'and')}" if len(keys) < 5 else f"keys such as {listed(keys[:4], 'and')}"
        )
        if isinstance(value, str) and ":" in value and ": " not in value:
            raise ValueError(f"{found} needs a space after each colon.")
        raise ValueError(f"takes {such_as}, each with its value, not {found}.")


@cache
def _keys(section: type[Section]) -> dict[str, _Key]:
    """Each key by its own spelling and its folded one."""
    keys: dict[str, _Key] = {}
    for name, field in section.model_fields.items():
        marks = _marks(field)
        optional = not field.is_required() and not field.alias
        key = _Key(field.alias or name, optional and Verbatim not in marks, MayBeNone in marks)
        keys = {fold(key.name): key} | keys | {name: key, key.name: key}
    return keys


def _marks(field: FieldInfo) -> list[Any]:
    """The annotations of a field, or of the type that it holds one or several of."""
    marks = list(field.metadata)
    for held in get_args(field.annotation):
        marks += getattr(held, "__metadata__", ())
    return marks
