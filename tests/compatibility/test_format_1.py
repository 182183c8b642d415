"""Files written for format 1 must always open and mean the same. Never edit those in format-1/."""

from pathlib import Path

import pytest
import yaml
from pydantic import BaseModel

from preheat.checker.engine import check
from preheat.schema.decisions import load_decisions
from preheat.schema.files.reader import load_design

FROZEN = Path(__file__).parent / "format-1"


def lost(written, read, place=""):
    """The places in a file whose values did not reach the design."""
    if read is None:
        return [place]
    if isinstance(written, dict):
        held = vars(read) if isinstance(read, BaseModel) else read
        return [each for key in written for each in lost(written[key], held.get(key), f"{place}.{key}")]
    if isinstance(written, list):
        return [each for pair in zip(written, read, strict=True) for each in lost(*pair, place)]
    return []


@pytest.mark.parametrize("name", ["design.yaml", "brief.yaml", "other-keys.json"])
def test_every_value_is_read(name):
    written = yaml.safe_load((FROZEN / name).read_text(encoding="utf-8"))
    assert lost(written, load_design(FROZEN / name)) == []


def test_the_design_means_what_it_did():
    report = check(FROZEN / "design.yaml")
    values = {finding.rule: finding.value for finding in report.results}
    assert report.verdict == "pass"
    assert values["storage-ratio"] == pytest.approx(1500 / (28 * 31))


def test_the_brief_means_what_it_did():
    brief = load_design(FROZEN / "brief.yaml")
    assert (brief.site.weather, brief.components, brief.runs) == ("sample:greensboro", None, None)
    assert brief.economics.fuel_price == pytest.approx(0.16 / 3.6e6)
    assert brief.roof.chase == pytest.approx((19.5072, 25.6032))


def test_the_pack_tightens_and_adds_rules():
    results = {
        each.rule: each for each in check(FROZEN / "design.yaml", rules=[FROZEN / "pack.yaml"]).results
    }
    assert (results["storage-ratio"].status, results["storage-ratio"].min) == ("fail", pytest.approx(1.75))
    assert results["array-access"].level == "required"
    assert (results["tap-temperature"].status, results["cold-climate-tank"].status) == ("pass", "warn")


def test_the_decisions_are_read():
    decisions = load_decisions(FROZEN / "decisions.yaml")
    assert [(each.entry.rule, each.subject, each.type, each.entry.date) for each in decisions] == [
        ("storage-ratio", "T-1", "waiver", "2026-03-02"),
        ("structural-review", "design", "sign-off", "2026-03-02"),
    ]
