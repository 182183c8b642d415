"""Cloud the comments on the submitter's own drawing, for a design that was imported from it."""

from pathlib import Path, PureWindowsPath

from preheat.checker.covers import parts_of
from preheat.generators.reports.review_data import ReviewData
from preheat.geometry.plane import Box
from preheat.network.parts import Leg
from preheat.schema.design import Design

MARKED_UP = ("marked-up.pdf", "marked-up.dxf")
_MOST_CLOUDS = 8  # a comment on more parts has one cloud round them all


def drawing_file(design: Design) -> Path | None:
    """Give the place of the drawing that a design names. It is looked for only beside the design."""
    name = design.project.drawing
    return Path(design.source.file).parent / PureWindowsPath(name).name if name else None


def marked_up(review: ReviewData, drawing: bytes) -> dict[str, bytes]:
    """Give the drawing with each fault's comment number on it. Raises InputError if it cannot be read."""
    from preheat.drafting.reading.clouds import cloud_drawing

    numbers: dict[Box, list[str]] = {}
    for comment in review.comments:
        parts = (
            part
            for each in comment.points
            if each.kind == "fault"
            for part in parts_of(each.told, review.facts)
        )
        boxes = []
        for nodes in (part.nodes if isinstance(part, Leg) else [part] for part in parts):
            stated = (node.component or node.fitting for node in nodes)
            if found := [Box(*each.sheet_box) for each in stated if each and each.sheet_box]:
                boxes.append(Box.union(found))
        for box in [Box.union(boxes)] if len(set(boxes)) > _MOST_CLOUDS else dict.fromkeys(boxes):
            numbers.setdefault(box, []).append(str(comment.number))
    project = review.facts.design.project
    clouds = [(box, ", ".join(each)) for box, each in numbers.items()]
    name = MARKED_UP[0] if b"%PDF" in drawing[:1024] else MARKED_UP[1]
    return {name: cloud_drawing(drawing, project.drawing or name, project.drawing_page or 1, clouds)}
