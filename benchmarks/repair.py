"""Count how many failing mutants of the reference designs `fix` repairs.

Run `python -m benchmarks.repair [SAMPLE] [SEED]` at the project's root. It exits with 1 below 95 %, or if a
second run changes anything.

A mutant is repairable if it loads, has a failure, and leaves the givens and the existing parts as they were.
That is decided before `fix` sees it. It is repaired if the new text, checked afresh, has no failure and
blocks on no question that neither the mutant nor its reference did.
"""

import random
import sys
import time
from collections import Counter
from collections.abc import Iterator

from benchmarks.mutants import Mutant, at
from benchmarks.sweep import FIXTURES, REFERENCES, mutants
from preheat import InputError, check
from preheat.repair import propose
from preheat.schema.files.reader import parse_design

GIVENS = ("site", "load", "collector", "roof", "feasibility")
TARGET = 0.95


def touches_a_given(mutant: Mutant) -> bool:
    place, components = mutant.place, mutant.original["components"]
    item = place[1] if place[0] == "components" else at(mutant.original, place)
    is_part = mutant.kind != "pipe" and isinstance(item, str) and item in components
    return place[0] in GIVENS or (is_part and "existing" in components[item])


def repairable(seed: int) -> Iterator[tuple[str, Mutant]]:
    """Yield the repairable mutants of all the references, in a seeded order."""
    every = [(name, mutant) for name in REFERENCES for mutant in mutants(name)]
    random.Random(seed).shuffle(every)
    for name, mutant in every:
        try:
            if not touches_a_given(mutant) and check(mutant.design()).counts["fail"]:
                yield name, mutant
        except InputError:
            continue


def outcome(name: str, mutant: Mutant) -> tuple[list[str], bool, float]:
    """Give the rules that are left, whether a second run changes nothing, and the first's CPU seconds."""
    started = time.process_time()
    text = propose(mutant.text()).text
    seconds = time.process_time() - started
    before = [*check(FIXTURES / name).blocking, *check(mutant.design()).blocking]
    asked = {each.rule for each in before if each.status != "fail"}
    left = [
        each.rule
        for each in check(parse_design(text)).blocking
        if each.status == "fail" or each.rule not in asked
    ]
    return sorted(set(left)), propose(text).text == text, seconds


def main(sample: int = 1000, seed: int = 1) -> int:
    tried, repaired, unsettled, times = Counter[str](), Counter[str](), 0, []
    for _, (name, mutant) in zip(range(sample), repairable(seed), strict=False):
        left, is_settled, seconds = outcome(name, mutant)
        tried.update([mutant.kind, "all"])
        repaired.update([] if left else [mutant.kind, "all"])
        unsettled += not is_settled
        times.append(seconds)
        if left or not is_settled:
            print(f"{name}: {mutant}: {', '.join(left) or 'a second run changes it'}", flush=True)
    print("| change | repairable | repaired |\n|---|---:|---:|")
    for kind, count in tried.most_common():
        print(f"| {kind} | {count:,} | {repaired[kind]:,} ({repaired[kind] / count:.1%}) |")
    times.sort()
    middle, high = times[len(times) // 2], times[int(0.99 * len(times))]
    print(f"CPU seconds: median {middle:.2f}, 99th percentile {high:.2f}, most {times[-1]:.2f}.")
    print(f"A second run changed {unsettled}.")
    return int(repaired["all"] < TARGET * tried["all"] or unsettled > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
