"""Runs of pipe, and the items of their paths."""

from typing import Annotated, Any, Self

from pydantic import Discriminator, Field, Tag, ValidationInfo, model_validator

from preheat.schema import limits, units
from preheat.schema.fields import (
    METALS,
    Elevation,
    Existing,
    Flow,
    Gap,
    Insulation,
    Reader,
    Section,
    Size,
    Switch,
    Temperature,
    Text,
    choice,
    flag,
    or_in_words,
    quantity,
    reads,
    scalar,
    word,
)
from preheat.schema.files.errors import SectionError, quoted
from preheat.schema.fittings import Fitting
from preheat.schema.part_names import fitting_type, is_unknown_part
from preheat.schema.part_types import FITTING_TYPES
from preheat.schema.points import Point3
from preheat.schema.quantities import parse_quantity
from preheat.schema.section import MayBeNone
from preheat.schema.tags import is_like_a_tag, parse_reference, plain_tag, split_reference
from preheat.schema.trade_names import meant_by
from preheat.schema.tube import STANDARDS, TubeType
from preheat.schema.words import Unread, fold, is_none

ASSUMED_TUBE_TYPE: TubeType = "L"
ASSUMED_FITTING_FACTOR = 1.5
_STEEPEST_BARE_PITCH = 0.05  # a steeper bare number is more likely a percentage, or inches in a foot


def _pitch(text: str) -> float:
    pitch = 0.0 if is_none(text) or fold(text) in ("level", "flat") else parse_quantity(text, units.SLOPE)
    if pitch < 0:
        raise ValueError(f"{quoted(text)} cannot be less than zero.")
    if pitch >= _STEEPEST_BARE_PITCH and text.strip().replace(".", "").replace("/", "").isdigit():
        raise ValueError(f"{quoted(text)} has no unit. Write it like '0.5 %', '1/8 in/ft' or '1:200'.")
    return pitch


class PipeInsulation(Section):
    """A mapping, or the insulation value alone."""

    shorthand = "value"
    if_none = (("value", "none"),)
    inherits = True

    value: Insulation | None = None
    rating: Temperature | None = None
    rating_near_collectors: Temperature | None = None
    weatherproof: Annotated[bool, flag("weatherproof")] | None = None


class PipeSpec(Section):
    """What a run is made of. Under `pipe` it holds for every run that does not say otherwise."""

    inherits = True
    takes_remarks = True

    size: Size | None = None
    material: Annotated[str, word(*METALS, vocabulary="pipe-material")] | None = None
    standard: Annotated[str, choice(*STANDARDS, vocabulary="pipe-standard")] | None = None
    type: Annotated[TubeType, choice("K", "L", "M", vocabulary="tube-type")] | None = None
    solder: Annotated[str, word("sb5", "sn94", "sn95", "sn96", "sn50", vocabulary="solder")] | None = None
    fitting_factor: Annotated[float, quantity(units.RATIO, least=1)] | None = None
    pitch: (
        Annotated[
            float,
            or_in_words(reads(_pitch, title="slope", examples=["0.5 %", "1/8 in/ft", "1:200"]), units.SLOPE),
        ]
        | None
    ) = None
    sealed: Switch | None = None
    insulation: PipeInsulation = PipeInsulation.model_construct()

    @property
    def tube_type(self) -> TubeType:
        return self.type or ASSUMED_TUBE_TYPE

    @property
    def length_factor(self) -> float:
        """Equivalent length, fittings included, over straight length."""
        return self.fitting_factor or ASSUMED_FITTING_FACTOR


class Marker(Section):
    """In a path: a change of size from here on, a piece of pipe, or a level. They apply in that order."""

    key_hint = "A fitting is written like {type: relief-valve, set_pressure: 100 psi}."

    size: Size | None = None
    length: Gap | None = None
    elevation: Elevation | None = None

    @classmethod
    def doubts(cls, name: str, value: Any) -> bool:
        return False  # no rule would ask about a piece of pipe that is left out

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not self.model_fields_set:
            raise ValueError("needs a size, a length or an elevation.")
        return self


def _reference(item: Any, info: ValidationInfo) -> str | Fitting:
    """Read a lone word in a path. A declared tag wins over a fitting's name."""
    text, ports = scalar(item), (info.context or {}).get("ports")
    tags = (plain_tag(text), split_reference(plain_tag(text))[0])
    if not any(tag in (ports or ()) for tag in tags) and (
        fitting_type(text) or (not is_like_a_tag(text, ports or ()) and is_unknown_part(text))
    ):
        return Fitting.model_validate(text, context=info.context)
    return parse_reference(text, ports, FITTING_TYPES)


Reference = Annotated[
    str, Reader(_reference, {"title": "tag", "type": ["string", "number", "boolean"]}, with_info=True)
]


def _item_kind(item: Any) -> str:
    if isinstance(item, list | tuple):
        return "Point"
    if isinstance(item, dict):
        return "Fitting" if "type" in item or "type" in map(fold, item) else "Marker"
    if isinstance(item, Fitting | Marker):
        return type(item).__name__
    return "Reference"


PathItem = Annotated[
    Annotated[Reference, Tag("Reference")]
    | Annotated[Fitting, Tag("Fitting")]
    | Annotated[Point3, Tag("Point")]
    | Annotated[Marker, Tag("Marker")],
    Discriminator(_item_kind),
]


class Run(PipeSpec):
    """`path` lists what the fluid passes, in flow order."""

    path: Annotated[tuple[PathItem, ...], Field(min_length=2, max_length=limits.PATH_ITEMS)]
    length: Gap | None = None
    flow: Annotated[Flow, MayBeNone] | None = None
    assumed: Switch = False
    provisional: Switch = False
    sheet: Text | None = None
    existing: Existing | None = None
    note: Text | None = None

    @classmethod
    def doubts(cls, name: str, value: Any) -> bool:
        return name != "flow" and super().doubts(name, value)  # left out, its velocity would not be judged

    @model_validator(mode="after")
    def _ends_are_known(self) -> Self:
        """Refuse a lone unknown word at an end, where a tag is far more likely than a fitting."""
        for end in (self.path[0], self.path[-1]):
            name = getattr(end, "name", None)
            is_bare = isinstance(name, Unread) and len(getattr(end, "model_fields_set", ())) == 2
            if is_bare and " " not in str(name) and not meant_by(str(name), FITTING_TYPES):
                raise SectionError(f"{quoted(str(name))} is neither a component's tag nor a fitting.", "path")
        return self

    def to_standard(self, pipe: PipeSpec) -> "Run":
        """Take each of its sizes as one of its standard, which is `pipe`'s if its material is."""
        standard = self.standard or (pipe.standard if self.material in (None, pipe.material) else None)
        path = tuple(
            item.model_copy(update={"size": item.size.of_standard(standard)})
            if isinstance(item, Marker) and item.size
            else item
            for item in self.path
        )
        update: dict[str, Any] = {"path": path}
        if size := self.size or (pipe.size if standard != pipe.standard else None):
            update["size"] = size.of_standard(standard)
        if standard != pipe.standard:
            update["standard"] = standard
        return self.model_copy(update=update)

    def with_defaults(self, pipe: PipeSpec) -> "Run":
        """This run with whatever it leaves out taken from `pipe`."""
        inherited = {name: getattr(pipe, name) for name in pipe.model_fields_set - self.model_fields_set}
        if "insulation" in self.model_fields_set:
            own = {name: getattr(self.insulation, name) for name in self.insulation.model_fields_set}
            inherited["insulation"] = pipe.insulation.model_copy(update=own)
        return self.model_copy(update=inherited)
