import contextlib
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from flask import Flask

from hourly_energy.model.errors import Unavailable
from hourly_energy.serving.servers.turns import take_turns
from hourly_energy.serving.storage.caches import DiskCache, MemoryCache
from hourly_energy.serving.storage.redis import Connection, RedisCache

from support.programs import redis_server, sharing
from support.work import eventually


def test_a_disk_that_fills_up_costs_no_value(tmp_path):
    import resource

    cache, limits = DiskCache(tmp_path), resource.getrlimit(resource.RLIMIT_FSIZE)
    cache.set("before", 1, 60)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
    try:
        cache.set("after", 2, 60)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (cache.get("before"), cache.get("after")) == (None, 2)


def test_all_caches_agree_on_claims_and_lifetimes(tmp_path, monkeypatch):
    with redis_server() as redis:
        monkeypatch.setenv(*sharing(redis).popitem())
        for cache in (MemoryCache(10_000), DiskCache(tmp_path), RedisCache(Connection(60))):
            assert [cache.add("place", n, 600) for n in (1, 2)] == [True, False]
            assert cache.get("place") == 1
            cache.set("place", 3, 1)
            eventually(lambda cache=cache: cache.add("place", 4, 600))
            cache.delete("place")
            assert cache.get("place") is None


def test_memory_is_bounded():
    cache = MemoryCache(10)
    for key in map(str, range(50)):
        cache.set(key, key, 600)
    assert [key for key in range(50) if cache.get(str(key))] == list(range(39, 50))


def test_only_the_first_request_waits_for_a_redis_that_hangs(monkeypatch, caplog):
    def is_back():
        with contextlib.suppress(Unavailable):
            return cache.add("a", 1, 600)

    with redis_server() as redis:
        monkeypatch.setenv(*sharing(redis).popitem())
        cache = RedisCache(Connection(2))
        redis.process.send_signal(signal.SIGSTOP)
        for _ in range(5):
            with pytest.raises(Unavailable):
                cache.get("a")
        assert len(caplog.records) == 1
        redis.process.send_signal(signal.SIGCONT)
        eventually(is_back)


def test_celery_checks_the_certificate_of_redis(monkeypatch):
    monkeypatch.setenv("HOURLY_ENERGY_REDIS", "rediss://127.0.0.1:1/0")
    assert Connection(1).for_celery()["broker_use_ssl"] == {"ssl_cert_reqs": "required"}


def test_a_request_that_waits_for_redis_holds_no_turn(monkeypatch):
    server = Flask(__name__)
    take_turns(server)
    monkeypatch.setattr("hourly_energy.serving.servers.turns._SLOW_S", 600)
    server.add_url_rule("/slider", "slider", lambda: "moved")
    with redis_server() as redis, ThreadPoolExecutor(1) as pool:
        monkeypatch.setenv(*sharing(redis).popitem())
        connection, has_asked = Connection(600), threading.Event()

        @server.get("/room")
        def room():
            with connection() as client:
                has_asked.set()
                return str(client.ping())

        redis.process.send_signal(signal.SIGSTOP)
        waiting = pool.submit(server.test_client().get, "/room")
        has_asked.wait()
        assert server.test_client().get("/slider").text == "moved" and not waiting.done()
        redis.process.send_signal(signal.SIGCONT)
        assert waiting.result().text == "True"
