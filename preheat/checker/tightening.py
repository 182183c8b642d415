"""A pack's change to a rule of another pack. It can only make the rule harder to meet.

A limit that is plainly tighter replaces the old one. Any other becomes a check of its own beside the old,
so whatever the two say, nothing that broke the rule before can pass it now.
"""

from dataclasses import dataclass, field, replace
from typing import Any

from preheat.checker.binding import BoundCheck, bind, measure_name
from preheat.checker.compare import slack
from preheat.rules.model import JUDGEMENT, Amendment, Check, Level, PackedRule, Rule
from preheat.schema.fields import keyword
from preheat.schema.files.errors import InputError, Problem
from preheat.schema.files.tree import KeyPath

_STRICTNESS: dict[Level, int] = {"manual": 0, "advised": 1, "required": 2}
_SIDES = {"min": "min", "above": "min", "max": "max", "below": "max"}
_ONLY_TIGHTER = "A pack may only tighten a rule; to excuse one design, record a waiver."


@dataclass
class Tightened:
    rule: PackedRule
    changes: list[str] = field(default_factory=list)
    refusals: list[Problem] = field(default_factory=list)  # what would have loosened it, and was not done


def tighten(packed: PackedRule, amendment: Amendment) -> Tightened:
    """Raises InputError where the amendment cannot be read."""
    return _Tightening(packed, amendment).result()


class _Tightening:
    def __init__(self, packed: PackedRule, amendment: Amendment) -> None:
        self.amendment = amendment
        self.packed = replace(packed, source=amendment.source, path=amendment.path)
        rule = packed.rule
        # A shared fix may quote details that the measure of an added check does not have.
        self.checks = [each.model_copy(update={"fix": each.fix or rule.fix}) for each in rule.all_of]
        self.rule = replace(rule, fix=None)
        self.outcome = Tightened(packed)

    def result(self) -> Tightened:
        entry = self.amendment.entry
        self._keep_scope()
        self._raise_level()
        for index, check in enumerate(entry.checks):
            self._amend(check, ("all_of", index) if entry.all_of else ())
        if entry.fix and not entry.checks:
            self.checks = [each.model_copy(update={"fix": entry.fix}) for each in self.checks]
        if not (entry.checks or entry.level or entry.fix or self.outcome.refusals):
            self._refuse((), "it changes nothing. Give it a tighter limit or level.")
        cited = [*self.rule.paragraph, *entry.paragraph]
        cited += [f"tightened by {self.amendment.pack}"] if self.outcome.changes else []
        rule = replace(
            self.rule,
            all_of=tuple(self.checks),
            title=entry.title or self.rule.title,
            paragraph=tuple(dict.fromkeys(cited)),
            checklist=tuple(dict.fromkeys([*self.rule.checklist, *entry.checklist])),
            note=" ".join(dict.fromkeys(filter(None, [self.rule.note, entry.note]))) or None,
        )
        self.outcome.rule = replace(self.packed, rule=rule)
        bind(self.outcome.rule)
        return self.outcome

    def _keep_scope(self) -> None:
        entry, rule = self.amendment.entry, self.rule
        changed = {
            "for_each": entry.for_each and keyword(entry.for_each) != keyword(rule.for_each),
            "applies_to": entry.applies_to and set(entry.applies_to) != set(rule.applies_to),
            "when": entry.when and entry.when != rule.when,
        }
        for key in filter(changed.get, changed):
            self._refuse((key,), f"'{key}' would change what the rule applies to. {_ONLY_TIGHTER}")

    def _raise_level(self) -> None:
        old, new = self.rule.level, self.amendment.entry.level
        if new is None or new == old:
            return
        if _STRICTNESS[new] < _STRICTNESS[old]:
            self._refuse(("level",), f"it is {old}, and {new} would loosen it. {_ONLY_TIGHTER}")
        elif old == "manual":
            self._refuse(("level",), f"it is for a person to judge. Add a rule of your own that is {new}.")
        else:
            self.rule = replace(self.rule, level=new)
            self.outcome.changes.append(f"{self.rule.id} is {new} (was {old})")

    def _amend(self, check: Check, place: KeyPath) -> None:
        if self.rule.level == "manual":
            self._refuse(place, "it is for a person to judge, so it takes no limit. Add a rule of your own.")
            return
        check = check.model_copy(update={"measure": self._measure_of(check, place)})
        wording = {key: getattr(check, key) for key in ("message", "passed", "fix") if getattr(check, key)}
        if self.amendment.entry.fix:
            wording.setdefault("fix", self.amendment.entry.fix)
        new = self._both_ways(self._bound(check, place), place)
        for key in new.check.limit_keys:
            self._amend_limit(new, key, wording, (*place, key))

    def _measure_of(self, check: Check, place: KeyPath) -> str:
        names = list(dict.fromkeys(each.measure for each in self.checks))
        if check.measure != JUDGEMENT:
            return measure_name(check.measure)
        meant = names if len(names) == 1 else [name for name in names if self._limits_suit(check, name)]
        if len(meant) != 1:
            message = f"it has several measures. Name one of {', '.join(names)} as 'measure'."
            raise InputError([self._problem(place, message)])
        return measure_name(meant[0])

    def _limits_suit(self, check: Check, measure: str) -> bool:
        """Whether the limits are in the measure's unit, and of a kind that the rule already sets on it."""
        try:
            new = self._bound(check.model_copy(update={"measure": measure}))
        except InputError:
            return False
        return all(self._rival(new, key) for key in check.limit_keys)

    def _both_ways(self, new: BoundCheck, place: KeyPath) -> BoundCheck:
        """Where the rule allows so much either way, as within 20 degrees, a lone `max` narrows both sides."""
        rival = new.check.limit_keys == ["max"] and self._rival(new, "max")
        if not rival or not new.bound("max").figures or min(new.bound("max").figures) < 0:
            return new
        old = self._bound(self.checks[rival[0]])
        sides = {bound.side: bound.figures for bound in old.bounds}
        if sides.get("min") != tuple(-figure for figure in sides["max"]) or _gain(old, new, "max") < 0:
            return new
        mirrored = tuple(f"-{text.lstrip('+')}" for text in new.check.max)
        return self._bound(new.check.model_copy(update={"min": mirrored}), place)

    def _bound(self, check: Check, place: KeyPath = ()) -> BoundCheck:
        alone: Rule = replace(self.rule, all_of=(check,), when=None)
        return bind(replace(self.packed, rule=alone, path=(*self.packed.path, *place))).checks[0]

    def _amend_limit(self, new: BoundCheck, key: str, wording: dict[str, Any], place: KeyPath) -> None:
        limit = {"must_be": new.check.must_be} if key == "is" else {key: getattr(new.check, key)}
        about = f"{self.rule.id}: {new.measure.name} {_written(new.check, key)}"
        rival = self._rival(new, key)
        if rival is None:
            added = {"measure": new.measure.name, "level": new.check.level, **limit, **wording}
            self.checks.append(Check.model_construct(**added))
            self.outcome.changes.append(f"{about} (added)")
            return
        index, old_key = rival
        old = self.checks[index]
        gain = _gain(self._bound(old), new, key)
        if gain < 0:
            self._refuse(
                place, f"{_written(new.check, key)} is looser than {_written(old, old_key)}. {_ONLY_TIGHTER}"
            )
            self.checks.append(Check.model_construct(measure=old.measure, level=old.level, **limit))
            return
        if gain > 0:
            self.outcome.changes.append(f"{about} (was {_written(old, old_key)})")
            wording = {old_key: (), **limit, **wording}
        self.checks[index] = old.model_copy(update=wording)

    def _rival(self, new: BoundCheck, key: str) -> tuple[int, str] | None:
        """The check and key that state the same kind of limit on the same measure, at the same level."""
        level = new.check.level or self.rule.level
        for index, old in enumerate(self.checks):
            if measure_name(old.measure) != new.measure.name or (old.level or self.rule.level) != level:
                continue
            for old_key in old.limit_keys:
                if _SIDES.get(old_key, old_key) == _SIDES.get(key, key) and _comparable(
                    self._bound(old), new, key
                ):
                    return index, old_key
        return None

    def _refuse(self, place: KeyPath, message: str) -> None:
        self.outcome.refusals.append(self._problem(place, message))

    def _problem(self, place: KeyPath, message: str) -> Problem:
        return self.amendment.source.problem(
            (*self.amendment.path, *place), f"rule {self.rule.id}: {message}"
        )


def _comparable(old: BoundCheck, new: BoundCheck, key: str) -> bool:
    """Figures compare with figures, and a limit that is another measure only with itself."""
    return key not in _SIDES or old.bound(_SIDES[key]).measure is new.bound(_SIDES[key]).measure


def _gain(old: BoundCheck, new: BoundCheck, key: str) -> int:
    """1 if the new limit is tighter, 0 if it is the same, and -1 if it lets anything more pass."""
    if key == "is":
        return 0 if old.check.must_be == new.check.must_be else -1
    if key not in _SIDES:
        before, after = set(getattr(old, key)), set(getattr(new, key))
        tighter = after < before if key == "one_of" else after > before
        return 0 if after == before else 1 if tighter else -1
    was, now = old.bound(_SIDES[key]), new.bound(_SIDES[key])
    if was.figures:
        way = 1 if was.side == "min" else -1
        lenient_was, lenient_now = (min(way * figure for figure in each.figures) for each in (was, now))
        if abs(lenient_now - lenient_was) > slack(lenient_was):
            return 1 if lenient_now > lenient_was else -1
    return now.exclusive - was.exclusive


def _written(check: Check, key: str) -> str:
    if key == "is":
        return f"is {str(check.must_be).lower()}"
    return f"{key.replace('_', ' ')} {(' or ' if key in _SIDES else ', ').join(getattr(check, key))}"
