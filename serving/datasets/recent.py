"""Britain's 2016 to 2025 on a server. One job fetches them, for every worker and replica."""

import contextlib
import hashlib
import io

import numpy as np

from ...model.datasets.dataset import RECENT_KEY, Dataset
from ...model.datasets.dataset_files import KEY_LENGTH
from ...model.datasets.default import find_recent, load_recent
from ...model.datasets.recent import TITLE, Recent
from ...model.datasets.stored import Kind
from ...model.errors import InputError, Unavailable
from ...model.progress import Progress
from ..storage.backends import open_files

_NAME = hashlib.sha256(RECENT_KEY.encode()).hexdigest()[:KEY_LENGTH]


class NotFetched(InputError):
    def __init__(self) -> None:
        super().__init__(f"{TITLE} has not been fetched yet: choose it on the dashboard")


class RecentYears:
    def __init__(self) -> None:
        self._shared = open_files(Kind.weather)
        self._found: Recent | None = None

    def find(self, default: Dataset) -> Recent | None:
        self._found = self._found or self._from_store() or find_recent(default)
        return self._found

    def _from_store(self) -> Recent | None:
        with contextlib.suppress(Unavailable, ValueError, EOFError):  # absent, or damaged
            return Recent.of(np.load(io.BytesIO(self._shared.get(_NAME) or b"")))
        return None


def fetch_recent(_site: object, progress: Progress) -> None:
    """A job. Without room in the shared store, this machine still has the files."""
    content = io.BytesIO()
    np.save(content, load_recent(progress).table)
    with contextlib.suppress(InputError, Unavailable):
        open_files(Kind.weather).put(_NAME, content.getvalue())
