"""Requests take turns to compute. One that only waits for a job gives its turn to the next."""

import contextlib
import heapq
import threading
import time
from collections.abc import Iterator

from flask import Flask, current_app, g, request

THREADS = 32  # in each worker
_WAITING = THREADS - 8
_GIVES_WAY_S = 0.15
_SLOW_S = 0.25


class Turns:
    """One request at a time for each core: more would all be slower, and take more memory.

    A second may start beside one that is slow. The order is that of asking.
    """

    def __init__(self) -> None:
        self.cores = 1
        self.waiting = threading.Semaphore(_WAITING)
        self._changed = threading.Condition()
        self._line: list[tuple[float, int]] = []
        self._since_s: dict[int, float] = {}  # by thread

    def take(self, later_s: float = 0) -> None:
        place = time.monotonic() + later_s, threading.get_ident()
        with self._changed:
            heapq.heappush(self._line, place)
            while self._line[0] != place or not self._has_room():
                self._changed.wait(_SLOW_S / 2)
            self._since_s[heapq.heappop(self._line)[1]] = time.monotonic()
            self._changed.notify_all()

    def hand_on(self) -> None:
        with self._changed:
            self._since_s.pop(threading.get_ident(), None)
            self._changed.notify_all()

    def _has_room(self) -> bool:
        quick = sum(time.monotonic() < since_s + _SLOW_S for since_s in self._since_s.values())
        return quick < self.cores and len(self._since_s) < 2 * self.cores


def take_turns(server: Flask) -> None:
    turns = server.extensions["turns"] = Turns()
    server.before_request(lambda: None if request.path == "/healthz" else turns.take())
    server.teardown_request(lambda _: turns.hand_on())


def give_way() -> bool:
    """Let others go first for a moment. Gives whether they are still crowding in after it."""
    began_s = time.monotonic()
    with _without_turn(_GIVES_WAY_S):
        pass
    return time.monotonic() > began_s + _GIVES_WAY_S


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
