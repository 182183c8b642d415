"""Make one review: the check, the drawings and the documents, as bytes or in a folder."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from preheat.checker.batch import Batch
from preheat.checker.engine import report_on
from preheat.checker.findings import Report
from preheat.checker.rulebook import load_rulebook
from preheat.drafting.layout.firm_title_block import FirmTitleBlock
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.drawing_set import FILE_NAMES, DrawingSet, files_read, lay_out
from preheat.generators.drawings.title_blocks import open_title_block
from preheat.generators.reports.checklist import checklist_page
from preheat.generators.reports.comments.previous import FILE_NAME, Previous, load_previous
from preheat.generators.reports.comments.workbook import comments_workbook, is_unedited
from preheat.generators.reports.json_text import batch_json
from preheat.generators.reports.memo import memo_pdf
from preheat.generators.reports.own_drawing import MARKED_UP, drawing_file, marked_up
from preheat.generators.reports.report import report_page
from preheat.generators.reports.review_data import ReviewData
from preheat.model.facts import Facts
from preheat.schema.decisions import Decision, load_decisions
from preheat.schema.design import Design
from preheat.schema.files.errors import InputError, Problem
from preheat.schema.files.output import write_folder
from preheat.schema.files.reader import as_design
from preheat.schema.units import Units

_DOCUMENTS: dict[str, Callable[[ReviewData], str | bytes]] = {
    "report.html": report_page,
    "checklist.html": checklist_page,
    "report.json": lambda review: batch_json(Batch((review.report,))) + "\n",
    FILE_NAME: comments_workbook,
    "memo.pdf": memo_pdf,
}


@dataclass(frozen=True)
class Package:
    """A review's data, and its files by name."""

    data: ReviewData
    files: dict[str, bytes]


def make_review(
    design: Design,
    *,
    rules: Iterable[str | Path] = (),
    decisions: Iterable[Decision] = (),
    previous: Previous | None = None,
    weather: str | Path | None = None,
    units: Units | None = None,
    strict: bool = False,
    title_block: FirmTitleBlock | None = None,
    drawing: bytes | None = None,
    draw: bool = True,
) -> Package:
    """Review a design and write nothing.

    `design_from_bytes`, `parse_decisions` and `parse_previous` give the arguments from uploads. The comments
    are `data.round.rows`. Without `draw` there are no drawings, which take most of the time. `drawing`
    is the file that an imported design was read from, on which the comments are then clouded.
    """
    rulebook = load_rulebook(rules)
    facts = Facts(design, units, weather, rulebook.limits)
    report = report_on(facts, rulebook, strict, decisions)
    drawings, files = DrawingSet(Context(facts), {}), dict[str, bytes]()
    notes = list(previous.notes if previous else ())
    try:
        if draw:
            laid_out = lay_out(facts, None, title_block)
            drawings, files = laid_out, laid_out.contents()
    except InputError:
        raise
    except Exception as error:  # A fault of ours in drawing must not cost the reviewer the findings.
        message = f"No drawings were made, because of a fault in Preheat ({error!r}). Please report it."
        notes.append(Problem(design.source.file, None, message, "note"))
    data = ReviewData(facts, rulebook, replace(report, notes=(*report.notes, *notes)), drawings, previous)
    if drawing is not None:
        try:
            files |= marked_up(data, drawing)
        except InputError as error:
            unread = [
                replace(each, message=f"It is not marked up: {each.message}", severity="note")
                for each in error.problems
            ]
            data = replace(data, report=replace(data.report, notes=(*data.report.notes, *unread)))
    for name, make in _DOCUMENTS.items():
        content = make(data)
        files[name] = content.encode("utf-8") if isinstance(content, str) else content
    return Package(data, files)


def write_review(
    design: Design | str | Path,
    folder: str | Path,
    *,
    rules: Iterable[str | Path] = (),
    decisions: str | Path | None = None,
    previous: str | Path | None = None,
    weather: str | Path | None = None,
    units: Units | None = None,
    strict: bool = False,
    title_block: str | Path | None = None,
) -> tuple[Package, Report]:
    """Do what `review` does, and give the whole package as well as the report."""
    design, packs = as_design(design), [rules] if isinstance(rules, str | Path) else list(rules)
    own, drawing, unread = drawing_file(design), None, []
    try:
        drawing = own.read_bytes() if own else None
    except OSError:
        unread = [Problem(str(own), None, "It is not beside the design, so it is not marked up.", "note")]
    package = make_review(
        design,
        rules=packs,
        decisions=load_decisions(decisions),
        previous=None if previous is None else load_previous(previous),
        weather=weather,
        units=units,
        strict=strict,
        drawing=drawing,
        title_block=open_title_block(title_block),
    )
    kept = write_folder(
        Path(folder),
        package.files,
        outdated=(*FILE_NAMES, *MARKED_UP),
        inputs=[*files_read(design, weather, packs), decisions, title_block, own],
        is_ours=_is_ours,
    )
    report = package.data.report
    return package, replace(report, notes=(*report.notes, *unread, *kept))


def review(
    design: Design | str | Path,
    folder: str | Path,
    *,
    rules: Iterable[str | Path] = (),
    decisions: str | Path | None = None,
    previous: str | Path | None = None,
    weather: str | Path | None = None,
    units: Units | None = None,
    strict: bool = False,
    title_block: str | Path | None = None,
) -> Report:
    """Check and draw a design, and write the report, checklist, comments and memo beside the drawings.

    Args:
        design: A design, or the path of its file.
        folder: Where to write. An earlier review there is replaced as a whole or not at all, and a file of
            it that someone has edited is kept under a new name.
        rules: More rule packs, by built-in name or path.
        decisions: The path of the reviewer's decisions.
        previous: The last round's folder, or its `comments.xlsx`. Its numbers and responses are carried on.
        weather: A weather file or `sample:NAME`, in place of the design's.
        units: `"ip"` or `"si"`, in place of the design's.
        strict: Whether warnings and open manual rules also block acceptance.
        title_block: The path of a DXF file with your firm's border and title block.

    Returns:
        The findings, as `check` gives them. The files are written whatever the verdict.

    Raises:
        InputError: An input cannot be read, or the folder cannot be written.

    Example::

        report = preheat.review("final.yaml", "round-2", previous="round-1", decisions="decisions.yaml")
        print(report.verdict, report.acceptable_for_stage)
    """
    options = {"decisions": decisions, "previous": previous, "weather": weather, "title_block": title_block}
    return write_review(design, folder, rules=rules, units=units, strict=strict, **options)[1]


def _is_ours(name: str, content: bytes) -> bool:
    """Tell a document that we wrote, in a folder that has no checksums."""
    if name == FILE_NAME:
        return is_unedited(content)
    marks = {".html": b"<td>Preheat ", ".json": b'"open_manual_rules"'}
    return Path(name).suffix in marks and marks[Path(name).suffix] in content
