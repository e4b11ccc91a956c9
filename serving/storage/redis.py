"""The cache, files and records in Redis, for replicas on several machines."""

import contextlib
import logging
import pickle
import time
from collections.abc import Iterator, Sequence
from typing import Any

from ...model import settings
from ...model.datasets.stored import check_fits, is_hash, past_the_bound
from ...model.errors import InputError, Unavailable
from ...teaching.rooms.store import Edit, Fields

SLIDER_PATIENCE_S = 0.25
_ROOM_PATIENCE_S = 1
_FILE_PATIENCE_S = 5
_PAUSE_S = 5
_DOWN = "the server's Redis is full or not answering"
_log = logging.getLogger(__name__)


class Connection:
    """After a failure it refuses for a while, so that a Redis that hangs delays few requests."""

    def __init__(
        self, patience_s: float, refusal: type[Exception] = Unavailable, message: str = _DOWN
    ) -> None:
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
        self._refusal, self._message, self._paused_until_s = refusal, message, 0.0

    @contextlib.contextmanager
    def __call__(self) -> Iterator[Any]:
        from redis import RedisError, ResponseError

        if time.monotonic() >= self._paused_until_s:
            try:
                yield self._client
                return
            except RedisError as error:
                _log.warning("working without Redis: %r", error)
                if not isinstance(error, ResponseError):  # one that is full can still be read
                    self._paused_until_s = time.monotonic() + _PAUSE_S
        raise self._refusal(self._message)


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


class RedisFiles:
    """Its keys have no lifetime, so Redis drops cached answers and never these."""

    def __init__(self, name: str) -> None:
        self._name, self._last_uses = name, f"{name}:used"
        self._connection = Connection(_FILE_PATIENCE_S, InputError, f"{_DOWN}; try again")
        self._for_sliders = Connection(SLIDER_PATIENCE_S)

    def get(self, key: str) -> bytes | None:
        if not is_hash(key):
            return None
        with self._connection() as redis:
            redis.zadd(self._last_uses, {key: time.time()}, xx=True)
            return redis.get(f"{self._name}:{key}")

    def put(self, key: str, content: bytes) -> None:
        check_fits(content)
        with self._connection() as redis:
            both = redis.pipeline().set(f"{self._name}:{key}", content)
            both.zadd(self._last_uses, {key: time.time()}).execute()
            keys = [kept.decode() for kept in redis.zrevrange(self._last_uses, 0, -1)]
            sizes = redis.pipeline()
            for kept in keys:
                sizes.strlen(f"{self._name}:{kept}")
            for old in past_the_bound(zip(keys, sizes.execute(), strict=True)):
                redis.pipeline().delete(f"{self._name}:{old}").zrem(self._last_uses, old).execute()

    def touch(self, key: str) -> bool:
        with contextlib.suppress(Unavailable), self._for_sliders() as redis:
            return bool(redis.zadd(self._last_uses, {key: time.time()}, xx=True, ch=True))
        return True


class RedisRecords:
    """A hash for each key, and an index of the keys."""

    def __init__(self, name: str) -> None:
        self._name, self._connection = name, Connection(_ROOM_PATIENCE_S)

    def add(self, key: str, fields: Fields, lifetime_s: float) -> bool:
        def write(step: Any) -> bool:
            if step.exists(self._hash(key)):
                return False
            step.multi()
            step.hset(self._hash(key), mapping=fields)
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
