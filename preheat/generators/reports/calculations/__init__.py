"""The calculations behind the findings, set out so that an engineer can redo them by hand."""

from preheat.generators.reports.calculations import bank_flows, expansion, manifolds, performance, pumps
from preheat.generators.reports.calculations.layout import Calculation
from preheat.model.facts import Facts


def calculations(facts: Facts) -> list[Calculation]:
    """Those that apply. One that the design cannot supply says what it lacks."""
    modules = (manifolds, bank_flows, expansion, pumps, performance)
    return [found for module in modules if (found := module.calculation(facts)).worksheets]
