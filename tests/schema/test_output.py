from pathlib import Path

import pytest

from preheat.schema.files.errors import InputError
from preheat.schema.files.output import CHECKSUMS, write_file, write_folder

OLD, NEW = {"a.dxf": b"old a", "b.csv": b"old b"}, {"a.dxf": b"new a", "b.csv": b"new b", "c.pdf": b"new c"}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("stop", [KeyboardInterrupt(), PermissionError(13, "Permission denied")])
@pytest.mark.parametrize("step", range(7))
def test_a_folder_is_all_old_or_all_new(tmp_path, monkeypatch, stop, step):
    write_folder(tmp_path, OLD)
    (tmp_path / "a.dxf").write_bytes(b"edited")
    before, moves, move = contents(tmp_path), iter(range(99)), Path.replace

    def failing(path, target):
        if next(moves) == step:
            raise stop
        return move(path, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises((KeyboardInterrupt, InputError)):
        write_folder(tmp_path, NEW)
    assert contents(tmp_path) == before


def test_only_an_edited_file_is_kept_and_an_outdated_one_goes(tmp_path):
    write_folder(tmp_path, OLD | {"d.dxf": b"old d"})
    (tmp_path / "b.csv").write_bytes(b"priced")
    (note,) = write_folder(tmp_path, NEW, outdated=["d.dxf"])
    assert "kept as b-edited-1.csv" in note.message
    assert contents(tmp_path) | {CHECKSUMS: b""} == NEW | {"b-edited-1.csv": b"priced", CHECKSUMS: b""}


def test_no_output_replaces_an_input_under_any_spelling(tmp_path):
    write_folder(tmp_path, OLD)
    (tmp_path / "sub").mkdir()
    given = [None, "sample:miami", tmp_path / "sub/../b.csv"]
    with pytest.raises(InputError, match="would be replaced"):
        write_file(tmp_path / "b.csv", "", given)
    with pytest.raises(InputError, match="would be replaced"):
        write_folder(tmp_path, NEW, inputs=given)
    assert (tmp_path / "b.csv").read_bytes() == b"old b"
