"""What others do to a server while a room is sliding. Each goes on until `over` is set."""

import contextlib
import gzip
import itertools
import socket
import threading
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import requests

from tests.support.client import PageClient, page_request
from tests.support.harness import Server
from tests.support.material import material

_STALLED = 10
_WIDE_ROW = b"2020-01-01 00:00" + b",1" * 32 + b"\n"


@contextlib.contextmanager
def disturbed(server: Server) -> Iterator[Counter[str]]:
    """Gives how much of their own work the others got done meanwhile."""
    over, done = threading.Event(), Counter[str]()
    with ThreadPoolExecutor(4) as pool:
        others = [
            pool.submit(work, server, over, done) for work in (_solve, _upload, _stall, _optimise)
        ]
        try:
            yield done
        finally:
            over.set()
    for other in others:
        other.result()


def _solve(server: Server, over: threading.Event, done: Counter[str]) -> None:
    client, link = PageClient(server.url), material("user-files/costly/chain20.link").read_text()
    for cable_pct in itertools.count(100):
        request = page_request(f"{link.strip()}&cable_pct={cable_pct}", path="/islands")
        while client.ask(request, "islands")["islands"]["live_answer"]["working"]:
            if over.wait(0.1):
                return
        done["networks of 20 zones solved"] += 1


def _upload(server: Server, over: threading.Event, done: Counter[str]) -> None:
    sheets = [
        material(f"user-files/costly/{name}").read_bytes()
        for name in ("stray.ods", "stray-cell.xlsx")
    ]
    session = requests.Session()
    session.trust_env = False
    for content in itertools.cycle([*sheets, gzip.compress(_WIDE_ROW * 10_000) * 590]):
        answer = session.post(f"{server.url}/data/upload", content, timeout=180)
        assert answer.status_code == 400, answer.text
        done["costly files refused"] += 1
        if over.wait(1):
            return


def _stall(server: Server, over: threading.Event, done: Counter[str]) -> None:
    beginnings = [
        b"",
        b"GET / HTTP/1.1\r\nHo",
        b"POST /data/upload HTTP/1.1\r\nHost: x\r\nContent-Length: 5000000\r\n\r\ntime,kW",
        b"GET /download/hourly.csv HTTP/1.1\r\nHost: x\r\n\r\n",  # and never reads it
    ]
    with contextlib.ExitStack() as stalled:
        for beginning in itertools.islice(itertools.cycle(beginnings), _STALLED):
            line = stalled.enter_context(socket.create_connection(("127.0.0.1", server.port)))
            line.sendall(beginning)
        over.wait()


def _optimise(server: Server, over: threading.Event, done: Counter[str]) -> None:
    client, request = PageClient(server.url), page_request("?seed=5", path="/optimise")
    while not over.wait(0.4):
        answer = client.job("optimise-job", request, "watch")["answer"]
        assert answer["stage"] != "failed", answer
        done["per cent of a search"] = max(done["per cent of a search"], answer["percent"])
    client.job("optimise-job", request, "cancel")
