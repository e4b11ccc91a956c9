"""A local server with the files of 2016 to 2025."""

import contextlib
import functools
import threading
import zipfile
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from .material import material


def unpack_recent(folder):
    with zipfile.ZipFile(material("reference/gb-2016-2025-sources.zip")) as archive:
        archive.extractall(folder)
    return folder


@contextlib.contextmanager
def mirror(folder):
    """Gives the environment that leads to it, and the names that it has been asked for."""
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path.lstrip("/"))

        log_error = staticmethod(lambda *_: None)

    with ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(Handler, directory=folder)
    ) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}"
        yield {"HOURLY_ENERGY_MIRROR": address, "HOURLY_ENERGY_OFFLINE": "off"}, asked
        server.shutdown()
