"""Users' files and datasets on a server, and who may open them."""

import copy
import functools
import hashlib
import logging
import math
import time
from collections.abc import Collection, Iterable, Mapping
from typing import Any, NoReturn

from ...model import settings
from ...model.datasets.dataset import Dataset
from ...model.datasets.dataset_files import KEY_LENGTH, is_from_files, write_dataset_file
from ...model.datasets.stored import Kind, find_dataset, is_hash, stored_datasets
from ...model.errors import InputError, Unavailable, quoted
from ..servers.turns import go_last
from ..storage.backends import open_files, open_records
from ..storage.caches import MemoryCache
from ..visitors import Visitor, remember_browser, visitor
from .holdings import Holders, Holding, Holdings

DAY_S = 86_400
_SWEEP_EVERY_S = 300
_DATASETS_IN_MEMORY = 4  # in each worker, of some 50 MB each for a century
_MOST_KNOWN = 1000
_SHORT_YEARS = 20


class OwnData:
    """Every dataset is opened through `dataset`, which holds the reader to their rights."""

    def __init__(self) -> None:
        records, days = open_records("holdings"), settings.DATASET_DAYS.read()
        self.takes_uploads = settings.UPLOADS.read()
        self.weather = open_files(Kind.weather)
        self.uploads = Holdings(open_files(Kind.uploads), records, DAY_S)
        self.datasets = Holdings(open_files(Kind.datasets), records, days * DAY_S)
        self._folder = stored_datasets()  # with Redis too, the commands' datasets lie here
        self._in_memory = functools.lru_cache(_DATASETS_IN_MEMORY)(self._read)
        self._last_known, self._short = MemoryCache(_MOST_KNOWN), MemoryCache(_MOST_KNOWN)
        self._granted: Collection[str] | None = None

    def granting(self, keys: Collection[str]) -> "OwnData":
        """For a job, which has no visitor, and may open these alone."""
        limited = copy.copy(self)
        limited._granted = keys
        return limited

    def keep_upload(self, content: bytes, who: Visitor) -> str:
        key = hashlib.sha256(content).hexdigest()[:KEY_LENGTH]
        self.uploads.keep(key, content, who, {}, is_shared=False)
        return key

    def upload(self, key: str) -> bytes:
        """Its hash is in no link, so only those who have the file can name it."""
        if (content := self.uploads.files.any_copy(key)) is None:
            raise InputError("the server no longer has this file; add it again")
        return content

    def keep(self, dataset: Dataset, who: Visitor, about: Mapping[str, Any]) -> None:
        is_personal = is_from_files(dataset)
        about = {**about, "is_personal": is_personal}
        self.datasets.keep(dataset.key, write_dataset_file(dataset), who, about, not is_personal)

    def dataset(self, key: str) -> Dataset:
        if not self.may_open(key):
            self._refuse(key)
        if not self._short.has(key):  # it has yet to be read, or all work on it is slow
            go_last()
        dataset = self._in_memory(key)
        if dataset.years <= _SHORT_YEARS:
            self._short.set(key, True, DAY_S)
        return dataset

    def may_open(self, key: str) -> bool:
        if self._granted is not None:
            return key in self._granted
        is_open, holders = self._readers(key)
        if visitor().browser in holders:
            remember_browser()
            return True
        return is_open

    def is_open(self, key: str) -> bool:
        """To anyone who has a link."""
        return self._readers(key)[0]

    def personal(self, keys: Iterable[str]) -> dict[str, dict[str, Any]]:
        """Those of them that this visitor made from files, as `listed` gives them."""
        held = {key: self._readers(key)[1].get(visitor().browser) for key in keys}
        personal = {key: one for key, one in held.items() if one and one.about["is_personal"]}
        return dict(zip(personal, self.listed(personal), strict=True))

    def listed(self, held: Mapping[str, Holding]) -> list[dict[str, Any]]:
        """For the pages of their holder."""
        lifetime_s = self.datasets.lifetime_s
        return [
            {"dataset": key, **one.about, "is_shared": one.is_shared}
            | ({"until_s": one.kept_s + lifetime_s} if lifetime_s < math.inf else {})
            for key, one in held.items()
        ]

    def share(self, keys: Iterable[str]) -> None:
        for key in keys:
            if visitor().browser not in self.datasets.holders(key):
                raise InputError("this browser no longer has that dataset here")
            self.datasets.share(key, visitor().browser, is_shared=True)

    def sweep(self) -> None:
        self.datasets.sweep()
        self.uploads.sweep()
        for name, file in self.uploads.files.listing().items():  # those that no record names
            if time.time() > file.written_s + DAY_S:
                self.uploads.files.delete(name)

    def sweep_forever(self) -> NoReturn:
        while True:
            try:
                self.sweep()
            except (InputError, Unavailable) as error:
                logging.getLogger(__name__).warning("cannot delete what has lapsed: %s", error)
            time.sleep(_SWEEP_EVERY_S)

    def _readers(self, key: str) -> tuple[bool, Holders]:
        """Whether it opens for anyone, and who holds it. In an outage, as it last was."""
        if not is_hash(key):
            return False, {}
        is_local = self._folder.has(key)
        try:
            holders = self.datasets.holders(key)
            is_shared = any(one.is_shared for one in holders.values())
            readers = is_local or is_shared or self.datasets.files.has(key), holders
        except Unavailable:
            if not (is_local or self._last_known.has(key)):
                raise
            return self._last_known.get(key) or (True, {})
        self._last_known.set(key, readers, DAY_S)
        return readers

    def _read(self, key: str) -> Dataset:
        found = find_dataset(key, self._folder) or find_dataset(key, self.datasets.files)
        return found or self._refuse(key)

    def _refuse(self, key: str) -> NoReturn:
        """In the same words whether it is private or absent."""
        way = ", or open its file on the Data page" if self.takes_uploads else ""
        raise InputError(
            f"this link needs the dataset {quoted(key)}, which is private or not on this server: "
            f"ask its owner to share it with “Copy link”{way}"
        )
