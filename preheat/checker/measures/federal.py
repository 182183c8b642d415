"""Measures for federal law on the solar share and on life-cycle studies."""

from preheat.checker.measure import DESIGN, Reading, UndecidableError, measure
from preheat.checker.measures.performance import predicted_solar_fraction
from preheat.model.facts import Facts
from preheat.schema.files.errors import need
from preheat.schema.units import PERCENT, RATIO
from preheat.sizing.needs import missing_prices

_STATUTORY_SHARE = 0.30  # the share whose cost the law asks about


@measure(DESIGN, PERCENT, "predicted solar share")
def federal_solar_share(facts: Facts) -> float:
    """Predict the share, but leave a shortfall to a person where the law's share would lose money."""
    share = predicted_solar_fraction(facts)
    if share < _STATUTORY_SHARE and facts.design.economics and not missing_prices(facts.design):
        from preheat.sizing.area import sizing_of

        larger = facts.once(sizing_of, facts).study.reaching(_STATUTORY_SHARE)
        if larger and larger.savings <= 0:
            raise UndecidableError(
                f"The predicted share is {facts.show(share, PERCENT)}, but at the design's own prices "
                f"{facts.show(_STATUTORY_SHARE, PERCENT)} would lose money. Confirm those prices."
            )
    return share


def _of_economics(facts: Facts, key: str) -> Reading:
    value = need(getattr(facts.design.economics, key, None), f"economics.{key}")
    return Reading(float(value), line=facts.line("economics", key))


@measure(DESIGN, RATIO, "study period in years")
def study_years(facts: Facts) -> Reading:
    return _of_economics(facts, "study_years")


@measure(DESIGN, PERCENT, "real discount rate")
def discount_rate(facts: Facts) -> Reading:
    return _of_economics(facts, "discount_rate")


@measure(DESIGN, PERCENT, "real yearly rise in energy prices")
def fuel_escalation(facts: Facts) -> Reading:
    return _of_economics(facts, "fuel_escalation")
