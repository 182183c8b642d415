"""JSON for people and programs alike: indented, but with each finding on a line of its own."""

import json
from typing import Any

from preheat.checker.batch import Batch

_encode = json.JSONEncoder(allow_nan=False).encode


def batch_json(batch: Batch) -> str:
    """What `check --format json` prints, and `report.json` holds."""
    designs = [each.as_json() for each in batch.designs]
    skipped = {"skipped": [vars(each) for each in batch.skipped]} if batch.skipped else {}
    return json_text({"format": 1, "designs": designs, **skipped}, levels=4)


def json_text(value: Any, levels: int, indent: str = "") -> str:
    """ASCII JSON with its outer `levels` indented. Indenting all would be four times slower, and longer.

    >>> print(json_text({"a": [{"b": 1}], "c": []}, levels=2))
    {
      "a": [
        {"b": 1}
      ],
      "c": []
    }
    """
    if not (levels and value and isinstance(value, dict | list)):
        return _encode(value)
    inner = indent + "  "
    if isinstance(value, list):
        opening, closing = "[]"
        items = [json_text(each, levels - 1, inner) for each in value]
    else:
        opening, closing = "{}"
        items = [f"{_encode(key)}: {json_text(each, levels - 1, inner)}" for key, each in value.items()]
    between = f",\n{inner}"
    return f"{opening}\n{inner}{between.join(items)}\n{indent}{closing}"
