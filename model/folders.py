"""Where the product's own files lie, and where it may write."""

from pathlib import Path

import platformdirs

from . import settings

DATA = Path(__file__).resolve().parent.parent / "data"


def cache_folder() -> Path:
    """The user's cache folder: the install folder may be read-only."""
    return settings.CACHE.read() or platformdirs.user_cache_path("hourly-energy", appauthor=False)


def store_folder() -> Path:
    """For users' datasets and rooms, which cannot be made again.

    Whoever names only a cache folder, as the Docker image does, has put it on a lasting volume.
    """
    named = settings.STORE.read() or settings.CACHE.read()
    return named or platformdirs.user_data_path("hourly-energy", appauthor=False)
