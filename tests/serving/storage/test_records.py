from concurrent.futures import ThreadPoolExecutor

import pytest

from hourly_energy.model.errors import InputError, Unavailable
from hourly_energy.serving.storage.backends import open_records
from hourly_energy.serving.storage.sqlite import SqliteRecords
from hourly_energy.teaching.rooms.store import LIFETIME_S

from support.programs import redis_server, sharing


@pytest.fixture
def redis(monkeypatch):
    with redis_server() as redis:
        monkeypatch.setenv(*sharing(redis).popitem())
        yield redis


@pytest.fixture(params=["sqlite", "redis"])
def opener(request, monkeypatch, tmp_path):
    """Each store that it opens stands for another worker."""
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path / "new folder"))
    if request.param == "redis":
        request.getfixturevalue("redis")
    return lambda: open_records("rooms")


def test_what_one_worker_keeps_another_reads(opener):
    one, other = opener(), opener()
    assert one.add("K", {"a": "é", "b": "2"}, 60) and not other.add("K", {"a": "x"}, 60)
    other.change("K", ["a"], lambda fields: {"c": fields["a"] * len(fields), "b": None})
    assert one.read("K") == {"a": "é", "c": "é"}
    assert (one.read("K", ["c", "d"]), one.read("L"), one.count()) == ({"c": "é"}, {}, 1)
    other.delete("K")
    assert (one.read("K"), one.count()) == ({}, 0)


def test_no_change_is_lost_when_many_write_at_once(opener):
    stores = [opener() for _ in range(4)]
    stores[0].add("K", {"n": "0"}, 60)

    def count(turn):
        stores[turn % 4].change("K", ["n"], lambda fields: {"n": str(int(fields["n"]) + 1)})

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(count, range(200)))
    assert stores[0].read("K") == {"n": "200"}


def test_a_refusal_leaves_the_store_usable(opener):
    def refuse(_):
        raise InputError("no")

    store = opener()
    with pytest.raises(InputError):
        store.change("K", None, refuse)
    assert store.add("K", {"a": "1"}, 60)


def test_in_a_file_all_of_a_room_expires_together_and_is_wiped(tmp_path):
    now_s = [0]
    store = SqliteRecords(tmp_path / "rooms.sqlite", lambda: now_s[0])
    store.add("K", {"a": "1"}, LIFETIME_S)
    now_s[0] = LIFETIME_S - 1
    store.change("K", None, lambda _: {"late": "Zebedee"})
    assert len(store.read("K")) == 2
    now_s[0] += 1
    assert (store.read("K"), store.count()) == ({}, 0)
    now_s[0] += 3600
    store.delete("any other")
    assert not any(b"Zebedee" in path.read_bytes() for path in tmp_path.iterdir())


def test_in_redis_a_room_keeps_its_lifetime_through_changes(redis):
    from redis import Redis

    store = open_records("rooms")
    store.add("K", {"a": "1"}, LIFETIME_S)
    store.change("K", None, lambda _: {"a": "2"})
    with Redis("127.0.0.1", redis.port) as client:
        assert 0.99 * LIFETIME_S < client.ttl("rooms:K") <= LIFETIME_S
    redis.process.terminate()
    redis.process.wait()
    with pytest.raises(Unavailable, match="Redis"):
        store.read("K")


def test_a_damaged_file_is_named_and_left_as_it_is(tmp_path):
    path = tmp_path / "rooms.sqlite"
    path.write_bytes(b"not a database" * 99)
    store = SqliteRecords(path)
    with pytest.raises(Unavailable, match=r"rooms\.sqlite: file is not a database"):
        store.count()
    assert path.read_bytes() == b"not a database" * 99
    path.unlink()
    assert store.count() == 0
