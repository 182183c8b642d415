"""The manual's commands and programs run, and its links lead somewhere."""

import re
import shlex
import shutil
import sys

import pytest

from preheat import cli
from tests.support import FIXTURES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
COMMAND = re.compile(r"^\$ preheat (.*)$", re.MULTILINE)
PROGRAM = re.compile(r"^```python\n(.*?)^```", re.MULTILINE | re.DOTALL)


def pages_with(pattern):
    return [
        pytest.param(page, id=page.name) for page in PAGES if pattern.search(page.read_text(encoding="utf-8"))
    ]


@pytest.fixture
def _beside_fixtures(tmp_path, monkeypatch):
    shutil.copytree(FIXTURES, tmp_path / "fixtures")
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pytest.mark.usefixtures("_beside_fixtures")
@pytest.mark.parametrize("page", pages_with(COMMAND))
def test_commands_run_in_order(page, monkeypatch, capsys):
    for command in COMMAND.findall(page.read_text(encoding="utf-8")):
        arguments = shlex.split(command.split(" > ")[0], comments=True)
        monkeypatch.setattr(sys, "argv", ["preheat", *arguments])
        with pytest.raises(SystemExit) as stopped:
            cli.main()
        output, errors = capsys.readouterr()
        judges = arguments[0] in ("check", "review", "diff")
        assert stopped.value.code in ((0, 1) if judges else (0,)), f"{command}\n{errors}"
        assert output


@pytest.mark.usefixtures("_beside_fixtures")
@pytest.mark.parametrize("page", pages_with(PROGRAM))
def test_programs_run(page, capsys):
    exec("\n".join(PROGRAM.findall(page.read_text(encoding="utf-8"))), {})
    assert capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme] == []
