"""Valves, vents, drains and instruments."""

from typing import Annotated, Any, Self

from pydantic import model_validator

from preheat.schema.fields import (
    Material,
    Pressure,
    Section,
    Temperature,
    Text,
    one_of,
    word,
)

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

FittingType = Annotated[str, one_of(*FITTING_TYPES)]


class FittingProperties(Section):
    """What a fitting may state, for itself or under `defaults` for all of its type."""

    material: Material | None = None
    operation: Annotated[str, word("manual", "automatic")] | None = None
    calibrated: bool | None = None
    shutoff: bool | None = None
    style: Annotated[str, word("spring", "swing")] | None = None
    rating: Pressure | None = None
    set_pressure: Pressure | None = None
    set_temperature: Temperature | None = None
    discharge: Annotated[str, word("floor-drain", "captured", "roof", "none")] | None = None
    note: Text | None = None


class Fitting(FittingProperties):
    """A fitting: its type alone, or a mapping with `type`."""

    type: FittingType
    tag: Text | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, data: Any) -> Any:
        return {"type": data} if isinstance(data, str) else data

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
