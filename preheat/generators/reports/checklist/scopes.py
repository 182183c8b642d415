"""Which of a rule's findings bear on an item that is about only a part of the system."""

from collections.abc import Callable
from contextlib import suppress

from preheat.checker.findings import Finding
from preheat.network.arrays import arrays
from preheat.network.errors import UndecidableError
from preheat.network.loop import Loop
from preheat.network.parts import Link, legs_of
from preheat.network.piping import Network


def main_pipes(loop: Loop) -> list[Link]:
    """Those to and from the array, as against those in it."""
    in_array = {link for array in arrays(loop) for side in array.sides for link in side.links}
    return [link for link in loop.links if link not in in_array]


def _is_about_loops(loops: list[Loop], finding: Finding) -> bool:
    return any(finding.subject in (loop.name, *(pump.tag for pump in loop.pumps)) for loop in loops)


def _is_about_other_pipe(network: Network, finding: Finding) -> bool:
    pipes = {leg.name for leg in network.legs} | network.ports.keys()
    with suppress(UndecidableError):
        mains = {leg.name for loop in network.collector_loops for leg in legs_of(main_pipes(loop))}
        return finding.subject in pipes - mains
    return False


# For each value of an item's `about`, whether a finding is about something else. One in doubt is kept.
ELSEWHERE: dict[str, Callable[[Network, Finding], bool]] = {
    "collector-loops": lambda network, finding: _is_about_loops(network.storage_loops, finding),
    "storage-loops": lambda network, finding: _is_about_loops(network.collector_loops, finding),
    "array-manifolds": lambda _, finding: "manifold of row" in finding.subject,
    "row-manifolds": lambda _, finding: finding.subject.startswith("array "),
    "bank-manifolds": lambda network, finding: any(finding.subject == leg.name for leg in network.legs),
    "mains": _is_about_other_pipe,
}
