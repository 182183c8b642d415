import pytest

from preheat.schema import limits
from preheat.schema.files.reader import parse_design
from tests.schema.reading import problems

pytestmark = pytest.mark.slow


def banks(number, collectors=7):
    return "components:\n" + "".join(
        f"  B{n}: {{type: bank, collectors: {collectors}}}\n" for n in range(number)
    )


def runs(number, items=2):
    return "components: {A: tee}\nruns:\n" + f"  - path: [{', '.join(['A'] * items)}]\n" * number


def doubling_aliases(levels, times):
    return "a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * times}]\n" for n in range(levels))


PAST_A_LIMIT = {
    "limit of 4 MB": lambda: "#" * (limits.DOCUMENT_BYTES + 1),
    "32 levels": lambda: "a: " + "[" * 100_000,
    "Nesting": lambda: "a: " + "[" * 40 + "]" * 40,
    "passes the limit of 32 levels": lambda: doubling_aliases(levels=40, times=1),
    "100,000 values": lambda: doubling_aliases(levels=12, times=9),
    "with aliases expanded": lambda: f"a: &a {'x' * 9000}\nb: [{'*a, ' * 2000}]",
    "10,000 characters": lambda: "project: {name: " + "x" * 10_001 + "}",
    "60 characters": lambda: "components: {" + "T" * 61 + ": tee}",
    "3,001 components": lambda: banks(3001, collectors=1),
    "5,001 runs": lambda: runs(5001),
    "at most 1,000": lambda: runs(1, items=1001),
    "10,500 collectors": lambda: banks(21, collectors=500),
    "limit of 500": lambda: banks(1, collectors=10**9),
}


@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_a_file_past_a_limit_is_refused(limit):
    (problem,) = problems(PAST_A_LIMIT[limit]())
    assert limit in problem.message


def test_a_file_on_the_limits_is_read():
    assert len(parse_design(banks(2500, collectors=4)).components) == 2500
    assert len(parse_design(runs(limits.RUNS)).runs) == limits.RUNS


def test_a_flood_of_errors_is_cut_short():
    found = problems("".join(f"key{n}: 1\n" for n in range(5000)))
    assert len(found) == limits.LISTED_PROBLEMS + 1
    assert "more errors" in found[-1].message
