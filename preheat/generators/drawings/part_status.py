"""Tell what a drawing needs to know of a part: whether it is equipment, existing or normally closed."""

from preheat.drafting.shapes import Attributes
from preheat.generators.drawings import layers
from preheat.network.parts import Node, reading_order
from preheat.network.piping import Network
from preheat.schema.part_types import COMPONENT_TYPES, PartType

EXISTING = "(E)"
NORMALLY_CLOSED = "N.C."


def is_existing(node: Node) -> bool:
    stated = node.fitting or node.component
    return stated is not None and stated.existing is True


def normal_position(node: Node) -> str | None:
    """Give `open` or `closed`, or a three-way valve's open port, where the design states it."""
    return getattr(node.fitting or node.component, "normally", None)


def marked_tag(node: Node) -> str:
    return f"{node.tag} {EXISTING}" if is_existing(node) else node.tag


def layer_of_part(node: Node) -> layers.Layer:
    return layers.EXISTING if is_existing(node) else layers.VALVES if node.fitting else layers.EQUIPMENT


def hidden_attributes(node: Node) -> Attributes:
    """List what a CAD program or an importer may read from the part's block, beyond its tag and type."""
    found = {
        "NAME": getattr(node.fitting or node.component, "name", None),
        "NORMALLY": normal_position(node),
        "EXISTING": "yes" if is_existing(node) else None,
    }
    return tuple((name, value) for name, value in found.items() if value)


def is_plant(part: PartType) -> bool:
    """Tell whether a type is equipment that stands in the room: no fitting, bank, tee or end of a main."""
    is_main = part.place == "end" and not part.branch_end
    return not (part.is_fitting or is_main or part.place == "tee" or part.id == "bank")


def equipment_nodes(network: Network) -> list[Node]:
    """Give one node for each piece of equipment, in the order of the types and then of the tags."""
    nodes = (next(iter(network.ports[tag].values())) for tag in sorted(network.ports, key=reading_order))
    return sorted(
        (node for node in nodes if is_plant(node.part)),
        key=lambda node: (not node.part.stores, COMPONENT_TYPES.index(node.kind)),
    )
