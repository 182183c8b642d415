"""Named measures of a design, and the kinds of subject that they are taken of.

A measure reports; it holds no limit and passes no judgement. Instead of a reading it may raise
MissingFactError (`needs-info`), NotApplicableError, UndecidableError (`manual`) or AbsentError (a breach).
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, Literal, TypeVar

from preheat.model.facts import Facts
from preheat.network.errors import UndecidableError as UndecidableError
from preheat.network.parts import Node
from preheat.schema.files.errors import need
from preheat.schema.units import Dimension

Value = float | bool | str | None
Details = Mapping[str, str]
# A quantity, a yes or no, a keyword, or only details for a person to judge.
Scale = Dimension | Literal["flag", "word", "details"]
DESIGN = "design"


class NotApplicableError(Exception):
    """The rule has nothing to judge here. The argument is the reason, as a sentence."""


class AbsentError(Exception):
    """The design lacks equipment that it must have. The argument names it: "expansion tank"."""


@dataclass(frozen=True)
class Limits:
    """A check's bounds in SI, exclusive or not."""

    min: float | None = None
    max: float | None = None


@dataclass(frozen=True)
class Reading:
    value: Value
    details: Details = field(default_factory=dict)  # what a rule's sentences may quote
    parts: Sequence[str] = ()  # the tags and legs to point at, where the subject's own are too many
    line: int | None = None  # where the subject's own is not the place to look
    remedy: Callable[[Limits], Details] | None = None  # more details, worked out only for a fix


@dataclass(frozen=True)
class Subject:
    """What one result is about. Its name is its identity from one submittal to the next."""

    name: str
    line: int | None
    item: Any  # what its measures are given
    parts: Sequence[str] = ()
    obstacle: Exception | None = None  # why it cannot be measured, as a measure would raise it


@dataclass(frozen=True)
class Kind:
    """A value of `for_each`. It takes the measures of its `family` as well as its own."""

    name: str
    family: str
    find: Callable[[Facts], Iterable[Subject]]


@dataclass(frozen=True)
class Measure:
    name: str
    of: str  # a kind of subject, or a family of them
    scale: Scale
    label: str  # completes "The ... is 5 ft/s"
    details: tuple[str, ...]
    take: Callable[..., Reading | Value]  # given the facts, and the subject's item unless it is of the design

    def read(self, facts: Facts, subject: Subject) -> Reading:
        reading = self.take(facts) if self.of == DESIGN else self.take(facts, subject.item)
        return reading if isinstance(reading, Reading) else Reading(reading)


KINDS: dict[str, Kind] = {}
MEASURES: dict[str, Measure] = {}
Find = TypeVar("Find", bound=Callable[[Facts], Iterable[Subject]])
Take = TypeVar("Take", bound=Callable[..., Reading | Value])


def subjects(name: str, family: str | None = None) -> Callable[[Find], Find]:
    """Publish a kind of subject. Where it finds none, its rules are not applicable."""

    def publish(find: Find) -> Find:
        assert name not in KINDS, name
        KINDS[name] = Kind(name, family or name, find)
        return find

    return publish


def measure(of: str, scale: Scale, label: str, *details: str) -> Callable[[Take], Take]:
    """Publish a function as the measure of its name. `details` are those of its reading and its remedy."""

    def publish(take: Take) -> Take:
        _publish(Measure(take.__name__, of, scale, label, details, take))
        return take

    return publish


def stated(name: str, of: str, path: str, scale: Scale, label: str) -> None:
    """Publish a field as a measure. `path` starts at the design, or at a component or fitting."""
    keys, get = path.split("."), attrgetter(path)

    def of_design(facts: Facts) -> Reading:
        return Reading(need(get(facts.design), path), line=facts.line(*keys))

    def of_part(facts: Facts, node: Node) -> Reading:
        return Reading(
            node.stated(path), line=None if node.fitting else facts.line("components", node.tag, *keys)
        )

    _publish(Measure(name, of, scale, label, (), of_design if of == DESIGN else of_part))


def _publish(new: Measure) -> None:
    assert new.name not in MEASURES, new.name
    MEASURES[new.name] = new
