"""Keep a new file from replacing one of the user's."""

from pathlib import Path

from preheat.schema.files.errors import InputError


def check_output(output: Path, overwrite: bool) -> None:
    """Raises InputError unless a YAML file may be written there."""
    if output.is_dir():
        raise InputError.at(str(output), None, "is a folder. Name a file, such as design.yaml.")
    if output.suffix.lower() == ".json":
        raise InputError.at(str(output), None, "would hold YAML, which has comments. End its name in .yaml.")
    if output.exists() and not overwrite:
        raise InputError.at(str(output), None, "exists already. Choose another name, or add --overwrite.")
