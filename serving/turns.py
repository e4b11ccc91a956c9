"""Requests take turns to compute. One that only waits for a job gives its turn to the next."""

import contextlib
import heapq
import threading
import time
from collections.abc import Iterator

from flask import Flask, current_app, g, request

THREADS = 32  # in each worker
_COMPUTING = 2  # more would only share the same core, and all be slower
_WAITING = THREADS - 8
_GIVES_WAY_S = 0.5


class Turns:
    """Given in the order of asking, except that a request may ask as if it had come later."""

    def __init__(self, count: int) -> None:
        self._free, self._lock = count, threading.Lock()
        self._line: list[tuple[float, int, threading.Event]] = []
        self.waiting = threading.Semaphore(_WAITING)

    def take(self, later_s: float = 0) -> None:
        with self._lock:
            if self._free:
                self._free -= 1
                return
            given = threading.Event()
            heapq.heappush(self._line, (time.monotonic() + later_s, id(given), given))
        given.wait()

    def hand_on(self) -> None:
        with self._lock:
            if self._line:
                heapq.heappop(self._line)[-1].set()
            else:
                self._free += 1


def take_turns(server: Flask) -> None:
    turns = server.extensions["turns"] = Turns(_COMPUTING)

    @server.before_request
    def take() -> None:
        if request.path != "/healthz":
            turns.take()
            g.has_turn = True

    @server.teardown_request
    def hand_on(_: object) -> None:
        if g.pop("has_turn", False):
            turns.hand_on()


def add_turns(server: Flask) -> None:
    """Let one process compute as much as another worker would."""
    if turns := server.extensions.get("turns"):
        for _ in range(_COMPUTING):
            turns.hand_on()


def give_way() -> None:
    """For what nobody is waiting to see move: in a crowd, the sliders' answers go first."""
    with _without_turn(_GIVES_WAY_S):
        pass


@contextlib.contextmanager
def standing_aside() -> Iterator[bool]:
    """Gives whether there is room to wait: some threads are always left for the sliders."""
    waiting = current_app.extensions["turns"].waiting
    if not waiting.acquire(blocking=False):
        yield False
        return
    try:
        with _without_turn():
            yield True
    finally:
        waiting.release()


@contextlib.contextmanager
def _without_turn(later_s: float = 0) -> Iterator[None]:
    turns, began_s = current_app.extensions["turns"], time.perf_counter()
    turns.hand_on()
    try:
        yield
    finally:
        turns.take(later_s)
        g.waited_s = g.get("waited_s", 0) + time.perf_counter() - began_s
