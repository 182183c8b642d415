"""Sum up what a design states of a finding's subject, so that a decision can lapse when that changes."""

import json
from hashlib import sha256
from typing import Any

from pydantic import BaseModel

from preheat.checker.breaches import Breach
from preheat.checker.findings import Finding
from preheat.model.facts import Facts
from preheat.network.parts import Leg, Node

_LENGTH = 8
_NO_MATTER = {"note", "sheet", "tag", "line", "path", "source"}
_WITH_BANKS = ("array", "roof", "collector")


def parts_of(finding: Finding, facts: Facts) -> list[Node | Leg]:
    """Find the components, fittings and legs that a finding is about."""
    known = facts.once(_by_name, facts)
    return [known[name] for name in dict.fromkeys((finding.subject, *finding.parts)) if name in known]


def _by_name(facts: Facts) -> dict[str, Node | Leg]:
    network = facts.network
    return {leg.name: leg for leg in network.legs} | {node.tag: node for node in network.nodes if node.tag}


def stated_by(part: Node | Leg) -> Any:
    """Give the component, fitting or run as the design states it."""
    return part.run if isinstance(part, Leg) else part.component or part.fitting


def is_existing(finding: Finding, facts: Facts) -> bool:
    """Tell whether a finding is about existing parts alone."""
    parts = parts_of(finding, facts)
    return bool(parts) and all(_is_existing(part) for part in parts)


def _is_existing(part: Node | Leg) -> bool:
    stated = stated_by(part).existing
    if stated is None and isinstance(part, Node) and part.fitting:  # a fitting goes with its run or its tank
        hosts = [link.run if link.leg else link.start.component for link in part.links]
        return all(host and host.existing for host in hosts)
    return bool(stated)


def fingerprint(finding: Finding, breaches: list[Breach], facts: Facts) -> str:
    """Digest the finding, its parts, and the sections of the design that lack its facts."""
    design, parts = facts.design, parts_of(finding, facts)
    sections = {need.split(" ")[0].split(".")[0] for need in finding.needs} - {"components", "runs"}
    if any(isinstance(part, Node) and part.kind == "bank" for part in parts):
        sections.update(_WITH_BANKS)
    stated = [stated_by(part) for part in parts]
    if not parts and (not finding.needs or not sections):
        stated = [each for _, each in sorted((design.components or {}).items())]
    stated += [getattr(design, name) for name in sorted(sections) if name in type(design).model_fields]
    figures = [(each.measure, each.value, each.parts) for each in breaches]
    summary = [finding.rule, finding.subject, finding.status, figures, stated]
    return "x" + sha256(json.dumps(_plain(summary)).encode()).hexdigest()[:_LENGTH]


def _plain(value: Any) -> Any:
    """Leave out what is unstated, so that a key added to the format changes no digest."""
    if isinstance(value, BaseModel):
        value = {name: getattr(value, name, None) for name in value.model_fields_set - _NO_MATTER}
    if isinstance(value, dict):
        return sorted((str(name), _plain(each)) for name, each in value.items() if each is not None)
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    return f"{value:.5g}" if isinstance(value, float) else str(value)
