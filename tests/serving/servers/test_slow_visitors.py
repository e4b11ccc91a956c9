"""No visitor can hold a thread, however slow. Each server here has one worker."""

import contextlib
import json
import signal
import socket
import sys

import psutil
import pytest
import requests

from support.harness import serve
from support.material import CHECKOUT
from support.programs import certificate
from support.work import eventually

pytestmark = pytest.mark.slow

PATIENCE_S = 60
GUNICORN = [
    *(sys.executable, "-m", "gunicorn", "-c", str(CHECKOUT / "gunicorn.conf.py")),
    *("-w", "1", "-b", "127.0.0.1:{port}", "support.small_app:server"),
]
WAITRESS = [sys.executable, "-m", "support.small_app", "{port}"]
DOWNLOAD = b"GET /download HTTP/1.1\r\nHost: x\r\n\r\n"


def upload(declared, sent=0, more=""):
    head = f"POST /upload HTTP/1.1\r\nHost: x\r\nContent-Length: {declared}\r\n{more}\r\n"
    return head.encode() + bytes(sent)


@pytest.fixture
def stack():
    with contextlib.ExitStack() as stack:
        yield stack


@pytest.fixture(params=[GUNICORN, WAITRESS], ids=["gunicorn", "waitress"])
def start(request, stack):
    return lambda **env: stack.enter_context(serve(request.param, env, CHECKOUT / "tests"))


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


def test_a_full_house_drops_the_longest_silent(start, send):
    server = start(_MOST_CONNECTIONS="30")
    idle = [send(server) for _ in range(60)]
    assert seen(server) == []
    assert read_all(idle[0]) == b""


def test_silent_visitors_are_dropped_even_in_a_download(start, send):
    server = start(_SILENCE_S="1")
    for content in (b"", upload(1000, 10)):
        send(server, content)
    send(server, DOWNLOAD).recv(1)
    eventually(lambda: connections(server) == 0, PATIENCE_S)


def test_stalled_uploads_fill_only_so_much_disk(start, send):
    server = start(_MOST_HELD_BYTES="5000000")
    send(server, upload(3_000_001, 3_000_000))
    seen(server)
    send(server, upload(3_000_001, 3_000_000))
    eventually(lambda: connections(server) == 1, PATIENCE_S)
    assert requests.post(f"{server.url}/upload", bytes(1000), timeout=PATIENCE_S).ok


def test_an_upload_that_is_cut_short_never_reaches_the_app(start, send):
    server = start()
    chunked = b"POST /upload HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n"
    for content in (upload(1000, 999), chunked):
        visitor = send(server, content)
        visitor.shutdown(socket.SHUT_WR)
        assert read_all(visitor) == b""
    assert seen(server) == []


def test_a_body_past_the_limit_is_refused_at_once_in_json(start, send):
    server, message = start(), "a file may have at most 100 MB"
    for sent, more in ((0, ""), (0, "Expect: 100-continue\r\n"), (20_000_000, "")):
        head, body = read_all(send(server, upload(100_000_001, sent, more))).split(b"\r\n\r\n")
        assert head.startswith(b"HTTP/1.1 413")
        assert json.loads(body) == {"error": message}
    assert b" 200 " in read_all(send(server, upload(100_000_000, 100_000_000)))


def test_an_upload_to_a_full_disk_is_refused_in_json(stack):
    limited = ["sh", "-c", 'ulimit -f 2000; exec "$@"', "sh", *WAITRESS]
    server = stack.enter_context(serve(limited, cwd=CHECKOUT / "tests"))
    response = requests.post(f"{server.url}/upload", bytes(5_000_000), timeout=PATIENCE_S)
    assert response.status_code == 507 and "cannot hold this file" in response.json()["error"]
    assert seen(server) == [] and "Traceback" not in server.log()


def test_the_app_learns_the_scheme_and_that_a_visitor_has_left(start, send):
    server = start()
    response = requests.get(server.url, headers={"X-Forwarded-Proto": "https"}, timeout=PATIENCE_S)
    assert (response.json()["scheme"], response.headers["Connection"]) == ("https", "close")
    visitor = send(server, b"GET /watch HTTP/1.1\r\nHost: x\r\n\r\n")
    eventually(lambda: seen(server) == ["came"], PATIENCE_S)
    visitor.close()
    eventually(lambda: seen(server) == ["came", "left"], PATIENCE_S)


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
def test_a_signal_ends_a_busy_server_in_order_and_frees_its_port(start, send, stop):
    server = start()
    for content in (b"", upload(1000, 10), DOWNLOAD, b"GET /forever HTTP/1.1\r\nHost: x\r\n\r\n"):
        send(server, content)
    eventually(lambda: seen(server) == ["came"], PATIENCE_S)
    processes = 1 + len(psutil.Process(server.process.pid).children())
    server.process.send_signal(stop)
    assert server.process.wait(PATIENCE_S) == 0
    assert server.log().count("left in order") == processes
    assert "Traceback" not in server.log()
    socket.create_server(("127.0.0.1", server.port)).close()


def test_gunicorns_own_flags_still_work(tmp_path):
    flags = ["--access-logfile", "-", "--max-requests", "1", "-b", f"unix:{tmp_path}/s"]
    with serve([*GUNICORN, *flags], cwd=CHECKOUT / "tests") as server:
        seen(server)
        eventually(lambda: server.log().count("Booting worker") == 2, PATIENCE_S)
        assert '"GET / HTTP/1.1" 200' in server.log()
    pem = str(certificate(tmp_path))
    with serve([*GUNICORN, "--certfile", pem], cwd=CHECKOUT / "tests") as server:
        assert requests.get(f"https://127.0.0.1:{server.port}", verify=pem, timeout=PATIENCE_S).ok
