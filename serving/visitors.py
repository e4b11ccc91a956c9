"""Who is asking: a browser is known by a random cookie, and a network by its address."""

import hashlib
import ipaddress
import re
import secrets
from typing import Any, NamedTuple
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, Response, g, has_request_context, request
from werkzeug.middleware.proxy_fix import ProxyFix

from ..model import settings

_COOKIE = "hourly-energy"
_COOKIE_LIFETIME_S = 400 * 86_400  # the most that browsers allow
_OF_FORMS = ("application/x-www-form-urlencoded", "multipart/form-data", "text/plain")


class Visitor(NamedTuple):
    """Both are hashes, so that a store gives away no cookie and no address."""

    browser: str
    network: str


def has_cookie() -> bool:
    return bool(re.fullmatch("[0-9a-f]{32}", request.cookies.get(_COOKIE, "")))


def visitor() -> Visitor:
    address = request.remote_addr or ""
    return Visitor(_hashed(_token())[:32], _hashed(address)[:4])


def asker() -> str:
    """Whose turn it is. Programs that send no cookie are told apart by their address."""
    if not has_request_context():
        return ""
    return visitor().browser if has_cookie() else f"at {request.remote_addr}"


def remember_browser() -> None:
    """It holds data here, so its cookie must outlast the browser's session."""
    g.holds_data = True


def recognise_visitors(server: Flask, prefix: str) -> None:
    direct, proxies = server.wsgi_app, settings.PROXIES.read()
    forwarded = ProxyFix(direct, x_for=1, x_proto=0)

    def from_its_address(environ: WSGIEnvironment, start_response: StartResponse) -> Any:
        peer = environ.get("REMOTE_ADDR")  # none on a Unix socket, which only a proxy can reach
        is_proxy = not peer or any(ipaddress.ip_address(peer) in one for one in proxies)
        return (forwarded if is_proxy else direct)(environ, start_response)

    server.wsgi_app = from_its_address  # type: ignore[method-assign]

    @server.after_request
    def give_cookie(response: Response) -> Response:
        holds_data = g.get("holds_data", False)
        is_newcomer = response.mimetype == "text/html" and not has_cookie()
        # Another site's form comes without the cookie, and a new one would take its place.
        is_form = request.origin and request.mimetype in _OF_FORMS
        if (holds_data or is_newcomer) and not is_form:
            response.cache_control.private = True
            response.set_cookie(
                _COOKIE,
                _token(),
                _COOKIE_LIFETIME_S if holds_data else None,
                path=prefix.rstrip("/") or "/",
                secure=request.headers.get("X-Forwarded-Proto", request.scheme) == "https",
                httponly=True,
                samesite="Lax",
            )
        return response


def _token() -> str:
    return (
        request.cookies[_COOKIE] if has_cookie() else g.setdefault("token", secrets.token_hex(16))
    )


def _hashed(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
