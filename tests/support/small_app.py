"""An app that starts at once, to test what serves it. Takes a port, a system, and workers."""

import os
import socket
import sys
import threading
import time
from types import SimpleNamespace

from flask import Flask, request

from hourly_energy.serving.servers import workers

workers._SILENCE_S = int(os.environ.get("SILENCE_S", workers._SILENCE_S))

server = Flask(__name__)
server.extensions["turns"] = SimpleNamespace()
server.extensions["site"] = SimpleNamespace(
    start_worker=lambda: None,
    jobs=SimpleNamespace(close=lambda: print("left in order", flush=True)),
)
seen = []


@server.get("/")
def about():
    return {"seen": seen, "pid": os.getpid(), "scheme": request.headers.get("X-Forwarded-Proto")}


@server.post("/upload")
def upload():
    seen.append(len(request.get_data()))
    return {}


@server.get("/download")
def download():
    return (bytes(1_000_000) for _ in range(30))


@server.get("/watch")
def watch():
    seen.append("came")
    while not request.environ["waitress.client_disconnected"]():
        time.sleep(0.01)
    seen.append("left")
    return {}


@server.get("/forever")
def forever():
    seen.append("came")
    threading.Event().wait()


if __name__ == "__main__":
    port, system, count = sys.argv[1:]
    listener = socket.create_server(("127.0.0.1", int(port)))
    workers.serve("support.small_app:server", listener, int(count), system)
