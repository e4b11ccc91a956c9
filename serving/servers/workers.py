"""Serve on waitress, in several processes that share one port.

waitress gives a thread only whole requests, and buffers its answers, so a slow visitor holds none.
"""

import logging
import multiprocessing
import multiprocessing.connection
import os
import pkgutil
import signal
import socket
import sys
import threading
import time
from multiprocessing.process import BaseProcess
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import waitress

from ...model.disk import trying_to
from ...model.importing.files import MAX_UPLOAD_BYTES
from ...model.memory import allow_huge_pages
from .turns import THREADS

_MOST_CONNECTIONS = 2000
_SPARE_FILES = 100
_SILENCE_S = 60
# On Windows select() takes 512 sockets, so those that browsers leave open must go sooner.
_MOST_ON_WINDOWS, _SILENCE_ON_WINDOWS_S = 500, 10
_LAST_ANSWERS_S = 8  # waitress itself waits 5
_log = logging.getLogger(__name__)


def serve(app_name: str, listener: socket.socket, workers: int, system: str = sys.platform) -> None:
    """Until a signal ends it. `app_name` is "module:name" of a Flask app that has been imported."""
    if hasattr(socket, "TCP_USER_TIMEOUT"):  # waitress's own timeout never ends a paused download
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, _SILENCE_S * 1000)
    with trying_to("listen on the port"):
        listener.listen(_MOST_CONNECTIONS)
    _exit_on("SIGINT", "SIGTERM", "SIGBREAK")
    if system == "win32":  # one process, which computes on several cores at once
        return _answer(app_name, listener, workers)
    # A fork starts warm and shares memory, but on macOS it crashes when `requests` seeks a proxy.
    context = multiprocessing.get_context("fork" if system == "linux" else "spawn")
    running: list[BaseProcess] = []
    allow_huge_pages(False)
    try:
        while True:
            while len(running) < workers:
                worker = context.Process(target=_work, args=(app_name, listener))  # type: ignore[attr-defined]
                worker.start()
                running.append(worker)
            multiprocessing.connection.wait([worker.sentinel for worker in running])
            time.sleep(0.5)  # one that cannot start must not take a whole core
            for worker in [worker for worker in running if not worker.is_alive()]:
                _log.warning(
                    "worker %d ended with %d, and is replaced", worker.pid, worker.exitcode
                )
                running.remove(worker)
    finally:
        for worker in running:
            worker.terminate()
        for worker in running:
            worker.join(_LAST_ANSWERS_S)
            worker.kill()


def _exit_on(*names: str) -> None:
    """In order, and once: a second signal must not cut that short."""
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]

    def leave(*_: object) -> None:
        for number in numbers:
            signal.signal(number, signal.SIG_IGN)
        sys.exit()

    for number in numbers:
        signal.signal(number, leave)


def _work(app_name: str, listener: socket.socket) -> None:
    def end_with_parent() -> None:
        multiprocessing.parent_process().join()  # type: ignore[union-attr]
        os.kill(os.getpid(), signal.SIGTERM)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's business
    _exit_on("SIGTERM")
    allow_huge_pages(True)
    _answer(app_name, listener, 1, threading.Thread(target=end_with_parent, daemon=True))


def _answer(app_name: str, listener: socket.socket, cores: int, *threads: threading.Thread) -> None:
    app = pkgutil.resolve_name(app_name)
    app.extensions["turns"].cores = cores
    try:
        app.extensions["site"].start_worker()  # which forks, and so comes before any thread
        for thread in threads:
            thread.start()
        waitress.create_server(
            _closing_after_posts(app),
            sockets=[listener],
            threads=THREADS,
            connection_limit=_most_connections(),
            asyncore_use_poll=True,
            channel_timeout=_SILENCE_ON_WINDOWS_S if sys.platform == "win32" else _SILENCE_S,
            cleanup_interval=1,
            channel_request_lookahead=1,  # so that waitress.client_disconnected can tell
            clear_untrusted_proxy_headers=False,  # exported links follow X-Forwarded-Proto
            max_request_header_size=65_536,
            max_request_body_size=MAX_UPLOAD_BYTES + 1,  # the first size that is refused
            outbuf_high_watermark=sys.maxsize,  # past it, a thread would wait for the visitor
            recv_bytes=262_144,
            log_socket_errors=False,  # phones leave the network all the time
        ).run()
    finally:
        app.extensions["site"].jobs.close()


def _closing_after_posts(app: WSGIApplication) -> WSGIApplication:
    """A kept connection ties a slider to one worker, while others idle.

    WSGI has no way to close one, but waitress does so after an answer of no stated length.
    """

    def answer(environ: WSGIEnvironment, start_response: StartResponse) -> Any:
        def start(status: str, headers: list[tuple[str, str]], *error: Any) -> Any:
            return start_response(status, [h for h in headers if h[0] != "Content-Length"], *error)

        return app(environ, start if environ["REQUEST_METHOD"] == "POST" else start_response)

    return answer


def _most_connections() -> int:
    """Each may hold a socket and a temporary file, so the limit on open files is raised."""
    if sys.platform == "win32":
        return _MOST_ON_WINDOWS
    import resource

    wanted = 2 * _MOST_CONNECTIONS + _SPARE_FILES
    hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    files = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
    resource.setrlimit(resource.RLIMIT_NOFILE, (files, hard))
    return (files - _SPARE_FILES) // 2
