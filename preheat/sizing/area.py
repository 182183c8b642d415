"""Choosing the area, and the result of `preheat size`."""

from dataclasses import dataclass
from typing import Literal

from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import AREA, MONEY, PERCENT, TEMPERATURE, VOLUME_PER_AREA
from preheat.sizing.load_ratio import completed
from preheat.sizing.needs import heats_rooms, is_brief, missing_for_model, missing_prices, require_a_method
from preheat.sizing.notes import Note, Notes, UnworkableError
from preheat.sizing.setting import study_of
from preheat.sizing.study import Method, Outcome, Study
from preheat.thermal import fchart
from preheat.thermal.economics import LifeCycle
from preheat.thermal.months import MONTH_NAMES
from preheat.thermal.results import Performance
from preheat.thermal.weather import Weather

# What chose the area. `given` is by the caller.
Basis = Literal["design", "given", "calculated-area", "target", "best-savings"]


@dataclass(frozen=True, eq=False)
class Sizing:
    """A predicted year. `study.curve` and `study.best` try other areas when they are first read."""

    design: Design
    weather: Weather
    basis: Basis
    outcome: Outcome
    study: Study
    assumptions: tuple[Note, ...]
    cautions: tuple[Note, ...]
    shortfall: Note | None = None  # why no area meets the brief; `outcome` is then the nearest miss

    @property
    def method(self) -> Method:
        return self.study.method

    @property
    def area(self) -> float:
        """Net aperture, m2."""
        return self.outcome.area

    @property
    def solar_fraction(self) -> float:
        return self.outcome.solar_fraction

    @property
    def performance(self) -> Performance:
        return self.outcome.performance

    @property
    def life_cycle(self) -> LifeCycle | None:
        return self.outcome.life_cycle

    @property
    def tilt(self) -> float:
        return self.study.mounting.tilt

    @property
    def storage(self) -> float:
        """m3."""
        return sum(plant.store.volume for plant in self.study.plants_at(self.area))


def sizing_of(facts: Facts, method: Method | None = None, area: float | None = None) -> Sizing:
    """Predict the year, by the hourly model unless there is space heating, which takes f-chart.

    Raises MissingFactError with every field that is needed, or UnworkableError.
    """
    require_a_method(facts)
    design, basis, notes = facts.design, _basis(facts.design, area), Notes()
    method = method or ("fchart" if heats_rooms(design) else "hourly")
    if method == "hourly" and heats_rooms(design):
        message = (
            "The hourly model heats only domestic water. For space heating, use the method fchart or slr."
        )
        raise UnworkableError(("load",), message)
    facts = completed(facts, notes) if method == "slr" else facts
    missing = missing_for_model(facts)
    if method == "slr" and not heats_rooms(design):
        missing.append("load.space_heating.heat_loss")
    if basis == "best-savings":
        aims = ["economics (or feasibility.target_solar_fraction, or feasibility.calculated_area)"]
        missing += aims if design.economics is None else missing_prices(design)
    if missing:
        raise MissingFactError(*missing)
    study = study_of(facts, method, notes)
    if basis == "given" and not is_brief(design):
        notes.assume("The design's flows, pipes, pumps and storage are scaled with its area.")
    outcome, shortfall = _choose(study, design, basis, area)
    if basis == "best-savings" and outcome is study.curve[-1]:
        notes.caution("The savings still rise at the largest area tried. Check economics.area_cost.")
    _add_cautions(study, outcome, notes)
    weather = need(facts.weather, "site.weather")
    return Sizing(
        design, weather, basis, outcome, study, tuple(notes.assumptions), tuple(notes.cautions), shortfall
    )


def _basis(design: Design, area: float | None) -> Basis:
    if area is not None:
        return "given"
    if not is_brief(design):
        return "design"
    if design.feasibility.calculated_area is not None:
        return "calculated-area"
    return "best-savings" if design.feasibility.target_solar_fraction is None else "target"


def _choose(study: Study, design: Design, basis: Basis, area: float | None) -> tuple[Outcome, Note | None]:
    if basis == "target":
        return _for_target(study, need(design.feasibility.target_solar_fraction, "feasibility"))
    if basis == "best-savings":
        return _for_savings(study)
    area = design.feasibility.calculated_area if basis == "calculated-area" else area
    return study.outcomes([area or study.area])[0], None


def _for_target(study: Study, target: float) -> tuple[Outcome, Note | None]:
    reached = study.reaching(target)
    if reached:
        return reached, None
    nearest = max(study.curve, key=lambda each: round(each.solar_fraction, 3))
    sentence = "No practical area reaches a solar fraction of {}: {} gives {}. Lower the target."
    return nearest, Note(
        sentence, ((target, PERCENT), (nearest.area, AREA), (nearest.solar_fraction, PERCENT))
    )


def _for_savings(study: Study) -> tuple[Outcome, Note | None]:
    best = need(study.best, "economics")
    if best.savings > 0:
        return best, None
    sentence = (
        "No area has positive life-cycle savings, so a solar system is not to be considered (UFC 2-3.1). "
        "The least loss is {}, at {}."
    )
    return best, Note(sentence, ((round(-best.savings), MONEY), (best.area, AREA)))


def _add_cautions(study: Study, outcome: Outcome, notes: Notes) -> None:
    operation = outcome.performance.operation
    if study.method == "fchart":
        _add_chart_cautions(study, outcome, notes)
    elif operation and operation.coldest < 0:
        notes.caution(
            "The tank falls to {} and would freeze. The model ignores ice.", (operation.coldest, TEMPERATURE)
        )


def _add_chart_cautions(study: Study, outcome: Outcome, notes: Notes) -> None:
    notes.assume(
        "f-chart stands on its own mixed tank, draw profile and controls, so the design's are not used. "
        "The pumps' hours are estimated from the sunshine."
    )
    chart = zip(MONTH_NAMES, outcome.performance.chart, strict=True)
    beyond = [name for name, point in chart if point and not point.in_range]
    rooms = study.demand.space_heating is not None
    advice = "" if rooms else "; use the hourly method"
    if beyond:
        notes.caution(
            f"X is over {fchart.MOST_X:g} or Y over {fchart.MOST_Y:g} in {{}}, outside f-chart's range. "
            f"Such a month gets the fraction at the chart's edge{advice}.",
            "every month" if len(beyond) == len(MONTH_NAMES) else listed(beyond, most=12),
        )
    if study.plants[0].circuit.uses_air:
        notes.assume("The air flow is 2 cfm/ft2 (10 L/s-m2), and the rock bed is f-chart's standard one.")
        return
    delivery = ("delivery temperature", study.demand.delivery_temperature, fchart.DELIVERY_RANGE, TEMPERATURE)
    ranges = [] if rooms else [delivery]
    for ratio in sorted({round(plant.store.volume / plant.area, 6) for plant in study.plants}):
        ranges.append(("storage", ratio, fchart.STORAGE_RANGE, VOLUME_PER_AREA))
    for name, value, (least, most), dimension in ranges:
        if not least <= value <= most:
            figures = ((each, dimension) for each in (value, least, most))
            notes.caution("The {}, {}, is outside f-chart's range of {} to {}.", name, *figures)
