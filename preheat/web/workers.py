"""Run the API's operations in other processes, so that any can be stopped and none holds up the rest."""

import gc
import multiprocessing
import os
import shutil
import signal
import tempfile
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from typing import Any

import anyio
from anyio.to_thread import run_sync

MOST_WAITING = 50
_POLL = 0.25  # s
_STOPPED = {"error": ["The work stopped unexpectedly. The file may be too large for this machine."]}


def _work(pipe: Any, folder: str, packs: tuple[str, ...], ready_for: tuple[str, ...]) -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then stops its workers
    tempfile.tempdir = folder
    from preheat.web import api, project

    project.OFFICE_PACKS[:] = packs
    project.Project().rulebook()
    for name in ready_for:
        api.operation_named(name)
    gc.freeze()  # or a full collection would walk the libraries and the rules in the middle of an edit
    with suppress(EOFError, OSError):
        while True:
            name, body = pipe.recv()
            pipe.send(api.answer(name, body, lambda words: pipe.send({"progress": words})))


class _Worker:
    def __init__(self, packs: tuple[str, ...], ready_for: tuple[str, ...]) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self._folder = tempfile.mkdtemp(prefix="preheat-")
        arguments = (theirs, self._folder, packs, ready_for)
        self.process = context.Process(target=_work, args=arguments, daemon=True)
        self.process.start()
        theirs.close()

    def ask(self, name: str, body: bytes, wait: float) -> dict[str, Any] | None:
        self.pipe.send((name, body))
        return self.next_message(wait)

    def next_message(self, wait: float) -> dict[str, Any] | None:
        return self.pipe.recv() if self.pipe.poll(wait) else None

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        shutil.rmtree(self._folder, ignore_errors=True)


class Pool:
    """Up to `size` workers. With `stops_if_left`, work ends as soon as its caller has gone."""

    def __init__(
        self, size: int, seconds: float, packs: tuple[str, ...], stops_if_left: bool = False
    ) -> None:
        self._size, self._seconds, self._packs, self._stops_if_left = size, seconds, packs, stops_if_left
        self._turns = anyio.Semaphore(size)
        self._idle: list[_Worker] = []
        self._all: set[_Worker] = set()

    @property
    def is_full(self) -> bool:
        return self._turns.statistics().tasks_waiting >= MOST_WAITING

    def warm(self, count: int, *ready_for: str) -> None:
        """Start workers now, with some operations loaded, so that the first user does not wait for that."""
        self._idle += [self._new(ready_for) for _ in range(count)]

    def close(self) -> None:
        for worker in list(self._all):
            self._stop(worker)

    async def run(self, name: str, body: bytes) -> AsyncIterator[dict[str, Any]]:
        """Give each report of progress, and then the result or the error."""
        if self._stops_if_left and not self._turns.value:
            yield {"progress": "Waiting for other work to finish"}
        async with self._turns:
            worker = self._idle.pop() if self._idle else self._new()
            answer, deadline = None, time.monotonic() + self._seconds
            # Short work is left to finish, since a new worker would cost more.
            wait = _POLL if self._stops_if_left else self._seconds
            try:
                message = await run_sync(worker.ask, name, body, wait)
                while time.monotonic() < deadline and (message is None or "progress" in message):
                    if message:
                        yield message
                    message = await run_sync(worker.next_message, wait)
                answer = None if message is None or "progress" in message else message
                last = answer or {"error": [f"The work passed the limit of {self._seconds:g} seconds."]}
            except (EOFError, OSError):
                last = _STOPPED
            finally:
                if answer:
                    self._idle.append(worker)
                else:
                    self._stop(worker)
        yield last

    def _new(self, ready_for: tuple[str, ...] = ()) -> _Worker:
        self._all.add(worker := _Worker(self._packs, ready_for))
        return worker

    def _stop(self, worker: _Worker) -> None:
        self._all.discard(worker)
        worker.stop()
