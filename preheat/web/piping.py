"""Edit a design's piping as text: move a fitting, add or remove a part, and join two places."""

from itertools import count
from typing import Any

from preheat.schema.files.edits import Editor
from preheat.schema.files.tree import KeyPath
from preheat.schema.part_types import PART_TYPES
from preheat.schema.tags import parse_tag, plain_tag, split_reference
from preheat.web.forms import spelt_out
from preheat.web.messages import refusal

_OF_ONE_BANK = ("at", "row", "sensor", "tag")


class PipingEditor(Editor):
    @property
    def _paths(self) -> list[list[Any]]:
        return [run["path"] for run in spelt_out(self.data)["runs"]]

    @property
    def _types(self) -> dict[str, str]:
        return {tag: each.get("type") for tag, each in spelt_out(self.data)["components"].items()}

    def move(self, path: KeyPath, steps: int) -> None:
        """Move an item along its list."""
        item = self.get(path)
        self.remove(path)
        self.insert((*path[:-1], int(path[-1]) + steps), item)

    def add_part(self, kind: str, tag: str | None, place: KeyPath = ()) -> str:
        """Add a component, in a run if `place` is a position in its path, and give its tag."""
        part, taken = PART_TYPES[kind], self._types
        free = (name for number in count(1) if (name := f"{part.tag}-{number}") not in taken)
        tag = self._new_tag(tag) if tag else next(free)
        self.set(("components", tag), {"type": kind})
        if place:
            ports = part.passages[0] if part.passages else ()
            ports = ("bottom_left", "top_right") if kind == "bank" else ports
            for name in reversed([f"{tag}.{port}" for port in ports] or [tag]):
                self.insert(place, name)
        return tag

    def join(self, start: str | list[str], end: str | list[str], size: str | None) -> None:
        """Add a run. An end is a port, or a run and a position in its path, where a tee is then put."""
        ends = [start, end]
        places = {at: tuple(map(int, each)) for at, each in enumerate(ends) if isinstance(each, list)}
        for at, (run, position) in sorted(places.items(), key=lambda each: each[1], reverse=True):
            ends[at] = self.add_part("tee", None, ("runs", run, "path", position))
        self.append(("runs",), {**({"size": size} if size else {}), "path": ends})

    def reverse(self, run: int) -> None:
        """Turn a run round. Raises InputError if it changes size, since each size holds from its place on."""
        if any(isinstance(item, dict) and "size" in item for item in self._paths[run]):
            raise refusal(
                "This pipe changes size on its way. Remove that change first, and put it back after."
            )
        self.set(("runs", run, "path"), self.get(("runs", run, "path"))[::-1])

    def rename_part(self, old: str, new: str) -> None:
        new = self._new_tag(new)
        for run, position in self._uses(old):
            port = split_reference(plain_tag(self._paths[run][position]))[1]
            self.set(("runs", run, "path", position), f"{new}.{port}" if port else new)
        for tag in self._types:
            if self.get(("components", tag, "tank")) == old:
                self.set(("components", tag, "tank"), new)
        self.rename(("components", old), new)

    def remove_part(self, tag: str) -> None:
        """Remove a component. The pipe closes behind an in-line one, and a branch goes with its end."""
        uses, paths, part = self._uses(tag), self._paths, PART_TYPES.get(self._types[tag])
        arriving = [run for run, position in uses if position == len(paths[run]) - 1]
        leaving = [run for run, position in uses if position == 0]
        self.remove(("components", tag))
        if part and part.place != "ported" and len(arriving) == len(leaving) == 1 and len(uses) == 2:
            self._splice(arriving[0], leaving[0])
            return
        for run, position in reversed(uses):
            if run not in arriving + leaving:
                self.remove(("runs", run, "path", position))
        for run in sorted({*arriving, *leaving}, reverse=True):
            self.remove(("runs", run))
        far_ends = {_tag_of(paths[run][end]) for run in arriving + leaving for end in (0, -1)}
        for other in sorted(far_ends):
            if self._types.get(other) == "tee" and self._pipes_at(other) <= 1:
                self.remove_part(other)

    def on_every_bank(self, path: KeyPath, do: str) -> list[KeyPath]:
        """Find the same place on each bank, or on the same side of each bank in its own run."""
        banks = [tag for tag, kind in self._types.items() if kind == "bank"]
        if path[-1] in _OF_ONE_BANK:
            return [path]
        if path[0] == "components":
            return [("components", tag, *path[2:]) for tag in banks] if path[1] in banks else [path]
        paths, rest = self._paths, path[2:]
        own = paths[int(path[1])]
        end = next((end for end in (0, -1) if _tag_of(own[end]) in banks), None)
        if end is None:
            return [path]
        runs = [at for at, each in enumerate(paths) if each and _tag_of(each[end]) in banks]
        if len(rest) < 2 or rest[0] != "path":
            return [("runs", run, *rest) for run in runs]
        found = ((run, _like(own, int(rest[1]), paths[run], end, do == "insert")) for run in runs)
        return [("runs", run, "path", at, *rest[2:]) for run, at in found if at is not None]

    def _splice(self, first: int, second: int) -> None:
        head, tail = (self.get(("runs", run, "path")) for run in (first, second))
        size, before = (self.get(("runs", run, "size")) for run in (second, first))
        self.set(
            ("runs", first, "path"), [*head[:-1], *[{"size": size}] * (size not in (None, before)), *tail[1:]]
        )
        self.remove(("runs", first, "length"))  # it was that of one part only
        if assumed := self.get(("runs", second, "assumed")):
            self.set(("runs", first, "assumed"), assumed)
        self.remove(("runs", second))

    def _uses(self, tag: str) -> list[tuple[int, int]]:
        return [
            (run, position)
            for run, path in enumerate(self._paths)
            for position, item in enumerate(path)
            if _tag_of(item) == plain_tag(tag)
        ]

    def _pipes_at(self, tag: str) -> int:
        paths = self._paths
        return sum(1 if position in (0, len(paths[run]) - 1) else 2 for run, position in self._uses(tag))

    def _new_tag(self, text: str) -> str:
        try:
            tag = parse_tag(text)
        except ValueError as error:
            raise refusal(f"That tag cannot be used: {error}") from None
        if tag in map(plain_tag, self._types):
            raise refusal(f"Another part has the tag {tag}.")
        return tag


def _tag_of(item: Any) -> str:
    return split_reference(plain_tag(item))[0] if isinstance(item, str) else ""


def _type_of(item: Any) -> str | None:
    return item.get("type") if isinstance(item, dict) else None


def _like(own: list[Any], position: int, other: list[Any], end: int, is_gap: bool) -> int | None:
    """Find the fitting, or the gap, of `other` that answers to one of `own`, counting from the bank's end."""
    if other is own:
        return position
    kind = None if is_gap else _type_of(own[position])
    if not (is_gap or kind):
        return None

    def from_bank(path: list[Any]) -> list[int]:
        found = [at for at, item in enumerate(path) if _type_of(item) and kind in (None, _type_of(item))]
        return found[::-1] if end else found

    nearer = sum(at > position - is_gap if end else at < position for at in from_bank(own))
    theirs = from_bank(other)
    if not is_gap:
        return theirs[nearer] if nearer < len(theirs) else None
    passed = theirs[:nearer]
    if end:
        return passed[-1] if passed else len(other) - 1
    return passed[-1] + 1 if passed else 1
