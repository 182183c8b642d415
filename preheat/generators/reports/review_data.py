"""Everything that the documents of one review are made from."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath

from preheat import __version__
from preheat.checker.binding import BoundRule
from preheat.checker.findings import Finding, Report
from preheat.checker.rulebook import Rulebook
from preheat.generators.drawings.drawing_set import DrawingSet
from preheat.generators.drawings.traits import holds
from preheat.generators.reports.citations import criteria_of
from preheat.generators.reports.comments.compose import Comment, topic_of
from preheat.generators.reports.comments.points import Point, open_points
from preheat.generators.reports.comments.previous import Previous
from preheat.generators.reports.comments.rounds import Round, next_round
from preheat.generators.reports.comments.wording import Wording
from preheat.generators.reports.text.grouping import grouped
from preheat.model.facts import Facts
from preheat.rules.loading import UFC
from preheat.schema.project import STAGES


@dataclass(frozen=True, eq=False)
class ReviewData:
    facts: Facts
    rulebook: Rulebook
    report: Report
    drawings: DrawingSet
    previous: Previous | None = None

    @property
    def name(self) -> str:
        return self.facts.design.project.name or self.file_name

    @property
    def file_name(self) -> str:
        return PurePath(self.report.file).name

    @property
    def is_ufc(self) -> bool:
        """Whether the design is judged by the whole UFC, and not by the general criteria."""
        return holds(self.facts, "ufc")

    @property
    def is_standard(self) -> bool:
        """Whether it is also one of the UFC's two systems."""
        return holds(self.facts, "standard")

    @property
    def criteria(self) -> str:
        return criteria_of(self.report.packs)

    @property
    def particulars(self) -> list[tuple[str, str]]:
        """What the design says of its project."""
        project = self.facts.design.project
        stated = {
            "Project no.": project.number,
            "Location": project.location,
            "Stage": project.stage,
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
            part = "Only the rules for safety and function of: " * (pack.name == UFC and not self.is_ufc)
            rows.append(("Rules", f"{part}{pack.title}{edition} ({pack.name})"))
            rows += [("Changed", change) for change in pack.changes]
        return rows

    @cached_property
    def rules(self) -> dict[str, BoundRule]:
        return {bound.rule.id: bound for bound in self.rulebook.rules}

    @cached_property
    def words(self) -> Wording:
        return Wording(self.facts)

    @cached_property
    def points(self) -> list[Point]:
        return open_points(self.report, self.facts, self.rulebook)

    @cached_property
    def round(self) -> Round:
        return next_round(self.points, self.report, self.rulebook, self.words, self.previous)

    @property
    def comments(self) -> list[Comment]:
        """The comments that the rules keep open."""
        return self.round.comments

    @property
    def stage(self) -> str:
        return f"{self.report.stage} submittal"

    @property
    def outcome(self) -> str:
        """The verdict in a few words, for the submittal's stage."""
        report = self.report
        if report.verdict == "pass":
            return "Accepted"
        if report.acceptable_for_stage:
            return f"Acceptable as a {self.stage}"
        words = "Not accepted" if report.verdict == "fail" else "Incomplete"
        return words if report.stage == STAGES[-1] else f"{words} as a {self.stage}"

    @cached_property
    def due_later(self) -> list[tuple[str, str]]:
        """Each later stage, and the facts that it must show. A fact stands once, where it is first due."""
        seen = {self.words.fact(each.field) for each in self.points if each.field and not each.due}
        rows = []
        for stage in STAGES:
            due = [each.field for each in self.points if each.kind == "missing" and each.due == stage]
            fields = [field for field in dict.fromkeys(due) if self.words.fact(field) not in seen]
            seen.update(map(self.words.fact, fields))
            rows += [
                (stage, self.words.sentence(self.words.facts_of(group)) + ".")
                for group in grouped(fields, topic_of)
            ]
        return rows

    @cached_property
    def to_do(self) -> list[list[Point]]:
        """What the reviewer must do at this stage, by rule. None of it goes to the designer."""
        return grouped(
            (each for each in self.points if each.kind == "to-do" and not each.due),
            lambda each: each.field or each.told.rule,
        )

    @cached_property
    def decisions(self) -> list[tuple[str, Finding]]:
        """Each decision in force: what it is about, and the first finding that it settles."""
        decided = (each for each in self.report.results if each.decision)
        groups = grouped(decided, lambda each: (each.rule, each.decision and each.decision["text"]))
        return [
            (": ".join(filter(None, [group[0].title, self.words.subjects(group, most=6)])), group[0])
            for group in groups
        ]
