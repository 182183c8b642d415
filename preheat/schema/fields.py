"""The types of the models' fields. Each turns the text in a file into a value."""

import re
from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import PydanticCustomError

from preheat.schema import units
from preheat.schema.errors import suggestion
from preheat.schema.quantities import parse_quantity, split_quantity
from preheat.schema.tube import TubeSize, parse_tube_size
from preheat.schema.units import Dimension

T = TypeVar("T")
NONE = "none"


class Section(BaseModel):
    """A mapping in a user's file. A key left out, or left blank, is unknown."""

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _drop_blanks(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {key: value for key, value in data.items() if value is not None or key not in cls.model_fields}


def keyword(text: str) -> str:
    """A type or other keyword in its one spelling.

    >>> keyword(" Ball  Valve")
    'ball-valve'
    """
    return re.sub(r"[\s_-]+", "-", text.strip().lower())


def is_none(value: Any) -> bool:
    """Whether the file says that there is none of something."""
    return value == [] or (isinstance(value, str) and keyword(value) == NONE)


def scalar(value: Any) -> str:
    if isinstance(value, str | int | float):
        return str(value)
    raise PydanticCustomError("scalar", "takes one value, not a list or a mapping.")


def reads(parse: Callable[[str], Any], **json_schema: Any) -> PlainValidator:
    """Annotates a field that `parse` reads from one scalar."""
    described = Annotated[Any, WithJsonSchema({"type": ["string", "number"], **json_schema})]
    return PlainValidator(lambda value: parse(scalar(value)), json_schema_input_type=described)


def quantity(
    dimension: Dimension,
    *,
    above: float | None = None,
    least: float | None = None,
    most: float | None = None,
    none_is_zero: bool = False,
) -> PlainValidator:
    """Annotates a quantity, with what is physically possible for it in SI."""

    def parse(text: str) -> float:
        if none_is_zero and is_none(text):
            return 0.0
        value = parse_quantity(text, dimension)
        if above is not None and value <= above:
            raise ValueError(f"'{text}' must be more than {dimension.show(above, 'si')}.")
        if least is not None and value < least:
            raise ValueError(f"'{text}' cannot be less than {dimension.show(least, 'si')}.")
        if most is not None and value > most:
            raise ValueError(f"'{text}' cannot be more than {dimension.show(most, 'si')}.")
        return value

    return reads(parse, title=dimension.name, examples=[dimension.example])


def one_of(*words: str) -> PlainValidator:
    """Annotates a keyword from a closed list."""
    by_keyword = {keyword(word): word for word in words}

    def parse(text: str) -> str:
        if keyword(text) not in by_keyword:
            raise ValueError(f"'{text}' is not one of {', '.join(words)}.{suggestion(text, words)}")
        return by_keyword[keyword(text)]

    return reads(parse, title="one of", examples=list(words))


def word(*known: str) -> PlainValidator:
    """Annotates a keyword from an open list: a choice that we do not know is for the rules to judge."""
    return reads(keyword, title="word", examples=list(known))


def _coordinate(value: Any, info: ValidationInfo) -> float:
    text = scalar(value)
    number, unit = split_quantity(text)
    if unit:
        return parse_quantity(text, units.LENGTH)
    scale: float | None = (info.context or {}).get("coordinate_scale")
    if scale is None:
        raise ValueError("has no unit. Add 'coordinates: ft' (or in, m, mm) to the design.")
    return number * scale


def _empty_if_none(value: Any) -> Any:
    return () if is_none(value) else value


def _place(value: Any) -> Any:
    return NONE if is_none(value) else keyword(value) if isinstance(value, str) else value


Many = Annotated[tuple[T, ...], BeforeValidator(_empty_if_none)]
Text = Annotated[str, reads(str, title="text")]
Count = Annotated[int, Field(ge=1)]
Size = Annotated[TubeSize, reads(parse_tube_size, title="pipe size", examples=["1-1/4 in", "DN32"])]
Material = Annotated[
    str, word("copper", "bronze", "brass", "stainless-steel", "aluminum", "steel", "cast-iron")
]

Coordinate = Annotated[float, PlainValidator(_coordinate, json_schema_input_type=float | str)]
Point2 = tuple[Coordinate, Coordinate]
Point3 = tuple[Coordinate, Coordinate, Coordinate]
Place = Annotated[Point2 | str, BeforeValidator(_place)]

Angle = Annotated[float, quantity(units.ANGLE, least=-180, most=180)]
Area = Annotated[float, quantity(units.AREA, above=0)]
Concentration = Annotated[float, quantity(units.CONCENTRATION, above=0)]
Elevation = Annotated[float, quantity(units.LENGTH)]
Flow = Annotated[float, quantity(units.FLOW, above=0)]
Fraction = Annotated[float, quantity(units.PERCENT, least=0, most=1)]
Gap = Annotated[float, quantity(units.LENGTH, least=0)]
Head = Annotated[float, quantity(units.HEAD, least=0)]
Insulation = Annotated[float, quantity(units.R_VALUE, least=0, none_is_zero=True)]
Length = Annotated[float, quantity(units.LENGTH, above=0)]
Mass = Annotated[float, quantity(units.MASS, above=0)]
MassPerArea = Annotated[float, quantity(units.MASS_PER_AREA, least=0)]
Money = Annotated[float, quantity(units.MONEY)]
Pressure = Annotated[float, quantity(units.PRESSURE, least=0)]
PressureDrop = Annotated[float, quantity(units.PRESSURE_DROP, above=0)]
Temperature = Annotated[float, quantity(units.TEMPERATURE, above=-273.15)]
TemperatureDifference = Annotated[float, quantity(units.TEMPERATURE_DIFFERENCE, least=0)]
Volume = Annotated[float, quantity(units.VOLUME, above=0)]
