from importlib import import_module
from pkgutil import iter_modules

import pytest

from preheat.checker.findings import STATUSES
from preheat.checker.judging import judge
from preheat.checker.rulebook import load_rulebook
from preheat.model.facts import Facts
from tests.checker import cases
from tests.support import ROOT

BUILT_IN = sorted(folder.parent.name for folder in (ROOT / "preheat/rules/packs").glob("*/pack.yaml"))
BUILT_IN.remove("general")  # it takes the place of the UFC, and has its own tests
RULES = {bound.rule.id: bound for bound in load_rulebook(BUILT_IN).rules}
CASES = {
    rule: of_rule
    for module in iter_modules(cases.__path__)
    for rule, of_rule in getattr(import_module(f"{cases.__name__}.{module.name}"), "CASES", {}).items()
}


@pytest.mark.parametrize("rule", RULES)
def test_rule_has_every_kind_of_case(rule):
    is_manual = RULES[rule].rule.level == "manual"
    wanted = {"manual", "missing"} if is_manual else {"passing", "failing", "on-limit", "missing"}
    assert wanted <= {case.kind for case in CASES.get(rule, [])}


@pytest.mark.parametrize(
    ("rule", "case"),
    [
        pytest.param(rule, case, id=f"{rule}-{index}-{case.kind}")
        for rule, of_rule in CASES.items()
        for index, case in enumerate(of_rule)
    ],
)
def test_case(rule, case):
    results = judge(RULES[rule], Facts(case.design(), "ip"))
    results = [each for each in results if case.subject in (None, each.subject)]
    worst = min(results, key=lambda each: STATUSES.index(each.status))
    assert worst.status == case.status, worst.message
    alike = [each for each in results if each.status == case.status]
    for figure in ("value", "min"):
        if (expected := getattr(case, figure)) is not None:
            assert pytest.approx(expected, rel=case.within, abs=1e-9) in [
                getattr(each, figure) for each in alike
            ]
    for words in case.says:
        assert words in " ".join(f"{each.message} {each.fix}" for each in alike)
    assert all(each.message for each in results)
    assert all(each.fix for each in results if each.status in ("fail", "warn", "needs-info"))
