"""Work out what follows from one design, once and only when it is asked for."""

import math
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from preheat.geometry.banks import PlacedBank, bank_azimuth, bank_rotation, placed_bank, total_collectors
from preheat.geometry.roof import Roof, roof_of
from preheat.model.outdoors import Outdoors
from preheat.network.piping import Network, build_network
from preheat.rules.limits import LimitsInForce
from preheat.schema.components import Bank
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.runs import ASSUMED_FITTING_FACTOR, ASSUMED_TUBE_TYPE
from preheat.schema.system_types import SystemType
from preheat.schema.tube import ASTM_B88
from preheat.schema.units import SHORT_LENGTH, Dimension, Units

if TYPE_CHECKING:
    from preheat.thermal.weather import Weather

T = TypeVar("T")


class Facts:
    """A design with its piping and weather. What the design leaves out raises MissingFactError."""

    def __init__(
        self,
        design: Design,
        units: Units | None = None,
        weather: "str | Path | Weather | None" = None,
        limits: LimitsInForce | None = None,
    ) -> None:
        self.design = design
        self.limits = (limits or LimitsInForce()).for_system(design.system)
        self.network: Network = build_network(design)
        self.units: Units = units or design.units
        self.weather_override = weather
        self.model_assumptions: list[str] = []  # added by the calculations that use them
        self._results: dict[Hashable, Any] = {}
        if weather is not None:
            _ = self.weather  # a file that the user names must be sound, even if no rule turns out to need it
        if design.awaits_latitude:
            with suppress(MissingFactError):
                self.design = design.at_latitude(self.latitude)

    def show(self, value: float, dimension: Dimension, digits: int = 3) -> str:
        return dimension.show(value, self.units, digits)

    def show_up(self, value: float, dimension: Dimension) -> str:
        """Word a value rounded up, so that a fix which quotes it as a least value does pass."""
        return self._show_rounded(value, dimension, 1)

    def show_down(self, value: float, dimension: Dimension) -> str:
        return self._show_rounded(value, dimension, -1)

    def _show_rounded(self, value: float, dimension: Dimension, way: int) -> str:
        number = dimension.from_si(value, self.units)
        if number and math.isfinite(number):
            step = min(1.0, 10.0 ** (math.floor(math.log10(abs(number))) - 2))
            number = way * math.ceil(way * number / step - 1e-6) * step
        return self.show(dimension.to_si(number, dimension.unit(self.units)), dimension)

    def line(self, *path: str | int) -> int | None:
        return self.design.source.line(*path)

    def once(self, calculation: Callable[..., T], *arguments: Any) -> T:
        """Return `calculation(*arguments)`, and keep it for the next rule, report or drawing."""
        key = (calculation, *(id(each) if isinstance(each, Design) else each for each in arguments))
        if key not in self._results:
            self._results[key] = calculation(*arguments)
        result: T = self._results[key]
        return result

    @property
    def piping(self) -> Network:
        """The network, for a question that only the runs can answer."""
        need(self.design.runs, "runs")
        return self.network

    @cached_property
    def has_assumed_runs(self) -> bool:
        return any(run.assumed for run in self.design.runs or ())

    @property
    def system_type(self) -> SystemType:
        return need(self.network.known_type, "system")

    def collector_area(self, banks: list[str] | None = None) -> float:
        """Return the net aperture of some banks, or of all, m2."""
        tags = list(self.design.all_of(Bank)) if banks is None else banks
        if not tags:
            raise MissingFactError("components (the banks)")
        count = total_collectors(self.design, tags)
        return count * need(self.design.collector.aperture_area, "collector.aperture_area")

    @cached_property
    def weather(self) -> "Weather | None":
        site = self.design.site
        if self.weather_override is None and site.weather is None and site.climate is None:
            return None
        from preheat.thermal.weather import weather_for

        return weather_for(self.design, self.weather_override)

    @cached_property
    def roof(self) -> Roof:
        return roof_of(self.design)

    @cached_property
    def outdoors(self) -> Outdoors:
        return Outdoors(self.design)

    def bank(self, tag: str) -> PlacedBank:
        """Place a bank. Raises MissingFactError where its place or size is not known."""
        return self.once(placed_bank, self.design, tag)

    def azimuth(self, tag: str | None) -> float:
        """Return how far a bank truly faces from the equator, west positive, degrees."""
        turned = bank_rotation(self.design, tag)
        return bank_azimuth(self.design, tag, self.latitude if turned else 0.0)

    @property
    def latitude(self) -> float:
        return self._of_site("latitude")

    @property
    def heating_degree_days(self) -> float:
        return self._of_site("heating_degree_days")

    @property
    def design_low(self) -> float:
        return self._of_site("design_low")

    def _of_site(self, name: str) -> float:
        """Return a figure of the site as the design states it, else as its weather gives it."""
        value: float | None = getattr(self.design.site, name)
        if value is None and self.weather is not None:
            value = getattr(self.weather, name)
        return need(value, f"site.{name}")

    @property
    def assumptions(self) -> list[str]:
        """The values that stood in for what the design leaves out."""
        looped = [pipe.run for loop in self.network.loops for pipe in loop.links if pipe.leg]
        gap = self.show(self.design.array.gap, SHORT_LENGTH)
        used = {
            f"pipe.type {ASSUMED_TUBE_TYPE}": any(
                leg.run.type is None and getattr(leg.pipes[0].size, "standard", ASTM_B88) == ASTM_B88
                for leg in self.network.legs
            ),
            f"pipe.fitting_factor {ASSUMED_FITTING_FACTOR}": any(
                run.fitting_factor is None for run in looped
            ),
            f"array.collector_gap {gap}": self.design.array.collector_gap is None
            and any(bank.at for bank in self.design.all_of(Bank).values()),
        }
        weather = self.__dict__.get("weather")  # only if something has read it
        cautions = [note.removesuffix(".") for note in weather.notes] if weather else []
        stand_ins = [text for text, is_used in used.items() if is_used]
        return list(dict.fromkeys([*stand_ins, *self.model_assumptions, *cautions]))
