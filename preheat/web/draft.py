"""Read a design that is under edit: set aside what is faulty, say where it is, and keep the rest."""

import json
import re
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from preheat.model.facts import Facts
from preheat.network.piping import Network, build_network
from preheat.schema.design import Design
from preheat.schema.files.document import parse_document
from preheat.schema.files.errors import InputError, Problem
from preheat.schema.files.reader import parse_design
from preheat.schema.files.tree import KeyPath
from preheat.schema.tags import plain_tag, split_reference
from preheat.thermal.weather import is_built_in, weather_for
from preheat.web.forms import spelt_out
from preheat.web.messages import plain, refusal
from preheat.web.project import Project, Target

_UNKNOWN = "TBD"
_MOST_TRIES = 60
_PLACE = re.compile(r"[a-z_]+(?:[.][^:]{1,120}| item [^:]{1,120})?: ")


@dataclass(frozen=True)
class Fault:
    path: KeyPath
    message: str


class Draft:
    """The part of a design or brief that can be judged. Raises InputError only if no part can."""

    def __init__(self, project: Project, target: Target = "design") -> None:
        self.project, self.target = project, target
        self.source = parse_document(project.text(target), f"{target}.yaml").source
        if not isinstance(self.source.data, dict):
            raise refusal("This is not a design or a brief.")
        self.values = spelt_out(self.source.data)
        self.faults: list[Fault] = []
        self._data = deepcopy(self.source.data)
        self._is_unpiped = False  # once the runs are set aside, further faults only echo that
        self.design, self.network = self._read()

    def facts(self) -> Facts:
        return facts_of(self.design, self.project)

    def path_at(self, line: int | None) -> KeyPath:
        """Find the value of the user's file that a line of `design` stands for."""
        return self._paths.get(line or 0, ())

    @cached_property
    def _paths(self) -> dict[int, KeyPath]:
        return {line: path for path, line in self.design.source.lines.items()}

    def whole(self) -> Design:
        """Read the user's own text, for work that is to be sent out. Raises InputError if it has a fault."""
        if self.faults:
            raise refusal(f"Correct the {self.target} first.", *(each.message for each in self.faults[:3]))
        return _without_weather_file(parse_design(self.source.text, self.source.file))

    def _read(self) -> tuple[Design, Network]:
        for _ in range(_MOST_TRIES):
            # With one value on each line, a fault's line tells its place.
            text, design = json.dumps(self._data, indent=0, ensure_ascii=False), None
            try:
                design = _without_weather_file(parse_design(text, self.source.file))
                if design.site.weather:
                    weather_for(design, open_files=False)
                return design, build_network(design)
            except InputError as error:
                lines = parse_document(text, self.source.file).source.lines
                paths = {line: path for path, line in lines.items()}
                found = [(paths.get(each.line or 0, ()), each) for each in error.problems]
                if not all(path for path, _ in found):
                    raise
                self._set_aside(found, is_read=design is not None)
        raise refusal("The design has too many faults to show.", self.faults[0].message)

    def _set_aside(self, found: list[tuple[KeyPath, Problem]], is_read: bool) -> None:
        piping = []
        for path, problem in found:
            if not self._is_unpiped and all(each.path != path for each in self.faults):
                place = _PLACE.match(problem.message)
                self.faults.append(Fault(path, plain(problem.message[place.end() if place else 0 :])))
            if _is_piping(path, is_read):
                piping.append(path)
            else:
                self._blank(path)
        if piping and len(piping) == len(found):
            self._cut_out(piping)

    def _blank(self, path: KeyPath) -> None:
        """Make a value unknown. Taking it out could let a default stand in, and a rule pass on that."""
        while isinstance(path[-1], int):
            path = path[:-1]
        holder: Any = self._data
        for step in path[:-1]:
            holder = holder[step] if _has(holder, step) else None
        if isinstance(holder, dict) and holder.get(path[-1]) != _UNKNOWN:
            holder[path[-1]] = _UNKNOWN
        elif isinstance(holder, dict):
            del holder[path[-1]]

    def _cut_out(self, paths: list[KeyPath]) -> None:
        """Leave out the parts that no run names. For any other fault, take the piping as not given.

        To leave out one run would cut off the parts beyond it, and rules would then fail on their absence.
        """
        runs, components = self._data.get("runs"), self._data.get("components") or {}
        named = {tag for run in (runs if isinstance(runs, list) else ()) for tag in _named_by(run)}
        tags = [path[1] for path in paths if path[0] == "components" and len(path) > 1]
        if tags and len(tags) == len(paths) and named.isdisjoint(plain_tag(str(tag)) for tag in tags):
            self._data["components"] = {tag: each for tag, each in components.items() if tag not in tags}
        elif runs is not None:
            self._data["runs"], self._is_unpiped = None, True
        else:
            self._data["components"] = None


def facts_of(design: Design, project: Project) -> Facts:
    return Facts(design, project.units, project.read_weather(), project.rulebook().limits)


def _named_by(run: Any) -> list[str]:
    """List the tags, and the names of fittings, in a run as it is written."""
    path = run.get("path") if isinstance(run, dict) else None
    items = path if isinstance(path, list) else []
    return [split_reference(plain_tag(item))[0] for item in items if isinstance(item, str)]


def _without_weather_file(design: Design) -> Design:
    """Forget a weather file's name, so that nothing can open it on the server."""
    if design.site.weather and not is_built_in(design.site.weather):
        design.site.__dict__["weather"] = None
    return design


def _is_piping(path: KeyPath, is_read: bool) -> bool:
    if path[0] not in ("components", "runs"):
        return False
    if len(path) <= 2 or path[2:] in (("type",), ("path",)):
        return True
    return path[2] == "path" and (is_read or len(path) == 4 or path[4] == "type" or isinstance(path[4], int))


def _has(holder: Any, step: str | int) -> bool:
    if isinstance(holder, list):
        return isinstance(step, int) and step < len(holder)
    return isinstance(holder, dict) and step in holder
