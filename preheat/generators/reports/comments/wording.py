"""Put any rule's sentences in the designer's words: the submittal's own tags, and places for the rest."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from preheat.checker.covers import parts_of, stated_by
from preheat.checker.findings import Finding
from preheat.checker.measure import DESIGN
from preheat.generators.reports.comments.places import Places
from preheat.generators.reports.text.grouping import grouped
from preheat.model.facts import Facts
from preheat.model.phrases import listed
from preheat.network.parts import Leg, Node, reading_order
from preheat.schema.design import Design
from preheat.schema.labels import field_words, keys_along
from preheat.schema.part_types import PART_TYPES

# What a design file calls a fact, where a drawing would not.
_FACTS = {
    r"runs\b.*": "the whole of the piping, with its sizes, valves and fittings",
    r"components\.(.+)\.at\b.*": r"the position in plan of \1",
    r"components\.(.+)\.(?:z|elevation)\b.*": r"the elevation of \1",
    r"components \((.*)\)": r"\1",
    r"components": "the equipment",
    r"coordinates of (.*?)( \(.*\))?": r"the route of \1",
    r"(\w[\w ]*? of .*?) \(.*\bdefaults\b.*\)": r"the \1",
    r"components\.(.+)\.sensor\b.*": "where the collector sensor is mounted",
    r"normally of (.+)": r"whether \1 is normally open or closed",
    r"closable of (.+)": r"whether \1 can close its pipe",
    r"components\.(.+)\.elements\b.*": r"which elements of \1 are live",
    r"components\.(.+)\.season\b.*": r"the season in which \1 is used",
    r"components\.(.+)\.name \(if it is the cooling tower\)": r"whether \1 is the cooling tower",
    r"components\.(.+)\.walls\b.*": r"whether \1 is single-wall or double-wall",
    r"components\.(.+)\.effectiveness\b.*": r"the effectiveness or the leaving temperatures of \1",
    r"collector\.(?:min|max)_tilt\b.*": "the range of tilt that the collector's manufacturer allows",
    r"pipe\.sealed\b.*": "whether the duct joints are sealed",
    r"site\.freezes": "whether the site ever freezes",
    r"roof\.obstructions": "the equipment, vents and other obstructions on the roof, with their heights",
    r"feasibility\.lcc_savings\b.*": "the life-cycle cost savings",
}
# How to ask for a yes or no, by its key. Any other is asked for as something that its owner has.
_WHETHER = {
    "calibrated": "is calibrated", "shutoff": "shuts off tight", "closable": "can be closed",
    "food_grade": "is food grade", "inhibited": "is inhibited", "adjustable": "has adjustable set points",
    "weatherproof": "has weatherproof insulation outdoors", "displays_temperatures": "displays temperatures",
    "flags_sensor_faults": "flags sensor faults", "elapsed_time_meter": "has an elapsed time meter",
    "vented": "is vented", "existing": "is existing",
    "drains": "drains when the pump stops", "in_cooled_space": "stands in the cooled space",
    "air_cooled": "is air-cooled", "self_priming": "is self-priming",
}  # fmt: skip
_KEYWORDS = (
    "propylene-glycol", "ethylene-glycol", "low-iron-tempered-glass", "tempered-glass", "fibrous-glass",
    "black-chrome", "black-paint", "stainless-steel", "galvanized-steel", "carbon-steel", "cast-iron",
    "floor-drain", "top-manifold", "evacuated-tube", "mineral-wool", "natural-gas",
)  # fmt: skip
_SOLDERS = (("sb", 5), ("sn", 50), ("sn", 94), ("sn", 95), ("sn", 96))
_PHRASES = {
    **{word: word.replace("-", " ").replace("low iron", "low-iron") for word in _KEYWORDS},
    **{each.id: each.name for each in PART_TYPES.values() if "-" in each.id},
    "absorber-factory": "factory-fitted to the absorber",
    "absorber-field": "field-fitted to the absorber",
    "the hourly model": "our hourly simulation",
    "Preheat's": "our",
    "Preheat": "this review",
    "'false'": "no",
    "'true'": "yes",
    "rtd": "RTD",
    **{f"{metal}{share}": f"{metal.title()}{share}" for metal, share in _SOLDERS},
    "epdm": "EPDM",
}
_KEY = rf"(?:{'|'.join(Design.model_fields)})(?:\.[\w*-]*[\w*])+"
_SYNTAX = re.compile(
    rf"(?<![\w-])(?:(?:[Tt]he (?:design's )?)?(?P<key>{_KEY})|(?P<snake>[a-z]+(?:_[a-z0-9]+)+)"
    rf"|(?P<phrase>{'|'.join(map(re.escape, sorted(_PHRASES, key=len, reverse=True)))}))(?![\w]|-\w)"
)
_COMMAND = re.compile(
    r"\bpreheat (?:size|check|design|draw|review|diff|rules|init|fix|import|export)\b|(?<!\S)--[a-z]"
)
_HOW_TO_TYPE = re.compile(rf",? and (?:give|state|enter) [\w ]+? (?:as|in|under) `?{_KEY}`?")
# A limit that adds nothing: "T-1 is underground; it must be other than underground."
_EMPTY_LIMIT = re.compile(
    r" It should be at (?:most|least) [01]\.(?!\d)"
    r"|; it[\w ]* (?:must|should) be other than [\w -]+(?=\.$|\. )"
)
_POWER = re.compile(r"(?:(?<=[ /-]ft)|(?<=[ /]m))[23]\b")
_SENTENCE_END = re.compile(r"(?<=[.?!]) (?=[A-Z])")
_REPEATED = re.compile(
    r"\b([Tt])(he [a-z -]+ (?:at|from) the [a-z ]+ of )([^\s,]+)((?:(?:,| and) t\2[^\s,]*[^\s,.])+)"
)
_PIPE = r"(?:(?:[Tt]he )?(?:runs?|(?:hot )?pipes?|legs?|ducts?) (?:from )?)?"


class Wording:
    """Words for one design."""

    def __init__(self, facts: Facts) -> None:
        self.facts, self.network, self.places = facts, facts.network, Places(facts.network)
        self.names = self.places.names

    def __call__(self, text: str) -> str:
        """Translate whole sentences, and drop those that are about running Preheat."""
        text = text.replace("coordinates of the run", "the route of the run")
        sentences = _SENTENCE_END.split(_EMPTY_LIMIT.sub("", _HOW_TO_TYPE.sub("", text)))
        text = " ".join(self.sentence(each) for each in sentences if not _COMMAND.search(each))
        return _POWER.sub(lambda power: "²" if power[0] == "2" else "³", text)

    def sentence(self, text: str) -> str:
        text = self.phrase(text)
        return text if text.split(" ")[0].rstrip(":,") in self.names else text[:1].upper() + text[1:]

    def phrase(self, text: str) -> str:
        # Names come first, and what they give is not read again: a tag may look like a key.
        pieces, start = [], 0
        for found in self._pattern.finditer(text):
            pieces += [self._without_syntax(text[start : found.start()]), self._named(found)]
            start = found.end()
        return _REPEATED.sub(_once, "".join([*pieces, self._without_syntax(text[start:])]))

    def fact(self, field: str) -> str:
        """Word a missing fact."""
        path = field.partition(" (")[0].split(".")
        if path[0] == "components" and len(path) == 3 and path[1] in self.places.tees:
            return "the route and elevations of the piping"
        for pattern, words in _FACTS.items():
            if found := re.fullmatch(pattern, field):
                return self.phrase(found.expand(words))
        if question := self._yes_or_no(field):
            return self.phrase(question)
        words = field_words(field, self.facts.design)
        return self.phrase(words if re.match(r"(the|an?|each|whether) ", words) else f"the {words}")

    def _yes_or_no(self, field: str) -> str | None:
        path = field.partition(" (")[0].split(".")
        keys = keys_along(path, self.facts.design)
        if not keys or keys[-1].kind != "flag" or len(path) < 2 or path[0] == "site":
            return None
        owners = {"components": path[1], "defaults": f"each {path[1]}", "controls": "the controller"}
        has = _WHETHER.get(path[-1], f"has {keys[-1].label.lower()}")
        return f"whether {owners.get(path[0], f'the {path[0]}')} {has}"

    def facts_of(self, fields: Iterable[str]) -> str:
        """Word missing facts, naming once what several parts lack."""
        halves = [
            (words, "", "") if words.startswith("the whole") else words.partition(" of ")
            for words in dict.fromkeys(map(self.fact, fields))
        ]
        phrases = [
            f"{group[0][0]}{group[0][1]}{listed((each[2] for each in group), most=12)}"
            for group in grouped(halves, lambda each: each[:2])
        ]
        joint = "; " if any("," in each or " and " in each for each in phrases) or len(phrases) > 3 else ""
        return joint.join(phrases) if joint else listed(phrases)

    def subjects(self, findings: Iterable[Finding], most: int = 24) -> str:
        names = [name for name in dict.fromkeys(each.subject for each in findings) if name != DESIGN]
        return self.phrase(listed(names, most=most)) if names else ""

    def place(self, subject: str) -> str:
        """Describe a subject so that it is known again if a fitting's tag changes."""
        return self.places.fitting_places.get(subject) or self.phrase(subject)

    def sheets(self, findings: Iterable[Finding]) -> str:
        """Name the submitter's sheets that show what the findings are about."""
        found = [sheet for each in findings for part in parts_of(each, self.facts) for sheet in _sheets(part)]
        return "; ".join(sorted(dict(Counter(found).most_common(4)), key=reading_order))

    def _without_syntax(self, text: str) -> str:
        def plain(found: re.Match[str]) -> str:
            if found["key"]:
                words = self._yes_or_no(found["key"]) or field_words(found["key"], self.facts.design)
                return re.sub(r"[._]", " ", re.sub(r"^whether ", "the answer to whether ", words))
            return found["snake"].replace("_", " ") if found["snake"] else _PHRASES[found["phrase"]]

        return _SYNTAX.sub(plain, text.replace("`", ""))

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        name = "|".join(map(re.escape, sorted(self.names, key=len, reverse=True))) or r"(?!)"
        return re.compile(
            rf"(?<![\w.-])(?:(?:[Tt]he design's )?(?P<key>components\.(?:{name})(?:\.[a-z_]+)+)"
            rf"|{_PIPE}(?P<from>[Ff]rom )?(?P<start>{name}) to (?P<end>{name})(?P<which> \(\d+\))?"
            rf"|(?P<one>{name}))(?![\w]|-\w)"
        )

    def _named(self, found: re.Match[str]) -> str:
        if found["key"]:
            return re.sub(r"^whether ", "the answer to whether ", self.fact(found["key"]))
        if found["one"]:
            return self.names[found["one"]]
        start, end = found["start"], found["end"]
        leg = self.places.legs.get(f"{start} to {end}{found['which'] or ''}")
        before = found.string[found.start() : found.start("start")]
        if found["from"]:  # "Use 2 in from S1 to S3"
            goes_on = found.string[: found.start()].endswith((" and ", ", "))
            return (
                f"{'for ' * (not goes_on)}{self.places.pipe(leg)}"
                if leg
                else f"{before}{self.names[start]} to {self.names[end]}"
            )
        if leg and not re.search(r"\b(Join|Connect|Move|Pipe|join|connect) $", found.string[: found.start()]):
            return self.places.pipe(leg)
        is_stretch = before or re.search(r"\d \w+ of $", found.string[: found.start()])
        return f"{'the pipe from ' if is_stretch else ''}{self.names[start]} to {self.names[end]}"


def _once(found: re.Match[str]) -> str:
    """Give "the valve at the outlet of each of B-1 and B-2"."""
    return f"{found[1]}{found[2]}each of {found[3]}{found[4].replace(f't{found[2]}', '')}"


def _sheets(part: Node | Leg) -> list[str]:
    """A fitting or a pipe that names no sheet is on that of its run, or of the equipment that it serves."""
    if sheet := stated_by(part).sheet:
        return [sheet]
    if isinstance(part, Leg):
        return [
            node.component.sheet for node in (part.start, part.end) if node.component and node.component.sheet
        ]
    hosts: list[Node | Leg] = [link.leg or link.start for link in part.links] if part.fitting else []
    return [sheet for host in hosts[:1] for sheet in _sheets(host)]
