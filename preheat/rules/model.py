"""What a rule is. Its limits stay text here; the checker reads them in the unit of the rule's measure."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from preheat.schema.document import KeyPath, Source
from preheat.schema.fields import Section, Text, one_of

Level = Literal["required", "advised", "manual"]
LevelField = Annotated[Level, one_of("required", "advised", "manual")]
Texts = Annotated[tuple[Text, ...], BeforeValidator(lambda each: each if isinstance(each, list) else [each])]


class Check(Section):
    """One measure, held against its limits.

    A limit is a quantity, the name of another measure, or one figure in several units, of which the most
    lenient holds. `min` and `max` are inclusive; `above` and `below` are not.
    """

    model_config = ConfigDict(populate_by_name=True)

    measure: Text
    min: Texts = ()
    max: Texts = ()
    above: Texts = ()
    below: Texts = ()
    one_of: Texts = ()
    none_of: Texts = ()
    must_be: bool | None = Field(default=None, alias="is")
    level: LevelField | None = None  # what a breach gives, where that is milder than the rule's level
    message: Text | None = None  # states the reading; for a yes-or-no measure, the breach
    passed: Text | None = None  # takes the place of `message` where the check holds
    fix: Text | None = None


class Condition(Check):
    """What must hold for a rule to apply. Where it does not, `message` gives the reason."""


_CHECK_KEYS = {"is", *Check.model_fields} - {"level", "fix"}


class Rule(Section):
    """A requirement. One with a single check may state that check's keys as its own."""

    id: Text
    title: Text
    paragraph: Texts
    checklist: Texts = ()  # the items of UFC appendices D and E that it answers
    level: LevelField
    subsystem: Text | None = None
    applies_to: Annotated[Literal["closed-loop", "direct"], one_of("closed-loop", "direct")] | None = None
    for_each: Text = "design"
    when: Condition | None = None
    all_of: Annotated[tuple[Check, ...], Field(min_length=1)]
    fix: Text | None = None  # for the checks that have none of their own
    note: Text | None = None  # how we read the source

    @model_validator(mode="before")
    @classmethod
    def _gather_single_check(cls, data: Any) -> Any:
        if not isinstance(data, dict) or "all_of" in data:
            return data
        check = {key: value for key, value in data.items() if key in _CHECK_KEYS}
        return {key: value for key, value in data.items() if key not in check} | {"all_of": [check]}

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
class Pack:
    name: str
    title: str
    edition: str | None
    rules: tuple[PackedRule, ...]
