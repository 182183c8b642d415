"""`preheat review`: the check, the drawings and the documents of one review, in one folder."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import count
from pathlib import Path

from preheat.checker.batch import Batch
from preheat.checker.engine import report_on
from preheat.checker.findings import Report
from preheat.checker.rulebook import load_rulebook
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.drawing_set import DrawingSet, lay_out
from preheat.generators.reports.checklist import checklist_page
from preheat.generators.reports.dossier import Dossier
from preheat.generators.reports.json_text import batch_json
from preheat.generators.reports.report import report_page
from preheat.generators.reports.workbook import comments_workbook, has_been_edited
from preheat.model.facts import Facts
from preheat.schema.decisions import load_decisions
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError, Problem
from preheat.schema.files.output import write_file
from preheat.schema.files.reader import as_design
from preheat.schema.units import Units

_DOCUMENTS: dict[str, Callable[[Dossier], str | bytes]] = {
    "report.html": report_page,
    "checklist.html": checklist_page,
    "report.json": lambda dossier: batch_json(Batch((dossier.report,))) + "\n",
    "comments.xlsx": comments_workbook,
}


def review(
    design: Design | str | Path,
    folder: str | Path,
    *,
    rules: Iterable[str | Path] = (),
    decisions: str | Path | None = None,
    weather: str | Path | None = None,
    units: Units | None = None,
    strict: bool = False,
) -> Report:
    """Check and draw a design, and write the report, checklist and comments beside the drawings.

    The options are those of `check`. Everything is written whatever the verdict, and replaces what an earlier
    review wrote, but a `comments.xlsx` that someone has edited is first copied aside.
    """
    facts, rulebook = Facts(as_design(design), units, weather), load_rulebook(rules)
    report = report_on(facts, rulebook, strict, load_decisions(decisions))
    for given in filter(None, (report.file, decisions)):
        if Path(given).resolve() in (Path(folder, name).resolve() for name in _DOCUMENTS):
            raise InputError.at(str(given), None, "would be replaced by the review. Choose another folder.")
    drawings, troubles = _draw(facts, folder)
    report = replace(report, notes=(*report.notes, *troubles))
    dossier = Dossier(facts, rulebook, report, drawings)
    contents = {name: make(dossier) for name, make in _DOCUMENTS.items()}
    kept = _keep_if_edited(Path(folder, "comments.xlsx"))
    for name, content in contents.items():
        write_file(Path(folder, name), content)
    return replace(report, notes=(*report.notes, *kept))


def _draw(facts: Facts, folder: str | Path) -> tuple[DrawingSet, list[Problem]]:
    try:
        drawings = lay_out(facts)
        drawings.write(folder)
    except InputError:
        raise
    except Exception as error:  # A fault of ours in drawing must not cost the reviewer the findings.
        message = (
            f"No drawings were made, because of a fault in Preheat ({error!r}). Please report it. "
            "Any drawings in the folder are from an earlier run."
        )
        return DrawingSet(Context(facts), {}), [Problem(facts.design.source.file, None, message, "note")]
    return drawings, []


def _keep_if_edited(path: Path) -> list[Problem]:
    """The responses typed into the last round's comments must outlive the next round."""
    if not has_been_edited(path):
        return []
    edited = path.read_bytes()
    names = (path.with_stem(f"{path.stem}-edited-{number}") for number in count(1))
    copy = next(name for name in names if not name.exists() or name.read_bytes() == edited)
    write_file(copy, edited)
    return [Problem(str(path), None, f"It had been edited, so it is kept as {copy.name}.", "note")]
