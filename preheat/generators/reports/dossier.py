"""Everything that the documents of one review are made from."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath

from preheat import __version__
from preheat.checker.binding import BoundRule
from preheat.checker.findings import Finding, Report
from preheat.checker.rulebook import Rulebook
from preheat.generators.drawings import appendix_e
from preheat.generators.drawings.drawing_set import DrawingSet
from preheat.generators.reports.comments import Comment, comments_on
from preheat.model.facts import Facts

# Where a rule that Appendix E does not name is best seen. The rest are seen on the schematic.
_SHEET_OF_SUBSYSTEM = {"Selection": "schedules", "Collector": "schedules", "Array": "roof-plan"}
_SHEET_OF_RULE = {"fall-protection": "roof-plan", "lockout": "equipment-room"}


@dataclass(frozen=True, eq=False)
class Dossier:
    facts: Facts
    rulebook: Rulebook
    report: Report
    drawings: DrawingSet

    @property
    def name(self) -> str:
        return self.facts.design.project.name or self.file_name

    @property
    def file_name(self) -> str:
        return PurePath(self.report.file).name

    @property
    def particulars(self) -> list[tuple[str, str]]:
        """What the design says of its project."""
        project = self.facts.design.project
        stated = {
            "Project no.": project.number,
            "Location": project.location,
            "Revision": project.revision,
            "Dated": project.date,
            "Design file": self.file_name,
        }
        return [(label, value) for label, value in stated.items() if value]

    @property
    def record(self) -> list[tuple[str, str]]:
        """What was judged, by what, and against what."""
        report = self.report
        rows = [("Design file", report.file), ("SHA-256", report.sha256)]
        rows.append(("Checked by", f"Preheat {__version__}{', with --strict' if report.strict else ''}"))
        for pack in report.packs:
            edition = f", {pack.edition} edition" if pack.edition else ""
            rows.append(("Rules", f"{pack.title}{edition} ({pack.name})"))
            rows += [("Changed", change) for change in pack.changes]
        return rows

    @cached_property
    def rules(self) -> dict[str, BoundRule]:
        return {bound.rule.id: bound for bound in self.rulebook.rules}

    @cached_property
    def comments(self) -> list[Comment]:
        return comments_on(self.report)

    def sheet_number(self, name: str) -> str:
        """Of the first sheet in a file of the set, such as "roof-plan"."""
        return next((sheet.number for sheet in self.drawings.files.get(name, [])), "")

    def sheet_of(self, findings: list[Finding]) -> str:
        """The sheet on which to look at a fault: of the kind that suits its rule, and showing its parts."""
        first = findings[0]
        named = (item.sheet for item in appendix_e.items() if first.rule in item.rules)
        usual = _SHEET_OF_RULE.get(first.rule) or _SHEET_OF_SUBSYSTEM.get(first.subsystem, "schematic")
        name = next(named, usual)
        showing = {number for part in first.parts for number in self.drawings.sheets_showing.get(part, [])}
        numbers = (sheet.number for sheet in self.drawings.files.get(name, []))
        return next((number for number in numbers if number in showing), self.sheet_number(name))
