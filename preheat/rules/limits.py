"""Look up the limits that the packs in force put on a measure, for whatever designs or draws to them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from preheat.rules.loading import UFC, built_in_pack, load_packs
from preheat.rules.model import JUDGEMENT, Check, Pack, Rule
from preheat.schema.fields import keyword
from preheat.schema.quantities import parse_quantity
from preheat.schema.units import Dimension

_SIDES = {"min": ("min", "above"), "max": ("max", "below")}
_ROUNDING = 1e-9
_CLEAR_OF_EXCLUSIVE = 0.005  # the share by which a figure keeps clear of an `above` or a `below`


@dataclass(frozen=True, eq=False)
class LimitsInForce:
    """The tightest limit on each measure, required or advised, over every rule of some packs. SI.

    The UFC's figures always count. A rule with a `when` counts only if `conditions_met` has its id.

    >>> from preheat.schema.units import PERCENT
    >>> limits = LimitsInForce()
    >>> limits.least("glycol_concentration", PERCENT), limits.choices("tank_lining")
    (0.3, ['epoxy', 'glass', 'cement'])
    """

    packs: tuple[Pack, ...] = field(default_factory=lambda: tuple(load_packs()))
    system: str | None = None  # leaves out the added rules that are for other types of system
    conditions_met: frozenset[str] = frozenset()
    _found: dict[tuple[str, str], float] = field(default_factory=dict, init=False, repr=False)

    def for_system(self, system: str | None) -> "LimitsInForce":
        return replace(self, system=system)

    def least(self, measure: str, dimension: Dimension) -> float:
        """Return the highest lower limit. Raises LookupError if no rule sets one."""
        return self._tightest(measure, dimension, "min")

    def most(self, measure: str, dimension: Dimension) -> float:
        """Return the lowest upper limit. Raises LookupError if no rule sets one."""
        return self._tightest(measure, dimension, "max")

    def middle(self, measure: str, dimension: Dimension) -> float:
        return (self.least(measure, dimension) + self.most(measure, dimension)) / 2

    def either_way(self, measure: str, dimension: Dimension) -> float:
        """Return how far a deviation may go in both directions."""
        return min(self.most(measure, dimension), -self.least(measure, dimension))

    def held_within(self, value: float, measure: str, dimension: Dimension) -> float:
        """Return `value`, or the nearest that meets whatever limits there are."""
        value = max([value, *self._figures(measure, dimension, "min")])
        return min([value, *self._figures(measure, dimension, "max")])

    def allows(self, value: float, measure: str, dimension: Dimension) -> bool:
        """Tell whether a value meets every limit, in any of the units that its rule gives."""
        least, most = (self._figures(measure, dimension, side, lenient=True) for side in _SIDES)
        return max(least, default=value) - _ROUNDING <= value <= min(most, default=value) + _ROUNDING

    def choices(self, measure: str) -> list[str]:
        """List the words that every `one_of` accepts and no `none_of` refuses."""
        lists = [check.one_of for check in self._checks(measure, "one_of")]
        return [word for word in (lists[0] if lists else ()) if self._accepts(measure, word)]

    def choice(self, measure: str, preferred: str) -> str:
        """Return `preferred`, unless the rules refuse it and accept another word."""
        return (
            preferred if self._accepts(measure, preferred) else next(iter(self.choices(measure)), preferred)
        )

    def threshold(self, rule_id: str, dimension: Dimension) -> float:
        """Return the figure in a rule's `when`."""
        when = self._rules[rule_id].when
        assert when is not None
        return parse_quantity(getattr(when, when.limit_keys[0])[0], dimension)

    def _accepts(self, measure: str, word: str) -> bool:
        def among(words: Iterable[str]) -> bool:
            return keyword(word) in map(keyword, words)

        refused = any(among(check.none_of) for check in self._checks(measure, "none_of"))
        return not refused and all(among(check.one_of) for check in self._checks(measure, "one_of"))

    def _tightest(self, measure: str, dimension: Dimension, side: str) -> float:
        if (measure, side) not in self._found:
            figures = list(self._figures(measure, dimension, side))
            if not figures:
                raise LookupError(f"No rule sets a {side} on {measure}.")
            self._found[measure, side] = max(figures) if side == "min" else min(figures)
        return self._found[measure, side]

    def _figures(
        self, measure: str, dimension: Dimension, side: str, lenient: bool = False
    ) -> Iterator[float]:
        """Yield each limit in the unit that its rule gives first, or in the most lenient."""
        inclusive, exclusive = _SIDES[side]
        for check in self._checks(measure, inclusive, exclusive):
            try:
                figures = [
                    parse_quantity(text, dimension)
                    for text in getattr(check, inclusive) or getattr(check, exclusive)
                ]
            except ValueError:
                continue  # the limit is another measure, or is meant for another of its rule's measures
            figure = (min if side == "min" else max)(figures) if lenient else figures[0]
            margin = 0.0 if getattr(check, inclusive) else _CLEAR_OF_EXCLUSIVE * abs(figure)
            yield figure + margin if side == "min" else figure - margin

    def _checks(self, measure: str, *keys: str) -> Iterator[Check]:
        """Yield the checks that limit the measure by any of the keys."""
        for rule, check in self._in_force:
            if not any(getattr(check, key) for key in keys):
                continue
            # An amendment that names no measure means the one that its rule limits in the same way.
            meant = [check] if check.measure != JUDGEMENT else _limited_by(rule, keys)
            if any(keyword(each.measure) == keyword(measure) for each in meant):
                yield check

    @cached_property
    def _rules(self) -> dict[str, Rule]:
        packs = (built_in_pack(UFC), *self.packs)
        return {keyword(each.rule.id): each.rule for pack in packs for each in pack.rules}

    @cached_property
    def _in_force(self) -> list[tuple[Rule, Check]]:
        stated = [(rule, check) for rule in self._rules.values() for check in rule.all_of]
        for amendment in (each for pack in self.packs for each in pack.amendments):
            if rule := self._rules.get(keyword(amendment.entry.id)):
                stated += [(rule, check) for check in amendment.entry.checks]
        ufc = {each.rule.id for each in built_in_pack(UFC).rules}
        return [
            (rule, check)
            for rule, check in stated
            if "manual" not in (rule.level, check.level)
            and (rule.when is None or rule.id in self.conditions_met)
            and (rule.id in ufc or not rule.applies_to or self.system in rule.applies_to)
        ]


def _limited_by(rule: Rule, keys: Iterable[str]) -> list[Check]:
    if len({check.measure for check in rule.all_of}) == 1:
        return list(rule.all_of)
    return [check for check in rule.all_of if any(getattr(check, key) for key in keys)]
