import json
import multiprocessing
import shutil
import subprocess
import sys
from concurrent import futures
from functools import partial
from pathlib import Path

import pytest

from preheat.checker import batch as module
from preheat.checker.batch import Batch, check_many
from preheat.checker.engine import check
from preheat.generators.reports.json_text import batch_json
from preheat.schema.files.errors import InputError
from tests.support import FIXTURES, edited_text, fixture_path

SMALL = edited_text(("1500 gal", "1200 gal"))
WAIVER = {"rule": "storage-ratio", "value": "1.38 gal/ft2", "reason": "No room", "by": "R", "date": "today"}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def verdicts(batch):
    return [(Path(each.file).name, each.as_json()["verdict"]) for each in batch.designs]


@pytest.mark.slow
def test_a_folder_is_every_design_in_it_in_order(tmp_path):
    designs = {"b10.yml": SMALL, "b2.YAML": edited_text(), "sub/brief.yaml": edited_text(name="brief")}
    others = {"notes.txt": "?", ".git/x.yaml": "?", "waivers.json": json.dumps([WAIVER])}
    write(tmp_path, designs | others | {"out/report.json": batch_json(Batch((check(fixture_path()),)))})
    shutil.copy(FIXTURES / "packs/agency.yaml", tmp_path)
    batch = check_many([tmp_path, tmp_path / "b10.yml"])
    assert verdicts(batch) == [("b2.YAML", "pass"), ("b10.yml", "fail"), ("brief.yaml", "incomplete")]
    assert [each.what for each in batch.skipped] == ["a rule pack", "a report", "a decisions file"]
    assert batch.exit_status == 1


@pytest.mark.parametrize("extra", ["rules: []", "decisions: []", "designs: []"])
def test_a_design_cannot_get_itself_skipped(tmp_path, extra):
    write(tmp_path, {"a.yaml": f"{SMALL}{extra}\n"})
    assert verdicts(check_many([tmp_path])) == [("a.yaml", "error")]


def test_a_named_file_is_never_skipped():
    assert check_many([FIXTURES / "packs/agency.yaml"]).exit_status == 2


@pytest.mark.parametrize("files", [{}, {"waivers.json": json.dumps([WAIVER])}])
def test_a_folder_without_designs_is_an_error(tmp_path, files):
    write(tmp_path, files)
    batch = check_many([fixture_path(), tmp_path])
    assert batch.exit_status == 2
    assert "holds no design" in batch.unreadable[0].problems[0].message


def test_an_unreadable_file_does_not_stop_the_rest(tmp_path):
    write(tmp_path, {"a.yaml": "site: [", "b.yaml": edited_text()})
    steps = []
    batch = check_many([tmp_path, "absent.yaml"], progress=lambda *step: steps.append(step))
    assert verdicts(batch) == [("a.yaml", "error"), ("b.yaml", "pass"), ("absent.yaml", "error")]
    assert steps == [(1, 3), (2, 3), (3, 3)]
    assert batch.exit_status == 2


def test_a_fault_of_ours_costs_only_its_own_design(monkeypatch):
    real = module.load_design
    monkeypatch.setattr(module, "load_design", lambda file: real(file) if "barracks" in file else 1 / 0)
    batch = check_many([fixture_path("brief"), fixture_path()])
    assert verdicts(batch) == [("brief.yaml", "error"), ("barracks.yaml", "pass")]


@pytest.mark.parametrize("option", [{"rules": ["absent.yaml"]}, {"decisions": "absent.yaml"}])
def test_an_unreadable_option_stops_the_run(option):
    with pytest.raises(InputError, match=r"absent\.yaml"):
        check_many([fixture_path()], **option)


@pytest.mark.slow
def test_a_decision_may_name_its_design(tmp_path):
    entries = [WAIVER | {"design": "a.yaml"}, WAIVER | {"design": "c.yaml"}]
    write(tmp_path, {"a.yaml": SMALL, "b.yaml": SMALL, "waivers.json": json.dumps(entries)})
    batch = check_many([tmp_path], decisions=tmp_path / "waivers.json")
    assert verdicts(batch) == [("a.yaml", "pass"), ("b.yaml", "fail")]
    for report in batch.reports:
        (note,) = report.notes
        assert "it is for the design c.yaml" in note.message


def no_processes(*_, **__):
    raise OSError("no semaphores")


@pytest.mark.slow
@pytest.mark.parametrize(
    "pool",
    [partial(futures.ProcessPoolExecutor, mp_context=multiprocessing.get_context("spawn")), no_processes],
)
def test_spawned_workers_or_none_give_what_one_process_gives(tmp_path, monkeypatch, pool):
    write(
        tmp_path,
        {"a.yaml": SMALL, "b.yaml": "site: [", "c.yaml": edited_text(), "w.json": json.dumps([WAIVER])},
    )
    options = {"rules": [FIXTURES / "packs/agency.yaml"], "decisions": tmp_path / "w.json", "units": "si"}
    alone, pools = check_many([tmp_path], **options), []
    monkeypatch.setattr(module, "_DESIGNS_PER_WORKER", 1)
    monkeypatch.setattr(module, "_cores", lambda: 2)
    monkeypatch.setattr(futures, "ProcessPoolExecutor", lambda *a, **k: pools.append(a) or pool(*a, **k))
    assert check_many([tmp_path], **options) == alone
    assert pools == [(2,)]


@pytest.mark.slow
def test_one_design_loads_no_pool_and_no_heavy_library():
    code = (
        "import sys; from preheat.checker.batch import check_many;"
        "from preheat.generators.reports.formats import check_output;"
        "check_output(check_many(sys.argv[1:])); print(*sys.modules)"
    )
    run = subprocess.run(
        [sys.executable, "-c", code, fixture_path()], capture_output=True, text=True, check=True
    )
    assert not {"concurrent.futures.process", "rich", "jinja2", "openpyxl", "ezdxf"} & set(run.stdout.split())
