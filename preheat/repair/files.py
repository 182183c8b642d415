"""Repair a design's file, and write the result."""

from collections.abc import Iterable
from pathlib import Path

from preheat.checker.rulebook import load_rulebook
from preheat.importers.files import output_content
from preheat.repair.results import Repair
from preheat.repair.search import propose
from preheat.schema.decisions import load_decisions
from preheat.schema.design import Design
from preheat.schema.files.edits import Editor, editable_text
from preheat.schema.files.errors import InputError
from preheat.schema.files.output import write_file
from preheat.schema.files.reader import as_design, check_destination
from preheat.schema.files.writer import as_yaml
from preheat.schema.units import Units


def fix(
    design: Design | str | Path,
    output: str | Path | None = None,
    *,
    keep: Iterable[str] = (),
    rules: Iterable[str | Path] = (),
    decisions: str | Path | None = None,
    weather: str | Path | None = None,
    units: Units | None = None,
    overwrite: bool = False,
) -> Repair:
    """Make the least change to a design that can be found to make it pass.

    Args:
        design: A design that was read from a file, or the path of its YAML, JSON or Excel file.
        output: The file to write, whose name decides its kind. It is written even if something is left.
        keep: The tags of parts that must not change.
        rules: More packs to meet, as built-in names or paths.
        decisions: The path of a reviewer's decisions. What they waive is left alone.
        weather: A weather file or `sample:NAME`, in place of `site.weather`.
        units: `ip` or `si`, for the findings. The design keeps its own.
        overwrite: Whether to replace a file at `output`. An input is never replaced.

    Raises:
        InputError: The input cannot be read, or the output cannot be written.

    >>> repair = fix("fixtures/failing/missing-air-vent.yaml")
    >>> repair.changes[0].sentence, repair.report.verdict
    ('Added an air vent at the high point at B-3.', 'pass')
    """
    source = as_design(design).source
    if source.data is None:
        raise InputError.at(source.file, None, "can only be repaired if it was read from a file or a text.")
    packs = [rules] if isinstance(rules, str | Path) else list(rules)
    inputs = [source.file, decisions, weather, *packs]
    if output is not None:
        check_destination(Path(output), overwrite, inputs)
    raw = None if isinstance(design, Design) else Path(design).read_bytes()
    repair = propose(
        editable_text(source, raw),
        source.file,
        rulebook=load_rulebook(packs),
        decisions=load_decisions(decisions),
        keep=[keep] if isinstance(keep, str) else keep,
        units=units,
        weather=weather,
    )
    if output is not None:
        text = repair.text
        if Path(output).suffix.lower() in (".yaml", ".yml") and Path(source.file).suffix.lower() == ".json":
            text = as_yaml(Editor(text, source.file).data)
        write_file(Path(output), output_content(text, source.file, Path(output))[1], inputs)
    return repair
