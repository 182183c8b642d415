"""Measures of the predicted year and its economics. Only a design with weather and a load runs the model."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from preheat.checker.measure import DESIGN, NotApplicableError, Reading, measure
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.schema.components import StorageTank
from preheat.schema.files.errors import InputError, MissingFactError, need
from preheat.schema.units import AREA, DURATION, ENERGY, HOUR, MONEY, PERCENT, TEMPERATURE
from preheat.sizing import typical
from preheat.sizing.needs import missing_for_model, missing_prices, omitted_costs, require_a_method
from preheat.sizing.notes import UnworkableError
from preheat.thermal.months import HOURS

if TYPE_CHECKING:
    from preheat.sizing.area import Sizing
    from preheat.sizing.study import Outcome, Study


def _prediction(facts: Facts, *also_missing: str) -> "Sizing":
    """Predict the year. Its assumptions go into the report."""
    try:
        require_a_method(facts)
        if missing := [*also_missing, *missing_for_model(facts)]:
            raise MissingFactError(*missing)
        from preheat.sizing.area import sizing_of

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
    """Give them as computed where the design gives prices, else as stated. A loss by either one stands."""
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


def _can_be_predicted(facts: Facts, claim: float | None, what: str, *also_missing: str) -> bool:
    """Raise NotApplicableError where a claim cannot be tested. It predicts nothing, to stay quick."""
    if claim is None:
        raise NotApplicableError(f"The design states no {what}.")
    try:
        missing = also_missing or missing_for_model(facts)
    except InputError as error:
        raise NotApplicableError(f"Its weather cannot be read. {error.problems[0].message}") from error
    if missing:
        raise NotApplicableError(f"The stated {what} cannot be tested without {listed(missing)}.")
    return True


@measure(DESIGN, "flag", "presence of all that is needed to test the stated solar fraction")
def solar_fraction_is_testable(facts: Facts) -> bool:
    return _can_be_predicted(facts, facts.design.feasibility.solar_fraction, "solar fraction")


@measure(DESIGN, "flag", "presence of all that is needed to test the calculated area")
def calculated_area_is_testable(facts: Facts) -> bool:
    stated = facts.design.feasibility
    aim = missing_prices(facts.design) if stated.target_solar_fraction is None else []
    return _can_be_predicted(facts, stated.calculated_area, "calculated area", *aim)


def _ask_for_high_limit(
    facts: Facts, study: "Study", rule: str, name: str, value: float, value_in: Callable[["Study"], float]
) -> None:
    """Raise MissingFactError where the high limit that was assumed decides whether a claim holds."""
    tanks = facts.network.solar(StorageTank)
    unstated = [
        tag for tag, tank in tanks.items() if tank.high_limit is None and not tank.has_none("high_limit")
    ]
    if not unstated or len(unstated) < len(tanks) or study.method != "hourly":
        return
    limits = replace(facts.limits, conditions_met=frozenset({rule}))

    def holds(figure: float) -> bool:
        return abs(limits.held_within(figure, name, PERCENT) - figure) < 1e-9

    if any(holds(value_in(study.with_high_limit(each))) != holds(value) for each in typical.HIGH_LIMITS):
        low, high = (facts.show(each, TEMPERATURE) for each in typical.HIGH_LIMITS)
        raise MissingFactError(
            *(f"components.{tag}.high_limit" for tag in unstated),
            reason=f"Whether the claim holds depends on the tank's high limit, between {low} and {high}.",
            remedy=f"State the temperature of {listed(unstated)} at which the controller stops the pumps.",
        )


@measure(DESIGN, PERCENT, "stated solar fraction less the predicted one", "claimed", "predicted")
def solar_fraction_excess(facts: Facts) -> Reading:
    """Compare on the whole load, or on the hot water alone if that is nearer: a study may mean either."""
    stated, field = facts.design.feasibility.solar_fraction, "feasibility.solar_fraction"
    sizing = _prediction(facts, *([field] if stated is None else []))
    claim, circulated = need(stated, field), sizing.study.demand.return_loss * HOURS * HOUR

    def nearest(outcome: "Outcome") -> float:
        year = outcome.performance.year
        either = (min(year.solar / load, 1.0) for load in (year.load, year.load - circulated))
        return min(either, key=lambda each: abs(each - claim))

    def excess_in(study: "Study") -> float:
        return claim - nearest(study.outcomes([sizing.area])[0])

    predicted = nearest(sizing.outcome)
    _ask_for_high_limit(
        facts, sizing.study, "claimed-solar-fraction", "solar_fraction_excess", claim - predicted, excess_in
    )
    details = {"claimed": facts.show(claim, PERCENT), "predicted": facts.show(predicted, PERCENT)}
    return Reading(claim - predicted, details, line=facts.line(*field.split(".")))


@measure(DESIGN, PERCENT, "stated calculated area over the predicted one", "claimed", "predicted", "aim")
def calculated_area_ratio(facts: Facts) -> Reading:
    """Compare with the area for the target solar fraction if there is one, else for the best savings."""
    design, field = facts.design, "feasibility.calculated_area"
    stated, target = design.feasibility.calculated_area, design.feasibility.target_solar_fraction
    missing = [field] if stated is None else []
    study = _prediction(facts, *missing, *(missing_prices(design) if target is None else [])).study

    def chosen(study: "Study") -> "Outcome":
        return need(study.best, "economics") if target is None else study.reaching(target) or study.curve[-1]

    claim, ours, aim = need(stated, field), chosen(study), "the best life-cycle savings"
    if target is not None:
        aim = f"a solar fraction of {facts.show(target, PERCENT)}"
        aim = aim if ours.solar_fraction > target - 0.005 else f"the nearest to {aim}"
    elif ours.savings <= 0:
        raise NotApplicableError("No area saves money, so there is no best area to compare.")
    ratio = claim / ours.area
    _ask_for_high_limit(
        facts, study, "claimed-area", "calculated_area_ratio", ratio, lambda other: claim / chosen(other).area
    )
    details = {"claimed": facts.show(claim, AREA), "predicted": facts.show(ours.area, AREA), "aim": aim}
    return Reading(ratio, details, line=facts.line(*field.split(".")))


@measure(DESIGN, DURATION, "time in stagnation each year", "high_limit")
def stagnation_hours(facts: Facts) -> Reading:
    """Give that of the system that stagnates longest."""
    sizing = _prediction(facts)
    operation = sizing.performance.operation
    if operation is None:
        raise NotApplicableError(
            "The monthly method for space heating does not tell when the array stagnates."
        )
    limit = min(plant.store.high_limit for plant in sizing.study.plants)
    return Reading(
        operation.stagnation_hours * DURATION.sizes["h"], {"high_limit": facts.show(limit, TEMPERATURE)}
    )


@measure(DESIGN, PERCENT, "pumps' energy over the heat collected", "pump_energy", "collected")
def pump_energy_share(facts: Facts) -> Reading:
    year = _prediction(facts).performance.year
    if year.collected is None or year.pump_share is None:
        raise NotApplicableError("The pumps never run, or the method does not tell what they collect.")
    details = {
        "pump_energy": facts.show(year.pump_energy, ENERGY),
        "collected": facts.show(year.collected, ENERGY),
    }
    return Reading(year.pump_share, details)
