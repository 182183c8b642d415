"""A whole design. A brief is a design without components and runs."""

from collections.abc import Callable
from typing import Annotated, Any, Self, TypeVar

from pydantic import BeforeValidator, Field, PrivateAttr, model_validator

from preheat.schema.azimuth import Compass
from preheat.schema.collector import Array, Collector, Fluid
from preheat.schema.components import AnyComponent, Component, StorageTank
from preheat.schema.demand import Economics, Feasibility, Load
from preheat.schema.fields import (
    Answer,
    Many,
    Section,
    Temperature,
    TemperatureDifference,
    choice,
    flag,
    format_number,
    one_of,
    reads,
    word,
)
from preheat.schema.files.document import Source
from preheat.schema.files.errors import SectionError, quoted
from preheat.schema.fittings import Fitting, FittingProperties, PartTag
from preheat.schema.part_names import fitting_type, is_unknown_part, known_fitting_type, read_part
from preheat.schema.part_types import FITTING_TYPES
from preheat.schema.plant import Plant
from preheat.schema.project import Project
from preheat.schema.runs import PipeSpec, Run
from preheat.schema.section import MayBeNone
from preheat.schema.site import EquipmentRoom, Roof, Site
from preheat.schema.system_types import SYSTEM_TYPES, SystemType
from preheat.schema.tags import plain_tag
from preheat.schema.tube import EN_1057
from preheat.schema.units import Units
from preheat.schema.words import fold, is_none, known

FORMAT = 1
SCHEMA_KEY = "$schema"  # it tells an editor where the JSON Schema is, and says nothing of the design
SYSTEM = choice(*SYSTEM_TYPES, vocabulary="system")
COORDINATE_UNITS = ("ft", "in", "m", "mm")
COORDINATE_UNIT = one_of(*COORDINATE_UNITS, vocabulary="coordinate-unit")

C = TypeVar("C", bound=Component)


class Controls(Section):
    takes_remarks = True
    if_none = tuple(
        (name, "none")
        for name in ("adjustable", "displays_temperatures", "flags_sensor_faults", "sensor_conduit")
    )

    on_differential: TemperatureDifference | None = None
    off_differential: TemperatureDifference | None = None
    adjustable: Annotated[bool, flag("adjustable")] | None = None
    displays_temperatures: Annotated[bool, flag("displays_temperatures")] | None = None
    flags_sensor_faults: Annotated[bool, flag("flags_sensor_faults")] | None = None
    auxiliary_switches: Answer | None = None
    sensor_type: Annotated[str, word("rtd", "thermistor", vocabulary="sensor-type")] | None = None
    sensor_rating: Temperature | None = None
    sensor_conduit: Annotated[str, word("metal", "pvc", "none", vocabulary="conduit")] | None = None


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


def _with_qualifiers(text: str) -> str:
    """Spell a key of `defaults` so that `swing check` and `spring check` stay apart."""
    meaning = read_part(text)
    return f"{meaning.word} {sorted(meaning.facts.items())}" if meaning else fold(text)


def _default_key(text: str) -> str:
    meaning = read_part(text)
    is_qualified = meaning and meaning.facts and fitting_type(text)
    return text if is_qualified or is_unknown_part(text) else known_fitting_type(text)


Defaults = Annotated[
    dict[
        Annotated[str, reads(_default_key, title="one of", type="string", enum=list(FITTING_TYPES))],
        Annotated[FittingProperties, BeforeValidator(_blank_is_none)],
    ],
    _named_entries(_with_qualifiers, "air-vent: {operation: manual}"),
]
Components = Annotated[dict[PartTag, AnyComponent], _named_entries(plain_tag, "B-1: {type: bank}")]


class Design(Section):
    """A solar preheat system as its file describes it, with every quantity in SI.

    A section that the file leaves out is present and empty, so `design.roof.outline` is always safe to
    read, and is None where it is unknown.
    """

    format: Annotated[int, format_number(FORMAT)] = FORMAT
    project: Project = Project.model_construct()
    system: Annotated[str, SYSTEM] | None = None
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
    plant: Plant = Plant.model_construct()
    pipe: PipeSpec = PipeSpec.model_construct()
    defaults: Defaults = Field(default_factory=dict)
    components: Components | None = None
    runs: Many[Run] | None = None
    controls: Controls = Controls.model_construct()

    _source: Source = PrivateAttr(default_factory=Source)
    _bearing: Compass | None = PrivateAttr(default=None)  # until a latitude says where the equator lies

    @model_validator(mode="after")
    def _read_together(self) -> Self:
        """Finish reading the values whose meaning depends on another section."""
        values = self.__dict__
        if isinstance(self.array.azimuth, Compass):
            self._bearing = self.array.azimuth if self.site.latitude is None else None
            azimuth = self.array.azimuth.from_equator(self.site.latitude)
            values["array"] = self.array.model_copy(update={"azimuth": azimuth})
        if self.pipe.standard or any(run.standard for run in self.runs or ()):
            self._size_to_standards()
        for wording in [each for each in self.defaults if each not in FITTING_TYPES]:
            self._apply_qualified(wording, self.defaults.pop(wording))
        return self

    def _size_to_standards(self) -> None:
        values, pipe, manifold = self.__dict__, self.pipe, self.collector.manifold_size
        values["runs"] = self.runs and tuple(run.to_standard(pipe) for run in self.runs)
        if pipe.size:
            values["pipe"] = pipe.model_copy(update={"size": pipe.size.of_standard(pipe.standard)})
        if manifold and manifold.typed_mm and pipe.standard == EN_1057:
            metric = manifold.of_standard(EN_1057)
            values["collector"] = self.collector.model_copy(update={"manifold_size": metric})

    def _apply_qualified(self, wording: str, properties: FittingProperties) -> None:
        """Give the defaults under a key such as `swing check` to the fittings that are of that kind."""
        kind = Fitting.model_validate(wording)
        general = self.defaults.get(kind.type)
        for name in kind.model_fields_set & properties.model_fields_set:
            if known(getattr(properties, name)) not in (None, getattr(kind, name)):
                raise SectionError(f"{quoted(wording)} says otherwise than its {name}. Keep one.", "defaults")

        def completed(item: Any) -> Any:
            if not isinstance(item, Fitting) or item.type != kind.type:
                return item
            whole = item.with_defaults(general)
            alike = all(getattr(whole, name) == getattr(kind, name) for name in kind.model_fields_set)
            return item.with_defaults(properties) if alike else item

        for run in self.runs or ():
            run.__dict__["path"] = tuple(map(completed, run.path))
        for tank in self.all_of(StorageTank).values():
            for port in tank.ports:
                tank.__dict__[port] = getattr(tank, port) and tuple(map(completed, getattr(tank, port)))

    @property
    def awaits_latitude(self) -> bool:
        """Whether the array faces a point of the compass, and the file does not say in which hemisphere."""
        return self._bearing is not None and self.array.azimuth is None

    def at_latitude(self, latitude: float) -> Self:
        """Copy the design, with its array's compass bearing read for a latitude such as its weather's."""
        azimuth = self.array.azimuth if self._bearing is None else self._bearing.from_equator(latitude)
        return self.model_copy(update={"array": self.array.model_copy(update={"azimuth": azimuth})})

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
