"""Tell from a layer's name what it is likely to hold."""

import re

_ROOF = re.compile(r"roof|dach|toit|cubierta|techo|parapet", re.I)
_BUILDING = re.compile(r"foot ?print|outline|otln|bldg|building|perimeter", re.I)
_ON_ROOF = re.compile(r"equip|eqpm|mech|hvac|drain|sky|vent|curb|hatch|obst|pene|unit|walk|solar|pv", re.I)
_LETTERING = re.compile(
    r"anno|text|note|dims?\b|iden|symb|patt|grid|title|ttlb|border|frame|logo|legend|viewport|north", re.I
)
_EQUIPMENT = re.compile(r"equip|eqpm|mech|hvac|outdoor|system", re.I)
_NOT_STANDING = re.compile(r"walk|furn|casework|-case|fixt|door|floor|flor|footer|footing|slab|stem", re.I)


def short_name(layer: str) -> str:
    """Drop the name of the attached drawing that a layer came from."""
    return re.split(r"\$\d+\$|\|", layer)[-1]


def rank(layer: str) -> int:
    """Rank a layer: 0 if named for the roof, 1 for the building, 3 for something else, and 2 otherwise."""
    name = short_name(layer)
    if _ON_ROOF.search(name) or _LETTERING.search(name):
        return 3
    return 0 if _ROOF.search(name) else 1 if _BUILDING.search(name) else 2


def is_lettering(layer: str) -> bool:
    return bool(_LETTERING.search(short_name(layer)))


def may_obstruct(layer: str) -> bool:
    """Tell whether a layer could show something that stands on the roof."""
    name = short_name(layer)
    return not is_lettering(layer) and (not _NOT_STANDING.search(name) or bool(_EQUIPMENT.search(name)))
