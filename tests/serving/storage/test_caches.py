import signal
from types import SimpleNamespace

import pytest

from hourly_energy.model.errors import Unavailable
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


def test_a_redis_that_hangs_is_left_alone_for_a_while_and_then_tried_again(monkeypatch, caplog):
    now_s = [0]
    clock = SimpleNamespace(monotonic=lambda: now_s[0])
    monkeypatch.setattr("hourly_energy.serving.storage.redis.time", clock)
    with redis_server() as redis:
        monkeypatch.setenv(*sharing(redis).popitem())
        cache = RedisCache(Connection(2))
        redis.process.send_signal(signal.SIGSTOP)
        with pytest.raises(Unavailable):
            cache.get("a")
        redis.process.send_signal(signal.SIGCONT)
        with pytest.raises(Unavailable):
            cache.get("a")
        now_s[0] = 60
        assert cache.add("a", 1, 600) and len(caplog.records) == 1
