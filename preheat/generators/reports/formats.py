"""The formats in which `check` and `diff` print their results."""

from typing import Literal

from preheat.checker.batch import Batch
from preheat.checker.diff import Diff
from preheat.generators.reports.json_text import batch_json, json_text
from preheat.generators.reports.text.batch import batch_text
from preheat.generators.reports.text.diff import diff_text

CheckFormat = Literal["text", "json", "junit", "sarif"]


def check_output(batch: Batch, form: CheckFormat = "text", *, everything: bool = False) -> str:
    """For the standard output. As text it leaves the faults of unreadable files to the standard error."""
    if form == "junit":
        from preheat.generators.reports.junit import batch_junit

        return batch_junit(batch)
    if form == "sarif":
        from preheat.generators.reports.sarif import batch_sarif

        return batch_sarif(batch)
    return batch_json(batch) if form == "json" else batch_text(batch, everything=everything)


def diff_output(diff: Diff, form: Literal["text", "json"] = "text") -> str:
    return json_text(diff.as_json(), levels=3) if form == "json" else diff_text(diff)
