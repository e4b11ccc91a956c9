"""An app that starts at once, to test what serves it. As a script, it runs on waitress."""

import atexit
import os
import sys
import threading
import time

from flask import Flask, request

from hourly_energy.serving.servers import buffering
from hourly_energy.serving.servers.workers import run_waitress

for name in ("_MOST_CONNECTIONS", "_MOST_HELD_BYTES", "_SILENCE_S"):
    setattr(buffering, name, int(os.environ.get(name, getattr(buffering, name))))
atexit.register(print, "left in order", flush=True)

server = Flask(__name__)
seen = []


@server.get("/")
def about():
    return {"seen": seen, "scheme": request.headers.get("X-Forwarded-Proto")}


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
    run_waitress(server, "127.0.0.1", int(sys.argv[1]), 1)
