"""Find values that cannot be true, or cannot all be true. No rule may pass on them."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from preheat.schema import units
from preheat.schema.collector import Collector, Fluid
from preheat.schema.components import ExpansionTank, HeatExchanger, Pump, Tank
from preheat.schema.demand import Load
from preheat.schema.design import Design
from preheat.schema.files.errors import quoted
from preheat.schema.files.tree import KeyPath
from preheat.schema.fittings import FittingProperties
from preheat.schema.plausibility import far_out_of_range, sections_of, without_air_flow
from preheat.schema.section import Section
from preheat.schema.site import Site
from preheat.schema.units import Dimension

_Show = Callable[[float, Dimension], str]
_Found = Iterator[tuple[str, str]]  # the keys in dispute, between spaces, and what is wrong with them
_ROUNDING = 1.05  # nominal sizes and volumes are often this far from the true ones
_WATER = 1000.0  # kg/m3
_BEST_INTERCEPT = 0.96  # bare black metal absorbs no more
_LEAST_APERTURE = 0.55  # of the gross area, since a slope and an a1 may each be rated on either
_NOT_COPPER = re.compile(r"steel|stainless|galvani|pvc|pex|\b(ss|a ?(53|106|312))\b", re.IGNORECASE)


@dataclass(frozen=True)
class Contradiction:
    """Values of one section that are in dispute. They are only doubtful unless `certain`."""

    section: KeyPath
    keys: tuple[str, ...]
    statement: str  # a sentence
    certain: bool = True

    @property
    def fields(self) -> list[str]:
        return [".".join(map(str, (*self.section, key))) for key in self.keys]


def contradictions_in(design: Design, system: units.Units) -> list[Contradiction]:
    """List each impossible value or set of values, then each value that is far beyond all that is built."""

    def show(value: float, dimension: Dimension) -> str:
        return dimension.show(value, system)

    found, doubtful = list(_pipe(design)), []
    for path, section in sections_of(design):
        for model, test in _TESTS.items():
            if isinstance(section, model):
                owner = str(path[1]) if path[0] == "components" and len(path) == 2 else _OWNERS.get(model)
                found += [
                    Contradiction(path, tuple(keys.split()), f"{owner} {text}.")
                    for keys, text in test(section, show)
                ]
        doubtful += [
            Contradiction(path, (key,), f"The {key.replace('_', ' ')} {text}", certain=False)
            for key, text in far_out_of_range(without_air_flow(design, section), path, design.source)
        ]
    disputed = {name for each in found for name in each.fields}
    return found + [each for each in doubtful if not disputed.intersection(each.fields)]


def without(design: Design, contradiction: Contradiction) -> Design:
    """Copy a design, leaving the disputed values unknown."""

    def blanked(held: Any, path: KeyPath) -> Any:
        if not path:
            return held.model_copy(update=dict.fromkeys(contradiction.keys))
        step, *rest = path
        if isinstance(held, Section):
            return held.model_copy(update={str(step): blanked(getattr(held, str(step)), tuple(rest))})
        if isinstance(held, dict):
            return held | {step: blanked(held[step], tuple(rest))}
        return tuple(blanked(each, tuple(rest)) if at == step else each for at, each in enumerate(held))

    copy: Design = blanked(design, contradiction.section)
    return copy


def _collector(it: Collector, show: _Show) -> _Found:
    case = it.width * it.length if it.width and it.length else None
    gross = min(filter(None, (case, it.gross_area)), default=None)
    if gross and it.aperture_area and it.aperture_area > gross * _ROUNDING:
        sizes = show(it.aperture_area, units.AREA), show(gross, units.AREA)
        yield "aperture_area width length", "has an aperture of {} in a case of only {}".format(*sizes)
    elif case and it.gross_area and not 0.8 < it.gross_area / case < 1.25:
        sizes = show(it.gross_area, units.AREA), show(case, units.AREA)
        yield "gross_area width length", "has a gross area of {}, but its sides make {}".format(*sizes)
    if it.volume and it.filled_weight and it.volume * _WATER >= it.filled_weight:
        yield (
            "volume filled_weight",
            f"weighs less, filled, than its {show(it.volume, units.VOLUME)} of fluid",
        )
    if it.intercept and it.intercept > _BEST_INTERCEPT:
        yield "intercept", f"cannot absorb {show(it.intercept, units.PERCENT)} of the sunlight"
    if it.slope == 0:
        yield "slope", "cannot be free of heat loss"
    elif it.slope and it.a1 and it.slope < it.a1 * _LEAST_APERTURE:
        losses = show(it.slope, units.LOSS_COEFFICIENT), show(it.a1, units.LOSS_COEFFICIENT)
        yield "slope a1", "cannot have a slope of {} and an a1 of {}".format(*losses)


def _vessel(it: Tank | ExpansionTank, show: _Show) -> _Found:
    """Its heads may add as much as a sphere. One about as tall as it is wide may lie on its side."""
    if it.volume and it.diameter and it.height:
        shell = math.pi / 4 * it.diameter**2 * it.height
        lying = 8 if 0.6 <= it.height / it.diameter <= 1.25 else 1
        if not shell / 6 <= it.volume <= (shell * lying + math.pi / 6 * it.diameter**3) * _ROUNDING:
            sizes = show(it.volume, units.VOLUME), show(shell, units.VOLUME)
            yield (
                "volume diameter",
                "is given as {}, but its diameter and height hold about {}".format(*sizes),
            )


def _tank(it: Tank, show: _Show) -> _Found:
    yield from _vessel(it, show)
    if it.fill_level and it.height and it.fill_level > it.height * _ROUNDING:
        yield "fill_level", f"cannot be filled to {show(it.fill_level, units.LENGTH)}, which is above its top"


def _expansion_tank(it: ExpansionTank, show: _Show) -> _Found:
    yield from _vessel(it, show)
    if it.volume and it.acceptance_volume and it.acceptance_volume > it.volume * 1.02:
        sizes = show(it.acceptance_volume, units.VOLUME), show(it.volume, units.VOLUME)
        yield "acceptance_volume volume", "cannot accept {} in a total volume of {}".format(*sizes)


def _exchanger(it: HeatExchanger, show: _Show) -> _Found:
    if it.effectiveness is not None and it.effectiveness >= 1:
        yield "effectiveness", "cannot have an effectiveness of 100 %"
    if it.hot_outlet is not None and it.hot_outlet <= units.TEMPERATURE.to_si(100, "F"):
        outlet = show(it.hot_outlet, units.TEMPERATURE)
        yield "hot_outlet", f"cannot cool the glycol to {outlet}, as its water enters no colder than that"


def _pump(it: Pump, show: _Show) -> _Found:
    points = it.curve or ([(it.flow, it.head)] if it.flow and it.head else [])
    if it.curve and it.curve[-1][1] > it.curve[0][1]:
        yield "curve head", "cannot give more head at its highest flow than at its lowest"
    elif it.curve and it.flow and it.head:
        most = max(head for flow, head in [each for each in it.curve if each[0] <= it.flow][-1:] or it.curve)
        if it.head > most * _ROUNDING and it.flow >= it.curve[0][0]:
            duty = show(it.head, units.HEAD), show(it.flow, units.FLOW)
            yield "curve head", "is scheduled for {} at {}, which lies above its curve".format(*duty)
    if it.power and (work := max((flow * head for flow, head in points), default=0.0)) > it.power * _ROUNDING:
        powers = show(work, units.POWER), show(it.power, units.POWER)
        yield "curve head power", "cannot put {} into the fluid with a motor of {}".format(*powers)


def _fluid(it: Fluid, show: _Show) -> _Found:
    if it.type == "water" and it.concentration:
        yield (
            "type concentration",
            f"is given as plain water, and as {show(it.concentration, units.PERCENT)} glycol",
        )


def _site(it: Site, show: _Show) -> _Found:
    """A climate with so little heating has no hard frost, and one with so much has some."""
    if it.heating_degree_days is None or it.design_low is None:
        return
    days, low = units.DEGREE_DAYS.from_si(it.heating_degree_days, "ip"), it.design_low
    if (days < 1000 and low < -12) or (days > 7000 and low > 0):
        climate = show(it.heating_degree_days, units.DEGREE_DAYS), show(low, units.TEMPERATURE)
        yield (
            "heating_degree_days design_low",
            "cannot have {} of heating and a design low of {}".format(*climate),
        )


def _load(it: Load, show: _Show) -> _Found:
    if it.delivery_temperature is not None:
        delivered = show(it.delivery_temperature, units.TEMPERATURE)
        if it.delivery_temperature > 100:
            yield "delivery_temperature", f"cannot be delivered at {delivered}, which is above boiling"
        elif it.mains_temperature is not None and it.delivery_temperature <= it.mains_temperature:
            yield "delivery_temperature", f"is delivered at {delivered}, no warmer than the mains"


def _pipe(design: Design) -> Iterator[Contradiction]:
    """Copper is also made to the schedules, so only the words typed beside the schedule can gainsay it."""
    if design.pipe.material == "copper" and design.pipe.standard:
        typed = design.source.find(["pipe", "standard"])[1]
        if isinstance(typed, str) and _NOT_COPPER.search(typed):
            statement = f"The pipe is given as copper, and as {quoted(typed)}."
            yield Contradiction(("pipe",), ("material", "standard"), statement)


def _fitting(it: FittingProperties, show: _Show) -> _Found:
    if it.set_pressure == 0:
        yield "set_pressure", "cannot be set to no pressure"


_TESTS: dict[type[Section], Callable[[Any, _Show], _Found]] = {
    Collector: _collector,
    Tank: _tank,
    ExpansionTank: _expansion_tank,
    HeatExchanger: _exchanger,
    Pump: _pump,
    Fluid: _fluid,
    Site: _site,
    Load: _load,
    FittingProperties: _fitting,
}
_OWNERS: dict[type[Section], str] = {
    Collector: "The collector",
    Fluid: "The fluid",
    Site: "The site",
    Load: "The hot water",
    FittingProperties: "A valve",
}
