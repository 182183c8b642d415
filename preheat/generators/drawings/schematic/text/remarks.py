"""Write notes on the drawing itself, so that no reader takes for fact what the design does not state."""

from collections.abc import Sequence

from preheat.generators.drawings.schematic.paging.pages import Page
from preheat.generators.drawings.values import tag_list
from preheat.network.parts import reading_order, tags_of
from preheat.network.piping import Network
from preheat.schema.components import Bank


def remarks(network: Network, pages: Sequence[Page]) -> list[str]:
    """Write the remarks. `pages` are the diagram's parts, once it is laid out."""
    found = []
    if assumed := [leg.name for leg in network.legs if leg.run.assumed]:
        which = (
            "all of the piping"
            if len(assumed) == len(network.legs)
            else f"the piping from {tag_list(assumed)}"
        )
        found.append(f"The design marks {which} as assumed. Verify it before building.")
    if any(pipe.size is None for leg in network.legs for pipe in leg.pipes):
        found.append("Where a pipe has no size marked, the design states none.")
    if any(leg.run.provisional for leg in network.legs):
        found.append("A size marked * is provisional. Size that pipe for the building's peak flow.")
    banks = network.design.all_of(Bank)
    unplaced = sorted(
        (tag for tag, bank in banks.items() if not bank.at and bank.row is None), key=reading_order
    )
    if unplaced and len(banks) > 1:
        found.append(
            f"The design gives no row or position for {tag_list(unplaced)}: drawn in order of supply."
        )
    if len(network.collector_loops) > 1:
        found.append(
            "Each collector loop's banks are drawn with its own equipment. The roof plan shows them together."
        )
    if crowded := tags_of(node for node in network.nodes if node.kind == "tee" and len(node.live_links) > 4):
        found.append(f"At {tag_list(crowded)} the design joins many pipes at one point, drawn as a header.")
    if overlaid := {part for page in pages for part in page.diagram.overlaid}:
        found.append(
            f"No clear way was found on this sheet for {tag_list(overlaid)}, which may lie over other pipes "
            "or symbols without joining them. Ask the designer for its connections."
        )
    if len(pages) > 1:
        found.append("A pipe or wire that ends at a letter goes on from the same letter in the part named.")
    return found
