"""Propose the change that mends a finding, or all of them."""

import re
from typing import Any

from preheat.generators.reports.comments.wording import Wording
from preheat.repair import propose
from preheat.schema.files.edits import Editor
from preheat.web.api import Progress
from preheat.web.draft import Draft
from preheat.web.messages import plain
from preheat.web.project import Project

_YES_OR_NO = re.compile(r"(?:(?<=from )|(?<=to ))(?:(true)|false)\b(?! south| north)")
_WEATHER = ("site", "weather")


def fix(project: Project, progress: Progress, rule: str | None = None, subjects: tuple[str, ...] = ()) -> Any:
    """Give the mended text, with each change and what is left as sentences. Without `rule`, mend all."""
    progress("Looking for the least change")
    draft, editor = Draft(project), Editor(project.text())
    # The repair reads the text afresh, so a weather file's name is hidden from it and put back after.
    hidden = None if draft.whole().site.weather else editor.get(_WEATHER)
    if hidden:
        editor.set(_WEATHER, "TBD")
    text, words, changes, left = editor.text, Wording(draft.facts()), [], []
    for finding in [(rule, subject) for subject in subjects] if rule else [None]:
        repair = propose(
            text,
            draft.source.file,
            finding=finding,
            rulebook=project.rulebook(),
            decisions=project.read_decisions(),
            units=project.units,
            weather=project.read_weather(),  # type: ignore[arg-type]
        )
        text = repair.text
        changes += [
            _YES_OR_NO.sub(lambda found: "yes" if found[1] else "no", plain(each.sentence))
            for each in repair.changes
        ]
        left += [f"{each.finding.title}: {plain(words(each.reason))}" for each in repair.left]
    editor = Editor(text)
    if hidden:
        editor.set(_WEATHER, hidden)
    return {"text": editor.text, "changes": changes, "left": list(dict.fromkeys(left))}
