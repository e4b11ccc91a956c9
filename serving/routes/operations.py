"""What an operator expects of a server: a health check, safe headers and a useful log."""

import logging
import time

from dash import Dash
from flask import Response, g, request

from ...links.query import is_embedded
from ...model import settings
from ..session.link_requests import requested_query
from ..site import Site

_SLOW_S = 1.0
# Plotly styles its charts inline, and draws heat maps as data: images.
_POLICY = (
    "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'self'"
)
_log = logging.getLogger("hourly_energy.requests")


def accept_prefix(app: Dash, prefix: str) -> None:
    """Answer whether or not the proxy has taken the prefix off."""
    inner = app.server.wsgi_app

    def without_prefix(environ: dict[str, str], start_response: object) -> object:
        if (environ["PATH_INFO"] + "/").startswith(prefix):
            environ["PATH_INFO"] = "/" + environ["PATH_INFO"][len(prefix) :]
        return inner(environ, start_response)

    app.server.wsgi_app = without_prefix


def watch(app: Dash, site: Site) -> None:
    server, ancestors = app.server, settings.EMBED.read()
    headers = {
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "no-referrer",  # an address holds a whole scenario
        "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
    }

    @server.get("/healthz")
    def health() -> dict[str, str]:
        return {"status": "ok", "dataset": site.dataset.key, "cache": site.answers.status()}

    @server.before_request
    def start_clock() -> None:
        g.started_s = time.perf_counter()

    @server.after_request
    def finish(response: Response) -> Response:
        framers = ["'self'", *(ancestors if ancestors and is_embedded(requested_query()) else ())]
        response.headers.update(headers)
        response.headers["Content-Security-Policy"] = (
            f"{_POLICY}; frame-ancestors {' '.join(framers)}"
        )
        took_s = time.perf_counter() - g.get("started_s", time.perf_counter())
        took_s -= g.get("waited_s", 0)  # a job may be slow, but a request must not
        level = logging.DEBUG if request.path == "/healthz" else logging.INFO
        if response.status_code >= 500 or took_s > _SLOW_S:
            level = logging.WARNING
        # Without the query, which is the user's own.
        _log.log(
            level,
            "%s %r %d %.0f ms",
            request.method,
            request.path[:100],
            response.status_code,
            took_s * 1000,
        )
        return response
