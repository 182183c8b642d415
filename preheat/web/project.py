"""A project as the page sends it, and as one saved file."""

import json
import re
import zlib
from base64 import b64decode, b64encode
from functools import lru_cache
from io import BytesIO
from typing import Annotated, Any, Literal
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from pydantic import AfterValidator, BaseModel, ValidationError

from preheat.checker.rulebook import Rulebook, load_rulebook
from preheat.schema.decisions import Decision, parse_decisions
from preheat.schema.files.errors import InputError
from preheat.schema.files.writer import as_yaml
from preheat.schema.limits import MEGABYTE
from preheat.schema.units import Units
from preheat.thermal.weather import Weather, parse_weather
from preheat.web.messages import refusal

FORMAT = 1
SUFFIX = ".preheat"
OFFICE_PACKS: list[str] = []  # named when the server starts. A request can name only a built-in pack.
_INDEX = "project.json"
_UNPACKED_BYTES = 100 * MEGABYTE
_TEXTS = ("design", "brief")

Target = Literal["design", "brief"]
XY = tuple[float, float]
Corners = tuple[float, float, float, float]


def safe_name(name: str) -> str:
    """Make a name that is one file's, on any system.

    >>> safe_name("C:\\\\jobs\\\\M-601: rev 2.pdf"), safe_name("..")
    ('M-601_ rev 2.pdf', 'file')
    """
    last = re.split(r"[\\/]", name)[-1]
    return re.sub(r'[<>:"|?*\x00-\x1f]', "_", last).strip(". ")[-120:] or "file"


class File(BaseModel, frozen=True):
    name: Annotated[str, AfterValidator(safe_name)]
    data: str  # base64

    @classmethod
    def of(cls, name: str, content: bytes) -> "File":
        return cls(name=name, data=b64encode(content).decode())

    @property
    def content(self) -> bytes:
        try:
            return b64decode(self.data, validate=True)
        except ValueError:
            raise InputError.at(self.name, None, "is damaged. Add it again.") from None


class Reading(BaseModel):
    """How a drawing was read: the user's corrections, and the design that came of them."""

    page: int | None = None
    names: list[tuple[Corners, str]] = []
    parts: list[tuple[Corners, str]] = []
    pipes: list[list[XY]] = []
    erased: list[XY] = []
    settled: list[str] = []  # the doubts that the user has looked at
    text: str = ""


class Round(BaseModel):
    """A round that is over."""

    design: str
    comments: File
    drawing: File | None = None


class Project(BaseModel):
    design: str | None = None
    brief: str | None = None
    units: Units | None = None
    packs: list[Literal["general", "practice", "federal"]] = []
    decisions: list[dict[str, str | list[str] | dict[str, str]]] = []
    edits: dict[str, dict[str, str]] = {}  # the cells that the reviewer changed, by comment
    added: list[dict[str, str]] = []  # the reviewer's own comments
    rounds: list[Round] = []
    drawing: File | None = None
    reading: Reading = Reading()
    symbols: str | None = None
    weather: File | None = None
    title_block: File | None = None

    def text(self, target: Target = "design") -> str:
        text: str | None = getattr(self, target)
        if text is None:
            raise refusal(f"The project has no {target} yet.")
        return text

    @property
    def rules(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(sorted((*OFFICE_PACKS, *self.packs), key=lambda name: name != "general")))

    def rulebook(self) -> Rulebook:
        return _rulebook(self.rules)

    @property
    def weather_name(self) -> str:
        """What the uploaded weather is called beside a design. Windows reserves some bare names."""
        return f"weather {self.weather.name}" if self.weather else ""

    def read_weather(self) -> Weather | None:
        return _weather(self.weather) if self.weather else None

    @property
    def decisions_text(self) -> str:
        return as_yaml({"decisions": self.decisions}) if self.decisions else ""

    def read_decisions(self) -> tuple[Decision, ...]:
        return parse_decisions(self.decisions_text, "decisions.yaml")


_rulebook = lru_cache(maxsize=8)(load_rulebook)


@lru_cache(maxsize=4)
def _weather(file: File) -> Weather:
    return parse_weather(file.content, file.name)


def zipped(contents: dict[str, bytes]) -> bytes:
    stream = BytesIO()
    with ZipFile(stream, "w") as archive:
        for name, content in contents.items():
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    return stream.getvalue()


def _holders(index: dict[str, Any]) -> list[tuple[str, dict[str, Any]]]:
    """List the project and each of its rounds, with the folder that holds its files."""
    return [("", index), *((f"round-{at}/", each) for at, each in enumerate(index.get("rounds", ()), 1))]


def save(project: Project, name: str = "project") -> dict[str, str]:
    """Pack a project as one zip file, in which the design and each upload is an ordinary file."""
    index, contents = {"format": FORMAT, **project.model_dump(exclude_defaults=True)}, {}
    for folder, holder in _holders(index):
        for key, value in holder.items():
            if key in _TEXTS:
                holder[key] = {"file": f"{folder}{key}.yaml"}
                contents[holder[key]["file"]] = value.encode(errors="replace")
            elif isinstance(value, dict) and value.keys() == File.model_fields.keys():
                holder[key] = {"file": f"{folder}{key}/{value['name']}"}
                contents[holder[key]["file"]] = File(**value).content
    contents = {_INDEX: json.dumps(index, indent=1).encode(), **contents}
    return File.of(safe_name(name.replace("/", "-")) + SUFFIX, zipped(contents)).model_dump()


def unpack(file: File) -> Project | None:
    """Read a saved project, or give None for a file of another kind. Raises InputError."""
    try:
        archive = ZipFile(BytesIO(file.content))
        archive.getinfo(_INDEX)
    except (BadZipFile, KeyError, ValueError, NotImplementedError):
        if not file.name.lower().endswith(SUFFIX):
            return None
        raise InputError.at(file.name, None, "is damaged, or is not a saved project.") from None
    if sum(each.file_size for each in archive.infolist()) > _UNPACKED_BYTES:
        raise InputError.at(file.name, None, "holds more than the limit of 100 MB.")
    try:
        index = json.loads(archive.read(_INDEX))
        if index["format"] > FORMAT:
            raise InputError.at(file.name, None, "is from a later version of Preheat. Update Preheat.")
        for _, holder in _holders(index):
            for key, value in holder.items():
                if isinstance(value, dict) and value.keys() == {"file"}:
                    content = archive.read(value["file"])
                    holder[key] = content.decode() if key in _TEXTS else File.of(value["file"], content)
        return Project.model_validate(index)
    except (
        *(BadZipFile, zlib.error, EOFError, RuntimeError),
        *(KeyError, TypeError, AttributeError, ValueError, ValidationError),
    ):
        raise InputError.at(file.name, None, "is a saved project that is damaged.") from None
