"""A seeded sample of the sweep. `python -m benchmarks.sweep` runs the whole."""

import random

import pytest

from benchmarks.sweep import FOUND, REFERENCES, SYSTEMS, UNEXPLAINED, mutants, outcome

KINDS = ("remove", "move", "reverse", "retype", "pipe", "scale")


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("reference", REFERENCES)
def test_a_change_draws_a_finding_or_is_harmless(reference, kind):
    of_kind = [each for each in mutants(reference) if each.kind == kind]
    sample = random.Random(f"{reference} {kind}").sample(of_kind, min(len(of_kind), 25))
    outcomes = {str(each): outcome(reference, each) for each in sample}
    assert [change for change, found in outcomes.items() if found == UNEXPLAINED] == []
    assert FOUND in outcomes.values() or kind == "reverse"


@pytest.mark.slow
@pytest.mark.parametrize("reference", SYSTEMS)
def test_taking_a_part_from_another_system_draws_a_finding_or_is_harmless(reference):
    removals = [each for each in mutants(reference) if each.kind == "remove"]
    sample = random.Random(reference).sample(removals, min(len(removals), 20))
    outcomes = {str(each): outcome(reference, each) for each in sample}
    assert [change for change, found in outcomes.items() if found == UNEXPLAINED] == []
    assert FOUND in outcomes.values()
