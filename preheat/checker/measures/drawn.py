"""Guards for measures that rest on the piping. A run marked `assumed` is no evidence, for or against."""

from collections.abc import Iterable

from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.assumed import require_real
from preheat.network.loop import Loop
from preheat.network.parts import Link, Node, tags_of
from preheat.network.reach import unset_valves
from preheat.network.walks import is_equipment, walk
from preheat.schema.files.errors import MissingFactError


def piped_ports(facts: Facts, component: Node) -> list[Node]:
    """A component's ports, once the piping from them to the next equipment is known."""
    ports = list(facts.piping.ports[component.tag].values())
    if (
        component.kind == "heat-exchanger"
    ):  # an air system's coil has valves and gauges on its water side only
        ports = [port for port in ports if not any(map(facts.network.is_duct, port.pipes))]
    if facts.has_assumed_runs:
        require_real(link for link, _ in walk(ports, stop=is_equipment))
    return ports


def passage_of(facts: Facts, bank: Node) -> Link:
    """The way through a bank, from its inlet to its outlet."""
    piped_ports(facts, bank)
    return facts.network.passages[bank.tag][0]


def loop_through(facts: Facts, link: Link) -> Loop:
    loop = facts.piping.loop_of(link)
    assert loop is not None
    if facts.has_assumed_runs:
        require_real(loop.links)
    return loop


def ask_positions(bypass: Iterable[Link]) -> None:
    """Ask for the position of a bypass's valves, if it has any that may be normally closed."""
    if valves := unset_valves(bypass):
        tags = tags_of(valves)
        raise MissingFactError(
            *(f"normally of {tag}" for tag in tags),
            reason=f"A bypass is open unless {listed(tags, 'or')} is kept closed, which is not stated.",
            remedy=f"Show the normal position of {listed(tags)}.",
        )
