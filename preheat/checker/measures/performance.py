"""Measures of the predicted year and its economics. Only a design with weather and a load runs the model."""

from typing import TYPE_CHECKING

from preheat.checker.measure import DESIGN, NotApplicableError, Reading, measure
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.schema.files.errors import MissingFactError, need
from preheat.schema.units import AREA, DURATION, ENERGY, MONEY, PERCENT, TEMPERATURE
from preheat.sizing.needs import missing_for_model, missing_prices, omitted_costs
from preheat.sizing.notes import UnworkableError

if TYPE_CHECKING:
    from preheat.sizing.area import Sizing


def _prediction(facts: Facts, *also_missing: str) -> "Sizing":
    """The hourly model's year. Its assumptions go into the report."""
    if missing := [*also_missing, *missing_for_model(facts)]:
        raise MissingFactError(*missing)
    from preheat.sizing.area import sizing_of

    try:
        sizing = facts.once(sizing_of, facts)
    except UnworkableError as error:
        raise NotApplicableError(f"Its year cannot be predicted: {error}") from error
    notes = (*sizing.cautions, *sizing.assumptions)
    facts.model_assumptions += [note.show(facts.units).removesuffix(".") for note in notes]
    return sizing


def _money(facts: Facts, amount: float) -> str:
    return facts.show(round(amount) if abs(amount) >= 1 else amount, MONEY)


@measure(DESIGN, MONEY, "life-cycle savings", "basis")
def life_cycle_savings(facts: Facts) -> Reading:
    """As computed where the design gives prices, else as stated. A loss by either one stands."""
    design, field = facts.design, "feasibility.lcc_savings"
    claim = design.feasibility.lcc_savings
    if design.economics is None:
        return _stated_savings(facts, need(claim, f"{field} (or economics)"), ".")
    try:
        sizing = _prediction(facts, *missing_prices(design))
        savings = sizing.outcome.savings
        if savings > 0 and omitted_costs(design):
            raise MissingFactError(*omitted_costs(design))
    except MissingFactError as missing:
        if claim is None:
            raise
        return _stated_savings(facts, claim, f"; they cannot be recomputed without {listed(missing.fields)}.")
    except NotApplicableError as error:
        return _stated_savings(facts, need(claim, field), f". {error}")
    computed = (
        f"computed as {_money(facts, savings)}, for {facts.show(sizing.area, AREA)} "
        f"at a solar fraction of {facts.show(sizing.solar_fraction, PERCENT, 2)}"
    )
    if claim is not None and claim <= 0 < savings:
        return _stated_savings(facts, claim, f", though {computed}.")
    beside = "" if claim is None else f"; the design states {_money(facts, claim)}"
    return Reading(savings, {"basis": f"{computed}{beside}."}, line=facts.line("economics"))


def _stated_savings(facts: Facts, claim: float, ending: str) -> Reading:
    basis = f"stated as {_money(facts, claim)}{ending}"
    return Reading(claim, {"basis": basis}, line=facts.line("feasibility", "lcc_savings"))


@measure(DESIGN, PERCENT, "predicted solar fraction")
def predicted_solar_fraction(facts: Facts) -> float:
    return _prediction(facts).solar_fraction


@measure(DESIGN, PERCENT, "stated solar fraction less the predicted one", "claimed", "predicted")
def solar_fraction_excess(facts: Facts) -> Reading:
    claim, field = facts.design.feasibility.solar_fraction, "feasibility.solar_fraction"
    predicted = _prediction(facts, *([field] if claim is None else [])).solar_fraction
    claim = need(claim, field)
    details = {"claimed": facts.show(claim, PERCENT), "predicted": facts.show(predicted, PERCENT)}
    return Reading(claim - predicted, details, line=facts.line(*field.split(".")))


@measure(DESIGN, PERCENT, "stated calculated area over the predicted one", "claimed", "predicted", "aim")
def calculated_area_ratio(facts: Facts) -> Reading:
    """Against the area for the design's target solar fraction if it has one, else for the best savings."""
    design, field = facts.design, "feasibility.calculated_area"
    claim, target = design.feasibility.calculated_area, design.feasibility.target_solar_fraction
    missing = [field] if claim is None else []
    study = _prediction(facts, *missing, *(missing_prices(design) if target is None else [])).study
    if target is None:
        ours, aim = need(study.best, "economics"), "the best life-cycle savings"
        if ours.savings <= 0:
            raise NotApplicableError("No area saves money, so there is no best area to compare.")
    else:
        ours, aim = (
            study.reaching(target) or study.curve[-1],
            f"a solar fraction of {facts.show(target, PERCENT)}",
        )
        aim = aim if ours.solar_fraction > target - 0.005 else f"the nearest to {aim}"
    claim = need(claim, field)
    details = {"claimed": facts.show(claim, AREA), "predicted": facts.show(ours.area, AREA), "aim": aim}
    return Reading(claim / ours.area, details, line=facts.line(*field.split(".")))


@measure(DESIGN, DURATION, "time in stagnation each year", "high_limit")
def stagnation_hours(facts: Facts) -> Reading:
    """Of the system that stagnates longest."""
    sizing = _prediction(facts)
    operation = sizing.performance.operation
    assert operation is not None
    limit = min(plant.store.high_limit for plant in sizing.study.plants)
    return Reading(
        operation.stagnation_hours * DURATION.sizes["h"], {"high_limit": facts.show(limit, TEMPERATURE)}
    )


@measure(DESIGN, PERCENT, "pumps' energy over the heat collected", "pump_energy", "collected")
def pump_energy_share(facts: Facts) -> Reading:
    year = _prediction(facts).performance.year
    if year.collected is None or year.pump_share is None:
        raise NotApplicableError("The pumps never run.")
    details = {
        "pump_energy": facts.show(year.pump_energy, ENERGY),
        "collected": facts.show(year.collected, ENERGY),
    }
    return Reading(year.pump_share, details)
