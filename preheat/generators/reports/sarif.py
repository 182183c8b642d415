"""SARIF 2.1.0, for code-scanning tools. It lists what is open or decided, and leaves out what passes."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

from preheat import __version__
from preheat.checker.batch import Batch
from preheat.checker.findings import OPEN, Finding, Report
from preheat.generators.reports.citations import citation
from preheat.generators.reports.json_text import json_text
from preheat.schema.files.document import Cell
from preheat.schema.files.errors import Problem

_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_UNREADABLE, _NOTE = "unreadable-input", "input-note"
_OWN_RULES = {
    _UNREADABLE: "The file can be read as a design",
    _NOTE: "Values are plausible, and every decision applies",
}


def batch_sarif(batch: Batch) -> str:
    rules = {each.rule: each for report in batch.reports for each in report.results if _is_listed(each)}
    described = [_rule(finding) for finding in rules.values()]
    described += [{"id": name, "shortDescription": {"text": text}} for name, text in _OWN_RULES.items()]
    results = [result for report in batch.reports for result in _results(report)]
    notes = dict.fromkeys(note for report in batch.reports for note in report.notes)
    results += [_problem(note, _NOTE, "warning") for note in notes]
    results += [_problem(each, _UNREADABLE, "error") for file in batch.unreadable for each in file.problems]
    if any("suppressions" in each for each in results):  # SARIF wants them on all results or on none
        results = [{**each, "suppressions": each.get("suppressions", [])} for each in results]
    run = {
        "tool": {"driver": {"name": "Preheat", "version": __version__, "rules": described}},
        "invocations": [{"executionSuccessful": not batch.unreadable, "exitCode": batch.exit_status}],
        "artifacts": [
            {"location": {"uri": _uri(report.file)}, "properties": {"verdict": report.verdict}}
            for report in batch.reports
        ],
        "results": results,
    }
    return json_text({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, levels=4)


def _is_listed(finding: Finding) -> bool:
    return finding.status in OPEN or finding.decision is not None


def _rule(finding: Finding) -> dict[str, Any]:
    return {
        "id": finding.rule,
        "shortDescription": _message(finding.title),
        "fullDescription": _message(f"{finding.title} ({citation(finding.pack, finding.paragraph)})."),
        "properties": {"tags": [finding.subsystem], "pack": finding.pack, "level": finding.level},
    }


def _results(report: Report) -> Iterator[dict[str, Any]]:
    blocking = set(map(id, report.blocking))
    for finding in filter(_is_listed, report.results):
        milder = "warning" if finding.status == "warn" else "note"
        action = finding.decision["text"] if finding.decision else finding.fix
        location = _location(report.file, finding.line) | {"logicalLocations": [{"name": finding.subject}]}
        result = {
            "ruleId": finding.rule,
            "level": "error" if id(finding) in blocking else milder,
            "message": _message(" ".join(filter(None, [finding.message, action]))),
            "locations": [location],
            "partialFingerprints": {"finding/v1": f"{_uri(report.file)}:{finding.rule}:{finding.subject}"},
            "properties": {
                name: getattr(finding, name) for name in ("status", "value", "min", "max", "unit")
            },
        }
        if finding.decision:
            result["suppressions"] = [{"kind": "external", "status": "accepted", "justification": action}]
        yield result


def _problem(problem: Problem, rule: str, level: str) -> dict[str, Any]:
    locations = [_location(problem.file, problem.line)]
    return {"ruleId": rule, "level": level, "message": _message(problem.message), "locations": locations}


def _location(file: str, line: int | None) -> dict[str, Any]:
    # Code-scanning sites drop a result that has no line.
    return {
        "physicalLocation": {
            "artifactLocation": {"uri": _uri(file)},
            "region": {"startLine": 1 if isinstance(line, Cell) else line or 1},
        }
    }


def _uri(file: str) -> str:
    """Relative to the working folder where it can be, since that is how a repository knows its files."""
    path = Path(file)
    if path.is_relative_to(Path.cwd()):
        path = path.relative_to(Path.cwd())
    return path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="replace")


def _message(text: str) -> dict[str, str]:
    """SARIF reads `{0}` as an argument, and `[words](address)` as a link."""
    return {"text": text.replace("{", "{{").replace("}", "}}").replace("](", "] (")}
