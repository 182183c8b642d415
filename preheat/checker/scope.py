"""Decide which rules, and which of their checks, apply to a design."""

from dataclasses import replace
from functools import lru_cache

from preheat.checker.binding import BoundRule, bind
from preheat.model.arrangements import arrangements_of
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.rules.exemptions import Exemption, exemptions
from preheat.rules.loading import BUILT_IN
from preheat.schema.system_types import ARRANGEMENTS, CLOSED_LOOP, DIRECT


def in_scope(bound: BoundRule, facts: Facts) -> BoundRule | str:
    """Give the rule with the checks that apply, or the reason why it does not apply."""
    if {CLOSED_LOOP.id, DIRECT.id}.intersection(bound.rule.applies_to):
        _ = facts.system_type  # it could be either, so the design must say
    return _for_kinds(bound, facts.once(arrangements_of, facts.network))


@lru_cache(maxsize=4096)
def _for_kinds(bound: BoundRule, kinds: frozenset[str]) -> BoundRule | str:
    wanted = bound.rule.applies_to
    if wanted and not kinds.intersection(wanted):
        return f"It applies only to {listed(ARRANGEMENTS.get(each, f'{each} systems') for each in wanted)}."
    # A user's own rule is for them to scope, and a rule that is written for a kind is never off for it.
    others = kinds - set(wanted) if bound.packed.pack in BUILT_IN else set()
    for kind in sorted(others - {CLOSED_LOOP.id, DIRECT.id}):
        if exemption := exemptions().get(kind):
            kept = without_exempt(bound, exemption)
            if kept is None:
                return f"It does not apply to {exemption.name}."
            bound = kept
    return bound


def _eased(bound: BoundRule, exemption: Exemption) -> BoundRule:
    rule = bound.rule
    if eased := exemption.eased.get(rule.id):
        measures = {check.measure for check in eased}
        kept = [
            each.check
            for each in bound.checks
            if each.measure.name not in measures or any(limit.measure for limit in each.bounds)
        ]
        rule = replace(rule, all_of=(*kept, *eased), paragraph=(*rule.paragraph, "Engineering judgement"))
    if rule.id in exemption.advised:
        rule = replace(rule, level="advised")
    return bound if rule is bound.rule else bind(replace(bound.packed, rule=rule))


def without_exempt(bound: BoundRule, exemption: Exemption) -> BoundRule | None:
    """Drop the checks that an exemption turns off, and ease others. Gives None where it leaves none."""
    rule_id = bound.rule.id
    bound = _eased(bound, exemption)
    checks = tuple(
        check
        for check in bound.checks
        if any(each.measure for each in check.bounds) or not exemption.covers(rule_id, check.measure.name)
    )
    if exemption.covers(rule_id) or not checks:
        return None
    return bound if len(checks) == len(bound.checks) else replace(bound, checks=checks)
