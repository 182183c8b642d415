"""What a rule is. Its limits stay text here; the checker reads them in the unit of the rule's measure."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Literal

from pydantic import BeforeValidator, ConfigDict, Field

from preheat.schema.fields import Many, Section, Text, keyword, one_of
from preheat.schema.files.document import Source
from preheat.schema.files.tree import KeyPath
from preheat.schema.project import STAGES
from preheat.schema.system_types import ARRANGEMENTS, SYSTEM_TYPES

JUDGEMENT = "judgement"  # the measure of a manual check that names none
LIMIT_KEYS = ("min", "above", "max", "below", "one_of", "none_of")

Level = Literal["required", "advised", "manual"]
_OTHER_LEVELS = {"mandatory": "required", "recommended": "advised", "advisory": "advised"}
LevelField = Annotated[
    Level,
    one_of("required", "advised", "manual"),
    BeforeValidator(lambda word: _OTHER_LEVELS.get(keyword(str(word)), word)),
]
Stage = Annotated[str, one_of(*STAGES)]
Texts = Annotated[tuple[Text, ...], BeforeValidator(lambda each: each if isinstance(each, list) else [each])]


class Check(Section):
    """One measure, held against its limits.

    A limit is a quantity, the name of another measure, or one figure in several units, of which the most
    lenient holds. `min` and `max` are inclusive; `above` and `below` are not.
    """

    model_config = ConfigDict(populate_by_name=True)

    measure: Text = JUDGEMENT
    min: Texts = ()
    max: Texts = ()
    above: Texts = ()
    below: Texts = ()
    one_of: Texts = ()
    none_of: Texts = ()
    must_be: bool | None = Field(default=None, alias="is")
    level: LevelField | None = None  # what a breach gives, where that is milder than the rule's level
    stage: Stage | None = None  # when its facts are due, where not with the rule's
    message: Text | None = None  # states the reading; for a yes-or-no measure, the breach
    passed: Text | None = None  # takes the place of `message` where the check holds
    fix: Text | None = None

    @property
    def limit_keys(self) -> list[str]:
        """The limits that it states, as a pack writes them."""
        return [key for key in LIMIT_KEYS if getattr(self, key)] + ([] if self.must_be is None else ["is"])


class Condition(Check):
    """What must hold for a rule to apply. Where it does not, `message` gives the reason."""


class Entry(Check):
    """A rule as a pack writes it, or a change to another pack's rule, which needs only the `id`.

    One with a single check may state that check's keys as its own. `level`, `stage` and `fix` are then the
    rule's.
    """

    id: Text
    title: Text | None = None
    paragraph: Texts = ()
    checklist: Texts = ()
    subsystem: Text | None = None
    applies_to: Many[Annotated[str, one_of(*SYSTEM_TYPES, *ARRANGEMENTS, vocabulary="system")]] = ()
    for_each: Text | None = None
    when: Condition | None = None
    all_of: tuple[Check, ...] = ()
    note: Text | None = None

    @property
    def own_check(self) -> Check | None:
        """The check that its own keys state, if they state any."""
        keys = self.model_fields_set & (Check.model_fields.keys() - {"level", "stage", "fix"})
        return Check.model_construct(**{key: getattr(self, key) for key in keys}) if keys else None

    @property
    def checks(self) -> tuple[Check, ...]:
        own = self.own_check
        return self.all_of or ((own,) if own else ())


@dataclass(frozen=True)
class Rule:
    """A requirement."""

    id: str
    title: str
    paragraph: tuple[str, ...]
    level: Level
    all_of: tuple[Check, ...]
    checklist: tuple[str, ...] = ()  # the items of UFC appendices D and E that it answers
    applies_to: tuple[str, ...] = ()  # types of system, or arrangements; none means all
    for_each: str = "design"
    when: Condition | None = None
    fix: str | None = None  # for the checks that have none of their own
    note: str | None = None  # how we read the source
    stage: str | None = None  # the submittal at which its facts are due; none means the first

    @property
    def citation(self) -> str:
        return ", ".join(self.paragraph)


@dataclass(frozen=True, eq=False)
class PackedRule:
    """A rule, the pack that it came from, and where it is written."""

    rule: Rule
    pack: str
    subsystem: str
    source: Source
    path: KeyPath


@dataclass(frozen=True, eq=False)
class Amendment:
    """An entry that tightens a rule of a pack which its own pack extends."""

    entry: Entry
    pack: str
    source: Source
    path: KeyPath


@dataclass(frozen=True, eq=False)
class Pack:
    name: str
    title: str
    edition: str | None
    rules: tuple[PackedRule, ...]
    amendments: tuple[Amendment, ...] = ()
    extends: tuple["Pack", ...] = ()
    sources: Mapping[str, str] = field(default_factory=dict)  # in full, by the name that its rules cite

    @property
    def lineage(self) -> list["Pack"]:
        """The packs that it rests on, each before any that extends it, then itself."""
        return [*dict.fromkeys(pack for base in self.extends for pack in base.lineage), self]
