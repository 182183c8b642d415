"""`preheat review`: the check, the drawings and the documents of one review, in one folder."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count
from pathlib import Path

from preheat.checker.batch import Batch
from preheat.checker.engine import report_on
from preheat.checker.facts import Facts
from preheat.checker.findings import Report
from preheat.checker.rulebook import load_rulebook
from preheat.generators.drawings.drawing_set import lay_out
from preheat.generators.files import write_file
from preheat.generators.review.checklist import checklist_page
from preheat.generators.review.dossier import Dossier
from preheat.generators.review.json_text import batch_json
from preheat.generators.review.report import report_page
from preheat.generators.review.workbook import comments_workbook, has_been_edited
from preheat.schema.decisions import load_decisions
from preheat.schema.design import Design
from preheat.schema.errors import InputError, Problem
from preheat.schema.reader import as_design
from preheat.schema.units import Units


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
    dossier = Dossier(facts, rulebook, report, lay_out(facts))
    documents: dict[Path, str | bytes] = {
        # First, since it is the one that another program may be holding open.
        Path(folder, "comments.xlsx"): comments_workbook(dossier),
        Path(folder, "report.html"): report_page(dossier),
        Path(folder, "checklist.html"): checklist_page(dossier),
        Path(folder, "report.json"): batch_json(Batch((report,))) + "\n",
    }
    for given in filter(None, (report.file, decisions)):
        if Path(given).resolve() in map(Path.resolve, documents):
            raise InputError.at(str(given), None, "would be replaced by the review. Choose another folder.")
    kept = _keep_if_edited(Path(folder, "comments.xlsx"))
    for path, content in documents.items():
        write_file(path, content)
    dossier.drawings.write(folder)
    return replace(report, notes=(*report.notes, *kept))


def _keep_if_edited(path: Path) -> list[Problem]:
    """The responses typed into the last round's comments must outlive the next round."""
    if not has_been_edited(path):
        return []
    edited = path.read_bytes()
    names = (path.with_stem(f"{path.stem}-edited-{number}") for number in count(1))
    copy = next(name for name in names if not name.exists() or name.read_bytes() == edited)
    write_file(copy, edited)
    return [Problem(str(path), None, f"It had been edited, so it is kept as {copy.name}.", "note")]
