"""Draw the schematic and the sheets for the page, and make the files that it downloads."""

from typing import Any

from preheat.drafting.formats.svg import svg
from preheat.drafting.layout.firm_title_block import FirmTitleBlock
from preheat.drafting.layout.sheet import Sheet
from preheat.drafting.view import View
from preheat.generators.drawings import schematic as schematic_sheets
from preheat.generators.drawings.context import Context
from preheat.generators.drawings.drawing_set import DrawingSet, lay_out
from preheat.generators.drawings.title_blocks import read_title_block, title_blocks
from preheat.web.api import Progress
from preheat.web.draft import Draft, facts_of
from preheat.web.messages import refusal
from preheat.web.project import File, Project, safe_name, zipped

PACKAGE, DXF_FILES = "package.zip", "dxf.zip"


def schematic(project: Project) -> dict[str, Any]:
    """Draw each part of the schematic as SVG."""
    draft = Draft(project)
    context = Context(draft.facts())
    figures = DrawingSet(context, {"schematic": schematic_sheets.sheets(context)}).figures("schematic")
    return {"figures": [vars(each) for each in figures], "piped": bool(draft.network.legs)}


def _title_block(project: Project) -> FirmTitleBlock | None:
    file = project.title_block
    return read_title_block(file.content, file.name) if file else None


def sheets(project: Project, progress: Progress) -> list[dict[str, str]]:
    """Draw every sheet whole, with its border, as SVG."""
    progress("Laying out the sheets")
    draft, firm = Draft(project), _title_block(project)
    borders = title_blocks(draft.design, lay_out(draft.facts(), None, firm).sheets, firm)
    return [
        {"number": sheet.number, "title": sheet.title, "svg": _whole(sheet, border)}
        for sheet, border in borders.items()
    ]


def _whole(sheet: Sheet, border: View) -> str:
    """Put each view into the border's drawing, at its place."""
    views = []
    for placed in sheet.placed:
        box, (x, y) = placed.box, placed.origin
        shapes = svg(placed.view).partition(">")[2].removesuffix("</svg>")
        window = f'x="{box.left}" y="{-box.top}" width="{box.width}" height="{box.height}"'
        window += f' viewBox="{box.left - x} {y - box.top} {box.width} {box.height}"'
        views.append(f'<svg {window} overflow="{"hidden" if placed.clipped else "visible"}">{shapes}</svg>')
    return f"{svg(border).removesuffix('</svg>')}{''.join(views)}</svg>"


def download(project: Project, name: str, progress: Progress, title: str = "") -> dict[str, str]:
    """Make one output by its file's name, or all as `package.zip`. `title` goes before the name."""
    contents = _inputs(project, name) if name != PACKAGE else {}
    if name not in contents:
        contents = _outputs(project, name, progress)
    if name == PACKAGE:
        content = zipped(contents | _inputs(project, name))
    elif name == DXF_FILES:
        content = zipped({each: data for each, data in contents.items() if each.endswith(".dxf")})
    else:
        name = next((each for each in contents if name in (each, each.rpartition(".")[0])), "")
        if not name:
            raise refusal("This project does not have that output.")
        content = contents[name]
    return File.of(safe_name(f"{title.replace('/', '-')} {name}"), content).model_dump()


def _inputs(project: Project, wanted: str) -> dict[str, bytes]:
    texts = {
        "design.yaml": project.design,
        "brief.yaml": project.brief,
        "decisions.yaml": project.decisions_text,
        "symbols.yaml": project.symbols,
    }
    contents = {name: text.encode(errors="replace") for name, text in texts.items() if text}
    if project.weather:
        contents[project.weather_name] = project.weather.content
    if wanted in ("data-sheet.xlsx", PACKAGE):
        from preheat.schema.files.datasheet.writing import workbook_bytes

        draft = Draft(project, "brief" if project.design is None else "design")
        contents["data-sheet.xlsx"] = workbook_bytes(draft.whole())
    return contents


def _outputs(project: Project, wanted: str, progress: Progress) -> dict[str, bytes]:
    from preheat.generators.reports.checklist import checklist_page
    from preheat.generators.reports.comments.previous import FILE_NAME, parse_previous
    from preheat.generators.reports.comments.workbook import comments_workbook
    from preheat.generators.reports.memo import memo_pdf
    from preheat.generators.reports.package import make_review
    from preheat.generators.reports.report import report_page
    from preheat.web.comments import with_edits

    design = Draft(project).whole()
    if wanted in (DXF_FILES, "drawings.pdf", "bill-of-materials.csv"):
        progress("Laying out the sheets")
        drawings = lay_out(facts_of(design, project), None, _title_block(project))
        progress("Writing the drawings")
        return drawings.contents(pdf=wanted.endswith(".pdf"))
    is_marked = wanted in (PACKAGE, "marked-up") and project.drawing
    draws = wanted not in (FILE_NAME, "memo.pdf", "marked-up")
    progress("Checking the design, and drawing its sheets" if draws else "Writing the comments")
    last = project.rounds[-1].comments if project.rounds else None
    package = make_review(
        design,
        rules=project.rules,
        decisions=project.read_decisions(),
        previous=parse_previous(last.content, last.name) if last else None,
        weather=project.read_weather(),  # type: ignore[arg-type]
        units=project.units,
        title_block=_title_block(project),
        drawing=is_marked.content if is_marked else None,
        draw=draws,
    )
    if not (project.edits or project.added or project.rounds):
        return package.files
    review = with_edits(package.data, project)
    return package.files | {
        FILE_NAME: comments_workbook(review),
        "memo.pdf": memo_pdf(review),
        "report.html": report_page(review).encode(),
        "checklist.html": checklist_page(review).encode(),
    }
