"""Predict the year, and design a system from the brief."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from preheat import sizing
from preheat.generators.designs import summary
from preheat.generators.designs.generate import generate_design
from preheat.generators.designs.refusal import NoDesignError
from preheat.generators.drawings import roof_plan
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.drawing_set import DrawingSet
from preheat.generators.reports.sizing.data import sizing_json
from preheat.schema.files.edits import Editor
from preheat.schema.files.errors import InputError
from preheat.web.api import Progress
from preheat.web.draft import Draft
from preheat.web.messages import plain
from preheat.web.project import Project, Target


def size(project: Project, target: Target = "design") -> dict[str, Any]:
    """Give the predicted year, as `preheat size --format json` does."""
    year = sizing_json(
        sizing.size(Draft(project, target).design, weather=project.read_weather()), project.units
    )
    return year | {name: [plain(each) for each in year[name]] for name in ("cautions", "assumptions")}


def design(project: Project, progress: Progress, layout: int = 1) -> dict[str, Any]:
    """Design the system, and give it with the other layouts. Where there is none, give the reasons."""
    brief = Draft(project, "brief").whole()
    with TemporaryDirectory() as folder:
        weather = None
        if project.weather:
            project.read_weather()  # so that its faults are told by its own name
            weather = Path(folder, project.weather_name)
            weather.write_bytes(project.weather.content)
        try:
            generated = generate_design(
                brief,
                Path(folder, "design.yaml"),
                layout=layout,
                weather=weather,
                units=project.units,
                rules=project.rules,
                progress=progress,
            )
        except NoDesignError as error:
            return {name: [plain(each) for each in getattr(error, name)] for name in ("reasons", "remedies")}
        waivers = (
            Editor(generated.decisions.read_text("utf-8")).data["waivers"] if generated.decisions else []
        )
    progress("Comparing the layouts")
    text, units = generated.design.source.text, generated.design.units
    draft = Draft(project.model_copy(update={"design": text}))
    context = Context(draft.facts())
    plans = DrawingSet(context, {"roof-plan": roof_plan.sheets(context)}).figures("roof-plan")
    layouts = []
    for each in generated.layouts:
        try:  # The layouts share one tilt and face of the roof, which need not be the brief's.
            year = sizing.size(draft.design, area=each.grouping.area, weather=project.read_weather())
        except InputError:
            year = None  # a brief that records its own study needs no weather
        words = dict(zip(("banks", "rows", "area", "pipe"), summary.layout_words(each, units), strict=True))
        savings = year.life_cycle.savings if year and year.life_cycle else None
        layouts.append(
            words | {"tight": each.tight, "fraction": year and year.solar_fraction, "savings": savings}
        )
    return {
        "text": text,
        "decisions": _with_waivers(project, waivers),
        "chosen": generated.chosen,
        "layouts": layouts,
        "facts": [(label, plain(words)) for label, words in summary.design_facts(generated) if words],
        "cautions": [plain(each) for each in generated.cautions],
        "proposed": generated.proposed,
        "plan": plans[0].svg if plans else None,
    }


def _with_waivers(project: Project, waivers: list[dict[str, str]]) -> list[dict[str, Any]]:
    """Add the brief's waivers to the project's decisions, in place of any earlier ones of the same rules."""
    rules = {each["rule"] for each in waivers}
    kept = [each for each in project.decisions if "subject" in each or str(each.get("rule")) not in rules]
    return [*kept, *({"type": "waiver", **each} for each in waivers)]
