"""Real Redis and nginx servers, started for one test."""

import shutil

from .harness import serve
from .material import absent


def program(name):
    return (
        shutil.which(name)
        or shutil.which(name, path="/usr/sbin")
        or absent(f"{name} is not installed")
    )


def redis_server(port=None):
    return serve(
        [program("redis-server"), "--bind", "127.0.0.1", "--port", "{port}", "--save", ""],
        port=port,
    )


def sharing(redis):
    return {"HOURLY_ENERGY_REDIS": f"redis://127.0.0.1:{redis.port}/0"}
