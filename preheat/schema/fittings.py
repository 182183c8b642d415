"""Valves, vents, drains and instruments."""

import re
from collections.abc import Mapping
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
    or_in_words,
    quantity,
    reads,
    word,
)
from preheat.schema.files.errors import SectionError, listed
from preheat.schema.part_names import (
    has_unknown_type,
    known_fitting_type,
    unknown_part,
    unusable_keys,
)
from preheat.schema.part_types import FITTING_TYPES, PART_TYPES, PartType, types_that
from preheat.schema.section import Verbatim
from preheat.schema.tags import parse_tag
from preheat.schema.vocabulary import PARTS
from preheat.schema.words import fold

# The keys that only some types have.
_OWN_KEYS = tuple(dict.fromkeys(key for each in PART_TYPES.values() for key in each.keys))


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
