"""`hourly-energy serve`"""

import socket
import sys
from argparse import Namespace

from ..model import settings
from ..model.analysis.runs import usable_cores
from ..model.errors import InputError, quoted
from ..serving.kernels import compile_apart
from ..serving.servers.network import network_addresses
from ..serving.servers.workers import serve
from .printing import notice
from .reading import store_dataset


def execute(arguments: Namespace) -> None:
    host, workers = arguments.host, arguments.workers
    port = settings.PORT.read() if arguments.port is None else arguments.port
    if not 1 <= port <= 65535:
        raise InputError(f"--port must be from 1 to 65535, not {port}")
    if workers is not None and not 1 <= workers <= 64:
        raise InputError(f"--workers must be from 1 to 64, not {workers}")
    listener = _bound(host, port)
    query = store_dataset(arguments)
    everywhere = host in ("0.0.0.0", "::")
    in_room = [f"http://{address}:{port}" for address in network_addresses()] if everywhere else []
    if in_room:
        settings.PUBLIC_URL.set_default(in_room[0])
    compile_apart()
    from ..app import app  # slow, so only once the arguments are known to be good

    here = "127.0.0.1" if everywhere else f"[{host}]" if ":" in host else host
    address = f"http://{here}:{port}{app.get_relative_path('/')}{query}"
    notice(f"Hourly Energy is at {address} (Ctrl+C stops it)")
    if everywhere and (public := settings.PUBLIC_URL.read()):
        notice(f"Phones on this network: {public}")
        if others := " or ".join(address for address in in_room if address != public):
            notice(f"If they cannot reach it, set HOURLY_ENERGY_PUBLIC_URL to {others}")
    elif everywhere and not in_room:
        notice("No network was found for phones.")
    if arguments.debug:
        listener.close()
        app.run(host, port, debug=True, use_reloader=False, dev_tools_disable_version_check=True)
    else:
        package = __package__.rpartition(".")[0]
        serve(f"{package}.app:server", listener, workers or usable_cores())


def _bound(host: str, port: int) -> socket.socket:
    """It does not listen yet, so nobody is let in before the app is ready."""
    try:
        listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
        if sys.platform != "win32":  # there, this would allow a port that is in use
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
    except (OSError, TypeError, UnicodeError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(
            f"cannot listen on --host {quoted(host)} --port {port}: {cause}"
        ) from error
    return listener
