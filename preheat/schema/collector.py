"""The collector, the array it is mounted in, and the fluid that it heats."""

from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from preheat.schema import limits, units
from preheat.schema.azimuth import parse_azimuth
from preheat.schema.fields import (
    Fraction,
    Gap,
    Length,
    MassPerArea,
    Material,
    Pressure,
    PressureDrop,
    Section,
    Size,
    Switch,
    Temperature,
    Text,
    Volume,
    choice,
    count,
    flag,
    or_in_words,
    quantity,
    reads,
    word,
)
from preheat.schema.files.errors import need, quoted
from preheat.schema.quantities import parse_quantity, split_quantity, without_remarks
from preheat.schema.section import MayBeNone
from preheat.schema.unit_names import unit_named

ASSUMED_COLLECTOR_GAP = 6 * units.INCH
_LINEARISED_AT = 40.0  # K above the air, as in EN 15316-4-3
_TEST_CAPACITY_RATE = 0.02 * 4180  # W/m2-K: water at the test flow of ISO 9806
_EITHER_SIGN = AfterValidator(lambda loss: abs(loss))

Tilt = Annotated[float, quantity(units.ANGLE, least=0, most=90)]
BankSize = Annotated[int, count(most=limits.COLLECTORS_IN_A_BANK, asks=True)]


@dataclass(frozen=True)
class CollectorFlow:
    """A flow for each collector (m3/s), or for each m2 of aperture."""

    rate: float
    per_area: bool


def _collector_flow(text: str) -> CollectorFlow:
    unit = split_quantity(without_remarks(text, "flow"))[1]
    per_area = not unit_named(unit, units.FLOW) and unit_named(unit, units.FLOW_PER_AREA) is not None
    flow = CollectorFlow(parse_quantity(text, units.FLOW_PER_AREA if per_area else units.FLOW), per_area)
    if flow.rate <= 0:
        raise ValueError(f"{quoted(text)} must be more than zero.")
    return flow


class Glazing(Section):
    shorthand = "material"
    if_none = (("sheets", "0"), ("material", "none"))

    sheets: Annotated[int, count(least=0, vocabulary="sheets", asks=True)] | None = None
    material: (
        Annotated[
            str,
            word(
                "low-iron-tempered-glass", "tempered-glass", "acrylic", "polycarbonate", vocabulary="glazing"
            ),
        ]
        | None
    ) = None


class Collector(Section):
    takes_remarks = True

    model: Text | None = None
    certification: Text | None = None
    type: (
        Annotated[str, word("flat-plate", "evacuated-tube", "unglazed", vocabulary="collector-type")] | None
    ) = None
    manifold: Annotated[str, word("internal", "external", vocabulary="manifold")] | None = None
    manifold_size: Size | None = None
    width: Length | None = None
    length: Length | None = None
    thickness: Length | None = None
    aperture_area: (
        Annotated[float, quantity(units.AREA, above=0, most=limits.LARGEST_APERTURE, remarks="aperture")]
        | None
    ) = None
    gross_area: Annotated[float, quantity(units.AREA, above=0, remarks="gross")] | None = None
    volume: Volume | None = None
    filled_weight: Annotated[float, quantity(units.MASS, above=0, remarks="filled")] | None = None
    flow: (
        Annotated[
            CollectorFlow,
            or_in_words(
                reads(_collector_flow, title="flow", examples=["0.7 gpm", "0.023 gpm/ft2"]),
                units.FLOW,
                units.FLOW_PER_AREA,
            ),
        ]
        | None
    ) = None
    pressure_drop: PressureDrop | None = None
    max_per_bank: Annotated[int, count(asks=True), MayBeNone] | None = None
    rating_area: (
        Annotated[Literal["gross", "aperture"], choice("gross", "aperture", vocabulary="rating-area")] | None
    ) = None
    intercept: Fraction | None = None
    slope: Annotated[float, quantity(units.LOSS_COEFFICIENT), _EITHER_SIGN] | None = None
    eta0: Fraction | None = None
    a1: Annotated[float, quantity(units.LOSS_COEFFICIENT), _EITHER_SIGN] | None = None
    a2: Annotated[float, quantity(units.SECOND_ORDER_LOSS), _EITHER_SIGN] | None = None
    incidence_modifier_b0: Annotated[float, quantity(units.RATIO, least=-2.5, most=1)] | None = None
    max_temperature: Temperature | None = None
    stagnation_temperature: Temperature | None = None
    max_pressure: Pressure | None = None
    min_tilt: Tilt | None = None
    max_tilt: Tilt | None = None
    drains: Switch | None = None
    absorber: Material | None = None
    coating: (
        Annotated[str, word("black-chrome", "black-nickel", "selective", "black-paint", vocabulary="coating")]
        | None
    ) = None
    glazing: Glazing | None = None
    insulation: (
        Annotated[
            str,
            word(
                "fibrous-glass",
                "polyisocyanurate",
                "polyurethane",
                "mineral-wool",
                vocabulary="collector-insulation",
            ),
        ]
        | None
    ) = None

    @model_validator(mode="after")
    def _straight_line(self) -> Self:
        """Derive the intercept and slope that the UFC limits, where only a curve is given.

        `eta0` is on the fluid's mean temperature and the line on its inlet (Duffie and Beckman, 6.19).
        """
        if self.a1 is None or self.a2 is None:
            return self
        loss = self.a1 + self.a2 * _LINEARISED_AT
        to_inlet = 1 if self.eta0 is None else 1 / (1 + loss / (2 * _TEST_CAPACITY_RATE))
        if self.slope is None:
            self.__dict__["slope"] = loss * to_inlet
        if self.intercept is None and self.eta0 is not None:
            self.__dict__["intercept"] = self.eta0 * to_inlet
        return self

    def design_flow(self) -> float:
        """Flow through one collector, m3/s. Raises MissingFactError where it is not known."""
        flow = need(self.flow, "collector.flow")
        return flow.rate * (need(self.aperture_area, "collector.aperture_area") if flow.per_area else 1)


class Support(Section):
    takes_remarks = True

    material: Material | None = None
    hardware: Material | None = None
    weight: MassPerArea | None = None
    wind_load: MassPerArea | None = None
    snow_load: MassPerArea | None = None


class Array(Section):
    takes_remarks = True

    tilt: Tilt | None = None
    azimuth: (
        Annotated[
            float,
            or_in_words(
                reads(parse_azimuth, title=units.ANGLE.name, examples=["0", "15 W", "due south"]), units.ANGLE
            ),
        ]
        | None
    ) = None
    mounting: (
        Annotated[
            Literal["roof", "ground", "flush"], choice("roof", "ground", "flush", vocabulary="mounting")
        ]
        | None
    ) = None
    collector_gap: Gap | None = None
    row_spacing: Length | None = None
    bank_size: BankSize | None = None
    support: Support = Support.model_construct()

    @property
    def gap(self) -> float:
        """Between neighbouring collectors of a bank, m."""
        return ASSUMED_COLLECTOR_GAP if self.collector_gap is None else self.collector_gap


class Fluid(Section):
    takes_remarks = True
    shorthand = "type"

    type: Annotated[str, word("propylene-glycol", "ethylene-glycol", "water", vocabulary="fluid")] | None = (
        None
    )
    concentration: Annotated[float, quantity(units.PERCENT, least=0, most=1, none_is_zero=True)] | None = None
    food_grade: Annotated[bool, flag("food_grade")] | None = None
    inhibited: Annotated[bool, flag("inhibited")] | None = None
    water: Annotated[str, word("distilled", "deionized", "tap", vocabulary="mixing-water")] | None = None
