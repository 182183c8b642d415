"""What a design rests on: the site, the kind of system and the calculated area (UFC D-1 and D-2.a).

Everything that only the user can give is asked for here, and a brief whose own choices break a rule is
refused here, before any layout is tried.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from preheat.checker.conditions import limits_for
from preheat.checker.engine import report_on
from preheat.checker.findings import Finding
from preheat.checker.judging import judge
from preheat.checker.rulebook import Rulebook
from preheat.generators.designs.layout.survey import plots_of
from preheat.generators.designs.refusal import NoDesignError, refuse_failures
from preheat.generators.designs.specification import Specification, system_type
from preheat.generators.designs.text.figures import Figures, down, up
from preheat.generators.designs.text.sections import Sections, design_text, filled, stated_sections
from preheat.model import shade as roof
from preheat.model.facts import Facts
from preheat.rules.limits import LimitsInForce
from preheat.schema.components import StorageTank
from preheat.schema.decisions import Decision
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError, MissingFactError, Problem, listed
from preheat.schema.files.reader import parse_design
from preheat.schema.files.writer import Noted
from preheat.schema.system_types import SYSTEM_TYPES
from preheat.schema.units import (
    DEGREE_DAYS,
    TEMPERATURE,
    Units,
)
from preheat.schema.words import NONE, known
from preheat.sizing.notes import UnworkableError
from preheat.thermal.weather import Weather, weather_for

if TYPE_CHECKING:
    from preheat.sizing.area import Sizing

CHECK_PRICES = "Check the prices under economics: only dearer fuel, lower costs or more load would help."

_COLLECTOR_FACTS = ("width", "length", "aperture_area", "volume", "flow", "pressure_drop", "manifold_size")
_USERS_SECTIONS = ("site", "load", "feasibility", "economics", "collector", "roof")
_HINTS = {
    "array.azimuth": "how far the bottom of the plan faces from the equator, west positive",
    "roof.outline": "with no roof, write 'mounting: ground' under array",
    "roof.faces": "flush banks lie on a sloping face, so give each face's corners with their heights",
    "roof.obstructions": "write 'obstructions: none' if there are none",
    "site.latitude": "or give site.weather",
    "roof.chase": "a place for the pipes to pass down; leave it out, and one is proposed",
    "roof.access": "the place of the hatch, stair or ladder",
}
_SELECTION_RULES = ("direct-freezing", "direct-water-quality")


@dataclass(frozen=True)
class Basis:
    """A brief with everything filled in but the tilt, the layout and the equipment."""

    sections: Sections
    design: Design  # the same, as read
    figures: Figures
    rulebook: Rulebook
    limits: LimitsInForce
    weather: Weather | None
    sizing: "Sizing | None"  # None where the brief states both the area and the savings
    waivers: tuple[Decision, ...] = ()

    @property
    def why_this_system(self) -> str:
        """The reason for the kind of system, or nothing where the brief chose it."""
        system = self.sections["system"]
        return system.note if isinstance(system, Noted) else ""

    @property
    def specification(self) -> Specification:
        return Specification(self.design, self.figures, self.limits)


def basis_of(
    brief: Design,
    figures: Figures,
    weather_override: str | Path | None,
    rulebook: Rulebook,
    waivers: tuple[Decision, ...] = (),
) -> Basis:
    """Raises InputError with every fact that is lacking, or NoDesignError."""
    weather = weather_for(brief, weather_override) if weather_override or _needs_weather(brief) else None
    facts = facts_of(brief, figures.units, weather)
    system = _system(facts, rulebook)
    limits = limits_for(rulebook, facts).for_system(system.value)
    specification = Specification(brief, figures, limits)
    chosen = {
        "system": system,
        "site": _site_facts(weather, figures),
        "array": specification.array,
        "pipe": specification.pipe,
        "defaults": specification.defaults,
        "controls": specification.controls,
    }
    if SYSTEM_TYPES[system.value].drains:
        chosen["fluid"] = {"type": "water"}
    elif SYSTEM_TYPES[system.value].separate_fluid:
        chosen["fluid"] = specification.fluid(
            *(_of_site(facts, name) for name in ("heating_degree_days", "design_low"))
        )
    sections = filled(stated_sections(brief, figures), chosen)
    if isinstance(brief.roof.chase, str) and brief.roof.chase != NONE:
        del sections["roof"]["chase"]  # a word only says that there is one, so a place is proposed
    design = parse_design(design_text(sections), brief.source.file)
    facts = facts_of(design, figures.units, weather)
    sizing, unsized = _study(_as_banks_will_face(facts, figures, limits), brief)
    findings = [
        each
        for each in report_on(facts, rulebook, decisions=waivers).blocking
        if not _awaits_layout(each, design)
    ]
    selection = [] if system_type(design).separate_fluid else _if_direct(facts, rulebook)
    selection = [each for each in selection if each.rule not in {own.entry.rule for own in waivers}]
    refuse_failures(selection)  # a site that freezes need not be asked for its water
    findings += selection
    ask_for(brief, [*_layout_needs(design), *unsized, *_users_needs(findings)])
    if sizing and sizing.shortfall:
        raise NoDesignError([sizing.shortfall.show(figures.units)], _cheaper(design))
    refuse_failures(findings)
    return Basis(sections, design, figures, rulebook, limits, weather, sizing, waivers)


def facts_of(design: Design, units: Units, weather: Weather | None) -> Facts:
    """Make the facts with the weather that has been read already, so that its file is opened once."""
    facts = Facts(design, units)
    facts.weather = weather
    return facts


def ask_for(brief: Design, fields: Iterable[str]) -> None:
    """Raises InputError that names each of the fields once, if there are any."""
    by_name: dict[str, str] = {}
    for field in fields:
        by_name.setdefault(_name_of(field), field)
    source, problems = brief.source, []
    for name, field in by_name.items():
        path = tuple(name.split(":")[0].split("."))
        hint = f" ({_HINTS[field]})" if field in _HINTS else ""
        line = source.line(*path) if path[:1] in source.lines else None
        problems.append(Problem(source.file, line, f"the design needs {field}{hint}."))
    if problems:
        raise InputError(problems)


def _name_of(field: str) -> str:
    """Drop the alternatives that follow a field in brackets."""
    return field.split(" (")[0]


def _needs_weather(brief: Design) -> bool:
    site = brief.site
    unknown = None in (
        site.latitude,
        site.heating_degree_days,
        site.design_low,
        brief.feasibility.calculated_area,
    )
    return unknown or not site.freezes or brief.economics is not None


def _of_site(facts: Facts, name: str) -> float | None:
    try:
        return float(getattr(facts, name))
    except MissingFactError:
        return None


def _site_facts(weather: Weather | None, figures: Figures) -> Sections:
    """Take what the weather shows. It can show that a site freezes, but never that it does not."""
    if weather is None:
        return {}
    facts = {name: getattr(weather, name) for name in ("latitude", "longitude")}
    written = {name: f"{round(value, 2):g}" for name, value in facts.items() if value is not None}
    if weather.coldest_known < 0:
        written["freezes"] = "true"
    if weather.heating_degree_days is not None:
        written["heating_degree_days"] = figures.stepped(weather.heating_degree_days, DEGREE_DAYS, 1, up)
    if weather.design_low is not None:
        written["design_low"] = figures.stepped(weather.design_low, TEMPERATURE, 1, down)
    return {name: Noted(text, "from the weather") for name, text in written.items()}


def _system(facts: Facts, rulebook: Rulebook) -> Noted:
    """Choose a direct system only where it never freezes and the water qualifies (3-2.2)."""
    brief = facts.design
    if brief.system is not None:
        return Noted(brief.system)
    if known(brief.fluid.type) not in (None, "water") or brief.fluid.concentration:
        return Noted("closed-loop", "the brief names a fluid for it")
    frost, water = _if_direct(facts, rulebook)
    if frost.status == water.status == "pass":
        return Noted("direct", "the site never freezes, and its water qualifies")
    if frost.status == "fail":
        return Noted("closed-loop", "the site freezes")
    if water.status == "fail":
        return Noted("closed-loop", "the water does not qualify for a direct system")
    lacking = listed(dict.fromkeys((*frost.needs, *water.needs)), "and")
    return Noted("closed-loop", f"a direct system cannot be considered without {lacking}")


def _if_direct(facts: Facts, rulebook: Rulebook) -> list[Finding]:
    """Judge frost and the water as for a direct system, with the water as hot as the tank makes it."""
    tank = StorageTank.model_construct(
        type="storage-tank",
        disinfection_temperature=rulebook.limits.least("tank_disinfection_temperature", TEMPERATURE),
    )
    design = facts.design.model_copy(update={"system": "direct", "components": {"T-1": tank}, "runs": None})
    as_direct, rules = facts_of(design, facts.units, facts.weather), rulebook.rules
    by_id = {each.rule.id: each for each in rules}
    return [finding for name in _SELECTION_RULES for finding in judge(by_id[name], as_direct)]


def _as_banks_will_face(facts: Facts, figures: Figures, limits: LimitsInForce) -> Facts:
    """Give the study the banks' own azimuth, and a flush array's slope, in place of the plan's bearing."""
    design = facts.design
    if _layout_needs(design) or (design.feasibility.calculated_area is not None and design.economics is None):
        return facts
    if (plot := next(plots_of(design, figures.grid, limits), None)) is None:
        return facts
    tilt = math.degrees(math.atan(plot.grade)) if plot.flush else design.array.tilt
    array = design.array.model_copy(update={"azimuth": plot.azimuth, "tilt": tilt})
    if array == design.array:
        return facts
    return facts_of(design.model_copy(update={"array": array}), facts.units, facts.weather)


def _study(facts: Facts, brief: Design) -> tuple["Sizing | None", tuple[str, ...]]:
    """Make the feasibility study, or list the fields that it lacks, unless the brief gives its results."""
    stated = brief.feasibility
    if stated.calculated_area is not None and brief.economics is None:
        return None, ()
    from preheat.sizing.area import sizing_of

    try:
        return facts.once(sizing_of, facts), ()
    except MissingFactError as missing:
        if stated.calculated_area is None:
            return None, missing.fields
        instead = "(or feasibility.lcc_savings, from your own study)"
        needs = tuple(f"{_name_of(field)} {instead}" for field in missing.fields)
        return None, needs if stated.lcc_savings is None else ()
    except UnworkableError as error:
        raise InputError([brief.source.problem(error.path, str(error))]) from None


def _layout_needs(design: Design) -> list[str]:
    stated = {
        "site.latitude": design.site.latitude,
        "array.azimuth": design.array.azimuth,
        **{f"collector.{name}": getattr(design.collector, name) for name in _COLLECTOR_FACTS},
    }
    if not system_type(design).separate_fluid:
        del stated["collector.volume"]
    if not roof.on_ground(design):
        flat = () if design.roof.faces or design.array.mounting == "flush" else ("elevation", "outline")
        stated |= {f"roof.{name}": getattr(design.roof, name) for name in (*flat, "obstructions")}
        stated |= {} if flat else {"roof.faces": design.roof.faces or None}
        for number, face in enumerate(design.roof.faces or (), start=1):
            stated[f"roof.faces: outline of {face.name or f'face {number}'}"] = face.outline
        stated["roof.chase"] = None if design.roof.chase == NONE else True
    for section, key in roof.OBSTRUCTION_LISTS:
        for index, each in enumerate(getattr(getattr(design, section), key) or ()):
            name = each.name or f"{section} {key[:-1]} {index + 1}"
            # A building of no stated height is taken to shade all that lies behind it.
            facts = {"corners": each.plan, "height": True if key == "buildings" else each.height}
            stated |= {f"{section}.{key}: {fact} of {name}": value for fact, value in facts.items()}
    return [field for field, value in stated.items() if value is None]


def _awaits_layout(finding: Finding, design: Design) -> bool:
    """Tell whether a finding is about the plan's own bearing, which the banks need not take."""
    return finding.rule == "array-azimuth" and design.array.azimuth is not None


def _users_needs(findings: list[Finding]) -> list[str]:
    """List what required rules lack, leaving out what the design procedure will supply."""
    fields = (field for finding in findings for field in finding.needs)
    return [
        field
        for field in fields
        if field.split(".")[0].split(" ")[0] in _USERS_SECTIONS
        and not field.startswith("feasibility.calculated_area")
    ]


def _cheaper(design: Design) -> list[str]:
    if design.feasibility.target_solar_fraction is not None:
        return ["Run 'preheat size' on the brief to see the solar fraction that each area gives."]
    return [CHECK_PRICES]
