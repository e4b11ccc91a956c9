"""The dataset that a server runs on: after a failed download, the stand-in until the real comes."""

import contextlib
import logging
import os
import threading
import time

from ...model.datasets import zcb
from ...model.datasets.dataset import Dataset
from ...model.datasets.default import AwaitingDownload, awaiting_download, download_folder
from ...model.errors import InputError

_FIRST_PAUSE_S = 5.0
_LONGEST_PAUSE_S = 900.0
_LOOK_EVERY_S = 1.0
_log = logging.getLogger(__name__)


class DefaultData:
    def __init__(self, dataset: Dataset) -> None:
        self.latest = dataset
        self._threads: dict[int, threading.Thread] = {}  # by process, as none survives a fork

    def current(self) -> Dataset:
        """Like `latest`, but also sets this process trying. So a server must fork first."""
        dataset = self.latest
        if isinstance(dataset, AwaitingDownload) and os.getpid() not in self._threads:
            thread = threading.Thread(target=self._fetch, name="download", daemon=True)
            # One atomic step, where a lock might be inherited in its held state.
            if self._threads.setdefault(os.getpid(), thread) is thread:
                thread.start()
        return dataset

    def _fetch(self) -> None:
        folder, pause_s = download_folder(), _FIRST_PAUSE_S
        next_try_s = time.monotonic() + pause_s
        while True:
            # Another worker, or `hourly-energy data`, may have put the files there.
            with contextlib.suppress(InputError):
                self.latest = zcb.read(folder)
                _log.warning("the real data has come, and replaces the stand-in")
                return
            if time.monotonic() >= next_try_s:
                try:
                    zcb.download(folder, shows_progress=False)
                except InputError as error:
                    _log.info("still on the stand-in: %s", error)
                    self.latest = awaiting_download(error)
                pause_s = min(2 * pause_s, _LONGEST_PAUSE_S)
                next_try_s = time.monotonic() + pause_s
            time.sleep(_LOOK_EVERY_S)
