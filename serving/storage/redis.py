"""The cache, files and records in Redis, for replicas on several machines."""

import contextlib
import logging
import math
import pickle
import threading
import time
from collections.abc import Iterator, Sequence
from typing import Any
from urllib.parse import quote

from ...model import settings
from ...model.datasets.stored import FileStore, Kind, Listed
from ...model.errors import InputError, Unavailable
from ...teaching.rooms.store import Edit, Fields
from ..servers.turns import standing_aside

SLIDER_PATIENCE_S = 0.25
_RECORD_PATIENCE_S = 1
_FILE_PATIENCE_S = 5
_PROBE_EVERY_S = 1
_DOWN = "the server's Redis is full or not answering; try again"
_log = logging.getLogger(__name__)


class Connection:
    """Once it has failed, it refuses at once, until a thread of its own finds that Redis is back."""

    def __init__(self, patience_s: float, message: str = _DOWN) -> None:
        try:
            import redis
            from redis.backoff import NoBackoff
            from redis.retry import Retry

            self._client = redis.Redis.from_url(
                settings.REDIS.read(),
                socket_timeout=patience_s,
                socket_connect_timeout=patience_s,
                retry=Retry(NoBackoff(), 0),
            )
        except ImportError:
            raise InputError("HOURLY_ENERGY_REDIS needs pip install '.[redis]'") from None
        except ValueError:  # not repeated in the message, as it may hold a password
            raise InputError("HOURLY_ENERGY_REDIS must be like redis://host:6379/0") from None
        self._message, self._may_wait_long = message, patience_s > SLIDER_PATIENCE_S
        self._probe, self._lock = threading.Thread(), threading.Lock()

    @contextlib.contextmanager
    def __call__(self) -> Iterator[Any]:
        from redis import RedisError, ResponseError

        if not self._probe.is_alive():
            try:
                with standing_aside() if self._may_wait_long else contextlib.nullcontext():
                    yield self._client
                return
            except RedisError as error:
                _log.warning("working without Redis: %r", error)
                with self._lock:
                    is_full = isinstance(error, ResponseError)  # then it can still be read
                    if not (is_full or self._probe.is_alive()):
                        self._probe = threading.Thread(target=self._await_redis, daemon=True)
                        self._probe.start()
        raise Unavailable(self._message)

    def _await_redis(self) -> None:
        from redis import RedisError

        while True:
            with contextlib.suppress(RedisError):
                self._client.ping()
                return
            time.sleep(_PROBE_EVERY_S)

    def for_celery(self) -> dict[str, Any]:
        """Celery spells a socket's address differently, and by default checks no certificate."""
        url, given = settings.REDIS.read(), self._client.get_connection_kwargs()
        if url.startswith("unix:"):
            login = ":".join(quote(given.get(key) or "", "") for key in ("username", "password"))
            url = f"redis+socket://{login}@{quote(given['path'])}?virtual_host={given.get('db', 0)}"
        tls = {key: value for key, value in given.items() if key.startswith("ssl_")}
        checked = url.startswith("rediss:") and {"ssl_cert_reqs": "required", **tls}
        return {"broker_url": url, "broker_use_ssl": checked}


class RedisCache:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def get(self, key: str) -> Any:
        with self._connection() as redis:
            raw = redis.get(key)
        try:
            return pickle.loads(raw) if raw else None
        except Exception:  # damaged
            self.delete(key)
            return None

    def set(self, key: str, value: Any, lifetime_s: float, if_free: bool = False) -> bool:
        with self._connection() as redis:
            return bool(redis.set(key, pickle.dumps(value), px=int(lifetime_s * 1000), nx=if_free))

    def add(self, key: str, value: Any, lifetime_s: float) -> bool:
        return self.set(key, value, lifetime_s, if_free=True)

    def delete(self, key: str) -> None:
        with self._connection() as redis:
            redis.delete(key)


class RedisFiles(FileStore):
    """Its keys have no lifetime, so Redis drops cached answers and never these."""

    def __init__(self, kind: Kind) -> None:
        super().__init__(kind)
        self._index, self._connection = f"{kind.name}:used", Connection(_FILE_PATIENCE_S)

    def get(self, name: str) -> bytes | None:
        with self._connection() as redis:
            return redis.get(self._key(name))

    def has(self, name: str) -> bool:
        with self._connection() as redis:
            return bool(redis.exists(self._key(name)))

    def delete(self, name: str) -> None:
        with self._connection() as redis:
            redis.pipeline().delete(self._key(name)).zrem(self._index, name).execute()

    def listing(self) -> dict[str, Listed]:
        with self._connection() as redis:
            times = {
                n.decode(): at_s for n, at_s in redis.zrange(self._index, 0, -1, withscores=True)
            }
            sizes = redis.pipeline()
            for name in times:
                sizes.strlen(self._key(name))
            return dict(zip(times, map(Listed, times.values(), sizes.execute()), strict=True))

    def _write(self, name: str, content: bytes) -> None:
        with self._connection() as redis:
            both = redis.pipeline().set(self._key(name), content)
            both.zadd(self._index, {name: time.time()}).execute()

    def _key(self, name: str) -> str:
        return f"{self.kind.name}:{name}"


class RedisRecords:
    """A hash for each key, and an index of the keys."""

    def __init__(self, name: str) -> None:
        self._name, self._connection = name, Connection(_RECORD_PATIENCE_S)

    def add(self, key: str, fields: Fields, lifetime_s: float) -> bool:
        def write(step: Any) -> bool:
            if step.exists(self._hash(key)):
                return False
            step.multi()
            step.hset(self._hash(key), mapping=fields)
            if lifetime_s < math.inf:
                step.pexpire(self._hash(key), int(lifetime_s * 1000))
            step.zadd(self._name, {key: time.time() + lifetime_s})
            return True

        with self._connection() as redis:
            return redis.transaction(write, self._hash(key), value_from_callable=True)

    def read(self, key: str, names: Sequence[str] | None = None) -> Fields:
        with self._connection() as redis:
            return self._read(redis, key, names)

    def change(self, key: str, names: Sequence[str] | None, edit: Edit) -> None:
        def write(step: Any) -> None:  # called again if another replica wrote in between
            changes = edit(self._read(step, key, names))
            step.multi()
            for name, text in changes.items():
                if text is None:
                    step.hdel(self._hash(key), name)
                else:
                    step.hset(self._hash(key), name, text)

        with self._connection() as redis:
            redis.transaction(write, self._hash(key))

    def delete(self, key: str) -> None:
        with self._connection() as redis:
            redis.pipeline().delete(self._hash(key)).zrem(self._name, key).execute()

    def count(self) -> int:
        with self._connection() as redis:
            redis.zremrangebyscore(self._name, 0, time.time())
            return redis.zcard(self._name)

    def _hash(self, key: str) -> str:
        return f"{self._name}:{key}"

    def _read(self, redis: Any, key: str, names: Sequence[str] | None) -> Fields:
        if names is None:
            return {n.decode(): text.decode() for n, text in redis.hgetall(self._hash(key)).items()}
        texts = redis.hmget(self._hash(key), names)
        return {name: text.decode() for name, text in zip(names, texts, strict=True) if text}
