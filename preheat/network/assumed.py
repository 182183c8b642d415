"""Refuse to take a run that is marked `assumed` as evidence, for or against."""

from collections.abc import Iterable

from preheat.network.parts import Link
from preheat.schema.files.errors import MissingFactError


def assumed(links: Iterable[Link]) -> MissingFactError | None:
    is_assumed = any(link.leg and link.run.assumed for link in links)
    return MissingFactError("runs (the real piping, where they are marked assumed)") if is_assumed else None


def require_real(links: Iterable[Link]) -> None:
    if error := assumed(links):
        raise error
