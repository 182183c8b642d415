"""Read what a drawing must mark on a part: that it is existing, or normally closed."""

from preheat.drafting.shapes import Attributes
from preheat.generators.drawings import layers
from preheat.network.parts import Node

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
