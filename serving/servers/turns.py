"""Requests take turns to compute. One that only waits for a job gives its turn to the next."""

import contextlib
import heapq
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator

from flask import Flask, current_app, g, has_request_context, request

from ..visitors import asker

THREADS = 32  # in each worker
_WAITING = THREADS - 8
_GIVES_WAY_S = 0.15
_LAST_FOR_S = 3
_CROWDED_S, _PAUSE_RATIO, _LONGEST_PAUSE_S = 0.1, 4, 2
_SLOW_S = 0.25
_CLOSED = 499  # as nginx logs it


class Turns:
    """One request at a time for each core: more would all be slower, and take more memory.

    A second may start beside one that is slow. The order is that of asking.
    """

    def __init__(self) -> None:
        self.cores = 1
        self._lock = threading.Lock()
        self._line: list[tuple[float, int, threading.Condition]] = []
        self._since_s: dict[int, float] = {}  # by thread
        self._aside = Counter[str]()  # by asker

    def take(self, asked_s: float) -> None:
        called = threading.Condition(self._lock)
        place = asked_s, threading.get_ident(), called
        with self._lock:
            heapq.heappush(self._line, place)
            while self._line[0] != place or not self._has_room():
                called.wait(_SLOW_S / 2 if self._line[0] == place else None)
            self._since_s[heapq.heappop(self._line)[1]] = time.monotonic()
            self._call_next()

    @property
    def is_idle(self) -> bool:
        return not (self._line or self._since_s)

    def hand_on(self) -> None:
        with self._lock:
            self._since_s.pop(threading.get_ident(), None)
            self._call_next()

    @contextlib.contextmanager
    def room_to_wait(self, who: str) -> Iterator[bool]:
        """Some threads are always left for the sliders, and some for others to wait in."""
        with self._lock:
            has_room = self._aside.total() < _WAITING and self._aside[who] < _WAITING / 2
            self._aside += Counter({who: has_room})
        try:
            yield has_room
        finally:
            with self._lock:
                self._aside -= Counter({who: has_room})

    def _call_next(self) -> None:
        if self._line:
            self._line[0][2].notify()

    def _has_room(self) -> bool:
        quick = sum(time.monotonic() < since_s + _SLOW_S for since_s in self._since_s.values())
        return quick < self.cores and len(self._since_s) < 2 * self.cores


def take_turns(server: Flask, when_idle: Callable[[], None] = lambda: None) -> None:
    turns = server.extensions["turns"] = Turns()

    @server.before_request
    def wait_for_turn() -> tuple[str, int] | None:
        if request.path != "/healthz":
            g.asked_s, g.has_turn = time.monotonic(), True
            turns.take(g.asked_s)
            g.queued_s = time.monotonic() - g.asked_s
        return ("", _CLOSED) if has_left() else None

    @server.teardown_request
    def end_turn(_: object) -> None:
        turns.hand_on()
        if turns.is_idle:
            when_idle()


def has_left() -> bool:
    """Whether the browser has given up on this request. Only waitress can tell."""
    return request.environ.get("waitress.client_disconnected", lambda: False)()


def pause_s() -> float:
    """How long this visitor should wait before asking again, so that the line stays short."""
    queued_s = g.get("queued_s", 0)
    return min(_PAUSE_RATIO * queued_s, _LONGEST_PAUSE_S) if queued_s > _CROWDED_S else 0


def give_way() -> bool:
    """Let others go first for a moment. Gives whether they are still crowding in after it."""
    until_s = time.monotonic() + _GIVES_WAY_S
    with _without_turn(until_s):
        pass
    return time.monotonic() > until_s


def go_last() -> None:
    """For a request that will be slow: all others go first, for some seconds at most."""
    if has_request_context() and not g.get("goes_last"):
        g.goes_last, g.asked_s = True, g.get("asked_s", 0) + _LAST_FOR_S
        with standing_aside():
            pass


@contextlib.contextmanager
def standing_aside() -> Iterator[bool]:
    """Gives whether there is room to wait. The request then goes on ahead of those that came later."""
    if not (has_request_context() and g.get("has_turn")):
        yield True
        return
    with (
        current_app.extensions["turns"].room_to_wait(asker()) as has_room,
        _without_turn(g.asked_s) if has_room else contextlib.nullcontext(),
    ):
        yield has_room


@contextlib.contextmanager
def _without_turn(resumes_s: float) -> Iterator[None]:
    turns, began_s = current_app.extensions["turns"], time.perf_counter()
    turns.hand_on()
    g.has_turn = False
    try:
        yield
    finally:
        turns.take(resumes_s)
        g.has_turn, g.waited_s = True, g.get("waited_s", 0) + time.perf_counter() - began_s
