"""waitress's loop, which talks to every visitor at once, so that no thread waits for a slow one.

A thread gets a request only once it is whole, and leaves its answer in a buffer.
"""

import contextlib
import logging
import socket
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from waitress import create_server, wasyncore

from ...model.importing.files import MAX_UPLOAD_BYTES
from .connections import Connection

_MOST_CONNECTIONS = 2000
_MOST_ON_WINDOWS = 500  # select() takes 512 sockets there
_MOST_HELD_BYTES = 1_000_000_000  # of unfinished uploads and downloads
_SILENCE_S = 120
_TURN_S = 0.1
_LAST_ANSWERS_S = 1


def serve(
    app: Callable[..., Any],
    listeners: Sequence[socket.socket],
    threads: int,
    goes_on: Callable[[], bool],
) -> None:
    """Answer on `listeners` while `goes_on`, which is asked ten times a second; then close them."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of every short wait
    most, sockets = _most_connections(), dict[int, Any]()
    # One for each, since waitress will not mix Unix and internet sockets.
    servers = [
        create_server(
            app,
            sockets,
            sockets=[listener],
            threads=threads,
            connection_limit=most,
            channel_timeout=_SILENCE_S,
            channel_request_lookahead=1,  # so that waitress.client_disconnected can tell
            clear_untrusted_proxy_headers=False,  # exported links follow X-Forwarded-Proto
            max_request_header_size=65_536,
            max_request_body_size=MAX_UPLOAD_BYTES + 1,  # the first size that is refused
            outbuf_high_watermark=_MOST_HELD_BYTES,  # past it, a thread would wait
            recv_bytes=262_144,
            log_socket_errors=False,  # phones leave the network all the time
        )
        for listener in listeners
    ]
    for server in servers:
        server.channel_class = Connection

    def turn() -> list[Connection]:
        until_s = time.monotonic() + _TURN_S
        while time.monotonic() < until_s:
            wasyncore.loop(_TURN_S, use_poll=True, map=sockets, count=1)
        return [one for one in list(sockets.values()) if isinstance(one, Connection)]

    try:
        while goes_on():
            _drop_stalled(turn(), most * 9 // 10)  # the rest is room for newcomers
    finally:
        for server in servers:
            wasyncore.dispatcher.close(server)  # its own close() would also stop the answers
    until_s = time.monotonic() + _LAST_ANSWERS_S
    while time.monotonic() < until_s and any(one.requests for one in turn()):
        pass


def _drop_stalled(connections: Iterable[Connection], most: int) -> None:
    """The longest silent go first. waitress's own timeout never ends a paused download."""
    held = {one: one.held_bytes for one in connections}
    count, held_bytes = len(held), sum(held.values())
    for one in sorted(held, key=lambda one: one.last_activity):
        is_silent = time.time() - one.last_activity > _SILENCE_S
        takes_room = held_bytes > _MOST_HELD_BYTES and held[one] > 0
        if one.waits_for_visitor and (is_silent or takes_room or count > most):
            one.handle_close()
            count, held_bytes = count - 1, held_bytes - held[one]


def _most_connections() -> int:
    if sys.platform == "win32":
        return _MOST_ON_WINDOWS
    import resource

    # A connection may hold a socket and a temporary file, and the app needs some files too.
    spare = 100
    wanted = 2 * _MOST_CONNECTIONS + spare
    allowed, ceiling = (
        wanted if limit == resource.RLIM_INFINITY else min(limit, wanted)
        for limit in resource.getrlimit(resource.RLIMIT_NOFILE)
    )
    if allowed < ceiling:
        with contextlib.suppress(OSError, ValueError):
            hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
            resource.setrlimit(resource.RLIMIT_NOFILE, (ceiling, hard))
            allowed = ceiling
    return max((allowed - spare) // 2, 20)
