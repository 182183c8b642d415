"""Every type in the table goes through the check, every sheet, the schedules and the bill of materials."""

from functools import cache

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
from preheat.schema.part_types import FITTING_TYPES, PART_TYPES, PartType
from tests.generators.drawings.reading import shapes_on, text_on
from tests.generators.drawings.schematic.reading import faults_of, parts_of
from tests.support import design_from, fixture_data


def with_part(part):
    """The reference design, with the part on the way to the building, piped by what the table says.

    Fittings go in eight at a time, which saves drawing a whole set for each.
    """
    data = fixture_data()
    parts, runs = data["components"], data["runs"]
    if part is None:
        return data
    (path,) = (run["path"] for run in runs if run["path"][-1] == "HW")
    x, y, z = map(float, parts["HW"]["at"])

    def add(tag, kind, away):
        parts[tag] = {"type": kind, "at": [x + 1, y + away, z]}
        return tag

    def run(*path):
        runs.append({"size": "1 in", "path": list(path)})

    if part.is_fitting:
        first = FITTING_TYPES.index(part.id)
        path[-1:-1] = [
            {"type": kind, "tag": f"Z-{n}"} for n, kind in enumerate(FITTING_TYPES[first : first + 8], 1)
        ]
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
    return data


@cache
def drawn(part):
    facts = Facts(design_from(with_part(part)))
    assert report_on(facts, load_rulebook(())).results
    drawings = lay_out(facts)
    assert faults_of(facts.network, drawings.files["schematic"]) == []
    return facts, drawings


def drawn_with(part):
    if part.is_fitting:
        place = FITTING_TYPES.index(part.id)
        return *drawn(PART_TYPES[FITTING_TYPES[place - place % 8]]), f"Z-{place % 8 + 1}"
    tags = [tag for tag, each in fixture_data()["components"].items() if each["type"] == part.id]
    return (*drawn(None), tags[0]) if tags else (*drawn(part), "Z-1")


@pytest.mark.slow
@pytest.mark.parametrize("part", PART_TYPES.values(), ids=PART_TYPES)
def test_a_type_is_checked_drawn_scheduled_and_bought(part):
    facts, drawings, tag = drawn_with(part)
    assert parts_of(drawings.files["schematic"])[tag].type == part.id
    if part.is_fitting or is_plant(part):
        assert tag in text_on(drawings.files["schedules"]).replace(",", " ").split()
        bought = [each for each in bill_of_materials(facts) if tag in each.remarks.replace(",", " ").split()]
        bought = [each for each in bought if each.remarks.startswith("Tagged")]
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
