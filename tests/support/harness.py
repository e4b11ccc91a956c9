"""A real server and a real browser on this machine, for benchmarks and page tests."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import IO

from playwright.sync_api import Browser, sync_playwright

SERVE = (sys.executable, "-m", "hourly_energy", "serve", "--port", "{port}")
ONE_WORKER = (*SERVE, "--workers", "1")


@dataclass
class Server:
    port: int
    process: subprocess.Popen[bytes]
    output: IO[bytes]

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    def log(self) -> str:
        return os.pread(self.output.fileno(), 10_000_000, 0).decode()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextlib.contextmanager
def serve(
    command: Sequence[str] = SERVE,
    env: Mapping[str, str] | None = None,
    cwd: str | os.PathLike[str] | None = None,
    port: int | None = None,
) -> Iterator[Server]:
    """Start a program that listens on `{port}`, and stop it afterwards."""
    port = port or free_port()
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(
            [word.replace("{port}", str(port)) for word in command],
            env={**os.environ, "HOURLY_ENERGY_OFFLINE": "1", **(env or {})},
            cwd=cwd,
            stdout=output,
            stderr=output,
        )
        server = Server(port, process, output)
        try:
            _wait_until_listening(server)
            yield server
        finally:
            process.terminate()
            process.wait(30)


def _wait_until_listening(server: Server) -> None:
    deadline = time.monotonic() + 120
    while server.process.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", server.port)):
            return
        time.sleep(0.02)
    raise RuntimeError(f"the server did not start:\n{server.log()}")


@contextlib.contextmanager
def chromium() -> Iterator[Browser]:
    # The headless shell comes first, since a visit takes it 40% less CPU time.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    found = map(shutil.which, names)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=next(filter(None, found), None),
            args=[
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-quic",
            ],
        )
        yield browser
        browser.close()
