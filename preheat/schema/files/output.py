"""Write files so that a failure leaves no half of one, no mixed set, and nothing of the user's lost."""

import os
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from hashlib import sha256
from itertools import count
from pathlib import Path

from preheat.schema.files.errors import InputError, Problem

CHECKSUMS = ".preheat.sha256"  # what was last written in a folder, by which an edited file is told
Inputs = Iterable[str | Path | None]


def refuse_to_replace(outputs: Iterable[str | Path], inputs: Inputs) -> None:
    """Raise InputError if an output is one of the inputs, under any name or link."""
    given = [Path(each) for each in inputs if each]
    for output in outputs:
        for each in given:
            with suppress(OSError, ValueError):
                if each.samefile(output):
                    message = "is an input, and would be replaced by the output. Write to another place."
                    raise InputError.at(str(each), None, message)


def write_file(path: Path, content: str | bytes, inputs: Inputs = ()) -> Path:
    """Replace `path` in one step, unless it is one of `inputs`. Text is written as UTF-8."""
    refuse_to_replace([path], inputs)
    partial = _beside(path, "part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        partial.replace(path)
    except OSError as error:
        raise _unwritable(path, error) from error
    finally:
        with suppress(OSError):
            partial.unlink()
    return path


def write_folder(
    folder: Path,
    files: Mapping[str, bytes],
    *,
    outdated: Iterable[str] = (),
    inputs: Inputs = (),
    is_ours: Callable[[str, bytes], bool] = lambda name, content: False,
) -> list[Problem]:
    """Write all of `files` or none, and return a note for each edited file that was kept under a new name.

    Those of `outdated` that are not in `files` go too. `is_ours` tells an unedited file that has no checksum.
    """
    names = list(dict.fromkeys([*files, *outdated]))
    refuse_to_replace((folder / name for name in names), inputs)
    sums, notes, leaving, path = _checksums(folder), [], {}, folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name in names:
            path = folder / name
            if not path.exists() or (name not in files and name not in sums and not path.is_file()):
                continue
            old = path.read_bytes()
            unedited = sums[name] == sha256(old).hexdigest() if name in sums else is_ours(name, old)
            if unedited or old == files.get(name):
                leaving[path] = _beside(path, "old")
            else:
                leaving[path] = _name_to_keep(path)
                had = "had" if name in sums else "may have"
                message = f"It {had} been edited, so it is kept as {leaving[path].name}."
                notes.append(Problem(str(path), None, message, "note"))
    except OSError as error:
        raise _unwritable(path, error) from error
    sums = {name: digest for name, digest in sums.items() if name not in names}
    sums |= {name: sha256(content).hexdigest() for name, content in files.items()}
    listing = "".join(f"{digest}  {name}\n" for name, digest in sorted(sums.items())).encode("utf-8")
    if (folder / CHECKSUMS).is_file():
        leaving[folder / CHECKSUMS] = _beside(folder / CHECKSUMS, "old")
    _exchange(leaving, {folder / name: content for name, content in {CHECKSUMS: listing, **files}.items()})
    return notes


def _exchange(leaving: Mapping[Path, Path], arriving: Mapping[Path, bytes]) -> None:
    """Move every old file out before any new one comes in, so that even a power cut leaves no mixture."""
    moves = [*leaving.items(), *((_beside(path, "part"), path) for path in arriving)]
    begun: list[tuple[Path, Path]] = []
    path = Path()
    try:
        for path, content in arriving.items():
            _beside(path, "part").write_bytes(content)
        for source, target in moves:
            path = source if source in leaving else target
            begun.append((source, target))
            source.replace(target)
    except BaseException as error:  # Ctrl-C too
        for source, target in reversed(begun):
            with suppress(OSError):
                if not source.exists():
                    target.replace(source)
        if isinstance(error, OSError):
            raise _unwritable(path, error, " Nothing in the folder was changed.") from error
        raise
    else:
        _remove(_beside(each, "old") for each in leaving)
    finally:
        _remove(_beside(each, "part") for each in arriving)


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _checksums(folder: Path) -> dict[str, str]:
    try:
        lines = (folder / CHECKSUMS).read_text(encoding="utf-8", errors="replace").splitlines()
    except OSError:
        return {}
    return {name: digest for digest, _, name in (line.partition("  ") for line in lines) if name}


def _name_to_keep(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}-edited-{number}") for number in count(1))
    return next(each for each in names if not each.exists())


def _beside(path: Path, ending: str) -> Path:
    return path.parent / f".{path.name}.{os.getpid()}.{ending}"


def _unwritable(path: Path, error: OSError, outcome: str = "") -> InputError:
    hint = " If it is open in another program, close it." if isinstance(error, PermissionError) else ""
    return InputError.at(str(path), None, f"cannot be written: {error.strerror}.{hint}{outcome}")
