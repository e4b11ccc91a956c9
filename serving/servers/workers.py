"""Run the app on gunicorn's workers, or in one process where there is no gunicorn (Windows)."""

import os
import signal
import socket
import threading
from typing import Any

from flask import Flask

from .buffering import serve
from .turns import THREADS


def default_workers() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 4)


def gunicorn_settings() -> dict[str, Any]:
    return {
        "workers": default_workers(),
        "worker_class": f"{__package__}.gunicorn_worker.BufferingWorker",
        "threads": THREADS,
        "post_worker_init": lambda worker: _warm_up(worker.wsgi),
        "preload_app": True,  # workers fork from a warm parent, so none ever compiles
        "graceful_timeout": 5,
        "control_socket_disable": True,
        # These two are for gunicorn's own worker, which serves TLS.
        "limit_request_line": 8190,  # the most that gunicorn allows; its default is half a link
        "keepalive": 0,  # kept connections stick to one worker, and leave the others idle
    }


def host_and_port(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def run_gunicorn(server: Flask, host: str, port: int, workers: int | None) -> None:
    from gunicorn.app.base import BaseApplication

    settings = gunicorn_settings() | {"bind": host_and_port(host, port)}
    if workers:
        settings["workers"] = workers

    class Application(BaseApplication):
        def load_config(self) -> None:
            for name, value in settings.items():
                self.cfg.set(name, value)

        def load(self) -> Flask:
            return server

    Application().run()


def run_waitress(server: Flask, host: str, port: int, workers: int | None) -> None:
    stops: list[int] = []
    if threading.current_thread() is threading.main_thread():
        # Left alone, SIGTERM would skip what must run at exit.
        for name in ("SIGINT", "SIGTERM", "SIGBREAK"):
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), lambda number, _: stops.append(number))
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    listener = socket.create_server((host, port), family=family)
    if turns := getattr(server, "extensions", {}).get("turns"):
        turns.cores = workers or default_workers()
    _warm_up(server)
    serve(server, [listener], THREADS, lambda: not stops)


def _warm_up(server: Flask) -> None:
    if jobs := getattr(server, "extensions", {}).get("jobs"):
        jobs.warm_up()
