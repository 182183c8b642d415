"""What the title blocks and reports say of the job."""

import re
from typing import Annotated

from preheat.schema.fields import Many, Section, Text, count, reads
from preheat.schema.vocabulary import read_phrase

FINAL = "final"
STAGES = ("35 %", "65 %", "95 %", FINAL)

_PERCENT = re.compile(r"(?<![\d.-])(\d{1,3}) ?(?:%|percent|pct|$)", re.IGNORECASE)


def _stage(text: str) -> str | None:
    """Read a percentage, or a submittal's name. One that is not understood is judged as if final."""
    percents = {int(each) for each in _PERCENT.findall(text)}
    if len(percents) == 1 and (percent := percents.pop()) <= 100 and ("%" in text or percent >= 10):
        return FINAL if percent == 100 else f"{percent} %"
    meaning = read_phrase("stage", text)
    return meaning.word if meaning else None


class SheetNumbers(Section):
    schematic: Text | None = None
    roof_plan: Text | None = None
    elevation: Text | None = None
    equipment_room: Text | None = None
    schedules: Text | None = None
    details: Text | None = None


class Revision(Section):
    mark: Text | None = None
    date: Text | None = None
    description: Text | None = None


class Project(Section):
    name: Text | None = None
    number: Text | None = None
    location: Text | None = None
    date: Text | None = None
    revision: Text | None = None
    stage: Annotated[str, reads(_stage, title="word", examples=list(STAGES))] | None = None
    drawn_by: Text | None = None
    checked_by: Text | None = None
    sheet_numbers: SheetNumbers = SheetNumbers.model_construct()
    revisions: Many[Revision] | None = None
    notes: Many[Text] | None = None
    drawing: Text | None = None
    drawing_page: Annotated[int, count()] | None = None
