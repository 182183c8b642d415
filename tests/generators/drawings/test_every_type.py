"""Every type in the table goes through the check, every sheet, the schedules and the bill of materials."""

import pytest

from preheat.checker.engine import report_on
from preheat.checker.rulebook import load_rulebook
from preheat.drafting.shapes import Insert
from preheat.generators.drawings.drawing_set import lay_out
from preheat.generators.drawings.materials import bill_of_materials
from preheat.generators.drawings.part_status import is_plant
from preheat.generators.drawings.symbols.strokes import lettered_box
from preheat.model.facts import Facts
from preheat.schema.components import MODEL_OF_TYPE
from preheat.schema.part_types import PART_TYPES, PartType
from tests.generators.drawings.reading import shapes_on, text_on
from tests.generators.drawings.schematic.reading import faults_of
from tests.support import design_from, fixture_data


def with_type(part):
    """The reference design with the part, tagged Z-1, on the way to the building, by what the table says."""
    data = fixture_data()
    parts, runs = data["components"], data["runs"]
    if any(each["type"] == part.id for each in parts.values()):
        return data, next(tag for tag, each in parts.items() if each["type"] == part.id)
    (path,) = (run["path"] for run in runs if run["path"][-1] == "HW")
    x, y, z = parts["HW"]["at"]

    def add(tag, kind, away):
        parts[tag] = {"type": kind, "at": [x + 1, y + away, z]}
        return tag

    def run(*path):
        runs.append({"size": "1 in", "path": list(path)})

    if part.is_fitting:
        path.insert(-1, {"type": part.id, "tag": "Z-1"})
    elif part.place == "end":
        path.insert(-1, add("Z", "tee", 0))
        add("Z-1", part.id, -3)
        run(*(("Z-1", "Z") if part.source else ("Z", "ball-valve", "Z-1")))
    elif ports := MODEL_OF_TYPE[part.id].ports:
        add("Z-1", part.id, -3)
        path[-1] = f"Z-1.{ports[0]}"
        for port in ports[1:]:
            run(f"Z-1.{port}", "Z" if len(ports) > 2 else "HW")
        if len(ports) > 2:
            run(add("Z", "tee", 0), "HW")
    else:
        path.insert(-1, add("Z-1", part.id, -3))
    return data, "Z-1"


@pytest.mark.slow
@pytest.mark.parametrize("part", PART_TYPES.values(), ids=PART_TYPES)
def test_a_type_is_checked_drawn_scheduled_and_bought(part):
    data, tag = with_type(part)
    facts = Facts(design_from(data))
    assert report_on(facts, load_rulebook(())).results
    drawings = lay_out(facts)
    assert len(drawings.files) == 6
    assert faults_of(facts.network, drawings.files["schematic"]) == []
    if part.is_fitting or is_plant(part):
        assert tag in text_on(drawings.files["schedules"]).replace(",", " ").split()
        bought = [each for each in bill_of_materials(facts) if tag in each.remarks.replace(",", " ").split()]
        assert [each.item.lower() for each in bought] == [part.name.lower()]
    if is_plant(part):
        assert tag in {
            each.tag for each in shapes_on(drawings.files["equipment-room"]) if isinstance(each, Insert)
        }


@pytest.mark.parametrize("place", ["in-line", "beside", "end"])
def test_a_type_with_no_symbol_is_a_box_with_its_letters(place):
    symbol = lettered_box(PartType("softener", "water softener", "WS", place, shuts=False, model="Vessel"))
    assert [shape.text for shape in symbol.shapes if hasattr(shape, "text")] == ["WS"]
    assert (symbol.ports["in"] == symbol.ports["out"]) == (place != "in-line")
