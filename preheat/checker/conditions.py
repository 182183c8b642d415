"""Find which rules with a `when` bear on a design, so that their limits can be designed and drawn to."""

from dataclasses import replace

from preheat.checker.binding import BoundRule
from preheat.checker.compare import compare
from preheat.checker.measure import DESIGN, AbsentError, NotApplicableError, Subject, UndecidableError
from preheat.checker.rulebook import Rulebook
from preheat.model.facts import Facts
from preheat.rules.limits import LimitsInForce
from preheat.rules.loading import BUILT_IN
from preheat.schema.files.errors import MissingFactError


def limits_for(rulebook: Rulebook, facts: Facts) -> LimitsInForce:
    """Return the limits in force, with those of a user's rules whose condition the design may meet."""
    met = (
        each.rule.id for each in rulebook.rules if each.packed.pack not in BUILT_IN and _may_hold(each, facts)
    )
    return replace(rulebook.limits, system=facts.design.system, conditions_met=frozenset(met))


def _may_hold(rule: BoundRule, facts: Facts) -> bool:
    """A condition on one part, or on a fact that is missing, is taken to hold: that is the stricter way."""
    if rule.when is None or rule.when.measure.of != DESIGN:
        return rule.when is not None
    try:
        return compare(rule.when, facts, Subject(DESIGN, None, None)).holds
    except NotApplicableError:
        return False
    except (MissingFactError, UndecidableError, AbsentError):
        return True
