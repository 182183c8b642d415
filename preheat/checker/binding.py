"""Joining a rule to the measures that it names, and reading its limits in their units."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import preheat.checker.measures  # noqa: F401 (registers them)
from preheat.checker.measure import DESIGN, KINDS, MEASURES, Kind, Measure
from preheat.checker.sentences import ALWAYS_KNOWN, is_malformed, placeholders
from preheat.rules.model import JUDGEMENT, LIMIT_KEYS, Check, PackedRule, Rule
from preheat.schema.fields import keyword
from preheat.schema.files.errors import InputError, suggestion
from preheat.schema.files.tree import KeyPath
from preheat.schema.quantities import parse_quantity
from preheat.schema.units import PERCENT, Dimension


@dataclass(frozen=True)
class Bound:
    """One side of a limit: figures in SI, of which the most lenient holds, or another measure."""

    side: Literal["min", "max"]
    exclusive: bool
    figures: tuple[float, ...] = ()
    measure: Measure | None = None


@dataclass(frozen=True, eq=False)
class BoundCheck:
    check: Check
    measure: Measure
    bounds: tuple[Bound, ...]
    one_of: tuple[float | str, ...]
    none_of: tuple[float | str, ...]
    fix: str | None

    @property
    def has_limits(self) -> bool:
        return bool(self.check.limit_keys)

    def bound(self, side: str) -> Bound:
        return next(each for each in self.bounds if each.side == side)


@dataclass(frozen=True, eq=False)
class BoundRule:
    packed: PackedRule
    kind: Kind
    when: BoundCheck | None
    checks: tuple[BoundCheck, ...]

    @property
    def rule(self) -> Rule:
        return self.packed.rule


class _RuleError(Exception):
    def __init__(self, key: str, message: str) -> None:
        self.key, self.message = key, message


@lru_cache(maxsize=1024)
def bind(packed: PackedRule) -> BoundRule:
    """Raises InputError, with the pack's file and line, where the rule cannot be run."""
    rule = packed.rule
    place: KeyPath = ()
    try:
        kind = _kind(rule.for_each)
        place = ("when",)
        when = _bind_check(rule.when, kind, None) if rule.when else None
        if when and not when.has_limits:
            raise _RuleError("measure", "its 'when' has no limit, so it would always hold.")
        checks = []
        for index, check in enumerate(rule.all_of):
            place = ("all_of", index)
            _check_level(check, rule)
            checks.append(_bind_check(check, kind, rule.fix))
    except _RuleError as error:
        path = (*packed.path, *place, error.key)
        raise InputError([packed.source.problem(path, f"rule {rule.id}: {error.message}")]) from None
    return BoundRule(packed, kind, when, tuple(checks))


def _check_level(check: Check, rule: Rule) -> None:
    if "manual" not in (rule.level, check.level):
        if check.measure == JUDGEMENT:
            raise _RuleError("measure", "it needs a 'measure'. Only a manual rule can do without.")
        if not check.limit_keys:
            raise _RuleError(
                "measure", "it has no limit, so it could never fail. Give it min, max, one_of or is."
            )
    if check.level not in (None, "manual", rule.level) and rule.level != "required":
        raise _RuleError("level", f"a check cannot be {check.level} in a rule that is only {rule.level}.")


def _kind(name: str) -> Kind:
    if keyword(name) not in KINDS:
        close = suggestion(name, KINDS) or f" It is one of {', '.join(sorted(KINDS))}."
        raise _RuleError("for_each", f"'{name}' is not a kind of subject.{close}")
    return KINDS[keyword(name)]


def _measure(name: str, kind: Kind, key: str) -> Measure:
    found = MEASURES.get(measure_name(name))
    if found is None:
        close = suggestion(name, MEASURES) or " 'preheat rules --measures' lists them."
        raise _RuleError(key, f"'{name}' is not a measure.{close}")
    if found.of not in (DESIGN, kind.name, kind.family):
        takes = sorted(each.name for each in KINDS.values() if found.of in (each.name, each.family))
        raise _RuleError(key, f"{found.name} needs 'for_each: {' or '.join(takes)}', not {kind.name}.")
    return found


def measure_name(text: str) -> str:
    return keyword(text).replace("-", "_")


def _bind_check(check: Check, kind: Kind, rule_fix: str | None) -> BoundCheck:
    measure = _measure(check.measure, kind, "measure")
    _check_limits_suit(check, measure)
    bounds = tuple(
        _bound(key, getattr(check, key), measure, kind)
        for key in ("min", "above", "max", "below")
        if getattr(check, key)
    )
    lows, highs = ([each for each in bounds if each.side == side] for side in ("min", "max"))
    if len(lows) > 1 or len(highs) > 1:
        raise _RuleError("measure", "give min or above, and max or below, but not both of a pair.")
    if lows and highs and lows[0].figures and highs[0].figures and lows[0].figures[0] > highs[0].figures[0]:
        raise _RuleError("min", "its lower limit is above its upper limit, so it could never pass.")
    fix = check.fix or rule_fix
    limiting = [bound.measure for bound in bounds if bound.measure]
    known = [*ALWAYS_KNOWN, *(name for each in (measure, *limiting) for name in each.details)]
    for key, template in (("message", check.message), ("passed", check.passed), ("fix", fix)):
        if is_malformed(template or ""):
            raise _RuleError(
                key, f"its {key} has a stray brace. A sentence holds only names, as in {{{{ value }}}}."
            )
        for name in placeholders(template or ""):
            if name not in known:
                raise _RuleError(
                    key, f"{{{{ {name} }}}} is not known. {measure.name} gives {', '.join(known)}."
                )
    one_of, none_of = (
        tuple(_choice(text, measure, key) for text in getattr(check, key)) for key in ("one_of", "none_of")
    )
    return BoundCheck(check, measure, bounds, one_of, none_of, fix)


def _check_limits_suit(check: Check, measure: Measure) -> None:
    if isinstance(measure.scale, Dimension):
        takes = list(LIMIT_KEYS)
    else:
        takes = {"flag": ["is"], "word": ["one_of", "none_of"], "details": []}[measure.scale]
    for key in check.limit_keys:
        if key not in takes:
            instead = f"Use {' or '.join(takes)}." if takes else "It is for a person to judge."
            raise _RuleError(key, f"{measure.name} does not take '{key}'. {instead}")


def _bound(key: str, texts: tuple[str, ...], measure: Measure, kind: Kind) -> Bound:
    side: Literal["min", "max"] = "min" if key in ("min", "above") else "max"
    exclusive = key in ("above", "below")
    if len(texts) == 1 and measure_name(texts[0]) in MEASURES:
        other = _measure(texts[0], kind, key)
        if other.scale is not measure.scale:
            raise _RuleError(key, f"{other.name} and {measure.name} are different kinds of quantity.")
        return Bound(side, exclusive, measure=other)
    return Bound(side, exclusive, tuple(_quantity(text, measure, key) for text in texts))


def _choice(text: str, measure: Measure, key: str) -> float | str:
    return keyword(text) if measure.scale == "word" else _quantity(text, measure, key)


def _quantity(text: str, measure: Measure, key: str) -> float:
    assert isinstance(measure.scale, Dimension)
    try:
        figure = parse_quantity(text, measure.scale)
    except ValueError as error:
        raise _RuleError(key, f"{key}: {error}{suggestion(text, MEASURES)}") from None
    if measure.scale is PERCENT and abs(figure) > 1 and "%" not in text:
        raise _RuleError(
            key, f"{key}: '{text}' would be {PERCENT.show(figure, 'si')}. Write it like '{text} %'."
        )
    return figure
