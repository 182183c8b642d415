"""Measures of whether the design's own values can be true."""

from preheat.checker.measure import DESIGN, Reading, Subject, measure, subjects
from preheat.model.facts import Facts
from preheat.schema.contradictions import Contradiction, contradictions_in


@subjects("stated-values")
def _stated_values(facts: Facts) -> list[Subject]:
    """List each set of values that cannot be true, or else the design as a whole."""
    found = [each for each in facts.once(contradictions_in, facts.design, facts.units) if each.certain]
    return [_subject(facts, each) for each in found] or [Subject(DESIGN, None, None)]


def _subject(facts: Facts, disputed: Contradiction) -> Subject:
    section, key = disputed.section, disputed.keys[0]
    tags = [str(section[1])] if section[0] == "components" else []
    owner = (
        tags[0] if tags else " ".join(step for step in section if isinstance(step, str) and step != "path")
    )
    return Subject(f"{owner} {key.replace('_', ' ')}", facts.line(*section, key), disputed, tags)


@measure("stated-values", "flag", "agreement of the stated values", "statement")
def values_agree(facts: Facts, disputed: Contradiction | None) -> Reading:
    return Reading(disputed is None, {"statement": disputed.statement if disputed else ""})
