"""A reviewer's decisions. They have their own file, so that a design cannot excuse itself."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, model_validator

from preheat.schema.fields import Many, Section, Text, format_number, keyword, one_of, scalar
from preheat.schema.files.document import Document, parse_document, read_document
from preheat.schema.files.errors import InputError, Problem
from preheat.schema.files.tree import KeyPath
from preheat.schema.files.validation import validate

DecisionType = Literal["waiver", "sign-off", "verified", "out-of-scope"]

# The lists that a file may have, and the type of decision that each implies.
LISTS: dict[str, DecisionType | None] = {
    "decisions": None, "waivers": "waiver", "sign-offs": "sign-off", "signoffs": "sign-off",
    "verified": "verified", "out-of-scope": "out-of-scope",
}  # fmt: skip
_OTHER_NAMES = {
    "by": "name", "reviewer": "name", "kind": "type", "decision": "type", "file": "design",
    "accepted": "value", "accepted-value": "value", "subjects": "subject",
}  # fmt: skip
_TYPES: dict[str, DecisionType] = {
    "waive": "waiver", "waived": "waiver", "signoff": "sign-off", "signed-off": "sign-off",
    "verify": "verified", "verification": "verified", "not-in-contract": "out-of-scope",
}  # fmt: skip
ANY_MEASURE = ""


def _filled_in(text: str) -> str:
    if not text.strip():
        raise ValueError("cannot be blank.")
    return " ".join(text.split())


def _by_measure(value: Any) -> dict[str, str]:
    if not isinstance(value, dict):
        return {ANY_MEASURE: scalar(value)}
    return {keyword(name).replace("-", "_"): scalar(each) for name, each in value.items()}


Words = Annotated[Text, AfterValidator(_filled_in)]
Names = Annotated[tuple[Words, ...], BeforeValidator(lambda each: each if isinstance(each, list) else [each])]
ByMeasure = Annotated[Mapping[str, str], PlainValidator(_by_measure)]


class Entry(Section):
    """One decision as its file gives it."""

    rule: Words
    subject: Names = ()
    reason: Words | None = None
    name: Words
    date: Words
    type: Annotated[DecisionType, one_of(*get_args(DecisionType))] | None = None
    design: Words | None = None
    value: ByMeasure = Field(default_factory=dict)
    limit: ByMeasure = Field(default_factory=dict)
    unit: Text | None = None  # of a `value` and `limit` that are bare numbers, as JSON output gives them
    parts: Names | None = None
    sheet: Words | None = None  # where the reviewer saw it
    covers: Names = ()  # a digest of what the design stated of each subject

    @model_validator(mode="before")
    @classmethod
    def _usual_names(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        renamed = {}
        for key, value in data.items():
            usual = _OTHER_NAMES.get(keyword(key), key)
            renamed[key if usual in data else usual] = value
        if isinstance(kind := renamed.get("type"), str):
            renamed["type"] = _TYPES.get(keyword(kind), kind)
        return renamed


class _File(Section):
    format: Annotated[int, format_number(1)] = 1
    decisions: Many[Entry] = ()
    waivers: Many[Entry] = ()
    sign_offs: Many[Entry] = ()
    signoffs: Many[Entry] = ()
    verified: Many[Entry] = ()
    out_of_scope: Many[Entry] = ()


@dataclass(frozen=True)
class Decision:
    """An entry, for one of its subjects, and where it is written. `type` is None until a finding tells."""

    entry: Entry
    subject: str | None
    type: DecisionType | None
    file: str
    line: int | None

    def is_for(self, design_file: str) -> bool:
        """Whether it names no design, or this one: by its name, the end of its path, or a pattern."""
        if self.entry.design is None:
            return True
        wanted = PurePosixPath(self.entry.design.replace("\\", "/").lower())
        path = PurePosixPath(Path(design_file).absolute().as_posix().lower())
        return bool(wanted.parts) and any(each.match(str(wanted)) for each in (path, path.with_suffix("")))

    def note(self, message: str) -> Problem:
        return Problem(self.file, self.line, message, "note")


def load_decisions(path: str | Path | None) -> tuple[Decision, ...]:
    """Read the decisions in a file: a bare list, or lists under the keys of LISTS. Raises InputError."""
    return () if path is None else _decisions(read_document(path))


def parse_decisions(text: str, file: str = "<decisions>") -> tuple[Decision, ...]:
    """Read decisions from text, as `load_decisions` does from a file. Blank text holds none."""
    return _decisions(parse_document(text, file)) if text.strip() else ()


def _decisions(document: Document) -> tuple[Decision, ...]:
    document = _under_keys(document)
    if "components" in document.data or "collector" in document.data:
        raise InputError.at(document.source.file, None, "is a design. Decisions go in a file of their own.")
    file, source = validate(_File, document), document.source
    decisions = [
        Decision(entry, subject, entry.type or LISTS[keyword(key)], source.file, source.line(key, index))
        for key in document.data
        if keyword(key) in LISTS
        for index, entry in enumerate(getattr(file, key))
        for subject in entry.subject or (None,)
    ]
    if problems := list(dict.fromkeys(filter(None, map(_omission, decisions)))):
        raise InputError(problems)
    return tuple(decisions)


def _omission(decision: Decision) -> Problem | None:
    if decision.type == "verified":
        lack = None if decision.entry.sheet else "needs 'sheet': where you saw that it complies."
    else:
        lack = None if decision.entry.reason else "needs a 'reason'."
    return (
        Problem(decision.file, decision.line, f"the entry for {decision.entry.rule} {lack}") if lack else None
    )


def holds_decisions(data: Any) -> bool:
    """Whether a document looks like a decisions file, and like nothing else."""
    if isinstance(data, list):
        return all(isinstance(each, dict) and "rule" in each for each in data)
    keys = {keyword(key) for key in data} - {"format"} if isinstance(data, dict) else set()
    return bool(keys) and keys <= LISTS.keys()


def _under_keys(document: Document) -> Document:
    """The document as a mapping with the keys of `_File`, whichever way it was written."""
    data, source = document.data, document.source
    lines: dict[KeyPath, int]
    if isinstance(data, dict) and "rule" not in data:
        usual = {key: keyword(key).replace("-", "_") if keyword(key) in LISTS else key for key in data}
        lines = {(usual.get(at[0], at[0]), *at[1:]) if at else at: line for at, line in source.lines.items()}
        data = {usual[key]: value for key, value in data.items()}
    else:
        start: KeyPath = ("decisions", 0) if isinstance(data, dict) else ("decisions",)
        lines = {("decisions",): 1} | {(*start, *at): line for at, line in source.lines.items()}
        data = {"decisions": [data] if isinstance(data, dict) else data}
    return replace(document, data=data, source=replace(source, lines=lines, data=data))
