"""`hourly-energy serve`"""

import socket
import sys
from argparse import Namespace

from ..model import settings
from ..model.errors import InputError, quoted
from ..serving.servers import workers as servers
from ..serving.servers.network import network_addresses
from .printing import notice
from .reading import store_dataset


def execute(arguments: Namespace) -> None:
    host, port, workers = arguments.host, arguments.port, arguments.workers
    if not 1 <= port <= 65535:
        raise InputError(f"--port must be from 1 to 65535, not {port}")
    if workers is not None and not 1 <= workers <= 64:
        raise InputError(f"--workers must be from 1 to 64, not {workers}")
    _check_address(host, port)
    query = store_dataset(arguments)
    everywhere = host in ("0.0.0.0", "::")
    in_room = [f"http://{address}:{port}" for address in network_addresses()] if everywhere else []
    if in_room:
        settings.PUBLIC_URL.set_default(in_room[0])
    from ..app import app  # slow, so only once the arguments are known to be good

    here = servers.host_and_port("127.0.0.1" if everywhere else host, port)
    notice(
        f"Hourly Energy is at http://{here}{app.get_relative_path('/')}{query} (Ctrl+C stops it)"
    )
    if everywhere:
        public = settings.PUBLIC_URL.read()
        notice(
            f"Phones on this network: {public}" if public else "No network was found for phones."
        )
        if others := [address for address in in_room if address != public]:
            notice(
                f"If they cannot reach it, set HOURLY_ENERGY_PUBLIC_URL to {' or '.join(others)}"
            )
    if arguments.debug:
        app.run(
            host=host,
            port=port,
            debug=True,
            use_reloader=False,
            dev_tools_disable_version_check=True,
        )
    elif sys.platform == "win32":
        servers.run_waitress(app.server, host, port, workers)
    else:
        servers.run_gunicorn(app.server, host, port, workers)


def _check_address(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        with socket.socket(family) as probe:
            if sys.platform != "win32":  # there, this would allow a port that is in use
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind((host, port))
    except (OSError, TypeError, UnicodeError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(
            f"cannot listen on --host {quoted(host)} --port {port}: {cause}"
        ) from error
