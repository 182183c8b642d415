"""The one comparator: a reading against a check's limits."""

import math
from dataclasses import dataclass

from preheat.checker.binding import Bound, BoundCheck
from preheat.checker.measure import Limits, Reading, Subject, Value
from preheat.checker.sentences import fill, placeholders
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.schema.files.errors import MissingFactError, UnreadWordError
from preheat.schema.readings import questions
from preheat.schema.units import Dimension, Units, show_number
from preheat.schema.words import Unread, Word, keyword

ROUNDING = 1e-6  # of the limit


@dataclass(frozen=True)
class Comparison:
    facts: Facts
    subject: Subject
    check: BoundCheck
    reading: Reading
    limits: Limits
    holds: bool
    limit_details: dict[str, str]

    def message(self, title: str) -> str:
        """The reading and its limit, in the rule's words where it has any."""
        check, measure = self.check.check, self.check.measure
        template = (check.passed if self.holds else None) or check.message
        if measure.scale == "flag":
            plain = f"{title}." if self.holds else f"Not met: {title}."
            return self._fill((check.passed if self.holds else check.message) or plain)
        text = self._fill(template or f"The {measure.label} is {{{{ value }}}}.")
        quotes_limit = {"min", "max", "limit"} & set(placeholders(template or ""))
        silent = self.holds and (check.passed or measure.scale == "word")
        if quotes_limit or silent or not self.check.has_limits:
            return text
        return f"{text} {self._limit_sentence()}"

    def _limit_sentence(self) -> str:
        details, keys = self._details(), self.check.check.limit_keys
        if not self.holds:
            return f"It should be {details['limit']}."
        if keys in (["min"], ["max"]):
            return f"The {keys[0]}imum is {details[keys[0]]}."
        return f"It {'may' if keys == ['min', 'max'] else 'must'} be {details['limit']}."

    def reason(self) -> str:
        """Why a condition that does not hold makes its rule not applicable."""
        label = self.check.measure.label
        plain = f"It applies only where the {label} is {{{{ limit }}}}; here it is {{{{ value }}}}."
        return self._fill(self.check.check.message or plain)

    def fix(self) -> str | None:
        plain = f"Make the {self.check.measure.label} {{{{ limit }}}}." if self._bounded else None
        template = self.check.fix or plain
        return template and self._fill(template, **self._attainable_limits())

    def _attainable_limits(self) -> dict[str, str]:
        """Rounded so that a design which takes them at their word passes: R-30 is RSI-5.29, not RSI-5.28."""
        scale, shown = self.check.measure.scale, {"min": "none", "max": "none"}
        if not isinstance(scale, Dimension) or not self.check.bounds:
            return {}
        for bound in self.check.bounds:
            limit = getattr(self.limits, bound.side)
            shown[bound.side] = self._show(limit)
            if math.isfinite(limit) and not bound.exclusive:
                as_read = _as_printed(limit, scale, self.facts.units)
                if not any(_meets(as_read, figure, bound) for figure in bound.figures or (limit,)):
                    inwards = self.facts.show_up if bound.side == "min" else self.facts.show_down
                    shown[bound.side] = inwards(limit, scale)
        return shown | {"limit": self._limit(shown["min"], shown["max"])}

    @property
    def _bounded(self) -> bool:
        return self.check.measure.scale != "flag" and self.check.has_limits

    def _fill(self, template: str, **limits: str) -> str:
        details, wanted = {"subject": self.subject.name, **self.reading.details}, set(placeholders(template))
        if not wanted <= details.keys():
            details = self._details() | limits | dict(self.reading.details)
        if self.reading.remedy and not wanted <= details.keys():
            details |= self.reading.remedy(self.limits)
        return fill(template, dict.fromkeys(wanted, "unknown") | details)

    def _details(self) -> dict[str, str]:
        value, digits = self.reading.value, 3
        bounds = [limit for limit in (self.limits.min, self.limits.max) if limit is not None]
        # A value that breaks its limit must not print the same as it.
        while (
            digits < 8
            and not self.holds
            and self._show(value, digits) in [self._show(each, digits) for each in bounds]
        ):
            digits += 1
        low, high = self._show(self.limits.min, digits), self._show(self.limits.max, digits)
        own = {"value": self._show(value, digits), "min": low, "max": high, "limit": self._limit(low, high)}
        return {"subject": self.subject.name, **self.limit_details, **own, **self.reading.details}

    def _limit(self, low: str, high: str) -> str:
        check = self.check
        if len(check.bounds) == 2 and not any(bound.exclusive for bound in check.bounds):
            phrases = [_range(low, high)]
        else:
            words = {("min", False): "at least", ("min", True): "more than"}
            words |= {("max", False): "at most", ("max", True): "less than"}
            phrases = [
                f"{words[bound.side, bound.exclusive]} {low if bound.side == 'min' else high}"
                for bound in check.bounds
            ]
        if check.check.must_be is not None:
            phrases.append(self._show(check.check.must_be))
        if check.one_of:
            phrases.append(listed(map(self._show, check.one_of), "or", most=12))
        if check.none_of:
            phrases.append(f"other than {listed(map(self._show, check.none_of), 'or', most=12)}")
        return " and ".join(phrases)

    def _show(self, value: Value, digits: int = 3) -> str:
        scale = self.check.measure.scale
        if value is None:
            return "none"
        if isinstance(scale, Dimension):
            return self.facts.show(float(value), scale, digits)
        return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def compare(check: BoundCheck, facts: Facts, subject: Subject) -> Comparison:
    """Raises what the measures raise."""
    reading = _read(check, facts, subject)
    value = reading.value
    holds = check.check.must_be in (None, value)
    holds &= not check.one_of or any(_same(value, choice) for choice in check.one_of)
    holds &= not any(_same(value, choice) for choice in check.none_of)
    limits: dict[str, float] = {}
    details: dict[str, str] = {}
    for bound in check.bounds:
        figures = bound.figures
        if bound.measure:
            other = bound.measure.read(facts, subject)
            figures = (_number(other.value),)
            details |= dict(other.details)
        met = [figure for figure in figures if _meets(_number(value), figure, bound)]
        holds &= bool(met)
        # The figure that the UFC prints first is the one to quote, unless only another lets the value pass.
        limits[bound.side] = (met or figures)[0]
    return Comparison(facts, subject, check, reading, Limits(**limits), holds, details)


def _read(check: BoundCheck, facts: Facts, subject: Subject) -> Reading:
    """Take the measure. A word that was not understood is judged only by a check that names it."""
    try:
        reading = check.measure.read(facts, subject)
    except UnreadWordError as error:
        if not _names(check, error.word):
            raise
        return Reading(error.word, line=facts.line(*error.fields[0].split(".")))
    except MissingFactError as error:
        raise _with_question(error, facts) from None
    if isinstance(reading.value, Unread) and not _names(check, reading.value):
        raise UnreadWordError(check.measure.label, reading.value)
    return reading


def _names(check: BoundCheck, word: Unread) -> bool:
    return keyword(word) in (*check.one_of, *check.none_of)


def _with_question(error: MissingFactError, facts: Facts) -> MissingFactError:
    """Say so where the design does give what is missing, but not in a way that could be read."""
    if error.reason:
        return error
    doubtful = questions(facts.design)
    asked = [each for field in error.fields if (each := doubtful.get(field.partition(" (")[0]))]
    if not asked:
        return error
    reasons, remedies = [each.question for each in asked], [each.remedy for each in asked]
    return MissingFactError(*error.fields, reason=" ".join(reasons), remedy=" ".join(remedies))


def _as_printed(value: float, scale: Dimension, units: Units) -> float:
    return scale.to_si(float(show_number(scale.from_si(value, units)).replace(",", "")), scale.unit(units))


def _range(low: str, high: str) -> str:
    """
    >>> _range("1.5 gal/ft2", "2 gal/ft2"), _range("R-4", "R-8"), _range("7", "7")
    ('1.5 to 2 gal/ft2', 'R-4 to R-8', '7')
    """
    return low if low == high else f"{low.partition(' ')[0]} to {high}"


def _number(value: Value) -> float:
    assert isinstance(value, int | float), value
    return value


def slack(limit: float) -> float:
    return ROUNDING * abs(limit) + 1e-12 if math.isfinite(limit) else 0.0


def _meets(value: float, limit: float, bound: Bound) -> bool:
    margin = value - limit if bound.side == "min" else limit - value
    return margin > slack(limit) if bound.exclusive else margin >= -slack(limit)


def _same(value: Value, choice: float | str) -> bool:
    if isinstance(choice, str):
        return value == choice or (isinstance(value, Word) and keyword(value.typed) == choice)
    return abs(_number(value) - choice) <= slack(choice)
