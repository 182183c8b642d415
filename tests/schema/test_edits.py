import copy
import json
import random
import re
from difflib import ndiff
from pathlib import Path

import pytest

from preheat.schema.files.document import parse_document
from preheat.schema.files.edits import Editor
from preheat.schema.files.reader import parse_design

FIXTURES = Path(__file__).parents[2] / "fixtures"
AWKWARD = (
    "\ufeff# heading\r\n"
    "one: &shared\r\n"
    "  volume: 5 gal   # about volume\r\n"
    "  blank:\r\n"
    "  name: “O’Neil, east”\r\n"
    "two: *shared\r\n"
    "three: {<<: *shared, size:\xa01,500 gal, curve: [1,200 L/h, 5 m]}\r\n"
    "list:\r\n"
    "– fi\u200brst\r\n"
    "- - a\r\n"
    "  - b\r\n"
    "-   key: &word value\r\n"
    "    text: |\r\n"
    "      two\r\n"
    "      lines\r\n"
    "-\r\n"
    "  # inside\r\n"
    "  other: *word\r\n"
    "spread: [\r\n"
    "  x,  # about x\r\n"
    "  y  # about y\r\n"
    "]\r\n"
    "empty: {}"
)


def edited(text, action, *arguments):
    editor = Editor(text)
    getattr(editor, action)(*arguments)
    return editor.text


@pytest.mark.parametrize(
    ("before", "action", "arguments", "after"),
    [
        ("a:   1  # why\nb: 2\n", "set", [("a",), "3"], "a:   3  # why\nb: 2\n"),
        ("Design Low: 1\n", "set", [("design_low",), "2 F"], "Design Low: 2 F\n"),
        ("a:\r\n    b: 1  # c\r\nd: 2", "set", [("a", "e"), "x"], "a:\r\n    b: 1  # c\r\n    e: x\r\nd: 2"),
        ("a:\nb: 1\n", "set", [("a",), "x: y"], 'a: "x: y"\nb: 1\n'),
        ("a: {v: 1,500 gal, w: 2}\n", "set", [("a", "v"), "9 gal"], "a: {v: 9 gal, w: 2}\n"),
        ("a: {n: “x, y”,\u200b w: 2}\n", "set", [("a", "w"), "3"], "a: {n: “x, y”,\u200b w: 3}\n"),
        ("a: &p {x: 1}\nb: *p\n", "set", [("b", "x"), "2"], "a: &p {x: 1}\nb: {x: 2}\n"),
        ("a: &p {x: 1}\nb: *p\n", "set", [("a", "x"), "2"], "a: &p {x: 2}\nb: {x: 1}\n"),
        ("a: &p {x: 1}\nb: {<<: *p}\n", "set", [("b", "x"), "2"], "a: &p {x: 1}\nb: {<<: *p, x: 2}\n"),
        ("components: {B-1: bank}", "set", [("components", "B1"), "tee"], "components: {B-1: bank, B1: tee}"),
        (
            "components:\n  S1: tee  # c\n",
            "set",
            [("components", "S1", "elevation"), "2 ft"],
            "components:\n  S1: {type: tee, elevation: 2 ft}  # c\n",
        ),
        (
            "runs:\n- path: [A, drain, B]\n",
            "set",
            [("runs", 0, "path", 1, "tag"), "D-1"],
            "runs:\n- path: [A, {type: drain, tag: D-1}, B]\n",
        ),
        (
            "defaults: {T&P: {}}",
            "set",
            [("defaults", "tp-relief-valve", "a"), "1"],
            "defaults: {T&P: {a: 1}}",
        ),
        ("top: drain\n", "append", [("top",), "thermometer"], "top: [drain, thermometer]\n"),
        ("top: none\n", "append", [("top",), "drain"], "top: [drain]\n"),
        ("a:\n  - x\n  # next\n  - z\n", "insert", [("a", 1), "w"], "a:\n  - x\n  - w\n  # next\n  - z\n"),
        ("a: [p,\n    q, r]\n", "remove", [("a", 2)], "a: [p,\n    q]\n"),
        ("a:\n  b: 1\n  # kept\n  c: 2\n", "remove", [("a", "b")], "a:\n  # kept\n  c: 2\n"),
        ("a:\n  b: 1\nc: 2\n", "remove", [("a", "b")], "a: {}\nc: 2\n"),
        ("a: 1\n", "remove", [("b", "c")], "a: 1\n"),
        ("a: 1  # c\nb: 2\n", "rename", [("a",), "z"], "z: 1  # c\nb: 2\n"),
        ('{\n  "a": 1\n}', "set", [("b", "c"), ["2", "3 ft"]], '{\n  "a": 1,\n  "b": {"c": [2, "3 ft"]}\n}'),
    ],
)
def test_an_edit_changes_only_its_own_text(before, action, arguments, after):
    assert edited(before, action, *arguments) == after


def test_a_key_is_not_renamed_onto_another():
    with pytest.raises(KeyError):
        Editor("a: 1\nb: 2\n").rename(("a",), "B")


def test_an_unknown_section_stays_unknown_when_one_of_its_keys_is_set():
    text = "pipe: {insulation: R-5}\ncomponents: {A: tee, B: tee}\nruns: [{path: [A, B], insulation: TBD}]"
    design = parse_design(edited(text, "set", ("runs", 0, "insulation", "rating"), "250 F"))
    assert design.runs[0].with_defaults(design.pipe).insulation.value is None


def holders(value, path=()):
    if isinstance(value, dict | list):
        yield path, value
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from holders(value[key], (*path, key))


def some_value(chance, depth=0):
    if depth > 2 or chance.random() < 0.6:
        return chance.choice(
            ["12 ft", "40", "NO", "a, b", "x: y", "#4", '1-1/4"', "é", "", "null", "two\nlines"]
        )
    items = [some_value(chance, depth + 1) for _ in range(chance.choice([0, 1, 3, 9]))]
    return items if chance.random() < 0.5 else {f"key{index}": item for index, item in enumerate(items)}


def random_edit(chance, editor, data, number):
    """Make one edit to both, and return what it may take out of the text."""
    path, holder = chance.choice(list(holders(data)))
    keys = list(holder if isinstance(holder, dict) else range(len(holder)))
    action = chance.choice(["set", "remove", "rename", "add"]) if len(keys) > (not path) else "add"
    key, value, name = keys and chance.choice(keys), some_value(chance), f"new {number}"
    if action == "set":
        editor.set((*path, key), value)
        old, holder[key] = holder[key], copy.deepcopy(value)
        return old
    if action == "remove":
        editor.remove((*path, key))
        return [holder.pop(key)]
    if isinstance(holder, list):
        index = chance.randint(0, len(holder))
        editor.insert((*path, index), value)
        holder.insert(index, copy.deepcopy(value))
    elif action == "rename":
        editor.rename((*path, key), name)
        holder[name] = holder.pop(key)
    else:
        editor.set((*path, name, "inner"), value)
        holder[name] = {"inner": copy.deepcopy(value)}
    return ""


@pytest.mark.slow
@pytest.mark.parametrize("name", ["barracks.yaml", "brief.yaml", "ground-mount.json", "awkward"])
def test_random_edits_give_the_same_data_as_the_same_edits_to_the_data(name):
    text = AWKWARD if name == "awkward" else (FIXTURES / name).read_text(encoding="utf-8")
    for seed in range(80 if name == "awkward" else 8):
        chance, editor = random.Random(seed), Editor(text)
        data = json.loads(json.dumps(editor.data))
        for number in range(8):
            before = editor.text
            old = random_edit(chance, editor, data, number)
            assert parse_document(editor.text, name).data == data, (seed, number)
            if name == "awkward":
                assert not re.search("[^\r]\n", editor.text)
            elif isinstance(old, str):  # nothing was taken out but one value, so one line changes at most
                lost = [line for line in ndiff(before.split("\n"), editor.text.split("\n")) if line[0] == "-"]
                assert len(lost) <= 1, (seed, number)
                assert all(comment in editor.text for comment in re.findall("# .*", before))
        if name.endswith(".json"):
            json.loads(editor.text)
