"""Open-Meteo's limits for one address, which all the processes of this machine share."""

import contextlib
import functools
import sqlite3
import time
from collections.abc import Iterator
from pathlib import Path

import diskcache

from ..errors import InputError
from ..folders import cache_folder

# The service starts each count afresh on the minute, the hour and the day of UTC.
LIMITS = {"minute": (60, 600), "hour": (3600, 5000), "day": (86_400, 10_000)}
_LONGEST_TURN_S = 120  # for a process that was killed in its turn
_SLACK_S = 2  # between our clock and theirs


class Wait(InputError):
    """Nothing is wrong, but the next request must be put off."""

    def __init__(self, why: str, seconds: float) -> None:
        super().__init__(why)
        self.seconds = seconds


class Queued(Wait):
    """Behind another request from this machine."""


def weight(days: int, variables: int) -> float:
    """How many calls a request for one site counts as."""
    return max(1, days / 14 * variables / 10)


def has_just_begun(span: str) -> bool:
    """Then the service may not have cleared the count of the one before."""
    return time.time() % LIMITS[span][0] < 120


def used_up(span: str) -> InputError:
    """A day is too long to wait for."""
    if span == "day":
        return InputError("Open-Meteo's allowance for today is used up, until midnight UTC")
    span_s = LIMITS[span][0]
    why = f"Open-Meteo's allowance for this {span} is used up"
    return Wait(why, span_s - time.time() % span_s + _SLACK_S)


@functools.lru_cache(1)
def _opened(folder: Path) -> diskcache.Cache:
    return diskcache.Cache(folder)


@contextlib.contextmanager
def _ledger() -> Iterator[diskcache.Cache]:
    folder = cache_folder() / "open-meteo"
    try:
        if not folder.exists():  # the cache may be cleared under a running server
            _opened.cache_clear()
        yield _opened(folder)
    except (OSError, sqlite3.Error, diskcache.Timeout) as error:
        raise InputError(f"cannot write to the cache folder: {error}") from error


@contextlib.contextmanager
def turn() -> Iterator[None]:
    """One request at a time."""
    with _ledger() as ledger:
        if not ledger.add("turn", True, _LONGEST_TURN_S):
            raise Queued("another request to Open-Meteo is under way", 0.2)
        try:
            yield
        finally:
            ledger.delete("turn")


def spend(calls: float) -> None:
    """Within a turn. Counts all of them or, if one limit would be passed, none."""
    with _ledger() as ledger:
        keys = {span: f"{span} {time.time() // span_s}" for span, (span_s, _) in LIMITS.items()}
        totals = {span: ledger.get(key, 0) + calls for span, key in keys.items()}
        for span in reversed(LIMITS):
            if totals[span] > LIMITS[span][1]:
                raise used_up(span)
        for span, key in keys.items():
            ledger.set(key, totals[span], LIMITS[span][0])
