"""The feasibility result and the site's weather as the design records them, so that it checks on its own."""

from dataclasses import dataclass
from pathlib import Path

from preheat.checker.facts import Facts
from preheat.generators.designs.basis import Basis
from preheat.generators.designs.figures import down, value_of
from preheat.generators.designs.groupings import groupings, neighbouring_areas
from preheat.generators.designs.layouts import Layout
from preheat.generators.designs.refusal import NoDesignError
from preheat.generators.designs.sections import Sections, design_text, filled, weather_from
from preheat.generators.designs.writer import Noted, as_comment, scalar
from preheat.schema.errors import need
from preheat.schema.reader import parse_design
from preheat.schema.units import AREA, MONEY, PERCENT
from preheat.thermal.weather import SAMPLE_PREFIX

_HEADER = """\
Written by 'preheat design' to UFC 3-440-01. Edit it freely, and run 'preheat check' on it afterwards.
Equipment is given by duty and standard size. Put in the makers' figures once it has been selected."""
_SHELVED = {
    "economics": "The prices behind lcc_savings. With them uncommented, each check works the savings out again."
}
_EXAMPLE = "EXAMPLE"
_AIMS = {"target": "reaches the target", "best-savings": "gives the best life-cycle savings"}


def calculated_area(basis: Basis) -> float:
    """The brief's, m2. Else the study's, or the nearest to it that equal banks can make."""
    design = basis.design
    if design.feasibility.calculated_area is not None:
        return design.feasibility.calculated_area
    area = value_of(basis.figures.text(need(basis.sizing, "feasibility").area, AREA), AREA)
    if not groupings(design, area):
        choices = neighbouring_areas(design, area)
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

    def text(self, sections: Sections, layout: Layout) -> str:
        """The finished file. Raises NoDesignError if the system as laid out would lose money."""
        sections = filled(sections, {"feasibility": self._feasibility(sections, layout)})
        site = {name: value for name, value in sections["site"].items() if name != "weather"}
        sections = {**sections, "site": self._with_weather(site)}
        if self.examples:
            sections["project"] = _as_example(sections.get("project", {}))
        return as_comment(_HEADER) + design_text(sections, _SHELVED)

    def _feasibility(self, sections: Sections, layout: Layout) -> Sections:
        basis, figures = self.basis, self.basis.figures
        if basis.sizing is None:
            return {}
        from preheat.checker.performance.sizing import sizing_of

        design = parse_design(design_text(sections), basis.design.source.file)
        built = sizing_of(Facts(design, figures.units, basis.weather))
        as_built = f"predicted for the {AREA.show(layout.grouping.area, figures.units)} below"
        aim = _AIMS.get(basis.sizing.basis, "")
        if abs(self.area / basis.sizing.area - 1) > 0.01:
            aim = f"the nearest that equal banks make to {AREA.show(basis.sizing.area, figures.units)}, which {aim}"
        result = {
            "calculated_area": Noted(figures.text(self.area, AREA), aim),
            "solar_fraction": Noted(figures.stepped(built.solar_fraction, PERCENT), as_built),
        }
        if built.life_cycle is not None:
            savings = built.life_cycle.savings
            if savings <= 0:
                loss = f"the {AREA.show(built.area, figures.units)} that can be built would lose {MONEY.show(round(-savings), figures.units)}"
                raise NoDesignError(
                    [f"feasibility-savings (UFC 2-3.1): with its own pipes and pumps, {loss} over its life."],
                    ["Check the prices under economics, and run 'preheat size' on the brief."],
                )
            result["lcc_savings"] = Noted(figures.text(savings, MONEY, 3, down), as_built)
        return result

    def _with_weather(self, site: Sections) -> Sections:
        """A check of a direct system opens its weather file to look for frost, so there it is only noted."""
        design, folder = self.basis.design, self.output.parent
        if self.weather_override is not None:
            source = weather_from(folder, str(self.weather_override), Path())
        elif design.site.weather is not None:
            source = weather_from(folder, design.site.weather, Path(design.source.file).parent)
        else:
            return site
        if design.system == "direct" and not source.lower().startswith(SAMPLE_PREFIX):
            return {**site, "freezes": Noted("false", heading=f"weather: {scalar(source)}")}
        return {"weather": Noted(source, "for 'preheat size'; a check does not open it"), **site}


def _as_example(project: Sections) -> Sections:
    """The name goes on every drawing and report, so made-up values cannot go out unnoticed."""
    name = project.get("name", "")
    marked = name if name.startswith(_EXAMPLE) else f"{_EXAMPLE} {name}".strip()
    return {**project, "name": Noted(marked, "its brief has values that are still marked as examples")}
