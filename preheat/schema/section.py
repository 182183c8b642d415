"""The base of every model that a user's file is read into."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from math import isclose
from typing import Any, ClassVar, get_args

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, GetJsonSchemaHandler, model_validator
from pydantic.fields import FieldInfo
from pydantic_core import CoreSchema, core_schema

from preheat.schema.files.errors import SectionError, listed, quoted
from preheat.schema.trade_names import meant_by
from preheat.schema.vocabulary import read_phrase
from preheat.schema.words import Unread, fold, is_none, is_placeholder, unread

# Left out, these are taken as no, so they cannot be left in doubt.
_NEVER_ASKED = ("existing", "standby", "vented", "closable")
# Left out, these take an assumed or an inherited figure, on which a rule could pass.
_ASSUMED_IF_LEFT_OUT = ("fitting_factor", "collector_gap", "rotation", "parapet")
_MAKERS = ("manufacturer", "make", "maker", "mfr", "mfg", "brand", "basisofdesign")
# The columns of a schedule that no rule judges.
_REMARKS = frozenset(
    """remark remarks note notes comment comments description name mark service serving function purpose
    location room reference spec specsection specification model modelno modelnumber partnumber serialnumber
    supplier rpm speed voltage volts phase hz electrical amps fla enclosure control controls fuel efficiency
    recovery orientation connections connectionsize accessories finish jacket anode mesh""".split()  # noqa: SIM905
)


@dataclass(frozen=True, eq=False)
class Reader:
    """Annotates a field with the function that reads it, and with its JSON Schema."""

    read: Callable[..., Any]
    json_schema: dict[str, Any]
    with_info: bool = False
    vocabulary: str | None = None  # where a phrase for this key may state other keys too
    is_doubtful: Callable[[str], bool] | None = None  # whether a value is to be asked about, and not read
    choices: tuple[str, ...] = ()  # what such a value might mean, where leaving it out would mean one of them

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        if self.with_info:
            return core_schema.with_info_plain_validator_function(self.read)
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> Any:
        return dict(self.json_schema)

    @property
    def is_closed(self) -> bool:
        return self.json_schema.get("title") == "one of"

    def facts_in(self, text: Any) -> Mapping[str, str]:
        """Find what a phrase says of other keys: "Type K copper" gives the tube type."""
        ours = self.json_schema.get("enum") or self.json_schema.get("examples", ())
        if not self.vocabulary or not isinstance(text, str) or fold(text) in map(fold, ours):
            return {}
        meaning = read_phrase(self.vocabulary, text)
        return meaning.facts if meaning else {}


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
    reader: Reader | None


@dataclass(frozen=True)
class Implied:
    """A key that the phrase given for another key, `by`, states."""

    key: str
    value: str
    by: str
    phrase: str
    against: str | None  # what the key itself says, where that is something else

    @property
    def doubt(self) -> str:
        """Complete a sentence that opens with the key."""
        return f"is {quoted(self.against or '')}, but {quoted(self.phrase)} means {quoted(self.value)}."


class Section(BaseModel):
    """A mapping in a user's file. Its keys may be in any case or spacing.

    A key that is left out, left blank or marked `TBD` is unknown.
    """

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid")

    shorthand: ClassVar[str | None] = None  # the key that a lone value in the section's place is for
    if_none: ClassVar[tuple[tuple[str, str], ...]] = ()  # what `none` in the section's place stands for
    key_hint: ClassVar[str] = ""  # said of an unknown key that is like none of the section's own
    inherits: ClassVar[bool] = False  # keys left out come from defaults, which `TBD` must then override
    takes_remarks: ClassVar[bool] = False  # a schedule's other columns, such as `manufacturer`, may be given

    def has_none(self, name: str) -> bool:
        """Whether the file says `none` for a field marked MayBeNone, rather than leaving it unknown."""
        return name in self.model_fields_set and getattr(self, name) is None

    @classmethod
    def file_keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @model_validator(mode="before")
    @classmethod
    def _as_typed(cls, data: Any) -> Any:
        if isinstance(data, cls):
            return data
        fields = cls.written_fields(data)
        for each in list(cls.implied_by(fields)):
            if each.against is None:
                fields[each.key] = each.value
            else:
                fields |= cls._in_doubt(each)
        return fields

    @classmethod
    def reader_of(cls, name: str) -> Reader | None:
        keys = _keys(cls)
        return (keys.get(name) or keys[fold(name)]).reader

    @classmethod
    def doubts(cls, name: str, value: Any) -> bool:
        """Tell whether a key's value is not understood, and is to be taken as unknown and asked about."""
        reader = None if name in _ASSUMED_IF_LEFT_OUT else cls.reader_of(name)
        return bool(reader and reader.is_doubtful and isinstance(value, str) and reader.is_doubtful(value))

    @classmethod
    def remarks_in(cls, data: Mapping[str, Any]) -> dict[str, str]:
        """Pick out the entries that only describe, and for which the section has no key."""
        if not cls.takes_remarks:
            return {}
        return {
            key: value
            for key, value in data.items()
            if not cls.has_key(key)
            and isinstance(value, str)
            and (fold(key) in _MAKERS or (fold(key) in _REMARKS and not meant_by(key, cls.file_keys())))
        }

    @classmethod
    def has_key(cls, spelling: str) -> bool:
        return fold(spelling) in _keys(cls)

    @classmethod
    def home_of(cls, remark: str) -> str | None:
        """Name the key that keeps a remark, if the section has one."""
        homes = ("model", "note") if fold(remark) in _MAKERS else ("note",)
        return next((home for home in homes if home in cls.model_fields), None)

    @classmethod
    def _keep_remarks(cls, fields: dict[str, Any], remarks: Mapping[str, str]) -> None:
        for key, text in remarks.items():
            home = cls.home_of(key)
            if not home or not text or not isinstance(stated := fields.get(home, ""), str):
                continue
            if home == "model":
                fields[home] = f"{text} {stated}".strip()
            else:
                label = "" if fold(key).startswith(("remark", "note", "comment")) else f"{key}: "
                fields[home] = "; ".join(filter(None, (stated, label.replace("_", " ") + text)))

    @classmethod
    def implied_by(cls, fields: Mapping[str, Any]) -> Iterator[Implied]:
        """Find the keys that the phrases among `written_fields` state, unless stated alike already."""
        keys, stated = _keys(cls), dict(fields)
        for name, reader in _phrased(cls):
            for key, value in reader.facts_in(fields.get(name)).items():
                if key not in keys or (key == "name" and key in stated):
                    continue
                if stated.get(key) is None:
                    stated[key] = value
                    yield Implied(key, value, name, fields[name], None)
                elif _differ(keys[key].reader, stated[key], value):
                    yield Implied(key, value, name, fields[name], str(stated[key]))

    @classmethod
    def _in_doubt(cls, implied: Implied) -> dict[str, Any]:
        """Leave a contradicted key unknown, or else the phrase, so that a rule asks about it."""
        target, source = cls.reader_of(implied.key), cls.reader_of(implied.by)
        assert target
        assert source
        remedy = "Correct whichever is wrong."
        if target.json_schema["title"] == "word":
            return {implied.key: unread(f"{implied.against} or {implied.value}", implied.doubt, remedy)}
        if not target.is_closed and implied.key not in _NEVER_ASKED:
            return {implied.key: None}
        if source.is_closed:
            raise SectionError(f"{implied.doubt} {remedy}", implied.key)
        doubt = f"is {quoted(implied.phrase)}, but its {implied.key} is {quoted(implied.against or '')}."
        return {implied.by: unread(implied.phrase, doubt, remedy)}

    @classmethod
    def written_fields(cls, data: Any) -> dict[str, Any]:
        """Give what the file has in the section's place by our names for its keys, without the unknown."""
        if not isinstance(data, dict):
            return cls._from_lone_value(data)
        keys = _keys(cls)
        fields: dict[str, Any] = {}
        written: dict[str, str] = {}
        remarks = cls.remarks_in(data)
        for spelling, value in data.items():
            if spelling in remarks:
                continue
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
            elif key.may_be_unknown and (is_placeholder(value) or cls.doubts(key.name, value)):
                fields |= cls._overriding_defaults(key.name) if cls.inherits else {}
            elif value not in (None, ""):
                fields[key.name] = value
        cls._keep_remarks(fields, remarks)
        return fields

    @classmethod
    def _overriding_defaults(cls, name: str) -> dict[str, Any]:
        """An explicit "unknown" for a field, where it can hold one."""
        unstated = cls.model_fields[name].default
        if isinstance(unstated, Section):
            return {name: dict.fromkeys(unstated.file_keys(), "TBD")}
        return {name: None} if unstated is None else {}

    @classmethod
    def _from_lone_value(cls, value: Any) -> dict[str, Any]:
        key = cls.shorthand
        if key and isinstance(value, str) and (not is_none(value) or cls.model_fields[key].is_required()):
            return cls.written_fields({key: value}) if cls.doubts(key, value) else {key: value}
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
        reader = next((mark for mark in marks if isinstance(mark, Reader)), None)
        key = _Key(field.alias or name, optional and Verbatim not in marks, MayBeNone in marks, reader)
        keys = {fold(key.name): key} | keys | {name: key, key.name: key}
    return keys


@cache
def _phrased(section: type[Section]) -> list[tuple[str, Reader]]:
    readers = {key.name: key.reader for key in _keys(section).values()}
    return [(name, reader) for name, reader in readers.items() if reader and reader.vocabulary]


def _differ(reader: Reader | None, stated: Any, implied: str) -> bool:
    """Tell whether two texts for one key disagree. One that cannot be read is reported by itself."""
    try:
        first, second = (reader.read(text) if reader else None for text in (stated, implied))
    except ValueError:
        return False
    if any(value is None or isinstance(value, Unread) for value in (first, second)):
        return False
    if isinstance(first, float) and isinstance(second, float):
        return not isclose(first, second, rel_tol=0.01)
    return first != second


def _marks(field: FieldInfo) -> list[Any]:
    """The annotations of a field, or of the type that it holds one or several of."""
    marks = list(field.metadata)
    for held in get_args(field.annotation):
        marks += getattr(held, "__metadata__", ())
    return marks
