"""A whole design. A brief is a design without components and runs."""

from typing import Annotated, Literal, TypeVar

from pydantic import Field, PrivateAttr

from preheat.schema.collector import Array, Collector, Fluid
from preheat.schema.components import AnyComponent, Component
from preheat.schema.demand import Economics, Feasibility, Load
from preheat.schema.document import Source
from preheat.schema.fields import Count, Many, Section, TemperatureDifference, Text, one_of, word
from preheat.schema.fittings import FittingProperties, FittingType
from preheat.schema.runs import PipeSpec, Run
from preheat.schema.site import EquipmentRoom, Roof, Site
from preheat.schema.units import Units

FORMAT = 1
COORDINATE_UNITS = ("ft", "in", "m", "mm")

C = TypeVar("C", bound=Component)


class Project(Section):
    """What the title blocks and reports say of the job."""

    name: Text | None = None
    number: Text | None = None
    location: Text | None = None
    date: Text | None = None
    revision: Text | None = None
    drawn_by: Text | None = None
    checked_by: Text | None = None


class Controls(Section):
    on_differential: TemperatureDifference | None = None
    off_differential: TemperatureDifference | None = None
    adjustable: bool | None = None
    displays_temperatures: bool | None = None
    flags_sensor_faults: bool | None = None
    auxiliary_switches: bool | None = None
    sensor_type: Annotated[str, word("rtd", "thermistor")] | None = None
    sensor_conduit: Annotated[str, word("metal", "pvc", "none")] | None = None


class Design(Section):
    """A solar preheat system as its file describes it, with every quantity in SI.

    A section that the file leaves out is present and empty, so `design.roof.outline` is always safe to
    read, and is None where it is unknown.
    """

    format: Count = FORMAT
    project: Project = Project.model_construct()
    system: Annotated[Literal["closed-loop", "direct"], one_of("closed-loop", "direct")] | None = None
    site: Site = Site.model_construct()
    load: Load = Load.model_construct()
    feasibility: Feasibility = Feasibility.model_construct()
    economics: Economics | None = None
    fluid: Fluid = Fluid.model_construct()
    collector: Collector = Collector.model_construct()
    array: Array = Array.model_construct()
    coordinates: Annotated[str, one_of(*COORDINATE_UNITS)] | None = None
    roof: Roof = Roof.model_construct()
    equipment_room: EquipmentRoom = EquipmentRoom.model_construct()
    pipe: PipeSpec = PipeSpec.model_construct()
    defaults: dict[FittingType, FittingProperties] = Field(default_factory=dict)
    components: dict[str, AnyComponent] | None = None
    runs: Many[Run] | None = None
    controls: Controls = Controls.model_construct()

    _source: Source = PrivateAttr(default_factory=Source)

    @property
    def source(self) -> Source:
        return self._source

    @property
    def units(self) -> Units:
        """The units that output takes unless the user chooses."""
        return "si" if self.coordinates in ("m", "mm") else "ip"

    def all_of(self, model: type[C]) -> dict[str, C]:
        """The components of one kind, by tag."""
        return {tag: each for tag, each in (self.components or {}).items() if isinstance(each, model)}
