"""A whole design. A brief is a design without components and runs."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, Field, PrivateAttr

from preheat.schema.collector import Array, Collector, Fluid
from preheat.schema.components import AnyComponent, Component
from preheat.schema.demand import Economics, Feasibility, Load
from preheat.schema.fields import (
    Flag,
    Many,
    Section,
    TemperatureDifference,
    Text,
    format_number,
    one_of,
    word,
)
from preheat.schema.files.document import Source
from preheat.schema.files.errors import quoted
from preheat.schema.fittings import FittingProperties, FittingType, PartTag, fitting_type
from preheat.schema.runs import PipeSpec, Run
from preheat.schema.section import MayBeNone
from preheat.schema.site import EquipmentRoom, Roof, Site
from preheat.schema.system_types import SYSTEM_TYPES, SystemType
from preheat.schema.tags import plain_tag
from preheat.schema.units import Units
from preheat.schema.words import fold, is_none

FORMAT = 1
SCHEMA_KEY = "$schema"  # it tells an editor where the JSON Schema is, and says nothing of the design
STAGES = ("35 %", "65 %", "95 %", "final")
COORDINATE_UNITS = ("ft", "in", "m", "mm")
COORDINATE_UNIT = one_of(*COORDINATE_UNITS)

C = TypeVar("C", bound=Component)


class Project(Section):
    """What the title blocks and reports say of the job."""

    name: Text | None = None
    number: Text | None = None
    location: Text | None = None
    date: Text | None = None
    revision: Text | None = None
    stage: Annotated[str, one_of(*STAGES)] | None = None
    drawn_by: Text | None = None
    checked_by: Text | None = None


class Controls(Section):
    if_none = tuple(
        (name, "none")
        for name in ("adjustable", "displays_temperatures", "flags_sensor_faults", "sensor_conduit")
    )

    on_differential: TemperatureDifference | None = None
    off_differential: TemperatureDifference | None = None
    adjustable: Flag | None = None
    displays_temperatures: Flag | None = None
    flags_sensor_faults: Flag | None = None
    auxiliary_switches: Flag | None = None
    sensor_type: Annotated[str, word("rtd", "thermistor")] | None = None
    sensor_conduit: Annotated[str, word("metal", "pvc", "none")] | None = None


def _named_entries(spelling: Callable[[str], str], example: str) -> BeforeValidator:
    """Annotates a mapping whose keys are the user's. Two that differ only in `spelling` are one."""

    def check(entries: Any) -> Any:
        if is_none(entries):
            return {}
        if not isinstance(entries, dict):
            raise ValueError(f"takes a line for each entry, with no dash before it, like '{example}'.")
        first: dict[str, str] = {}
        for name in entries:
            if first.setdefault(spelling(name), name) != name:
                raise ValueError(
                    f"{quoted(name)} is also given as {quoted(first[spelling(name)])}. Keep one."
                )
        return entries

    return BeforeValidator(check)


def _blank_is_none(properties: Any) -> Any:
    return {} if properties is None else properties


Defaults = Annotated[
    dict[FittingType, Annotated[FittingProperties, BeforeValidator(_blank_is_none)]],
    _named_entries(lambda name: fitting_type(name) or fold(name), "air-vent: {operation: manual}"),
]
Components = Annotated[dict[PartTag, AnyComponent], _named_entries(plain_tag, "B-1: {type: bank}")]


class Design(Section):
    """A solar preheat system as its file describes it, with every quantity in SI.

    A section that the file leaves out is present and empty, so `design.roof.outline` is always safe to
    read, and is None where it is unknown.
    """

    format: Annotated[int, format_number(FORMAT)] = FORMAT
    project: Project = Project.model_construct()
    system: Annotated[str, one_of(*SYSTEM_TYPES)] | None = None
    site: Site = Site.model_construct()
    load: Load = Load.model_construct()
    feasibility: Feasibility = Feasibility.model_construct()
    economics: Annotated[Economics, MayBeNone] | None = None
    fluid: Fluid = Fluid.model_construct()
    collector: Collector = Collector.model_construct()
    array: Array = Array.model_construct()
    coordinates: Annotated[str, COORDINATE_UNIT, MayBeNone] | None = None
    roof: Roof = Roof.model_construct()
    equipment_room: EquipmentRoom = EquipmentRoom.model_construct()
    pipe: PipeSpec = PipeSpec.model_construct()
    defaults: Defaults = Field(default_factory=dict)
    components: Components | None = None
    runs: Many[Run] | None = None
    controls: Controls = Controls.model_construct()

    _source: Source = PrivateAttr(default_factory=Source)

    @property
    def source(self) -> Source:
        return self._source

    @property
    def system_type(self) -> SystemType | None:
        """The type of system that the file states. The piping may show one where it states none."""
        return SYSTEM_TYPES[self.system] if self.system else None

    @property
    def units(self) -> Units:
        """The units that output takes unless the user chooses."""
        return "si" if self.coordinates in ("m", "mm") else "ip"

    def all_of(self, model: type[C]) -> dict[str, C]:
        """The components of one kind, by tag."""
        return {tag: each for tag, each in (self.components or {}).items() if isinstance(each, model)}
