"""Writing files so that a failure never leaves half of one."""

import os
from contextlib import suppress
from pathlib import Path

from preheat.schema.files.errors import InputError


def write_file(path: Path, content: str | bytes) -> Path:
    """Replace `path` in one step, making its folder if need be. Text is written as UTF-8."""
    data = content.encode("utf-8") if isinstance(content, str) else content
    partial = path.parent / f".{path.name}.{os.getpid()}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(data)
        partial.replace(path)
    except OSError as error:
        hint = " If it is open in another program, close it." if isinstance(error, PermissionError) else ""
        raise InputError.at(str(path), None, f"cannot be written: {error.strerror}.{hint}") from error
    finally:
        with suppress(OSError):
            partial.unlink()
    return path
