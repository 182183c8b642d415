"""Write a roof from a plan into a brief."""

from typing import Any

from preheat.importers.roof.plan import XY, Candidate, RoofPlan, candidate_words, corners_of
from preheat.importers.roof.scale import METRES, UNIT_NAMES
from preheat.schema.design import FORMAT
from preheat.schema.files.edits import Editor
from preheat.schema.files.reader import parse_design
from preheat.schema.files.writer import Noted, as_comment, as_yaml
from preheat.schema.points import simple_outline

_FAR = 1000.0  # m from the origin; survey coordinates are moved, so that people can type beside them
_DECIMALS = {"ft": 4, "in": 3, "m": 4, "mm": 1}


def with_roof(
    plan: RoofPlan, roof: Candidate, unit: str, into: str | None = None, file: str = "<brief>"
) -> tuple[str, list[str]]:
    """Give the text of a brief, or of `into`, with this roof, and sentences on what was done."""
    known = parse_design(into, file) if into else None
    coordinates = (known and known.coordinates) or ("ft" if unit in ("ft", "in") else "m")
    left, bottom, _, _ = roof.shape.bounds
    origin = (left, bottom) if max(abs(left), abs(bottom)) * METRES[unit] > _FAR else (0.0, 0.0)

    def written(corners: tuple[XY, ...]) -> list[list[str]]:
        scale, decimals = METRES[unit] / METRES[coordinates], _DECIMALS[coordinates]
        return [
            [
                f"{round((at - start) * scale, decimals) + 0.0:.12g}"
                for at, start in zip(each, origin, strict=True)
            ]
            for each in corners
        ]

    obstructions = []
    for name, shape in plan.obstructions(roof, unit):
        place: dict[str, Any] = {"outline": written(corners_of(shape))}
        if _touches_itself(place["outline"]):
            place = {"outline": written(corners_of(shape.convex_hull))}
        if shape.area > 0.999 * shape.envelope.area:
            place = {"corners": written((shape.bounds[:2], shape.bounds[2:]))}
        obstructions.append({"name": name, **place, "height": "TBD"})

    said = _findings(plan, roof, unit, len(obstructions), moved=any(origin))
    heading = as_comment(
        f"The roof is from the layer {roof.layer!r} of a plan, with north taken as up the sheet."
    )
    editor = Editor(into or heading + as_yaml({"format": str(FORMAT)}), file)
    editor.set(("coordinates",), coordinates)
    if known and (known.roof.outline or known.roof.faces):
        said.append(f"This outline replaces the roof that {file} had.")
    editor.remove(("roof", "faces"))
    if not editor.get(("roof",)):
        editor.set(("roof",), {"elevation": Noted("TBD", "above the equipment room floor")})
    editor.set(("roof", "outline"), written(roof.outline))
    before = editor.get(("roof", "obstructions"))
    listed = [each for each in before if isinstance(each, dict)] if isinstance(before, list) else []
    for each in obstructions:
        key = "corners" if "corners" in each else "outline"
        if not any(other.get(key) == each[key] for other in listed):
            editor.append(("roof", "obstructions"), each)
    return editor.text, said


def _touches_itself(corners: list[list[str]]) -> bool:
    try:
        simple_outline(tuple((float(x), float(y)) for x, y in corners))
    except ValueError:
        return True
    return False


def other_outlines(others: list[Candidate]) -> list[str]:
    lines = [f"  {candidate_words(each)}" for each in others]
    return ["Other outlines, which --outline would take:", *lines] if lines else []


def _findings(plan: RoofPlan, roof: Candidate, unit: str, obstructions: int, moved: bool) -> list[str]:
    name, header = UNIT_NAMES[unit], plan.page.unit
    said = [
        f"The roof is {roof.area_words(unit)} in plan, on the layer '{roof.layer}'.",
        f"The drawing is in {name}, as {roof.evidence}."
        + (f" Its header says {UNIT_NAMES[header]}." if header and header != unit else ""),
    ]
    if plan.dimensioned and plan.dimensioned != unit:
        said.append(f"Check the unit: the drawing's dimensions show {UNIT_NAMES[plan.dimensioned]}.")
    if moved:
        said.append("The origin is moved to the roof's south-west corner.")
    said += [f"The layer '{layer}' has too many lines, and is not read." for layer in plan.crowded_layers()]
    if plan.page.name.lower() != "model":
        said.append("This plan is in a layout, where it may not be at full size. Check one of its lengths.")
    if obstructions:
        count = (
            "1 obstruction, whose height is"
            if obstructions == 1
            else f"{obstructions} obstructions, whose heights are"
        )
        return [*said, f"It has {count} to be filled in. Delete any that does not stand on the roof."]
    return [*said, "No obstruction was found. List any that there are, or write none."]
