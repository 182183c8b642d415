"""What `preheat review` prints: the check, then where to look."""

from pathlib import Path

from preheat.checker.findings import Report
from preheat.generators.reports.text.report import report_text
from preheat.generators.reports.text.terminal import Terminal, page

_FILES = {
    "report.html": "start here: the verdict, findings and calculations",
    "checklist.html": "UFC appendices D and E, to sign",
    "comments.xlsx": "the open findings, for the designer",
    "drawings.pdf": "the drawings, which are also there as DXF",
    "bill-of-materials.csv": "the bill of materials",
    "report.json": "the findings, for other programs",
}


def review_text(report: Report, folder: str | Path, terminal: Terminal | None = None) -> str:
    terminal = terminal or Terminal.of()
    width = max(map(len, _FILES))
    written = [terminal.entry(f"{name:<{width}} ", about, 4) for name, about in _FILES.items()]
    return page(
        [[report_text(report, terminal=terminal)], [terminal.line(f"Written to {folder}:"), *written]]
    )
