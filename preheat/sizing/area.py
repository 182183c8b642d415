"""Choosing the area, and the result of `preheat size`."""

from dataclasses import dataclass
from typing import Literal

from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.schema.design import Design
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import AREA, MONEY, PERCENT, TEMPERATURE, VOLUME_PER_AREA
from preheat.sizing.needs import is_brief, missing_for_model, missing_prices
from preheat.sizing.notes import Note, Notes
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


def sizing_of(facts: Facts, method: Method = "hourly", area: float | None = None) -> Sizing:
    """Raises MissingFactError with every field that is needed, or UnworkableError."""
    design, basis = facts.design, _basis(facts.design, area)
    missing = missing_for_model(facts)
    if basis == "best-savings":
        aims = ["economics (or feasibility.target_solar_fraction, or feasibility.calculated_area)"]
        missing += aims if design.economics is None else missing_prices(design)
    if missing:
        raise MissingFactError(*missing)
    notes = Notes()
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
    if operation is None:
        _add_chart_cautions(study, outcome, notes)
    elif operation.coldest < 0:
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
    if beyond:
        notes.caution(
            f"X is over {fchart.MOST_X:g} or Y over {fchart.MOST_Y:g} in {{}}, outside f-chart's range. "
            "Such a month gets the fraction at the chart's edge; use the hourly method.",
            "every month" if len(beyond) == len(MONTH_NAMES) else listed(beyond, most=12),
        )
    ranges = [("delivery temperature", study.demand.delivery_temperature, fchart.DELIVERY_RANGE, TEMPERATURE)]
    for ratio in sorted({round(plant.store.volume / plant.area, 6) for plant in study.plants}):
        ranges.append(("storage", ratio, fchart.STORAGE_RANGE, VOLUME_PER_AREA))
    for name, value, (least, most), dimension in ranges:
        if not least <= value <= most:
            figures = ((each, dimension) for each in (value, least, most))
            notes.caution("The {}, {}, is outside f-chart's range of {} to {}.", name, *figures)
