import os
import socket
import subprocess
import sys
import tempfile

import psutil
import pytest

from support.client import PageClient, page_request
from support.harness import ONE_WORKER, free_port, serve
from support.material import CHECKOUT
from support.programs import redis_server
from support.work import eventually, has_ended, runners_of

pytestmark = pytest.mark.slow


def sweep(server, link="?kind=curves&x_count=3"):
    client, request = PageClient(server.url), page_request(link, path="/sweep")

    def ended():
        shown = client.job("sweep-job", request, "watch")
        return shown["answer"]["stage"] in ("done", "failed") and str(shown["children"])

    return eventually(ended)


@pytest.mark.parametrize("scheme", ["redis", "unix"])
def test_a_job_runs_on_a_celery_worker_and_pages_outlive_redis(tmp_path, scheme):
    with (
        tempfile.TemporaryDirectory() as folder,  # a socket's path must be short
        redis_server("--unixsocket", f"{folder}/redis", "--requirepass", "p@ss") as store,
        (tmp_path / "log").open("wb") as log,
    ):
        where = f"{folder}/redis?db=2" if scheme == "unix" else f"127.0.0.1:{store.port}/2"
        env = {"HOURLY_ENERGY_REDIS": f"{scheme}://:p%40ss@{where}", "HOURLY_ENERGY_JOBS": "celery"}
        words = [sys.executable, "-m", "celery", "-A", "hourly_energy.worker", "worker", "-linfo"]
        worker = subprocess.Popen(words, env=os.environ | env, stdout=log, stderr=log, cwd=tmp_path)
        try:
            with serve(ONE_WORKER, env) as server:
                assert "Short hours" in sweep(server)
                assert "Task hourly_energy.job" in (tmp_path / "log").read_text()
                worker.terminate()
                worker.wait(30)
                store.process.kill()
                assert "cannot run just now" in sweep(server, "?x_count=3")
                assert "verdict" in PageClient(server.url).move("wave_gw", 3)
        finally:
            worker.kill()
            worker.wait()


def test_a_job_runs_where_processes_cannot_fork():
    """As on Windows."""
    script = (
        "import os, socket; del os.fork; from hourly_energy.app import server;"
        "from hourly_energy.serving.servers.workers import serve;"
        "serve('hourly_energy.app:server', socket.create_server(('127.0.0.1', {port})), 1, 'win32')"
    )
    with serve([sys.executable, "-c", script]) as server:
        assert "Short hours" in sweep(server, "?kind=curves&x_count=4")


@pytest.mark.parametrize(
    "command",
    [ONE_WORKER, [sys.executable, "-m", "gunicorn", "-w1", "-b127.0.0.1:{port}", "app:server"]],
    ids=["serve", "gunicorn"],
)
def test_stopping_during_an_export_leaves_no_file(tmp_path, command):
    with (
        serve(command, {"TMPDIR": str(tmp_path)}, CHECKOUT) as server,
        socket.create_connection(("127.0.0.1", server.port)) as line,
    ):
        line.sendall(b"GET /download/workbook.xlsx HTTP/1.1\r\nHost: x\r\n\r\n")
        eventually(lambda: list(tmp_path.glob("hourly-energy-*")))
        server.process.terminate()
        server.process.wait(60)
    eventually(lambda: not list(tmp_path.glob("hourly-energy-*")), 30)


def test_a_host_names_the_port_and_a_long_job_gives_its_memory_back():
    port = free_port()
    with serve([*ONE_WORKER[:4], "--workers", "1"], {"PORT": str(port)}, port=port) as server:
        assert "Short hours" in sweep(server, f"?kind=curves&x_count=5&wave_gw=1.{port}")
        eventually(lambda: all(map(has_ended, runners_of(server))))
        (worker,) = psutil.Process(server.process.pid).children()
        (template,) = worker.children()
        assert not template.net_connections("tcp")
        template.kill()
        eventually(lambda: has_ended(template))
        assert "Short hours" in sweep(server, f"?kind=curves&x_count=6&wave_gw=1.{port}")
