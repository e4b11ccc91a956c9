"""`serve` on this machine: its start, a full room, a rough one, and memory over many scenarios."""

import itertools
import random
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import psutil
import requests

from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.results.summary import summary_of
from tests.support.client import PageClient, shows
from tests.support.harness import SERVE, Server, serve

from .figures import Figure
from .rough_room import disturbed

_TWO_WORKERS = [*SERVE, "--workers", "2"]
_USERS, _MOVES, _SCENARIOS = 30, 20, 10_000
_SETTLING_S = 5  # for the workers to start, and their spare runners
_SLIDER = "offshore_wind_gw"


def measure() -> Iterator[Figure]:
    starts_s = [_start_s() for _ in range(4)]
    yield Figure("server start to first answer", statistics.median(starts_s[1:]), "s", 3)
    with serve(_TWO_WORKERS) as server:
        time.sleep(_SETTLING_S)
        yield from _room(server, f"{_USERS} users", 300)
        yield from _memory(server)
    with serve(_TWO_WORKERS) as server:
        time.sleep(_SETTLING_S)
        yield from _rough_room(server)


def _rough_room(server: Server) -> Iterator[Figure]:
    workers = set(psutil.Process(server.process.pid).children())
    with disturbed(server) as done:
        figures = list(_room(server, "a rough room", 500))
        counts = dict(done)
    yield from figures
    yield Figure("… workers that died", sum(not worker.is_running() for worker in workers), "", 0)
    for what, count in counts.items():
        yield Figure(f"… {what} meanwhile", count, "")


def _start_s() -> float:
    began_s = time.perf_counter()
    with serve(_TWO_WORKERS) as server:
        PageClient(server.url).move(_SLIDER, 100)
        return time.perf_counter() - began_s


def _room(server: Server, title: str, target_ms: int) -> Iterator[Figure]:
    """Each move is a new value, and is followed by the request for the open tab.

    As in a browser, a tab that is put off is asked for again, until the next move overtakes it.
    """
    began_s = time.perf_counter() + 1

    def user(number: int) -> list[tuple[float, float, Any]]:
        client, jitter = PageClient(server.url), random.Random(number)
        moves: list[tuple[float, float, Any]] = []
        dues_s = [began_s + move + jitter.random() * 0.9 for move in range(_MOVES + 1)]
        for move, (due_s, next_s) in enumerate(itertools.pairwise(dues_s)):
            value = 60 + 2 * number + move / 100
            time.sleep(max(due_s - time.perf_counter(), 0))
            try:
                answer = client.move(_SLIDER, value)
                moves.append((value, time.perf_counter() - due_s, answer))
                time.sleep(0.12)
                while _is_put_off(client.move(_SLIDER, value, "settled")):
                    if time.perf_counter() + 0.1 > next_s:
                        break
                    time.sleep(0.1)
            except requests.RequestException:
                moves.append((value, float("inf"), None))
        return moves

    with ThreadPoolExecutor(_USERS) as pool:
        moves = [move for moves in pool.map(user, range(_USERS)) for move in moves]
    dataset, start = load_default(), DEFAULT_PRESET.scenario()
    wrong = sum(
        not answer
        or not shows(answer, _SLIDER, value, summary_of(start.changed({_SLIDER: value}), dataset))
        for value, _, answer in moves
    )
    waits_s = sorted(wait_s for _, wait_s, _ in moves)
    yield Figure(
        f"{title}, 95% of answers within",
        waits_s[int(0.95 * len(waits_s))] * 1000,
        "ms",
        target_ms,
    )
    yield Figure(f"… errors or wrong answers, of {len(moves)}", wrong, "", 0)


def _is_put_off(answer: dict[str, Any]) -> bool:
    return answer["national"]["settled_answer"]["working"]


def _memory(server: Server) -> Iterator[Figure]:
    def largest_worker_mb(values: range) -> float:
        def work(part: int) -> None:
            client = PageClient(server.url)
            for n in values[part::8]:
                client.move("solar_pv_gw", n / 100)

        with ThreadPoolExecutor(8) as pool:
            list(pool.map(work, range(8)))
        return max(w.memory_info().rss for w in psutil.Process(server.process.pid).children()) / 1e6

    early_mb, late_mb = largest_worker_mb(range(2000)), largest_worker_mb(range(2000, _SCENARIOS))
    yield Figure(f"largest worker after {_SCENARIOS:,} scenarios", late_mb, "MB", 350)
    yield Figure("… against its size after 2,000", late_mb / early_mb, "×", 1.05)
