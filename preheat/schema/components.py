"""The equipment that runs of pipe join."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Discriminator, Field, Tag

from preheat.schema import units
from preheat.schema.fields import (
    Count,
    Elevation,
    Flow,
    Fraction,
    Head,
    Insulation,
    Length,
    Many,
    Mass,
    Material,
    Point3,
    Pressure,
    PressureDrop,
    Section,
    Temperature,
    Text,
    Volume,
    keyword,
    one_of,
    quantity,
    reads,
    word,
)
from preheat.schema.fittings import Fitting

END_TYPES = ("cold-water-supply", "hot-water-load", "fixture", "water-makeup")
MAJOR_TYPES = frozenset({"bank", "heat-exchanger", "pump", "storage-tank", "backup-heater"})


class Component(Section):
    """What every component may state. Those with no `ports` are named in a path by their tag alone."""

    ports: ClassVar[tuple[str, ...]] = ()

    type: Annotated[str, reads(keyword, title="component type")]
    at: Point3 | None = None
    elevation: Elevation | None = None
    material: Material | None = None
    model: Text | None = None
    note: Text | None = None

    @property
    def z(self) -> float | None:
        """Height above the equipment room floor, m."""
        return self.at[2] if self.at else self.elevation


class Bank(Component):
    """Collectors joined side by side. `at` is the bottom left corner, facing the glass."""

    ports = ("bottom_left", "bottom_right", "top_left", "top_right")

    collectors: Count | None = None
    row: Text | None = None
    sensor: (
        Annotated[str, word("top-manifold", "absorber-factory", "absorber-field", "outlet-pipe", "none")]
        | None
    ) = None


class ExchangerPressureDrop(Section):
    hot: PressureDrop | None = None
    cold: PressureDrop | None = None


class HeatExchanger(Component):
    ports = ("hot_in", "hot_out", "cold_in", "cold_out")

    style: Annotated[str, word("plate", "shell-and-tube", "immersed")] | None = None
    shell_side: Annotated[Literal["hot", "cold"], one_of("hot", "cold")] | None = None
    effectiveness: Fraction | None = None
    hot_outlet: Temperature | None = None
    pressure_drop: ExchangerPressureDrop = ExchangerPressureDrop.model_construct()
    tank: Text | None = None
    length: Length | None = None


class StorageTank(Component):
    """`at` is the bottom port, and the top port is `height` above it."""

    ports = ("bottom", "top")

    volume: Volume | None = None
    diameter: Length | None = None
    height: Length | None = None
    empty_weight: Mass | None = None
    insulation: Insulation | None = None
    lining: Annotated[str, word("epoxy", "glass", "cement", "none")] | None = None
    location: Annotated[str, word("indoor", "outdoor", "underground")] | None = None
    dielectric_couplings: bool | None = None
    disinfection_temperature: Temperature | None = None
    high_limit: Temperature | None = None
    top: Many[Fitting] | None = None
    bottom: Many[Fitting] | None = None


class MixingValve(Component):
    ports = ("hot", "cold", "out")

    set_temperature: Temperature | None = None


CurvePoint = tuple[Annotated[float, quantity(units.FLOW, least=0)], Head]


class Pump(Component):
    """It has a `curve`, or one `head` at its `flow`."""

    flow: Flow | None = None
    head: Head | None = None
    curve: Annotated[tuple[CurvePoint, ...], Field(min_length=1)] | None = None
    power: Annotated[float, quantity(units.POWER, above=0)] | None = None
    standby: bool = False
    elapsed_time_meter: bool | None = None


class ExpansionTank(Component):
    """`fill_pressure` is at the tank."""

    style: Annotated[str, word("bladder", "diaphragm", "plain")] | None = None
    bladder: Annotated[str, word("epdm", "butyl", "nitrile")] | None = None
    acceptance_volume: Volume | None = None
    volume: Volume | None = None
    fill_pressure: Pressure | None = None
    precharge: Pressure | None = None
    diameter: Length | None = None
    height: Length | None = None


class BackupHeater(Component):
    diameter: Length | None = None
    height: Length | None = None
    set_temperature: Temperature | None = None


class Junction(Component):
    """A tee, which takes any number of pipes, or an end of the piping."""


MODEL_OF_TYPE: dict[str, type[Component]] = {
    "bank": Bank,
    "heat-exchanger": HeatExchanger,
    "storage-tank": StorageTank,
    "mixing-valve": MixingValve,
    "pump": Pump,
    "expansion-tank": ExpansionTank,
    "backup-heater": BackupHeater,
    **dict.fromkeys(("tee", *END_TYPES), Junction),
}


def _model_name(data: Any) -> str | None:
    name = data.get("type") if isinstance(data, dict) else getattr(data, "type", None)
    model = MODEL_OF_TYPE.get(keyword(name)) if isinstance(name, str) else None
    return model.__name__ if model else None


AnyComponent = Annotated[
    Annotated[Bank, Tag("Bank")]
    | Annotated[HeatExchanger, Tag("HeatExchanger")]
    | Annotated[StorageTank, Tag("StorageTank")]
    | Annotated[MixingValve, Tag("MixingValve")]
    | Annotated[Pump, Tag("Pump")]
    | Annotated[ExpansionTank, Tag("ExpansionTank")]
    | Annotated[BackupHeater, Tag("BackupHeater")]
    | Annotated[Junction, Tag("Junction")],
    Discriminator(
        _model_name,
        custom_error_type="component_type",
        custom_error_message=f"needs a type, one of {', '.join(MODEL_OF_TYPE)}.",
    ),
]
