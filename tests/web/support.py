"""Call the API's operations with no server."""

import json
from base64 import b64decode, b64encode

from preheat.web.api import answer
from tests.support import fixture_path


def ask(name, /, **arguments):
    return json.loads(json.dumps(answer(name, json.dumps(arguments).encode())))


def call(name, /, **arguments):
    answered = ask(name, **arguments)
    assert "error" not in answered, answered["error"]
    return answered["result"]


def project(name="barracks"):
    return {"design": fixture_path(name).read_text(encoding="utf-8")}


def edited(start, *changes):
    return start | {"design": call("edit", project=start, changes=changes)["text"]}


def upload(name, content):
    return {"name": name, "data": b64encode(content).decode()}


def content(file):
    return b64decode(file["data"])


def states(start, rule):
    return {each["state"] for each in call("check", project=start)["findings"] if each["rule"] == rule}
