"""What the server refuses, and how its workers end."""

import json
import multiprocessing

import anyio
import httpx
import pytest

from preheat.web import server
from preheat.web.workers import Pool
from tests.support import fixture_path


def send(method, path, options=None, **request):
    """Hand one request straight to the app, with no socket."""

    async def run():
        transport = httpx.ASGITransport(server.make_app(**options or {}))
        async with httpx.AsyncClient(transport=transport, base_url="http://127.0.0.1:8440") as client:
            return await client.request(method, path, **request)

    return anyio.run(run)


@pytest.mark.parametrize(
    ("options", "host", "status"),
    [
        ({}, "localhost:8440", 200),
        ({}, "[::1]:8440", 200),
        ({}, "example.com", 403),
        ({}, "192.0.2.1:8440", 403),
        ({}, "[", 403),
        ({"host": "0.0.0.0"}, "192.0.2.1:8440", 200),
        ({"host": "0.0.0.0"}, "example.com", 403),
        ({"names": ["Preheat.example"]}, "preheat.example", 200),
    ],
)
def test_it_answers_only_to_its_own_names(options, host, status):
    response = send("GET", "/", options, headers={"Host": host})
    assert response.status_code == status
    assert "default-src 'none'" in response.headers["Content-Security-Policy"]


@pytest.mark.parametrize("origin", ["http://example.com", "null", "http://127.0.0.1:9"])
def test_another_sites_page_is_refused(origin):
    assert send("POST", "/api/catalogue", json={}, headers={"Origin": origin}).status_code == 403


def test_a_request_of_the_wrong_kind_or_size_is_refused(monkeypatch):
    monkeypatch.setattr(server, "REQUEST_BYTES", 100)
    assert send("POST", "/api/check", content="{}").status_code == 415
    assert send("POST", "/api/check", json={"a": "x" * 100}).status_code == 413
    assert send("POST", "/api/exit", json={}).status_code == 404
    assert [send("GET", path).status_code for path in ("/..%2Fserver.py", "/types.d.ts")] == [404, 404]


def test_work_is_stopped_at_its_time_limit():
    async def run():
        return [each async for each in Pool(1, 0.01, ()).run("catalogue", b"{}")]

    before = multiprocessing.active_children()
    assert anyio.run(run) == [{"error": ["The work passed the limit of 0.01 seconds."]}]
    assert multiprocessing.active_children() == before


@pytest.mark.slow
def test_long_work_ends_when_its_caller_leaves():
    body = json.dumps({"project": {"brief": fixture_path("brief").read_text()}}).encode()

    async def run():
        lines = Pool(1, 60, (), stops_if_left=True).run("design", body)
        first = await anext(lines)
        await lines.aclose()
        return first

    before = multiprocessing.active_children()
    assert "progress" in anyio.run(run)
    assert multiprocessing.active_children() == before
