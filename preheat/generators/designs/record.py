"""The feasibility result and the site's weather as the design records them, so that it checks on its own."""

from dataclasses import dataclass
from pathlib import Path

from preheat.generators.designs.basis import CHECK_PRICES, Basis, facts_of
from preheat.generators.designs.layout.groupings import groupings, largest_area, neighbouring_areas
from preheat.generators.designs.refusal import NoDesignError
from preheat.generators.designs.specification import system_type
from preheat.generators.designs.text.figures import down, value_of
from preheat.generators.designs.text.sections import Sections, design_text, filled, weather_from
from preheat.schema.files.errors import need
from preheat.schema.files.reader import parse_design
from preheat.schema.files.writer import Noted, as_comment, scalar
from preheat.schema.units import AREA, MONEY, PERCENT
from preheat.thermal.weather import is_built_in

_HEADER = """\
Written by 'preheat design' to UFC 3-440-01. Edit it freely, and run 'preheat check' on it afterwards.
Equipment is given by duty and standard size. Put in the makers' figures once it has been selected."""
_SHELVED = {
    "economics": "The prices behind lcc_savings. Uncomment them, and each check works the savings out again."
}
_EXAMPLE = "EXAMPLE"
_AIMS = {"target": "reaches the target", "best-savings": "gives the best life-cycle savings"}


def calculated_area(basis: Basis) -> float:
    """Return the brief's area, m2, else the study's or the nearest that equal banks can make."""
    design = basis.design
    if design.feasibility.calculated_area is not None:
        return design.feasibility.calculated_area
    area = value_of(basis.figures.text(need(basis.sizing, "feasibility").area, AREA), AREA)
    if area <= largest_area(basis.limits) and not groupings(design, basis.limits, area):
        choices = neighbouring_areas(design, basis.limits, area)
        has_target = design.feasibility.target_solar_fraction is not None
        area = choices[-1] if has_target else min(choices, key=lambda each: abs(each - area))
    return value_of(basis.figures.text(area, AREA), AREA)


@dataclass(frozen=True)
class Record:
    basis: Basis
    area: float  # calculated, m2
    output: Path
    weather_override: str | Path | None
    examples: tuple[int, ...]  # the brief's lines that still bear the starter's mark

    def text(self, sections: Sections) -> str:
        """Return the finished file. Raises NoDesignError if the system as laid out would lose money."""
        sections = filled(sections, {"feasibility": self._feasibility(sections)})
        site = {name: value for name, value in sections["site"].items() if name != "weather"}
        sections = {**sections, "site": self._with_weather(site)}
        if self.examples:
            sections["project"] = _as_example(sections.get("project", {}))
        return as_comment(_HEADER) + design_text(sections, _SHELVED)

    def _feasibility(self, sections: Sections) -> Sections:
        basis, figures = self.basis, self.basis.figures
        if basis.sizing is None:
            return {}
        from preheat.sizing.area import sizing_of

        design = parse_design(design_text(sections), basis.design.source.file)
        built = sizing_of(facts_of(design, figures.units, basis.weather))
        area, studied = (AREA.show(each.area, figures.units) for each in (built, basis.sizing))
        aim, as_built = _AIMS.get(basis.sizing.basis, ""), f"predicted for the {area} below"
        if abs(self.area / basis.sizing.area - 1) > 0.01:
            aim = f"{studied} {aim}, but equal banks cannot make it"
        result = {
            "calculated_area": Noted(figures.text(self.area, AREA), aim),
            "solar_fraction": Noted(figures.stepped(built.solar_fraction, PERCENT), as_built),
        }
        if built.life_cycle is not None:
            if built.life_cycle.savings <= 0:
                loss = MONEY.show(round(-built.life_cycle.savings), figures.units)
                reason = f"feasibility-savings (UFC 2-3.1): the {area} that can be built would lose {loss}."
                raise NoDesignError([reason], [CHECK_PRICES])
            result["lcc_savings"] = Noted(figures.text(built.life_cycle.savings, MONEY, 3, down), as_built)
        return result

    def _with_weather(self, site: Sections) -> Sections:
        """Record the weather file. A direct system's is a comment, or a check would open it for frost."""
        design, folder = self.basis.design, self.output.parent
        if self.weather_override is not None:
            source = weather_from(folder, str(self.weather_override), Path())
        elif design.site.weather is not None:
            source = weather_from(folder, design.site.weather, Path(design.source.file).parent)
        else:
            return site
        if not system_type(design).separate_fluid and not is_built_in(source):
            return {**site, "freezes": Noted("false", heading=f"weather: {scalar(source)}")}
        return {"weather": Noted(source, "the stated solar fraction is checked against it"), **site}


def _as_example(project: Sections) -> Sections:
    """Mark the project's name, which every drawing shows, so that made-up values are noticed."""
    name = project.get("name", "")
    marked = name if name.startswith(_EXAMPLE) else f"{_EXAMPLE} {name}".strip()
    return {**project, "name": Noted(marked, "its brief has values that are still marked as examples")}
