"""Keywords in any case or spacing, the other names that people use for them, and their misspellings."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

NONE = "none"
# Long dashes and full-width characters, as the plain ones that they look like.
LOOKALIKES = {ord(dash): "-" for dash in "‐‑‒–—―−﹣"} | {0xFEE0 + code: chr(code) for code in range(33, 127)}

# Each of our words, and names that mean just the same wherever that word is a choice. A name that only
# resembles one of ours must not be here: it could pass a rule that it should fail.
_SYNONYMS = {
    NONE: "no, false, unlined, bare",
    # Materials
    "aluminum": "aluminium, 6061-t6-aluminum, alum, al, anodized-aluminum, anodised-aluminium, extruded-aluminum",
    "cast-iron": "ci",
    "copper": "cu, type-l-copper, copper-tube, copper-tubing, copper-pipe, hard-copper, all-copper",
    "bronze": "lead-free-bronze, all-bronze",
    "brass": "lead-free-brass",
    "steel": "carbon-steel, black-steel, mild-steel",
    "stainless-steel": "stainless, ss, sst, "
    + ", ".join(
        name.format(grade=grade, metal=metal)
        for grade in ("304", "304l", "316", "316l")
        for metal in ("ss", "stainless", "stainless-steel")
        for name in ("{grade}-{metal}", "{metal}-{grade}", "type-{grade}-{metal}")
    ),
    "sb5": "95-5, 95-5-tin-antimony, tin-antimony-95-5, 95sn-5sb, sn95-sb5",
    "sn96": "96-4, 96-4-tin-silver",
    "sn50": "50-50, 50-50-tin-lead",
    "epdm": "epdm-rubber",
    "butyl": "butyl-rubber",
    "nitrile": "nitrile-rubber, buna-n, nbr",
    "glass": "glass-lined, glass-lining, vitreous-enamel, porcelain-enamel",
    "epoxy": "epoxy-lined, epoxy-coated",
    "cement": "cement-lined, hydraulic-cement",
    "metal": "metallic, emt, imc, rmc, rigid-metal, rigid-steel, steel, galvanized-steel, aluminum",
    # Collectors
    "flat-plate": "glazed-flat-plate, flat-plate-collector, liquid-flat-plate",
    "evacuated-tube": "evacuated-tubes, vacuum-tube",
    "internal": "internally-manifolded, internal-headers, integral",
    "external": "externally-manifolded",
    "gross": "gross-area",
    "aperture": "aperture-area, net-aperture, net",
    "black-chrome": "black-chromium, selective-black-chrome, black-chrome-selective",
    "selective": "selective-coating, selective-surface",
    "black-paint": "flat-black, flat-black-paint, paint, painted, non-selective",
    "low-iron-tempered-glass": "low-iron-tempered, tempered-low-iron, tempered-low-iron-glass",
    "tempered-glass": "tempered",
    "fibrous-glass": "fiberglass, fibreglass, glass-fiber, glass-fibre, glass-wool",
    "polyisocyanurate": "polyiso, pir, isocyanurate, polyisocyanurate-foam",
    "polyurethane": "pur, urethane, polyurethane-foam, urethane-foam",
    "mineral-wool": "rock-wool, stone-wool",
    "roof": "rooftop, roof-mounted",
    "ground": "ground-mounted, ground-mount",
    # Fluids and fuels
    "propylene-glycol": "propylene, usp-propylene-glycol, pg, monopropylene-glycol",
    "ethylene-glycol": "ethylene, eg",
    "water": "potable-water, plain-water",
    "distilled": "distilled-water",
    "deionized": "deionised, deionized-water, deionised-water, di",
    "tap": "tap-water",
    "electricity": "electric",
    "natural-gas": "gas",
    "propane": "lpg, lp-gas",
    "fuel-oil": "oil, heating-oil",
    # Equipment
    "closed-loop": "closed, indirect",
    "direct": "direct-circulation, open-loop",
    "plate": "plate-and-frame, brazed-plate, gasketed-plate",
    "shell-and-tube": "shell-tube, tube-and-shell, tube-in-shell",
    "immersed": "immersion, immersed-coil, in-tank-coil",
    "bladder": "bladder-type, replaceable-bladder",
    "diaphragm": "diaphragm-type",
    "indoor": "indoors, mech-room, inside, interior, equipment-room, mechanical-room",
    "outdoor": "outdoors, outside, exterior",
    "underground": "buried, direct-buried, below-grade, below-ground, in-ground",
    "manual": "manually-operated",
    "automatic": "auto",
    "spring": "spring-loaded, spring-type, spring-check",
    "swing": "swing-type, swing-check",
    "floor-drain": "to-floor-drain, fd",
    "captured": "capture, glycol-recovery-tank, container, catch-tank, capture-tank, recovery-tank",
    "rtd": "platinum-rtd, 1000-ohm-rtd, pt100, pt1000",
    "thermistor": "10k-thermistor",
    "K": "type-k",
    "L": "type-l",
    "M": "type-m",
    # Buildings, as UFC Table B-1 names them
    "office": "offices, office-building, office-buildings",
    "barracks-with-dining": "barracks-with-dining-facilities",
    "barracks-without-dining": "barracks-without-dining-facilities",
    "hospital": "hospitals",
    "hotel": "hotels",
    "industrial": "industrial-building, industrial-buildings",
    "quarters": "apartment, apartments, quarters-and-apartments",
    # Units of coordinates
    "ft": "feet, foot",
    "in": "inch, inches",
    "m": "meter, meters, metre, metres",
    "mm": "millimeter, millimeters, millimetre, millimetres",
}
_SEPARATORS = str.maketrans("", "", " \t\n_-./&,")
_PLACEHOLDERS = frozenset(
    {"", "?", "??", "???", "tbd", "tba", "tbc", "unknown", "na", "notstated", "notshown"}
)
_NEGATIONS = ("un", "non")


@lru_cache(maxsize=4096)
def keyword(text: str) -> str:
    """A type or other keyword in its one spelling.

    >>> keyword(" Ball  Valve")
    'ball-valve'
    """
    return re.sub(r"[\s_-]+", "-", text.translate(LOOKALIKES).strip().lower())


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """What is left of a word without its case and spacing. Two spellings of it fold alike.

    >>> fold("T&P Relief Valve") == fold("tp_relief-valve")
    True
    """
    return text.translate(LOOKALIKES).translate(_SEPARATORS).lower()


def is_none(value: Any) -> bool:
    """Whether the file says that there is none of something."""
    return fold(value) in (NONE, "no", "false") if isinstance(value, str) else value == []


def is_placeholder(value: Any) -> bool:
    """Whether the file says that a value is not known yet, as with `TBD`, `?` or `n/a`."""
    return isinstance(value, str) and fold(value) in _PLACEHOLDERS


def spellings(words: tuple[str, ...]) -> dict[str, str]:
    """Each of `words`, by its own folded spelling and those of its synonyms."""
    synonyms = {
        fold(name): word for word in words if word in _SYNONYMS for name in _SYNONYMS[word].split(", ")
    }
    return synonyms | {fold(word): word for word in words}


def misspelt(text: str, known: Iterable[str]) -> str | None:
    """The known word that `text` is a slip of the fingers from: one letter, or two in a long word.

    Short words and those with digits are too close to other real choices to tell.

    >>> misspelt("coper", ["copper"]), misspelt("untempered", ["tempered"]), misspelt("sn97", ["sn96"])
    ('copper', None, None)
    """
    typed = fold(text)
    if len(typed) < 4 or not typed.isalpha():
        return None
    for word in known:
        wanted = fold(word)
        opposite = any(typed.replace(prefix, "", 1) == wanted for prefix in _NEGATIONS)
        slips = 2 if len(wanted) >= 10 else 1 if len(wanted) >= 5 else 0
        if not opposite and _within(typed, wanted, slips):
            return word
    return None


def _within(first: str, second: str, slips: int) -> bool:
    """Whether so many letters added, dropped, changed or swapped turn one word into the other."""
    if first == second:
        return True
    if slips == 0 or abs(len(first) - len(second)) > slips:
        return False
    same = next(
        (index for index, pair in enumerate(zip(first, second, strict=False)) if len(set(pair)) > 1), None
    )
    if same is None:
        return True
    first, second = first[same:], second[same:]
    swapped = first[1:2] + first[:1] + first[2:]
    rests = ((first[1:], second[1:]), (first[1:], second), (first, second[1:]), (swapped, second))
    return any(_within(*rest, slips - 1) for rest in rests)
