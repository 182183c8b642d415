import json

import pytest

from preheat.generators.reports.package import review
from tests.generators.reports.pages import MARKUP
from tests.support import design_from, fixture_data, fixture_path


@pytest.fixture(scope="session")
def first_review(tmp_path_factory):
    """The folder of a failing design's review."""
    folder = tmp_path_factory.mktemp("first")
    review(fixture_path("failing/first-submittal"), folder)
    return folder


@pytest.fixture(scope="session")
def marked_up_review(tmp_path_factory):
    """A review's folder and report, where every name and note is markup, a formula and control codes."""
    folder = tmp_path_factory.mktemp("marked-up")
    tag = '=1+1<b id="mine">&amp;'
    text = json.dumps(fixture_data("single-bank")).replace('"T-1', json.dumps(tag)[:-1])
    data = json.loads(text)
    data["project"] = dict.fromkeys(("name", "number", "location", "revision"), MARKUP)
    data["collector"]["model"] = MARKUP
    data["components"][tag] |= {"note": MARKUP, "insulation": "R-1", "lining": "none"}
    entry = {"subject": tag, "reason": MARKUP, "name": MARKUP, "date": MARKUP}
    entries = [entry | {"rule": "storage-insulation"}, entry | {"rule": MARKUP}]
    (folder / "decisions.json").write_text(json.dumps(entries), encoding="utf-8")
    # A file cannot hold control codes, but a design made in Python can.
    design = design_from(data)
    project = design.project.model_copy(update={"name": f"{MARKUP}\x1b[2J\u202e"})
    return folder, review(
        design.model_copy(update={"project": project}), folder, decisions=folder / "decisions.json"
    )
