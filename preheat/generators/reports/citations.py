"""Cite a rule's source, so that nobody takes our own judgement or advice for the UFC's text."""

import re
from collections.abc import Sequence

from preheat.checker.findings import Finding, PackUsed
from preheat.model.phrases import listed
from preheat.rules.loading import FEDERAL, FUNCTION, GENERAL, OUR_PACKS, SYSTEMS, UFC

ADVICE = "practice"  # the pack whose findings are advice, and no requirement of anyone's
_JUDGEMENT = re.compile(r"engineering judge?ment[,;:]? ?(?:after )?|\bfunction\b", re.IGNORECASE)


def citation(pack: str, paragraph: str) -> str:
    """Cite in a few words.

    >>> citation(UFC, "4-3.2"), citation(FUNCTION, "Engineering judgement, IRC M2301.2.3")
    ('UFC 4-3.2', 'engineering judgement; see IRC M2301.2.3')
    """
    if pack == FUNCTION:
        support = _support(paragraph)
        return f"engineering judgement; see {support}" if support else "engineering judgement"
    return (
        f"UFC {paragraph}"
        if pack == UFC
        else paragraph
        if pack in (FEDERAL, SYSTEMS)
        else f"{pack}: {paragraph}"
    )


def criteria_of(packs: Sequence[PackUsed]) -> str:
    """Name what a design is judged by. The general criteria borrow from the UFC, and claim nothing of it."""
    others = [
        f"{each.title} ({each.edition})" if each.edition else each.title
        for each in packs
        if each.name not in (UFC, GENERAL, *OUR_PACKS)
    ]
    general = "General engineering practice. Compliance with UFC 3-440-01 is not judged"
    ufc = "UFC 3-440-01 (2002), with engineering judgement on safety and function"
    return "; ".join([general if any(each.name == GENERAL for each in packs) else ufc, *others])


def _support(paragraph: str) -> str:
    return _JUDGEMENT.sub("", paragraph).strip(" ,;")


def source_of(findings: list[Finding], pack: PackUsed) -> str:
    """Name in full the source of findings of one pack."""
    cited = [each for finding in findings for each in finding.paragraph.split(", ") if each != pack.name]
    paragraphs = listed(dict.fromkeys(cited), most=8) if cited else ""
    if pack.name == FUNCTION:
        return "sound engineering practice"
    if pack.name in (ADVICE, FEDERAL, SYSTEMS):
        return f"good practice ({paragraphs})" if pack.name == ADVICE else paragraphs
    title = "UFC 3-440-01" if pack.name == UFC else pack.title
    return ", ".join(filter(None, [f"{title} ({pack.edition})" if pack.edition else title, paragraphs]))


def basis_of(finding: Finding, pack: PackUsed) -> str:
    """Say what a broken rule asks, who asks it, and how strongly."""
    if pack.name == ADVICE:
        return f"Good practice, not a requirement ({finding.paragraph}): {finding.title}."
    force = "Recommendation not met" if finding.status == "warn" else "Requirement not met"
    if pack.name == FUNCTION:
        support = _support(finding.paragraph)
        need = (
            "Recommendation not met"
            if finding.status == "warn"
            else "Needed for safety or function, and not met"
        )
        see = f" See also {support}." if support else ""
        return f"Engineering judgement, not a stated criterion of the UFC. {need}: {finding.title}.{see}"
    return f"{source_of([finding], pack)}. {force}: {finding.title}."
