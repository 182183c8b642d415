"""Turn a result into `needs-info` where it rests on a part that is not identified or a value in dispute.

Each is found by judging the design again as it might really be, so that no measure can forget to ask.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from preheat.checker.binding import BoundRule
from preheat.checker.findings import Finding
from preheat.checker.judging import judge
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.parts import Node
from preheat.network.piping import build_network
from preheat.schema.contradictions import contradictions_in, without
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import reworded
from preheat.schema.part_types import PART_TYPES
from preheat.schema.readings import open_choices

_Key = tuple[str, str]  # a rule and a subject
_BREACHES = ("fail", "warn")
_MOST_TRIED_ALONE = 8  # parts or disputes; the rest are taken together
_A_VALVE = "ball-valve"
# What an unidentified part might be that a rule looks for.
_WANTED = (
    *(
        _A_VALVE,
        "gate-valve",
        "balancing-valve",
        "check-valve",
        "relief-valve",
        "tp-relief-valve",
        "air-vent",
    ),
    *("drain", "strainer", "pressure-gauge", "thermometer", "temperature-sensor", "flow-indicator"),
    *("pump", "expansion-tank", "backup-heater"),
)


def with_questions(results: Sequence[Finding], rules: Sequence[BoundRule], facts: Facts) -> list[Finding]:
    by_key = {_key(each): each for each in results}
    questions = {
        _key(each): each for ask in (_on_parts, _on_values, _on_words) for each in ask(by_key, rules, facts)
    }
    return [questions.get(_key(each), each) for each in results]


def _key(finding: Finding) -> _Key:
    return finding.rule, finding.subject


def _on_values(
    results: Mapping[_Key, Finding], rules: Sequence[BoundRule], facts: Facts
) -> Iterator[Finding]:
    """A breach stands, as the design states it. A pass does not."""
    disputes = facts.once(contradictions_in, facts.design, facts.units)
    alone, together = disputes[:_MOST_TRIED_ALONE], disputes[_MOST_TRIED_ALONE:]
    passed = [each for each in results.values() if each.status in ("pass", "not-applicable")]
    for group in [*([each] for each in alone), *([together] if together else [])]:
        design = facts.design
        for each in group:
            design = without(design, each)
        unsure = _judged(_rules_of(passed, rules), facts, design)
        fields = [name for each in group for name in each.fields]
        for finding in passed:
            if _status(finding, unsure) == "needs-info":
                why = " ".join(each.statement for each in group[:3])
                yield _asking(
                    finding, f"This rests on a value in doubt. {why}", "Confirm or correct it.", fields
                )


def _on_words(results: Mapping[_Key, Finding], rules: Sequence[BoundRule], facts: Facts) -> Iterator[Finding]:
    """Ask about a keyword that is not understood, wherever one of its choices would change a result."""
    for group in open_choices(facts.design):
        word = group[0]
        waiting = [each for each in results.values() if each.status in ("pass", "not-applicable", *_BREACHES)]
        for choice in word.choices:
            then: dict[_Key, Finding] = {}
            with suppress(InputError):
                design = reworded(facts.design, (each.path for each in group), choice)
                then = _judged(_rules_of(waiting, rules), facts, design)
            for finding in list(waiting) if then else ():
                is_breach, status = finding.status in _BREACHES, _status(finding, then)
                if status not in _BREACHES if is_breach else status in (*_BREACHES, "needs-info"):
                    waiting.remove(finding)
                    otherwise = f" Otherwise: {finding.message}" if is_breach else ""
                    yield _asking(finding, word.question + otherwise, word.remedy, [word.field])


def _on_parts(results: Mapping[_Key, Finding], rules: Sequence[BoundRule], facts: Facts) -> Iterator[Finding]:
    unknown = {node.tag: node for node in facts.network.nodes if _is_unidentified(node)}
    if not unknown or not facts.network.piped:
        return
    waiting = {key: each for key, each in results.items() if each.status in ("pass", *_BREACHES)}
    for kind in _WANTED:
        at_stake = [each for each in waiting.values() if kind == _A_VALVE or each.status in _BREACHES]
        could_be = [tag for tag, node in unknown.items() if PART_TYPES[kind].shuts or not node.shuts]
        changed = _changed(at_stake, rules, facts, dict.fromkeys(could_be, kind))
        deciding: dict[str, list[Finding]] = {}
        for tags in _trials([unknown[tag] for tag in could_be]) if changed else ():
            deciding |= dict.fromkeys(tags, _changed(changed, rules, facts, dict.fromkeys(tags, kind)))
        for finding in changed:
            del waiting[_key(finding)]
            yield _about_parts(
                finding,
                [unknown[tag] for tag in unknown if finding in deciding.get(tag, ())] or [*unknown.values()],
            )


def _trials(parts: list[Node]) -> list[list[str]]:
    """Group parts to find which of them decide a result: each alone if they are few, and else by name."""
    groups: dict[str, list[str]] = {}
    for node in parts:
        groups.setdefault(node.tag if len(parts) <= _MOST_TRIED_ALONE else node.stated_name, []).append(
            node.tag
        )
    return list(groups.values()) if 1 < len(groups) <= _MOST_TRIED_ALONE else []


def _is_unidentified(node: Node) -> bool:
    return node.part.is_unknown and getattr(node.fitting or node.component, "closable", None) is not False


def _changed(
    findings: list[Finding], rules: Sequence[BoundRule], facts: Facts, retyped: Mapping[str, str]
) -> list[Finding]:
    """List the passes that would break, and the breaches that would clear, if parts were of other types."""
    if not findings or not retyped:
        return []
    then = _judged(_rules_of(findings, rules), facts, facts.design, retyped)

    def turns(finding: Finding) -> bool:
        status = _status(finding, then)
        if finding.status == "pass":
            return status in _BREACHES and _key(finding) in then
        return status in ("pass", "needs-info")

    return list(filter(turns, findings))


def _about_parts(finding: Finding, parts: list[Node]) -> Finding:
    by_name = {
        node.stated_name: [each.tag for each in parts if each.stated_name == node.stated_name]
        for node in parts
    }
    named = listed((f"{listed(tags, most=3)} ({name})" for name, tags in by_name.items()), most=4)
    otherwise = "" if finding.status in _BREACHES else ", or state that it cannot shut its pipe"
    return _asking(
        finding,
        f"This depends on {named}, which the design does not identify."
        + (f" Otherwise: {finding.message}" if finding.status in _BREACHES else ""),
        f"Identify {listed((node.tag for node in parts), most=4)}{otherwise}.",
        [f"closable of {node.tag}" if node.fitting else f"components.{node.tag}.closable" for node in parts],
    )


def _asking(finding: Finding, message: str, fix: str, needs: Iterable[str]) -> Finding:
    unmeasured = replace(finding, value=None, min=None, max=None, unit=None, measure=None, breaches=())
    return replace(unmeasured, status="needs-info", message=message, fix=fix, needs=tuple(needs))


def _rules_of(findings: Iterable[Finding], rules: Sequence[BoundRule]) -> list[BoundRule]:
    ids = {each.rule for each in findings}
    return [each for each in rules if each.rule.id in ids]


def _judged(
    rules: Sequence[BoundRule], facts: Facts, design: Design, retyped: Mapping[str, str] | None = None
) -> dict[_Key, Finding]:
    """Judge a variant of the design. One that cannot be a working circuit says nothing."""
    with suppress(InputError):
        variant = Facts(design, facts.units, limits=facts.limits)
        variant.weather = facts.weather
        if retyped:
            variant.network = build_network(design, retyped)
        return {_key(each): each for rule in rules for each in judge(rule, variant)}
    return {}


def _status(finding: Finding, variant: Mapping[_Key, Finding]) -> str | None:
    """Give a result's status in a variant. Where its subject has gone, the rule's other results speak."""
    if _key(finding) in variant:
        return variant[_key(finding)].status
    others = {each.status for (rule, _), each in variant.items() if rule == finding.rule}
    return next((status for status in (*_BREACHES, "needs-info", "pass") if status in others), None)
