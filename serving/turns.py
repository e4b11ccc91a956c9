"""Requests take turns to compute. One that only waits for a job gives its turn to the next."""

import contextlib
import threading
import time
from collections.abc import Iterator

from flask import Flask, current_app, g, request

THREADS = 32  # in each worker
_COMPUTING = 2  # more would only share the same core, and all be slower
_WAITING = THREADS - 8


class _Turns:
    def __init__(self) -> None:
        self.computing = threading.Semaphore(_COMPUTING)
        self.waiting = threading.Semaphore(_WAITING)


def take_turns(server: Flask) -> None:
    turns = server.extensions["turns"] = _Turns()

    @server.before_request
    def take() -> None:
        if request.path != "/healthz":
            g.has_turn = turns.computing.acquire()

    @server.teardown_request
    def hand_on(_: object) -> None:
        if g.pop("has_turn", False):
            turns.computing.release()


def add_turns(server: Flask) -> None:
    """Let one process compute as much as another worker would."""
    if turns := server.extensions.get("turns"):
        turns.computing.release(_COMPUTING)


@contextlib.contextmanager
def standing_aside() -> Iterator[bool]:
    """Gives whether there is room to wait: some threads are always left for the sliders."""
    turns: _Turns = current_app.extensions["turns"]
    if not turns.waiting.acquire(blocking=False):
        yield False
        return
    began_s = time.perf_counter()
    turns.computing.release()
    try:
        yield True
    finally:
        turns.computing.acquire()
        turns.waiting.release()
        g.waited_s = g.get("waited_s", 0) + time.perf_counter() - began_s
