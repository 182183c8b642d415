"""The equipment that runs of pipe join."""

from collections.abc import Mapping
from functools import reduce
from itertools import pairwise
from operator import or_
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, NoReturn, Self

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, model_validator

from preheat.schema import limits, units
from preheat.schema.collector import BankSize
from preheat.schema.fields import (
    AS_LIST,
    Area,
    Elevation,
    Existing,
    Flow,
    Fraction,
    Gap,
    Head,
    Insulation,
    Length,
    Material,
    Pressure,
    Reader,
    Section,
    Switch,
    Temperature,
    Text,
    Volume,
    choice,
    count,
    flag,
    quantity,
    switch,
    word,
)
from preheat.schema.files.errors import SectionError, UnknownNameError, listed, quoted
from preheat.schema.fittings import Fitting, FlowCoefficient, HeatRate, PartTag, SheetBox
from preheat.schema.part_names import (
    fitting_type,
    has_unknown_type,
    part_type,
    unknown_part,
    unusable_keys,
    written_type,
)
from preheat.schema.part_types import COMPONENT_TYPES, PART_TYPES, PartType
from preheat.schema.points import Position
from preheat.schema.section import MayBeNone
from preheat.schema.vocabulary import PARTS
from preheat.schema.words import fold


class Component(Section):
    """What every component may state. Those with no `ports` are named in a path by their tag alone."""

    shorthand = "type"
    takes_remarks = True
    ports: ClassVar[tuple[str, ...]] = ()
    takes_any_ports: ClassVar[bool] = False  # it lies in line, or has whatever ports the runs name

    type: Annotated[
        str,
        Reader(
            part_type, {"title": "one of", "type": "string", "enum": list(COMPONENT_TYPES)}, vocabulary=PARTS
        ),
    ]
    at: Position | None = None
    elevation: Elevation | None = None
    material: Material | None = None
    model: Text | None = None
    max_pressure: Pressure | None = None
    sheet: Text | None = None
    sheet_box: SheetBox | None = None
    existing: Existing | None = None
    note: Text | None = None

    @model_validator(mode="before")
    @classmethod
    def _complete_place(cls, data: Any) -> Any:
        """`at: [x, y]` takes its height from `elevation`."""
        if not isinstance(data, dict):
            return data
        keys = {fold(key): key for key in data}
        at, elevation = (data.get(keys.get(name)) for name in ("at", "elevation"))
        if isinstance(at, list) and len(at) == 2 and isinstance(elevation, str):
            return data | {keys["at"]: [*at, elevation]}
        return data

    @model_validator(mode="after")
    def _one_height(self) -> Self:
        if self.at and self.elevation is not None and abs(self.at[2] - self.elevation) > units.INCH:
            raise SectionError("is not the height that 'at' gives. Keep one.", "elevation")
        return self

    @property
    def part(self) -> PartType:
        return PART_TYPES[self.type]

    @property
    def z(self) -> float | None:
        """Height above the equipment room floor, m."""
        return self.at[2] if self.at else self.elevation


class Bank(Component):
    """Collectors joined side by side. `at` is the bottom left corner, facing the glass."""

    ports = ("bottom_left", "bottom_right", "top_left", "top_right")

    collectors: BankSize | None = None
    row: Text | None = None
    rotation: Annotated[float, quantity(units.ANGLE, least=-360, most=360)] | None = None
    tilt: Annotated[float, quantity(units.ANGLE, least=0, most=90)] | None = None
    sensor: (
        Annotated[
            str,
            word(
                "top-manifold",
                "absorber-factory",
                "absorber-field",
                "outlet-pipe",
                "none",
                vocabulary="sensor-place",
            ),
        ]
        | None
    ) = None

    @classmethod
    def doubts(cls, name: str, value: Any) -> bool:
        return name != "tilt" and super().doubts(name, value)  # left out, it would be the array's


Power = Annotated[float, quantity(units.POWER, above=0)]
SideDrop = Annotated[float, quantity(units.PRESSURE_DROP, least=0)]


class ExchangerPressureDrop(Section):
    hot: SideDrop | None = None
    cold: SideDrop | None = None


class HeatExchanger(Component):
    ports = ("hot_in", "hot_out", "cold_in", "cold_out")

    style: (
        Annotated[str, word("plate", "shell-and-tube", "immersed", vocabulary="exchanger-style")] | None
    ) = None
    shell_side: Annotated[Literal["hot", "cold"], choice("hot", "cold", vocabulary="shell-side")] | None = (
        None
    )
    effectiveness: Fraction | None = None
    hot_outlet: Temperature | None = None
    pressure_drop: ExchangerPressureDrop = ExchangerPressureDrop.model_construct()
    capacity: HeatRate | None = None
    walls: Annotated[int, count(most=2, vocabulary="walls", asks=True)] | None = None
    tank: PartTag | None = None
    length: Length | None = None

    @classmethod
    def written_fields(cls, data: Any) -> dict[str, Any]:
        """Take the one pressure drop of a coil in a tank as its hot side's."""
        fields = super().written_fields(data)
        if "tank" in fields and isinstance(drop := fields.get("pressure_drop"), str):
            fields["pressure_drop"] = {"hot": drop}
        return fields


Mounted = Annotated[tuple[Fitting, ...], Field(max_length=limits.MOUNTED_FITTINGS), AS_LIST]


class Tank(Component):
    """`at` is the bottom port, and the top port is `height` above it."""

    ports = ("bottom", "top")

    volume: Volume | None = None
    diameter: Length | None = None
    height: Length | None = None
    empty_weight: Annotated[float, quantity(units.MASS, above=0, remarks="empty")] | None = None
    insulation: Insulation | None = None
    lining: Annotated[str, word("epoxy", "glass", "cement", "none", vocabulary="lining")] | None = None
    location: Annotated[str, word("indoor", "outdoor", "underground", vocabulary="tank-location")] | None = (
        None
    )
    dielectric_couplings: Annotated[bool, flag("dielectric_couplings")] | None = None
    vented: Annotated[bool, switch("vented")] | None = None
    fill_level: Gap | None = None
    top: Mounted | None = None
    bottom: Mounted | None = None


class StorageTank(Tank):
    disinfection_temperature: Annotated[Temperature, MayBeNone] | None = None
    disinfection_heater: HeatRate | None = None
    high_limit: Annotated[Temperature, MayBeNone] | None = None
    in_cooled_space: Switch | None = None


class DrainbackTank(Tank):
    """It holds the collectors' fluid while the pump is off."""


class MixingValve(Component):
    ports = ("hot", "cold", "out")

    set_temperature: Temperature | None = None
    cv: FlowCoefficient | None = None


class ThreeWayValve(Component):
    """The paths' order says whether it diverts from `common` or merges into it."""

    ports = ("common", "a", "b")

    normally: Annotated[Literal["a", "b"], choice("a", "b", vocabulary="three-way-position")] | None = None
    cv: FlowCoefficient | None = None


def _flow_and_head(point: Any) -> Any:
    if not isinstance(point, list | tuple) or len(point) != 2:
        raise ValueError("takes a flow and a head in square brackets, like [20 gpm, 32 ft].")
    return point


def _by_rising_flow(points: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
    curve = tuple(sorted(set(points)))
    if any(first[0] == second[0] for first, second in pairwise(curve)):
        raise ValueError("gives two heads for one flow.")
    return curve


CurvePoint = Annotated[
    tuple[Annotated[float, quantity(units.FLOW, least=0)], Head], BeforeValidator(_flow_and_head)
]
Curve = Annotated[
    tuple[CurvePoint, ...], Field(min_length=1, max_length=limits.POINTS), AfterValidator(_by_rising_flow)
]


class Pump(Component):
    """It has a `curve`, or one `head` at its `flow`."""

    flow: Flow | None = None
    head: Head | None = None
    curve: Annotated[Curve, MayBeNone] | None = None
    power: Power | None = None
    voltage: Text | None = None
    self_priming: Switch | None = None
    standby: Annotated[bool, switch("standby")] = False
    elapsed_time_meter: Annotated[bool, flag("elapsed_time_meter")] | None = None


class ExpansionTank(Component):
    """`fill_pressure` is at the tank."""

    style: Annotated[str, word("bladder", "diaphragm", "plain", vocabulary="expansion-style")] | None = None
    bladder: Annotated[str, word("epdm", "butyl", "nitrile", vocabulary="bladder")] | None = None
    acceptance_volume: Volume | None = None
    volume: Volume | None = None
    fill_pressure: Pressure | None = None
    precharge: Annotated[float, quantity(units.PRESSURE, least=0, none_is_zero=True)] | None = None
    diameter: Length | None = None
    height: Length | None = None


class BackupHeater(Component):
    tank: PartTag | None = None
    elements: Annotated[str, word("upper", "lower", "both", vocabulary="elements")] | None = None
    serves: PartTag | None = None
    capacity: HeatRate | None = None
    volume: Volume | None = None
    diameter: Length | None = None
    height: Length | None = None
    set_temperature: Temperature | None = None


class HeatLoad(Component):
    capacity: HeatRate | None = None
    area: Area | None = None
    volume: Volume | None = None
    pressure_drop: SideDrop | None = None


class HeatingLoad(HeatLoad):
    water_temperature: Temperature | None = None


class Pool(HeatLoad):
    season: Annotated[str, choice("summer", "winter", "all-year", vocabulary="season")] | None = None


class Chiller(HeatLoad):
    takes_any_ports = True

    generator_temperature: Temperature | None = None
    effect: Annotated[str, choice("single", "double", vocabulary="effect")] | None = None
    air_cooled: Switch | None = None


class RockBed(HeatLoad):
    length: Length | None = None
    rock_size: Length | None = None


class Fan(Component):
    flow: Flow | None = None
    power: Power | None = None


class Vessel(Component):
    volume: Volume | None = None


class HotWaterReturn(Component):
    flow: Flow | None = None
    temperature: Temperature | None = None


class Equipment(Component):
    """Anything that has no type of its own. It lies in line, or has whatever ports the runs name."""

    takes_any_ports = True

    power: Power | None = None
    name: Text | None = None
    closable: Switch | None = None
    capacity: HeatRate | None = None
    volume: Volume | None = None
    pressure_drop: SideDrop | None = None

    @classmethod
    def written_fields(cls, data: Any) -> dict[str, Any]:
        """Take a component whose type is not understood as `equipment`, about which the rules ask."""
        fields = super().written_fields(data)
        if has_unknown_type(fields):
            return {"name": unknown_part(fields["type"], COMPONENT_TYPES), **fields, "type": "equipment"}
        return fields

    @classmethod
    def remarks_in(cls, data: Mapping[str, Any]) -> dict[str, str]:
        return unusable_keys(cls, data) if has_unknown_type(data) else super().remarks_in(data)


class Junction(Component):
    """A tee, which takes any number of pipes, or an end of the piping."""

    pressure: Pressure | None = None

    @model_validator(mode="after")
    def _only_mains_have_pressure(self) -> Self:
        if self.pressure is not None and not self.part.mains:
            raise SectionError(f"means nothing for the type {self.type}.", "pressure")
        return self


_MODELS = {model.__name__: model for base in (Component, Tank, HeatLoad) for model in base.__subclasses__()}
MODEL_OF_TYPE = {name: _MODELS[str(PART_TYPES[name].model)] for name in COMPONENT_TYPES}


def model_of(data: Any) -> type[Component] | None:
    """Find the model for a component as it is written. A misspelt type has none."""
    if has_unknown_type(data):
        return Equipment
    written = written_type(data)
    return MODEL_OF_TYPE.get(part_type(written) or "") if isinstance(written, str) else None


def _model_name(data: Any) -> str:
    model = model_of(data)
    return model.__name__ if model else "Unknown"


def _refuse_type(data: Any) -> NoReturn:
    written = written_type(data)
    if not isinstance(written, str):
        raise ValueError(f"needs a type: {listed(MODEL_OF_TYPE, 'or')}.")
    if name := fitting_type(written):
        raise SectionError(
            f"{quoted(written)} is a fitting. Put it in a run's path: {{type: {name}, tag: ...}}.", "type"
        )
    raise UnknownNameError(
        f"{quoted(written)} is not a type of component.",
        written,
        MODEL_OF_TYPE,
        offer=MODEL_OF_TYPE,
        key="type",
    )


if TYPE_CHECKING:
    AnyComponent = Component
else:
    _CHOICES = [Annotated[model, Tag(model.__name__)] for model in dict.fromkeys(MODEL_OF_TYPE.values())]
    _UNKNOWN = Annotated[Component, Reader(_refuse_type, {}), Tag("Unknown")]
    AnyComponent = Annotated[reduce(or_, _CHOICES) | _UNKNOWN, Discriminator(_model_name)]
