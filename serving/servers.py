"""Run the app on gunicorn, or on waitress where there is none (Windows)."""

import os
from typing import Any

from flask import Flask

_THREADS_PER_WORKER = 2


def default_workers() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 4)


def gunicorn_settings() -> dict[str, Any]:
    return {
        "workers": default_workers(),
        "worker_class": "gthread",
        "threads": _THREADS_PER_WORKER,
        "preload_app": True,  # workers fork from a warm parent, so none ever compiles
        "limit_request_line": 8190,  # the most that gunicorn allows; its default is half a link
        "keepalive": 0,  # kept connections stick to one worker, and leave the others idle
        "graceful_timeout": 5,
        "control_socket_disable": True,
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
    import waitress

    threads = (workers or default_workers()) * _THREADS_PER_WORKER
    waitress.serve(server, listen=host_and_port(host, port), threads=threads)
