"""The UFC's limits that steer the design, read from its rule pack. SI."""

from functools import cache

from preheat.checker.binding import bind, ufc_limits
from preheat.rules.loading import UFC, built_in_pack

PREFERRED_MANIFOLD_RATIO = 0.1  # UFC 4.2.2.5.1; no rule holds a design to it


@cache
def least(rule: str, measure: str | None = None, level: str | None = None) -> float:
    limit = ufc_limits(rule, measure, level).min
    assert limit is not None
    return limit


@cache
def most(rule: str, measure: str | None = None, level: str | None = None) -> float:
    limit = ufc_limits(rule, measure, level).max
    assert limit is not None
    return limit


def middle(rule: str, measure: str | None = None) -> float:
    return (least(rule, measure) + most(rule, measure)) / 2


def glycol_strengths() -> tuple[float, float]:
    """The weak and the strong solution."""
    return least("glycol-concentration"), most("glycol-concentration")


def coldest_for_weak_glycol() -> float:
    """In heating degree days."""
    (rule,) = (each for each in built_in_pack(UFC).rules if each.rule.id == "glycol-climate")
    condition = bind(rule).when
    assert condition is not None
    return condition.bounds[0].figures[0]


def bank_size() -> range:
    return range(round(least("bank-size")), round(most("bank-size")) + 1)
