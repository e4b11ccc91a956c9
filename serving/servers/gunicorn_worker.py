"""A gunicorn worker that answers through the buffering loop."""

import os
import time
from collections.abc import Callable, Iterable
from datetime import timedelta
from types import SimpleNamespace
from typing import Any

from gunicorn.workers.base import Worker
from gunicorn.workers.gthread import ThreadWorker

from .buffering import serve


class BufferingWorker(Worker):
    def __new__(cls, *arguments: Any) -> Any:
        *_, settings, _log = arguments
        is_plain_http = (
            not settings.is_ssl and settings.protocol == "http" and settings.proxy_protocol == "off"
        )
        # waitress speaks nothing else, and must not quietly serve --certfile unencrypted.
        return super().__new__(cls) if is_plain_http else ThreadWorker(*arguments)

    def run(self) -> None:
        serve(self._answer, [one.sock for one in self.sockets], self.cfg.threads, self._goes_on)

    def _goes_on(self) -> bool:
        self.notify()
        return self.alive and self.ppid == os.getppid() and self.nr < self.max_requests

    def _answer(
        self, environ: dict[str, Any], start_response: Callable[..., Any]
    ) -> Iterable[bytes]:
        """Keeps gunicorn's --max-requests and --access-logfile working."""
        self.nr += 1
        started_s = time.monotonic()

        def start(status: str, headers: list[tuple[str, str]], *error: Any) -> Any:
            if self.log.access_log_enabled:
                sent = dict(headers).get("Content-Length")
                self.log.access(
                    SimpleNamespace(status=status, headers=headers, sent=sent),
                    {k[5:].replace("_", "-"): v for k, v in environ.items() if k[:5] == "HTTP_"},
                    environ | {"RAW_URI": environ["REQUEST_URI"]},
                    timedelta(seconds=time.monotonic() - started_s),
                )
            return start_response(status, headers, *error)

        return self.wsgi(environ, start)
