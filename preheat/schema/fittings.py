"""Valves, vents, drains and instruments."""

from typing import Annotated, Self

from pydantic import model_validator

from preheat.schema.fields import Flag, Material, Pressure, Section, Temperature, Text, reads, word
from preheat.schema.files.errors import SectionError, UnknownNameError, listed, quoted
from preheat.schema.section import Verbatim
from preheat.schema.tags import parse_tag
from preheat.schema.words import fold

# Each type of fitting, and how its tag starts where the design gives it none.
TAG_PREFIXES = {
    "ball-valve": "BV",
    "gate-valve": "GV",
    "globe-valve": "GLV",
    "balancing-valve": "CBV",
    "check-valve": "CV",
    "relief-valve": "RV",
    "tp-relief-valve": "TPV",
    "air-vent": "AV",
    "drain": "DV",
    "strainer": "ST",
    "pressure-gauge": "PI",
    "thermometer": "TI",
    "temperature-sensor": "TS",
    "flow-indicator": "FI",
    "btu-meter": "BTU",
    "thumb-valve": "TV",
    "expansion-loop": "EL",
}
FITTING_TYPES = tuple(TAG_PREFIXES)
CLOSABLE_VALVES = frozenset({"ball-valve", "gate-valve", "globe-valve", "balancing-valve"})
RELIEF_VALVES = frozenset({"relief-valve", "tp-relief-valve"})

_TYPES_BY_SPELLING = {fold(name): name for name in FITTING_TYPES}
_VALVES = {name for name in FITTING_TYPES if name.endswith("-valve")} | {"air-vent", "drain"}
_INSTRUMENTS = {"pressure-gauge", "thermometer", "temperature-sensor", "flow-indicator", "btu-meter"}
# The properties that only some types have.
TYPES_WITH = {
    "operation": _VALVES,
    "calibrated": _VALVES | _INSTRUMENTS,
    "shutoff": _VALVES | _INSTRUMENTS,
    "set_pressure": RELIEF_VALVES,
    "set_temperature": RELIEF_VALVES,
    "discharge": RELIEF_VALVES | {"air-vent", "drain", "strainer"},
}


def fitting_type(text: str) -> str | None:
    """The type of fitting that `text` names, in any case or spacing."""
    return _TYPES_BY_SPELLING.get(fold(text))


def _known_type(text: str) -> str:
    if name := fitting_type(text):
        return name
    advice = " Put several in square brackets." if "," in text else ""
    raise UnknownNameError(
        f"{quoted(text)} is not a type of fitting.{advice}", text, FITTING_TYPES, offer=FITTING_TYPES
    )


def _part_tag(text: str) -> str:
    if fitting_type(text):
        raise ValueError(f"The tag {quoted(text)} is a fitting's name. Choose another.")
    return parse_tag(text)


FittingType = Annotated[str, reads(_known_type, title="one of", type="string", enum=list(FITTING_TYPES))]
PartTag = Annotated[str, reads(_part_tag, title="tag", type=["string", "number", "boolean"]), Verbatim]


class FittingProperties(Section):
    """What a fitting may state, for itself or under `defaults` for all of its type."""

    inherits = True

    material: Material | None = None
    model: Text | None = None
    operation: Annotated[str, word("manual", "automatic")] | None = None
    calibrated: Flag | None = None
    shutoff: Flag | None = None
    style: Annotated[str, word("spring", "swing")] | None = None
    rating: Pressure | None = None
    set_pressure: Pressure | None = None
    set_temperature: Temperature | None = None
    discharge: Annotated[str, word("floor-drain", "captured", "roof", "none")] | None = None
    note: Text | None = None

    def check_suits(self, kind: str) -> None:
        """Raises SectionError if a fitting of this kind cannot have what is stated."""
        for name, kinds in TYPES_WITH.items():
            if name in self.model_fields_set and kind not in kinds:
                owners = f" Only a {listed(sorted(kinds), 'or')} has one." if len(kinds) < 6 else ""
                raise SectionError(f"means nothing for the type {kind}.{owners}", name)


class Fitting(FittingProperties):
    """A fitting: its type alone, or a mapping with `type`."""

    shorthand = "type"
    key_hint = "A fitting takes its place and size from the path around it."

    type: FittingType
    tag: PartTag | None = None

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        if len(self.model_fields_set) > 1:
            self.check_suits(self.type)
        return self

    @property
    def closable(self) -> bool:
        return self.type in CLOSABLE_VALVES

    @property
    def isolates(self) -> bool:
        return self.closable and (self.type != "balancing-valve" or self.shutoff is True)

    def with_defaults(self, defaults: FittingProperties | None) -> Self:
        if defaults is None:
            return self
        unstated = defaults.model_fields_set - self.model_fields_set
        return self.model_copy(update={name: getattr(defaults, name) for name in unstated})
