"""What `preheat rules` prints: the rules in force, one rule explained, and the published measures."""

from collections.abc import Iterator
from typing import Any

from preheat.checker.binding import BoundCheck, BoundRule
from preheat.checker.measure import DESIGN, KINDS, MEASURES, Measure
from preheat.checker.rulebook import Rulebook
from preheat.generators.reports.citations import citation
from preheat.generators.reports.text.grouping import grouped
from preheat.generators.reports.text.report import pack_lines
from preheat.generators.reports.text.terminal import Terminal, counted, page
from preheat.model.phrases import listed
from preheat.rules.model import JUDGEMENT, Level, Rule
from preheat.schema.fields import keyword
from preheat.schema.files.errors import InputError, suggestion
from preheat.schema.units import Dimension

LEVELS: dict[Level, str] = {
    "required": "a breach fails the design",
    "advised": "a breach warns",
    "manual": "a person must judge",
}
_OTHERWISE: dict[Level, str] = {"required": "fails", "advised": "warns", "manual": "a person must judge"}
_LIMIT_WORDS = {"min": "at least", "above": "more than", "max": "at most", "below": "less than"}
_INDENT = 2


def find_rule(rulebook: Rulebook, rule_id: str) -> BoundRule:
    """Raises InputError where no rule has the id."""
    rules = {keyword(each.rule.id): each for each in rulebook.rules}
    if keyword(rule_id) not in rules:
        hint = suggestion(rule_id, rules) or " 'preheat rules' lists them; another pack's need --rules."
        raise InputError.at("preheat rules", None, f"'{rule_id}' is not a rule.{hint}")
    return rules[keyword(rule_id)]


def by_subsystem(rulebook: Rulebook) -> list[list[BoundRule]]:
    return grouped(rulebook.rules, lambda each: (each.packed.pack, each.packed.subsystem))


def rules_text(rulebook: Rulebook, terminal: Terminal | None = None) -> str:
    terminal = terminal or Terminal.of()
    width = max(len(each.rule.id) for each in rulebook.rules)
    blocks = []
    for group in by_subsystem(rulebook):
        heading = ": ".join(dict.fromkeys([group[0].packed.pack, group[0].packed.subsystem]))
        blocks.append([terminal.line(heading, bold=heading)])
        for rule in (each.rule for each in group):
            label = f"{rule.id:<{width}}  {rule.level:<9}"
            blocks[-1].append(terminal.entry(label, f"{rule.title} ({rule.citation})", _INDENT))
    closing = f"{counted(len(rulebook.rules), 'rule')}. 'preheat rules ID' explains one."
    return page([*blocks, [*pack_lines(rulebook.packs, terminal), terminal.line(closing)]])


def rule_text(rulebook: Rulebook, rule_id: str, terminal: Terminal | None = None) -> str:
    terminal, bound = terminal or Terminal.of(), find_rule(rulebook, rule_id)
    rule = bound.rule
    entries = [
        ("Source:", citation(bound.packed.pack, rule.citation)),
        ("Checklist:", ", ".join(rule.checklist)),
        ("Level:", f"{rule.level} ({LEVELS[rule.level]})"),
        ("Judges:", scope(bound)),
        *(("Check:", text) for text in checks_in_words(bound)),
        *(("To do:" if rule.level == "manual" else "Fix:", fix) for fix in fixes(bound)),
        ("Reading:", rule.note),
        ("Pack:", bound.packed.pack),
    ]
    lines = [terminal.entry(f"{label:<10}", text, _INDENT) for label, text in entries if text]
    return page([[terminal.line(f"{rule.id}: {rule.title}", bold=rule.id)], lines])


def rules_json(rulebook: Rulebook, rule_id: str | None = None) -> list[dict[str, Any]]:
    """Every rule in force, or a list of the one."""
    return [
        {
            "id": each.rule.id,
            "pack": each.packed.pack,
            "paragraph": each.rule.citation,
            "level": each.rule.level,
            "title": each.rule.title,
            "subsystem": each.packed.subsystem,
            "checklist": list(each.rule.checklist),
            "applies_to": ", ".join(each.rule.applies_to) or None,
            "for_each": each.kind.name,
            "checks": checks_in_words(each),
            "note": each.rule.note,
        }
        for each in (rulebook.rules if rule_id is None else [find_rule(rulebook, rule_id)])
    ]


def scope(bound: BoundRule) -> str:
    """What the rule judges, such as "each storage tank of a direct system"."""
    text = "the design" if bound.kind.name == DESIGN else f"each {bound.kind.name.replace('-', ' ')}"
    if bound.rule.applies_to:
        text += f" of a {listed(bound.rule.applies_to, 'or')} system"
    if bound.when:
        text += f", where the {bound.when.measure.label} is {_limits(bound.when)}"
    return text


def checks_in_words(bound: BoundRule) -> list[str]:
    return [_in_words(bound.rule, check) for check in bound.checks if check.measure.name != JUDGEMENT]


def fixes(bound: BoundRule) -> list[str]:
    """Those that read the same for any design."""
    return list(dict.fromkeys(each.fix for each in bound.checks if each.fix and "{{" not in each.fix))


def _in_words(rule: Rule, check: BoundCheck) -> str:
    measure = f"{check.measure.label} ({check.measure.name})"
    if not check.has_limits:
        return f"Shows the {measure}."
    level = check.check.level or rule.level
    otherwise = "" if level == rule.level else f"; otherwise {_OTHERWISE[level]}"
    return f"{measure[0].upper()}{measure[1:]}: {_limits(check)}{otherwise}."


def _limits(bound: BoundCheck) -> str:
    return " and ".join(_limit_phrases(bound))


def _limit_phrases(bound: BoundCheck) -> Iterator[str]:
    check = bound.check
    for key, words in _LIMIT_WORDS.items():
        if texts := getattr(check, key):
            other = bound.bound("min" if key in ("min", "above") else "max").measure
            first, *others = [f"the {other.label}"] if other else texts
            yield f"{words} {first} ({', '.join(others)})" if others else f"{words} {first}"
    if check.one_of:
        yield listed(check.one_of, "or", most=len(check.one_of))
    if check.none_of:
        yield f"not {listed(check.none_of, 'or', most=len(check.none_of))}"
    if check.must_be is not None:
        yield "yes" if check.must_be else "no"


def measures_by_subject() -> dict[str, list[Measure]]:
    """The measures under the `for_each` that they need. Those of the design come first, and suit any rule."""
    ordered = sorted(MEASURES.values(), key=lambda each: (each.of != DESIGN, each.of, each.name))
    return {", ".join(_takers(group[0])): group for group in grouped(ordered, lambda measure: measure.of)}


def _takers(measure: Measure) -> list[str]:
    return sorted(kind.name for kind in KINDS.values() if measure.of in (kind.name, kind.family))


def scale_in_words(measure: Measure) -> str:
    """What a limit on the measure looks like."""
    if isinstance(measure.scale, Dimension):
        return f"{measure.scale.name}, such as {measure.scale.example}"
    return {"flag": "yes or no", "word": "a word", "details": "figures for a person to judge"}[measure.scale]


def measures_text(terminal: Terminal | None = None) -> str:
    terminal = terminal or Terminal.of()
    width = max(map(len, MEASURES))
    blocks = []
    for takers, measures in measures_by_subject().items():
        heading = f"for_each: {takers}" + (" (or any other)" if takers == DESIGN else "")
        blocks.append([terminal.line(heading, 0, _INDENT * 2, bold="for_each:")])
        for each in measures:
            quotes = f" Sentences may quote {listed(each.details, most=20)}." if each.details else ""
            text = f"The {each.label}: {scale_in_words(each)}.{quotes}"
            blocks[-1].append(terminal.entry(f"{each.name:<{width}} ", text, _INDENT))
    return page(blocks)


def measures_json() -> list[dict[str, Any]]:
    return [
        {
            "name": each.name,
            "for_each": _takers(each),
            "label": each.label,
            "kind": each.scale.name if isinstance(each.scale, Dimension) else each.scale,
            "details": list(each.details),
        }
        for measures in measures_by_subject().values()
        for each in measures
    ]
