"""Make every single change to each reference design, and account for each one that draws no finding.

Run `python -m benchmarks.sweep` at the project's root. It exits with 1 if any such change is not harmless.
"""

import sys
from collections import Counter
from functools import cache
from multiprocessing import Pool
from pathlib import Path

from benchmarks.harmless import why_harmless
from benchmarks.mutants import Mutant, mutants_of
from preheat.checker.engine import report_on
from preheat.checker.findings import Finding
from preheat.checker.judging import judge
from preheat.checker.rulebook import Rulebook, load_rulebook
from preheat.model.facts import Facts
from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import load_design

FIXTURES = Path(__file__).parent.parent / "fixtures"
REFERENCES = ("barracks.yaml", "single-bank.yaml", "direct-si.yaml", "submittals/dining-hall-retrofit.yaml")
SYSTEMS = tuple(f"systems/{path.name}" for path in sorted(FIXTURES.glob("systems/*.yaml")))
REFUSED, FOUND, UNEXPLAINED = "refused as input", "drew a new finding", "UNEXPLAINED"
_catches: Counter[str] = Counter()  # the rules that catch most are tried first


@cache
def mutants(reference: str) -> list[Mutant]:
    return mutants_of(FIXTURES / reference)


@cache
def _rulebook() -> Rulebook:
    return load_rulebook()


def _open(findings: list[Finding] | tuple[Finding, ...]) -> Counter[tuple[str, str]]:
    """Count by rule and status, since a change may rename a subject. Manual rules are always open."""
    return Counter((each.rule, each.status) for each in findings if each.is_open and each.level != "manual")


@cache
def _open_before(reference: str) -> Counter[tuple[str, str]]:
    return _open(report_on(Facts(load_design(FIXTURES / reference)), _rulebook()).results)


def outcome(reference: str, mutant: Mutant) -> str:
    """Say what the checker made of a change, or why it was right to say nothing."""
    before, rulebook = _open_before(reference), _rulebook()
    try:
        facts = Facts(mutant.design(), limits=rulebook.limits)
    except InputError:
        return REFUSED
    # Most changes break some rule, so the whole report is made only for those that break none.
    for rule in sorted(rulebook.rules, key=lambda each: -_catches[each.rule.id]):
        if _open(judge(rule, facts)) - before:
            _catches[rule.rule.id] += 1
            return FOUND
    if _open(report_on(facts, rulebook).results) - before:
        return FOUND
    return why_harmless(mutant) or UNEXPLAINED


def _outcome_of(job: tuple[str, int]) -> str:
    return outcome(job[0], mutants(job[0])[job[1]])


def main() -> int:
    jobs = [
        (name, index)
        for name in sys.argv[1:] or (*REFERENCES, *SYSTEMS)
        for index in range(len(mutants(name)))
    ]
    with Pool() as pool:
        outcomes = pool.map(_outcome_of, jobs, chunksize=50)
    for (name, index), found in zip(jobs, outcomes, strict=True):
        if found == UNEXPLAINED:
            print(f"{name}: {mutants(name)[index]}")
    print(f"| outcome | of {len(jobs):,} changes |\n|---|---:|")
    for found, count in Counter(outcomes).most_common():
        print(f"| {found} | {count:,} |")
    return int(UNEXPLAINED in outcomes)


if __name__ == "__main__":
    sys.exit(main())
