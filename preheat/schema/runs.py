"""Runs of pipe, and the items of their paths."""

from typing import Annotated, Any

from pydantic import Discriminator, Field, Tag, model_validator

from preheat.schema import units
from preheat.schema.fields import (
    Elevation,
    Flow,
    Gap,
    Insulation,
    Material,
    Point3,
    Section,
    Size,
    Temperature,
    Text,
    keyword,
    one_of,
    quantity,
    word,
)
from preheat.schema.fittings import FITTING_TYPES, Fitting
from preheat.schema.tube import TubeType

ASSUMED_TUBE_TYPE: TubeType = "L"
ASSUMED_FITTING_FACTOR = 1.5


class PipeInsulation(Section):
    """A mapping, or the insulation value alone."""

    value: Insulation | None = None
    rating: Temperature | None = None
    rating_near_collectors: Temperature | None = None
    weatherproof: bool | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_value(cls, data: Any) -> Any:
        return {"value": data} if isinstance(data, str) else data


class PipeSpec(Section):
    """What a run is made of. Under `pipe` it holds for every run that does not say otherwise."""

    size: Size | None = None
    material: Material | None = None
    type: Annotated[TubeType, one_of("K", "L", "M")] | None = None
    solder: Annotated[str, word("sb5", "sn94", "sn95", "sn96", "sn50")] | None = None
    fitting_factor: Annotated[float, quantity(units.RATIO, least=1)] | None = None
    pitch: Annotated[float, quantity(units.SLOPE, least=0, none_is_zero=True)] | None = None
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

    size: Size | None = None
    length: Gap | None = None
    elevation: Elevation | None = None


def _item_kind(item: Any) -> str:
    if isinstance(item, list | tuple):
        return "Point"
    if isinstance(item, dict):
        return "Fitting" if "type" in item else "Marker"
    if isinstance(item, Fitting | Marker):
        return type(item).__name__
    return "Fitting" if isinstance(item, str) and keyword(item) in FITTING_TYPES else "Reference"


PathItem = Annotated[
    Annotated[Text, Tag("Reference")]
    | Annotated[Fitting, Tag("Fitting")]
    | Annotated[Point3, Tag("Point")]
    | Annotated[Marker, Tag("Marker")],
    Discriminator(_item_kind),
]


class Run(PipeSpec):
    """`path` lists what the fluid passes, in flow order."""

    path: Annotated[tuple[PathItem, ...], Field(min_length=2)]
    length: Gap | None = None
    flow: Flow | None = None
    assumed: bool = False
    note: Text | None = None

    def with_defaults(self, pipe: PipeSpec) -> "Run":
        """This run with whatever it leaves out taken from `pipe`."""
        inherited = {name: getattr(pipe, name) for name in pipe.model_fields_set - self.model_fields_set}
        if "insulation" in self.model_fields_set:
            own = {name: getattr(self.insulation, name) for name in self.insulation.model_fields_set}
            inherited["insulation"] = pipe.insulation.model_copy(update=own)
        return self.model_copy(update=inherited)
