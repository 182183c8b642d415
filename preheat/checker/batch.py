"""Checking many designs in one run."""

import gc
import os
import signal
import stat
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from preheat.checker.decisions import shared_out
from preheat.checker.engine import report_on
from preheat.checker.findings import Report, as_data
from preheat.checker.rulebook import Rulebook, load_rulebook
from preheat.model.facts import Facts
from preheat.network.parts import reading_order
from preheat.schema.decisions import Decision, holds_decisions, load_decisions
from preheat.schema.design import Design
from preheat.schema.files.document import read_document
from preheat.schema.files.errors import InputError, Problem
from preheat.schema.files.reader import load_design
from preheat.schema.units import Units

SUFFIXES = (".yaml", ".yml", ".json")
_DESIGNS_PER_WORKER = 12  # fewer are done sooner than a process can start
_MOST_WORKERS = 16
_CHUNK = 4
_JUST_MADE = 600  # seconds
_REPORT_STARTS = (
    b'{"format":1,"designs":',
    b'{"format":1,"before":',
    b'{"$schema":"https://json.schemastore.org/sarif',
)

Progress = Callable[[int, int], None]  # given the number of files done, and of all


@dataclass(frozen=True)
class Unreadable:
    """A file that could not be checked."""

    file: str
    problems: tuple[Problem, ...]

    def as_json(self) -> dict[str, Any]:
        errors = [as_data(problem) for problem in self.problems]
        return {"file": self.file, "verdict": "error", "errors": errors, "results": []}


@dataclass(frozen=True)
class Skipped:
    """A file found in a folder that is plainly something else: `what` is "a rule pack", say."""

    file: str
    what: str


@dataclass(frozen=True)
class Batch:
    """What became of each file, in the order given. A folder's files are in the order of their names."""

    designs: tuple[Report | Unreadable, ...]
    skipped: tuple[Skipped, ...] = ()

    @property
    def reports(self) -> list[Report]:
        return [each for each in self.designs if isinstance(each, Report)]

    @property
    def unreadable(self) -> list[Unreadable]:
        return [each for each in self.designs if isinstance(each, Unreadable)]

    @property
    def exit_status(self) -> int:
        """2 if any file cannot be read, else 1 if any design is not accepted, else 0."""
        return 2 if self.unreadable else int(any(each.verdict != "pass" for each in self.reports))


@dataclass(frozen=True)
class _Job:
    """One file's check. It holds only what can be sent to another process."""

    file: str
    found: bool  # in a folder, rather than named
    rules: tuple[str | Path, ...]
    decisions: list[Decision]
    weather: str | Path | None
    units: Units | None
    strict: bool


def check_many(
    paths: Iterable[str | Path],
    *,
    rules: Iterable[str | Path] = (),
    decisions: str | Path | None = None,
    weather: str | Path | None = None,
    units: Units | None = None,
    strict: bool = False,
    progress: Progress | None = None,
) -> Batch:
    """Check each design, as `check` does, on every core where there are enough of them.

    A folder stands for every YAML and JSON file in it and its subfolders, but for rule packs, decisions and
    reports. A design that cannot be read, or a folder with none, is an `Unreadable` among the results.
    Raises InputError only where `rules` or `decisions` cannot be read.
    """
    packs, given = tuple(rules), load_decisions(decisions)
    _rulebook.cache_clear()  # a pack may have changed since the last call
    _rulebook(packs)
    arguments = list(dict.fromkeys(map(str, paths)))
    files = _files(arguments)
    shares = shared_out(given, list(files))
    jobs = [_Job(file, found, packs, shares[file], weather, units, strict) for file, found in files.items()]
    outcomes = []
    for outcome in _outcomes(jobs):
        outcomes.append(outcome)
        if progress:
            progress(len(outcomes), len(jobs))
    designs = [each for each in outcomes if not isinstance(each, Skipped)]
    designs += _empty_folders(arguments, [each.file for each in designs])
    return Batch(tuple(designs), tuple(each for each in outcomes if isinstance(each, Skipped)))


def _files(arguments: list[str]) -> dict[str, bool]:
    """Each file once, and whether it was only found in a folder."""
    found: dict[str, tuple[str, bool]] = {}
    for argument in arguments:
        if _is_folder(argument):
            for file in _files_under(argument):
                found.setdefault(os.path.realpath(file), (file, True))
        else:
            found[os.path.realpath(argument)] = (argument, False)
    return dict(found.values())


def _is_folder(path: str) -> bool:
    return os.path.isdir(path)  # noqa: PTH112 (Path.is_dir raises on a name that is too long)


def _files_under(folder: str) -> list[str]:
    """Hidden files and an editor's lock files aside. A folder that cannot be listed stands for itself."""
    found: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=lambda error: found.append(Path(error.filename))):
        folders[:] = [name for name in folders if not name.startswith(".")]
        visible = (Path(parent, name) for name in names if not name.startswith((".", "~$")))
        found.extend(path for path in visible if _may_be_design(path))
    return [
        str(path) for path in sorted(found, key=lambda path: [reading_order(part) for part in path.parts])
    ]


def _may_be_design(path: Path) -> bool:
    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        return path.suffix.lower() in SUFFIXES
    from preheat.schema.files.datasheet import is_data_sheet

    return is_data_sheet(path)


def _empty_folders(arguments: list[str], designs: list[str]) -> Iterator[Unreadable]:
    for folder in filter(_is_folder, arguments):
        inside = Path(folder).absolute()
        if not any(Path(file).absolute().is_relative_to(inside) for file in designs):
            message = f"holds no design. A design's name ends in {', '.join(SUFFIXES)} or .xlsx."
            yield Unreadable(folder, (Problem(folder, None, message),))


def _outcomes(jobs: Sequence[_Job]) -> Iterator[Report | Unreadable | Skipped]:
    done = 0
    workers = min(_cores(), len(jobs) // _DESIGNS_PER_WORKER, _MOST_WORKERS)
    if workers > 1:
        from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

        try:
            pool = ProcessPoolExecutor(workers, initializer=_start_worker)
            try:
                for outcome in pool.map(_run, jobs, chunksize=_CHUNK):
                    yield outcome
                    done += 1
            finally:
                pool.shutdown(cancel_futures=True)
        except (BrokenExecutor, OSError, NotImplementedError):
            pass  # Where processes cannot start, or one dies, this one does the rest.
    yield from map(_run, jobs[done:])


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker() -> None:
    # Ctrl+C is for the parent to answer, and the modules' own objects need no more collecting.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.freeze()


@cache
def _rulebook(packs: tuple[str | Path, ...]) -> Rulebook:
    return load_rulebook(packs)


def _run(job: _Job) -> Report | Unreadable | Skipped:
    try:
        rulebook = _rulebook(job.rules)
        facts = Facts(load_design(job.file), job.units, job.weather, rulebook.limits)
        return report_on(facts, rulebook, job.strict, job.decisions)
    except InputError as error:
        what = _other_kind(job.file) if job.found else None
        return Skipped(job.file, what) if what else Unreadable(job.file, error.problems)
    except Exception as error:  # A fault of ours on one design must not cost the results of the others.
        message = f"could not be checked because of a fault in Preheat ({error!r}). Please report it."
        return Unreadable(job.file, (Problem(job.file, None, message),))


def _other_kind(file: str) -> str | None:
    """Say what a file is, if it is one of ours and has nothing of a design in it."""
    if _is_this_output(file):
        return "this run's output"
    if _starts_like_report(file):
        return "a report"
    try:
        data = read_document(file).data
    except InputError:
        return None
    if holds_decisions(data):
        return "a decisions file"
    if not isinstance(data, dict) or data.keys() & (Design.model_fields.keys() - {"format"}):
        return None
    return "a rule pack" if "rules" in data else "a report" if "designs" in data else None


def _starts_like_report(file: str) -> bool:
    """Look at its start alone, since a long report is larger than any file that we read."""
    try:
        with Path(file).open("rb") as stream:
            # Windows PowerShell's `>` writes UTF-16.
            start = stream.read(200).translate(None, b"\x00\xff\xfe\xef\xbb\xbf \t\r\n")
    except OSError:
        return False
    return start.startswith(_REPORT_STARTS)


def _is_this_output(file: str) -> bool:
    """Tell the file that a shell has made for our output, before we start, from a design that is empty."""
    try:
        found = Path(file).stat()
        # Behind a pipe, as with `tee` or PowerShell, a new and empty JSON file is all that there is to go by.
        just_made = not found.st_size and time.time() - found.st_mtime < _JUST_MADE
        piped = just_made and file.lower().endswith(".json") and stat.S_ISFIFO(os.fstat(1).st_mode)
        return piped or any(os.path.samestat(found, os.fstat(stream)) for stream in (1, 2))
    except OSError:
        return False
