"""No visitor can hold a thread, however slow."""

import contextlib
import signal
import socket
import sys

import psutil
import pytest
import requests

from support.harness import serve
from support.material import CHECKOUT
from support.work import eventually, has_ended

pytestmark = pytest.mark.slow

PATIENCE_S = 60
SMALL_APP = [sys.executable, "-m", "support.small_app", "{port}"]
DOWNLOAD = b"GET /download HTTP/1.1\r\nHost: x\r\n\r\n"


def upload(declared, sent=0):
    head = f"POST /upload HTTP/1.1\r\nConnection: close\r\nContent-Length: {declared}\r\n\r\n"
    return head.encode() + bytes(sent)


@pytest.fixture
def stack():
    with contextlib.ExitStack() as stack:
        yield stack


@pytest.fixture
def start(stack):
    def start(system="linux", workers="1", **env):
        return stack.enter_context(serve([*SMALL_APP, system, workers], env, CHECKOUT / "tests"))

    return start


@pytest.fixture
def send(stack):
    def send(server, content=b""):
        visitor = socket.create_connection(("127.0.0.1", server.port), PATIENCE_S)
        stack.enter_context(visitor).sendall(content)
        return visitor

    return send


def seen(server):
    return requests.get(server.url, timeout=PATIENCE_S).json()["seen"]


def read_all(visitor):
    with contextlib.suppress(ConnectionResetError), visitor.makefile("rb") as file:
        return file.read()
    return b""


def connections(server):
    parent = psutil.Process(server.process.pid)
    held = (one for p in (parent, *parent.children()) for one in p.net_connections())
    return sum(one.status != psutil.CONN_LISTEN for one in held)


def test_stalled_uploads_paused_downloads_and_idle_sockets_block_nobody(start, send):
    server = start()
    paused = [send(server, DOWNLOAD) for _ in range(6)]
    for content in (b"", b"GET / HT", upload(1000, 10)):
        for _ in range(100):
            send(server, content)
    assert seen(server) == []
    assert len(read_all(paused[0])) > 30_000_000
    assert "Traceback" not in server.log()


def test_silent_visitors_are_dropped_even_in_a_download(start, send):
    server = start(SILENCE_S="1")
    for content in (b"", upload(1000, 10)):
        send(server, content)
    send(server, DOWNLOAD).recv(1)
    eventually(lambda: connections(server) == 0, PATIENCE_S)


def test_an_upload_that_is_cut_short_never_reaches_the_app(start, send):
    server = start()
    chunked = b"POST /upload HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n"
    for content in (upload(1000, 999), chunked):
        visitor = send(server, content)
        visitor.shutdown(socket.SHUT_WR)
        assert read_all(visitor) == b""
    assert seen(server) == []


def test_a_body_past_the_limit_is_refused_at_once(start, send):
    server = start()
    assert read_all(send(server, upload(100_000_001))).startswith(b"HTTP/1.1 413")
    assert b" 200 " in read_all(send(server, upload(100_000_000, 100_000_000)))


def test_an_upload_to_a_full_disk_harms_nobody_else(stack):
    limited = ["sh", "-c", 'ulimit -f 2000; exec "$@"', "sh", *SMALL_APP, "linux", "1"]
    server = stack.enter_context(serve(limited, cwd=CHECKOUT / "tests"))
    with pytest.raises(requests.ConnectionError):
        requests.post(f"{server.url}/upload", bytes(5_000_000), timeout=PATIENCE_S)
    assert seen(server) == [] and "replaced" not in server.log()


def test_a_post_ends_its_connection_so_that_any_worker_may_take_the_next(start):
    response = requests.post(f"{start().url}/upload", b"a", timeout=PATIENCE_S)
    assert (response.json(), response.headers["Connection"]) == ({}, "close")


def test_the_app_learns_the_scheme_and_that_a_visitor_has_left(start, send):
    server = start()
    response = requests.get(server.url, headers={"X-Forwarded-Proto": "https"}, timeout=PATIENCE_S)
    assert response.json()["scheme"] == "https"
    visitor = send(server, b"GET /watch HTTP/1.1\r\nHost: x\r\n\r\n")
    eventually(lambda: seen(server) == ["came"], PATIENCE_S)
    visitor.close()
    eventually(lambda: seen(server) == ["came", "left"], PATIENCE_S)


@pytest.mark.parametrize(
    ("system", "stop"),
    [("linux", signal.SIGTERM), ("darwin", signal.SIGINT), ("win32", signal.SIGINT)],
)
def test_a_signal_ends_a_busy_server_in_order_and_frees_its_port(start, send, system, stop):
    server = start(system)
    for content in (b"", upload(1000, 10), DOWNLOAD, b"GET /forever HTTP/1.1\r\nHost: x\r\n\r\n"):
        send(server, content)
    eventually(lambda: seen(server) == ["came"], PATIENCE_S)
    server.process.send_signal(stop)
    assert server.process.wait(PATIENCE_S) == 0
    assert server.log().count("left in order") == 1
    assert "Traceback" not in server.log()
    socket.create_server(("127.0.0.1", server.port)).close()


@pytest.mark.parametrize(("system", "is_spawned"), [("linux", False), ("darwin", True)])
def test_a_worker_that_dies_is_replaced_and_all_end_with_their_parent(start, system, is_spawned):
    def answering():
        return psutil.Process(requests.get(server.url, timeout=PATIENCE_S).json()["pid"])

    server = start(system)
    first = answering()
    assert ("spawn_main" in str(first.cmdline())) == is_spawned
    first.kill()
    eventually(lambda: has_ended(first))
    second = answering()
    server.process.kill()
    eventually(lambda: has_ended(second))
