"""The review: its checklist, comments, decisions and rounds."""

import re
from collections.abc import Iterator
from typing import Any

from preheat.generators.reports.checklist.design import design_lines
from preheat.generators.reports.checklist.lines import Heading, Line
from preheat.generators.reports.comments.previous import COLUMNS, FILE_NAME
from preheat.generators.reports.comments.workbook import comments_workbook
from preheat.generators.reports.entries import decision_entries, decision_types
from preheat.generators.reports.review_data import ReviewData
from preheat.schema.decisions import DecisionType
from preheat.schema.files.tree import KeyPath
from preheat.schema.labels import keys_along
from preheat.web.checking import findings_json, review_of
from preheat.web.comments import with_edits
from preheat.web.draft import Draft
from preheat.web.messages import plain, refusal
from preheat.web.project import File, Project


def review(project: Project) -> dict[str, Any]:
    """Give this round's comments, the checklist, and what has changed since the last round."""
    draft = Draft(project)
    data = with_edits(review_of(draft, with_previous=True), project)
    last = project.rounds and Draft(project.model_copy(update={"design": project.rounds[-1].design}))
    return {
        "round": data.round.number,
        "comments": [
            {"key": key, "cells": {name: _shown(row.get(name)) for name in COLUMNS}}
            for key, row in zip(data.keys, data.round.rows, strict=True)
        ],
        "checklist": [_line(each, data) for each in design_lines(data)],
        "changes": list(_changes(last.values, draft.values, draft)) if last else [],
    }


def _shown(cell: Any) -> str:
    return "" if cell is None else str(cell)


def _line(line: Heading | Line, data: ReviewData) -> dict[str, Any]:
    if isinstance(line, Heading):
        return {"number": line.number, "text": line.text, "depth": line.depth}
    waiting = [each for each in line.findings if each.is_open or each.decision]
    return {
        "number": line.number,
        "text": line.text,
        "state": line.state,
        "answers": [plain(data.words(each)) for each in line.answers],
        "findings": findings_json(waiting, data),
    }


def decide(
    project: Project, rule: str, subjects: list[str], type: DecisionType, entry: dict[str, str]
) -> list[dict[str, Any]]:
    """Make the entries that settle some findings as they now stand, and no worse ones."""
    data = review_of(Draft(project))
    words = {key: text for key in ("name", "date", "reason", "sheet") if (text := entry.get(key, "").strip())}
    entries = [
        {key: value for key, value in (made | words).items() if value is not None}
        for each in data.report.results
        if each.rule == rule and each.subject in subjects and type in decision_types(each, data)
        for made in decision_entries([each], type, data)
    ]
    settled = {each["subject"] for each in entries}
    others = [e for e in project.decisions if e.get("rule") != rule or str(e.get("subject")) not in settled]
    after = review_of(Draft(project.model_copy(update={"decisions": others + entries}))).report
    if not entries or any(e.is_open for e in after.results if e.rule == rule and e.subject in settled):
        why = (each.message for each in after.notes if each not in data.report.notes)
        raise refusal("This decision settles nothing.", *map(data.words, why))
    return others + entries


def close_round(project: Project) -> dict[str, Any]:
    """Give the record of this round, for the next to start from."""
    draft = Draft(project)
    draft.whole()
    data = with_edits(review_of(draft, with_previous=True), project)
    return {"design": project.design, "comments": File.of(FILE_NAME, comments_workbook(data)).model_dump()}


def _changes(old: dict[str, Any], new: dict[str, Any], draft: Draft) -> Iterator[dict[str, str]]:
    before, after = dict(_stated(old)), dict(_stated(new))
    for path in dict.fromkeys([*after, *before]):
        if before.get(path) != after.get(path):
            names = [key.label for key in keys_along(path, draft.design)]
            if path[0] in ("components", "defaults", "runs"):
                key = keys_along((path[0], *path[2:]))[1:] if path[0] == "runs" else None
                names = [str(path[1]), *(names[1:] if key is None else (each.label for each in key))]
            if path[0] == "defaults":
                names[0] = f"Every {names[0].replace('-', ' ')}"
            yield {"what": " · ".join(names), "before": before.get(path, ""), "after": after.get(path, "")}


def _stated(value: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    """List each stated value. A run is known by its ends, since a resubmittal may reorder the runs."""
    if path == ("runs",):
        for run in (each for each in value if each["path"]):
            name = f"Pipe from {_words(run['path'][0])} to {_words(run['path'][-1])}"
            yield from _stated(run, ("runs", name))
    elif isinstance(value, dict):
        for key, each in value.items():
            if key != "sheet_box":
                yield from _stated(each, (*path, key))
    else:
        yield path, _words(value)


def _words(value: Any) -> str:
    if isinstance(value, dict):
        return str(value["type"]).replace("-", " ") if "type" in value else _words(list(value.values()))
    if isinstance(value, list):
        return ", ".join(f"({_words(each)})" if isinstance(each, list) else _words(each) for each in value)
    return {"true": "yes", "false": "no"}.get(value, re.sub(r"\.(?=[a-z])|_", " ", str(value)))
