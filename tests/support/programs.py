"""Real Redis and nginx servers, started for one test."""

import shutil
import subprocess

from .harness import serve
from .material import absent


def program(name):
    return (
        shutil.which(name)
        or shutil.which(name, path="/usr/sbin")
        or absent(f"{name} is not installed")
    )


def redis_server(*options, port=None):
    return serve(
        [
            program("redis-server"),
            "--bind",
            "127.0.0.1",
            "--port",
            "{port}",
            "--save",
            "",
            *options,
        ],
        port=port,
    )


def sharing(redis):
    return {"HOURLY_ENERGY_REDIS": f"redis://127.0.0.1:{redis.port}/0"}


def certificate(folder):
    """One file with a key, and a certificate for 127.0.0.1 that nobody else has signed."""
    path = folder / "own.pem"
    words = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    command = [program("openssl"), *words.split(), "-keyout", path, "-out", path]
    subprocess.run(command, check=True, capture_output=True)
    return path
