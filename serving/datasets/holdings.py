"""Which browser holds which file. Each has a copy of its own, to share or to delete."""

import json
import math
import time
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ...model.datasets.stored import FileStore, counted_bytes
from ...model.errors import InputError
from ...model.versions import VERSION, check_version
from ...teaching.rooms.store import Fields, RecordStore
from ..visitors import Visitor

# Of a store. A script can be any number of browsers, and a school is one network.
_SHARES = {"browser": 1 / 4, "network": 1 / 2}
_WRITTEN_WITHIN_S = 600


class Holding(NamedTuple):
    network: str
    kept_s: float
    size_bytes: int
    is_shared: bool
    about: Mapping[str, Any]  # for the Data page's list


Holders = dict[str, Holding]  # of one file, by browser


class Holdings:
    """One record, with a field for each file's hash."""

    def __init__(self, files: FileStore, records: RecordStore, lifetime_s: float) -> None:
        self.files, self.lifetime_s = files, lifetime_s
        self._records, self._record = records, files.kind.name

    def holders(self, key: str) -> Holders:
        holders = _read(self._records.read(self._record, [key])).get(key, {})
        return {browser: one for browser, one in holders.items() if not self._has_lapsed(one)}

    def held_by(self, browser: str) -> dict[str, Holding]:
        """The newest first."""
        files = _read(self._records.read(self._record))
        held = ((key, holders[browser]) for key, holders in files.items() if browser in holders)
        newest = sorted(held, key=lambda item: -item[1].kept_s)
        return {key: one for key, one in newest if not self._has_lapsed(one)}

    def keep(
        self, key: str, content: bytes, who: Visitor, about: Mapping[str, Any], is_shared: bool
    ) -> None:
        new = Holding(who.network, time.time(), len(content), is_shared, about)

        def add(fields: Fields) -> dict[str, str | None]:
            files = _read(fields)
            holders = files.get(key, {})
            if not (old := holders.get(who.browser)):
                self._check_share(files, who, new)
            stays_shared = bool(old and old.is_shared and not self._has_lapsed(old))
            holders[who.browser] = new._replace(is_shared=is_shared or stays_shared)
            return {key: _text(holders)}

        self._records.add(self._record, {"version": str(VERSION)}, math.inf)
        self._records.change(self._record, None, add)
        name = _copy(key, who.browser)
        try:
            self.files.put(name, content)
        except InputError:
            if not self.files.has(name):
                self._change(key, who.browser, lambda _: None)
            raise

    def share(self, key: str, browser: str, is_shared: bool) -> None:
        self._change(key, browser, lambda old: old._replace(is_shared=is_shared))

    def delete(self, key: str, browser: str) -> None:
        self.files.delete(_copy(key, browser))
        self._change(key, browser, lambda _: None)

    def sweep(self) -> None:
        """Deletes what has lapsed, and forgets what the operator has deleted."""
        files, listing = _read(self._records.read(self._record)), self.files.listing()
        for key, holders in files.items():
            for browser, one in holders.items():
                is_due = time.time() > one.kept_s + _WRITTEN_WITHIN_S
                if self._has_lapsed(one) or (is_due and _copy(key, browser) not in listing):
                    self.delete(key, browser)

    def _has_lapsed(self, holding: Holding) -> bool:
        return time.time() > holding.kept_s + self.lifetime_s

    def _change(self, key: str, browser: str, how: Callable[[Holding], Holding | None]) -> None:
        def change(fields: Fields) -> dict[str, str | None]:
            holders = _read(fields).get(key, {})
            if not (old := holders.pop(browser, None)):
                return {}
            return {key: _text(holders | ({browser: new} if (new := how(old)) else {}))}

        self._records.change(self._record, [key], change)

    def _check_share(self, files: Mapping[str, Holders], who: Visitor, new: Holding) -> None:
        """Anyone may hold one file, however large."""
        kind, held = self.files.kind, [item for one in files.values() for item in one.items()]
        theirs = {
            "browser": [one for browser, one in held if browser == who.browser],
            "network": [one for _, one in held if one.network == who.network],
        }
        for whose, share in _SHARES.items():
            size_bytes = sum(counted_bytes(one.size_bytes) for one in (new, *theirs[whose]))
            if theirs[whose] and size_bytes > (most_bytes := share * kind.room_bytes):
                raise InputError(
                    f"one {whose} may keep {most_bytes / 1e6:.3g} MB of {kind.name} here: "
                    "delete some on the Data page first"
                )


def _copy(key: str, browser: str) -> str:
    return f"{key}.{browser}"


def _read(fields: Fields) -> dict[str, Holders]:
    check_version(fields.get("version", VERSION), "the store's version")
    return {
        key: {browser: Holding(**one) for browser, one in json.loads(text).items()}
        for key, text in fields.items()
        if key != "version"
    }


def _text(holders: Holders) -> str | None:
    return json.dumps({b: one._asdict() for b, one in holders.items()}) if holders else None
