"""However an editor or word processor saved it, a file gives the clean file's design."""

import codecs
import hashlib
import json
import re

import pytest
import yaml

from preheat.schema.files.errors import InputError
from preheat.schema.files.reader import load_design, parse_design
from preheat.schema.files.text import decode, read_text
from tests.schema.reading import facts
from tests.support import edited_text, fixture

TEXT = edited_text(("140 F", "140 °F"), ("31 ft2", "31 ft²"), ("1-1/2 in", "1½ in"))
AS_JSON = yaml.safe_load(edited_text())

SAVED = {
    "UTF-8 with a mark": TEXT.encode("utf-8-sig"),
    "two marks": codecs.BOM_UTF8 + TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "UTF-16 with no mark": TEXT.encode("utf-16-le"),
    "UTF-16 big-endian with no mark": TEXT.encode("utf-16-be"),
    "UTF-32": TEXT.encode("utf-32"),
    "Windows-1252": TEXT.encode("cp1252"),
    "two encodings": TEXT[:900].encode("cp1252") + TEXT[900:].encode(),
    "CRLF": TEXT.replace("\n", "\r\n").encode(),
    "CRLF twice converted": TEXT.replace("\n", "\r\r\n").encode(),
    "CR": TEXT.replace("\n", "\r").encode(),
    "Ctrl-Z": TEXT.encode() + b"\x1a",
}
TYPED = {
    "non-breaking spaces": TEXT.replace(" ", "\xa0"),
    "zero-width spaces": TEXT.replace("B-1", "B\u200b-1").replace("gal", "gal\u200d"),
    "minus signs": TEXT.replace("-", "−").replace("EX−", "EX-"),
    "en dashes": TEXT.replace("- ", "– ").replace("B-1.", "B–1.").replace("ball-", "ball–"),
    "curly quotes": re.sub(r"(model|width|size): ([^,}\n]+)", r"\1: “\2”", TEXT),
    "curly single quotes": re.sub(r"(model|width|size): ([^,}\n]+)", r"\1: ‘\2’", TEXT),
    "curly inch marks": TEXT.replace(" in,", "”,").replace("8 ft\n", "8’-0”\n"),
    "tabs after colons and dashes": TEXT.replace(": ", ":\t")
    .replace("- {", "-\t{")
    .replace("\n\n", "\n\t\n"),
    "no spaces in points": re.sub(r"(?<=\d), (?=\d+[,.\]])", ",", TEXT),
    "keys in title case": re.sub(r"\b[a-z_0-9]+(?=: )", lambda key: key[0].title().replace("_", " "), TEXT),
    "keywords in capitals": re.sub(r"\b[a-z]+(-[a-z]+)+\b", lambda w: w[0].upper().replace("-", " "), TEXT),
    "ports in words": TEXT.replace(".bottom_left", ".Bottom Left").replace(".hot_in", ".HOT-IN"),
    "Yes and No": TEXT.replace("true", "Yes").replace("false", "NO"),
    "document marks": f"---\n{TEXT}...\n---\n",
    "code fence": f"```yaml\n{TEXT}```\n",
    "JSON on one line": json.dumps(AS_JSON, separators=(",", ":")),
    "JSON with tabs": "\t" + json.dumps(AS_JSON, indent="\t"),
    "JSON with curly quotes": re.sub(r'"([^"]*)"', r"“\1”", json.dumps(AS_JSON, indent=1)),
    "block style": yaml.safe_dump(AS_JSON),
}


@pytest.mark.parametrize("how", SAVED)
def test_encodings_and_line_ends(how, tmp_path):
    path = tmp_path / "design.yaml"
    path.write_bytes(SAVED[how])
    design = load_design(path)
    assert facts(design) == facts(fixture())
    assert design.source.line("components", "T-1") == TEXT.split("\n").index("  T-1:") + 1
    assert design.source.sha256 == hashlib.sha256(SAVED[how]).hexdigest()


@pytest.mark.parametrize("how", TYPED)
def test_ways_of_typing(how):
    assert facts(parse_design(TYPED[how])) == facts(fixture())


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("O’Neil Hall – “B” wing", "O’Neil Hall – “B” wing"),
        ("“O’Neil Hall: east, #2”", "O’Neil Hall: east, #2"),
        ("‘O’Neil Hall’", "O’Neil Hall"),
        ('"Halls A, “B”, C"', "Halls A, “B”, C"),
        ('“The 2" line”', 'The 2" line'),
        ("Cafe\u0301 👩\u200d🔧", "Café 👩\u200d🔧"),
        ("TBD", "TBD"),
        ("NO", "NO"),
    ],
)
def test_text_stays_as_typed(written, name):
    assert parse_design(f"project:\n  name: {written}  # ‘remark\n").project.name == name


def test_json_escapes():
    name = 'Hall 🌞 é "B" \\ud83c\\udf1e /'
    assert parse_design(json.dumps({"project": {"name": name}}).replace("/", "\\/")).project.name == name


def test_lines_are_found_whatever_the_spelling_of_keys():
    design = parse_design("Collector:\n  Model: x\n  Aperture Area: 31 ft2\n")
    assert design.source.line("collector", "aperture_area") == 3
    assert design.source.line("collector", "width") == 1


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (b"PK\x03\x04\x14\x00", "is a Word, Excel or zip file"),
        (b"{\\rtf1\\ansi format: 1}", "rich text"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a text file"),
        ("format: 1".encode("utf-16")[:-1], "not text that can be read"),
        ("a: 1\nname: Казарма".encode("cp1251"), "a.yaml:2: error: This text is in an encoding"),
        ("name: 宿舍太阳能".encode("gbk"), "Save the file as UTF-8"),
    ],
)
def test_what_is_not_readable_text_is_named(raw, cause):
    with pytest.raises(InputError, match=cause):
        decode(raw, "a.yaml")


def test_files_that_cannot_be_opened(tmp_path):
    (tmp_path / "big").write_bytes(b"x" * 2_000_001)
    for name, cause in {"absent": "no such file", ".": "is a folder", "big": "limit of 2 MB"}.items():
        with pytest.raises(InputError, match=cause):
            read_text(tmp_path / name, limit=2_000_000)
