"""Rendering the HTML pages. Each is one file that asks the network for nothing."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from preheat.generators.reports.citations import citation
from preheat.generators.reports.plain import printable
from preheat.generators.reports.remarks import remarks_on, state_of
from preheat.generators.reports.review_data import ReviewData
from preheat.generators.reports.text.report import all_met
from preheat.generators.reports.text.terminal import counted
from preheat.schema.files.document import place_words

# What each status is called, and the mark that tells it apart without colour.
LABELS = {
    "fail": ("Fail", "✕"),
    "needs-info": ("Needs info", "?"),
    "manual": ("To be judged", "○"),
    "warn": ("Warning", "!"),
    "waived": ("Waived", "◇"),
    "out-of-scope": ("Out of scope", "◇"),
    "verified": ("Verified", "✎"),
    "due-later": ("Due later", "…"),
    "signed": ("Signed off", "✎"),
    "pass": ("Pass", "✓"),
    "not-applicable": ("Not applicable", "–"),
    "stated": ("Stated", "•"),
    "not-stated": ("Not stated", "?"),
    "shown": ("Shown", "•"),
    "not-drawn": ("Not drawn", "–"),
    "incomplete": ("Incomplete", "!"),
}


def render(name: str, review: ReviewData, script: str | None = None, **values: Any) -> str:
    """A template of `templates`, with the shared styles and its own. No script but `script` can run in it."""
    code = _asset(script) if script else ""
    allowed = f"'sha256-{b64encode(sha256(code.encode()).digest()).decode()}'" if code else "'none'"
    page = (
        _environment()
        .get_template(f"{name}.html")
        .render(
            review=review,
            report=review.report,
            styles=Markup(_asset("page.css") + _asset(f"{name}.css")),
            script=Markup(code),
            policy=f"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src {allowed}",
            **values,
        )
    )
    return printable(page)


def _asset(name: str) -> str:
    return (files(__package__) / "templates" / name).read_text(encoding="utf-8")


def _css_string(text: str) -> Markup:
    """
    >>> print(_css_string('a"</style>'))
    "a\\000022\\00003c\\00002fstyle\\00003e"
    """
    escaped = (
        each if each.isalnum() or each in " .,-·" else f"\\{ord(each):06x}" for each in printable(text)
    )
    return Markup(f'"{"".join(escaped)}"')


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals |= {
        each.__name__: each for each in (all_met, citation, counted, place_words, remarks_on, state_of)
    }
    environment.globals["LABELS"] = LABELS
    environment.filters["css_string"] = _css_string
    return environment
