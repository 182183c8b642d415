"""The calculations behind the findings, set out so that an engineer can redo them by hand."""

from preheat.generators.drawings.traits import holds
from preheat.generators.reports.calculations import bank_flows, expansion, manifolds, performance, pumps
from preheat.generators.reports.calculations.layout import Calculation
from preheat.model.facts import Facts


def calculations(facts: Facts) -> list[Calculation]:
    """Those that apply. One that the design cannot supply says what it lacks."""
    modules = {
        manifolds: "liquid rule:manifold-ratio",
        bank_flows: "liquid rule:bank-flow-balance",
        expansion: "rule:expansion-tank-volume",
        pumps: "pumped",
        performance: "collectors",
    }
    made = (module.calculation(facts) for module, condition in modules.items() if holds(facts, condition))
    return [each for each in made if each.worksheets]
